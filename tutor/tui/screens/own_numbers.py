"""Put a student's own numbers into a problem."""

from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, Generic, TypeVar

from textual.binding import BindingType
from textual.widget import Widget

from tutor.course.marking import rendering
from tutor.course.problems.case import Case
from tutor.course.problems.variants import own_case
from tutor.errors import InputError
from tutor.tui.background import Background
from tutor.tui.screens.base import key
from tutor.tui.screens.form import FormScreen
from tutor.tui.session import Session
from tutor.tui.widgets.form import Form
from tutor.tui.widgets.pane import Pane, error_writer

T = TypeVar("T")


class OwnNumbersScreen(FormScreen, Generic[T]):
    """A form of the givens. As they are typed, it shows the statement or why they do not fit.

    `start` makes an attempt at the new case, off the UI thread, and `show` is then called with it.
    """

    HELP_TOPIC = "lesson"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "accept", "Enter", "work it with these"),
    ]

    def __init__(
        self, session: Session, case: Case, start: Callable[[Case], T], show: Callable[[T], None]
    ) -> None:
        super().__init__(session)
        self.background = Background(self)
        self._case, self._start, self._show = case, start, show
        self._draft = session.drafts.setdefault(f"own {case.problem.id} {case.givens}", {})
        self._message = Pane(session.glyphs, "message")
        givens = case.problem.inputs
        labels = {}
        for name, given in givens.items():
            labels[name] = f"{given.label}, {name}"
            if given.unit.symbol:
                labels[name] += f" ({given.unit.symbol})"
        self._stated = {name: case.digits(name) for name in givens}
        self.form = Form(session.glyphs, labels, self._stated | self._draft)

    def body(self) -> Iterator[Widget]:
        yield self.form
        yield self.form.divider
        yield self._message

    def scrolled(self) -> Sequence[Pane]:
        return [self._message]

    def on_mount(self) -> None:
        self.set_title(self._case.problem.title, "your own numbers")
        self.typed()

    def typed(self) -> None:
        self._draft.update(self.form.texts)
        changes = self._changes()
        self.background.run(lambda: own_case(self._case, changes), self._preview)

    def action_accept(self) -> None:
        if changes := self._changes():
            self.opening.run(lambda: self._start(own_case(self._case, changes)), self._accepted)
        else:
            self.action_back()

    def _changes(self) -> dict[str, str]:
        return {name: text for name, text in self.form.texts.items() if text != self._stated[name]}

    def _preview(self, case: Case | Exception) -> None:
        if isinstance(case, Case):
            self._message.show(lambda page: rendering.write_statement(page, case))
        else:
            self._message.show(error_writer(case))

    def _accepted(self, attempt: T | Exception) -> None:
        if not isinstance(attempt, Exception):
            self.action_back()
            self._show(attempt)
            return
        self._preview(attempt)
        if isinstance(attempt, InputError) and attempt.source in self.form.fields:
            self.form.go_to(attempt.source)
