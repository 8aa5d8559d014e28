"""What is known of the names in a formula, and which of them students confuse."""

import ast
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tutor.course.marking.slips.trees import Operand, number_in, power_of
from tutor.units.kinds import System
from tutor.units.table import Dimension

COMMON, LIKELY, UNUSUAL, RARE = 1.0, 0.3, 0.1, 0.02
"""The relative plausibility of a slip."""

NUMBER: Dimension = (0, 0, 0, 0)
LENGTH: Dimension = (1, 0, 0, 0)
AREA: Dimension = (2, 0, 0, 0)
VELOCITY: Dimension = (1, -1, 0, 0)
UNIT_DISCHARGE: Dimension = (2, -1, 0, 0)
ANGLE: Dimension = (0, 0, 0, 1)
_ACCELERATION: Dimension = (1, -2, 0, 0)

_STOCK_PAIRS = ({"R", "y"}, {"R", "D"}, {"b", "B"}, {"b", "T"})
_FAMILIES = (
    ("y", "R", "D", "Rh", "Dh"),
    ("b", "B", "T"),
    ("P", "B", "T"),
    ("y", "E", "H", "h"),
    ("a", "y"),
    ("L", "x"),
    ("V", "c", "U", "W", "u"),
)
"""The first letters of symbols that are confused: the pairs commonly, and the families less so."""


class Change(NamedTuple):
    """What a slip puts in one place. `wording` has a `{}` for each of the `subjects`."""

    replacement: Operand
    plausibility: float
    wording: str
    subjects: tuple[Operand, ...] = ()


@dataclass(frozen=True)
class Symbols:
    """The names around a formula.

    Attributes:
        dimensions: The dimension of each name that a student can see. Others are never varied.
        neighbours: The names that might be used by mistake, nearest first. The formula's own
            names count only if they are listed. The work grows with their number.
        system: The system of units in which the formula is worked.
    """

    dimensions: Mapping[str, Dimension]
    neighbours: Sequence[str]
    system: System
    _found: dict[ast.expr, Dimension | None] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def dimension(self, node: ast.expr) -> Dimension | None:
        """Return the dimension of an expression, or None if it is not known."""
        if node not in self._found or isinstance(node, ast.Name):
            self._found[node] = self._dimension(node)
        return self._found[node]

    def _dimension(self, node: ast.expr) -> Dimension | None:
        if number_in(node) is not None:
            return NUMBER
        if power := power_of(node):
            base = self.dimension(power[0])
            return base and tuple(round(each * power[1], 6) for each in base)
        match node:
            case ast.Name(name):
                return self.dimensions.get(name, {"g": _ACCELERATION, "pi": NUMBER}.get(name))
            case ast.BinOp(left, ast.Add() | ast.Sub(), right):
                return self.dimension(left) or self.dimension(right)
            case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
                first, second = self.dimension(left), self.dimension(right)
                if first and second:
                    side = 1 if isinstance(operator, ast.Mult) else -1
                    return tuple(round(a + side * b, 5) for a, b in zip(first, second, strict=True))
            case ast.UnaryOp(_, operand) | ast.Call(ast.Name("abs"), [operand]):
                return self.dimension(operand)
            case ast.Call(ast.Name("asin" | "acos" | "atan")):
                return ANGLE
            case ast.Call(ast.Name("sin" | "cos" | "tan" | "tanh" | "exp" | "ln" | "log")):
                return NUMBER
        return None

    def alike(self, dimension: Dimension | None) -> list[str]:
        """Return the neighbours that have a dimension."""
        if dimension is None:
            return []
        return [name for name in self.neighbours if self.dimensions.get(name) == dimension]

    def confused_with(self, name: str) -> Iterator[tuple[str, float]]:
        """Yield each neighbour that might be used for a name, with the plausibility of that."""
        dimension = self.dimensions.get(name)
        if dimension is None:
            return
        for other in self.neighbours:
            if other == name or other not in self.dimensions:
                continue
            if self.dimensions[other] != dimension:
                if {name[0], other[0]} == {"q", "Q"}:
                    yield other, COMMON
            elif name[0].lower() == other[0].lower() or {name[0], other[0]} in _STOCK_PAIRS:
                yield other, COMMON
            elif any(name[0] in family and other[0] in family for family in _FAMILIES):
                yield other, LIKELY
            else:
                yield other, RARE if dimension == NUMBER else UNUSUAL

    def is_manning_n(self, name: str) -> bool:
        """Whether a name is a usual symbol for Manning's n."""
        return bool(re.fullmatch(r"n(_\w+|\w?)", name)) and self.dimensions.get(name) == NUMBER

    def is_side_slope(self, name: str) -> bool:
        """Whether a name is a usual symbol for a side slope."""
        return bool(re.fullmatch(r"z\w?|m", name)) and self.dimensions.get(name) == NUMBER

    def is_slope(self, name: str) -> bool:
        """Whether a name is a usual symbol for the slope of a bed or of an energy line."""
        return name[0] == "S" and self.dimensions.get(name) == NUMBER

    def depths(self) -> list[str]:
        """Return the neighbours that are usual symbols for a depth."""
        return [name for name in self.alike(LENGTH) if name[0] in "yhd"]

    def heights(self) -> list[str]:
        """Return the neighbours that are usual symbols for a step, a crest or a freeboard."""
        return [name for name in self.alike(LENGTH) if re.fullmatch(r"d?z\w?|W|w|Fb?", name)]

    def coefficients(self) -> list[str]:
        """Return the neighbours that are usual symbols for a coefficient, such as Cd."""
        return [name for name in self.alike(NUMBER) if name[0] == "C" or name == "alpha"]

    def widths(self) -> list[str]:
        """Return the neighbours that are usual symbols for a width."""
        return [name for name in self.alike(LENGTH) if name[0] in "bB"]
