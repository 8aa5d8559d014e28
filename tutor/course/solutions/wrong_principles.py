"""The values that wrong governing equations give, by which such equations are recognised."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import pairwise

from solver.energy.alternate import alternate_depth
from solver.energy.critical import critical_depth
from solver.energy.jump import conjugate_depth
from solver.errors import HydraulicsError
from solver.numerics.roots import find_root
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step, StepEquation
from tutor.course.solutions.problems.flows import ProblemState

_TRIAL_FACTORS = [1.12**power for power in range(-40, 41)]


def other_root(case: Case, step: Step, equation: StepEquation) -> float | None:
    """Return the nearest root of another equation for a step, that its own equation lacks."""
    truth, other = case.value(step.name), replace(step, equation=equation)

    def residual(trial: float) -> float:
        try:
            left, right, _ = case.sides(other, trial)
        except NoValue:
            return math.nan
        return left - right

    scale = truth or step.unit.factor
    trials = sorted(sign * scale * factor for sign in (1, -1) for factor in _TRIAL_FACTORS)
    roots = []
    for (low, below), (high, above) in pairwise(zip(trials, map(residual, trials), strict=True)):
        if below * above <= 0 and below != above and low * high > 0:
            with suppress(HydraulicsError, ValueError):
                root = find_root(residual, low, high)
                is_pole = abs(residual(root)) > 1e-3 * max(abs(below), abs(above))
                if not (is_pole or solves_own_equation(case, step, root)):
                    roots.append(root)
    return min(roots, key=lambda root: (root * truth < 0, abs(root - truth)), default=None)


def solves_own_equation(case: Case, step: Step, value: float) -> bool:
    """Return whether a value is a step's answer, or another root of its equation."""
    if math.isclose(value, case.value(step.name), rel_tol=1e-4):
        return True
    if not step.equation or step.explicit:
        return False
    try:
        left, right, _ = case.sides(step, value)
    except NoValue:
        return False
    return math.isclose(left, right, rel_tol=1e-5)


def wrong_values(
    case: Case, step: Step, states: Sequence[ProblemState]
) -> Iterator[tuple[float, str]]:
    """Yield what a step is under each wrong principle, with the feedback, the author's first."""
    for asking in case.problem.steps.values():
        if asking.governing and asking.governing.unknown == step.name:
            for equation, says in asking.governing.wrong:
                if (root := other_root(case, step, equation)) is not None:
                    yield root, says
    if step.type == "trial":
        for find, says in _stock_principles(case, step, states):
            with suppress(HydraulicsError):
                if not solves_own_equation(case, step, value := find()):
                    yield value, says


def _stock_principles(
    case: Case, step: Step, states: Sequence[ProblemState]
) -> Iterator[tuple[Callable[[], float], str]]:
    problem, gravity = case.problem, case.value("g")
    own = next((each for each in states if each.depth == step.name and each.is_certain), None)
    if own is None or own.discharge not in problem.units:
        return
    flow = own.section, case.value(own.discharge)
    for other in states:
        is_same_flow = (other.section, other.discharge) == (own.section, own.discharge)
        is_earlier = other.depth in problem.needs[step.name] or other.depth in problem.givens
        if is_same_flow and is_earlier:
            depth, between = case.value(other.depth), f"at {other.depth} and at {step.name}"
            yield (
                partial(conjugate_depth, *flow, depth, gravity),
                f"That takes the specific force to be the same {between}, which it is not.",
            )
            yield (
                partial(alternate_depth, *flow, depth, gravity),
                f"That takes the specific energy to be the same {between}, which it is not.",
            )
    yield partial(critical_depth, *flow, gravity), "That takes the flow there to be critical."
