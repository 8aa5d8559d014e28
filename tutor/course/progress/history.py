"""What a student has earned with each set of numbers, worked out from the stored events.

All attempts at a problem with the same numbers are taken together, guided or open. A step is
credited once, when it first ends, and starting again does not wipe out its misses or its hints.
No problem is loaded, so this is quick enough for the home screen.
"""

import json
import math
import re
from collections import defaultdict
from dataclasses import dataclass, field

from tutor.course.marking.credit import charged_guesses, step_credit
from tutor.course.progress.database import Database

FREE_WRONG_LINES = 2
"""An open attempt with more wrong lines than this is not unaided."""

_SAME_NUMBERS = 0.02
"""A student's own numbers that are all this close to earlier ones have much the same answers."""
_FORMAT_1_GUESS = re.compile(r"[Ll]eft side \S+, right side |The equation has no value there")
"""Format 1 stored a guess as any other answer, so only the feedback tells them apart."""


@dataclass
class _StepHistory:
    misses: int = 0
    guesses: int = 0
    hinted: bool = False
    ended: bool = False


@dataclass
class CaseHistory:
    """The work done on one problem with one set of numbers.

    `credits` holds the id of the event that ended each step, with the step's credit. `worked` is
    the time of the latest attempt, once a step has ended. `reached` and `revealed` come from an
    open attempt. `gave_up` is true if a guided step was shown, skipped or left wrong.
    """

    problem: str
    givens: str
    own_numbers: bool
    step_count: int = 0
    credits: list[tuple[int, float]] = field(default_factory=list)
    worked: float | None = None
    finished_lesson: bool = False
    reached: bool = False
    revealed: bool = False
    guided: bool = False
    gave_up: bool = False
    _steps: dict[str, _StepHistory] = field(default_factory=lambda: defaultdict(_StepHistory))

    @property
    def done(self) -> bool:
        """Whether the student got to the end, and found every answer themselves."""
        return (self.finished_lesson or self.reached) and not (self.revealed or self.gave_up)

    @property
    def unaided(self) -> bool:
        """Whether the goal was reached in an open attempt, with no help and few wrong lines."""
        helped = self.revealed or self.guided or self.hints_taken
        return self.reached and not helped and self.misses <= FREE_WRONG_LINES

    @property
    def hints_taken(self) -> bool:
        """Whether any hint was taken."""
        return any(step.hinted for step in self._steps.values())

    @property
    def misses(self) -> int:
        """The number of wrong answers and wrong lines, apart from the free guesses."""
        return sum(step.misses + charged_guesses(step.guesses) for step in self._steps.values())

    def add_guided_event(
        self, event: int, name: str, action: str, verdict: str, choice: bool
    ) -> None:
        """Take account of the next event, which is from a lesson or a quiz."""
        step = self._steps[name]
        if self.reached or self.revealed or step.ended or verdict == "unreadable":
            return
        self.guided = True
        if action in ("show", "keep"):
            step.ended = self.gave_up = True
            self.credits.append((event, 0.0))
        elif action in ("answer", "guess") and verdict in ("correct", "carried"):
            step.ended = True
            self.credits.append(
                (event, step_credit(step.misses, step.guesses, step.hinted, choice))
            )
        else:
            _count(step, action, verdict)

    def add_open_event(self, event: int, name: str, action: str, verdict: str) -> None:
        """Take account of the next event, which is from an open attempt."""
        remaining = self.step_count - len(self.credits)
        if self.reached or remaining <= 0:
            return
        if action == "goal":
            self.reached = True
            misses = max(self.misses - FREE_WRONG_LINES, 0)
            credit = step_credit(misses, hinted=self.hints_taken or self.guided)
            self.credits += [(event, 0.0 if self.revealed else credit)] * remaining
        elif action == "show":
            self.revealed = True
        elif action == "guide":
            self.guided = True
        else:
            _count(self._steps[name], action, verdict)


def case_histories(database: Database, problem: str | None = None) -> list[CaseHistory]:
    """Return the history of every set of numbers that has been opened, or of one problem's."""
    by_problem: dict[str, list[CaseHistory]] = defaultdict(list)
    attempts: dict[str, tuple[CaseHistory, bool, float]] = {}
    for attempt, name, variant, givens, steps, seen, finished, is_open in database.read(
        "SELECT id, problem, variant, givens, steps, seen, finished = steps AND quiz IS NULL, 0 "
        "FROM attempts WHERE problem = coalesce(?1, problem) UNION ALL "
        "SELECT id, problem, variant, givens, steps, seen, 0, 1 "
        "FROM open_attempts WHERE problem = coalesce(?1, problem) ORDER BY seen",
        problem,
    ):
        history = find_history(by_problem[name], givens, variant is None)
        if history is None:
            history = CaseHistory(name, givens, variant is None)
            by_problem[name].append(history)
        history.step_count = steps
        history.finished_lesson |= bool(finished)
        attempts[attempt] = history, bool(is_open), seen
    for event, attempt, step, action, verdict, feedback, is_choice in database.read(
        "SELECT id, attempt, step, action, verdict, feedback, typeof(value) = 'text' FROM events "
        "WHERE action != 'seal' ORDER BY id"
    ):
        if attempt not in attempts:
            continue
        history, is_open, seen = attempts[attempt]
        is_guess = action == "answer" and _FORMAT_1_GUESS.search(feedback or "")
        if is_open:
            history.add_open_event(event, step, action, verdict)
        else:
            history.add_guided_event(
                event, step, "guess" if is_guess else action, verdict, is_choice
            )
        if history.credits:
            history.worked = max(seen, history.worked or seen)
    return [history for histories in by_problem.values() for history in histories]


def find_history(histories: list[CaseHistory], givens: str, own: bool) -> CaseHistory | None:
    """Return the one of a problem's histories that has some numbers, which are given as JSON."""
    for history in histories:
        if history.givens == givens:
            return history
    for history in histories:
        if (own or history.own_numbers) and _are_close(history.givens, givens):
            return history
    return None


def _count(step: _StepHistory, action: str, verdict: str) -> None:
    is_wrong = verdict in ("wrong", "mistake")
    if action == "hint":
        step.hinted = True
    elif action == "guess" and is_wrong:
        step.guesses += 1
    elif action == "answer" and is_wrong:
        step.misses += 1


def _are_close(first: str, second: str) -> bool:
    try:
        one, other = dict(json.loads(first)), dict(json.loads(second))
        return all(math.isclose(one[name], other[name], rel_tol=_SAME_NUMBERS) for name in one)
    except (ValueError, TypeError, KeyError):
        return False
