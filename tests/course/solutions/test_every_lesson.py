"""Every calculation's example as a lesson, worked from its hints by an independent evaluator."""

import math
import random
import re
from functools import cache

import pytest

from tests.course.solutions.hint_reader import explicit_answer, root_of
from tests.course.workbook.test_every_solution import example, in_feet
from tests.sampling import count, full_run_only
from tests.topics.trials import draw
from tutor.calculator.request import Request
from tutor.course.marking import rendering
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Lesson
from tutor.course.notes import find_topic
from tutor.course.progress.write_up import write_up
from tutor.course.solutions.lessons.building import lesson_case
from tutor.errors import InputError, NoAnswer
from tutor.figures.page import Page
from tutor.topics.catalogue import NAMES, load_calculation
from tutor.units.formatting import Display
from tutor.units.notation import is_symbol, names_in

every_lesson = pytest.mark.parametrize("name", [name for name in NAMES if name != "manning"])


@cache
def example_case(name):
    return lesson_case(example(name))


def visible_texts(lesson):
    """Everything that can be read while the present step is open."""
    page = Page(500)
    rendering.write_statement(page, lesson.case)
    rendering.write_question(page, lesson, lesson.step)
    labels = [
        text
        for figure in lesson_figures(lesson)
        for text in (figure.title, *(item.label for item in figure.drawn()))
    ]
    return [page.text(), *lesson.hints(lesson.step), *labels]


def is_read_off(lesson, step):
    """A step such as a peak is found by choosing among numbers that must be in view."""
    formula = step.equation.right if step.explicit else ""
    return is_symbol(formula) or bool(re.fullmatch(r"(max|min)\([\w, ]+\)", formula))


def given_away(lesson, text):
    """The open and later steps whose values a text shows, unless a known value is the same."""
    case, problem = lesson.case, lesson.problem
    unfinished = list(problem.steps.values())[lesson.finished_count :]
    known = [*problem.givens, *list(problem.steps)[: lesson.finished_count]]

    def is_value_of(name, number):
        return name in problem.units and math.isclose(abs(case.number(name)), number, rel_tol=4e-4)

    numbers = re.findall(r"(?<![\w.^])\d+(?:\.\d+)?(?:e-?\d+)?", text)
    return [
        step.name
        for number in numbers
        if len(number.replace(".", "").strip("0")) > 2
        and not any(is_value_of(name, float(number)) for name in known)
        for step in unfinished
        if is_value_of(step.name, float(number)) and not is_read_off(lesson, step)
    ]


def answer_from_hints(lesson):
    step, case = lesson.step, lesson.case
    if step.options:
        return case.shown(step.name)
    hint = lesson.hints(step)[-1]
    if step.explicit:
        return f"{explicit_answer(hint):.6g}"
    return f"{root_of(hint, step.name, case.number(step.name), step.equation.measured):.6g}"


def work_to_the_end(case, look_for_answers=True):
    lesson = Lesson(case, None)
    while step := lesson.step:
        text = "\n".join(visible_texts(lesson))
        if look_for_answers:
            assert given_away(lesson, text) == [], text
        assert re.findall(r"\w+_over_\w+|\b[A-Za-z]\w*_\d\b", text) == []
        answer = answer_from_hints(lesson)
        judgement = lesson.answer(answer)
        assert judgement.verdict == "correct", (lesson.hints(step), answer, case.shown(step.name))
    return lesson


@every_lesson
def test_the_hints_lead_to_the_end_and_give_nothing_away(name):
    lesson = work_to_the_end(example_case(name))
    assert 1 <= len(lesson.problem.steps) <= 30
    assert find_topic(lesson.problem.nearest_topic).id == lesson.problem.nearest_topic
    assert lesson.problem.title in write_up(lesson).replace("\\", "")


@full_run_only
@every_lesson
def test_the_hints_lead_to_the_end_in_feet(name):
    assert work_to_the_end(lesson_case(in_feet(name))).problem.system == "us"


@every_lesson
def test_every_number_in_a_hint_was_given_or_found_or_told(name):
    case = example_case(name)
    lesson, seen = Lesson(case, None), set(case.problem.inputs)
    read = case.say(case.problem.statement)
    while step := lesson.step:
        read += case.say(step.ask)
        if step.table:
            seen |= {cell for row in step.table.cells for cell in row}
        if step.equation:
            unseen = step.equation.names - seen
            assert [each for each in unseen if f"{each} = " not in read] == [], step.name
            assert step.name not in names_in(step.equation.right) or step.type == "trial"
        seen.add(step.name)
        lesson.show()


@every_lesson
def test_there_is_a_figure_from_the_start(name):
    figures = lesson_figures(Lesson(example_case(name), None))
    assert figures
    for figure in figures:
        (page := Page(40)).figure(figure, Display(), 12)
        assert figure.title in page.text()


@full_run_only
@every_lesson
def test_other_inputs_give_a_lesson_or_a_reason(name):
    calculation, generator = load_calculation(name), random.Random(f"lesson {name}")
    is_slow = name in ("dynamic-wave", "compare-routing", "simulate", "kinematic-wave", "river")
    for _ in range(count(1, 1 if is_slow else 4)):
        request = Request(calculation, draw(calculation, generator), generator.choice(("si", "us")))
        try:
            lesson = Lesson(lesson_case(request), None)
        except (InputError, NoAnswer):
            continue
        while lesson.step:
            assert all(visible_texts(lesson)[:1]), request.command()
            lesson.show()
        assert write_up(lesson).startswith("# "), request.command()
