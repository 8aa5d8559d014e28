"""A stored sheet while a student works on it: edited, saved and marked, with no terminal."""

import copy
import re
from collections.abc import Sequence
from pathlib import Path

from tutor.course.progress.attempts import Progress, storable, store_setting
from tutor.course.progress.resume_points import ON_A_SHEET
from tutor.course.progress.sheets import StoredSheet
from tutor.course.workbook.open_record import OpenRecord
from tutor.course.workbook.part import Part
from tutor.course.workbook.pinning import opening_of, pinned, system_of, takes_default_units
from tutor.course.workbook.reading.openings import PartOpening
from tutor.course.workbook.workbook import MAX_LINE_LENGTH, MAX_LINES, MarkedLine, Workbook
from tutor.errors import InputError
from tutor.units.kinds import System

_MAX_UNDO = 200
_MAX_STORED_LENGTH = 20 * MAX_LINE_LENGTH
"""A line that is too long to be marked is kept, so that it can be split, but only up to here."""
_MISSES_BEFORE_OFFER = 2


def split_lines(text: str) -> list[str]:
    """Split pasted or imported text into lines, without the blank ones at either end."""
    return [line.rstrip() for line in re.split(r"\r\n|\r|\n", text.strip())] if text.strip() else []


def stored_lines(texts: Sequence[str], system: System, folder: Path) -> list[str]:
    """Return lines as they are stored. Raises `InputError` if they exceed a sheet's limits."""
    require_room(len(texts))
    if any(len(text) > _MAX_STORED_LENGTH for text in texts):
        raise InputError(f"a line may have at most {MAX_LINE_LENGTH} characters")
    return [
        pinned(text, system, folder) if len(text) <= MAX_LINE_LENGTH else text
        for text in map(storable, texts)
    ]


def require_room(line_count: int) -> None:
    """Raise `InputError` if a sheet cannot have so many lines."""
    if line_count > MAX_LINES:
        raise InputError(f"a sheet may have at most {MAX_LINES:,} lines: start another")


