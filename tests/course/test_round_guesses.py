"""A round trial value is a guess, and is not taken for the result of a slip."""

from tests.course.solutions.test_every_lesson import example_case
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.variants import solved, variant_case


def at_the_trial(case):
    lesson = Lesson(case)
    while lesson.step.type != "trial":
        lesson.show()
    return lesson


def stated(name):
    return solved(variant_case(find_problem(name), 0))


def test_round_guesses_at_a_conjugate_depth_are_only_too_high_or_too_low():
    lesson = at_the_trial(example_case("jump"))  # its answer is 2.409 m
    for tenths in (*range(10, 24), *range(25, 41)):
        judgement = lesson.answer(f"{tenths / 10}")
        assert judgement.verdict == "wrong", (tenths, judgement.feedback)
        assert ("too high" if tenths > 24 else "too low") in judgement.feedback


def test_a_mistake_is_named_from_its_figures_but_not_from_a_guess_near_it():
    lesson = at_the_trial(stated("canal-uprating"))
    critical = next(
        value
        for value, words in lesson.case.mistaken_answers(lesson.step)
        if "critical depth" in words
    )
    typed = critical / lesson.step.unit.factor
    assert lesson.answer(f"{typed:.2g}").verdict == "wrong"
    assert "critical depth" in lesson.answer(f"{typed:.4g}").mistake


def test_the_other_root_is_named_though_it_is_round():
    assert "That root" in at_the_trial(stated("sluice-gate")).answer("2.2").mistake
