"""The Textual application, which holds the screens and offers the actions that work on all."""

import asyncio
import os
import signal
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, cast

from textual import events
from textual.actions import SkipAction
from textual.app import App
from textual.binding import BindingType
from textual.driver import Driver
from textual.filter import LineFilter
from textual.screen import Screen
from textual.widget import MountError

from tutor.figures.capabilities import is_vt_terminal
from tutor.tui import keys, themes
from tutor.tui.actions import (
    ActionProvider,
    displayed_providers,
    offers_on,
    providers_on,
    unsaved_work_on,
)
from tutor.tui.dialogs import ConfirmDialog, Dialog
from tutor.tui.home.screen import HomeScreen
from tutor.tui.keyboard import Keyboard, UserInput
from tutor.tui.keys import Action
from tutor.tui.navigation import Navigation
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.settings import Settings
from tutor.tui.terminal import AsciiOnly, NoColour, StrikeAsReverse
from tutor.tui.widgets.page_view import PageView

if TYPE_CHECKING:
    from tutor.tui.navigation import Start

_RETRY_INTERVAL = 0.5
"""Seconds between tries of a locked progress store."""
_NOTICE_TIME = 8.0
"""Seconds for which the title says that progress is being saved again."""

_NOT_IN_PALETTE = (keys.PALETTE.name, keys.PAGE_UP.name, keys.PAGE_DOWN.name)
_MOUSE_OFF = Action("mouse_off", "Turn the mouse off", "Leave the mouse to the terminal.")
_MOUSE_ON = Action("mouse_on", "Turn the mouse on", "Click, scroll and select with the mouse.")
_THEME_ACTIONS = (
    Action("dark_theme", "Theme: dark", "Use light text on a dark background."),
    Action("light_theme", "Theme: light", "Use dark text on a light background."),
    Action("terminal_theme", "Theme: terminal", "Use the terminal's own colours."),
)


class QuitDialog(ConfirmDialog):
    """Asks before quitting with unsaved work."""


