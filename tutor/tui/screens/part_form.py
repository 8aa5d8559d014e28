"""Set up a part of a sheet: choose a calculation, and fill in its form with the results hidden."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import ClassVar

from textual.binding import BindingType
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Static

from tutor.course.workbook import overview
from tutor.course.workbook.openings import PartOpening
from tutor.course.workbook.session import SheetSession, tried_opening
from tutor.course.workbook.workbook import MarkedLine
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.topics.catalogue import load_calculation
from tutor.tui.listing import Entry, calculator_entries
from tutor.tui.screens.base import TutorScreen, key
from tutor.tui.screens.calculator import CalculatorScreen
from tutor.tui.session import Session
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.menu import Menu
from tutor.tui.widgets.pane import Divider, Pane, error_writer


class ChoosePartScreen(TutorScreen):
    """Lists the calculations. `then` is called with the line that opens the new part."""

    HELP_TOPIC = "homework"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("up", "move(-1)", "Up/Down", "choose"),
        key("down", "move(1)"),
        key("enter", "open", "Enter", "fill in its givens"),
    ]

    def __init__(self, session: Session, sheet: SheetSession, then: Callable[[str], None]) -> None:
        super().__init__(session)
        self._sheet, self._then = sheet, then
        self._search = Field(placeholder="a word from your problem, such as jump or Manning")
        self._menu = Menu(session.glyphs)
        self._status = Pane(session.glyphs, "status", "fitted")
        self._entries: list[Entry] = []
        self._matches: list[Entry] = []

    def body(self) -> Iterator[Widget]:
        yield Horizontal(Static("Search: ", id="prompt"), self._search, classes="line")
        yield Divider(self.session.glyphs)
        yield self._status
        yield self._menu

    def can(self, action: str) -> bool:
        return bool(self._matches) or action not in ("move", "open")

    def on_mount(self) -> None:
        self.set_title("New part: what is your problem about?")
        self.set_focus(self._search)
        self._status.show(lambda page: page.say("Reading the calculations...", "faint"))
        self.opening.run(calculator_entries, self._take)

    def typed(self) -> None:
        search = self._search.value.strip().lower()
        matches = (entry for entry in self._entries if entry.matches(search))
        self._matches = sorted(matches, key=lambda each: _relevance(each, search), reverse=True)
        self._menu.set_rows([(entry.name, entry.title) for entry in self._matches])
        self._status.show(lambda page: None if self._matches else page.say("Nothing matches that."))
        self.refresh_keys()

    def action_move(self, rows: int) -> None:
        self._menu.move(rows)

    def action_page(self, direction: int) -> None:
        self._menu.turn_page(direction)

    def action_open(self) -> None:
        def then(line: str) -> None:
            self.action_back()
            self._then(line)

        sheet, name = self._sheet, self._matches[self._menu.highlighted or 0].name
        opening = PartOpening(name, sheet.system)
        self.app.push_screen(PartFormScreen(self.session, sheet, opening, len(sheet.lines), then))

    def _take(self, entries: list[Entry] | Exception) -> None:
        if isinstance(entries, Exception):
            self._status.show(error_writer(entries))
        else:
            self._entries = entries
            self.typed()


def _relevance(entry: Entry, search: str) -> tuple[bool, ...]:
    return entry.name == search, entry.name.startswith(search), search in entry.title.lower()


class PartFormScreen(CalculatorScreen):
    """A calculator's form that shows the givens and the goal, and never a result.

    It starts with `opening`, which is to go at `index` on the sheet, and may use the names above.
    """

    HELP_TOPIC = "homework"
    HIDDEN_FIELDS = ("sweep", "show")

    def __init__(
        self,
        session: Session,
        sheet: SheetSession,
        opening: PartOpening,
        index: int,
        then: Callable[[str], None],
    ) -> None:
        texts = {**opening.texts, "units": opening.system}
        draft = session.drafts.setdefault(f"part {sheet.title} {index} {opening}", texts)
        super().__init__(session, load_calculation(opening.name), draft)
        self._sheet, self._index, self._then = sheet, index, then
        self._names_units = "us" in (sheet.system, opening.system)
        self._above = cache(partial(sheet.above, index))

    @property
    def shows_figure(self) -> bool:
        return False

    def can(self, action: str) -> bool:
        if action == "recall":  # which comes at last to the example
            return True
        return action not in ("view", "learn", "stop") and super().can(action)

    def label(self, action: str) -> str:
        return "start working" if action == "check" else super().label(action)

    def titles(self) -> tuple[str, str]:
        return self.calculation.summary, "the givens of your problem"

    def update_results(self) -> None:
        self.describe_field()
        if not any(text.strip() for name, text in self.form.texts.items() if name != "units"):
            self.background.cancel()
            self.output.show(self._write_advice)
            return
        self.background.run(
            self._trial(),
            self._show_trial,
            if_slow=lambda: self.output.show(lambda page: page.say("Checking...", "faint")),
        )

    def check_working(self) -> None:
        def accept(line: MarkedLine | Exception) -> None:
            if isinstance(line, Exception):
                self._show_trial(line)
            else:
                self.action_back()
                self._then(line.text)

        self.opening.run(self._trial(), accept)

    def _trial(self) -> Callable[[], MarkedLine]:
        """Return a function that tries the form as it stands, and raises if it opens no part."""
        texts, has_unsaved_file = self.form.texts, bool(self.stored_contents())

        def trial() -> MarkedLine:
            if has_unsaved_file:
                raise InputError("a sheet reads its data from a file: Ctrl+K saves one")
            text = self.opening_line(texts, self._names_units)
            line = tried_opening(self._above(), text)
            if line.kind != "opening" or line.part is None:
                raise self.reworded(InputError(line.feedback))
            return line

        return trial

    def _show_trial(self, line: MarkedLine | Exception) -> None:
        def write(page: Page) -> None:
            if isinstance(line, Exception):
                error_writer(line)(page)
            elif line.part:
                overview.write_known(page, line.part)
                page.gap()
                page.say(line.text, "hint", hang=2)
                page.say("Press Ctrl+K to put this line on your sheet, and start working.")
            self._write_earlier_names(page)

        self.output.show(write)

    def _write_advice(self, page: Page) -> None:
        page.say(
            "Fill in what your problem gives, and leave blank what it asks for. The results stay "
            "hidden. Ctrl+R brings back inputs that you used before, or an example."
        )
        self._write_earlier_names(page)

    def _write_earlier_names(self, page: Page) -> None:
        part = self._sheet.part_at(self._index - 1) if self._index else None
        names = [name for name, own in part.handed_on().items() if own.is_written] if part else []
        if names:
            page.gap()
            page.say(f"A field may use your earlier names: {', '.join(names)}.", "faint")
