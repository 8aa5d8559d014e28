"""Shows a calculation's form, and keeps its state up to date with what is typed and chosen."""

import re
from collections.abc import Callable, Mapping, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Collapsible, Input

from tutor.calculator.forms.layout import FieldRow, FormRow, SelectorRow
from tutor.calculator.forms.state import FormState, placeholder_of, unit_of
from tutor.calculator.inputs import File, Quantity
from tutor.files import browsing
from tutor.files.source import EXAMPLE, Source
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.screen import screen_of
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.file_dialogs import OpenDialog, PathSuggester
from tutor.tui.widgets.form_rows import GroupTitle, RowsPane, SelectRow, TextRow

PASTED = "(pasted)"
"""What a file's field shows when rows were pasted in place of a file."""

_MANNING_INPUTS = ("manning", "right_manning", "downstream_manning")


class FileField(Field):
    """A path, with completion. Rows that are pasted here go to `take_rows`."""

    def __init__(self, take_rows: Callable[[str], None]) -> None:
        super().__init__(select_on_focus=True, suggester=PathSuggester())
        self._take_rows = take_rows

    def paste(self, text: str) -> None:
        text = text.strip()
        if re.search(r"[\r\n\t]", text) or re.fullmatch(r"[-+\d.,;eE ]+", text):
            self._take_rows(text)
        else:
            super().paste(text)


def takes_material(row: FormRow | None) -> bool:
    """Return whether a row is a Manning's n, which can be chosen from the table."""
    is_number = isinstance(row, FieldRow) and isinstance(row.item, Quantity)
    return bool(row and is_number and row.key in _MANNING_INPUTS)


def takes_file(row: FormRow | None) -> bool:
    """Return whether a row is the field of a file."""
    return isinstance(row, FieldRow) and isinstance(row.item, File)


def _rare_given(state: FormState) -> int:
    """Count the rows under More that have been filled in or changed."""

    def is_given(row: FormRow) -> bool:
        if isinstance(row, SelectorRow):
            return row.chosen != row.options[0]
        return bool(state.text(row.key).strip())

    return sum(is_given(row) for row in state.rows() if row.rare)


