"""What particular problems say and draw at the edges of their cases."""

import pytest

from tutor.course.marking.figures import figures_at
from tutor.course.marking.lesson import mark_all
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.variants import own_case, variant_case
from tutor.errors import NoAnswer
from tutor.figures.sketch.model import Stroke


def case(name, **own):
    return own_case(variant_case(find_problem(name), 0), {k: str(v) for k, v in own.items()})


@pytest.mark.parametrize(
    ("name", "own", "words"),
    [
        ("sluice-gate", {"y1": 0.9}, "below critical depth"),
        ("sluice-gate", {"y1": 1.05}, "controls nothing"),
        ("pipeline-hump", {"dz": 2}, "chokes"),
        ("spillway-apron", {"y1": 2}, "cannot jump"),
        ("spillway-apron", {"yt": 1}, "no slow water"),
        ("jump-from-tailwater", {"y2": 0.8}, "not above critical"),
        ("jump-from-tailwater", {"Vmax": 1}, "Even the calm water"),
        ("break-in-grade", {"S1": 0.02, "S2": 0.0005}, "foot-of-a-chute"),
        ("foot-of-a-chute", {"S2": 0.01}, "break-in-grade"),
        ("flood-warning", {"X": 0.7}, "at most 0.5"),
        ("flood-warning", {"dt": 1}, "dip-before-the-flood"),
        ("flood-warning", {"I0": 400}, "no flood"),
        ("dip-before-the-flood", {"dt": 12}, "no dip"),
        ("dip-before-the-flood", {"X": 0.49}, "C2 negative"),
        ("gate-dropped", {"y2": 3}, "no control"),
        ("gate-raised", {"yd": 0.2}, "not an opening"),
        ("gate-raised", {"yd": 2.5}, "leave the gate's lip"),
    ],
)
def test_numbers_outside_the_case_are_explained(name, own, words):
    with pytest.raises(NoAnswer, match=words):
        case(name, **own)


@pytest.mark.parametrize(("yt", "words"), [(3.6, "short by"), (4.3, "at the toe"), (5, "margin")])
def test_the_aprons_closing_agrees_with_where_the_jump_goes(yt, words):
    apron = case("spillway-apron", yt=yt)  # the conjugate depth is 4.30 m
    assert words in apron.say(apron.problem.closing)


def test_the_sluice_gates_opening_is_drawn_only_once_it_is_found():
    def heights_at_the_gate(finished):
        parts = figures_at(case("sluice-gate"), finished)[0].parts
        lines = [part for part in parts if isinstance(part, Stroke)]
        return {round(y, 2) for line in lines for x, y in line.points if x == 0}

    assert 0.83 in heights_at_the_gate(6) - heights_at_the_gate(5)


def test_the_surge_cannot_be_timed_from_the_figure():
    moving = [bool(figures_at(case("gate-dropped"), done)[0].motion) for done in (4, 5)]
    assert moving == [False, True]


@pytest.mark.parametrize(
    ("name", "answers", "words"),
    [
        ("sluice-gate", ["12"], "whole canal's discharge"),
        ("sluice-gate", ["3", "2.45"], "You used the whole discharge"),
        ("spillway-apron", ["5.87", "c", "4.3", "3.75"], "height of the jump"),
        ("gate-dropped", ["2.5*0.75*sqrt(19.62/3.25)", "a"], "lowers the water"),
        ("dip-before-the-flood", ["18*80"], "K is in hours"),
    ],
)
def test_natural_mistakes_are_named(name, answers, words):
    assert words in mark_all(case(name), answers)[-1][1].feedback
