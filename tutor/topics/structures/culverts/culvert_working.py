"""The working for a culvert."""

import math

from solver.structures.culverts.barrel import Barrel, BarrelBackwater
from solver.structures.culverts.culvert import CulvertFlow
from solver.structures.culverts.flow_types import FlowTypeRating
from solver.structures.culverts.hds5 import Hds5Rating
from solver.uniform.friction import Manning
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.structures.culverts import culvert_teaching
from tutor.topics.structures.culverts.inlet_working import (
    HAND_SPREAD,
    write_inlet_control,
    write_velocity_head,
)

_TYPES = {
    1: "The inlet is unsubmerged, and the backwater ends within the steep barrel",
    2: "The inlet is unsubmerged, the slope is mild and the tailwater is below critical depth",
    3: "The tailwater is above critical depth, and its backwater reaches the inlet",
    4: "Both ends are submerged, and the barrel is full",
    5: "The inlet is submerged, and passes less than the full barrel would",
    6: "The inlet is submerged, and the full barrel passes less than the inlet would",
}
_ENERGY = "The headwater supplies the energy in the barrel, and the losses on the way there."
_ORIFICE = "A submerged inlet with a free surface behind it acts as an orifice."
_OUTLET_DEPTH = "The outlet is a free overfall unless the tailwater is above critical depth."


def write_culvert(
    sheet: Sheet, rating: Hds5Rating | FlowTypeRating, flow: CulvertFlow, by_trial: bool
) -> None:
    """Write the working from the discharge to the headwater, whichever of them was given."""
    barrel = rating.barrel(flow.discharge)
    sheet.heading("The barrel")
    if by_trial:
        sheet.say("The discharge is found by trial. This one gives back the headwater:")
        sheet.let("Q", flow.discharge, "discharge")
    _write_barrel(sheet, barrel)
    culvert_teaching.define_barrel(sheet, barrel)
    if isinstance(rating, Hds5Rating):
        formula, why = _write_controls(sheet, rating, barrel, flow)
    else:
        formula, why = _write_type(sheet, rating, barrel, flow)
    sheet.let("H", flow.headwater, "length", formula, what="the headwater", why=why)
    if by_trial and formula:
        sheet.balance("Q", f"H = {formula}", why)
    _write_outlet(sheet, barrel, flow)
    culvert_teaching.describe_flow(sheet, rating, flow)


def _write_barrel(sheet: Sheet, barrel: Barrel) -> None:
    culvert = barrel.culvert
    box = culvert.width is not None
    why = "It follows from the shape of the barrel."
    formula = "b*D" if box else "pi*D^2/4"
    sheet.let("A", culvert.area, "area", formula, what="the area of the full barrel", why=why)
    why = "The invert falls by its slope times its length."
    sheet.let("dz", culvert.fall, "length", "S0*L", what="the fall of the barrel", why=why)
    if barrel.critical_depth < culvert.height:
        shared_working.write_critical_depth(
            sheet, barrel.section, barrel.discharge, barrel.critical_depth, barrel.gravity
        )
    else:
        why = "The barrel fills before the flow is critical, so its height stands for yc."
        sheet.say(why)
        sheet.let("yc", barrel.critical_depth, "length", "D", what="the critical depth", why=why)


def _write_full_losses(sheet: Sheet, barrel: Barrel, tailwater: float) -> None:
    culvert = barrel.culvert
    sheet.let("R", culvert.radius, "length", "A/(2*(b + D))" if culvert.width else "D/4")
    write_velocity_head(sheet, barrel, culvert.height, "")
    unit_factor = "1.486*" if sheet.display.system == "us" else ""
    formula = f"L*(n*Q/({unit_factor}A*R^(2/3)))^2" if isinstance(culvert.friction, Manning) else ""
    what, why = "the friction loss in the full barrel", "It is the friction slope times the length."
    sheet.let("hf", barrel.full_slope * culvert.length, "length", formula, what=what, why=why)
    outlet = barrel.full_outlet_depth(tailwater)
    sheet.say("The hydraulic grade line leaves at the greater of TW and (yc + D)/2:")
    sheet.let(
        "h0",
        outlet,
        "length",
        "TW" if outlet == tailwater else "(yc + D)/2",
        what="the height of the hydraulic grade line at the outlet",
        why="It is the greater of the tailwater and the mean of critical depth and the rise.",
        perhaps="ho y3 h3",
    )


