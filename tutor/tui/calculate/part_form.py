"""Set up a part of a sheet: choose a calculation, and fill in its form with the results hidden."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from textual.widget import Widget
from textual.widgets import Input

from tutor.course.workbook import overview
from tutor.course.workbook.part import Part
from tutor.course.workbook.reading.openings import PartOpening
from tutor.course.workbook.session import SheetSession, tried_opening
from tutor.course.workbook.workbook import MarkedLine
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.topics.catalogue import load_calculation
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.calculate.calculation_list import CalculationList, summaries
from tutor.tui.calculate.form_screen import CalculationFormScreen
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, Frame
from tutor.tui.widgets.page_view import PageView, error_writer

_START = keys.CHECK_WORKING.worded(
    label="Start working", title="Start working", help="Put these givens on your sheet."
)
_MIN_SKETCH_HEIGHT = 7


class ChoosePartScreen(BaseScreen):
    """Lists the calculations. `then` is called with the line that opens the new part.

    It opens on a search for `subject`, if one is given.
    """

    HELP_TOPICS = ("homework",)
    AUTO_FOCUS = "#search"

    def __init__(
        self, session: Session, sheet: SheetSession, then: Callable[[str], None], subject: str = ""
    ) -> None:
        super().__init__(session)
        self._sheet, self._then, self._subject = sheet, then, subject
        self._list = CalculationList("A word from it, such as: jump", "Fill in its givens")

    def body(self) -> Iterator[Widget]:
        yield self._list

    def scrolled(self) -> Widget:
        return self._list.description

    def on_mount(self) -> None:
        self.set_title("New part: what is your problem about?")
        self.load(summaries, lambda _: self._start())

    def _start(self) -> None:
        self._list.list_all()
        self._list.search.fill(self._subject)

    def on_calculation_list_opened(self, event: CalculationList.Opened) -> None:
        def then(line: str) -> None:
            self.leave()
            self._then(line)

        sheet, opening = self._sheet, PartOpening(event.name, self._sheet.system)
        self.app.push_screen(PartFormScreen(self.session, sheet, opening, len(sheet.lines), then))


class PartFormScreen(CalculationFormScreen):
    """A calculator's form that shows the givens and the goal, and never a result.

    It starts with `opening`, which is to go at `index` on the sheet, and may use the names above.
    """

    DEFAULT_CSS = """
    PartFormScreen #output { max-height: 100%; }
    """
    ACTIONS = (_START,)
    HELP_TOPICS = ("homework", "calculator", "typing")
    MAY_SWEEP = False

    def __init__(
        self,
        session: Session,
        sheet: SheetSession,
        opening: PartOpening,
        index: int,
        then: Callable[[str], None],
    ) -> None:
        texts = {**opening.texts, "units": opening.system}
        draft_name = f"part {sheet.title} {index} {opening}"
        super().__init__(session, load_calculation(opening.name), draft_name, texts)
        self.trying = Background(self)
        self._sheet, self._index, self._then = sheet, index, then
        self._names_units = "us" in (sheet.system, opening.system)
        self._above = cache(partial(sheet.above, index))
        self._output = PageView(id="output", fitted=True)
        self._sketch = PageView(id="sketch", slow=True)
        self._start_button = ActionButton(_START, primary=True)

    def answer_pane(self) -> Widget:
        return Frame("Your problem", self._output, self._sketch)

    def buttons(self) -> Iterator[Widget]:
        yield self._start_button

    def scrolled(self) -> Widget:
        return self._output

    def on_mount(self) -> None:
        self.set_title(self.calculation.summary, "your givens")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        """Enter in the last field of a full form goes on to the button that starts the work."""
        has_no_next_row = self.focused is event.input or self.form.focused_row is None
        if has_no_next_row and self.is_active and not self.reason_to_wait():
            self.set_focus(self._start_button)

    def update_answer(self) -> None:
        if self.reason_to_wait():
            self.trying.cancel()
            self.form.show_errors({})
            self._output.show(self._write_advice)
            self._sketch.clear()
        else:
            self.trying.run(
                self._trial(),
                self._show_trial,
                if_slow=lambda: self._output.show(lambda page: page.say("Checking...", "faint")),
            )

    def action_check_working(self) -> None:
        def accept(line: MarkedLine | Exception) -> None:
            if isinstance(line, Exception):
                self._show_trial(line)
            else:
                self.leave()
                self._then(line.text)

        if reason := self.reason_to_wait():
            self.tell(reason)
            self.form.focus_row(self.state.missing()[0].key)
        else:
            self.with_data_saved(lambda: self.opening.run(self._trial(), accept))

    def _trial(self) -> Callable[[], MarkedLine]:
        """Return a function that tries the form as it stands, and raises if it opens no part."""
        text, has_unsaved_file = self.opening_line(self._names_units), bool(self.state.held())

        def trial() -> MarkedLine:
            if has_unsaved_file:
                raise InputError(f"a sheet reads its data from a file: {_START.key} saves one")
            line = tried_opening(self._above(), text)
            if line.kind != "opening" or line.part is None:
                raise InputError(line.feedback)
            return line

        return trial

    def _show_trial(self, line: MarkedLine | Exception) -> None:
        shown = self.place_error(line) if isinstance(line, Exception) else line
        if isinstance(shown, MarkedLine):
            self.form.show_errors({})

        def write(page: Page) -> None:
            if isinstance(shown, Exception):
                error_writer(shown)(page)
            elif shown.part:
                overview.write_known(page, shown.part)
                page.gap()
                page.say(shown.text, "hint", hang=2)
                page.say(f"Start working ({_START.key}) puts this line on your sheet.")
            self._write_earlier_names(page)

        self._output.show(write)
        part = shown.part if isinstance(shown, MarkedLine) else None
        self._sketch.show(partial(self._draw_givens, part))

    def _draw_givens(self, part: Part | None, page: Page) -> None:
        height = min(self._sketch.size.height - 1, page.width // 3 + 1)
        if part and height >= _MIN_SKETCH_HEIGHT:
            for figure in overview.figures_of(part)()[:1]:
                page.rows.append([])
                page.figure(figure, part.solution.display, height)

    def _write_advice(self, page: Page) -> None:
        page.say(
            "Choose what your problem asks for, and fill in what it gives. The results stay hidden."
        )
        page.gap()
        page.say(self.reason_to_wait(), "hint")
        self._write_earlier_names(page)

    def _write_earlier_names(self, page: Page) -> None:
        part = self._sheet.part_at(self._index - 1) if self._index else None
        names = [name for name, own in part.handed_on().items() if own.is_written] if part else []
        if names:
            page.gap()
            page.say(f"A field may use your earlier names: {', '.join(names)}.", "faint")
