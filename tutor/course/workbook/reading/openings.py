"""The lines that open a part: a calculation as on the command line, or one of the problems."""

import re
import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from tutor.calculator.declaration import Calculation
from tutor.calculator.inputs import File, Input, Quantity, QuantityList, flag_of
from tutor.calculator.request import MODES, Request
from tutor.course.solutions.from_calculation import calculation_solution
from tutor.course.solutions.solution import Solution
from tutor.errors import InputError
from tutor.files.source import EXAMPLE
from tutor.topics import catalogue
from tutor.units.kinds import SYSTEMS, System
from tutor.units.table import find_unit
from tutor.units.text import listed, quoted, suggestion

_IGNORED = ("--steps", "--plot", "--json", "--csv", "--ascii", "--blocks", "--learn", "--plain")
_WRITE_FILES = ("--report", "--save-plot", "--save-sketch", "--output", "--batch")
_FLAG = re.compile(r"--?[A-Za-z]")

Substitute = Callable[[str, str], str]
"""Takes the name of an input and its text, and puts the values of earlier names into the text."""


@dataclass(frozen=True)
class PartOpening:
    """What a line asks for. `texts` has what was typed for each input or given, by name."""

    name: str
    system: System
    texts: dict[str, str] = field(default_factory=dict)
    is_problem: bool = False
    variant: int = 0


def opening_words(line: str) -> list[str] | None:
    """Return the words of a line that opens a part, or None if it is some other kind of line."""
    line = re.sub(r"^(?:\$ *)?(?:thalweg +)?", "", line.replace("–", "-").replace("—", "--"))
    words = line.split()
    has_flags = any(_FLAG.match(word) for word in words[1:])
    if not words or not re.fullmatch(r"[A-Za-z][a-z-]{2,}", words[0]):
        return None
    is_known = words[0].lower() in (*catalogue.NAMES, "problem")
    has_relation = any(word.startswith("=") for word in words) or "=" in "".join(words[1:2])[:3]
    is_bare = len(words) == 1 or (len(words) == 2 and re.search(r"[.-]|^example$", words[1]))
    if words[0] == "problem":
        is_bare = len(words) == 2 and not words[1][0].isdigit()
    is_misspelt = has_flags and bool(_FLAG.match(words[1])) and len(words) > 2
    if has_relation or not ((is_known and (has_flags or is_bare)) or is_misspelt):
        return None
    if len(words) == 1 and words[0] != words[0].lower():
        return None
    try:
        return shlex.split(line.translate(str.maketrans("‘’“”", "''\"\"")).replace("\\", "/"))
    except ValueError:
        raise InputError("the quotation marks do not pair up") from None


def read_opening(words: Sequence[str], system: System, folder: Path | None = None) -> PartOpening:
    """Read the words of an opening line. Files are looked for in `folder`."""
    name = words[0].lower()
    if name == "problem":
        return _read_problem(words[1:], system)
    if name not in catalogue.NAMES:
        hint = suggestion(name, (*catalogue.NAMES, "problem")) or " thalweg --help lists them."
        raise InputError(f"{quoted(words[0])} is not a calculation.{hint}")
    calculation = catalogue.load_calculation(name)
    texts = _read_flags(calculation, words[1:])
    units = texts.pop("units", system).lower()
    if units not in SYSTEMS:
        raise InputError(f"--units must be {listed(SYSTEMS)}, not {quoted(units)}")
    for item in calculation.inputs:
        text = texts.get(item.name)
        if isinstance(item, File) and text == "-":
            raise InputError(f"{item.flag}: a sheet cannot read standard input, so name a file")
        if isinstance(item, File) and text and text != EXAMPLE and folder:
            texts[item.name] = text if text.startswith("~") else str(folder / text)
    return PartOpening(name, SYSTEMS[SYSTEMS.index(units)], texts)


def solution_for(opening: PartOpening) -> Solution:
    """Solve what an opening asks for. Raises `InputError`, or `NoAnswer` with the reason."""
    if opening.is_problem:
        from tutor.course.solutions.from_problem import named_problem_solution

        return named_problem_solution(opening.name, opening.variant, opening.texts)
    calculation = catalogue.load_calculation(opening.name)
    try:
        if any(
            isinstance(item, File) and item.name in opening.texts for item in calculation.inputs
        ):
            return calculation_solution(Request(calculation, opening.texts, opening.system))
        return _remembered(opening.name, tuple(opening.texts.items()), opening.system)
    except InputError as error:
        flags = [item.flag for item in (*calculation.inputs, *MODES) if item.name == error.source]
        raise InputError(": ".join([*flags, str(error)])) from None