class FormPane(ActionProvider, RowsPane):
    """The rows that apply, with the rare ones folded away under More."""

    ACTIONS = (
        keys.DECREASE.worded(label="Lower"),
        keys.INCREASE.worded(label="Raise"),
        keys.Action("browse", "Browse for a file", "Choose a file, and see how it is read."),
        keys.Action("material", "Choose Manning's n", "Choose n from the table of materials."),
    )

    class Changed(Message):
        """The form's state has changed."""

    def __init__(self, state: FormState) -> None:
        super().__init__(id="form")
        self.state = state
        self.rows: dict[str, FormRow] = {}
        self._widgets: dict[str, Widget] = {}
        self._usual, self._rare = VerticalGroup(), VerticalGroup()
        self._more = Collapsible(
            self._rare, title="More", collapsed=not _rare_given(state), id="more"
        )

    def compose(self) -> ComposeResult:
        yield self._usual
        yield self._more

    def on_mount(self) -> None:
        self.sync()

    @property
    def focused_row(self) -> FormRow | None:
        """The row that has the focus."""
        holders = self.screen.focused.ancestors if self.screen.focused else []
        key = next((each.key for each in holders if isinstance(each, TextRow | SelectRow)), "")
        return self.rows.get(key)

    def show_state(self, state: FormState) -> None:
        """Show another state. More is opened if anything in it has been given."""
        self.state = state
        self.sync()
        if _rare_given(self.state):
            self._more.collapsed = False

    def focus_row(self, key: str = "") -> None:
        """Put the focus on a row, or else on the first."""
        widget = self._widgets.get(key or next(iter(self.rows)))
        if isinstance(widget, TextRow | SelectRow):
            if self.rows[widget.key].rare:
                self._more.collapsed = False
            self.screen.set_focus(widget.field if isinstance(widget, TextRow) else widget.select)

    def show_errors(self, errors: Mapping[str, str]) -> None:
        """Show an error beside each of some fields, and none beside the rest."""
        for key, widget in self._widgets.items():
            if isinstance(widget, TextRow):
                widget.show_error(errors.get(key, ""))
        if any(self.rows[key].rare for key in errors):
            self._more.collapsed = False
        if errors:
            self.call_after_refresh(self.reveal_focus)

    def sync(self) -> None:
        """Make the widgets those of the state's rows. A row that stays keeps its widget."""
        before, self.rows = self.rows, {row.key: row for row in self.state.rows()}
        for key, row in before.items():
            now = self.rows.get(key)
            if now is None or (type(now), now.rare) != (type(row), row.rare):
                self._remove(key)
        self._arrange(self._usual, self._titled([r for r in self.rows.values() if not r.rare]))
        self._arrange(self._rare, [self._widget(row) for row in self.rows.values() if row.rare])
        self._more.display = any(row.rare for row in self.rows.values())
        self._title_more()

    def changed(self) -> None:
        """Show a change that was made to the state, and report it."""
        self.sync()
        self.post_message(self.Changed())

    def can(self, action: str) -> bool:
        if action in ("browse", "material"):
            return self._row_that(takes_file if action == "browse" else takes_material) is not None
        row = self.focused_row
        return isinstance(row, FieldRow) and isinstance(row.item, Quantity)

    def on_text_row_edited(self, event: TextRow.Edited) -> None:
        self.state.texts[event.row.key] = event.text
        if isinstance(row := self.rows.get(event.row.key), FieldRow):
            self._describe(event.row, row)
        self._title_more()
        self.post_message(self.Changed())

    def on_select_row_chosen(self, event: SelectRow.Chosen) -> None:
        if words := self.state.choose(event.row.key, event.label):
            screen_of(self).tell(words)
        self.changed()

    def on_text_row_button_pressed(self, event: TextRow.ButtonPressed) -> None:
        self._open_list(self.rows[event.row.key])

    def on_input_submitted(self, event: Input.Submitted) -> None:
        """Enter looks up part of a file's name, or a material. Otherwise it moves on."""
        row, text = self.focused_row, event.value.strip()
        names_file = text == EXAMPLE or browsing.is_file(text)
        if row and takes_file(row) and not (names_file or row.key in self.state.held()):
            if text or (isinstance(row, FieldRow) and row.needed):
                event.prevent_default()
                self._open_list(row)
        elif row and takes_material(row) and self._names_material(row):
            event.prevent_default()
            self._open_list(row)

    def action_decrease(self) -> None:
        self._nudge(-1)

    def action_increase(self) -> None:
        self._nudge(1)

    def action_browse(self) -> None:
        self._open_list(self._row_that(takes_file))

    def action_material(self) -> None:
        self._open_list(self._row_that(takes_material))

    def _row_that(self, suits: Callable[[FormRow | None], bool]) -> FormRow | None:
        return next((row for row in (self.focused_row, *self.rows.values()) if suits(row)), None)

    def _names_material(self, row: FormRow) -> bool:
        return bool(re.match(r"\s*[A-Za-z]{3}[A-Za-z ,]*$", self.state.text(row.key)))

    def _open_list(self, row: FormRow | None) -> None:
        from tutor.tui.calculate.manning_dialog import ManningDialog

        assert isinstance(row, FieldRow)
        text = self.state.text(row.key).strip()

        def take(chosen: str) -> None:
            self.state.texts[row.key] = chosen
            self.changed()
            self.focus_row(row.key)

        if isinstance(row.item, File):
            start = "" if row.key in self.state.held() else text
            self.app.push_screen(OpenDialog(row.label, take, start, row.item.example))
        else:
            self.app.push_screen(ManningDialog(take, text if self._names_material(row) else ""))

    def _nudge(self, steps: int) -> None:
        row = self.focused_row
        assert isinstance(row, FieldRow)
        assert isinstance(row.item, Quantity)
        text = self.state.text(row.key).strip()
        self.state.texts[row.key] = row.item.incremented(text, steps, self.state.display())
        self.changed()
        if isinstance(field := self.screen.focused, Field):
            field.select_all()

    def _title_more(self) -> None:
        count = _rare_given(self.state)
        self._more.title = f"More ({count} given)" if count else "More"

    def _remove(self, key: str) -> None:
        widget = self._widgets.pop(key)
        widget.display = False
        widget.remove()

    def _titled(self, rows: Sequence[FormRow]) -> list[Widget]:
        """Return the widgets of some rows, with a heading wherever a group starts."""
        widgets, title = {}, ""
        for row in rows:
            if row.group and row.group != title:
                title = row.group
                key = f"title {title} {row.key}"
                widgets[key] = self._widgets.setdefault(key, GroupTitle(title))
            widgets[row.key] = self._widget(row)
        for key, widget in list(self._widgets.items()):
            if isinstance(widget, GroupTitle) and key not in widgets:
                self._remove(key)
        return list(widgets.values())

    def _widget(self, row: FormRow) -> Widget:
        widget = self._widgets.get(row.key)
        if isinstance(row, SelectorRow):
            options = [each.label for each in row.options]
            if not isinstance(widget, SelectRow):
                widget = SelectRow(row.key, row.label, options, row.chosen.label)
            widget.set_options(options, row.chosen.label)
        else:
            if not isinstance(widget, TextRow):
                widget = self._text_row(row)
            self._describe(widget, row)
            widget.set_text(self.state.text(row.key))
        self._widgets[row.key] = widget
        return widget

    def _describe(self, widget: TextRow, row: FieldRow) -> None:
        text, display = self.state.text(row.key), self.state.display()
        widget.describe(row.label, unit_of(row, text, display), placeholder_of(row, display))

    def _text_row(self, row: FieldRow) -> TextRow:
        def take_rows(text: str) -> None:
            self.state.hold(row.key, Source(PASTED, text.encode(errors="replace")))
            self.changed()
            field.select_all()

        if takes_file(row):
            field = FileField(take_rows)
            return TextRow(row.key, row.label, button="Open", field=field)
        return TextRow(row.key, row.label, button="List" if takes_material(row) else "")

    @staticmethod
    def _arrange(holder: Widget, widgets: Sequence[Widget]) -> None:
        if new := [each for each in widgets if each.parent is None]:
            holder.mount_all(new)
        order = {widget: index for index, widget in enumerate(widgets)}
        shown = [each for each in holder.children if each in order]
        if shown != list(widgets):
            holder.sort_children(key=lambda each: order.get(each, -1))
