"""Mark the rows of a table that a student has typed under a line of headings."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tutor.course.workbook.checking.assignments import Assignment, Attempt
from tutor.course.workbook.checking.balances import Side
from tutor.course.workbook.checking.chains import chain_of
from tutor.course.workbook.checking.equations import combined
from tutor.course.workbook.checking.interpretations import NO_VALUE
from tutor.course.workbook.names import Meaning, OwnName
from tutor.course.workbook.part import LineMark, Part
from tutor.course.workbook.reading.expressions import read_expression
from tutor.course.workbook.reading.prose import is_prose
from tutor.units.numerals import normalise
from tutor.units.shorthand import spell_out
from tutor.units.table import Unit, find_unit
from tutor.units.text import listed

MAX_COLUMNS = 24
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_BLANKS = ("", "-", "--", "...", "n/a")
_HEADING = re.compile(r"(.+?) ?(?:[(\[]([^()\[\]]+)[)\]])?")
_DEPTHS = ("y", "d", "h", "yn", "y0", "yc", "y1", "y2", "depth")
_UNMISTAKABLE = ("A", "R", "V", "E", "Sf", "Fr", "O")
"""Headings that mean one thing only, so that a wrong cell is wrong even in the first row."""


@dataclass
class TypedColumn:
    """A column's name and unit. It `is_confirmed` once one of its cells has been right."""

    name: str
    unit: Unit | None
    is_confirmed: bool = False


@dataclass
class TypedTable:
    """The columns of the table that is being typed."""

    columns: list[TypedColumn] = field(default_factory=list)

    def read(self, part: Part, text: str) -> LineMark | None:
        """Mark a line if it is a line of headings, of units or of cells, or else return None."""
        cells = _cells(text)
        if not 2 <= len(cells) <= MAX_COLUMNS or re.search(r"[=≈<>?]", text):
            self.columns = []
            return None
        numbers = [cell for cell in cells if _NUMBER.fullmatch(cell)]
        if numbers and len(numbers) + sum(cell in _BLANKS for cell in cells) == len(cells):
            return self._read_row(part, cells)
        units = [find_unit(cell.strip("()[]")) for cell in cells if cell not in _BLANKS]
        if self.columns and units and all(units):
            if len(cells) == len(self.columns):
                for column, cell in zip(self.columns, cells, strict=True):
                    column.unit = find_unit(cell.strip("()[]")) if cell not in _BLANKS else None
            return LineMark("noted", "Those are the units of the table.")
        self.columns = _columns(part, cells)
        # Words with single spaces may be a sentence, and are headings only if rows follow.
        may_be_sentence = text.split(" ") == cells and any(
            is_prose(cell, lambda name: False) for cell in cells
        )
        if self.columns and not may_be_sentence:
            return LineMark("noted", "Those are the headings of a table.")
        return None

    def _read_row(self, part: Part, cells: Sequence[str]) -> LineMark:
        if not self.columns:
            return LineMark("unreadable", "A row of numbers needs a line of headings above it.")
        if len(cells) != len(self.columns):
            return LineMark(
                "noted",
                f"This row is not checked, because it has {len(cells)} cells under "
                f"{len(self.columns)} headings. Write - for a blank.",
            )
        row = [
            (c, cell) for c, cell in zip(self.columns, cells, strict=True) if cell not in _BLANKS
        ]
        marks, unchecked = [], []
        for column, mark in _mark_cells(part, row):
            if mark:
                marks.append(mark)
            else:
                unchecked.append(column.name)
        if not marks:
            return LineMark("noted", "This row is not checked: its values are your own.")
        mark = combined(marks)
        if unchecked:
            remark = f"Not checked: {listed(unchecked, 'and')}."
            return replace(mark, feedback=f"{mark.feedback} {remark}".strip())
        return mark


def _cells(text: str) -> list[str]:
    if "|" in text:
        cells = text.strip().removeprefix("|").removesuffix("|").split("|")
    elif "\t" in text.strip():
        cells = text.strip().split("\t")
    else:
        cells = re.split(r"(?:[,;] *| +)(?![ (\[])" if " " in text else "[,;]", text.strip())
        if text.lstrip().startswith(("(", "[")):
            cells = text.split()
    return [normalise(cell.replace("–", "-")) for cell in cells]


