"""What a form shows and sends as its choices change."""

import math

import pytest

from tutor.calculator.forms.layout import SelectorRow
from tutor.calculator.forms.modes import ANY_INPUT
from tutor.calculator.forms.state import FormState, unit_of
from tutor.calculator.request import Request
from tutor.errors import InputError
from tutor.files.source import Source
from tutor.topics.catalogue import load_calculation
from tutor.topics.form_catalogue import load_form

TO_US, TO_SI = "US customary, converting the values", "SI, converting the values"
# A rectangle 4 m wide and 2 m deep has A = 8 m² and R = 1 m, so this is its uniform flow.
RECTANGLE = {"discharge": "16", "slope": "0.0016", "manning": "0.02"}


def form(name, texts=None):
    calculation = load_calculation(name)
    return FormState(load_form(calculation), calculation.example if texts is None else texts, "si")


def shown(state):
    return [row.key for row in state.fields() if not row.rare]


def chosen(state):
    return {row.key: row.chosen.label for row in state.rows() if isinstance(row, SelectorRow)}


def results(state):
    return state.request().answer().outcome.results


def test_a_hidden_field_keeps_its_text_and_does_not_send_it():
    state = form("uniform")
    state.choose("Shape", "Circular pipe")
    assert shown(state) == ["diameter", "slope", "manning", "discharge"]
    assert [row.key for row in state.missing()] == ["diameter"]
    assert not {"width", "side_slope"} & set(state.sent())
    state.choose("Shape", "Trapezoid")
    assert state.sent() == load_calculation("uniform").example


def test_finding_a_diameter_makes_the_shape_a_pipe_and_asks_how_full():
    state = form("uniform")
    state.choose("Find", "Pipe diameter")
    assert chosen(state)["Shape"] == "Circular pipe"
    assert shown(state) == ["slope", "manning", "discharge", "depth_ratio"]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ({"depth": "2"}, {"Find": "Bed width", "Shape": "Rectangle"}),
        ({"side_slope": "2"}, {"Find": "Normal depth", "Shape": "Triangle"}),
        ({"wide": "y", "depth": "2", "manning": ""}, {"Find": "Manning's n"}),
        ({"diameter": "2", "discharge": ""}, {"Depth given as": "Flowing full"}),
        ({"section": "example", "manning": ""}, {"Friction law": "The survey's own n"}),
        ({"depth": "2", "solve": "width"}, {"Find": "Bed width"}),
    ],
)
def test_the_choices_follow_from_a_command(texts, expected):
    assert chosen(form("uniform", RECTANGLE | texts)).items() >= expected.items()


def test_inputs_that_no_choice_combines_are_all_shown():
    state = form("critical", {"discharge": "3", "width": "2", "diameter": "1"})
    assert set(shown(state)) == {"discharge", "width", "diameter"}


def test_solving_for_a_blank_width_needs_no_target():
    uniform = load_calculation("uniform")
    report = Request(uniform, RECTANGLE | {"depth": "2", "solve": "width"}, "si").answer()
    assert report.outcome.results["width"] == pytest.approx(4)
    with pytest.raises(InputError, match="give --for"):
        Request(uniform, RECTANGLE | {"side_slope": "2", "solve": "width"}, "si").answer()


def test_any_input_is_solved_for_without_its_old_value():
    state = form("uniform", RECTANGLE | {"width": "9"})
    state.choose("Find", ANY_INPUT)
    state.choose("Solve for", "Bed width")
    state.choose("Such that", "Velocity")
    assert [row.key for row in state.missing()] == ["target"]
    state.texts["target"] = "2"
    assert state.sent() == RECTANGLE | {"solve": "width", "for": "velocity=2"}
    assert results(state)["velocity"] == pytest.approx(2)


@pytest.mark.parametrize(
    "options",
    [
        {"solve": "width=1:9", "for": "velocity=2 m/s", "width": "5"},
        {"sweep": "width=2:6:2ft", "show": "depth,velocity"},
        {"solve": "width", "for": "depth=2", "sweep": "gravity=9:10:1"},
        {"solve": "nothing", "for": "depth=2", "width": "5"},
    ],
)
def test_solving_and_sweeping_are_sent_as_they_were_given(options):
    texts = RECTANGLE | options
    assert form("uniform", texts).sent() == texts


def test_converting_the_units_keeps_the_answer_and_converting_back_restores_the_text():
    texts = {"discharge": "16", "width": "400 cm", "slope": "1:625", "chezy": "100/2"}
    state = form("uniform", texts)
    state.choose("units", TO_US)
    assert state.sent()["width"] == "400 cm"
    assert float(state.sent()["discharge"]) == pytest.approx(16 / 0.3048**3, rel=1e-5)
    assert float(state.sent()["chezy"]) == pytest.approx(50 / math.sqrt(0.3048), rel=1e-5)
    assert results(state)["depth"] == pytest.approx(2, rel=1e-5)
    state.choose("units", TO_SI)
    assert state.sent() == texts


def test_keeping_the_numbers_reads_them_in_the_other_units():
    state = form("uniform", RECTANGLE | {"width": "4"})
    state.choose("units", "US customary, keeping the numbers")
    assert state.request().answer().values["width"] == pytest.approx(4 * 0.3048)


def test_a_dimensional_coefficient_is_named_as_not_converted():
    state = form("reservoir", {"file": "example", "area": "9000", "coefficient": "12"})
    assert "Spillway k was not" in state.choose("units", TO_US)


def test_a_field_shows_its_unit_only_for_a_bare_number():
    state = form("muskingum")
    [row] = [row for row in state.fields() if row.key == "storage_constant"]
    assert [unit_of(row, text, state.display()) for text in ("", "90", "4h")] == ["s", "s", ""]


def test_a_draft_restores_hidden_texts_choices_and_pasted_rows():
    state = form("jump")
    state.choose("Shape", "Surveyed")
    state.hold("section", Source("(pasted)", "0,2 µ\n".encode()))
    state.texts["depth"] = ""
    again = form("jump", state.draft())
    again.restore(state.draft())
    assert (again.texts, again.held(), chosen(again)) == (state.texts, state.held(), chosen(state))
    assert [row.key for row in again.missing()] == ["depth"]
