"""Write a problem set for a class."""

import itertools
import os
import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from tutor.cli.options import glyph_options
from tutor.cli.teaching.outputs import (
    ProgressMeter,
    counted,
    make_folder,
    require_safe_outputs,
    write_notes,
)
from tutor.cli.terminal import Terminal
from tutor.course.problems.catalogue import problem_index, problem_named
from tutor.course.problems.folders import current_search_path
from tutor.course.problems.index import expand_user
from tutor.course.problems.problem import Problem
from tutor.course.problems.schema import MAX_VARIANT
from tutor.course.teaching.issued import (
    RECORD_FILE,
    IssuedPaper,
    IssuedWorksheet,
    LoadedRecord,
    merge_class,
    record_bytes,
)
from tutor.course.teaching.issued_folder import issued_in
from tutor.course.teaching.reissue import (
    difference,
    holds_answers,
    issued_problems,
    with_rows_added,
)
from tutor.course.teaching.roster import Roster, Student, confusable, read_roster, variant_for
from tutor.course.teaching.worksheet import (
    KEY_FILE,
    PAPERS_FILE,
    SHEET_FILE,
    Paper,
    answer_key,
    answer_sheet,
    check_words,
    issue,
    problem_set,
)
from tutor.errors import InputError
from tutor.files.saving import is_taken, save_file
from tutor.files.source import open_source
from tutor.files.tables.records import MAX_BYTES, csv_bytes
from tutor.units.text import listed, quoted

_FILES = {
    PAPERS_FILE: "to hand out, a page a student",
    KEY_FILE: "the answers, to keep",
    SHEET_FILE: "to fill in with the class's answers",
    RECORD_FILE: "who has which variant, to keep for marking",
}
_TITLE = "Problem set"
_MAX_NAMES = 10


@click.command(
    "worksheet", epilog="Example: thalweg worksheet sluice-gate --class names.txt --out week3"
)
@click.argument("names", nargs=-1, required=True, metavar="ID...")
@click.option("--class", "class_list", metavar="FILE", help="Names: text, CSV, .xlsx, or - .")
@click.option("--name-column", default="", metavar="HEADING", help="Where the list has the names.")
@click.option("--seed", metavar="WORD", help="Another word gives other variants.")
@click.option(
    "--variant",
    type=click.IntRange(0, MAX_VARIANT),
    metavar="N",
    help="Give everyone this variant. [default without --class: 0]",
)
@click.option("--title", metavar="TEXT", help="The heading of each page.")
@click.option("--open", "is_open", is_flag=True, help="Give only each statement and its goals.")
@click.option("--plot", is_flag=True, help="Add the figures that are open at the start.")
@click.option("--steps", is_flag=True, help="Add the working to the key.")
@click.option("--out", default="worksheet", metavar="DIR", help="[default: worksheet]")
@click.option("--force", is_flag=True, help="Replace the files of an earlier worksheet.")
@click.option("--add", is_flag=True, help="Add late arrivals to the worksheet in --out.")
@click.option(
    "--start-over", is_flag=True, help="Like --force, but keep no student of the earlier list."
)
@glyph_options
@click.pass_obj
def command(
    terminal: Terminal,
    names: tuple[str, ...],
    class_list: str | None,
    name_column: str,
    seed: str | None,
    variant: int | None,
    title: str | None,
    is_open: bool,
    plot: bool,
    steps: bool,
    out: str,
    force: bool,
    add: bool,
    start_over: bool,
) -> None:
    """Write a problem set, its key and a blank answer sheet, with a variant for each name."""
    problems = list({problem.id: problem for problem in map(problem_named, names)}.values())
    folder = expand_user(out)
    if add and start_over:
        raise InputError("--add keeps the earlier papers and --start-over does not: give one")
    paths = [folder / name for name in _FILES]
    require_safe_outputs(paths, [class_list or "", *names], force or add or start_over)
    if class_list is not None:
        roster = read_roster(open_source(class_list, streams=True, limit=MAX_BYTES), name_column)
    elif seed or name_column or add:
        raise InputError("--seed, --name-column and --add go with a class list: give --class FILE")
    else:
        roster, variant = Roster([Student("", "")]), variant or 0

    earlier = _earlier_worksheet(folder, problems, add)
    if earlier and add and variant is None:
        variant = earlier.issued.variant
    if earlier and add:
        is_open = is_open or earlier.issued.open
    reason = difference(earlier, problems, seed, variant, is_open) if earlier else ""
    if earlier and class_list is None:
        reason = "it has a class list"
    if reason and add:
        raise InputError(f"cannot add to the worksheet in {quoted(out, 70)}, because {reason}")
    base = IssuedWorksheet(_TITLE, "", variant, issued_problems(problems, is_open), ())
    if earlier and not reason and not start_over:
        base = earlier.issued
    issued = replace(
        base,
        title=base.title if title is None else title,
        seed=base.seed if seed is None else seed,
        plot=plot or (add and base.plot),
        working=steps or (add and base.working),
        open=is_open,
    )
    issued, papers = _issue_to(terminal, issued, roster, problems)

    remarks, warnings = list(roster.remarks), list(roster.warnings)
    contents = {
        PAPERS_FILE: problem_set(issued.title, papers, issued.plot, is_open).encode(),
        KEY_FILE: answer_key(issued.title, papers, issued.working, is_open).encode(),
        SHEET_FILE: csv_bytes(answer_sheet(papers, is_open)),
        RECORD_FILE: record_bytes(issued),
    }
    if base.papers:
        remarks += _reissue_remarks(issued, len(base.papers), roster)
        remarks += _keep_answers(folder / SHEET_FILE, contents, papers[len(base.papers) :])
    elif kept := _back_up(folder, earlier):
        because = f", because {reason}" if reason else ""
        warnings.append(
            f"this replaces the worksheet that was in {out}{because}. Its files are kept "
            f"in {kept}: if those papers were handed out, mark them with --issued {kept}"
        )
    make_folder(folder)
    # The record goes first, so that no paper can be printed that it does not know of.
    for name in reversed(contents):
        save_file(str(folder / name), contents[name])

    students = [paper.student for paper in issued.papers]
    if variant is None:
        remarks += _shared(papers)
        warnings += confusable(students)
    page = terminal.page()
    page.say(f"{counted(len(problems), 'problem')} for {_class_of(students)}.", "strong")
    write_notes(page, remarks, warnings)
    page.pairs([(f"  {folder / name}", purpose, "") for name, purpose in _FILES.items()])
    page.say("To mark it:")
    words = ["thalweg", "mark-class", str(folder / SHEET_FILE), *_folder_flags(problems)]
    page.rows.append([(page.plain(f"  {shlex.join(words)}"), "hint")])
    terminal.print(page)


