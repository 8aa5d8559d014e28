"""Detect what the terminal can show, and print to it."""

import io
import os
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TextIO

from tutor.errors import InputError
from tutor.figures.capabilities import GlyphSet, enable_escape_sequences, has_unicode
from tutor.figures.page import Page, style_of
from tutor.units.kinds import System
from tutor.units.text import printable, quoted, to_ascii

_CODES = {"bold": 1, "dim": 2, "reverse": 7, "red": 31, "green": 32, "yellow": 33}
_CODES |= {"magenta": 35, "cyan": 36}
_BASIC_COLOURS = {16: 30, 26: 34, 94: 33, 117: 96, 244: 90, 157: 92, 217: 91, 225: 95, 227: 93}
"""The nearest of the 16 colours to each of a sketch's. The rest are bright white."""
_MAX_WIDTH = 100
_WORD = re.compile(r"[^\W\d_]+")


class _RedirectedPage(Page):
    """A page in ASCII, which any program can read, except for words that ASCII cannot spell."""

    def plain(self, text: str) -> str:
        text = printable(text)
        result, start = "", 0
        for word in _WORD.finditer(text):
            if "?" in to_ascii(word[0]):
                result += to_ascii(text[start : word.start()]) + word[0]
                start = word.end()
        return result + to_ascii(text[start:])


@dataclass(eq=False, repr=False)
class Terminal:
    """The output settings, from flags that may come before the subcommand or after it."""

    ascii: bool = False
    blocks: bool = False
    units: str | None = None
    _recoded: tuple[TextIO, ...] = ()
    _escapes: bool = True

    def prepare_streams(self) -> None:
        """Make sure that no character can fail to be written, or be lost from a file or a pipe.

        Windows gives redirected output a code page such as cp1252, which lacks most of the
        world's letters. Such a stream is changed to UTF-8.
        """
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                if not (_is_unicode(stream) or stream.isatty()):
                    stream.reconfigure(encoding="utf-8")
                    self._recoded += (stream,)
                stream.reconfigure(errors="backslashreplace")
        if sys.stdout and sys.stdout.isatty():
            self._escapes = enable_escape_sequences()

    @property
    def chosen_glyphs(self) -> GlyphSet:
        """The glyphs that the user asked for. A saved file uses them whatever the terminal is."""
        asked = os.environ.get("THALWEG_GLYPHS", "").lower()
        if self.ascii or asked == "ascii":
            return "ascii"
        return "blocks" if self.blocks or asked == "blocks" else "braille"

    @property
    def glyphs(self) -> GlyphSet:
        """The glyphs for standard output, which are ASCII if its encoding or locale requires."""
        return self.page_for(sys.stdout).glyphs

    def page_for(self, stream: TextIO, width: int = 80) -> Page:
        """Return an empty page that uses only the characters that a stream can carry."""
        if self.chosen_glyphs == "ascii":
            return Page(width, "ascii")
        if stream in self._recoded:
            return _RedirectedPage(width, "ascii")
        if not (_is_unicode(stream) and has_unicode()):
            return Page(width, "ascii")
        return Page(width, self.chosen_glyphs)

    @property
    def system(self) -> System:
        """The units of bare numbers and of results."""
        name = (self.units or os.environ.get("THALWEG_UNITS") or "si").strip().lower()
        if name not in ("si", "us"):
            raise InputError(f"THALWEG_UNITS must be si or us, not {quoted(name)}")
        return "si" if name == "si" else "us"

    @property
    def interactive(self) -> bool:
        """Whether a full-screen program can run here."""
        attached = bool(sys.stdin and sys.stdin.isatty() and sys.stdout.isatty())
        return attached and os.environ.get("TERM") != "dumb"

    def page(self) -> Page:
        """Return an empty page that is as wide as the window, or 80 columns wide in a pipe."""
        columns = _window_width() if sys.stdout.isatty() else 80
        page = self.page_for(sys.stdout, min(max(columns, 30), _MAX_WIDTH))
        page.colour = self._has_colour()
        return page

    def _has_colour(self) -> bool:
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        return not plain and sys.stdout.isatty() and self._escapes

    def print(self, page: Page) -> None:
        """Print a page. It is in colour only on a terminal, and never if NO_COLOR is set."""
        if not self._has_colour():
            text = page.text()
        else:
            text = "\n".join("".join(_styled(*span) for span in row) for row in page.rows)
        sys.stdout.write(text + "\n")


def _window_width() -> int:
    """Return the width as `shutil.get_terminal_size` would, without the cost of importing it."""
    declared = os.environ.get("COLUMNS", "")
    if declared.isdecimal() and int(declared):
        return int(declared)
    try:
        return os.get_terminal_size(sys.stdout.fileno()).columns or 80
    except (OSError, ValueError):
        return 80


def _styled(text: str, role: str) -> str:
    front, _, back = style_of(role).partition(" on ")
    codes = ";".join([*map(_code, front.split()), *(_code(word, 10) for word in back.split())])
    return f"\x1b[{codes}m{text}\x1b[0m" if codes and text else text


def _code(word: str, offset: int = 0) -> str:
    """Return the escape code for a word of a style. A background's code is offset by 10."""
    if word in _CODES:
        return str(_CODES[word])
    number = int(word.removeprefix("color(").removesuffix(")"))
    if "256" in os.environ.get("TERM", "") or os.environ.get("COLORTERM"):
        return f"{38 + offset};5;{number}"
    return str(_BASIC_COLOURS.get(number, 97) + offset)


def _is_unicode(stream: TextIO) -> bool:
    return "utf" in (getattr(stream, "encoding", None) or "utf-8").lower()


def print_json(document: Mapping[str, object] | list[object]) -> None:
    """Print a document as JSON in ASCII, which any encoding can carry."""
    import json

    sys.stdout.write(json.dumps(document, allow_nan=False) + "\n")


def print_error(terminal: Terminal, message: str, prefix: str = "thalweg") -> None:
    """Print one line on standard error."""
    sys.stderr.write(terminal.page_for(sys.stderr).plain(f"{prefix}: {message}"[:600]) + "\n")
