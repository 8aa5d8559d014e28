"""Check an equation by substitution.

It holds if it balances with the true values, and still does when the givens are changed. Any
algebraic form therefore passes, and one that is true only of these numbers does not.
"""

import ast
import math
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

from tutor.course.workbook.checking.dimensions import has_unlike_terms
from tutor.course.workbook.checking.interpretations import (
    NO_VALUE,
    Interpretation,
    base_factor,
    readings_of,
)
from tutor.course.workbook.names import Meaning, SolutionValues
from tutor.course.workbook.part import Part
from tutor.course.workbook.reading.expressions import Expression
from tutor.units.table import Unit

_SYMBOLIC_TOLERANCE = 2e-4
_NUMERICAL_TOLERANCE = 4e-3
_APPROXIMATION = 0.01
_STATED_APPROXIMATION = 0.05
"""These are fractions of the sum of the sizes of the terms on both sides."""

_SIMPLE_RATIOS = (1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 1, 4 / 3, 3 / 2, 2, 3, 4)


class Standing(IntEnum):
    """How well an equation holds, from the worst to the best."""

    FALSE = 0
    UNLIKE_TERMS = 1
    COINCIDENCE = 2
    APPROXIMATION = 3
    IDENTITY = 4
    FROM_OWN_VALUES = 5
    """It holds with the student's own wrong or trial values."""
    TRUE = 6


@dataclass(frozen=True)
class Side:
    """An expression, and the unit that was written after it."""

    expression: Expression
    unit: Unit | None = None


@dataclass(frozen=True)
class Balance:
    """One reading of an equation. The right side is multiplied by `factor` to suit the left."""

    left: Interpretation
    right: Interpretation
    factor: float = 1.0

    @property
    def used(self) -> list[Meaning]:
        """The meanings on both sides."""
        return [*self.left.used, *self.right.used]

    @property
    def keys(self) -> frozenset[str]:
        """The quantities of the solution that it uses."""
        return self.left.keys | self.right.keys

    @property
    def is_symbolic(self) -> bool:
        """Whether it holds no rounded number."""
        return self.left.is_symbolic and self.right.is_symbolic

    def sides(self, values: SolutionValues) -> tuple[float, float]:
        """Return the values of the two sides."""
        return self.left.value(values), self.factor * self.right.value(values)

    def error(self, values: SolutionValues) -> float:
        """Return the difference between the sides, as a fraction of the sizes of their terms."""
        left, right = self.sides(values)
        return (left - right) / (self._size(values) or 1.0) if left != right else 0.0

    def holds(self, values: SolutionValues, tolerance: float = 0.0) -> bool:
        """Return whether the sides agree, to within the rounding of the numbers in them."""
        try:
            left, right = self.sides(values)
            difference = abs(left - right)
            if difference <= 1e-9 * abs(left):
                return True
            if _is_one_term(self.left) and _is_one_term(self.right) and difference > abs(left):
                return False
            is_exact = self.is_symbolic and not values.is_students
            tolerance = max(tolerance, _SYMBOLIC_TOLERANCE if is_exact else _NUMERICAL_TOLERANCE)
            size = self._size(values)
            if difference > 0.3 * size:
                return False
            rounding = self.left.uncertainty(values) + self.factor * self.right.uncertainty(values)
        except NO_VALUE:
            return False
        return difference <= tolerance * size + rounding

    def _size(self, values: SolutionValues) -> float:
        return self.left.size(values) + self.factor * self.right.size(values)


def _is_one_term(reading: Interpretation) -> bool:
    tree = reading.form.tree
    return not (isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Add | ast.Sub))


def balances_of(
    part: Part,
    left: Side,
    right: Side,
    units: Sequence[Unit] = (),
    fixed: Mapping[str, Meaning] | None = None,
) -> Iterator[Balance]:
    """Yield each reading of an equation. A side with no unit may be in one of the `units`."""
    system = part.solution.problem.system

    def factors(side: Side) -> list[float]:
        possible = [side.unit] if side.unit else units
        sizes = [unit.factor / base_factor(unit.dimension, system) for unit in possible]
        return sizes if side.unit and side.expression.number else [1.0, *sizes]

    ratios = dict.fromkeys(f"{b / a:.12g}" for a in factors(left) for b in factors(right))
    for first, second in readings_of(part, [left.expression, right.expression], fixed):
        for ratio in ratios:
            yield Balance(first, second, float(ratio))


def best_balance(
    part: Part, balances: Iterator[Balance], is_approximate: bool = False
) -> tuple[Standing, Balance | None]:
    """Return the best standing of any reading, with that reading or else the likeliest."""
    best: tuple[Standing, Balance | None] = (Standing.FALSE, None)
    for balance in balances:
        standing = _standing(part, balance, is_approximate)
        if standing > best[0] or best[1] is None:
            best = standing, balance
        if standing == Standing.TRUE:
            break
    return best


