"""The marked lines of a sheet in one flow, with the input line in the place that it will fill."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal, Vertical, VerticalScroll
from textual.events import Click
from textual.geometry import Region
from textual.message import Message
from textual.widgets import Static

from tutor.course.workbook import rendering
from tutor.course.workbook.workbook import MarkedLine
from tutor.figures.capabilities import Row
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame, plain
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.page_view import PageView, Writer

_MAX_CACHED = 5000
_ROWS_IN_VIEW = 5
"""How many rows are brought into view with a line: one above it, itself and its feedback."""

KEYS_ON_AN_EMPTY_LINE = ("?", "<", ">")
"""These are keys on an empty line, as they are in a lesson. Anywhere else they are text."""


@dataclass(frozen=True)
class Cursor:
    """The input line is on the line at `index`, or above it. With no index, it is at the end."""

    index: int | None = None
    is_inserting: bool = False


@dataclass(frozen=True)
class ShownSheet:
    """Lines to show. `after` has what goes below the line at an index; `fixed` lines have no mark.

    `preface` goes above all of the lines, and `advice` below the input line.
    """

    lines: Sequence[MarkedLine] = ()
    fixed: int = 0
    after: Mapping[int, Writer] = field(default_factory=dict)
    preface: Writer = lambda page: None
    advice: Writer = lambda page: None


class LineField(Field):
    """The input line. Up and Down go to another line, and do not scroll the pane that it is in."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "screen.choose(-1)", show=False),
        Binding("down", "screen.choose(1)", show=False),
    ]

    @dataclass
    class LinesPasted(Message):
        """Several lines were pasted. `text` has them amid what was typed already."""

        text: str

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return character in KEYS_ON_AN_EMPTY_LINE and bool(self.value)

    def paste(self, text: str) -> None:
        if len(text.strip().splitlines()) > 1:
            start, end = sorted(self.selection)
            self.post_message(self.LinesPasted(self.value[:start] + text + self.value[end:]))
        else:
            self.write(" ".join(text.split()))


class LinesView(PageView):
    """A run of lines, which knows the line that each of its rows belongs to."""

    @dataclass
    class Clicked(Message):
        """A line, or its feedback, has been clicked."""

        index: int

    def __init__(self) -> None:
        super().__init__(fitted=True)
        self.line_of_row: dict[int, int] = {}

    def on_click(self, event: Click) -> None:
        event.stop()
        if event.y in self.line_of_row and not self.screen.get_selected_text():
            self.post_message(self.Clicked(self.line_of_row[event.y]))


