"""The widget in which a hand table is filled."""

import textwrap

from rich.text import Text
from textual.coordinate import Coordinate
from textual.widgets import DataTable

from tutor.tui.lesson.hand_table import FilledTable
from tutor.tui.widgets.controls import plain
from tutor.tui.widgets.page_view import role_style

_NARROWEST_COLUMN = 5


class HandTableView(DataTable[Text]):
    """Its cursor is on the cell that is being asked, which shows what is typed as it is typed."""

    DEFAULT_CSS = """
    HandTableView { height: auto; max-height: 100%; scrollbar-size-horizontal: 1; }
    """

    def __init__(self) -> None:
        super().__init__(id="table", cursor_type="none", zebra_stripes=True, cell_padding=0)
        self.filled: FilledTable | None = None
        self._typed = ""
        self._open: Coordinate | None = None
        self._widths: list[int] = []
        self._built_for = 0

    def allow_focus(self) -> bool:
        return self.max_scroll_x > 0 or self.max_scroll_y > 0

    def show(self, filled: FilledTable) -> None:
        """Replace the table."""
        if filled != self.filled:
            self.filled = filled
            self._build()

    def echo(self, typed: str) -> None:
        """Show in the open cell what is in the answer box."""
        self._typed = typed.strip()
        if self._open:
            width = self._widths[self._open.column] - 1
            text = plain(self, self._typed).plain[-width:] or "?"
            self.update_cell_at(self._open, _cell(text.rjust(width), "cursor"))

    def on_resize(self) -> None:
        if self.size.width != self._built_for:
            self._build()

    def _build(self) -> None:
        self._built_for = self.size.width
        if not (filled := self.filled):
            return
        table = filled.table
        headings = [plain(self, heading).plain for heading in table.headings]
        units = [plain(self, unit.symbol).plain for unit in table.units]
        self._widths = self._column_widths(filled, headings, units)
        lines = [
            textwrap.wrap(heading, width - 1)
            for heading, width in zip(headings, self._widths, strict=True)
        ]
        depth = max(map(len, lines))
        self.clear(columns=True)
        self.header_height = depth + int(any(units))
        for heading, unit, width in zip(lines, units, self._widths, strict=True):
            label = "\n".join([*[""] * (depth - len(heading)), *heading, unit])
            self.add_column(Text(label, justify="right"), width=width)
        self._open = None
        for number, row in enumerate(table.cells):
            self.add_row(*(_cell(*filled.cells[name]) for name in row))
            if filled.open_cell and filled.open_cell in row:
                self._open = Coordinate(number, row.index(filled.open_cell))
        self.echo(self._typed)
        self.call_after_refresh(self._reveal_open_cell)

    def _column_widths(
        self, filled: FilledTable, headings: list[str], units: list[str]
    ) -> list[int]:
        """Each is at least as wide as its longest word, and they share the rest of the pane."""
        widths = []
        for index, names in enumerate(zip(*filled.table.cells, strict=True)):
            words = [*headings[index].split(), units[index], *(filled.cells[n][0] for n in names)]
            widths.append(max(_NARROWEST_COLUMN, *map(len, words)) + 1)
        spare = max(self.size.width - 1 - sum(widths), 0) // len(widths)
        return [width + min(spare, 8) for width in widths]

    def _reveal_open_cell(self) -> None:
        if self._open:
            x = sum(self._widths[: self._open.column + 1]) - self.size.width + 1
            y = self._open.row + self.header_height + 2 - self.size.height
            self.scroll_to(max(x, 0), max(y, 0), animate=False)


def _cell(text: str, role: str) -> Text:
    return Text.assemble((text, role_style(role)), justify="right")
