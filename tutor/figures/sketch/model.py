"""A sketch is data: filled shapes, lines and annotations, with coordinates in SI."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from tutor.figures.model import Axis, Figure, Item, Mark, Motion, Point
from tutor.units.formatting import Display

View = Literal["long", "section", "plan"]
"""A long section is stretched to fill its pane. A cross section or a plan keeps its proportions."""

Material = Literal["water", "foam", "structure", "ground"]
"""What a shape is filled with, from the back to the front."""

GuideRole = Literal["guide", "former", "energy", "normal", "critical", "front"]
StrokeRole = GuideRole | Literal["plate", "rain", "guess"]


@dataclass(frozen=True)
class Caption:
    """Some words, or a symbol with its value. `shown` is written in place of the value."""

    symbol: str = ""
    value: float | None = None
    kind: str = "length"
    shown: str = ""

    def wordings(self, display: Display) -> list[str]:
        """Return the ways to write it, from the fullest to the shortest."""
        value = self.shown
        if not value and self.value is not None:
            value = display.show(self.value, self.kind, trim=True)
        if not (self.symbol and value):
            return [self.symbol] if self.symbol else []
        shortest = f"{self.symbol}?" if value == "?" else self.symbol
        return [f"{self.symbol} = {value}", f"{self.symbol}={value}", shortest]


@dataclass(frozen=True, kw_only=True)
class Element:
    """A part of a sketch. It waits for all the symbols in `after`, and goes with all in `until`."""

    caption: Caption = Caption()
    after: frozenset[str] = frozenset()
    until: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Fill(Element):
    """A polygon, or everything `below` or `above` a line as far as the edge of the sketch."""

    material: Material
    points: Sequence[Point]
    side: Literal["inside", "below", "above"] = "inside"


@dataclass(frozen=True)
class Stroke(Element):
    """A line. A `plate` is solid, and is never too thin to see."""

    role: StrokeRole
    points: Sequence[Point]


@dataclass(frozen=True)
class Level(Element):
    """A line across the whole sketch, at an elevation or, if `on_bed`, at a depth."""

    role: StrokeRole
    height: float
    on_bed: bool = False


@dataclass(frozen=True)
class Dimension(Element):
    """A vertical or a horizontal distance. If `on_bed`, its heights are measured from the bed."""

    start: Point
    end: Point
    on_bed: bool = False


@dataclass(frozen=True)
class Arrow(Element):
    """An arrow, at an angle anticlockwise from the x axis. With no `y`, it is in the water."""

    x: float
    y: float | None
    angle: float = 0.0


@dataclass(frozen=True)
class Annotation(Element):
    """A caption at a point, which may have a mark."""

    x: float
    y: float
    mark: Literal["", "point", "guess"] = ""


@dataclass(frozen=True)
class Bounds(Element):
    """The region that a sketch shows."""

    left: float
    right: float
    bottom: float
    top: float


Parts = Element | Iterable["Parts"] | None
"""A part, or any nesting of parts. None draws nothing."""


def flattened(parts: Parts) -> Iterator[Element]:
    """Yield each part in order, or raise `ValueError` at something that is not a part."""
    if isinstance(parts, Element):
        yield parts
    elif isinstance(parts, Iterable) and not isinstance(parts, str):
        for each in parts:
            yield from flattened(each)
    elif parts is not None:
        raise ValueError(f"{parts!r:.60} is not a part of a sketch")


@dataclass(frozen=True)
class Sketch(Figure):
    """A picture of a situation. It goes wherever a figure goes, and is made by `sketch`."""

    view: View = "long"
    parts: Sequence[Element] = ()
    moving: Callable[[float], Parts] | None = None

    def elements(self, time: float | None = None) -> list[Element]:
        """Return every part that is drawn at a time, which by default is the current one."""
        parts = list(self.parts)
        if self.moving and self.motion:
            parts += flattened(self.moving(self.motion.time if time is None else time))
        return parts

    def drawn(self) -> list[Item]:
        """Return the text of each caption in SI, which is all that a sketch shares with a graph."""
        captions = (part.caption.wordings(Display()) for part in self.elements() if not part.until)
        return [Mark("text", 0.0, 0.0, wordings[0]) for wordings in captions if wordings]

    def revised(self, revise: Callable[[Element], Element | None]) -> "Sketch":
        """Return the sketch with each part changed, or left out where `revise` gives None."""

        def all_revised(parts: Parts) -> list[Element]:
            return list(flattened(map(revise, flattened(parts))))

        moving = self.moving
        return replace(
            self,
            parts=all_revised(self.parts),
            moving=(lambda time: all_revised(moving(time))) if moving else None,
        )

    def knowing(self, known: Collection[str]) -> "Sketch":
        """Return the sketch for someone who has only some symbols. Other values are shown as ?."""

        def revise(part: Element) -> Element | None:
            if not part.after.issubset(known) or (part.until and part.until.issubset(known)):
                return None
            caption = part.caption
            if caption.value is not None and caption.symbol not in known:
                caption = Caption(caption.symbol, shown="?")
            return replace(part, caption=caption, until=frozenset())

        revised = self.revised(revise)
        if revised.motion and len(revised.elements()) == len(revised.parts):
            # Nothing that moves is left, and the time in the title may be an answer.
            return replace(revised, motion=None, moving=None)
        return revised


def sketch(
    title: str,
    *parts: Parts,
    view: View = "long",
    moving: Callable[[float], Parts] | None = None,
    duration: float = 0.0,
) -> Sketch:
    """Return a sketch of some parts. `moving` gives more parts, at a time up to `duration`."""
    motion = None
    if moving and duration > 0:
        motion = Motion(lambda _: (), duration, duration / 2)
    axis = Axis("", scaled=False)
    return Sketch(title, axis, axis, (), motion, view, list(flattened(parts)), moving)


def crossings(points: Sequence[Point], x: float) -> list[float]:
    """Return the heights at which a line crosses a vertical."""
    return [
        y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        for (x0, y0), (x1, y1) in pairwise(points)
        if x0 != x1 and min(x0, x1) <= x <= max(x0, x1)
    ]


def is_finite(point: Point) -> bool:
    """Whether a point can be drawn."""
    return all(math.isfinite(value) and abs(value) < 1e30 for value in point)
