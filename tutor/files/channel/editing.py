"""The changes that the editor makes to a channel file. Each can be undone."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from tutor.files.channel import fields
from tutor.files.channel.outline import ChannelOutline
from tutor.files.draft import Draft, text_at, typed_value, value_at
from tutor.files.fields import KeyField, KeyList, KeyOption
from tutor.files.source import Source
from tutor.units.kinds import System

Values = dict[str, Any]

_MAX_UNDOS = 200


class ChannelDraft:
    """A channel being edited, and the `position` of the part that is chosen.

    Plain numbers are in `system`, unless the file names its own.
    """

    def __init__(self, source: Source, system: System) -> None:
        self._draft = Draft("reach", source)
        self._history: list[tuple[str, int]] = []
        self._typing_in: tuple[int, str] | None = None
        if system != "si" and "units" not in self._draft.table(None):
            self._draft.put(None, "units", system)
        self.position = 1 if self.outline.reaches[0] else 0

    def __len__(self) -> int:
        return len(self._draft)

    @property
    def outline(self) -> ChannelOutline:
        """The channel as it stands."""
        return ChannelOutline(self._draft.table(None), self._draft.tables())

    @property
    def can_undo(self) -> bool:
        """Whether there is a change to undo."""
        return bool(self._history)

    def text(self) -> str:
        """Return the text of the file."""
        return self._draft.text()

    def undo(self) -> None:
        """Undo the last change, and choose the part where it was made."""
        text, self.position = self._history.pop()
        self._draft.load(text)
        self._typing_in = None

    def type(self, field: KeyField, text: str) -> None:
        """Set a field of the chosen part. An unbroken run of typing in it is undone as one."""
        text = text.strip()
        if text == text_at(self._table, field.path):
            return
        if self._typing_in != (self.position, field.path):
            self._remember()
            self._typing_in = self.position, field.path
        # Empty text holds the choice of an option, but the reader would refuse it as a discharge.
        is_removed = not text and (field.blank or field.path == fields.DISCHARGE.path)
        self._put(field.path, None if is_removed else typed_value(text))

    def choose(self, choices: KeyList, label: str) -> None:
        """Choose an option for the chosen part. A section starts from the one that it had."""
        self._remember()
        self._choose(choices, next(each for each in choices.options if each.label == label))

    def add_reach(self) -> None:
        """Add a reach like the chosen one, downstream of it, but with nothing in it."""
        self._remember()
        self._add_reach()

    def add_feature(self, choices: KeyList, label: str) -> None:
        """Give a structure, a step or lateral flow to the chosen reach, or to the next free one.

        A reach is added if none is. Nothing can stand upstream of reach 1, unless it is a lake.
        """
        self._remember()
        outline, count = self.outline, len(self._draft)
        has_lake = text_at(outline.top, "upstream.type") == "lake"
        suits_first = choices == fields.LATERAL or (choices == fields.STRUCTURE and has_lake)
        start = max(min(self.position, count), 1 if suits_first else 2)
        free = (
            position
            for position in range(start, count + 1)
            if choices.chosen(outline.table(position)) == fields.NOTHING
        )
        if position := next(free, 0):
            self.position = position
        else:
            self.position = count
            self._add_reach()
        self._choose(choices, next(each for each in choices.options if each.label == label))

    def duplicate(self) -> None:
        """Repeat the chosen reach, with all that it has."""
        self._remember()
        self._draft.insert(self.position, self._plain_reaches()[self.position - 1])
        self.position += 1

    def delete(self) -> None:
        """Delete the chosen reach."""
        with self._keeping_sections() as sections:
            self._draft.remove(self.position - 1)
            del sections[self.position - 1]
        self.position = min(self.position, len(self._draft))

    def move(self, steps: int) -> None:
        """Move the chosen reach downstream, or upstream if `steps` is negative."""
        index = self.position - 1
        with self._keeping_sections() as sections:
            self._draft.move(index, index + steps)
            sections.insert(index + steps, sections.pop(index))
        self.position += steps

    @property
    def _index(self) -> int | None:
        return self.position - 1 if 1 <= self.position <= len(self._draft) else None

    @property
    def _table(self) -> Mapping[str, Any]:
        return self._draft.table(self._index)

    def _put(self, path: str, value: object) -> None:
        self._draft.put(self._index, path, value)

    def _remember(self) -> None:
        self._history = [*self._history[1 - _MAX_UNDOS :], (self.text(), self.position)]
        self._typing_in = None

    def _plain_reaches(self) -> list[Values]:
        reaches: list[Values] = tomllib.loads(self.text())["reach"]
        return reaches

    def _add_reach(self) -> None:
        number = min(max(self.position, 1), len(self._draft))
        before = self._plain_reaches()[number - 1]
        self._draft.insert(
            number, {key: before[key] for key in ("length", "slope") if key in before}
        )
        self.position = number + 1

    def _choose(self, choices: KeyList, option: KeyOption) -> None:
        earlier: Values = {}
        if self._index is not None:
            section, friction = _sections(self._plain_reaches())[self._index]
            earlier = section | friction
        governed = fields.SHAPE.paths() if choices.label == fields.SHAPE.label else choices.paths()
        for path in governed:
            if path not in (*option.paths(), choices.path):
                self._put(path, None)
        if choices.path:
            self._put(choices.path, option.word)
        if option == fields.WIDE:
            self._put("wide", True)
        for row in option.rows:
            if not isinstance(row, KeyField) or text_at(self._table, row.path):
                continue
            if earlier.get(row.path, "") != "":
                self._put(row.path, earlier[row.path])
            else:
                self._put(row.path, None if row.blank or choices.path else "")

    @contextmanager
    def _keeping_sections(self) -> Iterator[list[tuple[Values, Values]]]:
        """Yield each reach's section and roughness, to be rearranged along with the reaches.

        A reach that would then inherit others is given its own.
        """
        self._remember()
        wanted = _sections(self._plain_reaches())
        yield wanted
        upstream: tuple[Values, Values] = ({}, {})
        for index, reach in enumerate(self._plain_reaches()):
            for which in (0, 1):
                if _section_of(reach, upstream)[which] != wanted[index][which]:
                    reach.update(wanted[index][which])
                    for path, value in wanted[index][which].items():
                        self._draft.put(index, path, value)
            upstream = wanted[index]


def _sections(reaches: Sequence[Values]) -> list[tuple[Values, Values]]:
    """Return the keys of the section and of the roughness that each reach has or inherits."""
    found: list[tuple[Values, Values]] = []
    for reach in reaches:
        found.append(_section_of(reach, found[-1] if found else ({}, {})))
    return found


def _section_of(reach: Values, upstream: tuple[Values, Values]) -> tuple[Values, Values]:
    own_section, own_friction = (
        {path: reach[path] for path in choices.paths() if value_at(reach, path) is not None}
        for choices in (fields.SHAPE, fields.ROUGHNESS)
    )
    section = own_section or upstream[0]
    if not fields.has_roughness_in_points(section):
        return section, own_friction or upstream[1]
    if own_friction and not own_section:
        points = [each[:2] if isinstance(each, list) else each for each in section["points"]]
        return section | {"points": points}, own_friction
    return section, own_friction
