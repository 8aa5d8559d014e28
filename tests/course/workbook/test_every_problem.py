"""What must hold of every built-in problem when it is worked open."""

import math
import re
from functools import cache

import pytest

from tests.sampling import count, sample
from tutor.course.marking.explanations import lettered_options
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.catalogue import find_problem, problem_ids
from tutor.course.problems.steps import written_equation
from tutor.course.problems.variants import solved, variant_case
from tutor.course.solutions.problems.wording import told_names
from tutor.course.workbook import rendering
from tutor.course.workbook.workbook import Workbook

some_problems = pytest.mark.parametrize("name", sample(problem_ids(), 10))


@cache
def case_of(name, variant=0):
    return solved(variant_case(find_problem(name), variant))


def own_lines(case, step):
    """The lines of a step, as the problem's worked solution has them."""
    if step.options:
        letters = {key: letter for letter, key, _ in lettered_options(case, step)}
        return [f"{step.name} = {letters[case.value(step.name)]}"]
    if step.explicit:
        return [f"{step.name} = {step.equation.right} = {case.shown(step.name)}"]
    balance = [f"{step.equation.left} = {step.equation.right}"] if step.equation else []
    return [*balance, f"{step.name} = {case.shown(step.name)}"]


@some_problems
def test_a_sheet_of_its_own_equations_and_values_is_right_and_finishes(name):
    for variant in range(count(1, 2)):
        case, workbook = case_of(name, variant), Workbook([f"problem {name} --variant {variant}"])
        for step in case.problem.steps.values():
            for part, formula in step.equation.where if step.equation else ():
                line = workbook.add(f"{part} = {formula}")
                assert line.verdict in ("correct", "noted"), (line.text, line.feedback)
            for line in map(workbook.add, own_lines(case, step)):
                assert line.verdict == "correct", (line.text, line.feedback)
        assert workbook.part.still_to_find == []


@some_problems
def test_each_trial_takes_its_own_equation_before_it_prints_it(name):
    lesson = Lesson(case_of(name))
    while step := lesson.step:
        if step.type == "trial":
            assert lesson.answer(written_equation(step.equation)).verdict == "correct", step.name
            assert lesson.step is step
        lesson.show()


def test_every_problem_words_its_goals_and_one_is_a_number():
    for name in sample(problem_ids(), 30):
        problem = find_problem(name)
        assert all(problem.goals.values()), name
        assert any(goal in problem.units for goal in problem.goals), name


def given_away(case, known, text):
    """The steps not yet known whose values a text shows, unless a known value is the same."""

    def is_shown(name, number):
        return math.isclose(abs(case.number(name)), number, rel_tol=6e-4)

    numbers = re.findall(r"(?<![\w.^])\d+\.?\d*(?:e-?\d+)?", text)
    return [
        name
        for number in (float(each) for each in numbers if len(each.replace(".", "").strip("0")) > 2)
        if not any(is_shown(each, number) for each in known if each in case.problem.units)
        for name in case.problem.steps
        if name in case.problem.units and name not in known and is_shown(name, number)
    ]


@some_problems
def test_no_opening_hint_feedback_or_summary_gives_an_answer_away(name):
    case, workbook = case_of(name, 1), Workbook([f"problem {name} --variant 1"])
    part, whole = workbook.part, workbook.part.solution.case
    told = {*case.problem.givens, "g"}
    texts = [workbook.lines[0].feedback, rendering.summary(part), whole.problem.statement]
    for step in whole.problem.steps.values():
        texts += [*step.hints, *(each.says for each in step.mistakes), *step.options.values()]
        texts.append(part.describe(step.name))
    assert given_away(case, told, " ".join(texts)) == []
    assert {need for goal in part.goals for need in case.problem.needs[goal]} & (
        case.problem.givens.keys() - told_names(case)
    ) <= set(re.findall(r"(\w+) =", whole.problem.statement))
    for _ in part.solution.symbols:
        if not part.still_to_find:
            break
        hints = " ".join(workbook.add("?").feedback for _ in range(8))
        assert given_away(case, part.found, hints) == [], hints
        workbook.add("show")
    assert part.still_to_find == []
