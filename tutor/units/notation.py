"""Typeset a formula as a student would write it, in symbols or with numbers substituted.

Formulas are stored as they would be typed as an answer. Both typeset forms can be typed back too.
"""

import re
from collections.abc import Mapping

from tutor.units.arithmetic import FUNCTIONS, NAME

_WORD = re.compile(rf"(?<![\w.]){NAME}")
_SUPERSCRIPTS = {"2": "²", "3": "³"}


def names_in(formula: str) -> list[str]:
    """Return the symbols that a formula uses, in order and without duplicates."""
    names = (
        word[0]
        for word in _WORD.finditer(formula)
        if not (word[0] in FUNCTIONS and formula[word.end() :].lstrip().startswith("("))
    )
    return [name for name in dict.fromkeys(names) if name != "pi"]


def renamed(formula: str, names: Mapping[str, str]) -> str:
    """Return a formula with each of its symbols replaced. `names` must have them all.

    >>> renamed("sqrt(g*y)", {"g": "g", "y": "y1"})
    'sqrt(g*y1)'
    """
    symbols = names_in(formula)
    return _WORD.sub(lambda word: names[word[0]] if word[0] in symbols else word[0], formula)


def typeset(formula: str, numbers: Mapping[str, str] | None = None) -> str:
    """Typeset a formula in symbols, or with the values in `numbers` substituted for them.

    >>> typeset("y + V^2/(2*g)"), typeset("sqrt(g*y) - V", {"g": "9.81", "y": "2", "V": "-1"})
    ('y + V²/(2·g)', '√(9.81×2) - (-1)')
    """

    def substitute(word: re.Match[str]) -> str:
        number = (numbers or {}).get(word[0])
        if number is None:
            return {"sqrt": "√", "pi": "π"}.get(word[0], word[0])
        return f"({number})" if number.startswith("-") else number

    text = re.sub(
        r"\^([23])(?![\d.])", lambda power: _SUPERSCRIPTS[power[1]], _WORD.sub(substitute, formula)
    )
    return text.replace("*", "·" if numbers is None else "×")


def is_symbol(formula: str) -> bool:
    """Whether a formula is a single name."""
    return bool(_WORD.fullmatch(formula))
