"""The functions that draw a problem's sketch.

Only the layers of a `[sketch]` see them, so they take no name from any other formula.
"""

from collections.abc import Mapping

from tutor.course.problems.functions.calling import Function
from tutor.figures.sketch import chute_scenes, parts, scenes, structure_scenes, unsteady, waterways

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

SKETCH_FUNCTIONS: Mapping[str, Function] = {
    **{name: getattr(parts, name) for name in _PARTS.split()},
    **{name: getattr(scenes, name) for name in _SCENES.split()},
    **{name: getattr(structure_scenes, name) for name in _STRUCTURES.split()},
    **{name: getattr(chute_scenes, name) for name in _CHUTES.split()},
    **{name: getattr(unsteady, name) for name in _UNSTEADY.split()},
    **{name: getattr(waterways, name) for name in _WATERWAYS.split()},
}
