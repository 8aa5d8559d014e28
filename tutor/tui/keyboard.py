"""Give keys, pastes and mouse events to Textual strictly in order, however fast they come.

Textual passes a key from one widget's queue to the next, and starts on the following key at once.
Over a slow link, where keys arrive together, Enter would overtake the answer typed before it.
"""

import asyncio
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias, cast

from textual.app import App
from textual.events import Key, MouseEvent, MouseMove, Paste
from textual.widgets import Input

from tutor.tui import keys
from tutor.tui.actions import displayed_providers

UserInput: TypeAlias = Key | Paste | MouseEvent

_PAUSE = 0.01
"""Seconds of quiet that end a burst of keys."""
_PAUSE_AFTER_ENTER = 0.001
"""A lone Enter, or a click, has someone waiting on it."""
_PAUSE_IN_PASTE = 0.25
_MAX_TYPED = 500
"""A longer burst is a paste from a terminal that does not mark them, and holds no commands."""
_MAX_WAIT = 2.0
"""Seconds after which a screen that never comes to rest is given the next key anyway."""


class Keyboard:
    """Each event waits until the one before it has had its whole effect.

    `settled` is called after each, and `quit` if Ctrl+C is pressed while a screen holds keys back.
    """

    def __init__(
        self, app: App[None], settled: Callable[[], None], quit: Callable[[], None]
    ) -> None:
        self._app, self._settled, self._quit = app, settled, quit
        self._waiting: deque[UserInput] = deque()
        self._arrived = asyncio.Event()
        self.released: UserInput | None = None
        """The event whose turn it is, which the application passes on as Textual would."""

    @property
    def busy(self) -> bool:
        """Whether any event has yet to take effect."""
        return self._arrived.is_set()

    def put(self, event: UserInput) -> None:
        """Add an event to the queue."""
        # Escape and a character that arrive together look like Alt with that character.
        if isinstance(event, Key) and event.key.startswith("alt+") and _is_word(event.character):
            self._waiting.append(Key("escape", None))
            event = Key(event.character or "", event.character)
        if isinstance(event, MouseMove) and self._waiting and type(self._waiting[-1]) is MouseMove:
            self._waiting[-1] = event
        else:
            self._waiting.append(event)
        self._arrived.set()

    async def run(self) -> None:
        """Deliver events for as long as the application runs."""
        while await self._arrived.wait():
            while self._waiting:
                for _ in range(await self._burst()):
                    if self._waiting:
                        await self._deliver(self._waiting.popleft())
            self._arrived.clear()

    async def _burst(self) -> int:
        """Wait for a pause in the keys, and count the events before it."""
        first = self._waiting[0]
        if isinstance(first, MouseEvent):
            return 1
        count = 0
        if len(self._waiting) == 1 and getattr(first, "key", "") == "enter":
            await asyncio.sleep(_PAUSE_AFTER_ENTER)
            count = 1
        while count < len(typed := [e for e in self._waiting if not isinstance(e, MouseEvent)]):
            count = len(typed)
            await asyncio.sleep(_PAUSE_IN_PASTE if count > _MAX_TYPED else _PAUSE)
        if count > _MAX_TYPED:
            quits = [event for event in typed if _quits(event)]
            self._waiting = deque([Paste("".join(map(_text, typed))), *quits[:1]])
        return len(self._waiting)

    async def _deliver(self, event: UserInput) -> None:
        if not self._is_ready_for(event):
            if isinstance(event, MouseMove):
                return
            if not await self._wait_until_ready_for(event):
                return
        self.released = event
        self._app.post_message(event)
        await _messages_handled()
        if isinstance(event, MouseMove):
            return
        # A run of characters for one field is drawn once, not once for each.
        following = self._waiting[0] if self._waiting else None
        if _is_text(event) and _is_text(following) and isinstance(self._app.focused, Input):
            return
        self._settled()
        await self._frame_drawn()

    def _is_ready_for(self, event: UserInput) -> bool:
        key = event.key if isinstance(event, Key) else ""
        return all(each.ready_for(key) for each in displayed_providers(self._app.screen))

    async def _wait_until_ready_for(self, event: UserInput) -> bool:
        """Wait for the screen. If the user asks to quit meanwhile, drop what is queued."""
        while not self._is_ready_for(event):
            while not self._is_ready_for(event):
                if any(map(_quits, (event, *self._waiting))):
                    self._waiting.clear()
                    self._app.call_later(self._quit)
                    return False
                await asyncio.sleep(_PAUSE)
            await self._frame_drawn()  # what was awaited may have opened another screen
        return True

    async def _frame_drawn(self) -> None:
        """Wait for the layout, and for whatever was put off until after it."""
        await _messages_handled()
        drawn = asyncio.Event()
        if self._app.screen_stack and self._app.screen.call_after_refresh(drawn.set):
            with suppress(TimeoutError):
                await asyncio.wait_for(drawn.wait(), _MAX_WAIT)
        await _messages_handled()


async def _messages_handled() -> None:
    """Wait until no task can run: every widget has then handled every message sent to it.

    Neither asyncio nor Textual has a public way to ask. Sending a message through every widget, as
    Textual's test pilot does, is slow, and misses the messages that those cause in turn.
    """
    runnable = cast(Any, asyncio.get_running_loop())._ready
    deadline = time.monotonic() + _MAX_WAIT
    await asyncio.sleep(0)
    while runnable and time.monotonic() < deadline:
        await asyncio.sleep(0)


def _is_word(character: str | None) -> bool:
    return bool(character and character.isalnum())


def _is_text(event: UserInput | None) -> bool:
    return isinstance(event, Key) and event.is_printable and event.key not in keys.BOUND


def _quits(event: UserInput) -> bool:
    return isinstance(event, Key) and event.key in keys.QUIT.keys


def _text(event: Key | Paste) -> str:
    return event.text if isinstance(event, Paste) else event.character or ""
