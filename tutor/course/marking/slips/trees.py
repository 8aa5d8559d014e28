"""Take an expression's syntax tree apart, and build a copy that differs in one place.

No tree is changed in place, so a copy shares every branch that it does not change.
"""

import ast
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from tutor.units.notation import typeset

MAX_PLACES = 120
"""The size of the largest formula that is varied. The work grows as the square of its size."""

_MAX_WRITTEN = 44

Operand = ast.expr | float | str
"""A tree, a number or a name."""

Signed = tuple[ast.expr, int]
"""A term with its sign, or a factor with its exponent: either is 1 or -1."""


class Place(NamedTuple):
    """A node, and the field of its parent that holds it. `position` is its index in a list."""

    node: ast.expr
    parent: "Place | None" = None
    field: str = ""
    position: int | None = None

    @property
    def operator(self) -> ast.operator | None:
        """The operator of which this node is an operand."""
        if self.parent and isinstance(self.parent.node, ast.BinOp):
            return self.parent.node.op
        return None

    @property
    def is_factor(self) -> bool:
        """Whether the node is multiplied or divided."""
        return isinstance(self.operator, ast.Mult | ast.Div)

    @property
    def is_term(self) -> bool:
        """Whether the node is added or subtracted."""
        return isinstance(self.operator, ast.Add | ast.Sub)

    @property
    def divides(self) -> bool:
        """Whether the node is below the line of the product that it belongs to."""
        if not (self.parent and self.is_factor):
            return False
        is_divisor = isinstance(self.operator, ast.Div) and self.field == "right"
        return is_divisor != self.parent.divides

    @property
    def product(self) -> "Place":
        """The place of the whole product that the node is a factor of, or else its own."""
        return self.parent.product if self.parent and self.is_factor else self

    def replaced_by(self, replacement: Operand) -> ast.expr:
        """Return the whole tree, with something else in this place."""
        node, place = as_tree(replacement), self
        while place.parent:
            owner = place.parent.node
            child: Any = node
            if place.position is not None:
                child = list(getattr(owner, place.field))
                child[place.position] = node
            node, place = _with_fields(owner, {place.field: child}), place.parent
        return node


def places(tree: ast.expr) -> Iterator[Place]:
    """Yield each place in a tree, outermost first. A fraction such as 2/3 is one place.

    A numerical exponent belongs to its power, and a condition is left alone.
    """
    pending = [Place(tree)]
    while pending:
        place = pending.pop()
        yield place
        node = place.node
        if number_in(node) is not None:
            continue
        match node:
            case ast.BinOp(left, ast.Pow(), right) if number_in(right) is not None:
                pending.append(Place(left, place, "left"))
            case ast.BinOp(left, _, right):
                pending += [Place(right, place, "right"), Place(left, place, "left")]
            case ast.UnaryOp(_, operand):
                pending.append(Place(operand, place, "operand"))
            case ast.Call(_, arguments):
                pending += [Place(each, place, "args", i) for i, each in enumerate(arguments)]
            case ast.Attribute(owner):
                pending.append(Place(owner, place, "value"))


def is_too_large(trees: Sequence[ast.expr]) -> bool:
    """Whether some trees have too many places to vary each of them."""
    return sum(1 for tree in trees for _ in places(tree)) > MAX_PLACES


def substituted(tree: ast.expr, replacements: Mapping[str, ast.expr]) -> ast.expr:
    """Return a tree with some names replaced wherever they occur, or itself if it has none."""
    return rewritten(tree, lambda node: replacements.get(getattr(node, "id", "")))


def rewritten(tree: ast.expr, replacement: Callable[[ast.expr], Operand | None]) -> ast.expr:
    """Return a tree in which each node that has a `replacement` is replaced, or else itself."""
    if (whole := replacement(tree)) is not None:
        return as_tree(whole)
    if isinstance(tree, ast.Name | ast.Constant):
        return tree
    changed: dict[str, Any] = {}
    for field in ("left", "right", "operand", "value", "body", "orelse"):
        child = getattr(tree, field, None)
        if isinstance(child, ast.expr) and (new := rewritten(child, replacement)) is not child:
            changed[field] = new
    if isinstance(tree, ast.Call):
        arguments = [rewritten(argument, replacement) for argument in tree.args]
        if arguments != tree.args:
            changed["args"] = arguments
    return _with_fields(tree, changed) if changed else tree


def _with_fields(node: ast.expr, changed: Mapping[str, Any]) -> ast.expr:
    copy = type(node).__new__(type(node))
    vars(copy).update(vars(node), **changed)
    return copy


def names_of(*trees: ast.expr) -> list[str]:
    """Return the names whose values some trees use, in order and without duplicates."""
    nodes = (place.node for tree in trees for place in places(tree))
    return list(dict.fromkeys(node.id for node in nodes if isinstance(node, ast.Name)))


