"""Read a formula whose angles may be in degrees or in radians."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress

from tutor.errors import InputError
from tutor.units.arithmetic import FUNCTIONS, NAME, RADIAN_FUNCTIONS
from tutor.units.numerals import normalise
from tutor.units.reading import Reading, read_quantity
from tutor.units.shorthand import expand, has_trigonometry
from tutor.units.table import Unit, unit_named

IN_DEGREES = "angles in degrees"
IN_RADIANS = "angles in radians"


def involves_angles(text: str, names: Mapping[str, float], angles: Collection[str]) -> bool:
    """Return whether a formula has a trigonometric function, or one of the named `angles`."""
    expanded = expand(normalise(text), names)
    return has_trigonometry(expanded) or any(word in angles for word in re.findall(NAME, expanded))


def read_with_angles(
    text: str,
    kind: str,
    unit: Unit,
    names: Mapping[str, float],
    angles: Collection[str],
    targets: Sequence[float],
) -> tuple[Reading, str]:
    """Read a formula in degrees or in radians, whichever brings it nearer to a right answer.

    `angles` are those of the `names` that are angles in degrees, and `targets` are the right
    answers in SI. The text that is returned says which reading was taken. It is empty if the
    formula has the same value in both.

    >>> reading, note = read_with_angles("2*acos(0)", "number", unit_named(""), {}, (), [3.14])
    >>> round(reading.value, 4), note
    (3.1416, 'angles in radians')
    """
    converted = {
        name: math.radians(value) if name in angles else value for name, value in names.items()
    }
    in_radians = unit_named("rad") if kind == "angle" else unit
    ways = [(names, FUNCTIONS, unit), (converted, RADIAN_FUNCTIONS, in_radians)]
    if re.search(r"180|360|57\.[23]", text):  # the formula does its own conversion
        ways += [(names, RADIAN_FUNCTIONS, unit), (converted, RADIAN_FUNCTIONS, unit)]
    readings = []
    for values, functions, bare_unit in ways:
        with suppress(InputError):
            reading = read_quantity(text, kind, bare_unit, values, functions)
            readings.append((reading, IN_DEGREES if functions is FUNCTIONS else IN_RADIANS))
    if not readings:
        return read_quantity(text, kind, unit, names), ""  # which raises the error
    first = readings[0][0].value
    different = [each for each in readings if not math.isclose(each[0].value, first, rel_tol=1e-9)]
    if not different:
        return readings[0][0], ""
    return min([readings[0], *different], key=lambda each: _distance(each[0].value, targets))


def _distance(value: float, targets: Sequence[float]) -> float:
    """Return the relative difference from the nearest target, which is 1 for a wrong sign."""
    return min(
        (abs(value - target) / (abs(value) + abs(target) or 1) for target in targets), default=0.0
    )
