"""Sheets of working in the progress store. A sheet is a list of lines, and holds no verdicts.

A write may wait in a pending file, so a conflict between two windows is settled by the SQL itself,
whenever it runs. Each save replaces the revision that the window last saw. If that revision has
gone, another window has changed the sheet, and the lines are saved as a copy under a free name.
"""

import json
import time
import unicodedata
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from tutor.course.progress.database import Database
from tutor.errors import InputError
from tutor.units.text import quoted, suggestion

MAX_NAME_LENGTH = 80

_LISTED = "attempt IS NULL AND deleted IS NULL"
_FREE_NAME = (
    "(WITH RECURSIVE tried (number, candidate) AS (SELECT 1, ?1 UNION ALL "
    f"SELECT number + 1, substr(?1, 1, {MAX_NAME_LENGTH - 6}) || ' (' || (number + 1) || ')' "
    f"FROM tried WHERE candidate IN (SELECT name FROM sheets WHERE {_LISTED})) "
    "SELECT candidate FROM tried ORDER BY number DESC LIMIT 1)"
)
"""The first of NAME, NAME (2), NAME (3) and so on that is free. NAME is the first parameter."""


@dataclass(frozen=True)
class SheetSummary:
    """A sheet in a list. `heading` is its first line of text, without any leading #."""

    name: str
    line_count: int
    heading: str
    changed: float


class StoredSheet:
    """A sheet as one window has it. Keep it for as long as the sheet is open, and save through it.

    `attempt` is the id of the open attempt that the sheet belongs to, or None for homework.
    """

    def __init__(
        self,
        database: Database,
        name: str,
        lines: Sequence[str] = (),
        revision: str = "",
        attempt: str | None = None,
    ) -> None:
        self.name = name
        self.lines = tuple(lines)
        self._database, self._revision, self._attempt = database, revision, attempt

    def save(self, lines: Sequence[str]) -> str:
        """Save all of the lines. Return a warning if they went under another name, or else "".

        If the store itself cannot be written, `Progress.warning` says so, as it does for answers.
        """
        if tuple(lines) == self.lines:
            return ""
        revision, text, now = uuid.uuid4().hex, json.dumps(list(lines)), time.time()
        replace = (
            "UPDATE sheets SET revision = ?, lines = ?, changed = ? "
            "WHERE revision = ? AND deleted IS NULL"
        )
        add_unless_replaced = (
            f"INSERT INTO sheets SELECT ?2, {_FREE_NAME}, ?3, ?4, NULL, "
            "CASE WHEN EXISTS (SELECT 1 FROM sheets WHERE attempt = ?5) THEN NULL ELSE ?5 END "
            "WHERE NOT EXISTS (SELECT 1 FROM sheets WHERE revision = ?2)"
        )
        self._database.write(
            (replace, (revision, text, now, self._revision)),
            (add_unless_replaced, (self.name, revision, text, now, self._attempt)),
        )
        self.lines, self._revision = tuple(lines), revision
        if not self._follow():
            return ""
        return (
            "Another window has changed this sheet, so your lines are saved as the sheet "
            f"{quoted(self.name, MAX_NAME_LENGTH)}."
        )

    def rename(self, new_name: str) -> None:
        """Give the sheet another name. Raises `InputError` if that is not valid or is in use."""
        name = sheet_name(new_name)
        if name == self.name:
            return
        if self._database.read(f"SELECT 1 FROM sheets WHERE name = ? AND {_LISTED}", name):
            raise InputError(f"there is already a sheet called {quoted(name, MAX_NAME_LENGTH)}")
        self._follow()
        if self._revision:
            update = f"UPDATE sheets SET name = {_FREE_NAME} WHERE name = ?2 AND {_LISTED}"
            self._database.write((update, (name, self.name)))
        self.name = name

    def _follow(self) -> bool:
        """Take the name under which this revision is listed, and return whether that is new."""
        query = f"SELECT name FROM sheets WHERE revision = ? AND {_LISTED}"
        rows = self._database.read(query, self._revision)
        if not rows or (rows[0][0] == self.name and self._attempt is None):
            return False
        self.name, self._attempt = rows[0][0], None
        return True


