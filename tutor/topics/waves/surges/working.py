"""Lines of working for a wave, in any section."""

from collections.abc import Collection

from solver.waves.relations import WaveRelations
from solver.waves.states import Water, Wave
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.waves.surges.wave_equations import WaveEquations
from tutor.topics.waves.surges.wave_teaching import add_energy_mistake


def write_initial_flow(
    sheet: Sheet, relations: WaveRelations, water: Water, at: str, given: Collection[str]
) -> None:
    """Give a subscript to the flow before any wave, which the inputs named in `given` describe."""
    sheet.know(f"y{at}", water.depth, "length")
    if "discharge" in given:
        sheet.heading("The flow before any wave arrives")
        sheet.know(f"Q{at}", relations.discharge(water), "discharge")
        write_velocity(sheet, relations, water, at)
    elif "velocity" in given:
        sheet.know(f"V{at}", water.velocity, "velocity")
    else:
        sheet.give(f"V{at}", 0.0, "velocity")


def write_velocity(sheet: Sheet, relations: WaveRelations, water: Water, at: str) -> None:
    """Write the velocity of a state whose discharge is known."""
    if not sheet.knows(f"A{at}"):
        shared_working.write_geometry(sheet, relations.section, water.depth, "A", at)
    sheet.let(f"V{at}", water.velocity, "velocity", f"Q{at}/A{at}")


def write_wave(sheet: Sheet, equations: WaveEquations, finds_velocity: bool = True) -> None:
    """Write a wave's speed, from the state ahead and the depth behind, which must be known.

    Unless it `finds_velocity`, the velocity behind must be known too.
    """
    introduce_wave(sheet, equations)
    sheet.know(f"V{equations.ahead}", equations.wave.ahead.velocity, "velocity")
    sheet.let(equations.speed, equations.wave.speed, "velocity", equations.front_speed())
    if finds_velocity:
        write_velocity_behind(sheet, equations)
    write_tail(sheet, equations)


def introduce_wave(sheet: Sheet, equations: WaveEquations) -> None:
    """Write a wave's heading and its principle, and the geometry that its equations use."""
    wave, section = equations.wave, equations.relations.section
    direction = "upstream" if wave.upstream_speed < 0 else "downstream"
    heading = equations.name if equations.title else f"{equations.name} {direction}"
    sheet.heading(heading.capitalize())
    sheet.say(
        "The depth is y{a} = {ahead:length} ahead of it, and y{b} = {behind:length} behind it.",
        a=equations.ahead,
        b=equations.behind,
        ahead=wave.ahead.depth,
        behind=wave.behind.depth,
    )
    if equations.is_surge:
        sheet.say("Relative to the surge the flow is steady, and conserves mass and momentum.")
    else:
        sheet.say(
            "It travels at V {sign} c, and the Riemann invariant V {kept} {stage} is constant "
            "across it.",
            sign=equations.sign,
            kept=equations.opposite_sign,
            stage="2c" if section.rectangular else "omega",
        )
    write_section(sheet, equations, wave.ahead, equations.ahead)
    write_section(sheet, equations, wave.behind, equations.behind)


def write_section(sheet: Sheet, equations: WaveEquations, water: Water, at: str) -> None:
    """Write the properties of the section that a wave's equations need at one of its sides.

    The equations take differences of these, so they keep more figures than they show.
    """
    relations, depth = equations.relations, water.depth
    section = relations.section
    is_written = sheet.knows(f"M{at}" if equations.is_surge else f"omega{at}")
    area = "" if sheet.knows(f"A{at}") else "A"
    if section.rectangular or is_written:
        sheet.know(f"y{at}", depth, "length")
    elif equations.is_surge:
        sheet.say("With M the first moment of the area about the surface:")
        shared_working.write_geometry(sheet, section, depth, f"{area}M", at)
        sheet.know(f"A{at}", section.area(depth), "area")
        sheet.know(f"M{at}", section.first_moment(depth), "specific_force")
    else:
        sheet.say("With the stage variable omega, the integral of g/c over the depth:")
        if depth:
            shared_working.write_geometry(sheet, section, depth, f"{area}B", at)
        sheet.let(f"omega{at}", relations.stage(depth), "velocity")
        sheet.know(f"omega{at}", relations.stage(depth), "velocity", figures=7)


