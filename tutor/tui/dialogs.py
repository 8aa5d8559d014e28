"""Small windows over a screen, which ask one thing."""

from collections.abc import Callable, Iterator
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Input

from tutor.errors import InputError
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.page_view import PageView, error_writer

_AFTER_WIDGETS = (keys.BACK, keys.PAGE_UP, keys.PAGE_DOWN)
"""The focused widget has these keys first: Esc closes an open list before it leaves the screen."""

KEY_BINDINGS: list[BindingType] = [
    Binding(key, f"app.perform('{action.name}')", show=False, priority=action not in _AFTER_WIDGETS)
    for key, action in keys.BOUND.items()
]
"""Every screen binds every key. One whose action is not on offer goes to the focused widget."""


class Dialog(ActionProvider, ModalScreen[None]):
    """A titled frame in the middle of the window. A subclass composes its `body`."""

    DEFAULT_CSS = """
    Dialog { align: center middle; }
    Dialog > .dialog { width: 64; max-width: 100%; height: auto; max-height: 100%; padding: 1 1 1 2;
        background: $background; }
    Dialog ButtonRow { margin-top: 1; align-horizontal: right; }
    """
    ACTIONS: ClassVar[tuple[keys.Action, ...]] = (keys.BACK,)
    BINDINGS: ClassVar[list[BindingType]] = KEY_BINDINGS

    def __init__(self, title: str) -> None:
        super().__init__()
        self.frame = Frame(title, classes="dialog")
        self._laid_out = False

    def body(self) -> Iterator[Widget]:
        """What the frame holds."""
        yield from ()

    def compose(self) -> ComposeResult:
        with self.frame:
            yield from self.body()

    def on_mount(self) -> None:
        self.call_after_refresh(setattr, self, "_laid_out", True)

    def ready_for(self, key: str) -> bool:
        return self._laid_out

    def action_back(self) -> None:
        self.app.pop_screen()


class ConfirmDialog(Dialog):
    """Cancel has the focus, so that an Enter which was typed ahead discards nothing."""

    ACTIONS = (keys.Action("accept", "Go ahead", "Do what is asked."),)
    AUTO_FOCUS = "#back"

    def __init__(self, title: str, question: str, verb: str, then: Callable[[], object]) -> None:
        super().__init__(title)
        self._question, self._verb, self._then = question, verb, then

    def body(self) -> Iterator[Widget]:
        yield PageView(lambda page: page.say(self._question), fitted=True)
        yield ButtonRow(ActionButton("accept", self._verb), ActionButton("back", "Cancel"))

    def action_accept(self) -> None:
        self.action_back()
        self._then()


class PromptDialog(Dialog):
    """Asks for a line of text, and passes it to `accept`. An `InputError` keeps the dialog open.

    `then` is called once it has closed.
    """

    ACTIONS = (keys.Action("accept", "Go ahead", "Accept what is typed."),)
    AUTO_FOCUS = "Field"

    def __init__(
        self,
        title: str,
        question: str,
        verb: str,
        accept: Callable[[str], object],
        *,
        text: str = "",
        then: Callable[[], object] = lambda: None,
    ) -> None:
        super().__init__(title)
        self._question, self._verb, self._accept, self._then = question, verb, accept, then
        self.field = Field(text, select_on_focus=True)
        self.message = PageView(id="message", fitted=True)

    def body(self) -> Iterator[Widget]:
        yield PageView(lambda page: page.say(f"{self._question}\n"), fitted=True)
        yield self.field
        yield self.message
        yield ButtonRow(
            ActionButton("accept", self._verb, primary=True), ActionButton("back", "Cancel")
        )

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        try:
            self._accept(self.field.value.strip())
        except InputError as error:
            self.message.show(error_writer(error))
        else:
            self.action_back()
            self._then()
