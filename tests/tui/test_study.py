"""What the home screen shows and saves once a lesson is over."""

from tests.sampling import full_run_only
from tests.tui.student import ESCAPE, student
from tests.tui.test_lesson import TO_THE_END
from tutor.tui import keys


@full_run_only
async def test_a_write_up_is_saved_from_home_and_replaces_no_file_unasked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved = tmp_path / "sluice-gate.md"
    saved.write_text("mine")
    async with student("sluice-gate") as user:
        await user.type(TO_THE_END + ESCAPE)
        await user.press(keys.SAVE, "enter")
        assert saved.read_text() == "mine"
        await user.click("[ Replace ]")
        assert saved.read_text(encoding="utf-8").startswith("# Setting a sluice gate")


@full_run_only
async def test_a_problem_whose_answers_were_shown_is_not_solved():
    async with student("sluice-gate") as user:
        while "finished" not in user.rows[0]:
            await user.click("[ Show ]")
        await user.type(ESCAPE)
        assert " 0 of " in user.rows[0]
        assert "not solved" in user.screen
