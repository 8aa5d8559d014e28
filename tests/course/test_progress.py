import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from tests.course.sample import RIGHT, problem
from tests.sampling import full_run_only
from tutor.course.progress import database
from tutor.course.progress.attempts import ProblemStatus, Progress

SAMPLE = problem()
STUDENT = """
import sys
from pathlib import Path
from tests.course.sample import problem
from tutor.course.progress.attempts import Progress

sample = problem()
print("ready", flush=True)
input()
progress = Progress(Path(sys.argv[1]))
lesson = progress.open(sample)
for line in sys.stdin:
    print(lesson.answer(line).verdict + progress.warning, flush=True)
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "progress.sqlite3"


@pytest.fixture
def window(path):
    with ExitStack() as stack:
        yield lambda where=path: stack.enter_context(closing(Progress(where)))


@pytest.fixture
def student(path):
    """Start a process that opens the store at its first line of input, and answers the rest."""
    with ExitStack() as stack:

        def start():
            process = subprocess.Popen(
                [sys.executable, "-c", STUDENT, str(path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
                bufsize=1,
                cwd=Path(__file__).parents[2],
            )
            stack.enter_context(process)
            assert process.stdout.readline() == "ready\n"
            return process

        yield start


def sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def format_1(path):
    sql(path, (Path(__file__).parent / "format-1.sql").read_text(encoding="utf-8"))


def test_every_event_is_saved_as_it_happens(window):
    lesson = window().open(SAMPLE)
    for act in (lambda: lesson.answer("7"), lesson.hint, lesson.keep, lesson.show):
        act()
        assert window().open(SAMPLE).records == lesson.records
    assert window().statuses() == {"sample": ProblemStatus(False, 2, 6)}


def test_a_problem_once_finished_stays_done(window):
    progress = window()
    lesson = progress.open(SAMPLE)
    assert progress.resume_point == "sample"
    for answer in RIGHT:
        lesson.answer(answer)
    assert progress.resume_point == ""
    assert [progress.next_variant(SAMPLE).variant for _ in range(2)] == [1, 2]
    assert progress.statuses() == {"sample": ProblemStatus(True, 0, 6, ever_finished=True)}


def test_each_set_of_numbers_resumes_its_own_attempt(window):
    window().open(SAMPLE, 0).answer("4")
    window().open(SAMPLE, own={"Q": "35"}).answer("7")
    latest = window().open(SAMPLE)
    assert (latest.variant, latest.case.value("Q"), latest.records["q"].value) == (None, 35, 7)
    assert window().open(SAMPLE, 0).records["q"].value == 4


def test_text_that_is_not_unicode_is_saved(window):
    window().open(SAMPLE).answer("4\udce9")
    assert [event.text for event in window().open(SAMPLE).events] == ["4?"]


def test_a_killed_process_loses_nothing(student, window):
    process = student()
    process.stdin.write("go\n7\n4\n2\n")
    assert [process.stdout.readline().strip() for _ in range(3)] == ["wrong", "correct", "correct"]
    process.kill()
    process.wait()
    progress = window()
    assert [event.value for event in judgements(progress)] == [7, 4, 2]
    assert progress.warning == ""


def judgements(progress):
    return [event.judgement for event in progress.open(SAMPLE).events]


@pytest.mark.parametrize("begun", [False, True], ids=["new store", "one attempt"])
@full_run_only
def test_two_processes_at_once(student, window, path, begun):
    if begun:
        window().open(SAMPLE)
    processes = [student(), student()]
    for process, first in zip(processes, (10, 30), strict=True):
        process.stdin.write("go\n" + "".join(f"{first + i}\n" for i in range(10)))
    for process in processes:
        assert process.communicate()[0] == "wrong\n" * 10
    expected = [*range(10, 20), *range(30, 40)]
    with closing(sqlite3.connect(path)) as connection:
        assert sorted(v for (v,) in connection.execute("SELECT value FROM events")) == expected
    if begun:
        assert sorted(each.value for each in judgements(window())) == expected


def test_a_window_that_lags_cannot_undo_a_finished_step(window):
    ahead, behind = window().open(SAMPLE), window().open(SAMPLE)
    ahead.answer("4")
    ahead.answer("2")
    behind.answer("7")
    behind.keep()
    assert window().statuses()["sample"].finished == 2
    assert window().open(SAMPLE).records == ahead.records


def test_answers_given_while_the_store_is_locked_are_saved_later(window, path, monkeypatch):
    monkeypatch.setattr(database, "_LOCK_TIMEOUT", 0.0)
    window()
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        progress = window()
        lesson = progress.open(SAMPLE)
        lesson.answer("4")
        assert "locked" in progress.warning
    lesson.answer("2")
    assert progress.warning == ""
    assert window().open(SAMPLE).finished_count == 2


def truncated(size):
    return lambda path: os.truncate(path, size)


def scribbled(path):
    data = path.read_bytes()
    path.write_bytes(data[:4096] + b"\xff" * 4096 + data[8192:])


def foreign(script):
    def make(path):
        path.unlink()
        sql(path, script)

    return make


def foreign_with_a_log(path):
    """As another program leaves its file when it is killed. Opening it would rewrite it."""
    live = path.with_name("live")
    with closing(sqlite3.connect(live)) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE theirs (x)")
        shutil.copy(live, path)
        shutil.copy(f"{live}-wal", f"{path}-wal")


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda path: path.write_text("notes\n" * 99), "damaged"),
        *((truncated(size), "damaged") for size in (1, 50, 100, 4096, 10_000)),
        (scribbled, "damaged"),
        (lambda path: sql(path, "DROP TABLE events"), "damaged"),
        (foreign("CREATE TABLE theirs (x)"), "another program"),
        (foreign("PRAGMA user_version = 7"), "another program"),
        (foreign_with_a_log, "another program"),
        (lambda path: sql(path, "PRAGMA user_version = 3"), "newer Thalweg"),
        (lambda path: path.chmod(0o444), "read-only"),
        (lambda path: path.parent.chmod(0o555), "read-only"),
    ],
)
def test_an_unusable_store_is_left_alone_and_the_lesson_runs(path, spoil, reason):
    def files():
        return {each.name: each.read_bytes() for each in path.parent.iterdir()}

    format_1(path)
    spoil(path)
    before = files()
    with closing(Progress(path)) as progress:
        lesson = progress.open(SAMPLE, 0)
        assert [lesson.answer(text).verdict for text in RIGHT] == ["correct"] * 6
        assert progress.statuses()["sample"].done
        assert reason in progress.warning
        assert str(path) in progress.warning
    assert files() == before
    path.parent.chmod(0o755)


def test_a_path_that_can_hold_no_store(window, path):
    path.mkdir()
    assert "not an ordinary file" in window().warning
    (path / "file").touch()
    assert "not being saved" in window(path / "file" / "below").warning


@pytest.mark.parametrize("mode", [0o644, 0o444])
def test_a_store_of_format_1_opens_whole(window, path, mode):
    format_1(path)
    path.chmod(mode)
    progress = window()
    assert progress.resume_point == "sample"
    assert progress.statuses() == {
        "other": ProblemStatus(True, 4, 4, ever_finished=True),
        "sample": ProblemStatus(False, 4, 6),
    }
    lesson = progress.open(SAMPLE)
    assert (lesson.variant, lesson.case.givens) == (None, {"Q": 30, "b": 6, "y": 2})
    assert [(each.ending, each.value) for each in lesson.records.values()] == [
        *(("wrong", 180), ("carried", 90), ("correct", "slow"), ("shown", 0.3186)),
        *[(None, None)] * 2,
    ]
    assert (len(lesson.events), lesson.records["q"].hints) == (8, 1)
    assert lesson.records["q"].wrong_answers[0].feedback == "You multiplied by 6 m."
    assert bool(progress.warning) == (mode == 0o444)


@pytest.mark.parametrize("givens", ["{", "[1]", '{"Q": "x"}', '{"y": 50}', '{"q": 99}'])
def test_stored_numbers_that_no_longer_fit_give_way_to_the_stated_ones(window, path, givens):
    format_1(path)
    sql(path, f"UPDATE attempts SET givens = '{givens}'")
    assert window().open(SAMPLE).case.value("q") == 4