def _columns(part: Part, cells: Sequence[str]) -> list[TypedColumn]:
    """Return the columns if the cells are headings, which are symbols and not a sentence."""
    columns = []
    for cell in cells:
        match = _HEADING.fullmatch(cell)
        unit = find_unit(match[2]) if match and match[2] else None
        name = spell_out(match[1] if match and unit else cell).replace("_", "")
        columns.append(TypedColumn(name, unit))
    names = [column.name for column in columns]
    is_prose_name = [is_prose(name, part.names.is_name) for name in names]
    has_operator = any(not re.search(r"[A-Za-z]", name) for name in names)
    is_known = any(part.names.is_name(name) or name in ("t", "x", "I", "O") for name in names)
    if any(is_prose_name) and {"a", "an", "the", "is"} & set(names):
        return []
    if has_operator or not is_known or len(names) < 3 or 2 * sum(is_prose_name) >= len(names):
        return []
    return columns


Row = Sequence[tuple[TypedColumn, str]]


def _mark_cells(part: Part, row: Row) -> Iterator[tuple[TypedColumn, LineMark | None]]:
    """Mark each cell but the one that says which row this is."""
    index, keys = _recorded_row(part, row)
    depth = next((cell for cell in row if cell[0].name in _DEPTHS), None)
    for cell in row:
        column, text = cell
        if cell is (index or depth):
            continue
        meanings = [Meaning(key) for key in keys if _heads(part, column.name, key)]
        if depth and cell is not depth:
            own = OwnName(depth[0].name, float(depth[1]), depth[0].unit)
            meanings += part.names.properties_at(own, column.name)
        yield column, _mark_cell(part, column, text, meanings)


def _recorded_row(part: Part, row: Row) -> tuple[tuple[TypedColumn, str] | None, Sequence[str]]:
    """Find the row of our own table that a row is, from the first column that both have."""
    for table in part.solution.tables:
        for cell in row[:2]:
            for keys in table.cells:
                for key in filter(None, keys[:2]):
                    is_headed = key in part.solution.symbols and _heads(part, cell[0].name, key)
                    assignment = (
                        _assignment(part, cell[0], cell[1], Meaning(key)) if is_headed else None
                    )
                    if assignment and assignment.is_exactly_right:
                        return cell, [each for each in keys if each in part.solution.symbols]
    return None, ()


def _heads(part: Part, heading: str, key: str) -> bool:
    """Whether a heading is that of a cell's column, or one of its names without its row number."""
    solution = part.solution
    for table in solution.tables:
        for cells in table.cells:
            if key in cells and heading == spell_out(table.headings[cells.index(key)]):
                return True
    symbol = solution.symbols[key]
    names = (*symbol.names, *symbol.possible, *symbol.stems)
    return any(heading == name.rstrip("0123456789_") for name in names)


def _assignment(part: Part, column: TypedColumn, text: str, meaning: Meaning) -> Assignment | None:
    side = Side(read_expression(text, lambda name: False, lambda name: False), column.unit)
    try:
        return Assignment(part, chain_of("", [side]), meaning)
    except NO_VALUE:
        return None


def _mark_cell(
    part: Part, column: TypedColumn, text: str, meanings: Sequence[Meaning]
) -> LineMark | None:
    either_sign = [replace(each, sign=-1.0) for each in meanings if not each.depth]
    found = (_assignment(part, column, text, each) for each in (*meanings, *either_sign))
    assignments = [each for each in found if each and each.has_fitting_units]
    for assignment in assignments:
        attempt = assignment.credited()
        if attempt and (assignment.meaning.sign > 0 or column.name.endswith("x")):
            column.is_confirmed = column.is_confirmed or bool(assignment.truth)
            _record(part, assignment, attempt)
            return attempt.mark if attempt.errors else LineMark("correct")
    nearest = min(assignments, key=lambda each: each.distance, default=None)
    if nearest is None or not (column.is_confirmed or column.name in _UNMISTAKABLE):
        return None
    if nearest.distance > math.log(20) and not column.is_confirmed:
        return None  # as when a column is scaled by a power of ten
    attempt = nearest.failed()
    _record(part, nearest, attempt)
    return replace(attempt.mark, feedback=f"Under {column.name}: {attempt.mark.feedback}")


def _record(part: Part, assignment: Assignment, attempt: Attempt) -> None:
    key = assignment.key
    if attempt.value is None or assignment.meaning.depth or key in part.solution.given:
        return
    if attempt.errors or attempt.mark.verdict in ("wrong", "mistake"):
        part.carry(key, attempt.value, credit=bool(attempt.errors))
    else:
        part.accept(key, attempt.value)
