"""Find the steps of a problem at which a wrong method is marked correct."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from tutor.course.marking.diagnosis import slip_values
from tutor.course.marking.judging import is_correct
from tutor.course.marking.reading.answers import Answer
from tutor.course.marking.rounding import USUAL_FIGURES, last_figure, operands_of
from tutor.course.marking.slips.symbols import LIKELY
from tutor.course.marking.tolerance import USUAL_TOLERANCE, tolerance_about
from tutor.course.marking.verdicts import EarlierAnswers
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step
from tutor.course.teaching.findings import Finding

MAX_VARIANTS = 12
"""How many variants are enough to show that something is common."""

_COMMON = 1 / 3
"""The fraction of those variants in which a wrong method must pass to be reported."""

_FIX = (
    "narrow its tolerance or floor; or list the method in mistakes if it is wrong, "
    "or in also if it is sound"
)


class LeniencyCheck:
    """Counts the variants of one problem in which each wrong method passes."""

    def __init__(self) -> None:
        self._tried = 0
        self._passes: defaultdict[str, Counter[str]] = defaultdict(Counter)

    def add(self, case: Case) -> None:
        """Try every wrong method in a variant, unless enough variants have been tried."""
        if self._tried == MAX_VARIANTS:
            return
        self._tried += 1
        for step in case.problem.steps.values():
            if not step.options:
                self._passes[step.name].update(dict.fromkeys(_passing(case, step), 1))

    def warnings(self) -> Iterator[Finding]:
        """Yield a warning for each step, about the wrong method that passes most often there."""
        for name, methods in self._passes.items():
            for method, passes in methods.most_common(1):
                if passes >= _COMMON * self._tried:
                    description = (
                        f"a wrong number is marked correct in {passes} of {self._tried} "
                        f"variants. {method}"
                    )
                    yield Finding(f"step {name}", description, _FIX)


def _passing(case: Case, step: Step) -> Iterator[str]:
    """Yield each wrong method that is marked correct, though it is appreciably wrong."""
    truth = case.value(step.name)
    if tolerance_about(step, truth) <= _usual_error(step, truth):
        return
    negligible = max(_usual_error(step, truth), _unseen_rounding(case, step))
    rights = list(map(float, case.right_answers(step)))
    earlier = {name: case.value(name) for name in case.problem.steps_used_by(step.name)}
    for value, method in _wrong_methods(case, step):
        if any(abs(value - right) <= negligible for right in rights):
            continue
        if is_correct(case, step, Answer(value, ""), EarlierAnswers(earlier)):
            yield method


def _wrong_methods(case: Case, step: Step) -> Iterator[tuple[float, str]]:
    """Yield the value of each wrong method, with words for it that suit every variant."""
    for mistake in step.mistakes:
        try:
            yield float(case.answer(step, mistake.value)), f"It is the mistake {mistake.value.text}"
        except NoValue:
            continue
    yield from slip_values(case, step, LIKELY)


def _usual_error(step: Step, truth: float) -> float:
    """The error that any step must allow. An absolute tolerance asks for more accuracy than 1%."""
    usual = USUAL_TOLERANCE * abs(truth)
    if step.relative_tolerance:
        return usual
    return min(usual, step.absolute_tolerance / 2)


def _unseen_rounding(case: Case, step: Step) -> float:
    """The error of keeping three figures of the values that the marker never sees."""
    unseen = [operand for operand in operands_of(case, step) if operand.role != "input"]
    of_answer = last_figure(case.number(step.name), USUAL_FIGURES) / 2 * step.unit.factor
    return of_answer + sum(operand.worst_shift for operand in unseen)
