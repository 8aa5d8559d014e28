"""A step's equation with all its variations, ready to be worked in the units that are shown."""

import ast
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from tutor.course.marking.slips.symbols import LENGTH, LIKELY, RARE, UNUSUAL, Symbols
from tutor.course.marking.slips.throughout import first_iterations
from tutor.course.marking.slips.trees import (
    as_tree,
    is_too_large,
    names_of,
    number_in,
    places,
    substituted,
    times,
)
from tutor.course.marking.slips.variations import Variation, variations
from tutor.course.problems.problem import Problem, Step
from tutor.units.arithmetic import FUNCTIONS, syntax_tree
from tutor.units.evaluator import ARITHMETIC, Evaluate, compile_tree
from tutor.units.kinds import KINDS, System, kind_of
from tutor.units.numerals import normalise
from tutor.units.table import Unit

_USUAL_TOTAL = 15.0
"""The sum of the plausibilities of a typical formula's variations."""

_MAX_WORK = 7000
"""The most places in all the variations that are worked. A long formula loses its rarest ones."""

_MEASURED = {"A": (2, 0, 0, 0), **dict.fromkeys("PTBRD", LENGTH)}
"""The dimensions of the properties of a section, by the first letter of their symbols."""

_NO_VALUE = (ArithmeticError, ValueError, LookupError, TypeError)


class _Source(NamedTuple):
    """All that the variations depend on. An explicit equation has only its right side here."""

    name: str
    sides: tuple[str, ...]
    parts: tuple[tuple[str, str], ...]
    measured: tuple[str, ...]
    units: tuple[tuple[str, Unit], ...]
    neighbours: tuple[str, ...]
    system: System


class VariedEquation:
    """An equation's trees, which are its sides and then its named parts, and their variations."""

    def __init__(self, source: _Source) -> None:
        self._source = source
        self._parts = [part for part, _ in source.parts]
        self._units = {name: unit for name, unit in source.units if name not in self._parts}
        self._is_explicit = len(source.sides) == 1
        self._compiled: dict[ast.expr, Evaluate] = {}
        known = frozenset((*self._units, *self._parts, *source.measured, "pi"))
        texts = (*source.sides, *(text for _, text in source.parts))
        self.trees = tuple(syntax_tree(normalise(text), known) for text in texts)
        self.variations = [] if is_too_large(self.trees) else list(self._variations())
        # A long formula has more places to go wrong in, so each of its slips is less likely.
        total = sum(variation.plausibility for variation in self.variations)
        self.dilution = (_USUAL_TOTAL / max(total, _USUAL_TOTAL / 4)) ** 0.5
        size = sum(1 for tree in self.trees for _ in places(tree))
        self.variations.sort(key=lambda variation: -variation.plausibility)
        del self.variations[_MAX_WORK // size :]

    def evaluate(
        self,
        trees: Sequence[ast.expr],
        numbers: Mapping[str, float],
        kept: Callable[[float], float] = float,
    ) -> float:
        """Return an explicit equation's value, or the difference of the sides, or else NaN.

        `kept` gives what is written down of the value of each named part.
        """
        known = dict(numbers)
        lookup, first_part = known.__getitem__, len(self._source.sides)
        try:
            for part, tree in zip(self._parts, trees[first_part:], strict=True):
                known[part] = kept(self._function(tree)(lookup, FUNCTIONS))
            value: float = self._function(trees[0])(lookup, FUNCTIONS)
            if not self._is_explicit:
                value -= self._function(trees[1])(lookup, FUNCTIONS)
        except _NO_VALUE:
            return math.nan
        return value

    def part_changed_by(self, variation: Variation) -> str | None:
        """Return the named part in which a variation was made, if it was made in one."""
        if variation.changed is None or variation.changed < len(self._source.sides):
            return None
        return self._parts[variation.changed - len(self._source.sides)]

    def _function(self, tree: ast.expr) -> Evaluate:
        if tree not in self._compiled:
            self._compiled[tree] = compile_tree(tree, ARITHMETIC).evaluate
        return self._compiled[tree]

    def _variations(self) -> Iterator[Variation]:
        symbols = self._symbols()
        yield from variations(self.trees, symbols)
        yield from self._conversions()
        if self._is_explicit:
            yield from self._unfinished()
        elif not self._source.measured:
            for rewriting in first_iterations(self.trees, self._source.name, symbols):
                yield Variation(*rewriting)

    def _symbols(self) -> Symbols:
        source = self._source
        dimensions = {name: unit.dimension for name, unit in self._units.items()}
        measured = [part for part in source.measured if part[0] in _MEASURED]
        dimensions |= {part: _MEASURED[part[0]] for part in measured}
        unknown = [] if self._is_explicit else [source.name]
        neighbours = list(dict.fromkeys([*unknown, *measured, *self._parts, *source.neighbours]))
        symbols = Symbols(dimensions, neighbours, source.system)
        for part, tree in zip(self._parts, self.trees[len(source.sides) :], strict=True):
            if dimension := symbols.dimension(tree):
                dimensions[part] = dimension
        return symbols

    def _conversions(self) -> Iterator[Variation]:
        """A quantity may be converted to the base unit although the formula wants it as it is."""
        for name in names_of(*self.trees):
            unit = self._units.get(name)
            kind = kind_of(unit.dimension) if unit else None
            if unit is None or kind is None:
                continue
            base = KINDS[kind].unit(self._source.system)
            if base.symbol and not math.isclose(base.factor, unit.factor):
                converted = {name: times(name, unit.factor / base.factor)}
                trees = tuple(substituted(tree, converted) for tree in self.trees)
                wording = "{} is put in {}, where the formula needs it in {}"
                yield Variation(trees, UNUSUAL, wording, (name, base.symbol, unit.symbol))

    def _unfinished(self) -> Iterator[Variation]:
        """A student who stops early has the value of a named part, or of an inner expression."""
        wording, parts = "you stop at {}", self.trees[1:]
        for part in self._parts:
            yield Variation((as_tree(part), *parts), UNUSUAL, wording, (part,))
        for place in places(self.trees[0]):
            node = place.node
            if place.parent and number_in(node) is None and not isinstance(node, ast.Name):
                plausibility = RARE if place.parent.parent else 2 * LIKELY
                yield Variation((node, *parts), plausibility, wording, (node,))


def varied_equation(problem: Problem, step: Step, neighbours: Sequence[str]) -> VariedEquation:
    """Return a step's equation with its variations, which serve for any numbers."""
    equation = step.equation
    assert equation
    names = sorted({*equation.names, *neighbours, step.name, "g"})
    source = _Source(
        step.name,
        (equation.right,) if step.explicit else (equation.left, equation.right),
        equation.where,
        tuple(part for part, _ in equation.measured),
        tuple((name, problem.units[name]) for name in names if name in problem.units),
        tuple(neighbours),
        problem.system,
    )
    return _cached(source)


_cached = lru_cache(maxsize=8)(VariedEquation)
