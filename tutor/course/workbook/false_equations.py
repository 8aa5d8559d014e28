"""Say why an equation or a formula is false."""

import ast
import math
from collections.abc import Iterable, Sequence

from tutor.course.marking.slips.repairs import Repair, repairs
from tutor.course.marking.slips.symbols import Symbols
from tutor.course.marking.slips.trees import names_of
from tutor.course.problems.case import NoValue
from tutor.course.workbook.balances import Balance
from tutor.course.workbook.dimensions import has_unlike_terms
from tutor.course.workbook.names import Meaning, SolutionValues
from tutor.course.workbook.part import CaseValues, Part
from tutor.course.workbook.readings import NO_VALUE
from tutor.units.notation import is_symbol

_MAX_READINGS = 4
_MAX_NEIGHBOURS = 14
_MAX_REPAIRS = 500
_CLEAR_LEAD = 3.0
"""How many times likelier than any other a repair must be, to be named."""

UNLIKE_TERMS = "Its terms do not all have the same dimensions."


def wrong_principle(part: Part, balances: Sequence[Balance]) -> str:
    """Return the feedback on a known mistake with whose value an equation would be true."""
    case, problem = part.solution.case, part.solution.problem
    for balance in balances[: 10 * _MAX_READINGS]:
        needed = balance.keys.union(*(problem.needs[key] for key in balance.keys))
        steps = [step for key, step in problem.steps.items() if key in needed and step.mistakes]
        for step in sorted(steps, key=lambda step: -len(problem.needs[step.name])):
            for value, says in case.mistaken_answers(step):
                supposed = CaseValues(case.with_values({step.name: value}))
                if isinstance(value, float) and balance.holds(supposed):
                    if step.explicit and step.name not in balance.keys and not balance.is_symbolic:
                        continue
                    try:
                        return case.say(says)
                    except NoValue:
                        continue
    return ""


def repair_of(part: Part, balances: Sequence[Balance], keep_left: bool = False) -> str:
    """Return what is wrong with a line, if one change to it clearly puts it right."""
    for balance in balances[:_MAX_READINGS]:
        fitting = list(_fitting_repairs(part, balance, keep_left))
        if fitting:
            best = fitting[0]
            is_clear = all(best.plausibility >= _CLEAR_LEAD * r.plausibility for r in fitting[1:])
            # In symbols, every change that makes the line true in general is a true remark.
            return best.sentence if is_clear or balance.is_symbolic else ""
    return ""


def dimension_error(balances: Sequence[Balance]) -> str:
    """Return a remark on dimensions, if they disagree under every reading."""
    symbolic = [each for each in balances if each.is_symbolic]
    if symbolic and all(has_unlike_terms(each.left, each.right) for each in symbolic):
        return UNLIKE_TERMS
    return ""


def _fitting_repairs(part: Part, balance: Balance, keep_left: bool) -> Iterable[Repair]:
    sides = (balance.left, balance.right)
    meanings = _neighbours(part, balance) | dict(balance.left.meanings)
    units = part.solution.problem.units
    dimensions = {name: units[each.key].dimension for name, each in meanings.items() if each.key}
    neighbours = [name for name in meanings if name in dimensions]
    symbols = Symbols(dimensions, neighbours, part.solution.problem.system)
    trees = [side.expression.as_written(side.form) for side in sides]
    worlds: list[SolutionValues] = [part.true_values]
    if balance.is_symbolic and (perturbed := part.perturbed(part.solution.variable)):
        worlds.append(perturbed[0])
    numbers = [_numbers(balance, meanings, values) for values in worlds]
    tolerance = 1e-3 if balance.is_symbolic else 3e-3
    for repair in repairs(trees[1:] if keep_left else trees, symbols)[:_MAX_REPAIRS]:
        left, right = (trees[0], *repair.trees) if keep_left else repair.trees
        fits = (_balances(balance, left, right, each, tolerance) for each in numbers if each)
        if numbers[0] and all(fits) and not _is_trivial(balance, left, right, numbers[0]):
            yield repair


def _neighbours(part: Part, balance: Balance) -> dict[str, Meaning]:
    """Return the quantities that the student might have meant: the givens, and the nearest."""
    solution = part.solution
    states = {solution.symbols[key].state for key in balance.keys} - {""}
    uses = frozenset().union(*(solution.problem.uses[key] for key in balance.keys))

    def distance(key: str) -> tuple[bool, bool, bool]:
        is_used = key in solution.route or key in solution.variable
        return (key not in uses, solution.symbols[key].state not in states, not is_used)

    keys = [
        key
        for key in solution.symbols
        if not solution.is_word(key) and key not in balance.keys and is_symbol(part.symbol(key))
    ]
    nearest = sorted(keys, key=distance)[:_MAX_NEIGHBOURS]
    if "g" in solution.symbols:
        nearest.append("g")
    return {part.symbol(key): Meaning(key) for key in nearest}


def _numbers(
    balance: Balance, meanings: dict[str, Meaning], values: SolutionValues
) -> dict[str, float]:
    try:
        numbers = {name: balance.left.number_of(each, values) for name, each in meanings.items()}
    except NO_VALUE:
        return {}
    return numbers | {"pi": math.pi}


def _balances(
    balance: Balance, left: ast.expr, right: ast.expr, numbers: dict[str, float], tolerance: float
) -> bool:
    try:
        first = balance.left.evaluate(numbers, left)
        second = balance.factor * balance.left.evaluate(numbers, right)
    except NO_VALUE:
        return False
    return math.isclose(first, second, rel_tol=tolerance)


def _is_trivial(
    balance: Balance, left: ast.expr, right: ast.expr, numbers: dict[str, float]
) -> bool:
    """A change that makes the sides the same, as from y1 = y2 to y1 = y1, puts nothing right."""
    names = [name for name in names_of(left, right) if name != "pi"]
    unrelated = {name: numbers[name] * (1.1 + 0.07 * i) for i, name in enumerate(names)}
    return bool(names) and _balances(balance, left, right, numbers | unrelated, 1e-6)
