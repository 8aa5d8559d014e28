"""Oblique jumps that reflect between an angled wall and a straight one."""

from solver.supercritical.crossing_fronts import (
    ReflectedFronts,
    ReflectedWaveFront,
    reflected_fronts,
)
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings, wave_working, zones
from tutor.topics.supercritical.wall_sketches import reflection_sketch
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

_WRITTEN_FRONTS = 8


def run(values: Values) -> Outcome:
    flow, width = approach.approach_of(values, "discharge"), values["width"]
    pattern = reflected_fronts(flow.froude, values["angle"], width, values.get("length", float))
    last, table = pattern.fronts[-1], _table(flow, pattern)

    def depth(front: ReflectedWaveFront | None) -> float | None:
        return flow.depth_at(front.depth_ratio if front else 1.0)

    return Outcome(
        results={
            "max_depth": depth(last),
            "depth_ratio": last.depth_ratio,
            "angled_wall_depth": depth(pattern.on_angled_wall),
            "straight_wall_depth": depth(pattern.on_straight_wall),
            "upstream_froude": flow.froude,
            "downstream_froude": last.jump.downstream_froude,
            "length": pattern.length,
            "method": "weak oblique jumps (Jain 10-7 to 10-10)",
        },
        working=lambda sheet: _working(sheet, flow, pattern, width),
        sketch=lambda: reflection_sketch(flow, pattern, width),
        figures=lambda: [plan_drawings.plan_figure(plan_drawings.reflection_plan(pattern, width))],
        tables=lambda: [table],
        warnings=last.jump.warnings,
        notes=[table],
    )


def _table(flow: approach.Approach, pattern: ReflectedFronts) -> Table:
    fronts = pattern.fronts
    ratios = [front.depth_ratio for front in fronts]
    froudes = [front.jump.downstream_froude for front in fronts]
    walls = ["straight" if index % 2 else "angled" for index in range(len(fronts))]
    columns = [
        Column("wall", "from wall", None, walls),
        Column("x", "at x", "length", [front.start[0] for front in fronts]),
        Column("wave_angle", "beta", "angle", [front.jump.wave_angle for front in fronts]),
        Column("froude", "Fr", "number", froudes),
        Column("depth_ratio", "y/y1", "number", ratios),
    ]
    if flow.depth:
        columns.append(Column("depth", "y", "length", list(map(flow.depth_at, ratios))))
        velocities = list(map(flow.velocity_at, ratios, froudes))
        columns.append(Column("velocity", "V", "velocity", velocities))
    return Table("fronts", "Each wave front, and the flow downstream of it", columns)


def _working(sheet: Sheet, flow: approach.Approach, pattern: ReflectedFronts, width: float) -> None:
    zones.write_approach(sheet, flow)
    zones.define_width(sheet, flow, width)
    upstream, ratios = APPROACH, []
    for number, front in enumerate(pattern.fronts[:_WRITTEN_FRONTS], 1):
        zone = ChuteZone(str(number + 1), f"downstream of wave front {number}")
        if number == 1:
            sheet.heading("The oblique jump from the corner")
        else:
            sheet.heading(f"Its reflection from the {'angled' if number % 2 else 'straight'} wall")
        wave_working.write_oblique_jump(sheet, front.jump, upstream, zone, number)
        zones.write_zone(
            sheet, flow, zone, front.depth_ratio, front.jump.downstream_froude, upstream
        )
        ratios.append(f"r{zone.at}")
        if number > 1:
            wave_working.write_overall_ratio(sheet, zone, front.depth_ratio, ratios)
        _write_end(sheet, front, number)
        upstream = zone
    if len(pattern.fronts) > _WRITTEN_FRONTS:
        sheet.say("Each later reflection repeats these steps, from its upstream Froude number.")


def _write_end(sheet: Sheet, front: ReflectedWaveFront, number: int) -> None:
    """Write the distance from the corner at which a wave front reaches the other wall."""
    start, beta = f"x{number - 1}", f"beta{number}"
    if number == 1:
        formula = "b1/tan(beta1)"
    elif number % 2:
        formula = f"{start} + (b1 - {start}*tan(theta))/tan({beta})"
    else:
        formula = f"{start} + (b1 - {start}*tan(theta))/(tan(theta) + tan({beta} - theta))"
    names = f"x L x{number} L{number} x{number + 1}"
    sheet.let(
        f"x{number}",
        front.end[0],
        "length",
        formula,
        what=f"the distance from the corner to the end of wave front {number}",
        why="A wave front runs straight across the chute, at its wave angle to the flow upstream.",
        perhaps=names,
    )
    if number > 1:
        what = f"the distance along the chute that wave front {number} covers"
        span = front.end[0] - front.start[0]
        sheet.define(
            f"dx{number}", span, "length", f"x{number} - {start}", what=what, perhaps=names
        )


CALCULATION = Calculation(
    name="reflected-fronts",
    summary="Oblique jumps reflecting in a converging chute",
    description="One wall of a rectangular chute turns inwards, and its oblique jump reflects from "
    "wall to wall. Finds every wave front, and the depths at the end of the angled wall. If both "
    "walls turn in equally, give half the width and half the discharge, since the centre line acts "
    "as the straight wall.",
    keywords="reflection reflected oblique jump front diamond pattern converging supercritical",
    inputs=(
        *approach.CHUTE_INPUTS,
        approach.angle_input(
            "angle", "Wall angle", "the inward deflection of one wall", "theta", True
        ),
        Quantity(
            "length",
            "Length",
            "the length of the angled wall; by default, until its wave front returns",
            symbol="L",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("max_depth", "Greatest depth", "length"),
        Result("depth_ratio", "Depth ratio", "number"),
        Result("length", "At x", "length"),
        Result("angled_wall_depth", "  on angled wall", "length"),
        Result("straight_wall_depth", "  on straight wall", "length"),
        Result("upstream_froude", "Upstream Froude", "number"),
        Result("downstream_froude", "Downstream Froude", "number"),
        approach.METHOD,
    ),
    example={"depth": "0.5", "velocity": "10", "width": "6", "angle": "6", "length": "32"},
    run=run,
)
