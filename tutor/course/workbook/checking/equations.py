"""Mark a chain of equations or inequalities whose first link is not a name."""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise

from tutor.course.marking.slips.trees import number_in
from tutor.course.workbook.checking.balances import (
    Balance,
    Side,
    Standing,
    balances_of,
    best_balance,
)
from tutor.course.workbook.checking.false_equations import (
    UNLIKE_TERMS,
    dimension_error,
    repair_of,
    wrong_principle,
)
from tutor.course.workbook.checking.interpretations import NO_VALUE
from tutor.course.workbook.part import CaseValues, LineMark, Part
from tutor.units.text import listed

COINCIDENCE = "That is true of these numbers by coincidence. It fails when the givens change."
HAS_NO_VALUE = "It has no value: look for a division by zero or a negative root."
APPROXIMATION = "That is nearly true here, but it is an approximation and not an equality."

_SEVERITY = ("noted", "unreadable", "correct", "carried", "wrong", "mistake")


def combined(marks: Sequence[LineMark]) -> LineMark:
    """Return one mark for several: the gravest verdict, with the feedback that matters."""
    gravest = max(marks, key=lambda mark: _SEVERITY.index(mark.verdict))
    said = [
        mark.feedback
        for mark in marks
        if mark.verdict in (gravest.verdict, "unreadable") or mark.is_doubtful
    ]
    return LineMark(gravest.verdict, " ".join(filter(None, dict.fromkeys(said))), gravest.mistake)


def from_errors(part: Part, errors: Collection[str]) -> LineMark:
    """Return the mark of a right method on the student's own wrong values, or on a trial."""
    if set(errors) <= part.trials:
        return LineMark("correct", "That is right for your trial value.")
    names = listed(sorted(part.symbol(each) for each in errors if each not in part.trials), "and")
    return LineMark("carried", f"The method is right, but it carries the error in your {names}.")


def inherited_error(part: Part, keys: Collection[str]) -> LineMark | None:
    """Return the mark of a right value that rests on a wrong one from an earlier part."""
    needs = part.solution.problem.needs
    needed = set(keys).union(*(needs[key] for key in keys))
    names = [name for key, name in part.inherited.items() if key in needed]
    return from_errors(part, names) if names else None


def mark_chain(
    part: Part, sides: Sequence[Side], relations: Sequence[str], is_lenient: bool = False
) -> LineMark:
    """Mark each relation of a chain. If it `is_lenient`, a false one is only noted."""
    units = [side.unit for side in sides if side.unit]
    marks = []
    for (left, right), relation in zip(pairwise(sides), relations, strict=True):
        balances = list(balances_of(part, left, right, units))
        if not balances:
            return LineMark("unreadable", "A conclusion in words cannot be used in an equation.")
        if relation in "<>":
            mark = _mark_inequality(part, balances, relation)
        else:
            mark = mark_equation(part, balances, relation == "≈")
        if mark.verdict in ("wrong", "mistake"):
            # A diagnosis that fits in symbols shows that the names were rightly understood.
            is_diagnosed = mark.mistake not in ("", UNLIKE_TERMS) and balances[0].is_symbolic
            if is_diagnosed and not is_lenient:
                return mark
            return unsure(part, balances[0], is_lenient) or mark
        marks.append(mark)
    if marks[0].verdict == "correct" and all(m.verdict in ("correct", "noted") for m in marks):
        return marks[0]
    return combined(marks)


def unsure(part: Part, balance: Balance, is_lenient: bool) -> LineMark | None:
    """Return a note in place of a wrong mark, if the student may have meant something else."""
    for name, meaning in balance.left.meanings.items():
        if meaning.key and not (meaning.is_sure or meaning.is_general or meaning.depth):
            what = part.solution.symbols[meaning.key].what or part.symbol(meaning.key)
            return LineMark(
                "noted",
                f"That does not hold if {name} is {what}. If {name} is something else, give it a "
                "value first.",
            )
    if is_lenient:
        return LineMark(
            "noted", "That is not true of the solution, so it is taken as a supposition."
        )
    return None


