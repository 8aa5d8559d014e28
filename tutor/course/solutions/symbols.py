"""Collect the ways in which textbooks and students write each quantity of a working."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from tutor.calculator.glossary import SUBSCRIPTS, Term, term_of
from tutor.calculator.inputs import Input
from tutor.calculator.record import RecordedQuantity, WorkingRecord
from tutor.course.solutions.solution import Symbol
from tutor.units.notation import is_symbol
from tutor.units.text import uncapitalised

_NOUN_PHRASE = re.compile(r"the |[A-Z]\w+'s ")
_REFERS_BACK = re.compile(r"\b(?:it|its|their|there|that (?:flow|time)|those|to end at)\b")
_PLAIN_LABELS = ("Bed width", "Top width")
"""These are the usual terms, which their help only explains."""
_REWORDED = {
    "the depth at the given depth": "the given depth",
    "the depth in critical flow": "the critical depth",
    "the depth in uniform flow": "the normal depth",
}
_USUAL_PHRASES = {
    "z": "the side slope",
    "ke": "the entrance loss coefficient",
    "Q0": "the discharge at the upstream end",
    "Q/Qf": "the discharge as a fraction of the full discharge",
    "TW/y2": "the ratio of the tailwater to the conjugate depth",
}
"""Descriptions of symbols that several workings use without one."""


def symbols_of(record: WorkingRecord) -> dict[str, Symbol]:
    """Return a symbol for each quantity, which answers to the names of all its aliases too."""
    groups: dict[str, list[RecordedQuantity]] = {}
    for entry in record.entries.values():
        groups.setdefault(record.original(entry).key, []).append(entry)
    symbols = {key: _symbol(record.entries[key], group) for key, group in groups.items()}
    if not record.open_names:
        return symbols
    open_names = re.compile("|".join(record.open_names))
    return {key: _left_open(symbol, open_names) for key, symbol in symbols.items()}


def _left_open(symbol: Symbol, open_names: re.Pattern[str]) -> Symbol:
    unsure = tuple(filter(open_names.fullmatch, symbol.names))
    sure = tuple(name for name in symbol.names if name not in unsure)
    return replace(symbol, names=sure, possible=(*unsure, *symbol.possible))


def description_of(entry: RecordedQuantity) -> str:
    """Return a noun phrase for a quantity, or an empty string if nothing is known of it."""
    if entry.what:
        return entry.what
    standard = term_of(entry.symbol, entry.kind)
    if standard and not standard[1]:
        return noun_phrase(standard[0].noun)
    return _USUAL_PHRASES.get(entry.symbol, "")


def input_phrase(item: Input) -> str:
    """Return a noun phrase for an input: the start of its help if that is one, or else its label.

    The glossary will not do, since an input R may be the radius of a bend, and D a diameter.
    """
    label = noun_phrase(item.label.removeprefix("or "))
    phrase = re.split(r"[:;,]| \(| if | in place ", item.help.removeprefix("or "))[0]
    refers_back = _REFERS_BACK.search(phrase)
    if _NOUN_PHRASE.match(phrase) and not refers_back and item.label not in _PLAIN_LABELS:
        return phrase
    return label


def noun_phrase(label: str) -> str:
    """Turn a label into a noun phrase, keeping the capital of a person's name or a symbol.

    >>> noun_phrase("Energy loss"), noun_phrase("Manning's n"), noun_phrase("Froude number")
    ('the energy loss', "Manning's n", 'the Froude number')
    """
    is_possessive = label.split()[0].endswith("'s")
    return label if is_possessive else f"the {uncapitalised(label)}"


def _symbol(original: RecordedQuantity, group: list[RecordedQuantity]) -> Symbol:
    names: list[str] = []
    possible: list[str] = []
    stems: list[str] = []
    for entry in group:
        for name in (entry.symbol, *entry.also):
            names += _spellings(name, entry.kind, sure=True)
            possible += _spellings(name, entry.kind, sure=False)
        for name in entry.perhaps:
            possible += _spellings(name, entry.kind, sure=True)
            possible += _spellings(name, entry.kind, sure=False)
        if standard := term_of(entry.symbol, entry.kind):
            possible += _spellings(standard[0].symbol, entry.kind, sure=True)
        for stem in entry.stems:
            stems += _spellings(stem, entry.kind, sure=True)
    # An alias from a state, such as y1 for a given y, says more than the input's own label does.
    # A diameter stays one, however, though it is also the depth of the full pipe.
    in_state = next((entry for entry in group if entry.state), original)
    is_dimension = original.role == "given" and "diameter" in original.also
    shown = original if is_dimension else in_state
    standard = term_of(original.symbol, original.kind)
    is_by_definition = standard and (not original.balance and original.state)
    what = description_of(shown) or description_of(original)
    return Symbol(
        key=original.key,
        shown=original.symbol if original.role == "step" else shown.symbol,
        what=_REWORDED.get(what, what),
        why=original.why or (standard[0].why if standard and is_by_definition else ""),
        names=_unique(names),
        possible=_unique(name for name in possible if name not in names),
        state=in_state.state,
        stems=_unique(stems),
        balance=original.balance,
        spread=original.spread,
        ranges=original.ranges,
    )


def _spellings(name: str, kind: str, sure: bool) -> Iterator[str]:
    """Yield the symbols that surely mean the same as a name, or else those that perhaps do."""
    if sure:
        yield name
    standard = term_of(name, kind) if is_symbol(name) else None
    if standard:
        term, subscript = standard
        for stem in _stems(term, sure):
            yield from (stem + each for each in SUBSCRIPTS.get(subscript, (subscript,)))


def _stems(term: Term, sure: bool) -> list[str]:
    return [term.symbol, *term.also.split()] if sure else term.perhaps.split()


def _unique(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))
