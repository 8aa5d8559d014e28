"""A calculation's tables, shown some rows at a time so that a long one opens at once."""

from collections.abc import Sequence
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.message import Message
from textual.widgets import DataTable, Label

from tutor.calculator.tables import Table, format_cell
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.widgets.controls import ActionButton, ButtonRow, plain
from tutor.tui.widgets.form_rows import SelectRow
from tutor.units.formatting import Display

ROWS_AT_A_TIME = 200

_EARLIER = keys.Action("earlier_rows", "Earlier rows", "Show the table's earlier rows.")
_LATER = keys.Action("later_rows", "Later rows", "Show the table's later rows.")
_LAST = keys.Action("last_rows", "Last rows", "Show the end of the table.")
_SAVE = keys.Action("save_table", "Save the table", "Save the whole table as CSV.")


class _TableRows(DataTable[Text]):
    """Hands the keys that move past its first or last row to the view that holds it."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "step(-1)", show=False),
        Binding("down", "step(1)", show=False),
        Binding("pageup", "turn(-1)", show=False),
        Binding("pagedown", "turn(1)", show=False),
        Binding("home", "step(-1000000000)", show=False),
        Binding("end", "step(1000000000)", show=False),
    ]

    def action_step(self, rows: int) -> None:
        view = self.query_ancestor(TablesView)
        view.go_to(view.start + self.cursor_row + rows)

    def action_turn(self, pages: int) -> None:
        self.action_step(pages * max(self.size.height - self.header_height - 1, 1))


class TablesView(ActionProvider, Vertical):
    """One of some tables. `start` is the index of the first of its rows that are loaded."""

    DEFAULT_CSS = """
    TablesView > DataTable { height: 1fr; background: $background; scrollbar-size-horizontal: 1; }
    TablesView .row-label { width: 7; }
    TablesView #rows-shown { color: $muted; text-style: $muted-style; }
    """
    ACTIONS = (_EARLIER, _LATER, _LAST, _SAVE)

    def __init__(self) -> None:
        super().__init__(id="table")
        self.tables: Sequence[Table] = ()
        self.units = Display()
        self.start = 0
        self._index = 0
        self._rows = _TableRows(cursor_type="row", zebra_stripes=True, header_height=2)
        self._titles = SelectRow("table", "Table", [""], "")
        self._count = Label(id="rows-shown")

    def compose(self) -> ComposeResult:
        yield self._titles
        yield self._rows
        yield self._count
        yield ButtonRow(
            ActionButton(_SAVE, "CSV"),
            ActionButton(_EARLIER, "Earlier"),
            ActionButton(_LATER, "Later"),
            ActionButton(_LAST, "Last"),
        )

    def on_mount(self) -> None:
        self.show((), self.units)

    @property
    def table(self) -> Table | None:
        """The table on show."""
        return self.tables[self._index] if self.tables else None

    @property
    def length(self) -> int:
        """The number of its rows."""
        return len(self.table.columns[0].cells) if self.table and self.table.columns else 0

    def show(self, tables: Sequence[Table], units: Display) -> None:
        """Show the first rows of the table that was chosen, or else of the first."""
        self.tables, self.units = tables, units
        self._index = self._index if self._index < len(tables) else 0
        self._titles.display = len(tables) > 1
        if tables:
            self._titles.set_options([each.title for each in tables], tables[self._index].title)
        self._load(0)

    def go_to(self, row: int) -> None:
        """Put the cursor on a row of the whole table, or on the nearest that there is."""
        row = max(min(row, self.length - 1), 0)
        if (start := row - row % ROWS_AT_A_TIME) != self.start:
            self._load(start)
        self._rows.move_cursor(row=row - start, animate=False)

    def can(self, action: str) -> bool:
        return self.length > (0 if action == _SAVE.name else ROWS_AT_A_TIME)

    def on_select_row_chosen(self, event: SelectRow.Chosen) -> None:
        self._index = [each.title for each in self.tables].index(event.label)
        self._load(0)

    def action_earlier_rows(self) -> None:
        self.go_to(self.start - ROWS_AT_A_TIME)

    def action_later_rows(self) -> None:
        self.go_to(self.start + ROWS_AT_A_TIME)

    def action_last_rows(self) -> None:
        self.go_to(self.length)

    def action_save_table(self) -> None:
        self.post_message(self.SaveWanted())

    class SaveWanted(Message):
        """The user has asked to save the table on show."""

    def _load(self, start: int) -> None:
        self.start = start
        self._rows.clear(columns=True)
        end = min(start + ROWS_AT_A_TIME, self.length)
        if table := self.table:
            cells = []
            for column in table.columns:
                unit = self.units.unit(column.kind or "number")
                self._rows.add_column(self._cell(column.kind, column.heading, unit.symbol))
                values = column.scaled(unit.factor, slice(start, end))
                cells.append([self._cell(column.kind, format_cell(v, column)) for v in values])
            self._rows.add_rows(zip(*cells, strict=True))
        is_long = self.length > ROWS_AT_A_TIME
        self._count.update(f"Rows {start + 1:,} to {end:,} of {self.length:,}")
        self._count.display = is_long
        for action in (_EARLIER, _LATER, _LAST):
            self.query_one(f"#{action.name}").display = is_long
        self.query_one(ButtonRow).display = bool(self.length)

    def _cell(self, kind: str | None, *lines: str) -> Text:
        text = "\n".join(plain(self, line).plain for line in lines)
        return Text(text, justify="right" if kind else "left", no_wrap=True, end="")
