"""Make a step from its entry in a problem file."""

import math
from collections.abc import Sequence

from tutor.course.problems.formulas import MAX_LENGTH, Formula
from tutor.course.problems.problem import (
    GoverningEquation,
    HandTable,
    Mistake,
    Step,
    StepEquation,
)
from tutor.course.problems.schema import QuestionEntry, StepEntry
from tutor.errors import InputError
from tutor.units.kinds import KINDS, kind_of
from tutor.units.notation import is_symbol, names_in, typeset
from tutor.units.reading import read_quantity
from tutor.units.table import Unit, find_unit, unit_named
from tutor.units.text import quoted, suggestion

MAX_OPTIONS = 26
"""One for each letter."""
MAX_WRONG_EQUATIONS = 20

RIGHT_EQUATION = "right"
"""The value of an equation step."""


def unit_of(symbol: str) -> Unit:
    """Return the unit that an author names."""
    unit = find_unit(symbol)
    if unit is None:
        raise InputError(f"{quoted(symbol)} is not a unit: write one such as m, m3/s, ft or h")
    return unit


def kind_for(unit: Unit, named: str | None) -> str:
    """Return the kind that an author names, or else the one that the unit measures."""
    if named and named not in KINDS:
        raise InputError(f"{quoted(named)} is not a kind of quantity.{suggestion(named, KINDS)}")
    kind = named or kind_of(unit.dimension)
    if kind is None or KINDS[kind].unit("si").dimension != unit.dimension:
        raise InputError(f"{quoted(unit.symbol)} does not measure {kind or 'any kind of quantity'}")
    return kind


def build_step(entry: QuestionEntry, table: HandTable | None = None) -> Step:
    """Build a step from its entry, or from an asked cell of a table."""
    step_entry = entry if isinstance(entry, StepEntry) else StepEntry(name=entry.name)
    assert step_entry.type != "table"
    if step_entry.unknown or step_entry.wrong_equations:
        raise InputError('only a step with type = "equation" has unknown or wrong_equations')
    unit = unit_of(entry.unit)
    kind = kind_for(unit, entry.kind)
    percent = entry.tolerance.strip().endswith("%")
    tolerance = read_quantity(
        entry.tolerance, "number" if percent else kind, unit_named("") if percent else unit
    ).value
    mistakes = [Mistake(Formula(each.value), each.says) for each in entry.mistakes]
    mistakes += [Mistake(Formula(repr(key)), says) for key, says in step_entry.why_not.items()]
    step = Step(
        name=entry.name,
        type=step_entry.type,
        ask=entry.ask,
        unit=unit,
        kind=kind,
        answer=Formula(entry.answer) if entry.answer else None,
        equation=_equation(entry.equation, entry.where, entry.name) if entry.equation else None,
        also=tuple(map(Formula, entry.also)),
        relative_tolerance=tolerance if percent else 0.0,
        absolute_tolerance=max(0.0 if percent else tolerance, entry.floor * unit.factor),
        options=step_entry.options,
        hints=tuple(entry.hints),
        mistakes=tuple(mistakes),
        working=entry.working,
        table=table,
        on_paper=entry.on_paper,
        sign=entry.sign,
    )
    _check_entry(entry, tolerance)
    _check_method(step)
    _check_options(step, step_entry)
    return step


