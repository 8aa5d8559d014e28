"""Numbers as people write them: decimal commas, grouped thousands and powers of ten."""

import re
import unicodedata
from functools import lru_cache

from tutor.errors import InputError
from tutor.units.text import lower_superscripts, quoted

NUMERAL = (
    r"(?:\d{1,3}(?: \d{3})+(?!\d)|\d+|(?=[.,]\d))(?:[.,]\d+)*(?:\.(?![\d.]))?(?:[eE][-+]?\d+)?"
)
"""Matches one unsigned number in normalised text. `read_numeral` checks that it is valid."""

_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/"}
    | {"⁄": "/", "∕": "/", "’": "'", "′": "'", "″": '"', "”": '"', "º": "°", "π": "pi"}
)
_FRACTIONS = {"¼": 1 / 4, "½": 1 / 2, "¾": 3 / 4, "⅓": 1 / 3, "⅔": 2 / 3}


@lru_cache(maxsize=1024)
def normalise(text: str) -> str:
    """Reduce the many ways of typing signs, spaces, powers and fractions to one.

    >>> normalise("1.2x10⁻³"), normalise("−1½"), normalise("12\u202f500")
    ('1.2e-3', '-1.5', '12 500')
    """
    text = re.sub(r"(?<=[a-zA-Z])½", "^0.5", lower_superscripts(text))
    text = re.sub(r"(\d*) ?([¼½¾⅓⅔])", lambda m: repr(int(m[1] or 0) + _FRACTIONS[m[2]]), text)
    text = unicodedata.normalize("NFKC", text.translate(_SIGNS)).replace("**", "^")
    text = re.sub(r"(?<=\d)'(?=\d{3}(?!\d))", " ", " ".join(text.split()))
    # A power of ten belongs to its number, so that 1/2×10³ is not read as 500; but after a
    # power sign the digits before it are an exponent.
    return re.sub(
        r"(?<![\w.,^])(?<!\^-)([\d.,]+) ?[xX*] ?10 ?\^ ?(?:([-+]?\d+)|\(([-+]?\d+)\))(?![\d.,^])",
        lambda m: f"{m[1]}e{m[2] or m[3]}",
        text,
    )


def read_numeral(token: str) -> float:
    """Return the value of one unsigned number.

    >>> [read_numeral(t) for t in ("1,5", "12 500", "12,500.5", "1.250,5", "0,013")]
    [1.5, 12500.0, 12500.5, 1250.5, 0.013]
    """
    digits, mark, exponent = token.lower().partition("e")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not mark:
        raise InputError(
            f"{quoted(token)} could be {digits.replace(',', '')} or {digits.replace(',', '.')}: "
            "type the one that you mean"
        )
    digits = digits.replace(" ", "")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        digits = digits.replace(",", ".")
    elif re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?", digits):
        digits = digits.replace(".", "").replace(",", ".")
    else:
        raise InputError(f"{quoted(token)} is not a number")
    return float(digits + mark + exponent)


def last_digit(token: str) -> float:
    """Return the size of one unit in the last digit of an unsigned number, as it was typed.

    >>> [last_digit(t) for t in ("2.50", "0,18", "1200", "12,500.5", "1.2e3")]
    [0.01, 0.01, 1.0, 0.1, 100.0]
    """
    digits, _, exponent = token.lower().partition("e")
    zeros = re.sub(r"\d", "0", digits)
    decimals = re.search(r"[.,](0*)$", zeros)
    is_grouped = decimals and zeros.count(decimals[0][0]) > 1
    places = len(decimals[1]) if decimals and not is_grouped else 0
    return float(f"1e{max(-300, min(300, int(exponent[:5] or 0) - places))}")
