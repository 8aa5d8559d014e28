import pytest

from tests.course.sample import RIGHT, TABLE, case, lesson, problem
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Event, Lesson
from tutor.course.marking.verdicts import Judgement
from tutor.course.problems.variants import own_case, variant_case
from tutor.errors import InputError, NoAnswer
from tutor.figures.model import Mark


def marks(begun):
    drawn = [item for figure in lesson_figures(begun) for item in figure.drawn()]
    return {item.label: (item.x, item.y) for item in drawn if isinstance(item, Mark)}


def test_only_a_credited_answer_goes_on():
    begun = lesson("?", "7")
    assert (begun.step.name, len(begun.records["q"].wrong_answers)) == ("q", 1)
    assert lesson(*RIGHT).step is None


def test_an_unreadable_answer_cannot_be_kept():
    assert not lesson("?").can_keep
    begun = lesson("7", "?")
    begun.keep()
    assert (begun.records["q"].ending, begun.records["q"].value) == ("wrong", 7)


def test_the_answer_box_knows_givens_and_ones_own_answers_only():
    begun = lesson("4.02")
    assert begun.names() == {"g": 9.81, "Q": 20, "b": 5, "y": 2, "q": 4.02}
    for text in ("V", "h*0 + 2", "twice/3", "critical_depth(q)"):
        assert begun.answer(text).verdict == "unreadable"
    assert begun.answer("q/y").value == 2.01


def test_the_answer_box_knows_no_cell_that_follows_from_an_open_one():
    assert set(lesson("15", text=TABLE).names()) == {"g", "S0", "S1", "D0", "D1", "D2", "D3"}
    assert lesson("15", "25", text=TABLE).names()["S3"] == 40


def test_hints_climb_to_the_answer():
    begun = lesson("4.02")
    assert begun.hints(begun.step) == ["Continuity.", "V = q/y", "V = 4.020/2"]
    for _ in range(3):
        assert begun.hints_left
        begun.hint()
    assert (begun.hints_left, begun.step.name) == (False, "V")
    begun.hint()
    assert (begun.records["V"].ending, begun.records["V"].value) == ("shown", 2)


def test_a_trials_hints_do_not_repeat_its_equation():
    begun = lesson(*RIGHT[:4])
    assert begun.hints(begun.step) == ["Guess.", "A - 5 = 4.000, where A = root²"]


def test_a_value_is_shown_closely_enough_for_its_tolerance():
    changes = ('equation = "V = q/y"', 'equation = "V = q/y + 1000/3"\ntolerance = "0.001"')
    assert case(changes).shown("V") == "335.3333 m/s"


def test_fields_are_filled_in_their_units():
    stated = case()
    assert stated.say("{Q}, {V | ft/s},\n{2*y | } {pace}\n\n{'y^2' if y else ''}") == (
        "20 m³/s, 6.562 ft/s, 4 Slow flow\ny^2"
    )


def test_a_figure_grows_and_never_shows_an_open_step():
    seen = [set(marks(lesson(*RIGHT[:count]))) for count in range(7)]
    assert seen == [
        {"given", "early"},
        {"given", "early", "q"},
        *[{"given", "q"}] * 2,
        {"given", "q", "late", "moving"},
        *[{"given", "q", "late", "moving", "defined"}] * 2,
    ]


def test_a_wrong_answer_is_drawn_while_its_step_is_open():
    assert marks(lesson("4", "16", "9"))["yours"] == (6, 3)
    assert "yours" not in marks(lesson("4", "9", "2"))
    assert "yours" not in marks(lesson("9"))
    assert set(marks(lesson("4", "-9"))) == {"given", "early", "q"}


def test_a_figure_moves():
    assert lesson_figures(lesson(*RIGHT))[0].at(3).drawn()[0].x == 6


def test_events_rebuild_a_lesson():
    first = lesson("7")
    first.hint()
    first.keep()
    first.show()
    assert Lesson(first.case, 0, first.events).records == first.records
    assert first.finished_count == 2


@pytest.mark.parametrize(
    "event",
    [
        Event("gone", "show"),
        Event("q", "unheard-of"),
        Event("q", "answer", "a", Judgement("correct", "", "slow")),
        Event("pace", "answer", "d", Judgement("correct", "", "gone")),
    ],
)
def test_events_that_no_longer_fit_are_passed_over(event):
    assert Lesson(case(), 0, [event]).events == []


def test_variants_cover_the_options_and_meet_the_conditions():
    sample = problem()
    drawn = {tuple(variant_case(sample, number).givens.values()) for number in range(1, 80)}
    assert drawn == {(Q, b, 2) for Q in (16, 20, 22, 24) for b in (4, 5)}


def test_conditions_that_no_variant_meets_are_reported():
    with pytest.raises(InputError, match="widen"):
        variant_case(problem(("Q != 18", "Q > 99")), 1)


def test_own_numbers_take_units_and_ignore_conditions_of_tidiness():
    assert own_case(case(), {"Q": "18", "b": "300 cm"}).value("q") == 6


@pytest.mark.parametrize(
    ("texts", "error", "words"),
    [
        ({"y": "12"}, NoAnswer, "A depth of 12 m is a lake."),
        ({"y": "0"}, InputError, "y: must be greater than zero"),
        ({"y": "2 s"}, InputError, "y: .* measures a time"),
        ({"q": "2"}, InputError, "not a given; use Q, b or y"),
        ({"Q": "1e300"}, NoAnswer, "no answer"),
    ],
)
def test_own_numbers_that_will_not_do(texts, error, words):
    with pytest.raises(error, match=words):
        own_case(case(), texts)


@pytest.mark.parametrize("place", ["It runs at", "Compare.", "Twice the root"])
def test_own_numbers_are_refused_at_once_if_a_later_text_would_fail(place):
    with pytest.raises(NoAnswer):
        own_case(case((place, "{sqrt(3 - y)}")), {"y": "4"})
