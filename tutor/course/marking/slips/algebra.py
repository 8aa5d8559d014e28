"""Slips of algebra and of keying, which any formula is open to."""

import ast
import math
from collections.abc import Iterator

from tutor.course.marking.slips.symbols import COMMON, LIKELY, RARE, UNUSUAL, Change
from tutor.course.marking.slips.trees import (
    Place,
    called,
    factors_of,
    is_product,
    is_sum,
    negated,
    number_in,
    over,
    plus,
    power_of,
    product_of,
    raised,
    sum_of,
    terms_of,
    times,
)

_WRONG_EXPONENTS: dict[float, dict[float, float]] = {
    2: {3: RARE, 1 / 2: RARE},
    3: {2: COMMON},
    4: {3: LIKELY, 2: LIKELY},
    1 / 2: {1 / 3: RARE, 2: RARE},
    1 / 3: {1 / 2: COMMON, 2 / 3: UNUSUAL, 3: UNUSUAL, 0.3: UNUSUAL},
    2 / 3: {3 / 2: LIKELY, 1 / 2: LIKELY, 1 / 3: LIKELY, 4 / 3: UNUSUAL, 5 / 3: UNUSUAL, 2: RARE},
    4 / 3: {2 / 3: COMMON, 3 / 4: UNUSUAL, 2: UNUSUAL, 1 / 3: UNUSUAL},
    3 / 2: {2 / 3: LIKELY, 1 / 2: LIKELY, 2: LIKELY, 5 / 2: LIKELY, 3: UNUSUAL},
    5 / 3: {2 / 3: COMMON, 3 / 2: LIKELY, 3 / 5: LIKELY, 2: UNUSUAL},
    3 / 5: {5 / 3: LIKELY, 2 / 3: LIKELY, 3 / 2: LIKELY, 1 / 2: LIKELY, 3 / 8: UNUSUAL},
    5 / 2: {3 / 2: COMMON, 2: LIKELY, 2 / 5: UNUSUAL},
    2 / 5: {2 / 3: COMMON, 1 / 2: LIKELY, 5 / 2: UNUSUAL, 3 / 5: LIKELY},
    3 / 8: {3 / 5: LIKELY, 8 / 3: UNUSUAL, 1 / 2: UNUSUAL, 1 / 3: UNUSUAL},
    1 / 5: {1 / 3: COMMON, 1 / 2: UNUSUAL, 2 / 5: UNUSUAL},
    10 / 3: {4 / 3: LIKELY, 5 / 3: LIKELY, 3: UNUSUAL, 7 / 3: UNUSUAL},
}
WRONG_FUNCTIONS = {
    "sin": {"cos": LIKELY, "tan": LIKELY},
    "cos": {"sin": COMMON, "tan": RARE},
    "tan": {"sin": LIKELY, "cos": RARE},
    "asin": {"acos": LIKELY, "atan": LIKELY},
    "acos": {"asin": LIKELY},
    "atan": {"asin": LIKELY, "acos": RARE},
    "ln": {"log": COMMON},
    "log": {"ln": COMMON},
    "log10": {"ln": COMMON},
}


def algebraic_slips(place: Place) -> Iterator[Change]:
    """Yield each slip of algebra or of keying that can be made in one place."""
    yield from _factor_slips(place)
    yield from _fraction_slips(place)
    yield from _term_slips(place)
    yield from _power_slips(place)
    yield from _ratio_slips(place)
    yield from _bracket_slips(place.node)
    yield from _function_slips(place.node)


def _factor_slips(place: Place) -> Iterator[Change]:
    node = place.node
    if not place.is_factor or number_in(node) == 1:
        return
    if is_product(node) and place.field == "left":
        return  # the first few factors of a longer product
    is_simple = isinstance(node, ast.Name) or number_in(node) is not None
    product = place.product
    wording = "the division by {} is left out" if place.divides else "the factor {} is left out"
    if product.parent:
        wording += " of {}"
    plausibility = COMMON if is_simple else LIKELY
    if product.parent and not place.divides:
        plausibility *= 0.7
    yield Change(1, plausibility, wording, (node, product.node))
    # Only in a short product is there much doubt of which way round it goes.
    is_short = len(factors_of(product.node)) == 2 and not product.parent
    plausibility = 2 * LIKELY if is_short else UNUSUAL / 2
    if place.divides:
        yield Change(over(1, node), plausibility, "you multiply by {} instead of dividing", (node,))
    elif place.field == "right" or number_in(node) is not None:
        yield Change(
            over(1, node), plausibility, "you divide by {} instead of multiplying", (node,)
        )
    match node:
        case ast.Name(name) if name[0] == "C":
            yield Change(raised(node, 2), UNUSUAL, "{} is applied twice", (node,))
        case ast.Name():
            yield Change(raised(node, 2), RARE, "{} is squared", (node,))
        case ast.Call(ast.Name("cos" | "sin")):
            yield Change(raised(node, 2), LIKELY, "{} is applied twice", (node,))


