"""Run a calculation from the command line, and print its outcome."""

import sys

from tutor.calculator.declaration import Calculation
from tutor.calculator.inputs import QuantityList, flag_of
from tutor.calculator.report import Report
from tutor.calculator.request import MODES, Request
from tutor.cli.progress import progress_line
from tutor.cli.terminal import Terminal, print_error, print_json
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.units.kinds import SYSTEMS
from tutor.units.text import listed

PLOT_HEIGHT = 20

_Given = str | tuple[str, ...] | bool | None

OUTPUTS = {
    "steps": "Add the working.",
    "plot": "Add the figure.",
    "json": "Write JSON instead.",
    "csv": "Write the table as CSV instead.",
}
LESSON = {
    "learn": "Work it out yourself, step by step, with hints.",
    "plain": "With --learn, use a line-by-line dialogue, not the full screen.",
}
FILES = {
    "report": "Also write a Markdown report.",
    "save_plot": "Also write the figure, as .png, .svg or .pdf.",
    "save_sketch": "Also write the sketch, as .png, .svg or .pdf.",
    "batch": "Take inputs from a table's columns, and write CSV.",
    "output": "Write a batch's CSV here, not to standard output.",
}


def read_plain_arguments(calculation: Calculation, words: list[str]) -> dict[str, str] | None:
    """Read a command line that has only known flags, each followed by its value if it takes one.

    Most command lines are of this kind, and reading them here saves importing click, which takes
    longer than the calculation. Return None for any other, which is then left to click.
    """
    flags = {f"--{name}": (name, False) for name in OUTPUTS} | {"--units": ("units", True)}
    for item in (*calculation.inputs, *MODES):
        if item.flag != "FILE" and not (isinstance(item, QuantityList) and item.count):
            for flag in filter(None, (item.short, item.flag)):
                flags[flag] = (item.name, bool(item.metavar))
    given = {}
    remaining = iter(words)
    for flag in remaining:
        if flag not in flags:
            return None
        name, has_value = flags[flag]
        given[name] = next(remaining, "") if has_value else "yes"
        if not given[name] or given[name].startswith("-"):
            return None
    return given if given.get("units", "si") in SYSTEMS else None


def run_calculation(calculation: Calculation, terminal: Terminal, /, **given: _Given) -> None:
    """Answer a command line, whose arguments are given by name."""
    asked = {name for name in OUTPUTS if given.pop(name, None)}
    paths = {name: str(path) for name in FILES if (path := given.pop(name, None))}
    learn, plain = (bool(given.pop(name, None)) for name in LESSON)
    texts = {name: _text(value) for name, value in given.items() if value}
    request = Request(calculation, texts, terminal.system, streams=True)
    try:
        if learn:
            from tutor.cli.calculation_lesson import run_lesson

            run_lesson(terminal, request, [*asked, *paths], plain)
            return
        if plain:
            raise InputError("--plain chooses the dialogue for a lesson, so it needs --learn")
        _require_compatible(asked, paths)
        if paths:
            from tutor.cli import files

            files.check_paths(request, paths)
            if "batch" in paths:
                files.run_batch(terminal, request, paths["batch"], paths.get("output"))
                return
        with progress_line() as progress:
            report = request.answer(progress)
        if paths:
            files.hand_in(terminal, request, report, paths)
    except InputError as error:
        flags = [item.flag for item in (*calculation.inputs, *MODES) if item.name == error.source]
        raise InputError(": ".join([*flags, str(error)])) from None
    if "json" in asked:
        print_json(report.document())
    elif "csv" in asked:
        report.main_table().write_csv(sys.stdout, report.display)
        for warning in report.warnings:
            print_error(terminal, warning, "warning")
    else:
        terminal.print(_page(report, terminal.page(), asked))


def _require_compatible(asked: set[str], paths: dict[str, str]) -> None:
    conflicting = asked if asked & {"json", "csv"} else set()
    if "batch" in paths:
        conflicting = (asked | set(paths)) - {"csv", "output"}
    elif "output" in paths:
        raise InputError("--output names the file for the results of a --batch")
    if len(conflicting) > 1:
        raise InputError(f"{listed(map(flag_of, sorted(conflicting)), 'and')} do not go together")


def _text(given: _Given) -> str:
    """Convert a flag's arguments to the text that a form's field would hold."""
    if isinstance(given, tuple):
        return "; ".join(given)
    return given if isinstance(given, str) else "yes"


def _page(report: Report, page: Page, asked: set[str]) -> Page:
    report.write_answer(page)
    report.write_inputs(page)
    if "steps" in asked:
        report.write_working(page)
    if "plot" in asked:
        for figure in report.outcome.pictures():
            page.gap()
            page.figure(figure, report.display, PLOT_HEIGHT)
    return page
