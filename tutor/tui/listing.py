"""The problems and the calculators, as the home screen lists and searches them."""

from dataclasses import dataclass
from functools import cache, cached_property

from tutor.course.problems import folders
from tutor.course.problems.catalogue import file_errors, summaries, topics
from tutor.course.problems.schema import DIFFICULTIES
from tutor.topics import catalogue
from tutor.units.text import to_ascii


@dataclass(frozen=True)
class Entry:
    """A row of the home screen. `detail` is a problem's difficulty, or a calculator's command."""

    name: str
    group: str
    title: str
    detail: str
    keywords: str
    is_problem: bool

    def matches(self, search: str) -> bool:
        """Whether it has every word of a search."""
        return all(word in self._text for word in _folded(search).split())

    @cached_property
    def _text(self) -> str:
        return _folded(f"{self.name} {self.group} {self.title} {self.detail} {self.keywords}")


HOMEWORK = Entry(
    "homework",
    "Homework",
    "Check your own working, line by line",
    "",
    "sheets workbook assignment problem set",
    False,
)


def problem_entries() -> list[Entry]:
    """List the problems in teaching order, after any broken files, which open to their error."""
    titles = {topic.id: topic.title for topic in topics()}
    broken = [
        Entry(name, "Left out: press Enter on one for the reason", name, "broken", "", True)
        for name in file_errors()
    ]
    folders.current_search_path().take_warnings()
    return broken + [
        Entry(p.id, titles[p.topic], p.title, DIFFICULTIES[p.difficulty], p.keywords, True)
        for p in summaries().values()
    ]


@cache
def calculator_entries() -> list[Entry]:
    """List the calculators by topic. This imports every calculation, so the first call is slow."""
    return [
        Entry(c.name, f"Calculators: {title.lower()}", c.summary, c.name, c.keywords, False)
        for title, _, names in catalogue.TOPICS
        for c in map(catalogue.load_calculation, names)
    ]


def _folded(text: str) -> str:
    return to_ascii(text).lower()
