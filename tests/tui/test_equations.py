"""Equations at a trial step, and an open quiz, at full screen."""

from tests.sampling import full_run_only
from tests.tui.student import ESCAPE, GO_ON, HINT, student
from tutor.course.notes import find_topic
from tutor.course.progress.attempts import Progress
from tutor.course.progress.quiz import start_quiz


@full_run_only
async def test_a_trial_invites_its_equation_and_a_hint_shows_it():
    async with student("sluice-gate") as user:
        await user.type("3\r0.9717\r2.295\rb\rM1 = M2\r")
        assert "Write the equation that fixes y2" in user.pane("steps")
        assert "not momentum" in user.pane("steps")
        assert "= E1" not in user.screen
        await user.type(HINT)
        assert "= E1" in user.pane("steps")
        assert "Hint" not in user.pane("steps")


@full_run_only
async def test_an_open_quiz_is_resumed_and_marked_only_at_the_end():
    progress = Progress()
    start_quiz(progress, 1, [find_topic("jumps")], is_open=True)
    progress.close()
    async with student() as user:
        assert "To find: y2" in user.pane("statement")
        await user.type("q = Q/b\rshow y2\r")
        assert "no hints" in user.pane("steps")
        assert "Correct" not in user.screen
    async with student() as user:
        assert "problem 1 of 1, line 2" in user.rows[0]
        await user.type("y2 = 1" + GO_ON)
        assert "Quiz: 0 of 2 answers credited" in user.rows[0]
        assert "Too low" in user.screen
        await user.type(ESCAPE)
        assert "go on with the quiz" not in user.screen
