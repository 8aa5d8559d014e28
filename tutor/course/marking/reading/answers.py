"""Read what a student types in the answer box."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from tutor.course.marking.explanations import lettered_options
from tutor.course.marking.reading.angles import involves_angles, read_with_angles
from tutor.course.marking.reading.directions import directed, split_direction
from tutor.course.marking.reading.option_words import fold
from tutor.course.marking.reading.options import match_option, own_letters
from tutor.course.marking.reading.phrasing import last_link, without_remarks
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step, Value
from tutor.errors import InputError
from tutor.units.compound import read_compound
from tutor.units.formatting import format_quantity
from tutor.units.numerals import NUMERAL, last_digit, normalise
from tutor.units.reading import MAX_LENGTH, Reading, read_quantity
from tutor.units.text import listed, quoted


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


def read_answer(case: Case, step: Step, text: str, names: Mapping[str, float]) -> Answer:
    """Read an option, or a quantity with whatever working and words are written round it."""
    if step.governing:
        return Answer(text, " ".join(text.split()))
    if step.options:
        return _read_option(case, step, text)
    text = re.sub(rf"(?i)^\s*{re.escape(step.name)}\s*[=≈]", "", text)
    try:
        return _read_quantity(case, step, text, names)
    except InputError:
        if len(text) > MAX_LENGTH:
            raise
    quantity, word = split_direction(text, names)
    quantity = last_link(without_remarks(quantity, names), step.name, names)
    quantity = without_remarks(quantity, names)
    if not word:
        quantity, word = split_direction(quantity, names)
    answer = _read_quantity(case, step, without_remarks(quantity, names) or text, names)
    if not word:
        return answer
    truth = next(iter(_targets(case, step, names)), 0.0)
    value = directed(float(answer.value), word, step.kind, truth, step.ask, case.problem.statement)
    if value == answer.value:
        return answer
    return replace(answer, value=value, understood=f"-{answer.understood}")


def _read_quantity(case: Case, step: Step, text: str, names: Mapping[str, float]) -> Answer:
    units = case.problem.units
    angles = [name for name in names if name in units and units[name].symbol == "°"]
    if len(text) <= MAX_LENGTH and involves_angles(text, names, angles):
        targets = _targets(case, step, names)
        reading, note = read_with_angles(text, step.kind, step.unit, names, angles, targets)
    else:
        reading, note = read_quantity(text, step.kind, step.unit, names), ""
    exact = reading.plain and reading.unit.factor == step.unit.factor
    understood = format_quantity(reading.value, step.unit, 7 if exact else 4, trim=exact)
    if note:
        understood += f" ({note})"
    return Answer(reading.value, understood, reading.bare, _precision(text, step.kind, reading))


def _precision(text: str, kind: str, reading: Reading) -> float:
    text = normalise(text)
    if reading.plain and (digits := re.search(NUMERAL, text)):
        return last_digit(digits[0]) * reading.unit.factor
    compound = read_compound(text, kind)
    return compound.precision if compound else 0.0


def _targets(case: Case, step: Step, names: Mapping[str, float]) -> list[float]:
    """Return a step's right answers, first from the true values and then from the student's."""
    steps = case.problem.steps
    own = {name: value * steps[name].unit.factor for name, value in names.items() if name in steps}
    answers = [*case.right_answers(step), *case.with_values(own).right_answers(step)]
    return [float(answer) for answer in answers]


def _read_option(case: Case, step: Step, text: str) -> Answer:
    """Read an option by its text, its letter, its number, or words that only it means."""
    options = lettered_options(case, step)
    texts = {key: words for _, key, words in options}
    pairs, short = list(texts.items()), text[: 2 * MAX_LENGTH]
    typed = fold(short)
    label = re.sub(r"^(?:option|choice|answer) ", "", typed)
    keys = [key for key, words in pairs if typed == fold(words)] or [
        key
        for number, (letter, key, words) in enumerate(options, 1)
        if label in (letter, str(number), f"{letter} {fold(words)}")
    ]
    if keys and (named := own_letters(pairs).get(text.strip())) and named != keys[0]:
        letter = next(letter for letter, key, _ in options if key == named)
        raise InputError(
            f"{quoted(text)} could be option {typed} or type {text.strip()}: "
            f"type {typed} for the first, or {letter} for the second"
        )
    key = keys[0] if len(keys) == 1 else match_option(short, pairs, step.ask)
    if key is None or not typed:
        letters = listed(letter for letter, _, _ in options)
        raise InputError(f"{quoted(text)} does not pick out one option: type {letters}")
    return Answer(key, texts[key])
