"""The commonest scenes, each made of several parts."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from tutor.figures.model import Point
from tutor.figures.sketch import parts
from tutor.figures.sketch.model import Element, Fill

if TYPE_CHECKING:
    from solver.sections.section import Section

_STEEPEST_FALL = 1.5
"""The largest fall that a reach is drawn with, as a multiple of its greatest depth."""
_PIPE_WALL = 0.16
"""The thickness of a conduit's two walls together, as a fraction of its size."""


def curve(points: parts.Line) -> list[Point]:
    """Return a line that passes through some points and is level at each of them."""
    corners = parts.points_of(points)
    line = corners[:1]
    for (x0, y0), (x1, y1) in pairwise(corners):
        for f in (index / 8 for index in range(1, 9)):
            line.append((x0 + (x1 - x0) * f, y0 + (y1 - y0) * f * f * (3 - 2 * f)))
    return line


def reach(
    length: float, slope: float, depths: Sequence[float], stations: Sequence[float] = ()
) -> list[Element]:
    """Draw a sloping bed from x = 0 down to (length, 0), and water of some depths.

    The depths are evenly spaced unless they have `stations`. A fall that would dwarf the depths is
    drawn smaller, so annotate a reach with `depth`, `depth_line` and `flow`, which follow the bed.
    """
    depths = list(depths) if len(depths) > 1 else [depths[0], depths[0]]
    if not len(stations):
        stations = [length * index / (len(depths) - 1) for index in range(len(depths))]
    limit = _STEEPEST_FALL * max(depths)
    fall = max(min(slope * length, limit), -limit)
    surface = [(x, fall * (1 - x / length) + y) for x, y in zip(stations, depths, strict=True)]
    return [parts.bed([(0, fall), (length, 0)]), parts.water(surface)]


def jump(start: float, toe: float, end: float, stop: float, y1: float, y2: float) -> list[Element]:
    """Draw water from `start` to `stop` on a bed at y = 0, with a jump from `toe` to `end`."""
    return [parts.lake(start, toe, y1), *parts.roller(toe, end, y1, y2), parts.lake(end, stop, y2)]


def gate_flow(start: float, stop: float, y1: float, opening: float, y2: float) -> list[Element]:
    """Draw a sluice gate at x = 0 on a level bed, with the water on each side of it."""
    contraction = [
        (stop * index / 40, y2 + (opening - y2) * (1 - (index / 8) ** 2) ** 2) for index in range(9)
    ]
    return [
        parts.bed([(start, 0), (stop, 0)]),
        parts.lake(start, 0, y1),
        parts.water([*contraction, (stop, y2)]),
        parts.gate(0, opening, 1.15 * max(y1, opening)),
    ]


def surge(start: float, stop: float, x: float, left: float, right: float) -> list[Element]:
    """Draw water on a bed at y = 0, with a steep front at `x` between two depths."""
    run = 0.04 * (stop - start)
    toe, crest = x, (x - run if left > right else x + run)
    return [
        parts.lake(min(start, toe, crest), min(toe, crest), left),
        *parts.roller(toe, crest, min(left, right), max(left, right)),
        parts.lake(max(toe, crest), max(stop, toe, crest), right),
    ]


def cross_section(section: "Section", depth: float = 0.0, top: float = 0.0) -> list[Element]:
    """Draw a section with water in it. An open one is drawn up to `top`, or a little above it."""
    outline = section.outline(top or 1.3 * depth or 1.0)
    if section.closed:
        return _conduit(outline, depth)
    (left, left_top), (right, right_top) = outline[0], outline[-1]
    bank = max(0.08 * (right - left), 0.25 * max(left_top, right_top))
    drawn: list[Element] = [
        parts.bed([(left - bank, left_top), *outline, (right + bank, right_top)])
    ]
    if depth > 0:
        # The water runs on behind the banks, in case they overhang.
        drawn.append(parts.lake(min(outline)[0], max(outline)[0], depth))
    return drawn


def dimensioned_section(
    section: "Section", depth: float, depth_label: str = "y", size_label: str = "", top: float = 0.0
) -> list[Element]:
    """Draw a section with its depth, and with its bed width or, if it is closed, its height."""
    drawn = cross_section(section, depth, top)
    outline = section.outline(top or 1.3 * depth or 1.0)
    lowest = min(y for _, y in outline)
    invert = [x for x, y in outline if y == lowest]
    if depth > 0:
        middle = (min(invert) + max(invert)) / 2
        drawn.append(parts.height(depth_label, middle, 0, depth))
    if size_label and section.closed:
        side = max(outline)[0] + 0.25 * section.max_depth
        drawn.append(parts.height(size_label, side, 0, section.max_depth))
    elif size_label and max(invert) > min(invert):
        drawn.append(parts.length(size_label, min(invert), max(invert)))
    return drawn


def _conduit(outline: Sequence[Point], depth: float) -> list[Element]:
    middle, rise = (min(outline)[0] + max(outline)[0]) / 2, max(y for _, y in outline)
    span = max(outline)[0] - min(outline)[0]
    across, up = 1 + _PIPE_WALL * rise / span, 1 + _PIPE_WALL
    outside = [(middle + (x - middle) * across, rise / 2 + (y - rise / 2) * up) for x, y in outline]
    drawn: list[Element] = [Fill("structure", [*outside, *reversed(outline)])]
    if depth > 0:
        drawn.append(Fill("water", [(x, min(y, depth)) for x, y in outline]))
    return drawn
