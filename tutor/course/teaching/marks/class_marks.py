"""The marks of a whole class: one row for each student, and who has not handed in."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from tutor.course.teaching.marks.gradebook import Gradebook, Submission
from tutor.course.teaching.student_names import name_words
from tutor.units.text import listed, sentence

Keep = Literal["last", "first", "best"]

_MIN_NUMBERS_TO_JUDGE = 10
_MIN_FRACTION_CORRECT = 0.25


def one_for_each_student(
    book: Gradebook, submissions: Sequence[Submission], keep: Keep
) -> list[Submission]:
    """Choose the submission that counts for each student, with a note if there were several."""
    groups: defaultdict[object, list[Submission]] = defaultdict(list)
    for submission in submissions:
        groups[_owner(book, submission)].append(submission)
    chosen = [_choose(book, group, keep) for group in groups.values()]
    return sorted(chosen, key=lambda submission: submission.row.line)


def not_handed_in(book: Gradebook, submissions: Sequence[Submission]) -> list[str]:
    """Each student without answers, and the line of any unmarked row that may be theirs."""
    if not (book.found and book.found.issued.has_class):
        return [
            each.student.described for each in submissions if each.is_blank and each.student.name
        ]
    present = {
        submission.student.label for submission in submissions if submission.variant is not None
    }
    present -= {submission.student.label for submission in submissions if submission.is_blank}
    lines: defaultdict[str, list[str]] = defaultdict(list)
    for submission in submissions:
        if submission.error and not book.sheet.is_blank(submission.row, book.columns):
            if not submission.candidates:
                present.add(submission.student.label)
            for student in submission.candidates:
                lines[student.label].append(str(submission.row.line))
    absent = []
    for student in (paper.student for paper in book.found.issued.papers):
        if student.label in present:
            continue
        if possible := lines[student.label]:
            absent.append(f"{student.described}, unless line {listed(possible)} is theirs")
        else:
            absent.append(student.described)
    return absent


def class_warnings(book: Gradebook, submissions: Sequence[Submission]) -> list[str]:
    """What the lecturer should look at before publishing the marks."""
    warnings, numbers = [], []
    for submission in submissions:
        warnings += [f"{submission.where}: {note}" for note in submission.notes]
        marks = {column: mark for column, mark in submission.marks.items() if mark}
        short = [column.label for column, mark in marks.items() if mark.needs_figures]
        if short:
            warnings.append(
                f"{submission.where}: {listed(short, 'and')} had too few figures to show whether "
                "the method was right, so earned nothing"
            )
        unread = [c.label for c, mark in marks.items() if mark.verdict == "unreadable"]
        if unread := [label for label in unread if label not in short]:
            warnings.append(
                f"{submission.where}: {listed(unread, 'and')} could not be read, so earned nothing"
            )
        numbers += [mark for mark in marks.values() if isinstance(mark.value, float)]
    correct = sum(mark.verdict == "correct" for mark in numbers)
    if len(numbers) >= _MIN_NUMBERS_TO_JUDGE and correct < _MIN_FRACTION_CORRECT * len(numbers):
        record = f"the worksheet in {book.found.file}" if book.found else "these problems"
        warnings.insert(
            0,
            f"only {correct} of the class's {len(numbers)} numbers are correct: "
            f"check that these are the answers to {record}",
        )
    return warnings


def marks_table(book: Gradebook, submissions: Sequence[Submission]) -> list[list[str | int]]:
    """Totals, verdicts and reasons, and then what a gradebook knows the student by.

    A row with an error has no total.
    """
    problems = list(book.problems) if len(book.problems) > 1 else []
    steps = [column.heading for column in book.columns]
    id_headings = book.id_headings or ["id"]
    results = ["variant", "total", "out of", *problems, *steps, "feedback"]
    rows: list[list[str | int]] = [
        ["name", *results, "error", "id", "email", *id_headings[1:], "note"]
    ]
    for submission in submissions:
        cells: list[str | int] = [""] * len(results)
        if submission.variant is not None:
            marks = [(column, submission.marks[column]) for column in book.columns]
            cells = [
                submission.variant,
                submission.total(),
                len(steps),
                *map(submission.total, problems),
            ]
            cells += [mark.verdict if mark else "blank" for _, mark in marks]
            cells.append(
                " ".join(f"[{c.label}] {m.feedback}" for c, m in marks if m and m.feedback)
            )
        student = submission.student
        ids = [student.ids.get(heading, "") for heading in id_headings]
        notes = (
            [*submission.notes, "no answers were handed in"]
            if submission.is_blank
            else submission.notes
        )
        note = " ".join(map(sentence, notes))
        error = f"line {submission.row.line}: {submission.error}" if submission.error else ""
        rows.append([student.label, *cells, error, ids[0], student.email, *ids[1:], note])
    return rows


def _owner(book: Gradebook, submission: Submission) -> object:
    """Return a key that is equal for two submissions by the same student."""
    student = submission.student
    if submission.error or not student.name:
        return submission.row.line
    if student.label in book.labels:
        return student.label
    # Without a class list, one name may be two people's unless an ID or a variant is theirs alone.
    shares_variant = book.found is not None and book.found.issued.variant is not None
    if shares_variant and not student.number:
        return submission.row.line
    return (
        tuple(sorted(name_words(student.name))),
        *sorted(student.identifiers),
        submission.variant,
    )


def _choose(book: Gradebook, group: Sequence[Submission], keep: Keep) -> Submission:
    answered = {submission.row.line: submission for submission in group if not submission.is_blank}
    if len(answered) < 2:
        return next(iter(answered.values()), group[0])
    rows = [submission.row for submission in answered.values()]
    by_time = book.sheet.in_order_of_time(rows)
    ordered = [answered[row.line] for row in by_time or rows]
    if keep == "best":
        chosen, reason = max(reversed(ordered), key=Submission.total), "the best"
    else:
        chosen = ordered[0] if keep == "first" else ordered[-1]
        reason = f"the {keep} by its timestamp" if by_time else f"the {keep} in the file"
    totals = [f"{submission.total()} on line {submission.row.line}" for submission in ordered]
    note = (
        f"{len(ordered)} submissions earn {listed(totals, 'and')}; "
        f"line {chosen.row.line} counts, as {reason} (see --keep)"
    )
    return replace(chosen, notes=(*chosen.notes, note))
