import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from tests import sampling
from tests.course.sample import RIGHT, TABLE, case, last, lesson
from tutor.course.marking.lesson import mark_all
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.variants import variant_case

Q_STEP = 'equation = "q = Q/b"'
Q_MISTAKES = '[{ value = "Q*b", says = "You multiplied by {b}." }]'
V_STEP = 'equation = "V = q/y"'


@pytest.mark.parametrize(
    ("text", "verdict", "words"),
    [
        ("4", "correct", ""),
        ("q = 4,0 m2/s", "correct", ""),
        ("43.06 ft²/s", "correct", ""),
        ("Q/b", "correct", ""),
        ("3.96", "correct", ""),
        ("4.04", "correct", ""),
        ("3.9599", "wrong", "Too low."),
        ("4.0401", "wrong", "Too high."),
        ("7", "wrong", "Too high."),
        ("1", "wrong", "Too low."),
        ("100", "mistake", "You multiplied by 5 m."),
        ("-4", "mistake", "sign"),
        ("4 m", "unreadable", "measures a length"),
        ("lots", "unreadable", "lots"),
        ("", "unreadable", "No value"),
        ("9^9^9", "unreadable", "too large"),
        pytest.param("4" * 100_000, "unreadable", "too long", id="huge"),
    ],
)
def test_verdicts(text, verdict, words):
    judgement = last(text)
    assert judgement.verdict == verdict
    assert words in judgement.feedback


@pytest.mark.parametrize(
    ("answer", "keys", "inside", "outside"),
    [
        ("q/y - 2", "", "0.0005", "0.0006"),
        ("q/y - 1.999", "floor = 0.01", "-0.009", "0.0111"),
        ("q/y - 1.9999", "", "0.000101", "0"),
        ("q/y + 100", 'tolerance = "1 cm/s"', "102.01", "102.02"),
        ("q/y", 'tolerance = "5%"', "1.9", "1.89"),
    ],
)
def test_floors_and_a_steps_own_tolerance(answer, keys, inside, outside):
    changes = [(V_STEP, f'equation = "V = {answer}"\n{keys}')]
    assert last("4", inside, changes=changes).verdict == "correct"
    assert last("4", outside, changes=changes).verdict == "wrong"


def test_an_answer_may_follow_from_ones_own_rounded_answers():
    # 2.04²/19.62 = 0.2121 is 4% above the truth.
    marks = mark_all(case(), ["4.04", "2.04", "slow", "0.2121"])
    assert [judgement.verdict for _, judgement in marks] == ["correct"] * 4
    assert last("4", "2", "slow", "0.2121").verdict == "wrong"
    assert last("4.04", "2.04", "slow", "0.2039").verdict == "correct"


def test_rounded_and_full_values_may_be_mixed():
    changes = [('equation = "h = V^2/(2*g)"', 'equation = "h = q - 1.9*V"')]
    for mixed in ("0.24", "0.162"):  # 4.04 − 1.9×2, and 4 − 1.9×2.02
        assert last("4.04", "2.02", "slow", mixed, changes=changes).verdict == "correct"


def test_g_may_be_9_8():
    changes = [('equation = "h = V^2/(2*g)"', 'equation = "h = V^2/(2*g)"\ntolerance = "0.01%"')]
    verdicts = [last(*RIGHT[:3], f"2/{g}", changes=changes).verdict for g in (9.81, 9.8, 10)]
    assert verdicts == ["correct", "correct", "wrong"]


def test_another_sound_method_is_accepted():
    assert last("4.5", changes=[(Q_STEP, f'{Q_STEP}\nalso = ["Q/b + 0.5"]')]).verdict == "correct"


def test_an_error_is_carried_through_numbers_and_choices():
    marks = mark_all(case(), ["11", "5.5", "fast", "1.542", "4", "4"])
    assert [judgement.verdict for _, judgement in marks] == ["wrong", *["carried"] * 5]
    assert marks[1][1].feedback.endswith("the error in your q.")


def test_a_wrong_choice_is_carried():
    judgement = last("4", "2", "fast", "0.204", "3", "3")
    assert judgement.verdict == "carried"
    assert "choice in step 3" in judgement.feedback
    assert not last(*RIGHT[:5], "3").credited


def test_the_truth_is_correct_after_an_error():
    assert last("11", "2").verdict == "correct"


def test_a_value_that_was_put_right_may_still_be_carried():
    assert lesson("11", "4").answer("5.5").verdict == "carried"


def test_a_mistake_is_found_on_top_of_a_carried_error():
    changes = [(V_STEP, f'{V_STEP}\nmistakes = [{{ value = "q*y", says = "Times." }}]')]
    assert last("11", "22", changes=changes).feedback == "Times."


