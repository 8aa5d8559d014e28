"""An erodible channel, designed by its permissible velocity."""

import math
from dataclasses import replace
from functools import partial

from solver.notices import Notice
from solver.uniform.design import permissible_sections
from solver.uniform.friction import Chezy, Friction, Manning
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.uniform.design_results import FREEBOARD, RESULTS, DesignedChannel
from tutor.topics.uniform.sketches import design_sketch
from tutor.units.notation import typeset

_VERY_WIDE = 50
"""A ratio of bed width to depth above this draws a warning."""


def run(values: Values) -> Outcome:
    friction = shared_inputs.friction_of(values)
    flow, limit, slope, side_slope = (
        values[n] for n in ("discharge", "velocity", "slope", "side_slope")
    )
    designs = permissible_sections(flow, limit, slope, friction, side_slope, values["gravity"])
    channel = DesignedChannel.of(designs[0], friction, values)
    depths = [design.depth for design in designs]
    widths = [design.section.flat_bed_width for design in designs]
    warnings, notes = [*channel.flow.warnings], [Notice(FREEBOARD)]
    if len(designs) > 1:
        other = "A narrow section has the same velocity: {width:length} wide, {depth:length} deep."
        notes.insert(0, Notice(other, width=widths[1], depth=depths[1]))
    if widths[0] > _VERY_WIDE * depths[0]:
        warnings.append(
            Notice(
                "the bed is {ratio:number} times as wide as the water is deep; a flatter slope "
                "with drops, or a lining, would give a more compact channel",
                ratio=widths[0] / depths[0],
            )
        )
    labels = [("Q", flow, "discharge"), ("S0", slope, "slope"), ("V", limit, "velocity")]
    return Outcome(
        results={**channel.results(), "depths": depths, "widths": widths},
        working=partial(_working, channel, friction, values, len(designs)),
        figures=lambda: [channel.figure()],
        sketch=lambda: design_sketch("Earth channel", designs[0].section, depths[0], labels),
        warnings=warnings,
        answer=["depth", "width"],
        hidden=["side_slope", "velocity"],
        notes=notes,
    )


def _working(
    channel: DesignedChannel, friction: Friction, values: Values, count: int, sheet: Sheet
) -> None:
    section, depth = channel.design.section, channel.design.depth
    law, formula = shared_working.velocity_formula(sheet, friction), ""
    if isinstance(friction, Manning):
        unit = "1.486*" if sheet.display.system == "us" else ""
        formula = f"(n*V/({unit}sqrt(S0)))^(3/2)"
    elif isinstance(friction, Chezy):
        formula = "V^2/(C^2*S0)"
    sheet.heading("The area and perimeter that the velocity requires")
    sheet.say("Solve V = {law} for R.", law=typeset(law))
    sheet.let("R", section.hydraulic_radius(depth), "length", formula)
    why = "The friction law must give the permissible velocity on this slope."
    sheet.balance("R", f"V = {law}", why)
    why = "By continuity, the area must pass the discharge at the permissible velocity."
    sheet.let("A", section.area(depth), "area", "Q/V", why=why)
    perimeter = section.wetted_perimeter(depth)
    sheet.let(
        "P", perimeter, "length", "A/R", why="The hydraulic radius is the area over the perimeter."
    )
    sheet.heading("The section with that area and perimeter")
    sheet.say("Eliminating b leaves cz·y² - P·y + A = 0. Take the smaller root.")
    coefficient = 2 * math.hypot(1, values["side_slope"]) - values["side_slope"]
    sheet.let(
        "cz",
        coefficient,
        "number",
        "2*sqrt(1 + z^2) - z",
        what="the coefficient of y² in the equation for the depth",
        why="Find b from the perimeter of a trapezoid, and put it in the formula for the area.",
    )
    sheet.let("y", depth, "length", "2*A/(P + sqrt(P^2 - 4*cz*A))", what="the depth")
    why = "The trapezoid must have both that area and that wetted perimeter."
    sheet.balance("y", "cz*y^2 + A = P*y", why)
    why = "The bed width is whatever gives a trapezoid of this depth its area."
    sheet.let("b", section.flat_bed_width, "length", "A/y - z*y", why=why, also="B")
    channel.define_flow(sheet, friction, values)
    sheet.describe("V", what="the permissible velocity", also="Vmax Vp Vperm")
    _define_larger_root(sheet, channel, coefficient, is_possible=count > 1)
    if count == 1:
        sheet.say("The larger root gives no other section with a bed.")


def _define_larger_root(
    sheet: Sheet, channel: DesignedChannel, coefficient: float, is_possible: bool
) -> None:
    """The larger root is a design too, unless its bed width is negative."""
    section, depth = channel.design.section, channel.design.depth
    area, side_slope = section.area(depth), section.named_dimensions.get("side_slope", 0.0)
    root = area / (coefficient * depth)
    width = area / root - side_slope * root
    what = "the larger root for the depth, which gives a narrow section"
    if not is_possible:
        what = "the larger root for the depth, which leaves no room for a bed"
    formula = "(P + sqrt(P^2 - 4*cz*A))/(2*cz)"
    sheet.define("ydeep", root, "length", formula, what=what, also="y", perhaps="y1 y2")
    what = "the bed width at the larger root"
    sheet.define(
        "bdeep", width, "length", "A/ydeep - z*ydeep", what=what, also="b B", perhaps="b1 b2"
    )
    sheet.describe("y", perhaps="y1 y2")
    sheet.describe("b", perhaps="b1 b2")


CALCULATION = Calculation(
    name="design",
    summary="Size an earth channel by its permissible velocity",
    description="Finds the trapezoid in which a discharge flows uniformly at the greatest "
    "velocity that its soil can withstand. Any wider bed is slower, and so is safe too.",
    keywords="design permissible allowable velocity erodible unlined earth canal scour size",
    inputs=(
        shared_inputs.DISCHARGE,
        Quantity(
            "velocity", "Max velocity", "the permissible velocity", "-V", "V", True, "velocity"
        ),
        replace(shared_inputs.SIDE_SLOPE, required=True),
        shared_inputs.SLOPE,
        *shared_inputs.FRICTION,
        shared_inputs.GRAVITY,
    ),
    results=(*RESULTS, Result("depths", kind="length"), Result("widths", kind="length")),
    example={
        "discharge": "12",
        "velocity": "0.9",
        "side_slope": "2",
        "slope": "1:2000",
        "manning": "0.025",
    },
    run=run,
)
