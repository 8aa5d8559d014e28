"""Find how many figures each quantity needs, so that a hint's numbers lead to the answer."""

import math
from collections.abc import Collection, Mapping

from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step
from tutor.course.problems.steps import equation_names
from tutor.units.formatting import FIGURES, figures_for

_MAX_FIGURES = 8
_FRACTION_OF_TOLERANCE = 0.25


def precision_of(case: Case, kinds: Mapping[str, str], exact: Collection[str]) -> dict[str, int]:
    """Return the significant figures to show of each name, except those that are shown `exact`.

    A small difference between two quantities, such as E2 - E1, needs more figures of both.
    """
    problem = case.problem
    precision = {}
    for name in problem.units.keys() - exact:
        is_data = name in problem.givens and name != "g"
        figures = FIGURES + 1 if is_data else FIGURES
        precision[name] = figures_for(case.number(name), kinds[name], figures)
    for step in problem.steps.values():
        for name in equation_names(step).intersection(precision):
            precision[name] = max(precision[name], _figures_needed(case, step, name))
    return precision


def _figures_needed(case: Case, step: Step, name: str) -> int:
    """Find how far a step's answer moves when one name is out by half of its fourth figure."""
    truth, number = case.value(step.name), case.number(name)
    # A floor allows for a value near zero, which should still come out to a few figures.
    floor = step.absolute_tolerance / 20 if step.relative_tolerance else step.absolute_tolerance
    tolerance = max(step.relative_tolerance * abs(truth), floor)
    if not (number and tolerance):
        return FIGURES
    rounding = 0.5 * 10.0 ** (math.floor(math.log10(abs(number))) + 1 - FIGURES)
    # Every name of the equation is fixed, so that none is found again from the one that moves.
    fixed = {each: case.value(each) for each in equation_names(step)}
    fixed[name] += rounding * case.problem.units[name].factor
    try:
        error = abs(case.with_values(fixed).value(step.name) - truth)
    except NoValue:
        return _MAX_FIGURES
    excess = max(error / (_FRACTION_OF_TOLERANCE * tolerance), 1.0)
    return min(FIGURES + math.ceil(math.log10(excess)), _MAX_FIGURES)
