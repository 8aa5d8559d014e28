"""The slips of a step that has no equation to show, only a formula that may call the solver."""

import ast
import math
from collections.abc import Iterator
from contextlib import suppress

from tutor.course.marking.slips.equations import numbers_of
from tutor.course.marking.slips.hydraulics import name_slips
from tutor.course.marking.slips.slip import Slip, inputs_of, stated
from tutor.course.marking.slips.symbols import COMMON, LIKELY, Change, Symbols
from tutor.course.marking.slips.trees import as_tree, names_of, times, worded
from tutor.course.marking.slips.variations import Variation, place_variations
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import Formula
from tutor.course.problems.functions.vocabulary import MATHEMATICS, functions
from tutor.course.problems.problem import Problem, Step
from tutor.errors import InputError
from tutor.units.arithmetic import FUNCTIONS
from tutor.units.evaluator import ARITHMETIC, compile_tree

_DEPTHS = {
    "normal_depth",
    "critical_depth",
    "conjugate_depth",
    "alternate_depth",
    "depth_for_energy",
}
_QUICK = {
    *MATHEMATICS,
    *_DEPTHS,
    *("rectangle", "wide", "trapezoid", "triangle", "circle", "parabola"),
    *("manning", "chezy", "reach", "collector", "energy", "friction_slope", "uniform_discharge"),
    *("oblique_jump", "one_step_delivery", "inflow_step", "spillway_drop", "basin_floor"),
    *("hydraulic_exponents", "varied_flow_function", "contraction_at_angle"),
}
"""The functions that find at most a few roots. Any other may have to integrate a profile."""

_MAX_REWORKINGS, _MAX_SLOW_REWORKINGS = 24, 2
"""How often a step is worked again with a wrong input: if all its calls are quick, and if not.

They are counts, and not times, so that an answer gets the same feedback on every machine.
"""

_MAX_DEFINITIONS = 12
_COUNTERPARTS = {
    ("conjugate_depth(", "alternate_depth("): (
        "{} is what the alternate depth gives. That conserves energy, which a jump does not."
    ),
    ("alternate_depth(", "conjugate_depth("): (
        "{} is what the conjugate depth gives. That conserves specific force, not energy."
    ),
    ("'subcritical')", "'supercritical')"): "{} comes from the supercritical root.",
    ("'supercritical')", "'subcritical')"): "{} comes from the subcritical root.",
}
_UNNAMED = {
    "the term {} is left out": "one of the terms is left out",
    "{} is subtracted instead of added": "one of the terms is subtracted instead of added",
    "{} is added instead of subtracted": "one of the terms is added instead of subtracted",
    "the factor {} is left out": "one of the factors is left out",
    "the division by {} is left out": "one of the divisors is left out",
    "{} is used in place of the mean": "the value at one end is used in place of a mean",
}
"""The wording of a slip in a part of the formula that the student has no name for."""


def argument_slips(case: Case, step: Step, symbols: Symbols, least: float) -> Iterator[Slip]:
    """Yield what a step's method gives when one of its inputs is wrong, the likeliest first."""
    problem = case.problem
    inputs = inputs_of(problem, step.name)
    numbers = numbers_of(case, [*inputs, *symbols.neighbours, "g"])
    # The earlier steps keep their values, since the slip is made in this one.
    earlier = {name: case.value(name) for name in problem.steps_used_by(step.name)}
    changes = [(name, change) for name in inputs for change in name_slips(name, symbols)]
    if problem.system == "us":
        wording = "the 1.486 that Manning's equation needs in feet is left out"
        roughnesses = filter(symbols.is_manning_n, inputs)
        changes += [(name, Change(times(name, 1.486), COMMON, wording)) for name in roughnesses]
    changes.sort(key=lambda each: -each[1].plausibility)
    count = _MAX_REWORKINGS if _is_quick(problem, step.answer) else _MAX_SLOW_REWORKINGS
    for name, change in changes[:count]:
        if change.plausibility < least:
            return
        with suppress(*NoValue, ArithmeticError, LookupError):
            wrong = compile_tree(as_tree(change.replacement), ARITHMETIC)
            number = wrong.evaluate(numbers.__getitem__, FUNCTIONS)
            supposed = Case(problem, {**earlier, name: number * problem.units[name].factor}, case)
            clause = worded(change.wording, change.subjects)
            yield _slip(supposed.value(step.name), change.plausibility, clause)


def _is_quick(problem: Problem, whole: Formula | None) -> bool:
    """Whether a formula, with the definitions that it uses, calls only quick functions."""
    formulas, seen = [whole], set[str]()
    while formulas:
        formula = formulas.pop()
        if type(formula) is not Formula or not _QUICK.issuperset(formula.calls):
            return False
        names = (formula.names & problem.definitions.keys()) - seen
        seen |= names
        formulas += [problem.definitions[name] for name in names]
    return True