def build_equation_step(entry: StepEntry, later: Sequence[StepEntry]) -> Step:
    """Build a step that asks for the governing equation of one of the `later` steps."""
    numbers = {each.name: each for each in later if each.type in ("quantity", "trial")}
    if entry.unknown not in numbers:
        hint = suggestion(entry.unknown, numbers)
        raise InputError(f"give unknown, the name of the later step that the equation fixes.{hint}")
    _check_entry(entry, 1.0)
    for key in ("answer", "unit", "also", "mistakes", "options", "why_not"):
        if getattr(entry, key):
            raise InputError(f"an equation step has no {key}: remove it")
    source = entry if entry.equation else numbers[entry.unknown]
    if not source.equation:
        raise InputError(f"give equation, since the step {entry.unknown} has none")
    texts = [each.equation for each in entry.wrong_equations]
    if len(texts) > MAX_WRONG_EQUATIONS or any(len(text) > MAX_LENGTH for text in texts):
        raise InputError(
            f"it may have at most {MAX_WRONG_EQUATIONS} wrong equations, of {MAX_LENGTH} characters"
        )
    equation = _equation(source.equation, source.where, entry.unknown)
    wrong = [
        (_equation(each.equation, source.where, entry.unknown), each.says)
        for each in entry.wrong_equations
    ]
    return Step(
        name=entry.name,
        type="equation",
        ask=entry.ask,
        unit=unit_named(""),
        kind="number",
        answer=Formula(repr(RIGHT_EQUATION)),
        equation=None,
        also=(),
        relative_tolerance=0.0,
        absolute_tolerance=0.0,
        options={RIGHT_EQUATION: written_equation(equation)},
        hints=tuple(entry.hints),
        mistakes=(),
        working=entry.working,
        on_paper=entry.on_paper,
        governing=GoverningEquation(entry.unknown, equation, tuple(wrong)),
    )


def written_equation(equation: StepEquation, numbers: dict[str, str] | None = None) -> str:
    """Return an equation and its definitions, in symbols or with `numbers` substituted."""
    main = f"{typeset(equation.left, numbers)} = {typeset(equation.right, numbers)}"
    parts = ", ".join(f"{name} = {typeset(part, numbers)}" for name, part in equation.where)
    return f"{main}, where {parts}" if parts else main


def _check_entry(entry: QuestionEntry, tolerance: float) -> None:
    if not entry.ask:
        raise InputError("it needs a question: give ask")
    if not entry.hints:
        raise InputError('it needs at least one hint: give hints = ["..."]')
    if not math.isfinite(entry.floor):
        raise InputError("floor must be a finite number")
    if max(map(len, (entry.equation, *entry.where))) > MAX_LENGTH:
        raise InputError(
            f"an equation may have at most {MAX_LENGTH} characters: name its parts in where"
        )
    if tolerance <= 0:
        raise InputError("the tolerance must be greater than zero")


def _check_method(step: Step) -> None:
    if not (step.answer or step.explicit):
        raise InputError(f"give answer, or an equation {step.name} = ...")
    if not (step.equation or step.working):
        raise InputError("it needs an equation or some working: give either")
    if step.type == "trial" and not step.equation:
        raise InputError("a trial needs an equation")
    if step.explicit and step.equation and step.name in names_in(step.equation.method):
        raise InputError(f'{step.name} is on both sides of its equation: give type = "trial"')


def _check_options(step: Step, entry: StepEntry) -> None:
    if (step.type == "choice") != (len(step.options) > 1):
        raise InputError('only a choice has options: give type = "choice" and two or more of them')
    if len(step.options) > MAX_OPTIONS:
        raise InputError(f"a choice may have at most {MAX_OPTIONS} options")
    if not set(entry.why_not) <= set(step.options):
        raise InputError("each key of why_not must be an option")


def equation_names(step: Step) -> frozenset[str]:
    """Return the names from the problem that a step's equation uses."""
    if step.governing:
        wrong = (equation.names for equation, _ in step.governing.wrong)
        return step.governing.equation.names.union(*wrong)
    return step.equation.names if step.equation else frozenset()


def _equation(text: str, where: Sequence[str], unknown: str) -> StepEquation:
    parts = tuple(map(_sides, where))
    if not all(is_symbol(name) for name, _ in parts):
        raise InputError("each line of where must give one name, as in A = b*y")
    left, right = _sides(text)
    names = set(names_in(" ".join((left, right, *(part for _, part in parts)))))
    return StepEquation(left, right, parts, frozenset(names - {unknown, *dict(parts)}))


def _sides(text: str) -> tuple[str, str]:
    left, sign, right = (" ".join(part.split()) for part in text.partition("="))
    if not (left and sign and right) or "=" in right:
        raise InputError(f"{quoted(text)} is not an equation with two sides, such as q = Q/b")
    return left, right
