"""The form of every calculation, held against what the calculation itself accepts."""

import random
import re
from functools import cache

import pytest

from tests import sampling
from tests.topics.trials import answer, draw
from tutor.calculator.forms.layout import FieldRow, SelectorRow, inputs_named
from tutor.calculator.forms.state import FormState
from tutor.calculator.forms.vocabulary import FIND, GroupSpec, SelectorSpec
from tutor.calculator.inputs import Choice, File
from tutor.calculator.report import read_inputs
from tutor.errors import InputError, NoAnswer
from tutor.topics.catalogue import NAMES, load_calculation
from tutor.topics.form_catalogue import load_form

SLOW = ("simulate", "dynamic-wave", "compare-routing", "kinematic-wave", "diffusion-wave")
SHAPE_SIZES = {
    "width": "5",
    "side_slope": "1.5",
    "diameter": "8",
    "focal_length": "2",
    "manning": "0.02",
    "chezy": "50",
    "roughness_height": "0.01",
}
USUAL = {"length": "1", "slope": "0.002", "time": "600", "angle": "15", "discharge": "5"}
USUAL |= {"number": "0.6", "rate": "0.3m/h", "velocity": "1", "side_slope": "1"}
USUAL |= {"unit_discharge": "4", "area": "20000", "level": "98", "force": "1000"}
VALUES = {
    "alternate": {"energy": "2.5"},
    "bottom-rack": {"spill": "1"},
    "chute-bend": {"max_depth": "1.6", "froude": "3", "discharge": "40"},
    "coefficients": {"areas": "1 2 3 4"},
    "contraction": {"froude": "5", "discharge": "24"},
    "corner": {"downstream_depth": "0.3", "froude": "3"},
    "crossing-fronts": {"froude": "5", "discharge": "30"},
    "curved-wall": {"froude": "3"},
    "expansion": {"froude": "3", "discharge": "20"},
    "load-rejection": {"depth": "3"},
    "monoclinal": {"upstream_discharge": "300"},
    "muskingum-fit": {"weight": "0.2"},
    "oblique-jump": {"froude": "4", "wave_angle": "25"},
    "overland": {"exponent": "1.5"},
    "pressure": {"crest_radius": "40"},
    "profile": {"at": "3"},
    "reflected-fronts": {"froude": "5", "discharge": "30"},
    "reservoir": {"crest": "101", "initial_level": "103", "final_level": "102"},
    "river": {"upstream_stage": "13.5"},
    "side-weir": {"weir_height": "0.7"},
    "submerged-jump": {"upstream_depth": "3"},
    "surge": {"speed": "-3", "new_depth": "3", "wall_height": "3"},
}
"""Values that suit a calculation's example, for the fields that the example leaves blank."""

UNSUITED = "|".join(
    (
        "this section is compound",
        "already fixes the flow downstream",
        "closed end must be still",
        "holds intensities",
        "position depends on the tailwater",
    )
)
"""The errors of a choice that is complete, but does not suit the example's values or files."""


@cache
def form_of(name):
    return load_form(load_calculation(name))


def shown_selectors(rows):
    return [row for row in rows if isinstance(row, SelectorRow)]


def choices_of(rows):
    return {row.key: row.chosen.label for row in shown_selectors(rows)}


def ways_to_each_option(form, for_each_find=False):
    """For each option of each selector, the choices nearest to the example's that reach it."""
    start = choices_of(FormState(form, form.calculation.example, "si").rows())
    found, queue = {}, [start]
    for choices in queue:
        for row in shown_selectors(form.rows(choices)):
            for each in row.options:
                key = (row.key, each.label, for_each_find and choices.get(FIND))
                if key not in found:
                    found[key] = {**choices, row.key: each.label}
                    queue.append(found[key])
    return list(found.values()) or [start]


def filled(form, choices, folder):
    """The form with some choices, and a value in each field that it then asks for."""
    state = FormState(form, form.calculation.example, "si")
    state.texts |= VALUES.get(form.calculation.name, {})
    for row in shown_selectors(form.rows(choices)):
        state.choose(row.key, row.chosen.label)
    for row in state.fields():
        if not row.needed and row.key not in form.calculation.example:
            state.texts.pop(row.key, None)
        elif not state.text(row.key):
            state.texts[row.key] = usual_text(row.item, folder)
    return state


