"""Cut a record down to what a lesson uses, under the names that a student should see."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain
from string import ascii_lowercase

from tutor.calculator.record import RecordedQuantity, WorkingRecord
from tutor.course.solutions.solution import Symbol
from tutor.units.notation import is_symbol, names_in, renamed

_OPERATIONS = (("/", "ratio"), ("-", "difference"), ("+", "sum"), ("*", "product"))


def lesson_record(
    record: WorkingRecord, symbols: Mapping[str, Symbol], keys: Iterable[str]
) -> tuple[WorkingRecord, dict[str, str]]:
    """Return a record of some quantities and all that they use, and the new name of each key.

    Each alias is replaced by the quantity for which it stands. The earlier `keys` have the first
    choice of names.
    """
    kept = _with_uses(record, keys)
    names: dict[str, str] = {}
    for key in sorted(kept, key=lambda key: not is_symbol(symbols[key].shown)):
        names[key] = _free_name(_readable_name(symbols[key]), names.values())
    for key, entry in record.entries.items():
        if record.original(entry).key in names:
            names[key] = names[record.original(entry).key]
    lesson = WorkingRecord()
    lesson.entries = {names[key]: _renamed(record.entries[key], names) for key in kept}
    return lesson, names


def _with_uses(record: WorkingRecord, keys: Iterable[str]) -> list[str]:
    kept: dict[str, None] = {}
    pending = list(keys)
    for key in pending:  # the list grows as it is read
        entry = record.original(record.entries[key])
        if entry.key not in kept:
            kept[entry.key] = None
            pending += names_in(entry.formula or entry.balance)
            pending += entry.depends_on
            pending += entry.measure[:1] if entry.measure else ()
    return list(kept)


def _readable_name(symbol: Symbol) -> str:
    """A quantity that the working writes as an expression, such as dE/E1, is named in a word."""
    short = (name for name in symbol.names if is_symbol(name) and "_" not in name and len(name) < 5)
    if is_symbol(symbol.shown):
        is_words = re.search("[a-z]{3}_|_[a-z]{4}", symbol.shown)  # an input's or a result's name
        return next(short, symbol.shown) if is_words else symbol.shown
    outermost = re.sub(r"\([^()]*\)", "", symbol.shown)
    operation = (word for sign, word in _OPERATIONS if sign in outermost)
    return next(chain(short, operation), "value")


def _free_name(name: str, taken: Iterable[str]) -> str:
    """A second quantity that has the same symbol takes a letter, as y1b does after y1."""
    used = {*taken, "pi"}
    letters = (name + letter for letter in ascii_lowercase[1:])
    numbers = (f"{name}z{number}" for number in range(len(used) + 1))
    return next(each for each in chain([name], letters, numbers) if each not in used)


def _renamed(entry: RecordedQuantity, names: Mapping[str, str]) -> RecordedQuantity:
    return replace(
        entry,
        key=names[entry.key],
        formula=renamed(entry.formula, names),
        balance="" if entry.formula else renamed(entry.balance, names),
        measure=entry.measure and (names[entry.measure[0]], entry.measure[1]),
        depends_on=tuple(dict.fromkeys(names[key] for key in entry.depends_on)),
    )
