"""A channel file that may be incomplete: its parts, their fields, and what is wrong with them.

A `position` counts along the channel: 0 is the upstream end, each reach has its number, and the
downstream end follows the last reach.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from tutor.errors import InputError
from tutor.files.channel import fields
from tutor.files.channel.entries import number_of
from tutor.files.draft import text_at, value_at
from tutor.files.fields import KeyField, KeyList, rows_that_apply
from tutor.units.formatting import Display
from tutor.units.text import listed

NAME = "the channel"
"""What messages call the file."""

_LOCATION = re.compile(rf"{NAME}(?:, (?:reach (\d+)|(upstream)|(downstream)))?[:,] ")
_TABLE_NAME = re.compile(r"^(gate|weir|side weir|rack): ")
_SOLVER_NAMES = {"n": "manning", "Chezy": "chezy", "height": "weir_height", "tailwater": "depth"}


class FieldError(NamedTuple):
    """An error in one field."""

    position: int
    field: KeyField
    words: str


@dataclass(frozen=True)
class ChannelOutline:
    """The top level of a channel file, and its reaches."""

    top: Mapping[str, Any]
    reaches: Sequence[Mapping[str, Any]]

    @property
    def positions(self) -> range:
        """Every position, from upstream to downstream."""
        return range(len(self.reaches) + 2)

    @cached_property
    def display(self) -> Display:
        """The units of the file's plain numbers."""
        is_wide = value_at(self.reaches[0], "wide") is True
        return Display("us" if self.top.get("units") == "us" else "si", per_width=is_wide)

    def is_reach(self, position: int) -> bool:
        """Return whether a position is that of a reach, and not of an end."""
        return 1 <= position <= len(self.reaches)

    def name(self, position: int) -> str:
        """Return the name of the part at a position."""
        if self.is_reach(position):
            return f"Reach {position}"
        return "Downstream end" if position else "Upstream end"

    def table(self, position: int) -> Mapping[str, Any]:
        """Return the table from which a part's dotted keys start."""
        return self.reaches[position - 1] if self.is_reach(position) else self.top

    def rows(self, position: int) -> list[KeyField | KeyList]:
        """Return the fields and lists that apply to a part."""
        table = self.table(position)
        if self.is_reach(position):
            return rows_that_apply(fields.reach_rows(table, position == 1), table)
        if position:
            return rows_that_apply([fields.DOWNSTREAM], table)
        return rows_that_apply([fields.UNITS, fields.upstream_list(table)], table)

    def fields(self, position: int) -> list[KeyField]:
        """Return the fields that apply to a part."""
        return [row for row in self.rows(position) if isinstance(row, KeyField)]

    def kind_of(self, field: KeyField) -> str:
        """Return a field's kind of quantity. In a wide channel, lateral inflow is a rate."""
        return "rate" if field.path == "lateral_inflow" and self.display.per_width else field.kind

    def unit_of(self, field: KeyField, text: str = "") -> str:
        """Return the unit in which a field's text is read, unless the text has its own."""
        if not re.fullmatch(r"[-+\d.,eE/ ]*", text):
            return ""
        if field.kind == "side_slope":
            return "H:1V"
        return self.display.base_unit(self.kind_of(field)).symbol

    def missing(self, position: int) -> list[KeyField]:
        """Return a part's required fields that are blank."""
        table = self.table(position)
        return [f for f in self.fields(position) if not f.blank and not text_at(table, f.path)]

    def unreadable(self, position: int) -> list[FieldError]:
        """Return the errors in a part's fields that do not hold a quantity of the right kind."""
        errors, table = [], self.table(position)
        for field in self.fields(position):
            if text_at(table, field.path):
                try:
                    number_of(value_at(table, field.path), self.kind_of(field), self.display)
                except InputError as error:
                    errors.append(FieldError(position, field, str(error)))
        return errors

    def still_needed(self) -> list[str]:
        """Return a sentence for each part that has required fields left blank."""
        sentences = []
        for position in self.positions:
            if labels := [field.label for field in self.missing(position)]:
                sentences.append(f"{self.name(position)}: fill in {listed(labels, 'and')}.")
        return sentences

    def explain(self, error: InputError) -> tuple[str, FieldError | None]:
        """Return an error from reading the file in the editor's words, and its field if known."""
        message = str(error)
        if not (location := _LOCATION.match(message)):
            return message, None
        words = message[location.end() :]
        number, upstream, downstream = location.groups()
        position = int(number) if number else self.positions[-1] if downstream else 0
        field = self._field_named_in(words, position)
        words = re.sub(r"(?<=[a-z])_(?=[a-z])", " ", words)
        found = FieldError(position, field, _TABLE_NAME.sub("", words)) if field else None
        return (
            f"{self.name(position)}: {words}" if number or upstream or downstream else words,
            found,
        )

    def _field_named_in(self, words: str, position: int) -> KeyField | None:
        """Return the first of a part's fields that a message names, within the table it names."""
        table = words.partition(": ")[0]
        candidates = self.fields(position)
        inner = [each for each in candidates if each.path.startswith(f"{table}.")]
        names = {each.path.rpartition(".")[2]: each for each in reversed(inner or candidates)}
        for name in names:
            words = words.replace(name.replace("_", " "), name)
        named = (names.get(_SOLVER_NAMES.get(word, word)) for word in re.findall(r"\w+", words))
        return next(filter(None, named), None)
