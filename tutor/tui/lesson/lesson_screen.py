"""One problem, worked with verdicts and hints."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from tutor.course.marking import rendering
from tutor.course.marking.lesson import Lesson
from tutor.course.marking.why import Explainer, Reply, asks_for_help
from tutor.course.problems.problem import Step
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.lesson.hand_table import table_so_far
from tutor.tui.lesson.step_screen import StepScreen
from tutor.tui.lesson.transcript import lesson_transcript
from tutor.tui.session import Session
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.course.marking.reading.answers import Answer
    from tutor.course.progress.practice import Practice
    from tutor.course.workbook.open_problems import OpenProblem
    from tutor.figures.model import Figure
    from tutor.tui.lesson.side_pane import SidePane

T = TypeVar("T")

CHECK = keys.Action("submit", "Check my answer", "Mark what is in the answer box.")
WHY = keys.Action("why", "Why?", "Explain the last verdict, or else the principle of the step.")
SHOW = keys.Action("show", "Show the answer", "Be shown this step's answer, for no credit.")
SOLUTION = keys.Action("solution", "Worked solution", "Read the working of every step.")
AGAIN = keys.Action("again", "Start again", "Work the same numbers again.", "Again")
EARLIER_NUMBERS = keys.Action(
    "earlier_numbers", "Back to my earlier numbers", "Take up the attempt that you set aside."
)
WRITE_UP = keys.SAVE.worded(label="Write up", title="Save a write-up")

_BUTTONS = (
    CHECK.worded(label="Check"),
    keys.HINT,
    keys.NEXT_PROBLEM.worded(label="Next"),
    SOLUTION.worded(label="Solution"),
    WHY,
    SHOW.worded(label="Show"),
)
_CELL_ROLES = {"correct": "good", "carried": "fair", "shown": "hint", "wrong": "bad"}


class LessonScreen(StepScreen):
    """Shows a `Lesson`. If `practice` is given, it chooses the next problem.

    Whatever marks an answer or saves one runs off the UI thread, while later keys wait their turn.
    The modules behind most actions are imported when first wanted, so that the question is quick.
    """

    HELP_TOPICS = ("lesson", "typing", "verdicts")
    ACTIONS = (
        *(CHECK, keys.HINT, keys.GO_ON, WHY, SHOW, keys.NEXT_PROBLEM, SOLUTION, WRITE_UP),
        *(keys.NOTES, keys.FIGURE, keys.OWN_NUMBERS, keys.NEW_NUMBERS, keys.ON_MY_OWN),
        *(AGAIN, EARLIER_NUMBERS),
    )

    def __init__(
        self, session: Session, lesson: Lesson, practice: "Practice | None" = None
    ) -> None:
        super().__init__(session, _BUTTONS)
        self.lesson, self._practice = lesson, practice
        self._explainer = Explainer(f"{keys.NOTES.key} opens the notes, which say more about it.")
        self._enabled: dict[str, bool] = {}
        self._hints_left = True
        self._set_aside: Lesson | None = None
        self._stage: tuple[Lesson, int, int] | None = None
        self._figures_seen: Sequence[Figure] = ()

    @property
    def step(self) -> Step | None:
        return self.lesson.step

    @property
    def drafts(self) -> dict[str, str]:
        case = self.lesson.case
        return self.session.drafts.setdefault(f"lesson {case.problem.id} {case.givens}", {})

    def understand(self, text: str) -> "Answer":
        return self.lesson.understand(text)

    def prompt_for(self, step: Step) -> tuple[str, str]:
        if self.lesson.awaits_equation:
            return "> ", f"an equation, or a guess at {rendering.prompt(step).rstrip('= ')}"
        return super().prompt_for(step)

    def actions(self) -> list[keys.Action]:
        reworded = {}
        if not self._hints_left:
            reworded[keys.HINT] = keys.HINT.worded(label="Show")
        if self.step:
            reworded[keys.NEXT_PROBLEM] = keys.NEXT_PROBLEM.worded(label="Another")
        return [reworded.get(action, action) for action in super().actions()]

    def can(self, action: str) -> bool:
        if action == EARLIER_NUMBERS.name:
            return bool(self._set_aside)
        return self._enabled[action] if action in self._enabled else super().can(action)

    def on_mount(self) -> None:
        self._show_lesson(self.lesson)

    def fill_side(self, side: "SidePane") -> None:
        from tutor.course.marking.figures import figure_to_turn_to, lesson_figures

        lesson = self.lesson
        misses = sum(len(record.wrong_answers) for record in lesson.records.values())
        before, self._stage = self._stage, (lesson, lesson.finished_count, misses)
        if before == self._stage:  # a hint changes no figure, and need not stop one that plays
            return
        if not before or before[0] is not lesson:
            self._figures_seen = ()
            side.show_notes(partial(_write_notes, lesson.problem.nearest_topic))
            side.turn_to("sketch")
        if lesson.events and _needs_table(lesson):
            side.turn_to("table")

        def turn_to(figures: "Sequence[Figure]") -> int | None:
            seen, self._figures_seen = self._figures_seen, figures
            return None if _needs_table(lesson) else figure_to_turn_to(lesson, figures, seen)

        self.draw_figures(lambda: lesson_figures(lesson), Display(lesson.problem.system), turn_to)

    def action_submit(self) -> None:
        text = self.answer.value

        def marked(verdict: str) -> None:
            if verdict == "unreadable":
                self.answer.select_all()
            else:
                self.answer.clear()
            self._redraw()

        if asks_for_help(text):
            self.answer.clear()
            self._explain(text)
        elif text.strip():
            self._record(lambda: self.lesson.answer(text).verdict, marked)
        elif self.step and self.step.type == "choice":
            self.tell("Pick an option first: click it, type its letter, or use Up and Down.")

    def action_move(self, rows: int) -> None:
        """Pick an option; or bring back the last answer, to change it."""
        step = self.step
        if step and step.type != "choice" and rows < 0 and not self.answer.value:
            typed = [event.text for event in self.lesson.events if event.step == step.name]
            if any(typed):
                self.answer.fill(next(filter(None, reversed(typed))))
                return
        super().action_move(rows)

    def action_hint(self) -> None:
        self._take(self.lesson.hint)

    def action_show(self) -> None:
        self._take(self.lesson.show)

    def action_go_on(self) -> None:
        self._take(self.lesson.keep)

    def action_why(self) -> None:
        self._explain("why")

    def action_solution(self) -> None:
        from tutor.tui.lesson.reading_screen import ReadingScreen

        case = self.lesson.case
        writer = partial(rendering.write_solution, case=case)
        self.app.push_screen(ReadingScreen(self.session, case.problem.title, "Solution", writer))

    def action_notes(self) -> None:
        from tutor.course.notes import find_topic

        problem = self.lesson.problem
        self.session.navigator.open_notes(find_topic(problem.nearest_topic), problem)

    def action_save(self) -> None:
        from tutor.tui.lesson.write_up import write_up_dialog

        self.app.push_screen(write_up_dialog(self.lesson, self.tell))

    def action_own_numbers(self) -> None:
        from tutor.tui.lesson.own_numbers import OwnNumbersScreen

        start = partial(self.session.progress.resume, variant=None)
        self.app.push_screen(
            OwnNumbersScreen(self.session, self.lesson.case, start, self._change_numbers)
        )

    def action_new_numbers(self) -> None:
        def start() -> None:
            work = partial(self.session.progress.next_variant, self.lesson.problem)
            self.load(work, self._change_numbers)

        if self.lesson.variant is None and self.step:
            question = (
                "You are working this problem with your own numbers. They and your answers will be "
                'set aside; "Back to my earlier numbers", in the command palette, returns to them.'
            )
            self.confirm("Change to new numbers?", question, "New numbers", start)
        else:
            start()

    def action_earlier_numbers(self) -> None:
        earlier, progress = self._set_aside, self.session.progress
        assert earlier
        if earlier.step:
            self.load(lambda: progress.resume(earlier.case, earlier.variant), self._change_numbers)
        else:
            self._change_numbers(earlier)

    def action_again(self) -> None:
        work = partial(self.session.progress.restart, self.lesson.case, self.lesson.variant)
        self.load(work, self._show_lesson)

    def action_on_my_own(self) -> None:
        from tutor.course.workbook.open_problems import open_instead

        self.load(lambda: open_instead(self.session.progress, self.lesson), self._show_work)

    def action_next_problem(self) -> None:
        progress, practice, problem = self.session.progress, self._practice, self.lesson.problem

        def following() -> "Lesson | OpenProblem":
            from tutor.course.problems.catalogue import find_problem
            from tutor.course.progress.practice import id_after
            from tutor.course.workbook.open_problems import practice_work

            if practice:
                return practice_work(progress, practice)
            return progress.open(find_problem(id_after(problem)))

        self.load(following, self._show_work)

    def _record(self, work: Callable[[], T], then: Callable[[T], object]) -> None:
        def take(result: T | Exception) -> None:
            self.notice.withdraw()
            if isinstance(result, Exception):
                self.tell_error(result)
            else:
                then(result)

        self.reading.cancel()
        self.opening.run(work, take)

    def _take(self, help: Callable[[], None]) -> None:
        """Take a hint, be shown the answer or go on. What was typed stays only at the same step."""
        step = self.step

        def taken(_: None) -> None:
            if self.step is not step:
                self.answer.clear()
            self._redraw()

        self._record(help, taken)

    def _explain(self, request: str) -> None:
        self._record(lambda: self._explainer.reply(self.lesson, request), self._redraw)

    def _show_work(self, work: "Lesson | OpenProblem") -> None:
        if isinstance(work, Lesson):
            self._set_aside = None
            self.notice.withdraw()
            self._show_lesson(work)
        else:
            self.app.pop_screen()
            self.session.navigator.show_work(work, self._practice)

    def _change_numbers(self, lesson: Lesson) -> None:
        """Show the same problem with other numbers, and offer a way back to any work on these."""
        before, has_draft = self.lesson, bool(self.answer.value)
        self._show_lesson(lesson)
        if before.events or before.variant is None or has_draft:
            self._set_aside = before
        elif self._set_aside and self._set_aside.case.givens == lesson.case.givens:
            self._set_aside = None
        if self._set_aside:
            words = "Your earlier numbers and answers are kept."
            self.tell(words, undo=self.action_earlier_numbers)
        else:
            self.notice.withdraw()

    def _show_lesson(self, lesson: Lesson) -> None:
        self.lesson = lesson
        if lesson.problem.topic:
            self.session.last_problem = lesson.problem.id
        self.statement.show(lambda page: rendering.write_statement(page, lesson.case))
        self.restore_draft()
        self._redraw()

    def _redraw(self, reply: Reply | None = None) -> None:
        lesson, step = self.lesson, self.step
        self._hints_left = lesson.hints_left
        self._enabled = {
            **dict.fromkeys(("submit", "hint", "show"), bool(step)),
            **dict.fromkeys(("solution", "save", "again"), not step),
            "go_on": lesson.can_keep,
            "next_problem": not step or bool(self._practice),
            "on_my_own": bool(lesson.problem.topic),
            "new_numbers": not lesson.problem.origin,
            "own_numbers": bool(lesson.problem.inputs),
        }
        number, count = lesson.finished_count + 1, len(lesson.records)
        position = f"step {number} of {count}" if step else "finished"
        numbers = rendering.numbers_label(lesson.variant)
        self.set_title(lesson.problem.title, f"{numbers}, {position}" if numbers else position)
        self.steps.set_title(position.capitalize())
        self.steps.show_buttons(
            ("submit", "hint", "why", "show") if step else ("next_problem", "solution", "why")
        )
        roles = {name: _CELL_ROLES.get(r.ending or "", "") for name, r in lesson.records.items()}
        table = table_so_far(lesson.work.applied_to(lesson.case), step, lesson.is_known, roles)
        preface = f"Practice. {self._practice.reason}" if self._practice else ""
        self.show_steps(lesson_transcript(lesson, reply, preface), table)


def _needs_table(lesson: Lesson) -> bool:
    """Whether the open step is a cell of a hand table, or uses one."""
    step, problem = lesson.step, lesson.problem
    if not step:
        return False
    used = (name for name in (step.name, *problem.needs[step.name]) if name in problem.steps)
    return any(problem.steps[name].table for name in used)


def _write_notes(topic: str, page: Page) -> None:
    from tutor.course.notes import find_topic, notes_on, write_notes

    write_notes(page, notes_on(find_topic(topic)), figures=False)
