"""A slip at one step of a problem, and the names that a student might confuse there."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from tutor.course.marking.slips.symbols import LENGTH
from tutor.course.problems.problem import Problem, Step
from tutor.units.table import Dimension

MAX_NEIGHBOURS = 16
MAX_ALIKE = 7
"""The most neighbours of one dimension."""


class Slip(NamedTuple):
    """The value, in SI, that a slip gives, and how plausible the slip is.

    `describe` makes the feedback from the text of the student's answer. `signature` gives the
    value with the inputs perturbed, which two slips share only if they are algebraically the same.
    `rounded` gives the value if intermediate values are kept to three figures. All are put off
    because few slips ever need them.
    """

    value: float
    plausibility: float
    describe: Callable[[str], str]
    signature: Callable[[], float | None] = lambda: None
    rounded: Callable[[], float | None] = lambda: None


def stated(value: float, plausibility: float, sentence: str) -> Slip:
    """Return a slip whose feedback is a sentence, in which `{}` stands for the answer."""
    return Slip(value, plausibility, lambda answer: sentence.replace("{}", answer))


def inputs_of(problem: Problem, name: str) -> list[str]:
    """Return the names with units that a name's formulas use, directly or through definitions."""
    found, pending = set(), set(problem.uses[name])
    while pending:
        used = pending.pop()
        found.add(used)
        if used not in problem.units:
            pending |= problem.uses[used] - found
    return [each for each in problem.units if each in found]


def neighbours_of(problem: Problem, step: Step) -> list[str]:
    """Return the names that a student could use by mistake in a step, nearest first.

    They are givens and earlier quantities, so that feedback never points to a later answer. The
    exception is that one length of a section (R, D, T or P) may be taken for another.
    """
    order = {name: position for position, name in enumerate(problem.steps)}
    later = {name for name, position in order.items() if position >= order[step.name]}
    inputs = set(inputs_of(problem, step.name))
    initials = {name[0] for name in (*inputs, step.name)}

    def distance(name: str) -> tuple[int, int]:
        closeness = 4 * (name in inputs) + (name in problem.needs[step.name])
        closeness += 2 * (name[0] in initials)
        return -closeness, -order.get(name, len(order) if name in problem.givens else 0)

    def is_section_length(name: str) -> bool:
        return name[0] in "RDTBP" and problem.units[name].dimension == LENGTH

    uses_section = any(map(is_section_length, (*inputs, step.name)))

    def is_available(name: str) -> bool:
        if name in ("g", step.name) or step.name in problem.needs[name]:
            return False
        if uses_section and is_section_length(name):
            return True
        return name not in later and later.isdisjoint(problem.needs[name])

    known = filter(is_available, problem.units)
    counts, nearest = Counter[Dimension](), []
    for name in sorted(known, key=distance):
        counts[problem.units[name].dimension] += 1
        if counts[problem.units[name].dimension] <= MAX_ALIKE:
            nearest.append(name)
    return nearest[:MAX_NEIGHBOURS]
