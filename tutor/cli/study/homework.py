"""Open, list, import and export the saved sheets of homework."""

from collections.abc import Sequence
from contextlib import closing
from datetime import UTC, datetime
from typing import TYPE_CHECKING

import click

from tutor.cli.options import terminal_options
from tutor.cli.study.exporting import save_or_print
from tutor.cli.study.launch import plain_option
from tutor.cli.terminal import Terminal, print_error, print_json
from tutor.course.progress.attempts import Progress
from tutor.course.progress.sheet_listing import write_sheets
from tutor.course.progress.sheets import MAX_NAME_LENGTH, SheetSummary
from tutor.errors import InputError
from tutor.units.text import listed, quoted

if TYPE_CHECKING:
    from tutor.course.workbook.session import SheetSession

_EXAMPLES = """\b
Examples:
  thalweg homework 'Set 4'
  thalweg homework 'Set 4' --export set-4.md
  thalweg homework --import set-5.txt
"""


@terminal_options
@click.command("homework", epilog=_EXAMPLES)
@click.argument("name", required=False)
@click.option("--list", "as_list", is_flag=True, help="List the saved sheets.")
@click.option("--json", "as_json", is_flag=True, help="Write the list, or NAME's marks, as JSON.")
@click.option("--import", "source", metavar="FILE", help="Save a text file as a sheet.")
@click.option(
    "--export",
    "target",
    metavar="FILE",
    help="Save a write-up if FILE ends in .md, or else the lines; - is standard output.",
)
@click.option("--markdown", is_flag=True, help="Export a write-up, whatever FILE is called.")
@click.option("--rename", "new_name", metavar="NEW", help="Give the sheet another name.")
@click.option("--delete", is_flag=True, help="Delete the sheet.")
@click.option("--restore", is_flag=True, help="Bring back a sheet that was deleted.")
@click.option("--force", is_flag=True, help="Replace a file or a sheet that is there already.")
@plain_option
@click.pass_obj
def command(
    terminal: Terminal,
    name: str | None,
    *,
    as_list: bool,
    as_json: bool,
    source: str | None,
    target: str | None,
    markdown: bool,
    new_name: str | None,
    delete: bool,
    restore: bool,
    force: bool,
    plain: bool,
) -> None:
    """Check your own working as you write it, on a sheet that is saved at every line.

    NAME is a sheet to open, or to start. With no NAME, you choose from the saved sheets.
    """
    on_one_sheet = {
        "--export": target is not None,
        "--rename": new_name is not None,
        "--delete": delete,
        "--restore": restore,
    }
    actions = {"--list" if as_list else "--json": as_list or as_json, "--import": bool(source)}
    chosen = [flag for flag, is_given in (actions | on_one_sheet).items() if is_given]
    if len(chosen) > 1:
        raise InputError(f"{listed(chosen, 'and')} cannot be combined")
    if name is None and any(on_one_sheet.values()):
        raise InputError(f"{chosen[0]} needs a sheet's name; thalweg homework --list gives them")
    if markdown and target is None:
        raise InputError("--markdown goes with --export FILE")
    with closing(Progress()) as progress:
        if not chosen:
            _open(terminal, progress, name, plain)
            return
        if as_list or as_json:
            _list(terminal, progress, name, as_json)
        elif source:
            _import(terminal, progress, name, source, force)
        elif name is not None and target is not None:
            _export(terminal, _loaded(terminal, progress, name), target, markdown, force)
        elif name is not None:
            _say(terminal, _manage(progress, name, new_name, delete))
        if progress.warning:
            print_error(terminal, progress.warning, "warning")


def _open(terminal: Terminal, progress: Progress, name: str | None, plain: bool) -> None:
    from tutor.course.workbook.session import SheetSession

    sheet = None
    if name is not None:
        sheet = SheetSession(progress, progress.sheets.open(name), terminal.system)
    if terminal.interactive and not plain:
        from tutor.tui.app import run_tutor

        run_tutor(terminal.glyphs, terminal.system, progress, sheet or progress.sheets)
    else:
        from tutor.cli.menu import run_dialogue

        run_dialogue(terminal, progress, sheet or progress.sheets)


def _loaded(terminal: Terminal, progress: Progress, name: str) -> "SheetSession":
    from tutor.course.workbook.session import SheetSession

    return SheetSession(progress, progress.sheets.load(name), terminal.system)


def _list(terminal: Terminal, progress: Progress, name: str | None, as_json: bool) -> None:
    page = terminal.page()
    if name is not None:
        from tutor.course.workbook import rendering

        sheet = _loaded(terminal, progress, name)
        if as_json:
            print_json({"name": sheet.title, **rendering.document(sheet.workbook)})
            return
        rendering.write_sheet(page, sheet.workbook)
    else:
        summaries = progress.sheets.summaries()
        progress.require_readable()
        if as_json:
            print_json(_document(summaries))
            return
        write_sheets(page, summaries)
        if not summaries:
            page.say("There are no sheets yet. To start one: thalweg homework NAME")
    terminal.print(page)


def _document(summaries: Sequence[SheetSummary]) -> list[object]:
    return [
        {
            "name": each.name,
            "line_count": each.line_count,
            "heading": each.heading,
            "changed": datetime.fromtimestamp(each.changed, UTC).isoformat(timespec="seconds"),
        }
        for each in summaries
    ]


def _import(
    terminal: Terminal, progress: Progress, name: str | None, source: str, force: bool
) -> None:
    from tutor.course.workbook.importing import SheetExists, import_sheet

    try:
        sheet = import_sheet(progress, source, terminal.system, name, replace=force, streams=True)
    except SheetExists as error:
        raise InputError(f"{error}; give another name, or --force to replace it") from None
    _say(terminal, f"Imported as the sheet {quoted(sheet.title, MAX_NAME_LENGTH)}.")


def _export(
    terminal: Terminal, sheet: "SheetSession", target: str, markdown: bool, force: bool
) -> None:
    from tutor.course.workbook.write_up import is_write_up, sheet_text, sheet_write_up

    text = sheet_write_up(sheet) if markdown or is_write_up(target) else sheet_text(sheet)
    save_or_print(terminal, text, target, force)


def _manage(progress: Progress, name: str, new_name: str | None, delete: bool) -> str:
    """Rename, delete or else restore a sheet, and say what was done."""
    if new_name is not None:
        progress.sheets.rename(name, new_name)
        return f"Renamed as {quoted(new_name, MAX_NAME_LENGTH)}."
    if delete:
        progress.sheets.delete(name)
        return f"Deleted {quoted(name, MAX_NAME_LENGTH)}; --restore brings it back."
    return f"Restored as {quoted(progress.sheets.restore(name), MAX_NAME_LENGTH)}."


def _say(terminal: Terminal, text: str) -> None:
    page = terminal.page()
    page.say(text)
    terminal.print(page)
