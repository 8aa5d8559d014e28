"""The sheets to which the tutor can return. No problem is loaded, so this suits the home screen."""

from dataclasses import dataclass

from tutor.course.progress.attempts import Progress

ON_A_SHEET = "/sheet/"
"""With a sheet's name after it, the resume point of a student who is at their homework."""
ON_MY_OWN = "/open/"
"""With a problem's id after it, the resume point of a student who is working it open."""


@dataclass(frozen=True)
class StoredOpenAttempt:
    """An open attempt, with its numbers as JSON.

    `is_latest` is true if no lesson on the problem has been opened since, and `is_latest_finished`
    if none has been finished since.
    """

    problem: str
    variant: int | None
    givens: str
    reached: bool
    is_latest: bool
    is_latest_finished: bool


def stored_open_attempts(progress: Progress, problem: str | None = None) -> list[StoredOpenAttempt]:
    """Return every open attempt, or those at one problem, the latest first."""
    later_lessons = "SELECT 1 FROM attempts WHERE problem = this.problem AND seen > this.seen"
    rows = progress.database.read(
        "SELECT problem, variant, givens, "
        "EXISTS (SELECT 1 FROM events WHERE attempt = this.id AND action = 'goal'), "
        f"NOT EXISTS ({later_lessons} AND quiz IS NULL), "
        f"NOT EXISTS ({later_lessons} AND finished = steps) "
        "FROM open_attempts AS this WHERE problem = coalesce(?, problem) ORDER BY seen DESC",
        problem,
    )
    return [
        StoredOpenAttempt(name, variant, givens, bool(reached), bool(latest), bool(finished))
        for name, variant, givens, reached, latest, finished in rows
    ]


def open_problems_under_way(progress: Progress) -> set[str]:
    """Return the ids of the problems whose latest attempt is an open one that is unfinished."""
    latest = {each.problem: each for each in reversed(stored_open_attempts(progress))}
    return {name for name, each in latest.items() if each.is_latest and not each.reached}
