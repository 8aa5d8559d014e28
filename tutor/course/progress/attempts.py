"""A student's attempts: opened, resumed, and saved at every event.

Working a problem imports the solver, so those modules are imported only when a problem is opened.
"""

from __future__ import annotations

import json
import time
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import count, islice
from pathlib import Path
from typing import TYPE_CHECKING

from tutor.course.progress.database import Database, default_path
from tutor.course.progress.history import case_histories, find_history
from tutor.course.progress.pending import Statement
from tutor.course.progress.sheets import SheetStore
from tutor.errors import InputError, NoAnswer

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Event, Lesson
    from tutor.course.problems.case import Case
    from tutor.course.problems.problem import Problem

IN_QUIZ = "/quiz"
"""The resume point of a student who is in a quiz. No problem can have this id."""

SAVING_AGAIN = "Progress is being saved again, and every answer has been kept."

_FRESH_TRIES = 12
"""How many variants to search for new numbers. A problem may have only a few sets of them."""


@dataclass(frozen=True)
class ProblemStatus:
    """How far a student has got with a problem.

    It is `done` if they have found every answer themselves, and `unaided` if they did so in an
    open attempt without help. `finished` of its `steps` are finished in the latest lesson, and
    `ever_finished` is true if any lesson got to the end, even by being shown the answers.
    """

    done: bool
    finished: int
    steps: int
    ever_finished: bool = False
    unaided: bool = False


class Progress:
    """A student's saved attempts, sheets of working and settings.

    Events are only ever added, so two windows cannot overwrite each other's. An attempt that
    belongs to a quiz is never resumed as a lesson.
    """

    def __init__(self, path: Path | None = None) -> None:
        self.database = Database(path or default_path())
        self.sheets = SheetStore(self.database)

    @property
    def warning(self) -> str:
        """Why progress is not being saved; empty if it is."""
        return self.database.warning

    def require_readable(self) -> None:
        """Raise `InputError` if a lock prevents earlier progress from being read."""
        self.database.require_readable()

    def close(self) -> None:
        """Close the progress store."""
        self.database.close()

    @property
    def resume_point(self) -> str:
        """The id of the problem that was last open, or `IN_QUIZ`; empty if the student had left."""
        return self.setting("place")

    @property
    def quiz_under_way(self) -> bool:
        """Whether the latest quiz has yet to be marked.

        Raises `InputError` if a lock hides that, since a new quiz would take the old one's place.
        """
        query = "SELECT 1 FROM attempts WHERE quiz = ? AND finished < steps"
        rows = self.database.read(query, self.setting("quiz"))
        if not rows:
            self.require_readable()
        return bool(rows)

    def setting(self, name: str) -> str:
        """Return the value stored under a name, or an empty string."""
        rows = self.database.read("SELECT value FROM settings WHERE name = ?", name)
        return str(rows[0][0]) if rows else ""

    def leave(self) -> None:
        """Note that no problem is open."""
        self.database.write(store_setting("place", ""))

    def statuses(self) -> dict[str, ProblemStatus]:
        """Return the status of every problem that has been opened, by problem id."""
        histories = case_histories(self.database)
        done = {name for (name,) in self.database.read("SELECT problem FROM done_in_format_1")}
        done |= {each.problem for each in histories if each.done}
        ever_finished = {each.problem for each in histories if each.finished_lesson}
        unaided = {each.problem for each in histories if each.unaided}
        query = "SELECT problem, finished, steps FROM attempts WHERE quiz IS NULL ORDER BY seen"
        rows = self.database.read("SELECT problem, 0, steps FROM open_attempts")
        return {
            name: ProblemStatus(
                name in done, finished, steps, name in ever_finished, name in unaided
            )
            for name, finished, steps in [*rows, *self.database.read(query)]
        }

    def open(
        self, problem: Problem, variant: int | None = None, own: Mapping[str, str] | None = None
    ) -> Lesson:
        """Resume the latest attempt or, if numbers are given, an unfinished one that has them."""
        from tutor.course.problems.variants import own_case, solved, variant_case

        if variant is not None or own:
            case = solved(variant_case(problem, variant or 0))
            return self.resume(own_case(case, own), None) if own else self.resume(case, variant)
        latest = self._latest(problem, "quiz IS NULL")
        return self._activate(*latest) if latest else self.open(problem, 0)

    def latest_case(self, problem: Problem) -> Case | None:
        """Return the numbers that `open` would resume, without opening anything."""
        latest = self._latest(problem, "quiz IS NULL")
        return latest[1] if latest else None

    def finished(self, problem: Problem) -> Lesson:
        """Return the latest finished attempt, for reading only."""
        latest = self._latest(problem, "finished = steps")
        lesson = self.replay(*latest) if latest else None
        if not lesson or lesson.step:
            self.require_readable()
            raise InputError(f"finish {problem.id} first: thalweg learn {problem.id} opens it")
        return lesson

    def resume(self, case: Case, variant: int | None) -> Lesson:
        """Resume the unfinished attempt that has this case's numbers, or else start a new one."""
        rows = self.database.read(
            "SELECT id FROM attempts WHERE problem = ? AND givens = ? AND finished < steps "
            "AND quiz IS NULL ORDER BY seen DESC LIMIT 1",
            storable(case.problem.id),
            json.dumps(case.givens),
        )
        return self._activate(rows[0][0], case, variant) if rows else self.restart(case, variant)

    def restart(self, case: Case, variant: int | None) -> Lesson:
        """Start a new attempt."""
        return self._activate(uuid.uuid4().hex, case, variant)

    def next_variant(self, problem: Problem) -> Lesson:
        """Start a new attempt with numbers that the student has not yet seen."""
        return self.restart(*self.fresh_case(problem))

    def fresh_case(self, problem: Problem) -> tuple[Case, int]:
        """Return the case and the number of the lowest variant that is new to the student."""
        from tutor.course.problems.variants import solved, variant_case

        if not problem.topic:
            raise InputError("this lesson comes from a calculation, so it has no other variants")
        query = "SELECT variant, givens FROM all_attempts WHERE problem = ?"
        rows = self.database.read(query, problem.id)
        numbers, givens = {row[0] for row in rows}, {row[1] for row in rows}
        unseen = list(islice((each for each in count(1) if each not in numbers), _FRESH_TRIES))
        for variant in unseen:
            if json.dumps((case := variant_case(problem, variant)).givens) not in givens:
                return solved(case), variant
        return solved(variant_case(problem, unseen[0])), unseen[0]

    def replay(self, attempt: str, case: Case, variant: int | None, live: bool = False) -> Lesson:
        """Rebuild an attempt from its events. If `live` is true, further events are saved."""
        from tutor.course.marking.lesson import Event, Lesson
        from tutor.course.marking.verdicts import Judgement

        rows = self.database.read(
            "SELECT step, action, text, verdict, feedback, value, understood, mistake FROM events "
            "WHERE attempt = ? ORDER BY id",
            attempt,
        )
        events = [
            Event(step, action, text, Judgement.stored(*marked) if marked[0] else None)
            for step, action, text, *marked in rows
        ]
        if live:
            return Lesson(case, variant, events, partial(self._save, attempt))
        return Lesson(case, variant, events)

    def _latest(self, problem: Problem, condition: str) -> tuple[str, Case, int | None] | None:
        query = f"SELECT id, variant, givens FROM attempts WHERE problem = ? AND {condition}"
        rows = self.database.read(f"{query} ORDER BY seen DESC LIMIT 1", problem.id)
        for attempt, variant, givens in rows:
            if case := stored_case(problem, givens):
                return attempt, case, variant
        return None

    def _activate(self, attempt: str, case: Case, variant: int | None) -> Lesson:
        lesson = self.replay(attempt, case, variant, live=True)
        if not lesson.events:
            histories = case_histories(self.database, storable(case.problem.id))
            earlier = find_history(histories, json.dumps(case.givens), variant is None)
            lesson.repeated = bool(earlier and (earlier.credits or earlier.revealed))
        # A lock may hide an attempt that is half done, which an empty one must not displace.
        if not self.database.hidden:
            self.database.write(store_attempt(attempt, lesson), _store_resume_point(lesson))
        return lesson

    def _save(self, attempt: str, lesson: Lesson, event: Event) -> None:
        self.database.write(
            store_event(attempt, event), store_attempt(attempt, lesson), _store_resume_point(lesson)
        )


