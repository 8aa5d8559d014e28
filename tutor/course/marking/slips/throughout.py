"""Slips that are made in several places of a formula at once, because they have one cause."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from tutor.course.marking.slips.algebra import WRONG_FUNCTIONS
from tutor.course.marking.slips.constants import CONVERSIONS
from tutor.course.marking.slips.symbols import COMMON, LIKELY, Symbols
from tutor.course.marking.slips.trees import (
    Operand,
    Place,
    as_tree,
    called,
    names_of,
    number_in,
    places,
    power_of,
    rewritten,
    substituted,
)

Trees = tuple[ast.expr, ...]


class Rewriting(NamedTuple):
    """Some trees after a slip, with its plausibility and its wording."""

    trees: Trees
    plausibility: float
    wording: str
    subjects: tuple[Operand, ...] = ()


def repeated_slips(trees: Trees) -> Iterator[Rewriting]:
    """Yield the slips in a function, a number or a square that occurs more than once."""
    functions: dict[str, list[ast.Call]] = defaultdict(list)
    numbers: dict[float, list[ast.expr]] = defaultdict(list)
    squares: dict[ast.expr, Operand] = {}
    conversions: dict[ast.expr, Operand] = {}
    for place in (place for tree in trees for place in places(tree)):
        node = place.node
        if (number := number_in(node)) is not None:
            numbers[number].append(node)
            if number in CONVERSIONS and place.is_factor:
                conversions[node] = 1
        elif (power := power_of(node)) and power[1] == 2:
            squares[node] = power[0]
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            functions[node.func.id].append(node)

    for name, calls in functions.items():
        if len(calls) > 1:
            for wrong, plausibility in WRONG_FUNCTIONS.get(name, {}).items():
                varied = _replaced(trees, {call: called(wrong, call.args[0]) for call in calls})
                yield Rewriting(varied, plausibility, "{} is used in place of {}", (wrong, name))
    for number, nodes in numbers.items():
        if len(nodes) > 1 and number in CONVERSIONS:
            for factor in CONVERSIONS[number][1]:
                varied = _replaced(trees, dict.fromkeys(nodes, factor))
                yield Rewriting(varied, LIKELY, "{} is used in place of {}", (factor, number))
    if len(numbers[2]) > 1:
        varied = _replaced(trees, dict.fromkeys(numbers[2], 1))
        yield Rewriting(varied, 2 * LIKELY, "the constant 2 is taken as 1 wherever it occurs")
    if len(squares) > 1:
        yield Rewriting(_replaced(trees, squares), LIKELY, "none of the squares is taken")
    if len(conversions) > 1:
        yield Rewriting(_replaced(trees, conversions), COMMON, "no unit is converted")


def subscript_slips(trees: Trees, symbols: Symbols) -> Iterator[Rewriting]:
    """Yield what comes of taking several quantities from the wrong section, or the wrong time."""
    groups: dict[str, list[str]] = defaultdict(list)
    for name in names_of(*trees):
        if parts := re.fullmatch(r"(Fr|Sf|[A-Za-z])(\w)", name):
            groups[parts[2]].append(parts[1])
    subscripts = dict.fromkeys([*groups, *(name[-1] for name in symbols.neighbours)])
    for right, wrong in permutations(subscripts, 2):
        stems = [stem for stem in groups[right] if stem + wrong in symbols.neighbours]
        if len(stems) > 1:
            replacements = {stem + right: as_tree(stem + wrong) for stem in stems}
            yield Rewriting(
                tuple(substituted(tree, replacements) for tree in trees),
                COMMON,
                "{} are used in place of {}",
                tuple(" and ".join(stem + each for stem in stems) for each in (wrong, right)),
            )


def first_iterations(trees: Trees, unknown: str, symbols: Symbols) -> Iterator[Rewriting]:
    """Yield the equations of a first iteration, which solves for the unknown in one place.

    Everywhere else, and so in every named part, the unknown has a starting value.
    """
    found = [place for tree in trees for place in _places_of(tree, unknown)]
    kept = [place for place in found if _root(place) in trees[:2]][:2]
    starts = [name for name, weight in symbols.confused_with(unknown) if weight >= COMMON]
    if len(found) < 2:
        return
    for start in starts[:2]:
        for keep in kept:
            others: dict[ast.expr, Operand] = {each.node: start for each in found if each != keep}
            wording = "you stop after one iteration from {} = {}"
            yield Rewriting(_replaced(trees, others), 2 * LIKELY, wording, (unknown, start))


def _places_of(tree: ast.expr, name: str) -> list[Place]:
    return [each for each in places(tree) if getattr(each.node, "id", None) == name]


def _root(place: Place) -> ast.expr:
    return _root(place.parent) if place.parent else place.node


def _replaced(trees: Sequence[ast.expr], replacements: dict[ast.expr, Operand]) -> Trees:
    """Return some trees with certain of their nodes replaced."""
    return tuple(rewritten(tree, replacements.get) for tree in trees)
