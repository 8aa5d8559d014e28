"""Students who use a right method and round as they go, on every problem in the course.

Their arithmetic is Python's own, and shares nothing with the marker's estimate of rounding.
"""

import math
import random
import re

import pytest

from tests.sampling import count
from tutor.course.marking.lesson import Lesson
from tutor.course.marking.tolerance import agrees
from tutor.course.problems.catalogue import find_problem, problem_ids
from tutor.course.problems.variants import variant_case
from tutor.units.arithmetic import FUNCTIONS

GRAVITIES = {"si": [9.81, 9.8], "us": [32.2, 32.17]}


def to_figures(value, figures):
    return float(f"{value:.{figures}g}")


def rounding_number(figures):
    """A type of number on which the result of each operation is rounded."""

    class Number(float):
        def __neg__(self):
            return Number(-float(self))

    def rounding(operation):
        return lambda a, b: Number(to_figures(operation(float(a), float(b)), figures))

    for name in ("add", "sub", "mul", "truediv", "pow"):
        for method in (f"__{name}__", f"__r{name}__"):
            setattr(Number, method, rounding(getattr(float, method)))
    return Number


def by_calculator(own, step, figures, every_operation, chance):
    """Work a step's equation from the student's answers and the cells that they can read."""
    problem, number = own.problem, rounding_number(figures if every_operation else 17)
    names = {"pi": math.pi, **FUNCTIONS}
    for name in sorted(step.equation.names - {"pi"}):
        value = own.number(name)
        if name == "g":
            value = chance.choice(GRAVITIES[problem.system])
        elif name in problem.definitions:
            value = to_figures(float(own.digits(name)), figures)
        names[name] = number(value)

    def value_of(text):
        text = re.sub(r"\b1\.486\b", chance.choice(["1.486", "1.49"]), text)
        return eval(text.replace("^", "**"), {}, names)

    for name, part in step.equation.where:
        names[name] = number(to_figures(value_of(part), figures))
    return float(value_of(step.equation.right))


def marks(name, variant, figures, every_operation):
    """Yield each numeric step's judgement, and whether its answer was within the tolerance."""
    case, chance = variant_case(find_problem(name), variant), random.Random(f"{name} {variant}")
    lesson = Lesson(case)
    for step in case.problem.steps.values():
        own = lesson.work.applied_to(case)
        if not step.options:
            value = chance.choice(own.right_answers(step)) / step.unit.factor
            if step.explicit and (not step.also or chance.random() < 0.5):
                value = by_calculator(own, step, figures, every_operation, chance)
            text = f"{value:.{figures - 1}e}"
            references = [*own.right_answers(step), *case.right_answers(step)]
            within = any(agrees(step, float(text) * step.unit.factor, each) for each in references)
            yield (variant, step.name, text), lesson.answer(text), within
        if lesson.step is step:
            lesson.show()


@pytest.mark.parametrize("name", problem_ids())
def test_three_figures_for_each_named_value_are_enough(name):
    for variant in range(count(2, 4)):
        for figures, every_operation in ((3, False), (4, True), (12, False)):
            for where, judgement, _ in marks(name, variant, figures, every_operation):
                assert judgement.verdict == "correct", where


@pytest.mark.parametrize("name", problem_ids())
def test_rounding_within_a_tolerance_is_never_taken_for_a_wrong_method(name):
    for variant in range(count(2, 4)):
        for where, judgement, within in marks(name, variant, 3, every_operation=True):
            assert judgement.verdict == "correct" or not within, where
