"""What Textual does not do for a plain terminal: read bytes leniently, and write only ASCII."""

import codecs
import sys
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter

from tutor.units.text import to_ascii

_AS_LATIN_1 = "thalweg-latin-1"
_REVERSE = Style(reverse=True, strike=False, dim=False)
_FLOOD = 1000
"""More characters at once than any field holds."""


_DRAWING = {
    "-": "─╴╶╌┄┈–—",
    "=": "━═╸╺",
    "|": "│┃║▏▕▎▊▌▐",
    "+": "┌┐└┘╭╮╰╯┏┓┗┛╔╗╚╝├┤┬┴┼┣┫┳┻╋",
    ">": "▶▸►→›❯",
    "<": "◀◂◄←‹",
    "v": "▼▾↓",
    "^": "▲▴↑",
    "#": "█■",
    ".": "░…·",
    ":": "▒",
    " ": "▁▂▃▄▅▆▇▔▀▉▋▍",
    "*": "✓✔●•",
    "o": "○◐",
    "x": "✗✘",
}
_IN_ASCII = {each: plain for plain, characters in _DRAWING.items() for each in characters}
"""What stands for each character of a border, an arrow, a bar or a mark."""


class LenientDecoder:
    """Reads a byte that is not UTF-8 as Latin-1, and leaves out the middle of a long paste.

    Textual's decoder would end the program at such a byte, and would spend ten seconds on a paste
    of 100 kB.
    """

    def __init__(self) -> None:
        codecs.register_error(_AS_LATIN_1, _as_latin_1)
        self._decoder = codecs.getincrementaldecoder("utf-8")(_AS_LATIN_1)
        self._flooded = False

    def decode(self, data: bytes, final: bool = False) -> str:
        """The text of one read from the terminal."""
        text = self._decoder.decode(data, final)
        if not (data or final):  # Textual would read a terminal that has hung up for ever
            raise EOFError
        continued = self._flooded
        self._flooded = len(text) > _FLOOD and not {"\x1b", "\x03"} & set(text)
        return "..." if continued and self._flooded else text


def _as_latin_1(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("latin-1"), error.end


def read_input_leniently() -> None:
    """Put our decoder in place of Textual's, for which it has no setting."""
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        vars(linux_driver)["getincrementaldecoder"] = lambda encoding: LenientDecoder


class NoColour(LineFilter):
    """Keeps bold and reverse, which are all that the screens depend on."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return list(Segment.remove_color(segments))


class StrikeAsReverse(LineFilter):
    """Textual's option list ignores reverse, so the styles ask for strike in its place."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            each._replace(style=each.style + _REVERSE) if each.style and each.style.strike else each
            for each in segments
        ]


class AsciiOnly(LineFilter):
    """Pages are already ASCII. This converts what widgets draw, and what is typed into a field."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            each if each.text.isascii() else each._replace(text="".join(map(_ascii, each.text)))
            for each in segments
        ]


@lru_cache(maxsize=1024)
def _ascii(character: str) -> str:
    """The width must stay the same, since the screen is already laid out."""
    plain = _IN_ASCII.get(character) or to_ascii(character).removeprefix("^") or character
    if character.isascii():
        return character
    return (
        plain
        if plain.isascii() and len(plain) == cell_len(character)
        else "?" * cell_len(character)
    )
