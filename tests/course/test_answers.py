"""What students type at real steps: directions, working, angles, options and requests for help."""

from pathlib import Path

import pytest

from tests import sampling
from tutor.course.marking.lesson import Lesson
from tutor.course.marking.reading.answers import read_answer
from tutor.course.marking.reading.directions import directed
from tutor.course.marking.reading.options import match_option
from tutor.course.marking.why import Explainer, asks_for_help
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.variants import variant_case
from tutor.errors import InputError
from tutor.figures.page import Page

DE_MARCHI = "(2E-3W)/(E-W)*sqrt((E-y1)/(y1-W)) - 3*asin(sqrt((E-y1)/(E-W)))"


def lesson_at(place):
    problem, name = place.split(".")
    lesson = Lesson(variant_case(find_problem(problem), 0))
    while lesson.step.name != name:
        lesson.show()
    return lesson


def picked(case, step, text):
    try:
        return read_answer(case, step, text, {}).value
    except InputError:
        return None


@pytest.mark.parametrize(
    ("place", "right", "wrong"),
    [
        ("gate-dropped.Vw", "4.58 m/s upstream", "4.58 m/s downstream"),
        ("gate-dropped.Vw", "the surge moves upstream at 4.58", "downstream at 4.58"),
        ("gate-dropped.Vw", "Vw = -4.58 m/s (upstream)", "4.58 m/s upstream of the gate"),
        ("jump-on-the-move.Vw", "0.672 down the flume", "0.672 upstream"),
        ("surges-cross.V1", "1.036 eastwards", "1.036 west"),
        ("step-down.dh", "114.7 mm higher", "a drop of 0.1147 m"),
        ("crest-suction.h", "0.559 m below atmospheric", "0.559 m above atmospheric"),
        ("ebb-at-the-intake.w1", "2.247 m/s upstream", "3 m/s upstream"),
        ("loss-in-a-widening.dv", "0.785 ft drop", "0.785 m drop"),
        ("sluice-gate.q", "q = Q/b = 12/4 = 3", "q = Q/b = 12/4 = 4"),
        ("sluice-gate.q", "about 3 m³/s per metre width.", "3 (ft²/s)"),
        ("sluice-gate.yc", "y_c ≈ 97.2 cm (critical)", "~0.8 m deep"),
        ("chute-wall.h", "y*cos(θ*pi/180)", "y*sin(θ*pi/180)"),
        ("storm-drain-outfall.theta", "2*acos(1 - 2y/D) rad", "acos(1 - 2y/D)"),
    ],
)
def test_the_words_round_a_value_count_only_where_they_should(place, right, wrong):
    assert lesson_at(place).answer(right).verdict == "correct"
    assert lesson_at(place).answer(wrong).verdict in ("wrong", "mistake")


@pytest.mark.parametrize(
    ("place", "text"),
    [
        ("gate-dropped.Vw", "4.58 not upstream"),
        ("gate-dropped.Vw", "4.58 upstream or downstream"),
        ("surges-cross.V2", "0.53 upstream"),
        ("step-down.dh", "0.1147 m higher upstream"),
        ("sluice-gate.q", "q = 2, V = 3"),
        ("sluice-gate.q", "3 (thousand)"),
        ("sluice-gate.q", "less than 3"),
        ("sluice-gate.q", "b = 3"),
        ("booster-station.above", "C"),
    ],
)
def test_what_is_unclear_is_not_guessed_at(place, text):
    assert lesson_at(place).answer(text).verdict == "unreadable"


def test_a_direction_without_a_step():
    assert directed(250, "upstream of", "length", -250) == -250
    assert directed(250, "upstream of", "length", 250) == 250
    assert directed(2, "upstream", "velocity", 2, "Take upstream as positive.") == 2
    assert directed(2, "downstream", "velocity", 2, "Take upstream as positive.") == -2
    assert directed(0.1, "rise", "length", -0.1, "By how much does it fall?") == -0.1


