"""A widget that shows a `Page`, laid out afresh for its width. Its text is never markup."""

from collections.abc import Callable
from functools import cache
from math import ceil
from typing import Literal

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.selection import Selection
from textual.strip import Strip

from tutor.errors import InputError, NoAnswer
from tutor.figures.capabilities import Row
from tutor.figures.page import Page, style_of
from tutor.tui.background import Background
from tutor.tui.session import session_of
from tutor.units.text import sentence

Writer = Callable[[Page], object]
Anchor = Literal["top", "end", "cursor", "stay"]
"""What to bring into view: `cursor` is the rows that have that role."""

_NARROWEST = 12
"""A narrower pane crops its text, which could not be read there in any case."""


@cache
def role_style(role: str) -> Style:
    """Return the style of one of a page's roles. The theme decides what its colours look like."""
    return Style.parse(style_of(role) or "none")


def styled(row: Row) -> Text:
    """Return a row of spans as text for a table's cell, a tree's label or an option."""
    return Text.assemble(*((text, role_style(role)) for text, role in row), no_wrap=True, end="")


def progress_bar(fraction: float, width: int) -> Row:
    """Return a bar that is empty only at 0, and full only at 1."""
    filled = min(ceil(fraction * width), width if fraction >= 1 else width - 1)
    return [("■" * filled, "good"), ("·" * (width - filled), "faint")]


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


class PageView(ScrollView):
    """Shows a page, which can be scrolled and selected. It takes the focus only if it overflows.

    If `fitted`, it is as tall as its text. If `slow`, the page is written off the UI thread.
    """

    DEFAULT_CSS = """
    PageView {
        height: 1fr;
        overflow: hidden auto;
        scrollbar-gutter: stable;
        scrollbar-size-horizontal: 0;
        &.-fitted { height: auto; }
    }
    """
    ALLOW_SELECT = True
    can_focus = True

    def __init__(
        self,
        writer: Writer = lambda page: None,
        *,
        id: str | None = None,
        classes: str = "",
        fitted: bool = False,
        slow: bool = False,
    ) -> None:
        super().__init__(id=id, classes=f"{classes} -fitted" if fitted else classes)
        self.background = Background(self)
        self.rows: list[Row] = []
        self._writer, self._fitted, self._slow = writer, fitted, slow
        self._wanted: Anchor = "top"
        self._written_for = Size(0, 0)

    @property
    def text(self) -> str:
        """All of the page, as plain text."""
        return "\n".join("".join(text for text, _ in row).rstrip() for row in self.rows)

    def show(self, writer: Writer, anchor: Anchor = "top") -> None:
        """Replace the contents. The writer is called again whenever the size changes."""
        self._writer, self._wanted = writer, anchor
        if self._fitted and not self.size.width:
            self.refresh(layout=True)
        self._lay_out()

    def clear(self) -> None:
        """Show nothing."""
        self.show(lambda page: None)

    def allow_focus(self) -> bool:
        return self.can_focus and self.max_scroll_y > 0

    def on_resize(self) -> None:
        if self._room != self._written_for:
            if self._wanted == "top" and self.rows:
                self._wanted = "stay"
            self._lay_out()

    def watch_show_vertical_scrollbar(self) -> None:
        self.call_later(self.on_resize)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        width -= self.scrollbar_size_vertical
        if self._slow or (width and width == self._written_for.width):
            return len(self.rows)
        rows = self._written(self._new_page(width), self._writer)
        if not self._written_for.width:  # so that its first frame is not blank
            self.rows = rows
        return len(rows)

    def get_selection(self, selection: Selection) -> tuple[str, str]:
        return selection.extract(self.text), "\n"

    def selection_updated(self, selection: Selection | None) -> None:
        self.refresh()

    def render_line(self, y: int) -> Strip:
        index, base = self.scroll_offset.y + y, self.rich_style
        row = self.rows[index] if index < len(self.rows) else []
        segments = [Segment(text, base + role_style(role)) for text, role in row if text]
        if self.text_selection and (span := self.text_selection.get_span(index)):
            line = Text.assemble(*((each.text, each.style or "") for each in segments))
            line.stylize(Style(reverse=True), span[0], len(line) if span[1] < 0 else span[1])
            segments = list(line.render(self.app.console))
        return Strip(segments).adjust_cell_length(self.size.width, base).apply_offsets(0, index)

    @property
    def _room(self) -> Size:
        return self.scrollable_content_region.size if self.is_attached else Size(0, 0)

    def _new_page(self, width: int) -> Page:
        session = session_of(self)
        return Page(max(width, _NARROWEST), session.glyphs, colour=session.colour)

    @staticmethod
    def _written(page: Page, writer: Writer) -> list[Row]:
        try:
            writer(page)
        except Exception as error:  # noqa: BLE001 (an error in one pane must not end the lesson)
            error_writer(error)(page)
        return [part for row in page.rows for part in _folded(row, page.width)]

    def _lay_out(self) -> None:
        self._written_for = self._room
        if not self._written_for.width:
            self.background.cancel()
            return
        page, writer = self._new_page(self._written_for.width), self._writer
        if self._slow:
            self.background.run(lambda: self._written(page, writer), self._set_rows)
        else:
            self._set_rows(self._written(page, writer))

    def _set_rows(self, rows: list[Row] | Exception) -> None:
        assert isinstance(rows, list), rows
        before, self.rows = self.rows, rows
        if rows != before:
            self.refresh(layout=self._fitted and len(rows) != len(before))
        self.virtual_size = Size(0, len(rows))
        top, height = self.scroll_offset.y, self.size.height
        if self._wanted == "cursor":
            marked = [i for i, row in enumerate(rows) if any(r == "cursor" for _, r in row)] or [0]
            bottom = min(marked[-1] + 2, marked[0] + height)
            top = max(min(top, marked[0] - 1), bottom - height)
        elif self._wanted != "stay":
            top = len(rows) if self._wanted == "end" else 0
        self.scroll_to(y=max(top, 0), animate=False, force=True, immediate=True)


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
