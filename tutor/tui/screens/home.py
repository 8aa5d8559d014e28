"""The topics, their problems and the calculators, with progress and search."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, ClassVar, TypeAlias, TypeVar

from rich.text import Text
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Static

from tutor.course.problems.catalogue import Topic, find_problem, problem_ids
from tutor.course.progress.attempts import IN_QUIZ, ProblemStatus, Progress
from tutor.course.progress.resume_points import ON_A_SHEET, ON_MY_OWN, open_problems_under_way
from tutor.course.progress.sheets import SheetStore
from tutor.errors import InputError
from tutor.figures.capabilities import Span
from tutor.figures.page import Page
from tutor.tui.background import Background
from tutor.tui.listing import HOMEWORK, Entry, calculator_entries, problem_entries
from tutor.tui.screens.base import TutorScreen, key
from tutor.tui.session import Session
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.pane import Divider, Pane, error_writer, shortened

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Lesson
    from tutor.course.progress.practice import Practice
    from tutor.course.progress.quiz import Quiz
    from tutor.course.workbook.session import SheetSession

    Start: TypeAlias = Lesson | Practice | Quiz | SheetSession | SheetStore

T = TypeVar("T")

_TITLE = "Thalweg: open-channel flow"
_WIDEST = 100
_PROBLEM_MARGIN = len("  medium  step 10 of 12")


class HomeScreen(TutorScreen):
    """The search field always has the cursor, and the arrow keys move through the list.

    Every other screen is imported when it is first wanted, so that this one appears at once.
    """

    HELP_TOPIC = "home"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("up", "move(-1)", "Up/Down", "choose"),
        key("down", "move(1)"),
        key("left", "topic(-1)"),
        key("right", "topic(1)", "Right", "topic"),
        key("enter", "open", "Enter", "open"),
        key("ctrl+y", "on_my_own", "^Y", "on my own"),
        key("ctrl+k", "homework"),
        key("tab,shift+tab", "switch", "Tab", "calculators"),
        key("ctrl+p", "practise", "^P", "practice"),
        key("ctrl+t", "quiz", "^T", "quiz"),
        key("ctrl+g", "progress", "^G", "progress"),
        key("ctrl+s", "write_up", "^S", "write up"),
    ]

    def __init__(self, session: Session, start: "Start | None") -> None:
        super().__init__(session)
        self.listing = Background(self)
        self._start = start
        self._search = Field(placeholder="type a word, such as jump")
        self._list = Pane(session.glyphs, "list")
        self._status = Pane(session.glyphs, "status", "fitted")
        self._offer = Pane(session.glyphs, "offer", "fitted")
        self._offer.show(_write_offer)
        self._under_way: set[str] = set()
        self._statuses: dict[str, ProblemStatus] = {}
        self._problems: list[Entry] = []
        self._calculators: list[Entry] | None = None
        self._quiz_under_way = False
        self._entries: list[Entry] = []
        self._on_calculators = False
        self._last_problem = ""
        self._cursor = 0

    def body(self) -> Iterator[Widget]:
        yield self._offer
        yield Horizontal(Static("Search: ", id="prompt"), self._search, classes="line")
        yield Divider(self.session.glyphs)
        yield self._list
        yield self._status

    def ready_for(self, key: str) -> bool:
        # Typing need not wait for the calculators, but choosing among what it finds must.
        return super().ready_for(key) and (len(key) == 1 or not self.listing.busy)

    def can(self, action: str) -> bool:
        searching, listed = bool(self._search.value), bool(self._entries)
        return {
            "move": listed,
            "open": listed,
            "on_my_own": listed and self._entries[self._cursor].is_problem,
            "topic": listed and not searching,
            "back": searching,
            "switch": not searching,
            "write_up": listed and self._can_write_up(self._entries[self._cursor]),
        }.get(action, True)

    def label(self, action: str) -> str:
        if action == "back":
            return "clear"
        if action == "switch" and self._on_calculators:
            return "problems"
        if action == "quiz" and self._quiz_under_way:
            return "go on with the quiz"
        return ""

    def on_mount(self) -> None:
        self.set_focus(self._search)
        self.set_title(_TITLE)
        # A student who is resuming need not wait for the list.
        progress = self.session.progress
        if self._start:
            self._open(self._start)
        elif progress.resume_point == IN_QUIZ and _has_quiz(progress):
            self.call_after_refresh(self.action_quiz)
        elif progress.resume_point.startswith((ON_A_SHEET, ON_MY_OWN)):
            self.call_after_refresh(self._resume_sheet)
        elif progress.resume_point not in ("", IN_QUIZ):
            self.call_after_refresh(self._open_problem, progress.resume_point)
        else:
            self.call_after_refresh(self._read_course)

    def store_changed(self) -> None:
        super().store_changed()
        if self._problems:
            self._read_statuses()
            self._point_at(self._cursor)

    def typed(self) -> None:
        self._select()

    def action_back(self) -> None:
        self._search.clear()

    def action_move(self, rows: int) -> None:
        self._point_at((self._cursor + rows) % len(self._entries))

    def action_page(self, direction: int) -> None:
        stride = direction * (self._list.size.height * 2 // 3)
        self._point_at(max(min(self._cursor + stride, len(self._entries) - 1), 0))

    def action_topic(self, steps: int) -> None:
        groups = [entry.group for entry in self._entries]
        starts = sorted(set(map(groups.index, groups)))
        now = starts.index(groups.index(groups[self._cursor]))
        self._point_at(starts[(now + steps) % len(starts)])

    def action_switch(self) -> None:
        self._on_calculators = not self._on_calculators
        self._select()

    def action_open(self) -> None:
        entry = self._entries[self._cursor]
        self._search.select_all()  # so that, on coming back, typing starts a new search
        if entry is HOMEWORK:
            self.action_homework()
        elif entry.is_problem and entry.name in self._under_way:
            self.action_on_my_own()
        elif entry.is_problem:
            self._open_problem(entry.name)
        else:
            from tutor.topics.catalogue import load_calculation
            from tutor.tui.screens.calculator import CalculatorScreen

            self.app.push_screen(CalculatorScreen(self.session, load_calculation(entry.name)))

    def action_on_my_own(self) -> None:
        def load() -> "SheetSession":
            from tutor.course.workbook.open_problems import open_problem

            return open_problem(self.session.progress, find_problem(name))

        name = self._entries[self._cursor].name
        self._search.select_all()
        self._load(load, self._open)

    def action_homework(self) -> None:
        from tutor.tui.screens.sheets import SheetsScreen

        self.app.push_screen(SheetsScreen(self.session, self._returned))

    def action_practise(self, topic: Topic | None = None) -> None:
        from tutor.course.progress.practice import Practice

        self._open(Practice(self.session.progress, topic))

    def action_quiz(self, topic: Topic | None = None) -> None:
        from tutor.course.progress.quiz import current_quiz

        only = [topic] if topic else []
        self._load(lambda: current_quiz(self.session.progress, None, only), self._open)

    def action_progress(self) -> None:
        from tutor.tui.screens.progress import ProgressScreen

        self.app.push_screen(
            ProgressScreen(self.session, self.action_practise, self.action_quiz, self._returned)
        )

    def action_write_up(self) -> None:
        from tutor.course.workbook.open_problems import OpenProblem, latest_to_write_up
        from tutor.tui.screens.saving import write_up_screen
        from tutor.tui.screens.sheet import sheet_export_screen

        def show(work: "Lesson | OpenProblem") -> None:
            if isinstance(work, OpenProblem):
                self.app.push_screen(sheet_export_screen(self.session, work))
            else:
                self.app.push_screen(write_up_screen(self.session, work))

        name = self._entries[self._cursor].name
        self._load(lambda: latest_to_write_up(self.session.progress, find_problem(name)), show)

    def show_work(self, work: "Lesson | SheetSession", practice: "Practice | None") -> None:
        """Open the screen for a lesson, a problem that is worked open, or a sheet of homework."""
        from tutor.course.marking.lesson import Lesson

        if isinstance(work, Lesson):
            from tutor.tui.screens.lesson import LessonScreen

            self.app.push_screen(LessonScreen(self.session, work, self._returned, practice))
            return
        from tutor.course.workbook.open_problems import OpenProblem
        from tutor.tui.screens.open_problem import OpenProblemScreen
        from tutor.tui.screens.sheet import SheetScreen

        if isinstance(work, OpenProblem):
            returned = partial(self._returned, work.case.problem.id)
            self.app.push_screen(OpenProblemScreen(self.session, work, returned, practice))
        else:
            self.app.push_screen(SheetScreen(self.session, work, self._returned))

    def _read_course(self) -> None:
        self._list.show(lambda page: page.say("Reading the course...", "faint"))
        self.opening.run(problem_entries, self._show_course)

    def _show_course(self, entries: list[Entry] | Exception) -> None:
        if isinstance(entries, Exception):
            self.app.exit(return_code=2, message=Text(f"thalweg: {entries}"))
            return
        self._problems = entries
        self._read_statuses()
        undone = (name for name in problem_ids() if not self._done(name))
        self._last_problem = self._last_problem or next(undone, "")
        self._select()

    def _list_calculators(self) -> None:
        """Load the list of calculators, which is put off because it imports them all."""

        def take(entries: list[Entry] | Exception) -> None:
            if isinstance(entries, Exception):
                self._status.show(error_writer(entries))
            else:
                self._calculators = entries
            self._select()

        self._calculators = []
        self.listing.run(calculator_entries, take)

    def _load(self, work: Callable[[], T], then: Callable[[T], object]) -> None:
        def take(result: T | Exception) -> None:
            if isinstance(result, Exception):
                self._status.show(error_writer(result))
                if not self._problems:
                    self.session.progress.leave()
                    self._read_course()
            else:
                self._status.clear()
                then(result)

        self._status.show(lambda page: page.say("Opening...", "faint"))
        self.opening.run(work, take)

    def _open_problem(self, name: str) -> None:
        self._load(lambda: self.session.progress.open(find_problem(name)), self._open)

    def _resume_sheet(self) -> None:
        from tutor.course.workbook.open_problems import resumed_sheet

        self._load(lambda: resumed_sheet(self.session.progress, self.session.system), self._open)

    def _open(self, start: "Start") -> None:
        if isinstance(start, SheetStore):
            self.action_homework()
            return
        from tutor.course.progress.practice import Practice
        from tutor.course.progress.quiz import Quiz

        if isinstance(start, Practice):
            from tutor.course.workbook.open_problems import practice_work

            work = partial(practice_work, self.session.progress, start)
            self._load(work, lambda loaded: self.show_work(loaded, start))
        elif isinstance(start, Quiz):
            from tutor.tui.screens.quiz import QuizScreen

            self.app.push_screen(QuizScreen(self.session, start, self._returned))
        else:
            self.show_work(start, None)

    def _returned(self, problem_id: str = "") -> None:
        if problem_id and problem_id in problem_ids():  # a calculation's lesson is not listed
            self._last_problem = problem_id
        self._status.clear()
        if self._problems:
            self._read_statuses()
            self._select(keep_position=True)
        else:
            self._read_course()

    def _select(self, keep_position: bool = False) -> None:
        """List the problems and calculators that match the search, or else all of one kind."""
        search, calculators = self._search.value.strip(), self._calculators or []
        if (search or self._on_calculators) and self._calculators is None:
            self._list_calculators()
        if search:
            entries = (*self._problems, *calculators, HOMEWORK)
            if self._on_calculators:
                entries = (*calculators, *self._problems, HOMEWORK)
            self._entries = [entry for entry in entries if entry.matches(search)]
        else:
            self._entries = calculators if self._on_calculators else self._problems
        wanted = self._last_problem if keep_position or not search else search
        names = [entry.name for entry in self._entries]
        self._point_at(names.index(wanted) if wanted in names else 0)

    def _point_at(self, index: int) -> None:
        self._cursor = index
        self._list.show(self._write_list, "cursor")
        self.refresh_keys()

    def _done(self, name: str) -> bool:
        return name in self._statuses and self._statuses[name].done

    def _read_statuses(self) -> None:
        self._statuses = self.session.progress.statuses()
        self._under_way = open_problems_under_way(self.session.progress)
        done = [self._done(name) for name in problem_ids()]
        self._quiz_under_way = _has_quiz(self.session.progress)
        tally = f"{sum(done)} of {len(done)} problems done"
        self.set_title(_TITLE, "" if self.session.progress.database.hidden else tally)

    def _write_list(self, page: Page) -> None:
        if not self._entries:
            page.say("Reading the calculators..." if self.listing.busy else "Nothing matches that.")
        margins = (_PROBLEM_MARGIN if e.is_problem else len(e.detail) + 2 for e in self._entries)
        room = max(min(page.width, _WIDEST) - max(margins, default=0), min(page.width, 30))
        for group, members in groupby(enumerate(self._entries), key=lambda pair: pair[1].group):
            page.heading(group)
            for index, entry in members:
                chosen = index == self._cursor
                title = shortened(page.plain(f"{'>' if chosen else ' '} {entry.title}"), room)
                row = [(title.ljust(room), "cursor" if chosen else "")]
                row += [(f"  {entry.detail:<6}", "faint"), self._mark(entry)]
                fits = sum(len(text) for text, _ in row) <= page.width
                page.rows.append(row if fits else row[:1])

    def _can_write_up(self, entry: Entry) -> bool:
        status = self._statuses.get(entry.name) if entry.is_problem else None
        return bool(status and (status.ever_finished or status.done))

    def _mark(self, entry: Entry) -> Span:
        status = self._statuses.get(entry.name) if entry.is_problem else None
        if status and status.done:
            return "  done unaided" if status.unaided else "  done", "good"
        if status and entry.name in self._under_way:
            return "  on my own", "fair"
        if status and status.finished == status.steps:
            return "  not solved", "fair"
        if status and status.finished:
            return f"  step {status.finished + 1} of {status.steps}", "fair"
        return "", ""


def _write_offer(page: Page) -> None:
    page.say("checks your own homework, line by line.", lead=("Ctrl+K ", "hint"))


def _has_quiz(progress: Progress) -> bool:
    """Whether a quiz is known to be under way."""
    try:
        return progress.quiz_under_way
    except InputError:
        return False