@pytest.mark.parametrize(
    ("other", "text", "feedback"),
    [
        ("100", "100", "Too high."),
        ("100.8", "100.4", "Too high."),
        ("100.8", "100", "One."),
        ("100.8", "100.8", "Two."),
    ],
)
def test_a_mistake_is_named_only_if_it_alone_fits(other, text, feedback):
    both = f'[{{ value = "100", says = "One." }}, {{ value = "{other}", says = "Two." }}]'
    assert last(text, changes=[(Q_MISTAKES, both)]).feedback == feedback


@pytest.mark.parametrize(
    "mistake", ['"sqrt(-Q)", says = "No."', '"100", says = "It is {sqrt(-Q)}."']
)
def test_a_mistake_that_cannot_be_worked_or_worded_is_passed_over(mistake):
    changes = [(Q_MISTAKES, f"[{{ value = {mistake} }}]")]
    assert "multiply by b instead of dividing" in last("100", changes=changes).feedback


@pytest.mark.parametrize(
    ("equation", "text", "words"),
    [
        ("V^2/(2*g)", "20.4", "a value in cm"),
        ("V^2/(2*g)", "0.669", "a value in ft"),
        ("V^2/(2*g)", "20.4 m", "decimal point"),
        ("sqrt(8*V)", "16", "square root"),
        ("V*sin(30)", "-1.976", "radians"),
    ],
)
def test_common_mistakes(equation, text, words):
    assert words in last(*RIGHT[:3], text, changes=[("V^2/(2*g)", equation)]).feedback


def test_a_guess_shows_both_sides():
    feedback = last(*RIGHT[:4], "4").feedback
    assert feedback == "A = 16.00, left side 11.00, right side 4.000. The guess is too high."
    assert "no value there" in last(*RIGHT[:4], "1e200").feedback


def test_after_an_error_a_guess_is_steered_to_the_root_of_the_equation_shown():
    # With q = 11 the root is 4, not 3.
    feedback = last("11", "5.5", "fast", "1.542", "3.5").feedback
    assert feedback.endswith("left side 7.250, right side 11.00. The guess is too low.")


@pytest.mark.parametrize("text", ["a", "A)", "1", "slow", "SLOW FLOW.", "a) Slow flow", "sl"])
def test_ways_to_choose(text):
    assert last("4", "2", text).verdict == "correct"


@pytest.mark.parametrize(
    ("options", "text", "chosen"),
    [
        (("V + 2c", "V - 2c", "V/c"), "v+2c", "slow"),
        (("V + 2c", "V - 2c", "V/c"), "V−2c", "fast"),
        (("2", "3", "1"), "1", "still"),
        (("Yes", "No", "Not known"), "n", "fast"),
        (("Yes", "No", "Not known"), "no", "fast"),
        (("Subcritical", "Critical depth", "Supercritical"), "critical", "fast"),
        (("Uniform, then S2", "M1, then uniform", "M2"), "uniform", None),
        (("Slow", "Fast", "Still"), "d", None),
    ],
)
def test_an_option_is_read_only_if_it_alone_fits(options, text, chosen):
    changes = zip(("Slow flow", "Fast flow", "No flow at all"), options, strict=True)
    assert last("4", "2", text, changes=changes).value == chosen


def test_a_wrong_option_is_explained_where_the_author_did():
    assert last("4", "2", "b").feedback == "It is under 3 m/s."
    assert last("4", "2", "c").verdict == "wrong"


def test_a_tables_cells_are_marked_one_by_one():
    verdicts = [last(*cells, text=TABLE).verdict for cells in (["15"], ["15", "20"], ["17", "27"])]
    assert verdicts == ["correct", "mistake", "carried"]


@settings(max_examples=sampling.count(15, 60))
@given(st.floats(-0.0099, 0.0099), st.sampled_from([("m/s", 1), ("ft/s", 0.3048), ("cm/s", 0.01)]))
def test_a_right_answer_is_right_in_any_unit(error, unit):
    assert last("4", f"{2 * (1 + error) / unit[1]:.6f} {unit[0]}").verdict == "correct"


def test_a_trial_may_solve_the_equation_shown_with_the_students_own_number():
    stated = variant_case(find_problem("jump-from-tailwater"), 0)
    b, z, Q = (stated.number(name) for name in ("b", "z", "Q"))
    own_force = 1.009 * stated.number("F")

    def surplus(y):
        return b * y**2 / 2 + z * y**3 / 3 + Q * Q / (9.81 * (b + z * y) * y) - own_force

    root = brentq(surplus, 1e-3, 1.2 * stated.number("y1"))
    earlier = [stated.shown(name) for name in list(stated.problem.steps)[:2]]

    def verdict(depth):
        return mark_all(stated, [*earlier, str(own_force), str(depth)])[3][1].verdict

    assert 0.992 * root < 0.99 * stated.number("y1")
    assert verdict(0.992 * root) == "correct"
    assert verdict(0.98 * root) in ("wrong", "mistake")
