"""A sheet of answers as a form or a spreadsheet saved it: who wrote each row, when, and what."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from decimal import Decimal

from tutor.course.marking.reading.answers import read_answer
from tutor.course.problems.case import Case
from tutor.course.problems.schema import MAX_VARIANT
from tutor.course.teaching.marks.answer_columns import AnswerColumn
from tutor.course.teaching.marks.matching import Identity
from tutor.course.teaching.roster import MAX_NAME
from tutor.course.teaching.student_columns import (
    StudentColumns,
    cell_at,
    find_headings,
    heading_key,
)
from tutor.course.teaching.student_names import identifier_key, is_rounded, tidied
from tutor.errors import InputError
from tutor.files.source import Source
from tutor.files.tables.records import Record, read_records
from tutor.units.arithmetic import is_plain_number
from tutor.units.reading import MAX_LENGTH
from tutor.units.text import quoted


def _keys(headings: str) -> list[str]:
    return [heading_key(heading) for heading in headings.split(",")]


_MICROSOFT_TIMES = _keys(
    "completion time, heure de fin, Fertigstellungszeit, hora de finalización, hora de conclusão,"
    "ora di completamento, tijd van voltooien, start time"
)
_TIMES = _keys(
    "timestamp, submitted, submitted on, submitted at, completed, horodateur, Zeitstempel,"
    "marca temporal, carimbo de data/hora, tijdstempel, sygnatura czasowa, terminé, beendet, date"
)
_NOBODY = _keys("anonymous, anonyme, anonym, anónimo, n/a, none, -")
_SUMMARY_ROWS = _keys("overall average, group average, points possible")
_DATE_FORMATS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y", "%d %B %Y", "%d %b %Y")
_CLOCK_FORMATS = (" %H %M %S", " %H %M", " %I %M %S %p", " %I %M %p", "")

_AMBIGUOUS_NUMBER = re.compile(r"(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])")
_DECIMAL_MARK = re.compile(r"(?<![\d.,])(?:0(?=[.,]\d)|\d+(?=[.,](?!\d{3}(?!\d))\d))([.,])")


class AnswerSheet:
    """The headings and the rows of a file of answers."""

    def __init__(self, source: Source, name_column: str = "") -> None:
        records = read_records(source)
        start, students = find_headings(records, name_column)
        if not students:
            raise InputError(
                f"{source.name} has no column {quoted(name_column or 'name')}: "
                "start from the answers.csv of thalweg worksheet, or give --name-column"
            )
        self.name = source.name
        self.warnings = list(records.warnings)
        self._separator = records.separator
        self.headings = records[start].cells
        self.rows = [
            row for row in records[start + 1 :] if heading_key(row.cells[0]) not in _SUMMARY_ROWS
        ]
        self._keys = [heading_key(heading) for heading in self.headings]
        self._variants, self._checks = self._find(["variant"]), self._find(["check"])
        self._times = self._find([*_MICROSOFT_TIMES, *_TIMES])
        ids = tuple(index for index in students.ids if not self._counts_responses(index))
        self.students = StudentColumns(students.names, ids, students.emails)

    def values(self, index: int) -> list[str]:
        """The cells of a column of names, IDs or addresses that say something."""
        return [text for row in self.rows for text in _informative(row, [index])]

    def name_in(self, row: Record) -> str:
        """What to call a row: its name, or else its ID or its address."""
        others = _informative(row, [*self.students.ids, *self.students.emails])
        return next(iter([*self._names(row), *others]), "")

    def identity(self, row: Record) -> Identity:
        """Who a row says that it is from. A row whose cells may have shifted is an error."""
        if row.error:
            raise InputError(row.error)
        if len(row.cells) > len(self.headings):
            raise InputError(
                "it has more cells than there are headings: look for a comma inside an answer"
            )
        return Identity(
            self._names(row),
            *self.identifiers(row, self.students.ids),
            _read_variant(cell_at(row.cells, self._variants)),
        )

    def identifiers(
        self, row: Record, id_columns: Sequence[int]
    ) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """A row's IDs in those columns, and its addresses. A user name may be an address."""
        ids = _informative(row, id_columns)
        others = _informative(row, self.students.ids)
        emails = [*_informative(row, self.students.emails), *(t for t in others if "@" in t)]
        return tuple(text for text in ids if "@" not in text), tuple(emails)

    def check_in(self, row: Record) -> str:
        """A row's check words, if it has any."""
        return cell_at(row.cells, self._checks).lower()

    def has_variants(self) -> bool:
        """Whether every row has something in a column of variants."""
        return all(cell_at(row.cells, self._variants) for row in self.rows)

    def is_blank(self, row: Record, columns: Sequence[AnswerColumn]) -> bool:
        """Whether a row has no answer at all."""
        return not any(_answer_cell(row, column) for column in columns)

    def answer(
        self, row: Record, column: AnswerColumn, case: Case, columns: Sequence[AnswerColumn]
    ) -> tuple[str, str]:
        """An answer as it is to be marked, and a note if a number in it had to be interpreted.

        The mark in 2,182 or 2.182 may be a decimal mark or a thousands separator. The row's other
        numbers decide, or else the file's separator. If neither does, the two readings differ a
        thousandfold, and the one that is nearer to the right answer is taken.
        """
        text, step = _answer_cell(row, column), case.problem.steps[column.step]
        if len(text) > MAX_LENGTH:
            return text, ""
        if column.unit and is_plain_number(text):
            text = f"{text} {column.unit}"
        number = None if step.options else _AMBIGUOUS_NUMBER.search(text)
        if not number:
            return text, ""
        decimal, thousands = (_AMBIGUOUS_NUMBER.sub(form, text) for form in (r"\1.\3", r"\1\3"))
        cells = (_answer_cell(row, other)[:MAX_LENGTH] for other in columns)
        marks = {mark for cell in cells for mark in _DECIMAL_MARK.findall(cell)}
        if number[2] in (marks or {"," if self._separator == ";" else "."}):
            return decimal, ""

        def distance(reading: str) -> float:
            with suppress(InputError, ValueError, ZeroDivisionError):
                value = float(read_answer(case, step, reading, {}).value)
                return abs(math.log(abs(value / case.value(step.name))))
            return math.inf

        nearer = min(decimal, thousands, key=distance)
        if nearer == text or distance(nearer) == math.inf:
            return text, ""
        return nearer, f"in {column.label}, {quoted(text)} was read as {nearer}"

    def in_order_of_time(self, rows: Sequence[Record]) -> list[Record] | None:
        """Rows from the earliest to the latest, or None if their timestamps do not settle that.

        The whole column decides between day-first and month-first dates. A row without a time,
        such as an attempt that was never finished, comes first.
        """
        stamps = {row.line: _stamp_words(cell_at(row.cells, self._times)) for row in self.rows}
        written = set(stamps.values()) - {""}
        orders = []
        for date in _DATE_FORMATS:
            if written and all(_read_time(stamp, date) for stamp in written):
                times = {row.line: _read_time(stamps[row.line], date) for row in rows}
                orders.append(sorted(rows, key=lambda row: times[row.line] or datetime.min))
        return orders[0] if orders and all(order == orders[0] for order in orders) else None

    def _names(self, row: Record) -> tuple[str, ...]:
        names = (tidied(name[:MAX_NAME]) for name in self.students.names_in(row.cells))
        return tuple(name for name in names if heading_key(name) not in _NOBODY)

    def _find(self, keys: Sequence[str]) -> int | None:
        return next((self._keys.index(key) for key in keys if key in self._keys), None)

    def _counts_responses(self, index: int) -> bool:
        """Whether a column headed ID numbers the responses, as in Microsoft Forms."""
        if self.headings[index].lower() != "id" or self._times is None:
            return False
        if index == 0 and self._find(_MICROSOFT_TIMES) is not None:
            return True
        numbers = [identifier_key(text) for text in self.values(index)]
        return numbers == [str(number) for number in range(1, len(self.rows) + 1)]


