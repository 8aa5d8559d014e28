"""Render figures as a PNG, SVG or PDF image. This needs matplotlib, from the `plot` extra."""

import io
from collections.abc import Sequence
from typing import Any

from tutor.errors import InputError
from tutor.figures.image_labels import write_labels
from tutor.figures.model import Figure, Mark, Rule
from tutor.figures.sketch.image import draw_sketch
from tutor.figures.sketch.model import Sketch
from tutor.units.formatting import Display
from tutor.units.text import listed, printable, quoted

FORMATS = ("png", "svg", "pdf")

_EARTH = "#8c6d46"
_LINES: dict[str, dict[str, Any]] = {
    "bed": {"color": _EARTH, "linewidth": 1.6},
    "wall": {"color": _EARTH, "linewidth": 1.6},
    "structure": {"color": "0.2", "linewidth": 4},
    "water": {"color": "#0072b2", "linewidth": 2},
    "critical": {"color": "#d55e00", "linestyle": ":"},
    "normal": {"color": "#009e73", "linestyle": "--"},
    "second": {"color": "#cc79a7", "linestyle": "-."},
    "guide": {"color": "0.55", "linestyle": (0, (1, 3)), "linewidth": 1},
}
_MARKERS = {"point": "o", "control": "D", "jump": "^", "guess": "x", "text": ""}


def image_format(name: str) -> str:
    """Return the format that a file's extension asks for, after checking that it can be drawn."""
    from importlib.util import find_spec

    extension = name.rpartition(".")[2].lower()
    if extension not in FORMATS:
        raise InputError(f"{quoted(name)} must end in {listed('.' + each for each in FORMATS)}")
    if not find_spec("matplotlib"):
        raise InputError(
            "saving a plot needs matplotlib: in the clone, pipx install --force '.[plot]'"
        )
    return extension


def render_image(figures: Sequence[Figure], display: Display, file_format: str) -> bytes:
    """Return an image of the figures, one above another."""
    from matplotlib import figure as drawing
    from matplotlib import rc_context

    with rc_context({"text.parse_math": False, "svg.fonttype": "none"}):
        image = drawing.Figure(figsize=(7.5, 4.2 * len(figures)), layout="constrained")
        for axes, figure in zip(
            image.subplots(len(figures), squeeze=False).flat, figures, strict=True
        ):
            if isinstance(figure, Sketch):
                draw_sketch(axes, figure, display)
            else:
                _draw(axes, figure, display)
        image.savefig(stream := io.BytesIO(), format=file_format, dpi=150)
    return stream.getvalue()


def _draw(axes: Any, figure: Figure, display: Display) -> None:
    x_factor, y_factor = (axis.unit_in(display).factor for axis in (figure.x, figure.y))
    beds, labelled, marks, labels = [], set(), [], []
    for item in figure.drawn():
        label = printable(item.label)
        if isinstance(item, Mark):
            position = item.x / x_factor, item.y / y_factor
            axes.plot(*position, marker=_MARKERS[item.role], color="black", zorder=5)
            if item.role != "text":
                marks.append(position)
            if label:
                labels.append((label, position, 8))
            continue
        style = _LINES[item.role] | {"label": "" if (item.role, label) in labelled else label}
        labelled.add((item.role, label))
        if isinstance(item, Rule):
            if item.axis == "x":
                axes.axvline(item.value / x_factor, **style)
            else:
                axes.axhline(item.value / y_factor, **style)
        else:
            xs, ys = [x / x_factor for x, _ in item.points], [y / y_factor for _, y in item.points]
            axes.plot(xs, ys, **style)
            if item.role == "bed":
                beds.append((xs, ys))
    for axis, factor, set_limits in (
        (figure.x, x_factor, axes.set_xlim),
        (figure.y, y_factor, axes.set_ylim),
    ):
        limits = [None if end is None else end / factor for end in (axis.low, axis.high)]
        if limits[0] is None or limits[0] != limits[1]:
            set_limits(*limits)
    low, high = axes.get_ylim()
    floor = low - 0.04 * (high - low) if beds else low
    for xs, ys in beds:
        axes.fill_between(xs, ys, floor, color=_EARTH, alpha=0.25, linewidth=0)
    axes.set_ylim(floor, high)
    axes.set(
        title=figure.heading(display),
        xlabel=figure.x.caption(display),
        ylabel=figure.y.caption(display),
    )
    for axis, set_ticks in ((figure.x, axes.set_xticks), (figure.y, axes.set_yticks)):
        if not axis.scaled:
            set_ticks([])
    if any(label for _, label in labelled):
        # The legend goes below the axes, where it can hide nothing.
        axes.legend(frameon=False, loc="upper center", bbox_to_anchor=(0.5, -0.15), ncols=4)
    write_labels(axes, labels, marks)
