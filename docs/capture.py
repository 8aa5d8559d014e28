"""Run the real application without a terminal, and save its screen as docs/images/home.svg.

Block characters are drawn as rectangles, so that a sketch has no gaps in whatever font is at hand.
"""

import asyncio
import os
import tempfile
from collections.abc import Iterator
from html import escape
from pathlib import Path

from rich.style import Style
from textual.strip import Strip

from tests.tui.student import student
from tutor.course.problems.catalogue import find_problem, topics
from tutor.course.progress.attempts import Progress
from tutor.tui.themes import DARK

PROBLEM = "spillway-apron"
COLUMNS, ROWS = 120, 32
WIDTH, HEIGHT, MARGIN = 9, 18, 10
"""In pixels, of one cell and of the border round the picture."""
FONT = "DejaVu Sans Mono, Menlo, Consolas, monospace"

QUADRANTS = {"▘": "1", "▝": "2", "▖": "3", "▗": "4", "▀": "12", "▐": "24", "▚": "14", "▞": "23"}
QUADRANTS |= {"▛": "123", "▜": "124", "▙": "134", "▟": "234"}
CORNERS = {"1": (0, 0), "2": (0.5, 0), "3": (0, 0.5), "4": (0.5, 0.5)}
BLOCKS = {
    **{each: [(0, 1 - n / 8, 1, n / 8)] for n, each in enumerate("▁▂▃▄▅▆▇█", 1)},
    **{each: [(0, 0, n / 8, 1)] for n, each in enumerate("▏▎▍▌▋▊▉", 1)},
    **{each: [(*CORNERS[n], 0.5, 0.5) for n in parts] for each, parts in QUADRANTS.items()},
}
"""The left, top, width and height of each rectangle of a character, as fractions of its cell."""


def solve_some_problems(progress: Progress) -> None:
    """Work a few problems of the first topics, so that the bars have something to show."""
    for topic, count in zip(topics(), (6, 4, 2), strict=False):
        for name in topic.problems[:count]:
            lesson = progress.open(find_problem(name))
            while step := lesson.step:
                lesson.answer(lesson.case.shown(step.name))
                if lesson.step is step:
                    lesson.show()
    progress.leave()


async def home_screen() -> list[Strip]:
    """Return the rows of the home screen, with one problem chosen."""
    async with student(size=(COLUMNS, ROWS)) as user:
        user.app.theme = DARK.name
        solve_some_problems(user.app.session.progress)
        user.app.session.navigator.show_part("learn", PROBLEM)
        await user.settle()
        return user.strips


def rectangle(x: float, y: float, width: float, height: float, colour: str) -> str:
    """Return a rectangle whose position and size are given in cells."""
    place = f'x="{x * WIDTH:g}" y="{y * HEIGHT:g}"'
    return f'<rect {place} width="{width * WIDTH:g}" height="{height * HEIGHT:g}" fill="{colour}"/>'


def colours(style: Style) -> tuple[str, str]:
    """Return the colours of the text and of its background."""
    ink = style.color.get_truecolor().hex if style.color else str(DARK.foreground)
    paper = style.bgcolor.get_truecolor().hex if style.bgcolor else str(DARK.background)
    return (paper, ink) if style.reverse else (ink, paper)


def shapes(strip: Strip, y: int) -> Iterator[str]:
    """Yield the backgrounds, the blocks and the text of one row."""
    x = 0
    for segment in strip.simplify():
        style = segment.style or Style()
        ink, paper = colours(style)
        if paper != DARK.background:
            yield rectangle(x, y, segment.cell_length, 1, paper)
        letters = {}
        for column, character in enumerate(segment.text, x):
            for left, top, width, height in BLOCKS.get(character, ()):
                yield rectangle(column + left, y + top, width, height, ink)
            if character != " " and character not in BLOCKS:
                letters[column] = character
        if letters:
            columns = " ".join(str(column * WIDTH) for column in letters)
            weight = ' font-weight="bold"' if style.bold else ""
            text = escape("".join(letters.values()))
            yield f'<text x="{columns}" y="{y * HEIGHT + 14}" fill="{ink}"{weight}>{text}</text>'
        x += segment.cell_length


def picture(strips: list[Strip]) -> str:
    """Return a screen as SVG."""
    width, height = COLUMNS * WIDTH + 2 * MARGIN, ROWS * HEIGHT + 2 * MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{FONT}" font-size="15">',
        f'<rect width="{width}" height="{height}" rx="8" fill="{DARK.background}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})" shape-rendering="crispEdges">',
        *(shape for y, strip in enumerate(strips) for shape in shapes(strip, y)),
        "</g></svg>",
    ]
    return "\n".join(lines) + "\n"


def main() -> None:
    """Capture the screen with a progress store of its own."""
    with tempfile.TemporaryDirectory() as home:
        for name in ("NO_COLOR", "THALWEG_PROBLEMS"):
            os.environ.pop(name, None)
        os.environ.update(THALWEG_HOME=home, TERM="xterm-256color")
        strips = asyncio.run(home_screen())
    path = Path(__file__).parent / "images" / "home.svg"
    path.parent.mkdir(exist_ok=True)
    path.write_text(picture(strips), encoding="utf-8")


if __name__ == "__main__":
    main()
