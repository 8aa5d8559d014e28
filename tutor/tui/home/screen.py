"""The home screen: five parts under a row of tabs."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal
from textual.events import Click, ScreenResume
from textual.widget import Widget
from textual.widgets import Static, Tab, Tabs

from tutor.tui import keys
from tutor.tui.home.part import HomePart
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.bars import TitleBar

_PARTS = {
    "learn": ("Learn", "tutor.tui.home.learn", "LearnPart"),
    "homework": ("Homework", "tutor.tui.homework.part", "HomeworkPart"),
    "calculate": ("Calculate", "tutor.tui.calculate.part", "CalculatePart"),
    "notes": ("Notes", "tutor.tui.home.notes", "NotesPart"),
    "progress": ("Progress", "tutor.tui.home.progress", "ProgressPart"),
}
"""The title of each part, and the module and class that are imported when it is first opened."""
_WIDTH_CLASSES = [(0, "-tiny"), (40, "-narrow"), (70, "-usual"), (120, "-wide")]


class PartTabs(Tabs):
    """Down or Enter goes from the tabs into the part."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("down,enter", "screen.enter", show=False)]

    def on_tab_clicked(self, event: Tab.Clicked) -> None:
        """The screen opens the part and puts the cursor in it, which Textual would take back."""
        event.prevent_default()


class HomeScreen(BaseScreen):
    """`start` opens whatever the user asked for or left open.

    If it begins `covered` by another screen, even its tabs wait until they are needed.
    """

    DEFAULT_CSS = """
    HomeScreen {
        & > #header { height: 1; background: $bar; }
        #program { width: auto; padding: 0 1; color: $primary; text-style: bold; }
        PartTabs { width: 47; }
        #header > TitleBar { width: 1fr; }
    }
    HomeScreen.-narrow #program, HomeScreen.-tiny #program { display: none; }
    HomeScreen.-tiny PartTabs { display: none; }
    """
    AUTO_FOCUS = ""
    HELP_TOPICS = ("home",)

    def __init__(self, session: Session, start: Callable[[], None], covered: bool) -> None:
        super().__init__(session)
        self._start, self._covered = start, covered
        self.HORIZONTAL_BREAKPOINTS = _WIDTH_CLASSES
        self._parts: dict[str, HomePart] = {}
        self._current = ""
        self._mounting = False
        self._holder = Container()
        self.title_bar = TitleBar(name="")
        self._tabs = PartTabs(*(Tab(title, id=name) for name, (title, *_) in _PARTS.items()))

    def header(self) -> Widget:
        return Horizontal(*([] if self._covered else self._headings()), id="header")

    def body(self) -> Iterator[Widget]:
        yield self._holder

    def scrolled(self) -> Widget | None:
        return self._parts[self._current].scrolled() if self._current else None

    def can(self, action: str) -> bool:
        return action != keys.BACK.name

    def ready_for(self, key: str) -> bool:
        return super().ready_for(key) and bool(self._current) and not self._mounting

    def on_mount(self) -> None:
        self._start()
        self.call_after_refresh(self.show_first_part)

    def on_screen_resume(self, event: ScreenResume) -> None:
        if self._current and self.is_active:
            self.reload()
        else:
            self.call_after_refresh(self.show_first_part)

    def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        name = self._tabs.active  # the event may be out of date
        if event.tabs is self._tabs and self._current and name != self._current:
            self.show_part(name, focus=False)

    def on_click(self, event: Click) -> None:
        if isinstance(event.widget, Tab) and event.widget.id in _PARTS:
            self.show_part(event.widget.id)

    def show_first_part(self) -> None:
        """Show Learn, unless another part is shown or on its way, or another screen is over it."""
        if self.is_active and not (self._current or self._mounting or self.opening.busy):
            self.show_part("learn")

    def tell_error(self, error: Exception) -> None:
        super().tell_error(error)
        if not self._current:  # what was left open cannot be opened again
            self.session.progress.leave()
            self.show_first_part()

    def show_part(self, name: str, item: str = "", focus: bool = True) -> None:
        """Show one of the parts, and perhaps an item in it."""

        def prepare() -> type[HomePart]:
            _, module, class_name = _PARTS[name]
            _problem_ids()  # the course is read here, off the UI thread
            kind: type[HomePart] = getattr(import_module(module), class_name)
            kind.prepare()
            return kind

        def take(kind: type[HomePart] | Exception) -> None:
            if isinstance(kind, Exception) and not self._parts:
                self.app.exit(return_code=2, message=Text(f"thalweg: {kind}"))
            elif isinstance(kind, Exception):
                self.tell_error(kind)
                self._tabs.active = self._current
            else:
                if self._current:  # at the start, a notice may say why nothing was resumed
                    self.notice.expire()
                self._mounting = True
                self.call_next(self._mount_part, name, kind, item, focus)

        if name in self._parts:
            self._switch_to(name, item, focus)
        else:
            waiting = partial(self.tell, "Opening...", "faint") if self._current else None
            self.opening.run(prepare, take, waiting)

    def reload(self) -> None:
        """Bring the open part and the count of problems up to date."""
        self._parts[self._current].reload()
        self.store_changed()

    def store_changed(self) -> None:
        if not self._current:
            return
        progress, names = self.session.progress, _problem_ids()
        statuses = progress.statuses()
        solved = sum(name in statuses and statuses[name].done for name in names)
        self.set_title("", "" if progress.database.hidden else f"{solved} of {len(names)} solved")

    def action_enter(self) -> None:
        if self._current:
            self._parts[self._current].take_focus()

    def _headings(self) -> list[Widget]:
        return [Static("Thalweg", id="program"), self._tabs, self.title_bar]

    async def _mount_part(self, name: str, kind: type[HomePart], item: str, focus: bool) -> None:
        with self.app.batch_update():
            if not self._tabs.is_attached:
                await self.query_one("#header").mount_all(self._headings())
            if name not in self._parts:
                self._parts[name] = kind(self.session)
                await self._holder.mount(self._parts[name])
            self._switch_to(name, item, focus)
        self._mounting = False

    def _switch_to(self, name: str, item: str, focus: bool) -> None:
        self._current = name
        with self.prevent(Tabs.TabActivated):
            self._tabs.active = name
        for each, part in self._parts.items():
            part.display = each == name
        self.reload()
        if focus:
            self.action_enter()
        if item:
            self._parts[name].reveal(item)
        self.refresh_actions()


def _problem_ids() -> list[str]:
    from tutor.course.problems.catalogue import problem_ids  # not needed for the first frame

    return problem_ids()
