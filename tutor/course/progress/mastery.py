"""How well a student knows each topic, and which mistakes they make."""

import re
import time
from collections import defaultdict
from dataclasses import dataclass

from tutor.course.problems.catalogue import Topic, topics
from tutor.course.progress.attempts import Progress
from tutor.course.progress.history import CaseHistory, case_histories

WINDOW = 15
"""Credit is averaged over this many of a topic's latest steps: about three problems."""
GUIDED_LIMIT = 0.7
"""The mastery that full credit gives. The rest is for problems solved open and unaided."""
UNAIDED_PROBLEMS = 2

_DAY = 86_400
_FORTNIGHT = 14 * _DAY
_NEW_TOPIC_NEED = 0.5
"""With this need, a new topic begins once the others are half mastered and recently worked."""
_NUMBER = re.compile(r"(?<![A-Za-z\d])[-−]?\d[\d.,]*")


@dataclass(frozen=True)
class Mastery:
    """A student's mastery of one topic.

    `credit` is the mean credit on the latest steps. `done` counts the problems that are done,
    `unaided` those that were solved open and unaided, and `steps` the finished steps. `worked` is
    the time at which a step was last finished, if one ever was.
    """

    topic: Topic
    credit: float
    done: int
    unaided: int
    steps: int
    worked: float | None

    @property
    def unaided_needed(self) -> int:
        """How many problems must be solved open and unaided for full mastery."""
        return min(UNAIDED_PROBLEMS, len(self.topic.problems))

    @property
    def fraction(self) -> float:
        """The mastery, from 0 to 1."""
        unaided = min(self.unaided / self.unaided_needed, 1.0)
        return GUIDED_LIMIT * self.credit + (1 - GUIDED_LIMIT) * unaided

    def need(self, now: float) -> float:
        """Return the need for practice, which rises as credit falls and as time passes."""
        if self.worked is None:
            return _NEW_TOPIC_NEED
        age = max(now - self.worked, 0.0)
        return 1 - self.credit + age / (age + _FORTNIGHT)

    @property
    def last_worked(self) -> str:
        """When the topic was last worked, in words."""
        if self.worked is None:
            return ""
        days = int(max(time.time() - self.worked, 0) // _DAY)
        return {0: "today", 1: "a day ago"}.get(days, f"{days} days ago")


@dataclass(frozen=True)
class RecordedMistake:
    """A known mistake, with the number of steps at which it was made, and the latest of them."""

    message: str
    times: int
    topic: Topic
    problem: str
    step: str


def masteries(progress: Progress) -> list[Mastery]:
    """Return the mastery of every topic, in teaching order. Repeated numbers count only once."""
    topic_of, statuses = _topic_of(), progress.statuses()
    histories: dict[Topic, list[CaseHistory]] = defaultdict(list)
    for history in case_histories(progress.database):
        if topic := topic_of.get(history.problem):
            histories[topic].append(history)
    found = []
    for topic in topics():
        opened = [statuses[name] for name in topic.problems if name in statuses]
        credits = sorted(credit for each in histories[topic] for credit in each.credits)
        found.append(
            Mastery(
                topic,
                credit=sum(credit for _, credit in credits[-WINDOW:]) / WINDOW,
                done=sum(status.done for status in opened),
                unaided=sum(status.unaided for status in opened),
                steps=len(credits),
                worked=max((each.worked for each in histories[topic] if each.worked), default=None),
            )
        )
    return found


def recorded_mistakes(progress: Progress) -> list[RecordedMistake]:
    """Return the student's mistakes, the commonest first and then the most recent.

    Two mistakes are the same if their messages differ only in their numbers.
    """
    topic_of = _topic_of()
    made: dict[str, dict[tuple[str, str], tuple[str, str, str]]] = defaultdict(dict)
    for attempt, problem, step, message in progress.database.read(
        "SELECT attempt, problem, step, mistake FROM events JOIN all_attempts "
        "ON all_attempts.id = attempt WHERE mistake != '' ORDER BY events.id DESC"
    ):
        if problem in topic_of:
            made[_NUMBER.sub("#", message)].setdefault((attempt, step), (message, problem, step))
    found = []
    for occurrences in made.values():
        message, problem, step = next(iter(occurrences.values()))
        found.append(RecordedMistake(message, len(occurrences), topic_of[problem], problem, step))
    return sorted(found, key=lambda mistake: -mistake.times)


def _topic_of() -> dict[str, Topic]:
    return {name: topic for topic in topics() for name in topic.problems}
