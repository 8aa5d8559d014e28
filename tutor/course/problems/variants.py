"""The numbers of a problem: as stated, a seeded variant, or the student's own."""

import hashlib
from collections import Counter
from collections.abc import Mapping
from math import isfinite

from solver.errors import HydraulicsError
from tutor.course.problems.budget import time_budget
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import FormulaError
from tutor.course.problems.problem import Condition, Given, Problem
from tutor.errors import InputError, NoAnswer
from tutor.units.formatting import Display
from tutor.units.reading import read_quantity, require_sign
from tutor.units.text import listed, quoted

_MAX_DRAWS = 3000


class NoVariant(InputError):
    """No draw met the conditions. `condition` is the number of the one that most often failed."""

    fix = "loosen it, or widen the givens' ranges"

    def __init__(self, problem: Problem, condition: int) -> None:
        holds = quoted(problem.conditions[condition - 1].holds.text, 60)
        self.condition = condition
        self.description = f"no variant meets the conditions, and {holds} fails most often"
        super().__init__(f"{problem.id}: {self.description}: {self.fix}")


def variant_case(problem: Problem, variant: int) -> Case:
    """Return a variant: the stated numbers for 0, or else the first draw to meet the conditions."""
    givens = problem.givens.values()
    if variant == 0:
        return Case(problem, {given.name: given.value * given.unit.factor for given in givens})
    with time_budget():
        return _first_valid_draw(problem, variant)


def _first_valid_draw(problem: Problem, variant: int) -> Case:
    givens, failures = problem.givens.values(), Counter[int]()
    for draw in range(_MAX_DRAWS):
        case = Case(problem, {each.name: _drawn(problem, variant, draw, each) for each in givens})
        for number, condition in enumerate(problem.conditions, 1):
            if not _meets(case, condition):
                failures[number] += 1
                break
        else:
            return case
    raise NoVariant(problem, failures.most_common(1)[0][0])


def _meets(case: Case, condition: Condition) -> bool:
    try:
        return bool(case.evaluate(condition.holds))
    except NoValue:
        return False


def _drawn(problem: Problem, variant: int, draw: int, given: Given) -> float:
    """A hash chooses the value, since `random` may change from one Python version to the next."""
    digest = hashlib.sha256(f"{problem.id}/{variant}/{draw}/{given.name}".encode()).digest()
    return given.options[int.from_bytes(digest[:8]) % len(given.options)] * given.unit.factor


def own_case(base: Case, texts: Mapping[str, str]) -> Case:
    """Return the problem with some givens as the student typed them.

    If the problem does not apply to those numbers, this raises `NoAnswer`, which says what does.
    """
    problem, values = base.problem, base.givens
    for name, text in texts.items():
        if name not in problem.inputs:
            raise InputError(f"{quoted(name)} is not a given; use {listed(problem.inputs)}")
        given = problem.inputs[name]
        try:
            values[name] = read_quantity(text, given.kind, given.unit).value
            require_sign(values[name], given.sign, text)
        except InputError as error:
            raise InputError(f"{name}: {error}", name) from None
    if problem.origin:
        case: Case = problem.origin.solve_again(texts)
        return case
    return solved(Case(problem, values))


def solved(case: Case) -> Case:
    """Return the case with every answer and text evaluated, or raise `NoAnswer`."""
    with time_budget():
        return _solved(case)


def _solved(case: Case) -> Case:
    problem = case.problem
    try:
        for condition in problem.conditions:
            if condition.otherwise and not case.evaluate(condition.holds):
                raise NoAnswer(case.say(condition.otherwise))
        for name in (*problem.steps, *problem.units):
            value = case.value(name)
            if name in problem.units and not (isinstance(value, float | int) and isfinite(value)):
                raise FormulaError(f"{name} is not a finite number")
        for step in problem.steps.values():
            if step.equation:
                case.sides(step, case.value(step.name))
            case.say(" ".join((*step.texts, step.working)))
        case.say(f"{problem.statement} {problem.closing}")
        case.say(" ".join((problem.extra_data, *problem.goals.values())))
    except HydraulicsError as error:
        reason = Display(problem.system).say(error.notice)
        raise NoAnswer(f"with these numbers, {reason}") from error
    except NoValue as error:
        raise NoAnswer("with these numbers, a step of this problem has no answer") from error
    return case
