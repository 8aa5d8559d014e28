"""The working for one wave, from whichever of its quantities are known."""

from collections.abc import Collection

from solver.waves.surges.surge import Surge
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.waves.states import define_zone
from tutor.topics.waves.surges import working
from tutor.topics.waves.surges.wave_equations import WaveEquations
from tutor.topics.waves.surges.wave_teaching import add_energy_mistake, describe_wave

_AHEAD = {"velocity", "discharge"}
_BEHIND = {"new_velocity", "new_discharge"}


def write_surge(found: Surge, known: Collection[str], finds_reduction: bool, sheet: Sheet) -> None:
    """Write the working, given the names of the `known` inputs."""
    equations, known = WaveEquations(found.medium, found.wave, "a", "b"), set(known)
    if finds_reduction:
        _write_largest_surge(sheet, equations, known, found)
    else:
        _write_states(sheet, equations, known)
    if found.wave.behind.depth:
        _write_discharges(sheet, equations, known)
    if finds_reduction:
        sheet.let(
            "cut",
            1 - found.new_discharge / found.discharge,
            "number",
            "1 - Qb/Qa",
            what="the fraction by which the discharge may be reduced",
            why="It compares the discharge behind the largest surge with the discharge ahead.",
            perhaps="reduction",
        )
    if equations.is_surge:
        _write_loss(sheet, found)
    if sheet.record:
        _describe(sheet, equations)


def _write_states(sheet: Sheet, equations: WaveEquations, known: set[str]) -> None:
    """Write the depths, the velocities and the speed, each from what is known before it."""
    relations, wave = equations.relations, equations.wave
    knows_ahead, knows_behind = bool(known & _AHEAD), bool(known & _BEHIND)
    is_ahead_given = knows_ahead and "depth" in known
    if is_ahead_given:
        working.write_initial_flow(sheet, relations, wave.ahead, "a", known)
    elif "depth" in known:
        sheet.know("ya", wave.ahead.depth, "length")
    else:
        sheet.heading("The depth ahead")
        if "new_depth" in known:
            if "new_discharge" in known:
                working.write_velocity(sheet, relations, wave.behind, "b")
            working.write_section(sheet, equations, wave.behind, "b")
        sheet.say("Find the depth for which the equations below give the known quantities:")
        sheet.let("ya", wave.ahead.depth, "length")
    if "new_depth" not in known:
        sheet.heading("The depth behind")
        working.write_section(sheet, equations, wave.ahead, "a")
        sheet.say("Try depths in the equations below until one gives the known quantities:")
        if is_ahead_given and wave.behind.depth:
            working.write_depth_behind(sheet, equations)
        else:
            sheet.let("yb", wave.behind.depth, "length")
    working.introduce_wave(sheet, equations)
    if "new_discharge" in known and wave.behind.depth and not sheet.knows("Vb"):
        working.write_velocity(sheet, relations, wave.behind, "b")
    if not is_ahead_given:
        _write_velocity_ahead(sheet, equations, known)
    sheet.let("Vw", wave.speed, "velocity", equations.front_speed())
    if not (knows_behind and wave.behind.depth):
        working.write_velocity_behind(sheet, equations)
    working.write_tail(sheet, equations)

    if not wave.behind.depth or {"depth", "new_depth"} <= known:
        return
    equation = f"Vw = {equations.front_speed()}"
    if knows_ahead and knows_behind:
        equation = f"Vb = {equations.velocity_behind()}"
    why = f"The known quantities must fit the wave's equations: {equations.principle()}."
    sheet.balance("ya" if "new_depth" in known else "yb", equation, why)
    if is_ahead_given and knows_behind:
        add_energy_mistake(sheet, equations, "new_discharge" in known)


def _write_velocity_ahead(sheet: Sheet, equations: WaveEquations, known: set[str]) -> None:
    water, sign = equations.wave.ahead, equations.opposite_sign
    if "velocity" in known:
        sheet.know("Va", water.velocity, "velocity")
    elif "discharge" in known:
        sheet.know("Qa", equations.relations.discharge(water), "discharge")
        working.write_velocity(sheet, equations.relations, water, "a")
    elif known & _BEHIND:
        why = f"The change of velocity follows from the two depths, since {equations.principle()}."
        formula = f"Vb {sign} {equations.velocity_change()}"
        sheet.let("Va", water.velocity, "velocity", formula, why=why)
    else:
        why = "The wave's speed over the ground is its celerity combined with this velocity."
        sheet.let("Va", water.velocity, "velocity", f"Vw {sign} {equations.celerity()}", why=why)


def _write_largest_surge(
    sheet: Sheet, equations: WaveEquations, known: set[str], found: Surge
) -> None:
    working.write_initial_flow(sheet, found.medium, found.wave.ahead, "a", known)
    sheet.heading("The largest surge")
    if found.new_discharge:
        why = "The water behind the largest surge just reaches the top of the walls."
        sheet.say(why)
        sheet.let("yb", found.wave.behind.depth, "length", "H", why=why)
        working.write_wave(sheet, equations)
    else:
        sheet.say("The walls hold even the surge of a complete closure.")
        working.write_stopping_wave(sheet, equations)


def _write_discharges(sheet: Sheet, equations: WaveEquations, known: set[str]) -> None:
    relations, wave = equations.relations, equations.wave
    sides = ((wave.ahead, "a", "discharge"), (wave.behind, "b", "new_discharge"))
    unknown = [(water, at) for water, at, name in sides if name not in known]
    if unknown:
        sheet.heading("The discharge")
    for water, at in unknown:
        if relations.section.rectangular:
            shared_working.write_geometry(sheet, relations.section, water.depth, "A", at)
        sheet.let(f"Q{at}", relations.discharge(water), "discharge", f"A{at}*V{at}")


def _write_loss(sheet: Sheet, found: Surge) -> None:
    sheet.heading("The energy loss, relative to the surge")
    general = "ya - yb + ((Va - Vw)^2 - (Vb - Vw)^2)/(2*g)"
    sheet.let(
        "dE",
        found.energy_loss,
        "length",
        "(yb - ya)^3/(4*ya*yb)" if found.medium.section.rectangular else general,
        what="the loss of energy in the surge",
        why="Relative to the surge the flow is a steady jump, and loses the head that a jump does.",
    )


def _describe(sheet: Sheet, equations: WaveEquations) -> None:
    """Books number the two sides in both orders, so 1 and 2 may each be either side."""
    assert sheet.record
    relations, wave, name = equations.relations, equations.wave, equations.name
    ahead, behind = ("u", "d") if wave.side < 0 else ("d", "u")
    define_zone(sheet, relations, wave.ahead, "a", f"ahead of {name}", f"1 2 {ahead}", "0 o i b")
    define_zone(sheet, relations, wave.behind, "b", f"behind {name}", f"1 2 {behind}", "f s 3 new")
    describe_wave(sheet, equations)
    sheet.describe("Vw", also="wave_speed surge_speed")
    if sheet.record.has("t"):
        sheet.define(
            "x",
            wave.speed * float(sheet.record.latest("t").value),
            "length",
            "Vw*t",
            what=f"the distance that {name} has travelled",
            why="The front travels at a constant speed.",
            perhaps="L s d distance",
        )
    sheet.describe("Vb", also="new_velocity")
    sheet.describe("Qb", also="new_discharge")
    sheet.describe("H", perhaps="h")
