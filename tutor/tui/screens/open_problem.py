"""One of the course's problems, worked on a sheet from its statement and its goal."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.binding import BindingType

from tutor.course.marking.lesson import Lesson
from tutor.course.notes import find_topic, notes_on, write_notes
from tutor.course.problems.catalogue import find_problem
from tutor.course.progress.practice import Practice, id_after
from tutor.course.workbook import overview
from tutor.course.workbook.open_problems import OpenProblem, open_problem, practice_work
from tutor.figures.page import Page
from tutor.tui.screens.base import key
from tutor.tui.screens.sheet import SheetScreen
from tutor.tui.session import Session
from tutor.tui.widgets.pane import error_writer


class OpenProblemScreen(SheetScreen):
    """Shows an `OpenProblem`. If `practice` is given, it chooses the next problem."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("ctrl+y", "guided", "^Y", "guided steps"),
        key("ctrl+n", "variant", "^N", "new numbers"),
        key("tab", "next", "Tab", "next problem"),
    ]

    def __init__(
        self,
        session: Session,
        problem: OpenProblem,
        after_close: Callable[[], None],
        practice: Practice | None = None,
    ) -> None:
        super().__init__(session, problem, after_close)
        self.problem, self._practice = problem, practice

    @property
    def draft(self) -> dict[str, str]:
        case = self.problem.case
        return self.session.drafts.setdefault(f"open {case.problem.id} {case.givens}", {})

    def can(self, action: str) -> bool:
        if action in ("guided", "variant", "own"):
            return self.chosen is None and not (action == "guided" and self.problem.is_finished)
        if action == "next":
            return self.problem.is_finished or bool(self._practice)
        return action != "new_part" and super().can(action)

    def label(self, action: str) -> str:
        if action == "next" and not self.problem.is_finished:
            return "another"
        return "own numbers" if action == "own" else super().label(action)

    def on_mount(self) -> None:
        if not self.problem.is_finished:
            self.tell(overview.standing_of(self.problem.attempt), "faint")

    def titles(self) -> tuple[str, str]:
        state = "finished" if self.problem.is_finished else "on my own"
        return self.problem.title, ", ".join(filter(None, (self.problem.numbers, state)))

    def divider_note(self) -> str:
        return f"Practice. {self._practice.reason}" if self._practice else ""

    def write_empty(self, page: Page) -> None:
        page.gap()
        page.say(
            "Plan the solution yourself. Write values, formulas and equations, a line at a time "
            "and in any order, as in NAME = formula = number. With no hint and at most two wrong "
            "lines, it counts as unaided.",
            "faint",
        )

    def write_names(self, page: Page) -> None:
        super().write_names(page)
        topic = find_topic(self.problem.case.problem.topic)
        write_notes(page, notes_on(topic), figures=False)

    def action_guided(self) -> None:
        self._load(self.problem.guided)

    def action_variant(self) -> None:
        self._load(self.problem.with_new_numbers)

    def action_next(self) -> None:
        progress, now = self.session.progress, self.problem.case.problem
        if self._practice:
            self._load(partial(practice_work, progress, self._practice))
        else:
            self._load(lambda: open_problem(progress, find_problem(id_after(now))))

    def action_own(self) -> None:
        from tutor.tui.screens.own_numbers import OwnNumbersScreen

        self.app.push_screen(
            OwnNumbersScreen(
                self.session,
                self.problem.case,
                lambda case: OpenProblem(self.session.progress, case, None),
                self._switch_to,
            )
        )

    def _load(self, work: Callable[[], Lesson | OpenProblem]) -> None:
        self.opening.run(work, self._switch_to)

    def _switch_to(self, work: Lesson | OpenProblem | Exception) -> None:
        if isinstance(work, Exception):
            self.show_message(error_writer(work))
        else:
            self.app.pop_screen()
            self.session.show_work(work, self._practice)
