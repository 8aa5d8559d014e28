"""Rounding, wide tolerances, impossible values and answers with too few figures."""

import math

import pytest

from tests.course.sample import case, last, lesson, problem
from tutor.course.marking import rendering
from tutor.course.marking.lesson import Lesson, mark_all
from tutor.course.marking.rounding import operands_of
from tutor.course.marking.verdicts import Judgement
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.variants import variant_case
from tutor.course.teaching.checking import Linter
from tutor.figures.page import Page

pytestmark = pytest.mark.every_case

V_STEP = 'equation = "V = q/y"'
H_STEP = 'equation = "h = V^2/(2*g)"'
ADVICE = "keep more figures"


def marked(name, variant, *answers):
    return mark_all(variant_case(find_problem(name), variant), map(str, answers))[-1][1]


def with_velocity(value, keys=""):
    """The change that makes the sample's second answer a given number."""
    return [(V_STEP, f'equation = "V = q/y*{value}/2"\n{keys}')]


def test_sensitivities_are_the_derivatives_of_the_equation():
    stated = case((H_STEP, 'equation = "h = -k^2/(2*g)"\nwhere = ["k = sqrt(V) - q"]'))
    found = {each.name: each for each in operands_of(stated, stated.problem.steps["h"])}
    k = math.sqrt(2) - 4
    expected = {"k": -k / 9.81, "q": k / 9.81, "V": -k / 9.81 / (2 * math.sqrt(2))}
    assert {name: found[name].sensitivity for name in expected} == pytest.approx(expected, 1e-4)
    assert [found[name].role for name in expected] == ["part", "input", "input"]


def test_a_step_with_no_explicit_equation_has_sensitivities_too():
    stated = case()
    (operand,) = operands_of(stated, stated.problem.steps["root"])
    assert (operand.name, operand.sensitivity) == ("q", pytest.approx(1 / 6, 1e-3))


def test_an_unsquared_velocity_is_not_put_down_to_rounding():
    judgement = marked("sluice-gate", 7, 5.333, 1.426, 2.994)
    assert not judgement.credited
    assert ADVICE not in judgement.feedback


def test_advice_to_keep_figures_is_given_only_where_rounding_gives_the_number():
    changes = [(H_STEP, 'equation = "h = k^2"\nwhere = ["k = V/1.41"]')]  # k = 1.418, h = 2.012

    def feedback(text):
        return last("4", "2", "slow", text, changes=changes).feedback

    assert ADVICE in feedback("1.960")  # 1.4²
    assert ADVICE not in feedback("2.064")  # as far out, the other way


def test_a_guess_may_be_close_whatever_the_reason():
    assert last("4", "2", "slow", "0.204", "3.06").feedback.endswith("too high, but close.")


def test_a_direct_step_takes_the_change_in_energy_and_not_in_depth():
    earlier = (1.555, "c", 2.757, 0.0001251)
    assert marked("drowned-outfall", 5, *earlier, 589.5).verdict == "correct"
    judgement = marked("drowned-outfall", 5, *earlier, 611.6)
    assert judgement.verdict == "mistake"
    assert "change in depth" in judgement.feedback


def test_an_unlisted_method_does_not_pass_in_a_tolerance_that_is_there_for_rounding():
    earlier = (1.555, "c", 2.757, 0.0001251)
    assert not marked("drowned-outfall", 5, *earlier, 567.5).credited
    # With both energies to three figures, (3.05 − 2.76) is what the student has.
    assert marked("drowned-outfall", 5, 1.555, "c", 2.76, 0.000125, 591).verdict == "correct"


def test_a_tolerance_that_rounding_does_not_account_for_is_the_authors_to_set():
    changes = with_velocity(2, 'tolerance = "5%"')
    assert last("4", "2.09", changes=changes).verdict == "correct"
    changes = with_velocity(2, 'tolerance = "5%"\nmistakes = [{ value = "2.09", says = "No." }]')
    assert last("4", "2.09", changes=changes).feedback == "No."
    assert last("4", "2.06", changes=changes).verdict == "correct"


@pytest.mark.parametrize("variant", range(12))
def test_a_basin_floor_needs_more_than_one_correction(variant):
    stated = variant_case(find_problem("how-deep-to-dig"), variant)
    q, pool, river, floor = (stated.value(name) for name in ("q", "zp", "zt", "z0"))
    levels = []
    for _ in range(3):
        y1 = 0.0
        for _ in range(20):
            y1 = q / math.sqrt(2 * 9.81 * (pool - floor - y1))
        floor = river - y1 / 2 * (math.sqrt(1 + 8 * q * q / (9.81 * y1**3)) - 1)
        levels.append(floor)
    earlier = [stated.shown(name) for name in ("y1", "y2", "move")]
    first, _, third = (mark_all(stated, [*earlier, f"{z:.2f}"])[-1][1] for z in levels)
    assert (first.verdict, third.verdict) == ("mistake", "correct")


