"""Diagnosis of slips that no author listed. Each wrong number was worked from the slip itself."""

import json
import math
from pathlib import Path
from random import Random

import pytest

from tests import sampling
from tests.course import sample
from tutor.course.marking.diagnosis import diagnose, slip_values
from tutor.course.marking.reading.answers import read_answer
from tutor.course.marking.slips.symbols import COMMON
from tutor.course.marking.tolerance import agrees
from tutor.course.problems.catalogue import find_problem, problem_ids
from tutor.course.problems.variants import variant_case

UNITS = {
    "si": {"length": "m", "speed": "m/s", "flow": "m³/s", "unit_flow": "m²/s"},
    "us": {"length": "ft", "speed": "ft/s", "flow": "ft³/s", "unit_flow": "ft²/s"},
}
GIVENS = {
    "Q": (23, "flow"),
    "q": (3.7, "unit_flow"),
    "b": (5.3, "length"),
    "y1": (0.7, "length"),
    "yt": (2.9, "length"),
    "L": (830, "length"),
    "V1": (6.1, "speed"),
    "W": (1.3, "speed"),
    "Fr1": (3.4, ""),
    "z": (1.5, ""),
    "n": (0.017, ""),
    "S0": (0.0013, ""),
    "theta": (25, "°"),
    "tr": (7, "h"),
    "gamma": (9810, "N/m³"),
}
MANNING = {
    "equation": "x = A*R^(2/3)*sqrt(S0)/n",
    "where": ["A = (b + z*yt)*yt", "R = A/(b + 2*yt*sqrt(1 + z^2))"],
    "unit": "m³/s",
}
AREA, PERIMETER = 27.985, 5.3 + 5.8 * math.sqrt(3.25)
DISCHARGE = AREA * (AREA / PERIMETER) ** (2 / 3) * math.sqrt(0.0013) / 0.017
JUMP = {"equation": "x = y1/2*(sqrt(1 + 8*Fr1^2) - 1)", "unit": "m"}
HEAD = {"equation": "x = y1 + V1^2/(2*g)", "unit": "m"}
ENERGY = {
    "type": "trial",
    "equation": "x + q^2/(2*g*x^2) = yt",
    "answer": "depth_for_energy(wide(), q, yt, 'subcritical')",
    "unit": "m",
}


def case_of(*steps, system="si"):
    """A problem that has all the givens, and steps of which the last is called x."""
    lines = ['title = "Sample"', 'statement = "Find it."', 'closing = "Done."']
    lines += [f'units = "{system}"', "[givens]"]
    for name, (value, unit) in GIVENS.items():
        symbol = UNITS[system].get(unit, unit)
        lines.append(f'{name} = {{ label = "It", value = {value}, unit = "{symbol}" }}')
    for step in steps:
        fields = {"name": "x", "ask": "What?", "hints": ["Think."], "working": "So.", **step}
        lines.append("[[steps]]")
        lines += [f"{key} = {json.dumps(value)}" for key, value in fields.items()]
    lines += ["[[figures]]", 'title = "It"', 'x = { label = "x" }', 'y = { label = "y" }']
    lines.append('layers = [{ draw = "point(0, b)" }]')
    return sample.case(text="\n".join(lines))


def said(case, text, name="x"):
    step = case.problem.steps[name]
    return diagnose(step, read_answer(case, step, text, {}), [case])


