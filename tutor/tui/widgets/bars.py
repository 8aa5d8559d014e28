"""The rows at the top and the bottom of every screen."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from rich.segment import Segment
from textual.events import Click
from textual.geometry import Size
from textual.strip import Strip
from textual.widget import Widget

from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.actions import ActionProvider, Offer
from tutor.tui.keys import Action
from tutor.tui.widgets.controls import plain
from tutor.tui.widgets.page_view import PageView, Writer, shortened

_MIN_WIDTH, _MIN_HEIGHT = 40, 12
"""In a smaller window everything still works, but little can be read, and the title says so."""
_HEIGHT_FOR_TWO_ROWS = 20
_ALWAYS = (keys.BACK.name, keys.HELP.name, keys.PALETTE.name)


class TitleBar(Widget):
    """The program's name, the screen's title, and a few words at the right."""

    DEFAULT_CSS = """
    TitleBar {
        height: 1;
        background: $bar;
        text-style: bold;
        & > .title-bar--name { color: $primary; text-style: bold; }
        & > .title-bar--detail { color: $muted; text-style: not bold; }
    }
    """
    ALLOW_SELECT = False
    COMPONENT_CLASSES: ClassVar[set[str]] = {"title-bar--name", "title-bar--detail"}

    def __init__(self, name: str = "Thalweg") -> None:
        super().__init__()
        self._program, self._words = name, ("", "")

    def set_words(self, left: str, right: str = "") -> None:
        """Set the words at each end."""
        if (left, right) != self._words:
            self._words = left, right
            self.refresh()

    def render_line(self, y: int) -> Strip:
        width, base = self.size.width, self.rich_style
        if self.app.size.width < _MIN_WIDTH or self.app.size.height < _MIN_HEIGHT:
            return Strip([Segment("Too small: 80x24 is best".ljust(width), base)])
        left, right = (plain(self, words).plain for words in self._words)
        name = f" {self._program}  " if self._program else ""
        right = f" {right} " if len(name) + len(right) + 2 <= width else ""
        room = max(width - len(name) - len(right), 0)
        title = Strip([Segment(shortened(left, room), base)]).adjust_cell_length(room, base)
        start = Segment(name, self.get_component_rich_style("title-bar--name"))
        end = Segment(right, self.get_component_rich_style("title-bar--detail"))
        return Strip([start, *title, end]).adjust_cell_length(width, base)


class NoticeBar(ActionProvider, PageView):
    """A sentence above the footer, perhaps with the offer to undo what it reports."""

    DEFAULT_CSS = """
    NoticeBar { max-height: 4; padding-left: 1; }
    """
    ACTIONS = (keys.UNDO,)

    def __init__(self) -> None:
        super().__init__(id="notice-bar", fitted=True)
        self.display = False
        self._undo: Callable[[], object] | None = None

    def tell(self, writer: Writer, undo: Callable[[], object] | None = None) -> None:
        """Show a notice in place of the last."""

        def write(page: Page) -> None:
            writer(page)
            if undo:
                offer = f"[ Undo {keys.UNDO.key} ]"
                if sum(len(text) for text, _ in page.rows[-1]) + len(offer) + 2 > page.width:
                    page.rows.append([(offer, "strong")])
                else:
                    page.rows[-1].append((f"  {offer}", "strong"))

        self._undo, self.display = undo, True
        self.show(write)

    def expire(self) -> None:
        """Remove the notice, unless it offers an undo."""
        if not self._undo:
            self.withdraw()

    def withdraw(self) -> None:
        """Remove the notice, and any undo."""
        self._undo, self.display = None, False

    def can(self, action: str) -> bool:
        return self._undo is not None

    def on_click(self) -> None:
        self.action_undo()

    def action_undo(self) -> None:
        if undo := self._undo:
            self.withdraw()
            undo()


class KeyBar(Widget):
    """The footer: the actions that work at present, each of which can be clicked.

    Textual's Footer hides what does not fit in one row, and is rebuilt at each change of focus.
    """

    DEFAULT_CSS = """
    KeyBar {
        dock: bottom;
        height: auto;
        background: $bar;
        & > .key-bar--key { color: $primary; text-style: bold; }
    }
    """
    ALLOW_SELECT = False
    COMPONENT_CLASSES: ClassVar[set[str]] = {"key-bar--key"}

    def __init__(self) -> None:
        super().__init__()
        self._actions: list[Action] = []

    def list_offers(self, offers: Sequence[Offer]) -> None:
        """List those of the offers that work and have a label."""
        actions = [each.action for each in offers if each.enabled and each.action.label]
        if actions != self._actions:
            self._actions = actions
            self.refresh(layout=len(self._placed(self.size.width)) != self.size.height)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._placed(width))

    def render_line(self, y: int) -> Strip:
        base, key_style = self.rich_style, self.get_component_rich_style("key-bar--key")
        segments, used = [], 0
        for x, action in self._row(y):
            key, label = _entry(action)
            segments += [Segment(" " * (x - used), base), Segment(key, key_style)]
            segments.append(Segment(label, base))
            used = x + _width(action)
        return Strip(segments).adjust_cell_length(self.size.width, base)

    async def on_click(self, event: Click) -> None:
        for x, action in self._row(event.y):
            if x <= event.x < x + _width(action):
                self.app.call_later(self.app.run_action, f"perform('{action.name}')")

    def _row(self, y: int) -> list[tuple[int, Action]]:
        rows = self._placed(self.size.width)
        return rows[y] if y < len(rows) else []

    def _placed(self, width: int) -> list[list[tuple[int, Action]]]:
        """The column of each action in each row. What does not fit is still in the palette."""
        always = [action for name in _ALWAYS for action in self._actions if action.name == name]
        others = [action for action in self._actions if action not in always]
        corner = max(width - sum(map(_width, always)), 0)
        limits = [corner]
        if sum(map(_width, others)) > corner and self.app.size.height >= _HEIGHT_FOR_TWO_ROWS:
            limits = [width, corner]
        rows: list[list[tuple[int, Action]]] = []
        for limit in limits:
            rows.append([])
            x = 0
            while others and x + _width(others[0]) <= limit:
                rows[-1].append((x, others[0]))
                x += _width(others.pop(0))
        for action in always:
            rows[-1].append((corner, action))
            corner += _width(action)
        return rows


def _entry(action: Action) -> tuple[str, str]:
    if not action.keys:
        return "", f" [{action.label}] "
    return f" {action.key.replace('Ctrl+', '^')}", f" {action.label} "


def _width(action: Action) -> int:
    return sum(map(len, _entry(action)))
