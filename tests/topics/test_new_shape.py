"""A shape that is one class and one registry entry works everywhere.

The inputs are made from the registry when the tutor is imported, so the trial shapes are
registered in a process of their own. A very tall box must give the results of a rectangle, and
the swale those of the parabola that it is.
"""

import json
import multiprocessing
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import pytest

from solver.sections.registry import SHAPES, all_dimensions
from tests.sampling import full_run_only, sample
from tests.topics import trial_shape_checks as checks
from tests.topics.trial_shapes import register
from tutor.files.channel.entries import ReachEntry
from tutor.files.geometry.shapes import build_section
from tutor.topics import catalogue

TAKE_A_SECTION = [
    name
    for name in catalogue.NAMES
    if any(item.name == "focal_length" for item in catalogue.load_calculation(name).inputs)
]
TALL = 40
"""The height, in m, of a box whose roof no example reaches."""


@pytest.fixture(scope="module")
def registered():
    """Return a function that makes a call in the process that has the trial shapes."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, initializer=register) as pool:
        yield lambda function, *arguments: pool.submit(function, *arguments).result()


def example_width(name):
    return float(catalogue.load_calculation(name).example.get("width", 20))


def assert_same_results(found, expected):
    assert "error" not in found, found
    for key, value in expected["results"].items():
        assert found["results"].get(key) == pytest.approx(value, rel=1e-4, abs=1e-8), key


@pytest.mark.parametrize("name", TAKE_A_SECTION)
@full_run_only
def test_a_tall_box_gives_the_results_and_the_working_of_a_rectangle(registered, name):
    width = example_width(name)
    rectangle = registered(checks.try_example, name, {"width": width})
    box = registered(checks.try_example, name, {"width": width, "trial_height": TALL})
    assert_same_results(box, rectangle)
    assert not Counter(rectangle["symbols"]) - Counter(box["symbols"])


@pytest.mark.parametrize("name", sample(TAKE_A_SECTION, 14))
@full_run_only
def test_a_shape_with_only_the_four_methods_gives_the_results_of_its_twin(registered, name):
    spread = example_width(name)
    parabola = registered(checks.try_example, name, {"focal_length": spread**2 / 16})
    swale = registered(checks.try_example, name, {"trial_spread": spread})
    if "error" in parabola:
        assert swale == parabola
    else:
        assert_same_results(swale, parabola)


@pytest.mark.parametrize("name", sample(TAKE_A_SECTION, 14))
def test_a_section_that_may_fill_gives_a_depth_within_it_or_an_error(registered, name):
    width = example_width(name)
    for height in sample([1.9, 0.3, 1.0, 3.1], 2):
        for section in ({"width": width, "trial_height": height}, {"trial_rim": 2 * height}):
            found = registered(checks.try_example, name, section)
            for key, value in found.get("results", {}).items():
                if key in ("depth", "normal_depth", "critical_depth", "max_depth"):
                    assert value <= height * (1 + 1e-9), (section, key)


def test_a_full_box_has_its_roof_in_the_wetted_perimeter(registered):
    line = "uniform -b 2 --trial-height 1 -y 1 -S 0.0016 -n 0.02"
    _, text = registered(checks.command, *line.split(), "--json")
    assert json.loads(text)["results"]["discharge"] == pytest.approx(4 * (2 / 6) ** (2 / 3))
    status, text = registered(checks.command, *line.split(), "--steps", "--plot", "--ascii")
    assert status == 0
    assert "P = 2*(b + y) = 2*(2 + 1) = 6" in text


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--trial-height 1", "with --trial-height, also give --width for the trial-box"),
        ("-b 2 -z 1 --trial-height 1", "describe different sections"),
        ("--wide --trial-spread 1", "describe different sections"),
        ("--section example --trial-spread 1", "describe different sections"),
    ],
)
def test_dimensions_that_make_no_shape_are_named(registered, flags, words):
    status, text = registered(checks.command, "critical", "-Q", "1", *flags.split())
    assert status == 2
    assert words in " ".join(text.split())


def test_a_batch_has_a_column_for_the_dimension(registered, tmp_path):
    path = tmp_path / "cases.csv"
    path.write_text("discharge,width,trial height (mm)\n2,1,3000\n20,1,3000\n")
    _, text = registered(checks.command, "critical", "--batch", str(path))
    free, full = (line for line in text.splitlines() if line.startswith(("2,", "20,")))
    assert f"{(4 / 9.81) ** (1 / 3):.4f}" in free
    assert "fills the section" in full


CHANNEL = """
discharge = 6
downstream = {{ type = "weir", weir_height = 0.5 }}

[[reach]]
length = 100
slope = 0.02
manning = 0.014
{swale}

[[reach]]
length = 200
slope = 0.001
width = 3
{roof}

[[reach]]
length = 20
slope = 0.001
gate = {{ opening = 0.6 }}
lateral_inflow = 0.01

[[reach]]
length = 1
slope = 0.001
rack = {{ open_fraction = 0.1, coefficient = 0.5 }}
"""


def test_a_channel_file_has_keys_for_the_dimensions(registered, tmp_path):
    trial, twin = tmp_path / "trial.toml", tmp_path / "twin.toml"
    trial.write_text(CHANNEL.format(swale="trial_spread = 4", roof='trial_height = "900 cm"'))
    twin.write_text(CHANNEL.format(swale="focal_length = 1", roof=""))
    results = []
    for path in (trial, twin):
        status, text = registered(checks.command, "channel", str(path), "--json")
        assert status == 0, text
        results.append(json.loads(text)["results"])
    numbers = {key: value for key, value in results[1].items() if isinstance(value, float)}
    assert len(numbers) > 2
    assert_same_results({"results": results[0]}, {"results": numbers})
    status, text = registered(checks.command, "channel", str(trial), "--steps", "--plot")
    assert status == 0, text
    assert {"trial_height", "trial_spread"} <= set(registered(checks.editor_keys))


# The rest check the real registry, and so catch a mistake in a new entry.


@pytest.mark.parametrize("name", TAKE_A_SECTION)
def test_no_dimension_shares_a_name_a_flag_or_a_symbol_with_another_input(name):
    inputs = catalogue.load_calculation(name).inputs
    for dimension in all_dimensions():
        for field, value in (
            ("name", dimension.name),
            ("short", dimension.short_flag),
            ("symbol", dimension.symbol),
        ):
            sharing = [item for item in inputs if value and getattr(item, field) == value]
            assert len(sharing) <= 1, f"{name} has another input called {value}: choose another"


def test_no_dimension_has_the_name_of_another_key_of_a_reach():
    assert not {each.name for each in all_dimensions()} & set(ReachEntry.__annotations__)


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.name)
def test_each_shape_is_the_one_that_its_dimensions_select(shape):
    given = {each.name: 1.0 + index / 10 for index, each in enumerate(shape.dimensions)}
    assert build_section(given, False, str) == shape.build(given)
