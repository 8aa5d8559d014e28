"""How close an answer must be to a reference value."""

from tutor.course.problems.problem import Step, Value

_NEAR_ZERO = 5e-4
"""The tolerance about an answer of zero, in the step's own unit."""


def agrees(step: Step, value: Value, reference: Value, fraction: float = 1.0) -> bool:
    """Return whether a value is within a `fraction` of the step's tolerance of the reference."""
    if isinstance(value, str) or isinstance(reference, str):
        return value == reference
    allowed = max(step.relative_tolerance * abs(reference), step.absolute_tolerance)
    if abs(reference) < 1e-9 * step.unit.factor:
        allowed = max(allowed, _NEAR_ZERO * step.unit.factor)
    return abs(value - reference) <= fraction * allowed * (1 + 1e-9)
