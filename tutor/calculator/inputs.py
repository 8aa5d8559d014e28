"""The kinds of input that a calculation can declare. Each reads text, and shows what it read.

Every command imports this module, and each method that `dataclass` generates takes time to compile.
These classes therefore compare by identity, and share one `__repr__`.
"""

import math
import re
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from tutor.errors import InputError
from tutor.units.arithmetic import is_plain_number
from tutor.units.formatting import Display, format_given, format_number, with_unit
from tutor.units.kinds import KINDS
from tutor.units.reading import Sign, read_quantity, require_sign
from tutor.units.table import find_unit
from tutor.units.text import listed, printable, quoted

if TYPE_CHECKING:
    from tutor.files.source import Source


MAX_SERIES = 1000


@dataclass(frozen=True, eq=False, repr=False)
class Input(ABC):
    """One input of a calculation.

    `name` is its key in JSON and, with hyphens for underscores, its flag. `label` is the caption of
    its field in a form. `preferred_flag` gives a released input a better flag, and the flag that is
    made from `name` still works.
    """

    name: str
    label: str
    help: str
    short: str = ""
    symbol: str = ""
    required: bool = False
    preferred_flag: str = field(default="", kw_only=True)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"

    @property
    def flag(self) -> str:
        """The input's long flag on the command line."""
        return self.preferred_flag or flag_of(self.name)

    @property
    @abstractmethod
    def metavar(self) -> str:
        """The placeholder for the value in help, which is empty if the flag takes no value."""

    @abstractmethod
    def read(self, text: str, display: Display, streams: bool) -> object:
        """Return the value that a text gives. This may wait for a pipe only if `streams` is set."""

    def default_value(self) -> object:
        """Return the value to use when none is given."""
        return None

    def blank(self, display: Display) -> str:
        """Return the placeholder that an empty field shows."""
        default = self.default_value()
        return "-" if default is None else self.show(default, display)

    def preview(self, text: str, display: Display) -> str:
        """Return how a text is being understood, or an empty string if it cannot be read."""
        try:
            return self.show(self.read(text, display, False), display) if text else ""
        except InputError:
            return ""

    def show(self, value: object, display: Display) -> str:
        """Format a value, to show the user how it was understood."""
        return printable(str(value))

    def warning(self, value: object, display: Display) -> str | None:
        """Return a warning if the value is valid but looks like a mistake."""
        return None

    def export(self, value: object, display: Display) -> object:
        """Convert a value for JSON."""
        return value


def flag_of(name: str) -> str:
    """Return the flag for an input's name."""
    return "--" + name.replace("_", "-")


@dataclass(frozen=True, eq=False, repr=False)
class Quantity(Input):
    """A number with a unit, stored in SI, or else one of the keywords in `words`.

    A value outside the `usual` range is more likely to be a mistake than intended, so it gets a
    warning.
    """

    kind: str = "length"
    sign: Sign = "positive"
    default: float | None = None
    words: tuple[str, ...] = ()
    usual: tuple[float, float] | None = None

    @property
    def metavar(self) -> str:
        return self.symbol or self.kind.upper()

    def warning(self, value: object, display: Display) -> str | None:
        if not (self.usual and isinstance(value, float) and value):
            return None
        if self.usual[0] <= value <= self.usual[1]:
            return None
        given, low, high = (self.show(each, display) for each in (value, *self.usual))
        return f"check {self.flag}: {given} is outside the usual {low} to {high}"

    def read(self, text: str, display: Display, streams: bool) -> float | str:
        if text.lower() in self.words:
            return text.lower()
        try:
            kind = display.resolve(self.kind)
            value = read_quantity(text, kind, KINDS[kind].unit(display.system)).value
        except InputError as error:
            others = f" (it may also be {listed(self.words)})" if self.words else ""
            raise InputError(f"{error}{others}") from None
        require_sign(value, self.sign, text)
        return value

    def read_several(self, texts: list[str], display: Display) -> tuple[float, ...]:
        """Read several numbers. If only the last has a unit, that unit applies to all of them."""
        numeric = replace(self, words=())
        return tuple(float(numeric.read(text, display, False)) for text in _with_common_unit(texts))

    def incremented(self, text: str, steps: int, display: Display) -> str:
        """Return a value's text, raised by `steps` units in its second significant figure.

        The text is returned unchanged if it is not a number, or if the new value would be negative
        and may not be.
        """
        kind = display.resolve(self.kind)
        try:
            reading = read_quantity(
                text or self.blank(display), kind, KINDS[kind].unit(display.system)
            )
        except InputError:
            return text
        number = reading.value / reading.unit.factor
        towards_zero = (steps < 0) == (number > 0)  # from 10 the steps are to 11 and to 9.9
        size = abs(number) * (1 - 1e-9 if towards_zero else 1 + 1e-9)
        step = 10.0 ** (math.floor(math.log10(size)) - 1) if 1e-12 < size < 1e12 else 0.01
        moved = (round(number / step) + steps) * step
        if moved < 0 and self.sign != "any":
            return text
        digits = format_number(moved, 6, trim=True)
        return digits if reading.bare else with_unit(digits, reading.unit)

    def default_value(self) -> float | None:
        return self.default

    def show(self, value: object, display: Display) -> str:
        if not isinstance(value, float):
            return str(value)
        return format_given(value, display.preferred_unit(value, self.kind))

    def export(self, value: object, display: Display) -> object:
        return display.export(value, self.kind) if isinstance(value, float) else value


