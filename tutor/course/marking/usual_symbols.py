"""Let an answer use the subject's usual symbols, such as V, A and T, for what the student has."""

import math
from collections.abc import Mapping
from functools import cache
from itertools import islice, product

from tutor.course.marking.lesson_solution import lesson_solution
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step, Value
from tutor.course.workbook.names import Names
from tutor.units.notation import is_symbol, names_in
from tutor.units.shorthand import spell_out

_MAX_READINGS = 32
_MAX_SYMBOLS = 12
_SAME_ANSWER = 0.02
"""A quantity whose number is this close to an answer that is still to come would hand it over."""


def symbol_readings(
    case: Case, step: Step, text: str, known: Mapping[str, float], answers: Mapping[str, Value]
) -> list[dict[str, float]]:
    """Return the numbers that a text's other symbols may stand for, the likeliest reading first.

    `known` holds the problem's own names that can be used, and `answers` the student's values.
    """
    expression = spell_out(text).rpartition("=")[2].strip()
    symbols = [name for name in names_in(spell_out(text)) if name not in case.problem.units]
    if not symbols or is_symbol(expression) or len(symbols) > _MAX_SYMBOLS:
        return []
    at_hand = _QuantitiesAtHand(case, step, known, answers)
    options = {name: numbers for name in symbols if (numbers := at_hand.numbers_for(name))}
    if not options:
        return []
    readings = islice(product(*options.values()), _MAX_READINGS)
    return [dict(zip(options, numbers, strict=True)) for numbers in readings]


class _QuantitiesAtHand:
    """The quantities that follow by definition from the givens and the student's own answers."""

    def __init__(
        self, case: Case, step: Step, known: Mapping[str, float], answers: Mapping[str, Value]
    ) -> None:
        behind = lesson_solution(case)
        self._solution, keys = behind
        self._names = Names(self._solution, {})
        self._own = self._solution.case.with_values(behind.by_key(answers))
        self._known = {keys[name] for name in known if name in keys}
        self._withheld = {key for name, key in keys.items() if name not in known}
        self._to_come = [
            case.number(name)
            for name in case.problem.steps
            if name in case.problem.units and name not in answers
        ]
        self._used = {keys.get(name) for name in case.problem.uses[step.name]}
        self._needed = {keys.get(name) for name in case.problem.needs[step.name]}
        self._is_at_hand = cache(self._follows)

    def numbers_for(self, name: str) -> list[float]:
        """Return what a symbol may stand for, beginning at the sections that the step uses."""
        meanings = [
            each
            for each in self._names.meanings(name)
            if each.sign > 0 and not self._solution.is_word(each.key) and self._is_at_hand(each.key)
        ]
        meanings.sort(
            key=lambda each: (each.state not in self._used, each.state not in self._needed)
        )
        numbers = []
        for meaning in meanings:
            try:
                numbers.append(self._own.number(meaning.key))
            except NoValue:
                continue
        return list(dict.fromkeys(numbers))

    def _follows(self, key: str) -> bool:
        solution = self._solution
        if key in self._known or key in solution.given:
            return True
        if key in self._withheld or solution.is_word(key):
            return False
        uses, step = solution.problem.uses[key], solution.step(key)
        if step:
            is_solved_for = step.type == "trial" or solution.symbols[key].balance
            number = abs(solution.case.number(key))
            if is_solved_for or not uses or any(self._is_near(number, n) for n in self._to_come):
                return False
        return all(map(self._is_at_hand, uses))

    @staticmethod
    def _is_near(number: float, answer: float) -> bool:
        return math.isclose(number, abs(answer), rel_tol=_SAME_ANSWER)
