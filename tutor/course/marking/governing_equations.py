"""Judge the governing equation that a student offers for a step, in any algebraic form."""

import re
from collections.abc import Mapping
from dataclasses import replace

from tutor.course.marking.lesson_solution import lesson_solution
from tutor.course.marking.verdicts import EarlierAnswers, Judgement
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step
from tutor.course.problems.steps import RIGHT_EQUATION
from tutor.course.solutions.problems.wording import without_answers
from tutor.course.solutions.wrong_principles import other_root, solves_own_equation
from tutor.course.workbook.checking.balances import (
    Balance,
    Side,
    Standing,
    balances_of,
    best_balance,
)
from tutor.course.workbook.checking.equations import mark_equation
from tutor.course.workbook.checking.interpretations import NO_VALUE
from tutor.course.workbook.checking.lines import mark_line
from tutor.course.workbook.part import CaseValues, LineMark, Part
from tutor.course.workbook.reading.expressions import UnknownName, read_expression
from tutor.course.workbook.reading.statements import statements_in, tidied
from tutor.errors import InputError
from tutor.units.notation import is_symbol, names_in
from tutor.units.reading import MAX_LENGTH
from tutor.units.text import quoted, sentence, suggestion

_DISPLACEMENTS = (1.1, 0.8, 1.5)
"""An equation fixes its unknown if it fails when the unknown is multiplied by one of these."""
_MAX_READINGS = 60
_WHERE = re.compile(r"[,;]? +(?:where|with) +")


def is_equation(case: Case, step: Step, text: str, known: Mapping[str, float]) -> bool:
    """Return whether a text at a trial step is an equation, and not a guess such as y2 = 0.5."""
    left, *others = (side.strip() for side in _WHERE.split(text[:MAX_LENGTH])[0].split("="))
    if len(others) != 1 or not names_in(left + " " + others[0]):
        return False
    part, key = _part_for(case, step, EarlierAnswers())
    left, right = (tidied(side, part.names.is_name) for side in (left, others[0]))
    left = re.sub(r"^(?:try|guess|so|let) +| +\(\S+\)$", "", left, flags=re.IGNORECASE)
    meanings = [each.key for each in part.names.meanings(left)]
    if not is_symbol(left):
        return bool(names_in(left)) or step.name in names_in(right)
    if meanings and key not in meanings:
        return True
    needs = part.solution.problem.needs
    return any(
        key in (each.key, *needs[each.key])
        for name in names_in(right)
        if name not in known and not re.fullmatch(rf"[-+\d.eE ]+{name}\S*", right)
        for each in part.names.meanings(name)
    )


def require_equation(case: Case, step: Step, text: str) -> None:
    """Raise `InputError` if a text cannot be read as an equation. It says nothing of its truth."""
    part, _ = _part_for(case, step, EarlierAnswers())
    _read(part, text)


def judge_equation(case: Case, step: Step, text: str, earlier: EarlierAnswers) -> Judgement:
    """Mark an equation for a trial step or an equation step. One that is no help is noted."""
    part, key = _part_for(case, step, earlier)
    try:
        balances, definitions = _read(part, text)
    except InputError as error:
        return Judgement("unreadable", sentence(str(error)))
    mark = next((each for each in definitions if each.verdict in ("wrong", "mistake")), None)
    mark = mark or _mark(part, key, balances)
    is_false = mark.verdict in ("wrong", "mistake")
    if is_false and (says := _wrong_principle(case, step, part, key, balances)):
        mark = LineMark("mistake", says, says)
    value = RIGHT_EQUATION if mark.verdict in ("correct", "carried") else ""
    understood = " ".join(text.split())
    return Judgement(
        mark.verdict, mark.feedback, value if step.governing else None, understood, mark.mistake
    )


def _part_for(case: Case, step: Step, earlier: EarlierAnswers) -> tuple[Part, str]:
    """Return a part that has the student's values and the lesson's names, and the unknown's key."""
    behind = lesson_solution(case)
    part = Part(behind.solution, "")
    part.accepted, part.incorrect = map(behind.by_key, (earlier.accepted, earlier.incorrect))
    unknown = step.governing.unknown if step.governing else step.name
    for name in (unknown, *earlier.accepted, *earlier.incorrect, *case.problem.givens):
        if name in behind.keys and name in case.problem.units:
            meaning = part.names.sure_meaning(name, behind.keys[name])
            # A step called F is at one section, but an A beside it need not be at the same one.
            part.names.used[name] = replace(meaning, subscript=meaning.subscript or None)
    return part, behind.keys[unknown]


