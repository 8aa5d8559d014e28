"""Write a marked sheet on a page, and as JSON."""

from tutor.course.workbook.part import Part
from tutor.course.workbook.workbook import NO_PART, MarkedLine, Workbook
from tutor.figures.page import Page
from tutor.units.text import listed

ROLES = {
    "correct": "good",
    "carried": "fair",
    "unreadable": "fair",
    "noted": "hint",
    "mistake": "bad",
    "wrong": "bad",
}


def write_mark(page: Page, line: MarkedLine, indent: int = 0) -> None:
    """Write a line's verdict and its feedback."""
    if line.verdict:
        word = line.verdict.capitalize() + (": " if line.feedback else ".")
        page.say(line.feedback, lead=(" " * indent + word, ROLES[line.verdict]), hang=indent + 2)


def write_line(page: Page, line: MarkedLine, width: int) -> None:
    """Write a line after its number, which takes `width` columns, and then its mark."""
    role = "strong" if line.kind == "opening" else "" if line.verdict else "faint"
    page.say(line.text.strip(), role, (f"{line.number:>{width}}  ", "faint"), hang=width + 4)
    write_mark(page, line, width + 4)


def write_compact_line(page: Page, line: MarkedLine, digits: int) -> None:
    """Write a marked line. A verdict that is a single word goes beside it, if there is room."""
    first = len(page.rows)
    write_line(page, line, digits)
    if line.verdict and not line.feedback and len(page.rows) == first + 2:
        word, role = page.rows[-1][0]
        joined = [*page.rows[first], ("  ", ""), (word.strip(), role)]
        if sum(len(text) for text, _ in joined) <= page.width:
            page.rows[first:] = [joined]


def write_sheet(page: Page, workbook: Workbook) -> None:
    """Write every line with its mark, and after each part what is still to be found."""
    width, part = len(str(len(workbook.lines))), None
    for line in workbook.lines:
        if line.verdict and line.part is not part:
            if part:
                write_summary(page, part)
            part = line.part
        if line.text.strip():
            write_line(page, line, width)
            if line.kind == "opening" and line.part and line.part.solution.problem.topic:
                case = line.part.solution.case
                page.say(
                    case.say(case.problem.statement), lead=(" " * (width + 4), ""), hang=width + 4
                )
    if part:
        write_summary(page, part)
    if not workbook.parts and not any(line.kind == "opening" for line in workbook.lines):
        page.gap()
        page.say(f"This sheet has no part to check. {NO_PART}")


def summary(part: Part) -> str:
    """Say what a part still lacks, or that it is finished."""
    if part.still_to_find:
        goals = [
            part.describe(key) + (" (yours carries an error)" if key in part.carried else "")
            for key in part.still_to_find
        ]
        return f"Still to find: {'; '.join(goals)}" + ("" if goals[-1].endswith("?") else ".")
    if not part.goals:
        return "This part has nothing to find."
    if part.inherited:
        names = listed(sorted(set(part.inherited.values())), "and")
        return f"This part is finished, but it rests on your wrong {names}."
    if part.revealed & set(part.goals):
        return "This part is finished, with its answer shown."
    return "This part is finished."


def write_summary(page: Page, part: Part) -> None:
    """Write a part's summary, with a gap on each side."""
    page.gap()
    page.say(summary(part), "fair" if part.still_to_find or part.inherited else "good")
    page.gap()


def document(workbook: Workbook) -> dict[str, object]:
    """Return the JSON document of a sheet. Blank lines and comments are left out."""
    openings = [line for line in workbook.lines if line.kind == "opening" and line.part]
    return {
        "lines": [
            {
                "line": line.number,
                "text": line.text,
                "verdict": line.verdict,
                "feedback": line.feedback,
            }
            for line in workbook.lines
            if line.verdict
        ],
        "parts": [
            {
                "line": line.number,
                "title": line.part.title,
                "still_to_find": [line.part.symbol(key) for key in line.part.still_to_find],
            }
            for line in openings
            if line.part
        ],
    }
