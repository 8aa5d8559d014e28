"""The command palette, which reaches every action, problem, calculation and note.

Textual's own palette gathers its results on timers, so an Enter that is typed ahead would choose
among results that have yet to come.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from rich.text import Text
from textual.widget import Widget
from textual.widgets import Input, OptionList

from tutor.tui.background import Background
from tutor.tui.dialogs import Dialog
from tutor.tui.finding import KIND_NAMES, find_hits
from tutor.tui.keys import Action
from tutor.tui.session import session_of
from tutor.tui.widgets.controls import padded
from tutor.tui.widgets.page_view import PageView, error_writer, role_style
from tutor.tui.widgets.search_field import SearchField

if TYPE_CHECKING:
    from tutor.course.search.ranking import Hit

_MAX_HITS = 40


@dataclass(frozen=True)
class PaletteEntry:
    """A row of the palette. `tag` is an action's key, or the kind of thing that was found."""

    title: str
    tag: str
    help: str
    run: Callable[[], object]


class Palette(Dialog):
    """Actions whose titles match come first, and need not wait for the search of the course."""

    DEFAULT_CSS = """
    Palette > .dialog { width: 76; height: 80%; max-height: 28; padding: 0 0 0 1; }
    Palette SearchField { margin: 0 1 1 0; }
    Palette OptionList { height: 1fr; scrollbar-gutter: stable; text-wrap: nowrap; }
    Palette #about { height: 2; margin-top: 1; }
    """
    AUTO_FOCUS = "SearchField"

    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__("Commands")
        self.searching = Background(self)
        self._actions = actions
        self._entries: list[PaletteEntry] = []
        self._list = OptionList(id="list")
        self._list.can_focus = False
        self._about = PageView(id="about")
        self._about.can_focus = False

    def body(self) -> Iterator[Widget]:
        yield SearchField(self._list, "Type to find an action, problem, calculation or note")
        yield self._list
        yield self._about

    def on_mount(self) -> None:
        self.frame.set_title("Commands", "Enter chooses, Esc closes")
        self._entries = self._matching_actions("")

    def on_resize(self) -> None:
        self.call_after_refresh(self._show)

    def ready_for(self, key: str) -> bool:
        typing = len(key) == 1 or key in ("space", "backspace", "escape")
        chooses_action = key == "enter" and bool(self._entries)
        return super().ready_for(key) and (typing or chooses_action or not self.searching.busy)

    def on_input_changed(self, event: Input.Changed) -> None:
        self._entries = self._matching_actions(event.value)
        if event.value.strip():
            self.searching.run(partial(find_hits, event.value), self._add_hits)
        else:
            self.searching.cancel()
        self._show(searching=bool(event.value.strip()))

    def on_input_submitted(self) -> None:
        self._list.action_select()

    def on_option_list_option_highlighted(self) -> None:
        if self._list.highlighted is not None:
            words = self._entries[self._list.highlighted].help
            self._about.show(lambda page: page.say(words, "faint"))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_back()
        self.app.call_later(self._entries[event.option_index].run)

    def _matching_actions(self, text: str) -> list[PaletteEntry]:
        """Those in whose title each typed word begins a word. One that starts so comes first."""
        wanted, found = _words(text), []
        for action in self._actions:
            words = _words(f"{action.title} {action.label}")
            if all(any(word.startswith(each) for word in words) for each in wanted):
                found.append(action)
        typed = text.strip().lower()
        found.sort(key=lambda a: (a.title.lower() != typed, not a.title.lower().startswith(typed)))
        return [
            PaletteEntry(
                a.title, a.key, a.help, partial(self.app.run_action, f"perform('{a.name}')")
            )
            for a in found
        ]

    def _add_hits(self, hits: "list[Hit] | Exception") -> None:
        if isinstance(hits, Exception):
            self._about.show(error_writer(hits))
            return
        open_found = session_of(self).navigator.open_found
        self._entries += [
            PaletteEntry(h.title, KIND_NAMES[h.kind], h.context, partial(open_found, h.kind, h.id))
            for h in hits[:_MAX_HITS]
        ]
        self._show()

    def _show(self, searching: bool = False) -> None:
        width, rows = self._list.scrollable_content_region.width, []
        for entry in self._entries:
            title = padded(self, entry.title, width - len(entry.tag) - 2)
            rows.append(Text.assemble(title, (f" {entry.tag} ", role_style("faint"))))
        self._list.set_options(rows)
        self._list.action_first()
        if not rows:
            words = "Searching..." if searching else "Nothing matches that."
            self._about.show(lambda page: page.say(words, "faint"))


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())
