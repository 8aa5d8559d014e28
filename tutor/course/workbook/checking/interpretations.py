"""Evaluate an expression under each reading of its names, its operators and its units."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, product
from typing import Literal, NamedTuple

from solver.errors import HydraulicsError
from tutor.course.problems.formulas import FormulaError
from tutor.course.workbook.names import Meaning, OwnName, SolutionValues
from tutor.course.workbook.part import Part
from tutor.course.workbook.reading.expressions import Expression, ExpressionForm
from tutor.units.arithmetic import FUNCTIONS, RADIAN_FUNCTIONS
from tutor.units.evaluator import Evaluate
from tutor.units.kinds import System
from tutor.units.table import Dimension, Unit, unit_named

MAX_READINGS = 200

NO_VALUE = (ArithmeticError, LookupError, TypeError, ValueError, FormulaError, HydraulicsError)
"""What evaluation raises where an expression, or a quantity that it uses, has no value."""


class Convention(NamedTuple):
    """The units of the numbers that names stand for.

    `units` is "base" for the system's base units, "written" for those in which the student last
    wrote each value, and "shown" for those of our own working, where a time may be in hours.
    """

    units: Literal["base", "written", "shown"] = "base"
    radians: bool = False


def base_factor(dimension: Dimension, system: System, radians: bool = False) -> float:
    """Return the size in SI of a system's base unit for a dimension, with angles in degrees."""
    length, _, mass, angle = dimension
    factor = 1.0 if radians else math.radians(1) ** angle
    if system == "us":
        factor *= unit_named("ft").factor ** length * unit_named("slug").factor ** mass
    return float(factor)


@dataclass(frozen=True)
class Interpretation:
    """An expression with one form, one meaning for each name, and one convention for units.

    `copied` maps the placeholder of a number to the quantity whose wrong or trial value it is.
    """

    part: Part
    expression: Expression
    form: ExpressionForm
    meanings: Mapping[str, Meaning]
    convention: Convention
    copied: Mapping[str, Meaning] = field(default_factory=dict)

    @property
    def used(self) -> list[Meaning]:
        """The meanings of the names and of the copied numbers in this expression."""
        return [*(self.meanings[name] for name in self.expression.names), *self.copied.values()]

    @property
    def keys(self) -> frozenset[str]:
        """The quantities of the solution that it uses, directly or through a student's name."""
        own = (each.own.keys for each in self.used if each.own)
        return frozenset(each.key for each in self.used if each.key).union(*own)

    @property
    def is_symbolic(self) -> bool:
        """Whether it holds no rounded number, either written out or behind a name."""
        owners = [each.own or each.depth for each in self.used]
        is_constant = any(owner and not owner.definition for owner in owners)
        return not (self.expression.has_data or is_constant or self.copied)

    def is_same_as(self, other: "Interpretation") -> bool:
        """Return whether another is this one, perhaps with meanings for some further names."""
        is_alike = (self.form, self.convention) == (other.form, other.convention)
        return is_alike and self.used == other.used

    def numbers(self, values: SolutionValues) -> dict[str, float]:
        """Return the number that each name and each placeholder stands for."""
        numbers = {each.placeholder: each.value for each in self.expression.numbers}
        for name in self.expression.names:
            numbers[name] = self.number_of(self.meanings[name], values)
        if not values.is_students:
            numbers |= {name: self.number_of(each, values) for name, each in self.copied.items()}
        return numbers | {"pi": math.pi}

    def number_of(self, meaning: Meaning, values: SolutionValues) -> float:
        """Return the number that a meaning stands for."""
        part = self.part
        if meaning.own:
            number, unit = _own_number(meaning.own, values), meaning.own.unit
            return number * unit.factor / self._factor(unit) if unit else number
        unit = part.solution.problem.units[meaning.key]
        if self.convention.units == "written":
            unit = part.written_units.get(meaning.key, unit)
        if meaning.depth:
            depth = _own_number(meaning.depth, values)
            depth *= (meaning.depth.unit or part.solution.problem.units[meaning.state]).factor
            return values.at_depth(meaning, depth) / self._factor(unit)
        return meaning.sign * values.value(meaning.key) / self._factor(unit)

    def evaluate(self, numbers: Mapping[str, float], other: Evaluate | None = None) -> float:
        """Evaluate the expression, or another that has been compiled, with some numbers."""
        evaluate = other or self.form.evaluate
        functions = RADIAN_FUNCTIONS if self.convention.radians else FUNCTIONS
        value = float(evaluate(numbers.__getitem__, functions))
        if not math.isfinite(value):
            raise OverflowError
        return value

    def value(self, values: SolutionValues) -> float:
        """Return the expression's value. This raises one of `NO_VALUE` if it has none."""
        return self.evaluate(self.numbers(values))

    def size(self, values: SolutionValues) -> float:
        """Return the sum of the sizes of its terms, which sets the scale of a balance."""
        numbers = self.numbers(values)
        return sum(abs(self.evaluate(numbers, term)) for term in self.form.terms)

    def uncertainty(self, values: SolutionValues) -> float:
        """Return how far its value could move with the rounding of the numbers in it."""
        numbers = self.numbers(values)
        shifts = {each.placeholder: each.uncertainty for each in self.expression.numbers}
        symbols = self.part.solution.symbols
        for name in self.expression.names:
            meaning = self.meanings[name]
            if meaning.own and not meaning.own.definition:
                shifts[name] = 0.002 * numbers[name]
            elif meaning.key:
                shifts[name] = symbols[meaning.key].spread * numbers[name]
        value, total = self.evaluate(numbers), 0.0
        for name, shift in shifts.items():
            if shift:
                try:
                    total += abs(self.evaluate(numbers | {name: numbers[name] + shift}) - value)
                except NO_VALUE:
                    continue
        return total

    def _factor(self, unit: Unit) -> float:
        if self.convention.units != "base" and not unit.dimension[3]:
            return unit.factor
        system = self.part.solution.problem.system
        return base_factor(unit.dimension, system, self.convention.radians)


