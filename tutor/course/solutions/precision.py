"""Find how many figures each quantity needs, so that a hint's numbers lead to the answer."""

from collections.abc import Collection

from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step
from tutor.units.formatting import FIGURES, figures_for, format_number

_MAX_FIGURES = 8
_FRACTION_OF_TOLERANCE = 0.3


def precision_of(case: Case, exact: Collection[str]) -> dict[str, int]:
    """Return the significant figures to show of each name, except those that are shown `exact`.

    A small difference between two quantities, such as E2 - E1, needs more figures of both.
    """
    problem = case.problem
    precision = {name: FIGURES for name in problem.units if name not in exact}
    for name, given in problem.givens.items():
        if name in precision and name != "g":
            precision[name] = figures_for(case.number(name), given.kind, FIGURES + 1)
    for step in problem.steps.values():
        if step.equation:
            names = step.equation.names.intersection(precision)
            figures = next(
                (n for n in range(FIGURES, _MAX_FIGURES) if _is_enough(case, step, names, n)),
                _MAX_FIGURES,
            )
            precision |= {name: max(precision[name], figures) for name in names}
    return precision


def _is_enough(case: Case, step: Step, names: Collection[str], figures: int) -> bool:
    units = case.problem.units
    rounded = {
        name: float(format_number(case.number(name), figures)) * units[name].factor
        for name in names
    }
    # Every name of the equation is fixed, so that none is found again from a rounded one.
    assert step.equation
    fixed = {name: case.value(name) for name in step.equation.names} | rounded
    truth = case.value(step.name)
    tolerance = max(step.relative_tolerance * abs(truth), step.absolute_tolerance)
    try:
        error = abs(case.with_values(fixed).value(step.name) - truth)
    except NoValue:
        return False
    return bool(error <= _FRACTION_OF_TOLERANCE * tolerance)
