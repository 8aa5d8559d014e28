"""The cells inside a figure's axes. Lines are drawn first, and then marks and their labels."""

import math
from collections.abc import Sequence

from tutor.figures.capabilities import GlyphSet
from tutor.figures.glyphs import line_glyph, mark_glyph
from tutor.figures.model import Point
from tutor.figures.raster import BRAILLE, rasterise

Cell = tuple[str, str]
"""A character and its role."""

# The cost of hiding a cell under a label, by the cell's role. Each label goes where it costs least.
_COVER_COST = {"": 0.0, "ground": 0.3, "guide": 0.2, "critical": 0.5, "normal": 0.5}
_LINE_COVER_COST = 3.0


class Canvas:
    """A grid of cells, stored top row first. Positions are in cells from the bottom left."""

    def __init__(self, columns: int, rows: int, glyphs: GlyphSet) -> None:
        self._columns, self._rows, self._glyphs = columns, rows, glyphs
        self.cells: list[list[Cell]] = [[(" ", "")] * columns for _ in range(rows)]
        self._taken: set[tuple[int, int]] = set()

    def draw(self, role: str, lines: Sequence[Sequence[Point]]) -> None:
        """Draw lines of one role over whatever is already there."""
        dots = rasterise(lines, self._columns, self._rows)
        for column in range(self._columns):
            rows = [row for row in range(self._rows) if dots[row][column]]
            for row in rows:
                phase = row if len(rows) > 2 else column
                if glyph := line_glyph(role, dots[row][column], phase, self._glyphs):
                    self.cells[row][column] = (self._merged(glyph, self.cells[row][column]), role)
            if role == "bed" and rows:
                for row in range(rows[-1] + 1, self._rows):
                    self.cells[row][column] = (mark_glyph("ground", self._glyphs), "ground")

    def mark(self, role: str, position: Point) -> None:
        """Put a mark's symbol in its cell."""
        if role != "text" and (cell := self._cell(position)):
            self.cells[cell[0]][cell[1]] = (mark_glyph(role, self._glyphs), role)
            self._taken.add(cell)

    def label(self, role: str, position: Point, text: str) -> None:
        """Write a label near a position, where it hides least, and never over a mark or label."""
        cell = self._cell(position)
        if not cell or not text:
            return
        row, column = cell
        size = len(text)
        centre, left, right = column - size // 2, column - size - 1, column + 2
        beside = [(row, right), (row, left)]
        around = [
            (row + rise, start) for rise in (-1, 1, -2) for start in (centre, right - 1, left + 1)
        ]
        candidates = around + beside if role in ("text", "control", "jump") else beside + around
        # Where marks crowd together, a label moves further off rather than be left out.
        candidates += [(row + rise, x) for rise in (2, -3, 3) for x in (centre, right, left)]
        costs: dict[tuple[int, int], float] = {}
        for rank, (y, x) in enumerate(candidates):
            x = max(min(x, self._columns - size), 0)
            margin = {(y, x + i) for i in range(-1, size + 1)}
            if 0 <= y < self._rows and size <= self._columns and not margin & self._taken:
                hidden = (
                    _COVER_COST.get(under, _LINE_COVER_COST)
                    for _, under in self.cells[y][x : x + size]
                )
                costs.setdefault((y, x), sum(hidden) + 0.25 * rank)
        if costs:
            y, x = min(costs, key=costs.__getitem__)
            self.cells[y][x : x + size] = [
                (c, "guess" if role == "guess" else "label") for c in text
            ]
            self._taken |= {(y, x + i) for i in range(size)}

    def _cell(self, position: Point) -> tuple[int, int] | None:
        x, y = position
        if not (0 <= x < self._columns and 0 <= y < self._rows):
            return None
        return self._rows - 1 - math.floor(y), math.floor(x)

    @staticmethod
    def _merged(glyph: str, under: Cell) -> str:
        """Combine a braille glyph with a bed or wall under it, so that water does not hide it."""
        both = all(0 <= ord(c) - BRAILLE <= 0xFF for c in (glyph, under[0]))
        solid = under[1] in ("bed", "wall")
        return chr(ord(glyph) | ord(under[0])) if both and solid else glyph
