"""Paint a sketch's shapes on a grid of dots, two across and eight up in each character cell."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import get_args

from tutor.figures.model import Point
from tutor.figures.sketch.layout import polygon
from tutor.figures.sketch.model import Bounds, Element, Fill, Material, Stroke, View

ACROSS, UP = 2, 8
MATERIALS = ("air", *get_args(Material))
"""A dot holds its material's index here."""
AIR, WATER, FOAM, STRUCTURE, GROUND = range(5)

_THINNEST = 3
"""The least height in dots of a sheet of water, a step or the opening under a gate."""
_CELL_ASPECT = 2.0
_TOUCHING = 1e-6

Interval = tuple[float, float]


class Viewport:
    """The scales of a sketch. Positions are in cells from the bottom left.

    The lowest point falls on the edge of a cell, so that a level bed is sharp.
    """

    def __init__(self, bounds: Bounds, view: View, columns: int, most_rows: int) -> None:
        self.bounds, self.view, self.columns = bounds, view, columns
        if view == "long":
            most_rows = min(most_rows, max(columns // 4 + 2, 11))
        self.base = 2 if most_rows >= 16 else 1
        headroom = self.base if view != "section" or most_rows >= 12 else 0
        width, height = bounds.right - bounds.left, bounds.top - bounds.bottom
        self.x_scale = columns / width
        self.y_scale = (most_rows - self.base - headroom) / height
        if view != "long":
            self.x_scale = min(self.x_scale, self.y_scale * _CELL_ASPECT)
            self.y_scale = self.x_scale / _CELL_ASPECT
        drawn = self.base + math.ceil(height * self.y_scale - _TOUCHING)
        self.rows = min(max(drawn + max(headroom, 1), 5), most_rows)
        self.margin = (columns - width * self.x_scale) / 2

    def position(self, x: float, y: float) -> Point:
        """Return the position of a point that is in SI."""
        return (
            self.margin + (x - self.bounds.left) * self.x_scale,
            self.base + (y - self.bounds.bottom) * self.y_scale,
        )


def paint(parts: Sequence[Element], viewport: Viewport) -> list[bytearray]:
    """Return each column of dots, from the bottom up."""
    count, top = viewport.columns * ACROSS, viewport.rows * UP
    first = round(viewport.margin * ACROSS)
    shown = range(first, count - first)

    def in_dots(points: Sequence[Point]) -> list[Point]:
        return [(x * ACROSS, y * UP) for x, y in (viewport.position(*p) for p in points)]

    spans: list[list[list[Interval]]] = [[[] for _ in MATERIALS] for _ in range(count)]
    plates: list[list[Interval]] = [[] for _ in range(count)]
    for part in parts:
        if isinstance(part, Fill):
            fill = Fill(part.material, in_dots(part.points), part.side)
            corners = polygon(fill, Bounds(0, count, -UP, top + UP))
            for column, interval in _intervals(corners, shown):
                spans[column][MATERIALS.index(part.material)].append(interval)
        elif isinstance(part, Stroke) and part.role == "plate":
            for column, interval in _plate(in_dots(part.points), count):
                plates[column].append(interval)

    columns = []
    shores = [_is_shore(*pair) for pair in pairwise(spans)]
    for column, (by_material, plate) in enumerate(zip(spans, plates, strict=True)):
        if viewport.view == "long":
            _keep_visible(by_material, plate, all(shores[max(column - 1, 0) : column + 1]))
        elif viewport.view == "section":
            least = viewport.base * UP + _THINNEST
            by_material[WATER] = [(a, max(b, least)) for a, b in by_material[WATER]]
        dots = bytearray(top)
        for material, intervals in (*enumerate(by_material), (STRUCTURE, plate)):
            for low, high in intervals:
                start, stop = max(round(low), 0), min(round(high), top)
                if stop > start:
                    dots[start:stop] = bytes([material]) * (stop - start)
        columns.append(dots)
    return columns


def _is_shore(left: list[list[Interval]], right: list[list[Interval]]) -> bool:
    """Whether level water lies on a slope between two columns, and so may thin to nothing."""
    return left[WATER] == right[WATER] and any(left[m] != right[m] for m in (GROUND, STRUCTURE))


def _keep_visible(by_material: list[list[Interval]], plates: list[Interval], shore: bool) -> None:
    """Enlarge the steps, sheets of water and gate openings that are too thin to see."""
    ground = [high for low, high in by_material[GROUND] if low < 0]
    if not ground:
        return
    bed = max(ground)

    def raised(level: float, floor: float, drawn_floor: float) -> float:
        return max(level, drawn_floor + _THINNEST) if level > floor + _TOUCHING else level

    floor = max([bed, *(high for low, high in by_material[STRUCTURE] if low < 0)])
    by_material[STRUCTURE] = [(a, raised(b, bed, bed)) for a, b in by_material[STRUCTURE]]
    drawn_floor = raised(floor, bed, bed)
    if not shore:
        by_material[WATER] = [(a, raised(b, floor, drawn_floor)) for a, b in by_material[WATER]]
    plates[:] = [(raised(a, floor, drawn_floor), raised(b, bed, bed)) for a, b in plates]


def _intervals(corners: Sequence[Point], shown: range) -> Iterator[tuple[int, Interval]]:
    """Yield the stretches of each column that lie inside a polygon, by the even-odd rule."""
    heights: dict[int, list[float]] = {}
    for start, end in pairwise([*corners, corners[0]]):
        (x0, y0), (x1, y1) = sorted((start, end))
        first, last = math.ceil(x0 - 0.5), math.ceil(x1 - 0.5)
        for column in range(max(first, shown.start), min(last, shown.stop)):
            heights.setdefault(column, []).append(y0 + (y1 - y0) * (column + 0.5 - x0) / (x1 - x0))
    for column, found in heights.items():
        found.sort()
        for low, high in zip(found[::2], found[1::2], strict=False):
            if high > low + _TOUCHING:
                yield column, (low, high)


def _plate(points: Sequence[Point], count: int) -> Iterator[tuple[int, Interval]]:
    """Yield the dots of a solid line. A steep one is a whole cell wide."""
    for start, end in pairwise(points):
        (x0, y0), (x1, y1) = sorted((start, end))
        if abs(y1 - y0) > 4 * (x1 - x0):
            cell = min(max(math.floor((x0 + x1) / 2 / ACROSS), 0), count // ACROSS - 1)
            pieces = min(math.ceil(x1 - x0), count) + 1
            for index in range(pieces):
                if x1 > x0:
                    cell = math.floor((x0 + (x1 - x0) * (index + 0.5) / pieces) / ACROSS)
                low, high = sorted(y0 + (y1 - y0) * i / pieces for i in (index, index + 1))
                if x1 > -1 and x0 < count + 1 and 0 <= cell < count // ACROSS:
                    yield from ((cell * ACROSS + i, (low, high)) for i in range(ACROSS))
        elif x1 > x0:
            for column in range(max(math.floor(x0), 0), min(math.ceil(x1), count)):
                ends = [y0 + (y1 - y0) * (x - x0) / (x1 - x0) for x in (column, column + 1)]
                yield column, (min(ends), max(ends) + _THINNEST)
