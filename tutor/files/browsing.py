"""List the files that a partly typed path could mean."""

import os
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from tutor.files.source import split_source_name

MAX_ENTRIES = 5000
"""No more of a folder than this is looked at, so that a huge one does not hold up the typing."""

PARENT = ".."


class FolderEntry(NamedTuple):
    """A file or a folder. `path` is as a user would type it, and a folder's ends in a separator."""

    name: str
    path: str
    is_folder: bool


def split_typed(text: str) -> tuple[str, str]:
    """Split a typed path after its last separator, into the folder and the start of a name."""
    end = max(text.rfind("/"), text.rfind(os.sep)) + 1
    return text[:end], text[end:]


def entries_for(text: str) -> list[FolderEntry]:
    """Return the entries in a typed path's folder whose names contain the rest of it.

    Those that begin with it come first, and then folders. Hidden ones need their dot to be typed.
    """
    folder, start = split_typed(text)
    wanted, found = start.casefold(), []
    with suppress(OSError, ValueError, RuntimeError), os.scandir(Path(folder).expanduser()) as scan:
        for each in islice(scan, MAX_ENTRIES):
            is_hidden = each.name.startswith(".") and not start.startswith(".")
            if wanted in each.name.casefold() and not is_hidden and each.name.isprintable():
                is_folder = _is_folder(each)
                ending = os.sep if is_folder else ""
                found.append(FolderEntry(each.name, folder + each.name + ending, is_folder))

    def order(entry: FolderEntry) -> tuple[bool, bool, bool, str]:
        name = entry.name.casefold()
        return entry.name != start, not name.startswith(wanted), not entry.is_folder, name

    return sorted(found, key=order)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:
        return False


def parent_of(folder: str) -> str:
    """Return the folder above a typed one, with a separator at its end."""
    path = Path(folder)
    if path.name in ("", PARENT, "~") and not path.is_absolute():
        return str(path / PARENT) + os.sep
    above = str(path.parent)
    return "" if above == "." else above.rstrip(os.sep) + os.sep


def completion_of(text: str) -> str | None:
    """Return the first path that continues a typed one, if there is any."""
    if not split_typed(text)[1]:
        return None
    return next((each.path for each in entries_for(text) if each.path.startswith(text)), None)


def is_file(text: str) -> bool:
    """Return whether a typed path, which may name a sheet or an encoding, is that of a file."""
    try:
        return Path(split_source_name(text)[0]).expanduser().is_file()
    except (OSError, ValueError, RuntimeError):
        return False


def is_same_file(path: str, source: str) -> bool:
    """Return whether writing to a path would replace the file that an input names."""
    try:
        target = Path(path).expanduser()
        # An input's name may end in #Sheet or #encoding.
        sources = [Path(name).expanduser() for name in (source, split_source_name(source)[0])]
        return any(
            target.resolve() == each.resolve() or (each.exists() and target.samefile(each))
            for each in sources
        )
    except (OSError, ValueError, RuntimeError):
        return False
