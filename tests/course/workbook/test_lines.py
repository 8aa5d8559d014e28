"""The verdict on each kind of line. The expected numbers come from closed forms."""

import math
import random

import pytest

from tests.sampling import count
from tutor.course.workbook.workbook import Workbook

JUMP = "jump -Q 20 -b 5 -y 0.6"
FR1 = 4 / math.sqrt(9.81 * 0.6**3)
Y2 = 0.3 * (math.sqrt(1 + 8 * FR1**2) - 1)
MOMENTUM = "y1^2/2 + q^2/(g*y1) = y2^2/2 + q^2/(g*y2)"


def last(*lines):
    return Workbook(lines).lines[-1]


@pytest.mark.every_case
@pytest.mark.parametrize(
    "line",
    [
        "y2 = 2.05",
        "y₂ = 205 cm",
        "downstream_depth = 2.05 m",
        "Downstream depth = 2.05",
        "sequent depth = 2.05 m",
        "(b) so d2 = 2,05 m ✓",
        "F1 = V1/√(g y1) = 2.75 > 1, supercritical",
        "Fr_1 = 6.67/sqrt(9.81 x 0.6) = 2.75",
        "E1 = y1 + V1²/2g = 2.87 m",
        "T1 = 5",
        "R2 = A2/P2 = 1.126",
        "A1 = by1 = 3 m2, V1 = 6.67 m/s",
        "M1 = M2",
        MOMENTUM,
        "q^2/g*(1/y1 - 1/y2) = (y2^2 - y1^2)/2",
        "2q^2/g = y1 y2 (y1 + y2)",
        "y2/y1 = 0.5*(sqrt(1 + 8*F1^2) - 1) = 3.42",
        "γ/2*(y1^2 - y2^2) = ρ q (V2 - V1)",
        "Q^2/gA1 + A1*ybar1 = Q^2/gA2 + A2*ybar2",
        "y2^2 + 0.6 y2 - 5.437 = 0",
        "V1*y1 = V2*y2",
        "ΔE = (y2 - y1)^3/(4 y1 y2) = 0.621 m",
        "P = 9.81*20*0.621 = 122 kW",
        "yc = (q^2/g)^1/3 = 1.177",
        "y1 < yc < y2",
    ],
)
def test_a_right_line_is_correct_in_any_form(line):
    assert last(JUMP, line).verdict == "correct"


@pytest.mark.every_case
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("E1 = E2", "conserves energy"),
        ("y2 + 0.8155/y2^2 = 2.865", "conserves energy"),
        ("y2 = 2.758", "conserves energy"),
        ("E1 = y1 + V1/(2*g)", "V1 should be squared"),
        ("y2 = y1/2*(sqrt(1 + 8*Fr1) - 1)", "Fr1 should be squared"),
        (f"y2 = {0.3 * (math.sqrt(1 + 8 * FR1) - 1):.3f}", "Fr1 is not squared"),
        ("Fr1 = V1/sqrt(32.2*y1)", "32.2"),
        ("E1 = y1 + V1^2/(2*g) = 3.86", "The formula is right"),
        ("V1 = Q/A1 = 20/5 = 4", "The formula is right"),
        ("y1 + V1*q = y2 + Q", "dimensions"),
        ("Q = 25", "given as 20"),
        ("Fr1 = 1.2*V1/sqrt(32.2*y1)", "the value in feet"),
        ("y2 = 1.177", "critical depth"),
        ("half = 3*4 = 13", "is not what"),
    ],
)
def test_a_wrong_line_is_told_why(line, words):
    marked = last(JUMP, line)
    assert (marked.verdict, words in marked.feedback) == ("mistake", True), marked.feedback


def test_an_equation_that_holds_only_for_these_numbers_is_a_mistake():
    # With y = 1, b·y² has the value of the area.
    marked = last("jump -Q 40 -b 5 -y 1", "A1 = b*y1^2")
    assert (marked.verdict, "coincidence" in marked.feedback) == ("mistake", True)
    assert last("jump -Q 40 -b 5 -y 1", "A1 = 5*y1").verdict == "correct"
    assert last("jump -Q 18 -b 3 -z 1 -y 0.6", "A1 = (b + y1)*y1").verdict == "correct"
    half_full = "uniform -D 1.3 -y 0.65 -S 0.001 -n 0.013"
    assert last(half_full, "A = pi*D^2/8").verdict == "correct"


