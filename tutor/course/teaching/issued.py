"""The record of a worksheet: which problems were set, and which variant each student was given."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated

import msgspec

from tutor.course.problems.schema import MAX_VARIANT
from tutor.course.teaching.roster import Student, variant_for
from tutor.course.teaching.student_names import identifier_key, name_key, spellings
from tutor.errors import InputError
from tutor.files.source import Source

RECORD_FILE = "issued.json"
FORMAT = "thalweg-worksheet"
VERSION = 1


@dataclass(frozen=True)
class IssuedProblem:
    """A problem, with its steps in the order of the paper's parts."""

    id: str
    steps: tuple[str, ...]


@dataclass(frozen=True)
class IssuedPaper:
    """One student's paper. `check` has a check word for each problem, separated by slashes."""

    student: Student
    variant: Annotated[int, msgspec.Meta(ge=0, le=MAX_VARIANT)]
    check: str = ""


@dataclass(frozen=True)
class IssuedWorksheet:
    """A worksheet as it was issued. `variant` is set if everyone was given the same one.

    If it is `open`, the papers ask only for each problem's goals.
    """

    title: str
    seed: str
    variant: int | None
    problems: tuple[IssuedProblem, ...]
    papers: Annotated[tuple[IssuedPaper, ...], msgspec.Meta(min_length=1)]
    plot: bool = False
    working: bool = False
    open: bool = False

    @property
    def has_class(self) -> bool:
        """False for a single paper that was written without a class list."""
        return any(paper.student.name for paper in self.papers)

    def fits_seed(self, seed: str) -> bool:
        """Whether the variants came from this seed, or from none because all are the same."""
        return self.variant is not None or any(
            variant_for(paper.student.label, seed) == paper.variant for paper in self.papers
        )


@dataclass(frozen=True)
class LoadedRecord:
    """A record, and the name of the file that it came from.

    A record that was rebuilt from an answer key is not `complete`: it lacks the seed and the
    students' IDs, and `givens` has the key's line of numbers for each variant and problem.
    """

    issued: IssuedWorksheet
    file: str
    complete: bool = True
    givens: dict[tuple[int, str], str] = field(default_factory=dict)


@dataclass(frozen=True)
class _Header:
    format: str
    version: int


def record_bytes(issued: IssuedWorksheet) -> bytes:
    """The record as JSON."""
    fields = {"format": FORMAT, "version": VERSION, **msgspec.to_builtins(issued)}
    return msgspec.json.format(msgspec.json.encode(fields), indent=2) + b"\n"


def read_record(source: Source) -> LoadedRecord:
    """Read what `record_bytes` wrote. Keys that this version does not know are ignored."""
    text = source.text()
    try:
        header = msgspec.json.decode(text, type=_Header)
        if header.format != FORMAT:
            raise InputError(f"{source.name} is not the record of a worksheet")
        if header.version > VERSION:
            raise InputError(
                f"{source.name} is in version {header.version} of the format, and this Thalweg "
                f"reads version {VERSION}: upgrade Thalweg"
            )
        return LoadedRecord(msgspec.json.decode(text, type=IssuedWorksheet), source.name)
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError(
            f"{source.name} is damaged, or is not the record of a worksheet ({error}): "
            "restore it, or remove it so that key.md is read in its place"
        ) from None


def merge_class(
    papers: Sequence[IssuedPaper], students: Sequence[Student]
) -> tuple[list[IssuedPaper], list[Student]]:
    """The earlier papers, and those of `students` who have none yet.

    A paper keeps its label and its variant, and takes any ID or address from the newer list.
    """
    kept, waiting, claimed = list(papers), dict(enumerate(students)), set[int]()
    indexes_by_key: defaultdict[str, set[int]] = defaultdict(set)
    for index, paper in enumerate(papers):
        for key in _keys(paper.student):
            indexes_by_key[key].add(index)
    # The surest evidence goes first, so that a namesake cannot take another student's paper.
    for same in (_same_identifier_and_name, _same_address_or_id, _same_label, _same_name):
        for position, student in list(waiting.items()):
            near = {index for key in _keys(student) for index in indexes_by_key[key]} - claimed
            indexes = [index for index in near if same(kept[index].student, student)]
            if len(indexes) != 1:
                continue
            (index,) = indexes
            earlier = kept[index].student
            ids, email = earlier.ids | student.ids, student.email or earlier.email
            updated = replace(earlier, name=student.name, ids=ids, email=email)
            kept[index] = replace(kept[index], student=updated)
            claimed.add(index)
            del waiting[position]
    labels = {name_key(paper.student.label) for paper in kept}
    return kept, _relabelled(list(waiting.values()), labels)


def _keys(student: Student) -> set[str]:
    """Two entries can be the same student only if they have one of these in common."""
    return {*student.identifiers, *spellings(student.name), name_key(student.label)}


def _same_identifier_and_name(earlier: Student, later: Student) -> bool:
    return bool(earlier.identifiers & later.identifiers) and _same_name(earlier, later)


def _same_address_or_id(earlier: Student, later: Student) -> bool:
    """The student's name may have been corrected since."""
    if not earlier.identifiers & later.identifiers:
        return False
    if set(name_key(earlier.name).split()) & set(name_key(later.name).split()):
        return not _ids_differ(earlier, later)
    return bool(earlier.email) and earlier.email.casefold() == later.email.casefold()


def _same_label(earlier: Student, later: Student) -> bool:
    return name_key(earlier.label) == name_key(later.label) and not _ids_differ(earlier, later)


def _same_name(earlier: Student, later: Student) -> bool:
    alike = spellings(earlier.name) & spellings(later.name)
    return bool(alike) and not _ids_differ(earlier, later)


def _ids_differ(earlier: Student, later: Student) -> bool:
    """Whether both have an ID, or else both have an address, and they have none in common."""
    ours, theirs = (set(map(identifier_key, each.ids.values())) for each in (earlier, later))
    if ours and theirs:
        return not ours & theirs
    return bool(earlier.email and later.email) and not earlier.identifiers & later.identifiers


def _relabelled(students: Sequence[Student], taken: set[str]) -> list[Student]:
    """A newcomer whose label is already on a paper is given another."""
    relabelled = []
    for student in students:
        label, count = student.label, 1
        if name_key(label) in taken and student.number:
            label = f"{student.name} ({student.number})"
        while name_key(label) in taken:
            count += 1
            label = f"{student.name} ({count})"
        taken.add(name_key(label))
        relabelled.append(replace(student, label=label))
    return relabelled
