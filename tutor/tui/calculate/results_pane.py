"""A calculation's results with its sketch, and its working, graphs, tables and files as tabs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from textual.app import ComposeResult
from textual.containers import Container, Vertical
from textual.widget import Widget
from textual.widgets import TabbedContent, TabPane

from tutor.calculator.report import Report
from tutor.calculator.tables import Table
from tutor.figures.model import Figure
from tutor.figures.page import Page
from tutor.files.source import Source
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.background import Background
from tutor.tui.calculate.tables_view import TablesView
from tutor.tui.screen import screen_of
from tutor.tui.widgets.figure_view import FigureView
from tutor.tui.widgets.page_view import PageView, Writer, error_writer
from tutor.units.text import sentence

T = TypeVar("T")

_TABS = ("Results", "Working", "Graph", "Table", "File")
_FIGURE_KEYS = {key for a in (keys.FIGURE, keys.PLAY, keys.EARLIER, keys.LATER) for key in a.keys}


class ResultsPane(ActionProvider, Vertical):
    """Only the tab on show is worked out, and that off the UI thread."""

    DEFAULT_CSS = """
    ResultsPane {
        TabbedContent, ContentSwitcher, TabPane { height: 1fr; }
        TabbedContent.-empty { height: 1; }
        TabbedContent.-empty > ContentSwitcher { display: none; }
        Tabs Tab { padding: 0 2 0 0; }
        #message { margin-top: 1; }
        #answer { height: 1fr; layout: vertical; }
        #sketch { height: 1fr; min-height: 8; }
        #output { height: 1fr; }
    }
    """
    ACTIONS = (
        keys.FIGURE,
        *(
            keys.Action(
                f"show_{tab.lower()}_tab", f"Show the {tab.lower()}", f"Open the {tab} tab."
            )
            for tab in _TABS
        ),
    )

    def __init__(self) -> None:
        super().__init__()
        self.making = Background(self)
        self.report: Report | None = None
        self.output = PageView(id="output", slow=True)
        self.sketch, self.graphs = FigureView(id="sketch"), FigureView(id="graph")
        self.tables = TablesView()
        self._working = PageView(id="working", slow=True)
        self._files = PageView(id="files", slow=True)
        self._message = PageView(id="message")
        self._tabs = TabbedContent()
        self._up_to_date: set[str] = set()

    def compose(self) -> ComposeResult:
        answer = Container(self.output, self.sketch, id="answer")
        contents = (answer, self._working, self.graphs, self.tables, self._files)
        with self._tabs:
            for title, content in zip(_TABS, contents, strict=True):
                yield TabPane(title, content, id=f"{title.lower()}-tab")
        yield self._message

    def on_mount(self) -> None:
        self._show_in_place_of_tab(None)

    @property
    def tab(self) -> str:
        """The name of the tab on show."""
        return self._tabs.active.removesuffix("-tab")

    def scrolled(self) -> Widget | None:
        """The text that is on show."""
        if self._message.display:
            return self._message
        return {"results": self.output, "working": self._working, "file": self._files}.get(self.tab)

    def show_message(self, writer: Writer) -> None:
        """Show why there are no results, whichever tab is open."""
        self.report = None
        self.making.cancel()
        self._show_in_place_of_tab(writer)

    def show_report(self, report: Report) -> None:
        """Show a report."""
        self.report, self._up_to_date = report, set()
        self._fill_tab()

    def offer_file_tab(self, has_file: bool) -> None:
        """Show the tab File, or hide it."""
        if has_file != self._tabs.get_tab("file-tab").display:
            (self._tabs.show_tab if has_file else self._tabs.hide_tab)("file-tab")

    def ready_for(self, key: str) -> bool:
        return not (key in _FIGURE_KEYS and self.making.busy)

    def can(self, action: str) -> bool:
        if action == keys.FIGURE.name:
            return self.report is not None
        return action != "show_file_tab" or self._tabs.get_tab("file-tab").display

    def on_tabbed_content_tab_activated(self) -> None:
        self._fill_tab()

    def action_figure(self) -> None:
        from tutor.tui.lesson.figure_screen import FullFigureScreen

        report, screen = self.report, screen_of(self)
        assert report

        def enlarge(figures: Sequence[Figure]) -> None:
            graph = self.graphs.index + bool(report.outcome.sketch) if self.tab == "graph" else 0
            if figures:
                index = min(graph, len(figures) - 1)
                self.app.push_screen(
                    FullFigureScreen(screen.session, figures, report.display, index)
                )
            else:
                screen.tell("With these inputs there is no figure.")

        screen.load(report.outcome.pictures, enlarge)

    def action_show_results_tab(self) -> None:
        self._tabs.active = "results-tab"

    def action_show_working_tab(self) -> None:
        self._tabs.active = "working-tab"

    def action_show_graph_tab(self) -> None:
        self._tabs.active = "graph-tab"

    def action_show_table_tab(self) -> None:
        self._tabs.active = "table-tab"

    def action_show_file_tab(self) -> None:
        self._tabs.active = "file-tab"

    def _show_in_place_of_tab(self, writer: Writer | None) -> None:
        self._message.display = writer is not None
        self._tabs.set_class(writer is not None, "-empty")
        if writer:
            self._message.show(writer)

    def _fill_tab(self) -> None:
        report, tab = self.report, self.tab
        if report is None:
            return
        self.making.cancel()
        self._show_in_place_of_tab(None)
        if tab in self._up_to_date:
            return
        if tab == "results":
            self.output.show(partial(_write_results, report), "stay")
            self.making.run(partial(_first_picture, report), self._show_sketch)
        elif tab == "graph":
            self._make(report.outcome.figures, self._show_graphs)
        elif tab == "table":
            self._make(partial(_tables, report), self._show_tables)
        else:
            view = self._working if tab == "working" else self._files
            view.show(report.write_working if tab == "working" else partial(_write_files, report))
            self._up_to_date.add(tab)

    def _make(self, work: Callable[[], T], show: Callable[[T, Report], None]) -> None:
        report = self.report
        assert report

        def take(made: T | Exception) -> None:
            self._show_in_place_of_tab(error_writer(made) if isinstance(made, Exception) else None)
            if not isinstance(made, Exception):
                show(made, report)
            screen_of(self).refresh_actions()

        def wait() -> None:
            self._show_in_place_of_tab(lambda page: page.say("Working...", "faint"))

        self.making.run(work, take, if_slow=wait)

    def _show_sketch(self, figures: Sequence[Figure] | Exception) -> None:
        assert self.report
        self.sketch.show(() if isinstance(figures, Exception) else figures, self.report.display)
        self.sketch.display = bool(self.sketch.figures)
        self._up_to_date.add("results")
        if isinstance(figures, Exception):
            screen_of(self).tell_error(figures)
        screen_of(self).refresh_actions()

    def _show_graphs(self, figures: Sequence[Figure], report: Report) -> None:
        if not figures:
            self._show_in_place_of_tab(lambda page: page.say("There is no graph of this.", "faint"))
            return
        self.graphs.show(figures, report.display, min(self.graphs.index, len(figures) - 1))
        self._up_to_date.add("graph")

    def _show_tables(self, tables: Sequence[Table], report: Report) -> None:
        self.tables.show(tables, report.display)
        self._up_to_date.add("table")


def _first_picture(report: Report) -> Sequence[Figure]:
    """Return the sketch or, if there is none, the first graph."""
    outcome = report.outcome
    return [outcome.sketch()] if outcome.sketch else outcome.figures()[:1]


def _tables(report: Report) -> Sequence[Table]:
    return report.outcome.tables() or [report.main_table()]


def _write_results(report: Report, page: Page) -> None:
    """Write any warnings straight after the answer, so that they are seen without scrolling."""
    if not report.warnings:
        report.write_answer(page)
    else:
        outcome, shown = report.outcome, report.shown()
        answer = [each for each in shown if each.name in outcome.answer] or shown[:1]
        page.pairs([(each.label, report.format_result(each), "strong") for each in answer])
        for warning in report.warnings:
            page.say(warning, lead=("Warning: ", "fair"), hang=2)
        page.gap()
        names = [each.name for each in answer]
        rest = replace(outcome, hidden=[*outcome.hidden, *names], answer=names)
        replace(report, outcome=rest).write_answer(page, warnings=False)
    report.write_inputs(page)


def _write_files(report: Report, page: Page) -> None:
    from tutor.calculator.forms.file_preview import write_preview

    for clause in report.understood:
        page.say(sentence(clause), lead=("Read as: ", "hint"), hang=2)
    for item, value in report.inputs():
        if isinstance(value, Source):
            page.gap()
            page.say(f"{item.label}: {value.name}", "hint")
            write_preview(page, value)
