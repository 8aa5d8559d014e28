"""The search that the fronts call. Its index is built at the first search, or by `prepare`."""

from collections.abc import Collection
from functools import cache, lru_cache, partial
from pathlib import Path

from tutor.course.problems.catalogue import Topic, problem_index, topics
from tutor.course.problems.index import ProblemIndex, ProblemPath
from tutor.course.search.actions import action_documents
from tutor.course.search.cache import DocumentCache, fingerprint
from tutor.course.search.documents import KINDS, Document, HitKind
from tutor.course.search.ranking import Hit, SearchIndex
from tutor.topics import catalogue

COMMANDS: tuple[HitKind, ...] = ("calculation", "action")
"""The kinds whose ids are commands. A search of these alone reads nothing of the course."""


def search(
    text: str,
    kinds: Collection[HitKind] = KINDS,
    prefer: HitKind | None = None,
    limit: int | None = None,
) -> list[Hit]:
    """Return the hits of some kinds, best first. Those of the kind `prefer` count double.

    Not every word need match. The last word may be unfinished, unless a space follows it.
    """
    return prepare(kinds).search(text, kinds, prefer, limit)


def prepare(kinds: Collection[HitKind] = KINDS) -> SearchIndex:
    """Return the index for some kinds. The first call is slow, so make it off the UI thread."""
    if set(kinds) <= set(COMMANDS):
        return _command_index()
    return _whole_index(problem_index())


@cache
def _command_index() -> SearchIndex:
    return SearchIndex(_command_documents())


@lru_cache(maxsize=1)
def _whole_index(problems: ProblemIndex) -> SearchIndex:
    stored = DocumentCache("course")
    documents = list(_command_documents())
    for topic in topics():
        for file in (problems.files[name] for name in topic.problems):
            key = fingerprint([file.path], topic.title)
            documents += stored.documents(key, partial(_read_problem, file, topic))
        key = fingerprint([topic.folder / "_notes.md"], topic.id, topic.title)
        documents += stored.documents(key, partial(_read_notes, topic))
    stored.save()
    return SearchIndex(documents)


@cache
def _command_documents() -> list[Document]:
    stored = DocumentCache("calculations")
    declarations = sorted(Path(catalogue.__file__).parent.rglob("*.py"))
    calculations = stored.documents(fingerprint(declarations), _read_calculations)
    stored.save()
    return [*calculations, *action_documents()]


# The sources are slow to import, and are not needed when the cache is up to date.


def _read_calculations() -> list[Document]:
    from tutor.course.search.sources import calculation_documents

    return calculation_documents()


def _read_problem(file: ProblemPath, topic: Topic) -> list[Document]:
    from tutor.course.search.sources import problem_documents

    return problem_documents(file, topic)


def _read_notes(topic: Topic) -> list[Document]:
    from tutor.course.search.sources import notes_documents

    return notes_documents(topic)
