"""Credit that cannot be had by bisecting, revealing or repeating; and open attempts."""

from contextlib import closing
from dataclasses import replace

import pytest

from tests.course import sample
from tutor.course.marking import rendering
from tutor.course.problems.case import Case
from tutor.course.problems.catalogue import find_problem, problem_ids
from tutor.course.problems.variants import own_case, solved, variant_case
from tutor.course.progress import reporting
from tutor.course.progress.attempts import Progress
from tutor.course.progress.history import case_histories
from tutor.course.progress.mastery import masteries, recorded_mistakes
from tutor.course.progress.open_attempts import OpenAttempt, OpenOutcome, WrongLine
from tutor.course.progress.practice import Practice, following_id
from tutor.course.progress.write_up import file_name
from tutor.errors import InputError
from tutor.figures.page import Page

GATE = find_problem("sluice-gate")
SAMPLE = sample.problem()
REACHED = OpenOutcome(reached=True)


@pytest.fixture
def progress():
    with closing(Progress()) as store:
        yield store


def mastery(progress):
    return next(each for each in masteries(progress) if each.topic.id == GATE.topic)


def credits(progress):
    return [credit for each in case_histories(progress.database) for _, credit in each.credits]


def solve(lesson):
    while lesson.step:
        assert lesson.answer(lesson.case.shown(lesson.step.name)).credited


def bisect(lesson):
    """Answer by halving an interval that is known to hold the answer, or by elimination."""
    while step := lesson.step:
        for letter in "abcd"[: len(step.options)]:
            if lesson.step is step:
                lesson.answer(letter)
        low, high = 0.0, 50.0
        while lesson.step is step:
            middle = (low + high) / 2
            lesson.answer(f"{middle:.6f}")
            low, high = (low, middle) if middle > lesson.case.number(step.name) else (middle, high)


def on_my_own(progress, problem=GATE, variant=0):
    return OpenAttempt(progress, solved(variant_case(problem, variant)), variant)


def wrong(count, **more):
    return tuple(WrongLine(f"q = {100 + number}", "q", **more) for number in range(count))


@pytest.mark.parametrize(
    ("step", "misses", "credit"),
    [
        *((0, 0, 1), (0, 1, 0.5), (0, 2, 0.25), (0, 6, 1 / 64)),
        (2, 1, 0),  # a choice
        *((4, 3, 1), (4, 4, 0.5), (4, 6, 0.125)),  # a trial step
    ],
)
def test_credit_falls_with_each_miss(progress, step, misses, credit):
    lesson = progress.open(SAMPLE)
    for number, answer in enumerate(sample.RIGHT):
        for _ in range(misses if number == step else 0):
            lesson.answer("fast" if lesson.step.options else "77.7")
        lesson.answer(answer)
    expected = [credit if number == step else 1 for number in range(6)]
    assert (credits(progress), lesson.credit) == (expected, sum(expected))


def test_bisecting_earns_next_to_nothing(progress):
    for _ in range(3):
        bisect(progress.next_variant(GATE))
    assert mastery(progress).steps == 18
    assert mastery(progress).fraction < 0.15  # which is mostly lucky choices


@pytest.mark.parametrize("give_up", ["show", "keep"])
def test_answers_that_were_seen_and_typed_in_again_earn_nothing(progress, give_up):
    opened_first = progress.open(GATE)
    lesson = progress.restart(opened_first.case, 0)
    while lesson.step:
        getattr(lesson, give_up)()
    again = progress.restart(lesson.case, 0)
    assert (lesson.repeated, again.repeated) == (False, True)
    for each in (opened_first, again, progress.open(GATE, own={"Q": "12.01"})):
        solve(each)
    on_my_own(progress).record(REACHED)
    (topic,) = (each for each in reporting.document(progress)["topics"] if each["steps"])
    assert [topic[key] for key in ("mastery", "done", "unaided", "steps")] == [0, 0, 0, 6]
    solve(progress.next_variant(GATE))
    assert progress.statuses()[GATE.id].done


def test_starting_again_keeps_the_misses_but_later_steps_still_earn(progress):
    lesson = progress.open(SAMPLE)
    for text in ("4", "77.7", "66.6"):
        lesson.answer(text)
    solve(progress.restart(lesson.case, 0))
    assert credits(progress) == [1, 0.25, 1, 1, 1, 1]
    assert progress.statuses()["sample"].done


def test_practice_returns_first_to_a_problem_that_was_revealed(progress):
    topic = masteries(progress)[0].topic
    for name in topic.problems:
        lesson = progress.open(find_problem(name))
        if name == topic.problems[3]:
            lesson.show()
        solve(lesson)
    assert Practice(progress, topic).next().problem.id == topic.problems[3]


def test_a_hint_is_offered_after_two_misses_and_not_given():
    lesson, offers = sample.lesson(), []
    for text in ("77.7", "?", "66.6", "hint", "55.5", "44.4", "4"):
        lesson.hint() if text == "hint" else lesson.answer(text)
        rendering.write_hint_offer(page := Page(80), lesson, "Type hint")
        offers.append("Would you like a hint?" in page.text())
    assert offers == [False, False, True, False, False, True, False]
    assert lesson.records["q"].hints == 1


