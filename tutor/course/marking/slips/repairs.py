"""The one-place changes that would undo a slip in a student's own formula or equation.

Whichever repair makes the line true says what was wrong with it. A repair's sentence holds only
the student's own symbols and the subject's constants, never a number of the solution.
"""

import ast
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tutor.course.marking.slips.symbols import COMMON, LIKELY, RARE, UNUSUAL, Change, Symbols
from tutor.course.marking.slips.trees import (
    Operand,
    Place,
    as_tree,
    called,
    is_product,
    is_sum,
    is_too_large,
    names_of,
    negated,
    number_in,
    over,
    places,
    plus,
    power_of,
    raised,
    substituted,
    times,
    worded,
)

_EXPONENTS = (2, 3, 1 / 2, 1 / 3, 2 / 3, 4 / 3, 3 / 2, 5 / 3, 5 / 2, 3 / 5, 2 / 5, 10 / 3)
_MISSING_POWERS = {
    2: (COMMON, "{} should be squared."),
    3: (LIKELY, "{} should be cubed."),
    1 / 2: (COMMON, "The square root of {} is missing."),
    1 / 3: (LIKELY, "The cube root of {} is missing."),
}
_OTHER_FUNCTIONS = {
    "sin": ("cos", "tan"),
    "cos": ("sin",),
    "tan": ("sin",),
    "asin": ("acos", "atan"),
    "acos": ("asin",),
    "atan": ("asin",),
    "ln": ("log",),
    "log": ("ln",),
    "log10": ("ln",),
}
_TIME_FACTORS = {3600: "hours and seconds", 60: "minutes and seconds"}
_SHOULD_BE = "{} should be {}."


class Repair(NamedTuple):
    """A student's trees after one change. A greater `plausibility` is a likelier slip."""

    trees: tuple[ast.expr, ...]
    plausibility: float
    wording: str
    subjects: tuple[Operand, ...] = ()

    @property
    def sentence(self) -> str:
        """What is wrong with the line. It may begin with a symbol, so do not capitalise it."""
        return worded(self.wording, self.subjects)


def repairs(trees: Sequence[ast.expr], symbols: Symbols) -> list[Repair]:
    """Return the repairs of a formula (one tree) or an equation (two), most plausible first.

    The trees of a repair may use `g` and any of the neighbours. A very long line has none.

    >>> tree = ast.parse("V/(2*g)", mode="eval").body
    >>> "V should be squared." in [each.sentence for each in repairs([tree], Symbols({}, [], "si"))]
    True
    """
    if is_too_large(trees):
        return []
    trees, found = tuple(trees), []
    for name in names_of(*trees):
        for change in _name_repairs(name, symbols):
            replacement = {name: as_tree(change.replacement)}
            repaired = tuple(substituted(tree, replacement) for tree in trees)
            found.append(Repair(repaired, *change[1:]))
    for index, tree in enumerate(trees):
        for place in places(tree):
            for change in _repairs_at(place, symbols):
                repaired = (*trees[:index], place.replaced_by(change[0]), *trees[index + 1 :])
                found.append(Repair(repaired, *change[1:]))
    return sorted(found, key=lambda repair: -repair.plausibility)


def _name_repairs(name: str, symbols: Symbols) -> Iterator[Change]:
    for other, plausibility in symbols.confused_with(name):
        yield Change(other, plausibility, _SHOULD_BE, (name, other))
    if symbols.is_manning_n(name) and symbols.system == "us":
        yield Change(over(name, 1.486), 2 * COMMON, "In feet, Manning's equation needs 1.486/n.")
    if symbols.is_side_slope(name):
        yield Change(over(1, name), UNUSUAL, "The side slope {} is H:V, not V:H.", (name,))


def _repairs_at(place: Place, symbols: Symbols) -> Iterator[Change]:
    node = place.node
    if (number := number_in(node)) is not None:
        yield from _number_repairs(place, number, symbols)
    else:
        yield from _power_repairs(place)
        if not place.is_factor and not (is_sum(node) and place.is_term):
            yield from _missing_factors(place, symbols)
    if place.is_term and not (is_sum(node) and place.field == "left"):
        yield Change(negated(node), COMMON, "{} has the wrong sign.", (node,))
        yield Change(0, UNUSUAL, "The term {} does not belong.", (node,))
    if place.is_factor and not (is_product(node) and place.field == "left"):
        yield Change(1, LIKELY, "The factor {} does not belong.", (node,))
        verbs = ("multiply", "divide") if place.divides else ("divide", "multiply")
        yield Change(over(1, node), LIKELY, "{} should {}, not {}.", (node, *verbs))
    if not place.parent:
        yield Change(negated(node), LIKELY, "{} has the wrong sign.", (node,))
        for other in symbols.alike(symbols.dimension(node)):
            for sign in (1, -1):
                yield Change(plus(node, other, sign), UNUSUAL, "The term {} is missing.", (other,))
    yield from _shape_repairs(place, symbols)


