"""Open attempts ("On my own"): a course problem worked on a sheet, from its statement alone.

There is one for each set of numbers. Its record is a set of events that only grows, so a wrong line
or a hint that is deleted from the sheet still counts.
"""

import json
import time
import uuid
from collections.abc import Iterator
from dataclasses import dataclass

from tutor.course.problems.case import Case
from tutor.course.progress.attempts import Progress, storable
from tutor.course.progress.history import CaseHistory, case_histories, find_history
from tutor.course.progress.pending import Statement
from tutor.course.progress.sheets import MAX_NAME_LENGTH


@dataclass(frozen=True)
class WrongLine:
    """A line that was marked wrong. Lines that have the same text count as one.

    `name` is the quantity that it gave, if any, and `mistake` is the diagnosis, if there was one.
    `guess` is true for a trial value in an implicit equation, of which the first few are free.
    """

    text: str
    name: str = ""
    mistake: str = ""
    guess: bool = False


@dataclass(frozen=True)
class OpenOutcome:
    """What a sheet shows of an open attempt.

    `hints` holds the quantity's name and the text of each hint. `revealed` is true if any answer
    was shown, and `guided` if the guided steps were asked for.
    """

    reached: bool = False
    wrong_lines: tuple[WrongLine, ...] = ()
    hints: tuple[tuple[str, str], ...] = ()
    revealed: bool = False
    guided: bool = False


class OpenAttempt:
    """Starts or resumes the open attempt at a case. `variant` is None for a student's own numbers.

    After each change, pass the lines to `sheet.save` and what they show to `record`.
    """

    def __init__(self, progress: Progress, case: Case, variant: int | None) -> None:
        self.case, self.variant = case, variant
        self._database, self._givens = progress.database, json.dumps(case.givens)
        self._id = uuid.uuid5(uuid.NAMESPACE_OID, f"{case.problem.id} {self._givens}").hex
        name = storable(case.problem.id)[:MAX_NAME_LENGTH]
        self.sheet = progress.sheets.of_attempt(self._id, name)
        self._database.write(self._store_attempt())

    @property
    def outcome(self) -> OpenOutcome:
        """Everything that has been recorded, including what is no longer on the sheet."""
        query = "SELECT action, step, text, mistake FROM events WHERE attempt = ? ORDER BY id"
        rows = self._database.read(query, self._id)
        actions = {action for action, *_ in rows}
        return OpenOutcome(
            reached="goal" in actions,
            wrong_lines=tuple(
                WrongLine(text, name, mistake, action == "guess")
                for action, name, text, mistake in rows
                if action in ("answer", "guess")
            ),
            hints=tuple((name, text) for action, name, text, _ in rows if action == "hint"),
            revealed="show" in actions,
            guided="guide" in actions,
        )

    @property
    def history(self) -> CaseHistory:
        """The work on these numbers, which says whether the problem is `done` and `unaided`."""
        problem, own = self.case.problem.id, self.variant is None
        found = find_history(case_histories(self._database, problem), self._givens, own)
        return found or CaseHistory(problem, self._givens, own)

    def record(self, outcome: OpenOutcome) -> None:
        """Add whatever is new in an outcome. Nothing after the goal is reached affects credit."""
        self._database.write(self._store_attempt(), *self._store_events(outcome))

    def _store_attempt(self) -> Statement:
        problem = self.case.problem
        row = (self._id, problem.id, self.variant, self._givens, len(problem.steps), time.time())
        return "INSERT OR REPLACE INTO open_attempts VALUES (?, ?, ?, ?, ?, ?)", row

    def _store_events(self, outcome: OpenOutcome) -> Iterator[Statement]:
        for line in outcome.wrong_lines:
            action = "guess" if line.guess else "answer"
            verdict = "mistake" if line.mistake else "wrong"
            yield self._store_event(action, line.name, line.text, verdict, line.mistake)
        for name, text in outcome.hints:
            yield self._store_event("hint", name, text)
        if outcome.revealed:
            yield self._store_event("show")
        if outcome.guided:
            yield self._store_event("guide")
        if outcome.reached:  # last, so that the rest of this outcome counts
            yield self._store_event("goal")

    def _store_event(
        self,
        action: str,
        name: str = "",
        text: str = "",
        verdict: str | None = None,
        mistake: str = "",
    ) -> Statement:
        insert_if_new = (
            "INSERT INTO events (attempt, action, step, text, verdict, mistake, at) "
            "SELECT ?1, ?2, ?3, ?4, ?5, ?6, ?7 WHERE NOT EXISTS "
            "(SELECT 1 FROM events WHERE attempt = ?1 AND action = ?2 AND step = ?3 AND text = ?4)"
        )
        texts = (storable(name), storable(text), verdict, storable(mistake))
        return insert_if_new, (self._id, action, *texts, time.time())
