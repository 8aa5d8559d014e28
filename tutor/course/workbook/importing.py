"""Make a saved sheet from a text file."""

from pathlib import Path

from tutor.course.progress.attempts import Progress, storable
from tutor.course.progress.sheets import MAX_NAME_LENGTH
from tutor.course.workbook.session import SheetSession, stored_lines
from tutor.errors import InputError
from tutor.files.source import open_source, split_source_name
from tutor.units.kinds import System
from tutor.units.text import quoted

_MAX_BYTES = 1_000_000


class SheetExists(InputError):
    """A sheet of the same name would be replaced."""


def import_sheet(
    progress: Progress,
    file: str,
    system: System,
    name: str | None = None,
    *,
    replace: bool = False,
    streams: bool = False,
) -> SheetSession:
    """Save a file's lines as a sheet, which is named after the file unless `name` is given.

    The lines mean what they do to `thalweg check`. A sheet that is replaced can be restored.
    """
    source = open_source(file, streams=streams, limit=_MAX_BYTES)
    text, path = source.text().rstrip(), Path(split_source_name(file)[0]).expanduser()
    if not text:
        raise InputError(f"{source.name} is empty")
    lines = stored_lines([line.rstrip() for line in text.split("\n")], system, path.parent)
    if name is None:
        stem = storable(path.stem)[:MAX_NAME_LENGTH]
        name = progress.sheets.free_name() if file == "-" else stem
    stored = progress.sheets.open(name)
    if stored.lines and not replace:
        raise SheetExists(f"there is already a sheet called {quoted(stored.name, MAX_NAME_LENGTH)}")
    if stored.lines:
        progress.sheets.delete(name)
        stored = progress.sheets.open(name)
    stored.save(lines)
    return SheetSession(progress, stored, system)
