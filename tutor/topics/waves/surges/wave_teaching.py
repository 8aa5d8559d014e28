"""Tell the tutor the names, the principles and the usual mistakes of one wave."""

from solver.energy.alternate import alternate_depths
from tutor.calculator.working import Sheet
from tutor.topics.waves.states import describe_stage, subscripted
from tutor.topics.waves.surges.wave_equations import WaveEquations

_SPEEDS = "c C w W U V a s cw Cw cs Cs Vs Us Uw"
"""Each of these is the speed of a wave in some book, and something else in another."""


def describe_wave(
    sheet: Sheet, equations: WaveEquations, also: str = "", spread: float = 0.0
) -> None:
    """Describe a wave that has been written, once the states on its sides have been defined.

    `also` has the other subscripts that it may be given. `spread` is that of its speed.
    """
    if not sheet.record:
        return
    wave, tags = equations.wave, f"{equations.tag} {also}"
    names = f"Vw {subscripted('Vw', tags)}"
    possible = f"{_SPEEDS} {subscripted('c w W cw Vs Uw', tags)}"
    sheet.describe(equations.speed, also=names, perhaps=possible, spread=spread)
    sheet.define(
        f"dy{equations.tag}",
        wave.height,
        "length",
        f"y{equations.behind} - y{equations.ahead}",
        what=f"the height of {equations.name}",
        why="A wave's height is the change of depth as it passes.",
        also="surge_height" if equations.is_surge else "wave_height",
        perhaps=f"dy dh h H hs z eta height {subscripted('dy h z', tags)}",
        spread=spread,
    )
    if equations.is_surge:
        _describe_surge(sheet, equations, tags)
    else:
        sheet.describe(equations.tail, also=names, perhaps=possible, spread=spread)
        _describe_negative_wave(sheet, equations)


def add_energy_mistake(sheet: Sheet, equations: WaveEquations, is_discharge_known: bool) -> None:
    """Declare the depth that steady flow would have, with the velocity or discharge behind."""
    relations, ahead, behind = equations.relations, equations.wave.ahead, equations.wave.behind
    section, gravity = relations.section, relations.gravity
    energy = ahead.depth + ahead.velocity**2 / (2 * gravity)

    def depth() -> float:
        discharge = abs(relations.discharge(behind))
        if is_discharge_known and discharge:
            return alternate_depths(section, discharge, energy, gravity).depths[-1]
        return energy - behind.velocity**2 / (2 * gravity)

    sheet.mistake(
        f"y{equations.behind}",
        depth,
        "That conserves energy as if the flow were steady. Across a moving wave it is not.",
    )


def _describe_surge(sheet: Sheet, equations: WaveEquations, tags: str) -> None:
    wave, a, b, speed = equations.wave, equations.ahead, equations.behind, equations.speed
    sheet.describe(speed, what=f"the speed of {equations.name} over the ground")
    _explain(
        sheet,
        speed,
        f"g*(M{b} - M{a}) = A{a}*(V{a} - {speed})*(V{a} - V{b})",
        "Relative to the surge the flow is a steady jump, so momentum and continuity give its "
        "celerity, which is carried along by the water ahead.",
    )
    _explain(
        sheet,
        f"V{b}",
        f"A{a}*(V{a} - {speed}) = A{b}*(V{b} - {speed})",
        "By continuity, the discharge relative to the surge is the same on its two sides.",
    )
    sheet.mistake(
        speed,
        lambda: equations.relations.characteristic(wave.ahead, wave.side),
        "That is the speed of a small wave. A surge of finite height travels faster.",
    )
    area = equations.relations.section.area
    sheet.mistake(
        f"V{b}",
        lambda: wave.ahead.velocity * area(wave.ahead.depth) / area(wave.behind.depth),
        "That is continuity for steady flow. Take the velocities relative to the moving surge.",
    )
    _add_relative_speed_mistakes(sheet, equations)
    _define_relative_flow(sheet, equations, tags)


