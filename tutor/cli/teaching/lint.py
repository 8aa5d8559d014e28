"""Check problem files over many variants."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import click

from tutor.cli.options import glyph_options
from tutor.cli.teaching.outputs import ProgressMeter, counted
from tutor.cli.terminal import Terminal
from tutor.course.problems.catalogue import find_problem, problem_index
from tutor.course.problems.folders import current_search_path
from tutor.course.problems.functions.function_list import function_entries
from tutor.course.problems.index import ProblemIndex, ProblemPath, expand_user
from tutor.course.problems.loading import load_problem
from tutor.course.teaching.checking import Linter
from tutor.course.teaching.findings import grouped
from tutor.errors import InputError
from tutor.units.text import listed, quoted


@click.command("lint", epilog="Example: thalweg lint sluice-gate --variants 20")
@click.argument("targets", nargs=-1, metavar="[FILE | DIR | ID]...")
@click.option(
    "--variants",
    type=click.IntRange(0, 100_000),
    default=100,
    metavar="N",
    help="Work the stated numbers and N variants. [default: 100]",
)
@click.option(
    "--functions",
    is_flag=True,
    help="List the functions that formulas can call, or those that mention a word.",
)
@glyph_options
@click.pass_obj
def command(terminal: Terminal, targets: tuple[str, ...], variants: int, functions: bool) -> int:
    """Check problems as students would work them. Exit status 1 means errors.

    With nothing named, it checks your folder of problems.
    """
    if functions:
        return _list_functions(terminal, targets)
    files, errors = _gather(targets or current_search_path().folders)
    for error in errors:
        _print(terminal, error, "bad")
    meter, count, warned = ProgressMeter(terminal), len(errors), 0
    for number, file in enumerate(files, 1):
        label = f"{file.id} ({number} of {len(files)}), variants"
        found, warnings, verdict = _check(file, meter.track(range(variants + 1), label))
        for error in found:
            _print(terminal, error, "bad")
        for warning in warnings:
            _print(terminal, warning, "fair")
        if not found:
            _print(terminal, f"{file.name}: {verdict}")
        count += len(found)
        warned += len(warnings)
    others = f" and {counted(warned, 'warning')}" if warned else ""
    tally = f"{counted(len(files), 'problem')} checked: {counted(count, 'error')}{others}."
    _print(terminal, tally, "bad" if count else "good")
    return 1 if count else 0


def _gather(targets: tuple[str, ...]) -> tuple[list[ProblemPath], list[str]]:
    """Return the files to check, and the errors of those that cannot be checked."""
    if not targets:
        raise InputError("name a file, a folder or a problem to check, or give --problems DIR")
    found = ProblemIndex()
    found.add_built_in()
    found.errors.clear()
    named: list[ProblemPath] = []
    for target in targets:
        path = expand_user(target)
        if _exists(path, folder=True):
            found.add_folder(path)
        elif target.lower().endswith(".toml"):
            if not _exists(path):
                raise InputError(f"there is no file {quoted(target, 70)}")
            found.add_file(path)
        elif "/" in target or target in current_search_path().folders:
            raise InputError(f"there is no folder {quoted(target, 70)}; a file's name ends .toml")
        else:
            named.append(
                problem_index().files.get(target) or problem_index().files[find_problem(target).id]
            )
        if target not in found.files:
            named += (f for f in found.files.values() if f.own or _lies_in(f.path, path))
    for error in found.errors.values():
        current_search_path().mark_reported(error)
    if not (named or found.errors):
        raise InputError(f"{quoted(targets[0], 70)} holds no problem: thalweg new starts one")
    return list(dict.fromkeys(named)), list(found.errors.values())


def _exists(path: Path, folder: bool = False) -> bool:
    try:
        return path.is_dir() if folder else path.exists()
    except OSError:
        return False


def _lies_in(path: Path, target: Path) -> bool:
    """Return whether a built-in file is the target, or is in the target folder."""
    return target.resolve() in (path, path.parent, path.parent.parent)


def _check(file: ProblemPath, variants: Iterator[int]) -> tuple[list[str], list[str], str]:
    """Return a file's errors, its warnings, and what to say if there are no errors."""
    try:
        linter = Linter(load_problem(file.source(), file.id, file.topic))
    except InputError as error:
        return [str(error)], [], ""
    findings = list(linter.findings(variants))
    sets = f"{counted(len(linter.numbers), 'set')} of numbers"
    verdict = f"no errors in {counted(linter.tried, 'variant')} with {sets}"
    if len(linter.numbers) == 1 < linter.tried:
        verdict += "; for students to differ, give a given a range"
    errors = [f"{file.name}: {error}" for error in grouped(findings, linter.tried)]
    warnings = [
        f"{file.name}: warning: {each}" for each in grouped(linter.warnings(), linter.tried)
    ]
    return errors, warnings, verdict


def _print(terminal: Terminal, text: str, role: str = "") -> None:
    """Print on one line, however long, which suits editors and CI logs."""
    page = terminal.page()
    page.rows.append([(page.plain(" ".join(text.split())), role)])
    terminal.print(page)


def _list_functions(terminal: Terminal, words: tuple[str, ...]) -> int:
    entries = [entry for entry in function_entries() if all(map(entry.mentions, words))]
    if not entries:
        raise InputError(f"no function mentions {quoted(' '.join(words))}")
    page = terminal.page()
    for group, members in groupby(entries, key=lambda entry: entry.group):
        page.heading(group.capitalize())
        for entry in members:
            page.say(entry.call, "hint", ("  ", ""), 6)
            if entry.summary:
                page.say(entry.summary, lead=("    ", ""), hang=4)
            if entry.other_names:
                page.say(f"Also called {listed(entry.other_names)}.", lead=("    ", ""), hang=4)
    terminal.print(page)
    return 0
