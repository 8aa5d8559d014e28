"""The straight-walled contraction that cancels its waves."""

import math
from collections.abc import Callable

from solver.errors import NoSolution
from solver.supercritical.contraction import (
    StraightContraction,
    contraction_at_angle,
    straight_contraction,
)
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings, wave_working, zones
from tutor.topics.supercritical.wall_sketches import contraction_sketch
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

_WALLS = ChuteZone("2", "beside the converging walls")
_THROAT = ChuteZone("3", "in the throat", "2")
_CONTINUITY = "The throat carries the same discharge as the approach, and b·V·y is b·Fr·√g·y^1.5."


def run(values: Values) -> Outcome:
    flow, width = approach.approach_of(values, "discharge"), values["width"]
    given = shared_inputs.one_of(values, "throat_width", "angle")
    solve = contraction_at_angle if given == "angle" else straight_contraction
    design = solve(flow.froude, width, values[given])

    def working(sheet: Sheet) -> None:
        zones.write_approach(sheet, flow)
        zones.define_width(sheet, flow, width)
        if given == "throat_width":
            _write_trials(sheet, design)
        _write_design(sheet, flow, design)
        if given == "throat_width":
            sheet.balance("theta", "b1/b3 = (r2*r3)^1.5*Fr3/Fr1", _CONTINUITY)
            sheet.describe("theta", what="the deflection of each wall", spread=0.03)

    walls = plan_drawings.tapered_walls(width, design.throat_width, design.length)
    return Outcome(
        results={
            "angle": design.angle,
            "throat_width": design.throat_width,
            "length": design.length,
            **flow.downstream_results(design.depth_ratio, design.second.downstream_froude),
            "wall_depth": flow.depth_at(design.first.depth_ratio),
            "crossing": design.crossing,
            "first_wave_angle": design.first.wave_angle,
            "second_wave_angle": design.second.wave_angle,
            "method": "wave fronts end on the throat's corners (Jain 10-23, 10-24)",
        },
        working=working,
        sketch=lambda: contraction_sketch(flow, design),
        figures=lambda: [
            plan_drawings.plan_figure([*walls, *plan_drawings.contraction_fronts(design)])
        ],
        warnings=design.warnings,
        answer=["throat_width" if given == "angle" else "angle", "length"],
        hidden=[given],
    )


def _write_trials(sheet: Sheet, design: StraightContraction) -> None:
    sheet.heading("The wall angle")
    sheet.say("Each angle cancels its waves in one throat, b3. By trial, with the steps below:")

    def at(angle: float) -> StraightContraction:
        return contraction_at_angle(design.first.upstream_froude, design.width, angle)

    try:
        high = at(design.angle + math.radians(1)).angle
    except NoSolution:
        high = design.angle
    columns: list[tuple[str, str, Callable[[float], float]]] = [
        ("beta1", "angle", lambda angle: at(angle).first.wave_angle),
        ("Fr2", "number", lambda angle: at(angle).first.downstream_froude),
        ("beta2", "angle", lambda angle: at(angle).second.wave_angle),
        ("Fr3", "number", lambda angle: at(angle).second.downstream_froude),
        ("y3/y1", "number", lambda angle: at(angle).depth_ratio),
        ("b3", "length", lambda angle: at(angle).throat_width),
    ]
    wave_working.write_angle_trials(sheet, "theta", design.angle, columns, (0, high))


def _write_design(sheet: Sheet, flow: approach.Approach, design: StraightContraction) -> None:
    first, second = design.first, design.second
    sheet.heading("The oblique jump from each corner")
    wave_working.write_oblique_jump(sheet, first, APPROACH, _WALLS, 1)
    zones.write_zone(sheet, flow, _WALLS, first.depth_ratio, first.downstream_froude, APPROACH)
    sheet.heading("The oblique jump beyond the centre line")
    wave_working.write_oblique_jump(sheet, second, _WALLS, _THROAT, 2)
    zones.write_zone(sheet, flow, _THROAT, design.depth_ratio, second.downstream_froude, _WALLS)
    wave_working.write_overall_ratio(sheet, _THROAT, design.depth_ratio, ("r2", "r3"))
    sheet.heading("The throat")
    sheet.let("b3", design.throat_width, "length", "b1*Fr1/(Fr3*(r2*r3)^1.5)", why=_CONTINUITY)
    sheet.describe("b3", what="the width of the throat", perhaps="b2")
    sheet.say("The walls and the wave fronts reach it after the same length:")
    sheet.let(
        "L",
        design.length,
        "length",
        "(b1 - b3)/(2*tan(theta))",
        what="the length of the contraction",
        why="Each straight wall takes up half of the change in width.",
    )
    sheet.let("L", design.length, "length", "(b1/tan(beta1) + b3/tan(beta2 - theta))/2")
    what = "the distance to where the wave fronts cross"
    sheet.define("L1", design.crossing, "length", "b1/(2*tan(beta1))", what=what, perhaps="x x1")
    rest, what = design.length - design.crossing, "the distance from the crossing to the throat"
    sheet.define("L2", rest, "length", "b3/(2*tan(beta2 - theta))", what=what, perhaps="x2")
    what = "the length of the contraction, from the wave fronts"
    sheet.define("Lwaves", design.length, "length", "L1 + L2", what=what, perhaps="L2")
    what = "the length of the contraction, from the walls"
    sheet.define("Lwalls", design.length, "length", "L", what=what, perhaps="L1")


CALCULATION = Calculation(
    name="contraction",
    summary="Design a supercritical contraction",
    description="Designs straight walls whose oblique jumps cross and end on the corners of the "
    "throat, so that supercritical flow leaves with no standing waves. Give the throat's width, or "
    "the angle of the walls. The design suits one Froude number. For walls that are already built, "
    "use reflected-fronts.",
    keywords="contraction chute narrowing straight wall cancel waves transition supercritical",
    inputs=(
        *approach.CHUTE_INPUTS,
        Quantity("throat_width", "Throat width", "the width downstream", symbol="b3"),
        approach.angle_input(
            "angle", "or Wall angle", "or the deflection angle of each wall", "theta"
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("angle", "Wall angle", "angle"),
        Result("throat_width", "Throat width", "length"),
        Result("length", "Length", "length"),
        *approach.DOWNSTREAM,
        Result("wall_depth", "Depth at the walls", "length"),
        Result("crossing", "Waves cross at", "length"),
        Result("first_wave_angle", kind="angle"),
        Result("second_wave_angle", kind="angle"),
        approach.METHOD,
    ),
    example={"depth": "0.4", "velocity": "10", "width": "6", "throat_width": "4"},
    run=run,
)
