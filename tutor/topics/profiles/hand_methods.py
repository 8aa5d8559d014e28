"""The hand methods of `profile`, each run over the same stretch as the exact curve."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from solver.errors import NoSolution
from solver.notices import Notice
from solver.profiles.direct import IntegrationStep, direct_integration, direct_step
from solver.profiles.river import RiverSection
from solver.profiles.standard_step import river_profile
from solver.profiles.surface import SurfaceProfile
from solver.sections.section import Section
from solver.uniform.friction import Friction
from tutor.calculator.tables import Cell, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure, Point
from tutor.topics.profiles.direct_teaching import (
    define_rows,
    describe_integration,
    teach_direct_steps,
)
from tutor.topics.profiles.flow_teaching import TaughtFlow
from tutor.topics.profiles.step_working import StepWorking, write_section


@dataclass(frozen=True)
class ProfileProblem:
    """A channel, its discharge and its exact curve."""

    section: Section
    discharge: float
    slope: float
    friction: Friction
    gravity: float
    exact: SurfaceProfile

    def taught(self, sheet: Sheet) -> TaughtFlow:
        """The flow, as the tutor is told about it."""
        return TaughtFlow(sheet, self.section, self.discharge, self.friction, self.gravity)

    def write_section(self, sheet: Sheet, depth: float, at: str) -> None:
        """The specific energy and friction slope at a depth."""
        write_section(sheet, self.section, self.discharge, self.friction, depth, self.gravity, at)


@dataclass(frozen=True)
class HandSolution:
    """A method's (x, depth) points from the control on, and what it has to show.

    `teaching` declares its steps to the tutor, as far as the length L or the end depth ye.
    """

    points: Sequence[Point]
    table: Table
    working: Callable[[Sheet], None]
    teaching: Callable[[Sheet], None]
    figures: Callable[[], Sequence[Figure]] = tuple
    warnings: Sequence[Notice] = ()


def by_direct_step(problem: ProfileProblem, depths: Sequence[float]) -> HandSolution:
    """Lengths from the change in specific energy."""
    section = problem.section
    steps = direct_step(
        section, problem.discharge, problem.slope, problem.friction, depths, problem.gravity
    )
    stations = [0.0, *accumulate(step.run for step in steps)]

    def geometry(y: float) -> tuple[float, ...]:
        return y, section.area(y), section.hydraulic_radius(y), problem.discharge / section.area(y)

    first = steps[0]
    rows: list[tuple[Cell, ...]] = [
        (*geometry(depths[0]), first.energies[0], first.friction_slopes[0], None, None, 0.0)
    ]
    for step, x in zip(steps, stations[1:], strict=True):
        energy, slopes = step.energies[1], step.friction_slopes
        rows.append((*geometry(step.depths[1]), energy, slopes[1], sum(slopes) / 2, step.run, x))
    headings = [("depth", "y", "length"), ("area", "A", "area"), ("radius", "R", "length")]
    headings += [("velocity", "V", "velocity"), ("energy", "E", "length")]
    headings += [("friction_slope", "Sf", "slope"), ("mean_friction_slope", "mean Sf", "slope")]
    headings += [("step", "dx", "length"), ("x", "x", "length")]
    table = Table.from_rows("direct_step", "Direct step", headings, rows)

    def working(sheet: Sheet) -> None:
        sheet.heading("The first step")
        for at, depth in zip("12", depths, strict=False):
            sheet.let(f"y{at}", depth, "length")
            problem.write_section(sheet, depth, at)
        for at, energy, slope in zip("12", first.energies, first.friction_slopes, strict=True):
            sheet.know(f"E{at}", energy, "length", 7)  # a difference needs more figures
            sheet.know(f"Sf{at}", slope, "slope", 6)
        sheet.know("S0", problem.slope, "slope")
        sheet.let("dx1", first.run, "length", "(E2 - E1)/(S0 - (Sf1 + Sf2)/2)")
        sheet.heading("Every step; x is negative upstream")
        sheet.table(table)

    def teaching(sheet: Sheet) -> None:
        formula = teach_direct_steps(problem.taught(sheet), steps)
        _ask_length(sheet, abs(stations[-1]), formula)

    return HandSolution(list(zip(stations, depths, strict=True)), table, working, teaching)


def _ask_length(sheet: Sheet, length: float, formula: str) -> None:
    why = "The length of the profile is the sum of the lengths of its steps."
    if formula:
        sheet.ask("L", length, "length", formula, why=why)
    else:
        sheet.tell("L", length, "length", "dx1", why=why)


def by_direct_integration(problem: ProfileProblem, depths: Sequence[float]) -> HandSolution:
    """Lengths from the varied-flow function."""
    steps = direct_integration(
        problem.section, problem.discharge, problem.slope, problem.friction, depths, problem.gravity
    )
    stations = [0.0, *accumulate(step.run for step in steps)]
    rows: list[tuple[Cell, ...]] = []
    for index, step in enumerate(steps):
        for end in (0, 1):
            ratios = (step.u[end], step.v[end] if problem.slope else None)
            values = (*ratios, step.first[end], step.second[end], stations[index + end])
            rows.append((step.depths[end], step.m, step.n, *values))
    first, second = ("F(u,N)", "F(v,J)") if problem.slope else ("F", "G")
    names = {"m": "M", "n": "N", "u": "u", "v": "v", "first": first, "second": second}
    headings = [("depth", "y", "length"), *((n, h, "number") for n, h in names.items())]
    title = "Direct integration"
    table = Table.from_rows("direct_integration", title, [*headings, ("x", "x", "length")], rows)
    if not problem.slope:
        table = Table(table.name, title, [c for c in table.columns if c.name != "v"])

    def working(sheet: Sheet) -> None:
        _write_integration(sheet, problem, steps[0])
        sheet.heading("Both ends of each step; x is negative upstream")
        sheet.table(table)

    def teaching(sheet: Sheet) -> None:
        flow = problem.taught(sheet)
        define_rows(flow, depths, 2)
        describe_integration(flow, steps[0], problem.slope)
        sheet.ask(
            "dx1",
            steps[0].run,
            "length",
            _integral(problem.slope).replace("Sc", "Sfc"),
            what="the length of step 1, which is negative going upstream",
            why="It is the difference between the values of the integral at the two depths.",
            perhaps="dx",
            spread=0.05,
        )
        _ask_length(sheet, abs(stations[-1]), "abs(dx1)" if len(steps) == 1 else "")

    return HandSolution(list(zip(stations, depths, strict=True)), table, working, teaching)


def _integral(slope: float) -> str:
    """The formula for the length of the first step."""
    if not slope:
        return "yc/Sc*(Fv2 - Fv1 - (Fu2 - Fu1))"
    sign = "+" if slope > 0 else "-"
    return f"yn/S0*(u2 - u1 - (Fu2 - Fu1) {sign} (yc/yn)^M*J/N*(Fv2 - Fv1))"


def _write_integration(sheet: Sheet, problem: ProfileProblem, step: IntegrationStep) -> None:
    sheet.heading("The hydraulic exponents")
    sheet.say(
        "At the mean depth, {mean:length}, A³/B varies as y^M and conveyance squared as y^N:",
        mean=sum(step.depths) / 2,
    )
    sheet.let("M", step.m, "number")
    sheet.let("N", step.n, "number")
    sheet.know("S0", problem.slope, "slope")
    sheet.know("yc", problem.exact.critical_depths[0], "length")
    scale = "yn" if problem.slope else "yc"
    if problem.slope:
        sheet.let("J", step.j, "number", "N/(N - M + 1)")
    sheet.heading("The first step")
    if problem.slope > 0:
        sheet.say("With v = u^(N/J), Fu is the varied-flow function F(u, N), and Fv is F(v, J).")
    elif problem.slope < 0:
        sheet.say(
            "On an adverse bed yn is the normal depth for the same slope downhill, and the "
            "varied-flow function is ∫du/(1 + u^N). Fu is F(u, N), and Fv is F(v, J), with "
            "v = u^(N/J)."
        )
        sheet.let("yn", step.scale, "length")
    else:
        sheet.say(
            "On a level bed the integrals are Fu = u^(N + 1)/(N + 1) and "
            "Fv = u^(N − M + 1)/(N − M + 1), which the table calls F and G. Sc is the friction "
            "slope at critical depth."
        )
        sheet.let("Sc", step.slope, "slope")
    sheet.know(scale, step.scale, "length")
    for end, at in enumerate("12"):
        sheet.know(f"y{at}", step.depths[end], "length")
        sheet.let(f"u{at}", step.u[end], "number", f"y{at}/{scale}")
        for symbol, values in (("u", step.u), ("Fu", step.first), ("Fv", step.second)):
            sheet.know(symbol + at, values[end], "number")
    sheet.let("dx1", step.run, "length", _integral(problem.slope))


def standard_steps(problem: ProfileProblem, distances: Sequence[float]) -> StepWorking:
    """The flow at some distances from the control, whose bed is the datum."""
    regime = problem.exact.regime
    xs = sorted(0.0 - distance if regime == "subcritical" else distance for distance in distances)
    sections = [
        RiverSection(x, 0.0 - problem.slope * x, problem.section, problem.friction) for x in xs
    ]
    try:
        river = river_profile(
            sections, problem.discharge, problem.exact.depth, regime, gravity=problem.gravity
        )
    except NoSolution as error:
        if "x" not in error.notice.values:
            raise
        raise NoSolution(
            "no {regime} depth balances the step to x = {x:length}, though the exact curve gets "
            "there: take more --intervals, or end further from critical depth",
            regime=regime,
            x=error.notice.values["x"],
        ) from None
    return StepWorking(sections, river, problem.discharge, problem.gravity)


def by_standard_step(
    problem: ProfileProblem, distances: Sequence[float], ezra: bool
) -> HandSolution:
    """Depths from the balance of total head between each section and the next."""
    steps = standard_steps(problem, distances)
    flows, warnings = [at for _, at in steps.solved], steps.river.warnings
    points = [(at.distance, at.state.depth) for at in flows]

    def teaching(sheet: Sheet) -> None:
        taught = steps.teaching(sheet)
        taught.teach(ezra)
        if taught.rows == len(flows):
            sheet.ask(f"y{taught.rows}", points[-1][1], "length")
        else:
            why = "Each further step is worked in the same way."
            sheet.tell("ye", points[-1][1], "length", f"y{taught.rows}", why=why)

    if ezra:
        table, chart = steps.ezra_table(), lambda: [steps.chart()]
        return HandSolution(points, table, steps.write_ezra, teaching, chart, warnings)
    return HandSolution(
        points, steps.table(flows), steps.write_standard_step, teaching, warnings=warnings
    )
