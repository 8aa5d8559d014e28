"""The Textual application, which holds the screens."""

import asyncio
import signal
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual import events
from textual.app import App
from textual.driver import Driver
from textual.filter import LineFilter
from textual.screen import Screen

from tutor.figures.capabilities import is_vt_terminal
from tutor.tui.keyboard import Keyboard
from tutor.tui.screens.base import TutorScreen
from tutor.tui.screens.home import HomeScreen
from tutor.tui.session import Session
from tutor.tui.terminal import AsciiOnly, NoColour

if TYPE_CHECKING:
    from tutor.tui.screens.home import Start

_RETRY_INTERVAL = 0.5
"""Seconds between tries of a locked progress store."""
_NOTICE_TIME = 8.0
"""Seconds for which the title says that progress is being saved again."""


class TutorApp(App[None]):
    """It uses the terminal's own colours and no borders, so it suits any background."""

    TITLE = "Thalweg"
    CSS_PATH = "tutor.tcss"
    ENABLE_COMMAND_PALETTE = False

    def __init__(self, session: Session, start: "Start | None" = None) -> None:
        super().__init__(ansi_color=True)
        self.theme = "ansi-dark"
        self.animation_level = "none"
        self.keyboard = Keyboard(self)
        self._session = session
        self._warning = session.progress.warning
        self._home = HomeScreen(session, start)
        session.show_work = self._home.show_work
        self._own_filters: list[LineFilter] = [AsciiOnly()] if session.glyphs == "ascii" else []
        if is_vt_terminal():
            self._own_filters.append(NoColour())

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            return super().get_driver_class()
        from tutor.tui.driver import TutorDriver

        return TutorDriver

    def get_default_screen(self) -> Screen[None]:
        return self._home

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._own_filters]

    def on_mount(self) -> None:
        self.run_worker(self.keyboard.run())
        self.set_interval(_RETRY_INTERVAL, self._watch_store)

    def _watch_store(self) -> None:
        """Save as soon as a lock ends, though no key is pressed, and keep the warning true."""
        progress = self._session.progress
        if progress.database.locked:
            progress.database.retry()
        if progress.warning != self._warning:
            self._warning = progress.warning
            self._show_store(saving_again=not self._warning)
            self.set_timer(_NOTICE_TIME, lambda: self._show_store(saving_again=False))

    def _show_store(self, saving_again: bool) -> None:
        self._session.saving_again = saving_again
        for screen in self.screen_stack:
            if isinstance(screen, TutorScreen):
                screen.store_changed()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste):
            self.keyboard.put(event)
        elif not isinstance(event, events.AppBlur):  # which would take the cursor from its field
            await super().on_event(event)

    async def run_until_signalled(self) -> None:
        """A signal ends it with 128 and the signal's number, once the terminal is restored."""
        if sys.platform != "win32":
            for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGQUIT):
                asyncio.get_running_loop().add_signal_handler(number, self.exit, None, 128 + number)
        # Without mouse reporting, the terminal's own selection and copying keep working.
        await self.run_async(mouse=False)
