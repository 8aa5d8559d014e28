"""Every problem in the course, by id."""

import random
import re
from contextlib import suppress
from pathlib import Path

import pytest

import problems
from tests.problems import by_hand, pins
from tests.sampling import FULL, count, full_run_only
from tutor.course.marking import rendering
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.course.problems.variants import own_case, variant_case
from tutor.course.teaching.checking import Linter, check_problem
from tutor.course.teaching.leniency import MAX_VARIANTS
from tutor.errors import NoAnswer
from tutor.figures.page import Page
from tutor.topics import catalogue

IDS = problem_ids()
BY_HAND = {name: getattr(by_hand, name.replace("-", "_"), None) for name in IDS}

every_problem = pytest.mark.parametrize("name", IDS)


def test_every_file_is_listed_in_exactly_one_topic():
    files = Path(problems.__file__).parent.rglob("*.toml")
    found = [(file.parent.name, file.stem) for file in files if file.stem != "_topic"]
    assert sorted(found) == sorted((each.id, name) for each in topics() for name in each.problems)
    assert len(set(IDS)) == len(IDS)


def test_no_pinned_problem_has_gone():
    assert set(pins.pinned()) <= set(IDS)


@every_problem
def test_variants_pass_lint(name):
    found = list(check_problem(find_problem(name), count(3, 100), drawn=count(0, 10)))
    if not FULL:  # a mistake may need many variants before one tells it from the answer
        found = [message for message in found if not message.endswith("is never wrong")]
    assert found == []


@every_problem
@full_run_only
def test_no_step_passes_a_wrong_method(name):
    linter = Linter(find_problem(name), drawn=-1)
    list(linter.findings(range(MAX_VARIANTS)))
    assert list(linter.warnings()) == []


@every_problem
def test_variants_are_pinned(name):
    assert name in pins.pinned(), "run python -m tests.problems.pins"
    assert pins.fingerprint(name) == pins.pinned()[name]


@pytest.mark.parametrize("name", [name for name in IDS if BY_HAND[name]])
def test_answers_agree_with_an_independent_solution(name):
    problem = find_problem(name)
    for variant in range(count(4, 11)):
        case = variant_case(problem, variant)
        answers = BY_HAND[name](**{given: case.number(given) for given in problem.givens})
        for step, answer in zip(problem.steps, answers, strict=True):
            if isinstance(answer, str):
                assert answer in case.shown(step), (variant, step)
            else:
                # Manning's 1.486 is itself rounded.
                tolerance = 1e-6 if problem.system == "si" else 5e-4
                assert case.number(step) == pytest.approx(answer, rel=tolerance), (variant, step)


@every_problem
def test_a_student_is_sent_only_to_what_exists(name):
    text = " ".join(" ".join(each.otherwise.split()) for each in find_problem(name).conditions)
    assert set(re.findall(r"thalweg ([a-z-]+)", text)) <= set(catalogue.NAMES)
    assert set(re.findall(r"problem ([a-z]+(?:-[a-z0-9]+)+)", text)) <= set(IDS)


@every_problem
def test_wild_numbers_and_wild_answers_never_strand_a_student(name):
    problem, chance = find_problem(name), random.Random(name)
    case = stated = variant_case(problem, 0)
    for _ in range(count(1, 6)):
        given = chance.choice(list(problem.givens))
        with suppress(NoAnswer):
            case = own_case(stated, {given: f"{stated.number(given) * 4 ** chance.uniform(-1, 1)}"})
        lesson, page = Lesson(case), Page()
        for step in problem.steps.values():
            rendering.write_question(page, lesson, step)
            assert lesson.hints(step)
            wild = ["a", "b"] if step.options else ["0", "-3", "1e-320", "1e300", "0.07", "5"]
            judgement = lesson.answer(chance.choice(wild))
            assert judgement.verdict != "unreadable" or judgement.needs_figures
            if lesson.step is step:
                lesson.keep()
        rendering.write_solution(page, case)
        rendering.write_closing(page, lesson)
        assert lesson.step is None
    assert lesson_figures(lesson)
