"""Draw awkward inputs for any declaration, and check what it makes of them."""

import io
import json
import math
import re

from tutor.calculator.inputs import Choice, File, Quantity, QuantityList, Switch
from tutor.calculator.report import calculate, read_inputs
from tutor.calculator.request import Request
from tutor.errors import InputError, NoAnswer
from tutor.figures.page import Page
from tutor.topics.common.shared_inputs import FRICTION, SECTION
from tutor.units.formatting import Display
from tutor.units.table import unit_named

EXTREMES = ("0", "-1", "1e-300", "1e-12", "1e-9", "1e-4", "1e4", "1e9", "1e12", "1e300")
SECTIONS = (
    {"width": "5"},
    {"width": "3", "side_slope": "2", "right_side_slope": "0"},
    {"side_slope": "1.5"},
    {"diameter": "3"},
    {"diameter": "12"},
    {"focal_length": "2"},
    {"wide": "yes"},
    {"section": "example"},
)
FRICTIONS = ({"manning": "0.02"}, {"chezy": "50"}, {"roughness_height": "0.01"}, {})
USUAL = {"slope": 0.002, "time": 600, "angle": 15, "discharge": 10, "number": 0.6, "rate": 1e-4}

_NOT_A_NUMBER = re.compile(r"(?<![\w-])-?(?:nan|inf)\b|\{\w+(?::\w+)?\}")


def draw(calculation, random):
    """The example, with a few inputs changed, added, dropped or swapped for others."""
    texts = dict(calculation.example)
    names = {item.name for item in calculation.inputs}
    for group, options in ((SECTION, SECTIONS), (FRICTION, FRICTIONS)):
        option = random.choice(options)
        if random.random() < 0.35 and group[-2].name in names and set(option) <= names:
            for item in group:
                texts.pop(item.name, None)
            texts |= option
    shared = {item.name for item in (*SECTION, *FRICTION)}
    for _ in range(random.choice((1, 1, 2, 2, 3, 4))):
        weights = [0.1 if i.name in shared - set(texts) else 1 for i in calculation.inputs]
        [item] = random.choices(calculation.inputs, weights)
        optional = [i.name for i in calculation.inputs if i.name in texts and not i.required]
        if optional and item.name not in texts and random.random() < 0.5:
            del texts[random.choice(optional)]
        texts[item.name] = _text(calculation, item, texts, random)
    return {name: text for name, text in texts.items() if text}


def _text(calculation, item, texts, random):
    if isinstance(item, Choice):
        return random.choice(item.options)
    if isinstance(item, Switch):
        return "yes"
    if isinstance(item, File):
        return "example" if item.example else ""
    if isinstance(item, QuantityList):
        count = item.count or random.choice((1, 2, 3, 4))
        return "; ".join(_number(USUAL.get(item.kind, 2), random) for _ in range(count))
    if not isinstance(item, Quantity):
        return random.choice(("", "1", "2", "flow"))
    if item.words and random.random() < 0.3:
        return random.choice(item.words)
    alike = [i.name for i in calculation.inputs if getattr(i, "kind", "") == item.kind]
    if random.random() < 0.12:  # two depths that are equal, say
        return texts.get(random.choice(alike), "")
    example = calculation.example.get(item.name)
    usual = item.read(example, Display(), False) if example else item.default
    return _number(usual if isinstance(usual, float) else USUAL.get(item.kind, 2), random)


def _number(usual, random):
    chance = random.random()
    if chance < 0.25:
        return random.choice(EXTREMES)
    spread = 3 if chance < 0.45 else 0.6
    return f"{usual * 10 ** random.uniform(-spread, spread) * (-1 if chance > 0.95 else 1):.3g}"


def check(calculation, texts, both_systems=False):
    """Whatever fails is noted with the command that shows it."""
    try:
        outcome = answer(calculation, texts)
        assert_finite_or_refused(outcome)
        if both_systems and not isinstance(outcome, Exception):
            assert_same_results(outcome, answer(calculation, spelt_out(calculation, texts), "us"))
    except Exception as error:
        error.add_note(Request(calculation, texts, "si").command())
        raise


def answer(calculation, texts, system="si"):
    """Return the report, or the error that was raised in its place."""
    try:
        return calculate(calculation, read_inputs(calculation, texts, system))
    except (InputError, NoAnswer) as error:
        return error


def rendered(report):
    """All that can be shown of a report, except the inputs."""
    page, stream = Page(), io.StringIO()
    report.write_answer(page)
    report.write_working(page)
    try:
        for figure in report.outcome.pictures():
            page.figure(figure, report.display, 14)
    except NoAnswer as error:
        page.say(str(error))
    report.main_table().write_csv(stream, report.display)
    return page.text() + stream.getvalue()


def assert_finite_or_refused(outcome):
    if isinstance(outcome, Exception):
        text = str(outcome)
        assert text
    else:
        json.dumps(outcome.document(), allow_nan=False)
        text = rendered(outcome)
    assert not (found := _NOT_A_NUMBER.search(text)), text[max(found.start() - 80, 0) :][:160]


def spelt_out(calculation, texts):
    """The same inputs, with their SI units spelt out so that they mean the same in any system."""
    values = read_inputs(calculation, texts, "si")
    spelt = dict(texts)
    for item in calculation.inputs:
        value = values.given.get(item.name)
        if item.name in texts and isinstance(value, float | tuple) and item.kind != "angle":
            unit = values.display.base_unit(item.kind).symbol
            numbers = value if isinstance(value, tuple) else [value]
            spelt[item.name] = "; ".join(f"{number!r} {unit}" for number in numbers)
    return spelt


def assert_same_results(si, us):
    assert not isinstance(us, Exception), us
    si, us = si.document(), us.document()
    for key, value in si["results"].items():
        if isinstance(value, float):
            ratio = unit_named(us["units"][key]).factor / unit_named(si["units"][key]).factor
            assert math.isclose(us["results"][key] * ratio, value, rel_tol=1e-7, abs_tol=1e-9), key
