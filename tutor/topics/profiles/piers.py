"""The rise of the water above bridge piers."""

from dataclasses import replace

from solver.basics.flow_state import flow_state
from solver.energy.critical import critical_depth
from solver.profiles.piers import PIER_SHAPES, PierFlow, pier_flow
from solver.sections.trapezoid import Trapezoid
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Mark, Rule, Series
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.profiles.pier_teaching import gap_force, teach_piers
from tutor.topics.profiles.sketches import piers_sketch


def run(values: Values) -> Outcome:
    section = Trapezoid(values["width"], values.get("side_slope", float) or 0.0)
    discharge, depth, gravity = values["discharge"], values["depth"], values["gravity"]
    if (count := values["count"]) != int(count):
        raise InputError("must be a whole number", "count")
    total, drag = count * values["pier_width"], values.get("drag", float)
    by_shape = shared_inputs.one_of(values, "shape", "coefficient") == "shape"
    factor = PIER_SHAPES[values.need("shape", str)] if by_shape else values["coefficient"]
    flow = pier_flow(section, discharge, depth, total, factor, drag, gravity)
    gap = Trapezoid(section.width - total, section.side_slope)
    if drag and flow.drag_rise is None:
        values.warnings.append("the drag coefficient is not used, since the piers choke the flow")

    def working(sheet: Sheet) -> None:
        if sheet.record:
            teach_piers(sheet, section, values, factor, flow)
        sheet.heading("Downstream of the piers, section 3")
        shared_working.write_state(sheet, section, discharge, depth, gravity, "3")
        shared_working.write_force(sheet, section, discharge, depth, gravity, "3")
        sheet.let("w", total, "length", "N*t")
        sheet.heading("The choking limit")
        sheet.say(
            "Critical flow between the piers has the specific force F3 when they total "
            "{force:length}, and the specific energy E3 when they total {energy:length}. By "
            "momentum, these {verdict}.",
            force=flow.choking_width,
            energy=flow.choking_width_by_energy,
            verdict="choke the flow" if flow.choked else "do not choke the flow",
        )
        if flow.yarnell_rise is not None:
            sheet.heading("By Yarnell")
            sheet.let("K", factor, "number")
            sheet.let("a", flow.blocked, "number", "w/b" if section.rectangular else "w*y3/A3")
            formula = "y3*K*Fr3^2*(K + 5*Fr3^2 - 0.6)*(a + 15*a^4)"
            sheet.let("dy", flow.yarnell_rise, "length", formula)
        _write_momentum(sheet, section, gap, values, flow)

    return Outcome(
        results={
            "rise": flow.rise,
            "upstream_depth": depth + flow.rise,
            "choked": flow.choked,
            "yarnell_rise": flow.yarnell_rise,
            "momentum_rise": flow.momentum_rise,
            "drag_rise": flow.drag_rise,
            "gap_depth": flow.gap_depth,
            "downstream_froude": flow.froude,
            "blocked": flow.blocked,
            "choking_width": flow.choking_width,
            "choking_width_by_energy": flow.choking_width_by_energy,
        },
        working=working,
        sketch=lambda: piers_sketch(flow, discharge, section.width, depth, count, total / count),
        figures=lambda: [_figure(flow, depth, critical_depth(gap, discharge, gravity))],
        warnings=flow.warnings,
        answer=["rise" if flow.choked else "yarnell_rise"],
        hidden=["momentum_rise" if flow.choked else "rise"],
    )


