"""The rows of a form: a labelled field with its unit and its error, and a labelled list."""

from collections.abc import Sequence
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, VerticalGroup, VerticalScroll
from textual.content import Content
from textual.events import Key
from textual.message import Message
from textual.widgets import Button, Input, Label, OptionList, Select

from tutor.tui.widgets.controls import plain
from tutor.tui.widgets.field import Field


class RowsPane(VerticalScroll, can_focus=False, inherit_bindings=False):
    """Holds rows. Up and Down move between them, and so does Enter in a field."""

    DEFAULT_CSS = """
    RowsPane { scrollbar-gutter: stable; }
    RowsPane .row-label { width: 17; padding-right: 1; text-wrap: nowrap; text-overflow: ellipsis; }
    RowsPane .row:focus-within .row-label { text-style: bold; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
    ]

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.action_move(1)

    def action_move(self, steps: int) -> None:
        """Move the focus to another row, and stop at either end."""
        focused = self.screen.focused
        stops = [
            widget
            for widget in self.screen.focus_chain
            if self in widget.ancestors
            and (widget is focused or not widget.has_class("row-button"))
        ]
        if focused in stops:
            index = min(max(stops.index(focused) + steps, 0), len(stops) - 1)
            self.screen.set_focus(stops[index], scroll_visible=False)

    def on_descendant_focus(self) -> None:
        self.call_after_refresh(self.reveal_focus)

    def reveal_focus(self) -> None:
        """Scroll to the row that has the focus, so that its error is in view too."""
        focused = self.screen.focused
        if focused and self in focused.ancestors:
            rows = (each for each in focused.ancestors if isinstance(each, TextRow | SelectRow))
            self.scroll_to_widget(next(rows, focused), animate=False, immediate=True)


class GroupTitle(Label):
    """The heading of some rows."""

    DEFAULT_CSS = """
    GroupTitle { color: $primary; text-style: bold; width: 1fr; }
    """

    def __init__(self, title: str) -> None:
        super().__init__(Content(title))


class TextRow(VerticalGroup):
    """A field between its label and its unit, or a button. Any error is shown below it."""

    DEFAULT_CSS = """
    TextRow .row-unit { width: 8; padding-left: 1; color: $muted; text-style: $muted-style; }
    TextRow .row-button { width: 8; }
    TextRow .row-error { width: 1fr; padding-left: 2; color: $error; display: none; }
    """

    class Edited(Message):
        """The user has changed the text."""

        def __init__(self, row: "TextRow", text: str) -> None:
            super().__init__()
            self.row, self.text = row, text

    class ButtonPressed(Message):
        """The row's button was pressed."""

        def __init__(self, row: "TextRow") -> None:
            super().__init__()
            self.row = row

    def __init__(
        self,
        key: str,
        label: str,
        text: str = "",
        unit: str = "",
        placeholder: str = "",
        button: str = "",
        field: Field | None = None,
    ) -> None:
        super().__init__(classes="row")
        self.key = key
        self.field = Field(select_on_focus=True) if field is None else field
        self._words = (label, unit, placeholder)
        self._text, self._error, self._button = text, "", button
        self._label, self._unit = Label(classes="row-label"), Label(classes="row-unit")
        self._error_label = Label(classes="row-error")

    def compose(self) -> ComposeResult:
        self._write_words()
        self.set_text(self._text)
        with HorizontalGroup():
            yield self._label
            yield self.field
            if self._button:
                button = Button(Content(f"[{self._button}]"), classes="row-button", compact=True)
                button.active_effect_duration = 0
                button.styles.background = "transparent"
                yield button
            else:
                yield self._unit
        yield self._error_label

    def describe(self, label: str, unit: str = "", placeholder: str = "") -> None:
        """Change the words around the field."""
        if (label, unit, placeholder) != self._words:
            self._words = (label, unit, placeholder)
            if self.is_attached:
                self._write_words()

    def set_text(self, text: str) -> None:
        """Replace what the field holds, without reporting an edit."""
        self._text = text
        if self.is_attached and text != self.field.value:
            with self.prevent(Input.Changed):
                self.field.fill(text)
            self._text = self.field.value

    def show_error(self, words: str) -> None:
        """Show an error below the field, or none if `words` is empty."""
        if words != self._error and self.is_attached:
            self._error = words
            self._error_label.update(plain(self, f"! {words}" if words else ""))
            self._error_label.display = bool(words)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        if self.field.value != self._text:
            self._text = self.field.value
            self.post_message(self.Edited(self, self._text))

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        self.post_message(self.ButtonPressed(self))

    def _write_words(self) -> None:
        label, unit, placeholder = self._words
        self._label.update(plain(self, label))
        self._unit.update(plain(self, unit))
        self.field.placeholder = plain(self, placeholder).plain


class RowSelect(Select[str], inherit_bindings=False):
    """A list that Enter, Space or a letter opens, so that Up and Down can pass through it."""

    DEFAULT_CSS = """
    RowSelect { width: 1fr; }
    RowSelect > SelectOverlay { width: auto; min-width: 100%; max-width: 48; max-height: 14; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter,space", "show_overlay", show=False)]

    def on_key(self, event: Key) -> None:
        """A letter opens the list, and starts a search in it."""
        if self.has_focus and event.character and event.character.isalnum():
            event.stop()
            self.action_show_overlay()
            options = self.query_one(OptionList)
            self.call_after_refresh(options.post_message, Key(event.key, event.character))


class SelectRow(HorizontalGroup):
    """A label and a list of options, which are identified by their text."""

    class Chosen(Message):
        """The user has chosen another option."""

        def __init__(self, row: "SelectRow", label: str) -> None:
            super().__init__()
            self.row, self.label = row, label

    def __init__(self, key: str, label: str, options: Sequence[str], chosen: str) -> None:
        super().__init__(classes="row")
        self.key, self._label = key, label
        self._options, self._chosen = tuple(options), chosen
        self.select = RowSelect(self._entries(), allow_blank=False, value=chosen, compact=True)

    def compose(self) -> ComposeResult:
        yield Label(plain(self, self._label), classes="row-label")
        yield self.select

    def set_options(self, options: Sequence[str], chosen: str) -> None:
        """Replace the options and the choice, without reporting a choice."""
        changed = tuple(options) != self._options
        self._options, self._chosen = tuple(options), chosen
        if self.select.is_mounted:
            with self.prevent(Select.Changed):
                if changed:
                    self.select.set_options(self._entries())
                self.select.value = chosen

    def on_select_changed(self, event: Select.Changed) -> None:
        event.stop()
        if isinstance(label := self.select.value, str) and label != self._chosen:
            self._chosen = label
            self.post_message(self.Chosen(self, label))

    def _entries(self) -> list[tuple[Text, str]]:
        # A list searches its options only if they are Rich's text.
        return [(Text(plain(self, label).plain), label) for label in self._options]
