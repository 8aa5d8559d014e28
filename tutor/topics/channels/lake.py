"""The `lake` calculation: flow from a lake into a long channel, or through a short one."""

from functools import cache, partial

from solver.basics.flow_state import flow_state
from solver.channels.channel import Channel
from solver.channels.lake import (
    DeliveryCurve,
    Entrance,
    LakeOutflow,
    delivery_curve,
    lake_outflow,
)
from solver.channels.solve import solve_channel
from solver.energy.critical import critical_depth
from solver.energy.lake_entrance import entrance_discharge
from solver.errors import NoSolution
from solver.numerics.roots import Function
from solver.profiles.boundaries import DepthBoundary, LakeBoundary, OverfallBoundary
from solver.profiles.reach import Reach
from solver.sections.section import Section
from solver.uniform.friction import Friction
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Mark, Rule, Series
from tutor.topics.channels.channel import channel_figures
from tutor.topics.channels.channel_sketch import channel_sketch
from tutor.topics.channels.description import describe, outline
from tutor.topics.channels.lake_sketch import lake_sketch
from tutor.topics.channels.lake_teaching import describe_lake, entrance_formula, teach_long_channel
from tutor.topics.channels.working import profile_table, write_channel
from tutor.topics.common import shared_inputs, shared_working

_EXPLANATIONS = {
    "critical": "The channel is steep for this discharge, so the entrance is the control. "
    "The flow is critical there, and falls towards normal depth along an S2 curve.",
    "normal": "The channel is mild for this discharge, so its friction is the control. "
    "The flow is uniform from the entrance on.",
}


def run(values: Values) -> Outcome:
    section = shared_inputs.section_of(values)
    friction = shared_inputs.friction_of(values, section)
    if "length" in values.given:
        return _run_short_channel(values, section, friction)
    if "downstream_depth" in values.given:
        raise InputError("--downstream-depth needs the channel's --length")
    outflow = lake_outflow(
        section,
        values["head"],
        values["slope"],
        friction,
        values["entrance_loss"],
        values["gravity"],
    )
    first = outflow.entrances[0]
    if first.control == "critical":
        slope_class, critical = "steep", first.state.depth
    else:
        slope_class, critical = "mild", critical_depth(section, first.discharge, values["gravity"])
    return Outcome(
        results={
            "discharge": first.discharge,
            "depth": first.state.depth,
            "velocity": first.state.velocity,
            "froude": first.state.froude,
            "slope_class": slope_class,
            "control": first.control,
            "critical_depth": critical,
            "critical_slope": outflow.critical_slope,
            "discharges": [each.discharge for each in outflow.entrances],
        },
        working=partial(_write_long_channel, values, section, friction, outflow),
        sketch=lambda: lake_sketch(values["head"], first),
        figures=lambda: [_entrance_figure(values, section, friction, first)],
        warnings=outflow.warnings,
        notes=[_EXPLANATIONS[first.control]],
    )


def _write_long_channel(
    values: Values, section: Section, friction: Friction, outflow: LakeOutflow, sheet: Sheet
) -> None:
    if sheet.record:
        teach_long_channel(sheet, values, section, friction, outflow)
    first, gravity = outflow.entrances[0], values["gravity"]
    by_energy = partial(
        entrance_discharge, section, values["head"], values["entrance_loss"], gravity
    )
    limits = 0.0, min(values["head"], section.max_depth)

    def write_discharge(entrance: Entrance, subscript: str) -> None:
        shared_working.write_geometry(sheet, section, entrance.state.depth, "A", subscript)
        if section.breaks:
            sheet.know(f"alpha{subscript}", entrance.state.energy_coefficient, "number")
        formula = entrance_formula(section, subscript)
        sheet.let(f"Q{subscript}", entrance.discharge, "discharge", formula)

    critical = first if first.control == "critical" else outflow.spill
    if critical:
        sheet.heading("Suppose that the channel is steep")
        if section.rectangular:
            sheet.say("The entrance is then critical, with a velocity head of half the depth:")
            sheet.let("yc", critical.state.depth, "length", "2*H/(3 + ke)")
        else:
            sheet.say("The entrance is then critical for the discharge that the lake delivers:")
            columns: list[tuple[str, str, Function]] = [
                ("Q", "discharge", by_energy),
                ("Fr", "number", lambda y: flow_state(section, by_energy(y), y, gravity).froude),
            ]
            sheet.trials("yc", critical.state.depth, columns, (0.0, 0.999 * limits[1]))
        write_discharge(critical, "c")
        sheet.say("The friction slope of that flow is the least bed slope that can carry it away:")
        threshold = friction.friction_slope(
            section, critical.state.depth, critical.discharge, gravity
        )
        sheet.let("Sc", threshold, "slope")
        if values["slope"] >= threshold:
            sheet.say("The bed slope is at least that, so it is steep.")
        else:
            sheet.say("The bed slope is less, so it is not steep.")
    if first.control == "normal":
        sheet.heading("Uniform flow from the entrance")
        sheet.say("Find by trial the depth at which the energy equation and uniform flow agree:")
        columns = [
            ("Q by energy", "discharge", by_energy),
            (
                "Q by friction",
                "discharge",
                lambda y: friction.uniform_discharge(section, y, values["slope"], gravity),
            ),
        ]
        sheet.trials("yn", first.state.depth, columns, limits)
        write_discharge(first, "n")


