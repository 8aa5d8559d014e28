"""Recognise values that no flow can have, such as a negative depth, and what follows from them."""

import re
from collections.abc import Mapping

from tutor.course.marking.tolerance import agrees, is_zero
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value
from tutor.units.kinds import KINDS

_MAGNITUDES = (
    ("length", r"y\w*", "a depth"),
    ("length", r"[bB]\w*|T\d*", "a width"),
    ("length", r"a\d*", "the height of an opening"),
    ("length", r"E\w*", "a specific energy"),
    ("length", r"Rh?\d*", "a radius"),
    ("length", r"hv\w*", "a velocity head"),
    ("length", r"L\w*|[PD]\d*", "a length"),
    ("area", r"[A-Z]\w*", "an area"),
    ("unit_area", r"[A-Z]\w*", "an area"),
    ("volume", r"[FM]\w*", "a specific force or a moment of area"),
    ("specific_force", r"[FM]\w*", "a specific force"),
    ("time", r"[tTK]\w*", "a length of time"),
    ("velocity", r"c\d*", "a celerity, which is relative to the water"),
    ("number", r"Fr\w*", "a Froude number"),
    ("number", r"Re\d*", "a Reynolds number"),
    ("number", r"nc?\d*|f|C[cd]\w*|alpha|beta", "a coefficient that is positive by its definition"),
    ("chezy", r"\w+", "a Chezy coefficient"),
)
"""The kinds and usual symbols of quantities that have a size but no direction."""


def why_impossible(case: Case, step: Step, value: Value) -> str:
    """Say why a step cannot have a value, or return "" if it can.

    A step that does not declare its `sign` is positive if its symbol is the usual one for a
    magnitude, and its true value is positive.
    """
    if isinstance(value, str) or value > 0 or step.sign == "any":
        return ""
    if value == 0 and step.sign == "non-negative":
        return ""
    truth = case.value(step.name)
    if truth < 0 or (is_zero(step, truth) and not (step.sign and value < 0)):
        return ""
    nouns = (
        noun
        for kind, symbols, noun in _MAGNITUDES
        if kind == step.kind and re.fullmatch(symbols, step.name)
    )
    noun = next(nouns, f"{KINDS[step.kind].noun} with no direction" if step.sign else "")
    if not noun:
        return ""
    return f"{step.name} cannot be {'negative' if value else 'zero'}, since it is {noun}"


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
