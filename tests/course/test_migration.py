"""A progress store of format 1 becomes one of format 2, whole or not at all."""

import json
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from tests.course.locking import locked
from tests.course.sample import problem
from tutor.course.progress import database, formats
from tutor.course.progress.attempts import Progress
from tutor.course.progress.database import default_path
from tutor.course.progress.history import case_histories

SAMPLE = problem()
EVENT = "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
ATTEMPT = (
    "INSERT INTO attempts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET "
    "credit = CASE WHEN excluded.finished > finished THEN excluded.credit ELSE credit END, "
    "finished = max(finished, excluded.finished), steps = excluded.steps, seen = excluded.seen"
)
FIFTH_STEP = [
    (EVENT, ["a2", "root", "answer", "3", "correct", "", 3.0, "3 m", "", 1700000200.0]),
    (ATTEMPT, ["a2", "sample", None, "{}", 5, 6, 1700000200.0, 3.0, None]),
]
"""What format 1 wrote, to the store or to a pending file, when a step was finished."""
KILLED = """
import os, sqlite3, sys
from tutor.course.progress.formats import migrate

connection = sqlite3.connect(sys.argv[1], isolation_level=None)
connection.execute("PRAGMA cache_size = 1")  # so that pages reach the file before the commit
connection.set_trace_callback(lambda sql: sql == "COMMIT" and os._exit(9))
migrate(connection)
"""


@pytest.fixture
def old():
    """A connection to a store of format 1, such as a window of that release would hold."""
    default_path().parent.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(default_path(), isolation_level=None)) as connection:
        connection.executescript((Path(__file__).parent / "format-1.sql").read_text("utf-8"))
        yield connection


def rows(connection):
    tables = ("attempts", "events", "settings")
    return [connection.execute(f"SELECT * FROM {table}").fetchall() for table in tables]


def migrated():
    with closing(Progress()) as progress:
        return progress.warning, progress.statuses()["sample"].finished


def test_every_row_is_kept(old):
    before = rows(old)
    assert migrated() == migrated() == ("", 4)
    assert (formats.format_of(old), rows(old)) == (2, before)


def test_a_migration_that_fails_changes_nothing(old, monkeypatch):
    before = default_path().read_bytes()
    monkeypatch.setitem(formats._MIGRATIONS, 2, (*formats._MIGRATIONS[2], "SELECT missing"))
    with closing(Progress()) as progress:
        assert "not being saved" in progress.warning
    assert default_path().read_bytes() == before


def test_a_migration_that_is_killed_is_done_again(old):
    before = rows(old)
    command = [sys.executable, "-c", KILLED, str(default_path())]
    assert subprocess.run(command, cwd=Path(__file__).parents[2]).returncode == 9
    assert Path(f"{default_path()}-journal").exists()
    assert migrated() == ("", 4)
    assert (formats.format_of(old), rows(old)) == (2, before)


def test_several_windows_may_all_be_first(old):
    barrier = threading.Barrier(4)

    def window(_):
        barrier.wait()
        return migrated()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(window, range(4))) == [("", 4)] * 4


@pytest.mark.parametrize("kind", ["DEFERRED", "IMMEDIATE"])
def test_a_locked_store_is_read_and_is_migrated_later(old, monkeypatch, kind):
    monkeypatch.setattr(database, "_LOCK_TIMEOUT", 0.0)
    with locked(kind), closing(Progress()) as progress:
        progress.open(SAMPLE).show()
        progress.sheets.open("A").save(["a"])
        assert "locked" in progress.warning
    assert formats.format_of(old) == 1
    assert migrated() == ("", 5)
    with closing(Progress()) as progress:
        assert progress.sheets.load("A").lines == ("a",)


def test_a_pending_file_of_format_1_is_taken_in(old):
    pending = Path(f"{default_path()}-pending-01700000200000000000-0a1b2c3d-000000.json")
    pending.write_text(json.dumps(FIFTH_STEP), encoding="utf-8")
    assert migrated() == ("", 5)
    assert not pending.exists()


def test_a_window_of_format_1_can_go_on_writing(old):
    migrated()
    for statement in FIFTH_STEP:
        old.execute(*statement)
    assert migrated() == ("", 5)


@pytest.mark.parametrize(
    ("feedback", "credit"),
    [("A = 1, left side -4, right side 4. The guess is too low.", 1), ("Too low.", 0.25)],
)
def test_credit_is_worked_out_again_from_the_answers(old, feedback, credit):
    old.execute("UPDATE events SET feedback = ? WHERE step = 'root'", [feedback])
    old.execute(EVENT, ["a2", "root", "answer", "1", "wrong", feedback, 1.0, "1 m", "", 0.0])
    old.execute(*FIFTH_STEP[0])
    with closing(Progress()) as progress:
        (history,) = case_histories(progress.database, "sample")
    assert [earned for _, earned in history.credits] == [0, 1, 1, 0, credit]


@pytest.mark.parametrize(("credits", "done"), [([0.5], True), ([0], False), ([0, 1], False)])
def test_a_problem_stays_done_unless_it_was_all_shown(old, credits, done):
    for number, credit in enumerate(credits):
        old.execute(ATTEMPT, [f"b{number}", "third", 0, "{}", 2, 2, 1.0, credit, None])
    old.execute(EVENT, ["b0", "q", "show", "", *[None] * 5, 0.0])
    with closing(Progress()) as progress:
        assert progress.statuses()["third"].done == done