def mark_equation(
    part: Part, balances: Sequence[Balance], is_approximate: bool = False
) -> LineMark:
    """Mark one equation, from all its readings."""
    standing, balance = best_balance(part, iter(balances), is_approximate)
    assert balance
    if standing == Standing.TRUE:
        _record(part, balance)
        carried = None if balance.is_symbolic else inherited_error(part, balance.keys)
        return carried or LineMark("correct", principle_of(part, balance) or "It balances.")
    if standing == Standing.IDENTITY:
        if not balance.keys:
            return LineMark("noted", "The arithmetic is right.")
        return LineMark(
            "noted", "That is true whatever the values are, so it tells you nothing new."
        )
    if standing == Standing.APPROXIMATION:
        return LineMark("noted", APPROXIMATION)
    errors = part.errors_behind(balance.used)
    is_trial = standing == Standing.FROM_OWN_VALUES and errors <= part.trials
    is_value = standing == Standing.FROM_OWN_VALUES and balance.right.expression.number
    if not (is_trial or is_value) and (principle := wrong_principle(part, balances)):
        return LineMark("mistake", principle, principle)
    if standing == Standing.FROM_OWN_VALUES:
        return from_errors(part, errors)
    return explain(part, balances, standing, balance)


def explain(
    part: Part,
    balances: Sequence[Balance],
    standing: Standing,
    balance: Balance,
    keep_left: bool = False,
) -> LineMark:
    """Say what is wrong with an equation that matches no known mistake."""
    if standing == Standing.UNLIKE_TERMS:
        return LineMark("mistake", UNLIKE_TERMS, UNLIKE_TERMS)
    if not balance.keys:
        return LineMark("mistake", "The arithmetic is not right: the two sides differ.")
    reason = repair_of(part, balances, keep_left) or dimension_error(balances)
    if standing == Standing.COINCIDENCE:
        return LineMark("mistake", f"{COINCIDENCE} {reason}".strip(), reason or COINCIDENCE)
    if reason:
        return LineMark("mistake", reason, reason)
    try:
        left, right = balance.sides(part.true_values)
    except NO_VALUE:
        return LineMark("wrong", HAS_NO_VALUE)
    greater = "left" if left > right else "right"
    return LineMark("wrong", f"It does not balance: the {greater} side is the greater.")


def unknowns_in(part: Part, balance: Balance) -> list[str]:
    """Return the steps, fixed by a governing equation, whose values an equation pins down."""
    solution, case = part.solution, part.solution.case
    needed = balance.keys.union(*(solution.problem.needs[key] for key in balance.keys))
    unknowns = []
    for key in reversed(list(solution.problem.steps)):
        step = solution.problem.steps[key]
        is_governed = solution.symbols[key].balance or step.type == "trial"
        if key in needed and is_governed and key not in part.found:
            moved = CaseValues(case.with_values({key: 1.1 * case.value(key)}))
            if not balance.holds(moved):
                unknowns.append(key)
    return sorted(unknowns, key=lambda key: -len(solution.problem.needs[key]))


def principle_of(part: Part, balance: Balance) -> str:
    """Return the principle that a right equation expresses, if it fixes an unknown."""
    reasons = (part.solution.symbols[key].why for key in unknowns_in(part, balance))
    return next(filter(None, reasons), "")


def _record(part: Part, balance: Balance) -> None:
    """Keep an equation for later trials. One that gives a ratio its value also finds that."""
    part.equations.append(balance)
    solution, tree = part.solution, balance.right.expression.as_written(balance.right.form)
    if (number := number_in(tree)) is None:
        return
    truth = balance.left.value(part.true_values)
    for key in solution.answers - part.found:
        is_ratio = not solution.is_word(key) and not any(solution.problem.units[key].dimension)
        if is_ratio and truth not in (0, 1) and math.isclose(solution.case.value(key), truth):
            part.accept(key, number * balance.factor)


def _mark_inequality(part: Part, balances: Sequence[Balance], relation: str) -> LineMark:
    def holds(balance: Balance, values: CaseValues) -> bool:
        try:
            left, right = balance.sides(values)
        except NO_VALUE:
            return False
        return (left < right) == (relation == "<") or balance.holds(values)

    if true := next((each for each in balances if holds(each, part.true_values)), None):
        return LineMark("correct") if true.keys else LineMark("noted", "The arithmetic is right.")
    for balance in balances:
        if (errors := part.errors_behind(balance.used)) and holds(balance, part.student_values):
            return from_errors(part, errors)
    return LineMark("wrong", "That inequality is the wrong way round.")
