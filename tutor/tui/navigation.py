"""Opens each kind of screen. Each is imported when first wanted, so that the first is quick."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from textual.app import App

from tutor.course.progress.attempts import IN_QUIZ
from tutor.course.progress.resume_points import ON_A_SHEET, ON_MY_OWN
from tutor.course.progress.sheets import SheetStore
from tutor.errors import InputError
from tutor.tui.actions import unsaved_work_on
from tutor.tui.dialogs import ConfirmDialog
from tutor.tui.finding import COMMAND_PARTS
from tutor.tui.home.screen import HomeScreen
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Lesson
    from tutor.course.problems.catalogue import Topic
    from tutor.course.problems.problem import Problem
    from tutor.course.progress.practice import Practice
    from tutor.course.progress.quiz import Quiz
    from tutor.course.workbook.open_problems import OpenProblem
    from tutor.course.workbook.session import SheetSession

    Start: TypeAlias = Lesson | Practice | Quiz | SheetSession | SheetStore

T = TypeVar("T")


class Navigation:
    """The `Navigator` that the screens use, so that none of them need import another."""

    def __init__(self, app: App[None], session: Session) -> None:
        self._app, self._session = app, session

    def show_work(self, work: "Lesson | SheetSession", practice: "Practice | None" = None) -> None:
        """Open the screen for a lesson, a problem that is worked open, or a sheet of homework."""
        from tutor.course.marking.lesson import Lesson

        if isinstance(work, Lesson):
            self._show_lesson(work, practice)
        else:
            self._show_sheet(work, practice)

    def _show_lesson(self, lesson: "Lesson", practice: "Practice | None") -> None:
        from tutor.tui.lesson.lesson_screen import LessonScreen

        self._app.push_screen(LessonScreen(self._session, lesson, practice))

    def show_quiz(self, quiz: "Quiz") -> None:
        """Open a quiz."""
        from tutor.tui.lesson.quiz_screen import QuizScreen

        self._app.push_screen(QuizScreen(self._session, quiz))

    def _save_lesson(self, lesson: "Lesson") -> None:
        from tutor.tui.lesson.write_up import write_up_dialog

        screen = self._app.screen
        assert isinstance(screen, BaseScreen)
        self._app.push_screen(write_up_dialog(lesson, screen.tell))

    def _show_sheet(self, sheet: "SheetSession", practice: "Practice | None") -> None:
        from tutor.course.workbook.open_problems import OpenProblem
        from tutor.tui.homework.open_problem_screen import OpenProblemScreen
        from tutor.tui.homework.sheet_screen import SheetScreen

        if isinstance(sheet, OpenProblem):
            self._app.push_screen(OpenProblemScreen(self._session, sheet, practice))
        else:
            self._app.push_screen(SheetScreen(self._session, sheet))

    def _save_sheet(self, sheet: "SheetSession") -> None:
        from tutor.tui.homework.export import export_dialog

        self._app.push_screen(export_dialog(sheet))

    def open_calculator(self, name: str, texts: dict[str, str] | None = None) -> None:
        """Open a calculation over the present screen, perhaps with some of its fields filled."""
        from tutor.topics.catalogue import load_calculation
        from tutor.tui.calculate.calculator_screen import CalculatorScreen

        self._app.push_screen(CalculatorScreen(self._session, load_calculation(name), texts))

    def new_channel(self) -> None:
        """Open the channel editor over the present screen, with nothing in it."""
        from tutor.tui.editor.edited_file import EditedFile
        from tutor.tui.editor.screen import EditorScreen

        self._app.push_screen(EditorScreen(self._session, EditedFile("", self._session.system)))

    def open_notes(self, topic: "Topic", problem: "Problem | None" = None) -> None:
        """Open a topic's notes over the present screen. A problem's own symbols are included."""
        self._show_notes(topic.id, problem)

    def _show_notes(self, name: str, problem: "Problem | None" = None) -> None:
        from tutor.tui.home.notes import NotesScreen

        self._app.push_screen(NotesScreen(self._session, name, problem))

    def start(self, start: "Start | None") -> None:
        """Open what was asked for, or else the place where the student left off."""
        progress = self._session.progress
        if isinstance(start, SheetStore):
            self.show_part("homework")
        elif start:
            self._show_start(start)
        elif progress.resume_point == IN_QUIZ:
            with suppress(InputError):  # a lock hides whether there is one
                if progress.quiz_under_way:
                    self.quiz()
        elif progress.resume_point.startswith((ON_A_SHEET, ON_MY_OWN)):
            self._load(self._resumed_sheet, self.show_work)
        elif progress.resume_point:
            self.open_problem(progress.resume_point)

    def _show_start(self, start: "Lesson | Practice | Quiz | SheetSession") -> None:
        from tutor.course.marking.lesson import Lesson

        if isinstance(start, Lesson):  # which does not wait for the imports below
            self._show_lesson(start, None)
            return
        from tutor.course.progress.practice import Practice
        from tutor.course.progress.quiz import Quiz

        if isinstance(start, Practice):
            self.show_practice(start)
        elif isinstance(start, Quiz):
            self.show_quiz(start)
        else:
            self.show_work(start)

    def _resumed_sheet(self) -> "SheetSession":
        from tutor.course.workbook.open_problems import resumed_sheet

        return resumed_sheet(self._session.progress, self._session.system)

    def show_part(self, part: str, item: str = "") -> None:
        """Go back to the home screen, and show one of its parts."""
        home = self._app.screen_stack[0]
        assert isinstance(home, HomeScreen)
        self.from_home(lambda: home.show_part(part, item))

    def open_found(self, kind: str, name: str) -> None:
        """Open what a search found. Notes and calculators open over whatever is being worked."""
        at_home = len(self._app.screen_stack) == 1
        if kind == "problem":
            self.from_home(lambda: self.open_problem(name))
        elif kind == "action" and name in COMMAND_PARTS:
            self.show_part(COMMAND_PARTS[name])
        elif kind == "action":
            self.from_home(self.quiz if name == "quiz" else self.practise)
        elif at_home:
            self.show_part("notes" if kind == "notes" else "calculate", name)
        elif kind == "notes":
            self._show_notes(name)
        else:
            self.open_calculator(name)

    def from_home(self, then: Callable[[], object]) -> None:
        """Close every screen but the home screen, asking first if work would be lost."""
        screens = self._app.screen_stack[1:]

        def close() -> None:
            for screen in reversed(screens):
                if isinstance(screen, BaseScreen):
                    screen.leave()
                else:
                    self._app.pop_screen()
            then()

        if unsaved := unsaved_work_on(screens):
            self._app.push_screen(ConfirmDialog("Leave without saving?", unsaved, "Discard", close))
        else:
            close()

    def open_problem(self, name: str) -> None:
        """Open one of the course's problems in guided steps."""
        self._load(lambda: self._session.progress.open(_problem(name)), self.show_work)

    def open_on_my_own(self, name: str) -> None:
        """Open one of the course's problems with no steps set out."""

        def load() -> "SheetSession":
            from tutor.course.workbook.open_problems import open_problem

            return open_problem(self._session.progress, _problem(name))

        self._load(load, self.show_work)

    def practise(self, topic: "Topic | None" = None) -> None:
        """Start a practice, on one topic or on all."""
        from tutor.course.progress.practice import Practice

        self.show_practice(Practice(self._session.progress, topic))

    def show_practice(self, practice: "Practice") -> None:
        """Open the next problem of a practice."""
        from tutor.course.workbook.open_problems import practice_work

        work = partial(practice_work, self._session.progress, practice)
        self._load(work, lambda loaded: self.show_work(loaded, practice))

    def quiz(self, topic: "Topic | None" = None) -> None:
        """Go on with the quiz that is under way, or else start one."""
        from tutor.course.progress.quiz import current_quiz

        only = [topic] if topic else []
        self._load(lambda: current_quiz(self._session.progress, None, only), self.show_quiz)

    def write_up(self, name: str) -> None:
        """Offer to save the latest finished attempt at a problem."""
        from tutor.course.workbook.open_problems import OpenProblem, latest_to_write_up

        def save(work: "Lesson | OpenProblem") -> None:
            if isinstance(work, OpenProblem):
                self._save_sheet(work)
            else:
                self._save_lesson(work)

        self._load(lambda: latest_to_write_up(self._session.progress, _problem(name)), save)

    def _load(self, work: Callable[[], T], then: Callable[[T], object]) -> None:
        screens = reversed(self._app.screen_stack)
        next(each for each in screens if isinstance(each, BaseScreen)).load(work, then)


def _problem(name: str) -> "Problem":
    from tutor.course.problems.catalogue import find_problem

    return find_problem(name)
