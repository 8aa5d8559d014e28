"""Quizzes and worksheets that are set open."""

import io
import json
import math
import re
import shlex
from pathlib import Path

import pytest

from tests.course.teaching.classroom import marks, rows_of, said, save
from tutor.cli.main import run
from tutor.course.progress.attempts import Progress
from tutor.course.progress.history import case_histories
from tutor.course.progress.quiz import latest_quiz


@pytest.fixture
def talk(capsys, monkeypatch):
    def call(command, *lines, status=0):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("\n".join(lines).encode())))
        assert run(shlex.split(command)) == status
        return " ".join(" ".join(capsys.readouterr()).split())

    return call


@pytest.fixture
def apron(talk):
    """An open quiz on spillway-apron is under way, and these are its right lines."""
    out = talk("quiz jumps --open --count 1")
    assert "To find: y2, the conjugate depth" in out
    given = {name: float(value) for name, value in re.findall(r"(\w+) = ([\d.]+) m", out)}
    froude = given["Q"] / given["b"] / math.sqrt(9.81 * given["y1"] ** 3)
    conjugate = given["y1"] / 2 * (math.sqrt(1 + 8 * froude**2) - 1)
    place = "a" if given["yt"] < conjugate else "c"
    return [f"F1 = V1/sqrt(g*y1) = {froude:.3f}", f"y2 = {conjugate:.3f} m", f"place = {place}"]


def history():
    progress = Progress()
    (only,) = case_histories(progress.database, "spillway-apron")
    progress.close()
    return only


def test_an_open_quiz_is_sealed_until_the_end_and_counts_as_open_work(talk, apron):
    out = talk("quiz --open", apron[0], "y2 = 1", "y2 = ?", "show y2", "jump -Q 9 -b 2 -y 0.4", "?")
    out += talk("quiz", *apron[1:])
    assert "line 3" in out
    assert not re.search(r"Correct|Wrong|Hint|Too low|Noted", out)
    assert not history().credits
    assert "no marks" in talk("quiz --marks", status=2)
    out = talk("quiz", "done")
    assert "2 y2 = 1 Wrong" in out
    assert "2 of 2 answers credited" in out
    assert "2 of 2 answers credited" in talk("quiz --marks")
    assert history().unaided


def test_in_an_open_quiz_the_last_value_counts(talk, apron):
    out = talk("quiz", *apron, "place = b", "done")
    assert "1 of 2 answers credited" in out
    assert "Not found: place. The answer is" in out
    assert not history().done
    assert {credit for _, credit in history().credits} == {0}


def test_a_quiz_of_one_kind_is_not_lost_to_the_other(talk):
    talk("quiz jumps --count 1")
    assert "under way" in talk("quiz --open", status=2)
    talk("quiz --open --new")
    progress = Progress()
    assert latest_quiz(progress).is_open
    progress.close()


def test_an_open_worksheet_asks_for_and_marks_only_the_goals(thalweg):
    save("class.csv", [["Name"], ["Ana"], ["Ben"]])
    command = "worksheet sluice-gate --class class.csv --variant 0 --out week"
    assert thalweg(f"{command} --open").status == 0
    papers = Path("week/problems.md").read_text("utf-8")
    assert "**1.1** Find the height of the gate's lip" in papers
    assert "1.2" not in papers
    assert "critical" not in papers
    head, ana, ben = rows_of("week/answers.csv")
    assert head[3:] == ["1.1 sluice-gate: a (m)"]
    save("week/answers.csv", [head, [*ana[:3], "0.830"], [*ben[:3], "0.309"]])
    reply = thalweg("mark-class week/answers.csv")
    assert (reply.status, "no column" in said(reply)) == (0, False)
    assert [(row["total"], row["out of"]) for row in marks()] == [("1", "1"), ("0", "1")]

    save("class.csv", [["Name"], ["Ana"], ["Ben"], ["Cy"]])
    assert thalweg(f"{command} --add").status == 0
    assert json.loads(Path("week/issued.json").read_text("utf-8"))["open"]
    assert "1.2" not in Path("week/problems.md").read_text("utf-8")


def test_open_pages_cannot_be_added_to_a_guided_worksheet(thalweg):
    save("class.csv", [["Name"], ["Ana"]])
    command = "worksheet sluice-gate --class class.csv --out week"
    assert thalweg(command).status == 0
    assert "it is set step by step" in said(thalweg(f"{command} --add --open"))


def test_an_open_paper_may_be_worked_to_three_figures(thalweg):
    # The discharge goes as the tenth power of the Froude number, so its rounding shows.
    for variant in range(6):
        command = f"worksheet ripple-from-a-joint --open --variant {variant} --out week --force"
        assert thalweg(command).status == 0
        paper = Path("week/problems.md").read_text("utf-8")
        given = {name: float(value) for name, value in re.findall(r"(\w+) = (\d+\.?\d*)", paper)}
        angle = float(f"{math.degrees(math.atan(given['w'] / given['x'])):.3g}")
        froude = float(f"{1 / math.sin(math.radians(angle)):.3g}")
        depth = float(f"{(froude * given['n']) ** 6 * (9.80665 / given['S0']) ** 3:.3g}")
        head, row = rows_of("week/answers.csv")
        save("mine.csv", [head, ["Ana", *row[1:3], f"{froude * math.sqrt(9.81 * depth**3):.3g}"]])
        assert thalweg("mark-class mine.csv --issued week --out marks.csv --force").status == 0
        assert marks("marks.csv")[0]["total"] == "1", variant
