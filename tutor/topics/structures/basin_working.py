"""The working for a stilling basin."""

import math

from solver.errors import HydraulicsError
from solver.numerics.roots import find_root
from solver.sections.trapezoid import Rectangle
from solver.structures.basin_types import BAFFLE_DISCHARGE, BAFFLE_VELOCITY, BASINS
from solver.structures.stilling_basin import Spillway, StillingBasin, stilling_basin
from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working

_REASONS = {
    "I": "Fr1 is below 2.5, so the jump needs no appurtenances",
    "II": "Fr1 is 4.5 or more, and the flow is beyond type III, whose limits are Fr1 = "
    "{froude:number}, V1 = {velocity:velocity} and q = {flow:unit_discharge}",
    "III": "Fr1 is from 4.5 to {froude:number}, V1 is at most {velocity:velocity} and q is at "
    "most {flow:unit_discharge}",
    "IV": "Fr1 is between 2.5 and 4.5, so the jump oscillates",
}
_FLOOR_NAMES = "z Z z0 zb zi invert floor"
_FLOOR_TOLERANCE = 0.01
"""The error allowed in the floor level, as a fraction of the conjugate depth."""


def write_basin(
    sheet: Sheet, values: Values, spillway: Spillway, basin: StillingBasin, sought: str
) -> None:
    """Write the flow that enters the basin, its jump, and the type and length that suit it."""
    sheet.heading("The flow that enters the basin")
    if sought != "surplus":
        sheet.say("By trial, this makes the tailwater as deep as the basin needs:")
    if sought == "width":
        sheet.let("b", basin.width, "length", what="the width of the basin")
    elif sought == "floor_level":
        floor = _FLOOR_TOLERANCE * basin.jump.downstream.depth
        sheet.let("zf", basin.floor_level, "level", what="the level of the floor", floor=floor)
    sheet.describe("zf", also=_FLOOR_NAMES, perhaps="z1 z2 x")
    _write_jump(sheet, values, basin)
    if sought != "surplus":
        _balance_design(sheet, basin, "b" if sought == "width" else "zf")
    else:
        sheet.aim_for("surplus")
    _write_type(sheet, values, basin, sought)
    if sheet.record:
        _define_free_fall(sheet, spillway, basin, values["gravity"])
        if sought != "surplus" and basin.surplus and not values["margin"]:
            _define_matched_design(sheet, spillway, basin, sought, values["gravity"])


def _write_jump(sheet: Sheet, values: Values, basin: StillingBasin) -> None:
    inflow, conjugate = basin.jump.upstream, basin.jump.downstream.depth
    section, discharge, gravity = Rectangle(basin.width), values["discharge"], values["gravity"]
    why = "The flow reaches the floor with the head of the reservoir, less any loss on the chute."
    formula = "(1 - k)*(zp - zf)" if values["loss"] else "zp - zf"
    sheet.let("E1", inflow.energy, "length", formula, why=why, perhaps="E0 H")
    why = "In a rectangle, each unit of width carries an equal part of the discharge."
    sheet.let("q", discharge / basin.width, "unit_discharge", "Q/b", why=why)
    define_state(sheet, section, discharge, inflow.depth, gravity, "1", "upstream of the jump")
    define_state(sheet, section, discharge, conjugate, gravity, "2", "downstream of the jump")
    shared_working.define_critical_state(sheet, section, discharge, gravity)
    sheet.say("The supercritical root of y + q²/(2·g·y²) = E1 is")
    sheet.let("y1", inflow.depth, "length")
    energy_working.balance_energy(sheet, section, discharge, inflow.depth, gravity, "y1", "E1")
    sheet.let("V1", inflow.velocity, "velocity", "q/y1")
    sheet.let("Fr1", inflow.froude, "number", "V1/sqrt(g*y1)")
    sheet.heading("The jump against the tailwater")
    sheet.let("y2", conjugate, "length", "y1/2*(sqrt(1 + 8*Fr1^2) - 1)", what="the conjugate depth")
    sheet.balance("y2", "F1 = F2", energy_working.MOMENTUM)
    sheet.let(
        "TW",
        conjugate + basin.surplus,
        "length",
        "zt - zf",
        what="the depth of the tailwater above the floor",
        why="The river downstream fixes the level of the water over the floor.",
        also="yt ytw Tw",
        perhaps="y2 y3",
    )
    sheet.let("TW/y2", 1 + basin.surplus / conjugate, "number", "TW/y2")
    sheet.ask(
        "surplus",
        basin.surplus,
        "length",
        "TW - y2",
        what="the excess of the tailwater over the conjugate depth",
        why="The jump stays in the basin if the tailwater is at least the conjugate depth.",
        floor=_FLOOR_TOLERANCE * conjugate,
    )
    sheet.define(
        "dE", basin.jump.energy_loss, "length", "E1 - E2", what="the loss of energy in the jump"
    )


