"""Mistakes in an answer as a whole, which need no formula: its sign, its unit or its last step."""

from collections.abc import Iterator, Mapping

from tutor.course.marking.slips.slip import Slip, stated
from tutor.course.marking.slips.symbols import (
    ANGLE,
    COMMON,
    LIKELY,
    NUMBER,
    RARE,
    UNUSUAL,
    VELOCITY,
    Symbols,
)
from tutor.course.problems.problem import Step
from tutor.units.table import unit_named

_OTHER_UNITS = {
    "si": ("m", "cm", "mm", "km", "m/s", "m³/s", "L/s", "W", "kW", "MW", "N", "kN", "Pa", "kPa"),
    "us": ("ft", "in", "mi", "ft/s", "ft³/s", "ft³", "acre-ft", "lb/ft²", "psi", "hp", "ft·lb/s"),
    "any": ("s", "min", "h", "d", "°", "rad"),
}


def common_mistakes(
    step: Step, right: float, values: Mapping[str, float], symbols: Symbols
) -> Iterator[Slip]:
    """Yield what each common mistake makes of the right value. `values` are the neighbours'."""
    yield stated(-right, 3 * COMMON, "The size is right, but the sign is not.")
    dimension, name = step.unit.dimension, step.name
    for other in symbols.alike(dimension):
        if dimension == NUMBER:
            continue
        plausibility = UNUSUAL if dimension in (VELOCITY, ANGLE) or other[0] in "yz" else RARE
        for sign, verb in ((1, "added to"), (-1, "subtracted from")):
            yield stated(
                right + sign * values[other],
                plausibility,
                f"{{}} is what you get if {other} is {verb} {name}.",
            )


def unit_mistakes(step: Step, right: float, symbols: Symbols) -> Iterator[Slip]:
    """Yield what a bare number is read as, if it is the right value in another unit."""
    if step.unit.symbol == "%":
        sentence = "That looks like a fraction; the question asks for a percentage."
        yield stated(right / 100, 3 * COMMON, sentence)
    elif step.kind == "slope":
        sentence = "That looks like a percentage; if it is, type the % sign after it."
        yield stated(right * 100, 3 * COMMON, sentence)
    for system, names in _OTHER_UNITS.items():
        plausibility = 1.5 * COMMON if system in (symbols.system, "any") else LIKELY
        for other in map(unit_named, names):
            if other.dimension == step.unit.dimension and other.factor != step.unit.factor:
                if plausibility == LIKELY and other.symbol not in (
                    "m",
                    "ft",
                    "m/s",
                    "ft/s",
                    "m³/s",
                    "ft³/s",
                ):
                    continue
                yield stated(
                    right / other.factor * step.unit.factor,
                    plausibility,
                    f"That looks like a value in {other.symbol}, but a bare number is read in "
                    f"{step.unit.symbol}. Convert it, or type its unit.",
                )
