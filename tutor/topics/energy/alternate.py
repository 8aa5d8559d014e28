"""Alternate depths."""

from dataclasses import replace

from solver.basics.flow_state import FlowState, flow_state
from solver.energy.alternate import alternate_depth, alternate_depths
from solver.sections.section import Section
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working
from tutor.topics.energy.curve_drawings import energy_figure
from tutor.topics.energy.sketches import alternate_sketch


def _define_root(
    sheet: Sheet,
    section: Section,
    discharge: float,
    state: FlowState,
    gravity: float,
    at: str,
    is_alternate: bool,
) -> None:
    """Define the state at a depth that is sought. Books give either root either number."""
    regime, also = ("subcritical", "sub") if state.froude < 1 else ("supercritical", "sup super")
    if is_alternate:
        where, also, perhaps = "at the alternate depth", f"{also} alt", "1 a 1p"
    else:
        where, also, perhaps = f"at the {regime} depth", f"{also} 1 2", "a b"
    define_state(
        sheet, section, discharge, state.depth, gravity, at, where, also=also, perhaps=perhaps
    )
    sheet.describe(f"y{at}", what=where.removeprefix("at "), also=f"{regime}_depth")


def run(values: Values) -> Outcome:
    section, discharge, gravity = (
        shared_inputs.section_of(values),
        values["discharge"],
        values["gravity"],
    )
    known = values["depth"] if shared_inputs.one_of(values, "depth", "energy") == "depth" else None
    other = alternate_depth(section, discharge, known, gravity) if known else None
    energy = flow_state(section, discharge, known, gravity).energy if known else values["energy"]
    pair = alternate_depths(section, discharge, energy, gravity)
    depths = {"subcritical": pair.subcritical_depth, "supercritical": pair.supercritical_depth}
    if known and other:
        if flow_state(section, discharge, known, gravity).froude < 1:
            depths = {"subcritical": known, "supercritical": other}
        else:
            depths = {"subcritical": other, "supercritical": known}
    states = {
        regime: flow_state(section, discharge, depth, gravity)
        for regime, depth in depths.items()
        if depth
    }
    sought = [regime for regime, state in states.items() if state.depth != known] or list(states)

    at = "1" if known and len(sought) == 1 else ""

    def working(sheet: Sheet) -> None:
        if known:
            sheet.heading("Specific energy")
            where = "at the given depth"
            define_state(sheet, section, discharge, known, gravity, at, where, perhaps="2")
            energy_working.write_flow(sheet, section, discharge, known, gravity, at)
        sheet.heading("Critical depth, where the energy is least")
        energy_working.write_critical(sheet, section, discharge, pair.critical_depth, gravity)
        for regime in sought:
            sheet.heading(f"The {regime} depth")
            number = "2" if at or regime == "supercritical" else "1"
            depth = states[regime].depth
            _define_root(sheet, section, discharge, states[regime], gravity, number, bool(at))
            energy_working.write_root(
                sheet, section, discharge, depth, gravity, f"y{number}", f"E{at}"
            )

    def symbol_of(regime: str) -> str:
        if regime not in sought:
            return f"y{at}"
        return "y2" if at or regime == "supercritical" else "y1"

    labels = [(symbol_of(regime), state.depth, "length") for regime, state in states.items()]
    results: dict[str, object] = {
        "alternate_depth": other,
        "depths": pair.depths,
        "energy": energy,
        "critical_depth": pair.critical_depth,
        "minimum_energy": pair.minimum_energy,
    }
    for regime, state in states.items():
        results |= {
            f"{regime}_{name}": getattr(state, name) for name in ("depth", "velocity", "froude")
        }
    marks = {regime.removesuffix("critical"): state.depth for regime, state in states.items()}
    return Outcome(
        results=results,
        working=working,
        figures=lambda: [energy_figure(section, discharge, marks, gravity)],
        sketch=lambda: alternate_sketch(discharge, labels, (f"E{at}", energy, "length")),
        warnings=pair.warnings,
        hidden=["depths"] if len(pair.depths) <= len(states) else [],
        answer=[f"{regime}_depth" for regime in sought],
    )


CALCULATION = Calculation(
    name="alternate",
    summary="Alternate depths, which have one specific energy",
    description="Finds the subcritical and the supercritical depth that carry a discharge with "
    "one specific energy. Give one of the depths, or the energy.",
    keywords="alternate depths specific energy curve subcritical supercritical sluice",
    inputs=(
        shared_inputs.DISCHARGE,
        *shared_inputs.SECTION,
        replace(shared_inputs.DEPTH, help="either of the two depths"),
        Quantity("energy", "Energy", "the specific energy, in place of a depth", "-E", "E"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("subcritical_depth", "Subcritical depth", "length"),
        Result("supercritical_depth", "Supercritical depth", "length"),
        Result("alternate_depth", kind="length"),
        Result("depths", "All depths", "length"),
        Result("energy", "Specific energy", "length"),
        Result("critical_depth", "Critical depth", "length"),
        Result("minimum_energy", "Least specific energy", "length"),
        Result("subcritical_velocity", kind="velocity"),
        Result("supercritical_velocity", kind="velocity"),
        Result("subcritical_froude", "Froude, subcritical", "number"),
        Result("supercritical_froude", "Froude, supercritical", "number"),
    ),
    example={"discharge": "12", "width": "4", "depth": "2"},
    run=run,
)
