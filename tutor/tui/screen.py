"""What every screen has: its keys, a title bar, a line for notices and a footer."""

from collections.abc import Callable, Iterator
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.events import ScreenResume
from textual.screen import Screen
from textual.widget import Widget

from tutor.course.progress.attempts import SAVING_AGAIN
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.actions import ActionProvider, offers_on, unsaved_work_on
from tutor.tui.background import Background
from tutor.tui.dialogs import KEY_BINDINGS, ConfirmDialog
from tutor.tui.session import Session
from tutor.tui.widgets.bars import KeyBar, NoticeBar, TitleBar
from tutor.tui.widgets.page_view import PageView, error_writer

T = TypeVar("T")


class BaseScreen(ActionProvider, Screen[None]):
    """A subclass composes its `body`, lists its `ACTIONS`, and says which work in `can`.

    Keys and clicks wait while `opening` is busy, so use it for work that decides what they mean.
    """

    ACTIONS: ClassVar[tuple[keys.Action, ...]] = (keys.BACK, keys.PAGE_UP, keys.PAGE_DOWN)
    BINDINGS: ClassVar[list[BindingType]] = KEY_BINDINGS

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.opening = Background(self)
        self.title_bar = TitleBar()
        self.notice = NoticeBar()
        self._store_warning = PageView(id="store-warning", fitted=True)
        self._key_bar = KeyBar()
        self._laid_out = False

    def body(self) -> Iterator[Widget]:
        """What lies between the title bar and the footer."""
        yield from ()

    def header(self) -> Widget:
        """The top row."""
        return self.title_bar

    def scrolled(self) -> Widget | None:
        """The pane that PgUp and PgDn move when the focused widget has no use for them."""
        return None

    def closed(self) -> None:
        """Respond to the user's going back from this screen."""

    def compose(self) -> ComposeResult:
        yield self.header()
        yield self._store_warning
        yield from self.body()
        yield self.notice
        yield self._key_bar

    def on_mount(self) -> None:
        self.show_store_warning()
        self.call_after_refresh(self._take_keys)

    def on_screen_resume(self, event: ScreenResume) -> None:
        event.refresh_styles = False  # a change of theme restyles every screen at once
        self.refresh_actions()

    def on_descendant_focus(self) -> None:
        self.refresh_actions()

    def ready_for(self, key: str) -> bool:
        return self._laid_out and not self.opening.busy

    def set_title(self, left: str, right: str = "") -> None:
        """Set the words at each end of the title bar."""
        self.title_bar.set_words(left, right)

    def refresh_actions(self) -> None:
        """Bring the footer up to date. This follows every key and click without being asked."""
        self._key_bar.list_offers(list(offers_on(self).values()))

    def tell(
        self, words: str, role: str = "hint", undo: Callable[[], object] | None = None
    ) -> None:
        """Show a notice until the next key or click; or, if it has an `undo`, until replaced."""
        self.notice.tell(lambda page: page.say(words, role), undo)
        self.refresh_actions()

    def tell_error(self, error: Exception) -> None:
        """Show an error as a notice."""
        self.notice.tell(error_writer(error))

    def load(self, work: Callable[[], T], then: Callable[[T], object]) -> None:
        """Do slow work off the UI thread while keys wait. An error becomes a notice."""

        def take(result: T | Exception) -> None:
            self.notice.expire()
            if isinstance(result, Exception):
                self.tell_error(result)
            else:
                then(result)
            self.refresh_actions()

        self.opening.run(work, take, if_slow=lambda: self.tell("Opening...", "faint"))

    def confirm(self, title: str, question: str, verb: str, then: Callable[[], object]) -> None:
        """Ask before doing something. `verb` is on the button that does it."""
        self.app.push_screen(ConfirmDialog(title, question, verb, then))

    def show_store_warning(self) -> None:
        """Say, under the title bar, if progress is not being saved."""
        warning, saving_again = self.session.progress.warning, self.session.saving_again

        def write(page: Page) -> None:
            if warning:
                page.say(warning, lead=("Warning: ", "fair"))
            elif saving_again:
                page.say(SAVING_AGAIN, "good")

        self._store_warning.display = bool(warning or saving_again)
        self._store_warning.show(write)

    def leave(self) -> None:
        """Close this screen without asking."""
        self.app.pop_screen()
        self.closed()

    def action_back(self) -> None:
        if unsaved := unsaved_work_on([self]):
            self.confirm("Leave without saving?", unsaved, "Discard", self.leave)
        else:
            self.leave()

    def action_page_up(self) -> None:
        if pane := self.scrolled():
            pane.scroll_page_up(animate=False)

    def action_page_down(self) -> None:
        if pane := self.scrolled():
            pane.scroll_page_down(animate=False)

    def _take_keys(self) -> None:
        self._laid_out = True
        self.refresh_actions()


def screen_of(widget: Widget) -> BaseScreen:
    """Return the screen that a widget is on, to `tell`, `load` or `confirm` there."""
    assert isinstance(widget.screen, BaseScreen)
    return widget.screen
