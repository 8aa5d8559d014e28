"""The sketches of waves and floods: what they withhold, and that their water is the real water."""

from itertools import pairwise

import pytest

from tutor.calculator.request import Request
from tutor.course.solutions.from_calculation import calculation_solution
from tutor.figures.sketch.model import Fill, flattened
from tutor.figures.sketch.terminal import render_sketch
from tutor.topics.catalogue import load_calculation

CASES = [
    "surge",
    "surge new_discharge= new_depth=1.2",
    "surge depth= discharge= new_depth=3 speed=-3",
    "surges-meet",
    "reflection",
    "reflection end=reservoir moving=upstream",
    "load-rejection",
    "dam-break",
    "dam-break downstream_depth= distance= time=",
    "gate-surge",
    "gate-surge new_depth=open",
    "gate-surge new_depth=closed",
    "gate-surge downstream_depth=0",
    "monoclinal",
    "simple-wave",
    "simple-wave time=600 distance=500",
    "simple-wave time=600 find_depth=2.05",
    "simple-wave end=upstream rate=-1m/h length=20km far_rate=-1m/h",
    "simulate cells=20",
    "reservoir",
    "reservoir file= table= area=1e5 coefficient=20 initial_level=2 final_level=0.5",
    "muskingum",
    "muskingum-fit",
    "cunge",
    "cunge file= discharge=100 subreaches=3",
    "flood-terms",
    "kinematic-wave",
    "loop-rating stages= depth=3 rate=-0.1m/h",
    "overland",
    "overland duration=5min",
]


def request_of(case):
    name, *changes = case.split()
    calculation = load_calculation(name)
    texts = {**calculation.example, **dict(change.split("=") for change in changes)}
    return Request(calculation, {key: text for key, text in texts.items() if text}, "si")


@pytest.mark.parametrize("case", CASES)
def test_a_sketch_stands_still_until_it_is_solved_and_uses_the_workings_symbols(case):
    report = request_of(case).answer()
    problem = calculation_solution(request_of(case)).case.problem
    sketch = report.outcome.sketch()
    opening = sketch.knowing(problem.givens)
    assert opening.motion is None
    assert any(isinstance(part, Fill) and part.material != "ground" for part in opening.parts)
    sought = {part.caption.symbol for part in opening.parts if part.caption.shown == "?"}
    awaited = {symbol for part in sketch.elements() for symbol in part.after}
    assert (sought | awaited) - {"", "Ip"} <= {*problem.givens, *problem.steps}
    rows = render_sketch(sketch, report.display, 78, 12, "ascii", False)
    assert "?" not in "".join(text for row in rows for text, _ in row)


@pytest.mark.parametrize("tailwater", [0, 3])
def test_the_water_drawn_after_a_dam_break_keeps_its_volume(tailwater):
    sketch = request_of(f"dam-break downstream_depth={tailwater}").answer().outcome.sketch()

    def volume(time):
        fills = (part for part in flattened(sketch.moving(time)) if isinstance(part, Fill))
        (water,) = (fill for fill in fills if fill.material == "water")
        return sum((x1 - x0) * (y0 + y1) / 2 for (x0, y0), (x1, y1) in pairwise(water.points))

    assert volume(90) == pytest.approx(volume(0), rel=1e-3)
