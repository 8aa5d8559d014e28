"""The Learn part: the course as a tree, with a preview of the chosen problem."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import ClassVar

from textual.actions import SkipAction
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Input, Static

from tutor.course.problems import folders
from tutor.course.problems.catalogue import file_errors, summaries, topics
from tutor.course.problems.schema import DIFFICULTIES
from tutor.course.progress.resume_points import open_problems_under_way
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.finding import KIND_NAMES, find_hits
from tutor.tui.home.course_tree import CourseTree, Item
from tutor.tui.home.part import HomePart
from tutor.tui.home.preview import Preview
from tutor.tui.screen import screen_of
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame
from tutor.tui.widgets.page_view import error_writer
from tutor.tui.widgets.search_field import SearchField

_MAX_FOUND = 40
_MAX_ELSEWHERE = 3


class LearnPart(HomePart):
    """The search field keeps the cursor, and the arrow keys move through the tree."""

    SCOPED_CSS = False  # some rules depend on the width class of the screen
    DEFAULT_CSS = """
    LearnPart {
        #welcome { padding: 0 1; }
        #welcome > Static { width: auto; margin-right: 1; }
        &.-returning #welcome { display: none; }
        #course { width: 1fr; }
        #preview { width: 1fr; }
    }
    .-wide LearnPart #course { width: 60; }
    .-narrow LearnPart #preview, .-narrow LearnPart #welcome { display: none; }
    .-tiny LearnPart #preview, .-tiny LearnPart #welcome { display: none; }
    """
    ACTIONS = (
        keys.GUIDED.worded(title="Work this problem in guided steps"),
        keys.ON_MY_OWN,
        keys.CHECK_WORKING.worded(label="Homework", title="Check my homework"),
        keys.SAVE.worded(
            label="Write up",
            title="Save this problem as a write-up",
            help="Save the chosen problem, once finished, as a Markdown write-up.",
        ),
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "fold(False)", show=False, priority=True),
        Binding("right", "fold(True)", show=False, priority=True),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.searching = Background(self)
        self._tree = CourseTree()
        self._search = SearchField(self._tree, "Type to search, such as: jump")
        self._preview = Preview()
        self._course: list[Item] = []
        self._leaves: dict[str, Item] = {}
        self._under_way: set[str] = set()
        self._previewed: object = ()

    @classmethod
    def prepare(cls) -> None:
        summaries()

    def compose(self) -> ComposeResult:
        with ButtonRow(id="welcome"):
            yield Static("Enter starts this problem. Or:")
            yield ActionButton(keys.SHOW_HOMEWORK, "Check my homework")
            yield ActionButton(keys.SHOW_CALCULATE, "Get a number")
        with Horizontal():
            with Frame("Topics", id="course"):
                yield self._search
                yield self._tree
                yield ButtonRow(ActionButton(keys.PRACTICE), ActionButton(keys.QUIZ))
            with Frame("", id="preview"):
                yield self._preview
                yield ButtonRow(
                    ActionButton(keys.GUIDED, primary=True), ActionButton(keys.ON_MY_OWN), id="ways"
                )

    def take_focus(self) -> None:
        self.screen.set_focus(self._search)

    def scrolled(self) -> Widget:
        return self._preview.statement

    def ready_for(self, key: str) -> bool:
        # Typing need not wait for a search, but choosing among what it finds must.
        return not self.searching.busy or len(key) == 1 or key in ("space", "backspace")

    def can(self, action: str) -> bool:
        item = self._tree.chosen
        if action == keys.CHECK_WORKING.name:
            return True
        if not item or item.kind != "problem":
            return False
        status = self._tree.statuses.get(item.id)
        return action != keys.SAVE.name or bool(status and (status.ever_finished or status.done))

    def reload(self) -> None:
        progress = self.session.progress
        self._tree.show_statuses(statuses := progress.statuses())
        self._under_way = open_problems_under_way(progress)
        self.set_class(any(each.done for each in statuses.values()), "-returning")
        under_way = False
        with suppress(InputError):  # a lock hides it
            under_way = progress.quiz_under_way
        self.query_one("#quiz", ActionButton).set_label(
            "Go on with the quiz" if under_way else "Quiz"
        )
        wanted, self.session.last_problem = self.session.last_problem, ""
        chosen = self._tree.chosen
        if not self._course:
            self._course = _course_items()
            self._leaves = {leaf.id: leaf for topic in self._course for leaf in topic.children}
            self._tree.list_items(self._course, wanted if wanted in self._leaves else self._next())
        elif wanted in self._leaves and not (chosen and chosen.id == wanted):
            self.reveal(wanted)
        self._previewed = ()  # the chosen problem may have new numbers
        self.call_after_refresh(self._show_chosen)

    def reveal(self, name: str) -> None:
        with self.prevent(Input.Changed):
            self._search.clear()
        self._list_course(name)

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.value.strip():
            self.searching.run(
                partial(_found, event.value, self._leaves),
                self._list_found,
                if_slow=lambda: self._title_list("Searching..."),
            )
        else:
            chosen = self._tree.chosen
            self._list_course(chosen.id if chosen and chosen.kind == "problem" else self._next())

    def on_input_submitted(self) -> None:
        self._tree.action_select_cursor()

    def on_tree_node_highlighted(self) -> None:
        self.call_after_refresh(self._show_chosen)  # so that loading it does not delay the list

    def on_tree_node_selected(self) -> None:
        item, navigator = self._tree.chosen, self.session.navigator
        self._search.select_all()  # so that, on coming back, typing starts a new search
        if not item or item.kind in ("topic", "broken"):
            return
        if item.kind == "problem" and item.id in self._under_way:
            navigator.open_on_my_own(item.id)
        elif item.kind == "problem":
            navigator.open_problem(item.id)
        else:
            navigator.open_found(item.kind, item.id)

    def action_fold(self, expand: bool) -> None:
        if self._search.value or not self._search.has_focus:
            raise SkipAction
        self._tree.fold(expand)

    def action_guided(self) -> None:
        self.session.navigator.open_problem(self._take_chosen())

    def action_on_my_own(self) -> None:
        self.session.navigator.open_on_my_own(self._take_chosen())

    def action_save(self) -> None:
        self.session.navigator.write_up(self._take_chosen())

    def action_check_working(self) -> None:
        self.session.navigator.show_part("homework")

    def _take_chosen(self) -> str:
        assert self._tree.chosen
        self._search.select_all()
        self.take_focus()
        return self._tree.chosen.id

    def _next(self) -> str:
        """The first problem that is not yet solved."""
        solved = {name for name, status in self._tree.statuses.items() if status.done}
        problems = (name for name, leaf in self._leaves.items() if leaf.kind == "problem")
        return next((name for name in problems if name not in solved), "")

    def _title_list(self, title: str) -> None:
        self.query_one("#course", Frame).set_title(title)

    def _list_course(self, chosen: str) -> None:
        self.searching.cancel()
        self._tree.list_items(self._course, chosen)
        self._title_list("Topics")
        self._show_chosen()

    def _list_found(self, found: list[Item] | Exception) -> None:
        if isinstance(found, Exception):
            screen_of(self).tell_error(found)
            found = []
        self._tree.list_items(found)
        self._title_list("Best matches (Esc clears)" if found else "Nothing matches that")
        self._show_chosen()
        screen_of(self).refresh_actions()

    def _show_chosen(self) -> None:
        item = self._tree.chosen
        state = self._state(item) if item else ""
        if self._previewed == (item, state):
            return
        self._previewed = item, state
        frame = self.query_one("#preview", Frame)
        self.query_one("#ways").display = bool(item and item.kind == "problem")
        if not item:
            frame.set_title("")
            self._preview.show_words(lambda page: page.say("Try another word, or fewer.", "faint"))
        elif item.kind == "problem":
            frame.set_title(next(t.title for t in self._course if item in t.children), state)
            self._preview.show_problem(item.id, lambda page: page.say(item.title, "hint"))
        elif item.kind == "broken":
            frame.set_title(item.title)
            self._preview.show_words(error_writer(InputError(file_errors()[item.id])))
        else:
            frame.set_title(item.title if item.children else "In another part", state)
            self._preview.show_words(partial(self._write_outline, item))

    def _state(self, item: Item) -> str:
        statuses = self._tree.statuses
        if item.children:
            solved = sum(statuses[each.id].done for each in item.children if each.id in statuses)
            return f"{solved} of {len(item.children)} solved"
        if item.kind != "problem":
            return ""
        status = statuses.get(item.id)
        if status and status.done:
            state = "solved unaided" if status.unaided else "solved"
        elif status and item.id in self._under_way:
            state = "begun on my own"
        elif status and status.finished == status.steps:
            state = "not solved"
        elif status and status.finished:
            state = f"step {status.finished + 1} of {status.steps}"
        else:
            return item.detail
        return f"{item.detail}, {state}"

    @staticmethod
    def _write_outline(item: Item, page: Page) -> None:
        if not item.children:
            page.say(item.title, "hint")
        page.say(f"Enter opens {'or closes the topic' if item.children else 'it'}.", "faint")
        page.gap()
        for child in item.children:
            page.say(child.title, lead=("- ", "faint"), hang=2)


def _course_items() -> list[Item]:
    """The topics in teaching order, after any files that were left out."""
    known, items = summaries(), []
    if broken := tuple(Item("broken", name, name) for name in file_errors()):
        items.append(Item("topic", "", "Files with errors", children=broken))
    folders.current_search_path().take_warnings()  # the tree shows them
    for topic in topics():
        problems = tuple(
            Item("problem", name, known[name].title, DIFFICULTIES[known[name].difficulty])
            for name in topic.problems
        )
        items.append(Item("topic", topic.id, topic.title, children=problems))
    return items


def _found(text: str, leaves: Mapping[str, Item]) -> list[Item]:
    """The problems that match, and then a little from the other parts.

    An id or a difficulty that is typed in full comes first, as does a word such as homework.
    """
    word = text.strip().lower()
    exact = [
        leaf
        for name, leaf in leaves.items()
        if word in (name, leaf.detail) or (leaf.kind == "broken" and word in name.lower())
    ]
    hits = find_hits(text, prefer="problem")
    problems = [leaves[hit.id] for hit in hits if hit.kind == "problem" and hit.id in leaves]
    elsewhere = [
        Item(hit.kind, hit.id, hit.title, KIND_NAMES[hit.kind])
        for hit in hits
        if hit.kind in ("calculation", "action")
    ][:_MAX_ELSEWHERE]
    first = elsewhere[:1] if hits and hits[0].kind == "action" else []
    return list(dict.fromkeys([*exact, *first, *problems[:_MAX_FOUND], *elsewhere]))
