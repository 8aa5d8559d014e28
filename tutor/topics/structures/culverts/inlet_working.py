"""The working for a culvert's inlet control: HY-8's polynomial, and HDS-5's hand equations."""

from solver.structures.culverts.barrel import Barrel
from solver.structures.culverts.inlets import POLYNOMIALS, SUBMERGED, UNSUBMERGED, InletControl
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working

PLACES = {
    "": "in the full barrel",
    "c": "in critical flow",
    "2": "inside the inlet",
    "3": "inside the outlet",
}
"""The place that each subscript stands for."""

_FIT = "The headwater that this inlet needs was fitted to laboratory tests."
HAND_SPREAD = 0.05
"""How far HDS-5's hand equations and charts lie from HY-8's polynomials and profiles."""


def write_velocity_head(sheet: Sheet, barrel: Barrel, depth: float, at: str) -> None:
    """Write V²/2g at the depth whose symbol is y followed by `at`, full barrel or not."""
    if depth < barrel.culvert.height:
        shared_working.write_geometry(sheet, barrel.section, depth, "A", at)
    area = f"A{at}" if depth < barrel.culvert.height else "A"
    sheet.let(
        f"hv{at}",
        barrel.velocity_head(depth),
        "length",
        f"(Q/{area})^2/(2*g)",
        what=f"the velocity head {PLACES[at]}",
        why="The velocity head is the kinetic energy of a unit weight of water.",
    )


def write_inlet_control(sheet: Sheet, inlet: InletControl, barrel: Barrel) -> None:
    """Write the headwater Hi that the inlet needs, and a check on it by HDS-5's hand method."""
    unit_factor = inlet.unit_factor * sheet.display.unit("length").factor ** 0.5
    sheet.know("Ku", unit_factor, "number", figures=5)
    sheet.describe("Ku", what="the factor for the system of units")
    _write_polynomial(sheet, inlet, barrel)
    _write_hand_equation(sheet, inlet, barrel)


def _slope_term(inlet: InletControl) -> str:
    factor = inlet.constants.slope_factor
    return f"{'+' if factor > 0 else '-'} {abs(factor)}*S0"


def _write_polynomial(sheet: Sheet, inlet: InletControl, barrel: Barrel) -> None:
    discharge, (low, high) = barrel.discharge, inlet.fitted_discharges
    if discharge < low:
        sheet.say(
            "HY-8's polynomial starts at H/D = 0.5. Below that the inlet acts as a weir, with "
            "the loss coefficient that meets the polynomial there:"
        )
        sheet.let("kw", inlet.low_flow_loss, "number", what="the loss coefficient at low flow")
        write_velocity_head(sheet, barrel, barrel.critical_depth, "c")
        formula = "yc + (1 + kw)*hvc"
    elif discharge > high:
        sheet.say("HY-8's polynomial ends at H/D = 3, where")
        sheet.let("Q3", high, "discharge", what="the discharge at which the polynomial ends")
        sheet.let("H3", inlet.headwater(high), "length", f"D*(3 {_slope_term(inlet)})", why=_FIT)
        sheet.describe("H3", what="the headwater at which the polynomial ends")
        sheet.say("Above that the inlet acts as an orifice:")
        formula = "D/2 + (H3 - D/2)*(Q/Q3)^2"
    else:
        sheet.say("HY-8 fits a polynomial in x to the laboratory tests of this inlet:")
        divisor = "D^2.5" if inlet.culvert.width is None else "(b*D^1.5)"
        why = "Inlets of one shape behave alike when the discharge is scaled by their size."
        sheet.let(
            "x",
            inlet.flow_factor(discharge),
            "number",
            f"Ku*Q/{divisor}",
            what="the flow factor of the inlet",
            why=why,
            perhaps="X",
        )
        constant, *others = POLYNOMIALS[inlet.name]
        terms = [str(constant)]
        for power, coefficient in enumerate(others, 1):
            size = f"{abs(coefficient):.9f}".rstrip("0")
            variable = "x" if power == 1 else f"x^{power}"
            terms.append(f"{'+' if coefficient > 0 else '-'} {size}*{variable}")
        formula = f"D*({' '.join(terms)} {_slope_term(inlet)})"
    sheet.let(
        "Hi",
        inlet.headwater(discharge),
        "length",
        formula,
        what="the headwater under inlet control",
        why=_FIT,
        also="HWi HWic",
        perhaps="H HW",
        spread=HAND_SPREAD,
    )


def _write_hand_equation(sheet: Sheet, inlet: InletControl, barrel: Barrel) -> None:
    constants, discharge = inlet.constants, barrel.discharge
    headwater = inlet.hand_headwater(discharge)
    if headwater <= barrel.critical_depth:  # at a very low flow the slope term outweighs the rest
        return
    for symbol, value in zip(("K", "M", "c", "Y"), constants[1:5], strict=True):
        sheet.know(symbol, value, "number")
        sheet.describe(symbol, what=f"the constant {symbol} of the inlet, from HDS-5")
    sheet.say("As a check, HDS-5's hand equations use the discharge intensity X:")
    intensity, state, slope = inlet.intensity(discharge), inlet.state(discharge), _slope_term(inlet)
    sheet.let(
        "X", intensity, "number", "Ku*Q/(A*sqrt(D))", what="the discharge intensity", perhaps="x"
    )
    if state == "submerged":
        sheet.say("X is 4 or more, so the inlet is submerged:")
        formula = f"D*(c*X^2 + Y {slope})"
    elif state == "transition":
        sheet.say("The unsubmerged equation at X = 3.5, and the submerged one at X = 4, give")
        sheet.let("Ha", inlet.hand_headwater(discharge * UNSUBMERGED / intensity), "length")
        submerged = inlet.hand_headwater(discharge * SUBMERGED / intensity)
        sheet.let("Hb", submerged, "length", f"D*(c*4^2 + Y {slope})")
        formula = "Ha + (Hb - Ha)*(X - 3.5)/0.5"
    else:
        sheet.say("X is at most 3.5, so the inlet is not submerged:")
        formula = "D*K*X^M"
        if constants.form == 1:
            write_velocity_head(sheet, barrel, barrel.critical_depth, "c")
            formula = f"yc + hvc + D*(K*X^M {slope})"
    what = "the headwater under inlet control, by the hand equations"
    sheet.let(
        "Hhand", headwater, "length", formula, what=what, why=_FIT, perhaps="Hi HWi HWic H HW"
    )
