"""Mastery, practice, quizzes and write-ups."""

import csv
import io
import re
import time
from contextlib import closing

import pytest
from markdown_it import MarkdownIt

from tests import sampling
from tests.course import sample
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.course.problems.variants import solved, variant_case
from tutor.course.progress import quiz_rendering, reporting
from tutor.course.progress.attempts import Progress
from tutor.course.progress.mastery import masteries, recorded_mistakes
from tutor.course.progress.practice import Practice
from tutor.course.progress.quiz import QuizItem, current_quiz, latest_quiz, start_quiz
from tutor.course.progress.write_up import write_up
from tutor.errors import InputError
from tutor.figures.page import Page

GATE = find_problem("sluice-gate")
DAY = 86_400


@pytest.fixture
def progress():
    with closing(Progress()) as store:
        yield store


def solve(lesson):
    while lesson.step:
        assert lesson.answer(lesson.case.shown(lesson.step.name)).credited
    return lesson


def give_up(lesson):
    while lesson.step:
        lesson.show()


def fraction(progress):
    return next(each.fraction for each in masteries(progress) if each.topic.id == GATE.topic)


def master(progress, topic):
    for _ in range(4):
        solve(Practice(progress, topic).next())


def question(item):
    quiz_rendering.write_question(page := Page(200), item)
    return " ".join(page.text().split())


def test_credit_is_halved_by_help_but_not_by_a_guess():
    lesson = sample.lesson("?", "4", "9", "2")
    lesson.hint()
    lesson.answer("slow")
    lesson.show()
    for text in ("1", "5", "3", "6"):
        lesson.answer(text)
    assert lesson.credit == 1 + 0.5 + 0.5 + 0 + 1 + 1


def test_mastery_follows_the_latest_steps_and_ignores_a_repeat(progress):
    give_up(first := progress.open(GATE))
    solve(progress.restart(first.case, 0))
    assert fraction(progress) == 0
    for expected in (6 / 15, 12 / 15, 1):
        solve(progress.next_variant(GATE))
        assert fraction(progress) == pytest.approx(0.7 * expected)
    give_up(progress.next_variant(GATE))
    assert fraction(progress) == pytest.approx(0.7 * 9 / 15)


def test_a_mistake_recurs_across_numbers_but_not_by_retyping(progress):
    for _ in range(2):
        lesson = progress.next_variant(GATE)
        for text in ("Q*b", "Q*b", "Q/b", "(q^2/g)^(1/3)", lesson.case.shown("E1"), "b", "y1"):
            lesson.answer(text)
    progress.open(GATE, 0).answer("Q")
    found = [
        (each.times, each.step, each.message.split()[1]) for each in recorded_mistakes(progress)
    ]
    assert found == [(2, "y2", "root"), (2, "q", "multiplied"), (1, "q", "is")]


def test_practice_takes_the_weakest_then_the_stalest_then_a_new_topic(progress, monkeypatch):
    first, second, third, fourth = topics()[:4]
    assert Practice(progress).next().problem.id == first.problems[0]
    now = time.time()
    for topic, days in ((first, 20), (second, 40)):
        monkeypatch.setattr(time, "time", lambda days=days: now - days * DAY)
        master(progress, topic)
    monkeypatch.undo()
    give_up(Practice(progress, third).next())
    for topic in (third, second, first):
        assert Practice(progress).next().problem.topic == topic.id
        master(progress, topic)
    assert Practice(progress).next().problem.topic == fourth.id


def test_practice_goes_round_a_topic_and_never_repeats_numbers(progress):
    topic = next(each for each in topics() if each.id == GATE.topic)
    practice = Practice(progress, topic)
    served = [practice.next() for _ in topic.problems * 3]
    assert [each.problem.id for each in served] == list(topic.problems) * 3
    assert len({str(each.case.givens) for each in served}) == len(served)
    assert all(each.variant for each in served)


def test_a_quiz_is_marked_with_carried_errors():
    item = QuizItem("a", sample.case(), 0)
    for text in ("100", "q/y", "fast", "", "10.25", "6"):
        item.take(text)
    endings = [record.ending for record in item.marked().records.values()]
    assert endings == ["wrong", "carried", "carried", "wrong", "carried", "correct"]


