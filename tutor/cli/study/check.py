"""Mark a sheet of a student's own working."""

from pathlib import Path

import click

from tutor.cli.options import terminal_options
from tutor.cli.terminal import Terminal, print_json
from tutor.course.workbook import rendering
from tutor.course.workbook.workbook import MAX_LINES, Workbook
from tutor.errors import InputError
from tutor.files.source import open_source, split_source_name

MAX_BYTES = 1_000_000

_EXAMPLE = """\b
Example sheet:
  jump -Q 20 -b 5 -y 0.6
  q = Q/b = 4
  Fr1 = q/sqrt(g*y1^3) = 2.75
  y1^2/2 + q^2/(g*y1) = y2^2/2 + q^2/(g*y2)
  y2 = ?
"""


@terminal_options
@click.command("check", epilog=_EXAMPLE)
@click.argument("file", metavar="FILE")
@click.option("--json", "as_json", is_flag=True, help="Write JSON instead.")
@click.pass_obj
def command(terminal: Terminal, file: str, as_json: bool) -> None:
    """Check your own working, line by line.

    FILE is a text file, or - for standard input. A line such as "jump -Q 20 -b 5 -y 0.6" names
    the situation and its givens. After it come your own values, formulas and equations, in any
    order. "?" asks for the next step, and "y2 = ?" for a hint on y2.
    """
    source = open_source(file, streams=True, limit=MAX_BYTES)
    lines = source.text().removesuffix("\n").split("\n")
    if len(lines) > MAX_LINES:
        raise InputError(f"{source.name} has more than the limit of {MAX_LINES:,} lines")
    folder = None if file == "-" else Path(split_source_name(file)[0]).parent
    workbook = Workbook(lines, terminal.system, folder)
    if as_json:
        print_json(rendering.document(workbook))
        return
    page = terminal.page()
    rendering.write_sheet(page, workbook)
    terminal.print(page)
