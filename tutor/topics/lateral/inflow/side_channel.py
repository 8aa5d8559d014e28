"""A collector with lateral inflow: a side-channel spillway, a gutter or a drain."""

import math
from dataclasses import asdict, replace

from solver.channels.side_channel import SideChannelFlow, side_channel
from solver.errors import HydraulicsError
from solver.lateral.inflow.collector import Collector
from solver.notices import Notice
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.topics.lateral.inflow import description, inputs, tables
from tutor.topics.lateral.inflow.collector_sketch import collector_sketch
from tutor.topics.lateral.inflow.drawings import depth_figure, level_figure, momentum_figure
from tutor.topics.lateral.inflow.working import write_working

_Comparison = tuple[float, float, float, float]
"""The station, the measured depth, the computed depth, and the computed less the measured."""

_MEASURED = (
    ("x", "x", "length"),
    ("measured_depth", "measured", "length"),
    ("depth", "computed", "length"),
    ("error", "error", "length"),
)


def run(values: Values) -> Outcome:
    collector, wall = inputs.collector_of(values)
    flow = _solve(values, collector)
    without_momentum = _without_momentum(values, collector)
    compared = _compare(values, flow)
    measured = []
    if compared:
        measured.append(Table.from_rows("measured", "Measured depths", _MEASURED, compared))

    def working(sheet: Sheet) -> None:
        write_working(sheet, flow, wall)
        for table in measured:
            sheet.heading(table.title)
            sheet.table(table)

    def figures() -> list[Figure]:
        drawn = [depth_figure(flow, [row[:2] for row in compared]), level_figure(flow)]
        if without_momentum:
            drawn.append(momentum_figure(flow, without_momentum))
        return drawn

    return Outcome(
        results={
            **_results(flow),
            **_errors(compared),
            "friction_regime": wall.friction.regime if wall else None,
            "max_depth_without_momentum": without_momentum.surface.deepest[1]
            if without_momentum
            else None,
        },
        working=working,
        sketch=lambda: collector_sketch(flow, values.get("downstream_depth", float)),
        figures=figures,
        tables=lambda: [tables.profile_table(flow, values.display), *measured],
        warnings=flow.warnings,
        answer=["max_depth", "max_depth_x"],
        notes=list(description.describe(flow)),
    )


def _solve(values: Values, collector: Collector) -> SideChannelFlow:
    return side_channel(
        collector,
        inputs.chute_of(values),
        upstream_depth=values.get("upstream_depth", float),
        downstream_depth=values.get("downstream_depth", float),
    )


def _without_momentum(values: Values, collector: Collector) -> SideChannelFlow | None:
    if not (collector.inflow_velocity or collector.supply_level):
        return None
    try:
        return _solve(values, replace(collector, inflow_velocity=0.0, supply_level=None))
    except HydraulicsError as error:
        template = "without the inflow's momentum, " + error.notice.template
        values.warnings.append(Notice(template, **error.notice.values))
        return None


def _results(flow: SideChannelFlow) -> dict[str, object]:
    collector, surface, kinds = flow.collector, flow.surface, description.control_kinds(flow)
    length, first = collector.length, surface.controls[0]
    slopes = (point.slopes[0] for point in surface.singular_points if point.x == first.x)
    return {
        "max_depth": surface.deepest[1],
        "max_depth_x": surface.deepest[0],
        "control": description.CONTROLS[kinds[0]],
        "control_x": first.x,
        "control_depth": first.depth,
        "control_slope": next(slopes, None),
        "upstream_depth": surface.depth_at(0.0),
        "end_depth": surface.depth_at(length),
        "end_discharge": collector.discharge_at(length),
        "end_critical_depth": collector.critical_depth_at(length),
        "jump_x": flow.jumps[0].x if flow.jumps else None,
        "curves": description.curve_names(flow),
        "chute_normal_depth": flow.chute.reaches[0].normal_depth if flow.chute else None,
        "controls": [
            asdict(control) | {"kind": kind}
            for control, kind in zip(surface.controls, kinds, strict=True)
        ],
        "jumps": [asdict(jump) for jump in flow.jumps],
        "singular_points": [
            asdict(point) | {"fate": surface.fate(point)} for point in surface.singular_points
        ],
    }


def _compare(values: Values, flow: SideChannelFlow) -> list[_Comparison]:
    if "measured" not in values.given:
        return []
    from tutor.files.geometry.measured import read_measured
    from tutor.files.source import Source

    measured = read_measured(values.need("measured", Source), values.display.system)
    values.warnings.extend(measured.warnings)
    values.understood.append(f"{len(measured.points)} depths measured")
    rows = []
    for row, x, depth in measured.points:
        try:
            computed = flow.depth_at(x)
        except HydraulicsError as error:
            raise measured.table.error(row, values.display.say(error.notice)) from None
        rows.append((x, depth, computed, computed - depth))
    return rows


def _errors(compared: list[_Comparison]) -> dict[str, float]:
    if not compared:
        return {}
    errors = [row[3] for row in compared]
    worst = max(compared, key=lambda row: abs(row[3]))
    return {
        "rms_error": math.hypot(*errors) / math.sqrt(len(errors)),
        "mean_error": sum(errors) / len(errors),
        "max_error": worst[3],
        "max_error_x": worst[0],
    }


_POINT_FIELDS = (Result("kind"), Result("x", kind="length"), Result("depth", kind="length"))

CALCULATION = Calculation(
    name="side-channel",
    summary="A side-channel spillway, gutter or collector drain",
    description="Finds the control of a channel that gains water evenly along its length, and "
    "traces its surface, with any jump and any chute after it. It ends in a free overfall unless "
    "a tailwater or a chute is given. An error is the computed depth less the measured depth.",
    keywords="spatially varied flow lateral inflow increasing discharge side channel spillway "
    "collector gutter trough launder drain singular point saddle pseudo-normal rain runoff "
    "V-bottom",
    inputs=inputs.INPUTS,
    results=(
        Result("max_depth", "Greatest depth", "length"),
        Result("max_depth_x", "Deepest at x", "length"),
        Result("max_depth_without_momentum", "Greatest if U = 0", "length"),
        Result("control", "Control"),
        Result("control_x", "Control at x", "length"),
        Result("control_depth", "Control depth", "length"),
        Result("control_slope", kind="slope"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("end_depth", "Downstream depth", "length"),
        Result("end_discharge", "Outlet discharge", "discharge"),
        Result("end_critical_depth", kind="length"),
        Result("jump_x", "Jump at x", "length"),
        Result("curves", "Curves"),
        Result("chute_normal_depth", "Chute normal depth", "length"),
        Result("friction_regime", "Friction regime"),
        Result("rms_error", "RMS error", "length"),
        Result("mean_error", "Mean error", "length"),
        Result("max_error", "Worst error", "length"),
        Result("max_error_x", kind="length"),
        Result("controls", fields=_POINT_FIELDS),
        Result(
            "jumps",
            fields=tuple(
                Result(name, kind="length")
                for name in ("x", "upstream_depth", "downstream_depth", "energy_loss")
            ),
        ),
        Result(
            "singular_points",
            fields=(
                *_POINT_FIELDS,
                Result("slopes", kind="slope"),
                Result("inside"),
                Result("fate"),
            ),
        ),
    ),
    example={
        "lateral_inflow": "2.5",
        "length": "80",
        "slope": "0.1",
        "manning": "0.015",
        "width": "6",
        "side_slope": "0.5",
    },
    run=run,
)
