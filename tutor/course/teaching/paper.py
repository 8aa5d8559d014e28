"""A problem in Markdown, to be worked on paper, where every question is in view at once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from string import ascii_lowercase

from tutor.course.marking.figures import figures_at
from tutor.course.marking.rendering import write_solution
from tutor.course.marking.tolerance import agrees
from tutor.course.problems.case import Case
from tutor.course.problems.formulas import Formula
from tutor.course.problems.problem import HandTable, Problem, Step
from tutor.course.problems.prose import fill
from tutor.course.problems.steps import unit_of
from tutor.course.solutions.problems import wording as problem_wording
from tutor.figures.page import Page
from tutor.units.formatting import Display, format_number, format_quantity
from tutor.units.text import capitalised, printable

BLANK = "." * 12

_MARKUP = re.compile(r"[\\`*_\[\]<>|#~$&^]|^[-+](?![\d.])")
_LIST_NUMBER = re.compile(r"^(\d+)([.)] )")


def escaped(text: str) -> str:
    """Return text on one line, escaped so that Markdown shows it as it is."""
    line = _MARKUP.sub(r"\\\g<0>", printable(" ".join(text.split())))
    return _LIST_NUMBER.sub(r"\1\\\2", line)


def parts_of(problem: Problem, is_open: bool) -> dict[str, Step]:
    """Return the steps that a paper asks for, by name."""
    return {name: problem.steps[name] for name in (problem.goals if is_open else problem.steps)}


def questions(case: Case, number: int, plot: bool = False, is_open: bool = False) -> Iterator[str]:
    """Yield the Markdown blocks of a problem's questions, numbered from `number`.1."""
    problem = case.problem
    yield f"### {number}. {escaped(problem.title)}"
    statement = problem_wording.open_statement(case) if is_open else case.say(problem.statement)
    yield from map(escaped, statement.split("\n"))
    if plot:
        for figure in figures_at(case, 0):
            page = Page(72, "ascii")
            page.figure(figure, Display(problem.system), 16)
            yield _fenced(page)
    labels, table = _labels(case, number, is_open), None
    if is_open:
        yield from _goals(case, labels)
        return
    for name, step in problem.steps.items():
        if step.table and step.table is not table:
            yield escaped(_without_earlier_answers(case, step, step.table.title))
            yield _hand_table(case, step.table, labels)
        table = step.table
        question = _without_earlier_answers(case, step, step.on_paper or step.ask)
        yield f"**{labels[name]}** {escaped(question)}"
        options = (_without_earlier_answers(case, step, text) for text in step.options.values())
        yield _space_for_answer(step, options)


def _goals(case: Case, labels: dict[str, str]) -> Iterator[str]:
    for name, step in parts_of(case.problem, is_open=True).items():
        question = problem_wording.goal_question(case, step)
        yield f"**{labels[name]}** {escaped(capitalised(question))}"
        yield _space_for_answer(step, problem_wording.options_of(case, step).values())


def _space_for_answer(step: Step, options: Iterable[str]) -> str:
    if step.type == "choice":
        lettered = zip(ascii_lowercase, options, strict=False)
        return "\n".join(f"- ({letter}) {escaped(text)}" for letter, text in lettered)
    if step.governing:
        return f"{BLANK * 2} = {BLANK * 2}"
    return escaped(f"{step.name} = {BLANK} {step.unit.symbol}")


def answers(case: Case, number: int, working: bool = False, is_open: bool = False) -> Iterator[str]:
    """Yield the Markdown blocks of a problem's answer key."""
    problem, labels = case.problem, _labels(case, number, is_open)
    yield f"### {number}. {escaped(problem.title)}"
    yield escaped(", ".join(f"{name} = {case.shown(name)}" for name in problem.givens))
    rows = [[label, *_answer(case, problem.steps[name])] for name, label in labels.items()]
    yield _table(["part", "answer", "within"], rows, "---")
    for table in dict.fromkeys(step.table for step in problem.steps.values() if step.table):
        yield _hand_table(case, table, None)
    if working:
        page = Page(90)
        write_solution(page, case)
        yield _fenced(page)


def _labels(case: Case, number: int, is_open: bool) -> dict[str, str]:
    parts = parts_of(case.problem, is_open)
    return {name: f"{number}.{part}" for part, name in enumerate(parts, 1)}


def _answer(case: Case, step: Step) -> tuple[str, str]:
    if step.governing:
        return f"In any form: {case.shown(step.name)}", ""
    if step.options:
        letter = ascii_lowercase[list(step.options).index(case.value(step.name))]
        return f"({letter}) {case.shown(step.name)}", ""
    if step.absolute_tolerance > step.relative_tolerance * abs(case.value(step.name)):
        within = format_quantity(step.absolute_tolerance, step.unit, trim=True)
    else:
        within = f"{format_number(100 * step.relative_tolerance, trim=True)}%"
    return f"{step.name} = {case.shown(step.name)}", within


def _without_earlier_answers(case: Case, step: Step, text: str) -> str:
    """Fill in a step's text, referring to any earlier answer by name rather than by value."""
    problem = case.problem
    earlier = list(problem.steps.values())[: list(problem.steps).index(step.name)]

    def show(formula: Formula, unit: str | None) -> str:
        value = case.evaluate(formula)
        if any(_follows_a_step(case, name) for name in formula.names):
            if formula.text in problem.steps and problem.steps[formula.text].options:
                is_equation = problem.steps[formula.text].governing
                return "[your equation]" if is_equation else "[the option you chose]"
            plain = formula.names <= problem.units.keys() and not formula.calls
            return f"[your {formula.text}]" if plain and isinstance(value, float) else BLANK
        if isinstance(value, float) and formula.text not in problem.givens:
            # A definition can reach an answer without going through its step.
            measure = unit_of(unit or "") if unit is not None else problem.units.get(formula.text)
            for other in earlier:
                alike = not measure or measure.dimension == other.unit.dimension
                if alike and agrees(other, value, case.value(other.name), 0.01):
                    return f"[your {other.name}]"
        contents = formula.text if unit is None else f"{formula.text}|{unit}"
        return case.say("{" + contents + "}")

    return fill(text, show)


def _follows_a_step(case: Case, name: str) -> bool:
    return not case.problem.steps.keys().isdisjoint({name, *case.problem.needs[name]})


def _hand_table(case: Case, table: HandTable, labels: dict[str, str] | None) -> str:
    """Return a table as it is set, with the `labels` of its questions, or else filled in."""

    def cell(name: str) -> str:
        if not name or (labels and _follows_a_step(case, name)):
            return f"({labels[name]})" if labels and name in labels else ""
        return case.digits(name)

    header = [
        f"{heading} ({unit.symbol})" if unit.symbol else heading
        for heading, unit in zip(table.headings, table.units, strict=True)
    ]
    return _table(header, [list(map(cell, row)) for row in table.cells], "--:")


def _table(header: Sequence[str], body: Sequence[Sequence[str]], rule: str) -> str:
    """Return a Markdown table, padded so that it also reads as plain text."""
    rows = [list(map(escaped, row)) for row in (header, *body)]
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, [rule.rjust(width, "-") for width in widths])
    pad = str.rjust if rule.endswith(":") else str.ljust
    return "\n".join(f"| {' | '.join(map(pad, row, widths))} |" for row in rows)


def _fenced(page: Page) -> str:
    text = page.text().strip("\n")
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}\n{text}\n{fence}"