class LinesPane(Container):
    """A frame of lines. It has a button on its bottom border for each of some `actions`."""

    DEFAULT_CSS = """
    LinesPane {
        layers: frame buttons;
        & > Frame { layer: frame; }
        & > ButtonRow { layer: buttons; dock: bottom; width: auto; offset-x: 2; }
        #lines { scrollbar-gutter: stable; }
        #flow { height: auto; min-height: 100%; }
        LinesView { scrollbar-gutter: auto; overflow: hidden hidden; }
        #entry { height: 1; }
        #prompt { width: auto; color: $primary; text-style: bold; }
    }
    """

    class EndClicked(Message):
        """The empty space below the lines has been clicked."""

    def __init__(self, actions: Sequence[keys.Action]) -> None:
        super().__init__()
        self.entry = LineField(id="line")
        self._above, self._below = LinesView(), LinesView()
        self._prompt = Static(id="prompt")
        self._entry_row = Horizontal(self._prompt, self.entry, id="entry")
        self._flow = Vertical(self._above, self._entry_row, self._below, id="flow")
        self.scroller = VerticalScroll(self._flow, id="lines", can_focus=False)
        self.frame = Frame("Your working", self.scroller)
        self._buttons = [ActionButton(action) for action in actions]
        for button in self._buttons:
            button.can_focus = False  # so that a click leaves the cursor in the input line
            button.styles.line_pad = 0
        self._cached: dict[tuple[object, ...], list[Row]] = {}
        self._is_at_end = False

    def compose(self) -> ComposeResult:
        yield self.frame
        yield ButtonRow(*self._buttons)

    def on_click(self, event: Click) -> None:
        if event.widget is self._flow:
            self.post_message(self.EndClicked())

    def show(self, sheet: ShownSheet, cursor: Cursor, in_view: int | None = None) -> None:
        """Show a sheet, and bring into view the line at `in_view` or else the input line."""
        count = len(sheet.lines)
        position = count if cursor.index is None else cursor.index
        is_editing = cursor.index is not None and not cursor.is_inserting
        digits = len(str(count + 1))

        def above(page: Page) -> None:
            sheet.preface(page)
            self._above.line_of_row = self._write(page, sheet, range(position), digits)

        def below(page: Page) -> None:
            if is_editing:
                rendering.write_mark(page, sheet.lines[position], digits + 4)
            later = range(position + 1 if is_editing else position, count)
            self._below.line_of_row = self._write(page, sheet, later, digits)
            sheet.advice(page)

        self._above.show(above)
        self._below.show(below)
        number = "+" if cursor.is_inserting else str(position + 1)
        self._prompt.update(f"{number:>{digits}}> ")
        self._is_at_end = cursor.index is None and not self._below.rows
        if in_view is None:
            self.reveal_entry()
        else:
            self.scroller.anchor(False)
            self.call_after_refresh(self._scroll_to_line, in_view)

    def reveal_entry(self) -> None:
        """Bring the input line into view."""
        self.scroller.anchor(self._is_at_end)
        if not self._is_at_end:
            self.call_after_refresh(lambda: self._scroll_to_row(len(self._above.rows)))

    def ask(self, placeholder: str) -> None:
        """Set the words in the empty input line."""
        self.entry.placeholder = plain(self, placeholder).plain

    def show_buttons(self, labels: Mapping[str, str]) -> None:
        """Show the buttons of some actions, with these labels. The first is the primary one."""
        for button in self._buttons:
            label = labels.get(button.id or "", "")
            button.display = bool(label)
            button.set_label(label)
            button.styles.width = len(button.label)
            button.set_class(button.id == next(iter(labels), ""), "primary")

    def _scroll_to_line(self, index: int) -> None:
        rows = [row for row, line in self._above.line_of_row.items() if line == index]
        self._scroll_to_row(min(rows, default=len(self._above.rows)))

    def _scroll_to_row(self, row: int) -> None:
        region = Region(0, max(row - 1, 0), 1, min(_ROWS_IN_VIEW, self.scroller.size.height))
        self.scroller.scroll_to_region(region, animate=False, immediate=True)

    def _write(self, page: Page, sheet: ShownSheet, indices: range, digits: int) -> dict[int, int]:
        """Write some of the lines, and return the index of the line that each row belongs to."""
        line_of_row: dict[int, int] = {}
        for index in indices:
            line, first = sheet.lines[index], len(page.rows)
            if index < sheet.fixed:
                line = MarkedLine(line.number, line.text)
            page.rows += self._rows_of(line, digits, page)
            if index >= sheet.fixed:
                line_of_row.update(dict.fromkeys(range(first, len(page.rows)), index))
            if index in sheet.after:
                sheet.after[index](page)
        return line_of_row

    def _rows_of(self, line: MarkedLine, digits: int, page: Page) -> list[Row]:
        """Wrapping every line again at each key would be slow on a long sheet."""
        key = (page.width, digits, line.number, line.text, line.verdict, line.feedback)
        if key not in self._cached:
            if len(self._cached) > _MAX_CACHED:
                self._cached.clear()
            own = Page(page.width, page.glyphs)
            rendering.write_compact_line(own, line, digits)
            self._cached[key] = own.rows
        return self._cached[key]
