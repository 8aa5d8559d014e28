"""Put a student's own numbers into a problem."""

from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

from textual.binding import BindingType
from textual.widget import Widget

from tutor.course.marking import rendering
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.case import Case
from tutor.course.problems.variants import own_case
from tutor.errors import InputError
from tutor.tui.background import Background
from tutor.tui.screens.base import key
from tutor.tui.screens.form import FormScreen
from tutor.tui.session import Session
from tutor.tui.widgets.form import Form
from tutor.tui.widgets.pane import Pane, error_writer


class OwnNumbersScreen(FormScreen):
    """A form of the givens. As they are typed, it shows the statement or why they do not fit."""

    HELP_TOPIC = "lesson"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "accept", "Enter", "work it with these"),
    ]

    def __init__(self, session: Session, case: Case, start: Callable[[Lesson], None]) -> None:
        super().__init__(session)
        self.background = Background(self)
        self._case, self._start = case, start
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
            resume = self.session.progress.resume
            self.opening.run(lambda: resume(own_case(self._case, changes), None), self._accepted)
        else:
            self.action_back()

    def _changes(self) -> dict[str, str]:
        return {name: text for name, text in self.form.texts.items() if text != self._stated[name]}

    def _preview(self, case: Case | Exception) -> None:
        if isinstance(case, Case):
            self._message.show(lambda page: rendering.write_statement(page, case))
        else:
            self._message.show(error_writer(case))

    def _accepted(self, lesson: Lesson | Exception) -> None:
        if isinstance(lesson, Lesson):
            self._start(lesson)
            self.action_back()
            return
        self._preview(lesson)
        if isinstance(lesson, InputError) and lesson.source in self.form.fields:
            self.form.go_to(lesson.source)
