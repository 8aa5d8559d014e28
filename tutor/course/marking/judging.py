"""Judge an answer, and say why a wrong one is wrong."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Literal

from tutor.course.marking.answers import Answer, read_answer
from tutor.course.marking.diagnosis import diagnose
from tutor.course.marking.tolerance import agrees
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step, Value
from tutor.errors import InputError
from tutor.units.formatting import format_number
from tutor.units.text import listed, sentence

Verdict = Literal["unreadable", "correct", "carried", "mistake", "wrong", "noted"]
"""Only a line on a sheet of working can be `noted`."""

_OTHER_GRAVITY = {"si": 9.8, "us": 32.2 * 0.3048}
_MAX_MIXED = 5
_MAX_ROOT_SHIFT = 0.15


@dataclass(frozen=True)
class Judgement:
    """The verdict on one answer, with its feedback.

    `understood` shows how the answer was read. `mistake` is the diagnosis without the rest of the
    feedback. `needs_figures` is set when the answer is the right value with too few figures.
    """

    verdict: Verdict
    feedback: str
    value: Value | None = None
    understood: str = ""
    mistake: str = ""
    needs_figures: bool = False

    @property
    def credited(self) -> bool:
        """Whether the step is done."""
        return self.verdict in ("correct", "carried")


@dataclass(frozen=True)
class EarlierAnswers:
    """The values that a student has given for earlier steps, by step name.

    `accepted` values were correct or were shown to the student. `incorrect` values are wrong, but
    the student went on with them. `abandoned` values were tried and then replaced.
    """

    accepted: Mapping[str, Value] = field(default_factory=dict)
    incorrect: Mapping[str, Value] = field(default_factory=dict)
    abandoned: Mapping[str, Sequence[float]] = field(default_factory=dict)

    def applied_to(self, case: Case) -> Case:
        """Return the case with the student's values in place of the true ones."""
        return case.with_values({**self.accepted, **self.incorrect})


def judge(
    case: Case, step: Step, text: str, earlier: EarlierAnswers, names: Mapping[str, float]
) -> Judgement:
    """Mark an answer, which may be an expression that uses the variables in `names`."""
    try:
        answer = read_answer(case, step, text, names)
    except InputError as error:
        return Judgement("unreadable", sentence(str(error)))
    return judge_answer(case, step, answer, earlier)


def judge_answer(case: Case, step: Step, answer: Answer, earlier: EarlierAnswers) -> Judgement:
    """Mark an answer that has been read. Lessons and sheets of working are both marked here."""
    verdict, feedback = _verdict(case, step, answer, earlier)
    mistake = feedback if verdict == "mistake" else ""
    if step.type == "trial" and verdict in ("wrong", "mistake"):
        feedback = f"{_both_sides(earlier.applied_to(case), step, answer)} {feedback}"
    return Judgement(verdict, feedback, answer.value, answer.understood, mistake)


def _verdict(
    case: Case, step: Step, answer: Answer, earlier: EarlierAnswers
) -> tuple[Verdict, str]:
    def follows_from(supposed: Case) -> bool:
        return any(agrees(step, answer.value, value) for value in supposed.right_answers(step))

    if any(map(follows_from, _acceptable_cases(case, step, earlier))):
        return "correct", ""
    if _solves_own_equation(case, step, answer.value, earlier):
        return "correct", ""
    needs, student_case = case.problem.needs[step.name], earlier.applied_to(case)
    incorrect = [name for name in earlier.incorrect if name in needs]
    if incorrect and follows_from(student_case):
        return "carried", _carried(case, step, incorrect)
    bases = [case, case.with_values(earlier.accepted)]
    if incorrect:
        bases.append(student_case)
    if message := diagnose(step, answer, list(dict.fromkeys(bases))):
        return "mistake", message
    for name in (name for name in earlier.abandoned if name in needs):
        for old in earlier.abandoned[name]:
            suppositions = ({name: old}, {**earlier.accepted, name: old})
            if any(follows_from(case.with_values(each)) for each in suppositions):
                return "carried", _carried(case, step, [name])
    # The student is working from their own numbers, so that is where to point them.
    targets = student_case.right_answers(step) or case.right_answers(step)
    return "wrong", _direction(step, answer.value, targets[0])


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


def _carried(case: Case, step: Step, sources: Sequence[str]) -> str:
    steps = list(case.problem.steps.values())
    words = [
        f"choice in step {steps.index(case.problem.steps[name]) + 1}"
        if case.problem.steps[name].options
        else name
        for name in sources
    ]
    return (
        f"Right method, so it is credited; but it carries the error in your {listed(words, 'and')}."
    )


def _direction(step: Step, value: Value, truth: Value) -> str:
    if isinstance(value, str) or isinstance(truth, str):
        return "Not that one."
    way = "too high" if value > truth else "too low"
    is_close = agrees(step, value, truth, 3.0)
    if step.type == "trial":
        return f"The guess is {way}, but close." if is_close else f"The guess is {way}."
    if is_close:
        return sentence(f"{way}, but close: keep more figures as you go")
    return sentence(way)


def _both_sides(case: Case, step: Step, answer: Answer) -> str:
    try:
        left, right, parts = case.sides(step, float(answer.value))
    except NoValue:
        return "The equation has no value there."
    named = "".join(f"{name} = {format_number(value)}, " for name, value in parts.items())
    return sentence(f"{named}left side {format_number(left)}, right side {format_number(right)}")
