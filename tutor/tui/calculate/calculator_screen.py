"""The screen for any calculation: its form, and results that follow the typing."""

import io
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING

from textual.widget import Widget

from tutor.calculator.declaration import Calculation
from tutor.calculator.inputs import File
from tutor.calculator.report import Report
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.files.browsing import is_same_file
from tutor.files.saving import save_file
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.calculate.form_pane import takes_file
from tutor.tui.calculate.form_screen import CalculationFormScreen
from tutor.tui.calculate.recent_dialog import recent_inputs
from tutor.tui.calculate.results_pane import ResultsPane
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, Frame
from tutor.tui.widgets.file_dialogs import SaveDialog
from tutor.tui.widgets.page_view import PageView, error_writer
from tutor.units.text import quoted

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Lesson
    from tutor.course.workbook.session import SheetSession

_CHECK = keys.CHECK_WORKING.worded(
    label="", help="Work these inputs out yourself, and have each line checked."
)
_LEARN = keys.GUIDED.worded(label="", help="Work these inputs in guided steps, with hints.")
_REPORT = keys.SAVE.worded(
    label="",
    title="Save a report",
    help="Save the inputs, working, results and figures as Markdown.",
)
_STOP = keys.Action("stop", "Stop the calculation", "Stop a long calculation.")


