"""Homework and open problems on the full screen. The jump's y2 is 2.051 m."""

import threading

from tests.sampling import full_run_only
from tests.tui.student import DOWN, ERASE, ESCAPE, HINT, NEW, OWN, UP, student
from tutor.course.workbook import workbook

HOMEWORK = NEW_PART = CHECK = "\x0b"
ADD_ABOVE, DELETE, RENAME, NAMES, SAVE = "\x01", "\x04", "\x05", "\x0c", "\x17"
ON_MY_OWN = GUIDED = "\x19"
UNDO = "\x1a"
JUMP = "jump -Q 20 -b 5 -y 0.6"
NEW_SHEET = f"{HOMEWORK}\r"


def stored(user, name="Sheet 1"):
    return list(user.app.screen.session.progress.sheets.load(name).lines)


async def test_a_first_time_user_finds_a_sheet_and_it_is_there_the_next_time():
    async with student() as user:
        assert "Ctrl+K checks your own homework" in user.screen
        await user.type(NEW_SHEET)
        assert f"{JUMP} the situation and its givens" in user.pane("lines")
        await user.type(f"{JUMP}\rq = Q/b = 4\rFr1 > 1\ry2 = 9\ry2 = 8\r")
        assert "Fr1 > 1 Correct" in user.pane("lines")
        assert "y2 = 8 Wrong:" in user.pane("lines")
        assert "Given: Q = 20 m³/s, b = 5 m, y1 = 0.6 m" in user.pane("known")
        assert "q = 4 m²/s, y2 = 8 m (wrong) Still to find: y2" in user.pane("known")
        assert "Would you like a hint?" in user.pane("notice")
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
        assert "This part is finished." in user.pane("known")
        assert "y2 = ?" not in user.pane("figure")


@full_run_only
async def test_earlier_lines_are_edited_inserted_and_deleted_with_undo():
    formula = "y2 = y1/2*(sqrt(1+8*Fr1^2)-1) = 2.263"
    async with student() as user:
        await user.type(NEW_SHEET)
        await user.paste(f"{JUMP}\r\nFr1 = 3\r\n{formula}\r\n")
        assert "Carried:" in user.pane("lines")
        assert "Look at line 2." in user.pane("notice")
        await user.type(f"half done{UP}{UP}")
        assert "2> Fr1 = 3" in user.pane("lines")
        assert "Edit line 2: Fr1 = 3" in user.screen
        await user.type("\x7f2.748\r")
        assert "The verdict has changed on line 3." in user.pane("notice")
        assert "> half done" in user.screen
        await user.type(f"{UP}{UP}{ADD_ABOVE}q = 4\r{UP}{DELETE}")
        assert stored(user) == [JUMP, "q = 4", "Fr1 = 2.748"]
        await user.type(f"{UP}999{ESCAPE}{UNDO * 3}")
        assert stored(user) == [JUMP, "Fr1 = 3", formula]
        assert "Carried:" in user.pane("lines")


async def test_typing_goes_on_while_a_part_opens_and_lines_keep_their_order(monkeypatch):
    release, open_part = threading.Event(), workbook.open_part

    def slow(*arguments):
        release.wait(30)
        return open_part(*arguments)

    monkeypatch.setattr(workbook, "open_part", slow)
    async with student() as user:
        await user.type(NEW_SHEET)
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
        assert "A field may use your earlier names: y2." in user.screen
        form = user.app.screen.form
        for name, text in (("discharge", "10*y2"), ("width", "-5")):
            form.go_to(name)
            await user.type(text)
        await user.type(CHECK)
        assert "Not yet:" in user.pane("output")
        await user.type(f"{ERASE}5{HINT}")
        assert "Given: Q = 20.5 m³/s, b = 5 m Still to find: yc" in user.pane("output")
        assert "1.19" not in user.screen  # yc = (4.1²/9.81)^(1/3) = 1.197 m
        await user.type(f"{CHECK}yc = 1.197\r")
        assert "This part is finished." in user.pane("known")
        await user.type(f"{OWN}30{CHECK}")
        assert stored(user)[2:] == ["critical -Q 30 -b 5", "yc = 1.197"]
        assert "(wrong)" in user.pane("known")