def _standing(part: Part, balance: Balance, is_approximate: bool) -> Standing:
    errors = part.errors_behind(balance.used)
    is_near = balance.holds(
        part.true_values, _STATED_APPROXIMATION if is_approximate else _APPROXIMATION
    )
    if is_near and balance.holds(part.true_values):
        if all(balance.holds(_unrelated_values(part, seed)) for seed in range(3)):
            return Standing.IDENTITY
        if balance.left.copied or balance.right.copied:
            return Standing.FROM_OWN_VALUES
        return _generality(part, balance) if balance.is_symbolic else Standing.TRUE
    has_numbers = not balance.is_symbolic or _substitutes_a_value(part, balance, 0.01)
    is_plain = balance.left.expression.number or balance.right.expression.number
    if (has_numbers or is_plain) and balance.holds(part.student_values):
        return Standing.FROM_OWN_VALUES if errors else Standing.TRUE
    if not is_near:
        return Standing.FALSE
    if has_numbers and balance.holds(part.true_values, _NUMERICAL_TOLERANCE):
        return Standing.TRUE
    if balance.is_symbolic and not _survives(part, balance, part.solution.variable):
        return Standing.FALSE
    return Standing.APPROXIMATION


def _generality(part: Part, balance: Balance) -> Standing:
    """Judge an equation in symbols that balances for the part's own numbers."""
    solution = part.solution
    if balance.right.expression.number and balance.keys <= solution.given:
        return Standing.TRUE  # it only works out a ratio of givens, such as H/D = 1
    has_numbers = _has_coefficients(balance)
    # A student may put a given in as a number, and writes nothing at all for a factor of 1.
    unit_givens = [key for key in solution.variable if abs(solution.case.number(key)) == 1]
    if not _survives(part, balance, solution.variable):
        if has_numbers and _substitutes_a_value(part, balance, 1e-3):
            return Standing.TRUE
        held = solution.variable if has_numbers else unit_givens
        changed = [key for key in solution.variable if key in balance.keys or key not in held]
        if has_numbers:
            changed = [key for key in changed if not _is_special_case(part, key, balance)]
        if _survives(part, balance, changed):
            return Standing.TRUE
        # Round givens make a coincidence exact. If it is not, they were chosen for a special case.
        is_exact = abs(balance.error(part.true_values)) < 1e-8
        return Standing.COINCIDENCE if is_exact else Standing.APPROXIMATION
    if not has_numbers and not unit_givens and has_unlike_terms(balance.left, balance.right):
        return Standing.UNLIKE_TERMS
    return Standing.TRUE


def _is_special_case(part: Part, key: str, balance: Balance) -> bool:
    """Whether a formula may rest on a given's simple ratio to another, as in a half-full pipe."""
    solution = part.solution
    units, value = solution.problem.units, solution.case.value(key)
    return any(
        math.isclose(value, ratio * solution.case.value(other))
        for other in solution.variable
        if other not in balance.keys and units[other] == units[key] and any(units[key].dimension)
        for ratio in _SIMPLE_RATIOS
    )


def _survives(part: Part, balance: Balance, changed: Sequence[str]) -> bool:
    """Whether an equation balances as well as it did, when some givens are changed."""
    perturbed = part.perturbed(changed) if changed else None
    if perturbed is None:
        return True
    values, size = perturbed
    try:
        return abs(balance.error(values) - balance.error(part.true_values)) < 0.03 * size
    except NO_VALUE:
        return True


def _has_coefficients(balance: Balance) -> bool:
    numbers = (*balance.left.expression.numbers, *balance.right.expression.numbers)
    return any(not number.is_exponent for number in numbers)


def _substitutes_a_value(part: Part, balance: Balance, tolerance: float) -> bool:
    """Whether a round number in an equation may stand for one of the part's quantities."""
    numbers = (*balance.left.expression.numbers, *balance.right.expression.numbers)
    written = {each.value for each in numbers if not each.is_exponent} - {0.0, 1.0}
    if not written:
        return False
    solution = part.solution
    keys = solution.symbols if tolerance < 0.01 else part.found
    sizes = [abs(solution.case.number(key)) for key in keys if not solution.is_word(key)]
    return any(abs(size - value) <= tolerance * value for size in sizes for value in written)


def _unrelated_values(part: Part, seed: int) -> SolutionValues:
    """Return values that obey no principle, with which only an identity balances."""

    def value(key: str) -> float:
        factor = 0.8 + 0.4 * (zlib.crc32(key.encode() * (seed + 1)) % 1000) / 1000
        return factor * (part.true_values.value(key) or 1.0)

    return SolutionValues(value)