def stored_case(problem: Problem, givens: str) -> Case | None:
    """Return the case for an attempt's stored numbers, or None if they cannot be worked."""
    from tutor.course.problems.case import Case
    from tutor.course.problems.variants import solved, variant_case

    try:
        stated, stored = variant_case(problem, 0).givens, dict(json.loads(givens))
        return solved(Case(problem, {n: float(stored.get(n, stated[n])) for n in stated}))
    except (NoAnswer, ValueError, TypeError):
        return None


def storable(text: str) -> str:
    """Replace what SQLite cannot store: the lone surrogates that stand for undecodable bytes."""
    return text.encode(errors="replace").decode()


def store_setting(name: str, value: str) -> Statement:
    """Return the SQL statement that stores a value under a name."""
    return "INSERT OR REPLACE INTO settings VALUES (?, ?)", (name, value)


def store_event(attempt: str, event: Event) -> Statement:
    """Return the SQL statement that adds an event to an attempt."""
    marked = event.judgement.to_store() if event.judgement else (None,) * 5
    row = [
        storable(each) if isinstance(each, str) else each
        for each in (attempt, event.step, event.action, event.text, *marked, time.time())
    ]
    return "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", row


def store_attempt(attempt: str, lesson: Lesson, quiz: str | None = None) -> Statement:
    """Return the SQL statement that records how far an attempt has got.

    The count of finished steps never falls, so a window that lags behind another cannot undo its
    progress.
    """
    problem = lesson.problem
    upsert = (
        "INSERT INTO attempts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET "
        "credit = CASE WHEN excluded.finished > finished THEN excluded.credit ELSE credit END, "
        "finished = max(finished, excluded.finished), steps = excluded.steps, seen = excluded.seen"
    )
    numbers = (attempt, storable(problem.id), lesson.variant, json.dumps(lesson.case.givens))
    counts = (lesson.finished_count, len(problem.steps), time.time(), lesson.credit)
    return upsert, (*numbers, *counts, quiz)


def _store_resume_point(lesson: Lesson) -> Statement:
    """A lesson made from a calculation has no topic, and cannot be found again by its id."""
    can_resume = lesson.step and lesson.problem.topic
    return store_setting("place", lesson.problem.id if can_resume else "")
