"""The SQLite file that holds progress. If it cannot be used, the tutor runs with a warning."""

import os
import sqlite3
import struct
import threading
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, Literal

from tutor.course.progress.formats import (
    APPLICATION_ID,
    ERASE_PROGRESS,
    FORMAT,
    format_of,
    migrate,
    required_tables,
)
from tutor.course.progress.pending import PendingFiles, Statement, apply
from tutor.errors import InputError

_LIST_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table'"
_HEADER = struct.Struct(">60xi4xi")
"""The SQLite file header, up to the user version and the application id."""
_DAMAGED = "it is damaged; move it away to start afresh"
_LOCK_TIMEOUT = 3.0
"""Seconds to wait for another window to finish writing."""


class _Unusable(Exception):
    """The reason why a file cannot be used."""


_FILE_ERRORS = (_Unusable, OSError, sqlite3.Error)


def default_path() -> Path:
    """Under THALWEG_HOME, or else where the platform keeps a user's data."""
    from platformdirs import user_data_path

    # Path.expanduser would raise for an unknown user.
    home = os.path.expanduser(os.environ.get("THALWEG_HOME", ""))  # noqa: PTH111
    return (Path(home) if home else user_data_path("thalweg")) / "progress.sqlite3"


class Database:
    """Each write is its own transaction. One that the file cannot take is tried again later.

    Meanwhile it waits in a pending file if the store is locked, and otherwise in memory, and
    queries are answered from a copy of the store to which the waiting writes are applied.

    The journal is SQLite's default, not WAL, which home folders on NFS cannot support.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = threading.Lock()
        self._connection: sqlite3.Connection | None = None
        self._pending = PendingFiles(path)
        self._unsaved: list[Statement] = []
        self._error: Exception | None = None
        self._unreadable = False
        self._save()

    @property
    def locked(self) -> bool:
        """Whether another program had the file locked when it was last tried."""
        return _is_lock(self._error)

    @property
    def hidden(self) -> bool:
        """Whether a lock stops even reading, so that queries see only the waiting writes."""
        return self.locked and self._unreadable

    @property
    def warning(self) -> str:
        """Why the file is not being written, and what that means; empty if it is."""
        error = self._error
        if error is None:
            return ""
        if not _is_lock(error):
            return f"Progress is not being saved to {self.path}: {_reason(error)}."
        warning = f"Another program has locked {self.path}."
        if self._unsaved:
            warning += " Your answers will be lost if you quit before it is free."
        else:
            warning += " Your answers are kept, and will be added to it when it is free."
        if self._unreadable:
            warning += " Until then, your earlier progress cannot be read."
        return warning

    def require_readable(self) -> None:
        """Raise `InputError` if a lock prevents what was stored earlier from being read."""
        if self.hidden:
            raise InputError(
                f"your progress cannot be read, because another program has locked "
                f"{self.path}; try again in a moment"
            )

    def retry(self) -> None:
        """If the file could not be used, try it again, without waiting for a lock."""
        with self._lock:
            if self._error:
                self._save()

    def erase(self) -> None:
        """Remove all but the homework sheets, or else raise `InputError`, and do not try again."""
        with self._lock:
            try:
                self._commit([*self._unsaved, *((sql, ()) for sql in ERASE_PROGRESS)])
            except _FILE_ERRORS as error:
                raise InputError(f"nothing was erased from {self.path}: {_reason(error)}") from None
            self._unsaved.clear()
            self._error = None

    def write(self, *statements: Statement) -> None:
        """Commit some statements together, after any that are waiting."""
        with self._lock:
            self._unsaved += statements
            self._save()

    def read(self, sql: str, *values: object) -> list[Any]:
        """The rows of a query, with every write so far taken into account."""
        with self._lock:
            if self._error:
                self._save()
            if self._connection and not self._error:
                try:
                    return self._connection.execute(sql, values).fetchall()
                except sqlite3.Error as error:
                    self._error = error
            pending = self._pending.read()  # first, since another window may be applying them
            with closing(self._copy()) as copy:
                try:
                    copy.execute("BEGIN")
                    apply(copy, pending, self._unsaved)
                    return copy.execute(sql, values).fetchall()
                except sqlite3.Error as error:
                    self._error = error
                    return []

    def close(self) -> None:
        """Try once more to save the waiting writes, and close the file."""
        self.retry()
        with self._lock:
            if self._connection:
                self._connection.close()
                self._connection = None

    def _save(self) -> None:
        try:
            self._commit(self._unsaved)
        except _FILE_ERRORS as error:
            self._error = error
            if self.locked:
                self._unreadable = not _can_read(self.path)
                if self._unsaved and self._pending.add(self._unsaved):
                    self._unsaved.clear()
        else:
            self._unsaved.clear()
            self._error = None

    def _commit(self, statements: Sequence[Statement]) -> None:
        """Only the first try waits for a lock, so a long one does not slow every answer."""
        timeout = 0.0 if self.locked else _LOCK_TIMEOUT
        if self._connection is None:
            self._connection = _open(self.path, timeout)
        connection = self._connection
        connection.execute(f"PRAGMA busy_timeout = {round(timeout * 1000)}")
        if statements or self._pending.read():
            with connection:
                connection.execute("BEGIN IMMEDIATE")
                applied = apply(connection, self._pending.read(), statements)
            self._pending.remove(applied)
        else:
            connection.execute(_LIST_TABLES).fetchall()  # which fails if the file is still locked
        connection.execute(f"PRAGMA busy_timeout = {round(_LOCK_TIMEOUT * 1000)}")

    def _copy(self) -> sqlite3.Connection:
        """Return an in-memory copy of the store, which is empty if the file cannot be read."""
        copy = _connect(":memory:", 0.0)
        self._unreadable = False
        try:
            _require_ours(self.path)
            with closing(_connect(self.path, 0.0 if self.locked else _LOCK_TIMEOUT)) as original:
                original.execute("BEGIN")  # without a read lock, the backup could wait for ever
                if _has_tables(original):
                    original.backup(copy)
            migrate(copy)
        except _FILE_ERRORS:
            self._unreadable = True
            copy.close()
            copy = _connect(":memory:", 0.0)
            migrate(copy)
        return copy


def _open(path: Path, timeout: float) -> sqlite3.Connection:
    """A connection to a store that can be written, which is created or migrated if need be."""
    if path.exists():
        _require_ours(path)
        if not _writable(path):
            raise _Unusable("it is read-only")
    path.parent.mkdir(parents=True, exist_ok=True)
    if not _writable(path.parent):
        raise _Unusable("its folder is read-only")
    connection = _connect(path, timeout)
    try:
        if not _has_tables(connection) or format_of(connection) < FORMAT:
            migrate(connection)
    except BaseException:
        connection.close()
        raise
    return connection


def _connect(file: Path | Literal[":memory:"], timeout: float) -> sqlite3.Connection:
    """Connect by a plain path, since SQLite rejects a URI with a host, as a UNC path has."""
    name = file.absolute() if isinstance(file, Path) else file
    return sqlite3.connect(name, timeout=timeout, isolation_level=None, check_same_thread=False)


def _can_read(path: Path) -> bool:
    try:
        with closing(_connect(path, 0.0)) as connection:
            connection.execute(_LIST_TABLES).fetchall()
    except sqlite3.Error:
        return False
    return True


def _is_lock(error: Exception | None) -> bool:
    primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return primary_code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)


def _reason(error: Exception) -> str:
    if _is_lock(error):
        return "another program has locked it"
    if isinstance(error, sqlite3.Error) and not isinstance(error, sqlite3.OperationalError):
        return _DAMAGED
    reason = getattr(error, "strerror", None) or str(error)
    return reason[:1].lower() + reason[1:]


def _require_ours(path: Path) -> None:
    """Check the file's header directly, since SQLite may write to a file that it only reads."""
    if not path.is_file():
        raise _Unusable("it is not an ordinary file")
    with path.open("rb") as file:
        header = file.read(_HEADER.size)
    if not header:
        return
    if len(header) < _HEADER.size or not header.startswith(b"SQLite format 3\0"):
        raise _Unusable(_DAMAGED)
    version, application = _HEADER.unpack(header)
    if application != APPLICATION_ID:
        raise _Unusable("it belongs to another program")
    if version > FORMAT:
        raise _Unusable("it was written by a newer Thalweg")


def _has_tables(connection: sqlite3.Connection) -> bool:
    """Whether a file holds sound progress, or nothing at all. Anything else is `_Unusable`."""
    version = format_of(connection)  # first, since another window may be adding tables
    tables = {name for (name,) in connection.execute(_LIST_TABLES).fetchall()}
    if (tables or version) and not (
        tables >= required_tables(version)
        and connection.execute("PRAGMA quick_check(1)").fetchall() == [("ok",)]
    ):
        raise _Unusable(_DAMAGED)
    return bool(tables)


def _writable(path: Path) -> bool:
    """Return whether a path can be written. The permission bits are respected even for root."""
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & 0o222)
