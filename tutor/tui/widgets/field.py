"""A one-line text field that accepts any text safely."""

from collections.abc import Iterator
from typing import Any, ClassVar

from textual.binding import Binding, BindingType
from textual.events import Paste
from textual.geometry import Size
from textual.reactive import Reactive
from textual.widgets import Input

from tutor.tui import keys
from tutor.units.reading import MAX_LENGTH
from tutor.units.text import printable

_CAPACITY = 2 * MAX_LENGTH
"""Well over what the reader takes, so that text which was cut off is refused."""


def _editing_keys() -> Iterator[Binding]:
    for binding in Binding.make_bindings(Input.BINDINGS):
        if binding.key not in keys.BOUND:
            yield binding


class Field(Input, inherit_bindings=False):
    """Textual's input, on one row, without the editing keys that mean something else here."""

    DEFAULT_CSS = """
    Field { width: 1fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = list(_editing_keys())

    # Its width is fixed, so a change in its text need not lay out the whole screen again.
    virtual_size = Reactive(Size(0, 0))

    def __init__(self, value: str = "", placeholder: str = "", **options: Any) -> None:
        options.setdefault("select_on_focus", False)
        super().__init__(printable(value), placeholder, compact=True, **options)
        self.cursor_blink = False  # an idle screen sends nothing down the line
        self._entered_by_click = False

    def focus_on_click(self) -> bool:
        self._entered_by_click = not self.has_focus
        return super().focus_on_click()

    def on_click(self) -> None:
        """The first click selects a value, as Tab does. The next one places the cursor."""
        if self.select_on_focus and self._entered_by_click and self.selection.is_empty:
            self.select_all()

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """A screen's keys come first; but after other text, as in y2 = ?, a ? is typed."""
        return character == "?" and bool(self.value)

    def _on_paste(self, event: Paste) -> None:
        event.prevent_default()  # Textual's input would keep only the first line
        event.stop()
        self.paste(event.text)

    def on_resize(self) -> None:
        if self.has_focus:
            self.call_after_refresh(self.mutate_reactive, Input.selection)  # to show the cursor

    def fill(self, text: str) -> None:
        """Replace the whole text, and put the cursor at its end."""
        self.replace(text, 0, len(self.value))

    def write(self, text: str) -> None:
        """Put text at the cursor, or in place of the selection."""
        self.replace(text, *sorted(self.selection))

    def paste(self, text: str) -> None:
        """Lines and cells are kept apart: joined by a space, 12 and 500 would read as 12 500."""
        parts = (" ".join(part.split()) for line in text.splitlines() for part in line.split("\t"))
        self.write(" | ".join(filter(None, parts)))

    def replace(self, text: str, start: int, end: int) -> None:
        room = _CAPACITY - len(self.value) + abs(end - start)
        super().replace(printable(text[: max(room, 0)]), start, end)