class TutorApp(ActionProvider, App[None], inherit_bindings=False):
    """Every key, paste and mouse event goes through `keyboard`, which keeps them in order."""

    TITLE = "Thalweg"
    CSS_PATH = "shell.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = []
    ACTIONS = (
        *(keys.SHOW_LEARN, keys.SHOW_HOMEWORK, keys.SHOW_CALCULATE, keys.SHOW_NOTES),
        *(keys.SHOW_PROGRESS, keys.PRACTICE, keys.QUIZ, keys.NEW_CHANNEL),
        *(keys.HELP, keys.PALETTE, keys.COPY),
        *(*_THEME_ACTIONS, _MOUSE_OFF, _MOUSE_ON, keys.QUIT),
    )

    def __init__(self, session: Session, start: "Start | None" = None) -> None:
        super().__init__()
        self.session = session
        self.settings = Settings()
        self.keyboard = Keyboard(self, self._input_handled, self._ask_to_quit)
        self.animation_level = "none"
        session.colour = not (self.no_color or is_vt_terminal())
        session.navigator = self._navigation = Navigation(self, session)
        self._own_filters: list[LineFilter] = [StrikeAsReverse()]
        if session.glyphs == "ascii":
            self._own_filters.append(AsciiOnly())
        if not session.colour:
            self._own_filters.append(NoColour())
        self.uses_mouse = self._wants_mouse()
        self._styled_for = ""
        self._choose_theme()
        self._warning = session.progress.warning
        self._home = HomeScreen(session, lambda: self._navigation.start(start), bool(start))

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            return super().get_driver_class()
        from tutor.tui.driver import TutorDriver

        return TutorDriver

    def get_default_screen(self) -> Screen[None]:
        return self._home

    def get_line_filters(self) -> Sequence[LineFilter]:
        if not self.session.colour:  # Textual's filter would turn the terminal's colours to greys
            return self._own_filters
        return [*super().get_line_filters(), *self._own_filters]

    def refresh_css(self, animate: bool = True) -> None:
        """Textual would parse every style twice more at the start, for the theme that it has."""
        if self.theme != self._styled_for:
            self._styled_for = self.theme
            super().refresh_css(animate)

    async def run_until_signalled(self) -> None:
        """A signal ends it with 128 and the signal's number, once the terminal is restored."""
        if sys.platform != "win32":
            for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGQUIT):
                asyncio.get_running_loop().add_signal_handler(number, self.exit, None, 128 + number)
        await self.run_async(mouse=self.uses_mouse)

    def on_mount(self) -> None:
        self.run_worker(self.keyboard.run())
        self.set_interval(_RETRY_INTERVAL, self._watch_store)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.AppBlur):  # which would take the cursor from its field
            return
        if isinstance(event, UserInput) and not event.is_forwarded:
            if event is not self.keyboard.released:
                self.keyboard.put(event)
                return
            if isinstance(self.screen, BaseScreen) and isinstance(event, events.Key):
                self.screen.notice.expire()
        await super().on_event(event)

    def on_text_selected(self) -> None:
        if text := self.screen.get_selected_text():
            self._copy(text)

    def can(self, action: str) -> bool:
        if action.endswith("_theme"):
            return self.session.colour
        if action in (_MOUSE_ON.name, _MOUSE_OFF.name):
            return not is_vt_terminal() and self.uses_mouse == (action == _MOUSE_OFF.name)
        if isinstance(self.screen, Dialog):
            return action == keys.QUIT.name
        return action != keys.HELP.name or self.screen.id != "help"

    async def action_perform(self, name: str) -> None:
        """Perform an action if it is on offer. Keys, buttons, footer and palette all come here."""
        offer = offers_on(self.screen).get(name)
        if not (offer and offer.enabled):
            raise SkipAction
        if isinstance(self.screen, BaseScreen):
            self.screen.notice.expire()
        await self.run_action(name, offer.node)
        self._input_handled()

    def action_help(self) -> None:
        from tutor.tui.help_screen import HelpScreen

        actions = [offer.action for offer in offers_on(self.screen).values()]
        topics = [name for each in displayed_providers(self.screen) for name in each.HELP_TOPICS]
        screen = HelpScreen(self.session, actions, list(dict.fromkeys(topics)))
        screen.id = "help"
        self.push_screen(screen)

    def action_palette(self) -> None:
        from tutor.tui.palette import Palette

        actions = [offer.action for offer in offers_on(self.screen).values() if offer.enabled]
        self.push_screen(
            Palette([action for action in actions if action.name not in _NOT_IN_PALETTE])
        )

    async def action_quit(self) -> None:
        if text := self.screen.get_selected_text():  # as in a terminal, where Ctrl+C then copies
            self._copy(text)
            self.screen.clear_selection()
        else:
            self._ask_to_quit()

    def action_copy(self) -> None:
        screen = self.screen
        pane = screen.focused
        if not isinstance(pane, PageView) and isinstance(screen, BaseScreen):
            pane = screen.scrolled()
        text = screen.get_selected_text() or (pane.text if isinstance(pane, PageView) else "")
        if text:
            self._copy(text)
        else:
            self._tell("There is nothing to copy. Drag over some text, or Tab to a pane of it.")

    def action_show_learn(self) -> None:
        self._navigation.show_part("learn")

    def action_show_homework(self) -> None:
        self._navigation.show_part("homework")

    def action_show_calculate(self) -> None:
        self._navigation.show_part("calculate")

    def action_show_notes(self) -> None:
        self._navigation.show_part("notes")

    def action_show_progress(self) -> None:
        self._navigation.show_part("progress")

    def action_practice(self) -> None:
        self._navigation.from_home(self._navigation.practise)

    def action_quiz(self) -> None:
        self._navigation.from_home(self._navigation.quiz)

    def action_new_channel(self) -> None:
        self._navigation.new_channel()

    def action_dark_theme(self) -> None:
        self._set_theme(themes.DARK.name)

    def action_light_theme(self) -> None:
        self._set_theme(themes.LIGHT.name)

    def action_terminal_theme(self) -> None:
        self._set_theme(themes.TERMINAL.name)

    def action_mouse_on(self) -> None:
        self._set_mouse(True)

    def action_mouse_off(self) -> None:
        self._set_mouse(False)

    def _handle_exception(self, error: Exception) -> None:
        """A pane that is mounted after the first frame may find that the user has already quit."""
        if not (isinstance(error, MountError) and self._exit):
            super()._handle_exception(error)

    def _ask_to_quit(self) -> None:
        """Asked a second time, it quits."""
        unsaved = unsaved_work_on(self.screen_stack)
        if unsaved and not isinstance(self.screen, QuitDialog):
            self.push_screen(QuitDialog("Quit without saving?", unsaved, "Quit", self.exit))
        else:
            self.exit()

    def _input_handled(self) -> None:
        if self.screen_stack and isinstance(self.screen, BaseScreen) and self.screen.is_mounted:
            self.screen.refresh_actions()

    def _tell(self, words: str) -> None:
        if isinstance(self.screen, BaseScreen):
            self.screen.tell(words)

    def _copy(self, text: str) -> None:
        if is_vt_terminal():
            self._tell("This terminal has no clipboard.")
        else:
            self.copy_to_clipboard(text)
            self._tell("Copied. If it will not paste, hold Shift as you drag over the text.")

    def _choose_theme(self) -> None:
        for theme in themes.THEMES.values():
            self.register_theme(theme)
        self.ansi_theme_dark = themes.named_colours(themes.DARK)
        self.ansi_theme_light = themes.named_colours(themes.LIGHT)
        if self.session.colour and self.settings.theme in themes.THEMES:
            self.theme = self.settings.theme
        elif self.session.colour and self.console.color_system in ("256", "truecolor"):
            self.theme = themes.DARK.name
        else:
            self.theme = themes.TERMINAL.name
        self.stylesheet.set_variables(self.get_css_variables())
        self._styled_for = self.theme

    def _set_theme(self, name: str) -> None:
        self.theme = name
        self._remember("theme", name)

    def _wants_mouse(self) -> bool:
        if is_vt_terminal():
            return False
        if choice := os.environ.get("THALWEG_MOUSE", "").strip().lower():
            return choice not in ("0", "off", "no", "false")
        return self.settings.mouse

    def _set_mouse(self, on: bool) -> None:
        """Textual has no public way to change this while it runs."""
        self.uses_mouse = on
        driver = cast(Any, self._driver)
        if not self.is_headless:
            driver._disable_mouse_support()
            driver._mouse = on
            driver._enable_mouse_support()
        self._tell("The mouse is on." if on else "The mouse is off: the terminal selects text.")
        self._remember("mouse", on)

    def _remember(self, name: str, value: str | bool) -> None:
        if not self.settings.remember(name, value):
            self._tell("That holds until you quit: the settings file could not be written.")

    def _watch_store(self) -> None:
        """Save as soon as a lock ends, though no key is pressed, and keep the warning true."""
        progress = self.session.progress
        if progress.database.locked:
            progress.database.retry()
        if progress.warning != self._warning:
            self._warning = progress.warning
            self._show_store(saving_again=not self._warning)
            self.set_timer(_NOTICE_TIME, lambda: self._show_store(saving_again=False))

    def _show_store(self, saving_again: bool) -> None:
        self.session.saving_again = saving_again
        for provider in providers_on(self.screen_stack):
            if isinstance(provider, BaseScreen):
                provider.show_store_warning()
            provider.store_changed()
