"""Reduce one of a calculation's own figures to a sketch of the situation, with no scale."""

import math
from dataclasses import replace

from tutor.course.solutions.findings import Findings
from tutor.figures.model import Axis, Figure, Item, Mark, Rule, Series

GIVEN_CURVES = ("inflow", "gauged", "rain i·L")
"""The labels of the hydrographs that a calculation is given."""

_SOLID_ROLES = ("bed", "wall", "structure")
_INITIAL_SURFACE = "before"
_MARK_HALF_WIDTH = 0.06
"""The length of the water line on each side of a known depth, as a fraction of the figure."""


def situation_figure(figure: Figure, findings: Findings) -> Figure | None:
    """Keep a figure's ground and structures, and whatever is labelled with a known quantity.

    A dimension of a structure may be what is sought, so the axes have no scale. Returns None for a
    graph, or a cross section, or a figure of which too little would be left.
    """
    drawn = figure.drawn()
    solid = [item for item in drawn if not isinstance(item, Mark) and item.role in _SOLID_ROLES]
    if not solid or figure.x.label == "offset" or figure.y.kind == "time":
        return None
    left, right = _limits(figure.x, drawn, 0)
    low, high = _limits(figure.y, drawn, 1)
    is_plan = figure.y.label == "offset"
    items: list[Item] = list(solid)
    for item in drawn:
        key = findings.key_of(item.label)
        if isinstance(item, Series) and item.label == _INITIAL_SURFACE:
            items.append(replace(item, role="water"))
        elif key and isinstance(item, Mark) and not findings.has(key):
            items.append(Mark("text", item.x, (low + high) / 2, findings.label(key)))
        elif key and isinstance(item, Mark):
            items.append(Mark("point", item.x, item.y, findings.label(key)))
            reach = _MARK_HALF_WIDTH * (right - left)
            ends = (max(item.x - reach, left), min(item.x + reach, right))
            if not is_plan:
                items.append(Series("water", [(x, item.y) for x in ends]))
        elif key and findings.has(key) and item not in solid:
            items.append(replace(item, label=findings.label(key)))
    items += _goals_not_shown(items, findings, ((left + right) / 2, low + 0.8 * (high - low)))
    x = Axis("flow →", figure.x.kind, left, right, scaled=False)
    y = Axis("", figure.y.kind, low, high, scaled=False)
    return Figure(f"{'Plan' if is_plan else 'Elevation'}, not to scale", x, y, items)


def shows_only_the_bed(sketch: Figure) -> bool:
    """Return whether a sketch has no structure and no water in it."""
    return all(item.role in ("bed", "text") for item in sketch.items)


def _goals_not_shown(items: list[Item], findings: Findings, at: tuple[float, float]) -> list[Mark]:
    shown = {item.label for item in items}
    numbers = [key for key in findings.goals if not findings.entry(key).options]
    labels = [findings.label(key) for key in numbers]
    missing = [label for label in labels if label not in shown]
    return [Mark("text", *at, ", ".join(missing[:2]))] if missing else []


def _limits(axis: Axis, items: list[Item], index: int) -> tuple[float, float]:
    """Return the limits that an axis has when everything is drawn. `index` is 0 for x, 1 for y."""
    values: list[float] = []
    for item in items:
        if isinstance(item, Series):
            values += [point[index] for point in item.points]
        elif isinstance(item, Rule):
            if item.axis == "xy"[index]:
                values.append(item.value)
        else:
            values.append((item.x, item.y)[index])
    values = list(filter(math.isfinite, values)) or [0.0]
    low = min(values) if axis.low is None else axis.low
    high = max(values) if axis.high is None else axis.high
    return low, high
