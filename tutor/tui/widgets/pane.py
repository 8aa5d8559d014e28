"""A widget that shows a `Page`, laid out afresh for its width. Its text is never markup."""

from collections.abc import Callable
from functools import cache
from typing import Literal

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Size
from textual.strip import Strip
from textual.widget import Widget

from tutor.errors import InputError, NoAnswer
from tutor.figures.capabilities import GlyphSet, Row
from tutor.figures.page import Page, style_of
from tutor.tui.background import Background
from tutor.units.text import sentence

Writer = Callable[[Page], object]
Anchor = Literal["top", "end", "cursor", "stay"]
"""What to bring into view: `cursor` is the rows that have that role."""

_NARROWEST = 12
"""A narrower pane crops its text, which could not be read there in any case."""


@cache
def _style(role: str) -> Style:
    return Style.parse(style_of(role) or "none")


def error_writer(error: Exception) -> Writer:
    """Return a writer that shows an error."""
    if isinstance(error, InputError | NoAnswer):
        lead = "No answer: " if isinstance(error, NoAnswer) else "Not yet: "
        return lambda page: page.say(sentence(str(error)), lead=(lead, "fair"), hang=2)
    words = f"{error!r:.200}. This is a bug in Thalweg, not a mistake in what you typed."
    return lambda page: page.say(words, lead=("Internal error: ", "bad"), hang=2)


def shortened(text: str, width: int) -> str:
    """Shorten text to a width, with an ellipsis if any was left out."""
    return text if len(text) <= width else (text[: max(width - 3, 0)] + "...")[: max(width, 0)]


def _folded(row: Row, width: int) -> list[Row]:
    """Split a row that is too wide. A page counts characters, but some of them take two cells."""
    if cell_len("".join(text for text, _ in row).rstrip()) <= width:
        return [row]
    rows: list[Row] = [[]]
    used = 0
    for text, role in row:
        for character in text:
            if used and used + cell_len(character) > width:
                rows.append([])
                used = 0
            rows[-1].append((character, role))
            used += cell_len(character)
    return rows


class Pane(Widget):
    """Shows a page of text. If `slow` is true, the page is written off the UI thread."""

    def __init__(
        self, glyphs: GlyphSet, id: str | None = None, classes: str = "", slow: bool = False
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.background = Background(self)
        self._glyphs = glyphs
        self._slow = slow
        self._writer: Writer = lambda page: None
        self._anchor: Anchor = "top"
        self._rows: list[Row] = []
        self._top = 0

    @property
    def overflows(self) -> bool:
        """Whether there is more than fits."""
        return len(self._rows) > self.size.height

    def show(self, writer: Writer, anchor: Anchor = "top") -> None:
        """Replace the contents."""
        self._writer, self._anchor = writer, anchor
        before = self._rows
        self._lay_out()
        # Laying out the screen costs more than all else that follows a key.
        if self.has_class("fitted") and not self._same_size(before):
            self.refresh(layout=True)

    def clear(self) -> None:
        """Show nothing."""
        self.show(lambda page: None)

    def scroll_rows(self, count: int) -> bool:
        """Move the view down, or up if negative, and say whether it moved."""
        before = self._top
        self._top = max(min(self._top + count, len(self._rows) - self.size.height), 0)
        if self._top != before:
            self.refresh()
        return self._top != before

    def on_resize(self) -> None:
        if self._anchor == "cursor":
            self._top = 0
        self._lay_out()

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._written(width))

    def get_content_width(self, container: Size, viewport: Size) -> int:
        rows = self._written(container.width)
        return max((sum(len(text) for text, _ in row) for row in rows), default=0)

    def render_line(self, y: int) -> Strip:
        width, height = self.size
        index = self._top + y
        row = self._rows[index] if index < len(self._rows) else []
        if height > 2 and y == 0 and self._top:
            row = [("(more above: PgUp)", "faint")]
        elif height > 2 and y == height - 1 and index + 1 < len(self._rows):
            row = [("(more below: PgDn)", "faint")]
        base = self._base
        segments = [Segment(text, base + _style(role)) for text, role in row if text]
        return Strip(segments).adjust_cell_length(width, base)

    @property
    def _base(self) -> Style:
        return self.rich_style

    def _same_size(self, before: list[Row]) -> bool:
        if not self.size.width:
            return False
        if self.styles.width and self.styles.width.is_auto:
            return self._rows == before
        return len(self._rows) == len(before)

    def _written(self, width: int) -> list[Row]:
        width = max(width, _NARROWEST)
        page = Page(width, self._glyphs)
        try:
            self._writer(page)
        except Exception as error:  # noqa: BLE001 (an error in one pane must not end the lesson)
            error_writer(error)(page)
        return [part for row in page.rows for part in _folded(row, width)]

    def _lay_out(self) -> None:
        if not (width := self.size.width):
            self.background.cancel()
            self._rows = []
        elif self._slow:
            self.background.run(lambda: self._written(width), self._set_rows)
        else:
            self._set_rows(self._written(width))

    def _set_rows(self, rows: list[Row] | Exception) -> None:
        assert isinstance(rows, list), rows
        before, self._rows = (self._rows, self._top), rows
        if self._anchor == "cursor":
            marked = [i for i, row in enumerate(rows) if any(r == "cursor" for _, r in row)] or [0]
            first, height = marked[0], self.size.height
            bottom = max(first + 3, min(marked[-1] + 2, first + height - 1))
            self._top = max(min(self._top, first - 2), bottom - height)
        elif self._anchor != "stay":
            self._top = len(rows) if self._anchor == "end" else 0
        self._top = max(min(self._top, len(rows) - self.size.height), 0)
        if (self._rows, self._top) != before:
            self.refresh()


class Divider(Pane):
    """A horizontal line across the screen."""

    def __init__(self, glyphs: GlyphSet) -> None:
        super().__init__(glyphs, classes="line")
        self.note("")

    def note(self, words: str) -> None:
        """Put some words in the line, or none."""

        def write(page: Page) -> None:
            line = f"── {words} " if words else ""
            page.rows.append([(page.plain(line.ljust(page.width, "─")), "faint")])

        self.show(write)
