"""The stock confusions of open-channel flow."""

import ast
import math
from collections.abc import Iterator

from tutor.course.marking.slips.constants import number_slips
from tutor.course.marking.slips.symbols import (
    ANGLE,
    AREA,
    COMMON,
    LENGTH,
    LIKELY,
    NUMBER,
    RARE,
    UNUSUAL,
    VELOCITY,
    Change,
    Symbols,
)
from tutor.course.marking.slips.trees import (
    Place,
    called,
    factors_of,
    is_product,
    is_sum,
    names_of,
    number_in,
    over,
    plus,
    power_of,
    product_of,
    raised,
    terms_of,
    times,
    written,
)

_OWN_DEPTH = 2.5 * COMMON
"""How plausible it is that a section's depth is used for its hydraulic radius or depth."""

_WRONG_NAME = {COMMON: 1.5 * COMMON, LIKELY: 2.5 * LIKELY}
"""A student takes the wrong number for a symbol more readily than they write the wrong symbol."""

_PLACE_OF = "{} is used in place of {}"


def hydraulic_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    """Yield each slip of units or of hydraulics that can be made in one place."""
    node = place.node
    if (number := number_in(node)) is not None:
        yield from number_slips(place, number)
    elif isinstance(node, ast.Name):
        if node.id == "g" and not _has_factor_of_two(place):
            yield Change(times(2, node), 2 * LIKELY, "2·g is used in place of g")
        yield from _ratio_slips(place, node.id, symbols)
        yield from _speed_slips(place, symbols)
    else:
        yield from _perimeter_slips(place, symbols)
        yield from _froude_slips(place, symbols)
        yield from _celerity_slips(place, symbols)
        yield from _section_slips(place, symbols)
        yield from _area_slips(place, symbols)
        if place.parent:
            yield from _speed_slips(place, symbols)


def name_slips(name: str, symbols: Symbols) -> Iterator[Change]:
    """Yield each slip that gives a name a wrong value wherever it occurs."""
    dimension = symbols.dimensions.get(name)
    if name == "g":
        if symbols.system == "us":
            yield Change(9.81, 3 * COMMON, "g is taken as 9.81, its SI value, in a problem in feet")
        else:
            yield Change(32.2, UNUSUAL, "g is taken as 32.2, its value in feet, in an SI problem")
        return
    for other, plausibility in symbols.confused_with(name):
        yield Change(other, _WRONG_NAME.get(plausibility, plausibility), _PLACE_OF, (other, name))
    if symbols.is_manning_n(name) and symbols.system == "si":
        for constant in (1.486, 1.49):
            wording = "Manning's equation has the 1.486 (or 1.49) of US units in an SI problem"
            yield Change(over(name, constant), COMMON, wording)
    if symbols.is_side_slope(name):
        yield Change(over(1, name), LIKELY, "the side slope {} is read as V:H, not H:V", (name,))
        yield Change(0, 1.5 * COMMON, "the side slope {} is ignored, as in a rectangle", (name,))
    if symbols.is_slope(name) or symbols.is_manning_n(name):
        yield Change(times(10, name), 2.5 * LIKELY, "{} is keyed ten times too large", (name,))
        yield Change(over(name, 10), UNUSUAL, "{} is keyed ten times too small", (name,))
    if symbols.is_slope(name):
        yield Change(times(100, name), UNUSUAL, "{} is put in as a percentage", (name,))
    if name == "R" and dimension == LENGTH and "D" in symbols.alike(LENGTH):
        yield Change(over("D", 4), LIKELY, "the hydraulic radius of a full pipe, D/4, is used")
    if dimension == ANGLE:
        yield Change(times(2, name), UNUSUAL, "the angle {} is doubled", (name,))
        yield Change(over(name, 2), UNUSUAL, "the angle {} is halved", (name,))
    if dimension == LENGTH and name in ("D", "d0", "D0"):
        yield Change(over(name, 2), LIKELY, "the radius is used for the diameter {}", (name,))
    if dimension == LENGTH and name in ("r", "R", "rc"):
        yield Change(times(2, name), UNUSUAL, "{} is doubled, as a diameter for a radius", (name,))
    if dimension == LENGTH and name[0] in "yEH":
        yield from _height_slips(name, symbols)
    if name == "gamma":
        yield Change(over(name, "g"), LIKELY, "the density is used for the unit weight gamma")
        yield Change(times(name, "g"), LIKELY, "the unit weight gamma is multiplied by g again")
    if name == "rho":
        yield Change(times(name, "g"), LIKELY, "the unit weight is used for the density rho")
    if name[0] in "qQ" and dimension and name.swapcase()[0] not in symbols.neighbours:
        yield from _discharge_slips(name, symbols)


