"""How a sheet is laid out: its lines, the figure, the names known so far, and the input line."""

from collections.abc import Iterator, Sequence
from functools import partial

from textual.containers import Horizontal, Vertical
from textual.widget import Widget

from tutor.course.workbook import overview
from tutor.course.workbook.part import Part
from tutor.course.workbook.session import SheetSession
from tutor.figures.page import Page
from tutor.tui.screens.figure import IllustratedScreen
from tutor.tui.session import Session
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.pane import Divider, Pane, Writer
from tutor.tui.widgets.sheet_pane import SheetPane
from tutor.units.formatting import Display

_FIGURE_SIZE = (72, 20)
"""The smallest screen that has room for the figure beside the lines."""
_TABLE_SIZE = (110, 32)
"""The smallest screen that has room for the names with their meanings, under the figure."""


class SheetView(IllustratedScreen):
    """Draws a `SheetSession`. `chosen` is the index of the earlier line at the cursor, if any."""

    def __init__(self, session: Session, sheet: SheetSession) -> None:
        super().__init__(session)
        self.sheet = sheet
        self.chosen: int | None = None
        self.is_inserting = False
        self.entry = Field()
        self._statement = Pane(session.glyphs, "statement", "fitted")
        self._top_divider = Divider(session.glyphs)
        self._lines = SheetPane(session.glyphs)
        self._table = Pane(session.glyphs, "table")
        self._side = Vertical(self.figure, self._table, id="side")
        self._known = Pane(session.glyphs, "known", "fitted")
        self._message = Pane(session.glyphs, "notice", "fitted")
        self._prompt = Pane(session.glyphs, "prompt", "fitted")
        self._part: Part | None = None
        self._drawn: tuple[Part | None, set[str]] = (None, set())

    @property
    def position(self) -> int:
        """The index of the line at the cursor, which for a new last line is past the end."""
        return len(self.sheet.lines) if self.chosen is None else self.chosen

    @property
    def part(self) -> Part | None:
        """The part that is on show: that of the line at the cursor."""
        return self._part

    def body(self) -> Iterator[Widget]:
        yield self._statement
        yield self._top_divider
        yield Horizontal(self._lines, self._side, id="work")
        yield Divider(self.session.glyphs)
        yield self._known
        yield self._message
        yield Horizontal(self._prompt, self.entry, classes="line")

    def scrolled(self) -> Sequence[Pane]:
        return self._lines, self._statement, self._known, self._table

    def on_resize(self) -> None:
        self._arrange()

    def refresh_keys(self) -> None:
        """This is also how the figure's pane says that its figures have changed."""
        self._arrange()
        super().refresh_keys()

    def titles(self) -> tuple[str, str]:
        """Return the two ends of the title bar."""
        units = "US units" if self.sheet.system == "us" else "SI units"
        return f"Homework: {self.sheet.title}", units

    def divider_note(self) -> str:
        """Return the words in the line under a problem's statement."""
        return ""

    def write_empty(self, page: Page) -> None:
        """Write what a sheet shows until the student has written a line."""
        page.gap()
        page.say(
            "Write your own working here, a line at a time and in any order. Each line is checked "
            "as you enter it, and saved. For example:"
        )
        page.gap()
        overview.write_example(page)
        page.gap()
        page.say(
            "The first line is a calculation as on the command line. If you would rather choose "
            "one and fill in a form, press Ctrl+K. You can also paste many lines at once."
        )

    def tell(self, words: str, role: str = "hint") -> None:
        """Show a message above the input line, or none."""
        self.show_message(lambda page: page.say(words, role) if words else None)

    def show_message(self, writer: Writer) -> None:
        """Show whatever a writer writes, above the input line."""
        self._message.show(writer)

    def redraw(self, in_view: int | None = None) -> None:
        """Bring everything up to date, with the chosen line, `in_view` or else the end in view."""
        sheet = self.sheet
        part = self._part = sheet.part_at(self.position)
        self.set_title(*self.titles())
        self._show_lines(in_view if self.chosen is None else self.chosen)
        statement = overview.statement_of(part)
        self._statement.display = self._top_divider.display = bool(statement)
        self._statement.show(lambda page: page.say(statement), "stay")
        self._top_divider.note(self.divider_note())
        if part:
            # A problem's statement holds its givens.
            self._known.show(lambda page: overview.write_known(page, part, 2, not statement))
            self._table.show(lambda page: overview.write_known_table(page, part))
        self.show_prompt()
        self._show_figures()
        self.refresh_keys()

    def show_prompt(self) -> None:
        """Say which line is being written."""
        prompt = "> "
        if self.chosen is not None:
            prompt = f"{'Above' if self.is_inserting else 'Edit'} line {self.chosen + 1}: "
        self._prompt.show(lambda page: page.rows.append([(prompt, "hint")]))
        placeholder = "a value, a formula or an equation, then Enter"
        if self._part is None:
            placeholder = "a calculation, such as jump -Q 20 -b 5 -y 0.6, then Enter"
        self.entry.placeholder = placeholder

    def _show_lines(self, in_view: int | None) -> None:
        sheet, lines = self.sheet, list(self.sheet.lines)
        if not lines:
            self._lines.show(self.write_empty)
            return
        after: dict[int, Writer] = {}
        if len(lines) == sheet.fixed:
            after[sheet.fixed - 1] = self.write_empty
        last_lines = {line.part: index for index, line in enumerate(lines) if line.verdict}
        for problem in sheet.record.parts:
            if problem.outcome.reached:
                texts = overview.closing_of(problem.part), overview.standing_of(problem.attempt)
                after[last_lines[problem.part]] = partial(_write_ending, *texts)
        cursor = ""
        if self.chosen is not None:
            cursor = "above" if self.is_inserting else "on"
        self._lines.show_lines(lines, after, fixed=sheet.fixed, in_view=in_view, cursor=cursor)

    def _show_figures(self) -> None:
        part = self._part
        state = (part, part.found if part else set())
        if state == self._drawn:
            return
        self._drawn = state
        if part:
            self.figure.make(overview.figures_of(part), part.solution.display)
        else:
            self.figure.set_figures((), Display())

    def _arrange(self) -> None:
        width, height = self.app.size
        has_table = bool(self._part) and width >= _TABLE_SIZE[0] and height >= _TABLE_SIZE[1]
        has_room = width >= _FIGURE_SIZE[0] and height >= _FIGURE_SIZE[1]
        self.figure.display = has_room and bool(self.figure.figures)
        self._table.display = has_table
        self._side.display = has_table or self.figure.display
        self._known.display = bool(self._part) and not has_table


def _write_ending(closing: str, standing: str, page: Page) -> None:
    page.gap()
    page.say(closing, lead=("Finished: ", "good"), hang=2)
    page.say(standing, "strong")
