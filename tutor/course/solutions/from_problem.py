"""Make a solution from one of the course's problems, so that it can be worked open."""

from collections.abc import Collection, Mapping, Sequence

from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.catalogue import problem_named
from tutor.course.problems.problem import Value
from tutor.course.problems.variants import own_case, solved, variant_case
from tutor.course.solutions.solution import Solution, Symbol
from tutor.course.solutions.symbols import noun_phrase
from tutor.figures.model import Figure
from tutor.units.formatting import Display


def named_problem_solution(problem_id: str, variant: int, own: Mapping[str, str]) -> Solution:
    """Return the solution of a problem's variant, with any givens that the student has changed."""
    case = variant_case(problem_named(problem_id), variant)
    return problem_solution(own_case(case, own) if own else solved(case))


def problem_solution(case: Case) -> Solution:
    """Return the solution of a problem with its numbers."""
    problem = case.problem
    symbols = {key: Symbol(key, key, "", names=(key,)) for key in (*problem.units, *problem.steps)}
    for key, given in problem.givens.items():
        symbols[key] = Symbol(key, key, noun_phrase(given.label), names=(key,))

    def vary(factors: Mapping[str, float]) -> dict[str, Value] | None:
        givens = {key: value * factors.get(key, 1.0) for key, value in case.givens.items()}
        varied = Case(problem, givens)
        try:
            return {key: varied.value(key) for key in symbols}
        except NoValue:
            return None

    def figures(found: Collection[str]) -> Sequence[Figure]:
        return ()

    steps = tuple(problem.steps)
    return Solution(
        case=case,
        symbols=symbols,
        given=frozenset({*problem.givens, "g"}),
        route=steps,
        goals=steps[-1:],
        answers=frozenset(steps),
        inputs={key: key for key in problem.givens},
        display=Display(problem.system),
        vary=vary,
        figures=figures,
    )
