"""Scenes of culverts, weirs and gates.

Depths and levels are to scale. Along the flow, x is schematic: a long section runs from -5 to 5.
"""

from collections.abc import Sequence

from tutor.figures.model import Point
from tutor.figures.sketch import parts
from tutor.figures.sketch.model import Element
from tutor.figures.sketch.scenes import curve

START, STOP = -5.0, 5.0
INLET, OUTLET = -2.5, 2.5
"""The two ends of a culvert's barrel."""
CREST_START, CREST_END = -1.5, 2.0
"""The two ends of a flat crest."""


def culvert_flow(
    fall: float, rise: float, headwater: float, tailwater: float, depths: Sequence[Point]
) -> list[Element]:
    """Draw a culvert under a road, with its outlet's invert at y = 0.

    `depths` are points (fraction of the barrel's length, depth). With no tailwater, the stream
    runs on a little shallower than it leaves the barrel.
    """
    top = max(fall + headwater, fall + rise, rise, tailwater)
    road = max(top + 0.2 * (top - min(fall, 0)), fall + 1.5 * rise)
    shoulder = 0.3 * (OUTLET - INLET)
    barrel = [(INLET + (OUTLET - INLET) * f, fall * (1 - f) + min(y, rise)) for f, y in depths]
    leaving = barrel[-1][1]
    if tailwater > rise:
        shore = OUTLET - shoulder * (tailwater - rise) / (road - rise)
        downstream = [(OUTLET, rise), (shore, tailwater), (STOP, tailwater)]
    else:
        level = tailwater or 0.6 * leaving
        downstream = [*curve([(OUTLET, leaving), (OUTLET + 1, level)]), (STOP, level)]
    entering = (INLET, fall + min(headwater, rise))
    return [
        parts.bed([(START, fall), (INLET, fall), (OUTLET, 0), (STOP, 0)]),
        *parts.culvert((INLET, fall), (OUTLET, 0), rise, road, START, fall + headwater),
        parts.plate([(INLET + shoulder, road), (OUTLET - shoulder, road)]),
        parts.water([entering, *(point for point in barrel if point[0] > INLET + 0.3)]),
        parts.water(downstream),
    ]


def sharp_weir_flow(crest: float, head: float, tailwater: float = 0.0) -> list[Element]:
    """Draw a plate at x = 0 on a bed at y = 0. `tailwater` is a depth, or 0 for a free fall."""
    surface = max(crest + 0.85 * head, tailwater)
    drawn: list[Element] = [
        parts.bed([(START, 0), (STOP, 0)]),
        parts.water(_drawdown(0, crest + head, surface)),
        parts.sharp_weir(0, crest),
    ]
    if tailwater > crest:
        dip = (crest + 3 * tailwater) / 4
        fall = curve([(0, surface), (1.3, dip), (2.8, tailwater), (STOP, tailwater)])
        return [*drawn, parts.water(fall)]
    stream = parts.lake(0 if tailwater else 1.4, STOP, tailwater or 0.3 * min(head, crest or head))
    return [*drawn, parts.nappe(0, crest, surface, 1.8), stream]


def broad_weir_flow(
    crest: float, head: float, depth: float, tailwater: float = 0.0
) -> list[Element]:
    """Draw a flat crest on a bed at y = 0, with water `depth` deep along it."""
    level, stream = crest + depth, tailwater or 0.3 * head
    over = curve([(CREST_START - 1, crest + head), (0, level), (CREST_END - 0.3, level)])
    beyond = curve([over[-1], (CREST_END + 1.6, stream), (STOP, stream)])
    return [
        parts.bed([(START, 0), (STOP, 0)]),
        parts.block(CREST_START, CREST_END, crest),
        parts.water([(START, crest + head), *over, *beyond]),
    ]


def ogee_flow(crest: float, head: float, tailwater: float = 0.0) -> list[Element]:
    """Draw an ogee spillway whose upstream face is at x = -1, on a bed at y = 0."""
    surface, sheet = max(crest + 0.8 * head, tailwater), 0.3 * head
    return [
        parts.bed([(START, 0), (STOP, 0)]),
        parts.water(_drawdown(-1, crest + head, surface)),
        *parts.ogee_weir(-1, crest, 3, 0, surface - crest, sheet),
        parts.lake(-1, STOP, tailwater or min(sheet, crest)),
    ]


