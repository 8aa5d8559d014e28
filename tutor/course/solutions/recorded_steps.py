"""Turn the quantities of a working into the steps of a problem, which the marker can judge."""

import graphlib
import math
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from solver.errors import HydraulicsError
from solver.numerics.roots import find_root
from tutor.calculator.record import RecordedQuantity, WorkingRecord
from tutor.course.problems.formulas import Formula, FormulaError
from tutor.course.problems.problem import Mistake, Step, StepEquation, Value
from tutor.course.solutions.solution import Symbol
from tutor.errors import InputError
from tutor.units import arithmetic
from tutor.units.evaluator import ARITHMETIC, Evaluate, Functions, Lookup, compile_tree
from tutor.units.formatting import Display
from tutor.units.notation import names_in
from tutor.units.table import Unit
from tutor.units.text import capitalised, sentence

TOLERANCE = 0.01
LEVEL_TOLERANCE = 0.01
"""In metres. The datum of a level is arbitrary, so a fraction of it would mean nothing."""

_SEARCH_FACTORS = (0.002, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 2.0, 5.0)
_NO_VALUE = (InputError, HydraulicsError, ArithmeticError, ValueError)


class WorkedValue(Formula):
    """A formula whose value comes from a Python function of the names that it uses."""

    def __init__(self, text: str, names: Iterable[str], compute: Callable[[Lookup], Value]) -> None:
        self.text, self.names, self.calls = text, frozenset(names), frozenset()
        self._compute = compute

    def evaluate(self, lookup: Lookup, functions: Functions) -> Any:
        try:
            return self._compute(lookup)
        except _NO_VALUE as error:
            raise FormulaError(f"there is no value: {error}") from None


def literal(text: str) -> str:
    """Return a text in which no brace can be taken for a field."""
    return text.replace("{", "(").replace("}", ")")


