"""A quiz: its questions one at a time, and then its marks."""

from functools import partial
from typing import TYPE_CHECKING

from tutor.course.marking import rendering
from tutor.course.marking.explanations import lettered_options
from tutor.course.marking.figures import figures_at
from tutor.course.marking.reading.answers import Answer
from tutor.course.marking.verdicts import Judgement
from tutor.course.marking.why import NOT_IN_A_QUIZ, asks_for_help
from tutor.course.problems.problem import Step
from tutor.course.progress import quiz_rendering
from tutor.course.progress.quiz import Quiz
from tutor.course.progress.quiz_items import QuizItem
from tutor.course.progress.quiz_rendering import QuizMarks
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.lesson.hand_table import table_so_far
from tutor.tui.lesson.reading_screen import ReadingScreen
from tutor.tui.lesson.step_screen import StepScreen
from tutor.tui.lesson.transcript import Transcript
from tutor.tui.session import Session
from tutor.tui.widgets.page_view import Writer
from tutor.units.formatting import Display
from tutor.units.text import sentence

if TYPE_CHECKING:
    from tutor.tui.lesson.side_pane import SidePane

ANSWER = keys.Action("submit", "Give my answer", "Give what is in the answer box. It is final.")
SKIP = keys.GO_ON.worded(label="Skip", title="Skip this step", help="Leave this step unanswered.")
HAND_IN = keys.GO_ON.worded(
    label="Hand in", title="Hand this problem in", help="Finish your working on this problem."
)
PAUSE = keys.BACK.worded(label="Pause", title="Pause the quiz", help="Leave, and go on later.")
DROP = keys.Action("drop", "Drop the quiz", "Abandon the quiz, unmarked.", "Drop the quiz")
SOLUTIONS = keys.Action("solutions", "Worked solutions", "Read each solution.", "Solutions")


class QuizScreen(StepScreen):
    """Asks a quiz's questions. The figures stay as they are before any step is solved."""

    HELP_TOPICS = ("quiz", "typing")
    ACTIONS = (ANSWER, SKIP, keys.FIGURE, DROP, PAUSE)

    def __init__(self, session: Session, quiz: Quiz) -> None:
        self._way_on = HAND_IN if quiz.is_open else SKIP
        give = ANSWER.worded(label="Add the line" if quiz.is_open else "Answer")
        super().__init__(session, (give, self._way_on))
        self._quiz = quiz
        self._item: QuizItem = quiz.current_item or quiz.items[-1]
        self._side_shows: QuizItem | None = None

    @property
    def step(self) -> Step | None:
        return self._item.step

    @property
    def drafts(self) -> dict[str, str]:
        return self.session.drafts.setdefault(f"quiz {self._item.attempt}", {})

    def understand(self, text: str) -> Answer:
        return self._item.understand(text)

    def prompt_for(self, step: Step) -> tuple[str, str]:
        if self._quiz.is_open:
            return quiz_rendering.prompt(self._item), "a line of your working"
        return super().prompt_for(step)

    def actions(self) -> list[keys.Action]:
        return [self._way_on if action is SKIP else action for action in super().actions()]

    def can(self, action: str) -> bool:
        return bool(self.step) if action in (SKIP.name, ANSWER.name) else super().can(action)

    def on_mount(self) -> None:
        self.steps.show_buttons((ANSWER.name, SKIP.name))
        self._turn_to(self._item)
        self._redraw()

    def fill_side(self, side: "SidePane") -> None:
        if self._item is not self._side_shows:
            self._side_shows, case = self._item, self._item.case
            side.turn_to("sketch")
            self.draw_figures(partial(figures_at, case, 0), Display(case.problem.system))
        if self._item.texts and self.step and self.step.table:
            side.turn_to("table")

    def action_submit(self) -> None:
        if self.answer.value.strip():
            self._give(self.answer.value)

    def action_go_on(self) -> None:
        if self._quiz.is_open and self.answer.value.strip():  # the last line is not to be lost
            self._give(self.answer.value, "")
        else:
            self._give("")

    def action_drop(self) -> None:
        def drop() -> None:
            self.load(self._quiz.drop, lambda _: self.action_back())

        question = "This quiz will not be marked, and cannot be taken up again."
        self.confirm("Drop the quiz?", question, "Drop it", drop)

    def _give(self, *texts: str) -> None:
        """Save some entries, off the UI thread. An empty one skips the step, or hands in."""

        def save() -> None:
            for text in texts:
                self._quiz.answer(text)

        if asks_for_help(texts[0]):
            way_on = "hands this problem in" if self._quiz.is_open else "skips this step"
            words = f"{NOT_IN_A_QUIZ} {SKIP.key} {way_on}."
            self.answer.clear()
            self._redraw(lambda page: page.say(words, "faint"))
        else:
            self.reading.cancel()
            self.opening.run(save, self._given)

    def _given(self, error: Exception | None) -> None:
        if isinstance(error, InputError):
            judgement = Judgement("unreadable", sentence(str(error)))
            self.answer.select_all()
            self._redraw(lambda page: rendering.write_judgement(page, judgement))
        elif error:
            self.tell_error(error)
        else:
            self.answer.clear()
            if (item := self._quiz.current_item) and item is not self._item:
                self._turn_to(item)
            self._redraw()

    def _turn_to(self, item: QuizItem) -> None:
        self._item = item
        self.restore_draft()
        self.statement.show(lambda page: quiz_rendering.write_statement(page, item))

    def _redraw(self, feedback: Writer = lambda page: None) -> None:
        quiz, item, step = self._quiz, self._item, self.step

        def earlier(page: Page) -> None:
            if not any(each.texts for each in quiz.items):
                page.say(quiz_rendering.rules(quiz), "faint")
            quiz_rendering.write_answers(page, item)

        def question(page: Page) -> None:
            if item.step:
                quiz_rendering.write_question(page, item, text_only=True)
            else:
                page.say("Marking...", "faint")

        self.set_title(f"Quiz: {item.case.problem.title}", quiz.position if step else "")
        self.steps.set_title(item.position.capitalize() if step else "")
        options = lettered_options(item.own, step) if step else []
        transcript = Transcript(
            earlier=earlier,
            question=question,
            options=[(letter, text) for letter, _, text in options],
            feedback=[feedback],
        )
        table = None if quiz.is_open else table_so_far(item.own, step, lambda name: True, {})
        self.show_steps(transcript, table)
        if not step:
            self.load(self._mark, self._show_marks)

    def _mark(self) -> QuizMarks:
        marks = quiz_rendering.mark_quiz(self._quiz)
        self.session.progress.leave()
        return marks

    def _show_marks(self, marks: QuizMarks) -> None:
        self.app.switch_screen(MarksScreen(self.session, self._quiz, marks))


class MarksScreen(ReadingScreen):
    """Enter does nothing, so that one too many at the last answer does not skip the marks."""

    ACTIONS = (SOLUTIONS,)

    def __init__(self, session: Session, quiz: Quiz, marks: QuizMarks) -> None:
        super().__init__(session, f"Quiz: {marks.score}", "Marks", marks.write)
        self._quiz = quiz

    def action_solutions(self) -> None:
        def write(page: Page) -> None:
            for item in self._quiz.items:
                rendering.write_title(page, item.case, item.variant)
                rendering.write_statement(page, item.case)
                rendering.write_solution(page, item.case)

        self.app.push_screen(ReadingScreen(self.session, "Quiz", "Solutions", write))
