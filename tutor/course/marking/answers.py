"""Read what a student types in the answer box."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_lowercase

from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value
from tutor.errors import InputError
from tutor.units.formatting import format_quantity
from tutor.units.numerals import NUMERAL, last_digit, normalise
from tutor.units.reading import MAX_LENGTH, read_quantity
from tutor.units.text import listed, quoted, to_ascii


@dataclass(frozen=True)
class Answer:
    """An answer that has been read, and in `understood` how it was read.

    `bare` means that it came without a unit. `precision` is the size, in SI, of one unit in the
    last digit that was typed, or zero if the answer was an expression or an option.
    """

    value: Value
    understood: str
    bare: bool = False
    precision: float = 0.0


def lettered_options(case: Case, step: Step) -> list[tuple[str, str, str]]:
    """A choice's options: letter, key and text."""
    options = zip(ascii_lowercase, step.options.items(), strict=False)
    return [(letter, key, case.say(text)) for letter, (key, text) in options]


def read_answer(case: Case, step: Step, text: str, names: Mapping[str, float]) -> Answer:
    """A quantity, which may start with its own name and an equals sign; or an option."""
    if step.options:
        return _read_option(case, step, text)
    text = re.sub(rf"(?i)^\s*{step.name}\s*[=≈]", "", text)
    reading = read_quantity(text, step.kind, step.unit, names)
    exact = reading.plain and reading.unit.factor == step.unit.factor
    understood = format_quantity(reading.value, step.unit, 7 if exact else 4, trim=exact)
    digits = re.search(NUMERAL, normalise(text)) if reading.plain else None
    precision = last_digit(digits[0]) * reading.unit.factor if digits else 0.0
    return Answer(reading.value, understood, reading.bare, precision)


def _read_option(case: Case, step: Step, text: str) -> Answer:
    """By its text, its letter, its number, or words that only it has."""
    typed, options = _folded(text[: 2 * MAX_LENGTH]), lettered_options(case, step)
    for matches in _option_matches(typed, options):
        if typed and len(matches) == 1:
            return matches[0]
    letters = listed(letter for letter, _, _ in options)
    raise InputError(f"{quoted(text)} does not pick out one option: type {letters}")


def _option_matches(typed: str, options: list[tuple[str, str, str]]) -> list[list[Answer]]:
    """Return the options that fit the typed text under each rule, from the strictest rule on."""
    by_text, by_label, by_words, by_prefix, by_initial = [], [], [], [], []
    for number, (letter, key, text) in enumerate(options, 1):
        answer, words = Answer(key, text), _folded(text)
        if typed in (words, f"{letter} {words}"):
            by_text.append(answer)
        if typed in (letter, str(number)):
            by_label.append(answer)
        if len(typed) > 1 and f" {typed} " in f" {words} ":
            by_words.append(answer)
        if len(typed) > 1 and f" {typed}" in f" {words}":
            by_prefix.append(answer)
        if (typed, words) in (("y", "yes"), ("n", "no")):
            by_initial.append(answer)
    return [by_text, by_label, by_words, by_prefix, by_initial]


@lru_cache(maxsize=256)
def _folded(text: str) -> str:
    """Words and signs, whatever the case, spacing and punctuation."""
    return " ".join(re.findall(r"[a-z0-9]+|[<>+=/^-]", to_ascii(text).lower()))
