"""Decide what the names in an answer stand for."""

from collections.abc import Mapping

from tutor.course.marking.reading.answers import read_answer
from tutor.course.marking.tolerance import agrees
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value
from tutor.errors import InputError
from tutor.units.reading import MAX_LENGTH


def name_readings(
    case: Case, step: Step, text: str, known: dict[str, float], answers: Mapping[str, Value]
) -> list[dict[str, float]]:
    """Return the names for each way of reading an answer, the likeliest first.

    The usual symbols are tried only if the problem's own will not do, so they never hide a unit.
    """
    try:
        read_answer(case, step, text, known)
    except InputError:
        if len(text) <= MAX_LENGTH:
            from tutor.course.marking.usual_symbols import symbol_readings

            readings = symbol_readings(case, step, text, known, answers)
            return [known | each for each in readings] or [known]
    return [known]


def gives_answer(case: Case, step: Step, text: str, names: Mapping[str, float]) -> bool:
    """Return whether a text is a step's right answer, when it is read with some names."""
    try:
        value = read_answer(case, step, text, names).value
    except InputError:
        return False
    return any(agrees(step, value, right) for right in case.right_answers(step))
