"""Words of direction beside a number, as in "4.3 m/s upstream" and "a drop of 0.2 m"."""

import re
from collections.abc import Container

from tutor.errors import InputError
from tutor.units.text import quoted

_WORDS = {
    ("stream", 1): "downstream d/s downriver",
    ("stream", -1): "upstream u/s upriver",
    ("compass", 1): "east eastward eastwards eastbound",
    ("compass", -1): "west westward westwards westbound",
    ("vertical", 1): "rise rises rising up upward upwards higher deeper deepens deepening above "
    "increase increases increasing gain more",
    ("vertical", -1): "fall falls falling drop drops dropping down downward downwards lower "
    "shallower below decrease decreases decreasing loss less suction",
}
_DIRECTIONS = {word: direction for direction, words in _WORDS.items() for word in words.split()}
_WORD = rf"(?:{'|'.join(_DIRECTIONS)}|towards? the [a-z]+)"
_LEAD = r"(?:(?:it|a|an|the|of|in|to|is|moving|going|travell?ing|running|flowing|moves|goes) )*"
_AFTER = re.compile(
    rf"(?i)(.*?[^ ,])(?:[ ,]+|(?<=\d)|(?=\())\(?{_LEAD}({_WORD})((?:[ ,][A-Za-z' ]*)?)\)?\.?"
)
_SUBJECT = r"(?:the (?:surge|wave|jump|front|bore|water|flow|level|surface|depth) )?"
_BEFORE = re.compile(rf"(?i){_SUBJECT}{_LEAD}({_WORD})(?:[,:]| at| by| of)? (.+)")
_CONVENTION = re.compile(rf"(?i)\b({_WORD}) (?:is|being|as) (positive|negative)")
_ASKS_FOR_SIGN = re.compile(r"(?i)with its sign|\b(?:is|being|as) (?:positive|negative)\b")
_FLOWS = ("velocity", "discharge", "unit_discharge")


def split_direction(text: str, names: Container[str] = ()) -> tuple[str, str | None]:
    """Split a text into its quantity and its word of direction, if it has one.

    A word that is one of `names` is left in an expression.

    >>> split_direction("4.3 m/s upstream"), split_direction("a drop of 0.2 m")
    (('4.3 m/s', 'upstream'), ('0.2 m', 'drop'))
    >>> split_direction("250 m upstream of the weir"), split_direction("2.05 m")
    (('250 m', 'upstream of'), ('2.05 m', None))
    """
    text = " ".join(text.split())
    if (before := _BEFORE.fullmatch(text)) and before[2][0] not in "+*/^=":
        return before[2], before[1].lower()
    after = _AFTER.fullmatch(text)
    if not after or (after[2] in names and after[1][-1] in "+-*/^"):
        return text, None
    # To be higher upstream is to fall.
    if re.search(r"(?i)\b(?:not|no|or|upstream)\b", after[3]):
        return text, None
    word = after[2].lower()
    is_place = _DIRECTIONS.get(word, ("",))[0] == "stream" and after[3].startswith(" of ")
    return after[1], f"{word} of" if is_place else word


def directed(
    value: float, word: str | None, kind: str, truth: float, question: str = "", setting: str = ""
) -> float:
    """Return a value with the sign that a word from `split_direction` gives it.

    The word sets the sign only if the quantity is signed: its true value is negative, or the
    `question` or its `setting` states a sign convention. Unless they say otherwise, downstream
    and a rise are positive. Beside a magnitude the word changes nothing.

    >>> directed(4.3, "upstream", "velocity", -4.3), directed(4.3, "upstream", "velocity", 4.3)
    (-4.3, 4.3)
    >>> directed(4.3, "upstream", "velocity", 4.3, "Downstream is positive.")
    -4.3
    """
    conventions = _CONVENTION.findall(question)
    if kind in _FLOWS:
        conventions = conventions or _CONVENTION.findall(setting)
    asks_for_velocity = bool(conventions) and "velocity" in question
    if not word or not (truth < 0 or asks_for_velocity or _ASKS_FOR_SIGN.search(question)):
        return value
    if word.endswith(" of") and kind != "length":  # it says where, and not which way
        return value
    stated = {_direction(each.lower()): sign.lower() == "positive" for each, sign in conventions}
    axes = {axis for axis, _ in stated}
    is_along_stream = "vertical" not in axes and (
        kind in _FLOWS or (kind == "length" and _is_distance(question, axes))
    )
    axis, way = _direction(word.removesuffix(" of"))
    if is_along_stream and word in ("up", "down"):
        axis, way = "stream", -way
    if (axis == "vertical") == is_along_stream:
        return value
    if (axis, way) in stated:
        is_positive = stated[axis, way]
    elif (axis, -way) in stated:
        is_positive = not stated[axis, -way]
    elif axis in ("stream", "vertical") and "compass" not in axes:
        is_positive = (way > 0) != _asks_for_opposite(question, axis)
    elif value < 0:
        return value
    else:
        raise InputError(f"I cannot tell the sign from {quoted(word)}: give the number its sign")
    # "-4.3 upstream" says the same thing twice.
    return value if is_positive else -abs(value)


def _direction(word: str) -> tuple[str, int]:
    """Return a word's axis and its way along it. A landmark is an axis of its own."""
    return _DIRECTIONS.get(word, (word.rpartition(" ")[2], 1))


def _is_distance(question: str, axes: set[str]) -> bool:
    return bool(axes or not question or re.search(r"(?i)how far|distance|where|[Δd]x", question))


def _asks_for_opposite(question: str, axis: str) -> bool:
    """Whether a question measures against the usual way, as "By how much does it fall?" does."""
    asked = re.search(rf"(?i)\bhow (?:much|far|fast)\b[^.?]*?\b({_WORD})\b", question)
    return asked is not None and _direction(asked[1].lower()) == (axis, -1)
