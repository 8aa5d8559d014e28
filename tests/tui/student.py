"""Someone at the keyboard, who types ahead and sees only what is on the screen."""

import asyncio
from contextlib import asynccontextmanager, closing

from textual._xterm_parser import XTermParser
from textual.events import Key, MouseEvent, Paste
from textual.keys import key_to_character

from tests.tui.terminal import GIVE_UP_AFTER
from tutor.course.problems.catalogue import find_problem
from tutor.course.progress.attempts import Progress
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.keys import Action
from tutor.tui.session import Session
from tutor.tui.shell import TutorApp

HINT = VIEW = "\x14"
GO_ON, FIGURE, OWN, NEW, AGAIN, ERASE = "\x07", "\x06", "\x0f", "\x0e", "\x12", "\x15"
UP, DOWN, RIGHT, LEFT = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
PAGE_UP, PAGE_DOWN, BACK_TAB = "\x1b[5~", "\x1b[6~", "\x1b[Z"
ESCAPE = "\x1b[27u"  # a bare escape byte would run together with the key after it

# For a slow test of a screen that a quicker test also opens.


@asynccontextmanager
async def student(problem=None, glyphs="braille", system="si", size=(80, 24), path=None):
    with closing(Progress(path)) as progress:
        lesson = progress.open(find_problem(problem)) if problem else None
        app = TutorApp(Session(glyphs, system, progress), lesson)
        async with app.run_test(size=size) as pilot:
            user = Student(pilot)
            await user.settle()
            yield user


class Student:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def rows(self):
        return [strip.text.rstrip() for strip in self.strips]

    @property
    def screen(self):
        """Every word on the screen, on one line."""
        return " ".join(" ".join(self.rows).split())

    def pane(self, name):
        """The words within one part of the screen, on one line."""
        x, y, width, height = self.app.screen.query_one(f"#{name}").region
        strips = self.app.screen._compositor.render_strips()[y : y + height]
        return " ".join(" ".join(strip.crop(x, x + width).text for strip in strips).split())

    def send(self, text):
        """Send what a terminal would, all at once."""
        parser = XTermParser()
        for event in (*parser.feed(text), *parser.feed("")):
            if isinstance(event, Key | Paste | MouseEvent):
                self.app.post_message(event)

    async def type(self, text):
        self.send(text)
        await self.settle()

    async def press(self, *pressed):
        """Press keys, given as actions from the table or by Textual's names, all at once."""
        for key in pressed:
            name = key.keys[0] if isinstance(key, Action) else key
            self.app.post_message(Key(name, key_to_character(name)))
        await self.settle()

    def find(self, words):
        """The column and the row where some words first appear."""
        assert any(words in row for row in self.rows), "\n".join(self.rows)
        return next((row.index(words), y) for y, row in enumerate(self.rows) if words in row)

    async def click(self, words, times=1):
        """Click on some words, as a terminal reports it."""
        x, y = self.find(words)
        await self.type(f"\x1b[<0;{x + 1};{y + 1}M\x1b[<0;{x + 1};{y + 1}m" * times)

    async def command(self, title):
        """Choose something in the command palette."""
        await self.press(keys.PALETTE)
        await self.type(f"{title}\r")

    async def open(self, screen):
        self.app.push_screen(screen)
        await self.settle()

    async def paste(self, text):
        self.app.post_message(Paste(text))
        await self.settle()

    async def resize(self, width, height):
        await self.pilot.resize_terminal(width, height)
        await self.until(lambda: self.app.screen.size == (width, height))
        await self.settle()

    async def until(self, condition):
        async with asyncio.timeout(GIVE_UP_AFTER):
            while not condition():
                await asyncio.sleep(0.004)

    async def settle(self):
        """Wait until nothing is busy, and a fresh frame is the same as the last."""
        before = None
        while True:
            await self.pilot.pause(0)
            await self.until(lambda: not self._busy())
            drawn = asyncio.Event()
            self.app.screen.call_after_refresh(drawn.set)
            await self.until(drawn.is_set)
            if before == (before := self.rows) and not self._busy():
                return

    def _busy(self):
        parts = self.app.screen.walk_children(with_self=True)
        held = (value for part in parts for value in vars(part).values())
        return self.app.keyboard.busy or any(v.busy for v in held if isinstance(v, Background))
