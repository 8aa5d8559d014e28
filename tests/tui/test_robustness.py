from tests import sampling
from tests.sampling import full_run_only
from tests.tui.student import ESCAPE, FIGURE, HINT, OWN, VIEW, student

HOSTILE = ["9^9^9", "[/", "[bold]x[/bold]", "\x1b[2J\x07", "界" * 90, "1" * 100_000, "12\n500"]


@full_run_only
async def test_nothing_pasted_as_an_answer_is_misread():
    async with student("sluice-gate") as user:
        for text in [*HOSTILE, "3\t000", "3" + " " * 100_000 + "x", "3" + " +0" * 1000]:
            await user.paste(text)
            await user.type("\r")
            assert "Unreadable:" in user.pane("steps"), text[:20]
        assert "go on anyway" not in user.screen
        await user.paste(" 3\r\n")
        await user.type("\r")
        assert "1. correct" in user.pane("steps")


@full_run_only
async def test_forms_and_search_take_hostile_text():
    async with student("sluice-gate") as user:
        for keys, pane, words in (
            (OWN, "message", "Not yet:"),
            (ESCAPE * 2 + "uniform\r", "output", "Not yet:"),
            (ESCAPE, "list", "Nothing matches"),
        ):
            await user.type(keys)
            for text in sampling.sample(HOSTILE[:-1], 3):
                user.send("\x05\x15")
                await user.paste(text)
                assert user.pane(pane).startswith(words), text[:20]


async def test_a_paste_that_the_terminal_does_not_mark_runs_no_commands():
    async with student("sluice-gate") as user:
        await user.type("3\rwhy? \x14\t" * 200)
        assert "step 1 of 6" in user.rows[0]
        assert "Hint" not in user.screen
        await user.type("\r")
        assert "too long" in user.pane("steps")


async def test_wide_characters_cut_off_no_words():
    async with student("sluice-gate") as user:
        await user.type("界" * 15 + "\r")
        assert "界" * 15 + "'." in user.pane("steps").replace(" ", "")


@full_run_only
async def test_ascii_mode_shows_nothing_else():
    async with student(glyphs="ascii") as user:
        for keys, words in (
            ("\t\t", "Search:"),
            ("sluice-gate\r3\r" + HINT, "Q = 12 m^3/s"),
            ("é界\r", "yc (m) = ???"),
            (FIGURE, "The gate"),
            (ESCAPE + OWN, "Q (m^3/s)"),
            ("?", "Help"),
            (ESCAPE * 3 + "uniform\r", "9.81 m/s^2"),
            (VIEW, "^T table"),
        ):
            await user.type(keys)
            assert words in user.screen
            assert user.screen.isascii()


async def test_blocks_mode_has_no_braille():
    async with student("sluice-gate", glyphs="blocks") as user:
        drawn = set(user.pane("figure"))
        assert drawn & set("▀▁▂▃▄▅▆▇")
        assert not any("\u2800" <= character <= "\u28ff" for character in drawn)


@full_run_only
async def test_every_screen_survives_any_size():
    async with student("sluice-gate") as user:
        for keys in ("1\r", FIGURE, ESCAPE + OWN, ESCAPE * 2, "uniform\r"):
            await user.type(keys)
            before = user.rows
            for size in ((1, 1), (7, 5), (80, 24)):
                await user.resize(*size)
            assert user.rows == before


async def test_a_large_window_goes_to_the_figure():
    async with student("sluice-gate") as user:
        await user.resize(200, 50)
        left, right = (max(row.find(text) for row in user.rows) for text in ("──→", "y2 = ?"))
        assert right - left > 80
        assert "What is the discharge per metre of width?" in "\n".join(user.rows)
