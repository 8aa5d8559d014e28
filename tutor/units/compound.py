"""Times and angles in more than one unit, such as 4 h 7 min and 12°30'."""

import math
import re
from itertools import pairwise
from typing import NamedTuple

from tutor.errors import InputError
from tutor.units.numerals import last_digit, read_numeral
from tutor.units.table import find_unit, unit_named
from tutor.units.text import quoted

_NUMBER = r"\d+(?:[.,]\d+)?"
_PART = re.compile(rf"""({_NUMBER}) ?([A-Za-z]+\.?|°|''|['"]|$),? ?(?:and )?""")
_CLOCK = re.compile(r"(\d+):([0-5]\d(?:\.\d+)?)(?::([0-5]\d(?:\.\d+)?))? ?([A-Za-z]*)")
_DEGREE = math.pi / 180
_SIXTIETHS = {"'": 1 / 60, "min": 1 / 60, '"': 1 / 3600, "''": 1 / 3600, "sec": 1 / 3600}


class Compound(NamedTuple):
    """A value in SI, and the size in SI of one unit in its last digit."""

    value: float
    precision: float


def read_compound(text: str, kind: str) -> Compound | None:
    """Read a normalised time or angle that has several parts, or return None if it is not one.

    >>> [read_compound(text, "time").value for text in ("4 h 7 min", "4h07", "4:07 h")]
    [14820.0, 14820.0, 14820.0]
    """
    if kind not in ("time", "angle"):
        return None
    unsigned = text.removeprefix("-").strip()
    clock = _CLOCK.fullmatch(unsigned) if kind == "time" else None
    parts = _clock_parts(clock) if clock else _named_parts(unsigned, kind)
    if len(parts) < 2:
        return None
    if any(later >= earlier for (_, earlier), (_, later) in pairwise(parts)):
        raise InputError(f"the parts of {quoted(text)} must go from the largest unit to the least")
    total = sum(read_numeral(digits) * size for digits, size in parts)
    digits, size = parts[-1]
    return Compound(-total if text.startswith("-") else total, last_digit(digits) * size)


def _clock_parts(clock: re.Match[str]) -> list[tuple[str, float]]:
    numbers = [digits for digits in clock.groups()[:3] if digits]
    if not clock[4] and len(numbers) == 2:
        raise InputError(
            f"{quoted(clock[0])} could be hours and minutes, or minutes and seconds: "
            "type h or min after it"
        )
    first = _size(clock[4] or "h", "time")
    if first != 3600 and (first != 60 or len(numbers) == 3):
        return []
    return [(digits, first / 60**place) for place, digits in enumerate(numbers)]


def _named_parts(text: str, kind: str) -> list[tuple[str, float]]:
    """Return the digits and the unit's size for each part, or nothing if any is unreadable."""
    parts: list[tuple[str, float]] = []
    position = 0
    while position < len(text):
        part = _PART.match(text, position)
        if not part:
            return []
        if part[2]:
            size = _size(part[2].rstrip("."), kind)
        elif parts and parts[-1][1] in (3600, 60, _DEGREE) and re.fullmatch(r"[0-5]\d", part[1]):
            size = parts[-1][1] / 60
        else:
            size = 0.0
        if not size:
            return []
        parts.append((part[1], size))
        position = part.end()
    return parts


def _size(name: str, kind: str) -> float:
    """Return the size in SI of a part's unit, or zero if it is not one of this kind."""
    if kind == "angle" and name in _SIXTIETHS:
        return _SIXTIETHS[name] * _DEGREE
    unit = find_unit("min" if name == "m" else name)
    wanted = unit_named("s" if kind == "time" else "°")
    return unit.factor if unit and unit.dimension == wanted.dimension else 0.0
