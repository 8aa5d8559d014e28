"""A channel as a table: its upstream end, each reach, and its downstream end."""

from collections.abc import Mapping
from typing import Any

from rich.text import Text
from textual.coordinate import Coordinate
from textual.events import Click
from textual.widgets import DataTable

from tutor.files.channel import fields
from tutor.files.channel.outline import ChannelOutline
from tutor.files.draft import text_at
from tutor.files.fields import KeyField, KeyList
from tutor.tui.widgets.controls import padded

_NARROW = {"": 11, "Length": 7, "Slope": 7}
_WIDE = {"": 11, "Length": 8, "Slope": 8, "Section": 18, "Roughness": 10}
_LAST = "Features"
_MIN_LAST_WIDTH = 14
_SYMBOLS = {"manning": "n", "chezy": "C", "roughness_height": "k"}


class ReachTable(DataTable[Text]):
    """A row's index is its position in the channel. A ? stands for a value that is missing."""

    DEFAULT_CSS = """
    ReachTable { background: $background; overflow-x: hidden; scrollbar-size-horizontal: 0; }
    """

    def __init__(self) -> None:
        super().__init__(cursor_type="row", cell_padding=0, id="reaches")
        self._widths: dict[str, int] = {}
        self._outline: ChannelOutline | None = None

    def show(self, outline: ChannelOutline, position: int) -> None:
        """Show a whole channel, with the cursor on one part."""
        self._outline, self._widths = outline, self._column_widths()
        with self.prevent(DataTable.RowHighlighted):
            self.clear(columns=True)
            for title, width in self._widths.items():
                self.add_column(title, width=width)
            self.add_rows(self._cells(outline, each) for each in outline.positions)
            self.move_cursor(row=position)

    def show_row(self, outline: ChannelOutline, position: int) -> None:
        """Bring one row up to date."""
        for column, cell in enumerate(self._cells(outline, position)):
            self.update_cell_at(Coordinate(position, column), cell)

    def on_click(self, event: Click) -> None:
        """One click opens a row, where Textual would need a second."""
        if event.style.meta.get("row", -1) >= 0:
            self.call_after_refresh(self.action_select_cursor)

    def on_resize(self) -> None:
        if self._outline and self._widths != self._column_widths():
            self.show(self._outline, self.cursor_row)

    def _column_widths(self) -> dict[str, int]:
        room = self.size.width - 1
        widths = _WIDE if room >= sum(_WIDE.values()) + _MIN_LAST_WIDTH else _NARROW
        return widths | {_LAST: max(room - sum(widths.values()), len(_LAST))}

    def _cells(self, outline: ChannelOutline, position: int) -> list[Text]:
        describe = _reach_cells if outline.is_reach(position) else _end_cells
        cells = describe(outline, position)
        return [
            padded(self, cells.get(title, ""), width if title == _LAST else width - 1)
            for title, width in self._widths.items()
        ]


def _reach_cells(outline: ChannelOutline, position: int) -> dict[str, str]:
    reach = dict(outline.table(position))  # which is far quicker to search than tomlkit's table
    shape, law = [r for r in fields.reach_rows(reach, position == 1) if isinstance(r, KeyList)][:2]
    section, roughness = shape.chosen(reach), law.chosen(reach)
    sizes = [_value(outline, reach, row) for row in section.rows[:1] if isinstance(row, KeyField)]
    values = [f"{_SYMBOLS[row.path]} {text_at(reach, row.path) or '?'}" for row in roughness.rows]
    features = [
        _feature(outline, reach, choices)
        for choices in (fields.STRUCTURE, fields.STEP, fields.LATERAL)
        if choices.chosen(reach) != fields.NOTHING
    ]
    inherited = "same" if roughness == fields.AS_UPSTREAM else "surveyed"
    return {
        "": outline.name(position),
        "Length": _value(outline, reach, fields.LENGTH),
        "Slope": _value(outline, reach, fields.SLOPE),
        "Section": "same" if section == fields.AS_UPSTREAM else " ".join([section.label, *sizes]),
        "Roughness": values[0] if values else inherited,
        _LAST: ", ".join(features),
    }


def _feature(outline: ChannelOutline, reach: Mapping[str, Any], choices: KeyList) -> str:
    """Return a feature's name and its chief dimension, as in Gate 0.5 m."""
    field = choices.chosen(reach).rows[0]
    assert isinstance(field, KeyField)
    table = field.path.partition(".")[0]
    name = {"rise": "step", "lateral_inflow": "inflow"}.get(table, table.replace("_", " "))
    return f"{name.capitalize()} {_value(outline, reach, field)}"


def _end_cells(outline: ChannelOutline, position: int) -> dict[str, str]:
    choices = fields.DOWNSTREAM if position else fields.upstream_list(outline.top)
    boundary = choices.chosen(outline.top)
    words = boundary.label
    if position == 0 and boundary.word == "uniform":
        words = f"Q {_value(outline, outline.top, fields.DISCHARGE)}"
    elif outline.missing(position):
        words += " ?"
    return {"": "Downstream" if position else "Upstream", _LAST: words}


def _value(outline: ChannelOutline, table: Mapping[str, Any], field: KeyField) -> str:
    text = text_at(table, field.path)
    return f"{text} {outline.unit_of(field, text)}".strip() if text else "?"
