"""The functions that draw a problem's sketch.

Only the layers of a `[sketch]` see them, so they take no name from any other formula.
"""

from collections.abc import Iterator, Mapping
from importlib import import_module

from tutor.course.problems.functions.calling import Function

_PARTS = """
    bed water jet nappe roller structure land plate gate radial_gate sharp_weir block ogee_weir dam
    culvert lake pond rain wall plan_water disturbed_water island pier bend wave_front guide
    level_line depth_line depth height length flow arrow note dot wrong_point wrong_line bounds
"""
_SCENES = "curve reach jump gate_flow surge cross_section dimensioned_section"
_UNSTEADY = """
    waves unknown_water boat building gauge flood_crest flood_rise subreaches spillway_pool
    outlet_pool hillside
"""
_STRUCTURES = """
    culvert_flow sharp_weir_flow broad_weir_flow ogee_flow overfall notch gate_outflow sluice_pool
    radial_pool
"""
_CHUTES = """
    chute symmetric_chute contraction turning_wall wedge wave_fan chute_bend round_bend
    cross_wave_crests walled_bend tilted_water roll_wave_chute
"""
_WATERWAYS = "outfall trough crest_trough rack_bed side_weir_plan island_plan piers_plan"

_MODULE_OF = {
    name: module
    for module, names in {
        "parts": _PARTS,
        "scenes": _SCENES,
        "structure_scenes": _STRUCTURES,
        "chute_scenes": _CHUTES,
        "unsteady": _UNSTEADY,
        "waterways": _WATERWAYS,
    }.items()
    for name in names.split()
}


class _SketchFunctions(Mapping[str, Function]):
    """Loading a problem needs only the names, so a function is imported when it is looked up."""

    def __getitem__(self, name: str) -> Function:
        module = import_module(f"tutor.figures.sketch.{_MODULE_OF[name]}")
        function: Function = getattr(module, name)
        return function

    def __iter__(self) -> Iterator[str]:
        return iter(_MODULE_OF)

    def __len__(self) -> int:
        return len(_MODULE_OF)


SKETCH_FUNCTIONS: Mapping[str, Function] = _SketchFunctions()
