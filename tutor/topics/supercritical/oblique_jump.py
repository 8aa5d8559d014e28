"""The oblique jump where a wall turns into supercritical flow."""

import math

from solver.notices import Notice
from solver.supercritical.oblique_jump import (
    ObliqueJump,
    detachment_angle,
    is_strong,
    oblique_jump,
    oblique_jump_at,
    oblique_jump_of_height,
    wavelet_angle,
)
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings, wave_working, zones
from tutor.topics.supercritical.wall_sketches import oblique_jump_sketch
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

_DOWNSTREAM = ChuteZone("2", "downstream of the wave front")


def run(values: Values) -> Outcome:
    flow = approach.approach_of(values)
    given = shared_inputs.one_of(values, "angle", "wave_angle", "downstream_depth")
    if given == "angle":
        jump = oblique_jump(flow.froude, values[given])
    elif given == "wave_angle":
        jump = oblique_jump_at(flow.froude, values[given])
    else:
        jump = oblique_jump_of_height(flow.froude, approach.depth_ratio_of(values))
    limit = detachment_angle(flow.froude)
    weak, strong = (oblique_jump(flow.froude, min(jump.angle, limit), s) for s in (False, True))
    warnings = list(jump.warnings)
    if is_strong(jump):
        text = (
            "this is the strong jump, which needs a high tailwater to hold it; the wall alone "
            "causes the weak one, at {angle:angle}"
        )
        warnings.append(Notice(text, angle=weak.wave_angle))
    weak_note = Notice(
        "This is the weak jump, which is the one that forms. A strong jump at {angle:angle}, "
        "with {ratio:number} times the depth, gives the same deflection only if a high tailwater "
        "holds it.",
        angle=strong.wave_angle,
        ratio=strong.depth_ratio,
    )
    return Outcome(
        results={
            "wave_angle": jump.wave_angle,
            "angle": jump.angle,
            **flow.downstream_results(jump.depth_ratio, jump.downstream_froude),
            "energy_loss": flow.depth_at(jump.loss_ratio),
            "max_angle": limit,
            "strong_wave_angle": strong.wave_angle,
            "strong_depth_ratio": strong.depth_ratio,
            "strong_froude": strong.downstream_froude,
            "method": "mass and momentum (Jain 10-7 to 10-10)",
        },
        working=lambda sheet: _working(sheet, flow, jump, given),
        sketch=lambda: oblique_jump_sketch(flow, jump),
        figures=lambda: [_figure(weak, strong)],
        warnings=warnings,
        answer=["wave_angle" if given == "angle" else "angle"],
        hidden=[given],
        notes=[] if is_strong(jump) else [weak_note],
    )


def _working(sheet: Sheet, flow: approach.Approach, jump: ObliqueJump, given: str) -> None:
    zones.write_approach(sheet, flow)
    sheet.heading("The wave front")
    sheet.say("Only the velocity normal to the wave front changes. Write r2 for y2/y1.")
    if given == "angle":
        _write_trials(sheet, jump)
        wave_working.balance_wave_angle(sheet, jump, "Fr1", "beta", "theta")
    if given == "downstream_depth":
        why = "The strength of a jump is measured by the ratio of its two depths."
        sheet.let("r2", jump.depth_ratio, "number", "y2/y1", why=why)
        formula = "asin(sqrt(r2*(r2 + 1)/2)/Fr1)"
        sheet.let("beta", jump.wave_angle, "angle", formula, why=wave_working.NORMAL_MOMENTUM)
    else:
        wave_working.write_depth_ratio(sheet, jump, "Fr1", "beta", "r2")
    sheet.describe("r2", what="the depth ratio y2/y1", perhaps="r Y")
    sheet.describe("beta", what="the angle of the wave front to the approaching flow", also="beta1")
    if given != "angle":
        sheet.let(
            "theta",
            jump.angle,
            "angle",
            "beta - atan(tan(beta)/r2)",
            what="the deflection of the wall",
            why="The normal velocity falls as the depth rises, while that along the wave front is "
            "unchanged, so the flow turns.",
        )
    sheet.heading("The flow downstream")
    sheet.say("The velocity along the wave front is unchanged.")
    ratio, froude = jump.depth_ratio, jump.downstream_froude
    formula = "Fr1*cos(beta)/(cos(beta - theta)*sqrt(r2))"
    sheet.let("Fr2", froude, "number", formula, why=wave_working.TANGENTIAL_VELOCITY)
    spread = zones.CHART_SPREAD if given == "angle" else 0.0
    zones.write_zone(sheet, flow, _DOWNSTREAM, ratio, froude, APPROACH, spread)
    zones.write_velocity(sheet, flow, _DOWNSTREAM, ratio, froude)
    wave_working.define_normal_froude(sheet, jump, APPROACH, "beta", "Frnormal1")
    sheet.define(
        "mu",
        wavelet_angle(flow.froude),
        "angle",
        "asin(1/Fr1)",
        what="the angle of a very small wave in the approaching flow",
        perhaps="beta0 mu1",
    )
    if flow.depth:
        sheet.let(
            "dE",
            flow.depth * jump.loss_ratio,
            "length",
            "(y2 - y1)^3/(4*y1*y2)",
            what="the loss of energy in the jump",
            why="The loss is that of an ordinary hydraulic jump between the same depths.",
        )
        _define_components(sheet, jump, flow.depth, flow.gravity)


