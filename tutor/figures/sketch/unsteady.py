"""Scenes of waves, floods, reservoirs and runoff, and the landmarks that they pass.

A river, a reservoir or a hillside is far longer than it is deep, so each is drawn from x = 0 to
x = 10, in units of its own.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.figures.sketch import parts
from tutor.figures.sketch.model import Element, Fill, Parts, Sketch, sketch

_RIVER_FALL = 0.8
_HILL_HEIGHT = 2.0
_MOST_SUBREACHES = 16


def playing(
    title: str,
    *still: Parts,
    moving: Callable[[float], Parts],
    duration: float,
    time: float | None = None,
) -> Sketch:
    """Return a moving sketch that opens at a time, which by default is half of its duration."""
    drawn = sketch(title, still, moving=moving, duration=duration)
    if not drawn.motion:
        return sketch(title, still, moving(0.0))
    if time is None:
        return drawn
    return replace(drawn, motion=replace(drawn.motion, time=min(time, duration)))


def waves(surface: parts.Line, run: float) -> list[Element]:
    """Draw water below a line, with foam for a distance `run` behind each surge in it.

    A step at x = 0 is taken to be a gate, a dam or a boundary, and has no foam.
    """
    points = parts.points_of(surface)
    drawn: list[Element] = [parts.water(points)]
    for (x, left), (next_x, right) in pairwise(points):
        if x == next_x and x != 0 and left != right:
            low, high = sorted((left, right))
            behind = x - run if left > right else x + run
            drawn.append(parts.disturbed_water([(x, low), (x, high), (behind, high)]))
    return drawn


def unknown_water(start: float, end: float, level: float) -> Fill:
    """Draw paler, level water on a bed at y = 0, where the true surface is still to be found."""
    return parts.disturbed_water([(start, 0), (start, level), (end, level), (end, 0)])


def boat(x: float, level: float, length: float, height: float) -> list[Element]:
    """Draw a boat that floats at a level. Its `height` is that of its cabin."""
    hull = [(-0.5, 0.5), (-0.3, -0.15), (0.3, -0.15), (0.5, 0.5)]
    cabin = [(0.15, 0.5), (0.15, 1), (-0.15, 1), (-0.15, 0.5)]
    return [parts.structure([(x + length * a, level + height * b) for a, b in [*hull, *cabin]])]


def building(x: float, floor: float, width: float, height: float) -> Fill:
    """Draw a building with a pitched roof, about its centre line."""
    outline = [(-0.5, 0), (-0.5, 0.7), (0, 1), (0.5, 0.7), (0.5, 0)]
    return parts.structure([(x + width * a, floor + height * b) for a, b in outline])


def gauge(label: str, x: float, top: float) -> list[Element]:
    """Draw a thin post at a station, with a label at its top."""
    return [parts.guide("guide", [(x, 0), (x, top)]), parts.dot(label, x, top)]


def river(depths: Sequence[float], stations: Sequence[float] = ()) -> list[Element]:
    """Draw a river with depths of up to about 2, evenly spaced unless they have `stations`."""
    stations = stations or [10 * index / (len(depths) - 1) for index in range(len(depths))]
    surface = [(x, _RIVER_FALL * (1 - x / 10) + y) for x, y in zip(stations, depths, strict=True)]
    return [parts.bed([(0, _RIVER_FALL), (10, 0)]), parts.water(surface)]


def flood_crest(crest: float, height: float = 1.2, spread: float = 1.2) -> list[Element]:
    """Draw a river that is 1 deep, with a flood wave whose crest is at x = `crest`."""
    stations = (index / 4 for index in range(41))
    return river([1 + height * math.exp(-(((x - crest) / spread) ** 2) / 2) for x in stations])


def flood_rise(top: float, toe: float, high: float, low: float) -> list[Element]:
    """Draw a river whose depth falls smoothly from `high` at x = `top` to `low` at x = `toe`."""
    fractions = (min(max((index / 4 - top) / (toe - top), 0), 1) for index in range(41))
    return river([high + (low - high) * f * f * (3 - 2 * f) for f in fractions])


def subreaches(count: float, top: float) -> list[Element]:
    """Draw the divisions between a river's equal subreaches, unless there are too many to see."""
    if count > _MOST_SUBREACHES:
        return []
    stations = (10 * index / count for index in range(1, round(count)))
    return [parts.guide("guide", [(x, 0), (x, top)]) for x in stations]


def spillway_pool(level: float, crest: float, is_fed: bool = True) -> list[Element]:
    """Draw a reservoir on a floor at y = 0, held at x = 7 by an overflow spillway."""
    head = max(level - crest, 0.0)
    tail = min(head, 0.15 * crest)
    drawn = [*_pool(level, crest, is_fed), *parts.ogee_weir(7, crest, 9, 0, head, tail)]
    if head:
        drawn.append(parts.lake(9, 11, tail))
    return drawn


def outlet_pool(level: float, top: float, is_fed: bool = True) -> list[Element]:
    """Draw a reservoir on a floor at y = 0, held at x = 7 by a dam with a low outlet."""
    roof = 0.16 * top
    dam = parts.structure([(7, roof), (7, top), (7.6, top), (9, roof)])
    return [*_pool(level, top, is_fed), dam, parts.lake(7, 11, min(level, roof))]


def hillside(profile: parts.Line = (), deepest: float = 1.0) -> list[Element]:
    """Draw a plane that falls from y = 2 to a drain, under a sheet of runoff.

    `profile` gives depths against distance from the upper edge, and the depth `deepest` is drawn
    as 1. Without a profile, the sheet is a typical steady one.
    """
    points = parts.points_of(profile or [(index, (index / 16) ** 0.6) for index in range(17)])
    length, edge = points[-1][0], points[-1][1] / deepest
    sheet = [(10 * x / length, _HILL_HEIGHT * (1 - x / length) + y / deepest) for x, y in points]
    drain = [(10, 0), (10.3, -0.7), (11.4, -0.7), (11.7, 0), (12, 0)]
    return [
        parts.bed([(0, _HILL_HEIGHT), *drain]),
        parts.water([*sheet, (10.4, 0.7 * edge), (10.8, -0.2), (11.7, -0.2)]),
    ]


def _pool(level: float, bank: float, is_fed: bool) -> list[Element]:
    valley = [(0, bank), (0.8, bank), (3, 0.15 * bank), (5, 0), (11, 0)]
    drawn: list[Element] = [parts.bed(valley), parts.lake(0, 7, level)]
    if is_fed:
        drawn.append(parts.water([(0, 1.1 * bank), (0.8, 1.1 * bank), (3, 0.25 * bank)]))
    return drawn
