"""Sluice and radial gates."""

from solver.energy.jump import conjugate_depth
from solver.errors import SectionFull
from solver.notices import Notice
from solver.structures.gates.radial import RadialGate
from solver.structures.gates.swamee import SwameeGate, swamee_gate_for_discharge
from solver.structures.gates.underflow import UnderflowGate, gate_for_discharge
from solver.structures.rating import Rating
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity, flag_of
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.files.geometry.weirs import build_gate
from tutor.topics.common import shared_inputs
from tutor.topics.structures.gates.gate_sketch import gate_sketch
from tutor.topics.structures.gates.gate_working import (
    write_gate,
    write_swamee_discharge,
    write_swamee_gate,
)
from tutor.topics.structures.rating import (
    DISCHARGE,
    FORMULA,
    SUBMERGENCE,
    hidden_results,
    rating_figure,
    results_of,
)

_FLOW_INPUTS = ("discharge", "upstream_depth", "opening")
_RADIAL_INPUTS = ("radius", "pivot_height", "angle")
_PLACEHOLDER_OPENING = 1e-12
"""The opening with which a gate is first built when its opening is the unknown."""


def run(values: Values) -> Outcome:
    missing = [name for name in _FLOW_INPUTS if name not in values.given]
    if len(missing) != 1:
        raise InputError("give two of --opening, --upstream-depth and --discharge")
    if values.need("method", str) == "swamee":
        return _by_swamee(values, missing[0])
    return _by_energy(values, missing[0])


def _by_energy(values: Values, sought: str) -> Outcome:
    gravity = values["gravity"]
    gate, rating = _solve(values, sought)
    submerged_depth = (
        gate.drowned_jump(rating, gravity).submerged_depth if rating.submerged else None
    )
    conjugate = _free_conjugate_depth(gate, rating, gravity)
    fit = fitted = None
    if gate.section.rectangular and not any(name in values.given for name in _RADIAL_INPUTS):
        fit = SwameeGate(gate.section, gate.opening)
        fitted = fit.at_head(rating.head, rating.tailwater, gravity)

    def working(sheet: Sheet) -> None:
        write_gate(sheet, gate, rating, sought, "angle" in values.given, conjugate, gravity)
        if fit and fitted:
            sheet.heading("For comparison, Swamee's fit to Henry's measurements")
            write_swamee_discharge(sheet, fit, fitted, "Cs", "Qs")
            sheet.describe("Cs", what="the discharge coefficient by Swamee's fit", perhaps="Cd")
            sheet.describe("Qs", what="the discharge by Swamee's fit")

    return Outcome(
        results={
            **_results(gate, rating, gravity),
            "submerged_depth": submerged_depth,
            "conjugate_depth": conjugate,
            "angle": gate.angle if isinstance(gate, RadialGate) else values.get("angle", float),
            "swamee_discharge": fitted.discharge if fitted else None,
        },
        working=working,
        sketch=lambda: gate_sketch(gate, rating, submerged_depth),
        figures=lambda: [rating_figure(gate, rating, "y1", gravity)],
        warnings=rating.warnings,
        answer=[sought],
        hidden=[*_hidden(gate, rating, values), "swamee_discharge"],
        notes=[_comparison(rating, fitted)] if fitted else [],
    )


def _by_swamee(values: Values, sought: str) -> Outcome:
    for name in ("contraction", *_RADIAL_INPUTS):
        if name in values.given:
            raise InputError(
                f"--method swamee is for a vertical, sharp-edged gate, and takes no {flag_of(name)}"
            )
    section, gravity = shared_inputs.section_of(values), values["gravity"]
    tailwater = values.get("tailwater", float) or 0.0
    if sought == "opening":
        discharge, depth = values["discharge"], values["upstream_depth"]
        gate = swamee_gate_for_discharge(section, discharge, depth, tailwater, gravity)
    else:
        gate = SwameeGate(section, values["opening"])
    if sought == "upstream_depth":
        rating = gate.at_discharge(values["discharge"], tailwater, gravity)
    else:
        rating = gate.at_head(values["upstream_depth"], tailwater, gravity)
    return Outcome(
        results={
            **_results(gate, rating, gravity),
            "conjugate_depth": gate.greatest_free_tailwater(rating.head),
            "swamee_discharge": rating.discharge,
        },
        working=lambda sheet: write_swamee_gate(sheet, gate, rating, sought, gravity),
        # The fit gives no depth over a submerged jet, so the tailwater is drawn level.
        sketch=lambda: gate_sketch(gate, rating, tailwater if rating.submerged else None),
        figures=lambda: [rating_figure(gate, rating, "y1", gravity)],
        warnings=rating.warnings,
        answer=[sought],
        hidden=[*_hidden(gate, rating, values), "swamee_discharge"],
    )


