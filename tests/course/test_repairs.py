"""The likeliest repair that makes a false formula true says what was wrong with it."""

import ast
import math

import pytest

from tutor.course.marking.slips.repairs import repairs
from tutor.course.marking.slips.symbols import LENGTH, NUMBER, UNIT_DISCHARGE, VELOCITY, Symbols
from tutor.course.marking.slips.variations import variations
from tutor.units.arithmetic import FUNCTIONS, evaluate, syntax_tree
from tutor.units.evaluator import ARITHMETIC, compile_tree

NUMBERS = {"y1": 0.7, "y2": 2.9, "R": 1.3, "V1": 6.1, "q": 3.7, "n": 0.017, "S": 0.0013, "g": 32.2}
DIMENSIONS = {"V1": VELOCITY, "q": UNIT_DISCHARGE, "n": NUMBER, "S": NUMBER}
DIMENSIONS |= dict.fromkeys(("y1", "y2", "R"), LENGTH)


def tree_of(text):
    return syntax_tree(text, frozenset(NUMBERS))


def value_of(tree):
    try:
        return compile_tree(tree, ARITHMETIC).evaluate(NUMBERS.get, FUNCTIONS)
    except (ValueError, ArithmeticError):
        return math.nan


def first_repair(wrong, right, system="us"):
    for repair in repairs([tree_of(wrong)], Symbols(DIMENSIONS, list(DIMENSIONS), system)):
        if value_of(repair.trees[0]) == pytest.approx(evaluate(right, NUMBERS)):
            return repair.sentence
    return None


@pytest.mark.parametrize(
    ("wrong", "right", "sentence"),
    [
        ("y1 + V1/(2*g)", "y1 + V1^2/(2*g)", "V1 should be squared."),
        ("y1 + V1^2/g", "y1 + V1^2/(2*g)", "V1²/g should be divided by 2."),
        ("y1 + V1^2/2*g", "y1 + V1^2/(2*g)", "The divisor 2·g needs brackets round it."),
        ("y1 - V1^2/(2*g)", "y1 + V1^2/(2*g)", "V1²/(2·g) has the wrong sign."),
        ("y2 + V1^2/(2*g)", "y1 + V1^2/(2*g)", "y2 should be y1."),
        ("V1/(g*y1)", "V1/sqrt(g*y1)", "The square root of g·y1 is missing."),
        ("sqrt(q^2/g)", "(q^2/g)^(1/3)", "The power of q²/g should be 1/3, not 1/2."),
        ("sqrt(1 + V1^2)", "sqrt(1 + 8*V1^2)", "A factor of 8 is missing from V1²."),
        ("sqrt(y1/R)", "sqrt(R/y1)", "The ratio y1/R is upside down."),
        ("sqrt(9.81*y1)", "sqrt(g*y1)", "9.81 is g in SI units, and this part is in feet."),
        ("R*S/n", "1.486*R*S/n", "In feet, Manning's equation needs 1.486/n."),
        ("R^2/3", "R^(2/3)", "The exponent 2/3 needs brackets round it."),
        ("60*q", "3600*q", "60 should be 3600, which converts between hours and seconds."),
        ("y1 + 17*q", "y1 + V1^2/(2*g)", None),
    ],
)
def test_the_repair_of_a_formula(wrong, right, sentence):
    assert first_repair(wrong, right) == sentence


def test_the_constant_for_feet_is_noticed_in_si():
    assert "this part is in SI units" in first_repair("1.49*R*S/n", "R*S/n", "si")


def test_the_trees_that_are_varied_stay_as_they_were():
    trees = [tree_of("y1 + q^2/(2*g*y1^2)"), tree_of("y2 + sin(S)*R")]
    before = list(map(ast.dump, trees))
    symbols = Symbols(DIMENSIONS, list(DIMENSIONS), "si")
    texts = [each.clause for each in variations(trees, symbols)]
    texts += [each.sentence for each in repairs(trees, symbols)]
    assert list(map(ast.dump, trees)) == before
    assert not any("{" in text or "**" in text for text in texts)