def _define_relative_flow(sheet: Sheet, equations: WaveEquations, tags: str) -> None:
    """Define the steady jump that an observer sees who moves with the surge."""
    assert sheet.record
    wave, tag, speed = equations.wave, equations.tag, equations.speed
    sides = ((wave.ahead, equations.ahead, "ahead of"), (wave.behind, equations.behind, "behind"))
    for water, at, side in sides:
        relative = abs(water.velocity - wave.speed)
        numbers = f"{at} 1 2"
        sheet.define(
            f"Vrel{at}{tag}",
            relative,
            "velocity",
            f"abs(V{at} - {speed})",
            what=f"the speed of the water {side} {equations.name}, relative to it",
            why="Adding the opposite of the surge's speed to every velocity makes the flow steady.",
            perhaps=f"Vr Vrel {subscripted('Vr Vrel u U W w', numbers)}",
        )
        sheet.define(
            f"Frel{at}{tag}",
            relative / equations.relations.celerity(water.depth),
            "number",
            f"Vrel{at}{tag}/{equations.small_wave_celerity(at)}",
            what=f"the Froude number {side} {equations.name}, relative to it",
            why="It compares the velocity relative to the surge with the celerity of a small wave.",
            also=subscripted("Fr", f"{at} 1 2"),
            perhaps="Fr Frs Frw Frr",
        )
    sheet.describe(f"Vrel{equations.ahead}{tag}", perhaps=f"c C cs cw {subscripted('c', tags)}")


def _describe_negative_wave(sheet: Sheet, equations: WaveEquations) -> None:
    wave, a, b, name = equations.wave, equations.ahead, equations.behind, equations.name
    is_rectangular = equations.relations.section.rectangular
    sheet.describe(
        equations.speed,
        what=f"the speed of the leading edge of {name}",
        why="The leading edge is a small wave in the water ahead, and is carried along by it.",
        perhaps="front head Vf Vfront Vhead",
    )
    sheet.describe(
        equations.tail,
        what=f"the speed of the trailing edge of {name}",
        why="The trailing edge is a small wave in the water behind, and is carried along by it.",
        perhaps="tail Vt Vtail",
        floor=0.004 * abs(wave.speed - wave.ahead.velocity),
    )
    _add_relative_speed_mistakes(sheet, equations)
    describe_stage(sheet, equations.relations, a, f"ahead of {name}")
    describe_stage(sheet, equations.relations, b, f"behind {name}")
    sign = equations.opposite_sign
    ahead, behind = (
        f"V{at} {sign} 2*sqrt(g*y{at})" if is_rectangular else f"V{at} {sign} omega{at}"
        for at in (a, b)
    )
    principle = f"The Riemann invariant {equations.principle()}."
    _explain(sheet, f"V{b}", f"{ahead} = {behind}", principle)
    sheet.define(
        f"J{equations.tag}",
        wave.ahead.velocity - wave.side * equations.relations.stage(wave.ahead.depth),
        "velocity",
        ahead,
        what=f"the Riemann invariant across {name}",
        why=principle,
        perhaps="J K const",
    )
    if not wave.behind.depth:
        sheet.describe(f"V{b}", what="the velocity at the edge of the dry bed", perhaps="V Vw")


def _add_relative_speed_mistakes(sheet: Sheet, equations: WaveEquations) -> None:
    velocity = equations.wave.ahead.velocity
    if not velocity:
        return
    celerity = equations.wave.speed - velocity
    sheet.mistake(
        equations.speed,
        lambda: celerity,
        "That is its speed through the water. The water ahead is moving, and carries it along.",
    )
    sheet.mistake(
        equations.speed,
        lambda: velocity - celerity,
        "That is the other root, for a wave that advances the opposite way through the water.",
    )


def _explain(sheet: Sheet, symbol: str, equation: str, why: str) -> None:
    """Give its governing equation to a step, unless it is found from something else."""
    assert sheet.record
    entry = sheet.record.latest(symbol)
    is_from_discharge = entry.formula.startswith(("Q", "q"))
    if entry.role == "step" and entry.formula and not (entry.balance or is_from_discharge):
        sheet.balance(symbol, equation, why)
