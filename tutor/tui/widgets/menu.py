"""A list to choose from, whose text is never markup."""

from collections.abc import Sequence

from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual.strip import Strip
from textual.widgets import OptionList

from tutor.figures.capabilities import GlyphSet, displayable

_MAX_NAME_WIDTH = 32


class Menu(OptionList):
    """Each row has a name and some details. A screen moves through it with its own keys."""

    can_focus = False

    def __init__(self, glyphs: GlyphSet) -> None:
        super().__init__(id="menu", markup=False, compact=True)
        self._glyphs = glyphs

    def set_rows(self, rows: Sequence[tuple[str, str]], chosen: int = 0) -> None:
        """Replace the rows, and choose one."""
        texts = [[displayable(text, self._glyphs) for text in row] for row in rows]
        width = min(max((len(name) for name, _ in texts), default=0), _MAX_NAME_WIDTH)
        self.set_options(
            Text.assemble(f"  {name:<{width}}  ", (details, "dim")) for name, details in texts
        )
        self.highlighted = min(chosen, len(rows) - 1) if rows else None

    def render_line(self, y: int) -> Strip:
        """The chosen row is marked without colour, as on the home screen."""
        strip = super().render_line(y)
        if self.scroll_offset.y + y != self.highlighted:
            return strip
        return Strip([Segment(f">{strip.text[1:]}", self.rich_style + Style(reverse=True))])

    def move(self, rows: int) -> None:
        """Choose the row below, or the one above if `rows` is negative."""
        if rows > 0:
            self.action_cursor_down()
        else:
            self.action_cursor_up()

    def turn_page(self, direction: int) -> None:
        """Go a page down, or up if `direction` is negative."""
        if self.highlighted is not None:  # the list keeps it within its ends
            self.highlighted += direction * max(self.size.height - 1, 1)
