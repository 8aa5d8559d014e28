"""Scenes in which water joins, leaves or divides, such as troughs, side weirs and islands."""

import math

from tutor.figures.model import Point
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Element

_MAX_PIERS = 5
_BARS = 6


def outfall(
    x: float, depth: float, run: float, drop: float, tailwater: float | None = None
) -> list[Element]:
    """Draw the end of a bed at (x, 0), with a pool that is `run` long and `drop` lower beyond it.

    Water that is `depth` deep falls into the pool, unless the level `tailwater` is as high.
    """
    level = -0.6 * drop if tailwater is None else tailwater
    drawn: list[Element] = [
        parts.bed([(x, -drop), (x + run, -drop)]),
        parts.lake(x if level > 0 else x + 0.2 * run, x + run, level),
    ]
    if depth > level:
        drawn.append(parts.nappe(x, 0, depth, x + 0.5 * run, -drop))
    return drawn


def trough(
    length: float, fall: float, depths: parts.Line, label: str = "", tailwater: float | None = None
) -> list[Element]:
    """Draw a channel from a wall at x = 0 to an overfall at (length, 0), with inflow all along it.

    Each point of `depths` is a station and a depth. The inflow has the label.
    """
    drawn, _, top = _collector(length, fall, depths, tailwater)
    return [*drawn, parts.rain(0, length, top, label)]


def crest_trough(
    length: float, fall: float, depths: parts.Line, label: str = "", tailwater: float | None = None
) -> list[Element]:
    """Draw a `trough` whose inflow is a sheet of water, from a crest along its far side."""
    drawn, surface, top = _collector(length, fall, depths, tailwater)
    crest = [(0.0, top), (length, top)]
    middle = (top + max(level for _, level in surface)) / 2
    return [
        *drawn,
        parts.disturbed_water([*crest, *reversed(surface)]),
        parts.plate(crest),
        *(
            parts.arrow(text, fraction * length, middle, -math.pi / 2)
            for text, fraction in (("", 0.15), (label, 0.5), ("", 0.95))
        ),
    ]


def _collector(
    length: float, fall: float, depths: parts.Line, tailwater: float | None
) -> tuple[list[Element], list[Point], float]:
    """Return a trough without its inflow, its water surface, and the level of the inflow."""
    points = parts.points_of(depths)
    surface = [(x, fall * (1 - x / length) + depth) for x, depth in points]
    size = max(depth for _, depth in points)
    drawn = [
        parts.bed([(-0.04 * length, fall), (0, fall), (length, 0)]),
        parts.block(-0.04 * length, 0, surface[0][1] + 0.3 * size),
        parts.water(surface),
        *outfall(length, points[-1][1], 0.2 * length, 0.35 * size, tailwater),
    ]
    return drawn, surface, max(level for _, level in surface) + 0.6 * size


def rack_bed(start: float, end: float, length: float, drop: float) -> list[Element]:
    """Draw a level bed, with a rack from x = 0 to `length` over a pit that is `drop` deep."""
    pit = [(0.0, 0.0), (0.0, -drop), (length, -drop), (length, 0.0)]
    pitch = length / _BARS
    bars = [
        parts.plate([((index + 0.5) * pitch, -0.2 * drop), ((index + 0.5) * pitch, 0)])
        for index in range(_BARS)
    ]
    return [parts.bed([(start, 0), *pit, (end, 0)]), parts.lake(0, length, -0.7 * drop), *bars]


def side_weir_plan(length_label: str = "", spill_label: str = "") -> list[Element]:
    """Draw a channel in plan from x = 0 to 12 and y = 0 to 2, with a side weir from x = 4 to 8."""
    return [
        parts.bounds(0, 12, -2, 2.2),
        parts.lake(0, 12, 2),
        parts.wall([(0, 2), (12, 2)], "left"),
        parts.wall([(0, 0), (4, 0), (4, -3), (8, -3), (8, 0), (12, 0)], "right"),
        parts.disturbed_water([(4, 0), (8, 0), (8, -1), (4, -1)]),
        parts.plate([(4, 0), (8, 0)]),
        *(parts.arrow("", x, -0.6, -math.pi / 2) for x in (4.7, 6, 7.3)),
        *([parts.length(length_label, 4, 8, 0.9)] if length_label else []),
        *([parts.note(spill_label, 6, -1.6)] if spill_label else []),
    ]


def island_plan(left_width: float, right_width: float) -> list[Element]:
    """Draw a river in plan from x = 0 to 12, whose two branches pass y = 1.4 and y = -1.4."""
    offset = 0.6 * (right_width - left_width) / (right_width + left_width)
    bank = scenes.curve([(0, 1), (1, 1), (4.5, 2), (7.5, 2), (11, 1), (12, 1)])
    return [
        parts.bounds(0, 12, -2, 2),
        parts.lake(0, 12, 2),
        parts.wall(bank, "left"),
        parts.wall([(x, -y) for x, y in bank], "right"),
        parts.island(6, offset, 5, 1.3),
    ]


def piers_plan(width: float, count: float, thickness: float) -> list[Element]:
    """Draw a channel in plan from y = 0 to `width`, with up to five piers across it at x = 0."""
    drawn = min(int(count), _MAX_PIERS)
    half, thickness = 1.8 * width, thickness * count / drawn
    gap = (width - drawn * thickness) / (drawn + 1)
    piers = [
        parts.pier(0, (gap + thickness) * (index + 1) - thickness / 2, 0.7 * width, thickness)
        for index in range(drawn)
    ]
    return [
        parts.bounds(-half, half, 0, width),
        parts.lake(-half, half, width),
        parts.wall([(-half, width), (half, width)], "left"),
        parts.wall([(-half, 0), (half, 0)], "right"),
        *(part for pier in piers for part in pier),
    ]
