"""Keep text safe for a terminal, and within what its encoding can show."""

import re
import unicodedata
from collections.abc import Iterable

_SUPERSCRIPT_RUN = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")

_ASCII = str.maketrans(
    {
        "−": "-", "–": "-", "—": "--", "×": "*", "·": "*", "÷": "/", "√": "sqrt", "±": "+/-",
        "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "½": "1/2", "°": " deg", "…": "...",
        "→": "->", "←": "<-", "↑": "up", "↓": "down", "‘": "'", "’": "'", "“": '"', "”": '"',
        "Δ": "d", "α": "alpha", "β": "beta", "γ": "gamma", "θ": "theta", "ν": "nu", "π": "pi",
        "ρ": "rho", "τ": "tau", "ω": "omega", "Σ": "sum ", "•": "*", "›": ">", "✓": "+",
        "✗": "x", "─": "-", "│": "|", "ȳ": "ybar", "∂": "del ", "δ": "delta", "¼": "1/4",
        "¾": "3/4", "⅓": "1/3", "⅔": "2/3", "ε": "eps", "λ": "lambda", "φ": "phi", "∞": "inf",
        "∫": "integral of ", "∝": "varies as", "∓": "-/+", "ψ": "psi", "κ": "kappa",
    }
)  # fmt: skip

_SHORT_WORDS = (
    "an", "as", "at", "be", "by", "do", "go", "if", "in", "is", "it", "my", "no", "of", "on", "or",
    "so", "to", "up", "we",
)  # fmt: skip
_GREEK_NAMES = ("alpha", "beta", "gamma", "delta", "eps", "theta", "lambda", "rho", "tau", "phi")
_PROPER_NAMES = (
    "Boussinesq", "Chezy", "Chézy", "Colebrook", "Coriolis", "Courant", "Darcy", "Marchi",
    "Froude", "Horton", "Manning", "Muskingum", "Parshall", "Reynolds", "Shields", "Strickler",
    "Nash", "Vedernikov", "Yarnell",
)  # fmt: skip


def printable(text: str) -> str:
    """Replace every control character except a newline with a space or a question mark.

    >>> printable("a\\x1b[2Jb")
    'a?[2Jb'
    """
    if text.replace("\n", "").isprintable():
        return text
    return "".join(map(_printable_character, text))


def _printable_character(character: str) -> str:
    if character.isprintable() or character == "\n":
        return character
    return " " if character.isspace() else "?"


def quoted(text: str, limit: int = 40) -> str:
    """Quote a user's text for a message, on one line, and truncated if it is long."""
    short = text if len(text) <= limit else text[: limit - 3] + "..."
    return "'" + printable(short).replace("\n", " ") + "'"


def lower_superscripts(text: str) -> str:
    """Rewrite superscripts with a caret. Unicode normalisation would turn 10³ into 103.

    >>> lower_superscripts("10⁻³ m³/s")
    '10^-3 m^3/s'
    """
    return _SUPERSCRIPT_RUN.sub(lambda run: "^" + run[0].translate(_FROM_SUPERSCRIPT), text)


def to_ascii(text: str) -> str:
    """Transliterate words and mathematics into ASCII.

    >>> to_ascii("Δt ≤ √(g·y²), Mühlbach")
    'dt <= sqrt(g*y^2), Muhlbach'
    >>> to_ascii("n·q/√S0")
    'n*q/sqrt(S0)'
    """
    if text.isascii():
        return text
    text = re.sub(r"√(\w+(?:\.\d+)?)", r"√(\1)", lower_superscripts(text))
    letters = unicodedata.normalize("NFKD", text.translate(_ASCII))
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    return bare.encode("ascii", "replace").decode()


def sentence(text: str) -> str:
    """Give a clause a capital and a full stop. A symbol or file name at its start keeps its case.

    >>> sentence("the bed is dry"), sentence("data/flow.csv has a gap")
    ('The bed is dry.', 'data/flow.csv has a gap.')
    """
    return capitalised(text) + ("" if text.endswith((".", "?", ":")) else ".")


def capitalised(text: str) -> str:
    """Give a text a capital, unless it starts with a symbol or a file name. Q is not q.

    >>> capitalised("a jump at Fr1"), capitalised("q is too high"), capitalised("a = 0.4")
    ('A jump at Fr1', 'q is too high', 'a = 0.4')
    """
    if _starts_with_symbol(text) or re.match(r"\S*\.[A-Za-z]\w+\b", text):
        return text
    return text[:1].upper() + text[1:]


def uncapitalised(label: str) -> str:
    """Return a label as it is written within a sentence. Symbols and proper names keep their case.

    >>> [uncapitalised(label) for label in ("Depth at A", "Manning's n", "K of the reach")]
    ['depth at A', "Manning's n", 'K of the reach']
    """

    def lowered(word: str) -> str:
        is_kept = word == "A" or _starts_with_symbol(word) or word.startswith(_PROPER_NAMES)
        return word if is_kept else word[:1].lower() + word[1:]

    return " ".join(map(lowered, label.split(" ")))


def _starts_with_symbol(text: str) -> bool:
    word = text.partition(" ")[0].partition("-")[0].rstrip(",.:;?").removesuffix("'s")
    after = text[len(word) :].split()
    if after and after[0] in ("=", "≈", "<", ">", "+", "*", "/", "×"):
        return True
    if word.lower() == "a":
        return bool(after) and after[0] in ("is", "and", "must", "has", "was")
    if len(word) <= 2:
        return word.lower() not in _SHORT_WORDS
    if word in _GREEK_NAMES or (len(word) <= 5 and word[1:].endswith(("min", "max"))):
        return True
    is_word = word.replace("'", "").isalpha() and word[0] < "Ͱ"  # where Greek begins
    return not (is_word and word[1:].islower())


def listed(words: Iterable[str], conjunction: str = "or") -> str:
    """Join words into a list as prose writes it.

    >>> listed(["a", "b", "c"])
    'a, b or c'
    """
    *first, last = words
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def suggestion(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """Return a "Did you mean" to append to an error, or an empty string if no word is close."""
    from difflib import get_close_matches

    close = get_close_matches(word[:60], list(known), 1, cutoff)
    return f" Did you mean {close[0]}?" if close else ""
