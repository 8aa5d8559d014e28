"""The help: the actions of the screen beneath it, from the table of keys, and then explanations."""

from collections.abc import Iterator, Sequence

from textual.widget import Widget

from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.help_topics import TOPICS
from tutor.tui.keys import Action
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import Frame
from tutor.tui.widgets.page_view import PageView

_COLUMN = 19
_WIDEST = 110


class HelpScreen(BaseScreen):
    """`actions` and `topics` are those of the screen where help was asked for."""

    def __init__(self, session: Session, actions: Sequence[Action], topics: Sequence[str]) -> None:
        super().__init__(session)
        self._actions, self._topics = actions, topics
        self._text = PageView(self._write, id="text")

    def body(self) -> Iterator[Widget]:
        yield Frame("Help", self._text)

    def scrolled(self) -> Widget:
        return self._text

    def on_mount(self) -> None:
        self.set_title("Help")
        self.call_after_refresh(self._text.focus)

    def _write(self, page: Page) -> None:
        page.width = min(page.width, _WIDEST)
        here = [action for action in self._actions if action.keys]
        names = {action.name for action in here}
        for name in self._topics:
            _write_section(page, *TOPICS[name])
        _write_section(page, "Keys on this screen", [_key_entry(action) for action in here])
        _write_section(
            page,
            f"In the command palette ({keys.PALETTE.key})",
            [(action.title, action.help) for action in self._actions if not action.keys],
        )
        for name in TOPICS:
            if name not in self._topics:
                _write_section(page, *TOPICS[name])
        elsewhere = [action for action in keys.TABLE if action.keys and action.name not in names]
        _write_section(page, "Keys on other screens", [_key_entry(action) for action in elsewhere])


def _key_entry(action: Action) -> tuple[str, str]:
    return ", ".join(map(keys.key_name, action.keys)), action.help


def _write_section(page: Page, title: str, entries: Sequence[tuple[str, str]]) -> None:
    page.heading(title)
    for name, words in entries:
        if len(name) + 4 > _COLUMN:
            page.say(name, "hint", lead=("  ", ""), hang=2)
            page.say(words, lead=(" " * _COLUMN, ""), hang=_COLUMN)
        else:
            page.say(words, lead=(f"  {name}".ljust(_COLUMN), "hint"), hang=_COLUMN)