def _define_components(sheet: Sheet, jump: ObliqueJump, depth: float, gravity: float) -> None:
    """Define the velocities normal to the wave front and along it."""
    velocity = jump.upstream_froude * math.sqrt(gravity * depth)
    normal, along = velocity * math.sin(jump.wave_angle), velocity * math.cos(jump.wave_angle)
    for at, where, value, formula in (
        ("1", "upstream", normal, "V1*sin(beta)"),
        ("2", "downstream", normal / jump.depth_ratio, "V2*sin(beta - theta)"),
    ):
        what = f"the velocity normal to the wave front, {where} of it"
        sheet.define(f"Vn{at}", value, "velocity", formula, what=what, perhaps=f"V{at}n Vn u{at}")
    what = "the velocity along the wave front"
    sheet.define(
        "Vt", along, "velocity", "V1*cos(beta)", what=what, perhaps="Vt1 Vt2 V1t V2t v1 v2"
    )
    sheet.define(
        "Frnormal2",
        normal / jump.depth_ratio / math.sqrt(gravity * depth * jump.depth_ratio),
        "number",
        "Fr2*sin(beta - theta)",
        what="the Froude number normal to the wave front, downstream of it",
        perhaps="Fn2 Frn2 F2n Fr2n",
    )
    what = "the discharge across a unit length of the wave front"
    sheet.define("qn", normal * depth, "unit_discharge", "Vn1*y1", what=what, perhaps="q")


def _write_trials(sheet: Sheet, jump: ObliqueJump) -> None:
    froude, deflection = jump.upstream_froude, jump.angle
    sheet.say(
        "Momentum gives r2 = (√(1 + 8·(Fr1·sin(beta))²) - 1)/2, and continuity gives "
        "r2 = tan(beta)/tan(beta - theta). By trial:"
    )

    def by_momentum(beta: float) -> float:
        return oblique_jump_at(froude, beta).depth_ratio

    columns = [
        ("r2, momentum", "number", by_momentum),
        ("r2, continuity", "number", lambda beta: math.tan(beta) / math.tan(beta - deflection)),
    ]
    limits = max(deflection * (1 + 1e-9), wavelet_angle(froude)), math.pi / 2
    wave_working.write_angle_trials(sheet, "beta", jump.wave_angle, columns, limits)


def _figure(weak: ObliqueJump, strong: ObliqueJump) -> Figure:
    height = math.sin(weak.wave_angle) / math.sin(strong.wave_angle)
    items = [
        plan_drawings.turned_wall(weak.angle, 1),
        plan_drawings.ray("second", (0, 0), weak.wave_angle, 1, "weak jump"),
        plan_drawings.ray("critical", (0, 0), strong.wave_angle, height, "strong"),
    ]
    return plan_drawings.plan_figure(items, "number")


CALCULATION = Calculation(
    name="oblique-jump",
    summary="The oblique jump at a wall in supercritical flow",
    description="Finds the angle of the standing wave front, and the flow downstream of it, where "
    "a vertical wall turns sharply into supercritical flow. Give the wall's angle. To find that "
    "angle instead, give the wave angle or the downstream depth. With --froude and no depth, the "
    "results are ratios.",
    keywords="oblique jump standing wave front shock wall deflection supercritical detachment",
    inputs=(
        *approach.WALL_INPUTS,
        approach.angle_input("angle", "Wall angle", "the deflection into the flow", "theta"),
        approach.angle_input(
            "wave_angle", "or Wave angle", "or the angle of the wave front", "beta"
        ),
        Quantity(
            "downstream_depth", "or Depth y2", "or the depth downstream of the jump", symbol="y2"
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("wave_angle", "Wave angle", "angle"),
        Result("angle", "Wall angle", "angle"),
        *approach.DOWNSTREAM,
        Result("energy_loss", "Energy loss", "length"),
        Result("max_angle", "Detachment angle", "angle"),
        Result("strong_wave_angle", kind="angle"),
        Result("strong_depth_ratio", kind="number"),
        Result("strong_froude", kind="number"),
        approach.METHOD,
    ),
    example={"depth": "0.5", "velocity": "9", "angle": "12"},
    run=run,
)
