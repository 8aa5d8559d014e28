"""The working for a bend in a rectangular chute."""

import math

from solver.supercritical.chute_bends import EasedBend, PlainBend
from solver.supercritical.fans import wall_fan, wall_fan_of_height
from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.supercritical import wave_working, zones
from tutor.topics.supercritical.approach import Approach
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

_OUTER = ChuteZone("o", "at the crest on the outer wall", "2 max out outer")
_INNER = ChuteZone("i", "at the trough on the inner wall", "2 3 min in inner")
_LIMIT = ChuteZone("m", "at the greatest depth allowed", "2 max")
_CENTRIPETAL = "The surface slopes across the bend to supply the centripetal acceleration, V²/R."
_CROSSING = "The first wave from the inner wall crosses the chute at the wave angle."


def write_plain_bend(
    sheet: Sheet, values: Values, flow: Approach, bend: PlainBend, radius: float
) -> None:
    """Write the first crest and trough of the cross waves in a simple curve."""
    _write_chute(sheet, values, flow)
    wave_working.write_wavelet_angle(sheet, "beta", APPROACH, bend.wave_angle)
    wave_working.write_turning(sheet, APPROACH, flow.froude)
    sheet.heading("The first crest")
    if "radius" in values.given:
        formula = "atan(b1/((R + b1/2)*tan(beta)))"
        sheet.let("theta0", bend.crest_angle, "angle", formula, why=_CROSSING)
    else:
        _write_least_radius(sheet, values, flow, bend, radius)
    sheet.describe(
        "theta0", what="the angle of the bend to the first crest", perhaps="theta thetao"
    )
    _describe_radius(sheet)
    sheet.let(
        "wavelength",
        bend.wavelength,
        "length",
        "2*b1/tan(beta)",
        why="A wave crosses the chute twice between one crest and the next on the same wall.",
        perhaps="L lambda",
    )
    angle = values.get("angle", float) or math.inf
    turn = min(angle, bend.crest_angle)
    sides = [("outer", _OUTER, turn)]
    if bend.inner_depth:
        sides.append(("inner", _INNER, -turn))
    for side, zone, signed in sides:
        sheet.heading(f"The {side} wall")
        fan = wall_fan(flow.froude, signed)
        wave_working.write_fan(sheet, fan, zone, "theta" if turn == angle else "theta0")
        zones.write_zone(sheet, flow, zone, fan.depth_ratio, fan.downstream_froude, APPROACH)
    sheet.heading("A check")
    sheet.say("In a gentle bend the crest and trough are each about this far from y1:")
    _write_superelevation(sheet, bend.tilt)
    _define_estimates(sheet, values["depth"], bend)


def write_eased_bend(
    sheet: Sheet, values: Values, flow: Approach, bend: EasedBend, radius: float
) -> None:
    """Write the main curve and the transitions of a bend with easement curves or a banked floor."""
    _write_chute(sheet, values, flow)
    sheet.heading("The main curve")
    if "radius" not in values.given:
        why = "The outer edge rises by half of the superelevation, V²·b/(g·R)."
        sheet.let("R", radius, "length", "Fr1^2*y1*b1/(2*(ymax - y1))", why=why)
    _describe_radius(sheet)
    _write_superelevation(sheet, bend.tilt)
    why = "The surface tilts about the centre line."
    what = "the level of the water on the outer wall"
    sheet.let("yo", bend.outer_depth, "length", "y1 + dy/2", what=what, why=why)
    sheet.describe("yo", perhaps=_OUTER.spellings("y"))
    what = "the level of the water on the inner wall"
    sheet.define("yi", bend.inner_depth, "length", "y1 - dy/2", what=what, why=why)
    sheet.describe("yi", perhaps=_INNER.spellings("y"))
    if bend.bank_angle:
        _write_banking(sheet, bend)
    else:
        _write_easements(sheet, flow, bend, radius)
    sheet.describe("Lt", what="the length of each transition", perhaps="L Ls")
    sheet.describe("thetat", what="the angle of each transition", perhaps="theta theta0 thetas")
    if bend.main_angle is not None:
        sheet.say("That leaves the main curve")
        sheet.let(
            "thetac",
            bend.main_angle,
            "angle",
            "theta - 2*thetat",
            what="the angle of the main curve",
            why="The main curve and its two transitions make up the whole bend.",
            perhaps="thetam",
        )
        length, what = radius * bend.main_angle, "the length of the main curve"
        sheet.define("Lc", length, "length", "R*thetac*pi/180", what=what, perhaps="L Lm")