class SheetSession:
    """Every change is saved before it is marked. Lines are indexed from 0.

    Attributes:
        workbook: The marked lines.
        notice: What the student must be told about the last save, if anything.
        record: The course problems on the sheet, whose outcomes count towards mastery.
        fixed: How many lines at the top cannot be changed.
    """

    fixed = 0

    def __init__(
        self,
        progress: Progress,
        stored: StoredSheet,
        system: System,
        record: OpenRecord | None = None,
    ) -> None:
        self.progress, self.stored = progress, stored
        self.notice = ""
        self.record = record or OpenRecord(progress)
        self._default_system = system
        self._earlier: list[tuple[str, ...]] = []
        self.workbook = Workbook()
        self._mark()

    @property
    def title(self) -> str:
        """The sheet's name."""
        return self.stored.name

    @property
    def resume_point(self) -> str:
        """The resume point that leads back here, which is empty until there is a line to see."""
        return ON_A_SHEET + self.stored.name if self.stored.lines else ""

    @property
    def lines(self) -> list[MarkedLine]:
        """The marked lines."""
        return self.workbook.lines

    @property
    def system(self) -> System:
        """The units of a new part that names none: those of the sheet's first calculation."""
        return system_of(self.stored.lines) or self._default_system

    @property
    def can_undo(self) -> bool:
        """Whether there is a change to undo."""
        return bool(self._earlier)

    @property
    def offers_hint(self) -> bool:
        """Whether the last lines of working were all wrong, so that a hint should be offered."""
        verdicts = [line.verdict for line in self.lines if line.verdict not in (None, "unreadable")]
        recent = verdicts[-_MISSES_BEFORE_OFFER:]
        misses = sum(verdict in ("wrong", "mistake") for verdict in recent)
        return misses == _MISSES_BEFORE_OFFER and self.workbook.part is not None

    def part_at(self, index: int) -> Part | None:
        """Return the part that a line is in. Past the last line, that is the open part."""
        return self.lines[index].part if index < len(self.lines) else self.workbook.part

    def calculation_at(self, index: int) -> tuple[int, PartOpening] | None:
        """Return the opening at or above a line, with its index, if it is of a calculation."""
        for line in reversed(self.lines[: index + 1]):
            if line.kind == "opening":
                opening = opening_of(line.text)
                return (line.number - 1, opening) if opening and not opening.is_problem else None
        return None

    def activate(self) -> None:
        """Make this the place at which the tutor next opens."""
        if self.progress.resume_point != self.resume_point:
            self.progress.database.write(store_setting("place", self.resume_point))

    def add(self, texts: Sequence[str]) -> list[MarkedLine]:
        """Add lines at the end, and return them with their marks."""
        return self.insert(len(self.stored.lines), texts)

    def insert(self, index: int, texts: Sequence[str]) -> list[MarkedLine]:
        """Put lines before a line, and return them with their marks."""
        return self._splice(index, index, texts, self.system)

    def replace(self, index: int, texts: Sequence[str]) -> list[MarkedLine]:
        """Put lines in the place of a line, and return them with their marks."""
        self.require_changeable(index)
        system = system_of([self.stored.lines[index]]) or self.system
        return self._splice(index, index + 1, texts, system)

    def delete(self, index: int) -> None:
        """Remove a line."""
        self.replace(index, [])

    def undo(self) -> None:
        """Undo the last change. What it did to the record of a course problem stays."""
        if not self._earlier:
            raise InputError("there is nothing to undo")
        self._store(self._earlier.pop())

    def require_changeable(self, index: int) -> None:
        """Raise `InputError` unless a line is there and may be changed."""
        if not 0 <= index < len(self.stored.lines):
            raise InputError(f"there is no line {index + 1}")
        self._require_not_fixed(index)

    def changes_since(self, before: Sequence[MarkedLine]) -> list[MarkedLine]:
        """Return the lines at the end that are as they were, but that have another verdict."""
        changed = []
        for old, new in zip(reversed(before), reversed(self.lines), strict=False):
            if old.text != new.text:
                break
            if old.verdict != new.verdict:
                changed.append(new)
        return changed[::-1]

    def above(self, index: int) -> Workbook:
        """Return a workbook of the lines above a line, on which to try an opening."""
        if index >= len(self.lines):
            return self.workbook
        return Workbook(self.stored.lines[:index], self.workbook.system)

    def _require_not_fixed(self, index: int) -> None:
        if index < self.fixed:
            raise InputError("the first line sets the problem, and stays as it is")

    def _splice(
        self, start: int, end: int, texts: Sequence[str], system: System
    ) -> list[MarkedLine]:
        self._require_not_fixed(start)
        before = self.stored.lines
        lines = (*before[:start], *stored_lines(texts, system, Path()), *before[end:])
        require_room(len(lines))
        if lines != before:
            self._earlier = [*self._earlier[-_MAX_UNDO:], before]
            self._store(lines)
        return self.lines[start : start + len(texts)]

    def _store(self, lines: Sequence[str]) -> None:
        self.notice = self.stored.save(lines)
        self.activate()
        self._mark()

    def _mark(self) -> None:
        """Mark only the new lines if they were added at the end, and otherwise every line."""
        texts, workbook = self.stored.lines[:MAX_LINES], self.workbook
        system = "si" if any(map(takes_default_units, texts)) else self.system
        marked = tuple(line.text for line in workbook.lines)
        if marked != texts[: len(marked)] or system != workbook.system:
            workbook = Workbook((), system)
            self.record.restart()
        for text in texts[len(workbook.lines) :]:
            self.record.follow(_marked(workbook, text))
        self.workbook = workbook
        self.record.save(keep_lines=not self.fixed)


def sheet_for_opening(progress: Progress, text: str, stem: str) -> SheetSession:
    """Return the sheet that begins with an opening line, or else a new one named after `stem`.

    Raises `InputError`, and stores nothing, if the line opens no part.
    """
    (text,) = stored_lines([text], "si", Path())
    line = Workbook().add(text)
    if line.part is None:
        raise InputError(line.feedback)
    sheets = progress.sheets
    earlier = next((each.name for each in sheets.summaries() if each.heading == text), "")
    sheet = SheetSession(progress, sheets.open(earlier or sheets.free_name(stem)), "si")
    if not earlier:
        sheet.add([text])
    return sheet


def tried_opening(workbook: Workbook, text: str) -> MarkedLine:
    """Mark an opening line as if it came next, and leave the workbook as it is."""
    trial = copy.copy(workbook)
    trial.lines, trial.parts = list(workbook.lines), list(workbook.parts)
    return trial.add(text)


def _marked(workbook: Workbook, text: str) -> MarkedLine:
    """A line is saved before it is marked, so a bug in marking it must not lock the sheet."""
    try:
        return workbook.add(text)
    except Exception as error:  # noqa: BLE001 (it is shown as the line's feedback)
        feedback = f"{error!r:.200}. This is a bug in Thalweg, not a mistake in what you typed."
        line = MarkedLine(len(workbook.lines) + 1, text, "unreadable", feedback, part=workbook.part)
        workbook.lines.append(line)
        return line
