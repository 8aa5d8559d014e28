"""The words of an option, or of a student's answer, reduced to what they mean."""

import re
from functools import lru_cache

from tutor.units.text import to_ascii

NEGATED = "!"
"""Marks each word that comes after a negation in its clause."""

_SYNONYMS = {
    "rarefaction": r"(?:negative|expansion|depression) (?:wave|surge)s?|rarefaction(?: wave)?s?",
    "surge": r"positive (?:wave|surge)s?|(?:tidal )?bores?|shock(?: wave)?s?",
    "momentum": r"specific force|momentum function|force",
    "conjugate": r"sequent",
    "subcritical": r"tranquil|streaming",
    "supercritical": r"rapid|shooting|shoots|torrential",
    "drowned": r"submerged|submerges|drowns",
    "choked": r"chokes",
    "nonuniform": r"varied",
    "jump": r"hydraulic jump",
    "froude": r"froude number|fr",
    "manning": r"manning s|mannings",
    "velocity": r"speed(?! up)",
    "faster": r"speeds? up|speeding up|accelerates?|quicker",
    "slower": r"slows? down|slows|decelerates?",
    "same": r"^no change$|^(?:it )?(?:does )?not change$|unchanged|constant|equal",
    "nothing": r"none",
    "upstream": r"u / s|up stream",
    "downstream": r"d / s|down stream",
    "inner": r"inside (?=wall|bank|of the bend)",
    "outer": r"outside",
    "greater": r"larger|bigger",
    "fall": r"drops|dropping",
    "backwater": r"backs up|backed up",
    "drawdown": r"drawn? down",
    "least": r"minimum",
    "most": r"maximum",
    "centre": r"center",
    "towards": r"toward",
}
_REPLACEMENTS = [(re.compile(rf"\b(?:{phrases})\b"), word) for word, phrases in _SYNONYMS.items()]
_NEGATIONS = frozenset(("not", "no", "never", "without", "cannot", "nor", "undoes"))
_FILLERS = re.compile(
    "a|an|the|it|its|s|is|are|be|was|will|would|does|do|did|has|have|there|they|i|think|that|"
    "this|so|then|and|of|at|in|on|to|gets?|becomes?|goes|stays|remains|curve|profile|"
    "type|kind|option|answer|must|should|just|probably|definitely|specific"
)
_NUMBERS = {"one": "1", "two": "2", "three": "3", "four": "4", "five": "5", "six": "6"}


def stem(word: str) -> str:
    """Return a word without its ending, so that rise, rises and rising are one word."""
    if not word.isalpha() or word.endswith("ss"):
        return _NUMBERS.get(word, word)
    shorter = re.sub(r"(?:ing|ed|es|e|s)$", "", word)
    if len(shorter) < 3 or word in _NUMBERS or word in ("nothing", "even", "evening"):
        return _NUMBERS.get(word, word)
    return re.sub(r"([pt])\1$", r"\1", shorter)


def stems(words: str) -> frozenset[str]:
    """Return the stems of some words that are separated by spaces."""
    return frozenset(map(stem, words.split()))


TERMS = stems(" ".join(_SYNONYMS)) | stems(
    "tranquil submerged sequent positive negative critical uniform steady unsteady mild steep "
    "step adverse horizontal energy alternate normal free inlet outlet "
    "upper lower left right smooth rough before after above below only both neither all slow fast"
)
"""Words that always matter, and that are never a typing slip for another."""


def fold(text: str) -> str:
    """Return a text's words and signs, whatever their case, spacing and punctuation."""
    text = re.sub(r"n't\b|(?<=does|..is|.did)nt\b", " not", to_ascii(text).lower())
    text = re.sub(r"\b(sub|super|non|un)[- ](?=critical|uniform|steady)", r"\1", text)
    text = re.sub(r"(?<=[a-z]{2})-(?=[a-z]{2})", " ", text.replace("->", " "))
    text = re.sub(r"\b([mshac])[-_ ]?([123])\b(?! ?[a-z]\b)", r"\1\2", text)
    return " ".join(re.findall(r"[a-z][a-z0-9]*|\d+|[<>+=/^-]", text))


@lru_cache(maxsize=1024)
def meaning(text: str) -> tuple[str, ...]:
    """Return the stems of the words that matter, in order, with one word for all its synonyms.

    >>> meaning("It is a positive surge"), meaning("No, it is not submerged")
    (('surg',), ('no', '!drown'))
    """
    found: list[str] = []
    for clause in re.split(r"[,;:.]| but | - (?=[a-z]{2})", text.replace("’", "'")):
        folded = fold(clause)
        for pattern, word in _REPLACEMENTS:
            folded = pattern.sub(f"{word} ", folded)
        words = folded.split()
        is_reply = words[1:2] in ([], ["it"], ["the"], ["there"], ["they"], ["its"])
        if words[:1] == ["no"] and is_reply and not found:
            found.append(words.pop(0))
        mark = ""
        for word in words:
            if word in _NEGATIONS:
                mark = NEGATED
                found.append(mark)
            elif not _FILLERS.fullmatch(word):
                if found[-1:] == [NEGATED] and mark:
                    found.pop()
                found.append(mark + stem(word))
    return tuple(found)
