"""The files that a calculation's command writes: reports, plots and batches."""

import io
import os
import sys
from collections.abc import Mapping
from pathlib import Path

from tutor.calculator.inputs import File, flag_of
from tutor.calculator.report import Report
from tutor.calculator.request import Request
from tutor.cli.progress import progress_line
from tutor.cli.terminal import Terminal, print_error
from tutor.errors import InputError, NoAnswer
from tutor.figures.image import image_format, render_image
from tutor.files.browsing import is_same_file
from tutor.files.saving import save_file
from tutor.files.source import open_source
from tutor.units.text import quoted


def check_paths(request: Request, paths: Mapping[str, str]) -> None:
    """Before any work, refuse to write over an input or another output."""
    files = (item for item in request.calculation.inputs if isinstance(item, File))
    used = [*(request.text(item.name) for item in files), paths.get("batch", "")]
    for name, path in paths.items():
        if name != "batch":
            if any(_same_file(path, other) for other in used if other):
                raise InputError(
                    f"{flag_of(name)}: {quoted(path, 60)} is already in use here; name another"
                )
            used.append(path)
    for name in ("save_plot", "save_sketch"):
        if name in paths:
            image_format(paths[name])


def _same_file(path: str, other: str) -> bool:
    """Return whether two paths name one file, following links. "-" is standard input."""
    if other != "-":
        return is_same_file(path, other)
    try:
        return os.path.samestat(Path(path).expanduser().stat(), os.fstat(0))
    except (OSError, ValueError, RuntimeError):
        return False


def hand_in(terminal: Terminal, request: Request, report: Report, paths: Mapping[str, str]) -> None:
    """Write the report, the plot and the sketch, if they were asked for."""
    from tutor.topics.markdown_report import markdown_report

    contents = {}
    if path := paths.get("report"):
        markdown = markdown_report(request, report, terminal.chosen_glyphs)
        contents[path] = markdown.encode(errors="replace")
    if path := paths.get("save_plot"):
        if not (figures := report.outcome.figures()):
            raise InputError("--save-plot: with these inputs there is no figure")
        contents[path] = render_image(figures, report.display, image_format(path))
    if path := paths.get("save_sketch"):
        if not report.outcome.sketch:
            raise InputError("--save-sketch: with these inputs there is no sketch")
        contents[path] = render_image([report.outcome.sketch()], report.display, image_format(path))
    for path, data in contents.items():
        save_file(path, data)


def run_batch(terminal: Terminal, request: Request, table: str, output: str | None) -> None:
    """Run a batch. If any row failed, raise an error once every row has been written."""
    from tutor.calculator.batch.runner import Batch

    batch = Batch(request, open_source(table, streams=True))
    for remark in batch.remarks:
        print_error(terminal, remark, "note")
    stream = io.StringIO()
    with progress_line() as progress:
        to_screen = not output and sys.stdout.isatty()  # where the rows are their own progress
        tally = batch.write(
            stream if output else sys.stdout, (lambda fraction: None) if to_screen else progress
        )
    if output:
        save_file(output, stream.getvalue().encode("utf-8-sig", "replace"))
    if failed := tally.bad + tally.unanswered:
        kind = InputError if tally.bad else NoAnswer
        raise kind(f"{failed:,} of {tally.rows:,} rows failed; the error column says why")
