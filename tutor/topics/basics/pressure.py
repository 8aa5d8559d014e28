"""Pressure on a steep or curved bed."""

import math
from dataclasses import replace
from functools import partial

from solver.basics.pressure import BedPressure, bed_pressure
from solver.constants import DENSITY
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity, flag_of
from tutor.calculator.record import TeachingNotes
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Series
from tutor.topics.basics.drawings import over_depth
from tutor.topics.basics.sketches import pressure_sketch
from tutor.topics.common import shared_inputs

_PRESSURE: TeachingNotes = {
    "what": "the pressure on the bed",
    "why": "Pressure is the unit weight of water times the pressure head.",
    "also": "pressure pb",
    "perhaps": "P p0 p2",
}


def _velocity_and_radius(values: Values) -> tuple[float, float | None]:
    """The mean velocity and the signed radius."""
    speeds = [name for name in ("velocity", "unit_discharge") if name in values.given]
    if not {"bucket_radius", "crest_radius"} & set(values.given):
        if speeds:
            raise InputError(
                f"{flag_of(speeds[0])} matters only on a curve: give --bucket-radius or "
                "--crest-radius, or leave it out"
            )
        return 0.0, None
    curve = shared_inputs.one_of(values, "bucket_radius", "crest_radius")
    speed = shared_inputs.one_of(values, "velocity", "unit_discharge")
    velocity = values[speed] if speed == "velocity" else values[speed] / values["depth"]
    radius = values[curve] if curve == "bucket_radius" else -values[curve]
    return velocity, radius


def run(values: Values) -> Outcome:
    depth, angle = values["depth"], 0.0
    if {"angle", "slope"} & set(values.given):
        name = shared_inputs.one_of(values, "angle", "slope")
        angle = values[name] if name == "angle" else math.atan(values[name])
    velocity, radius = _velocity_and_radius(values)
    at_height = partial(bed_pressure, depth, angle, velocity, radius, values["gravity"])
    bed = at_height()

    def figure() -> Figure:
        items: list[Item] = [
            over_depth("water", lambda height: at_height(height).head, depth, "actual"),
            Series("normal", [(depth, 0), (0, depth)], "hydrostatic"),
        ]
        return Figure("Pressure over the depth", Axis("p/γ"), Axis("height", low=0), items)

    return Outcome(
        results={
            "pressure": bed.pressure,
            "pressure_head": bed.head,
            "thin_flow_head": None if radius is None else bed.simple_head,
            "hydrostatic_ratio": bed.head / depth,
            "wall_force": bed.wall_force,
        },
        working=partial(_working, values, bed, angle),
        figures=lambda: [figure()],
        sketch=lambda: pressure_sketch(depth, angle, velocity, radius, bed.pressure),
        warnings=bed.warnings,
    )


def _working(values: Values, bed: BedPressure, angle: float, sheet: Sheet) -> None:
    velocity, radius = _velocity_and_radius(values)
    sheet.know("gamma", DENSITY * values["gravity"], "unit_weight", figures=4)
    sheet.know("theta", angle, "angle")
    sheet.heading("The weight of the water")
    if "slope" in values.given:
        sheet.let("theta", angle, "angle", "atan(S0)")
    sheet.say("The bed carries only the part of the weight that is normal to it.")
    sheet.let("hw", bed.weight_head, "length", "y*cos(theta)")
    _describe_weight(sheet, values["depth"], angle)
    if radius is None or bed.vortex is None:
        sheet.let("p", bed.pressure, "pressure", "gamma*hw", **_PRESSURE)
        sheet.describe("hw", also="pressure_head", perhaps="h")
        what, why = "the force on a side wall", "The pressure falls linearly to 0 at the surface."
        force = bed.wall_force or 0.0
        sheet.let("Fw", force, "unit_force", "p*y/2", what=what, why=why, perhaps="F P")
        return
    sheet.heading("The curve")
    if "unit_discharge" in values.given:
        sheet.let("V", velocity, "velocity", "q/y")
    sheet.say("In a free vortex u = C/r. From the bed's radius R to the surface's, Rs:")
    sheet.let("Rs", abs(radius - values["depth"]), "length", "R - y" if radius > 0 else "R + y")
    sheet.let("C", bed.vortex, "unit_discharge", "V*y/ln(R/Rs)" if radius > 0 else "V*y/ln(Rs/R)")
    sheet.let("hc", bed.curve_head, "length", "C^2/(2*g)*(1/Rs^2 - 1/R^2)")
    sheet.let("h", bed.head, "length", "hw + hc")
    sheet.let("p", bed.pressure, "pressure", "gamma*h", **_PRESSURE)
    sheet.say("A thin flow has nearly one velocity and one radius, which would give")
    sheet.let("ht", bed.simple_head, "length", f"hw {'+' if radius > 0 else '-'} V^2*y/(g*R)")
    _describe_curve(sheet, values, bed, velocity, radius)


