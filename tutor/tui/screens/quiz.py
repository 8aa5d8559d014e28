"""A quiz: its questions one at a time, and then its marks."""

from collections.abc import Callable
from typing import ClassVar

from textual.binding import BindingType

from tutor.course.marking import rendering
from tutor.course.marking.answers import Answer
from tutor.course.marking.figures import figures_at
from tutor.course.marking.judging import Judgement
from tutor.course.marking.why import NOT_IN_A_QUIZ, asks_for_help
from tutor.course.problems.problem import Step
from tutor.course.progress import quiz_rendering
from tutor.course.progress.quiz import Quiz
from tutor.course.progress.quiz_items import QuizItem
from tutor.course.progress.quiz_rendering import QuizMarks
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui.screens.base import TextScreen, key
from tutor.tui.screens.question import QuestionScreen
from tutor.tui.session import Session
from tutor.tui.widgets.pane import error_writer
from tutor.units.formatting import Display
from tutor.units.text import sentence


class QuizScreen(QuestionScreen):
    """Asks a quiz's questions. The figure stays as it is before any step is solved."""

    HELP_TOPIC = "quiz"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("ctrl+g", "skip", "^G", "skip step"),
        key("ctrl+x", "drop", "^X", "drop the quiz"),
    ]

    def __init__(self, session: Session, quiz: Quiz, after_close: Callable[[], None]) -> None:
        super().__init__(session)
        self._quiz, self._after_close = quiz, after_close
        self._item: QuizItem = quiz.current_item or quiz.items[-1]
        self._input_error = ""
        self._asked_for_help = False

    @property
    def step(self) -> Step | None:
        return self._item.step

    @property
    def drafts(self) -> dict[str, str]:
        return self.session.drafts.setdefault(f"quiz {self._item.attempt}", {})

    def prompt_for(self, step: Step) -> tuple[str, str]:
        if self._quiz.is_open:
            return quiz_rendering.prompt(self._item), "a line of your working, then Enter"
        return super().prompt_for(step)

    def understand(self, text: str) -> Answer:
        return self._item.understand(text)

    def write_steps(self, page: Page, chosen: str, height: int) -> bool:
        if not any(item.texts for item in self._quiz.items):
            page.say(quiz_rendering.rules(self._quiz), "faint")
        quiz_rendering.write_answers(page, self._item)
        page.gap()
        start = len(page.rows)
        if self.step:
            quiz_rendering.write_question(page, self._item, chosen)
        else:
            page.say("Marking...", "faint")
        if self._asked_for_help:
            way_on = "hands this problem in" if self._quiz.is_open else "skips this step"
            page.say(f"{NOT_IN_A_QUIZ} Ctrl+G {way_on}.", "faint")
        elif self._input_error:
            rendering.write_judgement(page, Judgement("unreadable", self._input_error))
        return len(page.rows) - max(start - 1, 0) <= height

    def can(self, action: str) -> bool:
        return bool(self.step) if action in ("skip", "submit") else super().can(action)

    def label(self, action: str) -> str:
        if action == "skip" and self._quiz.is_open:
            return "hand in"
        return "pause" if action == "back" else super().label(action)

    def on_mount(self) -> None:
        self._turn_to(self._item)
        self._redraw()

    def action_submit(self) -> None:
        if self.answer.value.strip():
            self._give(self.answer.value)

    def action_skip(self) -> None:
        if self._quiz.is_open and self.answer.value.strip():  # the last line is not to be lost
            self._give(self.answer.value)
            if self._input_error:
                return
        self._give("")

    def action_drop(self) -> None:
        from tutor.tui.screens.saving import ConfirmScreen

        def drop() -> None:
            self._quiz.drop()
            self.action_back()

        words = "This quiz will not be marked, and cannot be taken up again."
        self.app.push_screen(ConfirmScreen(self.session, "Drop the quiz", words, "drop", drop))

    def action_back(self) -> None:
        self.session.progress.leave()
        super().action_back()
        self._after_close()

    def _give(self, text: str) -> None:
        self._asked_for_help = asks_for_help(text)
        if self._asked_for_help:
            self.answer.clear()
            self._redraw()
            return
        try:
            self._quiz.answer(text)
        except InputError as error:
            self._input_error = sentence(str(error))
            self.answer.select_all()
        else:
            self._input_error = ""
            self.answer.clear()
            if (item := self._quiz.current_item) and item is not self._item:
                self._turn_to(item)
        self._redraw()

    def _turn_to(self, item: QuizItem) -> None:
        self._item, case = item, item.case
        self.answer.fill(self.drafts.get(item.step.name, "") if item.step else "")
        self.statement.show(lambda page: quiz_rendering.write_statement(page, item))
        self.figure.set_figures((), Display())
        self.show_figures(lambda: figures_at(case, 0), Display(case.problem.system))

    def _redraw(self) -> None:
        position = self._quiz.position if self.step else ""
        self.set_title(f"Quiz: {self._item.case.problem.title}", position)
        self.show_steps()
        if not self.step:
            self.opening.run(lambda: quiz_rendering.mark_quiz(self._quiz), self._show_marks)

    def _show_marks(self, marks: QuizMarks | Exception) -> None:
        if isinstance(marks, Exception):
            self.steps.show(error_writer(marks))
            return
        self.action_back()
        self.app.push_screen(MarksScreen(self.session, self._quiz, marks))


class MarksScreen(TextScreen):
    """Enter does nothing, so that one too many at the last answer does not skip the marks."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "line(0)"),
        key("ctrl+t", "solutions", "^T", "solutions"),
    ]

    def __init__(self, session: Session, quiz: Quiz, marks: QuizMarks) -> None:
        super().__init__(session, f"Quiz: {marks.score}", marks.write)
        self._quiz = quiz

    def action_solutions(self) -> None:
        def write(page: Page) -> None:
            for item in self._quiz.items:
                rendering.write_title(page, item.case, item.variant)
                rendering.write_statement(page, item.case)
                rendering.write_solution(page, item.case)

        self.app.push_screen(TextScreen(self.session, "Solutions", write))
