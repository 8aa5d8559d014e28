"""What must hold of the solution that any calculation gives, whatever its inputs."""

import math
import random
import re
from functools import cache

import pytest

from tests.sampling import count
from tests.topics.trials import draw
from tutor.calculator.request import Request
from tutor.course.solutions.from_calculation import calculation_solution
from tutor.course.workbook import rendering
from tutor.course.workbook.workbook import Workbook
from tutor.errors import InputError, NoAnswer
from tutor.topics.catalogue import NAMES, load_calculation
from tutor.units.formatting import format_number
from tutor.units.notation import is_symbol

every_calculation = pytest.mark.parametrize("name", NAMES)


def example(name):
    calculation = load_calculation(name)
    return Request(calculation, calculation.example, "si")


@cache
def solved_example(name):
    return calculation_solution(example(name))


def in_feet(name):
    """The example, with each input's own unit written out, worked in US units."""
    calculation = load_calculation(name)
    report = example(name).answer()
    texts = dict(calculation.example)
    for item, value in report.inputs():
        if item.name in texts and hasattr(item, "kind") and not isinstance(value, str):
            texts[item.name] = item.show(value, report.values.display)
    return Request(calculation, texts, "us")


def false_equations(solution):
    case, false = solution.case, []
    for key, step in solution.problem.steps.items():
        if step.equation:
            left, right, _ = case.sides(step, case.value(key))
            scale = max((abs(case.number(each)) for each in step.equation.names), default=1)
            if not math.isclose(left, right, rel_tol=2e-3, abs_tol=1e-6 * scale):
                false.append(f"{step.equation.left} = {step.equation.right}: {left} and {right}")
    return false


@every_calculation
def test_every_formula_and_balance_is_true_in_both_unit_systems(name):
    assert false_equations(solved_example(name)) == []
    assert false_equations(calculation_solution(in_feet(name))) == []


@every_calculation
def test_other_inputs_give_true_formulas_or_a_reason(name):
    calculation, generator = load_calculation(name), random.Random(name)
    is_slow = name in ("dynamic-wave", "compare-routing", "simulate", "kinematic-wave", "river")
    for _ in range(count(1, 3 if is_slow else 25)):
        texts = draw(calculation, generator)
        if any(re.search(r"e[-+]?\d", text) for text in texts.values()):
            continue  # at such sizes the formulas lose their figures to rounding
        request = Request(calculation, texts, generator.choice(("si", "us")))
        try:
            solution = calculation_solution(request)
        except (InputError, NoAnswer):
            continue
        assert false_equations(solution) == [], request.command()
        assert Workbook([request.command(), "?", "?", "?", "?"]).part, request.command()


@every_calculation
def test_each_step_towards_the_goal_is_named_and_has_a_principle(name):
    solution = solved_example(name)
    steps = solution.route_to(solution.goals)
    assert [key for key in (*steps, *solution.goals) if not solution.symbols[key].what] == []
    worked = [key for key in steps if solution.step(key).equation or solution.is_word(key)]
    assert [key for key in worked if not solution.symbols[key].why] == []
    reused = [key for key in steps if re.search(r"_\d+$", key)]
    assert reused == []


@every_calculation
def test_the_working_is_right_when_it_is_written_as_a_sheet(name):
    solution = solved_example(name)
    lines = [example(name).command()]
    for key in dict.fromkeys((*solution.route, *solution.goals)):
        shown = solution.symbols[key].shown
        symbol = shown if is_symbol(shown) else key
        if solution.is_word(key):
            lines.append(f"{symbol} = {solution.case.value(key)}")
        else:
            number = format_number(solution.case.number(key), 6)
            lines.append(f"{shown} = {number} {solution.problem.units[key].symbol}")
    workbook = Workbook(lines)
    assert [(x.text, x.feedback) for x in workbook.lines[1:] if x.verdict != "correct"] == []
    assert workbook.part.still_to_find == []


def numbers_in(text):
    return [float(number) for number in re.findall(r"(?<![\w.^])\d+\.\d+(?:e-?\d+)?", text)]


def given_away(solution, known, text):
    """The steps not yet known whose values a text shows, unless a known value is the same."""

    def size(key):
        return abs(solution.case.number(key))

    def is_shown(key, number):
        return not solution.is_word(key) and math.isclose(size(key), number, rel_tol=1e-3)

    return [
        key
        for number in numbers_in(text)
        if len(str(number).strip("0.")) > 2 and not any(is_shown(key, number) for key in known)
        for key in (*solution.route, *solution.goals)
        if key not in known and is_shown(key, number)
    ]


@every_calculation
def test_hints_lead_to_the_goal_and_give_nothing_away(name):
    workbook = Workbook([example(name).command()])
    part, solution = workbook.part, workbook.part.solution
    texts = [workbook.lines[0].feedback, rendering.summary(part)]
    assert given_away(solution, part.found, " ".join(texts)) == []
    for _ in solution.symbols:
        if not part.still_to_find:
            break
        hints = " ".join(workbook.add("?").feedback for _ in range(6))
        assert given_away(solution, part.found, hints) == [], hints
        workbook.add("show")
    assert part.still_to_find == []
