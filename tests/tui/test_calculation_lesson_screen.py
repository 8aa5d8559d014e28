"""A calculator's inputs, worked as a lesson."""

from tests.sampling import full_run_only
from tests.tui.calculator_user import show
from tests.tui.student import student
from tutor.tui import keys


@full_run_only
async def test_a_form_opens_as_a_lesson_whose_figure_grows():
    async with student() as user:
        await show(user, "jump", {"discharge": "20", "width": "5", "depth": "0.6"})
        await user.press(keys.GUIDED)
        assert "y2 = ?" in user.screen
        assert "2.05" not in user.screen
        assert "New numbers" not in user.screen
        await user.type("3\r6.667\r2.75\r2.05\r")
        assert "y2 = 2.05 m" in user.screen
        assert "y2 = ?" not in user.screen
        await user.press(keys.NOTES)
        assert "Hydraulic jumps" in user.screen
        await user.press(keys.BACK, keys.OWN_NUMBERS)
        await user.type("30\r")
        assert "Q = 30 m³/s" in user.screen
        await user.press(keys.BACK)
        assert "thalweg jump" in user.rows[0]


@full_run_only
async def test_a_form_that_makes_no_lesson_says_why():
    async with student() as user:
        await show(user, "manning", {"search": "concrete"})
        await user.press(keys.GUIDED)
        assert "nothing to work out" in user.screen
