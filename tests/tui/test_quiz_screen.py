"""A guided quiz, from its first question to its marks."""

import pytest

from tests.sampling import full_run_only, sample
from tests.tui.student import ESCAPE, GO_ON, HINT, student
from tutor.course.progress.quiz import latest_quiz


def quiz_of(user):
    return latest_quiz(user.app.session.progress)


@pytest.mark.parametrize("size", [(80, 24), *sample([(140, 40)], 0)])
@full_run_only
async def test_a_quiz_gives_nothing_away_and_is_marked_at_the_end(size):
    async with student(size=size) as user:
        user.app.session.navigator.quiz()
        await user.settle()
        side, items = user.pane("side"), quiz_of(user).items
        assert "Notes" not in user.screen
        await user.type("zz zz\r")
        assert "Unreadable:" in user.pane("steps")
        await user.type(items[0].case.shown(items[0].step.name))
        await user.click("[ Answer ]")
        await user.type(HINT)
        assert "problem 1 of 3, step 2" in user.rows[0]
        assert not {"correct", "correct:", "hint"} & set(user.screen.lower().split())
        assert user.pane("side") == side
        await user.click("[ Skip ]")
        steps = sum(len(item.case.problem.steps) for item in items)
        await user.type(GO_ON * (steps - 2) + "\r")
        assert f"Quiz: 1 of {steps} steps credited" in user.rows[0]
        assert "Skipped. The answer is" in user.screen
        await user.click("[Solutions]")
        assert items[0].case.problem.title in user.pane("text")
        await user.type(ESCAPE * 2)
        assert "Learn" in user.rows[0]


@full_run_only
async def test_a_quiz_is_resumed_and_is_dropped_only_after_asking():
    async with student() as user:
        user.app.session.navigator.quiz()
        await user.settle()
        await user.type(GO_ON + "why?\r")
        assert "A quiz gives no hints" in user.pane("steps")
    async with student() as user:
        assert "problem 1 of 3, step 2" in user.rows[0]
        await user.click("[Drop the quiz]")
        await user.type("\r")
        assert quiz_of(user)
        await user.command("Drop the quiz")
        await user.click("[ Drop it ]")
        assert "Learn" in user.rows[0]
        assert not quiz_of(user)
