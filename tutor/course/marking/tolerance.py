"""How close an answer must be to a reference value."""

from tutor.course.problems.problem import Step, Value

USUAL_TOLERANCE = 0.01
"""The relative tolerance of a step that does not set its own."""

_NEAR_ZERO = 5e-4
"""The tolerance about an answer of zero, in the step's own unit."""


def agrees(step: Step, value: Value, reference: Value, fraction: float = 1.0) -> bool:
    """Return whether a value is within a `fraction` of the step's tolerance of the reference."""
    if isinstance(value, str) or isinstance(reference, str):
        return value == reference
    return abs(value - reference) <= fraction * tolerance_about(step, reference) * (1 + 1e-9)


def tolerance_about(step: Step, reference: float) -> float:
    """Return the step's tolerance about a reference value, in SI."""
    allowed = max(step.relative_tolerance * abs(reference), step.absolute_tolerance)
    if is_zero(step, reference):
        return max(allowed, _NEAR_ZERO * step.unit.factor)
    return allowed


def is_zero(step: Step, value: float) -> bool:
    """Return whether a step's value is zero, but for the error of floating-point arithmetic."""
    return abs(value) < 1e-9 * step.unit.factor
