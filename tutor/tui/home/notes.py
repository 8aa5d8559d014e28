"""The Notes part: each topic's notes, and the meanings of symbols."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Input, OptionList

from tutor.course.notes import Demonstration, Notes, notes_on, write_meanings, write_notes
from tutor.course.problems.catalogue import Topic, topics
from tutor.course.problems.problem import Problem
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.finding import find_hits
from tutor.tui.home.part import HomePart
from tutor.tui.screen import BaseScreen, screen_of
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame, plain
from tutor.tui.widgets.page_view import PageView
from tutor.tui.widgets.search_field import SearchField

_MAX_FOUND = 30
_WIDEST = 100
_TRY = keys.OWN_NUMBERS.worded(
    label="Change the figure's numbers",
    title="Change the figure's numbers",
    help="Open the calculator that drew the figure in these notes.",
)


@dataclass(frozen=True)
class Passage:
    """A topic's notes, or one section of them; or, with no topic, the meanings of a symbol."""

    title: str
    topic: Topic | None = None
    section: str = ""


class NotesPart(HomePart):
    """If it is opened from a problem, that problem's own symbols are explained first."""

    DEFAULT_CSS = """
    NotesPart {
        #contents { width: 30%; min-width: 16; max-width: 48; }
        #page { width: 1fr; }
        OptionList { height: 1fr; text-wrap: nowrap; text-overflow: ellipsis; }
    }
    """
    ACTIONS = (_TRY,)

    def __init__(self, session: Session, problem: Problem | None = None) -> None:
        super().__init__(session)
        self.searching = Background(self)
        self._problem = problem
        self._passages: list[Passage] = []
        self._list = OptionList(id="list")
        self._list.can_focus = False
        self._text = PageView(id="text", slow=True)
        self._search = SearchField(self._list, "Symbol or word", pages=self._text)

    def compose(self) -> ComposeResult:
        with Horizontal():
            yield Frame("Topics", self._search, self._list, id="contents")
            yield Frame("", self._text, ButtonRow(ActionButton(_TRY)), id="page")

    def on_mount(self) -> None:
        self._list_topics()

    def take_focus(self) -> None:
        self.screen.set_focus(self._search)

    def scrolled(self) -> Widget:
        return self._text

    def ready_for(self, key: str) -> bool:
        return not self.searching.busy or len(key) == 1 or key in ("space", "backspace")

    def can(self, action: str) -> bool:
        return self._demonstration() is not None

    def reveal(self, name: str) -> None:
        """`name` is a topic's id, perhaps followed by # and the heading of a section."""
        topic, _, section = name.partition("#")
        with self.prevent(Input.Changed):
            self._search.clear()
        self._list_topics(topic, section)

    def on_input_changed(self, event: Input.Changed) -> None:
        text, chosen = event.value, self._chosen
        if text.strip():
            self.searching.run(lambda: _found(text, self._problem), self._list_found)
        else:
            self._list_topics(chosen.topic.id if chosen and chosen.topic else "")

    def on_input_submitted(self) -> None:
        self._text.focus()

    def on_option_list_option_highlighted(self) -> None:
        self._show_chosen()

    def action_own_numbers(self) -> None:
        shown, chosen = self._demonstration(), self._chosen
        if not (shown and chosen and chosen.topic):
            return
        texts = {**shown.texts, "units": "si"}
        draft = self.session.drafts.setdefault(f"notes {chosen.topic.id}", texts)
        self.session.navigator.open_calculator(shown.calculation.name, draft)

    @property
    def _chosen(self) -> Passage | None:
        index = self._list.highlighted
        return None if index is None else self._passages[index]

    def _demonstration(self) -> Demonstration | None:
        if (chosen := self._chosen) and chosen.topic:
            with suppress(InputError):  # the page says what is wrong with it
                return notes_on(chosen.topic).demonstration
        return None

    def _list_topics(self, chosen: str = "", section: str = "") -> None:
        self.searching.cancel()
        passages = [Passage(topic.title, topic) for topic in topics()]
        index = next((i for i, topic in enumerate(topics()) if topic.id == chosen), 0)
        passages[index] = replace(passages[index], section=section)
        self._set_passages("Topics", passages, index)

    def _list_found(self, found: list[Passage] | Exception) -> None:
        if isinstance(found, Exception):
            screen_of(self).tell_error(found)
        else:
            self._set_passages("Best matches", found)
            screen_of(self).refresh_actions()

    def _set_passages(self, title: str, passages: list[Passage], chosen: int = 0) -> None:
        self._passages = passages
        self.query_one("#contents", Frame).set_title(title)
        with self.prevent(OptionList.OptionHighlighted):
            self._list.set_options(plain(self, passage.title) for passage in passages)
            self._list.highlighted = chosen if passages else None
        self.call_after_refresh(self._list.scroll_to_highlight)
        self._show_chosen()

    def _show_chosen(self) -> None:
        chosen = self._chosen

        def write(page: Page) -> None:
            page.width = min(page.width, _WIDEST)
            if not chosen:
                page.say("No topic's notes have that symbol or word.")
            elif chosen.topic:
                write_notes(page, _from_section(notes_on(chosen.topic), chosen.section))
                del page.rows[: 2 if len(page.rows) > 2 else 0]  # the frame has the title
            else:
                write_meanings(page, chosen.section, self._problem)

        title = chosen.topic.title if chosen and chosen.topic else "Meanings"
        self.query_one("#page", Frame).set_title(title)
        self.query_one(ButtonRow).display = self._demonstration() is not None
        self._text.show(write)


class NotesScreen(BaseScreen):
    """The notes, over a lesson or a sheet. `name` is as for `NotesPart.reveal`."""

    ACTIONS = (keys.NOTES.worded(label="", title="Close the notes", help="Close the notes."),)
    AUTO_FOCUS = "SearchField"

    def __init__(self, session: Session, name: str, problem: Problem | None = None) -> None:
        super().__init__(session)
        self._first = name
        self._part = NotesPart(session, problem)

    def body(self) -> Iterator[Widget]:
        yield self._part

    def scrolled(self) -> Widget:
        return self._part.scrolled()

    def on_mount(self) -> None:
        self.set_title("Notes")
        self._part.reveal(self._first)

    def action_notes(self) -> None:
        self.leave()


def _from_section(notes: Notes, heading: str) -> Notes:
    """The whole of some notes, beginning at one section and ending with those before it."""
    starts = (i for i, b in enumerate(notes.blocks) if b.kind == "heading" and b.text == heading)
    start = next(starts, 0)
    return replace(notes, blocks=notes.blocks[start:] + notes.blocks[:start])


def _found(text: str, problem: Problem | None) -> list[Passage]:
    by_id, symbol = {topic.id: topic for topic in topics()}, text.strip()
    passages = []
    for hit in [hit for hit in find_hits(text) if hit.kind == "notes"][:_MAX_FOUND]:
        topic, _, section = hit.id.partition("#")
        passages.append(Passage(hit.title, by_id[topic], section))
    with suppress(InputError):  # opening the notes at fault reports it
        if write_meanings(Page(), symbol, problem):
            passages.insert(0, Passage(f"Meanings of {symbol}", section=symbol))
    return passages