class CalculatorScreen(CalculationFormScreen):
    """It starts with `texts`, or else with what was last typed in it, or else with the example."""

    DEFAULT_CSS = """
    CalculatorScreen {
        #command { min-height: 1; max-height: 3; padding: 0 1; scrollbar-gutter: auto; }
        &.-tall ResultsPane ContentSwitcher { margin-top: 1; }
        &.-wide.-short #answer { layout: horizontal; }
        &.-wide.-short #output, &.-wide.-short #sketch { width: 1fr; }
    }
    """
    ACTIONS = (_CHECK, _LEARN, _REPORT, _STOP)
    HELP_TOPICS = ("calculator", "typing")

    def __init__(
        self, session: Session, calculation: Calculation, texts: Mapping[str, str] | None = None
    ) -> None:
        self._recent = recent_inputs()
        example = {**calculation.example, "units": session.system}
        first = texts or next(iter(self._recent.inputs(calculation.name)), example)
        draft_name = f"calculator {calculation.name} {texts or ''}"
        super().__init__(session, calculation, draft_name, first)
        self.calculating = Background(self)
        self.results = ResultsPane()
        self._command = PageView(id="command", fitted=True)
        self._stop = ActionButton(_STOP, "Stop")
        self._is_slow = False

    def answer_pane(self) -> Widget:
        return Frame("Answer", self.results, id="answer-frame")

    def below_panes(self) -> Iterator[Widget]:
        yield self._command

    def buttons(self) -> Iterator[Widget]:
        yield ActionButton(_CHECK, "Check my working", primary=not self._editable)
        yield ActionButton(_LEARN, "Learn step by step")
        yield ActionButton(_REPORT, "Save report")
        self._stop.display = False
        yield self._stop

    def scrolled(self) -> Widget | None:
        return self.results.scrolled()

    @property
    def report(self) -> Report | None:
        """The report of the form as it stands, if it has been worked out."""
        return None if self.calculating.busy else self.results.report

    def on_mount(self) -> None:
        self.set_title(self.calculation.summary, f"thalweg {self.calculation.name}")

    def on_unmount(self) -> None:
        self._remember()
        self.calculating.cancel()

    def closed(self) -> None:
        self._remember()

    def ready_for(self, key: str) -> bool:
        # A calculation that is slow enough to say so must not hold up any key.
        needs_results = key in keys.BOUND and keys.BOUND[key] not in (keys.QUIT, keys.HELP)
        is_pending = self.calculating.busy and not self._is_slow
        return super().ready_for(key) and not (needs_results and is_pending)

    def can(self, action: str) -> bool:
        if action == _STOP.name:
            return self._is_slow
        if action == _REPORT.name:
            return self.report is not None
        return super().can(action)

    def update_answer(self) -> None:
        self.results.offer_file_tab(any(map(takes_file, self.form.rows.values())))
        errors, reason = self.state.unreadable(), self.reason_to_wait()
        self.form.show_errors(errors)
        if errors or reason:
            self.calculating.cancel()
            self._command.clear()
            labels = (self.form.rows[key].label for key in errors)
            self._say(" ".join([*(f"{label} cannot be read." for label in labels), reason]))
            return
        request = self.state.request()
        command = "" if request.preloaded else request.command()
        self._command.show(lambda page: page.say(command, hang=2))
        progress = self.calculating.watcher(lambda done: self._say(f"Working... {done:.0%}", True))
        self.calculating.run(
            lambda: request.answer(progress),
            self._show_outcome,
            if_slow=lambda: self._say("Working...", True),
        )

    def on_input_submitted(self) -> None:
        """Enter records the inputs, and reads any file again, as it may have been saved."""
        self._remember()
        if self.results.report is None or any(map(takes_file, self.form.rows.values())):
            self.update_answer()

    def action_stop(self) -> None:
        self.calculating.cancel()
        self._say("Stopped. Enter in a field starts it again.")
        self.form.focus_row()

    def action_guided(self) -> None:
        from tutor.course.solutions.lessons.building import lesson_case

        request, progress = self.state.request(), self.session.progress
        self._open(lambda: progress.resume(lesson_case(request), None))

    def action_check_working(self) -> None:
        from tutor.course.workbook.session import sheet_for_opening

        def open_sheet() -> None:
            line, progress = self.opening_line(), self.session.progress
            self._open(lambda: sheet_for_opening(progress, line, self.calculation.name))

        self.with_data_saved(open_sheet)

    def action_save(self) -> None:
        from tutor.topics.markdown_report import markdown_report

        request, report, glyphs = self.state.request(), self.report, self.session.glyphs
        assert report

        def contents() -> bytes:
            return markdown_report(request, report, glyphs).encode(errors="replace")

        words = "The inputs, assumptions, working, results and figures, as Markdown."
        self._offer_to_save("Save a report", words, f"{self.calculation.name}.md", contents)

    def on_tables_view_save_wanted(self) -> None:
        table, units = self.results.tables.table, self.results.tables.units
        assert table

        def contents() -> bytes:
            table.write_csv(stream := io.StringIO(), units)
            return stream.getvalue().encode("utf-8-sig", errors="replace")

        name = f"{self.calculation.name}-{table.name}.csv"
        self._offer_to_save("Save the table", "Every row of the table, as CSV.", name, contents)

    def _offer_to_save(
        self, title: str, words: str, name: str, contents: Callable[[], bytes]
    ) -> None:
        files = (row for row in self.state.fields() if isinstance(row.item, File))
        inputs = [text for row in files if (text := self.state.text(row.key).strip())]

        def save(path: str) -> None:
            if any(is_same_file(path, each) for each in inputs):
                raise InputError(f"{quoted(path, 60)} is an input of this form; name another file")
            save_file(path, contents())

        self._remember()
        self.app.push_screen(SaveDialog(title, words, name, save))

    def _open(self, start: "Callable[[], Lesson | SheetSession]") -> None:
        """Open a lesson or a sheet on the inputs as they stand."""

        def show(work: "Lesson | SheetSession | Exception") -> None:
            if isinstance(work, Exception):
                self.tell_error(self.place_error(work))
            else:
                self.session.navigator.show_work(work)

        if reason := self.reason_to_wait():
            self.tell(reason)
        else:
            self._remember()
            self.opening.run(start, show)

    def _remember(self) -> None:
        if self.report and not self.state.held():
            self._recent.add(self.calculation.name, self.state.stored())

    def _say(self, words: str, is_slow: bool = False) -> None:
        def write(page: Page) -> None:
            page.say(words.strip(), "hint")
            page.gap()
            page.say(self.state.reworded(self.calculation.description), "faint")

        self.results.show_message(write)
        self._set_slow(is_slow)

    def _set_slow(self, is_slow: bool) -> None:
        self._is_slow = self._stop.display = is_slow
        self.refresh_actions()

    def _show_outcome(self, outcome: Report | Exception) -> None:
        if isinstance(outcome, Exception):
            self.results.show_message(error_writer(self.place_error(outcome)))
        else:
            self.results.show_report(outcome)
        self._set_slow(False)
