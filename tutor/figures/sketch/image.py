"""Draw a sketch on matplotlib's axes, for a saved image."""

import math
from typing import Any, get_args

from tutor.figures.image_labels import write_labels
from tutor.figures.model import Point
from tutor.figures.sketch.layout import laid_out, polygon
from tutor.figures.sketch.model import (
    Annotation,
    Arrow,
    Bounds,
    Dimension,
    Element,
    Fill,
    Material,
    Sketch,
    Stroke,
)
from tutor.units.formatting import Display
from tutor.units.text import printable

_FILLS = {"water": "#7db8e8", "foam": "#cfe6f7", "structure": "#8a8f94", "ground": "#b99a6b"}
_GROUND_ORDER = 2.2
"""The ground hides guide lines, which matplotlib draws at 2, but not plates or marks."""
_LINES: dict[str, dict[str, Any]] = {
    "plate": {"color": "0.35", "linewidth": 5, "solid_capstyle": "butt", "zorder": 3},
    "critical": {"color": "#d55e00", "linestyle": ":"},
    "normal": {"color": "#00795a", "linestyle": "--"},
    "energy": {"color": "#a03c78", "linestyle": "-."},
    "former": {"color": "0.35", "linestyle": (0, (4, 4)), "linewidth": 1},
    "guide": {"color": "0.35", "linewidth": 1},
    "front": {"color": "#003f7f", "linewidth": 2},
    "guess": {"color": "#c00000", "linestyle": "--"},
}
_ARROW_LENGTH = 30


def draw_sketch(axes: Any, sketch: Sketch, display: Display) -> None:
    """Draw a sketch, with its title."""
    bounds, parts = laid_out(sketch)
    pad = 0.12 * (bounds.top - bounds.bottom)
    outer = Bounds(bounds.left, bounds.right, bounds.bottom - pad, bounds.top + pad)
    axes.set(xlim=(outer.left, outer.right), ylim=(outer.bottom, outer.top))
    axes.set_title(printable(sketch.heading(display)))
    axes.set_axis_off()
    if sketch.view != "long":
        axes.set_aspect("equal")
    for material in get_args(Material):
        for part in parts:
            if isinstance(part, Fill) and part.material == material:
                xs, ys = zip(*polygon(part, outer), strict=True)
                order = _GROUND_ORDER if material == "ground" else 1
                axes.fill(xs, ys, color=_FILLS[material], lw=0, antialiased=False, zorder=order)
    labels = []
    for part in parts:
        if (anchor := _draw(axes, part, pad)) and (wordings := part.caption.wordings(display)):
            labels.append((printable(wordings[0]), anchor, 12 if isinstance(part, Arrow) else 0))
    write_labels(axes, labels)


def _draw(axes: Any, part: Element, pad: float) -> Point | None:
    """Draw a part's lines and marks, and return where its caption belongs."""
    if isinstance(part, Stroke):
        (x0, y0), (x1, y1) = part.points[0], part.points[-1]
        if part.role == "rain":
            drops = [x0 + (x1 - x0) * (index + 0.5) / 24 for index in range(24)]
            axes.vlines(drops, y0 - 1.5 * pad, y0, color="#0072b2", linestyle="--", linewidth=1)
        else:
            axes.plot(*zip(*part.points, strict=True), **_LINES[part.role])
        if len(part.points) > 2:
            return part.points[2 * len(part.points) // 3]
        return x0 + 0.6 * (x1 - x0), y0 + 0.6 * (y1 - y0)
    if isinstance(part, Dimension):
        (x0, y0), (x1, y1) = part.start, part.end
        if x0 != x1:
            y0 = y1 = y0 - pad / 2
        style = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (x0, y0), (x1, y1), arrowprops=style, annotation_clip=False)
        return (x0 + x1) / 2, (y0 + y1) / 2
    if isinstance(part, Arrow):
        tail = (-_ARROW_LENGTH * math.cos(part.angle), -_ARROW_LENGTH * math.sin(part.angle))
        head = (part.x, part.y or 0.0)
        style = {"arrowstyle": "-|>", "color": "black"}
        axes.annotate("", head, tail, textcoords="offset points", arrowprops=style)
        return head
    if isinstance(part, Annotation):
        if part.mark:
            marker = "x" if part.mark == "guess" else "o"
            axes.plot(part.x, part.y, marker=marker, color="black", zorder=3)
        return part.x, part.y
    return None
