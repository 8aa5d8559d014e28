"""Tell the tutor how a student classifies a profile, and estimates the exact one by hand."""

import math
from contextlib import suppress

from solver.errors import HydraulicsError
from solver.profiles.direct import DirectStep, direct_step
from solver.profiles.surface import NEARLY_NORMAL
from solver.profiles.zones import same_depth
from tutor.calculator.working import Sheet
from tutor.topics.profiles.direct_teaching import define_rows, teach_direct_steps
from tutor.topics.profiles.fair_lengths import fair_lengths
from tutor.topics.profiles.flow_teaching import (
    NUMBERED,
    among,
    conclude_curve,
    conclude_slope,
    fair_spread,
    has,
)
from tutor.topics.profiles.hand_methods import HandSolution, ProfileProblem, standard_steps
from tutor.topics.profiles.step_teaching import LEVELS

_LENGTH_NAMES = "x X dx Lt Ltotal xtotal distance"
_INTEGRATED = (
    "The exact value comes from integrating the equation of gradually varied flow. A few steps by "
    "hand come close to it, and more steps come closer."
)


def teach(
    sheet: Sheet,
    problem: ProfileProblem,
    hand: HandSolution | None,
    finds_length: bool,
    is_spacing_given: bool,
) -> None:
    """Declare the whole route. Unless the steps were given, a student's will differ from ours."""
    _teach_classification(sheet, problem)
    if not is_spacing_given:
        sheet.leave_open(NUMBERED)
    if finds_length:
        _ask_end_depth(sheet, problem)
    if hand:
        _teach_hand_method(sheet, problem, hand, finds_length, is_spacing_given)
    elif finds_length:
        _teach_exact_length(sheet, problem)
    else:
        _teach_exact_depth(sheet, problem)
    for at in "12":
        _define_gradient(sheet, problem.slope, at)


def _define_gradient(sheet: Sheet, slope: float, at: str) -> None:
    """Define dy/dx and dx/dy as properties of a state, unless it is critical or uniform."""
    record = sheet.record
    if not (record and record.has(f"Fr{at}") and record.has(f"Sf{at}")):
        return
    excess = slope - float(record.latest(f"Sf{at}").value)
    margin = 1 - float(record.latest(f"Fr{at}").value) ** 2
    if abs(margin) < 1e-3 or abs(excess) < 1e-3 * abs(slope) or not excess:
        return
    top, bottom = f"(S0 - Sf{at})", f"(1 - Fr{at}^2)"
    gradients = (
        ("dydx", excess / margin, f"{top}/{bottom}", "the rate at which the depth changes"),
        ("dxdy", margin / excess, f"{bottom}/{top}", "the distance for a unit change of depth"),
    )
    for stem, value, formula, what in gradients:
        sheet.define(stem + at, value, "number", formula, what=what, spread=0.02)
        entry = record.latest(stem + at)
        entry.state, entry.stems = record.latest(f"Fr{at}").state, [stem]


def _teach_hand_method(
    sheet: Sheet,
    problem: ProfileProblem,
    hand: HandSolution,
    finds_length: bool,
    is_spacing_given: bool,
) -> None:
    hand.teaching(sheet)
    station, depth = hand.points[-1]
    if finds_length:
        _describe_length(sheet, problem, abs(station), is_spacing_given)
    else:
        spread = fair_spread(depth, [problem.exact.end_depth], 0.0, 0.05)
        _describe_end_depth(sheet, problem, depth, 0.0 if is_spacing_given else spread)