def overfall(approach: float, brink: float, drop: float, sill: float = 0.0) -> list[Element]:
    """Draw a stream whose bed, at y = 0, ends at x = 1. `brink` is the surface's level there."""
    return [
        parts.bed([(START, 0), (1, 0), (1, -drop), (STOP, -drop)]),
        parts.water(_drawdown(1, approach, brink)),
        parts.nappe(1, sill, brink, 3.4, -drop),
        parts.lake(2.9, STOP, -0.7 * drop),
    ]


def notch(
    width: float, side_slope: float, head: float, top: float, centre: float = 0.0
) -> list[Element]:
    """Draw a notched plate from downstream, with its crest at y = 0 and water in the notch."""
    half, wide = width / 2, width / 2 + side_slope * top
    edge, foot = wide + max(0.25 * wide, 0.4 * top), -0.3 * top
    right = [(half, 0.0), (wide, top), (edge, top), (edge, foot)]
    outline = [*((centre - x, y) for x, y in right[::-1]), *((centre + x, y) for x, y in right)]
    drawn: list[Element] = [parts.structure(outline)]
    if head > 0:
        wetted = [(-wide, head), (wide, head), (wide, 0), (-wide, 0)]
        drawn.append(parts.plan_water([(centre + x, y) for x, y in wetted]))
    return drawn


def gate_outflow(
    opening: float, jet: float, tailwater: float = 0.0, cover: float = 0.0, undecided: bool = False
) -> list[Element]:
    """Draw a level bed, and the water downstream of a gate whose lip is at x = -1.

    The jet is submerged to the depth `cover`. If that is 0, it is free, and jumps to any tailwater.
    While that is `undecided`, the place is marked with ?.
    """
    bed = parts.bed([(START, 0), (STOP, 0)])
    if cover:
        surface = curve([(-1, cover), (0, cover), (3, tailwater), (STOP, tailwater)])
        roller = [*(point for point in surface if point[0] <= 3), (0, jet), (-1, opening)]
        return [bed, parts.water(surface), parts.disturbed_water(roller)]
    stream = parts.water(curve([(-1, opening), (0, jet), (STOP, jet)]))
    if tailwater <= jet:
        return [bed, stream]
    if undecided:
        rise = curve([(0.8, jet), (3.2, tailwater), (STOP, tailwater)])
        return [bed, stream, parts.water(rise), parts.note("?", 0.6, (jet + tailwater) / 2)]
    return [bed, stream, *parts.roller(1.8, 3.5, jet, tailwater), parts.lake(3.5, STOP, tailwater)]


def sluice_pool(y1: float, opening: float) -> list[Element]:
    """Draw a sluice gate at x = -1, and the water that it holds back."""
    return [parts.lake(START, -1, y1), parts.gate(-1, opening, 1.15 * max(y1, opening))]


def radial_pool(y1: float, opening: float, radius: float, pivot_height: float) -> list[Element]:
    """Draw a radial gate whose lip is at x = -1, and the water that it holds back."""
    top = min(1.15 * y1, pivot_height + radius)
    heights = [opening + (top - opening) * index / 16 for index in range(17)]
    reaches = [max(radius**2 - (y - pivot_height) ** 2, 0) ** 0.5 * 3.5 / radius for y in heights]
    pivot = (reaches[0] - 1, pivot_height)
    skin = [(pivot[0] - reach, y) for reach, y in zip(reaches, heights, strict=True)]
    wetted = [point for point in skin if point[1] <= y1] or skin[:1]
    return [
        parts.water([(START, y1), (wetted[-1][0], y1), *reversed(wetted)]),
        parts.plate(skin),
        parts.guide("guide", [skin[0], pivot, skin[-1]]),
        parts.dot("", *pivot),
    ]


def _drawdown(x: float, level: float, low: float) -> list[Point]:
    """Return a level surface that curves down to `low` at x."""
    fractions = (index / 8 for index in range(9))
    return [(START, level), *((x - 3 * (1 - f), level - (level - low) * f**3) for f in fractions)]
