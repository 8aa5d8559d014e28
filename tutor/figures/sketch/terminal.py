"""Render a sketch as rows of text. This needs neither NumPy nor plotext."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from tutor.figures.capabilities import GlyphSet, Row, displayable
from tutor.figures.model import Point
from tutor.figures.sketch.layout import laid_out
from tutor.figures.sketch.lettering import Cell, Lettering, Placement
from tutor.figures.sketch.model import Annotation, Arrow, Dimension, Element, Sketch, Stroke
from tutor.figures.sketch.painting import AIR, GROUND, STRUCTURE, Viewport, paint
from tutor.units.formatting import Display

MIN_WIDTH, MIN_HEIGHT = 20, 6

_TO_ASCII = str.maketrans("→↗↑↖←↙↓↘↕│─╱╲●✗·╌═┄╎", ">/^\\</v\\I|-/\\*x.-=:'")
_ARROWS = "→↗↑↖←↙↓↘"
_DASHES = {"critical": "·", "normal": "╌", "energy": "═ ", "former": "┄ ", "guess": "✗ "}


def render_sketch(
    sketch: Sketch, display: Display, width: int, height: int, glyphs: GlyphSet, colour: bool
) -> list[Row]:
    """Draw a sketch, with its title, in at most `width` × `height` cells."""
    if width < MIN_WIDTH or height < MIN_HEIGHT:
        return [[("(no room for the sketch)"[:width], "axis")]]
    bounds, parts = laid_out(sketch)
    viewport = Viewport(bounds, sketch.view, width, height - 1)
    in_ascii = glyphs == "ascii"
    sheet = Lettering(paint(parts, viewport), colour and not in_ascii, in_ascii)
    placements = []
    for part in sorted(parts, key=lambda part: not isinstance(part, Stroke)):
        wordings = [displayable(text, glyphs) for text in part.caption.wordings(display)]
        if (placement := _draw(part, sheet, viewport)) and wordings:
            placements.append((placement, wordings))
    if in_ascii:
        sheet.translate(_TO_ASCII)
    sheet.write_all(placements)
    title = displayable(sketch.heading(display), glyphs)[:width].center(width).rstrip()
    rows: list[Row] = [[(title, "title")]]
    for cells in reversed(sheet.cells):
        runs = groupby(cells, key=lambda cell: cell[1])
        rows.append([("".join(glyph for glyph, _ in run), role) for role, run in runs])
    return rows


def _draw(part: Element, sheet: Lettering, viewport: Viewport) -> Placement | None:
    """Draw a part's lines and marks, and return where its caption belongs."""
    if isinstance(part, Stroke) and part.role != "plate":
        return _stroke(part, sheet, viewport)
    if isinstance(part, Dimension):
        (x0, y0), (x1, y1) = sorted(viewport.position(*end) for end in (part.start, part.end))
        if part.start[0] == part.end[0]:
            return _vertical(sheet, x0, y0, y1)
        return _horizontal(sheet, x0, x1, y0)
    if isinstance(part, Arrow):
        return _arrow(sheet, viewport.position(part.x, part.y or 0.0), part.angle)
    if isinstance(part, Annotation):
        cell = sheet.nearest(*viewport.position(part.x, part.y))
        ink = "guess" if part.mark == "guess" else "label"
        if part.mark:
            sheet.put(cell, "✗" if part.mark == "guess" else "●", ink)
        return Placement([cell], ink, centred=not part.mark, material=sheet.material(cell))
    return None


def _vertical(sheet: Lettering, x: float, low: float, high: float) -> Placement:
    column, first = sheet.nearest(x, low + 0.4)
    _, last = sheet.nearest(x, high - 0.99)
    if high - low < 0.85:  # too thin to hold an arrow, which points at it from above instead
        cell = sheet.nearest(x, math.ceil(max(high, low + 0.3)))
        sheet.put(cell, "↓")
        return Placement([cell])
    rows = range(first, max(first, last) + 1)
    shaft = "↕" if len(rows) == 1 else f"↓{'│' * (len(rows) - 2)}↑"
    for row, glyph in zip(rows, shaft, strict=True):
        sheet.put((column, row), glyph)
    return Placement(
        [(column, row) for row in sorted(rows, key=lambda r: abs(2 * r - first - last))]
    )


