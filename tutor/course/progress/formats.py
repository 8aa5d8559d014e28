"""The tables of the progress store, and the migration of an older store.

A format may add tables, but must not change the columns of one that exists. Pending files hold SQL
that an earlier Thalweg wrote, and one of its windows may still have the store open.
"""

import sqlite3

FORMAT = 2
APPLICATION_ID = 0x5468616C  # "Thal"

_MIGRATIONS = {
    1: (
        "CREATE TABLE attempts (id TEXT PRIMARY KEY, problem TEXT NOT NULL, variant INTEGER, "
        "givens TEXT NOT NULL, finished INTEGER NOT NULL, steps INTEGER NOT NULL, "
        "seen REAL NOT NULL, credit REAL NOT NULL, quiz TEXT)",
        "CREATE INDEX attempts_by_problem ON attempts (problem, seen)",
        "CREATE TABLE events (id INTEGER PRIMARY KEY, attempt TEXT NOT NULL, step TEXT NOT NULL, "
        "action TEXT NOT NULL, text TEXT NOT NULL, verdict TEXT, feedback TEXT, value, "
        "understood TEXT, mistake TEXT, at REAL NOT NULL)",
        "CREATE INDEX events_by_attempt ON events (attempt)",
        "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
        f"PRAGMA application_id = {APPLICATION_ID}",
    ),
    2: (
        "CREATE TABLE sheets (revision TEXT PRIMARY KEY, name TEXT NOT NULL, lines TEXT NOT NULL, "
        "changed REAL NOT NULL, deleted REAL, attempt TEXT)",
        "CREATE TABLE open_attempts (id TEXT PRIMARY KEY, problem TEXT NOT NULL, variant INTEGER, "
        "givens TEXT NOT NULL, steps INTEGER NOT NULL, seen REAL NOT NULL)",
        "CREATE VIEW all_attempts AS "
        "SELECT id, problem, variant, givens, steps, seen, quiz FROM attempts UNION ALL "
        "SELECT id, problem, variant, givens, steps, seen, NULL FROM open_attempts",
        # Format 1 called any finished problem done. It stays so, unless it earned nothing, or
        # repeated the numbers of a finished attempt that earned nothing.
        "CREATE TABLE done_in_format_1 (problem TEXT PRIMARY KEY)",
        "INSERT INTO done_in_format_1 SELECT DISTINCT problem FROM attempts AS this "
        "WHERE finished = steps AND credit > 0 AND quiz IS NULL AND NOT EXISTS "
        "(SELECT 1 FROM attempts WHERE problem = this.problem AND givens = this.givens "
        "AND rowid < this.rowid AND finished = steps AND credit = 0)",
    ),
}
"""The statements that make each format from the one before it."""

ERASE_PROGRESS = (
    "DELETE FROM attempts",
    "DELETE FROM events",
    "DELETE FROM settings",
    "DELETE FROM open_attempts",
    "DELETE FROM done_in_format_1",
    "DELETE FROM sheets WHERE attempt IS NOT NULL",
)
"""The statements that remove everything but the homework sheets."""


def format_of(connection: sqlite3.Connection) -> int:
    """Return the format of a store, which is 0 if it is empty."""
    return int(connection.execute("PRAGMA user_version").fetchall()[0][0])


def required_tables(version: int) -> set[str]:
    """Return the tables that a store of some format has."""
    tables = {"attempts", "events", "settings"}
    if version >= 2:
        tables |= {"sheets", "open_attempts", "done_in_format_1"}
    return tables


def migrate(connection: sqlite3.Connection) -> None:
    """Bring an empty or older store to the present format, in one transaction."""
    with connection:
        connection.execute("BEGIN IMMEDIATE")  # two windows may both be first
        for version in range(format_of(connection) + 1, FORMAT + 1):
            for statement in _MIGRATIONS[version]:
                connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {version}")
