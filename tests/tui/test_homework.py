"""Homework and open problems on the full screen. The jump's y2 is 2.051 m."""

import threading

import pytest

from tests.sampling import full_run_only
from tests.tui.student import DOWN, ERASE, ESCAPE, HINT, NEW, OWN, UP, student
from tutor.course.workbook import workbook
from tutor.tui import keys

HOMEWORK = NEW_PART = START = "\x0b"
INSERT, DELETE, RENAME, NAMES, SAVE = "\x01", "\x04", "\x05", "\x0c", "\x13"
GUIDED, NEXT, ON_MY_OWN, UNDO = "\x02", "\x18", "\x19", "\x1a"
JUMP = "jump -Q 20 -b 5 -y 0.6"
NEW_SHEET = HOMEWORK * 2
LARGE = (140, 40)
SIZES = [(80, 24), LARGE]


def stored(user, name="Sheet 1"):
    return list(user.app.session.progress.sheets.load(name).lines)


def known(user):
    return user.pane("table" if user.app.size == LARGE else "known")


async def fill(user, **texts):
    for name, text in texts.items():
        user.app.screen.form.focus_row(name)
        await user.type(ERASE + text)


async def test_a_sheet_is_marked_as_it_is_typed_and_is_there_the_next_time():
    async with student() as user:
        await user.type(NEW_SHEET)
        assert f"{JUMP} the situation and its givens" in user.pane("lines")
        await user.type(f"{JUMP}\rq = Q/b = 4\rFr1 > 1\ry2 = 9\ry2 = 8\r")
        assert "Fr1 > 1 Correct" in user.pane("lines")
        assert "y2 = 8 Wrong:" in user.pane("lines")
        assert "Given: Q = 20 m³/s, b = 5 m, y1 = 0.6 m" in known(user)
        assert "q = 4 m²/s, y2 = 8 m (wrong) Still to find: y2" in known(user)
        assert "Would you like a hint?" in user.pane("notice-bar")
        await user.type(f"y2 = {HINT}")
        assert "6 ? Noted: Hint 1 of" in user.pane("lines")
        assert "y2 = ?" in user.pane("figure")
        assert "2.05" not in user.screen
        await user.type(f"?\r{NAMES}")
        assert "y2 the depth downstream of the jump" in user.screen
        assert "2.05" not in user.screen
    async with student() as user:
        assert "Homework: Sheet 1" in user.rows[0]
        assert stored(user)[-1] == "y2 = ?"
        await user.type("y2 = 2.05\r")
        assert "This part is finished." in known(user)
        assert "y2 = 2.05" in user.pane("figure")


@full_run_only
@pytest.mark.parametrize("size", SIZES)
async def test_a_new_user_is_led_to_the_form_by_keys(size):
    async with student(size=size) as user:
        await user.press(keys.SHOW_HOMEWORK)
        assert "Mistake: y1 should be cubed" in user.pane("sheet-preview")
        await user.type("\r")
        assert "What is your problem about?" in user.screen
        await user.type("hydraulic jump\r\r")
        await user.type(f"{DOWN}{DOWN}\rrect\r{DOWN}5\r20\r0.6\r")
        assert "y2 = ?" in user.pane("sketch")
        assert "2.05" not in user.screen
        await user.type("\ry2 = 2.05\r")
        assert "2 y2 = 2.05 Correct. 3>" in user.pane("lines")
        assert stored(user) == [JUMP, "y2 = 2.05"]


@full_run_only
@pytest.mark.parametrize("size", SIZES)
async def test_a_new_user_is_led_to_the_form_by_mouse(size):
    async with student(size=size) as user:
        for words in ("Check my homework", "Check my homework", "Choose from a list"):
            await user.click(words)
        await user.type("jump")
        await user.click("Fill in its givens")
        await fill(user, width="5", side_slope="0", discharge="20", depth="0.6")
        await user.click("[ Start working")
        assert "[ New part ] [ Names ]" in user.screen
        await user.click("[ Hint")
        await user.type("y2 = 3")
        await user.click("[ Check")
        await user.click("y2 = 3")
        assert "Editing line 3" in user.screen
        await user.type("\x7f2.05")
        await user.click("[ Check")
        assert "This part is finished." in known(user)
        await user.click("Hint 1 of")
        await user.click("[ Delete")
        assert stored(user)[1:] == ["y2 = 2.05"]
        await user.click("[ Undo")
        assert stored(user)[1:] == ["?", "y2 = 2.05"]
        await user.click("Esc Back")
        assert "y2 = 2.05 Correct" in user.pane("sheet-preview")
        await user.click("[ Open")
        assert "Homework: Sheet 1" in user.rows[0]