def _entrance_figure(
    values: Values, section: Section, friction: Friction, entrance: Entrance
) -> Figure:
    head, gravity = values["head"], values["gravity"]
    top = min(head, section.max_depth)
    depths = [top * (1 - (1 - i / 60) ** 2) for i in range(1, 61)]
    by_energy = [
        (entrance_discharge(section, head, values["entrance_loss"], gravity, y), y) for y in depths
    ]
    by_friction = [
        (friction.uniform_discharge(section, y, values["slope"], gravity), y) for y in depths
    ]
    items: list[Item] = [
        Series("water", by_energy, "head"),
        Series("normal", by_friction, "uniform"),
        Mark("control", entrance.discharge, entrance.state.depth, entrance.control),
    ]
    greatest = max(discharge for discharge, _ in by_energy)
    x, y = Axis("Q", "discharge", 0, 1.4 * greatest), Axis("y", low=0, high=1.1 * top)
    return Figure("At the entrance", x, y, items)


def _run_short_channel(values: Values, section: Section, friction: Friction) -> Outcome:
    tailwater, gravity = values.get("downstream_depth", float), values["gravity"]
    channel = Channel(
        (Reach(values["length"], values["slope"], section, friction),),
        LakeBoundary(values["head"], values["entrance_loss"]),
        DepthBoundary(tailwater, lake=True) if tailwater else OverfallBoundary(),
    )
    flow = solve_channel(channel, None, gravity)
    profile, reach = flow.solutions[0], flow.reaches[0]
    state = flow_state(section, flow.discharge, profile.upstream_depth, gravity)

    @cache
    def delivery() -> list[DeliveryCurve]:
        try:
            return [delivery_curve(channel, gravity)]
        except NoSolution:  # A lower tailwater gives more discharge than the section can carry.
            return []

    def working(sheet: Sheet) -> None:
        describe_lake(sheet)
        write_channel(flow, sheet)
        if sheet.record:  # the delivery curve is slow to find, and has no step to teach
            sheet.aim_for("Q")
            return
        for curve in delivery():
            sheet.heading("The delivery curve")
            sheet.say(
                "Up to a downstream depth of {threshold:length} the discharge is within 0.1% of "
                "its greatest. At {still:length} the lakes are level.",
                threshold=curve.felt_depth,
                still=curve.still_depth,
            )
            sheet.table(_delivery_table(curve))

    here = Mark("point", flow.discharge, tailwater or 0.0, "here")
    return Outcome(
        results={
            "discharge": flow.discharge,
            "depth": state.depth,
            "velocity": state.velocity,
            "froude": state.froude,
            "slope_class": reach.slope_class,
            "control": profile.controls[0].kind,
            "critical_depth": reach.critical_depth,
            "outline": outline(flow),
            "discharges": [flow.discharge],
        },
        working=working,
        sketch=lambda: channel_sketch(flow, "Q"),
        figures=lambda: [
            *list(channel_figures(flow))[::2],  # These are the figures of elevations.
            *(_delivery_figure(curve, here) for curve in delivery()),
        ],
        tables=lambda: [*map(_delivery_table, delivery()), profile_table(flow)],
        warnings=flow.warnings,
        notes=list(describe(flow)),
    )


def _delivery_table(curve: DeliveryCurve) -> Table:
    headings = [("downstream_depth", "y2", "length"), ("discharge", "Q", "discharge")]
    return Table.from_rows("delivery", "Delivery curve", headings, curve.points)


def _delivery_figure(curve: DeliveryCurve, here: Mark) -> Figure:
    items: list[Item] = [
        Rule("guide", "y", curve.still_depth, "lakes level"),
        Series("water", [(discharge, depth) for depth, discharge in curve.points]),
        here,
    ]
    x = Axis("Q", "discharge", 0, 1.25 * curve.free_discharge)
    return Figure("Delivery curve", x, Axis("y2", low=0, high=1.1 * curve.still_depth), items)


CALCULATION = Calculation(
    name="lake",
    summary="Discharge from a lake, or between two lakes",
    description="Finds the discharge from a lake into a long channel, mild or steep. With a "
    "length, the channel ends in a free overfall or, with a downstream depth, in a second lake; "
    "the table and the last figure are then its delivery curve.",
    keywords="lake reservoir outlet entrance two-lake problem delivery curve canal given head",
    inputs=(
        Quantity(
            "head", "Lake head", "the lake's surface above the bed at the inlet", "", "H", True
        ),
        *shared_inputs.SECTION,
        *shared_inputs.FRICTION,
        shared_inputs.SLOPE,
        Quantity(
            "entrance_loss",
            "Entrance loss",
            "the fraction of the velocity head lost at the entrance",
            symbol="ke",
            kind="number",
            sign="non-negative",
            default=0.0,
        ),
        Quantity("length", "Length", "the channel's length, if it is not very long", symbol="L"),
        Quantity(
            "downstream_depth",
            "Lower lake",
            "the lower lake's surface above the bed at the outlet",
            symbol="y2",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("depth", "Entrance depth", "length"),
        Result("velocity", "Entrance velocity", "velocity"),
        Result("froude", "Entrance Froude", "number"),
        Result("slope_class", "Slope"),
        Result("outline", "Profile"),
        Result("control"),
        Result("critical_depth", kind="length"),
        Result("critical_slope", "Steep from slope", "slope"),
        Result("discharges", kind="discharge"),
    ),
    example={
        "head": "1.8",
        "width": "4",
        "side_slope": "1.5",
        "manning": "0.015",
        "slope": "0.0008",
    },
    run=run,
)