def test_a_skipped_step_cannot_be_had_from_the_answer_box_or_a_later_question():
    item = QuizItem("a", sample.case(("How fast?", "How fast is {q} in {y}, or {2*q | m²/s}?")), 0)
    item.take("")
    assert question(item) == "2. How fast is ? in 2 m, or ??"
    with pytest.raises(InputError):
        item.take("q/y")
    for text in ("2", "a", "1"):
        item.take(text)
    assert question(item) == "5. Which root?"


@pytest.mark.parametrize(("typed", "rows"), [("7", "5 7.000 10 ? 15"), ("", "5 10 ? 15")])
def test_a_table_holds_only_what_follows_from_the_students_answers(typed, rows):
    item = QuizItem("a", sample.case(text=sample.TABLE), 0)
    item.take(typed)
    assert f"{rows} 2. After" in question(item)


def test_every_problem_can_be_sat_with_right_answers_or_with_none():
    for name in sampling.sample(problem_ids(), 25):
        case = solved(variant_case(find_problem(name), 0))
        right, blank = QuizItem("a", case, 0), QuizItem("b", case, 0)
        while step := right.step:
            assert re.search(r"\d\. \w", question(right) + question(blank))
            assert not set(blank.own.names()) & set(case.problem.steps)
            right.take(case.shown(step.name))
            blank.take("")
        assert right.marked().credit == len(case.problem.steps), name


def test_a_quiz_shows_in_progress_only_once_marked_and_only_once(progress):
    topic = next(each for each in topics() if each.id == GATE.topic)
    start_quiz(progress, 1, [topic]).answer("Q*b")
    assert (recorded_mistakes(progress), fraction(progress)) == ([], 0)
    assert progress.open(GATE, 1).events == []
    quiz, other_window = current_quiz(progress), current_quiz(progress)
    for window in (quiz, other_window):
        while window.current_item:
            window.answer("" if window.current_item.step.name != "yc" else "(q^2/g)^(1/3)")
    assert progress.quiz_under_way
    marks = [each.marks()[0].records for each in (quiz, other_window, latest_quiz(progress))]
    assert marks[0] == marks[1] == marks[2]
    assert not progress.quiz_under_way
    assert ([each.times for each in recorded_mistakes(progress)], fraction(progress)) == (
        [1],
        pytest.approx(0.7 / 15),
    )


def test_a_quiz_is_on_the_topics_begun(progress):
    for topic in (topics()[4], topics()[7]):
        give_up(Practice(progress, topic).next())
    items = start_quiz(progress, 4).items
    assert [each.case.problem.topic for each in items] == [topics()[4].id, topics()[7].id] * 2
    assert len({each.case.problem.id for each in items}) == 4


def test_a_quiz_whose_problem_has_gone_says_what_to_do(progress):
    start_quiz(progress)
    progress.database.write(("UPDATE attempts SET problem = 'gone'", ()))
    with pytest.raises(InputError, match="--new"):
        current_quiz(progress)


def test_text_stays_text_in_csv(progress):
    progress.open(GATE).answer("48")
    progress.database.write(("UPDATE events SET mistake = ?", ['=1+1,"x"\x1b']))
    assert list(csv.reader(io.StringIO(reporting.as_csv(progress, mistakes=True))))[1] == [
        *('\'=1+1,"x"?', "1", GATE.topic, GATE.id, "q")
    ]


def test_text_stays_text_in_a_write_up():
    hostile = "<b>x</b> *y* _z_ [a](b) ![c](d) `e` ``` &amp; ~~f~~"
    changes = [("Sample", hostile), ("Q = {Q} in", f"1. {hostile}"), ("Twice the root", hostile)]
    lesson = sample.lesson("Q*1*1/b", *sample.RIGHT[1:], changes=changes)
    html = MarkdownIt("commonmark").enable("strikethrough").render(write_up(lesson))
    tags = {"h1", "h2", "p", "ul", "li", "strong", "code", "pre"}
    assert set(re.findall(r"<(\w+)", html)) == tags
    assert html.count("&lt;b&gt;x&lt;/b&gt; *y* _z_ [a](b) ![c](d) `e` ``` &amp;amp; ~~f~~") == 3
    assert "<code>Q*1*1/b</code> = 4.000 m²/s." in html
