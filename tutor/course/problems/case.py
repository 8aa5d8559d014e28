"""A problem with numbers in it. Each name is evaluated when it is first wanted."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

from solver.constants import GRAVITY
from solver.errors import HydraulicsError
from tutor.course.problems.formulas import Formula, FormulaError
from tutor.course.problems.functions import vocabulary
from tutor.course.problems.problem import Problem, Step, Value
from tutor.course.problems.prose import fill
from tutor.course.problems.steps import unit_of
from tutor.errors import InputError
from tutor.units import arithmetic
from tutor.units.formatting import FIGURES, format_number, format_quantity, with_unit

NoValue = (FormulaError, HydraulicsError)
"""The errors that a formula raises when it has no value for these numbers."""


class Case:
    """A problem with numbers. `fixed` has the givens, in SI, or a student's values of steps."""

    def __init__(
        self, problem: Problem, fixed: Mapping[str, Value], parent: "Case | None" = None
    ) -> None:
        self.problem = problem
        self._parent = parent
        self._changed = frozenset(fixed)
        self._values: dict[str, Any] = (
            dict(fixed) if parent else {"g": GRAVITY, "pi": math.pi, **fixed}
        )
        self._derived: dict[frozenset[tuple[str, Value]], Case] = {}
        self._right: dict[str, list[Value]] = {}
        self._mistaken: dict[str, list[tuple[Value, str]]] = {}

    @property
    def givens(self) -> dict[str, float]:
        """The givens, in SI."""
        return {name: self.value(name) for name in self.problem.givens}

    def with_values(self, values: Mapping[str, Value]) -> "Case":
        """Return the case in which some names have other values, from which the rest follow."""
        if not values:
            return self
        key = frozenset(values.items())
        if key not in self._derived:
            self._derived[key] = Case(self.problem, values, self)
        return self._derived[key]

    def value(self, name: str) -> Any:
        """Return the value of any name."""
        if name not in self._values:
            if self._parent and not self.problem.needs[name] & self._changed:
                self._values[name] = self._parent.value(name)
            elif name in self.problem.definitions:
                self._values[name] = self.evaluate(self.problem.definitions[name])
            else:
                self._values[name] = next(self.routes(self.problem.steps[name]))()
        return self._values[name]

    def evaluate(self, formula: Formula, **extra: float) -> Any:
        """Return the value of a formula."""

        def lookup(name: str) -> object:
            return extra[name] if name in extra else self.value(name)

        functions = vocabulary.functions(self.value("g"))
        return formula.evaluate(lookup if extra else self.value, functions)

    def answer(self, step: Step, formula: Formula) -> Value:
        """Return the value of a formula that should give an answer to a step."""
        value = self.evaluate(formula)
        if isinstance(value, str) and value in step.options:
            return value
        if isinstance(value, float | int) and math.isfinite(value) and not step.options:
            return float(value)
        raise FormulaError(f"{formula.text} gives {value!r}, which is no answer to {step.name}")

    def routes(self, step: Step) -> Iterator[Callable[[], Value]]:
        """Yield each correct method of finding a step's answer. The first one defines it."""
        if step.answer:
            yield partial(self.answer, step, step.answer)
        if step.explicit:
            yield partial(self.by_equation, step)
        yield from (partial(self.answer, step, formula) for formula in step.also)

    def right_answers(self, step: Step) -> list[Value]:
        """Return the value of each correct method that has one."""
        if self._parent and not self.problem.needs[step.name] & self._changed:
            return self._parent.right_answers(step)
        if step.name not in self._right:
            self._right[step.name] = list(_values(self.routes(step)))
        return self._right[step.name]

    def mistaken_answers(self, step: Step) -> list[tuple[Value, str]]:
        """Return the value of each known mistake that has one, with its feedback."""
        if step.name not in self._mistaken:
            self._mistaken[step.name] = [
                (value, mistake.says)
                for mistake in step.mistakes
                for value in _values([partial(self.answer, step, mistake.value)])
            ]
        return self._mistaken[step.name]

    def by_equation(
        self, step: Step, functions: arithmetic.Functions = arithmetic.FUNCTIONS
    ) -> float:
        """Evaluate a step's explicit equation as a calculator would, and return it in SI."""
        return self.sides(step, None, functions)[1] * step.unit.factor

    def sides(
        self,
        step: Step,
        trial: float | None,
        functions: arithmetic.Functions = arithmetic.FUNCTIONS,
    ) -> tuple[float, float, dict[str, float]]:
        """Return the two sides of a step's equation at a trial answer, and its named parts."""
        assert step.equation
        names = {name: self.number(name) for name in step.equation.names}
        names[step.name] = (trial or 0.0) / step.unit.factor

        def value_of(text: str) -> float:
            return names[text] if text in names else arithmetic.evaluate(text, names, functions)

        measured = {name: measure(names[step.name]) for name, measure in step.equation.measured}
        names.update(measured)
        try:
            for name, part in step.equation.where:
                names[name] = value_of(part)
            left, right = value_of(step.equation.left), value_of(step.equation.right)
        except InputError as error:
            raise FormulaError(str(error)) from None
        return left, right, measured | {name: names[name] for name, _ in step.equation.where}

    def number(self, name: str) -> float:
        """Return a name's value in the unit that the student sees."""
        return float(self.value(name)) / self.problem.units[name].factor

    def digits(self, name: str) -> str:
        """Format a given in full, or a step to enough figures to be within its tolerance."""
        if name in self.problem.givens:
            return format_number(self.number(name), self.problem.precision.get(name, 7), trim=True)
        step, figures = self.problem.steps.get(name), self.problem.precision.get(name, FIGURES)
        if step and (size := abs(self.value(name))):
            fraction = max(step.relative_tolerance, step.absolute_tolerance / size)
            figures = max(figures, math.ceil(-math.log10(min(max(fraction, 1e-9), 1))) + 1)
        return format_number(self.number(name), figures, trim=not step)

    def as_shown(self, name: str) -> Value:
        """Return a step's value, rounded as it is when it is shown to a student."""
        step = self.problem.steps[name]
        if step.options:
            return str(self.value(name))
        return float(self.digits(name)) * step.unit.factor

    def shown(self, name: str) -> str:
        """Return a name's value with its unit, or the text of the option that it is."""
        step = self.problem.steps.get(name)
        if step and step.options:
            return self.say(step.options[self.value(name)])
        return with_unit(self.digits(name), self.problem.units[name])

    def say(self, text: str) -> str:
        """Return a problem's text with its fields filled."""

        def show(formula: Formula, unit: str | None) -> str:
            name = formula.text
            if unit is None and (name in self.problem.units or name in self.problem.steps):
                return self.shown(name)
            value = self.evaluate(formula)
            if isinstance(value, str):
                return value
            if not (isinstance(value, float | int) and math.isfinite(value)):
                raise FormulaError(f"the field {name} gives neither a number nor a text")
            return format_quantity(value, unit_of(unit or ""), trim=True)

        return fill(text, show)


def _values(routes: Iterable[Callable[[], Value]]) -> Iterator[Value]:
    for route in routes:
        try:
            yield route()
        except NoValue:
            continue
