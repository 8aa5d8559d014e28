"""The parts from which sketches are made. Lengths are in m, and angles are in radians.

In a long section, x runs downstream and y is an elevation. Water is drawn behind structures, and
they are drawn behind the ground, so each needs only its upper edge.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal, get_args

from tutor.figures.model import Mark, Point, Rule, Series
from tutor.figures.sketch.model import (
    Annotation,
    Arrow,
    Bounds,
    Caption,
    Dimension,
    Element,
    Fill,
    GuideRole,
    Level,
    Parts,
    Stroke,
    crossings,
    flattened,
    is_finite,
)

Line = Series | Sequence[Any]
"""Some points, or one or more of a graph's curves."""

_FRACTIONS = [index / 16 for index in range(17)]


def points_of(line: Line) -> list[Point]:
    """Return the points of a line, without any gaps. There must be at least two."""
    points: list[Point] = []
    for item in [line] if isinstance(line, Series) else line:
        if isinstance(item, Series):
            points += item.points
        elif not isinstance(item, Mark | Rule):
            x, y = item
            points.append((float(x), float(y)))
    points = list(filter(is_finite, points))
    if len(points) < 2:
        raise ValueError("a line needs at least two points")
    return points


def bed(line: Line) -> Fill:
    """Draw solid ground under a line. It sets the width of the sketch."""
    return Fill("ground", points_of(line), "below")


def water(surface: Line) -> Fill:
    """Draw water from a surface down to the bed."""
    return Fill("water", points_of(surface), "below")


def jet(upper: Line, lower: Line) -> Fill:
    """Draw water between two lines that run the same way, with air beneath it."""
    return Fill("water", [*points_of(upper), *reversed(points_of(lower))])


def nappe(x: float, crest: float, surface: float, landing: float, floor: float = 0.0) -> Fill:
    """Draw water that springs from a crest at `x`, and meets the floor at x = `landing`."""
    run = landing - x
    upper = [(x + 1.3 * run * f, surface - (surface - floor) * f * f) for f in _FRACTIONS]
    lower = [(x + 0.8 * run * f, crest - (crest - floor) * f * f) for f in _FRACTIONS]
    return jet(upper, lower)


def roller(toe: float, end: float, low: float, high: float) -> list[Element]:
    """Draw the rising, foaming surface of a jump, from its toe to its end."""
    surface = [(toe + (end - toe) * f, low + (high - low) * f * (2 - f)) for f in _FRACTIONS]
    underside = [(toe + (end - toe) * f, low + (high - low) * f**3) for f in _FRACTIONS]
    return [water(surface), Fill("foam", [*surface, *reversed(underside)])]


def structure(corners: Line) -> Fill:
    """Draw a polygon of concrete or steel."""
    return Fill("structure", points_of(corners))


def land(corners: Line) -> Fill:
    """Draw a polygon of ground."""
    return Fill("ground", points_of(corners))


def plate(line: Line) -> Stroke:
    """Draw a thin wall, roof or lining."""
    return Stroke("plate", points_of(line))


def gate(x: float, lip: float, top: float) -> Stroke:
    """Draw a sluice gate."""
    return plate([(x, lip), (x, top)])


def radial_gate(
    x: float, lip: float, top: float, pivot: Point, start: float = 0.0, level: float = 0.0
) -> list[Element]:
    """Draw a radial gate whose lip is at `x`, holding water at `level` from x = `start`."""
    px, py = pivot
    radius = math.hypot(x - px, lip - py)
    heights = [lip + (min(top, py + radius) - lip) * f for f in _FRACTIONS]
    skin = [(px - math.sqrt(max(radius**2 - (y - py) ** 2, 0)), y) for y in heights]
    arms = Stroke("guide", [skin[0], (px, py), skin[-1]])
    return [plate(skin), arms, Annotation(px, py, "point"), *_held_water(start, level, skin)]


def sharp_weir(x: float, crest: float, floor: float = 0.0) -> Stroke:
    """Draw a sharp-crested weir."""
    return plate([(x, floor), (x, crest)])


def block(start: float, end: float, top: float) -> Fill:
    """Draw a broad-crested weir, a step, a sill or the side of a pier, standing on the bed."""
    return Fill("structure", [(float(start), float(top)), (float(end), float(top))], "below")


