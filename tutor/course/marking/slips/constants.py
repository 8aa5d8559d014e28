"""Slips in the numbers of a formula: its constants and its conversion factors."""

import ast
from collections.abc import Iterator

from tutor.course.marking.slips.symbols import COMMON, LIKELY, RARE, UNUSUAL, Change
from tutor.course.marking.slips.trees import Place, names_of, times, written

CONVERSIONS: dict[float, tuple[str, tuple[float, ...]]] = {
    60: ("units of time", (3600,)),
    3600: ("hours and seconds", (60,)),
    86400: ("days and seconds", (3600, 24, 1440)),
    3.6e6: ("mm/h and m/s", (3600, 1000, 60000, 360000)),
    60000: ("mm/min and m/s", (60, 1000, 3.6e6)),
    3.6: ("km/h and m/s", ()),
    24: ("days and hours", (60,)),
    550: ("ft·lb/s and horsepower", (746, 1000)),
    12: ("inches and feet", ()),
    144: ("square inches and square feet", (12,)),
    5280: ("miles and feet", (1000, 1760, 1609)),
    43560: ("acres and square feet", ()),
    1000: ("", (100,)),
    1e4: ("", (1000, 100, 1e6)),
    1e6: ("", (1000, 1e4)),
}
"""By conversion factor: what it converts between, and the factors that are used by mistake."""

_WRONG_NUMBERS: dict[float, dict[float, float]] = {
    2: {4: RARE, 3: RARE},
    3: {2: LIKELY},
    4: {2: LIKELY, 8: RARE},
    5: {3: UNUSUAL},
    6: {3: UNUSUAL, 2: UNUSUAL},
    8: {4: LIKELY, 2: UNUSUAL},
    9: {3: LIKELY},
    3 / 2: {2 / 3: LIKELY, 2: UNUSUAL, 5 / 3: LIKELY, 1 / 2: UNUSUAL},
    2 / 3: {1 / 2: UNUSUAL, 1 / 3: UNUSUAL},
    5 / 3: {3 / 2: COMMON, 2 / 3: UNUSUAL},
    5 / 2: {3 / 2: LIKELY},
    4 / 5: {2 / 3: COMMON},
    8 / 15: {2 / 3: LIKELY},
}
_PLACE_OF = "{} is used in place of {}"


def number_slips(place: Place, number: float) -> Iterator[Change]:
    """Yield each slip that can be made in the number that a place holds."""
    if number in (1.486, 1.49):
        yield Change(1, 2 * COMMON, "the 1.486 that Manning's equation needs in feet is left out")
        yield Change(1 / number, COMMON, "the 1.486 of Manning's equation is on the wrong side")
    elif number == 62.4:
        yield Change(1.94, LIKELY, "the density of water, 1.94, is used for its unit weight")
        yield Change(times(62.4, "g"), LIKELY, "the unit weight 62.4 is multiplied by g again")
        for wrong in (9810, 9.81, 1000):
            yield Change(wrong, UNUSUAL, "the SI value {} is used for 62.4", (wrong,))
    elif number in CONVERSIONS and place.is_factor:
        units, wrong_factors = CONVERSIONS[number]
        if units:
            wording = f"the {{}} that converts between {units} is left out"
            yield Change(1, 2 * COMMON, wording, (place.node,))
        wording = "the conversion by {} is made the wrong way"
        yield Change(1 / number, COMMON, wording, (place.node,))
        for wrong in wrong_factors:
            yield Change(wrong, LIKELY, _PLACE_OF, (wrong, place.node))
    elif number == 2 and _counts_banks(place):
        yield Change(1, 2 * COMMON, "only one of the two sides is counted")
    elif number == 4 and written(place.product.node) in ("D/4", "D²/(4·D)"):
        yield Change(2, COMMON, "D/2 is used for the hydraulic radius")
        yield Change(1, 1.5 * COMMON, "D is used for the hydraulic radius")
    elif number == 180 and "pi" in names_of(place.product.node):
        yield Change("pi", 2 * COMMON, "an angle in degrees is used where radians are needed")
    for wrong, plausibility in _WRONG_NUMBERS.get(number, {}).items():
        yield Change(wrong, 2 * plausibility, _PLACE_OF, (wrong, place.node))


def _counts_banks(place: Place) -> bool:
    """Whether a 2 is that of a wetted perimeter or a top width, as in b + 2·y."""
    product = place.product
    if place.divides or not (product.parent and isinstance(product.operator, ast.Add)):
        return False
    match product.parent.node:
        case ast.BinOp(ast.Name(width)):
            return width[0] == "b" and product.field == "right"
    return False