def _balance_design(sheet: Sheet, basin: StillingBasin, unknown: str) -> None:
    ratio = 1 + basin.surplus / basin.jump.downstream.depth
    if math.isclose(basin.jump.upstream.froude, 4.5, rel_tol=1e-6):
        why = "The jump is made just strong enough to be steady, and so to need no type IV basin."
        sheet.balance(unknown, "Fr1 = 4.5", why)
    elif basin.surplus:
        why = "The tailwater must exceed the conjugate depth by the margin that the basin needs."
        sheet.balance(unknown, f"TW = {ratio:.6g}*y2", why)
    else:
        sheet.balance(
            unknown, "TW = y2", "The jump stays where the tailwater is its conjugate depth."
        )


def _write_type(sheet: Sheet, values: Values, basin: StillingBasin, sought: str) -> None:
    conjugate = basin.jump.downstream.depth
    sheet.heading(f"Type {basin.basin_type}")
    sheet.say(
        _REASONS[basin.basin_type] + ".",
        froude=BASINS["III"].max_froude,
        velocity=BAFFLE_VELOCITY,
        flow=BAFFLE_DISCHARGE,
    )
    sheet.conclude(
        "basin",
        f"type {basin.basin_type}",
        [f"type {name}" for name in _REASONS],
        "Fr1 V1 q",
        what="the USBR basin that suits the flow",
        why="The Froude number sets the form of the jump, and a high velocity would make baffle "
        "piers cavitate.",
    )
    rule = BASINS[basin.basin_type]
    if rule.tailwater_ratio > 1:
        sheet.say("Such a jump is easily swept out, so the tailwater must be at least")
        formula, why = f"{rule.tailwater_ratio}*y2", "An oscillating jump is easily swept out."
        sheet.let("TWmin", basin.required_tailwater, "length", formula, why=why)
    elif sought != "surplus" and basin.surplus > (values["margin"] + 1e-6) * conjugate:
        sheet.say(
            "With less tailwater Fr1 would fall below 4.5, and the basin would be type IV, which "
            "needs 1.1·y2."
        )
    if basin.length:
        ratio = rule.length_ratio
        formula = f"{ratio}*y2" if ratio else "220*y1*tanh((Fr1 - 1)/22)"
        why = "No theory gives it, so it comes from model tests of this type of basin."
        what = "the length of the basin"
        sheet.let(
            "L", basin.length, "length", formula, what=what, why=why, also="Lb LB", spread=0.15
        )
    what = "the length of a free jump"
    sheet.define("Lj", 6 * conjugate, "length", "6*y2", what=what, perhaps="L Lb", spread=0.15)


def _define_free_fall(
    sheet: Sheet, spillway: Spillway, basin: StillingBasin, gravity: float
) -> None:
    """A hand solution often neglects the depth of the inflow beside its velocity head."""
    speed = math.sqrt(2 * gravity * basin.jump.upstream.energy)
    depth = spillway.discharge / (basin.width * speed)
    sheet.define("ya", depth, "length", "q/sqrt(2*g*E1)")
    where = "upstream of the jump, if all the head is velocity head"
    define_state(
        sheet, Rectangle(basin.width), spillway.discharge, depth, gravity, "a", where, perhaps="1"
    )


def _define_matched_design(
    sheet: Sheet, spillway: Spillway, basin: StillingBasin, sought: str, gravity: float
) -> None:
    """Define the textbooks' design, whose tailwater is just the conjugate depth."""

    def basin_with(value: float) -> StillingBasin:
        width, floor = (value, basin.floor_level) if sought == "width" else (basin.width, value)
        return stilling_basin(spillway, width, floor, gravity)

    if sought == "width":
        limits = 0.6 * basin.width, basin.width
    else:
        limits = basin.floor_level, basin.floor_level + 2 * basin.surplus
    try:
        matched = basin_with(find_root(lambda value: basin_with(value).surplus, *limits))
    except (HydraulicsError, ValueError):
        return
    where = "if the tailwater is just the conjugate depth"
    if sought == "width":
        sheet.define("bmatched", matched.width, "length", what=f"the width {where}", also="b B")
    else:
        floor = _FLOOR_TOLERANCE * matched.jump.downstream.depth
        what, names = f"the level of the floor {where}", f"zf {_FLOOR_NAMES}"
        sheet.define("zmatched", matched.floor_level, "level", what=what, also=names, floor=floor)
    for at, side, state in (
        ("1", "upstream", matched.jump.upstream),
        ("2", "downstream", matched.jump.downstream),
    ):
        place = f"{side} of the jump, {where}"
        section = Rectangle(matched.width)
        define_state(
            sheet, section, spillway.discharge, state.depth, gravity, f"m{at}", place, perhaps=at
        )
