"""The problems as a flat list, for the plain dialogue."""

from dataclasses import dataclass

from tutor.course.problems import folders
from tutor.course.problems.catalogue import file_errors, summaries
from tutor.course.problems.schema import DIFFICULTIES


@dataclass(frozen=True)
class Entry:
    """A row of the list. `detail` is a problem's difficulty, or "broken"."""

    name: str
    title: str
    detail: str


def problem_entries() -> list[Entry]:
    """List the problems in teaching order, after any broken files."""
    broken = [Entry(name, name, "broken") for name in file_errors()]
    folders.current_search_path().take_warnings()
    return broken + [Entry(p.id, p.title, DIFFICULTIES[p.difficulty]) for p in summaries().values()]
