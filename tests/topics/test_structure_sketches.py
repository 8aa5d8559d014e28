"""The sketches of structures and of supercritical flow."""

import pytest

from tutor.calculator.request import Request
from tutor.course.solutions.from_calculation import work_calculation
from tutor.figures.page import Page
from tutor.figures.sketch.model import Dimension, Fill
from tutor.topics.catalogue import load_calculation

CASES = [
    "culvert",
    "culvert discharge= headwater=2.5 tailwater=1.8",
    "culvert inlet= coefficient=0.9 diameter= width=2 height=1.5 slope=0",
    "weir",
    "weir weir_height= tailwater=0.1",
    "weir head= weir_height= discharge=1 depth=1.2",
    "weir kind=broad crest_length=1",
    "weir kind=ogee design_head=0.3",
    "weir kind=v-notch angle=90 width= tailwater=0.1",
    "weir kind=trapezoidal",
    "brink",
    "brink depth=0.3",
    "brink discharge= brink_depth=0.4",
    "gate tailwater=2.5",
    "gate opening= discharge=8 radius=5 pivot_height=3.5",
    "gate method=swamee tailwater=",
    "parshall throat_width= discharge=0.4",
    "venturi tailwater=0.55",
    "canal-transition",
    "oblique-jump depth= velocity= froude=4",
    "corner",
    "curved-wall",
    "reflected-fronts",
    "crossing-fronts",
    "contraction",
    "expansion",
    "bend width= side_slope= diameter=5 discharge=30",
    "chute-bend",
    "chute-bend design=banked",
    "roll-waves length=",
]


def request_of(case):
    name, *changes = case.split()
    calculation = load_calculation(name)
    texts = {**calculation.example, **dict(change.split("=") for change in changes)}
    return Request(calculation, {key: text for key, text in texts.items() if text}, "si")


def sketch_of(case):
    return request_of(case).answer().outcome.sketch()


@pytest.mark.parametrize("case", CASES)
def test_a_lesson_opens_with_one_scene_in_the_symbols_of_its_working(case):
    worked = work_calculation(request_of(case))
    entries = worked.recording.record.entries
    symbols = {entry.symbol for entry in entries.values()}
    sketch = worked.report.outcome.sketch()
    for part in sketch.elements():
        assert part.after | part.until <= symbols
        assert part.caption.value is None or part.caption.symbol in symbols

    for known in ({entries[key].symbol for key in worked.solution.given}, symbols):
        parts = sketch.knowing(known).elements()
        labels = [part.caption.symbol for part in parts if part.caption.symbol]
        assert len(labels) == len(set(labels))
        assert any(isinstance(part, Fill) and part.material == "water" for part in parts)
    Page(38).figure(sketch, worked.report.display, 10)


def test_a_culverts_opening_sketch_does_not_depend_on_its_answer():
    def shapes(discharge, known):
        parts = sketch_of(f"culvert discharge={discharge}").knowing(known).elements()
        return [part for part in parts if isinstance(part, Fill)]

    assert shapes(1, {"Q"}) == shapes(4, {"Q"})
    assert shapes(1, {"Q", "H"}) != shapes(4, {"Q", "H"})


def test_a_gates_depths_are_drawn_to_their_given_sizes():
    parts = sketch_of("gate opening=0.5 upstream_depth=3 tailwater=1.2").knowing({"a", "y1", "y3"})
    sizes = {p.caption.symbol: p.end[1] for p in parts.elements() if isinstance(p, Dimension)}
    assert sizes == {"y1": 3, "a": 0.5, "y3": 1.2}
