"""The brink of a free overfall."""

from dataclasses import replace

from solver.sections.section import Section
from solver.structures.weirs.brink import Brink, brink_discharge, brink_flow
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Mark, Series
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working
from tutor.topics.structures.rating import DISCHARGE, FORMULA
from tutor.topics.structures.weirs.drawings import brink_water
from tutor.topics.structures.weirs.sketches import brink_sketch

_RATIO = "Measurements show that the brink depth is a fixed fraction of the approach depth."
_MOMENTUM = (
    "The nappe has no pressure in it, so its flux of momentum alone equals the specific force "
    "upstream."
)


def run(values: Values) -> Outcome:
    section, gravity = shared_inputs.section_of(values), values["gravity"]
    ratio, measured = values.get("ratio", float), "brink_depth" in values.given
    if shared_inputs.one_of(values, "discharge", "brink_depth") == "discharge":
        brink = brink_flow(section, values["discharge"], values.get("depth", float), ratio, gravity)
    elif "depth" in values.given:
        raise InputError("--depth goes with --discharge: a brink measures only subcritical flow")
    else:
        brink = brink_discharge(section, values["brink_depth"], ratio, gravity)
    discharge, approach = brink.discharge, brink.approach
    if (depth := values.get("depth", float)) and depth > approach.depth:
        section.require_depth(depth)
        values.warnings.append(
            "the depth given is subcritical, so it has no bearing on the brink: the stream draws "
            "down to critical depth first"
        )

    if measured:
        answer = ["discharge"]
    elif brink.depth:
        answer = ["brink_depth"]
    else:
        answer = ["least_depth", "approach_depth"]
    return Outcome(
        results={
            "discharge": discharge,
            "brink_depth": brink.depth,
            "least_depth": brink.least_depth,
            "approach_depth": approach.depth,
            "approach_froude": approach.froude,
            "formula": brink.formula,
        },
        working=lambda sheet: _write(sheet, section, brink, measured, bool(ratio), gravity),
        sketch=lambda: brink_sketch(brink, measured),
        figures=lambda: [_figure(brink)],
        warnings=brink.warnings,
        answer=answer,
        hidden=list(values.given),
    )


def _write(
    sheet: Sheet, section: Section, brink: Brink, measured: bool, has_ratio: bool, gravity: float
) -> None:
    discharge, approach = brink.discharge, brink.approach
    ratio = "r" if has_ratio else "0.715"
    is_critical = approach.regime != "supercritical"
    sheet.heading("The approach flow")
    if measured:
        sheet.let("y1", approach.depth, "length", f"yb/{ratio}", why=_RATIO)
        sheet.say("That depth is critical, so")
        shared_working.write_geometry(sheet, section, approach.depth, "AB", "1")
        formula = "" if section.breaks else "sqrt(g*A1^3/B1)"
        why = "Just upstream of the brink the flow is critical, so its Froude number is 1."
        sheet.let("Q", discharge, "discharge", formula, why=why)
        if section.per_unit_width:
            sheet.describe("Q", also="q")
    elif is_critical:
        sheet.say("A subcritical stream draws down to critical depth just short of the brink.")
        energy_working.write_critical(sheet, section, discharge, approach.depth, gravity)
    energy_working.write_flow(sheet, section, discharge, approach.depth, gravity, "1")
    where, also = "upstream of the brink", "c" if is_critical else ""
    define_state(
        sheet, section, discharge, approach.depth, gravity, "1", where, also=also, perhaps="n 0"
    )
    if not is_critical:
        shared_working.define_critical_state(sheet, section, discharge, gravity)
    sheet.heading("The brink")
    if brink.depth:
        if not measured:
            sheet.let("yb", brink.depth, "length", f"{ratio}*y1", why=_RATIO)
            says = "That is the depth upstream. At the brink the pressure and the depth are less."
            sheet.mistake("yb", lambda: approach.depth, says)
        where = "at the brink"
        define_state(
            sheet, section, discharge, brink.depth, gravity, "b", where, also="e", perhaps="2"
        )
    _write_least_depth(sheet, section, brink, gravity)


def _write_least_depth(sheet: Sheet, section: Section, brink: Brink, gravity: float) -> None:
    discharge, least = brink.discharge, brink.least_depth
    sheet.say("Where the pressure in the nappe is atmospheric, momentum gives a depth of")
    if section.rectangular:
        sheet.let("y2", least, "length", "y1*2*Fr1^2/(1 + 2*Fr1^2)")
    else:
        shared_working.write_force(sheet, section, discharge, brink.approach.depth, gravity, "1")
        what = "the area of the nappe"
        sheet.let("Anappe", section.area(least), "area", "Q^2/(g*F1)", what=what, why=_MOMENTUM)
        sheet.let("y2", least, "length")
    where = "in the nappe, where the pressure is atmospheric"
    define_state(sheet, section, discharge, least, gravity, "2", where, perhaps="min")
    sheet.balance("y2", "F1 = Q^2/(g*A2)", _MOMENTUM)


def _figure(brink: Brink) -> Figure:
    depth = brink.approach.depth
    start, floor = -5 * depth, -depth
    items: list[Item] = [
        Series("bed", [(start, 0), (0, 0), (0, floor), (3 * depth, floor)]),
        *brink_water(depth, brink.depth or brink.least_depth, floor, start),
        Mark("point", -4 * depth, depth, "y1"),
        Mark("point", 0, brink.depth or brink.least_depth, "yb" if brink.depth else "least"),
    ]
    return Figure("The overfall", Axis("x"), Axis("y", high=1.4 * depth), items)


CALCULATION = Calculation(
    name="brink",
    summary="The depth at a free overfall, or the flow from it",
    description="Finds the depth at a free overfall's brink, or the discharge from that depth. "
    "In a rectangle it is 0.715 of critical depth. Another shape, or a supercritical stream, gets "
    "the bounds that momentum sets, unless its ratio is given.",
    keywords="brink end depth free overfall drop waterfall nappe rouse weir measurement",
    inputs=(
        DISCHARGE,
        Quantity(
            "brink_depth", "Brink depth", "the depth at the edge of the overfall", symbol="yb"
        ),
        *shared_inputs.SECTION,
        replace(shared_inputs.DEPTH, help="the depth of the approach, if it is supercritical"),
        Quantity(
            "ratio",
            "Depth ratio",
            "the brink depth divided by the approach depth, if not 0.715",
            symbol="r",
            kind="number",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("brink_depth", "Brink depth", "length"),
        Result("least_depth", "Lower bound", "length"),
        Result("approach_depth", "Approach depth", "length"),
        Result("approach_froude", "Approach Froude", "number"),
        FORMULA,
    ),
    example={"discharge": "4", "width": "2.5"},
    run=run,
)
