"""Make a solution from one of the course's problems, so that it can be worked open."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from tutor.course.marking.figures import figures_at
from tutor.course.problems.case import Case
from tutor.course.problems.catalogue import problem_named
from tutor.course.problems.problem import Layer
from tutor.course.problems.variants import own_case, solved, variant_case
from tutor.course.solutions.problems.quantities import problem_quantities
from tutor.course.solutions.solution import Solution
from tutor.figures.model import Figure


def named_problem_solution(problem_id: str, variant: int, own: Mapping[str, str]) -> Solution:
    """Return the solution of a problem's variant, with any givens that the student has changed."""
    case = variant_case(problem_named(problem_id), variant)
    return problem_solution(own_case(case, own) if own else solved(case))


def problem_solution(case: Case) -> Solution:
    """Return the solution of a problem with its numbers.

    Its own case has more steps than the problem, and a statement that includes any extra data.
    """
    figures = partial(_figures, case)
    return replace(problem_quantities(case), figures=figures, sketches=figures)


def _figures(case: Case, found: Collection[str]) -> list[Figure]:
    """Draw as far as the last number that was found, leaving out whatever was skipped."""
    problem, names = case.problem, list(case.problem.steps)
    missing = [names.index(goal) for goal in problem.goals if goal not in found]
    if not missing:
        return figures_at(case, len(names))
    numbers = [name for name in names[: min(missing)] if name in found and name in problem.units]
    finished = names.index(numbers[-1]) + 1 if numbers else 0
    passed = {*found, *(need for name in numbers for need in problem.needs[name])}

    def is_open(after: int) -> bool:
        return not after or names[after - 1] in passed

    def is_visible(layer: Layer) -> bool:
        return layer.steps <= passed and is_open(layer.shown.start)

    sketches = tuple(
        replace(sketch, layers=tuple(filter(is_visible, sketch.layers)))
        for sketch in problem.sketches
        if is_open(sketch.opens)
    )
    shown = Case(replace(problem, sketches=sketches), {}, case)
    return figures_at(shown, finished, skipped=problem.steps.keys() - passed)
