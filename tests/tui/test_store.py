from contextlib import closing

import pytest

from tests.course.locking import locked
from tests.sampling import full_run_only
from tests.tui.student import ESCAPE, HINT, OWN, student
from tutor.course.problems.catalogue import find_problem
from tutor.course.progress import database
from tutor.course.progress.attempts import Progress
from tutor.tui import keys


@pytest.fixture(autouse=True)
def _no_waiting(monkeypatch):
    monkeypatch.setattr(database, "_LOCK_TIMEOUT", 0.0)


@full_run_only
async def test_it_resumes_where_the_student_left_off():
    async with student("sluice-gate") as user:
        await user.type(OWN + "10\r2.5\r5\r" + HINT)
        before = user.rows
    async with student() as user:
        assert "own numbers, step 2 of 6" in user.rows[0]
        assert user.rows == before
        await user.type(ESCAPE)
        assert user.pane("statement").startswith(find_problem("sluice-gate").title)
    async with student() as user:
        assert "solved" in user.rows[0]


@full_run_only
async def test_it_sees_what_another_window_has_done():

    async with student("sluice-gate") as user:
        with closing(Progress()) as other:
            lesson = other.open(find_problem("sluice-gate"))
            lesson.answer("3")
            lesson.answer("0.972")
        await user.type("3\r" + ESCAPE + "\r")
        assert "step 3 of 6" in user.rows[0]
        assert "Warning" not in user.screen


@pytest.mark.parametrize("trouble", ["damaged", "read-only"])
@full_run_only
async def test_a_bad_store_costs_only_a_warning(tmp_path, trouble):
    path = tmp_path / "progress.sqlite3"
    if trouble == "damaged":
        path.write_bytes(b"not a database " * 100)
    else:
        Progress(path).close()
        path.chmod(0o444)
    before = path.read_bytes()
    async with student(path=path) as user:
        assert "Warning: Progress is not being saved" in user.screen
        await user.type("sluice-gate\r3\r")
        assert f"it is {trouble}" in user.screen
        assert "1. correct" in user.pane("steps")
    assert path.read_bytes() == before


@full_run_only
async def test_a_lock_at_the_start_ends_without_a_key_being_pressed():
    with closing(Progress()) as earlier:
        lesson = earlier.open(find_problem("spillway-apron"))
        while lesson.step:
            lesson.answer(lesson.case.shown(lesson.step.name))
    with locked() as other:
        async with student() as user:
            assert "Your answers are kept" in user.screen
            assert "solved" not in user.rows[0]
            await user.click("[ Quiz ]")
            assert "try again in a moment" in user.pane("notice-bar")
            await user.click("Type to search")
            await user.type("sluice-gate\r3\r")
            other.rollback()
            await user.until(lambda: "being saved again" in user.screen)
            assert "Warning" not in user.screen
            await user.type(ESCAPE)
            assert " 1 of " in user.rows[0]
    with closing(Progress()) as later:
        assert later.statuses()["sluice-gate"].finished == 1


@full_run_only
async def test_a_reset_that_a_lock_stops_says_so_and_is_not_done_later():
    async with student("sluice-gate") as user:
        await user.type("3\r" + ESCAPE)
        await user.press(keys.SHOW_PROGRESS)
        await user.click("[ Reset ]")
        with locked():
            await user.type("reset\r")
            assert "Nothing was erased" in user.pane("message")
    with closing(Progress()) as later:
        assert later.statuses()["sluice-gate"].finished == 1
