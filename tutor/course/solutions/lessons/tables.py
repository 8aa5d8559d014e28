"""Show each step of a lesson beside the rows of the hand table that it concerns."""

from collections.abc import Mapping, Sequence

from tutor.calculator.record import RecordedTable, WorkingRecord
from tutor.course.problems.problem import HandTable
from tutor.course.solutions.recorded_steps import literal
from tutor.course.solutions.solution import Solution
from tutor.units.table import Unit, unit_named


class LessonTables:
    """The hand tables of a working. `keys` are those of every cell that the lesson shows."""

    def __init__(self, record: WorkingRecord, solution: Solution, asked: Sequence[str]) -> None:
        self._record, self._solution, self._asked = record, solution, asked
        self._views = {key: view for key in asked if (view := self._view_for(key))}
        self._built: dict[RecordedTable, HandTable] = {}
        self.keys = [cell for key in asked for cell in self.keys_for(key)]

    def keys_for(self, key: str) -> list[str]:
        """Return the keys of the cells that are shown with a step."""
        rows = self._views[key].cells if key in self._views else ()
        return [cell for row in rows for cell in filter(None, row)]

    def table_for(
        self, key: str, names: Mapping[str, str], units: Mapping[str, Unit]
    ) -> HandTable | None:
        """Return the table of a step, in the lesson's names. Steps with the same rows share one."""
        view = self._views.get(key)
        if view and view not in self._built:
            cells = tuple(tuple(each and names[each] for each in row) for row in view.cells)
            columns = (next(filter(None, column), "") for column in zip(*cells, strict=True))
            column_units = tuple(units.get(name, unit_named("")) for name in columns)
            self._built[view] = HandTable(literal(view.title), view.headings, column_units, cells)
        return self._built[view] if view else None

    def _view_for(self, key: str) -> RecordedTable | None:
        """Return the rows that hold a step, or the cells that it uses if it lies outside them."""
        uses = {self._original(each) for each in self._solution.problem.uses[key]}
        has_cell = [table for table in self._record.tables if self._rows_with(table, {key})]
        for table in has_cell or self._record.tables:
            filled = uses.difference(self._asked) - set(self._solution.inputs.values())
            rows = self._rows_with(table, {key, *uses} if has_cell else filled)
            if not rows:
                continue
            first_rows = self._first_rows(table)
            if rows[-1] < first_rows:
                return RecordedTable(table.title, table.headings, table.cells[:first_rows])
            cells = table.cells[max(rows[0] - 1, 0) : rows[-1] + 2]
            return RecordedTable(table.title, table.headings, cells)
        return None

    def _first_rows(self, table: RecordedTable) -> int:
        """Count the rows at the top that are worked by hand, and the one that then fills in."""
        worked = self._rows_with(table, set(self._asked))
        count = min(worked[0], 1) if worked else 0
        while count in worked:
            count += 1
        return count + 1

    def _rows_with(self, table: RecordedTable, keys: set[str]) -> list[int]:
        return [
            index
            for index, row in enumerate(table.cells)
            if keys & {self._original(each) for each in row if each}
        ]

    def _original(self, key: str) -> str:
        return self._record.original(self._record.entries[key]).key