def _fraction_slips(place: Place) -> Iterator[Change]:
    """The two numbers of a fraction may be written apart, as the 2/3 is in 2·L/(3·b)."""
    if place.is_factor or not is_product(place.node):
        return
    factors = factors_of(place.node)
    numbers = [each for each in factors if number_in(each[0]) is not None]
    others = [each for each in factors if each not in numbers]
    if others and [side for _, side in numbers] == [1, -1]:
        fraction = product_of(numbers)
        yield Change(product_of(others), COMMON, "the factor {} is left out", (fraction,))
        inverted = over(product_of(others), fraction)
        yield Change(inverted, UNUSUAL, "the ratio {} is upside down", (fraction,))


def _term_slips(place: Place) -> Iterator[Change]:
    node = place.node
    if place.is_term and not (is_sum(node) and place.field == "left"):
        is_first = place.field == "left"
        # Many slips make a small term negligible. Leaving it out is the plainest account of them.
        plausibility = 2 * COMMON if is_product(node) or not is_first else 2 * LIKELY
        yield Change(0, plausibility, "the term {} is left out", (node,))
        if is_first:
            plausibility = 2 * UNUSUAL if isinstance(node, ast.Name) else RARE
            yield Change(negated(node), plausibility, "{} has the wrong sign", (node,))
        elif isinstance(place.operator, ast.Add):
            yield Change(negated(node), COMMON, "{} is subtracted instead of added", (node,))
        else:
            yield Change(negated(node), 1.5 * COMMON, "{} is added instead of subtracted", (node,))
        yield Change(times(2, node), RARE, "the term {} is doubled", (node,))
        yield Change(over(node, 2), 2 * RARE, "the term {} is halved", (node,))
    match node:
        case ast.BinOp(left, ast.Sub(), right) if place.parent and not place.is_term:
            wording = "the difference {} is taken the wrong way round"
            yield Change(plus(right, left, -1), 1.5 * LIKELY, wording, (node,))
        case ast.UnaryOp(ast.USub(), operand):
            yield Change(operand, COMMON, "the minus sign before {} is left out", (operand,))
        case ast.BinOp(ast.BinOp(first, ast.Add(), second), ast.Div(), ast.Constant(2)):
            for end in (first, second):
                yield Change(end, 2 * LIKELY, "{} is used in place of the mean, {}", (end, node))


def _power_slips(place: Place) -> Iterator[Change]:
    power = power_of(place.node)
    if not power:
        return
    base, exponent = power
    missing = {
        2: "{} is not squared",
        3: "{} is not cubed",
        1 / 2: "the square root of {} is not taken",
        1 / 3: "the cube root of {} is not taken",
    }.get(exponent, "{} is not raised to the power {}")
    yield Change(base, 2 * COMMON if exponent == 2 else COMMON, missing, (base, exponent))
    reciprocal = {1 / exponent: LIKELY} if exponent else {}
    for wrong, plausibility in _WRONG_EXPONENTS.get(exponent, reciprocal).items():
        wording = {
            (3, 2): "{} is squared instead of cubed",
            (2, 3): "{} is cubed instead of squared",
            (1 / 3, 1 / 2): "the square root of {} is taken instead of the cube root",
        }.get((exponent, wrong), "{} is raised to the power {} instead of {}")
        yield Change(raised(base, wrong), 2 * plausibility, wording, (base, wrong, exponent))
    if exponent == 2:
        yield Change(times(2, base), RARE, "{} is doubled instead of squared", (base,))
    if is_product(base):
        factors = factors_of(base)
        for index, (factor, side) in enumerate(factors):
            others = raised(product_of([*factors[:index], *factors[index + 1 :]]), exponent)
            wording = {
                2: "{} is not squared with the rest of {}",
                1 / 2: "{} is left outside the square root of {}",
            }.get(exponent, "{} is not raised to the power with the rest of {}")
            plausibility = 2 * LIKELY if exponent == 2 else UNUSUAL
            yield Change(times(others, factor, side), plausibility, wording, (factor, base))
    if is_sum(base):
        terms = [(raised(term, exponent), sign) for term, sign in terms_of(base)]
        operation = "square root" if exponent == 1 / 2 else "power"
        yield Change(
            sum_of(terms), UNUSUAL, f"the {operation} of {{}} is taken term by term", (base,)
        )
    match place.node:
        case ast.BinOp(_, _, ast.BinOp(above, ast.Div(), below) as fraction):
            keyed = over(ast.BinOp(base, ast.Pow(), above), below)
            yield Change(keyed, UNUSUAL, "the exponent {} is keyed without brackets", (fraction,))