def _write_momentum(
    sheet: Sheet, section: Trapezoid, gap: Trapezoid, values: Values, flow: PierFlow
) -> None:
    discharge, depth, gravity = values["discharge"], values["depth"], values["gravity"]
    # Unless the piers choke the flow, the main estimate is Yarnell's, and has the plain symbols.
    upstream, rise = ("y1", "dy") if flow.choked else ("yum", "dym")
    between = flow_state(gap, discharge, flow.gap_depth, gravity)
    sheet.heading("Between the piers, section 2")
    sheet.say(
        "The flow is critical:"
        if flow.choked
        else "The water presses on the piers' tails at this depth, so the specific force Fg is "
        "F3. By trial:"
    )
    sheet.let("y2", flow.gap_depth, "length")
    sheet.let("b2", gap.width, "length", "b - w")
    sheet.let("A2", between.area, "area", "b2*y2" if gap.rectangular else "(b2 + z*y2)*y2")
    sheet.let("V2", between.velocity, "velocity", "Q/A2")
    if not flow.choked:
        force = flow_state(section, discharge, depth, gravity).specific_force
        sheet.let("Fg", force, "specific_force", gap_force(section, "2"))
    sheet.let("E2", between.energy, "length", "y2 + V2^2/(2*g)")
    sheet.heading("Upstream of the piers, section 1")
    sheet.say("With no loss at their noses, E1 = E2. By trial:")
    sheet.let(upstream, depth + flow.momentum_rise, "length")
    sheet.know(upstream, depth + flow.momentum_rise, "length", 7)
    sheet.know("y3", depth, "length", 7)
    sheet.let(rise, flow.momentum_rise, "length", f"{upstream} - y3")
    if flow.drag_rise is not None:
        sheet.heading("By the drag on the piers")
        sheet.say("F1 − F3 = Cd·w·y1·V1²/(2·g). By trial:")
        sheet.let("yud", depth + flow.drag_rise, "length")
        sheet.let("dyd", flow.drag_rise, "length")


def _figure(flow: PierFlow, depth: float, critical: float) -> Figure:
    """A sketch along the channel. Only its depths are to scale."""
    above, between = depth + flow.rise, flow.gap_depth
    low = min(critical, between) if flow.choked else between
    span = max(above - low, 1e-3 * depth)
    floor, top = max(low - span, 0.0), above + span / 2
    water = [(-2.0, above), (-0.1, above), (0.2, between), (1, between), (1.5, depth), (3, depth)]
    items: list[Item] = [
        Series("wall", [(0, floor), (0, top), (1, top), (1, floor)], "pier"),
        Series("water", water),
        Rule("guide", "y", depth),
        Mark("point", -1.2, above, "y1"),
        Mark("control" if flow.choked else "point", 0.5, between, "yc" if flow.choked else "y2"),
        Mark("point", 2.2, depth, "y3"),
    ]
    x = Axis("pier lengths", "number", -2, 3)
    return Figure("Past the piers (a sketch)", x, Axis("depth", low=floor, high=top), items)


CALCULATION = Calculation(
    name="piers",
    summary="The afflux at bridge piers, and whether they choke the flow",
    description="Finds the backwater of piers in subcritical flow by Yarnell's formula and by "
    "momentum, in a rectangle or trapezoid, with the total width of pier that chokes the flow. "
    "Give the piers' shape, or Yarnell's K.",
    keywords="bridge pier afflux backwater Yarnell choking constriction drag form loss",
    inputs=(
        shared_inputs.DISCHARGE,
        replace(shared_inputs.WIDTH, required=True),
        shared_inputs.SIDE_SLOPE,
        replace(shared_inputs.DEPTH, help="the depth downstream of the piers", required=True),
        Quantity("pier_width", "Pier width", "the width of one pier", "", "t", True),
        Quantity("count", "Piers", "the number of piers", symbol="N", kind="number", default=1.0),
        Choice("shape", "Shape", "the shape of their noses and tails", options=tuple(PIER_SHAPES)),
        Quantity("coefficient", "Yarnell K", "or Yarnell's K", symbol="K", kind="number"),
        Quantity("drag", "Drag", "a drag coefficient: 2 if blunt", symbol="Cd", kind="number"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("rise", "Rise", "length"),
        Result("yarnell_rise", "Rise by Yarnell", "length"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("momentum_rise", "Rise by momentum", "length"),
        Result("drag_rise", "Rise by drag", "length"),
        Result("choked", "Choked"),
        Result("choking_width", "Choking width", "length"),
        Result("choking_width_by_energy", kind="length"),
        Result("gap_depth", kind="length"),
        Result("downstream_froude", "Downstream Froude", "number"),
        Result("blocked", kind="number"),
    ),
    example={
        "discharge": "150",
        "width": "24",
        "depth": "2.8",
        "pier_width": "1.2",
        "count": "3",
        "shape": "round",
    },
    run=run,
)
