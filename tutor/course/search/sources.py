"""Make the documents of the calculations, the problems and the notes. All of this is slow."""

import re
import shlex
from collections.abc import Iterator
from functools import cache, lru_cache

from tutor.calculator.declaration import Result
from tutor.calculator.inputs import Choice, Quantity
from tutor.course.notes import notes_on
from tutor.course.problems.catalogue import Topic
from tutor.course.problems.index import ProblemPath
from tutor.course.problems.schema import FORMAT, ProblemFile
from tutor.course.search.documents import Document, make_document
from tutor.errors import InputError
from tutor.files.source import Source
from tutor.files.toml import read_toml
from tutor.topics import catalogue

_SENTENCE_END = re.compile(r"(?<=[.?!])\s+(?=[A-Z])")
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")


@cache
def calculation_documents() -> list[Document]:
    """Return a document for each calculation. This imports them all."""
    return [_calculation(name, title) for title, _, names in catalogue.TOPICS for name in names]


def problem_documents(file: ProblemPath, topic: Topic) -> list[Document]:
    """Return a problem's document, or none if its file cannot be read."""
    try:
        return [_problem(file.source(), file.id, topic.title)]
    except InputError:
        return []  # the list of problems reports the error


def notes_documents(topic: Topic) -> list[Document]:
    """Return a document for each section of a topic's notes."""
    try:
        blocks = notes_on(topic).blocks
    except InputError:
        return []  # opening the notes reports the error
    sections: dict[str, list[str]] = {}
    heading = ""
    for block in blocks:
        if block.kind == "heading":
            heading = block.text
        elif block.kind == "equations":
            sections.setdefault(heading, []).extend(block.text.splitlines())
        elif block.kind != "figure":
            sections.setdefault(heading, []).extend(_SENTENCE_END.split(block.text))
    return [
        make_document(
            "notes",
            f"{topic.id}#{heading}",
            f"{topic.title}: {heading}" if heading else topic.title,
            f"thalweg notes {shlex.quote(topic.id)}",
            passages=passages,
        )
        for heading, passages in sections.items()
    ]


def _calculation(name: str, topic_title: str) -> Document:
    calculation = catalogue.load_calculation(name)
    labels = [topic_title, *_result_labels(calculation.results)]
    passages = _SENTENCE_END.split(calculation.description)
    for item in calculation.inputs:
        labels.append(item.label)
        line = f"{item.flag}: {item.help}"
        if isinstance(item, Choice):
            labels += item.options
            line += f" ({', '.join(item.options)})"
        elif isinstance(item, Quantity):
            labels += item.words
        passages.append(line)
    return make_document(
        "calculation",
        name,
        calculation.summary,
        f"thalweg {name}",
        keywords=calculation.keywords,
        labels=list(dict.fromkeys(labels)),
        passages=passages,
    )


def _result_labels(results: tuple[Result, ...]) -> Iterator[str]:
    for result in results:
        yield result.label
        yield from _result_labels(result.fields)


@lru_cache(maxsize=256)
def _problem(source: Source, problem_id: str, topic_title: str) -> Document:
    problem = read_toml(source, ProblemFile, FORMAT)

    def stated_value(placeholder: re.Match[str]) -> str:
        given = problem.givens.get(placeholder[1].strip())
        return f"{given.value:g} {given.unit}".strip() if given else "…"

    questions = [step.ask for step in problem.steps]
    questions += [column.ask for step in problem.steps for column in step.columns]
    if isinstance(problem.goal, dict):
        questions += problem.goal.values()
    return make_document(
        "problem",
        problem_id,
        problem.title,
        f"thalweg learn {problem_id}",
        keywords=problem.keywords,
        labels=[topic_title, *(given.label for given in problem.givens.values())],
        passages=_SENTENCE_END.split(_PLACEHOLDER.sub(stated_value, problem.statement)),
        unshown=[_PLACEHOLDER.sub(" ", text) for text in (*questions, problem.closing)],
    )
