"""The best hydraulic section."""

import math
from functools import partial
from typing import cast, get_args

from solver.uniform.design import Shape, best_section
from solver.uniform.friction import Friction, Manning
from tutor.calculator.declaration import Calculation, Outcome, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.uniform.design_results import FREEBOARD, RESULTS, DesignedChannel
from tutor.topics.uniform.sketches import design_sketch
from tutor.topics.uniform.uniform_teaching import FRICTION_LAW

# For each shape: the rule, and formulas for A/y² and R/y where they are not plain numbers.
_RULES = {
    "trapezoid": ("its bed and sides are tangent to a semicircle", "2*sqrt(1 + z^2) - z", ""),
    "rectangle": ("it is twice as wide as it is deep", "", ""),
    "triangle": ("its sides meet at a right angle", "", "1/sqrt(8)"),
    "semicircle": ("it flows half full", "pi/2", ""),
}


def run(values: Values) -> Outcome:
    friction, shape = shared_inputs.friction_of(values), cast(Shape, values.need("shape", str))
    side_slope = values.get("side_slope", float)
    design = best_section(
        values["discharge"], values["slope"], friction, shape, side_slope, values["gravity"]
    )
    channel = DesignedChannel.of(design, friction, values)
    labels = [("Q", values["discharge"], "discharge"), ("S0", values["slope"], "slope")]
    finds_slope = shape == "trapezoid" and side_slope is None
    return Outcome(
        results=channel.results(),
        working=partial(_working, channel, shape, friction, values),
        figures=lambda: [channel.figure()],
        sketch=lambda: design_sketch(
            "Best hydraulic section", design.section, design.depth, labels, finds_slope
        ),
        warnings=channel.flow.warnings,
        answer=["depth", "width", "diameter"],
        notes=[FREEBOARD],
    )


def _working(
    channel: DesignedChannel, shape: Shape, friction: Friction, values: Values, sheet: Sheet
) -> None:
    section, depth, state = channel.design.section, channel.design.depth, channel.flow.state
    rule, area, radius = _RULES[shape]
    law = shared_working.velocity_formula(sheet, friction)
    sheet.heading("The proportions")
    sheet.say("A {shape} has least perimeter for its area when {rule}.", shape=shape, rule=rule)
    if shape == "trapezoid":
        formula = "" if "side_slope" in values.given else "1/sqrt(3)"
        why = "The best of all trapezoids is half a regular hexagon."
        sheet.let("z", section.named_dimensions["side_slope"], "side_slope", formula, why=why)
    sheet.say("Then A = a·y² and R = r·y, with")
    why = f"A {shape} has the least perimeter for its area when {rule}."
    what = "the ratio of the area to the square of the depth"
    sheet.let("a", state.area / depth**2, "number", area, what=what, why=why)
    what = "the ratio of the hydraulic radius to the depth"
    sheet.let("r", section.hydraulic_radius(depth) / depth, "number", radius, what=what, why=why)
    sheet.heading("The size")
    if isinstance(friction, Manning):
        unit = "1.486*" if sheet.display.system == "us" else ""
        sheet.let("y", depth, "length", f"(n*Q/({unit}a*r^(2/3)*sqrt(S0)))^(3/8)")
    else:
        sheet.say("Try depths until A·V is the discharge. That gives")
        sheet.let("y", depth, "length")
    if shape == "semicircle":
        sheet.let(
            "D", section.named_dimensions["diameter"], "length", "2*y", what="the diameter", why=why
        )
    elif shape != "triangle":
        width = "2*y" if shape == "rectangle" else "2*y*(sqrt(1 + z^2) - z)"
        sheet.let("b", section.flat_bed_width, "length", width, why=why, also="B")
    sheet.heading("Check")
    sheet.let("A", state.area, "area", "a*y^2")
    sheet.let("R", section.hydraulic_radius(depth), "length", "r*y")
    sheet.let("V", state.velocity, "velocity", law)
    sheet.let("Q", state.area * state.velocity, "discharge", "A*V")
    channel.define_flow(sheet, friction, values)
    sheet.describe("y", what="the depth", perhaps="r" if shape == "semicircle" else "")
    sheet.describe("A", why="The proportions of the best section give its area.", perhaps="a")
    sheet.describe("R", why="The proportions of the best section give its radius.", perhaps="r")
    sheet.describe("V", why=FRICTION_LAW)
    sheet.balance(
        "y",
        f"Q = A*({law})",
        "With A and R written in terms of the depth, the friction law on the bed slope must give "
        "the discharge.",
    )
    if shape == "trapezoid":
        side = depth * math.hypot(1, section.named_dimensions["side_slope"])
        what = "the length of a wetted side"
        sheet.define("side", side, "length", "y*sqrt(1 + z^2)", what=what, perhaps="L l s")


CALCULATION = Calculation(
    name="best-section",
    summary="The section with least area for a discharge",
    description="Finds the best hydraulic section of a shape: the one that carries a discharge "
    "with the least area and the least lining. A trapezoid is half a hexagon, unless its side "
    "slope is given.",
    keywords="best hydraulic most efficient economical section lining optimum hexagon",
    inputs=(
        shared_inputs.DISCHARGE,
        shared_inputs.SLOPE,
        *shared_inputs.FRICTION,
        Choice("shape", "Shape", "the shape", options=get_args(Shape), default="trapezoid"),
        Quantity(
            "side_slope",
            "Side slope",
            "a trapezoid's side slope, if the soil fixes it",
            "-z",
            "z",
            kind="side_slope",
            sign="non-negative",
        ),
        shared_inputs.GRAVITY,
    ),
    results=RESULTS,
    example={"discharge": "14", "slope": "1:1250", "manning": "0.014", "side_slope": "1.5"},
    run=run,
)
