from tests.sampling import full_run_only
from tests.tui.student import ESCAPE, student
from tutor.tui import keys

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
        for opening in (keys.OWN_NUMBERS, keys.SHOW_NOTES, keys.SHOW_LEARN, keys.PALETTE):
            await user.press(opening)
            for text in HOSTILE:
                user.send("\x15")
                await user.paste(text)
                assert "Internal error" not in user.screen, text[:20]
                if text.startswith("["):
                    assert text in user.screen


@full_run_only
async def test_a_paste_that_the_terminal_does_not_mark_runs_no_commands():
    async with student("sluice-gate") as user:
        await user.type("3\rwhy? \x14\t" * 200)
        assert "step 1 of 6" in user.rows[0]
        assert "hint" not in user.pane("feedback").lower()
        await user.type("\r")
        assert "too long" in user.pane("steps")


async def test_wide_characters_cut_off_no_words():
    async with student("sluice-gate") as user:
        await user.type("界" * 15 + "\r")
        assert "界" * 15 + "'." in user.pane("steps").replace(" ", "")


@full_run_only
async def test_ascii_mode_shows_nothing_else():
    async with student(glyphs="ascii") as user:
        for typed, key, words in (
            ("", keys.PALETTE, "+= Commands ="),
            (ESCAPE + "sluice-gate\r3\r", keys.HINT, "Q = 12 m^3/s"),
            ("界界", "end", "yc (m) = ????"),
            ("", keys.FIGURE, "The gate"),
            (ESCAPE, keys.OWN_NUMBERS, "m^3/s"),
            ("", keys.HELP, "Keys on"),
            ("", keys.SHOW_NOTES, "The idea"),
            ("", keys.SHOW_HOMEWORK, "sheet"),
            ("", keys.SHOW_CALCULATE, "Calculations"),
            ("uniform\r", "tab", "Normal depth"),
        ):
            if typed:
                await user.type(typed)
            await user.press(key)
            assert words in user.screen
            assert user.screen.isascii()


async def test_blocks_mode_has_no_braille():
    async with student("sluice-gate", glyphs="blocks") as user:
        drawn = set(user.pane("sketch"))
        assert drawn & set("▀▁▂▃▄▅▆▇")
        assert not any("\u2800" <= character <= "\u28ff" for character in drawn)


@full_run_only
async def test_every_screen_survives_any_size():
    async with student("sluice-gate") as user:
        for key in (
            *("1", keys.FIGURE, keys.BACK, keys.OWN_NUMBERS, keys.SHOW_PROGRESS),
            *(keys.SHOW_NOTES, keys.SHOW_LEARN, keys.HELP, keys.PALETTE),
        ):
            await user.press(key)
            before = user.rows
            for size in ((1, 1), (7, 5), (80, 24)):
                await user.resize(*size)
            assert user.rows == before


@full_run_only
async def test_a_large_window_goes_to_the_figure():
    async with student("sluice-gate") as user:
        await user.resize(200, 50)
        left, right = (max(row.find(text) for row in user.rows) for text in ("──→", "y2 = ?"))
        assert right - left > 80
        assert "What is the discharge per metre of width?" in "\n".join(user.rows)


@full_run_only
async def test_a_small_window_works_and_a_tiny_one_says_so():
    async with student(size=(50, 14)) as user:
        await user.press(keys.SHOW_PROGRESS)
        assert "Mastery" in user.screen
        await user.resize(30, 8)
        assert "Too small" in user.rows[0]
        await user.resize(80, 24)
        assert "Progress" in user.rows[0]
