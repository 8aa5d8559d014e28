"""Choose what a student should work next."""

import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest

from tutor.course.marking.lesson import Lesson
from tutor.course.problems.case import Case
from tutor.course.problems.catalogue import Topic, find_problem, problem_ids, topics
from tutor.course.problems.problem import Problem
from tutor.course.progress.attempts import Progress
from tutor.course.progress.mastery import GUIDED_LIMIT, Mastery, masteries
from tutor.errors import InputError, NoAnswer

_REPEAT_PENALTY = 0.25
"""Subtracted from the need of the last topic, so that topics take turns unless one lags."""


class Practice:
    """A practice session on the course or on one topic. `reason` explains its latest choice."""

    def __init__(self, progress: Progress, topic: Topic | None = None) -> None:
        self.reason = ""
        self._progress, self._only = progress, [topic] if topic else []
        self._last: Topic | None = None

    def next(self) -> Lesson:
        """Start a guided attempt, with numbers that the student has not seen."""
        case, variant, _ = self.choose(may_be_open=False)
        return self._progress.restart(case, variant)

    def choose(self, may_be_open: bool = True) -> tuple[Case, int, bool]:
        """Return the next case, its variant, and whether it is to be worked open."""
        done = _done(self._progress)
        unaided = {name for name, status in self._progress.statuses().items() if status.unaided}
        for mastery in _by_need(self._progress, self._only, self._last):
            is_open = may_be_open and _lacks_open_work(mastery)
            names = _names(self._progress, mastery.topic, done)
            if is_open:
                names.sort(key=lambda name: name in unaided)
            for case, variant in _cases(self._progress, names):
                self._last, self.reason = mastery.topic, _reason(mastery, is_open)
                return case, variant, is_open
        raise InputError("there is no problem to practise there")


def following_id(problem_id: str) -> str:
    """Return the id of the next problem in teaching order, wrapping round after the last."""
    ids = problem_ids()
    if problem_id not in ids:  # a lesson made from a calculation
        return ids[0]
    return ids[(ids.index(problem_id) + 1) % len(ids)]


def id_after(problem: Problem) -> str:
    """Return the id of the next problem, which after a calculation is its topic's first."""
    related = (topic.problems for topic in topics() if topic.id == problem.nearest_topic)
    if problem.origin and (ids := next(related, ())):
        return ids[0]
    return following_id(problem.id)


def problem_set(progress: Progress, count: int, only: Sequence[Topic]) -> list[tuple[Case, int]]:
    """Choose distinct problems from each topic in turn: those in `only`, or else those begun."""
    ranked, done = _by_need(progress, only, None), _done(progress)
    first = [each for each in ranked if only or each.worked is not None]
    turns = zip_longest(*(_names(progress, each.topic, done) for each in first))
    rest = (_names(progress, each.topic, done) for each in ranked if each not in first)
    names = filter(None, chain(chain.from_iterable(turns), chain.from_iterable(rest)))
    return list(islice(_cases(progress, names), count))


def _by_need(progress: Progress, only: Sequence[Topic], last_topic: Topic | None) -> list[Mastery]:
    now = time.time()
    wanted = [each for each in masteries(progress) if not only or each.topic in only]

    def need(mastery: Mastery) -> float:
        if mastery.topic == last_topic:
            return mastery.need(now) - _REPEAT_PENALTY
        return mastery.need(now)

    return sorted(wanted, key=need, reverse=True)


def _done(progress: Progress) -> set[str]:
    return {name for name, status in progress.statuses().items() if status.done}


def _names(progress: Progress, topic: Topic, done: set[str]) -> list[str]:
    """Return a topic's problem ids: those that are not done first, and the least recently seen.

    The one that was seen last comes last, so that a student who is stuck on it can go on.
    """
    query = "SELECT problem, max(seen) FROM all_attempts GROUP BY problem"
    seen = dict(progress.database.read(query))
    *others, latest = sorted(topic.problems, key=lambda name: seen.get(name, 0.0))
    return [*sorted(others, key=lambda name: name in done), latest]


def _cases(progress: Progress, names: Iterable[str]) -> Iterator[tuple[Case, int]]:
    for name in names:
        try:
            yield progress.fresh_case(find_problem(name))
        except (InputError, NoAnswer):
            continue  # a lecturer's broken file, which the list of problems reports


def _lacks_open_work(mastery: Mastery) -> bool:
    """Whether more of the missing mastery is for unaided problems than is for credit on steps."""
    missing_credit = GUIDED_LIMIT * (1 - mastery.credit)
    missing_unaided = 1 - mastery.fraction - missing_credit
    return mastery.unaided < mastery.unaided_needed and missing_unaided > missing_credit


def _reason(mastery: Mastery, is_open: bool) -> str:
    if mastery.worked is None:
        return f"{mastery.topic.title}: a new topic."
    mastered = f"{mastery.fraction:.0%} mastered"
    if is_open:
        return f"{mastery.topic.title}: {mastered}, and it needs unaided work."
    return f"{mastery.topic.title}: {mastered}, last worked {mastery.last_worked}."