def ogee_weir(
    x: float, crest: float, toe: float, floor: float = 0.0, head: float = 0.0, tail: float = 0.0
) -> list[Element]:
    """Draw an ogee from `x` to `toe`, under water that is `head` deep and thins to `tail`."""
    face = [(x + (toe - x) * f, crest - (crest - floor) * _eased(f)) for f in _FRACTIONS]
    parts: list[Element] = [Fill("structure", face, "below")]
    if head:
        depths = [tail + (head - tail) * (1 - f) for f in _FRACTIONS]
        parts.append(water([(x, y + d) for (x, y), d in zip(face, depths, strict=True)]))
    return parts


def dam(x: float, crest: float, base_width: float, floor: float = 0.0) -> Fill:
    """Draw a gravity dam whose upstream face is at `x`."""
    outline = [(x, crest), (x + 0.3 * base_width, crest), (x + base_width, floor)]
    return Fill("structure", outline, "below")


def culvert(
    inlet: Point, outlet: Point, rise: float, road: float, start: float = 0.0, level: float = 0.0
) -> list[Element]:
    """Draw a barrel between two inverts, under an embankment that reaches the level `road`.

    The headwater stands at `level`, from x = `start` to the inlet.
    """
    (x0, y0), (x1, y1) = inlet, outlet
    roof = [(x0, y0 + rise), (x1, y1 + rise)]
    shoulder = 0.3 * (x1 - x0)
    face = [roof[0], (x0 + shoulder, road)]
    embankment = land([*roof, (x1 - shoulder, road), face[1]])
    return [embankment, plate(roof), *_held_water(start, level, face)]


def lake(start: float, end: float, level: float) -> Fill:
    """Draw level water."""
    return water([(start, level), (end, level)])


def pond(start: float, end: float, level: float, rim: float, floor: float = 0.0) -> list[Element]:
    """Draw a hollow in the ground, with water in it."""
    bank = 0.2 * (end - start)
    hollow = [(start, rim), (start + bank, floor), (end - bank, floor), (end, rim)]
    return [bed([(start - bank, rim), *hollow, (end + bank, rim)]), lake(start, end, level)]


def rain(
    start: float, end: float, y: float, label: str = "", value: float | None = None, kind: str = ""
) -> Stroke:
    """Draw rain, or any inflow along a reach, falling from the height `y`."""
    return Stroke("rain", points_of([(start, y), (end, y)]), caption=_caption(label, value, kind))


def wall(line: Line, side: Literal["left", "right"]) -> Fill:
    """Draw a bank in plan. The flow runs along x, so the left bank is the upper one."""
    if side not in ("left", "right"):
        raise ValueError("a wall's side must be left or right")
    return Fill("ground", points_of(line), "above" if side == "left" else "below")


def plan_water(corners: Line) -> Fill:
    """Draw a polygon of water."""
    return Fill("water", points_of(corners))


def disturbed_water(corners: Line) -> Fill:
    """Draw a polygon of paler water, such as that behind a wave front."""
    return Fill("foam", points_of(corners))


def island(x: float, y: float, length: float, width: float) -> Fill:
    """Draw an island in plan, about its centre."""
    turns = [math.tau * index / 32 for index in range(32)]
    return land([(x + length / 2 * math.cos(a), y + width / 2 * math.sin(a)) for a in turns])


def pier(x: float, y: float, length: float, width: float) -> list[Element]:
    """Draw a pier in plan, about its centre."""
    half, nose = length / 2, min(width, length) / 2
    side = [(x - half + nose, width / 2), (x + half - nose, width / 2), (x + half, 0.0)]
    outline = [(x - half, 0.0), *side, *((along, -across) for along, across in reversed(side))]
    axis = plate([(x - half, y), (x + half, y)])
    return [structure([(along, y + across) for along, across in outline]), axis]


def bend(radius: float, width: float, angle: float = math.pi / 2) -> list[Element]:
    """Draw a channel in plan that arrives at (0, radius), and turns right about the origin."""
    lead = 0.6 * radius

    def edge(r: float) -> list[Point]:
        arc = [(r * math.sin(angle * f), r * math.cos(angle * f)) for f in _FRACTIONS]
        return [(-lead, r), *arc]

    outer, inner = edge(radius + width / 2), edge(max(radius - width / 2, 0))
    return [jet(outer, inner), plate(outer), plate(inner)]


def wave_front(x: float, y: float, angle: float, length: float, label: str = "") -> Stroke:
    """Draw a wave front in plan, from a point, at an angle anticlockwise from the x axis."""
    end = (x + length * math.cos(angle), y + length * math.sin(angle))
    return guide("front", [(x, y), end], label)


