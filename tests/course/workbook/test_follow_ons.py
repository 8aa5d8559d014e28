"""A problem's next question is credited, and a wrong number or a guess is not."""

import random

import pytest

from tests.sampling import count
from tutor.course.workbook.workbook import Workbook
from tutor.topics.catalogue import NAMES
from tutor.topics.common.follow_ons import FOLLOW_ONS

ALTERNATE = "alternate -Q 12 -b 4 -y 2.4"
"""E = 2.4796 m, and the alternate depth is 0.4789 m."""
BACKWATER = "profile -Q 2 --wide -S 0.001 -n 0.02 -y 2.5 --to-depth 1.3"


def last_line(*lines):
    return Workbook(list(lines)).lines[-1]


def test_every_row_belongs_to_a_calculation():
    assert set(FOLLOW_ONS) <= set(NAMES)


@pytest.mark.parametrize(
    "lines",
    [
        (ALTERNATE, "y2 = 0.479", "lip = y2/0.61 = 0.785 m"),
        (ALTERNATE, "fall across the gate = 2.4 - 0.479 = 1.92 m"),
        ("pressure -y 3 --angle 20", "err = (1/cos(20°)^2 - 1)*100 = 13.2 %"),
        ("pressure -y 3 --angle 20", "err = (1/cos(20°)^2 - 1)*100 = 13.2"),
        (BACKWATER, "heading up = 2.5 - 1.151 = 1.349 m"),
    ],
)
def test_a_follow_on_is_credited_under_any_name(lines):
    assert last_line(*lines).verdict == "correct"


def test_a_property_of_a_state_is_not_credited_by_its_value():
    assert last_line(ALTERNATE, "y2 = 0.479", "half = y2/2 = 0.2395 m").verdict == "noted"


def test_a_wrong_answer_in_words_is_told_and_finishes_nothing():
    workbook = Workbook([ALTERNATE, "what I get = 0.553 m"])
    assert "If it is your answer, it is wrong" in workbook.lines[-1].feedback
    assert workbook.part.still_to_find


def test_round_operands_do_not_excuse_a_keying_slip():
    opening = "transition -Q 1.029 --wide -y 0.3 --rise 0"
    assert last_line(opening, "dzmax = 0.9 - 0.7142 = 0.186 m").verdict == "correct"
    assert last_line(opening, "dzmax = 0.9 - 0.7142 = 0.198 m").verdict == "mistake"


def test_a_guess_is_seldom_credited():
    generator, trials = random.Random(1), count(150, 450)
    workbook = Workbook([ALTERNATE])
    guesses = (f"mine{i} = {10 ** generator.uniform(-1, 1.9):#.3g} m" for i in range(trials))
    assert sum(workbook.add(guess).verdict == "correct" for guess in guesses) < 0.03 * trials


def direct_steps(steps):
    """The length of the backwater curve by equal steps, with the mean of the friction slopes."""
    depths = [2.5 - 1.2 * i / steps for i in range(steps + 1)]
    energies = [y + 4 / (2 * 9.81 * y**2) for y in depths]
    slopes = [0.04**2 / y ** (10 / 3) for y in depths]
    return sum(
        (energies[i] - energies[i + 1]) / (0.001 - (slopes[i] + slopes[i + 1]) / 2)
        for i in range(steps)
    )


@pytest.mark.parametrize("steps", [1, 2, 3, 4, 5, 8, 200])
def test_the_length_by_any_number_of_equal_steps_is_accepted(steps):
    assert last_line(BACKWATER, f"L = {direct_steps(steps):.0f} m").verdict == "correct"


def test_a_length_that_no_steps_give_is_wrong():
    assert last_line(BACKWATER, f"L = {0.92 * direct_steps(200):.0f} m").verdict != "correct"
