"""A calculation's tables, and how they are written on a page, as CSV and as JSON."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from operator import truediv
from typing import TextIO, cast

from tutor.figures.page import Page
from tutor.units.formatting import FIGURES, Display, figures_for, format_number
from tutor.units.spreadsheet import escape_formula, may_hold_formula
from tutor.units.text import to_ascii

MAX_ROWS_SHOWN = 200

_ROWS_PER_BLOCK = 2000
_CSV_NUMBER_FORMAT = "%.10g"

Cell = float | str | None


@dataclass(frozen=True)
class Column:
    """A column of SI numbers of one kind, or of text if `kind` is None.

    `trim` drops the trailing zeros of the numbers on a page.
    """

    name: str
    heading: str
    kind: str | None
    cells: Sequence[Cell]
    trim: bool = False

    def scaled(self, factor: float, rows: slice = slice(None)) -> list[Cell]:
        """Return the cells in the unit whose size in SI is `factor`."""
        return [c / factor if isinstance(c, float | int) else c for c in self.cells[rows]]


@dataclass(frozen=True)
class Table:
    """A titled table, whose columns all have the same length."""

    name: str
    title: str
    columns: Sequence[Column]

    @classmethod
    def from_rows(
        cls,
        name: str,
        title: str,
        headers: Sequence[tuple[str, str, str | None]],
        rows: Sequence[Sequence[Cell]],
    ) -> "Table":
        """Build a table from the name, heading and kind of each column, and from its rows."""
        return cls(
            name, title, [Column(*header, [r[i] for r in rows]) for i, header in enumerate(headers)]
        )

    def write(self, page: Page, display: Display) -> None:
        """Write the table on a page, up to `MAX_ROWS_SHOWN` rows."""
        units = [display.unit(column.kind or "number") for column in self.columns]
        shown = [
            [
                format_cell(cell, column)
                for cell in column.scaled(unit.factor, slice(MAX_ROWS_SHOWN))
            ]
            for column, unit in zip(self.columns, units, strict=True)
        ]
        header = [[column.heading for column in self.columns], [unit.symbol for unit in units]]
        page.table(header, list(zip(*shown, strict=True)))
        if (hidden := len(self.columns[0].cells) - MAX_ROWS_SHOWN) > 0:
            page.say(f"... and {hidden} more rows, which --csv writes.", "faint")

    def export(self, display: Display) -> dict[str, object]:
        """Convert the table for JSON, in base units."""
        units = [display.base_unit(column.kind or "number") for column in self.columns]
        cells = (c.scaled(unit.factor) for c, unit in zip(self.columns, units, strict=True))
        return {
            "columns": [column.name for column in self.columns],
            "units": [unit.symbol for unit in units],
            "rows": list(zip(*cells, strict=True)),
        }

    def write_csv(self, stream: TextIO, display: Display) -> None:
        """Write CSV, with the units in the header in ASCII so that any program can read them."""
        import csv

        units = [display.unit(column.kind or "number") for column in self.columns]
        writer = csv.writer(stream, lineterminator="\n")
        header = []
        for column, unit in zip(self.columns, units, strict=True):
            symbol = to_ascii(unit.symbol).strip()
            header.append(f"{column.name} ({symbol})" if symbol else column.name)
        writer.writerow(header)
        factors = [unit.factor for unit in units]
        for start in range(0, len(self.columns[0].cells), _ROWS_PER_BLOCK):
            rows = slice(start, start + _ROWS_PER_BLOCK)
            if text := _format_block(self.columns, factors, rows):
                stream.write(text)
            else:
                scaled = map(Column.scaled, self.columns, factors, repeat(rows))
                writer.writerows(zip(*map(_csv_cells, scaled), strict=True))


def _format_block(columns: Sequence[Column], factors: Sequence[float], rows: slice) -> str:
    """Format many rows of CSV in one operation, for speed.

    The result is empty if any cell is blank or needs quoting or escaping. The caller then writes
    the rows one cell at a time.
    """
    formats = []
    blocks: list[Iterable[object]] = []
    try:
        for column, factor in zip(columns, factors, strict=True):
            cells = column.cells[rows]
            if column.kind is None:
                texts = cast(list[str], cells)
                joined = "".join(texts)
                if not all(texts) or "," in joined or '"' in joined or may_hold_formula(texts):
                    return ""
            formats.append(_CSV_NUMBER_FORMAT if column.kind else "%s")
            blocks.append(cells if factor == 1 else map(truediv, cells, repeat(factor)))
        flat = tuple(chain.from_iterable(zip(*blocks, strict=True)))
        return ((",".join(formats) + "\n") * len(cells)) % flat
    except TypeError:  # a blank, or text among numbers
        return ""


def format_cell(cell: Cell, column: Column) -> str:
    """Format a cell that is already in its unit."""
    if cell is None or isinstance(cell, str):
        return cell or ""
    figures = figures_for(cell, column.kind, 6 if column.trim else FIGURES)
    return format_number(cell, figures, trim=column.trim)


def _csv_cells(cells: Sequence[Cell]) -> Iterator[str]:
    for cell in cells:
        if isinstance(cell, str):
            yield escape_formula(cell)
        else:
            yield "" if cell is None else _CSV_NUMBER_FORMAT % cell