def _teach_classification(sheet: Sheet, problem: ProfileProblem) -> None:
    """Declare the critical and the normal depth, the control's state, and the type of the curve."""
    exact, flow = problem.exact, problem.taught(sheet)
    critical = min(exact.critical_depths, key=lambda y: abs(y - exact.depth))
    flow.ask_critical_depth(critical)
    sheet.describe("yc", also="critical_depth")
    what = "the critical slope"
    why = "It is the friction slope of this discharge at the critical depth."
    critical_slope = problem.friction.friction_slope(
        problem.section, critical, problem.discharge, problem.gravity
    )
    if has(sheet, "S0"):
        sheet.define("Sc", critical_slope, "slope", "Sfc", what=what, why=why)
    else:
        sheet.ask("S0", problem.slope, "slope", "Sfc", what=what, why=why, also="Sc")
    flow.ask_normal_depth(problem.slope)
    conclude_slope(sheet, "slope_class", exact.slope_class, "yn yc")
    flow.define(exact.depth, "1", "at the control")
    conclude_curve(sheet, "curve", exact.curve, "slope_class y1")
    sheet.leave_open(LEVELS)
    if has(sheet, "Fr1"):
        flow.define_conjugate(exact.depth, "1", "sq", "the depth at the control", "")


def _ask_end_depth(sheet: Sheet, problem: ProfileProblem) -> None:
    """Declare the depth at which a length is measured, unless it is given."""
    exact, what = problem.exact, "the depth at the end of the profile"
    if has(sheet, "ye"):
        return
    ratio = exact.end_depth / exact.limit if exact.limit else 0.0
    if exact.fate == "normal" and math.isclose(abs(ratio - 1), NEARLY_NORMAL, rel_tol=1e-3):
        why = "A profile only approaches normal depth, so by custom it ends within 1% of it."
        formula = f"{ratio:.2f}*yn" if len(exact.normal_depths) == 1 else ""
        sheet.ask("ye", exact.end_depth, "length", formula, what=what, why=why)
    else:
        sheet.define("ye", exact.end_depth, "length", what=what)


def _teach_exact_length(sheet: Sheet, problem: ProfileProblem) -> None:
    """Lead to the length by a few direct steps, whose sum is then compared with the exact one."""
    exact = problem.exact
    estimate = ""
    if steps := _direct_steps(problem, _hand_depths(sheet, problem)):
        formula, estimate = teach_direct_steps(problem.taught(sheet), steps), "Lh"
        sheet.ask(
            estimate,
            _length_of(steps),
            "length",
            formula,
            what="the length of the profile by these steps",
            why="The length of the profile is the sum of the lengths of its steps.",
            spread=0.02,
        )
    else:
        define_rows(problem.taught(sheet), [exact.depth, exact.end_depth], 1)
    sheet.tell("L", exact.length, "length", f"curve {estimate}", why=_INTEGRATED)
    _describe_length(sheet, problem, exact.length, is_spacing_given=False)


def _describe_length(
    sheet: Sheet, problem: ProfileProblem, length: float, is_spacing_given: bool
) -> None:
    """Make the length L the goal, and admit the lengths that other choices of steps give."""
    exact, spread = problem.exact, 0.03
    ranges: tuple[tuple[float, float], ...] = ()
    if not is_spacing_given and length:
        ranges = fair_lengths(problem, length, _hand_depths(sheet, problem))
        spread = max(abs(end - 1) for each in ranges for end in each)
        single = _length_of(_direct_steps(problem, _equal_depths(problem, 1)))
        if single and not any(low <= single / length <= high for low, high in ranges):
            what = "the length by a single direct step, which is a rough estimate"
            sheet.define(
                "Lsingle", single, "length", what=what, also="L", perhaps="dx x", spread=0.02
            )
    what = "the length of the profile"
    sheet.describe("L", what=what, also="length", perhaps=_LENGTH_NAMES, spread=spread)
    sheet.describe("L", ranges=ranges)
    if exact.regime == "subcritical":
        what = "the station of the end of the profile"
        sheet.define("xe", -length, "length", "-L", what=what, also="L", spread=spread)
        sheet.describe("xe", perhaps=_LENGTH_NAMES, ranges=ranges)
    if length != exact.length:
        what = "the exact length of the profile"
        sheet.define("Lexact", exact.length, "length", what=what, also="exact_length L")
    sheet.aim_for("L")