class StepBuilder:
    """Works out what each quantity depends on, and how it is found again from other values.

    A quantity keeps the solver's value while those that it uses keep theirs. Otherwise its formula
    is evaluated, or its balance is solved, so that a student's error can be carried forward.
    """

    def __init__(self, record: WorkingRecord, display: Display) -> None:
        self._entries = record.entries
        self.units: dict[str, Unit] = {
            key: display.unit(entry.kind)
            for key, entry in self._entries.items()
            if not isinstance(entry.value, str)
        }
        self._display = display
        self._route = record.route
        self._parts: dict[str, list[str]] = {}
        self.uses = self._link()
        self.needs: dict[str, frozenset[str]] = {}
        for key in graphlib.TopologicalSorter(self.uses).static_order():
            self.needs[key] = self.uses[key].union(*(self.needs[used] for used in self.uses[key]))

    def formula(self, key: str) -> Formula:
        """Return the formula that gives a quantity's value in SI."""
        entry, uses = self._entries[key], self.uses[key]

        def compute(lookup: Lookup) -> Value:
            if all(lookup(used) == self._entries[used].value for used in uses):
                return entry.value
            return self._recomputed(entry, lookup)

        return WorkedValue(repr(entry.value), uses, compute)

    def step(self, key: str, symbol: Symbol) -> Step:
        """Return the step that asks for a quantity."""
        entry = self._entries[key]
        unit = self._display.unit(entry.kind)
        is_level = entry.kind == "level"
        what = symbol.what or symbol.shown
        return Step(
            name=key,
            type="choice" if entry.options else "trial" if key in self._parts else "quantity",
            ask=literal(what if what.endswith("?") else f"What is {what}?"),
            unit=unit,
            kind=self._display.resolve(entry.kind),
            answer=self.formula(key),
            equation=self._equation(entry),
            also=(),
            relative_tolerance=0.0 if is_level else TOLERANCE,
            absolute_tolerance=max(entry.floor, LEVEL_TOLERANCE if is_level else 0.0),
            options={option: literal(capitalised(option)) for option in entry.options},
            hints=(literal(symbol.why),) if symbol.why else (),
            mistakes=tuple(_mistake(value, says) for value, says in entry.mistakes),
            working=literal(sentence(symbol.why)) if symbol.why else "",
        )

    def _link(self) -> dict[str, frozenset[str]]:
        """Find what each quantity uses, dropping any formula that would make it need itself."""
        while True:
            direct = {key: self._direct_uses(entry) for key, entry in self._entries.items()}
            self._parts = {}
            # A later trial may lie inside an earlier one, which is fixed while it is solved.
            trials = [
                entry
                for entry in map(self._entries.__getitem__, dict.fromkeys((*self._route, *direct)))
                if entry.balance and not entry.formula
            ]
            uses = direct | {entry.key: frozenset[str]() for entry in trials}
            for entry in reversed(trials):
                uses[entry.key] = direct[entry.key]
                uses[entry.key] = self._expand_balance(entry, uses)
            try:
                graphlib.TopologicalSorter(uses).prepare()
            except graphlib.CycleError as cycle:
                looped = [self._entries[key] for key in cycle.args[1]]
                weakest = min(looped, key=lambda entry: (entry.role == "step", bool(entry.same_as)))
                weakest.formula = weakest.balance = weakest.same_as = ""
                weakest.measure, weakest.depends_on = None, ()
            else:
                return uses

    @staticmethod
    def _direct_uses(entry: RecordedQuantity) -> frozenset[str]:
        if entry.same_as:
            return frozenset([entry.same_as])
        if entry.formula:
            return frozenset(names_in(entry.formula))
        if entry.measure:
            return frozenset([entry.measure[0]])
        return frozenset((*names_in(entry.balance), *entry.depends_on)) - {entry.key}

    def _expand_balance(
        self, entry: RecordedQuantity, direct: Mapping[str, frozenset[str]]
    ) -> frozenset[str]:
        """Note the parts of a balance that vary with its unknown, and return the rest."""
        varies = {entry.key: True}
        parts: list[str] = []

        def visit(key: str) -> bool:
            if key not in varies:
                varies[key] = False
                varying_uses = [used for used in sorted(direct[key]) if visit(used)]
                if varying_uses:
                    varies[key] = True
                    parts.append(key)
            return varies[key]

        if not [key for key in names_in(entry.balance) if visit(key)]:
            entry.balance = ""
            return frozenset()
        self._parts[entry.key] = parts
        used = direct[entry.key].union(*(direct[part] for part in parts))
        return used - {entry.key, *parts}

    def _equation(self, entry: RecordedQuantity) -> StepEquation | None:
        if entry.formula:
            return StepEquation(entry.key, entry.formula, (), self.uses[entry.key])
        if entry.key not in self._parts:
            return None
        left, _, right = (side.strip() for side in entry.balance.partition("="))
        where, measured = [], []
        for key in self._parts[entry.key]:
            part = self._entries[key]
            if part.formula or part.same_as:
                where.append((key, part.formula or part.same_as))
            elif not part.options:
                measured.append((key, self._measured(entry, key)))
        numbers = self.uses[entry.key].intersection(self.units)
        return StepEquation(left, right, tuple(where), numbers, tuple(measured))

    def _measured(self, unknown: RecordedQuantity, key: str) -> Callable[[float], float]:
        def measure(trial: float) -> float:
            value = trial * self.units[unknown.key].factor
            try:
                values = self._at_trial(unknown, value, lambda name: self._entries[name].value)
            except _NO_VALUE as error:
                raise FormulaError(f"there is no value: {error}") from None
            return float(values(key)) / self.units[key].factor

        return measure

    def _recomputed(self, entry: RecordedQuantity, lookup: Lookup) -> Value:
        if entry.same_as:
            return float(lookup(entry.same_as))
        if entry.formula:
            return self._evaluate(entry.formula, lookup) * self.units[entry.key].factor
        if entry.measure:
            depth, measure = lookup(entry.measure[0]), entry.measure[1]
            if depth <= 0 and self._entries[entry.measure[0]].kind != "level":
                raise ValueError("the section is dry")
            return measure(depth)
        if entry.key in self._parts:
            return self._solve(entry, lookup)
        return entry.value

    def _evaluate(self, formula: str, lookup: Lookup) -> float:
        def number(name: str) -> float:
            return math.pi if name == "pi" else float(lookup(name)) / self.units[name].factor

        return float(_compiled(formula)(number, arithmetic.FUNCTIONS))

    def _at_trial(self, unknown: RecordedQuantity, trial: float, lookup: Lookup) -> Lookup:
        values: dict[str, Value] = {unknown.key: trial}

        def at_trial(name: str) -> Any:
            return values[name] if name in values else lookup(name)

        for key in self._parts[unknown.key]:
            values[key] = self._recomputed(self._entries[key], at_trial)
        return at_trial

    def _solve(self, entry: RecordedQuantity, lookup: Lookup) -> float:
        """Find the nearest root at which the sides cross as they do at the true one."""
        left, _, right = entry.balance.partition("=")
        root = float(entry.value)
        scale = abs(root) or self.units[entry.key].factor

        def residual(trial: float, others: Lookup = lookup) -> float:
            values = self._at_trial(entry, trial, others)
            return self._evaluate(left, values) - self._evaluate(right, values)

        def true_value(name: str) -> Value:
            return self._entries[name].value

        rises = residual(root + 1e-4 * scale, true_value) > residual(root, true_value)
        start = residual(root)
        direction = -1 if (start > 0) == rises else 1
        near = root
        for factor in _SEARCH_FACTORS:
            far = root + direction * factor * scale
            if residual(far) * start <= 0:
                return find_root(residual, min(near, far), max(near, far))
            near = far
        raise ValueError("the equation has no root")


@lru_cache(maxsize=4096)
def _compiled(formula: str) -> Evaluate:
    tree = arithmetic.syntax_tree(formula.strip(), frozenset({*names_in(formula), "pi"}))
    return compile_tree(tree, ARITHMETIC).evaluate


def _mistake(value: Callable[[], float], says: str) -> Mistake:
    known: list[float] = []

    def compute(lookup: Lookup) -> float:
        if not known:
            found = value()
            known.append(math.nan if found is None else found)
        return known[0]

    return Mistake(WorkedValue("0", (), compute), literal(says))
