"""Mark a sheet of a class's answers. A row that cannot be marked does not affect the others."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from tutor.course.marking.lesson import mark_all
from tutor.course.marking.verdicts import Judgement
from tutor.course.problems.budget import time_budget
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Problem
from tutor.course.teaching.issued import IssuedPaper, LoadedRecord
from tutor.course.teaching.issued_folder import is_as_issued
from tutor.course.teaching.marks.answer_columns import AnswerColumn, AnswerColumnFinder
from tutor.course.teaching.marks.answer_sheet import AnswerSheet
from tutor.course.teaching.marks.matching import ClassIndex, Identity, NotOnList, UnmatchedRow
from tutor.course.teaching.paper import parts_of
from tutor.course.teaching.roster import Student, variant_for
from tutor.course.teaching.rounded_work import rounded_work
from tutor.course.teaching.worksheet import check_word, issue
from tutor.errors import InputError
from tutor.files.tables.records import Record
from tutor.units.text import quoted

_NO_RECORD = (
    "it has no variant, and no record of the worksheet was found: "
    "give --issued with the worksheet's folder, or copy the variant from the key"
)


@dataclass(frozen=True)
class Submission:
    """One row, marked. A blank answer's mark is None; with an `error` there are no marks.

    `candidates` are the students whose row it might be, if it could not be matched to one.
    """

    row: Record
    student: Student
    variant: int | None = None
    marks: dict[AnswerColumn, Judgement | None] = field(default_factory=dict)
    error: str = ""
    notes: tuple[str, ...] = ()
    candidates: tuple[Student, ...] = ()

    @property
    def where(self) -> str:
        """The row's line and name, for a message."""
        return f"line {self.row.line} ({self.student.label or 'no name'})"

    @property
    def is_blank(self) -> bool:
        """Whether the row was marked, and had no answer in it."""
        return not self.error and not any(self.marks.values())

    def total(self, problem: str = "") -> int:
        """The steps credited, in one problem or in all."""
        marks = (mark for column, mark in self.marks.items() if problem in ("", column.problem))
        return sum(mark.credited for mark in marks if mark)


