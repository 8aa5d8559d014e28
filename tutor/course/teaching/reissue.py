"""Write a worksheet again for late arrivals, without changing a paper that is already out."""

import csv
import io
from collections.abc import Sequence

from tutor.course.problems.problem import Problem
from tutor.course.teaching.issued import IssuedProblem, LoadedRecord
from tutor.course.teaching.issued_folder import is_as_issued
from tutor.course.teaching.paper import parts_of
from tutor.course.teaching.worksheet import Paper, check_words, issue
from tutor.errors import InputError
from tutor.files.source import Source
from tutor.files.tables.records import read_records
from tutor.units.spreadsheet import escape_formula
from tutor.units.text import listed, quoted

_OWN_COLUMNS = ("name", "variant", "check")


def issued_problems(
    problems: Sequence[Problem], is_open: bool = False
) -> tuple[IssuedProblem, ...]:
    """The problems as a record lists them."""
    return tuple(IssuedProblem(each.id, tuple(parts_of(each, is_open))) for each in problems)


def difference(
    earlier: LoadedRecord,
    problems: Sequence[Problem],
    seed: str | None,
    variant: int | None,
    is_open: bool = False,
) -> str:
    """Why these options describe another worksheet than the earlier one; empty if they do not.

    A seed of None stands for the earlier worksheet's own.
    """
    issued = earlier.issued
    if not issued.has_class:
        return "it has no class list"
    ids = [problem.id for problem in issued.problems]
    if ids != [problem.id for problem in problems]:
        return f"it sets {listed([name or 'an unknown problem' for name in ids], 'and then')}"
    if variant is None and issued.variant is not None:
        return f"it gives everyone variant {issued.variant}"
    if variant is not None and any(paper.variant != variant for paper in issued.papers):
        return f"it does not give everyone variant {variant}"
    if seed is not None and not issued.fits_seed(seed):
        return f"its seed is not {quoted(seed)}"
    if earlier.complete and issued.open != is_open:
        return "it is set open" if issued.open else "it is set step by step"
    if issued.problems != issued_problems(problems, is_open):
        return "its problems had other steps"
    for paper in issued.papers:
        for case in issue(problems, "", paper.variant).cases:
            if not is_as_issued(case, paper, earlier):
                return f"{case.problem.id} has changed since it was issued"
    return ""


def with_rows_added(sheet: Source, papers: Sequence[Paper]) -> bytes | None:
    """An answer sheet with an empty row for each paper, and all that it held before.

    The result is None if the file is no longer the worksheet's own sheet, or cannot safely be
    written again.
    """
    try:
        records = read_records(sheet)
    except InputError:
        return None
    headings = [cell.lower() for cell in records[0].cells]
    if records.warnings or not records.separator or not set(_OWN_COLUMNS) <= set(headings):
        return None
    rows = []
    for paper in papers:
        cells: dict[str, str | int]
        cells = {"name": paper.name, "variant": paper.variant, "check": check_words(paper)}
        rows.append([cells.get(heading, "") for heading in headings])
    text = io.StringIO()
    text.write(sheet.text().rstrip("\n").replace("\n", "\r\n") + "\r\n")
    guarded = ([escape_formula(str(cell)) for cell in row] for row in rows)
    csv.writer(text, delimiter=records.separator).writerows(guarded)
    return text.getvalue().encode("utf-8-sig")


def holds_answers(sheet: Source) -> bool:
    """Whether anything has been put into an answer sheet since the worksheet wrote it."""
    try:
        header, *rows = read_records(sheet)
    except InputError:
        return bool(sheet.data.strip())
    own = len(_OWN_COLUMNS)
    return tuple(header.cells[:own]) != _OWN_COLUMNS or any(any(row.cells[own:]) for row in rows)