def section_depths(case: Case, step: Step, symbols: Symbols) -> Iterator[Slip]:
    """Yield the depths that go with a neighbouring one, in a section that is no rectangle."""
    sections = [
        name
        for name, formula in case.problem.definitions.items()
        if name in case.problem.needs[step.name]
        and formula.text.startswith(("trapezoid(", "triangle(", "circle(", "parabola("))
    ]
    discharges = [name for name in symbols.neighbours if name[0] == "Q"]
    if not (step.name[0] == "y" and sections and discharges):
        return
    flow = f"{sections[0]}, {discharges[0]}"
    formulas = {f"critical_depth({flow})": "{} is critical depth."}
    for depth in [name for name in symbols.depths() if name[0] == "y"][:2]:
        for kind in ("conjugate", "alternate"):
            formulas[f"{kind}_depth({flow}, {depth})"] = f"{{}} is the {kind} depth of {depth}."
    for text, sentence in formulas.items():
        with suppress(*NoValue):
            yield stated(float(case.answer(step, Formula(text))), LIKELY, sentence)


def principle_slips(case: Case, step: Step) -> Iterator[Slip]:
    """Yield what a step's formula gives when it asks the solver for the counterpart of a depth."""
    if type(step.answer) is not Formula:
        return
    for (right, wrong), sentence in _COUNTERPARTS.items():
        if right in step.answer.text:
            with suppress(*NoValue, InputError):
                value = case.answer(step, Formula(step.answer.text.replace(right, wrong)))
                yield stated(float(value), 2 * COMMON, sentence)


def formula_slips(case: Case, step: Step, symbols: Symbols, least: float) -> Iterator[Slip]:
    """Yield the slips in the arithmetic around the calls in a step's formula, worked in SI."""
    if type(step.answer) is not Formula:
        return
    arithmetic = _Arithmetic(case)
    tree = arithmetic.of(_parse(step.answer))
    for value in arithmetic.other_branches:
        yield stated(value, 2 * COMMON, "{} is what the method for a different case gives.")
    for variation in place_variations([tree], symbols):
        if variation.plausibility >= least and (clause := arithmetic.clause(variation)):
            with suppress(*NoValue, ArithmeticError, ValueError, TypeError):
                varied = compile_tree(variation.trees[0], ARITHMETIC)
                value = varied.evaluate(arithmetic.value, functions(case.value("g")))
                yield _slip(value, variation.plausibility, clause)


def _slip(value: float, plausibility: float, clause: str) -> Slip:
    return stated(value, plausibility, f"{{}} is what the method gives if {clause}.")


def _parse(formula: Formula) -> ast.expr:
    return ast.parse(f"({formula.text.replace('^', '**')}\n)", mode="eval").body


class _Arithmetic:
    """Reduce a formula to the arithmetic that applies to one case.

    Definitions are written out, and conditions are settled. Whatever else is not arithmetic, such
    as a call of the solver, is evaluated once and stands in the tree as a hidden name. Only a call
    for a depth stays, if one of its arguments is arithmetic.
    """

    def __init__(self, case: Case) -> None:
        self._case = case
        self._hidden: dict[str, object] = {}
        self._definitions_left = _MAX_DEFINITIONS
        self.other_branches: list[float] = []

    def of(self, node: ast.expr, is_whole: bool = True) -> ast.expr:
        problem = self._case.problem
        match node:
            case ast.Constant(int() | float()) | ast.Name("pi"):
                return node
            case ast.Name(name) if name in problem.units:
                return node
            case ast.Name(name) if (
                type(problem.definitions.get(name)) is Formula and self._definitions_left
            ):
                self._definitions_left -= 1
                return self.of(_parse(problem.definitions[name]), is_whole)
            case ast.BinOp(left, operator, right):
                return ast.BinOp(self.of(left, False), operator, self.of(right, False))
            case ast.UnaryOp(ast.USub(), operand):
                return ast.UnaryOp(node.op, self.of(operand, False))
            case ast.Call(ast.Name(name), [_, *_] as arguments, []) if name in MATHEMATICS:
                return ast.Call(node.func, [self.of(each, False) for each in arguments], [])
            case ast.Call(ast.Name(name), arguments, []) if name in _DEPTHS and any(
                isinstance(each, ast.BinOp) for each in arguments
            ):
                varied = [
                    self.of(each, False) if isinstance(each, ast.BinOp) else self._hide(each)
                    for each in arguments
                ]
                return ast.Call(node.func, varied, [])
            case ast.IfExp(test, body, otherwise):
                taken, other = (body, otherwise) if self._evaluate(test) else (otherwise, body)
                if is_whole and _is_quick(problem, Formula(ast.unparse(other))):
                    with suppress(*NoValue):
                        self.other_branches.append(self._number(other))
                return self.of(taken, is_whole)
        return self._hide(node)

    def _hide(self, node: ast.expr) -> ast.expr:
        name = f"_{len(self._hidden)}"
        self._hidden[name] = self._evaluate(node)
        return as_tree(name)

    def value(self, name: str) -> object:
        return self._hidden[name] if name in self._hidden else float(self._case.value(name))

    def clause(self, variation: Variation) -> str | None:
        trees = [subject for subject in variation.subjects if isinstance(subject, ast.expr)]
        if self._hidden.keys().isdisjoint(names_of(*trees)):
            return variation.clause
        unnamed = (text for start, text in _UNNAMED.items() if variation.wording.startswith(start))
        return next(unnamed, None)

    def _evaluate(self, node: ast.expr) -> object:
        return self._case.evaluate(Formula(ast.unparse(node)))

    def _number(self, node: ast.expr) -> float:
        value = self._evaluate(node)
        return float(value) if isinstance(value, float | int) else math.nan
