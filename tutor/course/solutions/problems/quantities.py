"""Extend a problem with every quantity that a student may use in working it in their own way."""

import graphlib
import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from tutor.calculator.record import RecordedTable
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import Formula
from tutor.course.problems.problem import Mistake, Problem, Step, Value
from tutor.course.problems.steps import unit_of
from tutor.course.solutions.problems import wording
from tutor.course.solutions.problems.flows import find_states
from tutor.course.solutions.problems.parts import cell_steps, equation_parts, part_step, tables_of
from tutor.course.solutions.problems.record import CONSTANTS, record_problem
from tutor.course.solutions.problems.symbols import with_sure_names
from tutor.course.solutions.recorded_steps import StepBuilder
from tutor.course.solutions.solution import Solution, Symbol
from tutor.course.solutions.symbols import noun_phrase, symbols_of
from tutor.course.solutions.wrong_principles import wrong_values
from tutor.errors import InputError
from tutor.units.formatting import Display


@lru_cache(maxsize=16)
def problem_quantities(case: Case) -> Solution:
    """Return the solution of a problem, without its figures."""
    return _Extension(case).solution()


class _Extension:
    """The names of a problem, as they grow. Its own keep their keys."""

    def __init__(self, case: Case) -> None:
        self._stated = wording.stated_symbols(case)
        self._case = case = _with_stated_definitions(case, self._stated)
        self._problem = problem = case.problem
        self._recorded = record_problem(case, find_states(case))
        self._symbols = symbols_of(self._recorded.record)
        self._definitions = dict(problem.definitions)
        self._units, self._uses = dict(problem.units), dict(problem.uses)
        self._steps: dict[str, Step] = {}
        self._values: dict[str, Value] = {
            key: entry.value for key, entry in self._recorded.record.entries.items()
        }

    def solution(self) -> Solution:
        problem = self._problem
        self._add_own_steps()
        self._add_cells()
        route = tuple(self._steps)
        self._add_states()
        self._add_parts()
        self._add_stated_constants()
        symbols = with_sure_names(self._case, self._symbols, self._recorded.states, self._stated)
        extended = self._extended_problem()
        tables = [
            RecordedTable(wording.without_answers(self._case, t.title), t.headings, t.cells)
            for t in tables_of(problem)
        ]
        varying = [
            key for key in symbols if self._recorded.fixed.isdisjoint((key, *extended.needs[key]))
        ]
        return Solution(
            case=Case(extended, self._values),
            symbols=symbols,
            given=frozenset(symbols.keys() - extended.steps.keys()),
            route=route,
            goals=tuple(problem.goals),
            answers=frozenset(route) & problem.steps.keys(),
            inputs={key: key for key in problem.givens},
            display=Display(problem.system),
            vary=lambda factors: _varied(extended, self._case.givens, factors, route, varying),
            figures=lambda found: (),
            tables=tuple(tables),
        )

    def _add_own_steps(self) -> None:
        case, problem = self._case, self._problem
        for name in problem.units:
            self._describe(name)
        for name, given in problem.givens.items():
            self._describe(name, noun_phrase(given.label) if given.label.strip() else "")
        for name, step in problem.steps.items():
            if step.governing:
                self._definitions[name] = step.answer or Formula("0")
                continue
            question, what = wording.asked(case, name), wording.description(case, step)
            hints = list(filter(None, (wording.without_answers(case, h) for h in step.hints)))
            why = wording.principle_in(hints)
            if ". " in question or "? " in question:  # it has more to say than its description
                hints.insert(0, question)
            self._steps[name] = replace(
                step,
                options=wording.options_of(case, step),
                hints=tuple(hints),
                mistakes=self._mistakes(step),
            )
            self._values[name] = case.value(name)
            self._describe(name, what, why)

    def _mistakes(self, step: Step) -> tuple[Mistake, ...]:
        case = self._case
        mistakes = list(step.mistakes)
        if wrong := list(wrong_values(case, step, self._recorded.states)):
            listed = [float(value) for value, _ in case.mistaken_answers(step)]
            for value, says in wrong:
                if not any(math.isclose(value, each, rel_tol=1e-4) for each in listed):
                    listed.append(value)
                    mistakes.append(Mistake(Formula(repr(float(value))), says))
        reworded = (replace(m, says=wording.without_answers(case, m.says)) for m in mistakes)
        return tuple(mistake for mistake in reworded if mistake.says)

    def _add_cells(self) -> None:
        for step in cell_steps(self._case):
            del self._definitions[step.name]
            self._steps[step.name] = step
            if step.equation:
                self._uses[step.name] |= step.equation.names
            if not self._symbols[step.name].what:
                self._describe(step.name, "a cell of the table")

    def _describe(self, name: str, what: str = "", why: str = "") -> None:
        symbol = self._symbols.get(name) or Symbol(name, name, "", names=(name,))
        # The glossary knows a symbol's usual meaning, which need not be the one that it has here.
        usual = symbol.what if symbol.state not in ("", name) or name == "g" else ""
        self._symbols[name] = replace(symbol, shown=name, what=what or usual, why=why)

    def _add_states(self) -> None:
        record = self._recorded.record
        builder = StepBuilder(record, Display(self._problem.system))
        for key, entry in record.entries.items():
            if key in self._problem.units:
                continue
            self._units[key], self._uses[key] = builder.units[key], builder.uses[key]
            if entry.same_as or entry.role == "known":
                self._definitions[key] = builder.formula(key)
                if entry.symbol not in CONSTANTS:
                    self._symbols.pop(key, None)
                continue
            step = builder.step(key, self._symbols[key])
            # An equation is in the units that are shown, and a problem may show a discharge in L/s.
            if any(
                self._units.get(n, builder.units[n]) != builder.units[n] for n in self._uses[key]
            ):
                step = replace(step, equation=None, type="quantity")
            self._steps[key] = step

    def _free_key(self, name: str) -> str:
        return self._free_key(f"{name}_") if name in self._uses else name

    def _add_stated_constants(self) -> None:
        for name, value in wording.stated_constants(self._case).items():
            key = self._free_key(name)
            self._definitions[key], self._uses[key] = Formula(repr(value)), frozenset()
            self._units[key] = unit_of("")
            self._symbols[key] = Symbol(key, name, "a given constant", possible=(name,))

    def _add_parts(self) -> None:
        for part in equation_parts(self._problem):
            key = self._free_key(part.name)
            try:
                step = part_step(self._case, part, key)
                value = float(self._case.evaluate(step.answer or Formula("0")))
            except (InputError, *NoValue):
                continue
            assert step.answer
            if twin := self._twin_of(part.name, step, value):
                symbol = self._symbols[twin]
                self._symbols[twin] = replace(symbol, possible=(*symbol.possible, part.name))
                continue
            self._steps[key], self._units[key] = step, step.unit
            self._uses[key], self._values[key] = step.answer.names, value
            what = f"a part of the equation for {part.step}"
            self._symbols[key] = Symbol(key, part.name, what, possible=(part.name,))

    def _twin_of(self, name: str, part: Step, value: float) -> str:
        """Return the key of a quantity that a part already is, as both follow the same steps."""
        assert part.answer
        for key, symbol in self._symbols.items():
            is_alike = self._units.get(key) == part.unit and symbol.shown[0] == name[0]
            is_equal = is_alike and math.isclose(float(self._values[key]), value, rel_tol=1e-7)
            is_linked = symbol.state in part.answer.names or self._uses[key] == part.answer.names
            if is_equal and is_linked and key not in self._problem.units:
                return key
        return ""

    def _extended_problem(self) -> Problem:
        uses, needs = self._uses, dict[str, frozenset[str]]()
        for key in graphlib.TopologicalSorter(uses).static_order():
            needs[key] = uses[key].union(*(needs[used] for used in uses[key]))
        return replace(
            self._problem,
            statement=wording.open_statement(self._case),
            extra_data="",
            definitions=self._definitions,
            steps=self._steps,
            units=self._units,
            uses=uses,
            needs=needs,
        )


def _with_stated_definitions(case: Case, stated: Mapping[str, str | None]) -> Case:
    """A definition that the statement gives with its symbol is as visible as a given."""
    problem = case.problem
    units = {
        name: unit_of(unit)
        for name, unit in stated.items()
        if name in problem.definitions and unit is not None and isinstance(case.value(name), float)
    }
    return Case(replace(problem, units={**units, **problem.units}), {}, case) if units else case


def _varied(
    problem: Problem,
    givens: Mapping[str, float],
    factors: Mapping[str, float],
    route: Iterable[str],
    keys: Iterable[str],
) -> dict[str, Value] | None:
    varied = Case(problem, {key: value * factors.get(key, 1.0) for key, value in givens.items()})
    try:
        if not all(varied.evaluate(each.holds) for each in problem.conditions if each.otherwise):
            return None
        values = {key: varied.value(key) for key in route}
    except NoValue:
        return None
    for key in keys:
        try:
            values[key] = varied.value(key)
        except NoValue:
            continue
    return values