class SheetStore:
    """The student's homework sheets, by name. `Progress.sheets` is one."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def summaries(self, deleted: bool = False) -> list[SheetSummary]:
        """List the sheets, or else those that can be restored, the latest first."""
        condition = "deleted IS NOT NULL" if deleted else _LISTED
        rows = self._database.read(
            f"SELECT name, lines, changed FROM sheets WHERE {condition} "
            "ORDER BY deleted DESC, changed DESC, rowid DESC"
        )
        return [_summary(name, _lines(text), changed) for name, text, changed in rows]

    def open(self, name: str) -> StoredSheet:
        """Return the sheet that has a name, or else an empty one, which is stored once saved."""
        name = sheet_name(name)
        return self._find(name) or StoredSheet(self._database, name)

    def load(self, name: str) -> StoredSheet:
        """Return the sheet that has a name. Raises `InputError` if there is none."""
        if sheet := self._find(sheet_name(name)):
            return sheet
        self._database.require_readable()
        hint = suggestion(name, self._names())
        raise InputError(f"there is no sheet called {quoted(name, MAX_NAME_LENGTH)}.{hint}")

    def rename(self, name: str, new_name: str) -> None:
        """Rename a sheet. Raises `InputError` if there is none, or if the new name is in use."""
        self.load(name).rename(new_name)

    def delete(self, name: str) -> None:
        """Take a sheet off the list. `restore` undoes this, in this run or a later one."""
        update = f"UPDATE sheets SET deleted = ? WHERE name = ? AND {_LISTED}"
        self._database.write((update, (time.time(), self.load(name).name)))

    def restore(self, name: str) -> str:
        """Bring back the sheet of a name that was last deleted, and return the name that it gets.

        That differs from its old name if another sheet has taken it.
        """
        name = sheet_name(name)
        query = "SELECT revision FROM sheets WHERE name = ? AND deleted IS NOT NULL"
        rows = self._database.read(f"{query} ORDER BY deleted DESC, rowid DESC", name)
        if not rows:
            self._database.require_readable()
            raise InputError(f"no sheet called {quoted(name, MAX_NAME_LENGTH)} has been deleted")
        revision = rows[0][0]
        update = (
            f"UPDATE sheets SET name = {_FREE_NAME}, deleted = NULL "
            "WHERE revision = ?2 AND deleted IS NOT NULL"
        )
        self._database.write((update, (name, revision)))
        rows = self._database.read("SELECT name FROM sheets WHERE revision = ?", revision)
        return str(rows[0][0]) if rows else name

    def free_name(self, stem: str = "Sheet") -> str:
        """Return the first of "Sheet 1", "Sheet 2" and so on that no sheet has."""
        taken = self._names()
        return next(name for number in count(1) if (name := f"{stem} {number}") not in taken)

    def of_attempt(self, attempt: str, name: str) -> StoredSheet:
        """Return an open attempt's sheet. It is not listed, but a copy would be, under `name`."""
        rows = self._database.read("SELECT lines, revision FROM sheets WHERE attempt = ?", attempt)
        text, revision = rows[0] if rows else ("[]", "")
        return StoredSheet(self._database, sheet_name(name), _lines(text), revision, attempt)

    def _names(self) -> set[str]:
        return {name for (name,) in self._database.read(f"SELECT name FROM sheets WHERE {_LISTED}")}

    def _find(self, name: str) -> StoredSheet | None:
        query = f"SELECT lines, revision FROM sheets WHERE name = ? AND {_LISTED}"
        for text, revision in self._database.read(query, name):
            return StoredSheet(self._database, name, _lines(text), revision)
        return None


def sheet_name(text: str) -> str:
    """Return a name as it is stored, with single spaces. Raises `InputError` if it is not valid."""
    name = unicodedata.normalize("NFC", " ".join(text.split()))
    if not name:
        raise InputError("a sheet needs a name")
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(f"a sheet's name may have at most {MAX_NAME_LENGTH} characters")
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in name):
        raise InputError(f"the name {quoted(name)} has a character that cannot be shown")
    return name


def _lines(text: str) -> list[str]:
    """Decode a sheet's lines. Anything but a JSON list is kept as text, so that none is lost."""
    try:
        lines = json.loads(text)
    except ValueError:
        lines = None
    return list(map(str, lines)) if isinstance(lines, list) else str(text).splitlines()


def _summary(name: str, lines: Sequence[str], changed: float) -> SheetSummary:
    texts = (line.strip().lstrip("#").strip() for line in lines)
    return SheetSummary(name, len(lines), next(filter(None, texts), ""), changed)