def _write_backwater(sheet: Sheet, backwater: BarrelBackwater) -> None:
    barrel = backwater.barrel
    sheet.say("The water leaves at the greater of TW and yc:")
    formula = "yc" if backwater.outlet_depth == barrel.critical_depth else "TW"
    what = "the depth inside the outlet"
    sheet.let("y3", backwater.outlet_depth, "length", formula, what=what, why=_OUTLET_DEPTH)
    full_at_inlet = backwater.inlet_depth > barrel.culvert.height
    line = "hydraulic grade line" if full_at_inlet else "surface"
    sheet.say("Traced up the barrel, the {line} reaches the inlet at", line=line)
    sheet.let(
        "y2",
        backwater.inlet_depth,
        "length",
        what=f"the height of the {line} inside the inlet",
        why="It comes from tracing the backwater curve up the barrel from the outlet.",
        spread=0.08,  # by hand it is often taken as the normal depth
    )
    culvert_teaching.define_ends(sheet, backwater)
    write_velocity_head(sheet, barrel, backwater.inlet_depth, "2")


def _write_controls(
    sheet: Sheet, rating: Hds5Rating, barrel: Barrel, flow: CulvertFlow
) -> tuple[str, str]:
    """Write both controls, and return any formula for the headwater, with its principle."""
    sheet.heading("Inlet control")
    write_inlet_control(sheet, rating.inlet, barrel)
    sheet.heading("Outlet control")
    loss, backwater = rating.inlet.constants.entrance_loss, barrel.backwater(rating.tailwater)
    if backwater.reaches_inlet:
        _write_backwater(sheet, backwater)
        why = "HDS-5 tabulates it for each kind of inlet."
        sheet.let("ke", loss, "number", what="the entrance loss coefficient", why=why)
        sheet.let(
            "Ho",
            rating.outlet_headwater(backwater),
            "length",
            "y2 + (1 + ke)*hv2",
            what="the headwater under outlet control",
            why=_ENERGY,
            also="HWo HWoc",
            perhaps="H HW",
            spread=HAND_SPREAD,
        )
    else:
        sheet.say("The barrel is steep, because S0 is greater than the critical slope:")
        sheet.let("Sc", barrel.critical_slope, "slope", what="the critical slope")
        if rating.tailwater > barrel.critical_depth:
            sheet.say("The backwater falls to critical depth this far from the inlet:")
            sheet.let("xc", backwater.start, "length")
        sheet.say("No backwater reaches the inlet, so the outlet does not control.")
    estimate = barrel.full_headwater(rating.tailwater, loss)
    if estimate >= 0.75 * barrel.culvert.height:  # below which HDS-5 rules the estimate out
        sheet.say("As a check, HDS-5's hand method takes the barrel as full:")
        sheet.know("ke", loss, "number")
        _write_full_losses(sheet, barrel, rating.tailwater)
        sheet.let("Hfull", estimate, "length", "h0 + (1 + ke)*hv + hf - dz", why=_ENERGY)
    culvert_teaching.define_hand_outlet_control(sheet, barrel, rating.tailwater, loss)
    sheet.heading("The headwater")
    inlet, outlet, governing = rating.headwaters(barrel.discharge)
    formula = ""
    if not math.isclose(governing, flow.headwater, rel_tol=1e-4):
        sheet.say("The roof's friction makes a step in the rating here, and H lies within it.")
    elif outlet is not None:
        sheet.say("The greater of Hi and Ho governs.")
        formula = "Ho" if outlet > inlet else "Hi"
    elif governing > inlet:
        sheet.say("If the backwater just reached the inlet, outlet control would need")
        write_velocity_head(sheet, barrel, barrel.critical_depth, "c")
        sheet.know("ke", loss, "number")
        sheet.let("Hc", rating.outlet_headwater(backwater), "length", "yc + (1 + ke)*hvc")
        sheet.say("The culvert is close to that, so H is interpolated between Hi and Hc.")
    else:
        sheet.say("Inlet control governs.")
        formula = "Hi"
    return formula, "Whichever of the inlet and the outlet needs the greater headwater controls."


