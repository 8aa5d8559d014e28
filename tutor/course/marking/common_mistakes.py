"""Mistakes in an answer as a whole, which need no formula: its sign, its unit or its last step."""

import math
from collections.abc import Iterator, Mapping

from tutor.course.marking.slips.slip import Slip, stated
from tutor.course.marking.slips.symbols import (
    ANGLE,
    COMMON,
    LENGTH,
    LIKELY,
    NUMBER,
    RARE,
    UNUSUAL,
    VELOCITY,
    Symbols,
)
from tutor.course.problems.problem import Step
from tutor.units.kinds import System
from tutor.units.table import Unit, unit_named

_ABOVE_ALL = 3 * COMMON
"""A wrong sign or unit is the plainest account of a number that a varied formula gives too."""

_PROPORTIONAL_TO_WIDTH = ("discharge", "force", "power", "specific_force", "volume")

_UNITS: Mapping[System, tuple[str, ...]] = {
    "si": ("m", "cm", "mm", "km", "m/s", "m³/s", "L/s", "W", "kW", "MW", "N", "kN", "Pa", "kPa"),
    "us": ("ft", "in", "mi", "ft/s", "ft³/s", "ft³", "acre-ft", "lb/ft²", "psi", "hp", "ft·lb/s"),
}
_SHARED_UNITS = ("s", "min", "h", "d", "°", "rad")
_UNIT_WORDS = {"in": "inches", "°": "degrees", "rad": "radians", "d": "days"}
"""The units whose symbols do not read well in a sentence."""

_FOREIGN_UNITS: Mapping[System, tuple[str, ...]] = {
    "si": ("ft", "ft/s", "ft³/s"),
    "us": ("m", "m/s", "m³/s"),
}


def common_mistakes(
    step: Step, right: float, values: Mapping[str, float], symbols: Symbols
) -> Iterator[Slip]:
    """Yield what each common mistake makes of the right value. `values` are the neighbours'."""
    yield stated(-right, _ABOVE_ALL, "The size is right, but the sign is not.")
    dimension = step.unit.dimension
    for factor in (2, 1 / 2):
        yield stated(right * factor, 2 * UNUSUAL, "{} is out by a factor of 2.")
    for factor in (10, 100, 1000):
        for scaled in (right * factor, right / factor):
            yield stated(scaled, UNUSUAL, "{} has its decimal point in the wrong place.")
    if any(map(symbols.is_manning_n, symbols.neighbours)) and step.name[0] in "nQqVKZ":
        for scaled in (right * 1.486, right / 1.486):
            sentence = "{} is out by a factor of 1.486, which Manning's equation has only in feet."
            yield stated(scaled, LIKELY, sentence)
    if step.name[0] in "QqV":
        for name in filter(values.get, symbols.coefficients()[:2]):
            sentence = f"{{}} is out by a factor of {name}: check how often it is applied."
            for scaled in (right * values[name], right / values[name]):
                yield stated(scaled, 2 * LIKELY, sentence)
    if dimension == NUMBER:
        if step.name.startswith("F") and right > 0:
            yield stated(right**2, LIKELY, f"{{}} is the square of {step.name}.")
        if right:
            yield stated(1 / right, UNUSUAL, "{} is the ratio taken upside down.")
        return
    if dimension == ANGLE:
        yield stated(math.pi / 2 - right, UNUSUAL, "{} is the complement of the angle.")
    for other in symbols.alike(dimension):
        if dimension == VELOCITY:
            plausibility, cause = UNUSUAL, "check which speeds are relative, and which absolute"
        else:
            plausibility = UNUSUAL if dimension == ANGLE or other[0] in "yz" else RARE
            cause = f"check whether {other} should be counted"
        for sign in (1, -1):
            sentence = f"{{}} is out by exactly {other}: {cause}."
            yield stated(right + sign * values[other], plausibility, sentence)
    if dimension == LENGTH and step.name.startswith(("h", "dy")):
        for depth in [name for name in symbols.depths() if name[0] == "y"][:1]:
            sentence = f"{{}} includes the depth {depth}, but only the height above it is wanted."
            yield stated(right + values[depth], 2.5 * LIKELY, sentence)
    for width in symbols.widths()[:1]:
        if step.kind in _PROPORTIONAL_TO_WIDTH and values[width]:
            per_width = right / values[width] * _unit_of_width(symbols.system)
            yield stated(per_width, LIKELY, "{} is for a unit width, not for the whole channel.")


def _unit_of_width(system: System) -> float:
    return unit_named("m" if system == "si" else "ft").factor


def unit_mistakes(step: Step, right: float, system: System) -> Iterator[Slip]:
    """Yield what a bare number is read as, if it is the right value in another unit."""
    if step.unit.symbol == "%":
        sentence = "That looks like a fraction; the question asks for a percentage."
        yield stated(right / 100, _ABOVE_ALL, sentence)
    elif step.kind == "slope":
        sentence = "That looks like a percentage; if it is, type the % sign after it."
        yield stated(right * 100, _ABOVE_ALL, sentence)
    plausibilities = dict.fromkeys((*_UNITS[system], *_SHARED_UNITS), _ABOVE_ALL)
    plausibilities |= dict.fromkeys(_FOREIGN_UNITS[system], LIKELY)
    for symbol, plausibility in plausibilities.items():
        other = unit_named(symbol)
        if other.dimension == step.unit.dimension and other.factor != step.unit.factor:
            yield stated(
                right / other.factor * step.unit.factor,
                plausibility,
                f"That looks like a value in {_spoken(other)}, but a bare number is read in "
                f"{_spoken(step.unit)}. Convert it, or type its unit.",
            )


def _spoken(unit: Unit) -> str:
    return _UNIT_WORDS.get(unit.symbol, unit.symbol)
