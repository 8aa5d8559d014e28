"""Judge an answer, and say why a wrong one is wrong."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from tutor.course.marking.closeness import CLOSE, Comparison
from tutor.course.marking.diagnosis import diagnose, diagnose_guess, slip_values
from tutor.course.marking.impossible import impossible_source, why_impossible
from tutor.course.marking.reading.answers import Answer, read_answer
from tutor.course.marking.slips.symbols import COMMON
from tutor.course.marking.tolerance import USUAL_TOLERANCE, agrees
from tutor.course.marking.verdicts import EarlierAnswers, Judgement, Verdict
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step, Value
from tutor.errors import InputError
from tutor.units.formatting import format_number
from tutor.units.text import listed, sentence

_OTHER_GRAVITY = {"si": 9.8, "us": 32.2 * 0.3048}
_MAX_MIXED = 5
_MAX_ROOT_SHIFT = 0.15
_GUESS_FIGURES = 2
"""A trial value with no more significant figures than this was chosen, and not worked out."""
_EXACT_MISTAKE = 0.1
"""The fraction of the tolerance within which a short number is a mistake's own value."""


def judge(
    case: Case,
    step: Step,
    text: str,
    earlier: EarlierAnswers,
    names: Mapping[str, float],
    *,
    one_try: bool = False,
) -> Judgement:
    """Mark an answer, which may be an expression that uses the variables in `names`."""
    try:
        answer = read_answer(case, step, text, names)
    except InputError as error:
        return Judgement("unreadable", sentence(str(error)))
    is_guess = step.type == "trial" and not one_try
    judgement = judge_answer(case, step, answer, earlier, one_try=one_try, is_guess=is_guess)
    if step.type == "trial" and not judgement.credited:
        sides = _both_sides(earlier.applied_to(case), step, answer)
        return replace(judgement, feedback=f"{sides} {judgement.feedback}")
    return judgement


def judge_answer(
    case: Case,
    step: Step,
    answer: Answer,
    earlier: EarlierAnswers,
    *,
    one_try: bool = False,
    is_guess: bool = False,
) -> Judgement:
    """Mark an answer that has been read. Lessons and sheets of working are both marked here.

    With `one_try`, as in a quiz, the student cannot be asked for more figures. `is_guess` says
    that the answer is one of a series of trials.
    """
    verdict, feedback = _Marking(case, step, answer, earlier, one_try).verdict(is_guess)
    mistake = feedback if verdict == "mistake" else ""
    needs_figures = verdict == "unreadable"
    return Judgement(verdict, feedback, answer.value, answer.understood, mistake, needs_figures)


def is_correct(case: Case, step: Step, answer: Answer, earlier: EarlierAnswers) -> bool:
    """Return whether an answer is correct, without the cost of finding out why it is not."""
    return _Marking(case, step, answer, earlier, one_try=False).is_correct()


def judge_credit(
    case: Case, step: Step, answer: Answer, earlier: EarlierAnswers
) -> Judgement | None:
    """Mark an answer if it is right, carried or too short, and spare any other its diagnosis."""
    found = _Marking(case, step, answer, earlier, one_try=False).credit()
    if found is None or found[0] == "wrong":
        return None
    return Judgement(*found, answer.value, answer.understood, "", found[0] == "unreadable")


