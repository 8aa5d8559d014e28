"""The marked lines of a sheet."""

from collections.abc import Mapping, Sequence

from tutor.course.workbook import rendering
from tutor.course.workbook.workbook import MarkedLine
from tutor.figures.capabilities import GlyphSet, Row
from tutor.figures.page import Page
from tutor.tui.widgets.pane import Pane, Writer

_MAX_CACHED = 5000


class SheetPane(Pane):
    """Shows lines with their marks, and keeps the one that matters in view."""

    def __init__(self, glyphs: GlyphSet) -> None:
        super().__init__(glyphs, "lines")
        self._cached: dict[tuple[object, ...], list[Row]] = {}

    def show_lines(
        self,
        lines: Sequence[MarkedLine],
        after: Mapping[int, Writer],
        *,
        fixed: int = 0,
        in_view: int | None = None,
        cursor: str = "",
    ) -> None:
        """Show the lines, with whatever `after` writes below the line at each index.

        The line at `in_view`, or else the end, is brought into view. `cursor` is "on" to pick that
        line out, or "above" to mark the place for a new one. `fixed` lines have no mark shown.
        """
        digits = len(str(len(lines)))

        def write(page: Page) -> None:
            for index, line in enumerate(lines):
                if index == in_view and cursor == "above":
                    page.rows.append([(f"{'>':>{digits}}  (the new line goes here)", "cursor")])
                rows = self._rows_of(line, digits, page, is_marked=index >= fixed)
                if index == in_view and cursor != "above":
                    rows = _anchored(rows, cursor == "on")
                page.rows += rows
                if index in after:
                    after[index](page)

        self.show(write, "end" if in_view is None else "cursor")

    def _rows_of(self, line: MarkedLine, digits: int, page: Page, is_marked: bool) -> list[Row]:
        """Wrapping every line again at each key would be slow on a long sheet."""
        key = (page.width, digits, is_marked, line.number, line.text, line.verdict, line.feedback)
        if key not in self._cached:
            if len(self._cached) > _MAX_CACHED:
                self._cached.clear()
            own = Page(page.width, page.glyphs)
            shown = line if is_marked else MarkedLine(line.number, line.text)
            rendering.write_line(own, shown, digits)
            self._cached[key] = own.rows if shown.feedback else _on_one_row(own.rows, page.width)
        return self._cached[key]


def _on_one_row(rows: list[Row], width: int) -> list[Row]:
    """A verdict that is a single word goes beside its line, if there is room."""
    if len(rows) != 2:
        return rows
    word, role = rows[1][0]
    joined = [*rows[0], ("  ", ""), (word.strip(), role)]
    is_verdict = bool(word.strip()) and role in rendering.ROLES.values()
    return [joined] if is_verdict and sum(len(text) for text, _ in joined) <= width else rows


def _anchored(rows: list[Row], is_chosen: bool) -> list[Row]:
    """An empty span with the cursor's role is brought into view, and is not seen."""
    rows = [[*row, ("", "cursor")] for row in rows]
    if is_chosen:
        (number, _), *text = rows[0]
        rows[0] = [(f"{number[:-2]}> ", "cursor"), *((part, "cursor") for part, _ in text)]
    return rows
