"""A figure is data: lines and marks that have roles, on axes that have kinds. Values are in SI."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from tutor.units.formatting import Display
from tutor.units.table import Unit, unit_named

Point = tuple[float, float]

LineRole = Literal["guide", "bed", "wall", "critical", "normal", "second", "water", "structure"]
"""The roles of lines, in the order in which they are drawn.

`bed` has ground drawn beneath it, and `second` is a curve that is compared with `water`."""

MarkRole = Literal["point", "control", "jump", "guess", "text"]


@dataclass(frozen=True)
class Series:
    """A line through some points. It appears in the legend if it has a label."""

    role: LineRole
    points: Sequence[Point]
    label: str = ""


@dataclass(frozen=True)
class Rule:
    """A straight line across the whole figure, at a constant x or a constant y."""

    role: LineRole
    axis: Literal["x", "y"]
    value: float
    label: str = ""


@dataclass(frozen=True)
class Mark:
    """A labelled point. With the role `text`, only the label is drawn."""

    role: MarkRole
    x: float
    y: float
    label: str = ""


Item = Series | Rule | Mark


@dataclass(frozen=True)
class Axis:
    """An axis. A limit that is None is fitted to the data, and `unit` overrides the kind's unit.

    An axis that is not `scaled` has no ticks and no unit, as in a sketch.
    """

    label: str
    kind: str = "length"
    low: float | None = None
    high: float | None = None
    unit: str | None = None
    scaled: bool = True

    def unit_in(self, display: Display) -> Unit:
        """Return the unit in which the axis is drawn."""
        return display.unit(self.kind) if self.unit is None else unit_named(self.unit)

    def caption(self, display: Display) -> str:
        """Return the axis's label, followed by its unit."""
        symbol = self.unit_in(display).symbol
        return f"{self.label} ({symbol})" if symbol and self.scaled else self.label


@dataclass(frozen=True)
class Motion:
    """The animated items of a figure, as a function of time from 0 to `duration`.

    `time` is the time that is shown. To animate another variable instead of time, give its `symbol`
    and `kind`. Each key press advances it by `duration / steps`.
    """

    items: Callable[[float], Sequence[Item]]
    duration: float
    time: float
    symbol: str = "t"
    kind: str = "time"
    steps: int = 12


@dataclass(frozen=True)
class Figure:
    """A titled plot. If it is animated, fix the limits of its axes so that they stay still."""

    title: str
    x: Axis
    y: Axis
    items: Sequence[Item]
    motion: Motion | None = None

    def at(self, time: float) -> "Figure":
        """Return the same figure at another time, which is limited to its duration."""
        if not self.motion:
            return self
        time = min(max(time, 0.0), self.motion.duration)
        return replace(self, motion=replace(self.motion, time=time))

    def heading(self, display: Display) -> str:
        """Return the title, with the current time if the figure is animated."""
        if not (motion := self.motion):
            return self.title
        return (
            f"{self.title}, {motion.symbol} = {display.show(motion.time, motion.kind, trim=True)}"
        )

    def drawn(self) -> list[Item]:
        """Return every item that is drawn at the current time."""
        return [*self.items, *(self.motion.items(self.motion.time) if self.motion else ())]
