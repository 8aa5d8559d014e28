"""Slips of units and constants, and the stock confusions of open-channel flow."""

import ast
from collections.abc import Iterator

from tutor.course.marking.slips.symbols import (
    ANGLE,
    COMMON,
    LENGTH,
    LIKELY,
    NUMBER,
    RARE,
    UNUSUAL,
    Change,
    Symbols,
)
from tutor.course.marking.slips.trees import (
    Place,
    factors_of,
    is_product,
    is_sum,
    names_of,
    number_in,
    over,
    power_of,
    terms_of,
    times,
)

_CONVERSIONS: dict[float, tuple[str, tuple[float, ...]]] = {
    60: ("minutes and seconds, or hours and minutes,", (3600,)),
    3600: ("hours and seconds", (60,)),
    86400: ("days and seconds", (3600, 24, 1440)),
    3.6e6: ("mm/h and m/s", (3600, 1000, 60000, 360000)),
    60000: ("mm/min and m/s", (60, 1000, 3.6e6)),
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
    3 / 2: {2 / 3: LIKELY, 2: UNUSUAL, 5 / 3: UNUSUAL, 1 / 2: UNUSUAL},
    2 / 3: {1 / 2: UNUSUAL, 1 / 3: UNUSUAL},
    5 / 3: {3 / 2: COMMON, 2 / 3: UNUSUAL},
    5 / 2: {3 / 2: LIKELY},
    4 / 5: {2 / 3: COMMON},
    8 / 15: {2 / 3: LIKELY},
}
_PLACE_OF = "{} is used in place of {}"


def hydraulic_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    """Yield each slip of units or of hydraulics that can be made in one place."""
    node = place.node
    if (number := number_in(node)) is not None:
        yield from _number_slips(place, number)
    elif isinstance(node, ast.Name):
        if node.id == "g" and not _has_factor_of_two(place):
            yield Change(times(2, node), LIKELY, "2·g is used in place of g")
    elif place.parent:
        yield from _section_slips(place, symbols)


def name_slips(name: str, symbols: Symbols) -> Iterator[Change]:
    """Yield each slip that gives a name a wrong value wherever it occurs."""
    dimension = symbols.dimensions.get(name)
    if name == "g":
        if symbols.system == "us":
            yield Change(9.81, COMMON, "g is taken as 9.81, its SI value, in a problem in feet")
        else:
            yield Change(32.2, LIKELY, "g is taken as 32.2, its value in feet, in an SI problem")
        return
    for other, plausibility in symbols.confused_with(name):
        yield Change(other, plausibility, _PLACE_OF, (other, name))
    if symbols.is_manning_n(name) and symbols.system == "si":
        for constant in (1.486, 1.49):
            wording = "Manning's equation has the 1.486 (or 1.49) of US units in an SI problem"
            yield Change(over(name, constant), COMMON, wording)
    if symbols.is_side_slope(name):
        yield Change(over(1, name), LIKELY, "the side slope {} is read as V:H, not H:V", (name,))
        yield Change(0, LIKELY, "the side slope {} is ignored, as in a rectangle", (name,))
    if symbols.is_slope(name) or symbols.is_manning_n(name):
        yield Change(times(10, name), UNUSUAL, "{} is keyed ten times too large", (name,))
        yield Change(over(name, 10), UNUSUAL, "{} is keyed ten times too small", (name,))
    if symbols.is_slope(name):
        yield Change(times(100, name), UNUSUAL, "{} is put in as a percentage", (name,))
    if dimension == ANGLE:
        yield Change(times(2, name), UNUSUAL, "the angle {} is doubled", (name,))
        yield Change(over(name, 2), UNUSUAL, "the angle {} is halved", (name,))
    if dimension == LENGTH and name in ("D", "d0", "D0"):
        yield Change(over(name, 2), LIKELY, "the radius is used for the diameter {}", (name,))
    if dimension == LENGTH and name in ("r", "R", "rc"):
        yield Change(times(2, name), UNUSUAL, "{} is doubled, as a diameter for a radius", (name,))
    if name == "gamma":
        yield Change(over(name, "g"), LIKELY, "the density is used for the unit weight gamma")
        yield Change(times(name, "g"), LIKELY, "the unit weight gamma is multiplied by g again")
    if name == "rho":
        yield Change(times(name, "g"), LIKELY, "the unit weight is used for the density rho")
    if name[0] in "qQ" and dimension:
        yield from _discharge_slips(name, symbols)


