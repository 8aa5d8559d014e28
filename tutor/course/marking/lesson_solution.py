"""The solution behind a lesson, which knows the usual symbols and every property of every state."""

from collections.abc import Mapping
from typing import NamedTuple

from tutor.course.problems.case import Case
from tutor.course.problems.problem import Value
from tutor.course.solutions.problems.quantities import problem_quantities
from tutor.course.solutions.solution import Solution


class LessonSolution(NamedTuple):
    """A solution, and the key in it of each of a lesson's names."""

    solution: Solution
    keys: Mapping[str, str]

    def by_key(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """Return the values of some of a lesson's steps under their keys."""
        return {self.keys[name]: value for name, value in values.items() if name in self.keys}


def lesson_solution(case: Case) -> LessonSolution:
    """Return the solution of a lesson's problem, or of the calculation that it was made from."""
    problem = case.problem
    if problem.origin:
        return LessonSolution(problem.origin.solution, problem.origin.keys)
    solution = problem_quantities(case)
    return LessonSolution(solution, {key: key for key in problem.uses if key in solution.symbols})
