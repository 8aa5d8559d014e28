"""Render a quiz and its marks on a page."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from tutor.course.marking import rendering
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.case import NoValue
from tutor.course.progress.quiz import Quiz
from tutor.course.progress.quiz_items import QuizItem
from tutor.course.progress.quiz_sheets import MarkedQuizSheet, OpenQuizItem
from tutor.course.workbook.rendering import write_line
from tutor.course.workbook.workbook import goals_sentence
from tutor.figures.capabilities import Span
from tutor.figures.page import Page

RULES = (
    "Each answer is final, and none is marked until the end. "
    "Right method after a wrong answer still earns credit."
)
OPEN_RULES = (
    "Write your own working, a line at a time, and give each answer under its symbol. Nothing is "
    "marked until the end, when the last value of each answer is the one that counts."
)


class QuizMarks(NamedTuple):
    """The score of a marked quiz, and a function that writes its marks."""

    score: str
    write: Callable[[Page], None]


def mark_quiz(quiz: Quiz) -> QuizMarks:
    """Mark a finished quiz of either kind."""
    if quiz.is_open:
        sheets = quiz.marked_sheets()
        return QuizMarks(_open_score(sheets), lambda page: _write_sheets(page, sheets))
    lessons = quiz.marks()
    return QuizMarks(score(lessons), lambda page: write_marks(page, lessons))


def rules(quiz: Quiz) -> str:
    """Return what the student must know before they start."""
    return OPEN_RULES if quiz.is_open else RULES


def prompt(item: QuizItem) -> str:
    """Return the prompt for a problem's next entry."""
    assert item.step
    return (
        f"{len(item.texts) + 1}> "
        if isinstance(item, OpenQuizItem)
        else rendering.prompt(item.step)
    )


def write_statement(page: Page, item: QuizItem) -> None:
    """Write a problem's statement, and its goals if it is set open."""
    if isinstance(item, OpenQuizItem):
        rendering.write_statement(page, item.blank_part.solution.case)
        page.say(goals_sentence(item.blank_part), "strong")
    else:
        rendering.write_statement(page, item.case)


def write_answers(page: Page, item: QuizItem, start: int = 0) -> None:
    """Write the answers given so far, as they were read and without verdicts."""
    if isinstance(item, OpenQuizItem):
        for number, line in list(enumerate(item.lines, 1))[start:]:
            page.say(line, lead=(f"{number}  ", "faint"), hang=3)
        return
    for number, name in list(enumerate(item.texts, 1))[start:]:
        text = item.read[name].understood if name in item.read else "skipped"
        named = name in item.read and not item.case.problem.steps[name].options
        page.say(f"{name} = {text}" if named else text, lead=(f"{number}. ", "faint"), hang=3)


def write_question(
    page: Page, item: QuizItem, chosen: str = "", *, text_only: bool = False
) -> None:
    """Write the open step with the student's own values, and without a trial step's equation.

    `text_only` leaves out the table's cells and the options, for a screen that has its own.
    """
    if isinstance(item, OpenQuizItem):
        return
    step, own = item.step, item.own
    assert step

    def cell(name: str) -> Span:
        if name == step.name:
            return "?", "cursor"
        with suppress(*NoValue):
            return (own.digits(name) if name else ""), ""
        return "", ""

    if step.table:
        page.say(own.say(step.table.title))
        if not text_only:
            rendering.write_cells(page, step.table, cell)
    page.say(own.say(step.ask), "strong", (f"{len(item.texts) + 1}. ", "strong"), 3)
    if not text_only:
        rendering.write_options(page, own, step, chosen)


def score(lessons: Sequence[Lesson]) -> str:
    """Describe how many of the steps were credited."""
    credit = sum(lesson.credit for lesson in lessons)
    steps = sum(len(lesson.records) for lesson in lessons)
    return f"{credit:g} of {steps} steps credited ({credit / steps:.0%})"


def write_marks(page: Page, lessons: Sequence[Lesson]) -> None:
    """Write every question with its verdict, and the true answer wherever the student's differs."""
    for lesson in lessons:
        case = lesson.case
        page.heading(f"{case.problem.title}: {lesson.credit:g} of {len(lesson.records)}")
        for number, (name, record) in enumerate(lesson.records.items(), 1):
            step = case.problem.steps[name]
            page.say(case.say(step.ask), lead=(f"{number}. ", ""), hang=3)
            for judgement in record.answers:
                rendering.write_judgement(page, judgement, indent=3)
            if record.ending != "correct":
                lead = "   " if record.answers else "   Skipped. "
                page.say(f"The answer is: {case.shown(name)}", lead=(lead, "bad"), hang=5)
        _write_pointer(page, case.problem.id, lesson.variant)
    page.gap()
    page.say(f"{score(lessons)}.", lead=("Marked: ", "good"))


def _write_pointer(page: Page, problem: str, variant: int | None) -> None:
    working = f"thalweg solution {problem} --variant {variant}"
    page.say(working, "faint", ("Working: ", "faint"), 2)


def _open_score(sheets: Sequence[MarkedQuizSheet]) -> str:
    credited = sum(len(sheet.credited) for sheet in sheets)
    goals = sum(len(sheet.part.goals) for sheet in sheets)
    return f"{credited} of {goals} answers credited ({credited / goals:.0%})"


def _write_sheets(page: Page, sheets: Sequence[MarkedQuizSheet]) -> None:
    for sheet in sheets:
        part, case = sheet.part, sheet.part.solution.case
        page.heading(f"{case.problem.title}: {len(sheet.credited)} of {len(part.goals)}")
        for line in sheet.lines:
            write_line(page, line, len(str(len(sheet.lines))))
        for goal in part.still_to_find:
            lead = "Carried: " if goal in sheet.credited else "Not found: "
            page.say(f"{goal}. The answer is: {case.shown(goal)}", lead=(lead, "bad"), hang=2)
        _write_pointer(page, case.problem.id, sheet.variant)
    page.gap()
    page.say(f"{_open_score(sheets)}.", lead=("Marked: ", "good"))
