"""The expansion fan where a wall turns away from supercritical flow."""

from solver.errors import NoSolution
from solver.notices import Notice
from solver.supercritical.fans import (
    WallFan,
    corner_fans,
    turning_function,
    wall_fan,
    wall_fan_of_height,
)
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings, wave_working, zones
from tutor.topics.supercritical.wall_sketches import fan_sketch
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

_DOWNSTREAM = ChuteZone("2", "downstream of the fan")


def run(values: Values) -> Outcome:
    sought, (fan, *others) = _solve(values)
    flow = (
        approach.Approach(fan.upstream_froude, values["depth"], values["gravity"])
        if sought == "upstream_velocity"
        else approach.approach_of(values)
    )
    other_solution = "another approach flow, at Fr = {froude:number}, falls by the same amount"
    return Outcome(
        results={
            **flow.downstream_results(fan.depth_ratio, fan.downstream_froude),
            "upstream_velocity": flow.velocity_at(1, flow.froude),
            "angle": -fan.angle,
            "first_wave_angle": fan.first_wave_angle,
            "last_wave_angle": fan.last_wave_angle,
            "max_angle": turning_function(flow.froude),
            "method": "constant energy (Jain 10-21, 10-22)",
        },
        working=lambda sheet: _working(sheet, flow, fan, sought),
        sketch=lambda: fan_sketch(flow, fan),
        figures=lambda: [
            plan_drawings.plan_figure(
                [plan_drawings.turned_wall(fan.angle, 1), *plan_drawings.fan_rays(fan, 1)], "number"
            )
        ],
        warnings=[Notice(other_solution, froude=other.upstream_froude) for other in others],
        answer=[sought if flow.depth else "depth_ratio"],
        hidden={"angle", "upstream_velocity"} - {sought},
    )


def _solve(values: Values) -> tuple[str, tuple[WallFan, ...]]:
    """Return the name of the result that is sought, and every fan that fits."""
    has_flow = any(name in values.given for name in approach.FLOW_NAMES)
    if not has_flow and {"angle", "downstream_depth"} <= set(values.given):
        return "upstream_velocity", corner_fans(values["angle"], approach.depth_ratio_of(values))
    froude = approach.approach_of(values).froude
    if shared_inputs.one_of(values, "angle", "downstream_depth") == "angle":
        return "downstream_depth", (wall_fan(froude, -values["angle"]),)
    if (ratio := approach.depth_ratio_of(values)) >= 1:
        raise NoSolution("the surface falls where a wall turns away: for a rise, use oblique-jump")
    return "angle", (wall_fan_of_height(froude, ratio),)


def _working(sheet: Sheet, flow: approach.Approach, fan: WallFan, sought: str) -> None:
    ratio, froude = fan.depth_ratio, fan.downstream_froude
    zones.write_approach(sheet, flow)
    if sought == "upstream_velocity":
        sheet.say("This is found by trial: the lines below must return the wall's angle.")
        zones.write_velocity(sheet, flow, APPROACH, 1.0, flow.froude)
    sheet.heading("Through the fan")
    sheet.say("The turning function T falls by the angle that the wall turns away.")
    wave_working.write_turning(sheet, APPROACH, flow.froude)
    if sought == "downstream_depth":
        wave_working.write_fan(sheet, fan, _DOWNSTREAM)
        zones.write_zone(sheet, flow, _DOWNSTREAM, ratio, froude, APPROACH)
    else:
        formula = "sqrt((Fr1^2 + 2)*y1/y2 - 2)"
        sheet.let("Fr2", froude, "number", formula, why=wave_working.CONSTANT_ENERGY)
        zones.define_zone(sheet, flow, _DOWNSTREAM, ratio, froude)
        sheet.define("r2", ratio, "number", "y2/y1", what="the depth ratio y2/y1", perhaps="r")
        wave_working.write_turning(sheet, _DOWNSTREAM, froude)
        sheet.let("theta", -fan.angle, "angle", "T1 - T2", why=wave_working.TURNING)
        sheet.describe("theta", what="the angle by which the wall turns away")
    if sought == "upstream_velocity":
        sheet.balance("Fr1", "T1 - T2 = theta", wave_working.TURNING)
        sheet.describe("Fr1", spread=zones.CHART_SPREAD)
    wave_working.define_outward_turn(sheet, fan.angle)
    zones.write_velocity(sheet, flow, _DOWNSTREAM, ratio, froude)
    sheet.heading("The wave angles at the edges of the fan")
    wave_working.write_wavelet_angle(sheet, "beta1", APPROACH, fan.first_wave_angle)
    wave_working.write_wavelet_angle(sheet, "beta2", _DOWNSTREAM, fan.last_wave_angle)
    sheet.define(
        "betalast",
        fan.last_wave_angle + fan.angle,
        "angle",
        "beta2 - theta",
        what="the angle of the last wave to the approaching flow",
        perhaps="beta2",
    )


CALCULATION = Calculation(
    name="corner",
    summary="The expansion fan at a corner in supercritical flow",
    description="Finds the flow past a corner at which a vertical wall turns away from "
    "supercritical flow. Give two of the velocity, the angle and the downstream depth. Each "
    "wave angle is measured from the flow beside it.",
    keywords="corner fan expansion negative deflection wavelets Prandtl Meyer supercritical",
    inputs=(
        *approach.WALL_INPUTS,
        approach.angle_input("angle", "Wall angle", "the deflection away from the flow", "theta"),
        Quantity(
            "downstream_depth",
            "Downstream depth",
            "the depth downstream of the corner",
            symbol="y2",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        *approach.DOWNSTREAM,
        Result("upstream_velocity", "Upstream velocity", "velocity"),
        Result("angle", "Wall angle", "angle"),
        Result("first_wave_angle", "First wave angle", "angle"),
        Result("last_wave_angle", "Last wave angle", "angle"),
        Result("max_angle", "Max deflection", "angle"),
        approach.METHOD,
    ),
    example={"depth": "0.6", "velocity": "8", "angle": "12"},
    run=run,
)
