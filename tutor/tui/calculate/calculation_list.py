"""The calculations by topic, with a search and a preview of the chosen one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, partial

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from tutor.calculator.request import Request
from tutor.errors import InputError, NoAnswer
from tutor.figures.page import Page
from tutor.topics import catalogue
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.background import Background
from tutor.tui.screen import screen_of
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame, plain
from tutor.tui.widgets.page_view import PageView, styled
from tutor.tui.widgets.search_field import SearchField

Listing = Sequence[tuple[str, Sequence[str]]]
"""Headings, each with the names of some calculations."""

_OPEN = keys.Action("open_calculation", "Open this calculation", "Open the chosen calculation.")
_MIN_SKETCH_HEIGHT = 7


@cache
def summaries() -> dict[str, str]:
    """Return each calculation's summary. The first call is slow, so make it on a thread."""
    return {name: catalogue.load_calculation(name).summary for name in catalogue.NAMES}


def _found(text: str) -> Listing:
    from tutor.course.search.documents import HitKind
    from tutor.course.search.searching import search

    kinds: list[HitKind] = ["calculation"]
    names = [hit.id for hit in search(text, kinds)]
    if (word := text.strip().lower()) in catalogue.NAMES:
        names.insert(0, word)
    return [("", list(dict.fromkeys(names)))]


class CalculationList(ActionProvider, Horizontal):
    """The search field keeps the cursor, and the arrow keys move through the list."""

    DEFAULT_CSS = """
    CalculationList {
        #calculations { width: 1fr; max-width: 72; }
        #calculation-preview { width: 1fr; }
        OptionList { height: 1fr; max-height: 100%; background: $background;
            text-wrap: nowrap; text-overflow: ellipsis; }
        #description { max-height: 70%; }
    }
    .-narrow CalculationList #calculation-preview { display: none; }
    """
    ACTIONS = (_OPEN,)

    class Opened(Message):
        """The user has chosen a calculation."""

        def __init__(self, name: str) -> None:
            super().__init__()
            self.name = name

    def __init__(self, placeholder: str, verb: str, *below: Widget) -> None:
        super().__init__()
        self._below = below
        self.searching = Background(self)
        self._listing = OptionList(classes="searched")
        self._listing.can_focus = False
        self.search = SearchField(self._listing, placeholder)
        self.description = PageView(id="description", fitted=True)
        self._sketch = PageView(id="example-sketch", slow=True)
        self._verb, self._previewed = verb, ""
        self._names: list[str] = []
        self._recent: Sequence[str] = ()

    def compose(self) -> ComposeResult:
        yield Frame("Calculations", self.search, self._listing, *self._below, id="calculations")
        with Frame("", self.description, self._sketch, id="calculation-preview"):
            yield ButtonRow(ActionButton(_OPEN, self._verb, primary=True))

    @property
    def chosen(self) -> str:
        """The name of the calculation under the cursor, if there is one."""
        index = self._listing.highlighted
        return "" if index is None else self._names[index]

    def list_all(self, recent: Sequence[str] = ()) -> None:
        """List every topic, after some recent calculations, unless a search is on show."""
        self._recent = [name for name in recent if name in catalogue.NAMES]
        if not self.search.value.strip():
            self.searching.cancel()
            topics = [(title, names) for title, _, names in catalogue.TOPICS]
            self._list([("Recent", self._recent), *topics], "Calculations", self.chosen)

    def ready_for(self, key: str) -> bool:
        # Typing need not wait for a search, but choosing among what it finds must.
        return not self.searching.busy or len(key) == 1 or key in ("space", "backspace")

    def can(self, action: str) -> bool:
        return bool(self.chosen)

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.value.strip():
            self.searching.run(partial(_found, event.value), self._list_found)
        else:
            self.list_all(self._recent)

    def on_input_submitted(self) -> None:
        self.action_open_calculation()

    def on_option_list_option_highlighted(self) -> None:
        self._preview()

    def on_option_list_option_selected(self) -> None:
        self.action_open_calculation()

    def action_open_calculation(self) -> None:
        if self.chosen:
            self.screen.set_focus(self.search)
            self.search.select_all()  # so that, on coming back, typing starts a new search
            self.post_message(self.Opened(self.chosen))

    def _list_found(self, found: Listing | Exception) -> None:
        if isinstance(found, Exception):
            screen_of(self).tell_error(found)
        else:
            self._list(
                found, "Best matches (Esc clears)" if found[0][1] else "Nothing matches that"
            )

    def _list(self, listing: Listing, title: str, wanted: str = "") -> None:
        options, self._names = [], []
        for heading, names in listing:
            if heading and names:
                options.append(Option(styled([(heading, "strong")]), disabled=True))
                self._names.append("")
            indent = "  " if heading else ""
            options += [Option(plain(self, indent + summaries()[name])) for name in names]
            self._names += names
        self._listing.set_options(options)
        self._listing.action_first()
        if wanted and wanted in self._names:
            self._listing.highlighted = self._names.index(wanted)
        self.query_one("#calculations", Frame).set_title(title)
        self._preview()

    def _preview(self) -> None:
        name = self.chosen
        if name == self._previewed:
            return
        self._previewed = name
        topic = next((title for title, _, names in catalogue.TOPICS if name in names), "")
        frame = self.query_one("#calculation-preview", Frame)
        frame.set_title(topic, f"thalweg {name}" if name else "")
        self.description.show(partial(_write_description, name))
        self._sketch.show(partial(self._draw_example, name))

    def _draw_example(self, name: str, page: Page) -> None:
        height = min(self._sketch.size.height - 1, page.width // 3 + 1)
        if not name or height < _MIN_SKETCH_HEIGHT:
            return

        def stop_if_left(fraction: float) -> None:
            if name != self._previewed or not self.screen.is_active:
                raise NoAnswer("the preview is no longer wanted")

        calculation = catalogue.load_calculation(name)
        with suppress(InputError, NoAnswer):  # a file named "example" takes the sample's place
            report = Request(calculation, calculation.example, "si").answer(stop_if_left)
            for picture in report.outcome.pictures()[:1]:
                page.gap()
                page.figure(picture, report.display, height)


def _write_description(name: str, page: Page) -> None:
    if not name:
        page.say("Try another word, or fewer.", "faint")
        return
    calculation = catalogue.load_calculation(name)
    page.say(calculation.summary, "hint")
    sentences = re.split(r"(?<=\.)\s+", calculation.description)
    page.say(" ".join(each for each in sentences if "--" not in each) + "\n")  # a form has no flags