@pytest.mark.parametrize("line", ["y2 = y2", "(y1 + y2)^2 = y1^2 + 2*y1*y2 + y2^2", "2*3 = 6"])
def test_an_identity_is_noted_and_finds_nothing(line):
    workbook = Workbook([JUMP, line])
    assert workbook.lines[-1].verdict == "noted"
    assert workbook.part.still_to_find == ["y2"]


def test_an_error_is_carried_by_any_route_and_the_goal_stays_open():
    wrong = 0.3 * (math.sqrt(1 + 8 * 3.1**2) - 1)
    lines = [
        "Fr1 = 3.1",
        f"y2 = {wrong:.3f}",
        f"V2 = q/y2 = {4 / wrong:.3f}",
        f"dE = ({wrong:.3f} - 0.6)^3/(4*0.6*{wrong:.3f}) = {(wrong - 0.6) ** 3 / 2.4 / wrong:.3f}",
        "uniform -Q 20 -b 5 -n 0.015 -y y2",
        f"A = {5 * wrong:.2f}",
    ]
    workbook = Workbook([JUMP, *lines])
    verdicts = [line.verdict for line in workbook.lines[2:]]
    assert verdicts == ["carried", "carried", "carried", "noted", "carried"]
    assert workbook.parts[0].still_to_find == ["y2"]


def test_a_later_part_may_use_a_value_that_was_never_written_without_showing_it():
    workbook = Workbook([JUMP, "uniform -Q 20 -b 5 -n 0.015 -y y2", *["?"] * 8, "A = 10.26"])
    assert workbook.lines[-1].verdict == "correct"
    assert not any("2.05" in line.feedback for line in workbook.lines)


def test_a_trial_shows_the_sides_of_the_students_own_equation():
    left, right = 0.18 + 16 / 9.81 / 0.6, 2.2**2 / 2 + 16 / 9.81 / 2.2
    workbook = Workbook([JUMP, "q = 4", MOMENTUM, "try y2 = 2.2", "A2 = 11"])
    assert f"{left:.3f} and {right:.3f}" in workbook.lines[-2].feedback
    assert workbook.lines[-1].verdict == "correct"
    assert workbook.part.still_to_find == ["y2"]


def test_two_figures_are_asked_for_more_at_no_cost():
    marked = last(JUMP, "Fr2 = 0.43")
    assert (marked.verdict, "figures" in marked.feedback) == ("noted", True)


def test_an_empty_link_is_worked_out_only_from_what_the_student_has():
    formula = "y2 = y1/2*(sqrt(1 + 8*Fr1^2) - 1) ="
    assert "first find Fr1" in last(JUMP, formula).feedback
    assert f"{Y2:.2f}" in last(JUMP, "Fr1 = 2.748", formula).feedback
    for line in ("x = y2 =", "half = y2/2", "y2 = A2/b ="):
        assert "2.05" not in last(JUMP, line).feedback
    assert "1.02" not in last(JUMP, "half = y2/2", "x = half =").feedback


def test_the_hint_ladder_climbs_from_the_quantity_to_the_numbers():
    workbook = Workbook([JUMP, "A1 = 3", "V1 = 6.667", *["?"] * 5])
    quantity, principle, equation, numbers, end = (x.feedback for x in workbook.lines[3:])
    assert "Find Fr1" in quantity
    assert "celerity" in principle
    assert "V1/√(g·y1)" in equation
    assert "6.667/√(9.81×0.6)" in numbers
    assert "no more hints" in end
    assert workbook.add("show").feedback.startswith(f"Fr1 = {FR1:.4f}")


def test_the_next_step_skips_what_the_students_own_route_has_passed():
    assert "Find y2" in last(JUMP, "Fr1 = q/sqrt(g*y1^3) = 2.75", "?").feedback


def test_find_sets_other_goals():
    workbook = Workbook([JUMP, "find dE and Fr2", "dE = 0.621"])
    assert workbook.part.still_to_find == ["Fr2"]


def test_a_line_may_go_on_from_the_one_before():
    assert last(JUMP, "y2 = y1/2*(sqrt(1 + 8*Fr1^2) - 1)", "= 2.05 m").verdict == "correct"


