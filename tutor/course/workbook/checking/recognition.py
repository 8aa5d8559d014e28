"""Recognise a quantity by its value, when a student gives it a name of their own or a phrase."""

from collections.abc import Sequence

from tutor.course.solutions.solution import Solution
from tutor.course.workbook.checking.assignments import Assignment
from tutor.course.workbook.checking.chains import Chain
from tutor.course.workbook.names import Meaning
from tutor.course.workbook.part import Part
from tutor.units.text import listed

_CLOSE = 0.006
"""How close a value must be to a result, to be taken as that result."""
_CLOSE_IF_WORKED = 0.015
"""The same for a line with working, which is then checked link by link."""
_CLOSE_IF_BARE = 0.002
"""The same for a bare number that is no goal, since only its figures tell it from a guess."""
_NEAR = 0.55
"""The logarithm of the ratio within which a number may be an attempt at a goal."""


def recognisable(part: Part, chain: Chain) -> list[Meaning]:
    """Return the quantities that a line's value may be, the likeliest first."""
    solution, figures = part.solution, _figures(chain)
    # A round number may equal a result by chance, unless it comes from a formula.
    if figures >= (3 if _is_bare(chain) else 2):
        keys = [*part.goals, *sorted(solution.answers), *solution.route, *_follow_ons(solution)]
    elif figures and not _is_bare(chain):
        keys = part.goals
    else:
        keys = []
    return [
        Meaning(key, sign=sign)
        for key in dict.fromkeys(keys)
        if key not in solution.given and not solution.is_word(key)
        for sign in (1.0, -1.0)
        if sign > 0 or solution.case.value(key) < 0
    ]


def is_recognised(assignment: Assignment) -> bool:
    """Return whether a line's value is close enough to a quantity to be marked as that one."""
    key, solution = assignment.key, assignment.solution
    is_bare = _is_bare(assignment.chain)
    if _figures(assignment.chain) < 2:
        allowed = _CLOSE_IF_BARE
    elif key in assignment.part.goals:
        allowed = max(_CLOSE if is_bare else _CLOSE_IF_WORKED, solution.symbols[key].spread)
    elif not is_bare:
        allowed = _CLOSE_IF_WORKED
    elif assignment.chain.units and (key in solution.answers or key in solution.route):
        allowed = _CLOSE
    else:
        allowed = _CLOSE_IF_BARE
    return assignment.distance < allowed and not assignment.has_other_dimension


def unrecognised_remark(
    part: Part, chain: Chain, named: Sequence[Assignment], goals: Sequence[Assignment]
) -> str:
    """Say that a line is none of the quantities that it is `named` like, nor one of the `goals`."""
    alike = [each for each in named if not (each.has_other_dimension or each.meaning.depth)]
    attempts = [each for each in alike if each.key in part.still_to_find]
    if _is_bare(chain) and chain.units and _figures(chain) >= 3:
        attempts += [each for each in goals if not each.has_other_dimension]
    attempts = [each for each in attempts if 2 * _CLOSE < each.distance < _NEAR]
    if attempts and _figures(chain):
        return (
            f"That is not the value of {part.describe(attempts[0].key)}. If it is your answer, it "
            "is wrong, and otherwise it is taken as your own quantity."
        )
    if alike and chain.name:
        symbols = list(dict.fromkeys(part.solution.shown_symbols[each.key] for each in alike))
        return (
            f"That is not the value of {listed(symbols[:4])}, so {chain.name} is taken as your "
            "own name for something else."
        )
    if _is_bare(chain) and not chain.name:
        return "That is not recognised as a quantity of this part, so it may not be right."
    if _is_bare(chain) and len(chain.sides) == 1 and _figures(chain) >= 3:
        return f"{chain.name} is your own name, and its value is not checked."
    return ""


def _follow_ons(solution: Solution) -> list[str]:
    """Return the declared quantities that are neither properties of a state nor a table's cells."""
    cells = {key for table in solution.tables for row in table.cells for key in row}
    return [
        key
        for key, symbol in solution.symbols.items()
        if symbol.what and symbol.state in ("", key) and key not in cells
    ]


def _is_bare(chain: Chain) -> bool:
    return bool(chain.sides[0].expression.number)


def _figures(chain: Chain) -> int:
    """Return the significant figures of the number that ends a line, or zero if there is none."""
    last = chain.sides[-1].expression
    digits = last.text.lower().partition("e")[0].lstrip("+-0.,").replace(".", "")
    return len(digits) if last.number else 0
