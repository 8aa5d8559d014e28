"""Turn text into search terms, so that the forms of a word match one another."""

import re
from functools import lru_cache
from string import ascii_lowercase

from tutor.units.text import to_ascii

_WORD = re.compile(r"[a-z0-9]+")
_APOSTROPHE = re.compile(r"['’]s\b|['’]")
_STOP_WORDS = frozenset(
    re.findall(
        r"\w+",
        """a about an and are as at be by can do does for from get has have how i if in into is it
        its me my need of on or please should show that the their this to use using want what when
        where which why will with you your""",
    )
)
_GREEK = str.maketrans({"α": " alpha ", "β": " beta "})
_SUFFIXES = (
    ("ically", "ic"),
    ("ations", "at"),
    ("ation", "at"),
    ("tions", "t"),
    ("tion", "t"),
    ("sions", "s"),
    ("sion", "s"),
    ("oidal", "oid"),
    ("ences", ""),
    ("ence", ""),
    ("ness", ""),
    ("ings", ""),
    ("ing", ""),
    ("ies", "y"),
    ("ied", "y"),
    ("ally", "al"),
    ("eed", "eed"),
    ("ed", ""),
    ("ss", "ss"),
    ("us", "us"),
    ("s", ""),
)
_SHORTEST_STEM = 3
_UNSTEMMED = {"lining": "lining", "linings": "lining", "lined": "lining", "station": "station"}
"""Words that would otherwise share a stem with an unrelated one, such as line or state."""


def words_of(text: str) -> list[str]:
    """Split a text into lower-case ASCII words. A hyphen counts as a space.

    >>> words_of("Chézy's broad-crested weir")
    ['chezy', 'broad', 'crested', 'weir']
    """
    return _WORD.findall(to_ascii(_APOSTROPHE.sub("", text.lower()).translate(_GREEK)).lower())


def is_stop_word(word: str) -> bool:
    """Return whether a word is too common to say anything about a text."""
    return word in _STOP_WORDS


def terms_of(text: str) -> list[str]:
    """Return the stems of a text's words, without the stop words.

    >>> terms_of("Routing the floods")
    ['rout', 'flood']
    """
    return [stem(word) for word in words_of(text) if word not in _STOP_WORDS]


@lru_cache(maxsize=50_000)
def stem(word: str) -> str:
    """Strip a word's inflection, and spell what is left the British way.

    >>> {stem(word) for word in ("submerge", "submerged", "submergence")}
    {'submerg'}
    """
    if word in _UNSTEMMED:
        return _UNSTEMMED[word]
    for suffix, replacement in _SUFFIXES:
        if word.endswith(suffix) and len(word) - len(suffix) >= _SHORTEST_STEM:
            word = word.removesuffix(suffix) + replacement
            break
    if len(word) > _SHORTEST_STEM:
        word = word.removesuffix("e")
    if len(word) > _SHORTEST_STEM and word[-1] == word[-2] and word[-1] in "dglmnprt":
        word = word[:-1]
    return re.sub(r"(?<=...[iy])z", "s", word)


def slips_of(word: str) -> set[str]:
    """Return every spelling that is one letter dropped, added, changed or swapped from a word."""
    slips = set()
    for cut in range(len(word) + 1):
        start, rest = word[:cut], word[cut:]
        slips.add(start + rest[1:])
        slips.add(start + rest[1:2] + rest[:1] + rest[2:])
        for letter in ascii_lowercase:
            slips.add(start + letter + rest)
            slips.add(start + letter + rest[1:])
    return slips - {word}