def _height_slips(name: str, symbols: Symbols) -> Iterator[Change]:
    """A depth or a head may be measured from the wrong level."""
    for height in symbols.heights()[:1]:
        for sign in (1, -1):
            level = plus(name, height, sign)
            yield Change(level, UNUSUAL, _PLACE_OF, (level, name))
            for head in symbols.alike(LENGTH):
                is_total_depth = name[0] == "y" and head[0] == "H" and sign < 0
                if head != name and (head[0] == name[0] != "y" or is_total_depth):
                    level = plus(head, height, sign)
                    yield Change(level, 2 * LIKELY, _PLACE_OF, (level, name))


def _ratio_slips(place: Place, name: str, symbols: Symbols) -> Iterator[Change]:
    """A ratio or a coefficient that is written first, as in Cc·a, may be applied the wrong way."""
    if not (place.is_factor and place.field == "left" and symbols.dimensions.get(name) == NUMBER):
        return
    sides = [side for _, side in factors_of(place.product.node)]
    if sides == [1, 1] and not place.product.parent:
        wording = "you divide by {} instead of multiplying"
        yield Change(over(1, name), 2.5 * LIKELY, wording, (name,))


def _area_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    node = place.node
    if not place.is_factor or symbols.dimension(node) != AREA:
        return
    if is_product(node) and place.field == "left":
        yield Change(1, 2 * LIKELY, "the area {} is left out", (node,))
    elif written(node) == "D²" and "pi" not in names_of(place.product.node):
        yield Change(times(math.pi / 4, node), LIKELY, "the area of a circle is used for D²")


def _discharge_slips(name: str, symbols: Symbols) -> Iterator[Change]:
    for width in symbols.widths():
        if name[0] == "q":
            wording = "the whole discharge is used for the discharge per unit width, {}"
            yield Change(times(name, width), LIKELY, wording, (name,))
        else:
            wording = "the discharge per unit width, {}, is used for {}"
            yield Change(over(name, width), LIKELY, wording, (over(name, width), name))


def _has_factor_of_two(place: Place) -> bool:
    return any(number_in(factor) == 2 for factor, _ in factors_of(place.product.node))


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
    if dimension == LENGTH and (noun := _length_scale(place)):
        names = names_of(node)
        for rank, depth in enumerate(symbols.depths()):
            is_own = depth in names or rank == 0
            wording = f"the depth {{}} is used in place of the {noun}"
            yield Change(depth, _OWN_DEPTH if is_own else UNUSUAL, wording, (depth,))
        if "D" in symbols.alike(LENGTH) and noun == "hydraulic radius":
            yield Change(over("D", 4), COMMON, "the hydraulic radius of a full pipe, D/4, is used")
        return
    if place.parent:
        for other in symbols.alike(dimension):
            yield Change(other, RARE, _PLACE_OF, (other, node))
    if is_sum(node) and len(terms := terms_of(node)) == 2 and place.is_factor:
        (bed, _), (banks, _) = terms
        if is_product(banks) and any(map(symbols.is_side_slope, names_of(banks))):
            wording = "the top width is used for the mean width, {}, in the area"
            top_width = ast.BinOp(bed, ast.Add(), times(2, banks))
            if not any(number_in(factor) for factor, _ in factors_of(banks)):
                yield Change(top_width, 2 * LIKELY, wording, (node,))
                wording = "the area over only one of the two banks is counted"
                yield Change(plus(bed, over(banks, 2)), 2 * LIKELY, wording)