def guide(role: GuideRole, line: Line, label: str = "", value: float | None = None) -> Stroke:
    """Draw a broken line through some points."""
    return Stroke(_role(role), points_of(line), caption=_caption(label, value))


def level_line(role: GuideRole, y: float, label: str = "", value: float | None = None) -> Level:
    """Draw a broken line across the sketch at an elevation."""
    return Level(_role(role), float(y), caption=_caption(label, value))


def depth_line(role: GuideRole, depth: float, label: str = "") -> Level:
    """Draw a broken line at a depth above the bed, such as critical or normal depth."""
    return Level(_role(role), float(depth), on_bed=True, caption=_caption(label, depth))


def depth(label: str, x: float, size: float, value: float | None = None) -> Dimension:
    """Dimension a depth, from the bed or from the top of a structure that stands on it.

    Like any dimension, it is captioned with its size unless it is given another `value`.
    """
    start, end = points_of([(x, 0), (x, size)])
    return Dimension(start, end, True, caption=_caption(label, size if value is None else value))


def height(label: str, x: float, low: float, high: float, value: float | None = None) -> Dimension:
    """Dimension the distance between two elevations."""
    start, end = points_of([(x, low), (x, high)])
    return Dimension(
        start, end, caption=_caption(label, abs(high - low) if value is None else value)
    )


def length(
    label: str, start: float, end: float, y: float = 0.0, value: float | None = None
) -> Dimension:
    """Dimension a length or a width, just below the elevation `y`."""
    left, right = points_of([(start, y), (end, y)])
    return Dimension(
        left, right, caption=_caption(label, abs(end - start) if value is None else value)
    )


def flow(
    label: str, x: float, value: float | None = None, kind: str = "discharge", sign: float = 1.0
) -> Arrow:
    """Draw an arrow in the water. It points upstream if `sign` is negative."""
    angle = math.pi if sign < 0 else 0.0
    return Arrow(float(x), None, angle, caption=_caption(label, value, kind))


def arrow(
    label: str,
    x: float,
    y: float,
    angle: float = 0.0,
    value: float | None = None,
    kind: str = "discharge",
) -> Arrow:
    """Draw an arrow at a point, for an inflow, an outflow, a force or the speed of a wave."""
    return Arrow(float(x), float(y), float(angle), caption=_caption(label, value, kind))


def note(label: str, x: float, y: float, value: float | None = None, kind: str = "") -> Annotation:
    """Write some words, or a symbol with its value, near a point."""
    return Annotation(float(x), float(y), caption=_caption(label, value, kind))


def dot(label: str, x: float, y: float, value: float | None = None, kind: str = "") -> Annotation:
    """Mark a point, such as a gauge."""
    return replace(note(label, x, y, value, kind), mark="point")


def wrong_point(x: float, y: float) -> Annotation:
    """Mark the student's wrong answer at a point."""
    return Annotation(float(x), float(y), "guess", caption=Caption("yours"))


def wrong_line(line: Line) -> Stroke:
    """Draw the student's wrong answer as a line."""
    return Stroke("guess", points_of(line), caption=Caption("yours"))


def bounds(left: float, right: float, bottom: float, top: float) -> Bounds:
    """Fix the region that is shown. Without this, it is fitted to the parts."""
    return Bounds(float(left), float(right), float(bottom), float(top))


def once_known(symbols: str, parts: Parts, before: Parts = None) -> list[Element]:
    """Withhold some parts until all of some symbols are known, and draw `before` until then."""
    names = frozenset(symbols.split())
    return [
        *(replace(part, after=part.after | names) for part in flattened(parts)),
        *(replace(part, until=part.until | names) for part in flattened(before)),
    ]


def _held_water(start: float, level: float, face: Sequence[Point]) -> list[Fill]:
    """Return level water as far as a face, whose points run upwards. A level of 0 gives none."""
    if not level:
        return []
    wetted = [point for point in face if point[1] < level]
    waterline = crossings([(y, x) for x, y in face], level) or [(wetted or face[:1])[-1][0]]
    return [water([(start, level), (waterline[0], level), *reversed(wetted)])]


def _caption(label: str, value: float | None, kind: str = "") -> Caption:
    if not isinstance(label, str):
        raise TypeError("a label must be text, in quotes")
    return Caption(label, None if value is None else float(value), kind or "length")


def _role(role: GuideRole) -> GuideRole:
    if role not in get_args(GuideRole):
        raise ValueError(f"a line's role must be one of {', '.join(get_args(GuideRole))}")
    return role


def _eased(fraction: float) -> float:
    return fraction * fraction * (3 - 2 * fraction)