def _own_number(own: OwnName, values: SolutionValues) -> float:
    if own.definition and not (values.is_students and own.is_written):
        return own.definition(values)
    return own.number


def readings_of(
    part: Part, expressions: Sequence[Expression], fixed: Mapping[str, Meaning] | None = None
) -> Iterator[tuple[Interpretation, ...]]:
    """Yield each joint reading of some expressions, the likeliest first."""
    return islice(_readings(part, expressions, fixed or {}), MAX_READINGS)


def _readings(
    part: Part, expressions: Sequence[Expression], fixed: Mapping[str, Meaning]
) -> Iterator[tuple[Interpretation, ...]]:
    names = list(dict.fromkeys(name for each in expressions for name in each.names))
    options = {
        name: [each for each in part.names.meanings(name) if not _is_word(part, each)]
        for name in names
        if name not in fixed
    }
    copies = [_copied_numbers(part, each) for each in expressions]
    for meanings in _consistent_meanings(options, fixed):
        for convention in _conventions(part, expressions, [meanings[name] for name in names]):
            for forms in product(*(each.forms for each in expressions)):
                parts = list(zip(expressions, forms, copies, strict=True))
                yield tuple(
                    Interpretation(part, e, form, meanings, convention) for e, form, _ in parts
                )
                if any(copies):
                    yield tuple(
                        Interpretation(part, e, form, meanings, convention, copied)
                        for e, form, copied in parts
                    )


def _is_word(part: Part, meaning: Meaning) -> bool:
    return bool(meaning.key) and part.solution.is_word(meaning.key)


def _consistent_meanings(
    options: Mapping[str, Sequence[Meaning]], fixed: Mapping[str, Meaning]
) -> list[dict[str, Meaning]]:
    """Return the choices of meanings in which each subscript stands for one section."""
    choices: list[tuple[float, dict[str, Meaning]]] = [(0.0, dict(fixed))]
    for name, meanings in options.items():
        is_shared = len({each.state for each in meanings if each.is_sure} - {""}) > 1
        choices = [
            (
                cost + index * 0.1 + (not (meaning.is_sure or meaning.is_general)),
                chosen | {name: meaning},
            )
            for cost, chosen in choices
            for index, meaning in enumerate(meanings)
            if not any(_conflict(meaning, other, is_shared) for other in chosen.values())
        ] or [(cost, chosen | {name: each}) for cost, chosen in choices for each in meanings]
        choices = sorted(choices, key=lambda choice: choice[0])[:MAX_READINGS]
    return [chosen for _, chosen in choices]


def _conflict(first: Meaning, second: Meaning, is_shared: bool) -> bool:
    """`is_shared` means that the first name is sure of several sections, as y1 is at a surge."""
    if first.subscript is None or second.subscript is None:
        return False
    is_same_section = (first.state, first.depth) == (second.state, second.depth)
    if is_shared and first.subscript.isdigit() and second.subscript.isdigit():
        return is_same_section != (first.subscript == second.subscript)
    if first.subscript == second.subscript:
        return not is_same_section and not (first.is_sure and second.is_sure)
    is_guess = not (first.is_sure and second.is_sure)
    return is_same_section and is_guess and bool(first.subscript and second.subscript)


def _conventions(
    part: Part, expressions: Sequence[Expression], meanings: Sequence[Meaning]
) -> list[Convention]:
    problem = part.solution.problem
    units = [
        each.own.unit if each.own else part.written_units.get(each.key, problem.units[each.key])
        for each in meanings
    ]
    has_angles = any(each.has_angles for each in expressions)
    has_angles = has_angles or any(unit and unit.dimension[3] for unit in units)
    shown = [each.own.unit if each.own else problem.units[each.key] for each in meanings]

    def are_base(some: Sequence[Unit | None]) -> bool:
        return all(
            math.isclose(unit.factor, base_factor(unit.dimension, problem.system))
            for unit in some
            if unit
        )

    conventions = [Convention("base")]
    if not are_base(units):
        conventions.append(Convention("written"))
    if shown != units and not are_base(shown):
        conventions.append(Convention("shown"))
    if has_angles:
        conventions += [each._replace(radians=True) for each in conventions]
    return conventions


def _copied_numbers(part: Part, expression: Expression) -> dict[str, Meaning]:
    """Find the numbers that are the student's own wrong or trial values, written out."""
    if expression.number:
        return {}
    units, copied = part.solution.problem.units, {}
    wrong = [
        (abs(value) / units[key].factor, Meaning(key))
        for key, value in part.incorrect.items()
        if isinstance(value, float) and value > 0
    ]
    wrong += [
        (own.number, Meaning(own=own))
        for own in part.names.own.values()
        if own.errors and own.definition
    ]
    for number in expression.numbers:
        if not number.is_exponent and number.value not in (1, 2):
            for value, meaning in wrong:
                if abs(number.value - value) <= min(0.5 * number.precision, 0.003 * value):
                    copied[number.placeholder] = meaning
    return copied
