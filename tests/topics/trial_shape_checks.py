"""Checks that run in a process where the trial shapes were registered before the tutor loaded."""

import contextlib
import io
import math

from tests.topics import trials
from tutor.cli.main import run
from tutor.figures.page import Page
from tutor.files.channel.fields import SHAPE
from tutor.topics import catalogue
from tutor.topics.common.shared_inputs import SECTION
from tutor.units.arithmetic import evaluate

# This example is of a trapezoid, and would have no answer in a rectangle of the same width.
_CHANGES = {"profile": {"to_depth": "3"}}


def try_example(name, section):
    """Run a calculation's example in another section, with its working, figures and tables.

    Return its numerical results and the symbols that its working finds, or its error message.
    """
    calculation = catalogue.load_calculation(name)
    section_names = {item.name for item in SECTION}
    texts = {key: text for key, text in calculation.example.items() if key not in section_names}
    texts |= {key: str(value) for key, value in section.items()}
    texts |= _CHANGES.get(name, {})
    report = trials.answer(calculation, texts)
    if isinstance(report, Exception):
        return {"error": str(report)}
    text = trials.rendered(report)
    assert "The working stops here" not in text, text
    assert "nan" not in text.split(), text
    equations = report.write_working(Page()).equations
    for line in equations:
        assert math.isclose(evaluate(line.numbers), line.value, rel_tol=3e-3, abs_tol=2e-4), line
    results = report.document()["results"]
    numbers = {key: value for key, value in results.items() if isinstance(value, float)}
    assert all(map(math.isfinite, numbers.values())), numbers
    return {"results": numbers, "symbols": [line.symbol for line in equations]}


def command(*words):
    """Run the command line, and return its exit status and all that it printed."""
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
        status = run(list(words))
    return status, output.getvalue()


def editor_keys():
    return SHAPE.paths()