@full_run_only
async def test_earlier_lines_are_edited_inserted_and_deleted_with_undo():
    formula = "y2 = y1/2*(sqrt(1+8*Fr1^2)-1) = 2.263"
    async with student() as user:
        await user.type(NEW_SHEET)
        await user.paste(f"{JUMP}\r\nFr1 = 3\r\n{formula}\r\n")
        assert "Carried:" in user.pane("lines")
        assert "Look at line 2." in user.pane("notice-bar")
        await user.type(f"half done{UP}{UP}")
        assert "2> Fr1 = 3" in user.pane("lines")
        assert "Editing line 2" in user.screen
        await user.type("\x7f2.748\r")
        assert "The verdict has changed on line 3." in user.pane("notice-bar")
        assert "4> half done" in user.screen
        await user.type(f"{UP}{UP}{INSERT}q = 4\r{UP}{DELETE}")
        assert stored(user) == [JUMP, "q = 4", "Fr1 = 2.748"]
        await user.type(f"{UP}999{ESCAPE}{UNDO * 3}")
        assert stored(user) == [JUMP, "Fr1 = 3", formula]
        assert "Carried:" in user.pane("lines")


@full_run_only
async def test_a_change_that_was_not_entered_is_not_lost_without_asking():
    async with student() as user:
        await user.type(f"{NEW_SHEET}{JUMP}\rq = 4\r{UP}.01{DOWN}Fr1 = 2.75\r{ESCAPE}")
        assert "A change to an earlier line has not been entered." in user.screen
        await user.type(f"{ESCAPE}{UP}{UP}\r{ESCAPE}")
        assert stored(user) == [JUMP, "q = 4.01", "Fr1 = 2.75"]
        assert "Your sheets" in user.screen


@full_run_only
async def test_the_line_at_the_cursor_stays_in_view_on_a_long_sheet():
    async with student() as user:
        await user.type(NEW_SHEET)
        await user.paste("\n".join([JUMP, *(f"own{n} = {n + 100}" for n in range(2, 31))]))
        assert "31>" in user.pane("lines")
        await user.type(UP * 15)
        assert "16> own16 = 116" in user.pane("lines")
        await user.type("1\r")
        assert "16 own16 = 1161" in user.pane("lines")
        await user.type("q")
        assert "31> q" in user.pane("lines")


@full_run_only
@pytest.mark.parametrize("edits", [False, True])
async def test_typing_goes_on_while_lines_are_marked_and_they_keep_their_order(monkeypatch, edits):
    release, open_part = threading.Event(), workbook.open_part

    def slow(*arguments):
        release.wait(30)
        return open_part(*arguments)

    async with student() as user:
        await user.type(NEW_SHEET + (f"jump -Q 9 -b 5 -y 0.3\r{UP}{ERASE}" if edits else ""))
        monkeypatch.setattr(workbook, "open_part", slow)
        user.send(f"{JUMP}\rq = 4\rFr1 = 2.75\r")
        await user.until(lambda: "> q = 4" in user.screen and "Checking..." in user.screen)
        release.set()
        await user.settle()
        assert stored(user) == [JUMP, "q = 4", "Fr1 = 2.75"]
        assert "Checking" not in user.screen


@full_run_only
async def test_a_form_sets_up_a_part_and_hides_its_results():
    async with student() as user:
        await user.type(f"{NEW_SHEET}{JUMP}\ry2 = 2.05\r{NEW_PART}critical\r")
        assert "A field may use your earlier names: y2." in user.pane("output")
        await fill(user, discharge="10*y2", side_slope="0", width="-5")
        await user.type(START)
        assert "Not yet:" in user.pane("output")
        await fill(user, width="5")
        assert "Given: Q = 20.5 m³/s, b = 5 m" in user.pane("output")
        assert "Still to find: yc" in user.pane("output")
        assert "1.19" not in user.screen  # yc = (4.1²/9.81)^(1/3) = 1.197 m
        await user.type(f"{START}yc = 1.197\r")
        assert "This part is finished." in known(user)
        await user.type(OWN)
        await fill(user, discharge="30")
        await user.type(START)
        assert stored(user)[2].startswith("critical -Q 30 -b 5")
        assert stored(user)[3:] == ["yc = 1.197"]
        assert "(wrong)" in known(user)


@full_run_only
async def test_a_calculator_opens_a_sheet_with_its_inputs():
    async with student(system="us") as user:
        await user.press(keys.SHOW_CALCULATE)
        await user.type(f"jump\r{START}")
        assert "Homework: jump 1" in user.rows[0]
        assert "US units" in user.rows[0]
        assert "ft³/s" in known(user)
        await user.type(f"# mine\r{ESCAPE}{START}")
        assert stored(user, "jump 1")[1:] == ["# mine"]
        assert "# mine" in user.pane("lines")


