"""Say why an equation or a formula is false."""

import math
from collections.abc import Iterator, Sequence

from tutor.course.marking.slips.repairs import Repair, repairs
from tutor.course.marking.slips.symbols import COMMON, LIKELY, Symbols
from tutor.course.problems.case import NoValue
from tutor.course.solutions.wrong_principles import solves_own_equation
from tutor.course.workbook.checking.balances import Balance
from tutor.course.workbook.checking.dimensions import has_unlike_terms
from tutor.course.workbook.checking.interpretations import NO_VALUE
from tutor.course.workbook.names import Meaning, SolutionValues
from tutor.course.workbook.part import CaseValues, Part
from tutor.units.evaluator import CachingCompiler
from tutor.units.notation import is_symbol

_MAX_READINGS = 2
_MAX_NEIGHBOURS = 14
_MAX_REPAIRS = 350
_CLEAR_LEAD = 3.0
"""How many times likelier than any other a repair must be, to be named."""

UNLIKE_TERMS = "Its terms do not all have the same dimensions."


def wrong_principle(part: Part, balances: Sequence[Balance]) -> str:
    """Return the feedback on a known mistake with whose value an equation would be true."""
    case, problem = part.solution.case, part.solution.problem
    for balance in balances[: 20 * _MAX_READINGS]:
        needed = balance.keys.union(*(problem.needs[key] for key in balance.keys))
        steps = [step for key, step in problem.steps.items() if key in needed and step.mistakes]
        for step in sorted(steps, key=lambda step: -len(problem.needs[step.name])):
            for value, says in case.mistaken_answers(step):
                supposed = CaseValues(case.with_values({step.name: value}))
                if isinstance(value, float) and balance.holds(supposed):
                    if step.explicit and step.name not in balance.keys and not balance.is_symbolic:
                        continue
                    if solves_own_equation(case, step, value):
                        continue  # a wrong root says nothing of the principle
                    try:
                        return case.say(says)
                    except NoValue:
                        continue
    return ""


def repair_of(part: Part, balances: Sequence[Balance], keep_left: bool = False) -> str:
    """Return what is wrong with a line, if one change to it clearly puts it right."""
    for balance in _distinct(part, balances)[:_MAX_READINGS]:
        fitting = _fitting_repairs(part, balance, keep_left)
        if best := next(fitting, None):
            # In symbols, any change that makes the line true in general is a true remark. With
            # numbers, one change among many may fit by chance.
            if balance.is_symbolic:
                return best.sentence
            rival = next(fitting, None)
            is_clear = not rival or best.plausibility >= _CLEAR_LEAD * rival.plausibility
            return best.sentence if is_clear else ""
    return _foreign_gravity(part, balances[0])


def _foreign_gravity(part: Part, balance: Balance) -> str:
    """The other system's g is worth pointing out, even if it is not all that is wrong."""
    numbers = (*balance.left.expression.numbers, *balance.right.expression.numbers)
    written = {each.value for each in numbers}
    if part.solution.problem.system == "us" and written & {9.81, 19.62}:
        return "It uses g = 9.81, the SI value, but this part is in feet."
    if part.solution.problem.system == "si" and written & {32.2, 64.4}:
        return "It uses g = 32.2, the value in feet, but this part is in SI units."
    return ""


def _distinct(part: Part, balances: Sequence[Balance]) -> list[Balance]:
    """Return the first of each group of readings that give the same two numbers."""
    by_sides: dict[str, Balance] = {}
    for balance in balances[: 10 * _MAX_READINGS]:
        try:
            left, right = balance.sides(part.true_values)
        except NO_VALUE:
            continue
        by_sides.setdefault(f"{left:.6g} {right:.6g}", balance)
    return list(by_sides.values())


def dimension_error(balances: Sequence[Balance]) -> str:
    """Return a remark on dimensions, if they disagree under every reading."""
    symbolic = [each for each in balances if each.is_symbolic]
    if symbolic and all(has_unlike_terms(each.left, each.right) for each in symbolic):
        return UNLIKE_TERMS
    return ""


def _fitting_repairs(part: Part, balance: Balance, keep_left: bool) -> Iterator[Repair]:
    sides = (balance.left, balance.right)
    meanings = _neighbours(part, balance) | {**balance.right.meanings, **balance.left.meanings}
    units = part.solution.problem.units
    dimensions = {name: units[each.key].dimension for name, each in meanings.items() if each.key}
    neighbours = [name for name in meanings if name in dimensions]
    symbols = Symbols(dimensions, neighbours, part.solution.problem.system)
    trees = [side.expression.as_written(side.form) for side in sides]
    worlds: list[SolutionValues] = [part.true_values]
    if balance.is_symbolic and (perturbed := part.perturbed(part.solution.variable)):
        worlds.append(perturbed[0])
    numbers = [_numbers(balance, meanings, values) for values in worlds]
    if not numbers[0]:
        return
    unrelated = {
        name: value * (1.1 + 0.07 * i) for i, (name, value) in enumerate(numbers[0].items())
    }
    compiler = CachingCompiler()

    def balances(repair: Repair, values: dict[str, float], tolerance: float) -> bool:
        left, right = (trees[0], *repair.trees) if keep_left else repair.trees
        try:
            first = balance.left.evaluate(values, compiler.compile(left))
            second = balance.left.evaluate(values, compiler.compile(right))
        except NO_VALUE:
            return False
        return math.isclose(first, balance.factor * second, rel_tol=tolerance)

    least = 0.0 if balance.is_symbolic else LIKELY
    for repair in repairs(trees[1:] if keep_left else trees, symbols)[:_MAX_REPAIRS]:
        if repair.plausibility < least:
            return
        tolerance = 1e-3 if balance.is_symbolic else _numerical_tolerance(balance, repair)
        if all(balances(repair, each, tolerance) for each in numbers if each):
            # A change that makes the sides the same, as from y1 = y2 to y1 = y1, is no repair.
            is_identity = balance.keys and balances(repair, unrelated | {"pi": math.pi}, 1e-6)
            if not is_identity:
                yield repair


def _numerical_tolerance(balance: Balance, repair: Repair) -> float:
    """A number of two figures leaves room for the commonest slips only."""
    numbers = (*balance.left.expression.numbers, *balance.right.expression.numbers)
    is_coarse = any(each.uncertainty > 0.005 * each.value for each in numbers)
    return 0.01 if is_coarse and repair.plausibility > COMMON else 2e-3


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