@full_run_only
async def test_a_calculator_opens_a_sheet_with_its_inputs():
    async with student(system="us") as user:
        await user.type(f"jump\r{CHECK}")
        assert "Homework: jump 1" in user.rows[0]
        assert "US units" in user.rows[0]
        assert "ft³/s" in user.pane("known")
        await user.type(f"# mine\r{ESCAPE}{CHECK}")
        assert stored(user, "jump 1")[1:] == ["# mine"]
        assert "# mine" in user.pane("lines")


@full_run_only
async def test_sheets_are_renamed_deleted_restored_imported_and_exported(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "week 2.txt").write_text(f"{JUMP}\nq = 4\n")
    (tmp_path / "week-2.md").write_text("mine")
    async with student(glyphs="ascii") as user:
        await user.type(f"{NEW_SHEET}# [b]x[/] [/\r{ESCAPE}{RENAME}[/red] one\r")
        assert "> [/red] one 1 line" in user.pane("menu")
        assert "[b]x[/] [/" in user.pane("menu")
        await user.type(DELETE)
        assert "one" not in user.pane("menu").replace("empty one", "")
        await user.type(f"{UNDO}{UP}\rweek 2.txt\r")
        assert "> week 2 2 lines" in user.pane("menu")
        await user.type(f"{SAVE}\r")
        assert "is there already" in user.screen
        assert (tmp_path / "week-2.md").read_text() == "mine"
        await user.type(f"\r\r{DOWN}\r")
        assert "`q = 4` **Correct" in (tmp_path / "week-2.md").read_text("utf-8")
        assert "1 # [b]x[/] [/" in user.pane("lines")
        assert user.screen.isascii()


@full_run_only
async def test_a_larger_screen_shows_what_each_value_means():
    async with student(size=(130, 38)) as user:
        await user.type(f"{NEW_SHEET}{JUMP}\rFr1 = 3\r")
        assert "Fr1 = 3 (wrong) the Froude number upstream" in user.pane("table")
        await user.resize(50, 16)
        assert "Fr1 = 3 (wrong)" in user.pane("known")


@full_run_only
async def test_a_problem_is_worked_open_from_the_home_screen():
    async with student() as user:
        await user.type(f"sluice-gate{ON_MY_OWN}q = 3\r{UP * 3}")
        assert "on my own" in user.rows[0]
        assert "How far should the gate be raised?" in user.pane("statement")
        assert "Edit line 2:" in user.screen
        await user.type(ESCAPE * 2)
        assert "easy on my own" in user.screen or "medium on my own" in user.screen
        await user.type("\ra = 0.830\r")
        assert "made of concrete" in user.pane("lines")
        assert "Solved on your own and unaided" in user.pane("lines")
        await user.type(NEW)
        assert "variant 1, on my own" in user.rows[0]
        await user.type(f"{OWN}10\r")
        assert "own numbers, on my own" in user.rows[0]
        await user.type(ESCAPE)
        assert "done unaided" in user.screen


@full_run_only
async def test_one_key_goes_between_guided_and_open_work():
    async with student("sluice-gate") as user:
        await user.type(f"{ON_MY_OWN}q = 3\r")
        assert "What is the discharge per metre" not in user.screen
        await user.type(GUIDED)
        assert "What is the discharge per metre" in user.pane("steps")
        await user.type(ON_MY_OWN)
        assert "q = 3 Correct" in user.pane("lines")
        assert "After the guided steps" in user.pane("notice")
    async with student() as user:
        assert "q = 3 Correct" in user.pane("lines")


@full_run_only
async def test_rows_pasted_into_a_form_are_saved_for_the_sheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with student() as user:
        await user.type(f"{NEW_SHEET}{NEW_PART}critical\r16")
        user.app.screen.form.go_to("section")
        await user.paste("0\t3\n0\t0\n4\t0\n4\t3\n")
        assert "Ctrl+K saves one" in user.pane("output")
        await user.type(f"{CHECK}\r\r{CHECK}yc = 1.177\r")
        assert stored(user)[0].endswith(f"{tmp_path.as_posix()}/section.csv")
        assert "This part is finished." in user.pane("known")


@full_run_only
async def test_practice_goes_from_a_lesson_to_an_open_problem_and_back(monkeypatch):
    is_open = iter([False, True, False])
    monkeypatch.setattr("tutor.course.progress.practice._lacks_open_work", lambda _: next(is_open))
    async with student() as user:
        for title in ("step 1 of", "on my own", "step 1 of"):
            await user.type("\t" if "Practice." in user.screen else "\x10")
            assert title in user.rows[0]
            assert len(user.app.screen_stack) == 2
