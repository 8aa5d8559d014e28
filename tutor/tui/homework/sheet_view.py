"""How a sheet is laid out: its lines, its figures, and the names known so far."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import ClassVar

from textual.containers import Horizontal, Vertical
from textual.widget import Widget

from tutor.course.workbook import overview
from tutor.course.workbook.part import Part
from tutor.course.workbook.session import SheetSession
from tutor.figures.model import Figure
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.homework.figure_panes import FigurePanes
from tutor.tui.homework.lines_pane import Cursor, LinesPane, ShownSheet
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import Frame
from tutor.tui.widgets.page_view import PageView, Writer
from tutor.units.formatting import Display

_FIGURE_SIZE = (72, 20)
"""The smallest window that has room for a figure beside the lines."""
_LARGE_SIZE = (110, 32)
"""The smallest window that has room for the graphs, and for the names with their meanings."""
_FIGURE_KEYS = {
    key for action in (keys.FIGURE, keys.PLAY, keys.EARLIER, keys.LATER) for key in action.keys
}


class SheetView(BaseScreen):
    """Draws a `SheetSession`. `part` is the part on show: that of the line at the `cursor`."""

    DEFAULT_CSS = """
    SheetView {
        #columns { height: 1fr; }
        #problem { height: auto; }
        #statement { max-height: 30vh; scrollbar-gutter: auto; }
        #left { width: 7fr; }
        #side { width: 5fr; }
        LinesPane { height: 3fr; }
        #table-frame { height: 2fr; }
        #known-frame { height: auto; }
        #known { max-height: 25vh; }
        &.-tight #problem, &.-tight #known-frame { border: none; padding: 0 1; }
        &.-large #left { width: 4fr; max-width: 84; }
    }
    """
    AUTO_FOCUS = "#line"
    ACTIONS: ClassVar[tuple[keys.Action, ...]] = (keys.FIGURE,)

    def __init__(
        self, session: Session, sheet: SheetSession, buttons: Sequence[keys.Action]
    ) -> None:
        super().__init__(session)
        self.sheet = sheet
        self.cursor = Cursor()
        self.part: Part | None = None
        self.drawing = Background(self)
        self.lines = LinesPane(buttons)
        self.entry = self.lines.entry
        self._statement = PageView(id="statement", fitted=True)
        self._known, self._table = PageView(id="known", fitted=True), PageView(id="table")
        self._names = PageView(id="names")
        self._problem_frame = Frame("Problem", self._statement, id="problem")
        self._known_frame = Frame("Known so far", self._known, id="known-frame")
        self._table_frame = Frame("Known so far", self._table, id="table-frame")
        self._side = FigurePanes(Frame("Names that you may use", self._names))
        self._drawn: tuple[Part | None, set[str]] = (None, set())

    @property
    def position(self) -> int:
        """The index of the line at the cursor, which for a new last line is past the end."""
        return len(self.sheet.lines) if self.cursor.index is None else self.cursor.index

    def body(self) -> Iterator[Widget]:
        yield self._problem_frame
        left = Vertical(self.lines, self._table_frame, id="left")
        yield Horizontal(left, self._side, id="columns")
        yield self._known_frame

    def scrolled(self) -> Widget:
        return self.lines.scroller

    def can(self, action: str) -> bool:
        return bool(self._side.figures) if action == keys.FIGURE.name else super().can(action)

    def ready_for(self, key: str) -> bool:
        return super().ready_for(key) and not (key in _FIGURE_KEYS and self.drawing.busy)

    def on_resize(self) -> None:
        self._arrange()
        self.lines.reveal_entry()

    def action_figure(self) -> None:
        from tutor.tui.lesson.figure_screen import FullFigureScreen

        side = self._side

        def turn_to(figures: list[Figure], index: int) -> None:
            side.show(figures, side.units, index)

        self.app.push_screen(
            FullFigureScreen(self.session, side.figures, side.units, side.index, turn_to)
        )

    def titles(self) -> tuple[str, str]:
        """Return the two ends of the title bar."""
        units = "US units" if self.sheet.system == "us" else "SI units"
        return f"Homework: {self.sheet.title}", units

    def preface(self) -> Writer:
        """Return a writer of what goes above the lines."""
        return lambda page: None

    def advice(self) -> Writer:
        """Return a writer of what goes under a new last line."""
        return lambda page: None

    def redraw(self, in_view: int | None = None) -> None:
        """Bring everything up to date, and the line at `in_view` or else the cursor into view."""
        part = self.part = self.sheet.part_at(self.position)
        self.set_title(*self.titles())
        statement = overview.statement_of(part)
        self._problem_frame.display = bool(statement)
        self._statement.show(lambda page: page.say(statement), "stay")
        if part:
            # A problem's statement holds its givens.
            self._known.show(lambda page: overview.write_known(page, part, 2, not statement))
            self._table.show(lambda page: overview.write_known_table(page, part))
            self._names.show(lambda page: overview.write_names(page, part), "stay")
        self._arrange()
        self.show_lines(in_view)
        self._draw_figures()
        self.refresh_actions()

    def show_lines(self, in_view: int | None = None) -> None:
        """Show the lines, with the input line at the cursor."""
        sheet, lines = self.sheet, list(self.sheet.lines)
        last_lines = {line.part: index for index, line in enumerate(lines) if line.verdict}
        endings: dict[int, Writer] = {}
        for problem in sheet.record.parts:
            if problem.outcome.reached:
                texts = overview.closing_of(problem.part), overview.standing_of(problem.attempt)
                endings[last_lines[problem.part]] = partial(_write_ending, *texts)
        advice = self.advice() if self.cursor.index is None else lambda page: None
        shown = ShownSheet(lines, sheet.fixed, endings, self.preface(), advice)
        self.lines.show(shown, self.cursor, in_view)

    def _draw_figures(self) -> None:
        part = self.part
        state = (part, part.found if part else set())
        if state == self._drawn:
            return
        self._drawn = state
        units = part.solution.display if part else Display()

        def take(figures: Sequence[Figure] | Exception) -> None:
            if isinstance(figures, Exception):
                self.tell_error(figures)
                figures = ()
            self._side.show(figures, units)
            self._arrange()
            self.refresh_actions()

        self.drawing.run(overview.figures_of(part), take)

    def _arrange(self) -> None:
        width, height = self.app.size
        is_large = width >= _LARGE_SIZE[0] and height >= _LARGE_SIZE[1]
        has_room = width >= _FIGURE_SIZE[0] and height >= _FIGURE_SIZE[1]
        has_part = self.part is not None
        self.set_class(is_large, "-large")
        is_crowded = self._problem_frame.display or not has_room
        self.set_class(is_crowded and height < _LARGE_SIZE[1], "-tight")
        self._side.set_large(is_large)
        self._side.display = has_part and (is_large or (has_room and bool(self._side.figures)))
        self._table_frame.display = has_part and is_large
        self._known_frame.display = has_part and not is_large


def _write_ending(closing: str, standing: str, page: Page) -> None:
    page.gap()
    page.say(closing, lead=("Finished: ", "good"), hang=2)
    page.say(standing, "strong")
    page.gap()
