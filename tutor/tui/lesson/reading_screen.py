"""A page to read, such as a worked solution."""

from collections.abc import Iterator
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.widget import Widget

from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import Frame
from tutor.tui.widgets.page_view import PageView, Writer


class ReadingScreen(BaseScreen):
    """Shows a page in a column that is narrow enough to read. `heading` is on its frame."""

    DEFAULT_CSS = """
    ReadingScreen > #sheet { width: 100%; align-horizontal: center; height: 1fr; }
    ReadingScreen Frame { max-width: 104; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "scroll_rows(-1)", show=False),
        Binding("down", "scroll_rows(1)", show=False),
    ]

    def __init__(self, session: Session, title: str, heading: str, writer: Writer) -> None:
        super().__init__(session)
        self._title, self._heading = title, heading
        self._text = PageView(writer, id="text", slow=True)

    def body(self) -> Iterator[Widget]:
        yield Container(Frame(self._heading, self._text), id="sheet")

    def scrolled(self) -> Widget:
        return self._text

    def on_mount(self) -> None:
        self.set_title(self._title)

    def action_scroll_rows(self, rows: int) -> None:
        self._text.scroll_relative(y=rows, animate=False)
