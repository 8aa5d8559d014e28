"""A problem set for a class: its papers, their key, and the sheet for the answers."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from tutor.course.problems.budget import time_budget
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Problem, Step
from tutor.course.problems.variants import solved, variant_case
from tutor.course.teaching import paper
from tutor.errors import InputError, NoAnswer

PAPERS_FILE = "problems.md"
KEY_FILE = "key.md"
SHEET_FILE = "answers.csv"

HEADING = re.compile(r"(?:\d+\.\d+ )?([^\s:]+): ?(\w+)(?: \((.*)\))?")
"""The heading of a column of answers. Its groups are the problem, the step and the unit."""

_NEW_PAGE = '<div style="page-break-before: always"></div>'


@dataclass(frozen=True)
class Paper:
    """One student's problems."""

    name: str
    variant: int
    cases: tuple[Case, ...]


def issue(problems: Iterable[Problem], name: str, variant: int) -> Paper:
    """Return a student's paper. Raises `InputError` if a problem fails in that variant."""
    cases = []
    for problem in problems:
        try:
            cases.append(solved(variant_case(problem, variant)))
        except (NoAnswer, *NoValue) as error:
            raise InputError(
                f"{problem.id}, variant {variant}: {error}; thalweg lint finds the cause"
            ) from None
    return Paper(name, variant, tuple(cases))


def problem_set(
    title: str, papers: Sequence[Paper], plot: bool = False, is_open: bool = False
) -> str:
    """Return the papers as Markdown. They name no variant, which would give the answers away."""

    def blocks(each: Paper) -> Iterator[str]:
        yield f"# {paper.escaped(title)}"
        yield f"## {paper.escaped(each.name or f'Name: {paper.BLANK * 3}')}"
        yield "Give each number to at least three figures, and each choice as its letter."
        for number, case in enumerate(each.cases, 1):
            yield from paper.questions(case, number, plot, is_open)

    return f"\n\n{_NEW_PAGE}\n\n".join(_joined(blocks(each)) for each in papers) + "\n"


def answer_key(
    title: str, papers: Sequence[Paper], working: bool = False, is_open: bool = False
) -> str:
    """Return every student's numbers and answers as Markdown."""

    def blocks(each: Paper) -> Iterator[str]:
        named = f"{each.name}, variant" if each.name else "Variant"
        yield f"## {paper.escaped(named)} {each.variant}"
        for number, case in enumerate(each.cases, 1):
            yield from paper.answers(case, number, working, is_open)

    keys = [_joined(blocks(each)) for each in papers]
    return "\n\n".join([f"# {paper.escaped(title)}: answer key", *keys]) + "\n"


def answer_sheet(papers: Sequence[Paper], is_open: bool = False) -> list[list[str | int]]:
    """A row for each student, and an empty column for each part of the paper."""
    headings = [
        step_heading(f"{number}.{part}", case.problem, step)
        for number, case in enumerate(papers[0].cases, 1)
        for part, step in enumerate(paper.parts_of(case.problem, is_open).values(), 1)
    ]
    rows: list[list[str | int]] = [["name", "variant", "check", *headings]]
    for each in papers:
        rows.append([each.name, each.variant, check_words(each), *[""] * len(headings)])
    return rows


def step_heading(label: str, problem: Problem, step: Step) -> str:
    """The heading of a step's column, such as "1.2 sluice-gate: yc (m)"."""
    unit = {"choice": "letter", "equation": "equation"}.get(step.type, step.unit.symbol)
    heading = f"{label} {problem.id}: {step.name}"
    return f"{heading} ({unit})" if unit else heading


def check_words(each: Paper) -> str:
    """The check word of each problem on a paper."""
    return "/".join(map(check_word, each.cases))


def check_word(case: Case) -> str:
    """Return a checksum of the numbers, units and options that a student was given.

    It has only letters, so that a spreadsheet leaves it as it is.
    """
    steps = [(s.name, s.unit.symbol, *s.options) for s in case.problem.steps.values()]
    givens = sorted(f"{name}={value:.9g}" for name, value in case.givens.items())
    digest = hashlib.sha256(repr((givens, sorted(steps))).encode()).digest()
    return "".join(ascii_lowercase[byte % 26] for byte in digest[:6])


def _joined(blocks: Iterator[str]) -> str:
    try:
        with time_budget():
            return "\n\n".join(filter(None, blocks))
    except NoValue as error:
        raise InputError(f"{error}; thalweg lint finds the cause") from None
