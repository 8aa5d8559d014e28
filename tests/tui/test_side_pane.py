"""The sketch, the graphs, the hand table and the notes beside a lesson."""

import asyncio

from tests.sampling import full_run_only
from tests.tui.student import ESCAPE, FIGURE, LEFT, student
from tests.tui.test_lesson import TO_THE_CHOICE, TO_THE_TRIAL
from tutor.tui import keys

# The routing coefficients for K = 10 h, X = 0.15 and a step of 6 h.
TO_THE_TABLE = "3/23\r9/23\r11/23\r"


@full_run_only
async def test_a_table_is_filled_in_place_and_stays_in_view():
    async with student("flood-warning") as user:
        await user.type(TO_THE_TABLE)
        assert "0 40 40 6 130 ? 12 310 18" in user.pane("table")
        await user.type("51.")
        assert "6 130 51. 12" in user.pane("table")
        await user.type("74\r116\r208\r")
        assert "step 7 of 7" in user.rows[0]
        assert "6 130 51.74 12 310 116" in user.pane("table")
        assert "51.74" in user.pane("side")


@full_run_only
async def test_a_window_with_no_side_pane_has_the_table_above_its_question():
    async with student("flood-warning", size=(56, 30)) as user:
        await user.type(TO_THE_TABLE)
        assert "6 130 ? 12 310 18 240 24 140 30 70" in user.pane("steps")


@full_run_only
async def test_the_tabs_turn_to_what_the_step_needs_and_by_hand():
    async with student("sluice-gate") as user:
        assert "y2 = ?" in user.pane("side")
        await user.type(TO_THE_TRIAL)
        assert "E (m)" in user.pane("side")
        await user.click("Sketch")
        assert "y2 = ?" in user.pane("side")
        await user.type("0.4\r")  # typed while the tabs have the focus
        assert "yours" in user.pane("side")
        await user.press("tab", "right")
        assert "The idea" in user.pane("side")
        await user.command("Next tab of the side pane")
        assert "y2 = ?" in user.pane("side")


@full_run_only
async def test_a_large_window_shows_everything_together_and_a_small_one_tabs():
    async with student("flood-warning", size=(140, 40)) as user:
        await user.type(TO_THE_TABLE)
        for words in ("─ Sketch", "Q (m³/s)", "6 130 ?", "The idea", "outflow at 6 h?"):
            assert words in user.screen
        await user.resize(80, 24)
        assert "Sketch Graph Table Notes" in user.pane("side")
        assert "The idea" not in user.screen


@full_run_only
async def test_every_figure_can_be_seen_at_full_size():
    async with student("sluice-gate") as user:
        await user.type(TO_THE_CHOICE + FIGURE)
        assert "E (m)" in user.pane("figure")
        await user.type(LEFT)
        assert "Figure 1 of 2" in user.rows[0]
        assert "y2 = ?" in user.pane("figure")
        await user.type(FIGURE)
        assert "y2 = ?" in user.pane("side")


@full_run_only
async def test_a_bore_steps_plays_and_pauses_by_key_and_by_mouse():
    async with student("tidal-bore") as user:
        view = user.app.screen.side.sketch
        duration = view.figure.motion.duration
        await user.type("<" * 12)
        start = user.pane("sketch")
        assert "t = 0 s" in start
        await user.click("[ > ]")
        assert f"t = {duration / 12:g} s" in user.pane("sketch")
        await user.type(FIGURE + "<" + ESCAPE)
        assert user.pane("sketch") == start
        user.send("\x12")
        await user.until(lambda: "[ Pause ]" in user.screen and view.figure.motion.time > 0)
        await user.press(keys.PLAY)
        paused = user.rows
        await asyncio.sleep(0.3)
        assert user.rows == paused
        assert "^R Play" in user.screen
        await user.type(">" * 12 + "<")
        await user.click("[ Play ]")
        await user.until(lambda: view.figure.motion.time == duration and not view.playing)
        await user.settle()
        assert "[ Play ]" in user.screen
