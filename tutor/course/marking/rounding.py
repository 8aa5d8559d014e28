"""How far rounding can move a step's answer.

Each value that an answer is worked from has a sensitivity, the derivative of the answer with
respect to it. Rounding errors are small, so their effects are added up to first order.
"""

import ast
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step, StepEquation
from tutor.errors import InputError
from tutor.units import arithmetic
from tutor.units.formatting import FIGURES
from tutor.units.numerals import normalise

USUAL_FIGURES = 3
"""The fewest significant figures that careful working keeps."""

_RELATIVE_STEP = 1e-6
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}


@dataclass(frozen=True)
class Operand:
    """A value that an answer is worked from, in the unit that the student sees.

    An `input` is an earlier step or a table's cell, a `part` is a named part of the equation, and
    an `intermediate` is the result of any other operation. `sensitivity` takes the answer in SI.
    """

    name: str
    role: Literal["input", "part", "intermediate"]
    value: float
    sensitivity: float

    def shifts(self, values: Iterable[float]) -> list[float]:
        """Return how far the answer moves if each of some values is used instead of this one."""
        return [self.sensitivity * (value - self.value) for value in values]

    @property
    def worst_shift(self) -> float:
        """The most that the answer moves if a value of this size is rounded to three figures."""
        return abs(self.sensitivity) * last_figure(self.value, USUAL_FIGURES) / 2


def last_figure(value: float, figures: int) -> float:
    """Return the size of one unit in the last of a value's first few significant figures.

    >>> last_figure(1234.0, 2), last_figure(0.0, 3)
    (100.0, 0.0)
    """
    if not value:
        return 0.0
    return float(f"1e{int(f'{value:.9e}'.partition('e')[2]) - figures + 1}")


def rounded(value: float, figures: int) -> float:
    """Round a value to some significant figures."""
    return float(f"{value:.{figures}g}")


def rounded_as_shown(value: float, figures: int, ties: Literal[1, -1]) -> float:
    """Round a value as it is displayed. A final 5 goes away from zero if `ties` is 1.

    >>> rounded_as_shown(2.1746, 3, ties=1), rounded_as_shown(2.1754, 3, ties=-1)
    (2.18, 2.17)
    """
    return rounded(rounded(value, FIGURES) * (1 + ties * 1e-9), figures)


def truncated(value: float, figures: int) -> float:
    """Drop all but the first few significant figures of a value.

    >>> truncated(2.759, 3), truncated(-0.29, 2)
    (2.75, -0.29)
    """
    digits, _, exponent = f"{value:+.9e}".partition("e")
    return float(f"{digits[: figures + 2]}e{exponent}")


def total_shift(
    operands: Iterable[Operand], shifts: Callable[[Operand], Iterable[float]]
) -> tuple[float, float]:
    """Return the least and the greatest sum, taking one of its shifts or none for each operand."""
    choices = [(0.0, *shifts(operand)) for operand in operands]
    return sum(map(min, choices)), sum(map(max, choices))


def operands_of(case: Case, step: Step) -> list[Operand]:
    """Return the values that a student might round on the way to a step's answer."""
    try:
        found = list(_from_equation(case, step) if step.explicit else _from_formula(case, step))
    except (InputError, *NoValue):
        return []
    return [operand for operand in found if math.isfinite(operand.sensitivity)]


def _from_equation(case: Case, step: Step) -> Iterator[Operand]:
    """Differentiate an explicit equation, from its last operation back to its first."""
    assert step.equation
    parts = case.sides(step, None)[2]
    values = {name: case.number(name) for name in step.equation.names} | parts
    values.setdefault("pi", math.pi)
    operations = _operations(step.equation)

    def result(text: str, arguments: Iterable[float]) -> float:
        return arithmetic.evaluate(text, dict(zip("ab", arguments, strict=False)))

    for name, text, arguments in operations:
        values[name] = result(text, (values[each] for each in arguments))
    sensitivities = dict.fromkeys(values, 0.0)
    sensitivities[operations[-1][0]] = step.unit.factor
    for name, text, arguments in reversed(operations):
        for index, argument in enumerate(arguments):
            moved = [values[each] for each in arguments]
            change = -_RELATIVE_STEP * moved[index]
            moved[index] += change
            try:
                derivative = (result(text, moved) - values[name]) / change
            except (InputError, ZeroDivisionError):
                continue  # a zero, or the whole power of a negative number, which nobody rounds
            sensitivities[argument] += sensitivities[name] * derivative

    for name in values.keys() - {operations[-1][0], *case.problem.givens, "g", "pi"}:
        if name in parts:
            yield Operand(name, "part", values[name], sensitivities[name])
        elif name in step.equation.names:
            yield Operand(name, "input", values[name], sensitivities[name])
        elif not math.isclose(values[name], rounded(values[name], USUAL_FIGURES)):
            yield Operand(name, "intermediate", values[name], sensitivities[name])


@lru_cache(maxsize=1024)
def _operations(equation: StepEquation) -> list[tuple[str, str, tuple[str, ...]]]:
    """Split an equation into single operations: a name, an expression in a and b, and their names.

    The last operation gives the right side.
    """
    operations: list[tuple[str, str, tuple[str, ...]]] = []
    known = frozenset((*equation.names, *dict(equation.where), *dict(equation.measured), "pi"))

    def name_of(node: ast.expr, name: str = "") -> str:
        arguments: list[ast.expr]
        match node:
            case ast.Name() if not name:
                return node.id
            case ast.Name():
                text, arguments = "a", [node]
            case ast.BinOp():
                text, arguments = f"a{_OPERATORS[type(node.op)]}b", [node.left, node.right]
            case ast.UnaryOp():
                text, arguments = "-a" if isinstance(node.op, ast.USub) else "a", [node.operand]
            case ast.Call():
                text, arguments = f"{ast.unparse(node.func)}(a)", node.args
            case _:
                text, arguments = ast.unparse(node), []
        names = tuple(map(name_of, arguments))
        operations.append((name or f"#{len(operations)}", text, names))
        return operations[-1][0]

    for name, text in (*equation.where, ("#result", equation.right)):
        name_of(arithmetic.syntax_tree(normalise(text), known), name)
    return operations


def _from_formula(case: Case, step: Step) -> Iterator[Operand]:
    """Differentiate the answer of a step with no explicit equation, by solving it again."""
    problem = case.problem
    names = {*problem.uses[step.name], *problem.steps_used_by(step.name)}
    names -= {*problem.givens, "g", "pi"}
    values: Mapping[str, float] = {
        name: value for name in sorted(names) if isinstance(value := case.value(name), float)
    }
    # Steps and cells are held, since a student reads each of them rather than working it again.
    held = {name: value for name, value in values.items() if name in problem.units}
    answer = float(next(case.routes(step))())
    for name, value in values.items():
        factor = problem.units[name].factor if name in held else 1.0
        change = 100 * _RELATIVE_STEP * value  # well above the error of the solver's roots
        try:
            moved = float(next(case.with_values(held | {name: value + change}).routes(step))())
            sensitivity = (moved - answer) / change * factor
        except (ZeroDivisionError, *NoValue):
            continue
        yield Operand(name, "input" if name in held else "part", value / factor, sensitivity)
