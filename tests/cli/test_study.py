"""The commands and dialogues for study. sluice-gate's answers are in test_course.py."""

import csv
import io
import json
import shlex

import pytest

from tests.cli.test_course import RIGHT
from tutor.cli.main import run
from tutor.course.problems.catalogue import find_problem, problem_ids


@pytest.fixture
def talk(capsys, monkeypatch, tmp_path):
    """Type some lines at a command, or with none at the bare tutor, and give all that it said."""
    monkeypatch.chdir(tmp_path)

    def call(command, *lines, status=0):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("\n".join(lines).encode())))
        assert run(shlex.split(command)) == status
        out, err = capsys.readouterr()
        return out if command.endswith("--csv") else " ".join((out + err).split())

    return call


def test_own_and_new_numbers(talk):
    out = talk("learn sluice-gate", "own", "10", "", "", "", "2.5", "own b=5 m, y1=2", "2")
    assert "Correct: 2.5 m²/s" in out
    assert "Correct: 2 m²/s" in out
    out = talk("learn sluice-gate", "own y1=0.3", "own Z=1", "own up", "new")
    for words in ("thalweg alternate", "not a given", "NAME=VALUE", "gate, variant 1"):
        assert words in out


def test_a_write_up_from_the_dialogue_and_from_the_command(talk, tmp_path):
    assert "finish sluice-gate first" in talk("write-up sluice-gate", status=2)
    (tmp_path / "mine.md").write_text("mine")
    out = talk("learn sluice-gate", "save", *RIGHT, "save mine.md", "no", "save", "solution")
    for words in ("Finish the problem first", "Nothing was saved", "Saved as", "q = Q/b"):
        assert words in out
    assert (tmp_path / "mine.md").read_text() == "mine"
    assert "--force" in talk("write-up sluice-gate -o mine.md", status=2)
    talk("learn sluice-gate --variant 2", "1")
    talk("write-up sluice-gate -o mine.md --force")
    assert (tmp_path / "mine.md").read_bytes() == (tmp_path / "sluice-gate.md").read_bytes()
    assert "- **Correct:** 0.972 m." in talk("write-up sluice-gate -o -")


def test_the_bare_tutor_is_a_menu_that_resumes(talk):
    out = talk("", "topics", "jumps", "zzz", "sluice-gate", "3")
    for words in ("Hydraulic jumps", "spillway-apron Will the jump", "Nothing matches", "Correct"):
        assert words in out
    out = talk("", "menu", "progress", "practice jumps", "menu", "quiz", "skip")
    for words in ("1. correct q", "Alternate depths 5%", "Practice. Hydraulic jumps", "1. skipped"):
        assert words in out
    assert "Quiz, problem 1 of 3, step 2" in talk("")


def test_practice(talk):
    out = talk("practice alternate", "next")
    assert out.count("Practice. Alternate depths") == 2
    assert "Setting a sluice gate, variant 1" in out


def test_a_quiz_says_nothing_until_the_end(talk):
    out = talk("quiz alternate --count 1", "Q*b", "hint", "show", "figure", "x y", "(q^2/g)^(1/3)")
    assert "under way" in talk("quiz jumps", status=2)
    assert "no marks" in talk("quiz --marks", status=2)
    out += talk("quiz", "skip", "energy", "0.4") + talk("progress --mistakes")
    for giveaway in (
        "Mistake",
        "multiplied",
        "Carried",
        "Correct",
        "Hint",
        "side 3",
        "= E1",
        "yc ",
    ):
        assert giveaway not in out.replace("yc (m)", "").replace("yc =", "")
    for marks in (talk("quiz", "y2/Cc"), talk("quiz --marks")):
        for words in ("You multiplied", "Carried:", "Skipped.", "Marked: 3 of 6 steps credited"):
            assert words in marks
    assert "problem 1 of 3, step 1" in talk("quiz")
    assert "problem 1 of 2, step 1" in talk("quiz --new --count 2")


def test_progress_in_each_form(talk):
    talk("learn sluice-gate", "48", *RIGHT, "new", "Q*b")
    assert "twice You multiplied by the width" in talk("progress")
    document = json.loads(talk("progress --json"))
    topic = next(each for each in document["topics"] if each["topic"] == "alternate-depths")
    assert (topic["mastery"], topic["done"], topic["steps"]) == (0.2567, 1, 6)  # 70% of 5½/15
    assert [each["times"] for each in document["mistakes"]] == [2]
    assert {k: str(v) for k, v in topic.items()} in csv.DictReader(
        io.StringIO(talk("progress --csv"))
    )


def test_progress_is_reset_only_once_confirmed(talk, tmp_path):
    talk("learn sluice-gate", *RIGHT)
    for reply in ((), ("y",)):
        assert "nothing was erased" in talk("progress --reset", *reply, status=2)
    (store := tmp_path / "home" / "progress.sqlite3").chmod(0o444)
    assert "read-only" in talk("progress --reset", "reset", status=2)
    store.chmod(0o644)
    assert "28%" in talk("progress")
    assert "has been erased" in talk("progress --reset", "reset")
    assert "Alternate depths - 0/" in talk("progress")


@pytest.mark.parametrize(
    "command",
    ["practice zzz", "quiz --count 0", "quiz --marks --new", "progress --csv --json", "write-up z"],
)
def test_bad_usage(talk, command):
    assert talk(command, status=2).startswith("thalweg: ")


def test_a_hint_is_offered_after_the_second_miss(talk):
    assert "Would you like" not in talk("learn sluice-gate", "77")
    out = talk("learn sluice-gate", "66")
    assert "Would you like a hint? Type hint." in out
    assert "Hint 1/" not in out


def test_the_menu_sets_new_numbers_for_a_problem_that_was_revealed(talk):
    first = find_problem(problem_ids()[0])
    out = talk(f"learn {first.id}", *["show"] * len(first.steps), "menu", "next")
    assert "needs every answer found by you" in out
    assert f"{first.title}, variant 1" in out


def test_a_right_choice_does_not_quote_a_value_that_the_student_has_wrong(talk):
    reason = list(find_problem("spillway-apron").steps.values())[1].working[:25]
    assert reason in talk("learn spillway-apron", "5.87", "force")
    assert reason not in talk("learn spillway-apron --set Q=91", "9", "keep", "force")


def test_why_is_free_about_the_past_and_a_hint_about_the_open_step(talk):
    out = talk("learn sluice-gate", "48", "why?", "3", "explain")
    assert "Why: You multiplied by the width." in out
    assert "q = Q/b = 12/4" in out
    assert "Hint 1" not in out
    out = talk("learn sluice-gate", "i don't know")
    assert "Hint 1/" in out
    assert "Type notes" in out
    out = talk("quiz alternate --count 1", "why?", "idk")
    assert out.count("A quiz gives no hints.") == 2
    assert "Unreadable" not in out
