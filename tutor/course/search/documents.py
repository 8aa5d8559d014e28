"""What the search knows of each thing that it can find."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Literal, TypeAlias

from msgspec import Struct

from tutor.course.search.words import stem, terms_of, words_of

HitKind: TypeAlias = Literal["calculation", "action", "problem", "notes"]
KINDS: tuple[HitKind, ...] = ("calculation", "action", "problem", "notes")

_LEADING_KEYWORDS = 4
"""Authors put a thing's main subject first, so this many keywords count for more."""


class Document(Struct, frozen=True):
    """One thing that can be found.

    `passages` are the lines that may be shown as its context. `frequencies` holds each term's
    count, weighted by field. `headline` and `body` hold the terms in order, for matching phrases,
    and `spellings` the words as they were written.
    """

    kind: HitKind
    id: str
    title: str
    command: str
    passages: list[str]
    frequencies: dict[str, float]
    headline: str
    body: str
    spellings: str


def make_document(
    kind: HitKind,
    name: str,
    title: str,
    command: str,
    *,
    keywords: str = "",
    labels: Sequence[str] = (),
    passages: Sequence[str] = (),
    unshown: Sequence[str] = (),
) -> Document:
    """Index a thing's fields, which are given in falling order of weight.

    `unshown` is searched like `passages`, but is never shown, since it may give an answer away.
    """
    leading = " ".join(keywords.split()[:_LEADING_KEYWORDS])
    prose = [*passages, *unshown]
    fields = (  # a text, its weight, and the usual number of terms in such a text
        ("" if kind == "notes" else name, 4.0, 2),  # a section's id only repeats its title
        (title, 3.0, 5),
        (leading, 1.5, _LEADING_KEYWORDS),
        (keywords, 3.0, 14),
        (" ".join(labels), 1.0, 50),
        (" ".join(prose), 0.6, 120),
    )
    frequencies: dict[str, float] = {}
    for text, weight, usual_length in fields:
        terms = terms_of(text)
        dilution = 0.7 + 0.3 * len(terms) / usual_length
        for term, count in Counter(terms).items():
            frequency = weight * (1 + math.log(count)) / dilution
            frequencies[term] = frequencies.get(term, 0.0) + frequency
    words = {word for text, _, _ in fields for word in words_of(text)}
    return Document(
        kind,
        name,
        title,
        command,
        [" ".join(passage.split()) for passage in passages if passage.strip()],
        frequencies,
        _in_order([name, title, keywords]),
        _in_order([*labels, *prose]),
        " ".join(sorted(word for word in words if stem(word) in frequencies)),
    )


def _in_order(texts: Sequence[str]) -> str:
    """Write the terms with a space on each side, and a bar that keeps a phrase within one text."""
    return "|".join(f" {' '.join(terms_of(text))} " for text in texts)
