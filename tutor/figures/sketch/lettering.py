"""The character cells of a sketch, and the placing of its captions so that none collide."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from tutor.figures.capabilities import Span
from tutor.figures.sketch.cells import coloured, main_material, patterned
from tutor.figures.sketch.painting import ACROSS, AIR, FOAM, MATERIALS, STRUCTURE, UP, WATER

Cell = tuple[int, int]
"""A column and a row, counted from the bottom left."""

# What it costs a caption to cover a cell, to leave its place, or to be shortened.
_EDGE, _STRUCTURE, _LINE, _CROSSING = 1.0, 3.0, 0.1, 3.0
_PER_ROW, _PER_ANCHOR = 1.6, 0.2
_SHORTENING = (0.0, 2.5, 14.0)
_PLAIN_ROLES = ("", "water", "water", "", "bed")


class Placement(NamedTuple):
    """Where a caption belongs: near one of `anchors`, or best of all on it if it is `centred`.

    One that describes a `material` should stay on it.
    """

    anchors: Sequence[Cell]
    ink: str = "label"
    centred: bool = False
    material: int | None = None


class Lettering:
    """A grid of characters, stored bottom row first, on which marks and captions are written."""

    def __init__(self, dots: Sequence[bytearray], colour: bool, ascii_only: bool) -> None:
        self.columns, self.rows = len(dots) // ACROSS, len(dots[0]) // UP
        self._colour = colour
        self._taken: set[Cell] = set()
        self._materials: list[list[int]] = []
        self._costs: list[list[float]] = []
        self.cells: list[list[Span]] = []
        pairs = [(bytes(a), bytes(b)) for a, b in zip(dots[::2], dots[1::2], strict=True)]
        for row in range(self.rows):
            low, high = row * UP, (row + 1) * UP
            blocks = [left[low:high] + right[low:high] for left, right in pairs]
            materials = [main_material(block) for block in blocks]
            if colour:
                self.cells.append([coloured(block) for block in blocks])
            else:
                under = self._materials[-1] if row else [AIR] * self.columns
                self.cells.append(
                    [
                        (patterned(block, below in (WATER, FOAM), ascii_only), _PLAIN_ROLES[main])
                        for block, below, main in zip(blocks, under, materials, strict=True)
                    ]
                )
            self._materials.append(materials)
            self._costs.append([_cover_cost(block) for block in blocks])

    def nearest(self, x: float, y: float) -> Cell:
        """Return the cell at a position, or the nearest one if that is off the edge."""
        column, row = math.floor(x), math.floor(y)
        return min(max(column, 0), self.columns - 1), min(max(row, 0), self.rows - 1)

    def material(self, cell: Cell) -> int | None:
        """Return what most of a cell holds, or None if it is off the edge."""
        column, row = cell
        if 0 <= column < self.columns and 0 <= row < self.rows:
            return self._materials[row][column]
        return None

    def is_clear(self, cell: Cell) -> bool:
        """Whether a cell has no mark, no structure and no edge of a shape."""
        return cell not in self._taken and self._costs[cell[1]][cell[0]] < _EDGE

    def put(self, cell: Cell, glyph: str, ink: str = "label", firm: bool = True) -> None:
        """Write a character in a free cell. A caption may cover it unless it is `firm`."""
        material = self.material(cell)
        if material is None or cell in self._taken:
            return
        column, row = cell
        role = f"{ink} on {MATERIALS[material]}" if self._colour else ink
        self.cells[row][column] = (glyph, role)
        self._costs[row][column] += _LINE
        if firm:
            self._taken.add(cell)

    def translate(self, table: Mapping[int, int]) -> None:
        """Replace some of the characters that have been drawn."""
        self.cells = [[(glyph.translate(table), role) for glyph, role in row] for row in self.cells]

    def write_all(self, captions: Sequence[tuple[Placement, Sequence[str]]]) -> None:
        """Write each caption in the best of its wordings. One that has no room is left out."""

        def precedence(caption: tuple[Placement, Sequence[str]]) -> tuple[bool, bool]:
            placement, wordings = caption
            return not wordings[0].endswith("?"), placement.ink not in ("label", "guess")

        for placement, wordings in sorted(captions, key=precedence):
            options = [
                (cost + penalty, text, cell)
                for text, penalty in zip(wordings, _SHORTENING, strict=False)
                for cost, cell in self._places(placement, len(text))
            ]
            if options:
                _, text, cell = min(options)
                self._write(cell, text, placement.ink)

    def _places(self, placement: Placement, size: int) -> Iterator[tuple[float, Cell]]:
        """Yield each free place near a caption's anchors, with its cost."""
        if size > self.columns:
            return
        for rank, (column, row) in enumerate(placement.anchors[:7]):
            starts = (column - size // 2, column + 2, column - size - 1, column, column - size + 1)
            for rise in (0, 1, -1, 2, -2, 3):
                y = row + rise
                if not 0 <= y < self.rows:
                    continue
                for order, wanted in enumerate(starts):
                    x = min(max(wanted, 0), self.columns - size)
                    if not self._taken.isdisjoint((i, y) for i in range(x - 1, x + size + 1)):
                        continue
                    cost = _PER_ROW * abs(rise) + _PER_ANCHOR * rank + 0.05 * order
                    cost += sum(self._costs[y][x : x + size]) + 0.1 * abs(x - wanted)
                    cost += _CROSSING * (len(set(self._materials[y][x : x + size])) - 1)
                    if placement.centred and order:
                        cost += _PER_ROW
                    if placement.material not in (None, self._materials[y][x + size // 2]):
                        cost += 2 * _CROSSING
                    yield cost, (x, y)

    def _write(self, start: Cell, text: str, ink: str) -> None:
        column, row = start
        if text.endswith("?"):
            ink = "sought"
        for index, glyph in enumerate(text):
            self.put((column + index, row), glyph, ink)
        for end in ((column - 1, row), (column + len(text), row)):
            if self.material(end) is not None and self.is_clear(end):
                self.put(end, " ", firm=False)


def _cover_cost(dots: bytes) -> float:
    if STRUCTURE in dots:
        return _STRUCTURE
    if dots.count(dots[0]) < len(dots):
        return _EDGE
    return 0.0
