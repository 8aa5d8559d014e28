"""The words and working that a student writes round a value."""

import re
from collections.abc import Mapping

from tutor.errors import InputError
from tutor.units.arithmetic import FUNCTIONS, NAME, evaluate
from tutor.units.shorthand import spell_out
from tutor.units.table import find_unit
from tutor.units.text import quoted

_OPENING = re.compile(
    r"(?i)^(?:(?:i think|i get|i got|it is|it's|its|the answer is|answer:?|ans:?|so|try|maybe|"
    r"about|around|roughly|approximately|approx\.?|nearly|ca\.) +|[≈~≃≅] *)+"
)
_NAMED = re.compile(r"(?i)^(?:the )?[a-z][a-z0-9' ]*?(?: is|:) +(?=\S)")
_CLOSING = re.compile(
    r"(?i)(?:,? +(?:deep|wide|high|long|tall|of water|approx\.?|approximately|roughly|or so|"
    r"i think|(?:sub|super)-?critical|(?:at|in|on|over|from) the [a-z' ]+|"
    r"(?:to )?\d ?(?:s\.?f|d\.?p)\.?)|, (?:so|which|since|because) .*|[?!;,]|(?<!\.)\.)$"
)
_PER_WIDTH = re.compile(r"(?i)(per|/) ?(m|metre|meter|ft|foot)(?: of)? (?:width|length|run)$")
_BRACKETED = re.compile(r"(.*\S) +[(\[]([^()\[\]]+)[)\]]")
_CHANGES_THE_VALUE = ("negative", "minus", "hundred", "thousand", "million", "times", "not", "or")
_NUMBER_WORDS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def without_remarks(text: str, names: Mapping[str, float]) -> str:
    """Return a text without the words before and after it that do not alter its value.

    >>> without_remarks("about 2.05 m (subcritical).", {}), without_remarks("6.7 (ft)", {})
    ('2.05 m', '6.7 ft')
    """
    previous = None
    while text != previous:
        previous = text
        text = _OPENING.sub("", _NAMED.sub("", _OPENING.sub("", text.strip())))
        text = _PER_WIDTH.sub(r"\1 \2", _CLOSING.sub("", text))
        if bracketed := _BRACKETED.fullmatch(text):
            value, remark = bracketed.groups()
            if _is_remark(remark, names) and value[-1] not in "+-*/^=":
                text = value
            elif remark not in names and find_unit(remark.removeprefix("in ")):
                text = f"{value} {remark.removeprefix('in ')}"
    return str(_NUMBER_WORDS.index(text.lower())) if text.lower() in _NUMBER_WORDS else text


def last_link(text: str, name: str, names: Mapping[str, float]) -> str:
    """Return the value at the end of a chain of equalities for the quantity called `name`.

    >>> last_link("q = Q/b = 12/4 = 3", "q", {"Q": 12, "b": 4}), last_link("y₂ ≈ 2", "y2", {})
    ('3', '2')
    """
    links = [link.strip() for link in re.split("[=≈≃≅]", text) if link.strip()]
    if len(links) < 2 or re.search("[<>!]=", text):
        return text
    if any(re.search(r"[,;] (?![^(]*\))| and ", link) for link in links[:-1]):
        raise InputError(f"{quoted(text)} gives more than one value: type only {name}")
    others = [link for link in links if spell_out(link, {name}) != name]
    if len(others) < len(links):
        return others[-1] if others else text
    first = spell_out(links[0], names)
    if first in names:
        raise InputError(f"this step asks for {name}, and not for {first}")
    if not re.fullmatch(r"[A-Za-z][\w' ]*(?:\([^()]*\))?|d\w/d\w", first):
        try:
            evaluate(first, names)
        except InputError:
            raise InputError(f"{quoted(text)} is an equation: type the value of {name}") from None
    return links[-1]


def _is_remark(text: str, names: Mapping[str, float]) -> bool:
    """Whether what is in brackets is prose, and so neither a factor nor a unit."""
    words = re.findall(NAME, text)
    if any(word.lower() in _CHANGES_THE_VALUE for word in words):
        return False
    if re.search("[=<>]", text) or re.fullmatch(r"(?:to )?\d ?(?:s\.?f|d\.?p)\.?", text):
        return True
    if any(word != "in" and find_unit(word) for word in words) or re.search(r"[\d+*/^]", text):
        return False
    return any(len(word) > 3 and word not in names and word not in FUNCTIONS for word in words)