class _Marking:
    """The marking of one answer."""

    def __init__(
        self, case: Case, step: Step, answer: Answer, earlier: EarlierAnswers, one_try: bool
    ) -> None:
        self.case, self.step, self.answer, self.earlier = case, step, answer, earlier
        self.one_try = one_try
        self.comparison = Comparison(case, step, answer, earlier.accepted, earlier.incorrect)
        self.student_case = earlier.applied_to(case)
        self.incorrect = [n for n in earlier.incorrect if n in case.problem.needs[step.name]]
        bases = [case, case.with_values(earlier.accepted)]
        if self.incorrect:
            bases.append(self.student_case)
        self.bases = list(dict.fromkeys(bases))

    def is_correct(self) -> bool:
        case, step, earlier = self.case, self.step, self.earlier
        if self.comparison.follows_from(_acceptable_cases(case, step, earlier)):
            return True
        return _solves_own_equation(case, step, self.answer.value, earlier)

    def credit(self) -> tuple[Verdict, str] | None:
        """Return the verdict on an answer that a right method gives, or None for any other."""
        if self.is_correct():
            return "correct", ""
        impossible = why_impossible(self.case, self.step, self.answer.value)
        source = self._impossible_source()
        if self.incorrect and self.comparison.follows_from([self.student_case]):
            return self._carried(self.incorrect, impossible, source)
        return None if impossible else self._too_few_figures(may_carry=not source)

    def _impossible_source(self) -> str:
        if not self.incorrect:
            return ""
        values = {**self.earlier.accepted, **self.earlier.incorrect}
        return impossible_source(self.case, self.step, values)

    def verdict(self, is_guess: bool) -> tuple[Verdict, str]:
        if credit := self.credit():
            return credit
        case, step = self.case, self.step
        impossible = why_impossible(case, step, self.answer.value)
        source = self._impossible_source()
        is_round = is_guess and self.answer.precision and self.comparison.figures <= _GUESS_FIGURES
        if message := (diagnose_guess if is_round else diagnose)(step, self.answer, self.bases):
            return "mistake", message
        if carried := self._carried_from_abandoned(impossible):
            return carried
        if impossible:
            return "wrong", f"That is impossible: {impossible}."
        # The student is working from their own numbers, so that is where to point them.
        if self.student_case.right_answers(step) and (step.type == "trial" or not source):
            return "wrong", self._direction(self.student_case)
        return "wrong", self._direction(case)

    def _carried(self, names: Sequence[str], impossible: str, source: str) -> tuple[Verdict, str]:
        """Credit an answer that follows from wrong values, unless it or one is impossible."""
        errors = _described(self.case, names)
        if source:
            return (
                "wrong",
                f"That follows from an impossible value, so it is not credited: {source}.",
            )
        if impossible:
            return "wrong", f"That follows from your {errors}, but {impossible}. Look at it again."
        return (
            "carried",
            f"Right method, so it is credited; but it carries the error in your {errors}.",
        )

    def _carried_from_abandoned(self, impossible: str) -> tuple[Verdict, str] | None:
        case, earlier = self.case, self.earlier
        for name, values in earlier.abandoned.items():
            if name not in case.problem.needs[self.step.name]:
                continue
            comparison = replace(self.comparison, incorrect={name})
            for old in values:
                suppositions: list[Mapping[str, Value]] = [
                    {name: old},
                    {**earlier.accepted, name: old},
                ]
                if comparison.follows_from(map(case.with_values, suppositions)):
                    source = why_impossible(case, case.problem.steps[name], old)
                    return self._carried([name], impossible, source)
        return None

    def _too_few_figures(self, may_carry: bool) -> tuple[Verdict, str] | None:
        """Return the verdict on a right value that was rounded too far, or None for any other."""
        step, comparison = self.step, self.comparison
        if step.options:
            return None

        def shortens(cases: Iterable[Case]) -> bool:
            return comparison.is_shortened(r for case in cases for r in case.right_answers(step))

        correct = shortens(_acceptable_cases(self.case, step, self.earlier))
        if not (correct or (self.incorrect and may_carry and shortens([self.student_case]))):
            return None
        mistaken = [value for base in self.bases for value, _ in base.mistaken_answers(step)]
        if any(agrees(step, self.answer.value, value, _EXACT_MISTAKE) for value in mistaken):
            return None
        if not self.one_try:
            if step.type == "trial":
                return "unreadable", "The guess is right as far as it goes. Find the next figure."
            return "unreadable", "That is right as far as it goes. Give more figures."
        if not self._shows_right_method(self.case if correct else self.student_case):
            return "unreadable", "That is right as far as it goes, but too short to be credited."
        advice = "It is rounded too far: give at least three significant figures."
        if correct:
            return "correct", advice
        return "carried", f"{self._carried(self.incorrect, '', '')[1]} {advice}"

    def _shows_right_method(self, base: Case) -> bool:
        """Whether a short answer has the figures to rule out a guess and the likely mistakes."""
        step = self.step
        if self.comparison.figures < 2 or step.relative_tolerance < USUAL_TOLERANCE:
            return False
        rights = base.right_answers(step)
        return not self.comparison.is_shortened(
            value
            for value, _ in (*base.mistaken_answers(step), *slip_values(base, step, COMMON))
            if not any(agrees(step, value, right) for right in rights)
        )

    def _direction(self, base: Case) -> str:
        step, value, target = self.step, self.answer.value, base.right_answers(self.step)[0]
        if isinstance(value, str) or isinstance(target, str):
            return "Not that one."
        way = "too high" if value > target else "too low"
        is_close = agrees(step, value, target, CLOSE)
        if step.type == "trial":
            return f"The guess is {way}, but close." if is_close else f"The guess is {way}."
        if is_close and self.comparison.rounding_explains(base):
            return sentence(f"{way}, but close: keep more figures as you go")
        return sentence(way)


