"""One of the course's problems, worked on a sheet from its statement and its goal."""

from collections.abc import Callable
from functools import partial

from tutor.course.marking.lesson import Lesson
from tutor.course.notes import find_topic, notes_on, write_notes
from tutor.course.problems.catalogue import find_problem
from tutor.course.progress.practice import Practice, id_after
from tutor.course.workbook import overview
from tutor.course.workbook.open_problems import OpenProblem, open_problem, practice_work
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.homework.editing_screen import SUBMIT
from tutor.tui.homework.sheet_screen import SheetScreen
from tutor.tui.session import Session
from tutor.tui.widgets.page_view import Writer


class OpenProblemScreen(SheetScreen):
    """Shows an `OpenProblem`. If `practice` is given, it chooses the next problem."""

    ACTIONS = (keys.NEXT_PROBLEM, keys.GUIDED, keys.NEW_NUMBERS, keys.OWN_NUMBERS)

    def __init__(
        self, session: Session, problem: OpenProblem, practice: Practice | None = None
    ) -> None:
        super().__init__(session, problem, (keys.NEXT_PROBLEM,))
        self.problem, self._practice = problem, practice

    @property
    def draft(self) -> dict[str, str]:
        case = self.problem.case
        return self.session.drafts.setdefault(f"open {case.problem.id} {case.givens}", {})

    def actions(self) -> list[keys.Action]:
        offered = super().actions()
        if self.problem.is_finished:
            return offered
        another = keys.NEXT_PROBLEM.worded(label="Another")
        return [another if action is keys.NEXT_PROBLEM else action for action in offered]

    def can(self, action: str) -> bool:
        is_finished = self.problem.is_finished
        conditions = {
            keys.GUIDED.name: not is_finished,
            keys.NEW_NUMBERS.name: True,
            keys.OWN_NUMBERS.name: bool(self.problem.case.problem.inputs),
            keys.NEXT_PROBLEM.name: is_finished or bool(self._practice),
            keys.CHECK_WORKING.name: False,
        }
        if action in conditions:
            return conditions[action] and self.is_at_end
        return super().can(action)

    def on_mount(self) -> None:
        self.session.last_problem = self.problem.case.problem.id
        if not self.problem.is_finished and (words := overview.standing_of(self.problem.attempt)):
            self.tell(words, "faint")

    def titles(self) -> tuple[str, str]:
        state = "finished" if self.problem.is_finished else "on my own"
        return self.problem.title, ", ".join(filter(None, (self.problem.numbers, state)))

    def button_labels(self) -> dict[str, str]:
        labels = {SUBMIT.name: "Check", keys.HINT.name: "Hint", keys.NOTES.name: "Names"}
        if self.problem.is_finished:
            del labels[keys.HINT.name]
            return {keys.NEXT_PROBLEM.name: "Next problem"} | labels
        return labels

    def preface(self) -> Writer:
        if practice := self._practice:
            return lambda page: page.say(f"Practice. {practice.reason}", "faint")
        return super().preface()

    def advice(self) -> Writer:
        return _write_rules if len(self.sheet.lines) == self.sheet.fixed else lambda page: None

    def write_names(self, page: Page) -> None:
        super().write_names(page)
        topic = find_topic(self.problem.case.problem.topic)
        write_notes(page, notes_on(topic), figures=False)

    def action_guided(self) -> None:
        self._go_on_to(self.problem.guided)

    def action_new_numbers(self) -> None:
        start = partial(self._go_on_to, self.problem.with_new_numbers)
        has_work = len(self.sheet.lines) > self.sheet.fixed or self.problem.variant is None
        if has_work and not self.problem.is_finished:
            question = "You have not finished with these numbers, and your lines will be put away."
            self.confirm("Change to new numbers?", question, "New numbers", start)
        else:
            start()

    def action_next_problem(self) -> None:
        progress, problem = self.session.progress, self.problem.case.problem
        if self._practice:
            self._go_on_to(partial(practice_work, progress, self._practice))
        else:
            self._go_on_to(lambda: open_problem(progress, find_problem(id_after(problem))))

    def action_own_numbers(self) -> None:
        from tutor.tui.lesson.own_numbers import OwnNumbersScreen

        start = partial(OpenProblem, self.session.progress, variant=None)
        self.app.push_screen(
            OwnNumbersScreen(self.session, self.problem.case, start, self._switch_to)
        )

    def _go_on_to(self, work: Callable[[], Lesson | OpenProblem]) -> None:
        self.load(work, self._switch_to)

    def _switch_to(self, work: Lesson | OpenProblem) -> None:
        self.app.pop_screen()
        self.session.navigator.show_work(work, self._practice)


def _write_rules(page: Page) -> None:
    page.rows.append([])
    page.say(
        "Plan the solution yourself, and write it a line at a time, in any order:\n"
        "NAME = formula = number\n"
        "With no hint and at most two wrong lines, it counts as unaided.",
        "faint",
    )
