"""The sketch, the graphs, the hand table and the notes: as tabs, or together in a large window."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, cast, get_args

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Tab, Tabs

from tutor.figures.model import Figure
from tutor.figures.sketch.model import Sketch
from tutor.tui.lesson.hand_table import FilledTable
from tutor.tui.widgets.controls import Frame
from tutor.tui.widgets.figure_view import FigureView
from tutor.tui.widgets.page_view import PageView, Writer
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.tui.lesson.table_view import HandTableView

Panel = Literal["sketch", "graph", "table", "notes"]
PANELS: tuple[Panel, ...] = get_args(Panel)


class SidePane(Vertical):
    """Shows the panels that have something in them. `panel` is the one whose tab is chosen.

    In a large window that has a graph or a table to show, the notes move out to `annex`.
    """

    DEFAULT_CSS = """
    SidePane {
        Tabs:blur Tab.-active { background: transparent; }
        #graph-frame { width: 4fr; }
        #table-frame, #notes-frame { width: 3fr; }
        #sketch-frame { height: 4fr; }
        #lower { height: 5fr; }
        #sketch-frame, #graph-frame, #table-frame { padding: 0; }
        &.-tabbed Frame, &.-tabbed Frame:focus-within { border: none; }
        &.-tabbed #table-frame { padding-top: 1; }
    }
    """

    def __init__(self, annex: Frame) -> None:
        super().__init__()
        self.panel: Panel = "sketch"
        self.sketch, self.graph = FigureView(id="sketch"), FigureView(id="graph")
        self._notes = PageView(id="notes", slow=True)
        self._annex, self._annexed_notes = annex, PageView(id="annexed-notes", slow=True)
        self._table: HandTableView | None = None
        self._tabs = Tabs(*(Tab(name.title(), id=f"{name}-tab") for name in PANELS))
        self._frames: dict[Panel, Frame] = {
            "sketch": Frame("Sketch", self.sketch, id="sketch-frame"),
            "graph": Frame("Graph", self.graph, id="graph-frame"),
            "table": Frame("Table", id="table-frame"),
            "notes": Frame("Notes", self._notes, id="notes-frame"),
        }
        self._lower = Horizontal(*(self._frames[name] for name in PANELS[1:]), id="lower")
        self._filled: dict[Panel, bool] = dict.fromkeys(PANELS, False) | {"sketch": True}

    def compose(self) -> ComposeResult:
        yield self._tabs
        yield self._frames["sketch"]
        yield self._lower

    def on_mount(self) -> None:
        self._annex.mount(self._annexed_notes)

    @property
    def figures(self) -> list[Figure]:
        """The sketches and then the graphs, each at the time that it is showing."""
        return [*self.sketch.figures, *self.graph.figures]

    @property
    def figure_index(self) -> int:
        """The index in `figures` of the one that was last turned to."""
        if self.panel == "graph" and self.graph.figures:
            return len(self.sketch.figures) + self.graph.index
        return self.sketch.index

    @property
    def tabbed(self) -> bool:
        """Whether one panel is shown at a time."""
        return self.has_class("-tabbed")

    def set_tabbed(self, tabbed: bool) -> None:
        """Show one panel at a time, or else all of them."""
        self.set_class(tabbed, "-tabbed")
        self._arrange()

    def show_figures(self, figures: Sequence[Figure], units: Display, turn_to: int | None) -> None:
        """Replace the figures, and turn to the one at an index if one is given."""
        wanted = None if turn_to is None else figures[turn_to]
        views: dict[Panel, FigureView] = {"sketch": self.sketch, "graph": self.graph}
        for name, view in views.items():
            own = [each for each in figures if isinstance(each, Sketch) == (name == "sketch")]
            titles = [each.title for each in own]
            kept = view.figure.title if view.figure else None
            index = titles.index(kept) if kept in titles else 0
            for number, figure in enumerate(own):
                if figure is wanted:
                    index, self.panel = number, name
            view.show(own, units, index)
            self._filled[name] = bool(own)
        self._arrange()

    def show_table(self, filled: FilledTable | None) -> None:
        """Replace the hand table."""
        if filled:
            if not self._table:
                from tutor.tui.lesson.table_view import HandTableView

                self._table = HandTableView()
                self._frames["table"].mount(self._table)
            self._table.show(filled)
        self._filled["table"] = bool(filled)
        self._arrange()

    def echo(self, typed: str) -> None:
        """Show what is being typed in the open cell of the table."""
        if self._table:
            self._table.echo(typed)

    def show_notes(self, writer: Writer) -> None:
        """Replace the notes."""
        self._notes.show(writer)
        self._annexed_notes.show(writer)
        self._filled["notes"] = True
        self._arrange()

    def turn_to(self, panel: Panel) -> None:
        """Choose a panel's tab."""
        self.panel = panel
        self._arrange()

    def turn_on(self) -> None:
        """Choose the next tab."""
        self._tabs.action_next_tab()

    def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        self.turn_to(cast(Panel, self._tabs.active.removesuffix("-tab")))

    def _arrange(self) -> None:
        tabbed = self.tabbed
        filled = [name for name in PANELS if self._filled[name]]
        if filled and self.panel not in filled:
            self.panel = filled[0]
        shown = [name for name in filled if name == self.panel or not tabbed]
        self._annex.display = "notes" in shown and ("graph" in shown or "table" in shown)
        if self._annex.display:
            shown.remove("notes")
        for name, frame in self._frames.items():
            frame.display = name in shown
            self._tabs.query_one(f"#{name}-tab").display = name in filled
        self._tabs.display = tabbed
        self._tabs.active = f"{self.panel}-tab"
        self._lower.display = any(name != "sketch" for name in shown)
