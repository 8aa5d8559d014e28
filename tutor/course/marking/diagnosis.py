"""Name the mistake that gives a wrong answer."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress

from tutor.course.marking.answers import Answer
from tutor.course.marking.common_mistakes import common_mistakes
from tutor.course.marking.tolerance import agrees
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step, Value


def diagnose(step: Step, answer: Answer, bases: Sequence[Case]) -> str | None:
    """Describe the likely mistake: one that the author listed, or else a common one."""

    def matching(candidates: Iterable[tuple[Value, str]]) -> list[tuple[Value, str]]:
        return [
            (value, message) for value, message in candidates if agrees(step, answer.value, value)
        ]

    matches = matching(known for base in bases for known in base.mistaken_answers(step))
    matches = matches or matching(
        (value, message)
        for base in bases
        for value, message in common_mistakes(base, step, answer)
        # These mistakes scale the answer. Near zero, the absolute tolerance would accept any scale.
        if math.isclose(float(answer.value), value, rel_tol=max(step.relative_tolerance, 0.01))
    )
    # Two mistakes may lie within tolerance of one answer, but only one match it closely.
    for fraction in (1.0, 0.1, 1e-6):
        said = {
            message for value, message in matches if agrees(step, answer.value, value, fraction)
        }
        if len(said) == 1:
            with suppress(*NoValue):
                return bases[0].say(said.pop())
    return None