def _results(gate: UnderflowGate | SwameeGate, rating: Rating, gravity: float) -> dict[str, object]:
    section = gate.section
    per_width = rating.discharge / section.top_width(gate.opening) if section.rectangular else None
    return {
        **results_of(rating),
        "unit_discharge": per_width,
        "upstream_depth": rating.head,
        "opening": gate.opening,
        "jet_depth": gate.jet_depth,
        "contraction": gate.jet_depth / gate.opening,
        "coefficient": rating.coefficient,
        "force": gate.force(rating, gravity),
    }


def _hidden(gate: UnderflowGate | SwameeGate, rating: Rating, values: Values) -> list[str]:
    hidden = hidden_results(rating, values)
    if gate.section.per_unit_width:
        hidden.append("unit_discharge")
    return hidden


def _comparison(rating: Rating, fitted: Rating) -> Notice:
    """Compare the discharge with no loss against the measured one, between the same depths."""
    difference = rating.discharge / fitted.discharge - 1
    text = (
        "This discharge is {difference} {side} the {fitted:discharge} of Swamee's fit to Henry's "
        "measurements, for the same opening and depths"
    )
    if fitted.submerged != rating.submerged:
        text += "; by that fit the flow is " + ("submerged" if fitted.submerged else "free")
    if fitted.warnings:
        text += ", though this gate is outside the range of the fit"
    return Notice(
        text + ". To use the fit, give --method swamee.",
        difference=f"{abs(difference):.1%}",
        side="above" if difference >= 0 else "below",
        fitted=fitted.discharge,
    )


def _solve(values: Values, sought: str) -> tuple[UnderflowGate, Rating]:
    given, gravity = values.numbers(), values["gravity"]
    tailwater = given.get("tailwater", 0.0)
    gate = build_gate(
        shared_inputs.section_of(values), {"opening": _PLACEHOLDER_OPENING} | given, flag_of
    )
    if sought == "discharge":
        return gate, gate.at_head(given["upstream_depth"], tailwater, gravity)
    if sought == "opening":
        depth = given["upstream_depth"]
        gate = gate_for_discharge(gate, given["discharge"], depth, tailwater, gravity)
    return gate, gate.at_discharge(given["discharge"], tailwater, gravity)


def _free_conjugate_depth(gate: UnderflowGate, rating: Rating, gravity: float) -> float | None:
    """Return the conjugate depth of the free jet, or None if the section is too shallow for it."""
    try:
        return conjugate_depth(gate.section, rating.free_discharge, gate.jet_depth, gravity)
    except SectionFull:
        return None


CALCULATION = Calculation(
    name="gate",
    summary="Sluice and radial gates, free or submerged",
    description="From two of the opening, the upstream depth and the discharge, finds the third "
    "and the force on the gate. The tailwater decides whether the flow is free or submerged. A "
    "radius and a pivot height, or the angle of the lip, make the gate radial. By default no "
    "energy is lost upstream of the vena contracta; --method swamee uses Swamee's fit to Henry's "
    "measurements of a vertical gate.",
    keywords="sluice gate discharge radial tainter underflow opening free submerged drowned "
    "contraction force thrust rating toch swamee henry",
    inputs=(
        Quantity("opening", "Opening", "the height of the gate's lip", symbol="a"),
        Quantity("upstream_depth", "Upstream depth", "the depth upstream of the gate", symbol="y1"),
        DISCHARGE,
        Quantity(
            "tailwater",
            "Tailwater",
            "the depth downstream of any jump",
            symbol="y3",
            sign="non-negative",
        ),
        *shared_inputs.SECTION,
        Quantity(
            "contraction",
            "Contraction",
            "the contraction coefficient, if not 0.61",
            symbol="Cc",
            kind="number",
        ),
        Quantity("radius", "Gate radius", "the radius of a radial gate", symbol="r"),
        Quantity(
            "pivot_height",
            "Pivot height",
            "the height of a radial gate's pivot above the floor",
            symbol="h",
        ),
        Quantity(
            "angle",
            "Lip angle",
            "the angle of a radial gate's lip to the floor",
            symbol="theta",
            kind="angle",
        ),
        Choice(
            "method",
            "Method",
            "the energy equation, or Swamee's fit to measurements",
            options=("energy", "swamee"),
            default="energy",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("unit_discharge", "Per unit width", "unit_discharge"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("opening", "Opening", "length"),
        *SUBMERGENCE,
        Result("jet_depth", "Contracted depth", "length"),
        Result("submerged_depth", "Submerged depth", "length"),
        Result("conjugate_depth", "Max free tailwater", "length"),
        Result("angle", "Lip angle", "angle"),
        Result("contraction", "Contraction Cc", "number"),
        Result("coefficient", "Coefficient Cd", "number"),
        Result("force", "Force on gate", "force"),
        FORMULA,
        Result("swamee_discharge", "By Swamee's fit", "discharge"),
    ),
    example={"opening": "0.5", "upstream_depth": "3", "tailwater": "1.2", "width": "4"},
    run=run,
)
