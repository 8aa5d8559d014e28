"""Describe the saved sheets, for every interface."""

import time
from collections.abc import Sequence

from tutor.course.progress.sheets import SheetSummary
from tutor.figures.page import Page

_MAX_HEADING = 60


def sheet_details(summary: SheetSummary) -> str:
    """Return a sheet's length, the day on which it was last changed, and how it begins."""
    length = "1 line" if summary.line_count == 1 else f"{summary.line_count} lines"
    day = time.strftime("%Y-%m-%d", time.localtime(summary.changed))
    heading = summary.heading
    if len(heading) > _MAX_HEADING:
        heading = heading[: _MAX_HEADING - 3] + "..."
    return f"{length}, {day}: {heading}" if heading else f"{length}, {day}"


def write_sheets(page: Page, summaries: Sequence[SheetSummary]) -> None:
    """Write each sheet's name beside its details."""
    page.pairs([(each.name, sheet_details(each), "") for each in summaries])
