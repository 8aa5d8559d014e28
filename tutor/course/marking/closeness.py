"""Decide whether a number is a right answer, allowing for the rounding of whoever worked it out."""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import partial

from tutor.course.marking.reading.answers import Answer
from tutor.course.marking.rounding import (
    USUAL_FIGURES,
    Operand,
    last_figure,
    operands_of,
    rounded,
    rounded_as_shown,
    total_shift,
    truncated,
)
from tutor.course.marking.tolerance import USUAL_TOLERANCE, agrees, is_zero, tolerance_about
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value
from tutor.units.formatting import FIGURES

CLOSE = 3.0
"""The greatest error that is called close, as a multiple of the step's tolerance."""

_TWO_FIGURE_ERROR = 0.05
"""The greatest relative error of a value that is rounded to two figures."""

_FOUR_FIGURE_ERROR = 5e-4

_EXACT = 0.15
"""The fraction of a tolerance within which two numbers are taken to be the same."""

_AMPLIFIED = 0.5
"""The fraction of a tolerance that rounded inputs must account for, if it is there for them."""

_SLACK = 0.25
"""The fraction of a tolerance that is left for whatever the rounding of operands does not cover."""

_ROUNDINGS = (rounded, partial(rounded_as_shown, ties=1), partial(rounded_as_shown, ties=-1))