def _earlier_worksheet(folder: Path, problems: Sequence[Problem], add: bool) -> LoadedRecord | None:
    earlier = issued_in(folder, problems)
    if add and not earlier:
        raise InputError(
            f"there is no worksheet in {quoted(str(folder), 70)} to add to: "
            "name its folder with --out"
        )
    return earlier


def _issue_to(
    terminal: Terminal, issued: IssuedWorksheet, roster: Roster, problems: Sequence[Problem]
) -> tuple[IssuedWorksheet, list[Paper]]:
    """The record with the list's new students added, and everybody's paper."""
    entries, newcomers = merge_class(issued.papers, roster.students)
    for student in newcomers:
        own = variant_for(student.label, issued.seed)
        entries.append(IssuedPaper(student, own if issued.variant is None else issued.variant))
    papers = [
        issue(problems, entry.student.label, entry.variant)
        for entry in ProgressMeter(terminal).track(entries, "Students")
    ]
    checked = (
        replace(entry, check=check_words(paper))
        for entry, paper in zip(entries, papers, strict=True)
    )
    return replace(issued, papers=tuple(checked)), papers


def _reissue_remarks(issued: IssuedWorksheet, earlier_count: int, roster: Roster) -> list[str]:
    added = [paper.student.label for paper in issued.papers[earlier_count:]]
    remarks = [f"the {counted(earlier_count, 'paper')} issued before kept the same numbers"]
    if added:
        if len(added) > _MAX_NAMES:
            added[_MAX_NAMES - 1 :] = [f"{len(added) - _MAX_NAMES + 1} others"]
        remarks.append(
            f"the new pages, at the end of {PAPERS_FILE}, are for {listed(added, 'and')}"
        )
    if unlisted := len(issued.papers) - len(roster.students):
        remarks.append(
            f"the worksheet still includes {counted(unlisted, 'student')} whom this list does not "
            "name; to leave them out, give --start-over"
        )
    return remarks


def _keep_answers(path: Path, contents: dict[str, bytes], new: Sequence[Paper]) -> list[str]:
    """Change `contents` so that nothing is lost from an answer sheet that has been filled in."""
    if not is_taken(str(path)):
        return []
    sheet = open_source(str(path), limit=MAX_BYTES)
    if not holds_answers(sheet):
        return []
    if new and (longer := with_rows_added(sheet, new)):
        contents[SHEET_FILE] = longer
        return [f"the answers in {SHEET_FILE} were kept, with the new rows under them"]
    del contents[SHEET_FILE]
    advice = "; a row that you add to it needs only a name or an ID" if new else ""
    return [f"{SHEET_FILE} has been filled in, so it was left as it is{advice}"]


def _back_up(folder: Path, earlier: LoadedRecord | None) -> Path | None:
    """Copy the files of a class's worksheet into a new subfolder, before they are replaced."""
    if not earlier:
        return None
    files = {
        name: open_source(str(folder / name)) for name in _FILES if is_taken(str(folder / name))
    }
    answered = SHEET_FILE in files and holds_answers(files[SHEET_FILE])
    if not (earlier.issued.has_class or answered):
        return None
    choices = (folder / f"replaced-{number}" for number in itertools.count(1))
    kept = next(path for path in choices if not os.path.lexists(path))
    make_folder(kept)
    for name, source in files.items():
        save_file(str(kept / name), source.data)
    return kept


def _class_of(students: Sequence[Student]) -> str:
    first, last = students[0].label, students[-1].label
    span = first if first == last else f"from {first} to {last}"
    return f"{counted(len(students), 'student')}, {span}" if first else "any student"


def _shared(papers: list[Paper]) -> list[str]:
    remarks = []
    for cases in zip(*(each.cases for each in papers), strict=True):
        sets = len({tuple(case.givens.values()) for case in cases})
        if sets < len(cases):
            remarks.append(
                f"{cases[0].problem.id} has {counted(sets, 'set')} of numbers among "
                f"{len(cases)} students, so some share theirs"
            )
    return remarks


def _folder_flags(problems: list[Problem]) -> list[str]:
    """What a later command needs in order to find the same problems."""
    own = any(problem_index().files[problem.id].own for problem in problems)
    flags = [("--problems", name) for name in current_search_path().named]
    flags += [("--problem", name) for name in dict.fromkeys(current_search_path().files)]
    return [word for flag in flags for word in flag] if own else []
