"""--learn, as a dialogue. The jump's answers are Bélanger's equation, worked by hand."""

import pytest

from tests.cli.test_study import talk

__all__ = ["talk"]

JUMP = "jump -Q 20 -b 5 -y 0.6 --learn"
SHOW_ALL = ["show"] * 30


def until(out, words):
    return out.partition(words)[0]


def test_a_jump_is_worked_from_the_students_own_numbers(talk):
    out = talk(JUMP, "b*y1", "Q/A1", "2.75", "hint", "2.05", *SHOW_ALL)
    assert "The cross section is rectangular. The discharge is Q = 20 m³/s" in out
    assert "Find the depth downstream of the jump (y2)." in out
    assert out.count("Correct: ") == 4
    assert "Hint 1/3: Momentum is conserved" in out
    assert "2.05" not in until(out, "Correct: 2.05 m")
    assert "The depth downstream of the jump is 2.051 m." in out


def test_an_error_is_carried_and_a_wrong_principle_is_named(talk):
    out = talk(JUMP, "3.3", "keep", "6.061", "show", "2.76")
    assert "Carried: 6.061 m/s" in out
    assert "That conserves energy, which a jump does not." in out


def test_the_same_command_resumes_the_lesson(talk):
    talk(JUMP, "3", "6.667")
    out = talk(f"{JUMP} --plain")
    assert "2. correct V1 = 6.667 m/s" in out
    assert out.endswith("Fr1 =")
    assert "correct V1" not in talk(JUMP.replace("20", "21"))


def test_own_numbers_solve_the_calculation_again(talk):
    out = talk(JUMP, "own Q=30, b=6", "3.6", "own gamma=1", "own Q=-1", "new")
    assert "Q = 30 m³/s, the bed width is b = 6 m" in out
    assert "Correct: 3.6 m²" in out
    assert "'gamma' is not a given; use Q, b, y1 or g" in out
    assert "no other variants" in out
    # A bare number is in the unit that the lesson shows, which here is the hour.
    assert "is 6 h" in talk("muskingum example -K 4h -X 0.2 --learn", "own K=6").replace("K = ", "")


def test_notes_the_next_problem_and_the_write_up(talk, tmp_path):
    out = talk(JUMP, "notes", *["show"] * 12, "solution", "save", "again", "next")
    assert "Hydraulic jumps" in out
    assert "Will the jump stay on the apron?" in out
    assert "2.051 m" in (tmp_path / "thalweg-jump-own-numbers.md").read_text("utf-8")


def test_an_input_that_is_solved_for_is_found_by_trial(talk):
    # In a rectangle, yc = (Q²/(g·b²))^(1/3), so b = 20/√(9.81 × 1.2³) = 4.858 m.
    command = "critical -Q 20 --solve width --for critical_depth=1.2 --learn"
    out = talk(command, "4", "4.858")
    assert "Find the bed width (b)." in out
    assert "4.85" not in until(out, "Correct: 4.858 m")
    assert "The guess is too low." in out


def test_a_surveyed_sections_properties_are_told(talk, tmp_path):
    (tmp_path / "ditch.csv").write_text("station,elevation\n0,3\n3,0\n6,0\n9,3\n")
    out = talk("jump -Q 18 --section ditch.csv -y 0.6 --learn", "15.90", "2.409")
    assert "A1 = 2.16 m²" in out  # (3 + 0.6) × 0.6
    assert out.count("Correct: ") == 2


def test_the_closing_has_the_calculations_warnings(talk):
    out = talk("uniform -Q 30 -b 4 -S 0.001 -n 1.5 --learn", *SHOW_ALL)
    assert "outside the usual" in out.partition("Finished:")[2]


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        (f"{JUMP} --json", 2, "does not go with --json"),
        (f"{JUMP} --steps --report r.md", 2, "does not go with --report or --steps"),
        (f"{JUMP} --batch rows.csv", 2, "does not go with --batch"),
        (f"{JUMP} --sweep discharge=10:20:5", 2, "does not go with --sweep"),
        ("jump -Q 20 -b 5 -y 0.6 --plain", 2, "it needs --learn"),
        ("jump -Q 20 -b 5 --learn", 2, "--depth: give the depth"),
        ("muskingum - -K 4h -X 0.2 --learn", 2, "so name a file"),
        ("manning --learn", 2, "nothing to work out"),
        ("alternate -Q 20 -b 5 --energy 1 --learn", 1, "1.766 m"),  # 1.5·(q²/g)^(1/3)
    ],
)
def test_what_makes_no_lesson_says_why(talk, tmp_path, command, status, words):
    assert words in talk(command, status=status)
    assert list(tmp_path.glob("*.*")) == []