@pytest.mark.parametrize(
    ("step", "number", "cause"),
    [
        (JUMP, 0.35 * (math.sqrt(28.2) - 1), "Fr1 is not squared"),
        (JUMP, 0.35 * (math.sqrt(12.56) - 1), "the factor 8 is left out"),
        (JUMP, 0.35 * math.sqrt(93.48), "the term 1 is left out"),
        (JUMP, 0.35 * (math.sqrt(93.48) + 1), "1 is added instead of subtracted"),
        (JUMP, 0.35 * 92.48, "the square root of (1 + 8·Fr1²) is not taken"),
        (JUMP, 1.45 * (math.sqrt(93.48) - 1), "yt is used in place of y1"),
        (JUMP, math.sqrt(93.48) - 1, "you stop at (√(1 + 8·Fr1²) - 1)"),
        (HEAD, 0.7 + 37.21 / 2 * 9.81, "the divisor 2·g is keyed without its brackets"),
        (HEAD, 0.7 + 37.21 / 64.4, "g is taken as 32.2"),
        (MANNING, DISCHARGE * 1.486, "1.486 (or 1.49)"),
        (MANNING, DISCHARGE * 1.49, "1.486 (or 1.49)"),
        (MANNING, DISCHARGE * (AREA / PERIMETER) ** (5 / 6), "power 3/2 instead of 2/3"),
        (MANNING, DISCHARGE * (2.9 * PERIMETER / AREA) ** (2 / 3), "the hydraulic radius"),
        (
            MANNING,
            DISCHARGE * (PERIMETER / (5.3 + 2.9 * math.sqrt(3.25))) ** (2 / 3),
            "in finding R, only one of the two sides is counted",
        ),
        ({"equation": "x = (q^2/g)^(1/3)", "unit": "m"}, math.sqrt(13.69 / 9.81), "cube root"),
        ({"equation": "x = (q^2/g)^(1/3)", "unit": "m"}, (529 / 9.81) ** (1 / 3), "Q is used"),
        ({"equation": "x = b*(yt/y1)^1.5", "unit": "m"}, 5.3 * (7 / 29) ** 1.5, "swapped"),
        ({"equation": "x = b*(1 + q/(W*y1))", "unit": "m"}, 6.60351, "upside down"),
        ({"equation": "x = 3600*Q*tr", "unit": "m³"}, 161, "between hours and seconds"),
        ({"equation": "x = 3600*Q*tr", "unit": "m³"}, 9660, "60 is used in place of 3600"),
        ({"equation": "x = yt*cos(theta)", "unit": "m"}, 2.9 * math.cos(25), "radians"),
        ({"equation": "x = yt*cos(theta)", "unit": "m"}, 1.22559, "sin is used in place of cos"),
        ({"equation": "x = q/ln(L/b)", "unit": "m²/s"}, 1.68580, "log is used in place of ln"),
        ({"equation": "x = gamma*yt*S0", "unit": "Pa"}, 3.77, "the density is used"),
        ({"equation": "x = L/V1", "unit": "s"}, 830 / 7.4, "absolute and relative speed"),
        (
            {"equation": "x = V1/sqrt(g*A/B)", "where": ["A = (b + z*yt)*yt", "B = b + 2*z*yt"]},
            6.1 / math.sqrt(9.81 * 2.9),
            "the depth yt is used in place of the hydraulic depth",
        ),
        ({"equation": "x = z*yt", "unit": "m"}, 2.9 / 1.5, "you divide by z"),
        (ENERGY, 0.5440, "the wrong root"),
        (ENERGY, 2.7100, "the division by 2 is left out"),
        ({"answer": "critical_depth(rectangle(b), Q) + yt", "unit": "m"}, 1.24283, "yt"),
        ({"answer": "critical_depth(rectangle(b), Q)", "unit": "m"}, 0.83627, "32.2"),
        ({"answer": "conjugate_depth(wide(), q, y1)", "unit": "m"}, 1.93823, "alternate depth"),
        ({"answer": "b if Fr1 > 1 else y1 + L", "unit": "m"}, 830.7, "a different case"),
        (JUMP, 0.35 * math.sqrt(93.48) - 1, "keyed without its brackets"),
        (
            {"equation": "x = y1*tan(theta)/tan(theta - 10)", "unit": "m"},
            0.7 * 0.422618 / 0.258819,
            "sin is used in place of tan",
        ),
        ({"equation": "x = yt*cos(theta)", "unit": "m"}, 2.9 * 0.906308**2, "applied twice"),
        ({"equation": "x = 2*L*W/(3*b)", "unit": "m/s"}, 830 * 1.3 / 5.3, "2/3 is left out"),
        ({"equation": "x = Q*exp(-y1/yt)", "unit": "m³/s"}, 23 * 22 / 29, "straight-line step"),
        (
            {"answer": "critical_depth(wide(), q - W*y1)", "unit": "m"},
            (4.61**2 / 9.81) ** (1 / 3),
            "W·y1 is added instead of subtracted",
        ),
        (
            {"equation": "x = 1.1*yt", "unit": "m"},
            2.9 + 37.21 / 19.62 + 0.29,
            "the velocity head V1²/(2·g)",
        ),
    ],
)
def test_each_kind_of_slip_is_named(step, number, cause):
    assert cause in (said(case_of(step), f"{number:.4g}") or "")


def test_a_depth_given_for_a_height_is_named():
    case = case_of({"name": "h", "equation": "h = W*sqrt(y1/g)", "unit": "m"})
    depth = 0.7 + 1.3 * math.sqrt(0.7 / 9.81)
    assert "includes the depth y1" in said(case, f"{depth:.3g}", "h")


@pytest.mark.parametrize(
    ("step", "number", "cause"),
    [
        ({**HEAD, "unit": "ft"}, 0.7 + 37.21 / 19.62, "g is taken as 9.81"),
        (
            {**MANNING, "equation": "x = 1.486/n*A*R^(2/3)*sqrt(S0)", "unit": "ft³/s"},
            DISCHARGE,
            "1.486 that Manning's equation needs in feet is left out",
        ),
        (
            {"answer": "critical_depth(rectangle(b), Q)", "unit": "ft"},
            1.24283,
            "g is taken as 9.81",
        ),
    ],
)
def test_the_constants_of_si_are_noticed_in_feet(step, number, cause):
    assert cause in said(case_of(step, system="us"), f"{number:.4g}")