def number_in(node: ast.expr) -> float | None:
    """Return the value of a number, which may be a negative one or a fraction, or else None."""
    if isinstance(node, ast.Constant):
        return float(node.value) if isinstance(node.value, int | float) else None
    if isinstance(node, ast.BinOp):
        if isinstance(node.op, ast.Div) and isinstance(node.right, ast.Constant):
            above, below = number_in(node.left), number_in(node.right)
            if above is not None and below:
                return above / below
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        size = number_in(node.operand)
        return None if size is None else -size
    return None


def is_sum(node: ast.expr) -> bool:
    """Whether a node is a sum or a difference."""
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def is_product(node: ast.expr) -> bool:
    """Whether a node is a product or a quotient, other than a fraction such as 2/3."""
    return (
        isinstance(node, ast.BinOp)
        and isinstance(node.op, ast.Mult | ast.Div)
        and number_in(node) is None
    )


def terms_of(node: ast.expr) -> list[Signed]:
    """Return the terms of a sum. A sum in brackets is one term."""
    if isinstance(node, ast.BinOp) and is_sum(node):
        return [*terms_of(node.left), (node.right, 1 if isinstance(node.op, ast.Add) else -1)]
    return [(node, 1)]


def factors_of(node: ast.expr) -> list[Signed]:
    """Return the factors of a product, above and below the line."""
    if isinstance(node, ast.BinOp) and is_product(node):
        side = 1 if isinstance(node.op, ast.Mult) else -1
        others = [(factor, side * exponent) for factor, exponent in factors_of(node.right)]
        return [*factors_of(node.left), *others]
    return [(node, 1)]


def power_of(node: ast.expr) -> tuple[ast.expr, float] | None:
    """Return the base and the exponent of a numerical power or a root, or else None."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
        exponent = number_in(node.right)
        return None if exponent is None else (node.left, exponent)
    match node:
        case ast.Call(ast.Name("sqrt"), [argument]):
            return argument, 1 / 2
        case ast.Call(ast.Name("cbrt"), [argument]):
            return argument, 1 / 3
    return None


def as_tree(operand: Operand) -> ast.expr:
    """Return the tree of a number or a name."""
    if isinstance(operand, ast.expr):
        return operand
    return ast.Name(operand, ast.Load()) if isinstance(operand, str) else ast.Constant(operand)


def plus(left: Operand, right: Operand, sign: int = 1) -> ast.expr:
    """Return a sum or, with a sign of -1, a difference."""
    return ast.BinOp(as_tree(left), ast.Add() if sign > 0 else ast.Sub(), as_tree(right))


def times(left: Operand, right: Operand, exponent: int = 1) -> ast.expr:
    """Return a product or, with an exponent of -1, a quotient."""
    return ast.BinOp(as_tree(left), ast.Mult() if exponent > 0 else ast.Div(), as_tree(right))


def over(left: Operand, right: Operand) -> ast.expr:
    """Return a quotient."""
    return times(left, right, -1)


def raised(base: Operand, exponent: float) -> ast.expr:
    """Return a power."""
    return ast.BinOp(as_tree(base), ast.Pow(), ast.Constant(exponent))


def negated(node: ast.expr) -> ast.expr:
    """Return a node with a minus sign before it."""
    return ast.UnaryOp(ast.USub(), node)


def called(function: str, argument: ast.expr) -> ast.expr:
    """Return a call of a function."""
    return ast.Call(ast.Name(function, ast.Load()), [argument], [])


def sum_of(terms: Sequence[Signed]) -> ast.expr:
    """Return the sum of one or more terms."""
    total = terms[0][0] if terms[0][1] > 0 else negated(terms[0][0])
    for term, sign in terms[1:]:
        total = plus(total, term, sign)
    return total


def product_of(factors: Sequence[Signed]) -> ast.expr:
    """Return the product of one or more factors."""
    total = factors[0][0] if factors[0][1] > 0 else over(1, factors[0][0])
    for factor, exponent in factors[1:]:
        total = times(total, factor, exponent)
    return total


def worded(wording: str, subjects: Sequence[Operand]) -> str:
    """Fill each `{}` of a wording with a subject. A sum is bracketed, and a long one cut short."""
    texts = []
    for subject in subjects:
        text = written(subject)
        if len(text) > _MAX_WRITTEN:
            text = text[: _MAX_WRITTEN - 10].rstrip() + "..."
            text += ")" * (text.count("(") - text.count(")"))
        texts.append(f"({text})" if isinstance(subject, ast.expr) and is_sum(subject) else text)
    return wording.format(*texts)


def written(operand: Operand) -> str:
    """Typeset a tree as a student would write it, and a number as a simple fraction if it is one.

    >>> written(ast.parse("V**2.0/(2.0*g)", mode="eval").body), written(2 / 3)
    ('V²/(2·g)', '2/3')
    """
    if isinstance(operand, str):
        return operand
    if not isinstance(operand, ast.expr):
        fraction = Fraction(operand).limit_denominator(9)
        return str(fraction) if abs(fraction - operand) < 1e-9 else f"{operand:g}"
    text = re.sub(r"(?<=\d)\.0(?!\d)", "", ast.unparse(operand))
    return typeset(re.sub(r" ([*/^]) ", r"\1", text.replace("**", "^")))
