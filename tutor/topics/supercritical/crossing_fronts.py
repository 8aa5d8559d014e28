"""The intersection of oblique jumps from opposite walls."""

import math

from solver.supercritical.crossing_fronts import CrossingFronts, crossing_fronts
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings, wave_working, zones
from tutor.topics.supercritical.wall_sketches import crossing_sketch
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

# Books number the sides in either order, and give equal walls only three zones.
_RIGHT = ChuteZone("2", "beside the right wall", "3 R")
_LEFT = ChuteZone("3", "beside the left wall", "2 L")
_RIGHT_AFTER = ChuteZone("4", "downstream of the intersection, on the right", "3 5")
_LEFT_AFTER = ChuteZone("5", "downstream of the intersection, on the left", "3 4")
_DIRECTION_FLOOR = math.radians(0.2)
"""Some books match the two Froude numbers in place of the depths, which shifts the direction."""


def run(values: Values) -> Outcome:
    flow, width = approach.approach_of(values, "discharge"), values["width"]
    pattern = crossing_fronts(flow.froude, values["right_angle"], values["left_angle"])
    x, offset = pattern.crossing(width)
    table = _table(flow, pattern)
    return Outcome(
        results={
            "downstream_depth": flow.depth_at(pattern.depth_ratio),
            "depth_ratio": pattern.depth_ratio,
            "direction": pattern.direction,
            "x": x,
            "offset": offset,
            "upstream_froude": flow.froude,
            "method": "equal depth and direction after the intersection",
        },
        working=lambda sheet: _working(sheet, flow, pattern, width),
        sketch=lambda: crossing_sketch(flow, pattern, width),
        figures=lambda: [plan_drawings.plan_figure(plan_drawings.crossing_plan(pattern, width))],
        tables=lambda: [table],
        warnings=pattern.warnings,
        notes=[table],
    )


def _table(flow: approach.Approach, pattern: CrossingFronts) -> Table:
    zones = (
        ("right", pattern.right, pattern.right.depth_ratio),
        ("left", pattern.left, pattern.left.depth_ratio),
        ("right, after", pattern.right_after, pattern.depth_ratio),
        ("left, after", pattern.left_after, pattern.depth_ratio),
    )
    headings = [
        ("side", "side", None),
        ("angle", "theta", "angle"),
        ("wave_angle", "beta", "angle"),
        ("froude", "Fr", "number"),
        ("depth_ratio", "y/y1", "number"),
    ]
    if flow.depth:
        headings.append(("depth", "y", "length"))
    rows = [
        (side, jump.angle, jump.wave_angle, jump.downstream_froude, ratio, flow.depth_at(ratio))
        for side, jump, ratio in zones
    ]
    return Table.from_rows(
        "fronts", "Each wave front, and the flow downstream of it", headings, rows
    )


def _working(sheet: Sheet, flow: approach.Approach, pattern: CrossingFronts, width: float) -> None:
    zones.write_approach(sheet, flow)
    zones.define_width(sheet, flow, width)
    for side, jump, zone, front, turn in (
        ("right", pattern.right, _RIGHT, 1, "thetaR"),
        ("left", pattern.left, _LEFT, 2, "thetaL"),
    ):
        sheet.heading(f"The oblique jump from the {side} wall")
        sheet.describe(
            turn, what=f"the deflection of the {side} wall", perhaps="theta1 theta2 theta"
        )
        wave_working.write_oblique_jump(sheet, jump, APPROACH, zone, front, turn)
        sheet.describe(f"beta{front}", perhaps=f"beta1 beta2 beta{turn[-1]}")
        zones.write_zone(sheet, flow, zone, jump.depth_ratio, jump.downstream_froude, APPROACH)
    _write_intersection(sheet, pattern, width)
    for side, jump, upstream, zone, formula in (
        ("right", pattern.right_after, _RIGHT, _RIGHT_AFTER, "thetaR - delta"),
        ("left", pattern.left_after, _LEFT, _LEFT_AFTER, "thetaL + delta"),
    ):
        sheet.heading(f"The {side} side is deflected again")
        turn, front = f"theta{zone.at}", int(zone.at) - 1
        sheet.let(
            turn,
            jump.angle,
            "angle",
            formula,
            what=f"the second deflection of the {side} side",
            why="It turns from the direction of its wall to the direction that both sides share.",
            perhaps="theta theta4 theta5",
            floor=_DIRECTION_FLOOR,
        )
        wave_working.write_oblique_jump(sheet, jump, upstream, zone, front, turn)
        sheet.describe(f"beta{front}", perhaps="beta2 beta3 beta4")
        factors = (f"r{upstream.at}", f"r{zone.at}")
        wave_working.write_overall_ratio(sheet, zone, pattern.depth_ratio, factors)
        zones.write_zone(sheet, flow, zone, pattern.depth_ratio, jump.downstream_froude, upstream)
    sheet.balance(
        "delta",
        "r2*r4 = r3*r5",
        "Downstream of the intersection the two streams run side by side, so they have the same "
        "direction and the same depth.",
    )
    sheet.aim_for("y4" if flow.depth else "y4/y1")


def _write_intersection(sheet: Sheet, pattern: CrossingFronts, width: float) -> None:
    x, offset = pattern.crossing(width)
    sheet.heading("The intersection")
    sheet.let(
        "x",
        x,
        "length",
        "b1/(tan(beta1) + tan(beta2))",
        what="the distance from the corners to the intersection",
        why="The wave fronts meet when between them they have crossed the whole width.",
        perhaps="L L1",
    )
    what = "the distance of the intersection from the right corner, across the chute"
    sheet.define("offset", offset, "length", "x*tan(beta1)", what=what)
    sheet.say("Try directions for the flow downstream of it until both sides have the same depth:")
    sheet.let(
        "delta",
        pattern.direction,
        "angle",
        what="the direction of the flow downstream of the intersection, towards the left",
        perhaps="theta3 phi",
        floor=_DIRECTION_FLOOR,
    )
    sheet.define(
        "deltaright",
        -pattern.direction,
        "angle",
        "-delta",
        what="the direction of the flow downstream of the intersection, towards the right",
        perhaps="delta theta3 phi",
        floor=_DIRECTION_FLOOR,
    )


CALCULATION = Calculation(
    name="crossing-fronts",
    summary="The intersection of two oblique jumps in a chute",
    description="Both walls of a rectangular chute turn inwards, at corners that face each other. "
    "Finds where their oblique jumps intersect, and the depth and direction of the flow downstream "
    "of that point. Right and left are as seen looking downstream.",
    keywords="crossing interaction intersecting oblique jumps fronts slip line supercritical",
    inputs=(
        *approach.CHUTE_INPUTS,
        approach.angle_input(
            "right_angle", "Right wall", "the right wall's deflection", "thetaR", True
        ),
        approach.angle_input(
            "left_angle", "Left wall", "the left wall's deflection", "thetaL", True
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("downstream_depth", "Downstream depth", "length"),
        Result("depth_ratio", "Depth ratio", "number"),
        Result("direction", "Direction, to left", "angle"),
        Result("x", "Intersection at x", "length"),
        Result("offset", "From right corner", "length"),
        Result("upstream_froude", "Upstream Froude", "number"),
        approach.METHOD,
    ),
    example={"depth": "0.5", "velocity": "10", "width": "6", "right_angle": "9", "left_angle": "4"},
    run=run,
)
