"""Put a student's own numbers into a problem."""

from collections.abc import Callable, Iterator
from typing import ClassVar, Generic, TypeVar

from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widget import Widget
from textual.widgets import Static

from tutor.course.marking import rendering
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.case import Case
from tutor.course.problems.variants import own_case
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame, plain
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.page_view import PageView, error_writer
from tutor.units.formatting import Display

T = TypeVar("T")

ACCEPT = keys.Action("accept", "Work it with these", "Start the problem with these numbers.")
_LEAST_SKETCH_HEIGHT = 7
_ROWS_AROUND_FORM = 5


class OwnNumbersScreen(BaseScreen, Generic[T]):
    """A form of the givens. As they are typed, it shows the problem or why they do not fit.

    `start` makes an attempt at the new case, off the UI thread, and `show` is then called with it.
    """

    DEFAULT_CSS = """
    OwnNumbersScreen {
        #columns { height: 1fr; }
        #givens { width: 50%; max-width: 60; }
        #givens VerticalScroll { height: auto; max-height: 100%; scrollbar-gutter: stable; }
        .given { height: auto; margin-bottom: 1; }
        .entry { height: 1; }
        .symbol { color: $primary; text-style: bold; text-align: right; padding-right: 1; }
        .unit { width: 9; padding-left: 1; color: $muted; }
        #givens ButtonRow { dock: bottom; }
        &.-crowded .given { margin-bottom: 0; }
        #preview { width: 1fr; }
    }
    """
    AUTO_FOCUS = "Field"
    HELP_TOPICS = ("typing",)
    ACTIONS = (ACCEPT,)
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "app.focus_previous", show=False, priority=True),
        Binding("down", "app.focus_next", show=False, priority=True),
    ]

    def __init__(
        self, session: Session, case: Case, start: Callable[[Case], T], show: Callable[[T], None]
    ) -> None:
        super().__init__(session)
        self.background = Background(self)
        self._case, self._start, self._show = case, start, show
        self._draft = session.drafts.setdefault(f"own {case.problem.id} {case.givens}", {})
        self._stated = {name: case.digits(name) for name in case.problem.inputs}
        self._fields = {
            name: Field(self._draft.get(name, text), select_on_focus=True)
            for name, text in self._stated.items()
        }
        self._errors = {name: PageView(fitted=True) for name in self._fields}
        for view in self._errors.values():
            view.display = False
        self._message = PageView(id="message", slow=True)

    def body(self) -> Iterator[Widget]:
        buttons = ButtonRow(ActionButton(ACCEPT, primary=True), ActionButton("back", "Cancel"))
        givens = VerticalScroll(*map(self._given, self._fields), can_focus=False)
        yield Horizontal(
            Frame("Your own numbers", givens, buttons, id="givens"),
            Frame("The problem", self._message, id="preview"),
            id="columns",
        )

    def scrolled(self) -> Widget:
        return self._message

    def on_mount(self) -> None:
        self.set_title(self._case.problem.title, "your own numbers")
        self.on_input_changed()

    def on_resize(self) -> None:
        self.set_class(3 * len(self._fields) + _ROWS_AROUND_FORM > self.size.height, "-crowded")

    def on_input_changed(self) -> None:
        self._draft.update({name: field.value for name, field in self._fields.items()})
        changes = self._changes()
        self.background.run(lambda: own_case(self._case, changes), self._preview)

    def on_input_submitted(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        if changes := self._changes():
            self.opening.run(lambda: self._start(own_case(self._case, changes)), self._accepted)
        else:
            self.leave()

    def _given(self, name: str) -> Widget:
        given = self._case.problem.inputs[name]
        symbol = Static(plain(self, f"{name} ="), classes="symbol")
        symbol.styles.width = max(map(len, self._fields)) + 3
        unit = Static(plain(self, given.unit.symbol), classes="unit")
        return Vertical(
            Static(plain(self, given.label)),
            Horizontal(symbol, self._fields[name], unit, classes="entry"),
            self._errors[name],
            classes="given",
        )

    def _changes(self) -> dict[str, str]:
        texts = {name: field.value for name, field in self._fields.items()}
        return {name: text for name, text in texts.items() if text != self._stated[name]}

    def _preview(self, case: Case | Exception) -> None:
        source = case.source if isinstance(case, InputError) else ""
        for name, view in self._errors.items():
            view.display = name == source
        if isinstance(case, Case):
            self._message.show(lambda page: self._write_problem(page, case))
        elif source in self._errors:
            self._errors[source].show(error_writer(case))
            self._message.show(lambda page: self._write_problem(page, self._case))
        else:
            self._message.show(error_writer(case))

    def _write_problem(self, page: Page, case: Case) -> None:
        rendering.write_statement(page, case)
        page.gap()
        height = min(self._message.size.height - len(page.rows), page.width // 3 + 2)
        if height >= _LEAST_SKETCH_HEIGHT:
            for figure in lesson_figures(Lesson(case))[:1]:
                page.figure(figure, Display(case.problem.system), height)

    def _accepted(self, attempt: T | Exception) -> None:
        if not isinstance(attempt, Exception):
            self.leave()
            self._show(attempt)
            return
        self._preview(attempt)
        if isinstance(attempt, InputError) and attempt.source in self._fields:
            self.set_focus(self._fields[attempt.source])
            self._fields[attempt.source].select_all()
