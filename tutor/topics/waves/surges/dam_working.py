"""The working for a dam break.

The subscripts are 0 for the reservoir, t for the tailwater, m for the middle state, d for the site
of the dam and x for the given station.
"""

from solver.waves.surges.dam_break import DamBreak
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.waves.states import define_zone
from tutor.topics.waves.surges import working
from tutor.topics.waves.surges.wave_equations import WaveEquations
from tutor.topics.waves.surges.wave_teaching import describe_wave

_ZONES = "1 2 3"
"""Books number the zones from either end, and from 0 or from 1."""


def write_dam_break(flood: DamBreak, x: float | None, time: float | None, sheet: Sheet) -> None:
    """Write the waves, the flow at the dam, and the flow at a station and a time if given."""
    relations = flood.pattern.medium
    negative = WaveEquations(relations, flood.negative, "0", "m", "u")
    waves = [negative]
    sheet.give("V0", 0.0, "velocity")
    if flood.surge:
        waves.append(WaveEquations(relations, flood.surge, "t", "m"))
        sheet.give("Vt", 0.0, "velocity")
        working.write_middle(sheet, negative, waves[1])
        define_zone(sheet, relations, flood.surge.ahead, "t", "of the tailwater", f"0 {_ZONES} 4 d")
        define_zone(sheet, relations, flood.surge.behind, "m", "behind the surge", _ZONES, "s")
    else:
        sheet.give("ym", 0.0, "length", what="the depth at the tip of the wave")
        working.write_wave(sheet, negative)
    define_zone(sheet, relations, flood.negative.ahead, "0", "in the reservoir", "1 o u", "2 3")
    sheet.describe("y0", perhaps="H H0 h")
    for equations in waves:
        describe_wave(sheet, equations, _ZONES)
    _write_dam(sheet, flood)
    if x:
        _write_arrival(sheet, flood, x)
    if x is not None and time:
        _write_point(sheet, flood, negative, x, time)
    if time and sheet.record:
        _define_positions(sheet, flood, time)


def _write_dam(sheet: Sheet, flood: DamBreak) -> None:
    relations, water = flood.pattern.medium, flood.dam
    sheet.heading("At the dam")
    if flood.critical:
        why = "The negative wave spans the site, where V - c = 0, so the flow is critical."
        sheet.say("The tailwater is no deeper than {limit:length}.", limit=flood.limiting_depth)
        depth, velocity = "4*y0/9", "2*sqrt(g*y0)/3"
        if not relations.section.rectangular:
            depth, velocity = "", "sqrt(g*Ad/Bd)"
    else:
        why = "All of the negative wave runs upstream, so the site is in the middle state."
        sheet.say("The tailwater is deeper than {limit:length}.", limit=flood.limiting_depth)
        depth, velocity = "ym", "Vm"
    sheet.say(why)
    sheet.let("yd", water.depth, "length", depth, why=why)
    shared_working.write_geometry(
        sheet, relations.section, water.depth, "A" if depth else "AB", "d"
    )
    sheet.let("Vd", water.velocity, "velocity", velocity, why=why)
    sheet.let("Qd", flood.discharge, "discharge", "Ad*Vd")
    if not depth:
        sheet.define("omegad", relations.stage(water.depth), "velocity")
        sheet.balance("yd", "Vd + omegad = omega0")
    define_zone(sheet, relations, water, "d", "at the site of the dam", "dam", "c 0 o")
    sheet.conclude(
        "dam_flow",
        "critical" if flood.critical else "subcritical",
        ("subcritical", "critical", "supercritical"),
        "Vtailu",
        what="the regime at the site of the dam",
        why="The flow there is critical if the tail of the negative wave is swept downstream.",
    )


def _front_symbol(flood: DamBreak) -> str:
    return "Vw" if flood.surge else "Vtailu"


def _write_arrival(sheet: Sheet, flood: DamBreak, x: float) -> None:
    sheet.heading("The arrival at the given station")
    sheet.let(
        "ta",
        flood.arrival(x),
        "time",
        f"x/{'Vwu' if x < 0 else _front_symbol(flood)}",
        what="the time at which the first wave reaches the station",
        why="The front of each wave travels from the dam at a constant speed.",
        perhaps="t T",
    )


def _write_point(
    sheet: Sheet, flood: DamBreak, negative: WaveEquations, x: float, time: float
) -> None:
    relations, fan, speed = negative.relations, flood.negative, x / time
    water = flood.pattern.at(x, time)
    sheet.heading("At the given station and time")
    sheet.let(
        "w",
        speed,
        "velocity",
        "x/t",
        what="the speed of the characteristic that reaches the station at that time",
        why="Every wave leaves the dam at time zero, so the flow depends on x/t alone.",
    )
    if speed <= fan.speed:
        why, depth, velocity = "No wave has yet arrived.", "y0", "V0"
    elif speed >= flood.front_speed:
        why, depth, velocity = "No wave has yet arrived.", "yt", "V0"
    elif speed >= fan.tail_speed:
        why, depth, velocity = "That speed lies in the middle state.", "ym", "Vm"
    else:
        why = (
            "That speed lies in the negative wave, on the characteristic with V - c = x/t, and "
            f"{negative.principle()}."
        )
        depth, velocity = "(2*sqrt(g*y0) - w)^2/(9*g)", "2*(sqrt(g*y0) + w)/3"
        if not relations.section.rectangular:
            depth, velocity = "", "w + sqrt(g*Ax/Bx)"
    sheet.say(why)
    sheet.let("yx", water.depth, "length", depth, why=why)
    if not depth:
        shared_working.write_geometry(sheet, relations.section, water.depth, "AB", "x")
    sheet.let("Vx", water.velocity, "velocity", velocity, why=why)
    if not depth:
        sheet.define("omegax", relations.stage(water.depth), "velocity")
        sheet.balance("yx", "Vx + omegax = omega0")
    define_zone(sheet, relations, water, "x", "at the given station and time")
    sheet.describe("Vx", what="the velocity at the given station and time")
    sheet.aim_for("yx", "Vx")


def _define_positions(sheet: Sheet, flood: DamBreak, time: float) -> None:
    edges = [
        ("xu", "Vwu", flood.negative.speed, "leading edge of the negative wave"),
        ("xf", _front_symbol(flood), flood.front_speed, "front of the flood"),
    ]
    if flood.surge:
        edges.append(("xt", "Vtailu", flood.negative.tail_speed, "tail of the negative wave"))
    for symbol, speed_symbol, speed, edge in edges:
        sheet.define(
            symbol,
            speed * time,
            "length",
            f"{speed_symbol}*t",
            what=f"the station of the {edge}",
            why="Each edge travels from the dam at a constant speed.",
            perhaps="x x1 x2 x3 xs L",
        )
