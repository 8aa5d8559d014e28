"""Write a sheet's unit system and the folder of its data files into the lines that open its parts.

A stored sheet is only its lines. One that names no units is in SI, so it means the same whatever
the settings and the working folder are when it is opened again.
"""

import re
import shlex
from collections.abc import Iterable
from pathlib import Path

from tutor.calculator.inputs import File
from tutor.course.workbook.reading.openings import PartOpening, opening_words, read_opening
from tutor.errors import InputError
from tutor.files.source import EXAMPLE, split_source_name
from tutor.topics import catalogue
from tutor.units.kinds import System

_WORKING_AND_COMMENT = re.compile(r"(?s)(.*?)((?:(?:^|\s+)(?:#|//).*)?)")


def opening_of(line: str) -> PartOpening | None:
    """Return what a stored line opens, or None if it is not an opening that can be read."""
    try:
        words = opening_words(_split(line)[0])
        return read_opening(words, "si") if words else None
    except InputError:
        return None


def system_of(lines: Iterable[str]) -> System | None:
    """Return the unit system of the first calculation among some stored lines, if there is one."""
    for line in lines:
        if words := _calculation_words(line):
            opening = opening_of(line)
            if opening or not _names_units(words):
                return opening.system if opening else "si"
            return "us" if re.search(r"(?i)--units[ =]us\b", line) else "si"
    return None


def takes_default_units(line: str) -> bool:
    """Return whether a line opens a calculation without naming its units."""
    words = _calculation_words(line)
    return bool(words) and not _names_units(words)


def with_units(line: str, system: System) -> str:
    """Name a unit system in a line that opens a calculation, unless it names one already."""
    if not takes_default_units(line):
        return line
    name = re.escape(_calculation_words(line)[0])
    return re.sub(rf"{name}(?!\S)", rf"\g<0> --units {system}", line, count=1)


def pinned(line: str, system: System, folder: Path) -> str:
    """Return a line as it is stored, if it was written in `system` about files in `folder`."""
    line = _with_full_paths(line, folder)
    return line if system == "si" else with_units(line, system)


def _with_full_paths(line: str, folder: Path) -> str:
    opening = opening_of(line)
    if opening is None or opening.is_problem:
        return line
    words = original = _calculation_words(line)
    for item in catalogue.load_calculation(opening.name).inputs:
        text = opening.texts.get(item.name, "")
        if isinstance(item, File) and (path := _full_path(text, folder)):
            forms = {text: path, f"{item.flag}={text}": f"{item.flag}={path}"}
            words = [words[0], *(forms.get(word, word) for word in words[1:])]
    return line if words == original else shlex.join(words) + _split(line)[1]


def _full_path(text: str, folder: Path) -> str:
    """A file that is not there keeps its name, so that the error quotes what was typed."""
    if text in ("", EXAMPLE) or text.startswith("~"):
        return ""
    try:
        exists = (folder / split_source_name(text)[0]).exists()
        return (folder / text).absolute().as_posix() if exists else ""
    except (OSError, ValueError):
        return ""


def _calculation_words(line: str) -> list[str]:
    try:
        words = opening_words(_split(line)[0])
    except InputError:
        return []
    return words if words and words[0].lower() in catalogue.NAMES else []


def _names_units(words: Iterable[str]) -> bool:
    return any(word.partition("=")[0] == "--units" for word in words)


def _split(line: str) -> tuple[str, str]:
    match = _WORKING_AND_COMMENT.fullmatch(line)
    assert match
    return match[1].strip(), match[2]