@dataclass(frozen=True, eq=False, repr=False)
class QuantityList(Input):
    """A list of quantities of one kind, separated by spaces or semicolons.

    `count` is the length of the list, if that is fixed, and the flag then takes that many
    arguments. Otherwise the flag takes the list as one argument, in quotes. If only the last value
    has a unit, that unit applies to all of them.
    """

    kind: str = "length"
    sign: Sign = "positive"
    count: int | None = None

    @property
    def metavar(self) -> str:
        word = self.symbol or self.kind.upper()
        return " ".join([word] * self.count) if self.count else f"'{word} {word} ...'"

    @staticmethod
    def split(text: str) -> list[str]:
        """Split a list into its values. A space splits only before a number, and not a unit."""
        if ";" in text:
            parts = text.rstrip("; ").split(";")
        else:
            parts = re.split(r",?\s+(?=[-+−]?\.?\d)", text)
        return [part.strip() for part in parts]

    def read(self, text: str, display: Display, streams: bool) -> tuple[float, ...]:
        words = self.split(text)
        if (self.count and len(words) != self.count) or len(words) > MAX_SERIES:
            wanted = self.count or f"at most {MAX_SERIES}"
            raise InputError(f"give {wanted} values separated by spaces, not {quoted(text)}")
        one = Quantity(self.name, self.label, self.help, kind=self.kind, sign=self.sign)
        return one.read_several(words, display)

    def show(self, value: object, display: Display) -> str:
        assert isinstance(value, tuple)
        return "; ".join(format_given(each, display.unit(self.kind)) for each in value)

    def export(self, value: object, display: Display) -> object:
        assert isinstance(value, tuple)
        return [display.export(each, self.kind) for each in value]


def _with_common_unit(words: list[str]) -> list[str]:
    """Copy the last value's unit to the others, if none of them has a unit of its own."""
    *rest, last = (word.strip() for word in words)
    unit = re.sub(r"^[-+−]?[\d.,]+(?:[eE][-+−]?\d+)?", "", last)
    if unit and find_unit(unit) and all(map(is_plain_number, rest)):
        rest = [f"{word} {unit}" for word in rest]
    return [*rest, last]


@dataclass(frozen=True, eq=False, repr=False)
class Switch(Input):
    """Yes or no. If `per_width` is set, yes makes discharges and areas per unit width."""

    per_width: bool = False

    @property
    def metavar(self) -> str:
        return ""

    def read(self, text: str, display: Display, streams: bool) -> bool | None:
        if text.lower() in ("y", "ye", "yes", "true", "1", "x", "on"):
            return True
        if text.lower() in ("n", "no", "false", "0", "off"):
            return None
        raise InputError(f"must be yes or no, not {quoted(text)}")

    def show(self, value: object, display: Display) -> str:
        return "yes" if value else "no"

    def blank(self, display: Display) -> str:
        return "no"


@dataclass(frozen=True, eq=False, repr=False)
class Choice(Input):
    """One of the words in `options`, which the user may abbreviate."""

    options: tuple[str, ...] = ()
    default: str | None = None

    @property
    def metavar(self) -> str:
        return "|".join(self.options)

    def read(self, text: str, display: Display, streams: bool) -> str:
        matches = [option for option in self.options if option.startswith(text.lower())]
        if len(matches) != 1 and text.lower() not in matches:
            raise InputError(f"must be {listed(self.options)}, not {quoted(text)}")
        return min(matches, key=len)

    def default_value(self) -> str | None:
        return self.default


@dataclass(frozen=True, eq=False, repr=False)
class Text(Input):
    """Free text."""

    @property
    def metavar(self) -> str:
        return self.symbol or "NAME"

    def read(self, text: str, display: Display, streams: bool) -> str:
        return text


@dataclass(frozen=True, eq=False, repr=False)
class File(Input):
    """A path, or `-` for standard input, or the word `example` for the sample file `example`.

    A required file is given on the command line without a flag. An `editable` file is a channel,
    which the TUI's editor can open.
    """

    example: str = ""
    editable: bool = False

    @property
    def flag(self) -> str:
        return "FILE" if self.required else super().flag

    @property
    def metavar(self) -> str:
        return "FILE"

    def read(self, text: str, display: Display, streams: bool) -> "Source":
        from tutor.files.source import open_source

        return open_source(text, streams=streams, example=self.example)

    def show(self, value: object, display: Display) -> str:
        return str(getattr(value, "name", ""))

    def preview(self, text: str, display: Display) -> str:
        return ""  # a file is too slow to read at every keystroke

    def export(self, value: object, display: Display) -> object:
        return self.show(value, display)