def _acceptable_cases(case: Case, step: Step, earlier: EarlierAnswers) -> Iterator[Case]:
    """Yield every set of numbers from which a student may correctly work a step.

    For each earlier step they may have used the rounded value that they typed or the fuller one in
    their calculator, and they may have taken g from their own textbook.
    """
    yield case
    used = [name for name in case.problem.steps_used_by(step.name) if name in earlier.accepted]
    own = {name: earlier.accepted[name] for name in used}
    yield case.with_values(own)
    yield case.with_values(earlier.accepted)
    gravity = {"g": _OTHER_GRAVITY[case.problem.system]}
    yield case.with_values(gravity)
    yield case.with_values(own | gravity)
    differing = [name for name in used if own[name] != case.value(name)][-_MAX_MIXED:]
    for mixture in product(*((own[name], case.value(name)) for name in differing)):
        yield case.with_values(own | dict(zip(differing, mixture, strict=True)))


def _solves_own_equation(case: Case, step: Step, value: Value, earlier: EarlierAnswers) -> bool:
    """Whether a value is the root of the equation shown, with the student's accepted numbers in.

    Near a double root their rounding moves it far. It must be on the true root's branch, where
    the sides cross in the same direction.
    """
    truth = case.value(step.name)
    if isinstance(value, str) or not step.equation or step.explicit or not earlier.accepted:
        return False
    if not math.isclose(value, truth, rel_tol=_MAX_ROOT_SHIFT):
        return False

    def left_is_greater(supposed: Case, root: float) -> list[bool]:
        margin = max(step.relative_tolerance * abs(root), step.absolute_tolerance)
        sides = (supposed.sides(step, root + way * margin) for way in (-1, 1))
        return [left > right for left, right, _ in sides]

    try:
        own = left_is_greater(case.with_values(earlier.accepted), value)
        return own[0] != own[1] and own == left_is_greater(case, truth)
    except NoValue:
        return False


def _described(case: Case, names: Sequence[str]) -> str:
    """List some steps as feedback refers to them."""
    steps = case.problem.steps
    words = [
        f"choice in step {list(steps).index(name) + 1}" if steps[name].options else name
        for name in names
    ]
    return listed(words, "and")


def _both_sides(case: Case, step: Step, answer: Answer) -> str:
    try:
        left, right, parts = case.sides(step, float(answer.value))
    except NoValue:
        return "The equation has no value there."
    named = "".join(f"{name} = {format_number(value)}, " for name, value in parts.items())
    return sentence(f"{named}left side {format_number(left)}, right side {format_number(right)}")
