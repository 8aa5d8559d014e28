"""A part's figures: in one frame, or in a large window with the graphs under the sketch."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from tutor.figures.model import Figure
from tutor.figures.sketch.model import Sketch
from tutor.tui.widgets.controls import Frame
from tutor.tui.widgets.figure_view import FigureView
from tutor.units.formatting import Display


class FigurePanes(Vertical):
    """`beside` is a frame that goes next to the graphs, in a large window."""

    DEFAULT_CSS = """
    FigurePanes {
        #upper, #graph-frame { padding: 0; }
        #lower { height: 1fr; }
        #lower > Frame { width: 1fr; }
    }
    """

    def __init__(self, beside: Frame) -> None:
        super().__init__(id="side")
        self.units = Display()
        self._main, self._graphs = FigureView(id="figure"), FigureView(id="graph")
        self._upper = Frame("Sketch", self._main, id="upper")
        self._graph_frame = Frame("Graph", self._graphs, id="graph-frame")
        self._lower = Horizontal(self._graph_frame, beside, id="lower")
        self._is_large = self._lower.display = False

    def compose(self) -> ComposeResult:
        yield self._upper
        yield self._lower

    @property
    def figures(self) -> list[Figure]:
        """The figures, each at the time that it is showing."""
        return [*self._main.figures, *self._graphs.figures]

    @property
    def index(self) -> int:
        """The index in `figures` of the one in the upper frame."""
        return self._main.index

    def set_large(self, is_large: bool) -> None:
        """Show the graphs apart from the sketch, or else one figure at a time."""
        if is_large != self._is_large:
            self._is_large = self._lower.display = is_large
            self.show(self.figures, self.units)

    def show(self, figures: Sequence[Figure], units: Display, turn_to: int | None = None) -> None:
        """Replace the figures. Each frame stays on its own, unless `turn_to` picks another."""
        self.units = units
        sketches: list[Figure] = [each for each in figures if isinstance(each, Sketch)]
        graphs = [each for each in figures if not isinstance(each, Sketch)]
        is_split = self._is_large and bool(sketches)
        groups = (sketches, graphs) if is_split else ([*sketches, *graphs], [])
        for view, group in zip((self._main, self._graphs), groups, strict=True):
            titles = [each.title for each in group]
            wanted = [view.figure.title] if view.figure else []
            if turn_to is not None:
                wanted.insert(0, figures[turn_to].title)
            view.show(group, units, next((titles.index(t) for t in wanted if t in titles), 0))
        is_all_sketches = bool(sketches) and (is_split or not graphs)
        self._upper.set_title("Sketch" if is_all_sketches else "Figures")
        self._upper.display = bool(figures)
        self._graph_frame.display = bool(self._graphs.figures)
