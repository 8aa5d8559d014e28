"""A finished problem as Markdown: the student's answers, the working and the figures."""

import re
from collections.abc import Callable, Iterator
from textwrap import dedent

from tutor.course.marking import rendering
from tutor.course.marking.figures import in_reading_order, lesson_figures
from tutor.course.marking.lesson import Event, Lesson
from tutor.course.problems.problem import Step
from tutor.course.progress.markdown import WIDTH, code_span, escaped, fenced, figure_block
from tutor.figures.page import Page
from tutor.files.saving import save_file
from tutor.units.formatting import Display

_ACTION_TEXTS = {
    "equation": "Asked to see the equation.",
    "hint": "Took a hint.",
    "show": "Was shown the answer.",
    "keep": "Went on without credit.",
}


def file_name(lesson: Lesson) -> str:
    """Return the default file name for a write-up."""
    numbers = rendering.numbers_label(lesson.variant).replace(" ", "-")
    name = lesson.problem.id
    if not lesson.problem.topic:  # the id is a command line, which may hold paths and quotes
        name = "-".join(re.findall(r"[\w-]+", name)[:2])
    return "-".join(filter(None, (name, numbers))) + ".md"


def save_write_up(lesson: Lesson, name: str) -> None:
    """Save a write-up atomically. Raises `InputError` if the file cannot be written."""
    save_file(name, write_up(lesson).encode(errors="replace"))


def write_up(lesson: Lesson) -> str:
    """Return the write-up as Markdown."""
    return "\n\n".join(_blocks(lesson)) + "\n"


def _blocks(lesson: Lesson) -> Iterator[str]:
    case, problem = lesson.case, lesson.problem
    numbers = rendering.numbers_label(lesson.variant) or "as stated"
    yield f"# {escaped(problem.title)}"
    yield escaped(f"Thalweg problem {problem.id}, {numbers}. Steps: {rendering.tally(lesson)}.")
    yield from map(escaped, case.say(problem.statement).split("\n"))
    steps = list(problem.steps.values())
    for number, (step, following) in enumerate(zip(steps, [*steps[1:], None], strict=True), 1):
        yield f"## {number}. {escaped(case.say(step.ask))}"
        yield from _step(lesson, step, following)
    yield "## What it means"
    yield from map(escaped, case.say(problem.closing).split("\n"))
    for figure in in_reading_order(lesson_figures(lesson)):
        yield figure_block(figure, Display(problem.system))


def _step(lesson: Lesson, step: Step, following: Step | None) -> Iterator[str]:
    events = (event for event in lesson.events if event.step == step.name)
    yield "\n".join(f"- {line}" for event in events if (line := _event(event, step)))
    yield _written(lambda page: rendering.write_working(page, lesson.case, step))
    if step.table and (not following or following.table is not step.table):
        yield _written(lambda page: rendering.write_table(page, lesson, step))


def _event(event: Event, step: Step) -> str:
    judgement = event.judgement
    if not judgement:
        return _ACTION_TEXTS[event.action]
    if judgement.verdict == "unreadable":
        return ""
    if event.action == "equation":
        said = f"{code_span(event.text)} {escaped(judgement.feedback)}"
        return f"**Equation, {judgement.verdict}:** {said}".strip()
    word = "trial" if step.type == "trial" and judgement.verdict == "wrong" else judgement.verdict
    said = escaped(f"{judgement.understood.rstrip('.')}. {judgement.feedback}")
    if not step.options and judgement.understood.split()[0] != event.text.strip():
        said = f"{code_span(event.text)} = {said}"
    return f"**{word.capitalize()}:** {said}"


def _written(write: Callable[[Page], None]) -> str:
    write(page := Page(WIDTH))
    return fenced(dedent(page.text()))
