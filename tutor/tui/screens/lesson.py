"""One problem, worked with verdicts and hints."""

from collections.abc import Callable
from typing import TYPE_CHECKING, ClassVar

from textual.binding import BindingType

from tutor.course.marking import rendering
from tutor.course.marking.answers import Answer
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Lesson
from tutor.course.marking.why import Explainer, Reply, asks_for_help
from tutor.course.problems.case import Case
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.problem import Step
from tutor.course.progress.practice import Practice, id_after
from tutor.figures.page import Page
from tutor.tui.screens.base import TextScreen, key
from tutor.tui.screens.question import QuestionScreen
from tutor.tui.session import Session
from tutor.tui.transcript import write_transcript
from tutor.tui.widgets.pane import error_writer
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.course.workbook.open_problems import OpenProblem


class LessonScreen(QuestionScreen):
    """Shows a `Lesson`. `after_close` is called with the id of the problem that was last open.

    If `practice` is given, it chooses the next problem.
    """

    HELP_TOPIC = "lesson"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("ctrl+t", "hint", "^T", "hint"),
        key("ctrl+g", "keep", "^G", "go on anyway"),
        key("ctrl+l", "notes", "^L", "notes"),
        key("ctrl+o", "own", "^O", "own numbers"),
        key("ctrl+n", "variant", "^N", "new numbers"),
        key("ctrl+y", "on_my_own", "^Y", "on my own"),
        key("ctrl+r", "restart", "^R", "again"),
        key("ctrl+w,ctrl+s", "save", "^W", "write up"),
        # Not Enter, which pressed twice at the last step would skip the closing words.
        key("tab", "next", "Tab", "next problem"),
    ]

    def __init__(
        self,
        session: Session,
        lesson: Lesson,
        after_close: Callable[[str], None],
        practice: Practice | None = None,
    ) -> None:
        super().__init__(session)
        self.lesson = lesson
        self._after_close, self._practice = after_close, practice
        self._explainer = Explainer("Ctrl+L opens the notes, which say more about it.")
        self._reply: Reply | None = None

    @property
    def step(self) -> Step | None:
        return self.lesson.step

    @property
    def drafts(self) -> dict[str, str]:
        case = self.lesson.case
        return self.session.drafts.setdefault(f"lesson {case.problem.id} {case.givens}", {})

    def understand(self, text: str) -> Answer:
        return self.lesson.understand(text)

    @property
    def awaits_equation(self) -> bool:
        return self.lesson.awaits_equation

    def write_steps(self, page: Page, chosen: str, height: int) -> bool:
        if not self._reply:
            return write_transcript(page, self.lesson, chosen, height)
        reply = Page(page.width, self.session.glyphs)
        self._reply.write(reply)
        fits = write_transcript(page, self.lesson, chosen, height - len(reply.rows))
        page.rows += reply.rows
        return fits

    def can(self, action: str) -> bool:
        if action == "keep":
            return self.lesson.can_keep
        if action == "on_my_own":
            return bool(self.lesson.problem.topic)
        if action in ("variant", "own") and (origin := self.lesson.problem.origin):
            return action == "own" and bool(origin.inputs)
        if action in ("restart", "next", "save"):
            return not self.step or (action == "next" and bool(self._practice))
        return super().can(action)

    def label(self, action: str) -> str:
        if action == "hint" and not self.lesson.hints_left:
            return "show me" if self.step else "solution"
        return "another" if action == "next" and self.step else super().label(action)

    def on_mount(self) -> None:
        self._show_lesson(self.lesson)

    def action_submit(self) -> None:
        if not (self.step and self.answer.value.strip()):
            return
        if asks_for_help(self.answer.value):
            reply = self._explainer.reply(self.lesson, self.answer.value)
            self.answer.clear()
            self._redraw(reply)
            return
        if self.lesson.answer(self.answer.value).verdict == "unreadable":
            self.answer.select_all()
        else:
            self.answer.clear()
        self._redraw()

    def action_next(self) -> None:
        progress, now = self.session.progress, self.lesson.problem
        if practice := self._practice:
            from tutor.course.workbook.open_problems import practice_work

            self._load(lambda: practice_work(progress, practice))
        else:
            self._load(lambda: progress.open(find_problem(id_after(now))))

    def action_move(self, rows: int) -> None:
        """Pick an option; or bring back the last answer, to change it."""
        if not (step := self.step):
            self.steps.scroll_rows(rows)
        elif step.type == "choice":
            super().action_move(rows)
        elif rows < 0 and not self.answer.value:
            typed = [event.text for event in self.lesson.events if event.step == step.name]
            self.answer.fill(next(filter(None, reversed(typed)), ""))

    def action_hint(self) -> None:
        step, case = self.step, self.lesson.case
        if not step:
            solution = TextScreen(
                self.session, "Solution", lambda page: rendering.write_solution(page, case)
            )
            self.app.push_screen(solution)
            return
        self.lesson.hint()
        if self.step is not step:
            self.answer.clear()
        self._redraw()

    def action_keep(self) -> None:
        self.lesson.keep()
        self.answer.clear()
        self._redraw()

    # A screen is imported when it is first wanted, so that this one appears sooner.

    def action_notes(self) -> None:
        from tutor.course.notes import find_topic
        from tutor.tui.screens.notes import NotesScreen

        problem = self.lesson.problem
        self.app.push_screen(NotesScreen(self.session, find_topic(problem.nearest_topic), problem))

    def action_own(self) -> None:
        from tutor.tui.screens.own_numbers import OwnNumbersScreen

        def start(case: Case) -> Lesson:
            return self.session.progress.resume(case, None)

        case = self.lesson.case
        self.app.push_screen(OwnNumbersScreen(self.session, case, start, self._show_lesson))

    def action_on_my_own(self) -> None:
        from tutor.course.workbook.open_problems import open_instead

        self._load(lambda: open_instead(self.session.progress, self.lesson))

    def action_save(self) -> None:
        from tutor.tui.screens.saving import write_up_screen

        self.app.push_screen(write_up_screen(self.session, self.lesson))

    def action_variant(self) -> None:
        problem = self.lesson.problem
        self._load(lambda: self.session.progress.next_variant(problem))

    def action_restart(self) -> None:
        self._load(lambda: self.session.progress.restart(self.lesson.case, self.lesson.variant))

    def action_back(self) -> None:
        self.session.progress.leave()
        super().action_back()
        self._after_close(self.lesson.problem.id)

    def _load(self, work: Callable[[], "Lesson | OpenProblem"]) -> None:
        def show(loaded: "Lesson | OpenProblem | Exception") -> None:
            if isinstance(loaded, Lesson | Exception):
                self._show_lesson(loaded)
            else:
                self.app.pop_screen()
                self.session.show_work(loaded, self._practice)

        self.opening.run(work, show)

    def _show_lesson(self, lesson: Lesson | Exception) -> None:
        if isinstance(lesson, Exception):
            self.steps.show(error_writer(lesson))
            return
        self.lesson = lesson
        self.answer.fill(self.drafts.get(lesson.step.name, "") if lesson.step else "")
        self.statement.show(lambda page: rendering.write_statement(page, lesson.case))
        self.divider.note(f"Practice. {self._practice.reason}" if self._practice else "")
        self.figure.set_figures((), Display())
        self.typed()
        self._redraw()

    def _redraw(self, reply: Reply | None = None) -> None:
        self._reply = reply
        lesson, step = self.lesson, self.step
        position = (
            f"step {lesson.finished_count + 1} of {len(lesson.records)}" if step else "finished"
        )
        numbers = rendering.numbers_label(lesson.variant)
        self.set_title(lesson.problem.title, f"{numbers}, {position}" if numbers else position)
        self.show_steps()
        self.show_figures(lambda: lesson_figures(lesson), Display(lesson.problem.system))
