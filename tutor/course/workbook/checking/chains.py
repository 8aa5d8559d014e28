"""The links of a chain, evaluated in base units so that they can be compared."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tutor.course.workbook.checking.balances import Side
from tutor.course.workbook.checking.dimensions import dimension_of
from tutor.course.workbook.checking.interpretations import (
    NO_VALUE,
    Interpretation,
    base_factor,
    readings_of,
)
from tutor.course.workbook.names import Meaning
from tutor.course.workbook.part import Part
from tutor.course.workbook.reading.expressions import read_expression
from tutor.units.table import Dimension, Unit

_AGREEMENT = 0.01


@dataclass(frozen=True)
class Chain:
    """A name, and the links that are said to equal it. `target` is the name as an expression."""

    name: str
    target: Side
    sides: tuple[Side, ...]
    is_approximate: bool = False
    evaluated: dict[Hashable, list["Evaluated"]] = field(default_factory=dict, compare=False)
    """The readings of its links that have been worked out so far."""

    @property
    def units(self) -> list[Unit]:
        """The units that were written in it."""
        return [side.unit for side in self.sides if side.unit]


def chain_of(name: str, sides: Sequence[Side], is_approximate: bool = False) -> Chain:
    """Return the chain for a name, which is empty if the quantity is only described in words."""
    target = read_expression(name or "unnamed_quantity", lambda word: True, lambda word: False)
    return Chain(name, Side(target), tuple(sides), is_approximate)


@dataclass(frozen=True)
class Evaluated:
    """One reading of a link, which is in `unit` if that is known, and so is scaled by `factor`.

    `true` is its value with the true values of its names, and `own` that with the student's.
    """

    reading: Interpretation
    unit: Unit | None
    factor: float
    true: float
    own: float

    @property
    def is_number(self) -> bool:
        """Whether the link is a plain number."""
        return self.reading.expression.number is not None

    @property
    def precision(self) -> float:
        """One unit in the last digit of a plain number."""
        number = self.reading.expression.number
        return number.precision * self.factor if number else 0.0

    @cached_property
    def dimension(self) -> Dimension | None:
        """Its dimension, if that can be told."""
        return dimension_of(self.reading)

    @cached_property
    def errors(self) -> frozenset[str]:
        """The student's wrong and trial values on which it rests."""
        return self.reading.part.errors_behind(self.reading.used)

    @cached_property
    def uncertainty(self) -> float:
        """How far its value could move with the rounding of the numbers in it."""
        try:
            return self.factor * self.reading.uncertainty(self.reading.part.true_values)
        except NO_VALUE:
            return 0.0


def evaluations(
    part: Part, side: Side, units: Sequence[Unit], fixed: Mapping[str, Meaning] | None = None
) -> list[Evaluated]:
    """Evaluate each reading of a link. One that has no unit may be in any of the `units`."""
    system = part.solution.problem.system
    possible: list[Unit | None] = [side.unit] if side.unit else list(units)
    if not (side.unit and side.expression.number):
        possible.append(None)
    factors: dict[str, tuple[Unit | None, float]] = {}
    for unit in possible:
        factor = unit.factor / base_factor(unit.dimension, system) if unit else 1.0
        factors.setdefault(f"{factor:.9g}", (unit, factor))
    found, student_values = [], part.student_values
    for (reading,) in readings_of(part, [side.expression], fixed):
        try:
            true = reading.value(part.true_values)
        except NO_VALUE:
            continue
        try:
            own = reading.value(student_values)
        except NO_VALUE:
            own = true
        found += [Evaluated(reading, u, f, true * f, own * f) for u, f in factors.values()]
    return found


def follows(previous: Evaluated, link: Evaluated) -> bool:
    """Return whether a link is what the one before it gives, to within rounding."""
    for first, second in ((previous.own, link.own), (previous.true, link.true)):
        difference = abs(first - second)
        allowed = max(_AGREEMENT * abs(first), 0.51 * link.precision, 0.51 * previous.precision)
        if difference <= min(allowed, 0.34 * abs(first) if second else allowed) + 1e-12:
            return True
        is_near = difference < 0.2 * abs(first)
        if is_near and difference <= allowed + previous.uncertainty + link.uncertainty:
            return True
    return False
