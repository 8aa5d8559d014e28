"""A form above a calculation's results and figure, which follow the typing."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import ClassVar

from textual.binding import BindingType
from textual.widget import Widget

from tutor.calculator.declaration import Calculation
from tutor.calculator.report import Report
from tutor.calculator.request import Request
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui.background import Background
from tutor.tui.screens.base import key
from tutor.tui.screens.figure import IllustratedScreen
from tutor.tui.screens.form import FormScreen
from tutor.tui.session import Session
from tutor.tui.widgets.form import Form
from tutor.tui.widgets.pane import Pane, error_writer
from tutor.tui.widgets.split_pane import SplitPane
from tutor.units.formatting import Display

_VIEWS = ("results", "working", "table")


class ResultsScreen(FormScreen, IllustratedScreen):
    """A subclass calls `compute` when its form changes, and fills `about` in `describe_field`."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("ctrl+t", "view", "^T", "working"),
        key("ctrl+g", "stop", "^G", "stop"),
    ]

    def __init__(
        self,
        session: Session,
        calculation: Calculation,
        labels: Mapping[str, str],
        texts: Mapping[str, str],
    ) -> None:
        super().__init__(session)
        self.background = Background(self)
        self.calculation = calculation
        self.form = Form(session.glyphs, labels, texts)
        self.about = Pane(session.glyphs, "about", "fitted")
        self.output = Pane(session.glyphs, "output", slow=True)
        self._split_pane = SplitPane(
            self.output, self.figure, lambda width, height: self.shows_figure, self.refresh_keys
        )
        self._outcome: Report | Exception | str = ""
        self._view = 0

    def describe_field(self) -> None:
        """Say what the field with the cursor is for."""

    def reworded(self, error: InputError) -> InputError:
        """An error, in the terms of this form."""
        return error

    def write_footer(self, page: Page) -> None:
        """Write whatever follows the results."""

    @property
    def shows_figure(self) -> bool:
        """Whether the figure goes beside the text, if there is room."""
        return not self._view

    @property
    def answered(self) -> bool:
        """Whether the results on show are those of the form as it stands."""
        return isinstance(self._outcome, Report) and not self.background.busy

    def compute(self, request: Callable[[], Request]) -> None:
        """Run the calculation off the UI thread, in place of any that is under way."""
        self.describe_field()
        progress = self.background.watcher(
            lambda fraction: self._show_outcome(f"Working... {fraction:.0%}")
        )
        self.background.run(
            lambda: request().answer(progress),
            self._show_outcome,
            if_slow=lambda: self._show_outcome("Working..."),
        )

    def body(self) -> Iterator[Widget]:
        yield self.form
        yield self.form.divider
        yield self._split_pane
        yield self.about

    def scrolled(self) -> Sequence[Pane]:
        return [self.output]

    @property
    def figure_pending(self) -> bool:
        # A calculation slow enough to say that it is working must not hold up the keys.
        slow = isinstance(self._outcome, str) and bool(self._outcome)
        return (self.background.busy and not slow) or super().figure_pending

    def can(self, action: str) -> bool:
        if action == "stop":
            return isinstance(self._outcome, str) and self._outcome.startswith("Working")
        return super().can(action)

    def label(self, action: str) -> str:
        return _VIEWS[(self._view + 1) % len(_VIEWS)] if action == "view" else super().label(action)

    def on_unmount(self) -> None:
        self.background.cancel()

    def action_move(self, steps: int, along_rows: bool) -> None:
        super().action_move(steps, along_rows)
        self.describe_field()

    def action_view(self) -> None:
        self._view = (self._view + 1) % len(_VIEWS)
        self._split_pane.divide_width()
        self.output.show(self._write_output)

    def action_stop(self) -> None:
        self.background.cancel()
        self._show_outcome("Stopped. Enter starts it again.")

    def _show_outcome(self, outcome: Report | Exception | str) -> None:
        self._outcome = self.reworded(outcome) if isinstance(outcome, InputError) else outcome
        self.output.show(self._write_output, "stay")
        if isinstance(outcome, Report):
            self.figure.make(outcome.outcome.pictures, outcome.display)
        else:
            self.figure.set_figures((), Display())

    def _write_output(self, page: Page) -> None:
        report = self._outcome
        if isinstance(report, str):
            page.say(report, "faint")
        elif isinstance(report, Exception):
            error_writer(report)(page)
        elif _VIEWS[self._view] == "results":
            report.write_answer(page)
            report.write_inputs(page)
            self.write_footer(page)
        elif _VIEWS[self._view] == "working":
            report.write_working(page)
        else:
            report.main_table().write(page, report.display)
