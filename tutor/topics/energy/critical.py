"""Critical flow."""

import math
from dataclasses import replace

from solver.basics.flow_state import FlowState, flow_state
from solver.energy.critical import (
    critical_depth,
    critical_depths,
    discharge_at,
    discontinuity_warnings,
    greatest_discharge,
    multiple_critical_depths_warning,
    supercritical_at_top,
)
from solver.notices import Notice
from solver.sections.section import Section
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.section_drawings import section_figure
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working
from tutor.topics.energy.curve_drawings import discharge_figure, energy_figure
from tutor.topics.energy.sketches import critical_sketch


def run(values: Values) -> Outcome:
    section, gravity = shared_inputs.section_of(values), values["gravity"]
    if shared_inputs.one_of(values, "discharge", "energy") == "energy":
        return _for_energy(section, values["energy"], gravity)
    return _for_discharge(section, values["discharge"], gravity)


def _for_discharge(section: Section, discharge: float, gravity: float) -> Outcome:
    depth = critical_depth(section, discharge, gravity)
    state = flow_state(section, discharge, depth, gravity)
    depths = critical_depths(section, discharge, gravity)
    several = len(depths) > 1
    warnings = [multiple_critical_depths_warning(depths)] if several else []
    warnings += _nearly_full(section, depth)
    if len(depths) % 2 == 0:
        warnings.append(supercritical_at_top(section))

    def working(sheet: Sheet) -> None:
        for number, each in enumerate(depths, 1):
            sheet.heading(f"Critical depth {number}" if several else "Critical depth")
            energy_working.write_critical(sheet, section, discharge, each, gravity)
        sheet.heading("The flow with the least energy")
        energy_working.write_flow(sheet, section, discharge, depth, gravity, "c")
        sheet.describe("Ec", also="Emin minimum_energy")
        if not section.rectangular:
            says = "The least specific energy is 1.5 times the critical depth only in a rectangle."
            sheet.mistake("Ec", lambda: 1.5 * depth, says)

    marks = {f"yc{i}" if several else "yc": each for i, each in enumerate(depths, 1)}
    return Outcome(
        results=_results(state, discharge) | {"critical_depths": depths},
        working=working,
        figures=lambda: [
            energy_figure(section, discharge, marks, gravity),
            section_figure(section, depth, depth),
        ],
        sketch=lambda: critical_sketch(section, depth, discharge, ("Ec", state.energy, "length")),
        warnings=warnings + discontinuity_warnings(section),
        answer=["critical_depths" if several else "critical_depth"],
        hidden=["discharge", "critical_depth" if several else "critical_depths"],
    )


def _for_energy(section: Section, energy: float, gravity: float) -> Outcome:
    peak = greatest_discharge(section, energy, gravity)
    depth, top = peak.depth, min(energy, section.max_depth)
    state = flow_state(section, peak.discharge, depth, gravity)
    several = len(peak.critical_depths) > 1

    def discharge_for(y: float) -> float:
        return discharge_at(section, energy, y, gravity)

    def working(sheet: Sheet) -> None:
        define_state(sheet, section, peak.discharge, depth, gravity, "c", "in critical flow")
        sheet.heading("Critical depth, at which the discharge is greatest")
        if section.rectangular:
            sheet.let("yc", depth, "length", "2/3*E")
        elif section.breaks:
            sheet.say("Find the peak of Q = A·√(2·g·(E − y)/α). By trial:")
            alpha = ("alpha", "number", section.energy_coefficient)
            columns = [("A", "area", section.area), alpha, ("Q", "discharge", discharge_for)]
            sheet.trials("yc", depth, columns, (0, top))
        else:
            sheet.say("The velocity head is then A/(2·B), so y + A/(2·B) = E. By trial:")
            needed = ("E", "length", lambda y: y + section.hydraulic_depth(y) / 2)
            columns = [("A", "area", section.area), ("B", "length", section.top_width), needed]
            sheet.trials("yc", depth, columns, (0, top))
        sheet.heading("The discharge")
        shared_working.write_geometry(sheet, section, depth, "A", "c")
        if section.breaks:
            sheet.let("alpha", state.energy_coefficient, "number")
        head = "(E - yc)/alpha" if section.breaks else "(E - yc)"
        sheet.let("Q", peak.discharge, "discharge", f"Ac*sqrt(2*g*{head})")
        _describe_greatest_discharge(sheet, section, energy, state)

    def tables() -> list[Table]:
        depths = sorted({*peak.critical_depths, *(top * (i / 20) for i in range(1, 21))})
        headings = [("depth", "y", "length"), ("discharge", "Q", "discharge")]
        return [
            Table.from_rows("curve", "Discharge", headings, [(y, discharge_for(y)) for y in depths])
        ]

    return Outcome(
        results=_results(state, peak.discharge) | {"critical_depths": peak.critical_depths},
        working=working,
        figures=lambda: [
            discharge_figure(section, energy, depth, gravity),
            section_figure(section, depth, depth),
        ],
        sketch=lambda: critical_sketch(section, depth, peak.discharge, ("E", energy, "length")),
        tables=tables,
        warnings=[*peak.warnings, *_nearly_full(section, depth)],
        answer=["discharge", "critical_depth"],
        hidden=["minimum_energy"] if several else ["minimum_energy", "critical_depths"],
    )