def write_velocity_behind(sheet: Sheet, equations: WaveEquations) -> None:
    """Write the velocity behind a wave whose speed is known."""
    a, b, speed = equations.ahead, equations.behind, equations.speed
    formula = equations.velocity_behind()
    if equations.is_surge:
        size = "y" if equations.relations.section.rectangular else "A"
        formula = f"{speed} + (V{a} - {speed})*{size}{a}/{size}{b}"
    sheet.let(f"V{b}", equations.wave.behind.velocity, "velocity", formula)


def write_tail(sheet: Sheet, equations: WaveEquations) -> None:
    """Write the speed of the trailing edge, if the wave is a negative wave."""
    if equations.is_surge:
        return
    formula = f"V{equations.behind}"
    if equations.wave.behind.depth:
        formula += f" {equations.sign} {equations.small_wave_celerity(equations.behind)}"
    sheet.let(equations.tail, equations.wave.tail_speed, "velocity", formula)


def write_middle(sheet: Sheet, first: WaveEquations, second: WaveEquations) -> None:
    """Write the middle state of a Riemann problem, and then the waves on its two sides."""
    relations, depth = first.relations, f"y{first.behind}"
    sheet.heading("The middle state")
    for equations in (first, second):
        write_section(sheet, equations, equations.wave.ahead, equations.ahead)
    sheet.say(
        "Find by trial the depth {depth} at which the wave on its upstream side and the wave on "
        "its downstream side give the same velocity:",
        depth=depth,
    )
    upstream, downstream = first.wave.ahead, second.wave.ahead
    columns = [
        ("V upstream", "velocity", lambda y: relations.velocity_behind(upstream, y, -1)),
        ("V downstream", "velocity", lambda y: relations.velocity_behind(downstream, y, 1)),
    ]
    sheet.trials(depth, first.wave.behind.depth, columns, (0, relations.section.max_depth))
    write_wave(sheet, first)
    write_wave(sheet, second, finds_velocity=False)
    sheet.balance(
        depth,
        f"{first.velocity_behind()} = {second.velocity_behind()}",
        f"The two waves must leave the same velocity between them: {first.principle()}, and "
        f"{second.principle()}.",
    )


def write_depth_behind(sheet: Sheet, equations: WaveEquations) -> None:
    """Write the trials for the depth behind a wave, with the speed and flow that each gives."""
    relations, wave, at = equations.relations, equations.wave, equations.behind
    ahead, side = wave.ahead, wave.side

    def behind(depth: float) -> Water:
        velocity = relations.velocity_behind(ahead, depth, side)
        return Water(depth, _without_rounding(velocity, wave))

    def speed(depth: float) -> float:
        return ahead.velocity + side * relations.front_celerity(ahead.depth, depth)

    columns = [
        (equations.speed, "velocity", speed),
        (f"V{at}", "velocity", lambda depth: behind(depth).velocity),
        (f"Q{at}", "discharge", lambda depth: relations.discharge(behind(depth))),
    ]
    if relations.section.per_unit_width and not sheet.display.per_width:
        del columns[2]
    if equations.is_surge:
        limits = (ahead.depth, relations.section.max_depth)
        sheet.trials(f"y{at}", wave.behind.depth, columns, limits)
    else:  # The front of a negative wave has the same speed whatever the depth behind it.
        sheet.trials(f"y{at}", wave.behind.depth, columns[1:], (0, ahead.depth))


def write_stopping_wave(sheet: Sheet, equations: WaveEquations) -> None:
    """Write the wave that brings the water to rest against a wall, and the depth that it leaves."""
    at = equations.behind
    write_section(sheet, equations, equations.wave.ahead, equations.ahead)
    sheet.say("No water passes. Try depths until the wave leaves the water at rest:")
    sheet.give(f"V{at}", 0.0, "velocity")
    write_depth_behind(sheet, equations)
    write_wave(sheet, equations, finds_velocity=False)
    sheet.balance(
        f"y{at}",
        f"V{equations.ahead} = {equations.opposite_sign.strip('+')}{equations.velocity_change()}",
        f"The water is brought to rest, and {equations.principle()}.",
    )
    add_energy_mistake(sheet, equations, is_discharge_known=False)


def _without_rounding(velocity: float, wave: Wave) -> float:
    """Return exactly zero for a velocity that differs from zero only by rounding error."""
    return velocity if abs(velocity) > 1e-10 * abs(wave.speed - wave.ahead.velocity) else 0.0
