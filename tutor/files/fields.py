"""The fields and lists with which a TOML file is edited, and which of them apply to a table.

A required key that has no value yet is written as empty text. So the file alone says which option
of each list is chosen.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from tutor.files.draft import text_at, value_at


class KeyField(NamedTuple):
    """The field of a dotted key, such as "gate.opening".

    `blank` says what leaving it blank means. A field that has no such words is required.
    """

    path: str
    label: str
    kind: str
    help: str
    blank: str = ""

    def optional(self, blank: str = "optional") -> "KeyField":
        """Return the same field, which may be left blank."""
        return self._replace(blank=blank)


class KeyOption(NamedTuple):
    """An option of a list, with the rows that follow it and the keys that it has but no row shows.

    `word` is the value that it gives to its list's own key.
    """

    label: str
    rows: "tuple[KeyField | KeyList, ...]" = ()
    word: str = ""
    hidden: tuple[str, ...] = ()

    def paths(self) -> list[str]:
        """Return every key that the option may have."""
        paths = list(self.hidden)
        for row in self.rows:
            paths += [row.path] if isinstance(row, KeyField) else row.paths()
        return paths


class KeyList(NamedTuple):
    """A list of options. The word at `path` chooses one, or else the keys that are present do."""

    label: str
    help: str
    options: tuple[KeyOption, ...]
    path: str = ""

    def paths(self) -> list[str]:
        """Return every key that the list governs."""
        paths = [path for option in self.options for path in option.paths()]
        return list(dict.fromkeys(filter(None, [self.path, *paths])))

    def chosen(self, table: Mapping[str, Any]) -> KeyOption:
        """Return the option that a table has."""
        if self.path:
            word = text_at(table, self.path) or self.options[0].word
            unknown = KeyOption(f"Unknown: {word}", word=word)
            return next((each for each in self.options if each.word == word), unknown)
        present = {path for path in self.paths() if value_at(table, path) is not None}

        def fit(option: KeyOption) -> tuple[int, int]:
            fields = (row for row in option.rows if isinstance(row, KeyField))
            required = {*option.hidden, *(field.path for field in fields if not field.blank)}
            return len(present.intersection(option.paths())), -len(required - present)

        return max(self.options, key=fit)


Rows = Sequence[KeyField | KeyList]


def rows_that_apply(rows: Rows, table: Mapping[str, Any]) -> list[KeyField | KeyList]:
    """Return the rows of the chosen options, and then any stray keys, so that they can go."""
    found = list(_chosen_rows(rows, table))
    shown = {row.path for row in found}
    for field in every_field(rows):
        if field.path not in shown and value_at(table, field.path) is not None:
            found.append(field.optional())
            shown.add(field.path)
    return found


def every_field(rows: Rows) -> Iterator[KeyField]:
    """Yield the fields of every option."""
    for row in rows:
        if isinstance(row, KeyField):
            yield row
        else:
            for option in row.options:
                yield from every_field(option.rows)


def _chosen_rows(rows: Rows, table: Mapping[str, Any]) -> Iterator[KeyField | KeyList]:
    for row in rows:
        yield row
        if isinstance(row, KeyList):
            yield from _chosen_rows(row.chosen(table).rows, table)