def test_feet_have_their_own_constants():
    part = "uniform --units us -b 10 -y 2 -S 0.001 -n 0.013"
    discharge = 1.486 / 0.013 * 20 * (20 / 14) ** (2 / 3) * 0.001**0.5
    assert last(part, f"Q = 1.49/n*A*R^(2/3)*S^0.5 = {discharge:.1f} cfs").verdict == "correct"
    assert last(part, f"Q = {discharge * 0.3048**3:.3f} m3/s").verdict == "correct"
    assert "1.486" in last(part, "Q = 1/n*A*R^(2/3)*S^0.5").feedback


def test_a_pipe_may_be_worked_in_degrees_or_in_radians():
    part = "uniform -D 1 -y 0.3 -S 0.001 -n 0.013"
    angle = 2 * math.acos(0.4)
    area = f"{(angle - math.sin(angle)) / 8:.4f}"
    radians = [f"theta = 2*acos(1 - 2*y/D) = {angle:.3f}", f"A = D^2/8*(θ - sin θ) = {area}"]
    degrees = [f"theta = {math.degrees(angle):.1f}°", f"A = (pi*theta/180 - sin(theta))/8 = {area}"]
    for lines in (radians, degrees):
        assert [x.verdict for x in Workbook([part, *lines]).lines[1:]] == ["correct"] * 2


def test_a_table_is_checked_at_the_students_own_depths():
    def row(y, slip=1.0):
        return f"{y}  {5 * y:.2f}  {slip * 5 * y / (5 + 2 * y):.3f}"

    part = "uniform -Q 20 -b 5 -S 0.001 -n 0.015"
    workbook = Workbook([part, "y (m)  A  R", row(1.5), row(2.5), row(1.8, slip=1.3)])
    assert [line.verdict for line in workbook.lines[1:4]] == ["noted", "correct", "correct"]
    assert workbook.lines[4].verdict in ("wrong", "mistake")
    assert workbook.lines[4].feedback.startswith("Under R")


def test_a_conclusion_in_words_is_marked():
    part = "uniform -Q 20 -b 5 -S 0.001 -n 0.015"
    assert last(part, "so the slope is mild").verdict == "correct"
    assert last(part, "the slope is steep").verdict in ("wrong", "mistake")
    assert last(part, "assume the slope is steep").verdict == "noted"


@pytest.mark.parametrize("seed", range(count(6, 60)))
def test_momentum_passes_and_energy_fails_in_any_trapezoid(seed):
    generator = random.Random(seed)
    b, z, y = (round(generator.uniform(0.4, high), 2) for high in (8, 3, 1))
    area = (b + z * y) * y
    discharge = round(generator.uniform(2, 6) * area * math.sqrt(9.81 * area / (b + 2 * z * y)), 2)
    part = (
        f"jump -Q {discharge} -b {b} -z {z} -y {y} --units {generator.choice(['si', 'si', 'us'])}"
    )
    force = "b*y{0}^2/2 + z*y{0}^3/3 + Q^2/(g*(b + z*y{0})*y{0})"
    energy = "y{0} + (Q/A{0})^2/(2*g)"
    assert last(part, f"{force.format(1)} = {force.format(2)}").verdict == "correct"
    assert last(part, f"{energy.format(1)} = {energy.format(2)}").verdict != "correct"


def test_a_name_defined_with_a_conversion_of_units_keeps_that_reading():
    part = "muskingum example -K 4h -X 0.2"
    assert last(part, "Ks = 3600*K", "wedge = Ks*X = 2880").verdict in ("noted", "correct")


def test_a_name_that_is_near_a_result_keeps_its_own_value():
    lines = ["estimate = 3.4*y1 = 2.04", "y2 = 2.051", "gap = y2 - estimate = 0.011"]
    assert last(JUMP, *lines).verdict == "noted"


def test_a_third_section_may_be_numbered_in_the_students_own_way():
    # Above a choking step, 1.163 m has the energy of critical flow on it: 1.201 m.
    marked = last("transition --wide -Q 1 -y 0.25 --rise 0.5", "y3 = 1.163 m")
    assert (marked.verdict, "upstream" in marked.feedback) == ("correct", True)
