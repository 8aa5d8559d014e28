"""Mark one line of working within a part."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tutor.course.workbook.checking.balances import Side
from tutor.course.workbook.checking.chains import chain_of, evaluations
from tutor.course.workbook.checking.conclusions import mark_choice, mark_remark
from tutor.course.workbook.checking.equations import combined, mark_chain
from tutor.course.workbook.checking.quantities import mark_assignment
from tutor.course.workbook.names import Meaning
from tutor.course.workbook.part import LineMark, Part
from tutor.course.workbook.reading.expressions import UnknownName, read_expression
from tutor.course.workbook.reading.prose import is_prose
from tutor.course.workbook.reading.statements import Link, Statement, statements_in
from tutor.errors import InputError
from tutor.units.arithmetic import FUNCTIONS
from tutor.units.formatting import format_number
from tutor.units.notation import is_symbol
from tutor.units.text import quoted, sentence, suggestion

MAX_STATEMENTS = 12
MAX_LINKS = 8
REMARK = "That is a remark, and is not checked."


def mark_line(part: Part, line: str) -> LineMark:
    """Mark a tidied line, which may hold several statements."""
    statements = statements_in(line, part.names.is_name)
    if len(statements) > MAX_STATEMENTS or any(len(s.links) > MAX_LINKS for s in statements):
        return LineMark(
            "unreadable",
            f"A line may have {MAX_STATEMENTS} statements of {MAX_LINKS} links each: split it.",
        )
    marks: list[LineMark] = []
    is_supposed = False
    for index, statement in enumerate(statements):
        statement = replace(statement, is_supposed=statement.is_supposed or is_supposed)
        has_sequel = any(re.search(r"\d", each.text) for each in statements[index + 1 :])
        mark = _mark_statement(part, statement, has_sequel and not marks)
        if mark:
            marks.append(mark)
            is_supposed = is_supposed or mark.is_trial
    if marks:
        return combined(marks)
    return _unchecked(part, line)


def _unchecked(part: Part, line: str) -> LineMark:
    if any(is_prose(word, lambda name: False) for word in line.split()):
        return LineMark("noted", REMARK)
    try:
        side = _side(part, Link(line))
    except InputError as error:
        return _unreadable(part, error)
    example = "NAME = " + side.expression.text if not side.expression.name else f"{line} = ?"
    return LineMark("unreadable", f"A line needs an equals sign, as in {quoted(example)}.")


def _mark_statement(part: Part, statement: Statement, has_sequel: bool) -> LineMark | None:
    if not statement.links:
        return mark_remark(part, statement)
    first = statement.links[0]
    name = first.text if is_symbol(first.text) and first.text not in FUNCTIONS else ""
    meanings = part.names.meanings(name) if name else []
    if statement.label and (not first.text or not meanings):
        meanings += part.names.described_by(f"{statement.label} {first.text}")
    if mark := _as_conclusion(part, statement, meanings):
        return mark
    is_named = bool(name or (not first.text and statement.label))
    try:
        return _mark_links(part, statement, name if is_named else None, meanings, has_sequel)
    except InputError as error:
        unreadable = _unreadable(part, error)
    return _mark_readable_links(part, statement, name, meanings, unreadable)


def _mark_links(
    part: Part,
    statement: Statement,
    name: str | None,
    meanings: Sequence[Meaning],
    has_sequel: bool = False,
) -> LineMark:
    """Mark a statement as an equation if `name` is None, and otherwise as an assignment."""
    sides, note = _sides(part, statement.links[1:])
    count = next((i for i, sign in enumerate(statement.relations) if sign in "<>"), len(sides))
    if name is None:
        sides = [_side(part, statement.links[0]), *sides]
        mark = mark_chain(part, sides, statement.relations, statement.is_supposed)
    elif not count or _is_implicit(part, name, sides[0], meanings):
        mark = _mark_implicit(part, statement, sides, meanings)
    else:
        chain = chain_of(name, sides[:count], statement.relations[0] == "≈")
        mark = mark_assignment(part, chain, meanings, statement, has_sequel)
        if count < len(sides) and mark.verdict in ("correct", "noted"):
            compared = mark_chain(part, sides[count - 1 :], statement.relations[count:])
            mark = combined([mark, compared]) if compared.verdict == "wrong" else mark
    joined = [word for side in sides for word in side.expression.joined]
    if joined and mark.verdict in ("wrong", "mistake") and not _is_plain_product(joined):
        # The word may be a name of the student's, and not the product that it was taken for.
        return LineMark(
            "unreadable",
            f"{quoted(joined[0])} is not a name that is known so far, and the line is not right "
            "if it is a product. Give it a value, or write its multiplication signs.",
        )
    return replace(mark, feedback=f"{note} {mark.feedback}".strip())


def _is_plain_product(words: Sequence[str]) -> bool:
    return all(word in ("by", "zy", "VA", "AV", "AR", "RS", "nQ", "nV") for word in words)


def _mark_readable_links(
    part: Part, statement: Statement, name: str, meanings: Sequence[Meaning], unreadable: LineMark
) -> LineMark:
    """Credit the last links of a chain that has an unknown name in an earlier one."""
    if len(statement.links) < 3 or set(statement.relations) - {"=", "≈"}:
        return unreadable
    for start in range(1, len(statement.links)):
        links = (statement.links[0], *statement.links[start:])
        shorter = replace(statement, links=links, relations=("=",) * (len(links) - 1))
        try:
            mark = _mark_links(part, replace(shorter, is_qualified=True), name, meanings)
        except InputError:
            continue
        if mark.verdict in ("correct", "carried"):
            return replace(mark, feedback=f"{mark.feedback} {unreadable.feedback}".strip())
        break
    return unreadable


def _as_conclusion(
    part: Part, statement: Statement, meanings: Sequence[Meaning]
) -> LineMark | None:
    if len(statement.links) != 2 or statement.relations[0] != "=":
        return None
    link = statement.links[1]
    text = f"{link.text} {link.remark}".strip()
    steps = [part.solution.step(each.key) for each in meanings if each.key]
    choices = [step for step in steps if step and step.options]
    if re.match(r"[-+.]?\d", text):  # a problem's choice may have a name such as depth or slope
        choices = [step for step in choices if part.solution.symbols[step.name].names]
    if choices and (len(choices) == len(steps) or not any(map(str.isdigit, text[:2]))):
        mark = mark_choice(part, choices, text)
        if mark.verdict != "unreadable" or len(choices) == len(steps):
            return mark
    subject = statement.label or statement.links[0].text
    is_in_words = text and is_prose(text.split()[0], part.names.is_name)
    if is_in_words or (not meanings and is_prose(subject, part.names.is_name)):
        remark = mark_remark(part, replace(statement, text=f"{subject} {text}"))
        if remark or (is_in_words and not any(each.is_sure for each in meanings)):
            return remark or LineMark("noted", REMARK)
    return None


def _side(part: Part, link: Link) -> Side:
    if not link.text:
        raise InputError("there is nothing on one side of the sign")
    return Side(read_expression(link.text, part.names.is_name, part.names.is_factor), link.unit)


def _sides(part: Part, links: Sequence[Link]) -> tuple[list[Side], str]:
    """Read the links after the first. If the last is empty, the student wants its value."""
    if len(links) < 2 or links[-1].text not in ("", "?"):
        return [_side(part, link) for link in links], ""
    sides = [_side(part, link) for link in links[:-1]]
    for each in evaluations(part, sides[-1], [])[:1]:
        missing = sorted(each.reading.keys - part.found - set(part.incorrect))
        if missing:
            return sides, f"To work it out, first find {part.symbol(missing[0])}."
        number = format_number(each.own, 5)
        return [*sides, _side(part, Link(number))], f"It comes to {number}."
    return sides, ""


def _mark_equations(part: Part, statement: Statement, sides: Sequence[Side]) -> LineMark:
    first = _side(part, statement.links[0])
    return mark_chain(part, [first, *sides], statement.relations, statement.is_supposed)


def _is_implicit(part: Part, name: str, side: Side, meanings: Sequence[Meaning]) -> bool:
    """Whether a name of the solution is on both sides, as in an equation set out for iteration."""
    is_step = any(each.key and each.key not in part.solution.given for each in meanings)
    return name in side.expression.names and is_step and name not in part.names.own


def _mark_implicit(
    part: Part, statement: Statement, sides: Sequence[Side], meanings: Sequence[Meaning]
) -> LineMark:
    if not statement.links[0].text:
        return LineMark("noted", REMARK)
    if statement.relations[0] in "<>" or not sides[-1].expression.number:
        return _mark_equations(part, statement, sides)
    equation = _mark_equations(part, replace(statement, relations=("=",)), sides[:1])
    if equation.verdict != "correct":
        return equation
    chain = chain_of(statement.links[0].text, sides[-1:])
    return mark_assignment(part, chain, meanings, replace(statement, is_supposed=True), False)


def _unreadable(part: Part, error: InputError) -> LineMark:
    if isinstance(error, UnknownName):
        names = [*part.names.suggestions(), *FUNCTIONS]
        hint = suggestion(error.name, names, 0.5) or " Give it a value on a line of its own."
        return LineMark("unreadable", f"{error}.{hint}")
    return LineMark("unreadable", sentence(str(error)))
