"""Open a part, with the values of earlier names put into its flags."""

import re
from dataclasses import replace

from tutor.course.solutions.from_calculation import empty_solution
from tutor.course.workbook.checking.interpretations import base_factor
from tutor.course.workbook.names import OwnName
from tutor.course.workbook.part import Part
from tutor.course.workbook.reading.openings import PartOpening, solution_for, takes_numbers
from tutor.topics import catalogue
from tutor.units.arithmetic import NAME
from tutor.units.kinds import System
from tutor.units.shorthand import spell_out
from tutor.units.table import find_unit

_KEYWORDS = ("critical", "normal", "open", "closed", "full", "free", "in", "on", "to")


def blank_part(system: System, previous: Part | None = None) -> Part:
    """Return a part with no situation, in which a student can only define names of their own."""
    return Part(empty_solution(system), "", previous.handed_on() if previous else None)


def open_part(opening: PartOpening, previous: Part) -> Part:
    """Solve an opening. Raises `InputError`, or `NoAnswer` with the physical reason."""
    earlier = previous.handed_on()
    texts, sources = dict(opening.texts), {}
    for name, text in opening.texts.items():
        if takes_numbers(opening, name):
            prefix, sign, value = text.rpartition("=")
            value, sources[name] = _substituted(value, opening.system, previous, earlier)
            texts[name] = prefix + sign + value
    solution = solution_for(replace(opening, texts=texts))
    title = solution.problem.title
    if not opening.is_problem:
        title = catalogue.load_calculation(opening.name).summary
    part = Part(solution, title, earlier)
    for name, used in sources.items():
        key = solution.inputs.get(name)
        for own in used:
            if key and own.errors:
                part.inherited[key] = own.name
            if key and not own.is_written:
                part.hidden.add(key)
    return part


def _substituted(
    text: str, system: System, previous: Part, earlier: dict[str, OwnName]
) -> tuple[str, list[OwnName]]:
    """Put in each name's value, in the base units in which the flag's bare numbers are read."""
    used: list[OwnName] = []

    def value_of(word: re.Match[str]) -> str:
        name, before = word[0].replace("_", ""), word.string[: word.start()].rstrip()
        is_unit = re.search(r"[\d.]$", before) and find_unit(word.string[word.start() :])
        if is_unit or name in _KEYWORDS or re.search(r"[\d.] ?[a-zA-Z]+\^?\d?/$", before):
            return word[0]
        own = _earlier_name(name, previous, earlier)
        if own is None:
            return word[0]
        used.append(own)
        number = own.number
        if own.unit:
            number *= own.unit.factor / base_factor(own.unit.dimension, system)
        return repr(number) if word[0] == word.string else f"({number!r})"

    substituted = re.sub(rf"(?<![\w.]){NAME}(?![:\w])", value_of, spell_out(text))
    return (substituted if used else text), used


def _earlier_name(name: str, previous: Part, earlier: dict[str, OwnName]) -> OwnName | None:
    """The latest meaning of a name comes first, even if the student has not found its value."""
    if name not in previous.names.own and name not in previous.names.used:
        for meaning in previous.names.meanings(name):
            is_number = meaning.key and not previous.solution.is_word(meaning.key)
            if is_number and not meaning.depth and (meaning.is_sure or name not in earlier):
                return previous.as_own(name, meaning)
    return earlier.get(name)
