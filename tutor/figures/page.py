"""Lay out prose, results, tables and figures as rows of spans, which the CLI or the TUI colours.

Everything that reaches a terminal passes through this module, so this is where text is made
printable and, if necessary, converted to ASCII.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tutor.figures.capabilities import GlyphSet, Row, Span, displayable
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.figures.model import Figure

STYLES = {
    "title": "bold",
    "strong": "bold",
    "faint": "dim",
    "good": "bold green",
    "fair": "bold yellow",
    "bad": "bold red",
    "hint": "bold cyan",
    "cursor": "reverse",
    "bed": "yellow",
    "ground": "dim yellow",
    "wall": "yellow",
    "water": "cyan",
    "critical": "red",
    "normal": "green",
    "second": "magenta",
    "guide": "dim",
    "guess": "bold red",
    "control": "red",
    "jump": "magenta",
}
"""The style of each role, in the terminal's own palette. A role that is not listed is unstyled."""

_FILLS = {"water": 26, "foam": 117, "structure": 244, "ground": 94}
_INKS = {"critical": 217, "normal": 157, "energy": 225, "guess": 217, "sought": 227}
_INKS_IN_AIR = {"energy": "magenta", "former": "dim", "sought": "bold", "front": "bold"}


def style_of(role: str) -> str:
    """Return the style of a role. In a sketch, a role is an ink or a material "on" a material.

    Materials have fixed colours, from the 256, which suit both dark and light backgrounds.
    """
    ink, on, material = role.partition(" on ")
    if not on:
        return STYLES.get(role, "")
    if material == "air":
        if ink in _FILLS:
            return f"color({_FILLS[ink]})"
        return _INKS_IN_AIR.get(ink) or STYLES.get(ink, "")
    if ink == "air":
        return f"reverse color({_FILLS[material]})"
    if ink in _FILLS:
        return f"color({_FILLS[ink]}) on color({_FILLS[material]})"
    colour = 16 if material == "foam" else _INKS.get(ink, 231)
    weight = "bold " if ink in ("sought", "guess") else ""
    return f"{weight}color({colour}) on color({_FILLS[material]})"


_NO_BREAK = "\N{NO-BREAK SPACE}"
_BEFORE_UNIT = r"(?<=\d) (?=(?:[kcm]?m|ft|in|s|h|min|d|[kM]?W|k?N|Pa|hp|lb|L)(?![a-z]))"
_AT_EQUALS = r"(?<==) |(?<=[a-zA-Z]) (?== [-\d])|(?<=[a-zA-Z]\d) (?== [-\d])"


@dataclass(eq=False, repr=False)
class Page:
    """Rows of text no wider than `width`, which are added from the top down.

    `colour` says that it will be shown in colour, so that a sketch can do without patterns.
    """

    width: int = 80
    glyphs: GlyphSet = "braille"
    rows: list[Row] = field(default_factory=list)
    colour: bool = False

    def plain(self, text: str) -> str:
        """Return the text as this page's terminal can show it."""
        return displayable(text, self.glyphs)

    def gap(self) -> None:
        """Add a blank row, unless the page is empty or already ends with one."""
        if self.rows and self.rows[-1]:
            self.rows.append([])

    def heading(self, text: str) -> None:
        """Add a title, with a blank row above it."""
        self.gap()
        self.say(text, "title")

    def say(self, text: str, role: str = "", lead: Span = ("", ""), hang: int = 0) -> None:
        """Add a paragraph. `lead` is a prefix for its first row, and `hang` indents the others."""
        start = self.plain(lead[0])
        if start.strip() and len(start) > self.width - 8:
            self.say(start, lead[1])
            start = " " * min(hang, 2)
        hang = min(hang, self.width // 2)
        for part in self.plain(text).split("\n"):
            first, *rest = _wrap(part, max(self.width, 12), len(start), hang) or [start]
            self.rows.append([(start, lead[1]), (first[len(start) :], role)])
            self.rows += [[(line, role)] for line in rest]
            start = " " * hang

    def pairs(self, pairs: Sequence[tuple[str, str, str]]) -> None:
        """Add two columns of labels and values, from tuples of a label, a value and a role."""
        column = max((len(self.plain(label)) for label, _, _ in pairs), default=0) + 2
        for label, value, role in pairs:
            self.say(value, role, (self.plain(label).ljust(column), role), hang=column)

    def table(self, header: Sequence[Sequence[str]], body: Sequence[Sequence[str | Span]]) -> None:
        """Add a table with right-aligned columns.

        A table that is too wide is split into blocks, each of which repeats the first column.
        """
        cells = [[(text, "strong") for text in row] for row in header if any(row)]
        cells += [[(c, "") if isinstance(c, str) else c for c in row] for row in body]
        cells = [[(self.plain(text), role) for text, role in row] for row in cells]
        widths = [max(len(text) for text, _ in column) for column in zip(*cells, strict=True)]
        space = 2 if sum(widths) + 2 * (len(widths) - 1) <= self.width else 1
        blocks = [[0]]
        for index in range(1, len(widths)):
            used = sum(widths[i] + space for i in blocks[-1])
            if used + widths[index] > self.width and len(blocks[-1]) > 1:
                blocks.append([0])
            blocks[-1].append(index)
        for number, block in enumerate(blocks):
            if number:
                self.gap()
            for row in cells:
                line: Row = []
                for i in block:
                    line += [(" " * (widths[i] - len(row[i][0]) + (space if i else 0)), ""), row[i]]
                self.rows.append(line)

    def figure(self, figure: "Figure", display: Display, height: int) -> None:
        """Add a figure that is as wide as the page."""
        from tutor.figures.sketch.model import Sketch

        if isinstance(figure, Sketch):
            from tutor.figures.sketch.terminal import render_sketch

            self.rows += render_sketch(
                figure, display, self.width, height, self.glyphs, self.colour
            )
        else:
            from tutor.figures.terminal import render

            self.rows += render(figure, display, self.width, height, self.glyphs)

    def text(self) -> str:
        """Return the page as text without colour."""
        return "\n".join("".join(text for text, _ in row).rstrip() for row in self.rows)


def _wrap(text: str, width: int, indent: int, hang: int) -> list[str]:
    """Break a paragraph into indented lines, but not before a unit or beside an equals sign."""
    if text and text == text.strip() and indent + len(text) <= width:
        return [" " * indent + text.replace(_NO_BREAK, " ")]
    import textwrap

    lines = textwrap.wrap(
        re.sub(_AT_EQUALS, _NO_BREAK, re.sub(_BEFORE_UNIT, _NO_BREAK, text)),
        width,
        initial_indent=" " * indent,
        subsequent_indent=" " * hang,
        break_on_hyphens=False,
    )
    return [line.replace(_NO_BREAK, " ") for line in lines]
