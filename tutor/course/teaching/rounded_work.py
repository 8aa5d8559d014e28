"""The answers of a student who is right, and who rounds each step to three figures."""

from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value


def rounded_work(case: Case, method_index: int) -> list[str]:
    """Return each answer, as it is worked from the rounded answers before it."""
    own: dict[str, Value] = {}
    for step in case.problem.steps.values():
        value = list(case.with_values(own).routes(step))[method_index]()
        if isinstance(value, float):
            # A step with a tight tolerance of its own asks for the figures that it needs.
            figures = 3 if step.relative_tolerance >= 0.005 else 7
            value = float(f"{value / step.unit.factor:.{figures}g}") * step.unit.factor
        own[step.name] = value
    return [as_typed(case, case.problem.steps[name], value) for name, value in own.items()]


def as_typed(case: Case, step: Step, value: Value) -> str:
    """Return a value of a step as a student would type it."""
    if isinstance(value, str):
        return case.say(step.options[value])
    return repr(value / step.unit.factor)
