"""Decide which quantity a line of the form NAME = ... is about, and record the student's value."""

import math
from collections.abc import Sequence
from dataclasses import replace

from tutor.course.workbook.checking.assignments import Assignment, Attempt
from tutor.course.workbook.checking.chains import Chain, evaluations
from tutor.course.workbook.checking.interpretations import NO_VALUE
from tutor.course.workbook.checking.own_names import define_own_name
from tutor.course.workbook.checking.recognition import (
    is_recognised,
    recognisable,
    unrecognised_remark,
)
from tutor.course.workbook.names import Meaning
from tutor.course.workbook.part import LineMark, Part
from tutor.course.workbook.reading.statements import Statement
from tutor.units.formatting import format_number

_RANK = ("correct", "carried", "noted", "mistake", "wrong", "unreadable")
_FAR = 1.5
"""The logarithm of the ratio beyond which a value is no attempt at a name's second meaning."""
_MANY_MEANINGS = set("PFMDTBHhLKCSWXxzrkcNZfmatIOpweds")
"""Letters that stand for several quantities, so that another dimension means another quantity."""


def mark_assignment(
    part: Part, chain: Chain, meanings: Sequence[Meaning], statement: Statement, has_sequel: bool
) -> LineMark:
    """Mark a chain whose name has some `meanings`. It `has_sequel` if the line goes on after it."""
    if chain.sides[0].expression.number and any(
        each.is_sure and each.key in part.still_to_find for each in meanings
    ):  # a value for the goal is not to pass as some other quantity, unless it restates a given
        given = part.solution.given
        meanings = [each for each in meanings if each.is_sure or each.depth or each.key in given]
    # If a value fits two meanings, such as two methods' results, it answers the one still sought.
    meanings = sorted(meanings, key=lambda e: not (e.is_sure and e.key in part.still_to_find))
    assignments = _assignments(part, chain, [*meanings, *_later_rows(part, meanings)])
    credited = []
    for assignment in assignments:
        if attempt := assignment.credited():
            credited.append((attempt, assignment))
            if attempt.mark.verdict == "correct":
                break
    sure = [each for each in assignments if each.meaning.is_sure]
    is_number = len(chain.sides) == 1 and chain.sides[0].expression.number is not None
    is_trial = is_number and (statement.is_supposed or (has_sequel and _can_be_tried(part, sure)))
    if credited:
        attempt, assignment = min(credited, key=lambda pair: _RANK.index(pair[0].mark.verdict))
        verdict, is_unsure = attempt.mark.verdict, _is_uncertain(assignment)
        may_be_misread = verdict == "mistake" and (is_unsure or statement.is_supposed)
        if not (may_be_misread or (is_trial and verdict == "noted")):
            return _recorded(part, assignment, attempt, statement)
    if is_trial:
        return replace(_trial(part, chain, sure), is_trial=True)
    fitting = [each for each in sure if not each.has_other_dimension]
    if not fitting and (recognised := _recognised(part, chain, statement)):
        return recognised
    if statement.is_supposed or statement.is_qualified:
        return _as_own_name(part, chain, assignments)
    has_many_meanings = chain.name.rstrip("0123456789") in _MANY_MEANINGS
    candidates = fitting or [e for e in sure if not has_many_meanings or e.key in part.goals]
    candidates = candidates or [e for e in assignments if _is_at_own_depth(e, assignments)]
    if not candidates or _redefines_a_given(part, chain, candidates):
        return _as_own_name(part, chain, assignments)
    # A name that may be either a given or an unknown is more likely to be wrong as the unknown.
    candidates = [each for each in candidates if each.key not in part.solution.given] or candidates
    nearest = sorted(candidates, key=lambda each: each.distance)[:2]
    failures = [(nearest[0].failed(), nearest[0])]
    if failures[0][0].mark.verdict != "mistake" and nearest[1:] and nearest[1].distance < _FAR:
        failures.append((nearest[1].failed(), nearest[1]))
    attempt, assignment = min(failures, key=lambda pair: _RANK.index(pair[0].mark.verdict))
    is_ours = assignment.key in (*part.solution.route, *part.goals) or assignment.meaning.depth
    is_undiagnosed = attempt.mark.verdict == "wrong" and not chain.sides[0].expression.number
    # Their formula may be for something else, above all if they have this one under another name.
    has_other_name = assignment.key in part.accepted and part.symbol(assignment.key) != chain.name
    if is_undiagnosed and (has_other_name or not is_ours):
        return _as_own_name(part, chain, assignments)
    return _recorded(part, assignment, attempt, statement)


def _later_rows(part: Part, meanings: Sequence[Meaning]) -> list[Meaning]:
    """A student may write O2 for the new outflow in every row, and so mean the next one."""
    keys = {
        each.key for each in meanings if each.key in part.accepted or each.key in part.incorrect
    }
    later: list[str] = []
    for table in part.solution.tables:
        for column in zip(*table.cells, strict=True):
            if keys & set(column):
                done = [
                    i for i, key in enumerate(column) if key in {*part.accepted, *part.incorrect}
                ]
                later += column[done[-1] + 1 :][:1]
    return [Meaning(key, is_sure=False) for key in later if key in part.solution.symbols]


def _assignments(part: Part, chain: Chain, meanings: Sequence[Meaning]) -> list[Assignment]:
    assignments = []
    for meaning in meanings:
        if meaning.key and not part.solution.is_word(meaning.key):
            try:
                assignments.append(Assignment(part, chain, meaning))
            except NO_VALUE:
                continue
    return assignments


