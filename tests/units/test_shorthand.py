"""Mathematics, times and units as they are written by hand, and the case of symbols."""

import math

import pytest

from tutor.errors import InputError
from tutor.units.arithmetic import FUNCTIONS, RADIAN_FUNCTIONS, evaluate
from tutor.units.kinds import KINDS
from tutor.units.notation import names_in
from tutor.units.reading import read_quantity
from tutor.units.text import sentence, uncapitalised

NAMES = {"g": 10, "y1": 2, "theta": 30, "thetac": 60, "dx": 5, "rho": 1000, "y": 3, "c": 4}


def read(text, kind, system="si"):
    return read_quantity(text, kind, KINDS[kind].unit(system)).value


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *(("y₁", 2), ("y_1", 2), ("y_{1}", 2), ("Δx/2", 2.5), ("ρg", 10_000), ("θc - θ", 30)),
        *(("2gy₁²", 80), ("√(gy1*5)", 10), ("πy", 3 * math.pi), ("∛(8)", 2)),
        *(("arccos(0.5)", 60), ("2cos⁻¹(0.5)", 120), ("tan^(-1)(1)", 45)),
        *(("sin²(θ)", 0.25), ("cos²θ", 0.75), ("sin θ + 1", 1.5), ("1/sin^2(2*(θ - 15))", 4)),
        *(("cosh(1) - sinh(1)", 1 / math.e), ("max(y1,y)", 3), ("min(1,5; 2)", 1.5)),
    ],
)
def test_expressions_as_on_paper(text, value):
    assert evaluate(text, NAMES) == pytest.approx(value)


@pytest.mark.parametrize("text", ["yc", "sin θ/2", "max(1,2)", "y/2gy1", "sin²(θ", "y, c"])
def test_what_could_mean_two_things_is_refused(text):
    with pytest.raises(InputError):
        evaluate(text, NAMES)


@pytest.mark.parametrize("functions", [FUNCTIONS, RADIAN_FUNCTIONS])
def test_an_angle_with_a_unit_is_the_same_in_either_mode(functions):
    assert evaluate("sin(30°)", {}, functions) == pytest.approx(0.5)
    assert evaluate("sin(0.5 rad)", {}, functions) == pytest.approx(math.sin(0.5))


def test_a_name_may_be_that_of_a_function():
    assert evaluate("2*max", {"max": 4}) == 8
    assert names_in("max + sqrt(y)") == ["max", "y"]


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        *((text, "time", 14_820) for text in ("4 h 7 min", "4h07", "4:07 h", "4 hours and 7 mins")),
        *(("1h30m", "time", 5400), ("2 min 5 s", "time", 125), ("2:05 min", "time", 125)),
        ("1:02:03", "time", 3723),
        ("-12°30'", "angle", math.radians(-12.5)),
        ("12° 30′ 36″", "angle", math.radians(12.51)),
        ("90° - 30°", "angle", math.pi / 3),
        ("2*sin 30°", "number", 1),
        *((f"3 {unit}", "unit_discharge", 3) for unit in ("m3/s/m", "m³/(s·m)", "m^3/s.m")),
        ("3 cfs/ft", "unit_discharge", 3 * 0.3048**2),
        ("3 ms⁻¹", "velocity", 3),
        *((f"50 {unit}", "chezy", 50) for unit in ("m^(1/2)/s", "√m/s")),
        ("0.002 ft/ft", "slope", 0.002),
    ],
)
def test_units_as_on_paper(text, kind, value):
    assert read(text, kind) == pytest.approx(value)


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("unit", ["s/m^(1/3)", "s·m^-1/3", "s/ft^(1/3)", "s/m^⅓", "s m^(-1/3)"])
def test_manning_n_is_one_number_in_both_systems(unit, system):
    assert read(f"0.0416 {unit}", "number", system) == 0.0416


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("5°3", "angle"),
        ("4:07", "time"),
        ("7 min 4 h", "time"),
        ("4 h 7 min", "length"),
        ("2 s/m^(1/3)", "length"),
    ],
)
def test_unclear_or_unsuitable_units_are_refused(text, kind):
    with pytest.raises(InputError):
        read(text, kind)


@pytest.mark.parametrize(
    "symbol", ["q", "y2", "yc", "a", "dx", "hL", "dy/dx", "theta", "θ", "τ0", "dzmax", "qmax"]
)
def test_a_sentence_keeps_the_case_of_a_symbol(symbol):
    for rest in (" = 2", " is too high"):
        assert sentence(symbol + rest) == f"{symbol}{rest}."


@pytest.mark.parametrize("start", ["a jump", "no value", "it's", "left side", "one-way", "won't"])
def test_a_sentence_capitalises_a_word(start):
    assert sentence(start) == f"{start[0].upper()}{start[1:]}."


def test_a_label_keeps_its_symbols_and_proper_names():
    assert uncapitalised("Discharge Q at A") == "discharge Q at A"
    for label in ("Muskingum K", "Chezy C", "Cd of the weir", "X", "HEC-RAS file"):
        assert uncapitalised(label) == label
