"""Recognise values that no flow can have, such as a negative depth, and what follows from them."""

import re
from collections.abc import Mapping

from tutor.course.marking.tolerance import agrees, is_zero
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value
from tutor.units.kinds import KINDS
from tutor.units.reading import Sign

_MAGNITUDES: tuple[tuple[str, str, Sign, str], ...] = (
    ("length", r"y\w*", "positive", "a depth"),
    ("length", r"[bB]\w*|T\d*", "positive", "a width"),
    ("length", r"a\d*", "positive", "the height of an opening"),
    ("length", r"E\w*", "positive", "a specific energy"),
    ("length", r"Rh?\d*", "positive", "a radius"),
    ("length", r"hv\w*", "non-negative", "a velocity head"),
    ("length", r"h[fL]\d*", "non-negative", "a loss of head"),
    ("length", r"L\w*|P[a-z]?\d*|D\d*", "non-negative", "a length"),
    ("area", r"A\w*", "positive", "an area"),
    ("unit_area", r"A\w*", "positive", "an area"),
    ("area", r"[FM]\w*", "positive", "a specific force"),
    ("specific_force", r"[FM]\w*", "positive", "a specific force"),
    ("volume", r"[FM]\w*", "positive", "a specific force or a moment of area"),
    ("time", r"[tTK]\w*", "non-negative", "a length of time"),
    ("velocity", r"c\d*", "positive", "a celerity, which is relative to the water"),
    ("number", r"Fr\w*", "non-negative", "a Froude number"),
    ("number", r"Re\d*", "non-negative", "a Reynolds number"),
    ("number", r"nc?\d*|f", "positive", "a coefficient that is positive by definition"),
    ("number", r"C[cd]\w*|alpha|beta", "positive", "a coefficient that is positive by definition"),
    ("chezy", r"\w+", "positive", "a Chezy coefficient"),
)
"""The kind, the usual symbols, the sign and the name of quantities that have no direction."""


def why_impossible(case: Case, step: Step, value: Value) -> str:
    """Say why a step cannot have a value, or return "" if it can.

    A step that does not declare its `sign` takes it from its symbol, if that is the usual one for
    a magnitude. Either way, the true value must have that sign too.
    """
    if isinstance(value, str) or value > 0:
        return ""
    usual_sign, noun = _magnitude(step)
    sign = step.sign or usual_sign
    truth = case.value(step.name)
    if sign == "any" or truth < 0:
        return ""
    if value < 0:
        return f"{step.name} cannot be negative, since it is {noun}"
    if sign == "positive" and not is_zero(step, truth):
        return f"{step.name} cannot be zero, since it is {noun}"
    return ""


def _magnitude(step: Step) -> tuple[Sign, str]:
    """Return the sign that a step's symbol implies, and what kind of quantity it is."""
    for kind, symbols, sign, noun in _MAGNITUDES:
        if kind == step.kind and re.fullmatch(symbols, step.name):
            return sign, noun
    return "any", f"{KINDS[step.kind].noun} that has a size but no direction"


def impossible_source(case: Case, step: Step, own: Mapping[str, Value]) -> str:
    """Say why an earlier value that a step follows from is impossible, or return "" if none is.

    `own` has the student's values. The search goes back through those that follow from earlier
    ones, and through steps that have no answer.
    """
    problem, student_case = case.problem, case.with_values(own)
    pending, seen = problem.steps_used_by(step.name), set()
    while pending:
        earlier = problem.steps[pending.pop()]
        if earlier.name in seen:
            continue
        seen.add(earlier.name)
        if earlier.name in own:
            value = own[earlier.name]
            if reason := why_impossible(case, earlier, value):
                return reason
            if agrees(earlier, value, case.value(earlier.name)):
                continue
            if not any(agrees(earlier, value, r) for r in student_case.right_answers(earlier)):
                continue
        pending += problem.steps_used_by(earlier.name)
    return ""