def _describe_greatest_discharge(
    sheet: Sheet, section: Section, energy: float, state: FlowState
) -> None:
    if not sheet.record:
        return
    sheet.describe("E", perhaps="Emin H0 E0 E1")
    sheet.describe(
        "Q",
        what="the greatest discharge",
        why="The specific energy that is left above the depth is velocity head.",
        also="Qmax Qm" + (" q qmax qm" if section.per_unit_width else ""),
    )
    sheet.describe("q", also="qmax qm")
    why = "For a given specific energy the discharge is greatest in critical flow"
    sheet.describe("yc", what="the critical depth", why=f"{why}.")
    if not section.breaks and math.isclose(state.froude, 1, rel_tol=1e-3):
        why += ", where the velocity head is half the hydraulic depth."
        sheet.balance("yc", "yc + Dhc/2 = E", why)
    if not section.rectangular:
        says = "The critical depth is two thirds of the specific energy only in a rectangle."
        sheet.mistake("yc", lambda: 2 * energy / 3, says)


def _results(state: FlowState, discharge: float) -> dict[str, object]:
    return {
        "discharge": discharge,
        "critical_depth": state.depth,
        "minimum_energy": state.energy,
        "velocity": state.velocity,
        "area": state.area,
        "top_width": state.top_width,
        "specific_force": state.specific_force,
    }


def _nearly_full(section: Section, depth: float) -> list[Notice]:
    if section.closed and depth > 0.9 * section.max_depth:
        return [Notice("critical depth is above 90% of the section's height: it will tend to fill")]
    return []


CALCULATION = Calculation(
    name="critical",
    summary="Critical depth: least energy or greatest discharge",
    description="Finds the depth at which the Froude number is 1, and at which a discharge has "
    "its least specific energy. A compound section may have several; all are given. Given a "
    "specific energy instead, it finds the greatest discharge that this energy can pass.",
    keywords="critical depth Froude number minimum specific energy maximum greatest discharge",
    inputs=(
        replace(shared_inputs.DISCHARGE, required=False),
        *shared_inputs.SECTION,
        Quantity("energy", "Energy", "the specific energy, in place of a discharge", "-E", "E"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Greatest discharge", "discharge"),
        Result("critical_depth", "Critical depth", "length"),
        Result("critical_depths", "Critical depths", "length"),
        Result("minimum_energy", "Least specific energy", "length"),
        Result("velocity", "Velocity", "velocity"),
        Result("area", "Area", "area"),
        Result("top_width", kind="length"),
        Result("specific_force", "Specific force", "specific_force"),
    ),
    example={"discharge": "30", "width": "4", "side_slope": "1.5"},
    run=run,
)
