"""The home screen, by keys and by mouse."""

import json

import pytest

from tests.sampling import full_run_only
from tests.tui.student import DOWN, ESCAPE, LEFT, RIGHT, student
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.tui import keys
from tutor.tui.home import learn
from tutor.tui.home.course_tree import Item

SIZES = [(80, 24), pytest.param((140, 40), marks=full_run_only)]


def opening_words(name):
    return find_problem(name).statement.split("{")[0].strip()


def work_to_the_end(progress, name, first_answer):
    lesson = progress.open(find_problem(name))
    lesson.answer(first_answer)
    while lesson.step:
        lesson.answer(lesson.case.shown(lesson.step.name))
    progress.leave()


@pytest.mark.parametrize("size", SIZES)
async def test_a_new_user_sees_the_parts_the_first_problem_and_how_to_begin(size):
    first, second = topics()[:2]
    async with student(size=size) as user:
        assert user.screen.startswith("Thalweg Learn Homework Calculate Notes Progress")
        assert user.rows[0].endswith(f"0 of {len(problem_ids())} solved")
        for words in ("Check my homework", "Get a number", "Practice", "Quiz", "On my own"):
            assert f"[ {words} ]" in user.screen
        assert first.title in user.pane("list")
        assert opening_words(first.problems[0]) in user.pane("statement")
        assert user.pane("sketch")
        await user.type(LEFT + DOWN + RIGHT + DOWN)
        title = find_problem(second.problems[0]).title
        assert user.pane("statement").startswith(title)
        assert find_problem(first.problems[0]).title[:20] not in user.screen
        await user.type("\r")
        assert title[:30] in user.rows[0]


@full_run_only
@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_the_mouse_chooses_a_problem_and_opens_each_part(size):
    topic = topics()[2]
    title = find_problem(topic.problems[0]).title
    async with student(size=size) as user:
        await user.click(topic.title)
        await user.click(f"  {title[:20]}")
        assert user.pane("statement").startswith(title)
        await user.click("[ On my own ]")
        assert "on my own" in user.rows[0].lower()
        await user.press(keys.BACK)
        assert "begun on my own" in user.screen
        await user.click("Notes")
        await user.click(topic.title)
        assert topic.title in user.pane("page")
        await user.click("Progress")
        assert "Mastery by topic" in user.screen
        await user.click("Learn")
        await user.click("F1 Help")
        assert "Finding your way" in user.screen


@full_run_only
async def test_search_ranks_problems_first_and_leads_to_the_other_parts():
    async with student() as user:
        await user.type("SEQUENT apron stay")
        assert user.pane("statement").startswith(find_problem("spillway-apron").title)
        await user.type(ESCAPE + "[/ zzzq\r" + DOWN)
        assert "Nothing matches that" in user.screen
        assert "Guided" not in user.screen
        await user.type(ESCAPE + "normal depth")
        assert "[ Guided ]" in user.screen
        await user.type(ESCAPE + "mastery\r")
        assert "Mastery by topic" in user.screen


@full_run_only
async def test_the_palette_reaches_problems_calculations_and_notes_from_a_lesson():
    async with student("sluice-gate") as user:
        await user.command("spillway-apron")
        assert find_problem("spillway-apron").title[:30] in user.rows[0]
        await user.command("muskingum traps")
        assert user.pane("text").startswith("Traps")
        await user.command("go to progress")
        assert len(user.app.screen_stack) == 1
        await user.command("muskingum")
        assert "thalweg muskingum" in user.screen


@full_run_only
async def test_escape_and_a_letter_that_arrive_together_are_both_taken():
    async with student("sluice-gate") as user:
        await user.type("\x1bjump")
        assert user.pane("search") == "jump"


@full_run_only
async def test_a_long_course_keeps_the_cursor_in_view(monkeypatch):
    problems = [Item("problem", f"p{n}", f"Problem {n} " + "long " * 20) for n in range(1500)]
    course = [
        Item("topic", topic.id, topic.title, children=tuple(problems[n * 60 :][:60]))
        for n, topic in enumerate(topics())
    ]
    monkeypatch.setattr(learn, "_course_items", lambda: course)
    async with student() as user:
        await user.type(DOWN * 40)
        assert "Problem 40 long" in user.pane("list")
        await user.type("\r")
        assert "no problem 'p40'" in user.pane("notice-bar")


@full_run_only
@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_progress_is_shown_exported_and_reset_only_by_typing_the_word(
    size, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    async with student(size=size, glyphs="ascii") as user:
        work_to_the_end(user.app.session.progress, "sluice-gate", "48")
        await user.press(keys.SHOW_PROGRESS)
        assert "Alternate depths ###....... 26% 1/" in user.pane("list")  # 70% of 5½/15
        assert "once You multiplied by the width." in user.pane("mistakes")
        assert user.screen.isascii()
        await user.press(keys.SAVE)
        await user.type("\x15p.json\r")
        assert json.loads((tmp_path / "p.json").read_text())["mistakes"][0]["step"] == "q"
        await user.click("[ Reset ]")
        await user.type("\r" + ESCAPE)
        assert " 1 of " in user.rows[0]
        await user.click("[ Reset ]")
        await user.type("reset\r")
        assert "%" not in user.pane("list")
        assert " 0 of " in user.rows[0]


@full_run_only
async def test_a_part_s_key_works_from_a_lesson_that_was_opened_by_a_command():
    async with student("sluice-gate") as user:
        await user.press(keys.SHOW_PROGRESS)
        assert "Mastery by topic" in user.screen
        await user.press("shift+tab", "left", "down")
        await user.type("yt")
        assert "tailwater" in user.pane("text")


@full_run_only
async def test_a_click_on_a_tab_puts_the_cursor_in_its_search():
    async with student() as user:
        await user.click("Calculate")
        await user.type("culvert")
        assert user.pane("description").startswith("A box or pipe culvert")
        assert "--" not in user.pane("description")


@full_run_only
async def test_the_preview_has_the_numbers_of_the_attempt_under_way():
    async with student(size=(140, 40)) as user:
        stated = user.pane("statement")
        await user.type("\r")
        await user.press(keys.NEW_NUMBERS)
        under_way = user.pane("statement")
        await user.press(keys.BACK)
        assert under_way not in stated
        assert under_way in user.pane("statement")