def _write_outlet(sheet: Sheet, barrel: Barrel, flow: CulvertFlow) -> None:
    sheet.heading("At the outlet")
    sheet.say("From the inlet to the outlet, the profile is: {profile}.", profile=flow.profile)
    if flow.jump_station is not None:
        before, after = (depth for x, depth in flow.surface if x == flow.jump_station)
        sheet.say(
            "The jump stands where the specific force is the same on both sides. It rises from "
            "{before:length} to a depth or pressure head of {after:length}, at",
            before=before,
            after=after,
        )
        sheet.let("xj", flow.jump_station, "length")
    if flow.outlet_depth >= barrel.culvert.height:
        sheet.say("The outlet flows full:")
    elif flow.flow_type == 6 or not math.isclose(flow.outlet_depth, flow.surface[-1][1]):
        sheet.say("The depth is interpolated between that of the free surface and a full outlet:")
    elif flow.outlet_depth < barrel.critical_depth:
        sheet.say(
            "The supercritical curve, traced from {depth:length} at the inlet, ends at",
            depth=flow.surface[0][1],
        )
    else:
        sheet.say("The water leaves at the greater of TW and yc:")
    sheet.let("yo", flow.outlet_depth, "length", what="the depth at the outlet", spread=HAND_SPREAD)
    culvert_teaching.define_outlet(sheet, barrel, flow.outlet_depth)
    sheet.let("Ao", barrel.area(flow.outlet_depth), "area", what="the flow area at the outlet")
    sheet.let(
        "Vo",
        flow.outlet_velocity,
        "velocity",
        "Q/Ao",
        what="the outlet velocity",
        spread=HAND_SPREAD,
    )


def _write_type(
    sheet: Sheet, rating: FlowTypeRating, barrel: Barrel, flow: CulvertFlow
) -> tuple[str, str]:
    """Write the flow type, and return the formula for the headwater, with its principle."""
    assert flow.flow_type
    if flow.formula.startswith("between"):
        return _write_transition(sheet, rating)
    sheet.heading(f"Type {flow.flow_type}")
    sheet.say(_TYPES[flow.flow_type] + ".")
    if flow.flow_type == 1:
        write_velocity_head(sheet, barrel, barrel.critical_depth, "c")
        formula = "yc + hvc/Cd^2"
    elif flow.flow_type == 5:
        ratio = flow.headwater / barrel.culvert.height
        sheet.let(
            "C5",
            rating.coefficients.orifice_at(ratio),
            "number",
            what="the orifice coefficient of the inlet",
            perhaps="C Cd",
        )
        return "(Q/(C5*A))^2/(2*g)", _ORIFICE
    elif flow.flow_type in (4, 6):
        _write_full_losses(sheet, barrel, rating.tailwater)
        formula = "h0 + hv/Cd^2 + hf - dz"
    else:
        formula = _write_subcritical(sheet, barrel.backwater(rating.tailwater))
    return formula, _ENERGY


def _write_subcritical(sheet: Sheet, backwater: BarrelBackwater) -> str:
    """Write the backwater of type 2 or 3, and return the formula for the headwater."""
    barrel, inlet, outlet = backwater.barrel, backwater.inlet_depth, backwater.outlet_depth
    _write_backwater(sheet, backwater)
    if inlet < outlet:
        sheet.say("The velocity is greatest at the inlet, so the entrance loss is taken there:")
        return "y2 + hv2/Cd^2"
    write_velocity_head(sheet, barrel, outlet, "3")
    fall = inlet + barrel.velocity_head(inlet) - outlet - barrel.velocity_head(outlet)
    sheet.say("Along that profile, the friction loss is")
    sheet.let(
        "hf",
        fall + barrel.culvert.fall,
        "length",
        what="the friction loss along the barrel",
        perhaps="hf23 dh dh23",
        spread=0.25,
    )
    return "y3 + hv3/Cd^2 + hf - dz"


def _write_transition(sheet: Sheet, rating: FlowTypeRating) -> tuple[str, str]:
    sheet.heading("Between low head and high head")
    for symbol, ratio, end in zip(
        ("Qa", "Qb"), ("1.2", "1.5"), rating.transition_ends, strict=True
    ):
        sheet.say("At H = {ratio}·D, by {formula},", ratio=ratio, formula=end.formula)
        sheet.let(symbol, end.discharge, "discharge", what=f"the discharge at H = {ratio}·D")
    why = "The inlet submerges somewhere in this range, so the rating is interpolated across it."
    return "D*(1.2 + 0.3*(Q - Qa)/(Qb - Qa))", why
