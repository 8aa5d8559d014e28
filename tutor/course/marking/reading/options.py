"""Find the option that a student's words pick out. Words that could mean two pick neither."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches

from tutor.course.marking.reading.option_words import NEGATED, TERMS, fold, meaning, stem, stems

Words = tuple[str, ...]

_REPLIES = {
    "y": "yes", "yeah": "yes", "yep": "yes", "true": "yes", "it does": "yes", "it is": "yes",
    "it will": "yes", "n": "no", "nope": "no", "false": "no", "it does not": "no",
    "it is not": "no", "it will not": "no",
}  # fmt: skip
_KEYS_THAT_ARE_TERMS = ("drowned", "choked", "swept", "free", "undular")
_SIGNS = frozenset("<>+=/^-")
_PROFILES = {
    stem("backwater"): stems("m1 s1"),
    stem("drawdown"): stems("m2 s2 h2 a2"),
}

# Each pair is an increase and a decrease.
_SIZE = stems("more greater larger bigger increase grow"), stems("less smaller decrease shrink")
_HEIGHT = stems("rise raise higher"), stems("fall drop lower")
_WAY = stems("up"), stems("down")
_DEPTH = stems("deeper deepen"), stems("shallower")
_TRENDS = frozenset().union(*_SIZE, *_HEIGHT, *_WAY, *_DEPTH)
_WATER = stems("water depth level surface")
_GENERAL = stems("flow equation control loss model row channel them out can fully hydraulically")
_RELATIONS = stems("than upstream downstream above below before after over under towards")


def match_option(text: str, options: Sequence[tuple[str, str]], question: str = "") -> str | None:
    """Return the key of the one option, of some (key, text) pairs, that a text means.

    The text may repeat words of the `question`. None means that it fits no option, or several.

    >>> waves = [("fall", "A negative wave"), ("rise", "A surge")]
    >>> [match_option(text, waves) for text in ("positive surge", "rarefaction", "no surge")]
    ['rise', 'fall', None]
    """
    folded = fold(text)
    exact = [key for key, option in options if fold(option) == folded]
    if exact or not folded:
        return exact[0] if len(exact) == 1 else None
    if lettered := own_letters(options).get(folded.removeprefix("type ").upper()):
        return lettered
    text = re.split(r"(?i)\b(?:because|since)\b", _REPLIES.get(folded, text))[0]
    meanings = {key: _meaning_of(key, option) for key, option in options}
    heads = {key: meaning(option.partition(":")[0]) for key, option in options}
    context = frozenset(word.removeprefix(NEGATED) for word in meaning(question))
    typed = _essential(meaning(text), meanings, context)
    if not typed:
        return None
    if len(typed) == 1 and any(_is_incidental(typed[0], words) for words in meanings.values()):
        plain = [key for key, head in heads.items() if head == typed]
        return plain[0] if len(plain) == 1 else None
    sequences = {key for key, option in options if re.search(r"[,;]| then ", option)}
    fitting = next(filter(None, _fits(typed, meanings, heads, context, sequences)), [])
    return fitting[0] if len(fitting) == 1 else None


def own_letters(options: Sequence[tuple[str, str]]) -> dict[str, str]:
    """Return the keys of the options that have a letter of their own, as "Type C: ..." has."""
    found = ((re.match(r"(?:Type )?([A-Z])(?::|$)", text), key) for key, text in options)
    return {letter[1]: key for letter, key in found if letter}


def _meaning_of(key: str, text: str) -> Words:
    words = meaning(text)
    if key in _KEYS_THAT_ARE_TERMS and not {stem(key), NEGATED + stem(key)} & set(words):
        return (*words, stem(key))
    return words


def _essential(typed: Words, meanings: Mapping[str, Words], context: frozenset[str]) -> Words:
    """Correct one typing slip, and drop the words that only repeat the question."""
    offered = {word.removeprefix(NEGATED) for words in meanings.values() for word in words}
    known = offered | TERMS | _GENERAL | _TRENDS | _WATER | context
    unknown = [word for word in typed if word not in known]
    if len(unknown) == 1:
        typed = tuple(word if word in known else _corrected(word, known) for word in typed)
    if typed == ("no", NEGATED):  # no, it does not
        return ("no",)
    if len(typed) > 1 and typed[-1] == "1" and "1" not in offered:  # the longest one
        typed = typed[:-1]
    spare = ((context | _GENERAL) - TERMS - _TRENDS - _SIGNS) | (context & {"jump"})
    if _TRENDS & set(typed):  # the rise of one quantity may be the fall of another
        spare &= _WATER
        if context & _WATER:
            spare |= _WATER
    return tuple(word for word in typed if word in offered or word not in spare)


def _corrected(word: str, known: set[str]) -> str:
    if len(word) < 4 or not word.isalpha():
        return word
    alike = [each for each in known if each[:1] == word[0] and abs(len(each) - len(word)) <= 2]
    close = get_close_matches(word, alike, 2, 0.8)
    if len(close) != 1 or abs(len(close[0]) - len(word)) > 1:
        return word
    return next(iter(meaning(close[0])), word) if close[0] in TERMS else close[0]


def _fits(
    typed: Words,
    meanings: Mapping[str, Words],
    heads: Mapping[str, Words],
    context: frozenset[str],
    sequences: set[str],
) -> Iterator[list[str]]:
    """Yield the options that fit under each rule, from the strictest rule on."""
    yield [key for key, words in meanings.items() if typed in (words, heads[key])]
    if len(typed) > 1:
        yield [key for key, words in meanings.items() if _is_run(typed, words)]
    if _SIGNS & set(typed):  # a formula with a term left out is another formula
        return
    yield [key for key, words in meanings.items() if _is_in_order(typed, words)]
    if len(set(typed)) == len(typed) and not _RELATIONS & set(typed):
        in_any_order = [key for key, words in meanings.items() if set(typed) <= set(words)]
        if not sequences.intersection(in_any_order):
            yield in_any_order
    if len(typed) == 1:
        (word,) = typed
        yield [key for key, words in meanings.items() if _PROFILES.get(word, set()) & set(words)]
        if word == stem("same"):
            yield [key for key, head in heads.items() if head == ("nothing",)]
        yield _by_trend(word, heads, context)
        if len(word) > 1 and word not in TERMS | _TRENDS | {"no"}:
            yield [k for k, words in meanings.items() if any(w.startswith(word) for w in words)]


def _is_incidental(word: str, words: Words) -> bool:
    """Whether an option has a term without asserting it, as "below critical depth" has."""
    if word not in words[1:]:
        return False
    place = words.index(word)
    if word in _TRENDS:
        return 1 < place < len(words) - 1
    return word in TERMS and words[place - 1] in stems("above below like")


def _is_run(typed: Words, words: Words) -> bool:
    return f" {' '.join(typed)} " in f" {' '.join(words)} "


def _is_in_order(typed: Words, words: Words) -> bool:
    remaining = iter(words)
    return all(word in remaining for word in typed)


def _by_trend(word: str, heads: Mapping[str, Words], context: frozenset[str]) -> list[str]:
    """Match an increase or a decrease, where the options are plainly the one and the other.

    To go deeper may be to go down, so not every pair of words stands for every other.
    """
    if word in _DEPTH[0] | _DEPTH[1]:
        groups = [_DEPTH]
    elif word in _SIZE[0] | _SIZE[1]:
        groups = [_SIZE, _HEIGHT, _DEPTH]
    else:
        groups = [_SIZE, _HEIGHT, _WAY, _DEPTH]
    found: list[list[str]] = []
    for way in (0, 1):
        words = frozenset().union(*(group[way] for group in groups))
        fitting = [
            key
            for key, head in heads.items()
            if (rest := set(head) - (context - _TRENDS) - {"still"}) and rest <= words
        ]
        if not fitting:
            return []
        if word in words:
            found.append(fitting)
    return found[0] if found else []