def test_a_diagnosis_is_a_fact_about_the_number_as_typed():
    assert said(case_of(JUMP), "1.51") == "1.51 m is what the formula gives if Fr1 is not squared."


def test_a_slip_in_a_quantity_that_the_step_uses():
    froude = {"name": "Fr", "equation": "Fr = V1/sqrt(g*y1)"}
    case = case_of(froude, {**JUMP, "equation": JUMP["equation"].replace("Fr1", "Fr")})
    depth = 0.35 * (math.sqrt(1 + 8 * 37.21 / 0.7) - 1)
    assert "in finding Fr, the factor g is left out" in said(case, f"{depth:.4g}")


def test_a_first_iteration():
    step = {**ENERGY, "name": "y", "equation": "y + q^2/(2*g*y^2) = 1.3*yt"}
    step["answer"] = "depth_for_energy(wide(), q, 1.3*yt, 'subcritical')"
    depth = 1.3 * 2.9 - 3.7**2 / (19.62 * 2.9**2)
    assert "one iteration from y = yt" in said(case_of(step), f"{depth:.4g}", "y")


def test_a_rare_slip_is_named_when_the_working_was_rounded():
    """A is 1.0449, which is written down as 1.04, and so the result is 0.5% low."""
    step = {"equation": "x = A*sqrt(W*yt)", "where": ["A = 0.5147*y1*yt"], "unit": "m³/s"}
    assert "W is left outside" in said(case_of(step), f"{1.04 * 1.3 * math.sqrt(2.9):.4g}")


def test_a_unit_that_is_also_a_word_is_spelt_out():
    case = case_of({"equation": "x = 12*yt", "unit": "in"}, system="us")
    assert "a bare number is read in inches" in said(case, f"{2.9 / 5280:.4g}")


def test_a_match_is_close():
    """Without the root, the jump's formula gives 32.368."""
    case = case_of(JUMP)
    assert [bool(said(case, text)) for text in ("32.4", "32.44", "32.6")] == [True, True, False]


def test_two_causes_that_agree_by_chance_are_not_named():
    """With y = 2 m, the number 10 could lack either the division by y or that by 2."""
    changes = [("V = q/y", "V = Q*b/(2*y*b)")]
    assert said(sample.case(*changes), "10.00", "V") is None


@pytest.mark.parametrize("text", ["0", "1e-320", "1e300", "-1e29", "1e-29", "1" + "0" * 25])
@pytest.mark.parametrize("step", [JUMP, ENERGY])
def test_an_extreme_number_has_no_diagnosis(step, text):
    assert said(case_of(step), text) is None


def test_a_very_long_equation_is_not_varied():
    case = case_of({"equation": "x = " + "+".join(["b"] * 400), "unit": "m"})
    assert said(case, "2114.7") is None
    assert "sign" in said(case, "-2120")


def test_a_later_answer_is_not_pointed_out():
    case = case_of(JUMP, {"name": "ys", "equation": "ys = 1.777*y1", "unit": "m"})
    assert not any("ys" in text for _, text in slip_values(case, case.problem.steps["x"]))


def test_slip_values_include_the_roots_of_a_varied_equation():
    case = case_of(ENERGY)
    slips = slip_values(case, case.problem.steps["x"], COMMON / 2)
    roots = [value for value, text in slips if "q is not squared" in text]
    assert len(roots) == 2
    assert [y + 3.7 / (19.62 * y**2) for y in roots] == pytest.approx([2.9, 2.9])


def test_most_model_written_slips_are_named():
    lines = Path(__file__).with_name("slips.txt").read_text(encoding="utf-8").splitlines()
    slips = [line.split(" | ") for line in lines if not line.startswith("#")]
    named = [
        said(variant_case(find_problem(problem), int(variant)), answer, step)
        for problem, variant, step, answer, _ in slips
    ]
    assert sum(map(bool, named)) >= 0.9 * len(slips)


def test_few_random_numbers_are_named():
    """Three figures and a factor of three are the hardest of the conditions that are measured."""
    draw, named = Random(14), []
    for problem in sampling.sample(problem_ids(), 12):
        case = variant_case(find_problem(problem), 1)
        for step in case.problem.steps.values():
            if step.options:
                continue
            for _ in range(12):
                text = f"{case.number(step.name) * 3 ** draw.uniform(-1, 1):.2e}"
                if not agrees(step, float(text) * step.unit.factor, case.value(step.name)):
                    named.append(said(case, text, step.name))
    # The quick run is a small sample, so it is allowed two standard errors.
    assert sum(map(bool, named)) < (0.03 if sampling.FULL else 0.043) * len(named)