def _horizontal(sheet: Lettering, left: float, right: float, y: float) -> Placement:
    first, row = sheet.nearest(left + 0.5, y - 0.5)
    last = max(sheet.nearest(right - 0.5, y)[0], first + 1)
    for column, glyph in enumerate(f"←{'─' * (last - first - 1)}→", first):
        sheet.put((column, row), glyph, firm=column in (first, last))
    return Placement([((first + last + 1) // 2, row), (first, row), (last, row)], centred=True)


def _arrow(sheet: Lettering, position: Point, angle: float) -> Placement:
    head = _ARROWS[round(angle / (math.pi / 4)) % 8]
    text = {"→": "──→", "←": "←──"}.get(head, head)
    column, row = sheet.nearest(*position)
    start = min(max(column - len(text) // 2, 0), sheet.columns - len(text))
    # It moves up out of water that is too shallow to hold it, or off another mark.
    for lifted in range(row, min(row + 3, sheet.rows)):
        if all(sheet.is_clear((start + index, lifted)) for index in range(len(text))):
            row = lifted
            break
    cells = [(start + index, row) for index in range(len(text))]
    for cell, glyph in zip(cells, text, strict=True):
        sheet.put(cell, glyph)
    return Placement([cells[0], cells[-1], cells[len(cells) // 2]])


def _stroke(stroke: Stroke, sheet: Lettering, viewport: Viewport) -> Placement | None:
    traced = _trace([viewport.position(*point) for point in stroke.points], viewport)
    drawn = [cell for cell in traced if sheet.material(cell) not in (GROUND, STRUCTURE)]
    # A line gives way to a water surface, unless that would leave none of it.
    clear = set(filter(sheet.is_clear, drawn))
    hidden = 4 * len(clear) < len(drawn) and stroke.role in _DASHES
    for index, cell in enumerate(drawn):
        if stroke.role == "rain":
            for drop in range(3):
                below = (cell[0], cell[1] - drop)
                if (index + 2 * drop) % 4 == 0 and sheet.material(below) == AIR:
                    sheet.put(below, "╎", "water", firm=False)
        elif hidden or cell in clear:
            dashes = _DASHES.get(stroke.role, traced[cell])
            sheet.put(cell, dashes[index % len(dashes)], stroke.role, firm=False)
    if not drawn:
        return None
    anchors = [drawn[round((len(drawn) - 1) * f)] for f in (0.8, 0.5, 0.2, 1, 0, 0.65, 0.35)]
    ink = "label" if stroke.role in ("rain", "guide") else stroke.role
    return Placement(anchors, ink, centred=stroke.role not in ("front", "guide"))


def _trace(positions: Sequence[Point], viewport: Viewport) -> dict[Cell, str]:
    """Return the cells that a line passes through, each with a character for its direction."""
    cells: dict[Cell, str] = {}
    left, right = viewport.margin, viewport.columns - viewport.margin
    for start, end in pairwise(positions):
        run, rise = end[0] - start[0], end[1] - start[1]
        glyph = "╱" if run * rise > 0 else "╲"
        if abs(rise) > 2 * abs(run):
            glyph = "│"
        elif abs(rise) < 0.05 * abs(run):
            glyph = "─"
        elif abs(rise) < 0.7 * abs(run):
            glyph = "·"
        for x, y in _steps(start, end):
            if left <= x <= right and x < viewport.columns and 0 <= y < viewport.rows:
                cells[int(x), int(y)] = glyph
    return cells


def _steps(start: Point, end: Point) -> Iterator[Point]:
    run, rise = end[0] - start[0], end[1] - start[1]
    count = min(math.ceil(max(abs(run), abs(rise), 1)), 2000)
    for index in range(count + 1):
        yield start[0] + run * index / count, start[1] + rise * index / count
