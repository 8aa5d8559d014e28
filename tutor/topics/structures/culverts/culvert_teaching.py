"""What else a student may find in a culvert: full flow, uniform flow, and the hand methods."""

import math

from solver.structures.culverts.barrel import Barrel, BarrelBackwater
from solver.structures.culverts.culvert import CulvertFlow
from solver.structures.culverts.flow_types import FlowTypeRating
from solver.structures.culverts.hds5 import Hds5Rating
from solver.uniform.friction import Manning
from tutor.calculator.working import Sheet
from tutor.topics.common.normal_state import define_normal_state
from tutor.topics.common.states import define_state
from tutor.topics.structures.culverts.inlet_working import HAND_SPREAD, PLACES

_BACKWATER_SPREAD = 0.03
"""How far a friction loss from the two ends moves the answer from that of a traced profile."""


def define_barrel(sheet: Sheet, barrel: Barrel) -> None:
    """Define the flow in the full barrel, and at the critical and normal depths."""
    if not sheet.record:
        return
    culvert, discharge, gravity = barrel.culvert, barrel.discharge, barrel.gravity
    _define_full_flow(sheet, barrel)
    _define_part_full(sheet, barrel, barrel.critical_depth, "c")
    sheet.describe("Sfc", what="the critical slope", perhaps="Sc")
    normal = define_normal_state(
        sheet, barrel.section, discharge, culvert.slope, culvert.friction, gravity, perhaps="2"
    )
    if normal and max(normal, barrel.critical_depth) < culvert.height:
        sheet.conclude(
            "slope_class",
            "mild" if normal > barrel.critical_depth else "steep",
            ("mild", "steep"),
            "yn yc",
            what="the class of the barrel's slope",
            why="A slope is mild if the normal depth is above the critical depth.",
        )
    if culvert.width and barrel.critical_depth >= culvert.height:
        flow = discharge / culvert.width
        sheet.define("q", flow, "unit_discharge", "Q/b")
        critical, what = math.cbrt(flow**2 / gravity), "the critical depth, if there were no roof"
        sheet.define("yopen", critical, "length", "(q^2/g)^(1/3)", what=what, perhaps="yc")


def define_ends(sheet: Sheet, backwater: BarrelBackwater) -> None:
    """Define the flow inside the inlet and the outlet, whose depths y2 and y3 are written."""
    _define_part_full(sheet, backwater.barrel, backwater.inlet_depth, "2")
    _define_part_full(sheet, backwater.barrel, backwater.outlet_depth, "3")


def define_outlet(sheet: Sheet, barrel: Barrel, depth: float) -> None:
    """Define the flow that leaves the barrel, whose depth yo is written."""
    if depth < barrel.culvert.height:
        section, discharge, gravity = barrel.section, barrel.discharge, barrel.gravity
        define_state(sheet, section, discharge, depth, gravity, "o", "at the outlet", perhaps="3")
    else:
        sheet.define("Ao", barrel.culvert.area, "area", "A")


def define_hand_outlet_control(sheet: Sheet, barrel: Barrel, tailwater: float, loss: float) -> None:
    """Define HDS-5's hand method for outlet control, in which H is the head that is lost."""
    if not sheet.record:
        return
    culvert = barrel.culvert
    sheet.record.add("ke", loss, "number", "known")
    outlet = barrel.full_outlet_depth(tailwater)
    mean, what = (barrel.critical_depth + culvert.height) / 2, "the mean of yc and the rise"
    sheet.define("hmean", mean, "length", "(yc + D)/2", what=what, perhaps="h0 ho")
    sheet.define("h0", outlet, "length", "TW" if outlet == tailwater else "hmean", perhaps="ho")
    head = barrel.velocity_head(culvert.height)
    sheet.define("he", loss * head, "length", "ke*hv", what="the entrance loss", perhaps="He")
    lost = (1 + loss) * head + barrel.full_slope * culvert.length
    what = "the head that the full barrel needs"
    sheet.define("HL", lost, "length", "(1 + ke)*hv + hffull", what=what, also="H", perhaps="hL dH")
    sheet.define(
        "Hfull",
        barrel.full_headwater(tailwater, loss),
        "length",
        "h0 + HL - dz",
        what="the headwater under outlet control, if the barrel is taken as full",
        perhaps="Ho HWo HWoc H HW",
    )


