"""Giving a file to a calculator: completion, browsing, the preview, and pasted rows."""

import os

import pytest

from tests import sampling
from tests.sampling import full_run_only
from tests.tui.calculator_user import fill, go_to, show
from tests.tui.student import RIGHT, student
from tutor.tui import keys

SIZES = sampling.sample([(80, 24), (140, 40)], 1)
FLOOD = "time (h),flow (m3/s)\n0,10\n1,37\n2,20\n3,10\n"
# With X = 0.5 and K equal to the time step, the outflow is the inflow one step later.
TRANSLATION = {"file": "example", "storage_constant": "1h", "weight": "0.5"}
ROUTED = "Peak outflow 37.00 m³/s at time 2.000 h"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (work := tmp_path / "work" / "gauges").mkdir(parents=True)
    (work / "the [b]flood of March.csv").write_text(FLOOD)
    monkeypatch.chdir(work.parent)
    return work


@pytest.mark.parametrize("size", SIZES)
@full_run_only
async def test_a_file_is_routed_from_part_of_its_name(size):
    async with student(size=size) as user:
        await show(user, "muskingum", TRANSLATION)
        await fill(user, "Inflow file", f"ga{RIGHT}march\r")
        assert "4 rows of 2 columns. time in h flow in m3/s" in user.pane("preview")
        await user.type("\r")
        assert ROUTED in user.pane("output")
        assert "gauges/the [b]flood of March.csv" in user.pane("command")


@full_run_only
async def test_a_file_is_found_one_folder_down_and_a_click_selects_a_value():
    async with student() as user:
        await show(user, "muskingum", TRANSLATION | {"weight": "0.25"})
        await user.click("[Open]")
        await user.type("march\r")
        await user.click("0.25")
        await user.type("0.5")
        assert ROUTED in user.pane("output")
        await user.click("0.5")
        await user.type("0")
        assert "-X 00.5" in user.pane("command")


@full_run_only
@pytest.mark.parametrize("size", SIZES)
async def test_a_file_is_chosen_by_mouse_and_is_never_saved_over(size, folder):
    async with student(size=size) as user:
        await show(user, "muskingum", TRANSLATION)
        await user.click("[Open]")
        await user.click("gauges/")
        await user.click("the [b]flood")
        await user.click("[ Open ]")
        assert ROUTED in user.pane("output")
        await user.click("File")
        assert "4 rows of 2 columns." in user.pane("files")
        await user.click("Table")
        await user.click("[ CSV ]")
        await user.type("gauges/the [b]flood of March.csv\r")
        await user.click("[ Replace ]")
        assert "is an input of this form" in user.pane("message")
        await user.type("\x15routed.csv\r")
        assert "\n2,20,37\n" in (folder.parent / "routed.csv").read_text(encoding="utf-8")
        assert (folder / "the [b]flood of March.csv").read_text() == FLOOD


@full_run_only
async def test_pasted_rows_stand_for_a_file_and_are_not_lost_without_a_question(folder):
    async with student() as user:
        await show(user, "muskingum", TRANSLATION)
        await go_to(user, "Inflow file")
        await user.paste(FLOOD.replace(",", "\t").replace("\n", "\r"))
        assert "(pasted)" in user.pane("form")
        assert ROUTED in user.pane("output")
        await user.press(keys.BACK)
        assert "The rows that you pasted are not in a file." in user.screen
        await user.press("enter", keys.CHECK_WORKING)
        await user.type("rows.csv\r")
        assert "37" in (folder.parent / "rows.csv").read_text()
        assert "Homework: muskingum" in user.screen


@full_run_only
async def test_a_file_that_never_ends_is_refused(folder):
    os.mkfifo(folder / "pipe")
    async with student() as user:
        await show(user, "muskingum")
        await fill(user, "Inflow file", "gauges/pipe")
        assert "not an ordinary file" in user.pane("form")
        await user.type("\r")
        assert "not an ordinary file" in user.pane("preview")
