"""The Homework part of the home screen: the saved sheets, or else how to start one."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import DataTable

from tutor.course.progress.sheets import MAX_NAME_LENGTH, SheetSummary, sheet_name
from tutor.errors import InputError
from tutor.tui import keys
from tutor.tui.dialogs import PromptDialog
from tutor.tui.home.part import HomePart
from tutor.tui.homework.introduction import EXAMPLE_SHEET, Introduction
from tutor.tui.homework.preview import SheetPreview
from tutor.tui.screen import screen_of
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame, padded
from tutor.tui.widgets.search_field import SearchField
from tutor.units.text import quoted

if TYPE_CHECKING:
    from tutor.course.workbook.session import SheetSession

_NEW = keys.CHECK_WORKING.worded(label="New sheet", title="New sheet")
_OPEN = keys.Action("open_sheet", "Open this sheet", "Go on with the chosen sheet.")
_RENAME = keys.EDIT.worded(label="Rename", title="Rename this sheet", help="Rename the sheet.")
_DELETE = keys.DELETE.worded(title="Delete this sheet", help="Delete the sheet. It can be undone.")
_RESTORE = keys.UNDO.worded(
    label="Restore", title="Restore a deleted sheet", help="Bring back the last one deleted."
)
_EXPORT = keys.SAVE.worded(
    label="Export", title="Export this sheet", help="Save a write-up, or the lines as text."
)
_IMPORT = keys.Action("import_sheet", "Import a file", "Make a sheet from a text file of working.")

_COLUMNS = {"Lines": 5, "Changed": 10}
_MIN_NAME_WIDTH = 8


class HomeworkPart(HomePart):
    """The search field keeps the cursor, and the arrow keys move through the table."""

    DEFAULT_CSS = """
    HomeworkPart {
        #sheets, #introduction { width: 1fr; max-width: 60; }
        #chosen { width: 1fr; }
        DataTable { height: 1fr; scrollbar-gutter: stable; overflow-x: hidden; }
        Frame:focus-within DataTable > .datatable--cursor {
            background: $block-cursor-background;
            color: $block-cursor-foreground;
            text-style: $block-cursor-text-style;
        }
    }
    .-narrow HomeworkPart #chosen { display: none; }
    """
    ACTIONS = (_NEW, _OPEN, _RENAME, _DELETE, _RESTORE, _EXPORT, _IMPORT)
    HELP_TOPICS = ("homework",)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._sheets = session.progress.sheets
        self._listed: list[SheetSummary] = []
        self._last_deleted = self._last_opened = ""
        self._table: DataTable[Text] = DataTable(
            id="sheet-list", cursor_type="row", cursor_foreground_priority="css"
        )
        self._table.can_focus = False
        self._search = SearchField(self._table, "Type to search your sheets")
        self._preview = SheetPreview()
        self._list_frame = Frame("Your sheets", id="sheets")
        self._introduction = Introduction(_NEW, _IMPORT)
        self._preview_frame = Frame("", id="chosen")
        self._sheet_buttons = ButtonRow(
            ActionButton(_OPEN, "Open", primary=True), ActionButton(_RENAME), ActionButton(_DELETE)
        )

    def compose(self) -> ComposeResult:
        with Horizontal():
            yield self._introduction
            with self._list_frame:
                yield self._search
                yield self._table
                yield ButtonRow(ActionButton(_NEW), ActionButton(_IMPORT, "Import"))
            with self._preview_frame:
                yield self._preview
                yield self._sheet_buttons

    @property
    def _chosen(self) -> str:
        """The name of the sheet under the cursor, if there is one."""
        return self._listed[self._table.cursor_row].name if self._listed else ""

    def take_focus(self) -> None:
        self.screen.set_focus(
            self._search if self._list_frame.display else self._introduction.start
        )

    def scrolled(self) -> Widget:
        return self._preview

    def can(self, action: str) -> bool:
        if action in (_OPEN.name, _RENAME.name, _DELETE.name, _EXPORT.name):
            return bool(self._chosen)
        return action != _RESTORE.name or bool(self._last_deleted)

    def reload(self) -> None:
        wanted, self._last_opened = self._last_opened, ""
        if wanted:
            self._show_sheet_row(wanted)
        else:
            self._list(self._chosen)

    def reveal(self, name: str) -> None:
        self._load(name, self._open)

    def on_resize(self) -> None:
        self._fill_table(self._table.cursor_row)

    def on_input_changed(self) -> None:
        self._list(self._chosen)

    def on_input_submitted(self) -> None:
        self.action_open_sheet()

    def on_data_table_row_highlighted(self) -> None:
        self._show_chosen()

    def on_data_table_row_selected(self) -> None:
        self.action_open_sheet()

    def action_check_working(self) -> None:
        self.reveal(self._sheets.free_name())

    def action_open_sheet(self) -> None:
        if self._chosen:
            self.reveal(self._chosen)

    def action_edit(self) -> None:
        name = self._chosen

        def rename(new_name: str) -> None:
            self._sheets.rename(name, new_name)
            self._last_opened = sheet_name(new_name)

        question = "What should it be called?"
        self.app.push_screen(PromptDialog(f"Rename {name}", question, "Rename", rename, text=name))

    def action_delete(self) -> None:
        name, screen = self._chosen, screen_of(self)
        try:
            self._sheets.delete(name)
        except InputError as error:  # another window has deleted it
            screen.tell_error(error)
        else:
            screen.tell(f"{quoted(name, MAX_NAME_LENGTH)} is deleted.", undo=self.action_undo)
        self._list()

    def action_undo(self) -> None:
        try:
            name = self._sheets.restore(self._last_deleted)
        except InputError as error:
            screen_of(self).tell_error(error)
            self._list()
        else:
            screen_of(self).tell(f"{quoted(name, MAX_NAME_LENGTH)} is back.")
            self._show_sheet_row(name)

    def action_save(self) -> None:
        def export(sheet: "SheetSession") -> None:
            from tutor.tui.homework.export import export_dialog

            self.app.push_screen(export_dialog(sheet))

        self._load(self._chosen, export)

    def action_import_sheet(self) -> None:
        from tutor.tui.homework.import_dialog import ImportDialog

        def read(file: str) -> str:
            from tutor.course.workbook.importing import SheetExists, import_sheet

            try:
                return import_sheet(self.session.progress, file, self.session.system).title
            except SheetExists as error:
                raise InputError(f"{error}; rename that one first") from None

        def chosen(file: str) -> None:
            screen_of(self).load(lambda: read(file), self._show_sheet_row)

        self.app.push_screen(ImportDialog(chosen))

    def _load(self, name: str, then: Callable[["SheetSession"], object]) -> None:
        def load() -> "SheetSession":
            from tutor.course.workbook.session import SheetSession

            return SheetSession(self.session.progress, self._sheets.open(name), self.session.system)

        screen_of(self).load(load, then)

    def _open(self, sheet: "SheetSession") -> None:
        self._last_opened = sheet.title
        self.session.navigator.show_work(sheet)

    def _show_sheet_row(self, name: str) -> None:
        with self.prevent(SearchField.Changed):
            self._search.clear()
        self._list(name)
        if self.display:
            self.take_focus()

    def _list(self, wanted: str = "") -> None:
        """List the sheets that match the search, with the cursor on one, or else where it was."""
        summaries, words = self._sheets.summaries(), self._search.value.casefold().split()
        self._last_deleted = next((each.name for each in self._sheets.summaries(deleted=True)), "")
        self._listed = [
            each
            for each in summaries
            if all(word in f"{each.name} {each.heading}".casefold() for word in words)
        ]
        had_sheets, had_focus = self._list_frame.display, self.has_focus_within
        self._list_frame.display, self._introduction.display = bool(summaries), not summaries
        if had_focus and had_sheets != bool(summaries):
            self.take_focus()
        names = [each.name for each in self._listed]
        self._list_frame.set_title("Your sheets" if names else "Nothing matches that (Esc clears)")
        self._fill_table(names.index(wanted) if wanted in names else self._table.cursor_row)
        self.call_after_refresh(self.on_resize)
        self._show_chosen()

    def _fill_table(self, row: int) -> None:
        """The name's column takes the width that the others leave."""
        table, others = self._table, sum(width + 2 for width in _COLUMNS.values())
        room = max(table.scrollable_content_region.width - others - 2, _MIN_NAME_WIDTH)
        table.clear(columns=True)
        for heading, width in {"Name": room, **_COLUMNS}.items():
            table.add_column(heading, width=width)
        for each in self._listed:
            table.add_row(
                padded(self, each.name, room),
                Text(str(each.line_count), justify="right"),
                Text(time.strftime("%Y-%m-%d", time.localtime(each.changed))),
            )
        table.move_cursor(row=row)

    def _show_chosen(self) -> None:
        name = self._chosen
        self._sheet_buttons.display = bool(name)
        if self._introduction.display:
            self._preview_frame.set_title("An example")
            self._preview.show_sheet(EXAMPLE_SHEET)
        else:
            self._preview_frame.set_title(name)
            self._preview.show_sheet(self._sheets.open(name).lines if name else ())