def describe_flow(sheet: Sheet, rating: Hds5Rating | FlowTypeRating, flow: CulvertFlow) -> None:
    """Give the inputs their other symbols, and declare the decisions on which the route turns."""
    sheet.describe("H", also="HW", perhaps="h1 H1 y1 Hw")
    sheet.describe("TW", also="y4 yt", perhaps="h4 Tw")
    sheet.describe("dz", perhaps="z")
    sheet.describe("D", perhaps="d a")
    ratio = flow.headwater / rating.culvert.height
    what = "the headwater as a multiple of the rise"
    sheet.define("headwater_ratio", ratio, "number", "H/D", what=what)
    sheet.define(
        "dH",
        flow.headwater + rating.culvert.fall - rating.tailwater,
        "length",
        "H + dz - TW",
        what="the fall from the headwater to the tailwater",
        perhaps="dh hL",
    )
    spread = 0.0
    if isinstance(rating, Hds5Rating):
        spread = HAND_SPREAD
    else:
        loss, what = rating.coefficients.entrance_loss, "the entrance loss coefficient"
        sheet.define("ke", loss, "number", "1/Cd^2 - 1", what=what, perhaps="Ke k")
        if flow.formula.startswith("between") or flow.flow_type in (2, 3, 6):
            spread = _BACKWATER_SPREAD
        if not flow.formula.startswith("between"):
            sheet.conclude(
                "flow_type",
                f"type {flow.flow_type}",
                [f"type {number}" for number in range(1, 7)],
                "headwater_ratio TW yc",
                what="the type of flow",
                why="It depends on which ends are submerged, and on where the flow is critical.",
                also="type",
            )
    for symbol in ("H", "Q", "headwater_ratio"):
        sheet.describe(symbol, spread=spread)
    sheet.conclude(
        "control",
        flow.control,
        ("inlet", "outlet"),
        "H",
        what="the end that controls the flow",
        why="Whichever of the inlet and the outlet needs the greater headwater controls.",
    )


def _define_part_full(sheet: Sheet, barrel: Barrel, depth: float, at: str) -> None:
    if depth < barrel.culvert.height:
        friction = barrel.culvert.friction
        section, discharge, gravity = barrel.section, barrel.discharge, barrel.gravity
        define_state(sheet, section, discharge, depth, gravity, at, PLACES[at], friction=friction)


def _define_full_flow(sheet: Sheet, barrel: Barrel) -> None:
    culvert, velocity = barrel.culvert, barrel.discharge / barrel.culvert.area
    unit = "1.486*" if sheet.display.system == "us" else ""
    is_manning = isinstance(culvert.friction, Manning)
    perimeter = "2*(b + D)" if culvert.width else "pi*D"
    slope = f"(n*V/({unit}R^(2/3)))^2" if is_manning else ""
    sheet.describe("A", perhaps="A0 Ao Af Afull A2 A3")
    for symbol, value, kind, formula, noun in (
        ("P", culvert.area / culvert.radius, "length", perimeter, "wetted perimeter"),
        ("R", culvert.radius, "length", "A/P", "hydraulic radius"),
        ("V", velocity, "velocity", "Q/A", "mean velocity"),
        ("hv", barrel.velocity_head(culvert.height), "length", "V^2/(2*g)", "velocity head"),
        ("Sf", barrel.full_slope, "slope", slope, "friction slope"),
    ):
        perhaps = " ".join(symbol + at for at in ("0", "o", "f", "full", "2", "3"))
        sheet.define(symbol, value, kind, formula, what=f"the {noun} {PLACES['']}", perhaps=perhaps)
    sheet.describe("R", why="The hydraulic radius is the area divided by the wetted perimeter.")
    loss, what = barrel.full_slope * culvert.length, f"the friction loss {PLACES['']}"
    sheet.define("hffull", loss, "length", "Sf*L", what=what, perhaps="hf Hf")
    if is_manning and culvert.slope > 0:
        sheet.define(
            "Qfull",
            barrel.discharge * math.sqrt(culvert.slope / barrel.full_slope),
            "discharge",
            f"{unit}A*R^(2/3)*sqrt(S0)/n",
            what="the discharge of uniform flow in the full barrel",
            perhaps="Qf Q0 Qo",
        )
