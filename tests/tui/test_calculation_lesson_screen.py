"""A calculator's inputs, worked as a lesson."""

from tests.tui.student import ESCAPE, OWN, student
from tutor.topics.catalogue import load_calculation
from tutor.tui.screens.calculator import CalculatorScreen

LEARN = NOTES = "\x0c"


async def open_calculator(user, name, **texts):
    session = user.app.screen.session
    user.app.push_screen(CalculatorScreen(session, load_calculation(name), texts))
    await user.settle()


async def test_a_form_opens_as_a_lesson_whose_figure_grows():
    async with student() as user:
        await open_calculator(user, "jump", discharge="20", width="5", depth="0.6")
        await user.type(LEARN)
        assert "y2 = ?" in user.screen
        assert "2.05" not in user.screen
        assert "new numbers" not in user.screen
        await user.type("3\r6.667\r2.75\r2.05\r")
        assert "4. correct y2 = 2.05 m" in user.screen
        assert "y2 = ?" not in user.screen
        await user.type(NOTES)
        assert "Hydraulic jumps" in user.screen
        await user.type(f"{ESCAPE}{OWN}30\r")
        assert "Q = 30 m³/s" in user.screen
        await user.type(ESCAPE)
        assert "thalweg jump" in user.rows[0]


async def test_a_form_that_makes_no_lesson_says_why():
    async with student() as user:
        await open_calculator(user, "manning", search="concrete")
        await user.type(LEARN)
        assert "nothing to work out" in user.screen