def usual_text(item, folder):
    if isinstance(item, File):
        (path := folder / "depths.csv").write_text("time (s),depth (m)\n0,2\n600,2.2\n")
        return "example" if item.example else str(path)
    return SHAPE_SIZES.get(item.name) or USUAL[item.kind]


def selectors_in(nodes):
    for node in nodes:
        if isinstance(node, GroupSpec):
            yield from selectors_in(node.nodes)
        elif isinstance(node, SelectorSpec):
            yield node
            for each in node.options:
                yield from selectors_in(each.nodes)


@pytest.mark.parametrize("name", NAMES)
def test_every_input_and_every_option_can_be_reached(name):
    form = form_of(name)
    assert set(inputs_named(form.nodes)) == set(form.inputs)
    reached, words, options = set(), set(), set()
    for choices in ways_to_each_option(form, for_each_find=True):
        for row in form.rows(choices):
            if isinstance(row, FieldRow):
                reached.add(row.key)
            else:
                words |= set(row.chosen.sets.items())
                options.add((row.key, row.chosen.label))
    assert reached | {name for name, _ in words} == set(form.inputs)
    for item in form.inputs.values():
        if isinstance(item, Choice):
            assert {(item.name, word) for word in item.options} <= words
    for each in selectors_in(form.nodes):
        unreached = [o.label for o in each.options if (each.key, o.label) not in options]
        assert unreached in ([], ["The survey's own n"])


@pytest.mark.every_case
@pytest.mark.parametrize("name", NAMES)
def test_a_form_opens_with_its_example_and_little_else(name):
    form = form_of(name)
    example = form.calculation.example
    state = FormState(form, example, "si")
    assert same_inputs(form.calculation, state.sent(), example)
    assert all(row.group != "Other inputs" for row in state.rows())
    blank = [row for row in state.fields() if not row.rare and row.key not in example]
    assert not [row.key for row in blank if row.needed]
    assert len(blank) <= 3


def same_inputs(calculation, first, second):
    implied = {"form": "warped", "method": "automatic", "parameters": "constant"}.items()
    given = (read_inputs(calculation, texts, "si").given for texts in (first, second))
    one, other = ({k: v for k, v in each.items() if (k, v) not in implied} for each in given)
    return one == other


@pytest.mark.parametrize("name", NAMES)
def test_each_choice_gives_a_form_that_can_be_answered(name, tmp_path):
    """In another shape, the example's flow may have no answer: it may overfill a pipe, say."""
    form, failures = form_of(name), []
    ways = ways_to_each_option(form)
    example_shape = choices_of(FormState(form, {}, "si").rows()).get("Shape")
    for choices in ways[:1] if name in SLOW else sampling.sample(ways, 3):
        state = filled(form, choices, tmp_path)
        assert not state.missing()
        try:
            state.request().answer()
        except (InputError, NoAnswer) as error:
            excused = isinstance(error, NoAnswer) and choices.get("Shape") != example_shape
            if not (excused or re.search(UNSUITED, str(error))):
                failures.append(f"{state.request().command()}: {error}")
    assert not failures, "\n".join(failures)


@pytest.mark.parametrize("name", [name for name in NAMES if name not in (*SLOW, "river")])
def test_no_combination_of_choices_hides_an_input_that_is_needed(name, tmp_path):
    form, chance = form_of(name), random.Random(name)
    for _ in range(sampling.count(2, 15)):
        choices = {s.key: chance.choice(s.options).label for s in selectors_in(form.nodes)}
        state = filled(form, choices, tmp_path)
        outcome = answer(form.calculation, state.sent())
        if isinstance(outcome, InputError):
            named = set(re.findall(r"--[a-z-]+", str(outcome)))
            shown = {row.item.flag for row in state.fields()}
            assert not named or named & shown, f"{state.request().command()}: {outcome}"


@pytest.mark.parametrize("name", NAMES)
def test_a_form_filled_from_any_command_sends_the_same_inputs(name):
    form, chance = form_of(name), random.Random(name)
    for _ in range(sampling.count(3, 20)):
        texts = draw(form.calculation, chance)
        state = FormState(form, texts, "si")
        try:
            read_inputs(form.calculation, texts, "si")
        except InputError:
            continue
        assert same_inputs(form.calculation, state.sent(), texts), texts
        assert not state.missing()