def _length_scale(place: Place) -> str | None:
    """Return what a length is, if it is an area over a wetted perimeter or over a top width."""
    match place.node:
        case ast.BinOp(_, ast.Div(), ast.Name(divisor)) if divisor[0] in "PBT":
            return "hydraulic radius" if divisor[0] == "P" else "hydraulic depth"
        case ast.BinOp(_, ast.Div(), ast.BinOp(ast.Name(width), ast.Add())) if width[0] == "b":
            return "hydraulic radius"
    return None


def _perimeter_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    node = place.node
    match node:
        case ast.BinOp(ast.Name(width), ast.Add(), banks) if width[0] == "b":
            factors = [factor for factor, _ in factors_of(banks)]
            if not any(number_in(factor) == 2 for factor in factors):
                return
            slopes = [name for name in names_of(banks) if symbols.is_side_slope(name)]
            if slopes and not any(map(power_of, factors)):
                slant = called("sqrt", plus(1, raised(slopes[0], 2)))
                perimeter = plus(width, times(banks, over(slant, slopes[0])))
                yield Change(perimeter, LIKELY, "the wetted perimeter is used for the top width")
            elif not slopes:
                wording = "the free surface is counted in the wetted perimeter"
                yield Change(plus(node, width), LIKELY, wording)
        case ast.Call(ast.Name("sqrt"), [ast.BinOp(ast.Constant(1), ast.Add(), square)]):
            for slope in filter(symbols.is_side_slope, names_of(square)):
                wording = "a bank's horizontal width is used for its sloping length"
                yield Change(slope, LIKELY, wording)


def _froude_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    """The square of a Froude number may be written out, as in 1 - V²/(g·y) or 8·q²/(g·y³)."""
    if place.is_term and is_product(place.node) and symbols.dimension(place.node) == NUMBER:
        factors = factors_of(place.node)
        numbers = [each for each in factors if number_in(each[0]) is not None]
        others = [each for each in factors if each not in numbers]
        if "g" in names_of(*(factor for factor, side in others if side < 0)):
            unsquared = product_of([*numbers, (called("sqrt", product_of(others)), 1)])
            yield Change(unsquared, COMMON, "the Froude number is not squared")


def _celerity_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    """In g·A/T the hydraulic depth is no branch of the tree, which multiplies g by A first.

    A celerity that depends on two depths is a surge's.
    """
    match place.node:
        case ast.BinOp(ast.BinOp(ast.Name("g"), ast.Mult(), ast.Name(area)), ast.Div(), width):
            if area[0] == "A" and symbols.dimension(width) == LENGTH:
                for rank, depth in enumerate(symbols.depths()):
                    is_own = depth[1:] == area[1:] or rank == 0
                    wording = "the depth {} is used in place of the hydraulic depth"
                    plausibility = _OWN_DEPTH if is_own else RARE
                    yield Change(times("g", depth), plausibility, wording, (depth,))
        case ast.Call(ast.Name("sqrt"), [ast.BinOp(_, ast.Div(), _) as square]):
            names = names_of(square)
            depths = [depth for depth in symbols.depths() if depth in names]
            if len(depths) > 1 and symbols.dimension(place.node) == VELOCITY:
                for depth in depths:
                    celerity = called("sqrt", times("g", depth))
                    wording = "the celerity of a small wave, {}, is used for that of the surge"
                    yield Change(celerity, 2 * COMMON, wording, (celerity,))


def _speed_slips(place: Place, symbols: Symbols) -> Iterator[Change]:
    """A speed that divides a distance may be the wrong one of the water's and a wave's."""
    node = place.node
    if not (place.field == "right" and place.divides and symbols.dimension(node) == VELOCITY):
        return
    for depth in symbols.depths()[:2]:
        celerity = called("sqrt", times("g", depth))
        yield Change(celerity, UNUSUAL, _PLACE_OF, (celerity, node))
    for speed in symbols.alike(VELOCITY)[:2]:
        if speed not in names_of(node):
            for sign in (1, -1):
                wording = "absolute and relative speed are confused, by using {} for {}"
                relative = plus(node, speed, sign)
                yield Change(relative, UNUSUAL, wording, (relative, node))
