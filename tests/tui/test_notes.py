from tests.sampling import full_run_only
from tests.tui.student import student
from tutor.tui import keys


@full_run_only
async def test_notes_open_from_a_step_look_up_symbols_and_keep_the_answer():
    async with student("spillway-apron") as user:
        await user.type("5.8")
        await user.press(keys.NOTES)
        assert "Hydraulic jumps" in user.pane("page")
        assert user.pane("text").startswith("The idea")
        await user.type("yt")
        assert user.pane("text").startswith("yt: Depth of the river yt: the tailwater depth")
        await user.press(keys.BACK, keys.NOTES, keys.NOTES, keys.OWN_NUMBERS)
        assert "thalweg jump -Q 18" in user.screen
        await user.press(keys.BACK, keys.BACK)
        assert user.pane("answer") == "5.8"


@full_run_only
async def test_the_notes_part_searches_only_the_notes_and_scrolls_by_pages():
    async with student() as user:
        await user.press(keys.SHOW_NOTES, "down")
        assert "Uniform flow" in user.pane("page")
        top = user.pane("text")
        await user.press(keys.PAGE_DOWN)
        assert user.pane("text") != top
        await user.type("muskingum traps")
        assert "Muskingum routing" in user.pane("page")
        assert user.pane("text").startswith("Traps")