def _informative(row: Record, indexes: Sequence[int]) -> list[str]:
    cells = (tidied(cell_at(row.cells, index)[:MAX_NAME]) for index in indexes)
    return [cell for cell in cells if heading_key(cell) not in _NOBODY and not is_rounded(cell)]


def _answer_cell(row: Record, column: AnswerColumn) -> str:
    """Moodle writes a dash for no answer, and Canvas puts a backslash before a comma."""
    text = cell_at(row.cells, column.index).replace("\\,", ",")
    return "" if text == "-" else text


def _read_variant(text: str) -> int | None:
    """A variant, which a spreadsheet may have written as 578541575.0 or 578,541,575."""
    if not text:
        return None
    digits = identifier_key(text[:40])
    if is_rounded(text) and len(text) < 20:
        number = Decimal(text.replace(",", "."))
        if number.adjusted() >= len(number.as_tuple().digits):
            raise InputError(
                f"a spreadsheet has rounded the variant to {quoted(text)}: "
                "copy it from the key, or clear it"
            )
        digits = identifier_key(f"{number:f}")
    if "-" in text or not re.fullmatch(r"[0-9]{1,10}", digits) or int(digits) > MAX_VARIANT:
        raise InputError(f"{quoted(text)} is not a variant: copy it from the key, or clear it")
    return int(digits)


def _stamp_words(stamp: str) -> str:
    """A timestamp without its punctuation, its weekday and its time zone."""
    stamp = re.sub(r"(?<=\d)T(?=\d)|^[A-Za-z]+day,", " ", stamp[:80])
    clock = re.match(r"(?i).*?\d:\d\d(?::\d\d)?(?: ?[ap]m)?", stamp)
    return " ".join(re.findall(r"\d+|[^\W\d]+", clock[0] if clock else stamp))


def _read_time(stamp: str, date_format: str) -> datetime | None:
    for clock_format in _CLOCK_FORMATS:
        with suppress(ValueError):
            return datetime.strptime(stamp, date_format + clock_format)
    return None
