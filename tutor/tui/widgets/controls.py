"""Textual's frames and buttons, made compact and safe for any text."""

from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.dom import DOMNode
from textual.widget import Widget
from textual.widgets import Button

from tutor.figures.capabilities import displayable
from tutor.tui.keys import Action
from tutor.tui.session import session_of


def plain(node: DOMNode, text: str) -> Content:
    """Return text for one of Textual's widgets: printable, in ASCII if need be, and not markup."""
    return Content(displayable(text, session_of(node).glyphs))


def padded(node: DOMNode, text: str, width: int) -> Text:
    """Return text for a row of a list, padded or shortened to a width."""
    glyphs = session_of(node).glyphs
    ellipsis = "..." if glyphs == "ascii" else "…"
    line = Text(displayable(text, glyphs))
    if line.cell_len > width:
        line.truncate(max(width - len(ellipsis), 0))
        line.append(ellipsis)
    line.truncate(max(width, 1), pad=True)
    return line


class Frame(Vertical):
    """A titled pane. Its border is heavy and coloured while the focus is inside it."""

    DEFAULT_CSS = """
    Frame {
        border: round $border-blurred;
        border-title-color: $foreground;
        border-title-style: bold;
        border-subtitle-color: $muted;
        padding: 0 0 0 1;
        &:focus-within { border: heavy $border; border-title-color: $primary; }
    }
    """

    def __init__(
        self, title: str, *children: Widget, id: str | None = None, classes: str = ""
    ) -> None:
        super().__init__(*children, id=id, classes=classes)
        self._titles = title, ""

    def on_mount(self) -> None:
        self.set_title(*self._titles)

    def set_title(self, title: str, subtitle: str = "") -> None:
        """Set the words in the top border, and those in the bottom one."""
        self._titles = title, subtitle
        if self.is_attached:
            self.border_title = plain(self, title) if title else None
            self.border_subtitle = plain(self, subtitle) if subtitle else None


class ActionButton(Button):
    """A button that performs an action which is on offer. Its id is the action's name."""

    def __init__(self, action: Action | str, label: str = "", *, primary: bool = False) -> None:
        if isinstance(action, Action):
            label = label or action.label or action.title
            action = action.name
        super().__init__(
            id=action,
            classes="primary" if primary else "",
            action=f"app.perform('{action}')",
            compact=True,
        )
        self.active_effect_duration = 0
        self.set_label(label)

    def set_label(self, label: str) -> None:
        """Set the words. The brackets show that it is a button where there is no colour."""
        self.label = Content(f"[ {label} ]")


class ButtonRow(Horizontal):
    """A row of buttons, along which Left and Right move."""

    DEFAULT_CSS = """
    ButtonRow { height: 1; }
    ButtonRow > Button { margin-right: 1; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "app.focus_previous", show=False),
        Binding("right", "app.focus_next", show=False),
    ]
