"""Scenes of chutes, flumes and bends. In plan, the flow runs from left to right."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from tutor.figures.model import Point
from tutor.figures.sketch import parts
from tutor.figures.sketch.model import Element
from tutor.figures.sketch.scenes import cross_section

if TYPE_CHECKING:
    from solver.sections.section import Section

_FRACTIONS = [index / 24 for index in range(25)]


def chute(right: parts.Line, left: parts.Line) -> list[Element]:
    """Draw water between two walls."""
    return [parts.jet(left, right), parts.wall(right, "right"), parts.wall(left, "left")]


def symmetric_chute(widths: parts.Line) -> list[Element]:
    """Draw a chute about the x axis, from some points (x, width)."""
    points = parts.points_of(widths)
    return chute([(x, -b / 2) for x, b in points], [(x, b / 2) for x, b in points])


def turning_wall(angle: float, curve_length: float = 0.0) -> list[Element]:
    """Draw a wide chute, from x = -6 to 12, whose right wall starts to turn at the origin.

    A positive angle turns into the flow. The turn is sharp unless it has a `curve_length`.
    """
    turn = [wall_point(angle, curve_length, f) for f in _FRACTIONS]
    x, y = turn[-1]
    end = (x + 30 * math.cos(angle), y + 30 * math.sin(angle))
    line = [(-6, 0), *turn, end]
    if end[0] < 12:
        line.append((12, end[1]))
    bottom = max(min(y + (12 - x) * math.tan(max(angle, -1.5)), 0), -3)
    return [
        parts.bounds(-6, 12, bottom, bottom + 6),
        parts.lake(-6, 12, 12),
        parts.wall(line, "right"),
    ]


def wall_point(angle: float, curve_length: float, fraction: float) -> Point:
    """Return the point that is some fraction of the way round a `turning_wall`'s curve."""
    if not angle:
        return curve_length * fraction, 0.0
    radius, turn = curve_length / angle, angle * fraction
    return radius * math.sin(turn), radius * (1 - math.cos(turn))


def wedge(x: float, y: float, first: float, last: float, reach: float = 40.0) -> Element:
    """Draw paler water between two directions from a point, such as a front and its wall."""
    headings = [first + (last - first) * f for f in _FRACTIONS[::6]]
    rim = [(x + reach * math.cos(a), y + reach * math.sin(a)) for a in headings]
    return parts.disturbed_water([(x, y), *rim])


def wave_fan(angle: float, curve_length: float, first: float, last: float) -> list[Element]:
    """Draw the fan from a `turning_wall`, between the headings of its first and last waves."""
    x, y = wall_point(angle, curve_length, 1)
    reach = 40.0
    if last > first and curve_length:  # the waves converge, and end where they meet
        reach = min((x * math.sin(last) - y * math.cos(last)) / math.sin(last - first), reach)
    tip = (reach * math.cos(first), reach * math.sin(first))
    end = tip if reach < 40 else (x + reach * math.cos(last), y + reach * math.sin(last))
    wall = [wall_point(angle, curve_length, f) for f in _FRACTIONS[::4]]
    fan = parts.disturbed_water([*wall, end, tip])
    if end != tip:
        return [fan]
    heading = (first + last) / 2
    return [fan, parts.wave_front(*tip, heading, 18)]


def contraction(width: float, throat: float, length: float, crossing: float = 0.0) -> list[Element]:
    """Draw a straight taper from x = 0, with its fronts if they have a `crossing`."""
    lead = 0.3 * length
    widths = [(-lead, width), (0, width), (length, throat), (length + lead, throat)]
    drawn = symmetric_chute(widths)
    if crossing:
        for side in (0.5, -0.5):
            corners = [(0, side * width), (crossing, 0), (length, side * throat)]
            drawn.append(parts.disturbed_water(corners))
    return drawn


def chute_bend(radius: float, width: float, angle: float, straight: float) -> list[Element]:
    """Draw a chute that turns right from the origin, by under 90°, between `straight` lengths."""

    stop = round_bend(radius, width / 2, angle)[0] + straight

    def edge(offset: float) -> list[Point]:
        arc = [round_bend(radius, offset, angle * f) for f in _FRACTIONS]
        x, y = arc[-1]
        return [(-straight, offset), *arc, (stop, y - (stop - x) * math.tan(angle))]

    outer = edge(width / 2)
    region = parts.bounds(-straight, stop, outer[-1][1] - 0.5 * width, width / 2)
    return [region, *chute(edge(-width / 2), outer)]


def round_bend(radius: float, offset: float, turn: float) -> Point:
    """Return the point `offset` outside a `chute_bend`'s centre line, at the angle `turn`."""
    return (radius + offset) * math.sin(turn), (radius + offset) * math.cos(turn) - radius


def cross_wave_crests(radius: float, width: float, crest: float, angle: float) -> list[Element]:
    """Draw paler water round each crest on the outer wall, the first at the angle `crest`."""
    patches: list[Element] = []
    for middle in (crest, 3 * crest, 5 * crest):
        turns = [turn for f in _FRACTIONS if (turn := middle + crest * (2 * f - 1)) <= angle]
        if len(turns) > 1:
            rim = [round_bend(radius, width / 2, turn) for turn in turns]
            offsets = [width * (0.5 - 0.6 * (1 - abs(turn - middle) / crest)) for turn in turns]
            toe = [round_bend(radius, *place) for place in zip(offsets, turns, strict=True)]
            patches.append(parts.disturbed_water([*rim, *reversed(toe)]))
    return patches


def walled_bend(
    width: float, depths: Sequence[float], top: float, bank: float = 0.0
) -> list[Element]:
    """Draw a section across a bend, from its inner wall at x = 0 to its outer wall.

    The depths are evenly spaced, and the floor rises by `bank` towards the outer wall.
    """
    side, steps = 0.15 * width, len(depths) - 1
    surface = [(width * i / steps, bank * i / steps + y) for i, y in enumerate(depths)]
    floor = [(0, top), (0, 0), (width, bank), (width, top + bank)]
    return [parts.bed([(-side, top), *floor, (width + side, top + bank)]), parts.water(surface)]


def tilted_water(section: "Section", depth: float, tilt: float) -> list[Element]:
    """Draw any section in a bend, with its water higher on the right by `tilt`."""
    top = depth + tilt
    outline = section.outline(top)
    left, right = min(outline)[0], max(outline)[0]
    middle, rate = (left + right) / 2, tilt / section.top_width(depth)
    if section.closed:
        inside = [(x, min(y, depth + rate * (x - middle))) for x, y in outline]
        return [*cross_section(section), parts.plan_water(inside)]
    surface = [(x, min(depth + rate * (x - middle), top)) for x in (left, right)]
    return [*cross_section(section, 0, top), parts.water(surface)]


def roll_wave_chute(depth: float, waves_from: float = 1.0) -> list[Element]:
    """Draw a steep chute from the side, from x = 0 to 10, where it ends in a basin.

    Roll waves grow from the fraction `waves_from` of its length.
    """
    fall, start = 3 * depth, 10 * waves_from
    surface = []
    for index in range(101):
        x = index / 10
        growth = min(max(x - start, 0) / 1.5, 1)
        ripple = ((x - 10) / 1.5 % 1) ** 2 * 1.4 - 0.4
        surface.append((x, fall * (1 - x / 10) + depth * (1 + growth * ripple)))
    return [
        parts.bed([(0, fall), (10, 0), (10.2, -0.5 * depth), (12, -0.5 * depth)]),
        parts.water(surface),
        parts.lake(10, 12, depth),
    ]
