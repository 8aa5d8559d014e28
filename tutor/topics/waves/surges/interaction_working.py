"""The working for surges that meet, and for a surge that is reflected."""

from collections.abc import Collection

from solver.waves.surges.interactions import SurgeInteraction
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.waves.states import define_zone
from tutor.topics.waves.surges import working
from tutor.topics.waves.surges.wave_equations import WaveEquations
from tutor.topics.waves.surges.wave_teaching import describe_wave

_SMALL_SURGES = 0.03
"""The spread of the hand method that takes V ± 2c to be constant across a surge."""


def write_meeting(
    sheet: Sheet, flow: SurgeInteraction, given: Collection[str], time: float
) -> None:
    """Write two surges, their meeting at a time if the gap is `given`, and the waves that leave."""
    relations, (first, second) = flow.pattern.medium, flow.incident
    working.write_initial_flow(sheet, relations, first.ahead, "0", given)
    waves = [
        WaveEquations(relations, first, "0", "1", "1", "first"),
        WaveEquations(relations, second, "0", "2", "2", "second"),
    ]
    for equations in waves:
        working.write_wave(sheet, equations)
    if "gap" in given:
        _write_place_of_meeting(sheet, time, first.speed)
    where = "between the surges before they meet"
    define_zone(sheet, relations, first.ahead, "0", where, "o", "1 2 3")
    define_zone(sheet, relations, first.behind, "1", "behind the first surge", "u", "2 3 a A L")
    define_zone(sheet, relations, second.behind, "2", "behind the second surge", "d", "1 3 b B R")
    if len(flow.pattern.waves) == 2:
        upstream, downstream = flow.pattern.waves
        waves.append(WaveEquations(relations, upstream, "1", "m", "u", "new upstream"))
        waves.append(WaveEquations(relations, downstream, "2", "m", "d", "new downstream"))
        working.write_middle(sheet, waves[2], waves[3])
        define_zone(sheet, relations, flow.water, "m", "after the surges meet", "3 4 5", "f")
        sheet.describe("Vm", also="middle_velocity")
        sheet.describe("ym", spread=_SMALL_SURGES / 3)
        sheet.describe(
            "Vm", spread=_SMALL_SURGES, floor=0.002 * relations.celerity(flow.water.depth)
        )
    for equations in waves:
        describe_wave(sheet, equations, "1 2 3 4 u d", _SMALL_SURGES)
    sheet.describe("V1", spread=_SMALL_SURGES)
    sheet.describe("V2", spread=_SMALL_SURGES)


def _write_place_of_meeting(sheet: Sheet, time: float, speed: float) -> None:
    sheet.heading("The meeting")
    sheet.let(
        "tm",
        time,
        "time",
        "L/(Vw1 - Vw2)",
        what="the time at which the surges meet",
        why="Between them, the two surges cover the gap.",
        perhaps="t T",
    )
    sheet.let(
        "xm",
        speed * time,
        "length",
        "Vw1*tm",
        what="the distance that the first surge travels before they meet",
        why="A surge travels at a constant speed.",
        perhaps="x X x1",
    )


def write_reflection(
    sheet: Sheet, flow: SurgeInteraction, given: Collection[str], time: float
) -> None:
    """Write a surge, its arrival at a time if the length is `given`, and its reflection."""
    relations, (wave,) = flow.pattern.medium, flow.incident
    incident = WaveEquations(relations, wave, "0", "1", "i", "incident")
    working.write_initial_flow(sheet, relations, wave.ahead, "0", given)
    working.write_wave(sheet, incident)
    if "length" in given:
        sheet.let(
            "ta",
            time,
            "time",
            "L/abs(Vwi)",
            what="the time that the surge takes to reach the boundary",
            why="A surge travels at a constant speed.",
            perhaps="t T t1",
        )
    define_zone(sheet, relations, wave.ahead, "0", "ahead of the incident surge", "o 1", "2")
    define_zone(sheet, relations, wave.behind, "1", "behind the incident surge", "2", "i")
    describe_wave(sheet, incident, "1", _SMALL_SURGES)
    sheet.heading("At the boundary")
    if not flow.pattern.waves:
        sheet.say("The outflow is supercritical, so the reservoir's level has no effect.")
        return
    reflected = WaveEquations(relations, flow.pattern.waves[0], "1", "r", "r", "reflected")
    if flow.end == "closed":
        working.write_stopping_wave(sheet, reflected)
        sheet.mistake(
            "yr",
            lambda: wave.behind.depth + wave.height,
            "That doubles the height of the surge, which holds only for a very low one.",
        )
        sheet.describe("yr", spread=_SMALL_SURGES / 3)
    else:
        _write_reservoir(sheet, flow, reflected)
    where = "at the boundary after the reflection"
    define_zone(sheet, relations, reflected.wave.behind, "r", where, "2 3", "f e w")
    describe_wave(sheet, reflected, "2 3", _SMALL_SURGES)


def _write_reservoir(sheet: Sheet, flow: SurgeInteraction, reflected: WaveEquations) -> None:
    water, section = flow.water, reflected.relations.section
    if water.depth == flow.incident[0].ahead.depth:
        why = "The reservoir keeps its level, so the depth falls back to what it was."
        formula = "y0"
    else:
        why = "The reservoir can draw the outflow down to critical flow, and no further."
        formula = "((abs(V1) + 2*sqrt(g*y1))/3)^2/g" if section.rectangular else ""
    sheet.say(why)
    sheet.let("yr", water.depth, "length", formula, why=why)
    working.write_wave(sheet, reflected)
    shared_working.write_geometry(sheet, section, water.depth, "A", "r")
    sheet.let("Qr", reflected.relations.discharge(water), "discharge", "Ar*Vr")
    sheet.describe("Vr", spread=_SMALL_SURGES)
