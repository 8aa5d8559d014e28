"""Figures at full size."""

from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.widget import Widget
from textual.widgets import Tab, Tabs

from tutor.figures.model import Figure
from tutor.tui import keys
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import Frame, plain
from tutor.tui.widgets.figure_view import FigureView
from tutor.units.formatting import Display


class FullFigureScreen(BaseScreen):
    """Has a tab for each figure. On closing, `then` is given them as they were left.

    Its second argument is the index of the one that was last on show.
    """

    DEFAULT_CSS = """
    FullFigureScreen Frame { padding: 0 1; }
    """
    AUTO_FOCUS = "Tabs"
    ACTIONS = (keys.FIGURE.worded(label="Close", title="Close the figure"),)
    BINDINGS: ClassVar[list[BindingType]] = [Binding("space", "app.perform('play')", show=False)]

    def __init__(
        self,
        session: Session,
        figures: Sequence[Figure],
        units: Display,
        index: int = 0,
        then: Callable[[list[Figure], int], object] = lambda figures, index: None,
    ) -> None:
        super().__init__(session)
        self._figures, self._units, self._index, self._then = list(figures), units, index, then
        self.view = FigureView(id="figure")

    def body(self) -> Iterator[Widget]:
        tabs = (
            Tab(plain(self, figure.title or "Figure"), id=f"figure-{number}")
            for number, figure in enumerate(self._figures)
        )
        row = Tabs(*tabs, active=f"figure-{self._index}")
        row.display = len(self._figures) > 1
        yield Frame("", row, self.view)

    def on_mount(self) -> None:
        self._show(self._index)

    def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        self._keep_time()
        self._show(int((event.tab.id or "").removeprefix("figure-")))

    def action_figure(self) -> None:
        self.leave()

    def closed(self) -> None:
        self._keep_time()
        self._then(self._figures, self._index)

    def _keep_time(self) -> None:
        if self.view.figure:
            self._figures[self._index] = self.view.figure

    def _show(self, index: int) -> None:
        self._index, count = index, len(self._figures)
        self.view.show([self._figures[index]], self._units)
        advice = "Left and Right show the others" if count > 1 else ""
        self.set_title(f"Figure {index + 1} of {count}", advice)