class Gradebook:
    """A sheet of answers, with the record of what was issued if there is one.

    A row's variant comes from the record or from the row itself. One that comes from the name and
    `seed` alone is used only if the row's check word or a full set of right answers confirms it.
    """

    def __init__(
        self,
        sheet: AnswerSheet,
        found: LoadedRecord | None,
        known: Sequence[Problem] = (),
        seed: str = "",
    ) -> None:
        self.sheet, self.found, self._seed = sheet, found, seed
        self._is_open = bool(found and found.issued.open)
        finder = AnswerColumnFinder(known, found.issued if found else None)
        self.columns = finder.find(sheet.name, sheet.headings, sheet.rows, sheet.students.all)
        self.problems = finder.problems
        self.remarks = finder.remarks
        self.warnings = list(sheet.warnings)
        if not self.columns:
            raise InputError(
                f"{sheet.name} has no column of answers: head one as in '1.1 Find the depth' or "
                "'sluice-gate: q', or with a step's name alone and give --problem ID; "
                "your own need --problems DIR"
            )
        if not sheet.rows:
            raise InputError(f"{sheet.name} has no rows under its headings")
        self._warn_of_missing_columns()
        self._seed_differs = False
        if found and seed:
            self._seed_differs = not (found.issued.has_class and found.issued.fits_seed(seed))
        if found and not found.issued.has_class and not sheet.has_variants():
            self.remarks.append(
                f"the worksheet has only one paper, in variant {found.issued.variant}"
            )
        students = [paper.student for paper in found.issued.papers] if found else []
        self.labels = {student.label for student in students}
        self.id_headings = list(dict.fromkeys(key for each in students for key in each.ids))
        self._index = None
        self._id_columns = list(sheet.students.ids)
        if found and found.issued.has_class:
            self._index = ClassIndex(found.issued.papers)
            self._leave_out_foreign_ids(self._index)

    def mark(self, row: Record) -> Submission:
        """Mark a row, with one try at each step and errors carried forward."""
        name = self.sheet.name_in(row)
        submission = Submission(row, Student(name, name))
        try:
            identity = self.sheet.identity(row)
            if identity == Identity():
                raise InputError("it has neither a name nor a variant")
            paper, notes = self._paper(row, identity)
            student = self._student(name, identity, paper)
            submission = Submission(row, student, notes=tuple(notes))
            with time_budget():
                return self._marked(submission, identity, paper)
        except UnmatchedRow as error:
            candidates = tuple(paper.student for paper in error.candidates)
            return replace(submission, error=str(error), candidates=candidates)
        except (InputError, *NoValue) as error:
            return replace(submission, error=str(error) or "its answers could not be worked out")

    def _paper(self, row: Record, identity: Identity) -> tuple[IssuedPaper | None, list[str]]:
        """The paper in the record that the row answers. It is None if the row must stand alone."""
        if not self.found:
            return None, []
        if self._seed_differs and identity.variant is None:
            raise InputError(
                f"the worksheet in {self.found.file} was not issued with --seed "
                f"{quoted(self._seed)}: leave the seed out, or give --issued with the right folder"
            )
        if not self._index:
            paper = self.found.issued.papers[0]
            return (paper if identity.variant in (None, paper.variant) else None), []
        ids, _ = self.sheet.identifiers(row, self._id_columns)
        if replace(identity, ids=ids) != Identity():
            identity = replace(identity, ids=ids)
        try:
            return self._index.match(identity)
        except NotOnList:
            # A key is not updated when a late student's row is added to the sheet by hand.
            if self.found.complete or identity.variant is None:
                raise
            for paper in self.found.issued.papers:
                if paper.variant == identity.variant and self.found.issued.variant is None:
                    raise
            return None, [f"nobody in {self.found.file} has this name, so its own variant was used"]

    def _student(self, name: str, identity: Identity, paper: IssuedPaper | None) -> Student:
        """The student as the class list has them, with any ID or address that only the row has."""
        student = paper.student if paper and paper.student.name else Student(name, name)
        ids = student.ids
        if identity.ids and not ids:
            ids = {next(iter(self.id_headings), "id"): identity.ids[0]}
        return replace(student, ids=ids, email=student.email or next(iter(identity.emails), ""))

    def _marked(
        self, submission: Submission, identity: Identity, paper: IssuedPaper | None
    ) -> Submission:
        variant = paper.variant if paper else identity.variant
        check, derived = self.sheet.check_in(submission.row), variant is None
        if variant is None:
            variant = variant_for(submission.student.name, self._seed)
        marks: dict[AnswerColumn, Judgement | None] = {}
        notes = list(submission.notes)
        for case in issue(self.problems.values(), "", variant).cases:
            changed = paper and self.found and not is_as_issued(case, paper, self.found)
            if check and check_word(case) not in check.split("/") and not changed:
                if derived:
                    raise InputError(_NO_RECORD)
                raise InputError(
                    f"{case.problem.id} is not as it was issued: its file or this row's variant or "
                    "check has changed. Put it back, or clear the check to mark it as it is now"
                )
            # In the sheet of an older worksheet, clearing the check asks for the present numbers.
            if changed and self.found and (check or self.found.complete or not identity.variant):
                raise InputError(
                    f"{case.problem.id} is not as it was issued: its numbers, units or options "
                    f"differ from those in {self.found.file}. Put the problem's file back"
                )
            if changed:
                notes.append(f"{case.problem.id} has changed, and was marked as it is now")
            marks |= self._marks(submission.row, case, notes)
        if derived and not check:
            if not self._confirm_variant(marks):
                raise InputError(_NO_RECORD)
            notes.append("its variant comes from the name, and every answer agrees with it")
        return replace(submission, variant=variant, marks=marks, notes=tuple(notes))

    def _marks(
        self, row: Record, case: Case, notes: list[str]
    ) -> dict[AnswerColumn, Judgement | None]:
        columns = {each.step: each for each in self.columns if each.problem == case.problem.id}
        typed = dict.fromkeys(case.problem.steps, "")
        for name, column in columns.items():
            typed[name], note = self.sheet.answer(row, column, case, self.columns)
            if note:
                notes.append(note)
        marks = {step.name: judgement for step, judgement in mark_all(case, typed.values())}
        if self._is_open and not all(marks[name].credited for name in columns if typed[name]):
            marks |= _credited_after_rounding(case, typed)
        return {column: marks[name] if typed[name] else None for name, column in columns.items()}

    def _confirm_variant(self, marks: dict[AnswerColumn, Judgement | None]) -> bool:
        """Whether every answer is correct, and some are numbers, which luck does not get right."""
        correct = [mark for mark in marks.values() if mark and mark.verdict == "correct"]
        return len(correct) == len(marks) and any(isinstance(m.value, float) for m in correct)

    def _warn_of_missing_columns(self) -> None:
        asked = {(column.problem, column.step) for column in self.columns}
        for problem in self.problems.values():
            parts = parts_of(problem, self._is_open)
            if lacking := [name for name in parts if (problem.id, name) not in asked]:
                self.warnings.append(
                    f"{problem.id} has no column for {', '.join(lacking)}, which is not counted"
                )
        for number, issued in enumerate(self.found.issued.problems if self.found else (), 1):
            if issued.id not in self.problems:
                name = issued.id or f"problem {number}"
                self.warnings.append(
                    f"{name} was on the paper but has no column, so is not counted"
                )

    def _leave_out_foreign_ids(self, index: ClassIndex) -> None:
        """A form's IDs may be from another system than the class list's, and so prove nothing."""
        listed = {heading.casefold() for heading in self.id_headings}
        for column in self.sheet.students.ids:
            heading = self.sheet.headings[column]
            values = [text for text in self.sheet.values(column) if "@" not in text]
            if not values or index.knows_ids_like(values) or heading.casefold() in listed - {"id"}:
                continue
            self._id_columns.remove(column)
            if listed:
                self.remarks.append(
                    f"the column {quoted(heading)} has none of the class list's IDs, "
                    "so it was not used to match rows"
                )


def _credited_after_rounding(case: Case, typed: dict[str, str]) -> dict[str, Judgement]:
    """An open paper shows no steps, so a goal may rest on values that were rounded unseen."""
    rounded = zip(typed.values(), rounded_work(case, -1), strict=True)
    marks = mark_all(case, [own or step for own, step in rounded])
    return {step.name: judgement for step, judgement in marks if judgement.verdict == "correct"}
