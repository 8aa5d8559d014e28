"""Homework and open problems, as a dialogue and as commands. The jump's y2 is 2.051 m."""

import json

import pytest

from tests.cli.test_study import talk  # noqa: F401 (a fixture)
from tests.sampling import full_run_only

JUMP = "jump -Q 20 -b 5 -y 0.6"
GOAL = "a = 0.830"


@pytest.fixture
def say(talk):  # noqa: F811
    return talk


def texts(say, name):
    return [line["text"] for line in json.loads(say(f"homework {name} --json"))["lines"]]


def test_each_line_is_marked_and_the_bare_tutor_resumes_the_sheet(say):
    out = say("homework set1", JUMP, "q = Q/b = 4", "y2 = 9", "y2 = 8", "known", "?")
    assert "This sheet is empty" in out
    assert "Line 2: q = Q/b = 4 Correct" in out
    assert "Would you like a hint?" in out
    assert "Yours: q = 4 m²/s, y2 = 8 m (wrong) Still to find: y2" in out
    assert "Hint 1 of" in out
    assert "2.05" not in out
    out = say("", "y2 = 2.05", "menu")
    assert "Homework: set1" in out
    assert "Line 6: y2 = 2.05 Correct. This part is finished." in out
    assert "Homework: set1" not in say("")


def test_lines_are_edited_inserted_deleted_and_brought_back(say):
    out = say("homework s", JUMP, "q = 5", "edit 2", "q = 4", "insert 2 V1 = 6.667", "delete 9")
    assert "Line 2 is: q = 5" in out
    assert "There is no line 9." in out
    assert texts(say, "s") == [JUMP, "V1 = 6.667", "q = 4"]
    out = say("homework s", "delete 2", "delete 2", "undo", "undo", "undo", "delete 3")
    assert "There is nothing to undo." in out
    assert texts(say, "s") == [JUMP, "V1 = 6.667"]


def test_names_have_meanings_and_no_values(say):
    out = say("homework s", "names", JUMP, "names", "figure")
    assert "First name the situation" in out
    assert "Fr1 the Froude number upstream" in out
    for value in ("2.75", "2.748", "2.05"):
        assert value not in out


@full_run_only
def test_a_pipe_without_a_name_starts_a_new_sheet(say):
    say("homework", JUMP)
    say("", "menu", "homework", JUMP, "q = 4", "rename Set 2", "menu")
    listed = json.loads(say("homework --list --json"))
    assert [(each["name"], each["line_count"]) for each in listed] == [("Set 2", 2), ("Sheet 1", 1)]
    assert "Set 2 2 lines" in say("homework --list")


def test_an_export_is_read_by_check_and_replaces_nothing_unasked(say, tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    out = say("homework s", JUMP, "y2 = 2.05", "export mine.txt", "no", "export")
    assert "Nothing was saved" in out
    assert "- `y2 = 2.05` **Correct" in (tmp_path / "s.md").read_text("utf-8")
    assert "--force" in say("homework s --export mine.txt", status=2)
    assert (tmp_path / "mine.txt").read_text() == "mine"
    say("homework s --export mine.txt --force")
    assert "This part is finished." in say("check mine.txt --units us")
    assert say("homework s --export - --markdown").startswith("# s ## Part 1.")


@full_run_only
def test_an_import_keeps_its_units_and_its_data_and_replaces_nothing_unasked(say, tmp_path):
    (tmp_path / "week").mkdir()
    (tmp_path / "week/box.csv").write_text("station,elevation\n0,3\n0,0\n4,0\n4,3\n")
    lines = "critical -Q 16 --section box.csv\r\nyc = 0.792\r\n"
    (tmp_path / "week/five.txt").write_text(lines, "utf-16", newline="")
    assert "Imported as the sheet 'five'" in say("homework --import week/five.txt --units us")
    assert json.loads(say("homework five --json"))["lines"][1]["verdict"] == "correct"
    assert "--force" in say("homework --import week/five.txt", status=2)
    say("homework --import week/five.txt --force")
    assert "Restored as 'five (2)'" in say("homework five --restore")


@full_run_only
def test_a_sheet_is_renamed_deleted_and_restored(say):
    say("homework a", JUMP)
    say("homework a --rename b")
    say("homework b --delete")
    assert "no sheets yet" in say("homework --list")
    assert "Menu:" in say("")
    say("homework b --restore")
    assert texts(say, "b") == [JUMP]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--export x.md", "needs a sheet's name"),
        ("a --delete --export x.md", "cannot be combined"),
        ("a --export x.md", "there is no sheet called 'a'"),
        ("a --markdown", "goes with --export"),
        ("--import none.txt", "there is no file"),
        ("' '", "needs a name"),
    ],
)
def test_bad_usage_names_its_cause(say, arguments, words):
    assert words in say(f"homework {arguments}", status=2)


def test_an_open_problem_is_resumed_finished_and_written_up(say):
    out = say("learn sluice-gate --open", "q = 3")
    assert "How far should the gate be raised?" in out
    for guidance in ("What is the discharge per metre", "concrete", "0.830"):
        assert guidance not in out
    out = say("", GOAL)
    assert "2 q = 3 Correct" in out
    assert "made of concrete" in out
    assert "Solved on your own and unaided" in out
    assert "Menu:" in say("")
    out = say("write-up sluice-gate -o -")
    assert f"- `{GOAL}` **Correct" in out
    assert "made of concrete" in out


@full_run_only
def test_a_problem_solved_in_homework_has_a_write_up(say):
    out = say("homework s", "problem sluice-gate", GOAL)
    assert "How far should the gate be raised?" in out
    assert "Solved on your own and unaided" in out
    assert f"- `{GOAL}` **Correct" in say("write-up sluice-gate -o -")


@full_run_only
def test_a_student_goes_between_guided_and_open_work(say):
    out = say("", "open sluice-gate", "guided", "open", GOAL, "new", "own Q=10", "q = 2.5")
    assert "1. What is the discharge per metre" in out
    assert "Solved, with the guided steps." in out
    assert "variant 1, on your own" in out
    assert "own numbers, on your own" in out