def test_full_mastery_needs_two_problems_solved_unaided(progress):
    for _ in range(3):
        solve(progress.next_variant(GATE))
    assert mastery(progress).fraction == pytest.approx(0.7)
    for variant in (20, 21):
        on_my_own(progress, GATE, variant).record(REACHED)
        assert mastery(progress).fraction == pytest.approx(0.85)
    other = next(name for name in mastery(progress).topic.problems if name != GATE.id)
    on_my_own(progress, find_problem(other)).record(REACHED)
    assert mastery(progress).fraction == pytest.approx(1)


@pytest.mark.parametrize(
    ("outcome", "credit", "done", "unaided"),
    [
        (OpenOutcome(wrong_lines=wrong(2)), 1, True, True),
        (OpenOutcome(wrong_lines=wrong(3)), 0.5, True, False),
        (OpenOutcome(wrong_lines=wrong(5, guess=True)), 1, True, True),
        (OpenOutcome(wrong_lines=wrong(8, guess=True)), 0.125, True, False),
        (OpenOutcome(hints=(("q", "Share it out."),)), 0.5, True, False),
        (OpenOutcome(guided=True), 0.5, True, False),
        (OpenOutcome(revealed=True), 0, False, False),
    ],
)
def test_what_was_deleted_from_a_sheet_still_counts(progress, outcome, credit, done, unaided):
    for _ in range(2):  # a sheet is marked again whenever it is opened
        on_my_own(progress).record(outcome)
    assert GATE.id in progress.statuses()
    assert not progress.statuses()[GATE.id].done
    attempt = on_my_own(progress)
    attempt.record(REACHED)
    assert attempt.outcome == replace(outcome, reached=True)
    assert credits(progress) == [credit] * 6
    assert (attempt.history.done, attempt.history.unaided) == (done, unaided)


def test_wrong_lines_add_up_when_each_replaces_the_last(progress):
    attempt = on_my_own(progress)
    for line in wrong(3):
        attempt.record(OpenOutcome(wrong_lines=(line,)))
    attempt.record(REACHED)
    assert (attempt.history.misses, attempt.history.unaided) == (3, False)


def test_nothing_after_the_goal_takes_it_away(progress):
    attempt = on_my_own(progress)
    attempt.record(REACHED)
    attempt.record(OpenOutcome(wrong_lines=wrong(9), revealed=True))
    progress.open(GATE, 0).show()
    assert (attempt.history.unaided, credits(progress)) == (True, [1] * 6)


def test_numbers_that_were_worked_guided_are_not_unaided(progress):
    progress.open(GATE, 1)
    progress.open(GATE, 0).answer("3")
    for variant, unaided in ((0, False), (1, True)):
        attempt = on_my_own(progress, GATE, variant)
        attempt.record(REACHED)
        assert attempt.history.unaided == unaided


def test_the_guided_steps_do_not_forget_an_open_attempt(progress):
    on_my_own(progress, GATE, 0).record(OpenOutcome(wrong_lines=wrong(2)))
    on_my_own(progress, GATE, 1).record(OpenOutcome(revealed=True))
    for variant in (0, 1):
        solve(progress.open(GATE, variant))
    assert credits(progress) == [0.25, 1, 1, 1, 1, 1]


def test_an_open_attempt_keeps_its_lines_and_its_mistakes(progress):
    stated = on_my_own(progress)
    own = OpenAttempt(progress, own_case(stated.case, {"Q": "15"}), None)
    for attempt, line in ((stated, "q = 48"), (own, "q = 60")):
        attempt.sheet.save([line])
        attempt.record(OpenOutcome(wrong_lines=(WrongLine(line, "q", "You multiplied."),)))
    assert on_my_own(progress).sheet.lines == ("q = 48",)
    assert progress.sheets.summaries() == []
    assert [(each.times, each.step) for each in recorded_mistakes(progress)] == [(2, "q")]
    progress.database.erase()
    assert progress.statuses() == {}
    assert (on_my_own(progress).sheet.lines, stated.outcome) == ((), OpenOutcome())


def test_a_second_window_on_an_open_attempt_saves_a_homework_sheet(progress):
    one, other = on_my_own(progress), on_my_own(progress)
    assert one.sheet.save(["a"]) == ""
    assert GATE.id in other.sheet.save(["b"])
    assert on_my_own(progress).sheet.lines == ("a",)
    assert progress.sheets.load(GATE.id).lines == ("b",)


def test_a_lesson_from_a_calculation_is_resumed_and_counts_towards_no_topic(progress):
    problem = replace(SAMPLE, id="thalweg uniform --survey '../a b\udce9.csv' -Q 20", topic="")
    case = Case(problem, sample.case().givens)
    before = reporting.document(progress)
    for text in ("Q*b", "4"):
        progress.resume(case, None).answer(text)
    lesson = progress.resume(case, None)
    assert (lesson.finished_count, progress.resume_point) == (1, "")
    solve(lesson)
    assert reporting.document(progress) == before
    assert Practice(progress).next().problem.id == following_id(problem.id) == problem_ids()[0]
    assert file_name(lesson) == "thalweg-uniform-own-numbers.md"
    with pytest.raises(InputError, match="no other variants"):
        progress.next_variant(problem)
