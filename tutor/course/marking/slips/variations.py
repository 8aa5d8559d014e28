"""Vary an expression or an equation in one place, as a student's slip would.

An expression is one tree, and an equation is two. Any named parts may follow them.
"""

import ast
import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from tutor.course.marking.slips.algebra import algebraic_slips
from tutor.course.marking.slips.hydraulics import hydraulic_slips, name_slips
from tutor.course.marking.slips.symbols import COMMON, LIKELY, UNUSUAL, Change, Symbols
from tutor.course.marking.slips.throughout import repeated_slips, subscript_slips
from tutor.course.marking.slips.trees import (
    Operand,
    Place,
    as_tree,
    called,
    is_too_large,
    places,
    substituted,
    times,
    worded,
)

Trees = tuple[ast.expr, ...]


class Variation(NamedTuple):
    """Some trees after a slip. `changed` is the index of the one that differs, if only one does."""

    trees: Trees
    plausibility: float
    wording: str
    subjects: tuple[Operand, ...] = ()
    changed: int | None = None

    @property
    def clause(self) -> str:
        """The slip in words, such as "Fr1 is not squared"."""
        return worded(self.wording, self.subjects)


def variations(trees: Sequence[ast.expr], symbols: Symbols) -> Iterator[Variation]:
    """Yield what each slip makes of some trees. Two variations may be algebraically the same.

    >>> tree = ast.parse("V**2", mode="eval").body
    >>> first = next(variations([tree], Symbols({}, [], "si")))
    >>> ast.unparse(first.trees[0]), first.clause
    ('V', 'V is not squared')
    """
    if is_too_large(trees):
        return
    trees = tuple(trees)
    occurrences: dict[str, list[tuple[int, Place]]] = {}
    for index, tree in enumerate(trees):
        for place in places(tree):
            if isinstance(place.node, ast.Name):
                occurrences.setdefault(place.node.id, []).append((index, place))
    yield from place_variations(trees, symbols)
    for name, found in occurrences.items():
        yield from _name_variations(trees, name, found, symbols)
    for first, second in combinations(occurrences, 2):
        plausibility = dict(symbols.confused_with(first)).get(second, 0)
        if plausibility >= UNUSUAL:
            swap = {first: as_tree(second), second: as_tree(first)}
            swapped = tuple(substituted(tree, swap) for tree in trees)
            yield Variation(
                swapped,
                COMMON if plausibility == COMMON else plausibility * UNUSUAL,
                "{} and {} are swapped",
                (first, second),
            )
    for rewriting in subscript_slips(trees, symbols):
        yield Variation(*rewriting)
    in_radians = tuple(map(_in_radians, trees))
    if in_radians != trees:
        yield Variation(in_radians, COMMON, "your calculator is set to radians")


def place_variations(trees: Sequence[ast.expr], symbols: Symbols) -> Iterator[Variation]:
    """Yield only the variations of the arithmetic, in which every name keeps its right value."""
    if is_too_large(trees):
        return
    for index, tree in enumerate(trees):
        for place in places(tree):
            for change in (*hydraulic_slips(place, symbols), *algebraic_slips(place)):
                yield _in_one_place(tuple(trees), index, place, change)
    for rewriting in repeated_slips(tuple(trees)):
        yield Variation(*rewriting)


def _in_one_place(trees: Trees, index: int, place: Place, change: Change) -> Variation:
    varied = (*trees[:index], place.replaced_by(change.replacement), *trees[index + 1 :])
    return Variation(varied, change.plausibility, change.wording, change.subjects, index)


def _name_variations(
    trees: Trees, name: str, occurrences: Sequence[tuple[int, Place]], symbols: Symbols
) -> Iterator[Variation]:
    """A name may be wrong wherever it occurs or, less plausibly, in only one of its places."""
    for change in name_slips(name, symbols):
        if len(occurrences) == 1:
            if not _cancels(occurrences[0][1], change):
                yield _in_one_place(trees, *occurrences[0], change)
            continue
        replacement = {name: as_tree(change.replacement)}
        varied = tuple(substituted(tree, replacement) for tree in trees)
        yield Variation(varied, change.plausibility, change.wording, change.subjects)
        if isinstance(change.replacement, str) and change.plausibility >= UNUSUAL:
            for index, place in occurrences:
                if place.parent and not _cancels(place, change):
                    context = place.product if place.is_factor else place.parent
                    wording = "{} is used in place of {} in {}"
                    subjects = (change.replacement, name, context.node)
                    once = Change(
                        change.replacement, change.plausibility * LIKELY, wording, subjects
                    )
                    yield _in_one_place(trees, index, place, once)


def _cancels(place: Place, change: Change) -> bool:
    """Whether a change would write x - x or x/x, which nobody does."""
    match place.parent and place.parent.node:
        case ast.BinOp(ast.Name(left), ast.Sub() | ast.Div(), ast.Name(right)):
            return change.replacement in (left, right)
    return False


def _in_radians(tree: ast.expr) -> ast.expr:
    """Return a tree as a calculator in radian mode would work it, or itself if it has no angle."""
    match tree:
        case ast.Call(ast.Name("sin" | "cos" | "tan" as name), [argument]):
            return called(name, times(_in_radians(argument), math.degrees(1)))
        case ast.Call(ast.Name("asin" | "acos" | "atan" as name), [argument]):
            return times(called(name, _in_radians(argument)), math.radians(1))
        case ast.Call(ast.Name(name), [argument], []):
            inside = _in_radians(argument)
            return tree if inside is argument else called(name, inside)
        case ast.BinOp(left, operator, right):
            sides = _in_radians(left), _in_radians(right)
            return tree if sides == (left, right) else ast.BinOp(sides[0], operator, sides[1])
        case ast.UnaryOp(sign, operand):
            inside = _in_radians(operand)
            return tree if inside is operand else ast.UnaryOp(sign, inside)
    return tree
