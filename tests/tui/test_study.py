"""Practice, quizzes, progress and write-ups, from the home screen."""

import json

from tests.tui.student import DOWN, ESCAPE, GO_ON, HINT, student
from tests.tui.test_lesson import TO_THE_END
from tutor.course.problems.catalogue import find_problem, topics
from tutor.course.progress.quiz import latest_quiz

PRACTICE, QUIZ, PROGRESS, SAVE, DROP = "\x10", "\x14", "\x07", "\x13", "\x18"


def quiz_of(user):
    return latest_quiz(user.app.screen.session.progress)


async def test_practice_gives_new_numbers_and_its_reason():
    first, second = topics()[:2]
    async with student() as user:
        await user.type(PRACTICE)
        assert f"Practice. {first.title}: a new topic." in user.screen
        assert "variant 1, step 1" in user.rows[0]
        await user.type(ESCAPE + PROGRESS + DOWN + "\r\t")
        assert f"Practice. {second.title}" in user.screen
        assert find_problem(second.problems[1]).title[:40] in user.rows[0]


async def test_a_quiz_is_resumed_and_marked_only_at_the_end():
    async with student() as user:
        await user.type(QUIZ)
        figure, items = user.pane("figure"), quiz_of(user).items
        await user.type("zz zz\r")
        assert "Unreadable:" in user.pane("steps")
        step = items[0].step
        await user.type(f"{items[0].case.shown(step.name)}\r" + QUIZ)
        assert "problem 1 of 3, step 2" in user.rows[0]
        assert not {"correct", "correct:", "hint"} & set(user.screen.lower().split())
        assert user.pane("figure") == figure
    async with student() as user:
        assert "problem 1 of 3, step 2" in user.rows[0]
        await user.type(ESCAPE)
        assert "^T go on with the quiz" in user.screen
        steps = sum(len(item.case.problem.steps) for item in items)
        await user.type(QUIZ + GO_ON * (steps - 1) + "\r")
        assert f"Quiz: 1 of {steps} steps credited" in user.rows[0]
        assert "Skipped. The answer is" in user.screen
        await user.type(QUIZ)
        assert "Solutions" in user.rows[0]
        await user.type(ESCAPE * 2)
        assert "^T quiz" in user.screen


async def test_a_quiz_is_dropped_only_by_typing_the_word():
    async with student() as user:
        await user.type(QUIZ + DROP + "y\r")
        assert quiz_of(user)
        await user.type("\x7fdrop\r")
        assert "problems done" in user.rows[0]
        assert not quiz_of(user)


async def test_a_write_up_and_progress_are_saved_and_progress_is_reset(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved = tmp_path / "sluice-gate.md"
    saved.write_text("mine")
    async with student("sluice-gate") as user:
        await user.type("48\r" + TO_THE_END + SAVE + "\r")
        assert "is there already" in user.pane("message")
        assert saved.read_text() == "mine"
        await user.type("\r\r" + ESCAPE + SAVE + "no/such.md\r")
        assert saved.read_text(encoding="utf-8").startswith("# Setting a sluice gate")
        assert "Cannot write" in user.pane("message")
        await user.type(ESCAPE + PROGRESS)
        assert "Alternate depths 26% ###....... 1/" in user.pane("list")  # 70% of 5½/15
        await user.type("\t")
        assert "once You multiplied by the width." in user.pane("list")
        await user.type("\t" + SAVE + "p.json\r\r" + DROP + "\r" + ESCAPE)
        assert json.loads((tmp_path / "p.json").read_text())["mistakes"][0]["step"] == "q"
        assert "26%" in user.screen
        await user.type(DROP + "reset\r")
        assert "%" not in user.pane("list")
        await user.type(ESCAPE)
        assert " 0 of " in user.rows[0]


async def test_a_hint_is_offered_and_a_revealed_problem_is_not_solved():
    async with student("sluice-gate") as user:
        await user.type("77\r")
        assert "Would you like a hint?" not in user.pane("steps")
        await user.type("66\r")
        assert "Would you like a hint? Press Ctrl+T." in user.pane("steps")
        while "finished" not in user.rows[0]:
            await user.type(HINT)
        await user.type(ESCAPE)
        assert " 0 of " in user.rows[0]
        assert "not solved" in user.pane("list")
        await user.type(PROGRESS)
        assert "The rest needs 2 problems solved unaided" in user.pane("mistakes")


async def test_a_small_window_works_and_a_tiny_one_says_so():
    async with student(size=(50, 14)) as user:
        await user.type(PROGRESS)
        assert "Mastery" in user.screen
        await user.resize(30, 8)
        assert "Too small" in user.rows[0]
        await user.resize(80, 24)
        assert "Progress" in user.rows[0]


async def test_a_long_answer_keeps_its_end_in_view():
    async with student("sluice-gate") as user:
        await user.type("1+" * 60 + "777")
        assert "1+777" in user.screen