def solution_of(words: Sequence[str], system: System = "si") -> Solution:
    """Return the solution for the words of a command line."""
    return solution_for(read_opening(words, system))


@lru_cache(maxsize=16)
def _remembered(name: str, texts: tuple[tuple[str, str], ...], system: System) -> Solution:
    """A sheet is marked again whenever a line is changed, and its parts are seldom what changed."""
    return calculation_solution(Request(catalogue.load_calculation(name), dict(texts), system))


def takes_numbers(opening: PartOpening, name: str) -> bool:
    """Return whether an input of an opening is a number or a list of them."""
    if opening.is_problem or name == "for":
        return True
    inputs = catalogue.load_calculation(opening.name).inputs
    return any(item.name == name and isinstance(item, Quantity | QuantityList) for item in inputs)


def _read_flags(calculation: Calculation, words: Sequence[str]) -> dict[str, str]:
    items: dict[str, Input] = {}
    for item in (*calculation.inputs, *MODES):
        items |= dict.fromkeys(filter(None, (item.short, item.flag, flag_of(item.name))), item)
    texts: dict[str, str] = {}
    pending = list(reversed(words))
    while pending:
        word = pending.pop()
        flag, attached = _split_flag(word, items)
        if flag in _WRITE_FILES:
            raise InputError(f"{flag} has no place on a sheet, which never writes a file")
        if flag in _IGNORED:
            continue
        if not flag:
            if "FILE" not in items or items["FILE"].name in texts:
                raise InputError(f"{quoted(word)} has no flag before it")
            texts[items["FILE"].name] = word
        elif flag != "--units" and flag not in items:
            known = [each for each in items if each != "FILE"]
            hint = suggestion(flag, known) or f" thalweg {calculation.name} --help lists them."
            raise InputError(f"{quoted(flag)} is not a flag of {calculation.name}.{hint}")
        elif flag in items and not items[flag].metavar:
            texts[items[flag].name] = "yes"
        else:
            item_or_none = items.get(flag)
            name = item_or_none.name if item_or_none else "units"
            texts[name] = _value(flag, attached, item_or_none, pending)
    return texts


def _split_flag(word: str, items: dict[str, Input]) -> tuple[str, str]:
    """Split a word into its flag, if it is one, and any value that is attached to it."""
    if not _FLAG.match(word):
        return "", ""
    flag, _, attached = word.partition("=")
    if (
        flag not in items
        and not word.startswith("--")
        and word[:2] in items
        and word[2:3].isdigit()
    ):
        return word[:2], word[2:]
    return flag, attached


def _value(flag: str, attached: str, item: Input | None, pending: list[str]) -> str:
    count = item.count if isinstance(item, QuantityList) and item.count else 1
    values = [attached] if attached else []
    while len(values) < count:
        if not pending or pending[-1].startswith("--"):
            raise InputError(f"{flag} needs {'a value' if count == 1 else f'{count} values'}")
        values.append(pending.pop())
    # A sheet is not a shell, so a unit need not be quoted with its number.
    following = pending[-1] if pending else ""
    if isinstance(item, Quantity) and following[:1].isalpha() and find_unit(following):
        values[-1] += f" {pending.pop()}"
    return "; ".join(values)


def _read_problem(words: Sequence[str], system: System) -> PartOpening:
    if not words or _FLAG.match(words[0]):
        raise InputError("name a problem, as in: problem sluice-gate --variant 3")
    variant, texts = 0, {}
    rest = [part for word in words[1:] for part in re.split(r"(?<=^--variant)=|(?<=^--set)=", word)]
    for flag, value in zip(rest[::2], [*rest[1::2], ""], strict=False):
        if flag == "--variant" and re.fullmatch(r"[0-9]{1,9}", value):
            variant = int(value)
        elif flag == "--set" and "=" in value:
            name, _, text = value.partition("=")
            texts[name.strip()] = text
        else:
            raise InputError(
                f"{quoted(f'{flag} {value}'.strip())} cannot follow a problem: it takes "
                "--variant N and --set NAME=VALUE"
            )
    return PartOpening(words[0], system, texts, is_problem=True, variant=variant)
