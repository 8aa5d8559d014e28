"""A finished problem as Markdown."""

from contextlib import closing

import click

from tutor.cli.options import glyph_options
from tutor.cli.study.exporting import save_or_print
from tutor.cli.terminal import Terminal
from tutor.course.problems.catalogue import problem_named
from tutor.course.progress.attempts import Progress
from tutor.course.progress.write_up import file_name, write_up
from tutor.course.workbook.open_problems import OpenProblem, latest_to_write_up
from tutor.course.workbook.write_up import sheet_file_name, sheet_write_up


@click.command("write-up", epilog="Example: thalweg write-up sluice-gate -o gate.md")
@click.argument("problem_id", metavar="ID")
@click.option("-o", "--output", metavar="FILE", help="Where to save it; - is standard output.")
@click.option("--force", is_flag=True, help="Replace a file that is there already.")
@glyph_options
@click.pass_obj
def command(terminal: Terminal, problem_id: str, output: str | None, force: bool) -> None:
    """Save your latest finished attempt at a problem, guided or on your own, as Markdown."""
    problem = problem_named(problem_id)
    with closing(Progress()) as progress:
        work = latest_to_write_up(progress, problem)
        if isinstance(work, OpenProblem):
            name, text = sheet_file_name(work), sheet_write_up(work)
        else:
            name, text = file_name(work), write_up(work)
    save_or_print(terminal, text, output or name, force)