def _read(part: Part, text: str) -> tuple[list[Balance], list[LineMark]]:
    """Return each reading of an equation, and the marks of the definitions that go with it."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"an equation may have at most {MAX_LENGTH} characters")
    names = part.names
    main, *clauses = _WHERE.split(tidied(text, names.is_name))
    marks = [mark_line(part, clause) for clause in clauses]
    statements = [each for each in statements_in(main, names.is_name) if each.links]
    if len(statements) != 1 or statements[0].relations not in (("=",), ("≈",)):
        raise InputError("write one equation with two sides, such as E1 = y2 + V2^2/(2*g)")
    if statements[0].label and not statements[0].links[0].text:
        raise InputError(
            f"{quoted(statements[0].label)} cannot be read as an expression: use symbols"
        )
    if not all(link.text for link in statements[0].links):
        raise InputError("there is nothing on one side of the sign")
    try:
        left, right = (
            Side(read_expression(link.text, names.is_name, names.is_factor), link.unit)
            for link in statements[0].links
        )
    except UnknownName as error:
        hint = suggestion(error.name, names.suggestions(), 0.5)
        advice = hint or f" Define it after the equation: ..., where {error.name} = ..."
        raise InputError(f"{error}.{advice}") from None
    balances = list(balances_of(part, left, right, [s.unit for s in (left, right) if s.unit]))
    if not balances:
        raise InputError("a conclusion in words cannot be used in an equation")
    return balances, marks


def _mark(part: Part, key: str, balances: list[Balance]) -> LineMark:
    symbol, needs = part.symbol(key), part.solution.problem.needs
    involving = [b for b in balances if any(key in (used, *needs[used]) for used in b.keys)]
    for balance in involving[:_MAX_READINGS]:
        if _fixes(part, key, balance):
            if _only_states_value(key, balance):
                return LineMark("noted", f"That gives a value of {symbol}, and not its principle.")
            mark = mark_equation(part, [balance])
            return LineMark(mark.verdict, mark.feedback if mark.verdict == "carried" else "")
    mark = mark_equation(part, involving or balances)
    if mark.verdict in ("correct", "carried"):
        reason = f"it holds whatever {symbol} is" if involving else f"it does not involve {symbol}"
        return LineMark("noted", f"That is true, but {reason}, so it cannot fix {symbol}.")
    if involving and _only_states_value(key, involving[0]):
        return LineMark("noted", f"That gives a value of {symbol}, and not its principle.")
    return mark


def _wrong_principle(case: Case, step: Step, part: Part, key: str, balances: list[Balance]) -> str:
    """Return the feedback on a listed equation, or else a known mistake, with the same root."""
    solution = part.solution
    unknown, roots = solution.problem.steps[key], []
    if step.governing:
        for equation, says in step.governing.wrong:
            listed = other_root(case, case.problem.steps[key], equation)
            roots.append((listed, without_answers(case, says)))
    for root, says in (*roots, *solution.case.mistaken_answers(unknown)):
        if isinstance(root, float) and not solves_own_equation(solution.case, unknown, root):
            supposed = CaseValues(solution.case.with_values({key: root}))
            for balance in balances[:_MAX_READINGS]:
                if balance.holds(supposed) and not balance.holds(part.true_values):
                    return solution.case.say(says)
    return ""


def _fixes(part: Part, key: str, balance: Balance) -> bool:
    """Whether an equation is true, and would not be if the unknown had another value."""
    if best_balance(part, iter([balance]))[0] < Standing.FROM_OWN_VALUES:
        return False
    base = part.true_values if balance.holds(part.true_values) else part.student_values
    for factor in _DISPLACEMENTS:
        try:
            value = factor * base.case.value(key) or factor
            moved = CaseValues(base.case.with_values({key: value}), base.is_students)
            balance.sides(moved)
        except NO_VALUE:
            continue
        if not balance.holds(moved):
            return True
    return False


def _only_states_value(key: str, balance: Balance) -> bool:
    sides = (balance.left.expression, balance.right.expression)
    return (
        balance.keys == {key}
        and any(each.name for each in sides)
        and any(each.number for each in sides)
    )