@pytest.mark.parametrize(
    ("place", "text", "credited", "unit"),
    [
        ("storm-overflow.phi1", DE_MARCHI, True, "radians"),
        ("storm-overflow.phi1", f"{DE_MARCHI}*pi/180", True, "degrees"),
        ("storm-overflow.phi1", f"{DE_MARCHI}*2/3", False, "radians"),
        ("storm-drain-outfall.Fr", "Q/sqrt(g*(D^2/8*(θ - sin θ))^3/(D*sin(θ/2)))", True, "radians"),
    ],
)
def test_a_formula_says_how_its_angles_were_read(place, text, credited, unit):
    judgement = lesson_at(place).answer(text)
    assert judgement.credited == credited
    assert judgement.understood.endswith(f"(angles in {unit})")


def test_typed_choices_are_mostly_read_and_never_misread():
    lines = (Path(__file__).parent / "typed_choices.txt").read_text("utf-8").splitlines()
    outcomes = []
    for line in sampling.sample([line for line in lines if not line.startswith("#")], 30):
        place, phrases = line.split(": ", 1)
        problem, name = place.split(".")
        case = variant_case(find_problem(problem), 0)
        step = case.problem.steps[name]
        for key, phrase in zip(step.options, phrases.split(" | "), strict=True):
            outcomes.append(picked(case, step, phrase))
            assert outcomes[-1] in (key, None), (place, phrase)
            assert picked(case, step, f"not {phrase}") != key, (place, phrase)
            assert picked(case, step, case.say(step.options[key])) == key
    assert outcomes.count(None) < 0.1 * len(outcomes)


@pytest.mark.parametrize(
    ("options", "text", "index"),
    [
        ("A negative wave | A surge", "a positive surge, because the depth rises", 1),
        ("A negative wave | A surge", "negative surge", 0),
        ("A negative wave | A surge", "surge or negative wave", None),
        ("Subcritical | Supercritical", "shooting flow", 1),
        ("Subcritical | Supercritical", "subcritcal", 0),
        ("Subcritical | Supercritical", "supcritical", None),
        ("Subcritical | Supercritical", "critical", None),
        ("Conjugate depth | Alternate depth", "the sequent depth", 0),
        ("Free | Drowned", "not submerged", None),
        ("A jump | A smooth curve", "no jump", None),
        ("choked | not choked", "the flow is choked", 0),
        ("choked | not choked", "it doesn't choke", 1),
        ("Yes | No, it floods", "no flooding", None),
        ("Yes | No", "yes it doesn't", None),
        ("Yes | No", "No, it doesn't.", 1),
        ("Nothing | Normal depth", "no", None),
        ("M1 | M2 | S1", "backwater", None),
        ("Mild, then steep | Mild, then mild", "steep then mild", None),
        ("V + 2c | V - 2c", "V + c", None),
        ("Down | Up", "deeper", None),
        ("Lower | Higher", "slower", None),
        ("It shrinks, but never to nothing | It vanishes", "nothing", None),
        ("It crosses below critical depth | It backs up", "critical", None),
        ("Upstream of the trial | Downstream of the trial", "the trial is upstream", None),
    ],
)
def test_options_without_a_step(options, text, index):
    pairs = [(str(number), option) for number, option in enumerate(options.split(" | "))]
    assert match_option(text, pairs) == (None if index is None else str(index))


def test_a_trend_in_another_quantity_picks_nothing():
    options = [("up", "Rise"), ("down", "Fall")]
    question = "As the pressure changes, what does the risk do?"
    assert match_option("the pressure falls", options, question) is None


def test_what_asks_for_help():
    assert all(map(asks_for_help, ["why?", "Why", "explain", "?", "help", "I don’t know", "idk"]))
    assert not any(map(asks_for_help, ["", "2.05?", "y", "no", "what/2"]))


def said(explainer, lesson, text):
    page = Page(200, "ascii")
    explainer.reply(lesson, text).write(page)
    return " ".join(text for row in page.rows for text, _ in row)


def test_why_gives_no_true_value_while_a_wrong_one_is_carried():
    lesson, explainer = lesson_at("sluice-gate.q"), Explainer("")
    lesson.answer("5")
    lesson.keep()
    reply = said(explainer, lesson, "why")
    assert "q = Q/b" in reply
    assert "3.000" not in reply


def test_asking_for_help_never_shows_the_answer():
    lesson, explainer = lesson_at("sluice-gate.q"), Explainer("")
    for _ in range(3):
        said(explainer, lesson, "why")
    assert lesson.records["q"].hints == 1
    for _ in range(6):
        said(explainer, lesson, "idk")
    assert (lesson.step.name, lesson.hints_left) == ("q", False)