def _is_at_own_depth(assignment: Assignment, others: Sequence[Assignment]) -> bool:
    """A property at the student's own depth is checked only if the part has one kind of section."""
    if not assignment.meaning.depth or assignment.has_other_dimension:
        return False
    alike = [each for each in others if each.meaning.depth and each.unit == assignment.unit]
    is_unique = all(math.isclose(each.truth, assignment.truth) for each in alike)
    stem = assignment.chain.name.removesuffix(assignment.meaning.subscript or "")
    return is_unique and stem not in _MANY_MEANINGS and assignment.distance < 1


def _can_be_tried(part: Part, sure: Sequence[Assignment]) -> bool:
    return all(
        each.step is None or not each.step.explicit or each.key == each.meaning.state
        for each in sure
    )


def _redefines_a_given(part: Part, chain: Chain, candidates: Sequence[Assignment]) -> bool:
    is_given = all(each.key in part.solution.given for each in candidates)
    return is_given and chain.name in chain.sides[0].expression.names


def _recorded(
    part: Part, assignment: Assignment, attempt: Attempt, statement: Statement
) -> LineMark:
    mark, key, name = attempt.mark, assignment.key, assignment.chain.name
    if mark.verdict == "unreadable":
        return mark
    if assignment.meaning.depth:
        define_own_name(part, assignment.chain)
        return mark
    if wrong_way := _wrong_direction(assignment, attempt, statement):
        return wrong_way
    if name and statement.links[0].text:
        part.names.own.pop(name, None)
        if key == assignment.meaning.state and _is_uncertain(assignment) and attempt.value:
            define_own_name(part, assignment.chain)  # it may be a nearby depth that they chose
        # A name such as dx, which may mean any of several steps, may well be used for the next.
        keys = {each.key for each in part.names.meanings(name)} - {""}
        is_reusable = assignment.meaning.is_general or (_is_uncertain(assignment) and len(keys) > 1)
        part.names.used[name] = replace(assignment.meaning, is_sure=not is_reusable)
    if attempt.value is None:
        if mark.verdict == "correct" and key in part.still_to_find:
            return LineMark("correct", "The formula is right. Now work out its value.")
        return LineMark(mark.verdict, mark.feedback or "The formula is right.", mark.mistake)
    if attempt.unit and assignment.chain.units:
        part.written_units[key] = attempt.unit
    if key in part.solution.given:
        return mark
    if attempt.errors or mark.verdict in ("wrong", "mistake"):
        is_trial = bool(attempt.errors) and attempt.errors <= part.trials
        part.carry(key, attempt.value, trial=is_trial, credit=bool(attempt.errors))
    elif mark.verdict == "noted" and key in part.goals:
        part.carry(key, attempt.value, trial=True)
    else:
        part.accept(key, attempt.value)
    return mark


def _is_uncertain(assignment: Assignment) -> bool:
    return not (assignment.meaning.is_sure or assignment.meaning.is_general)


def _wrong_direction(
    assignment: Assignment, attempt: Attempt, statement: Statement
) -> LineMark | None:
    """A speed whose size is right is still wrong if it is said to go the other way."""
    word = statement.links[-1].remark.strip("()")
    is_velocity = assignment.unit.dimension == (1, -1, 0, 0)
    is_right = attempt.mark.verdict == "correct" and attempt.value is not None
    if is_velocity and is_right and word == "downstream" and assignment.truth < 0:
        said = "The size is right, but it does not travel downstream."
        return LineMark("mistake", said, said)
    return None


def _trial(part: Part, chain: Chain, sure: Sequence[Assignment]) -> LineMark:
    """Take a value as a trial, and show the sides of the student's own equation for it."""
    tried = next((each for each in sure if each.has_fitting_units), None)
    if tried is None or tried.key in part.solution.given or tried.key in part.accepted:
        return define_own_name(part, chain, f"{chain.name} is taken as a trial value.")
    side = chain.sides[0]
    value = evaluations(part, side, [tried.unit])[0].own * tried.base * tried.meaning.sign
    part.names.used[chain.name] = tried.meaning
    part.carry(tried.key, value, trial=True)
    said = f"{chain.name} is taken as a trial value."
    needs = part.solution.problem.needs
    for balance in reversed(part.equations):
        varies = {key for key in balance.keys if tried.key in (key, *needs[key])}
        # The sides of an equation must not give away a quantity that is still to be found.
        if varies and balance.keys <= varies | part.found:
            try:
                left, right = map(format_number, balance.sides(part.student_values))
            except NO_VALUE:
                return LineMark("noted", f"{said} Your equation has no value there.")
            return LineMark("noted", f"{said} Your equation's sides are then {left} and {right}.")
    return LineMark("noted", said)


def _recognised(part: Part, chain: Chain, statement: Statement) -> LineMark | None:
    """Credit a value under a name of the student's own, if it is one of the part's results."""
    for assignment in _assignments(part, chain, recognisable(part, chain)):
        if is_recognised(assignment):
            attempt = assignment.credited()
            if attempt and attempt.mark.verdict in ("correct", "carried"):
                mark = _recorded(part, assignment, attempt, statement)
                if chain.name and statement.links[0].text:
                    # It may only be near that result, so it keeps its own value too.
                    define_own_name(part, chain)
                    part.names.used[chain.name] = replace(assignment.meaning, is_sure=False)
                return mark
    return None


def _as_own_name(part: Part, chain: Chain, assignments: Sequence[Assignment]) -> LineMark:
    goals = _assignments(part, chain, [Meaning(key) for key in part.still_to_find])
    mark = define_own_name(part, chain, unrecognised_remark(part, chain, assignments, goals))
    return replace(mark, is_doubtful=bool(assignments))