def _shape_repairs(place: Place, symbols: Symbols) -> Iterator[Change]:
    node = place.node
    match node:
        case ast.Name(name) if place.parent:
            for other, plausibility in symbols.confused_with(name):
                subjects = (place.parent.node, name, other)
                yield Change(other, plausibility / 2, f"In {{}}, {_SHOULD_BE}", subjects)
        case ast.Call(ast.Name(name), [argument]):
            for other in _OTHER_FUNCTIONS.get(name, ()):
                yield Change(called(other, argument), COMMON, _SHOULD_BE, (name, other))
        case ast.BinOp(ast.BinOp(above, ast.Div(), below), ast.Mult(), last):
            divisor = times(below, last)
            wording = "The divisor {} needs brackets round it."
            yield Change(over(above, divisor), COMMON, wording, (divisor,))
        case ast.BinOp(ast.BinOp(base, ast.Pow(), above), ast.Div(), ast.Constant() as below):
            exponent = over(above, below)
            wording = "The exponent {} needs brackets round it."
            yield Change(ast.BinOp(base, ast.Pow(), exponent), COMMON, wording, (exponent,))
    match node:
        case ast.BinOp(left, ast.Div(), right):
            yield Change(over(right, left), COMMON, "The ratio {} is upside down.", (node,))
        case ast.BinOp(left, ast.Sub(), right):
            wording = "The difference {} is the wrong way round."
            yield Change(plus(right, left, -1), COMMON, wording, (node,))


def _power_repairs(place: Place) -> Iterator[Change]:
    node = place.node
    if power := power_of(node):
        base, exponent = power
        wording = {
            2: "{} should not be squared.",
            1 / 2: "The square root of {} does not belong.",
        }.get(exponent, "{} should not be raised to a power.")
        yield Change(base, LIKELY, wording, (base,))
        for right in _EXPONENTS:
            if right != exponent:
                wording = "The power of {} should be {}, not {}."
                yield Change(raised(base, right), COMMON, wording, (base, right, exponent))
    elif not (place.parent and power_of(place.parent.node)):
        for right in _EXPONENTS:
            other = (UNUSUAL, "{} should be raised to the power {}.")
            plausibility, wording = _MISSING_POWERS.get(right, other)
            if right in _MISSING_POWERS or not place.parent or isinstance(node, ast.Name):
                yield Change(raised(node, right), plausibility, wording, (node, right))


def _missing_factors(place: Place, symbols: Symbols) -> Iterator[Change]:
    """A factor can be missing from a side, a term, or the inside of a power or function."""
    node = place.node
    # A lone name is the side that a formula defines, so the slip is more likely in the other one.
    scale = UNUSUAL if isinstance(node, ast.Name) and not place.is_term else 1
    factors: dict[Operand, float] = {2: COMMON, "g": COMMON, times(2, "g"): LIKELY}
    factors |= {8: LIKELY, 4: UNUSUAL, 3: UNUSUAL, 2 / 3: UNUSUAL}
    if not place.parent or place.is_term:
        factors |= {name: RARE for name in symbols.neighbours if name != "g"}
    for factor, plausibility in factors.items():
        wording = "A factor of {} is missing from {}."
        yield Change(times(factor, node), scale * plausibility, wording, (factor, node))
        wording = "{} should be divided by {}."
        yield Change(over(node, factor), scale * plausibility, wording, (node, factor))
    if not place.parent or place.is_term:
        for seconds, units in _TIME_FACTORS.items():
            wording = f"{{}} mixes {units}: a factor of {seconds} is missing."
            for side in (1, -1):
                yield Change(times(node, seconds, side), scale * LIKELY, wording, (node,))


def _number_repairs(place: Place, number: float, symbols: Symbols) -> Iterator[Change]:
    node = place.node
    if symbols.system == "us":
        gravity, wording = 9.81, "{} is {} in SI units, and this part is in feet."
    else:
        gravity, wording = 32.2, "{} is {} in feet, and this part is in SI units."
    for right, multiple in ((as_tree("g"), 1), (times(2, "g"), 2)):
        if math.isclose(number, multiple * gravity, rel_tol=0.002):
            yield Change(right, 2 * COMMON, wording, (node, right))
    if symbols.system == "si" and number in (1.486, 1.49):
        wording = "{} belongs to Manning's equation in feet, and this part is in SI units."
        yield Change(1, 2 * COMMON, wording, (node,))
    if number in _TIME_FACTORS:
        seconds = 60 if number == 3600 else 3600
        wording = f"{{}} should be {seconds}, which converts between {_TIME_FACTORS[seconds]}."
        yield Change(seconds, COMMON, wording, (node,))
    if place.is_factor and number in (2, 3, 4, 8, 1 / 2, 2 / 3, 3 / 2):
        for other in (2, 3, 4, 8, 1 / 2, 2 / 3, 3 / 2, 5 / 3):
            if other != number:
                yield Change(other, COMMON, f"The factor {_SHOULD_BE}", (node, other))
