"""The form of one reach or one end of a channel, with only the fields that apply to it."""

import re
from collections.abc import Iterable

from textual.message import Message
from textual.widgets import Input

from tutor.files.channel.editing import ChannelDraft
from tutor.files.channel.outline import FieldError
from tutor.files.draft import text_at
from tutor.files.fields import KeyField, KeyList
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.widgets.form_rows import RowsPane, SelectRow, TextRow

_MANNING = "manning"


class ChannelForm(ActionProvider, RowsPane):
    """Edits the chosen part of a draft. A field's key is its path, and a list's is its label."""

    ACTIONS = (
        keys.Action("material", "Choose Manning's n", "Choose n from a table of materials."),
    )

    class DraftEdited(Message):
        """The user has typed in a field or, if `by_list`, has chosen an option."""

        def __init__(self, by_list: bool) -> None:
            super().__init__()
            self.by_list = by_list

    class Left(Message):
        """The user has moved past the last row, or past the first if `steps` is negative."""

        def __init__(self, steps: int) -> None:
            super().__init__()
            self.steps = steps

    def __init__(self, draft: ChannelDraft) -> None:
        super().__init__(id="form")
        self.draft = draft
        self._rows: dict[str, KeyField | KeyList] = {}
        self._widgets: dict[str, TextRow | SelectRow] = {}

    @property
    def focused_row(self) -> KeyField | KeyList | None:
        """The row that has the focus."""
        return self._rows.get(self._focused_key())

    def sync(self) -> None:
        """Show the chosen part. A row that stays keeps its widget, and so the focus."""
        rows = self.draft.outline.rows(self.draft.position)
        self._rows = {row.path if isinstance(row, KeyField) else row.label: row for row in rows}
        focused = self._focused_key()
        for key in self._widgets.keys() - self._rows.keys():
            gone = self._widgets.pop(key)
            gone.display = False
            gone.remove()
        widgets = [self._widget(key, row) for key, row in self._rows.items()]
        if new := [each for each in widgets if each.parent is None]:
            self.mount_all(new)
        if [each for each in self.children if each in widgets] != widgets:
            self.sort_children(key=lambda each: widgets.index(each) if each in widgets else -1)
        if focused and focused not in self._rows:
            self.focus_row()

    def focus_row(self, key: str = "") -> None:
        """Put the focus on a row, or else on the first that must be filled in, or on the first."""
        self.call_after_refresh(self._focus_row, key)  # by when any new rows are mounted

    def _focus_row(self, key: str) -> None:
        missing = [field.path for field in self.draft.outline.missing(self.draft.position)]
        widget = self._widgets[next(k for k in (key, *missing, *self._rows) if k in self._rows)]
        if isinstance(widget, TextRow):
            self.screen.set_focus(widget.field, scroll_visible=False)
            widget.field.select_all()
        else:
            self.screen.set_focus(widget.select, scroll_visible=False)
        self.call_after_refresh(self.reveal_focus)

    def focus_after_list(self) -> None:
        """Go on from the focused list to the first field that its option needs, if any."""
        row, outline, position = self.focused_row, self.draft.outline, self.draft.position
        if isinstance(row, KeyList):
            paths = row.chosen(outline.table(position)).paths()
            if needed := [each.path for each in outline.missing(position) if each.path in paths]:
                self.focus_row(needed[0])

    def show_errors(self, errors: Iterable[FieldError]) -> None:
        """Show those errors that are in the chosen part, each below its field."""
        words = {e.field.path: e.words for e in errors if e.position == self.draft.position}
        for key, widget in self._widgets.items():
            if isinstance(widget, TextRow):
                widget.show_error(words.get(key, ""))
        if words:
            self.call_after_refresh(self.reveal_focus)

    def can(self, action: str) -> bool:
        return _MANNING in self._rows

    def action_move(self, steps: int) -> None:
        end = list(self._rows)[-1 if steps > 0 else 0]
        if self._focused_key() == end:
            self.post_message(self.Left(steps))
        else:
            super().action_move(steps)

    def action_material(self) -> None:
        from tutor.tui.calculate.manning_dialog import ManningDialog

        def take(text: str) -> None:
            self._type(_MANNING, text)
            self.sync()
            self.focus_row(_MANNING)

        self.app.push_screen(ManningDialog(take, self._typed_material()))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        """Enter looks up a material. Otherwise it moves on."""
        if self._focused_key() == _MANNING and self._typed_material():
            event.prevent_default()
            self.action_material()

    def on_text_row_button_pressed(self) -> None:
        self.action_material()

    def on_text_row_edited(self, event: TextRow.Edited) -> None:
        self._type(event.row.key, event.text)

    def on_select_row_chosen(self, event: SelectRow.Chosen) -> None:
        choices = self._rows[event.row.key]
        assert isinstance(choices, KeyList)
        self.draft.choose(choices, event.label)
        self.post_message(self.DraftEdited(by_list=True))

    def _type(self, key: str, text: str) -> None:
        if isinstance(field := self._rows.get(key), KeyField):
            self.draft.type(field, text)
            self.post_message(self.DraftEdited(by_list=False))

    def _typed_material(self) -> str:
        text = text_at(self.draft.outline.table(self.draft.position), _MANNING)
        return text if re.fullmatch(r"[A-Za-z]{3}[A-Za-z ,]*", text) else ""

    def _focused_key(self) -> str:
        holders = self.screen.focused.ancestors if self.screen.focused else []
        return next((each.key for each in holders if isinstance(each, TextRow | SelectRow)), "")

    def _widget(self, key: str, row: KeyField | KeyList) -> TextRow | SelectRow:
        outline, widget = self.draft.outline, self._widgets.get(key)
        table = outline.table(self.draft.position)
        if isinstance(row, KeyList):
            chosen = row.chosen(table).label
            labels = list(dict.fromkeys([*(each.label for each in row.options), chosen]))
            if not isinstance(widget, SelectRow):
                widget = SelectRow(key, row.label, labels, chosen)
            widget.set_options(labels, chosen)
        else:
            text = text_at(table, row.path)
            if not isinstance(widget, TextRow):
                widget = TextRow(key, row.label, button="List" if key == _MANNING else "")
            widget.describe(row.label, outline.unit_of(row, text), row.blank)
            if text != widget.field.value.strip():  # a space that has just been typed stays
                widget.set_text(text)
        self._widgets[key] = widget
        return widget
