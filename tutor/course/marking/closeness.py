"""Decide whether a number is a right answer, allowing for the rounding of whoever worked it out."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from tutor.course.marking.answers import Answer
from tutor.course.marking.rounding import (
    USUAL_FIGURES,
    Operand,
    last_figure,
    operands_of,
    rounded,
    total_shift,
    truncated,
)
from tutor.course.marking.tolerance import USUAL_TOLERANCE, agrees, is_zero, tolerance_about
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value

_TWO_FIGURE_ERROR = 0.05
"""The greatest relative error of a value that is rounded to two figures."""

_AMPLIFIED = 0.5
"""The fraction of a tolerance that rounded inputs must account for, if it is there for them."""

_SLACK = 0.25
"""The fraction of a tolerance that is left for whatever the rounding of operands does not cover."""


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

        It must be within the step's tolerance. In the outer part of a wide tolerance, it must also
        be explained by rounding, unless the author allowed that much for some other reason.
        """
        step, value = self.step, self.answer.value
        near: list[tuple[Case, float]] = []
        for case in cases:
            for right in case.right_answers(step):
                if not agrees(step, value, right):
                    continue
                if isinstance(right, str) or step.type == "trial" or self._is_tight(right):
                    return True
                near.append((case, right))
        if not near:
            return False
        operands: dict[Case, list[Operand]] = {}
        for case, right in near:
            if case not in operands:
                operands[case] = operands_of(case, step)
            if self._is_within(right, total_shift(operands[case], self._careful_shifts)):
                return True
        if any(self._is_listed_mistake(case) for case in operands):
            return False
        return not all(self._is_amplified(operands[case], right) for case, right in near)

    def rounding_explains(self, case: Case) -> bool:
        """Return whether the right method gives the answer if too few figures are kept on the way.

        Every value may be rounded or truncated to three figures. Named values may also be rounded
        or truncated to two, either one of them or all alike.
        """
        operands = operands_of(case, self.step)
        low, high = total_shift(operands, _three_figure_shifts)
        coarse = [operand for operand in operands if self._may_have_two_figures(operand)]
        shifts = [0.0]
        for shorten in (rounded, truncated):
            each = [operand.shifts([shorten(operand.value, 2)])[0] for operand in coarse]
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
        if self.step.relative_tolerance:
            allowed = USUAL_TOLERANCE * abs(right)
        else:
            allowed = min(USUAL_TOLERANCE * abs(right), _SLACK * tolerance_about(self.step, right))
        return abs(self._number - right) <= allowed * (1 + 1e-9) or is_zero(self.step, right)

    def _is_within(self, right: float, shift: tuple[float, float]) -> bool:
        slack = _SLACK * min(tolerance_about(self.step, right), USUAL_TOLERANCE * abs(right))
        margin = slack + self._last_unit / 2
        return shift[0] - margin <= self._number - right <= shift[1] + margin

    def _careful_shifts(self, operand: Operand) -> list[float]:
        """The effects of keeping three or four figures of a value, or all that a calculator has."""
        name, value = operand.name, operand.value
        if operand.role != "input":  # another order of working rounds other values of this size
            return [-operand.worst_shift, operand.worst_shift, *_three_figure_shifts(operand)]
        if name in self.incorrect:
            return [-operand.worst_shift, operand.worst_shift]
        other = self.case.number(name) if name in self.accepted else truncated(value, USUAL_FIGURES)
        return operand.shifts([other, rounded(value, USUAL_FIGURES), rounded(value, 4)])

    def _may_have_two_figures(self, operand: Operand) -> bool:
        """A student who gave a step to three figures or more does not go on with two."""
        is_own = operand.name in self.accepted or operand.name in self.incorrect
        return operand.role != "intermediate" and not is_own

    def _is_listed_mistake(self, case: Case) -> bool:
        return any(
            self._is_within(float(value), (0.0, 0.0))
            for value, _ in case.mistaken_answers(self.step)
        )

    def _is_amplified(self, operands: Iterable[Operand], right: float) -> bool:
        """Whether the tolerance is wide because the equation magnifies the rounding of its inputs."""
        if not self.step.explicit:
            return False
        worst = sum(operand.worst_shift for operand in operands if operand.role == "input")
        return worst >= _AMPLIFIED * tolerance_about(self.step, right)


def _three_figure_shifts(operand: Operand) -> list[float]:
    value = operand.value
    return operand.shifts([rounded(value, USUAL_FIGURES), truncated(value, USUAL_FIGURES)])