def _ratio_slips(place: Place) -> Iterator[Change]:
    node = place.node
    match node:
        case ast.BinOp(left, ast.Div(), right):
            is_whole = not place.is_factor or number_in(node) is not None
            plausibility = LIKELY if is_whole else RARE
            yield Change(over(right, left), plausibility, "the ratio {} is upside down", (node,))
            match left:
                case ast.BinOp(rest, ast.Mult(), last):
                    inverted = over(times(rest, right), last)
                    wording = "the ratio {} is upside down"
                    yield Change(inverted, UNUSUAL / 2, wording, (over(last, right),))
        case ast.BinOp(left, ast.Sub(), right):
            first, second = power_of(left), power_of(right)
            if first and second and first[1] == second[1]:
                difference = plus(first[0], second[0], -1)
                wording = "the difference {} is taken before the power or root, not after it"
                yield Change(raised(difference, first[1]), 2 * COMMON, wording, (difference,))


def _bracket_slips(node: ast.expr) -> Iterator[Change]:
    """Yield what a calculator makes of a node when a pair of its brackets is not keyed."""
    if not isinstance(node, ast.BinOp) or isinstance(node.op, ast.Add | ast.Pow):
        return
    left, operator, right = node.left, node.op, node.right
    wording = "{} is keyed without its brackets"
    if is_sum(right):
        (first, _), *rest = terms_of(right)
        plausibility = LIKELY if isinstance(operator, ast.Sub) else 2 * UNUSUAL
        keyed = sum_of([(ast.BinOp(left, operator, first), 1), *rest])
        yield Change(keyed, plausibility, wording, (right,))
    if is_sum(left) and not isinstance(operator, ast.Sub):
        *rest, (last, sign) = terms_of(left)
        keyed = sum_of([*rest, (ast.BinOp(last, operator, right), sign)])
        yield Change(keyed, UNUSUAL, wording, (left,))
    if is_product(right) and isinstance(operator, ast.Div):
        (first, _), *rest = factors_of(right)
        keyed = product_of([(over(left, first), 1), *rest])
        yield Change(keyed, LIKELY, f"the divisor {wording}", (right,))


def _function_slips(node: ast.expr) -> Iterator[Change]:
    match node:
        case ast.Call(ast.Name(name), [argument]):
            for wrong, plausibility in WRONG_FUNCTIONS.get(name, {}).items():
                wording = "{} is used in place of {}"
                yield Change(called(wrong, argument), plausibility, wording, (wrong, name))
            if name in WRONG_FUNCTIONS or name in ("tanh", "exp"):
                yield Change(argument, UNUSUAL, "{} is not taken of {}", (name, argument))
            if name in ("ceil", "floor"):
                yield Change(argument, COMMON, "it is not rounded to a whole number")
                other_way = called("floor" if name == "ceil" else "ceil", argument)
                yield Change(other_way, COMMON, "it is rounded the wrong way")
            if name == "exp":
                ten = called("exp", times(math.log(10), argument))
                yield Change(ten, UNUSUAL, "10 is raised to the power in place of e")
                wording = "one straight-line step is taken in place of the exponential"
                yield Change(plus(1, argument), LIKELY, wording)
