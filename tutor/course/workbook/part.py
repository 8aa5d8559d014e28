"""One part of a sheet: a solution, and what the student has made of it so far."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Protocol

from tutor.course.marking.verdicts import EarlierAnswers, Verdict
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Value
from tutor.course.solutions.solution import Solution
from tutor.course.workbook.names import Meaning, Names, OwnName, SolutionValues
from tutor.units.formatting import format_quantity
from tutor.units.table import Unit

_PERTURBATIONS = (0.07, -0.06, 0.015)
"""The sizes by which the givens are changed, tried in turn until the same kind of flow results."""


@dataclass(frozen=True)
class LineMark:
    """The verdict on a statement. `mistake` is the diagnosis, if there is one.

    `is_trial` is set if the statement was taken as a trial for the rest of its line.
    `is_doubtful` is set if it was only noted, though it may well be wrong.
    """

    verdict: Verdict
    feedback: str = ""
    mistake: str = ""
    is_trial: bool = False
    is_doubtful: bool = False


class WrittenEquation(Protocol):
    """An equation that the student has written."""

    @property
    def keys(self) -> frozenset[str]:
        """The quantities of the solution that it uses."""

    def sides(self, values: SolutionValues) -> tuple[float, float]:
        """Return the values of its two sides."""


class CaseValues(SolutionValues):
    """The values of a case."""

    def __init__(self, case: Case, is_students: bool = False) -> None:
        super().__init__(case.value, is_students)
        self.case = case

    def at_depth(self, meaning: Meaning, depth: float) -> float:
        return float(self.case.with_values({meaning.state: depth}).value(meaning.key))


class Part:
    """A solution and the student's values for it.

    Attributes:
        title: What the part is, in a line.
        accepted: The student's right values, by key.
        incorrect: Their wrong values and trial values, from which later lines may be worked.
        trials: The keys of those that are trials, or follow from one.
        carried: The keys of those that were found by a right method.
        inherited: The names of wrong values from earlier parts, by the given that each became.
        hidden: The keys of givens that come from a value which the student has not found.
        equations: The student's right equations, for showing the sides of a trial.
        hints: The number of hints given, by key.
        asked_by_name: The keys on which the student asked for a hint before being led to them.
        revealed: The keys of the answers that were shown on request.
    """

    def __init__(
        self, solution: Solution, title: str, earlier: Mapping[str, OwnName] | None = None
    ) -> None:
        self.solution, self.title = solution, title
        self.names = Names(solution, earlier or {})
        self.goals = list(solution.goals)
        self.accepted: dict[str, Value] = {}
        self.incorrect: dict[str, Value] = {}
        self.trials: set[str] = set()
        self.carried: set[str] = set()
        self.inherited: dict[str, str] = {}
        self.hidden: set[str] = set()
        self.written_units: dict[str, Unit] = {}
        self.equations: list[WrittenEquation] = []
        self.hints = Counter[str]()
        self.asked_by_name: set[str] = set()
        self.revealed: set[str] = set()
        self.true_values = CaseValues(solution.case)
        self._perturbed: dict[frozenset[str], tuple[SolutionValues, float] | None] = {}

    @property
    def student_values(self) -> CaseValues:
        """The student's own values, and those that follow from them."""
        return CaseValues(self.earlier().applied_to(self.solution.case), is_students=True)

    @property
    def found(self) -> set[str]:
        """The keys of the quantities that the student was given or has rightly found."""
        return (set(self.solution.given) - self.hidden) | set(self.accepted)

    @property
    def still_to_find(self) -> list[str]:
        """The keys of the goals that have no right value yet."""
        return [key for key in self.goals if key not in self.accepted]

    def earlier(self, without: str = "") -> EarlierAnswers:
        """Return the student's values of the steps, as the marker takes them."""
        steps = self.solution.problem.steps

        def kept(values: Mapping[str, Value]) -> dict[str, Value]:
            return {key: value for key, value in values.items() if key != without and key in steps}

        return EarlierAnswers(kept(self.accepted), kept(self.incorrect))

    def accept(self, key: str, value: Value) -> None:
        """Record a right value."""
        self._forget(key)
        self.accepted[key] = value
        for goal in self.still_to_find:
            if self._is_same_quantity(goal, key):
                self.accepted[goal] = value

    def carry(self, key: str, value: Value, *, trial: bool = False, credit: bool = False) -> None:
        """Record a value that is not the true one, but from which the student may go on."""
        if trial and key in self.accepted:
            return
        self._forget(key)
        self.incorrect[key] = value
        if trial:
            self.trials.add(key)
        elif credit:
            self.carried.add(key)

    def errors_behind(self, meanings: Iterable[Meaning]) -> frozenset[str]:
        """Return the keys or names of the wrong and trial values on which some meanings rest."""
        errors: set[str] = set()
        for meaning in meanings:
            if own := meaning.own or meaning.depth:
                errors |= own.errors
            elif meaning.key in self.incorrect:
                errors.add(meaning.key)
            elif meaning.key not in self.accepted:
                errors |= self.solution.problem.needs[meaning.key] & set(self.incorrect)
        return frozenset(errors)

    def perturbed(self, keys: Iterable[str]) -> tuple[SolutionValues, float] | None:
        """Return the true values after some givens are changed, and the size of the change."""
        chosen = frozenset(keys)
        if chosen not in self._perturbed:
            self._perturbed[chosen] = self._solve_perturbed(chosen)
        return self._perturbed[chosen]

    def symbol(self, key: str) -> str:
        """Return the symbol that the student uses for a quantity, or else ours."""
        used = (name for name, meaning in self.names.used.items() if meaning.key == key)
        return next(used, self.solution.shown_symbols.get(key, key))

    def describe(self, key: str) -> str:
        """Return a quantity's symbol with its description, as in "y2, the downstream depth"."""
        what = self.solution.symbols[key].what
        if self.solution.is_word(key):
            return what or key
        return f"{self.symbol(key)}, {what}" if what else self.symbol(key)

    def show(self, key: str, value: Value) -> str:
        """Format a value of a quantity."""
        step = self.solution.step(key)
        if isinstance(value, str):
            return self.solution.case.say(step.options[value]) if step else value
        unit = self.written_units.get(key, self.solution.problem.units[key])
        return format_quantity(value, unit, 7 if key in self.solution.given else 5, trim=True)

    def handed_on(self) -> dict[str, OwnName]:
        """Return the names that a later part may use: every one that has been given a value."""
        names = dict(self.names.earlier)
        for name, own in self.names.own.items():
            errors = frozenset([name]) if own.errors else frozenset()
            names[name] = OwnName(
                name, own.number, own.unit, own.dimension, errors=errors, is_written=own.is_written
            )
        for name, meaning in self.names.used.items():
            if meaning.key and not meaning.depth and not self.solution.is_word(meaning.key):
                names[name] = self.as_own(name, meaning)
        return names

    def as_own(self, name: str, meaning: Meaning) -> OwnName:
        """Return a quantity as a constant for a later part, with the student's value if any."""
        unit = self.solution.problem.units[meaning.key]
        written = {**self.accepted, **self.incorrect}
        value = float(written.get(meaning.key, self.solution.case.value(meaning.key)))
        errors = frozenset([name]) if meaning.key in self.incorrect else frozenset()
        is_written = meaning.key in written or meaning.key in self.found
        number = meaning.sign * value / unit.factor
        return OwnName(name, number, unit, unit.dimension, errors=errors, is_written=is_written)

    def _forget(self, key: str) -> None:
        """A new value replaces the old one, and the trial values that were worked from that."""
        needs = self.solution.problem.needs
        for stale in [each for each in self.trials if key in needs[each]]:
            self.trials.discard(stale)
            del self.incorrect[stale]
        self.accepted.pop(key, None)
        self.incorrect.pop(key, None)
        self.trials.discard(key)
        self.carried.discard(key)

    def _is_same_quantity(self, goal: str, key: str) -> bool:
        """Equal lengths may be a result to be argued for, as when a depth is the critical depth."""
        units, case = self.solution.problem.units, self.solution.case
        if goal not in units or key not in units or units[goal] != units[key]:
            return False
        is_equal = abs(case.value(goal) - case.value(key)) < 1e-7 * abs(case.value(goal))
        return bool(is_equal) and units[goal].dimension not in ((1, 0, 0, 0), (0, 0, 0, 0))

    def _solve_perturbed(self, keys: frozenset[str]) -> tuple[SolutionValues, float] | None:
        case = self.solution.case
        words = [key for key in self.solution.symbols if self.solution.is_word(key)]
        for size in _PERTURBATIONS:
            # Each given moves by a different fraction, so that no ratio of two stays as it is.
            factors = {
                key: 1 + size * (0.4 + 0.6 * (index * 0.618 % 1)) * (-1) ** index
                for index, key in enumerate(self.solution.variable)
                if key in keys
            }
            values = self.solution.vary(factors)
            is_alike = values is not None and all(key in values for key in self.solution.route)
            if values and is_alike and all(values.get(key) == case.value(key) for key in words):
                return SolutionValues(_numbers_of(values).__getitem__), abs(size)
        return None


def _numbers_of(values: Mapping[str, Value]) -> dict[str, float]:
    return {key: value for key, value in values.items() if not isinstance(value, str)}
