"""What every screen has: a title, a warning about progress if there is one, and its keys."""

from collections.abc import Iterator, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.events import Key, Paste, ScreenResume
from textual.screen import Screen
from textual.widget import Widget

from tutor.course.progress.attempts import SAVING_AGAIN
from tutor.figures.capabilities import Row
from tutor.figures.page import Page
from tutor.tui.actions import ActionProvider
from tutor.tui.background import Background
from tutor.tui.help import write_help
from tutor.tui.session import Session
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.pane import Pane, Writer, shortened

_MIN_WIDTH, _MIN_HEIGHT = 40, 12
"""In a smaller window everything still works, but little can be read, and the title says so."""


def key(keys: str, action: str, shown: str = "", does: str = "") -> Binding:
    """Return a binding that works in any field. If `shown` is given, the footer lists it."""
    return Binding(keys, action, does, show=bool(shown), key_display=shown, priority=True)


class TutorScreen(ActionProvider, Screen[None]):
    """The base of every screen. A subclass composes its `body`, and enables actions in `can`.

    Keys are queued while `opening` is busy, so use it for work whose result decides what they will
    mean.
    """

    AUTO_FOCUS = ""
    HELP_TOPIC: ClassVar[str] = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        key("question_mark,f1", "help", "?", "help"),
        key("ctrl+c", "app.quit", "^C", "quit"),
        key("escape", "back", "Esc", "back"),
        key("pageup", "page(-1)"),
        key("pagedown", "page(1)"),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__(classes="paged")
        self.session = session
        self.opening = Background(self)
        self._laid_out = False
        self._title = Pane(session.glyphs, classes="fitted")
        self._write_title: Writer = lambda page: None
        self._keys = Pane(session.glyphs, classes="fitted")

    def body(self) -> Iterator[Widget]:
        """What lies between the title and the keys."""
        yield from ()

    def scrolled(self) -> Sequence[Pane]:
        """The panes that PgUp and PgDn move: the first of them that can move."""
        return ()

    def ready_for(self, key: str) -> bool:
        """Whether a key can be taken now, or must wait."""
        return self._laid_out and not self.opening.busy

    def typed(self) -> None:
        """Respond to a change in the text of the focused field."""

    def can(self, action: str) -> bool:
        """Whether an action works now."""
        return True

    def label(self, action: str) -> str:
        """Return the footer's label for an action, or an empty string to use the binding's own."""
        return ""

    def compose(self) -> ComposeResult:
        yield self._title
        yield from self.body()
        yield self._keys

    def on_mount(self) -> None:
        self.refresh_keys()
        self.call_after_refresh(setattr, self, "_laid_out", True)

    def on_screen_resume(self, event: ScreenResume) -> None:
        event.refresh_styles = False  # they never change, and a long form has hundreds

    async def receive(self, event: Key | Paste) -> None:
        """Handle a key or a paste completely before returning."""
        field = self.focused if isinstance(self.focused, Field) else None
        before = field.value if field else ""
        if isinstance(event, Key) and (bound := self.active_bindings.get(event.key)):
            await self.app.run_action(bound.binding.action, bound.node)
        elif field and isinstance(event, Paste):
            field.paste(event.text)
        elif field and isinstance(event, Key) and event.is_printable:
            field.write(event.character or "")
        if field and field.value != before:
            self.typed()

    def refresh_keys(self) -> None:
        """List the keys that work now."""
        self._keys.show(self._write_keys)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self.can(action)

    def set_title(self, left: str, right: str = "") -> None:
        """Set the title bar, and show any warning that progress is not being saved under it."""

        def write(page: Page) -> None:
            width, height = self.app.size
            cramped = width < _MIN_WIDTH or height < _MIN_HEIGHT
            end = "" if cramped else page.plain(f" {right} ")[: page.width]
            start = "Too small: 80x24 is best" if cramped else f" {left}"
            start = shortened(page.plain(start), page.width - len(end))
            page.rows.append([(start.ljust(page.width - len(end)) + end, "cursor")])
            if warning := self.session.progress.warning:
                page.say(warning, lead=("Warning: ", "fair"))
            elif self.session.saving_again:
                page.say(SAVING_AGAIN, "good")

        self._write_title = write
        self._title.show(write)

    def store_changed(self) -> None:
        """Respond to a change in whether the progress store can be used."""
        self._title.show(self._write_title)

    def action_help(self) -> None:
        topic = self.HELP_TOPIC
        self.app.push_screen(TextScreen(self.session, "Help", lambda page: write_help(page, topic)))

    def action_back(self) -> None:
        self.app.pop_screen()

    def action_page(self, direction: int) -> None:
        for pane in self.scrolled():
            if pane.scroll_rows(direction * max(pane.size.height - 3, 1)):
                break

    def _write_keys(self, page: Page) -> None:
        shown = {}
        for kind in reversed(type(self).__mro__):
            if not issubclass(kind, TutorScreen):
                continue
            for each in vars(kind).get("BINDINGS", ()):
                action = each.action.partition("(")[0]
                if each.show and self.can(action):
                    shown[each.key_display] = self.label(action) or each.description
        row: Row = []
        for display, does in shown.items():
            entry = [(page.plain(display), "hint"), (f" {does}  ", "")]
            if row and sum(len(text) for text, _ in row + entry) - 2 > page.width:
                page.rows.append(row)
                row = []
            row += entry
        page.rows.append(row)
        del page.rows[max(self.app.size.height // 6, 1) :]  # help, which comes first, has the rest


class TextScreen(TutorScreen):
    """A screen of scrollable text."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("up", "line(-1)", "Up/Down", "scroll"),
        key("down", "line(1)"),
        key("space", "page(1)"),
        key("enter,q", "back"),
    ]

    def __init__(self, session: Session, title: str, writer: Writer) -> None:
        super().__init__(session)
        self._heading = title
        self._text = Pane(session.glyphs, "text")
        self._text.show(writer)

    def body(self) -> Iterator[Widget]:
        yield self._text

    def scrolled(self) -> Sequence[Pane]:
        return [self._text]

    def can(self, action: str) -> bool:
        return {"help": self._heading != "Help", "line": self._text.overflows}.get(action, True)

    def on_mount(self) -> None:
        self.set_title(self._heading)

    def on_resize(self) -> None:
        self.call_after_refresh(self.refresh_keys)

    def action_line(self, rows: int) -> None:
        self._text.scroll_rows(rows)
