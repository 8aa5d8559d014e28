"""The pieces of a write-up in Markdown, in which a student's text stays text."""

import re

from tutor.figures.model import Figure
from tutor.figures.page import Page
from tutor.units.formatting import Display
from tutor.units.text import printable

WIDTH = 78

_MARKUP = re.compile(r"[\\`*_\[\]<>&|#~$]|^[-+=]|(?<=^\d)[.)](?= )|(?<=^\d\d)[.)](?= )")
_FIGURE_HEIGHT = 18


def escaped(text: str) -> str:
    """Return text on one line, with Markdown and HTML markup escaped."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(printable(text).split()))


def code_span(text: str) -> str:
    """Return text on one line, as code."""
    text = " ".join(printable(text).split())
    ticks = _ticks(text, 1)
    if "`" in text:
        text = f" {text} "
    return f"{ticks}{text}{ticks}"


def fenced(text: str) -> str:
    """Return text as a fenced block."""
    return f"{_ticks(text, 3)}text\n{text}\n{_ticks(text, 3)}"


def figure_block(figure: Figure, display: Display) -> str:
    """Return a figure as a fenced block."""
    # Fonts differ in the width of braille, which would tear a figure apart.
    page = Page(WIDTH, "ascii")
    page.figure(figure, display, _FIGURE_HEIGHT)
    return fenced(page.text())


def _ticks(text: str, least: int) -> str:
    """Return a run of backticks that is longer than any in the text."""
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])