def _describe_weight(sheet: Sheet, depth: float, angle: float) -> None:
    why = "The slope is the tangent of the bed's angle."
    sheet.describe("theta", what="the bed's angle to the horizontal", why=why, perhaps="alpha phi")
    sheet.describe(
        "hw",
        what="the pressure head from the water's weight",
        why="The bed carries only the part of the weight that is normal to it.",
        perhaps="hs h",
    )
    if angle:
        what = "the depth, measured vertically"
        vertical = depth / math.cos(angle)
        sheet.define("yv", vertical, "length", "y/cos(theta)", what=what, perhaps="y h")


def _describe_curve(
    sheet: Sheet, values: Values, bed: BedPressure, velocity: float, radius: float
) -> None:
    """Describe the free vortex, and the thin flow that many courses use in its place."""
    depth, gravity, vortex = values["depth"], values["gravity"], bed.vortex or 0.0
    sheet.describe("R", what="the radius of the bed", perhaps="r r1 r2 R1 R2 rb ro")
    sheet.describe("V", why="The mean velocity is the discharge per unit width over the depth.")
    sheet.define("q", velocity * depth, "unit_discharge", "V*y")
    why = "The streamlines are concentric circles, and the surface lies one depth from the bed."
    sheet.describe("Rs", what="the radius of the surface", why=why, perhaps="r1 r2 R1 R2 rs ri")
    why = "The integral of u = C/r over the depth must be the discharge per unit width."
    sheet.describe("C", what="the constant of the free vortex", why=why, perhaps="K k")
    why = "The total head is the same on every streamline, so the slower water has more pressure."
    sheet.describe("hc", what="the pressure head from the curvature", why=why, perhaps="c")
    why = "The heads from the weight and from the curvature add up."
    sheet.describe("h", what="the pressure head on the bed", why=why, also="pressure_head")
    for symbol, at, length, place in (
        ("ub", "R", abs(radius), "the bed"),
        ("us", "Rs", abs(radius - depth), "the surface"),
    ):
        what = f"the velocity at {place}"
        sheet.define(symbol, vortex / length, "velocity", f"C/{at}", what=what, perhaps="u1 u2")
    thin = "in a thin flow, with one velocity and one radius"
    why = "The pressure must also supply the centripetal acceleration V²/R of the whole depth."
    sheet.describe("ht", what=f"the pressure head {thin}", why=why, also="thin_flow_head h")
    what, formula = "the centripetal acceleration", "V^2/R"
    acceleration = velocity**2 / abs(radius)
    sheet.define("an", acceleration, "acceleration", formula, what=what, perhaps="a ac")
    what = f"the pressure head from the curvature {thin}"
    sheet.define("hct", acceleration * depth / gravity, "length", "an*y/g", what=what)
    sheet.describe("hct", perhaps="hc c")
    what = f"the pressure on the bed {thin}"
    pressure = DENSITY * gravity * bed.simple_head
    sheet.define("pt", pressure, "pressure", "gamma*ht", what=what, also="p", perhaps="pb P")


CALCULATION = Calculation(
    name="pressure",
    summary="Pressure on a steep or curved bed",
    description="Finds the pressure on the floor of a steep chute, a bucket or a crest. On a "
    "curve the flow is a free vortex; the simpler answer for a thin flow is given too.",
    keywords="pressure hydrostatic steep chute curvilinear bucket crest spillway vortex suction",
    inputs=(
        replace(shared_inputs.DEPTH, help="the depth, measured normal to the bed", required=True),
        Quantity(
            "angle",
            "Bed angle",
            "the bed's angle to the horizontal, if not level",
            symbol="theta",
            kind="angle",
            sign="any",
        ),
        replace(shared_inputs.SLOPE, help="or its slope, as fall over run", required=False),
        Quantity("bucket_radius", "Bucket radius", "the radius of a concave bed", symbol="R"),
        Quantity("crest_radius", "Crest radius", "or the radius of a convex bed", symbol="R"),
        Quantity(
            "velocity", "Velocity", "the mean velocity on a curve", "-V", "V", kind="velocity"
        ),
        Quantity(
            "unit_discharge",
            "Unit discharge",
            "or the discharge per unit width",
            symbol="q",
            kind="unit_discharge",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("pressure", "Bed pressure", "pressure"),
        Result("pressure_head", "Pressure head", "length"),
        Result("thin_flow_head", "Thin-flow head", "length"),
        Result("hydrostatic_ratio", "Head/depth", "number"),
        Result("wall_force", "Force on wall", "unit_force"),
    ),
    example={"depth": "1.5", "bucket_radius": "12", "velocity": "18"},
    run=run,
)
