"""Export a sheet: as a Markdown write-up, or as the plain text that `thalweg check` reads."""

import re
from collections.abc import Iterator

from tutor.course.progress.markdown import code_span, escaped, figure_block
from tutor.course.workbook import overview, rendering
from tutor.course.workbook.open_problems import OpenProblem
from tutor.course.workbook.part import Part
from tutor.course.workbook.pinning import with_units
from tutor.course.workbook.session import SheetSession
from tutor.course.workbook.workbook import MarkedLine
from tutor.files.saving import save_file


def sheet_file_name(sheet: SheetSession, suffix: str = ".md") -> str:
    """Return the default name of the file to which a sheet is exported."""
    name = sheet.title
    if isinstance(sheet, OpenProblem):
        name = f"{sheet.case.problem.id} {sheet.numbers} on my own"
    return ("-".join(re.findall(r"\w+", name)) or "homework") + suffix


def is_write_up(file_name: str) -> bool:
    """Return whether a file's name asks for Markdown."""
    return file_name.lower().endswith((".md", ".markdown"))


def export_sheet(sheet: SheetSession, file_name: str) -> None:
    """Save a write-up if the name ends in .md, and otherwise the lines. Raises `InputError`."""
    text = sheet_write_up(sheet) if is_write_up(file_name) else sheet_text(sheet)
    save_file(file_name, text.encode(errors="replace"))


def sheet_text(sheet: SheetSession) -> str:
    """Return the lines, with each calculation's units named so that no setting can change them."""
    return "".join(with_units(line, "si") + "\n" for line in sheet.stored.lines)


def sheet_write_up(sheet: SheetSession) -> str:
    """Return the write-up as Markdown. It has no value that the student has not found."""
    return "\n\n".join(filter(None, _blocks(sheet))) + "\n"


def _blocks(sheet: SheetSession) -> Iterator[str]:
    yield f"# {escaped(sheet.title)}"
    number = 0
    for lines in _sections(sheet.lines):
        part = lines[-1].part
        if part:
            number += 1
            if number > sheet.fixed:
                yield f"## Part {number}. {escaped(part.title)}"
            yield from _situation(part)
        yield "\n".join(_item(line) for line in lines if line.text.strip())
        if part:
            yield from _outcome(sheet, part)


def _sections(lines: list[MarkedLine]) -> list[list[MarkedLine]]:
    """Split the lines at each opening. The comments just above an opening go with it."""
    sections: list[list[MarkedLine]] = [[]]
    for line in lines:
        if line.kind == "opening":
            heading: list[MarkedLine] = []
            while sections[-1] and not sections[-1][-1].verdict:
                heading.insert(0, sections[-1].pop())
            sections.append(heading)
        sections[-1].append(line)
    return [section for section in sections if section]


def _situation(part: Part) -> Iterator[str]:
    yield from map(escaped, overview.statement_of(part).split("\n"))
    if givens := overview.givens_of(part):
        rows = (f"| {escaped(str(each))} | {escaped(each.meaning)} |" for each in givens)
        yield "\n".join(("| Given | Meaning |", "|---|---|", *rows))


def _item(line: MarkedLine) -> str:
    if not line.verdict:
        return f"- {escaped(line.text.strip().lstrip('#/ ')) or code_span(line.text)}"
    if line.kind == "opening" and line.part:
        return f"- {code_span(line.text)}"
    verdict = line.verdict.capitalize() + (":" if line.feedback else ".")
    return f"- {code_span(line.text)} **{verdict}** {escaped(line.feedback)}".rstrip()


def _outcome(sheet: SheetSession, part: Part) -> Iterator[str]:
    yield escaped(rendering.summary(part))
    yield from map(escaped, overview.closing_of(part).split("\n"))
    if problem := sheet.record.of(part):
        yield escaped(overview.standing_of(problem.attempt))
    for figure in overview.figures_of(part)():
        yield figure_block(figure, part.solution.display)