@full_run_only
async def test_sheets_are_renamed_deleted_restored_imported_and_exported(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "week 2.txt").write_text(f"{JUMP}\nq = 4\n")
    (tmp_path / "week-2.md").write_text("mine")
    async with student(glyphs="ascii") as user:
        await user.type(f"{NEW_SHEET}# [b]x[/] [/\r{ESCAPE}{RENAME}[/red] one\r")
        assert "[/red] one 1" in user.pane("sheet-list")
        assert "[b]x[/] [/" in user.pane("sheet-preview")
        await user.type(DELETE)
        assert "Check my homework" in user.screen
        await user.type(UNDO)
        await user.click("[ Import")
        await user.type("week 2")
        assert "q = 4" in user.pane("preview")
        await user.type("\r")
        assert "week 2 2" in user.pane("sheet-list")
        await user.type(f"{SAVE}\r")
        assert "is there already" in user.screen
        assert (tmp_path / "week-2.md").read_text() == "mine"
        await user.click("[ Replace")
        assert "`q = 4` **Correct" in (tmp_path / "week-2.md").read_text("utf-8")
        await user.command("import a file")
        await user.type("week 2\r")
        assert "rename that one first" in user.pane("notice-bar")
        await user.click("[/red] one")
        assert "[b]x[/] [/" in user.pane("sheet-preview")
        await user.type("red")
        assert "week 2" not in user.pane("sheet-list")
        await user.type("\r")
        assert "1 # [b]x[/] [/" in user.pane("lines")
        assert user.screen.isascii()


@full_run_only
async def test_a_large_window_shows_the_meanings_and_the_names_with_the_sketch():
    async with student(size=LARGE) as user:
        await user.type(f"{NEW_SHEET}{JUMP}\rFr1 = 3\r")
        assert "Fr1 = 3 (wrong) the Froude number upstream" in user.pane("table")
        assert "To find y2" in user.pane("names")
        assert "y2 = ?" in user.pane("figure")
        assert "2.05" not in user.screen
        await user.resize(50, 16)
        assert "Fr1 = 3 (wrong)" in user.pane("known")
        assert "3>" in user.pane("lines")


@full_run_only
async def test_a_problem_is_worked_open_from_the_home_screen():
    async with student() as user:
        await user.type(f"sluice-gate{ON_MY_OWN}q = 3\r{UP * 3}")
        assert "on my own" in user.rows[0]
        assert "How far should the gate be raised?" in user.pane("statement")
        assert "Editing line 2" in user.screen
        await user.type(ESCAPE * 2)
        assert "begun on my own" in user.screen
        await user.type("\ra = 0.830\r")
        assert "made of concrete" in user.pane("lines")
        assert "Solved on your own and unaided" in user.pane("lines")
        await user.type(NEW)
        assert "variant 1, on my own" in user.rows[0]
        await user.type(f"{OWN}10\r")
        assert "own numbers, on my own" in user.rows[0]
        await user.type(NEW)
        assert "Change to new numbers?" in user.screen
        await user.type(ESCAPE * 2)
        assert "solved unaided" in user.screen


@full_run_only
async def test_a_problem_goes_between_guided_and_open_work():
    async with student("sluice-gate") as user:
        await user.type(f"{ON_MY_OWN}q = 3\r")
        assert "What is the discharge per" not in user.screen
        await user.type(GUIDED)
        assert "What is the discharge per" in user.pane("steps")
        await user.type(ON_MY_OWN)
        assert "q = 3 Correct" in user.pane("lines")
        assert "After the guided steps" in user.pane("notice-bar")
    async with student() as user:
        assert "q = 3 Correct" in user.pane("lines")


@full_run_only
async def test_rows_pasted_into_a_form_are_saved_for_the_sheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with student() as user:
        await user.type(f"{NEW_SHEET}critical\r\r")
        await user.click("Trapezoid")
        await user.click("Surveyed")
        await fill(user, discharge="16", section="")
        await user.paste("0\t3\n0\t0\n4\t0\n4\t3\n")
        assert "Ctrl+K saves one" in user.pane("output")
        await user.type(f"{START}\ryc = 1.177\r")
        assert stored(user)[0].endswith(f"{tmp_path.as_posix()}/critical-section.csv")
        assert "This part is finished." in known(user)


@full_run_only
async def test_practice_goes_from_a_lesson_to_an_open_problem_and_back(monkeypatch):
    is_open = iter([False, True, False])
    monkeypatch.setattr("tutor.course.progress.practice._lacks_open_work", lambda _: next(is_open))
    async with student() as user:
        await user.click("[ Practice")
        for title in ("step 1 of", "on my own"):
            assert title in user.rows[0]
            assert "Practice." in user.screen
            await user.type(NEXT)
        assert "step 1 of" in user.rows[0]
        assert len(user.app.screen_stack) == 2