def _teach_exact_depth(sheet: Sheet, problem: ProfileProblem) -> None:
    """Lead to the end depth by two standard steps, and then compare that with the exact one."""
    exact = problem.exact
    estimates = []
    for count in (1, 2):
        with suppress(HydraulicsError):
            steps = standard_steps(problem, [exact.length * i / count for i in range(count + 1)])
            estimates.append(steps.solved[-1][1].state.depth)
            if count == 2:
                steps.teaching(sheet).teach()
                sheet.describe("y3", what="the depth at the end of these steps")
    spread = fair_spread(exact.end_depth, estimates, 0.0, 0.05)
    sheet.tell("ye", exact.end_depth, "length", among(sheet, "curve y3"), why=_INTEGRATED)
    _describe_end_depth(sheet, problem, exact.end_depth, spread)


def _describe_end_depth(sheet: Sheet, problem: ProfileProblem, depth: float, spread: float) -> None:
    """Make the end depth ye the goal, with the levels that follow from it."""
    exact = problem.exact
    if not has(sheet, "L"):
        what = "the length of the profile"
        sheet.define("L", exact.length, "length", what=what, also="length", spread=0.1)
    numbers = " ".join(map(str, range(1, 12)))
    distance = round(exact.length / sheet.display.unit("length").factor)
    others = f"{numbers} u d up down L end {distance}"
    problem.taught(sheet).define(depth, "e", "at the end of the profile", perhaps=others)
    assert sheet.record
    goal = sheet.record.original(sheet.record.latest("ye"))
    goal.annotate({"also": "end_depth", "spread": spread})
    sign = 1 if exact.regime == "subcritical" else -1
    bed = f"{'+' if sign > 0 else '-'} S0*L"
    energy = float(sheet.record.latest("Ee").value)
    for symbol, value, stem, noun in (
        ("he", depth, "y", "stage"),
        ("He", energy, "E", "total head"),
    ):
        sheet.ask(
            f"{symbol}nd",
            value + sign * problem.slope * exact.length,
            "length",
            f"{stem}e {bed}",
            what=f"the {noun} at the end of the profile, above the bed at the control",
            why="The bed there differs from that at the control by the slope times the length.",
            perhaps=f"{symbol[0]} {symbol[0]}1 {symbol[0]}2 level",
        )
    if depth != exact.end_depth:
        what = "the exact depth at the end of the profile"
        sheet.define("yexact", exact.end_depth, "length", what=what, also="exact_end_depth ye")
    sheet.aim_for("ye")


def _length_of(steps: tuple[DirectStep, ...]) -> float:
    return abs(sum(step.run for step in steps))


def _direct_steps(problem: ProfileProblem, depths: list[float]) -> tuple[DirectStep, ...]:
    channel = (problem.section, problem.discharge, problem.slope, problem.friction)
    try:
        return direct_step(*channel, depths, problem.gravity)
    except HydraulicsError:
        return ()


def _equal_depths(problem: ProfileProblem, count: int) -> list[float]:
    start, end = problem.exact.depth, problem.exact.end_depth
    return [*(start + (end - start) * i / count for i in range(count)), end]


def _hand_depths(sheet: Sheet, problem: ProfileProblem) -> list[float]:
    """Return a few round depths, which are closer together where the profile nears normal depth."""
    exact = problem.exact
    depths = _equal_depths(problem, 3)
    if exact.fate == "normal" and exact.limit and not same_depth(exact.end_depth, exact.limit):
        start = exact.depth - exact.limit
        ratio = abs((exact.end_depth - exact.limit) / start)
        count = 4 if ratio < 0.07 else 3
        depths = [exact.limit + start * math.pow(ratio, i / count) for i in range(count + 1)]
    factor = sheet.display.unit("length").factor
    least_step = abs(depths[-1] - depths[-2]) / factor
    if not least_step:
        return depths
    decimals = -math.floor(math.log10(least_step / 2))
    inner = [round(depth / factor, decimals) * factor for depth in depths[1:-1]]
    return [exact.depth, *inner, exact.end_depth]
