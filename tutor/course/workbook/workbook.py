"""A sheet of working, marked one line at a time."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from tutor.course.marking.verdicts import Verdict
from tutor.course.workbook import hints
from tutor.course.workbook.chaining import blank_part, open_part
from tutor.course.workbook.checking.lines import mark_line
from tutor.course.workbook.checking.table_rows import TypedTable
from tutor.course.workbook.part import LineMark, Part
from tutor.course.workbook.reading.openings import opening_words, read_opening
from tutor.course.workbook.reading.statements import tidied
from tutor.errors import InputError, NoAnswer
from tutor.units.kinds import System
from tutor.units.text import listed, quoted, sentence, suggestion

MAX_LINES = 2000
MAX_LINE_LENGTH = 500
MAX_PARTS = 100

NO_PART = "First name the situation and its givens, as in: jump -Q 20 -b 5 -y 0.6"

_COMMENT = re.compile(r"(?:^|\s)(?:#|//).*")
_ASKS_FOR_NEXT = re.compile(r"(?i)\?+|(?:hint|help|next|next step|what next|what now|idk)\??")
_ASKS_WHY = re.compile(r"(?i)(?:why|explain)\??")
_ASKS_ABOUT = re.compile(r"(?i)(?:hint )?([^=]+?) ?= ?\?+|hint ([^=]+)|(\w+) ?\?")
_COMMAND = re.compile(r"(?i)(show|find)(?: ([^=<>]+))?")


@dataclass(frozen=True)
class MarkedLine:
    """A line of a sheet, numbered from 1. A blank line or a comment has no verdict.

    `kind` is "opening", "hint" or "reveal" for a line that is not working. `mistake` is the
    diagnosis without the rest of the feedback.
    """

    number: int
    text: str
    verdict: Verdict | None = None
    feedback: str = ""
    mistake: str = ""
    kind: str = ""
    part: Part | None = None


class Workbook:
    """The marked lines of one sheet. The files that it names are looked for in `folder`."""

    def __init__(
        self, lines: Iterable[str] = (), system: System = "si", folder: Path | None = None
    ) -> None:
        self.system, self.folder = system, folder
        self.lines: list[MarkedLine] = []
        self.parts: list[Part] = []
        self._current = blank_part(system)
        self._failed_at = 0
        self._last_working = ""
        self._table = TypedTable()
        for line in lines:
            self.add(line)

    @property
    def part(self) -> Part | None:
        """The part that is open, if there is one."""
        return self._current if self.parts and self._current is self.parts[-1] else None

    def add(self, text: str) -> MarkedLine:
        """Mark a line and add it to the sheet. Raises `InputError` only if the sheet is full."""
        if len(self.lines) >= MAX_LINES:
            raise InputError(f"a sheet may have at most {MAX_LINES:,} lines: start another")
        number = len(self.lines) + 1
        working = _COMMENT.sub("", text).strip()
        if not working or re.fullmatch(r"[-=_*`~+|: ]{3,}", working):
            line = MarkedLine(number, text, part=self.part)
        else:
            mark, kind = self._mark(working)
            line = MarkedLine(
                number, text, mark.verdict, mark.feedback, mark.mistake, kind, self.part
            )
        self.lines.append(line)
        return line

    def _mark(self, text: str) -> tuple[LineMark, str]:
        if len(text) > MAX_LINE_LENGTH:
            limit = f"A line may have at most {MAX_LINE_LENGTH} characters: split it."
            return LineMark("unreadable", limit), ""
        try:
            if words := opening_words(text):
                return self._open(words), "opening"
        except (InputError, NoAnswer) as error:
            self._current = blank_part(self.system, self._current)
            self._failed_at = len(self.lines) + 1
            reason = str(error)
            if isinstance(error, NoAnswer):
                reason = f"this part has no solution: {reason}"
            return LineMark("unreadable", sentence(reason)), "opening"
        if self.part and (row := self._table.read(self.part, text)):
            return row, ""
        line = tidied(text, self._current.names.is_name)
        if request := self._request(line):
            return request
        return self._working(line), ""

    def _open(self, words: list[str]) -> LineMark:
        if len(self.parts) >= MAX_PARTS:
            raise InputError(f"a sheet may have at most {MAX_PARTS} parts: start another")
        part = open_part(read_opening(words, self.system, self.folder), self._current)
        self.parts.append(part)
        self._table = TypedTable()
        self._current, self._failed_at, self._last_working = part, 0, ""
        return LineMark("noted", f"{sentence(part.title)} {goals_sentence(part)}".strip())

    def _working(self, line: str) -> LineMark:
        """A line that starts with an equals sign goes on from the name on the line before."""
        if line.startswith(("=", "≈")) and self._last_working:
            line = f"{self._last_working} {line}"
        self._last_working = line if line.count("=") < 4 else line.partition("=")[0]
        mark = mark_line(self._current, line)
        if self.part is None and mark.verdict == "unreadable":
            return LineMark("unreadable", f"{mark.feedback} {self._no_part()}")
        if self.part is None and self._failed_at:
            return LineMark("noted", self._no_part())
        return mark

    def _no_part(self) -> str:
        if self._failed_at:
            return f"This cannot be checked until line {self._failed_at} opens its part."
        return NO_PART

    def _request(self, line: str) -> tuple[LineMark, str] | None:
        """Answer a line that asks for a hint or an answer, or that sets the goals."""
        about, command = _ASKS_ABOUT.fullmatch(line), _COMMAND.fullmatch(line)
        is_general = _ASKS_FOR_NEXT.fullmatch(line) or _ASKS_WHY.fullmatch(line)
        if not (is_general or about or command):
            return None
        part = self.part
        if part is None:
            return LineMark("noted", self._no_part()), ""
        if command and command[1].lower() == "find":
            return _set_goals(part, command[2] or "")
        name = ""
        if command:
            name = command[2] or ""
        elif about and not is_general:
            name = next(filter(None, about.groups()))
        key = _key_named(part, name) if name else hints.next_step(part)
        if key is None and not name:
            return LineMark("noted", "Nothing is still to be found. To go on, type: find NAME"), ""
        if key is None:
            return None if " " in name else (_unknown(part, name), "")
        if command:
            return hints.reveal(part, key), "reveal"
        is_named = bool(name) or bool(_ASKS_WHY.fullmatch(line))
        was_found = key in part.found
        return hints.give_hint(part, key, is_named), "" if was_found else "hint"


def goals_sentence(part: Part) -> str:
    """Say what is still to be found in a part."""
    goals = [part.describe(key) for key in part.still_to_find]
    if not goals:
        return ""
    return f"To find: {'; '.join(goals)}" + ("" if goals[-1].endswith("?") else ".")


def _key_named(part: Part, name: str) -> str | None:
    keys = [each.key for each in part.names.described_by(name) if each.key and not each.depth]
    exact = [each.key for each in part.names.meanings(name) if each.key and each.is_sure]
    keys = exact or keys
    return next((key for key in keys if key not in part.found), keys[0] if keys else None)


def _unknown(part: Part, name: str) -> LineMark:
    hint = suggestion(name, part.names.suggestions(), 0.5)
    return LineMark("unreadable", f"{quoted(name)} is not a quantity of this part.{hint}")


def _set_goals(part: Part, text: str) -> tuple[LineMark, str] | None:
    names = [name.strip() for name in re.split(r",|;|\band\b", text) if name.strip()]
    keys = {name: _key_named(part, name) for name in names}
    missing = [name for name, key in keys.items() if key is None]
    if not names or any(" " in name for name in missing):
        return None
    if missing:
        return _unknown(part, missing[0]), ""
    part.goals = list(dict.fromkeys(key for key in keys.values() if key))
    found = f"You have {listed(names, 'and')} already."
    return LineMark("noted", goals_sentence(part) or found), ""
