"""Mastery by topic, and recurring mistakes."""

import sys
from contextlib import closing

import click

from tutor.cli.options import glyph_options
from tutor.cli.prompting import read_line
from tutor.cli.terminal import Terminal, print_error, print_json
from tutor.course.progress import reporting
from tutor.course.progress.attempts import Progress
from tutor.course.progress.mastery import recorded_mistakes
from tutor.errors import InputError


@click.command("progress", epilog="Example: thalweg progress --csv")
@click.option("--mistakes", is_flag=True, help="List all your mistakes, in place of the topics.")
@click.option("--csv", "as_csv", is_flag=True, help="Write CSV instead.")
@click.option("--json", "as_json", is_flag=True, help="Write JSON instead.")
@click.option("--reset", is_flag=True, help="Erase all but homework sheets, once you confirm it.")
@glyph_options
@click.pass_obj
def command(terminal: Terminal, mistakes: bool, as_csv: bool, as_json: bool, reset: bool) -> None:
    """Show your mastery of each topic, and your recurring mistakes."""
    if reset and (mistakes or as_csv or as_json):
        raise InputError("--reset cannot be combined with other flags")
    if as_csv and as_json:
        raise InputError("--csv and --json do not go together")
    page = terminal.page()
    with closing(Progress()) as progress:
        if reset:
            _reset(progress)
            return
        progress.require_readable()
        if as_json:
            print_json(reporting.document(progress))
        elif as_csv:
            sys.stdout.write(reporting.as_csv(progress, mistakes))
        else:
            if mistakes:
                reporting.write_mistakes(page, recorded_mistakes(progress), every=True)
            else:
                reporting.write_progress(page, progress)
            terminal.print(page)
        if progress.warning:
            print_error(terminal, progress.warning, "warning")


def _reset(progress: Progress) -> None:
    if progress.warning:
        raise InputError(f"nothing was erased. {progress.warning}")
    reply = read_line(f"{reporting.RESET_WARNING}\nType reset to go ahead: ")
    if (reply or "").lower() != "reset":
        raise InputError("that was not confirmed, so nothing was erased")
    progress.database.erase()
    sys.stdout.write("Your progress has been erased.\n")
