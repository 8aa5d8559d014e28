"""A TOML file being edited a key at a time. Its comments, and keys that no form shows, are kept."""

import re
from collections.abc import Mapping, MutableMapping, MutableSequence, Sequence
from typing import Any, cast

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Item, Table

from tutor.errors import InputError
from tutor.files.source import Source

MAX_BYTES = 100_000

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{1,15})?([eE][-+]?\d{1,2})?", re.ASCII)


def value_at(table: Mapping[str, Any], path: str) -> Any:
    """Return the value of a dotted key, or None if it is left out or false."""
    value: Any = table
    for name in path.split("."):
        value = value.get(name) if isinstance(value, Mapping) else None
    return None if value is False else value


def text_at(table: Mapping[str, Any], path: str) -> str:
    """Return the value of a dotted key, as a field shows it."""
    value = value_at(table, path)
    if isinstance(value, Item) and not isinstance(value, str):
        return value.as_string().strip()
    return "" if value is None else str(value)


def typed_value(text: str) -> object:
    """Return what was typed as a TOML number if it is one, and otherwise as text."""
    return tomlkit.value(text) if _NUMBER.fullmatch(text) else text


class Draft:
    """A file that has one array of tables, called `noun`, which is never empty.

    An `index` selects a table in that array, and None the top level.
    """

    def __init__(self, noun: str, source: Source) -> None:
        if len(source.data) > MAX_BYTES:
            raise InputError(f"{source.name} is too large to edit here; use a text editor")
        self._noun, self._name = noun, source.name
        self.load(source.text())

    def load(self, text: str) -> None:
        """Start again from the text of a file."""
        noun, name = self._noun, self._name
        try:
            self._document = tomlkit.parse(text if text[-1:] in ("", "\n") else text + "\n")
        except (TOMLKitError, RecursionError):
            raise InputError(f"{name} is not valid TOML; fix it in a text editor") from None
        if not self._document.get(noun):
            self._document[noun] = tomlkit.aot()
            self._items.append(tomlkit.table())
        if not isinstance(self._items, list) or not all(isinstance(i, dict) for i in self._items):
            raise InputError(f"{name} needs each {noun} to be a [[{noun}]]")
        self._headings = self._take_headings()
        self._text: str | None = None

    def __len__(self) -> int:
        return len(self._items)

    def text(self) -> str:
        """Return the text of the file, with the edits so far."""
        if self._text is None:
            self._text = self._rendered()
        return self._text

    def _rendered(self) -> str:
        for table, heading in zip(self._items, self._headings, strict=True):
            if isinstance(table, Table):
                table.trivia.indent = heading
        text = tomlkit.dumps(self._document)
        for table in self._items:
            table.trivia.indent = ""  # or else tomlkit would indent the next key that is added
        return text

    def table(self, index: int | None) -> Mapping[str, Any]:
        """Return one of the tables, to be read."""
        return self._root(index)

    def tables(self) -> Sequence[Mapping[str, Any]]:
        """Return the tables of the array, to be read."""
        return self._items

    def put(self, index: int | None, path: str, value: object) -> None:
        """Set a dotted key. None removes the key, and a table that it leaves empty."""
        root, self._text = self._root(index), None
        outer, _, name = path.rpartition(".")
        if outer and not isinstance(root.get(outer), dict):
            if value is None:
                return
            root[outer] = tomlkit.inline_table()
        table = root[outer] if outer else root
        if value is None:
            table.pop(name, None)
        else:
            table[name] = value
        if outer and not table:
            del root[outer]
        elif index is None and isinstance(self._items, AoT) and not self._headings[0]:
            before = self._rendered().partition(f"[[{self._noun}]]")[0]
            if before and not re.search(r"(^|\n)\s*(#.*)?\r?\n$", before):
                self._headings[0] = "\n"

    def insert(self, index: int, values: Mapping[str, Any]) -> None:
        """Add a table to the array."""
        item = tomlkit.table() if isinstance(self._items, AoT) else tomlkit.inline_table()
        for name, value in values.items():
            if isinstance(value, Mapping):
                item[name] = tomlkit.inline_table()
                item[name].update(value)
            else:
                item[name] = value
        self._items.insert(index, item)
        self._headings.insert(index, "\n")
        self._text = None

    def remove(self, index: int) -> None:
        """Remove a table from the array, with the comments above it."""
        del self._items[index], self._headings[index]
        self._text = None

    def move(self, index: int, to: int) -> None:
        """Move a table in the array, with the comments above it."""
        self._items.insert(to, self._items.pop(index))
        self._headings.insert(to, self._headings.pop(index))
        self._text = None
        if 0 in (index, to):
            self._headings[1] = self._headings[1] or "\n"

    def _take_headings(self) -> list[str]:
        """Detach the comments and blank lines above each table from the table before it."""
        if not isinstance(self._items, AoT):
            return [""] * len(self)
        tables = self._items.body
        headings = [table.trivia.indent for table in tables]
        for table in tables:
            table.trivia.indent = ""
        for index, table in enumerate(tables[:-1], 1):
            body = table.value.body
            while body and isinstance(last := body[-1][1], Table):
                body = last.value.body
            while body and body[-1][0] is None:
                headings[index] = body.pop()[1].as_string() + headings[index]
        return headings

    @property
    def _items(self) -> MutableSequence[Any]:
        return cast("MutableSequence[Any]", self._document[self._noun])

    def _root(self, index: int | None) -> MutableMapping[str, Any]:
        root: MutableMapping[str, Any] = self._document if index is None else self._items[index]
        return root
