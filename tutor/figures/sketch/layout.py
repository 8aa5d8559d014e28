"""Settle where each part of a sketch lies, in SI. Both renderers start from this."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tutor.figures.model import Point
from tutor.figures.sketch.model import (
    Annotation,
    Arrow,
    Bounds,
    Dimension,
    Element,
    Fill,
    Level,
    Sketch,
    Stroke,
    crossings,
    is_finite,
)


def laid_out(sketch: Sketch) -> tuple[Bounds, list[Element]]:
    """Return the region to show, and the parts with their final coordinates.

    The region of a moving sketch covers its start, middle and end, so that it stays still.
    """
    parts = _placed(sketch, sketch.elements())
    if not sketch.motion:
        return _bounds(parts), parts
    times = (0.0, sketch.motion.duration / 2, sketch.motion.duration)
    return _bounds([p for time in times for p in _placed(sketch, sketch.elements(time))]), parts


def polygon(fill: Fill, outer: Bounds) -> list[Point]:
    """Return the corners of a shape, closing an open one at the edge of a region."""
    points = list(fill.points)
    if fill.side == "inside":
        return points
    edge = outer.bottom if fill.side == "below" else outer.top
    return [*points, (points[-1][0], edge), (points[0][0], edge)]


def _placed(sketch: Sketch, elements: Sequence[Element]) -> list[Element]:
    parts = [part for part in elements if not part.until and all(map(is_finite, _points(part)))]
    lines = [part for part in parts if isinstance(part, Fill) and part.side == "below"]
    beds = [line.points for line in lines if line.material == "ground"]
    floors = [line.points for line in lines if line.material in ("ground", "structure")]
    surfaces = [line.points for line in lines if line.material == "water"]
    left, right = _span(parts)

    def highest(some: Sequence[Sequence[Point]], x: float, default: float = 0.0) -> float:
        return max((y for points in some for y in crossings(points, x)), default=default)

    def place(part: Element) -> Element:
        if isinstance(part, Dimension) and part.on_bed:
            (x, low), (_, high), bed = part.start, part.end, highest(floors, part.start[0])
            return replace(part, start=(x, bed + low), end=(x, bed + high), on_bed=False)
        if isinstance(part, Arrow) and part.y is None:
            bed = highest(floors, part.x)
            return replace(part, y=(bed + highest(surfaces, part.x, bed)) / 2)
        if isinstance(part, Level):
            points = [(left, part.height), (right, part.height)]
            if part.on_bed and beds and sketch.view == "long":
                points = [(x, y + part.height) for bed in sorted(beds, key=min) for x, y in bed]
            return Stroke(part.role, points, caption=part.caption)
        return part

    return [place(part) for part in parts]


def _points(part: Element) -> Iterator[Point]:
    if isinstance(part, Fill | Stroke):
        yield from part.points
    elif isinstance(part, Dimension):
        yield from (part.start, part.end)
    elif isinstance(part, Arrow | Annotation):
        yield part.x, part.y or 0.0
    elif isinstance(part, Bounds):
        yield from ((part.left, part.bottom), (part.right, part.top))
    elif isinstance(part, Level):
        yield 0.0, part.height


def _span(parts: Sequence[Element]) -> tuple[float, float]:
    """The ground sets the width, so that water and waves can run off the edge."""
    fills = [part for part in parts if isinstance(part, Fill)]
    choices: list[Sequence[Element]] = [
        [part for part in parts if isinstance(part, Bounds)],
        [fill for fill in fills if fill.material == "ground" and fill.side != "inside"],
        [part for part in parts if not (isinstance(part, Level) or _is_guess(part))],
    ]
    xs = [x for part in next(filter(None, choices), ()) for x, _ in _points(part)]
    return _range(xs)


def _bounds(parts: Sequence[Element]) -> Bounds:
    # A student's answer may be far out, and must not shrink the picture to a dot.
    counted: list[Element] = [part for part in parts if isinstance(part, Bounds)] or [
        part for part in parts if not _is_guess(part)
    ]
    return Bounds(*_span(parts), *_range([y for part in counted for _, y in _points(part)]))


def _is_guess(part: Element) -> bool:
    if isinstance(part, Annotation):
        return part.mark == "guess"
    return isinstance(part, Stroke | Level) and part.role == "guess"


def _range(values: Sequence[float]) -> tuple[float, float]:
    low, high = min(values, default=0.0), max(values, default=0.0)
    if high - low <= 1e-12 * max(abs(low), 1.0):
        return low, low + max(abs(low), 1.0)
    return low, high
