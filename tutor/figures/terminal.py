"""Render a figure as rows of text. Each row is a list of spans, whose roles set the colours."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import get_args

from tutor.figures.canvas import Canvas
from tutor.figures.capabilities import GlyphSet, Row, Span, displayable
from tutor.figures.glyphs import legend_glyphs
from tutor.figures.model import Axis, Figure, Item, LineRole, Mark, Point, Rule, Series
from tutor.figures.scales import Scale, fit_scale
from tutor.units.formatting import Display
from tutor.units.table import Unit

MIN_WIDTH, MIN_HEIGHT = 24, 8

_LARGEST = 1e30
_ASCII_FRAME = str.maketrans("│┤└─┬", "|++-+")


def render(
    figure: Figure, display: Display, width: int, height: int, glyphs: GlyphSet = "braille"
) -> list[Row]:
    """Draw a figure in at most `width` × `height` cells."""
    if width < MIN_WIDTH or height < MIN_HEIGHT:
        return [[("(no room for the figure)"[:width], "axis")]]

    def plain(text: str) -> str:
        return displayable(text, glyphs)

    items = figure.drawn()
    x_unit, y_unit = (axis.unit_in(display) for axis in (figure.x, figure.y))
    header = _heading(plain(figure.y.caption(display)), plain(figure.heading(display)), width)
    labelled = [item for item in items if item.label and not isinstance(item, Mark)]
    keys = dict.fromkeys((item.role, plain(item.label)) for item in labelled)
    footer = _legend(keys, plain(figure.x.caption(display)), width, glyphs)

    rows = max(height - len(header) - len(footer) - 2, 3)
    y_scale = fit_scale(*_range(figure.y, y_unit, items, 1), rows, 2 if rows < 16 else 3)
    y_ticks = y_scale.ticks() if figure.y.scaled else {}
    margin = max(map(len, y_ticks.values()), default=0)
    columns = width - margin - 1
    x_scale = fit_scale(*_range(figure.x, x_unit, items, 0), columns, 6 if columns < 50 else 9)

    def position(x: float, y: float) -> Point:
        return x_scale.position(x / x_unit.factor), y_scale.position(y / y_unit.factor)

    def line(item: Series | Rule) -> list[Point]:
        if isinstance(item, Series):
            return [position(x, y) for x, y in item.points]
        x, y = position(item.value, item.value)
        return [(x, 0), (x, rows)] if item.axis == "x" else [(0, y), (columns, y)]

    canvas = Canvas(columns, rows, glyphs)
    for role in get_args(LineRole):
        if lines := [line(i) for i in items if not isinstance(i, Mark) and i.role == role]:
            canvas.draw(role, lines)
    marks = [item for item in items if isinstance(item, Mark)]
    for mark in marks:
        canvas.mark(mark.role, position(mark.x, mark.y))
    for mark in marks:
        canvas.label(mark.role, position(mark.x, mark.y), plain(mark.label))

    def frame(text: str) -> Span:
        return text.translate(_ASCII_FRAME) if glyphs == "ascii" else text, "axis"

    body = []
    for index, cells in enumerate(canvas.cells):
        tick = y_ticks.get(rows - 1 - index)
        edge = frame(f"{tick or '':>{margin}}{'┤' if tick else '│'}")
        runs = groupby(cells, key=lambda cell: cell[1])
        body.append([edge, *(("".join(c for c, _ in run), role) for role, run in runs)])
    below = [[frame(text)] for text in _x_axis(x_scale, margin, figure.x.scaled)]
    return [*header, *body, *below, *footer][:height]


def _range(axis: Axis, unit: Unit, items: Sequence[Item], index: int) -> tuple[float, float]:
    """Return the limits of an axis in its unit. `index` is 0 for x and 1 for y."""
    values: list[float] = []
    if axis.low is None or axis.high is None:
        for item in items:
            if isinstance(item, Series):
                values += [point[index] for point in item.points]
            elif isinstance(item, Mark):
                # A student's answer may be far out, and must not shrink the picture to a dot.
                if item.role != "guess":
                    values.append((item.x, item.y)[index])
            elif item.axis == "xy"[index]:
                values.append(item.value)
    values = [value for value in values if abs(value) < _LARGEST] or [0.0]
    low = min(values) if axis.low is None else axis.low
    high = max(values) if axis.high is None else axis.high
    return min(low, high) / unit.factor, max(low, high) / unit.factor


def _heading(caption: str, title: str, width: int) -> list[Row]:
    spare = width - len(caption) - len(title)
    if spare < 2:
        return [[(title[:width].center(width).rstrip(), "title")], [(caption[:width], "axis")]]
    gap = min(max((width - len(title)) // 2 - len(caption), 2), spare)
    return [[(caption + " " * gap, "axis"), (title, "title")]]


def _x_axis(scale: Scale, margin: int, scaled: bool) -> list[str]:
    ticks = scale.ticks() if scaled else {}
    rule = "".join("┬" if cell in ticks else "─" for cell in range(scale.cells))
    width, labels = margin + 1 + scale.cells, ""
    for cell, text in ticks.items():
        start = max(min(margin + 1 + cell - len(text) // 2, width - len(text)), 0)
        if start > len(labels) or not labels:
            labels = labels.ljust(start) + text
    return [" " * margin + "└" + rule, labels]


def _legend(
    keys: Iterable[tuple[str, str]], caption: str, width: int, glyphs: GlyphSet
) -> list[Row]:
    """Return the rows of the legend, with the x axis's caption at the right of the first."""
    rows: list[Row] = [[]]
    room = width - len(caption)
    for role, label in keys:
        entry = [(legend_glyphs(role, glyphs), role), (f" {label}  "[: width - 3], "axis")]
        if _length(rows[-1]) + _length(entry) > (room if len(rows) == 1 else width + 2):
            rows.append([])
        rows[-1] += entry
    rows[0].append((caption[:width].rjust(width - _length(rows[0])), "axis"))
    for row in rows[1:]:
        row[-1] = (row[-1][0].rstrip(), "axis")
    return rows


def _length(row: Row) -> int:
    return sum(len(text) for text, _ in row)
