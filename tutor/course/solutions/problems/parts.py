"""Make steps of what a problem shows and never asks: table cells, and the parts of equations."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import Formula
from tutor.course.problems.problem import HandTable, Problem, Step, StepEquation
from tutor.course.solutions.recorded_steps import TOLERANCE, WorkedValue
from tutor.units import arithmetic
from tutor.units.evaluator import Lookup
from tutor.units.kinds import KINDS, kind_of
from tutor.units.notation import names_in, renamed
from tutor.units.table import Unit, unit_named


@dataclass(frozen=True)
class EquationPart:
    """A named part of a step's equation. Its `formula` uses only the problem's own names."""

    name: str
    step: str
    formula: str


def tables_of(problem: Problem) -> list[HandTable]:
    """Return a problem's hand tables, in order."""
    return list(dict.fromkeys(step.table for step in problem.steps.values() if step.table))


def cell_steps(case: Case) -> Iterator[Step]:
    """Yield a step for each cell that a guided student is shown."""
    problem = case.problem
    for table in tables_of(problem):
        for row, cells in enumerate(table.cells):
            for column, name in enumerate(cells):
                if name in problem.definitions:
                    yield _cell_step(case, table, row, column)


def equation_parts(problem: Problem) -> Iterator[EquationPart]:
    """Yield the `where` parts of every step."""
    for step in problem.steps.values():
        if step.equation and not step.equation.measured:
            formulas = {name: name for name in (step.name, *step.equation.names)}
            for name, text in step.equation.where:
                formula = renamed(text, formulas)
                formulas[name] = f"({formula})"
                yield EquationPart(name, step.name, formula)


def part_step(case: Case, part: EquationPart, key: str) -> Step:
    """Return the step that finds a part. Raises `InputError` if it has no value."""
    units, names = case.problem.units, names_in(part.formula)
    unit = _unit_of(case, part.formula)

    def compute(lookup: Lookup) -> float:
        numbers = {name: lookup(name) / units[name].factor for name in names}
        return arithmetic.evaluate(part.formula, numbers) * unit.factor

    step = _plain_step(key, unit, WorkedValue(part.formula, names, compute))
    return replace(step, equation=StepEquation(key, part.formula, (), frozenset(names)))


def _plain_step(name: str, unit: Unit, answer: Formula) -> Step:
    return Step(
        name=name,
        type="quantity",
        ask=f"What is {name}?",
        unit=unit,
        kind=kind_of(unit.dimension) or "number",
        answer=answer,
        equation=None,
        also=(),
        relative_tolerance=TOLERANCE,
        absolute_tolerance=0.0,
        options={},
        hints=(),
        mistakes=(),
        working="",
    )


def _cell_step(case: Case, table: HandTable, row: int, column: int) -> Step:
    """A cell is worked as an asked cell of its column is, or else by its own formula."""
    problem, name = case.problem, table.cells[row][column]
    formula = problem.definitions[name]
    step = _plain_step(name, problem.units[name], formula)
    equations = []
    for other_row, cells in enumerate(table.cells):
        if model := problem.steps.get(cells[column]):
            step = replace(
                step,
                kind=model.kind,
                relative_tolerance=model.relative_tolerance,
                absolute_tolerance=model.absolute_tolerance,
                sign=model.sign,
            )
            if model.explicit and model.equation:
                equations.append(_moved(model.equation, table, row - other_row))
    if formula.names and formula.names <= problem.units.keys() and not formula.calls:
        equations.append(StepEquation(name, formula.text, (), formula.names))
    for equation in equations:
        worked = replace(step, equation=equation)
        if equation and equation.names <= problem.needs[name] | problem.givens.keys() | {"g"}:
            try:
                if math.isclose(case.by_equation(worked), case.value(name), rel_tol=1e-3):
                    return worked
            except NoValue:
                continue
    return step


def _moved(equation: StepEquation, table: HandTable, rows: int) -> StepEquation | None:
    """Return a cell's equation as it is some rows further down, if the table has those cells."""
    names = {name: name for name in (*equation.names, *dict(equation.where))}
    for row, cells in enumerate(table.cells):
        for column, name in enumerate(cells):
            if name in (equation.left, *equation.names):
                is_inside = 0 <= row + rows < len(table.cells)
                if not (is_inside and table.cells[row + rows][column]):
                    return None
                names[name] = table.cells[row + rows][column]
    return StepEquation(
        names[equation.left],
        renamed(equation.right, names),
        tuple((name, renamed(text, names)) for name, text in equation.where),
        frozenset(names[name] for name in equation.names),
    )


def _unit_of(case: Case, formula: str) -> Unit:
    """Find a formula's unit from how its value changes with the units of length and of time.

    The unit is a base unit, so that the part stands for the formula's own number in an equation.
    """
    problem = case.problem
    units: Mapping[str, Unit] = {name: problem.units[name] for name in names_in(formula)}

    def value(axis: int, scale: float) -> float:
        numbers = {
            name: case.number(name) * scale ** unit.dimension[axis] for name, unit in units.items()
        }
        return arithmetic.evaluate(formula, numbers)

    number = value(0, 1.0)
    try:
        powers = [round(math.log(value(axis, 1.01) / number, 1.01), 4) for axis in range(3)]
    except (ArithmeticError, ValueError):
        return unit_named("")
    return KINDS[kind_of((*powers, 0.0)) or "number"].unit(problem.system)
