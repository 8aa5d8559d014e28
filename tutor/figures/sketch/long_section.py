"""A chain of reaches in long section, shortened and flattened so that its water can be seen.

A channel may fall by a hundred times its depth, and one reach may be a hundred times as long as the
next. So lengths and falls are both drawn in proportion to their square roots. Depths and steps keep
their true scale. The drawing runs from x = 0 to 1, and its bed ends at y = 0.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from tutor.figures.model import Point
from tutor.figures.sketch import parts
from tutor.figures.sketch.model import Element, Fill

_GREATEST_FALL = 1.2
"""The fall that the reaches share, as a multiple of the greatest depth."""
_ROLLER = 0.07
"""The length with which a jump is drawn."""


class DrawnReach(NamedTuple):
    """A reach to draw.

    Attributes:
        slope: The bed slope, positive downhill.
        depths: At least two (station, depth) pairs, from its upstream end to its downstream end.
        rise: The step up in the bed at its upstream end, in m.
    """

    slope: float
    depths: Sequence[Point]
    rise: float = 0.0

    @property
    def length(self) -> float:
        """The length, in m."""
        return self.depths[-1][0] - self.depths[0][0]


class LongSection:
    """The positions at which some reaches are drawn. Each is named by its index."""

    def __init__(self, reaches: Sequence[DrawnReach]) -> None:
        self.reaches = reaches
        self.deepest = max(depth for reach in reaches for _, depth in reach.depths)
        widths = [math.sqrt(reach.length) or 1.0 for reach in reaches]
        widths = [max(width, 0.25 * max(widths)) for width in widths]
        total = sum(widths)
        self.edges = [edge / total for edge in accumulate(widths, initial=0.0)]
        roots = [math.sqrt(abs(reach.slope) * reach.length) for reach in reaches]
        scale = _GREATEST_FALL * self.deepest / (sum(roots) or 1.0)
        warps = [_warp(reach, scale * root) for reach, root in zip(reaches, roots, strict=True)]
        self._fractions = [fractions for fractions, _ in warps]
        self._levels: list[tuple[float, float]] = []
        level = 0.0
        for reach, (_, fall) in zip(reversed(reaches), reversed(warps), strict=True):
            self._levels.append((level + fall, level))
            level += fall - reach.rise
        self._levels.reverse()

    @property
    def lowest(self) -> float:
        """The lowest level of the bed."""
        return min(map(min, self._levels))

    def along(self, index: int, fraction: float, height: float = 0.0) -> Point:
        """Return the point at a height above the bed, at a fraction of a reach as it is drawn."""
        left, right = self.edges[index : index + 2]
        upper, lower = self._levels[index]
        return left + (right - left) * fraction, upper + (lower - upper) * fraction + height

    def point(self, index: int, station: float, height: float = 0.0) -> Point:
        """Return the point at a height above the bed, at a station in a reach."""
        stations = [x for x, _ in self.reaches[index].depths]
        after = min(max(bisect_left(stations, station), 1), len(stations) - 1)
        first, last = stations[after - 1 : after + 1]
        low, high = self._fractions[index][after - 1 : after + 1]
        part = min(max((station - first) / (last - first), 0), 1) if last > first else 0.0
        return self.along(index, low + (high - low) * part, height)

    def bed(self) -> list[Point]:
        """Return the line of the bed."""
        return [self.along(index, end) for index in range(len(self.reaches)) for end in (0, 1)]

    def surface(self, index: int) -> list[Point]:
        """Return the line of the water surface in a reach."""
        pairs = zip(self._fractions[index], self.reaches[index].depths, strict=True)
        return [self.along(index, fraction, depth) for fraction, (_, depth) in pairs]

    def water(self) -> Fill:
        """Draw the water in every reach."""
        return parts.water([p for index in range(len(self.reaches)) for p in self.surface(index)])

    def jump(self, index: int, station: float, low: float, high: float) -> list[Element]:
        """Draw the roller of a jump between two depths, which ends at a station."""
        left, right = self.edges[index : index + 2]
        end = self.point(index, station)[0]
        toe = max(end - _ROLLER, left)
        if end - toe < _ROLLER / 3:  # It stands against a structure, so its foam lies downstream.
            high = max(high, self.reaches[index].depths[0][1])
            toe, end, low = left, min(left + _ROLLER, right), 0.4 * high
            drawn: list[Element] = [
                parts.disturbed_water([(toe, low), (toe, high), (end, high), (end, 0.9 * high)])
            ]
        else:
            drawn = parts.roller(toe, end, low, high)

        def on_bed(points: Sequence[Point]) -> list[Point]:
            return [self.along(index, (x - left) / (right - left), y) for x, y in points]

        return [
            replace(fill, points=on_bed(fill.points)) for fill in drawn if isinstance(fill, Fill)
        ]


def _warp(reach: DrawnReach, allowed: float) -> tuple[list[float], float]:
    """Return the fraction of a reach's width at which each depth is drawn, and the drawn fall.

    Flattening the bed under a backwater would make its surface climb. So where the water deepens,
    the bed keeps as much of its fall as the water gains, and that stretch is drawn longer.
    """
    fall = reach.slope * reach.length
    steps = [(x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(reach.depths)]
    if fall > allowed > 0:
        weights = [max(allowed * dx / reach.length, min(dy, reach.slope * dx)) for dx, dy in steps]
        fall = sum(weights)
    else:
        weights = [dx if reach.length else 1.0 for dx, _ in steps]
        fall = max(fall, -allowed)
    total = sum(weights)
    return [weight / total for weight in accumulate(weights, initial=0.0)], fall