def _write_chute(sheet: Sheet, values: Values, flow: Approach) -> None:
    zones.write_approach(sheet, flow)
    zones.define_width(sheet, flow, values["width"])


def _describe_radius(sheet: Sheet) -> None:
    sheet.describe("R", what="the radius of the centre line", also="rc Rc", perhaps="r rmin Rmin")


def _write_superelevation(sheet: Sheet, tilt: float) -> None:
    what = "the superelevation without cross waves"
    sheet.let("dy", tilt, "length", "Fr1^2*y1*b1/R", what=what, why=_CENTRIPETAL, perhaps="dh dz")
    sheet.define("rise", tilt / 2, "length", "dy/2", what=f"half of {what}", perhaps="dy dh")


def _write_least_radius(
    sheet: Sheet, values: Values, flow: Approach, bend: PlainBend, radius: float
) -> None:
    froude = wall_fan_of_height(
        flow.froude, values["max_depth"] / values["depth"]
    ).downstream_froude
    sheet.say("At the greatest depth allowed, the specific energy is unchanged:")
    sheet.let(
        "Frm",
        froude,
        "number",
        "sqrt((Fr1^2 + 2)*y1/ymax - 2)",
        what=f"the Froude number {_LIMIT.where}",
        why=wave_working.CONSTANT_ENERGY,
        perhaps=_LIMIT.spellings("Fr"),
    )
    wave_working.write_turning(sheet, _LIMIT, froude)
    sheet.let("theta0", bend.crest_angle, "angle", "Tm - T1", why=wave_working.TURNING)
    sheet.let("R", radius, "length", "b1/(tan(theta0)*tan(beta)) - b1/2", why=_CROSSING)


def _define_estimates(sheet: Sheet, depth: float, bend: PlainBend) -> None:
    """Define the rule that cross waves double the superelevation, and the depths that follow."""
    names = "dy dh dymax"
    what = "twice the superelevation, which estimates the height of the crest above the trough"
    sheet.define("dydouble", 2 * bend.tilt, "length", "2*dy", what=what, perhaps=names)
    what = "the estimate of the depth at the crest, from the superelevation"
    sheet.define("ycrest", depth + bend.tilt, "length", "y1 + dy", what=what, also="yo ymax")
    sheet.describe("yo", also="ymax youter")
    what = "the estimate of the depth at the trough, from the superelevation"
    sheet.define("ytrough", depth - bend.tilt, "length", "y1 - dy", what=what, perhaps="yi ymin")
    if bend.inner_depth:
        height, what = (
            bend.outer_depth - bend.inner_depth,
            "the height of the crest above the trough",
        )
        sheet.define("dywaves", height, "length", "yo - yi", what=what, perhaps=names)


def _write_banking(sheet: Sheet, bend: EasedBend) -> None:
    sheet.let(
        "phi",
        bend.bank_angle,
        "angle",
        "atan(dy/b1)",
        what="the angle at which the floor is banked",
        why="A floor that is parallel to the surface turns the flow with no help from the walls.",
        perhaps="theta alpha",
    )
    sheet.heading("Each transition")
    why = "By Knapp's rule, a spiral is 15 times as long as the superelevation is high."
    sheet.let("Lt", bend.transition_length, "length", "15*dy", why=why)
    why = "A spiral's curvature grows evenly, so it turns half as far as the main curve would."
    sheet.let("thetat", bend.transition_angle, "angle", "Lt/(2*R)*180/pi", why=why)


def _write_easements(sheet: Sheet, flow: Approach, bend: EasedBend, radius: float) -> None:
    sheet.heading("Each transition")
    wave_working.write_wavelet_angle(sheet, "beta", APPROACH, math.asin(1 / flow.froude))
    sheet.let(
        "Rt",
        2 * radius,
        "length",
        "2*R",
        what="the radius of each transition",
        why="A curve of twice the radius makes a wave of half the height.",
        also="rt",
    )
    why = "The transition is half a wavelength long, so its wave cancels that of the main curve."
    formula = "atan(b1/((Rt + b1/2)*tan(beta)))"
    sheet.let("thetat", bend.transition_angle, "angle", formula, why=why)
    why = "The length of an arc is its radius times its angle in radians."
    sheet.let("Lt", bend.transition_length, "length", "Rt*thetat*pi/180", why=why)