def _discharge_slips(name: str, symbols: Symbols) -> Iterator[Change]:
    for width in symbols.widths():
        if name[0] == "q":
            wording = "the whole discharge is used for the discharge per unit width, {}"
            yield Change(times(name, width), LIKELY, wording, (name,))
        else:
            wording = "the discharge per unit width, {}, is used for {}"
            yield Change(over(name, width), LIKELY, wording, (over(name, width), name))


def _number_slips(place: Place, number: float) -> Iterator[Change]:
    if number in (1.486, 1.49):
        yield Change(1, 2 * COMMON, "the 1.486 that Manning's equation needs in feet is left out")
    elif number == 62.4:
        yield Change(1.94, LIKELY, "the density of water, 1.94, is used for its unit weight")
        yield Change(times(62.4, "g"), LIKELY, "the unit weight 62.4 is multiplied by g again")
        for wrong in (9810, 9.81, 1000):
            yield Change(wrong, UNUSUAL, "the SI value {} is used for 62.4", (wrong,))
    elif number in _CONVERSIONS and place.is_factor:
        units, wrong_factors = _CONVERSIONS[number]
        if units:
            wording = f"the {{}} that converts between {units} is left out"
            yield Change(1, 2 * COMMON, wording, (place.node,))
        for wrong in wrong_factors:
            yield Change(wrong, LIKELY, _PLACE_OF, (wrong, place.node))
    elif number == 2 and _counts_banks(place):
        yield Change(1, 2 * COMMON, "only one of the two sides is counted")
    for wrong, plausibility in _WRONG_NUMBERS.get(number, {}).items():
        yield Change(wrong, plausibility, _PLACE_OF, (wrong, place.node))


def _whole_product(place: Place) -> Place:
    while place.parent and place.is_factor:
        place = place.parent
    return place


def _has_factor_of_two(place: Place) -> bool:
    return any(number_in(factor) == 2 for factor, _ in factors_of(_whole_product(place).node))


def _counts_banks(place: Place) -> bool:
    """Whether a 2 is that of a wetted perimeter or a top width, as in b + 2·y."""
    product = _whole_product(place)
    if place.divides or not (product.parent and isinstance(product.operator, ast.Add)):
        return False
    match product.parent.node:
        case ast.BinOp(ast.Name(width)):
            return width[0] == "b" and product.field == "right"
    return False


def _section_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    """Yield the slips that put a known quantity in the place of one that is worked out."""
    node = place.node
    dimension = symbols.dimension(node)
    if dimension in (None, NUMBER) or (
        is_product(node) and place.is_factor and place.field == "left"
    ):
        return
    if is_sum(node) and place.is_term:
        return
    names, power = names_of(node), place.parent and power_of(place.parent.node)
    if dimension == LENGTH and is_product(node) and power and round(power[1] * 3) in (2, 4):
        for depth in symbols.depths():
            wording = "the depth {} is used in place of the hydraulic radius"
            yield Change(depth, COMMON if depth in names else LIKELY, wording, (depth,))
        return
    for other in symbols.alike(dimension):
        yield Change(other, RARE, _PLACE_OF, (other, node))
    if is_sum(node) and len(terms := terms_of(node)) == 2 and place.is_factor:
        (bed, _), (banks, _) = terms
        if is_product(banks) and any(map(symbols.is_side_slope, names_of(banks))):
            wording = "the top width is used for the mean width, {}, in the area"
            top_width = ast.BinOp(bed, ast.Add(), times(2, banks))
            if not any(number_in(factor) for factor, _ in factors_of(banks)):
                yield Change(top_width, LIKELY, wording, (node,))
