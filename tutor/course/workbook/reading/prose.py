"""Tell the English words on a line of working from its symbols."""

import re
from collections.abc import Callable

from tutor.units.arithmetic import FUNCTIONS

SUPPOSING = frozenset({
    "assume", "assuming", "guess", "if", "say", "suppose", "take", "try", "trying",
})  # fmt: skip
"""Words that make what follows a trial or a hypothesis."""

NEUTRAL = frozenset({
    "also", "and", "ans", "answer", "balance", "but", "by", "check", "conservation", "continuity",
    "energy", "eq", "equation", "error", "finally", "from", "get", "gives", "hence", "ie", "is",
    "let", "manning", "mannings", "momentum", "now", "of", "rearranging", "so", "solution", "solve",
    "solving", "substituting", "the", "then", "therefore", "thus", "trial", "use", "using", "we",
})  # fmt: skip
"""Words that leave the meaning of the symbols after them as it is."""

_SHORT_WORDS = frozenset({
    "an", "and", "ans", "are", "as", "at", "be", "bed", "big", "bit", "but", "end", "far", "for",
    "get", "has", "if", "in", "is", "it", "its", "let", "low", "new", "no", "not", "now", "of",
    "ok", "on", "one", "or", "out", "per", "say", "so", "the", "to", "too", "top", "try", "two",
    "up", "use", "via", "was", "way", "we", "yes",
})  # fmt: skip


def is_prose(word: str, is_name: Callable[[str], bool]) -> bool:
    """Return whether a word is English, and not a symbol or a product of symbols."""
    word = word.strip("(),.")
    if word.lower() in _SHORT_WORDS and (word.islower() or not is_name(word)):
        return True
    is_long_word = re.fullmatch(r"[A-Za-z][a-z]{2}[a-z'-]+", word)
    has_subscript = re.fullmatch(r"[A-Za-z][a-z]?(?:bar|avg|max|min|crit|mean|full|out)", word)
    return bool(is_long_word) and not (has_subscript or word in FUNCTIONS or is_name(word))
