"""The `[sketch]` of a problem file."""

import pytest

from tutor.course.marking.figures import figures_at
from tutor.course.problems.formulas import FormulaError
from tutor.course.problems.loading import load_problem
from tutor.course.problems.variants import variant_case
from tutor.errors import InputError
from tutor.figures.sketch.model import Dimension
from tutor.files.source import open_source

PROBLEM = """
title = "Twice as deep"
statement = "The depth is {depth}."
closing = "It is {y}."

[givens]
depth = { label = "Depth", value = 300, unit = "mm" }

[define]
surface = "y"

[[steps]]
name = "y"
ask = "What is twice that?"
unit = "m"
answer = "2*depth"
working = "It is doubled."
hints = ["Double it."]

[sketch]
title = "A canal"
placeholders = { y = "5*depth" }
layers = [{ draw = "reach(9, 0, [surface]), depth('y', 1, surface), depth('depth', 5, depth)" }]
"""


def sketch_at(tmp_path, finished, old="", new=""):
    path = tmp_path / "twice.toml"
    path.write_text(PROBLEM.replace(old, new), encoding="utf-8")
    problem = load_problem(open_source(str(path)), "twice", "basics")
    (sketch,) = figures_at(variant_case(problem, 0), finished, strict=True)
    return sketch


@pytest.mark.parametrize(
    ("finished", "caption", "size"), [(0, "y = ?", 1.5), (1, "y = 0.6000 m", 0.6)]
)
def test_a_step_is_drawn_with_its_placeholder_until_it_is_found(tmp_path, finished, caption, size):
    sketch = sketch_at(tmp_path, finished)
    assert [item.label for item in sketch.drawn()] == [caption, "depth = 300 mm"]
    dimension = next(part for part in sketch.parts if isinstance(part, Dimension))
    assert dimension.end[1] == pytest.approx(size)


def test_without_a_placeholder_the_layer_waits(tmp_path):
    assert not sketch_at(tmp_path, 0, 'y = "5*depth"', "").parts


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"5*depth"', '"surface"', "still open"),
        ('y = "5*depth"', 'z = "1"', "is not a step"),
        ("reach(", "raech(", "reach"),
        ("reach(9, 0, [surface])", "7", "not a part of a sketch"),
    ],
)
def test_an_error_in_a_sketch_is_named(tmp_path, old, new, words):
    with pytest.raises((InputError, FormulaError), match=words):
        sketch_at(tmp_path, 0, old, new)