def test_a_negative_opening_is_not_carried():
    judgement = marked("sluice-gate", 0, 3, 0.972, 2.295, "b", -0.4, -0.656)
    assert judgement.verdict == "wrong"
    assert "y2 cannot be negative, since it is a depth" in judgement.feedback
    assert marked("sluice-gate", 0, 3, 0.972, 2.295, "b", 0.4, 0.656).verdict == "carried"


def test_a_signed_quantity_is_carried_unless_it_is_declared_positive():
    assert last("-11", "-5.5").verdict == "carried"
    judgement = last("-11", "-5.5", changes=[(V_STEP, f'{V_STEP}\nsign = "positive"')])
    assert judgement.verdict == "wrong"
    assert judgement.feedback.startswith("That follows from your q, but V cannot be negative")


def test_what_follows_from_an_impossible_value_is_not_carried_at_any_remove():
    changes = [('equation = "q = Q/b"', 'equation = "q = Q/b"\nsign = "positive"')]
    marks = mark_all(case(*changes), ["-11", "-5.5", "slow", "1.542"])
    assert [judgement.verdict for _, judgement in marks] == ["wrong", "wrong", "correct", "wrong"]
    # Here V is a fresh error, and h follows from that alone.
    assert last("-11", "5", "slow", "1.274", changes=changes).verdict == "carried"
    assert lesson("-11", "4", changes=changes).answer("-5.5").verdict == "wrong"


@pytest.mark.parametrize(
    ("truth", "text", "needs_figures"),
    [
        (0.1837, "0.18", True),
        (0.1877, "0.18", True),
        (0.1837, "0.19", False),
        (0.1837, "0.180", False),
        (0.1837, "0.36/2", False),
        (-0.1877, "-0.18", True),
        (0.1837, "18 cm/s", True),
        (1234, "1200", True),
        (1234, "1.2e3", True),
        (1234, "1000", False),
        (2.05, "2", True),
        (2.4, "2", False),
        (0.3, "0", False),
    ],
)
def test_a_right_value_with_too_few_figures_costs_nothing(truth, text, needs_figures):
    begun = lesson("4", changes=with_velocity(truth))
    judgement = begun.answer(text)
    assert judgement.needs_figures == needs_figures
    assert (judgement.verdict == "unreadable") == needs_figures
    begun.answer(str(truth))
    assert begun.credit == (2 if needs_figures else 1.5)


def test_the_request_for_figures_has_its_own_label_and_survives_the_store():
    judgement = lesson("4", changes=with_velocity(0.1837)).answer("0.18")
    rendering.write_judgement(page := Page(), judgement)
    assert page.text().startswith("More figures: 0.18 m/s.")
    assert Judgement.stored(*judgement.to_store()) == judgement


def test_a_short_number_that_is_exactly_a_listed_mistake_is_that_mistake():
    stated = Lesson(variant_case(find_problem("sluice-gate"), 0))
    for text in ("3", "0.972"):
        stated.answer(text)
    assert "depth alone" in stated.answer("2.2").feedback  # E1 is 2.295


def test_with_one_try_two_figures_are_credited_and_later_steps_follow_from_them():
    marks = mark_all(case(*with_velocity(0.1837)), ["4", "0.18", "slow", "0.001651"])
    assert [judgement.verdict for _, judgement in marks] == ["correct"] * 4
    assert "three significant figures" in marks[1][1].feedback


@pytest.mark.parametrize(
    ("truth", "keys", "text"),
    [
        (0.1837, 'mistakes = [{ value = "0.177", says = "No." }]', "0.18"),
        (0.1837, 'tolerance = "0.001"', "0.18"),
        (0.207, "", "0.2"),
    ],
)
def test_with_one_try_a_number_too_short_to_show_the_method_earns_nothing(truth, keys, text):
    head = f"{float(text) ** 2 / 19.62:.4g}"
    marks = mark_all(case(*with_velocity(truth, keys)), ["4", text, "slow", head])
    assert marks[1][1].needs_figures
    assert marks[3][1].verdict == "carried"


def warnings_of(*changes):
    linter = Linter(problem(*changes))
    assert list(linter.findings(range(4))) == []
    return list(map(str, linter.warnings()))


def test_lint_warns_of_a_tolerance_that_passes_a_slip():
    equation = 'equation = "h = y + V^2/(2*g)"'
    assert warnings_of((H_STEP, equation)) == []
    (warning,) = warnings_of((H_STEP, f'{equation}\ntolerance = "15%"'))
    assert warning.startswith("step h: a wrong number is marked correct in 4 of 4 variants")


def test_lint_passes_over_a_slip_that_is_as_small_as_rounding():
    equation = 'equation = "h = 500*y + V^2/(2*g)"\ntolerance = "2%"'
    assert warnings_of((H_STEP, equation)) == []
