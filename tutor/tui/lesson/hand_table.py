"""A hand table as the student has filled it in so far."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from tutor.course.marking import rendering
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import HandTable, Problem, Step
from tutor.figures.capabilities import Span
from tutor.figures.page import Page


@dataclass(frozen=True)
class FilledTable:
    """A table, with the text and the role of each cell. `open_cell` names the one being asked."""

    table: HandTable
    cells: Mapping[str, Span]
    open_cell: str

    def write(self, page: Page) -> None:
        """Write it as text, for a window that has no room for a side pane."""
        rendering.write_cells(page, self.table, self.cells.__getitem__)


def table_so_far(
    case: Case, step: Step | None, is_known: Callable[[str], bool], roles: Mapping[str, str]
) -> FilledTable | None:
    """Return the latest table that has been reached, with the values in the student's `case`."""
    table = _latest_table(case.problem, step)
    if not table:
        return None

    def cell(name: str) -> Span:
        if step and name == step.name:
            return "?", "cursor"
        with suppress(*NoValue):
            if name and is_known(name):
                return case.digits(name), roles.get(name, "")
        return "", ""

    cells = {name: cell(name) for row in table.cells for name in row}
    return FilledTable(table, cells, step.name if step and step.table else "")


def _latest_table(problem: Problem, step: Step | None) -> HandTable | None:
    table = None
    for each in problem.steps.values():
        table = each.table or table
        if each is step:
            break
    return table
