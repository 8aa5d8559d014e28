"""Sheets of working in the progress store."""

import random
from contextlib import ExitStack, closing

import pytest

from tests.course.locking import locked
from tutor.course.progress import database
from tutor.course.progress.attempts import Progress
from tutor.course.progress.database import default_path
from tutor.errors import InputError

LINES = ("", "# Problem 3", "jump -Q 20 -b 5 -y 0.6", "q = Q/b = 4")


@pytest.fixture
def window(monkeypatch):
    monkeypatch.setattr(database, "_LOCK_TIMEOUT", 0.0)
    with ExitStack() as stack:
        yield lambda: stack.enter_context(closing(Progress()))


def contents(progress):
    sheets = progress.sheets
    return {each.name: sheets.load(each.name).lines for each in sheets.summaries()}


def test_every_change_is_saved_and_listed(window):
    sheet = window().sheets.open("Set 4")
    assert window().sheets.summaries() == []
    for lines in (LINES[:2], ("x\udce9\0\n",), (), LINES):
        assert sheet.save(lines) == ""
        assert contents(window()) == {"Set 4": lines}
    window().sheets.open("Set 5").save(LINES[2:])
    listed = [(each.name, each.line_count, each.heading) for each in window().sheets.summaries()]
    assert listed == [("Set 5", 2, LINES[2]), ("Set 4", 4, "Problem 3")]


@pytest.mark.parametrize(
    "name", ["水理学 Łódź", "'; DROP TABLE sheets; --", '../a\\"b"%', "x" * 80]
)
def test_a_name_is_any_text(window, name):
    window().sheets.open(name).save(LINES)
    assert contents(window()) == {name: LINES}


def test_names_that_look_alike_are_one_name(window):
    window().sheets.open(" U\u0308bung \t1").save(LINES)
    assert window().sheets.load("Übung 1").lines == LINES


@pytest.mark.parametrize(
    ("name", "reason"),
    [(" ", "needs a name"), ("x" * 81, "at most 80"), ("a\x1b", "shown"), ("a\udce9", "shown")],
)
def test_a_bad_name_is_refused(window, name, reason):
    with pytest.raises(InputError, match=reason):
        window().sheets.open(name)


def test_renaming_never_replaces_a_sheet(window):
    sheets = window().sheets
    first = sheets.open(sheets.free_name())
    first.save(["a"])
    sheets.open(sheets.free_name()).save(["b"])
    with pytest.raises(InputError, match="already"):
        first.rename("Sheet 2")
    first.rename("Weirs")
    assert first.save(["a", "c"]) == ""
    sheets.rename("Sheet 2", "Gates")
    assert contents(window()) == {"Weirs": ("a", "c"), "Gates": ("b",)}
    with pytest.raises(InputError, match="Did you mean Weirs"):
        sheets.load("Weir")


def test_deleting_can_be_undone_even_if_the_name_has_been_taken(window):
    window().sheets.open("A").save(["old"])
    window().sheets.delete("A")
    assert contents(window()) == {}
    assert [each.name for each in window().sheets.summaries(deleted=True)] == ["A"]
    window().sheets.open("A").save(["new"])
    assert window().sheets.restore("A") == "A (2)"
    assert contents(window()) == {"A": ("new",), "A (2)": ("old",)}
    with pytest.raises(InputError, match="has been deleted"):
        window().sheets.restore("A")


def test_the_second_window_to_save_goes_on_in_a_copy(window):
    window().sheets.open("A").save(["a"])
    one, other = window().sheets.load("A"), window().sheets.load("A")
    assert one.save(["a", "b"]) == ""
    assert "'A (2)'" in other.save(["a", "c"])
    assert other.save(["a", "c", "d"]) == one.save(["b"]) == ""
    assert contents(window()) == {"A": ("b",), "A (2)": ("a", "c", "d")}


def test_no_line_is_lost_whatever_three_windows_do(window):
    chance, stores = random.Random(3), [window().sheets for _ in range(3)]
    sheets = [store.open("A") for store in stores]
    for number in range(60):
        index = chance.randrange(3)
        names = [each.name for each in stores[index].summaries()]
        if names and number % 7 == 0:
            stores[index].delete(chance.choice(names))
        elif names and number % 5 == 0:
            stores[index].rename(chance.choice(names), f"Renamed {number}")
        elif names and number % 2:
            sheets[index] = stores[index].load(chance.choice(names))
        sheets[index].save([*sheets[index].lines, str(number)])
    for each in stores[0].summaries(deleted=True):
        stores[0].restore(each.name)
    kept = {int(line) for lines in contents(window()).values() for line in lines}
    assert kept == set(range(60))


@pytest.mark.parametrize("kind", ["IMMEDIATE", "EXCLUSIVE"])
def test_lines_written_under_a_lock_arrive_in_the_next_run(window, kind):
    window().sheets.open("A").save(["a"])
    with locked(kind), closing(Progress()) as progress:
        sheet = progress.sheets.open("A")
        for line in "bc":
            sheet.save([*sheet.lines, line])
        assert "locked" in progress.warning
    if kind == "IMMEDIATE":
        assert contents(window()) == {"A": ("a", "b", "c")}
    else:  # the earlier lines could not be read
        assert contents(window()) == {"A": ("a",), "A (2)": ("b", "c")}


def test_a_read_only_store_warns_and_takes_the_lines_once_it_can(window):
    window().sheets.open("A").save(["a"])
    default_path().chmod(0o444)
    progress = window()
    progress.sheets.load("A").save(["a", "b"])
    assert "read-only" in progress.warning
    assert (contents(progress), contents(window())) == ({"A": ("a", "b")}, {"A": ("a",)})
    default_path().chmod(0o644)
    progress.database.erase()  # which keeps homework, even if it has yet to be written
    assert contents(window()) == {"A": ("a", "b")}
