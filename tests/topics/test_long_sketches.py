"""The sketches of channels, profiles and lateral flow."""

from itertools import pairwise

import pytest

from tutor.calculator.request import Request
from tutor.course.solutions.from_calculation import work_calculation
from tutor.figures.sketch.layout import laid_out
from tutor.figures.sketch.long_section import DrawnReach, LongSection
from tutor.figures.sketch.model import Fill
from tutor.topics.catalogue import load_calculation

STRUCTURES = """
discharge = 6
upstream = { type = "lake" }
downstream = { type = "weir", weir_height = 0.8 }
reach = [
  { length = 2000, slope = 0.001, manning = 0.014, width = 4 },
  { length = 80, slope = 0.001, gate = { opening = 0.45 } },
  { length = 200, slope = 0.001, rise = -0.8 },
]
"""


def request(name, **changes):
    calculation = load_calculation(name)
    texts = {**calculation.example, **changes}
    return Request(calculation, {key: text for key, text in texts.items() if text}, "si")


def labels(sketch):
    return {part.caption.symbol for part in laid_out(sketch)[1]}


def water(sketch):
    parts = laid_out(sketch)[1]
    return [part.points for part in parts if isinstance(part, Fill) and part.material == "water"]


def test_a_flattened_backwater_does_not_climb():
    depths = [(0, 1.0), (49000, 1.0), (49500, 1.5), (50000, 2.0)]
    section = LongSection([DrawnReach(0.001, depths)])
    levels = [level for _, level in section.surface(0)]
    assert all(lower <= upper + 1e-12 for upper, lower in pairwise(levels))
    assert section.bed()[0][1] < 4  # The true fall is 50 m.


def test_a_short_reach_and_its_step_can_be_seen():
    long, short = [(0, 1.0), (9000, 1.0)], [(9000, 1.0), (9001, 1.0)]
    section = LongSection([DrawnReach(0.001, long), DrawnReach(0, short, rise=0.3)])
    assert section.edges[2] - section.edges[1] > 0.1
    assert section.along(1, 0)[1] - section.along(0, 1)[1] == pytest.approx(0.3)


def test_a_channel_names_its_structures_but_withholds_its_profile(tmp_path):
    path = tmp_path / "channel.toml"
    path.write_text(STRUCTURES)
    sketch = request("channel", file=str(path)).answer().outcome.sketch()
    opening = labels(sketch.knowing(["Q"]))
    assert {"lake", "gate", "weir", "L1", "L2", "L3"} <= opening
    assert {"M1", "M3", "jump"} <= labels(sketch) - opening


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("channel", {}),
        ("lake", {}),
        ("lake", {"slope": "0.02"}),
        ("lake", {"length": "300"}),
        ("profile", {}),
        ("profile", {"length": "500", "to_depth": ""}),
        ("river", {}),
        ("side-channel", {}),
        ("bottom-rack", {}),
    ],
)
def test_the_water_is_typical_until_the_working_is_known(name, changes):
    worked = work_calculation(request(name, **changes))
    sketch = worked.report.outcome.sketch()
    assert water(sketch.knowing(worked.solution.given)) != water(sketch)
    assert water(sketch.knowing(worked.recording.record.entries)) == water(sketch)
