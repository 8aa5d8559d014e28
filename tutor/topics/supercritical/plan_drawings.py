"""Walls and standing waves, seen from above. The flow runs from left to right.

Waves are drawn as broken lines, so that they can be told from the walls without colour.
"""

import math
from collections.abc import Sequence

from solver.supercritical.contraction import StraightContraction
from solver.supercritical.crossing_fronts import CrossingFronts, ReflectedFronts
from solver.supercritical.expansion import ChuteExpansion
from solver.supercritical.fans import WallFan, wall_fan
from tutor.figures.model import Axis, Figure, Item, LineRole, Mark, Point, Series

_STRAIGHT_FRACTION = 0.2
"""The straight channel drawn at each end, as a fraction of the length."""


def plan_figure(items: Sequence[Item], kind: str = "length") -> Figure:
    """Return a plan view whose axes fit its items."""
    return Figure("Plan", Axis("x", kind), Axis("offset", kind), items)


def ray(role: LineRole, start: Point, heading: float, reach: float, label: str = "") -> Series:
    """Draw a straight line of length `reach`, at the angle `heading` to the x axis."""
    x, y = start
    end = x + reach * math.cos(heading), y + reach * math.sin(heading)
    return Series(role, [start, end], label)


def turned_wall(angle: float, reach: float) -> Series:
    """Draw a wall that turns at the origin, into the flow if the angle is positive."""
    return Series("wall", [(-0.4 * reach, 0), *ray("wall", (0, 0), angle, reach).points])


def fan_rays(fan: WallFan, reach: float, radius: float = 0.0, count: int = 4) -> list[Series]:
    """Draw the waves from a wall that starts to turn at the origin, on a curve or at a corner."""
    rays = []
    for index in range(count):
        turn = fan.angle * index / (count - 1)
        heading = turn + wall_fan(fan.upstream_froude, turn).last_wave_angle
        rays.append(ray("second", _on_curve(radius, turn), heading, reach, "waves"))
    return rays


def curved_wall(angle: float, radius: float, reach: float) -> Series:
    """Draw a wall that curves from the origin, and then runs straight for the distance `reach`."""
    curve = [_on_curve(radius, angle * i / 16) for i in range(17)]
    beyond = ray("wall", curve[-1], angle, reach).points[-1]
    return Series("wall", [(-_STRAIGHT_FRACTION * beyond[0], 0), *curve, beyond])


def _on_curve(radius: float, turn: float) -> Point:
    return radius * math.sin(abs(turn)), math.copysign(2 * radius * math.sin(turn / 2) ** 2, turn)


def reflection_plan(pattern: ReflectedFronts, width: float) -> list[Item]:
    """Draw the two walls, and the wave fronts as far as the end of the angled wall."""
    length, first = pattern.length, pattern.fronts[0]
    *path, (x0, y0), (x1, y1) = [first.start, *(front.end for front in pattern.fronts)]
    path += [(x0, y0), (length, y0 + (y1 - y0) * (length - x0) / (x1 - x0))]
    straight, inset = -_STRAIGHT_FRACTION * length, length * math.tan(first.jump.angle)
    return [
        Series("wall", [(straight, 0), (0, 0), (length, inset)]),
        Series("wall", [(straight, width), (length, width)]),
        Series("second", path, "wave fronts"),
    ]


def crossing_ends(pattern: CrossingFronts, width: float) -> list[Point]:
    """Return the points at which the second pair of wave fronts reach the right and left walls."""
    x, y = cross = pattern.crossing(width)
    right, left = math.tan(pattern.right.angle), math.tan(pattern.left.angle)
    down = pattern.right.angle - pattern.right_after.wave_angle
    up = pattern.left_after.wave_angle - pattern.left.angle
    to_right = (y - x * right) / (right * math.cos(down) - math.sin(down))
    to_left = (width - x * left - y) / (left * math.cos(up) + math.sin(up))
    return [ray("second", cross, *way).points[-1] for way in ((down, to_right), (up, to_left))]


def crossing_plan(pattern: CrossingFronts, width: float) -> list[Item]:
    """Draw the four wave fronts, as far as the walls that the second pair reach."""
    x, y = cross = pattern.crossing(width)
    right, left = math.tan(pattern.right.angle), math.tan(pattern.left.angle)
    after = [Series("second", [cross, end]) for end in crossing_ends(pattern, width)]
    end = max(x, *(line.points[-1][0] for line in after))
    return [
        Series("wall", [(-_STRAIGHT_FRACTION * end, 0), (0, 0), (end, end * right)]),
        Series("wall", [(-_STRAIGHT_FRACTION * end, width), (0, width), (end, width - end * left)]),
        Series("second", [(0, 0), cross, (0, width)], "wave fronts"),
        *after,
        Series("guide", [cross, (end, y + (end - x) * math.tan(pattern.direction))], "slip line"),
    ]


def tapered_walls(width: float, throat_width: float, length: float) -> list[Series]:
    """Draw both walls of a straight taper, about its centre line."""
    ends = (
        (-_STRAIGHT_FRACTION, width),
        (0, width),
        (1, throat_width),
        (1 + _STRAIGHT_FRACTION, throat_width),
    )
    return _mirrored("wall", [(fraction * length, full / 2) for fraction, full in ends])


def contraction_fronts(design: StraightContraction) -> list[Series]:
    """Draw the wave front from each corner, across the centre line to the throat."""
    path = [(0, design.width / 2), (design.crossing, 0), (design.length, -design.throat_width / 2)]
    return _mirrored("second", path, "wave fronts")


def expansion_walls(design: ChuteExpansion) -> list[Series]:
    """Draw both walls of an expansion, about its centre line."""
    wall = [(station.x, station.width / 2) for station in design.stations]
    straight = _STRAIGHT_FRACTION * design.length / 2
    return _mirrored(
        "wall", [(-straight, wall[0][1]), *wall, (design.length + straight, wall[-1][1])]
    )


def expansion_waves(design: ChuteExpansion) -> list[Series]:
    """Draw the characteristics that bound the expansion fans."""
    return [line for wave in design.waves for line in _mirrored("second", wave, "waves")]


def _mirrored(role: LineRole, points: Sequence[Point], label: str = "") -> list[Series]:
    return [Series(role, [(x, side * y) for x, y in points], label) for side in (1, -1)]


def bend_point(radius: float, offset: float, turn: float) -> Point:
    """Return the point `offset` outside the centre line of a right bend, at the angle `turn`."""
    x, y = _on_curve(radius + offset, -turn)
    return x, y + offset


def bend_walls(width: float, radius: float, angle: float) -> list[Series]:
    """Draw both walls of a circular bend, and a little of the approach."""
    straight = -_STRAIGHT_FRACTION * radius * min(angle, 1)
    return [
        Series(
            "wall",
            [(straight, side), *(bend_point(radius, side, angle * i / 32) for i in range(33))],
        )
        for side in (width / 2, -width / 2)
    ]


def cross_waves(width: float, radius: float, crest: float, angle: float) -> list[Item]:
    """Draw the first positive and negative waves, which cross the bend in the angle `crest`."""
    turns = [angle * i / 48 for i in range(49)]

    def path(side: float) -> list[Point]:
        fractions = (abs(turn / crest % 2 - 1) - 0.5 for turn in turns)
        return [bend_point(radius, side * s, t) for s, t in zip(fractions, turns, strict=True)]

    crests = [crest] if crest <= angle else []
    return [
        Series("second", path(width), "rise"),
        Series("critical", path(-width), "fall"),
        *(Mark("point", *bend_point(radius, width / 2, turn), "crest") for turn in crests),
    ]