@dataclass(frozen=True)
class Comparison:
    """Compares one answer with the values that a step has in various cases.

    `case` holds the true values. `accepted` and `incorrect` name the earlier steps for which the
    student has a number of their own.
    """

    case: Case
    step: Step
    answer: Answer
    accepted: Collection[str]
    incorrect: Collection[str]

    def follows_from(self, cases: Iterable[Case]) -> bool:
        """Return whether the answer is right in any of some cases.

        In the outer part of a wide tolerance, it must be explained by rounding, unless the author
        allowed that much for some other reason.
        """
        step, value = self.step, self.answer.value
        near: list[tuple[Case, float]] = []
        beyond: list[tuple[Case, float]] = []
        for case in cases:
            for right in case.right_answers(step):
                if isinstance(right, str) or step.type == "trial":
                    if agrees(step, value, right):
                        return True
                elif agrees(step, value, right):
                    if self._is_tight(right):
                        return True
                    near.append((case, right))
                elif agrees(step, value, right, CLOSE):
                    beyond.append((case, right))
        if not near:
            return any(self._has_three_figure_parts(*each) for each in dict.fromkeys(beyond))
        operands = {case: operands_of(case, step) for case in dict(near)}
        # An exact match with a mistake is no coincidence, unless the inputs alone give it too.
        if any(map(self._is_exactly_listed_mistake, operands)):
            return any(
                self._is_exactly(right + _shift_of(_inputs(operands[case]), shorten))
                for case, right in near
                for shorten in _ROUNDINGS
            )
        for case, right in near:
            unseen = total_shift(operands[case], self._unseen_shifts)
            if any(self._is_within(right + s, unseen) for s in self._input_shifts(operands[case])):
                return True
        if any(map(self._is_listed_mistake, operands)):
            return False
        return not all(self._is_amplified(operands[case], right) for case, right in near)

    def rounding_explains(self, case: Case) -> bool:
        """Return whether the right method gives the answer if too few figures are kept on the way.

        The student's own answers are used as they were typed, or rounded to three figures. Any
        other value may be rounded or truncated to three, and a named one to two, alone or with all.
        """
        operands = operands_of(case, self.step)
        low, high = total_shift(operands, self._careless_shifts)
        coarse = [
            each for each in operands if each.role != "intermediate" and not self._is_own(each)
        ]
        shifts = [0.0]
        for shorten in (rounded, truncated):
            each = [_shift_of([operand], shorten, 2) for operand in coarse]
            shifts += [*each, sum(each)]
        return any(
            low - self._last_unit <= self._number - float(right) - shift <= high + self._last_unit
            for right in case.right_answers(self.step)
            for shift in shifts
        )

    def is_shortened(self, values: Iterable[Value]) -> bool:
        """Return whether the answer is one of some values, rounded or truncated where it ends.

        A single figure is as likely to be a guess, so it must be as close as two figures would be.
        """
        precision = self._precision
        if not (precision and self.answer.value):
            return False
        for value in map(float, values):
            dropped = math.copysign(1, self._number) * (value - self._number) / precision
            if not -0.5 - 1e-9 <= dropped < 1 - 1e-9:
                continue
            if self.figures > 1 or math.isclose(self._number, value, rel_tol=_TWO_FIGURE_ERROR):
                return True
        return False

    @property
    def figures(self) -> int:
        """The number of significant figures in an answer that was typed as a plain number."""
        return len(str(round(min(abs(self._number) / self._precision, 1e17))))

    @property
    def _number(self) -> float:
        return float(self.answer.value)

    @property
    def _precision(self) -> float:
        """One unit in the last significant figure. The zeros of 1200 may only hold places."""
        precision = self.answer.precision
        if math.isclose(precision, self.step.unit.factor) and abs(self._number) < 1e15 * precision:
            digits = round(abs(self._number) / precision)
            while digits >= 100 and digits % 10 == 0:
                digits, precision = digits // 10, precision * 10
        return precision

    @property
    def _last_unit(self) -> float:
        """One unit in the answer's last figure, or in its third if it has fewer."""
        factor = self.step.unit.factor
        return min(self._precision, last_figure(self._number / factor, USUAL_FIGURES) * factor)

    def _is_tight(self, right: float) -> bool:
        """Whether the answer is so close that no reason for the difference is needed."""
        fraction = 1.0 if self.step.relative_tolerance else _EXACT
        allowed = min(USUAL_TOLERANCE * abs(right), fraction * tolerance_about(self.step, right))
        return abs(self._number - right) <= allowed * (1 + 1e-9) or is_zero(self.step, right)

    def _is_within(self, right: float, shift: tuple[float, float]) -> bool:
        slack = _SLACK * min(tolerance_about(self.step, right), USUAL_TOLERANCE * abs(right))
        margin = slack + self._last_unit / 2
        return shift[0] - margin <= self._number - right <= shift[1] + margin

    def _has_three_figure_parts(self, case: Case, right: float) -> bool:
        """Whether the answer is the one that three figures for each part and cell would give.

        A step with less than the usual tolerance asks for more figures than that.
        """
        if not self.step.explicit or self.step.relative_tolerance < USUAL_TOLERANCE:
            return False
        named = [each for each in operands_of(case, self.step) if each.role != "intermediate"]
        shift = _shift_of([each for each in named if not self._is_own(each)], rounded)
        return self._is_within(right + shift, (0.0, 0.0))

    def _input_shifts(self, operands: Iterable[Operand]) -> list[float]:
        """The effect of each consistent way of copying the inputs into a calculator."""
        inputs = _inputs(operands)
        cells = [operand for operand in inputs if not self._is_own(operand)]
        return [
            0.0,
            *(_shift_of(some, shorten) for some in (inputs, cells) for shorten in _ROUNDINGS),
            _shift_of(cells, truncated),
            _shift_of(cells, rounded, FIGURES),
        ]

    def _unseen_shifts(self, operand: Operand) -> list[float]:
        """The effects of what a careful student may have done with a value out of our sight."""
        worst = [-operand.worst_shift, operand.worst_shift]
        if operand.role != "input":  # another order of working rounds other values of this size
            return [*worst, *_three_figure_shifts(operand)]
        # Their calculator may hold more figures of an earlier answer than they typed.
        if operand.name in self.incorrect:
            return worst
        if operand.name in self.accepted:
            return operand.shifts([self.case.number(operand.name)])
        return []

    def _careless_shifts(self, operand: Operand) -> list[float]:
        if self._is_own(operand):
            return [*self._unseen_shifts(operand), _shift_of([operand], rounded)]
        return _three_figure_shifts(operand)

    def _is_own(self, operand: Operand) -> bool:
        is_step = operand.name in self.accepted or operand.name in self.incorrect
        return is_step and operand.role == "input"

    def _is_listed_mistake(self, case: Case) -> bool:
        return any(
            self._is_within(float(value), (0.0, 0.0))
            for value, _ in case.mistaken_answers(self.step)
        )

    def _is_exactly_listed_mistake(self, case: Case) -> bool:
        """Whether the answer has four figures or more, and equals a listed mistake to four."""
        if self._precision and self.figures <= USUAL_FIGURES:
            return False
        return any(self._is_exactly(float(value)) for value, _ in case.mistaken_answers(self.step))

    def _is_exactly(self, value: float) -> bool:
        is_same = math.isclose(self._number, value, rel_tol=_FOUR_FIGURE_ERROR)
        return is_same and agrees(self.step, self._number, value, _EXACT)

    def _is_amplified(self, operands: Iterable[Operand], right: float) -> bool:
        """Whether the tolerance is wide because the equation amplifies rounding in its inputs."""
        if not self.step.explicit:
            return False
        worst = sum(operand.worst_shift for operand in _inputs(operands))
        return worst >= _AMPLIFIED * tolerance_about(self.step, right)


def _inputs(operands: Iterable[Operand]) -> list[Operand]:
    return [operand for operand in operands if operand.role == "input"]


def _shift_of(
    operands: Iterable[Operand],
    shorten: Callable[[float, int], float],
    figures: int = USUAL_FIGURES,
) -> float:
    """Return how far the answer moves if some operands are all shortened in the same way."""
    return sum(each.shifts([shorten(each.value, figures)])[0] for each in operands)


def _three_figure_shifts(operand: Operand) -> list[float]:
    return [_shift_of([operand], rounded), _shift_of([operand], truncated)]
