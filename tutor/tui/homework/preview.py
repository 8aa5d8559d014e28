"""A sheet's lines at a glance. The marker is imported off the UI thread, when first wanted."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from tutor.figures.page import Page
from tutor.tui.background import Background
from tutor.tui.widgets.page_view import PageView

if TYPE_CHECKING:
    from tutor.course.workbook.workbook import Workbook

_MAX_LINES = 200
"""Only so many lines are marked for a preview."""
_MIN_SKETCH_HEIGHT = 7


class SheetPreview(PageView):
    """Shows lines at once, and then their verdicts and a sketch. It stores nothing."""

    def __init__(self) -> None:
        super().__init__(id="sheet-preview", slow=True)
        self.marking = Background(self)
        self._lines: Sequence[str] | None = None

    def show_sheet(self, lines: Sequence[str]) -> None:
        """Show a sheet, unless it is on show already."""
        if lines == self._lines:
            return
        self._lines = lines

        def mark() -> "Workbook":
            from tutor.course.workbook.workbook import Workbook

            workbook = Workbook()
            for text in lines[:_MAX_LINES]:
                if lines is not self._lines:
                    break
                workbook.add(text)
            return workbook

        def take(workbook: "Workbook | Exception") -> None:
            if not isinstance(workbook, Exception):  # opening the sheet reports it on its line
                self.show(partial(self._write_marked, workbook, len(lines)))

        self.show(partial(_write_unmarked, lines))
        self.marking.run(mark, take)

    def _write_marked(self, workbook: "Workbook", count: int, page: Page) -> None:
        from tutor.course.workbook import overview, rendering

        for line in workbook.lines:
            rendering.write_compact_line(page, line, len(str(count)))
        page.gap()
        if count > _MAX_LINES:
            page.say(f"Open it to see all {count:,} lines.", "faint")
        elif part := workbook.part:
            overview.write_goals(page, part)
            page.gap()
            height = min(self.size.height - len(page.rows), page.width // 3 + 1)
            if height >= _MIN_SKETCH_HEIGHT:
                for figure in overview.figures_of(part)()[:1]:
                    page.figure(figure, part.solution.display, height)


def _write_unmarked(lines: Sequence[str], page: Page) -> None:
    digits = len(str(len(lines)))
    for number, text in enumerate(lines[:_MAX_LINES], 1):
        page.say(text.strip(), lead=(f"{number:>{digits}}  ", "faint"), hang=digits + 4)
