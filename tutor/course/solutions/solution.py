"""A solution: a case, with the symbols, principles and goals that open working needs."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from tutor.calculator.record import RecordedTable
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Problem, Step, Value
from tutor.figures.model import Figure
from tutor.units.formatting import Display


@dataclass(frozen=True)
class Symbol:
    """How one name of a case may be written, and what it means.

    Attributes:
        key: Its name in the case.
        shown: The symbol that the tutor uses for it.
        what: A noun phrase that names it.
        why: A sentence that gives the principle from which it is found.
        names: Symbols and names that mean it, and that a student would use for nothing else.
        possible: Symbols that may mean it, or may be a student's own name for something else.
        state: The key of the depth, if it is a property of the flow at one section.
        stems: The symbols of such a property, without any subscript.
        balance: The governing equation that fixes it, in keys, if it has one.
        spread: The fraction by which other published methods or hand methods differ from ours.
        ranges: The multiples of its value between which fair methods lie, if those are known.
    """

    key: str
    shown: str
    what: str
    why: str = ""
    names: tuple[str, ...] = ()
    possible: tuple[str, ...] = ()
    state: str = ""
    stems: tuple[str, ...] = ()
    balance: str = ""
    spread: float = 0.0
    ranges: tuple[tuple[float, float], ...] = ()


Vary = Callable[[Mapping[str, float]], Mapping[str, Value] | None]
"""Takes factors by which to multiply some givens, and returns every value that then follows, or
None if there is no solution."""


@dataclass(frozen=True, eq=False)
class Solution:
    """Everything that a student's own working is checked against.

    Attributes:
        case: Has a step for every quantity that is not given, on our route or off it.
        symbols: The quantities that a student can name, by key.
        given: The keys of those that the student is told.
        route: The keys of the steps of our own working, in order.
        goals: The keys of the final answers.
        answers: The keys of all its results, which are recognised under any name.
        inputs: The keys of the givens that `vary` can change, by the name of the input.
        display: The units in which it is worked.
        vary: Solves it again with other givens.
        figures: Returns the figures that reveal nothing beyond some keys, given or found.
        tables: The hand tables of the working.
        sketches: Is like `figures`, but never goes on to the figures of the whole solution.
    """

    case: Case
    symbols: Mapping[str, Symbol]
    given: frozenset[str]
    route: tuple[str, ...]
    goals: tuple[str, ...]
    answers: frozenset[str]
    inputs: Mapping[str, str]
    display: Display
    vary: Vary
    figures: Callable[[Collection[str]], Sequence[Figure]]
    tables: tuple[RecordedTable, ...] = ()
    sketches: Callable[[Collection[str]], Sequence[Figure]] = lambda found: ()

    @property
    def variable(self) -> tuple[str, ...]:
        """The keys of the givens that `vary` can change."""
        return tuple(self.inputs.values())

    @property
    def problem(self) -> Problem:
        """The case's problem."""
        return self.case.problem

    def step(self, key: str) -> Step | None:
        """Return the step that finds a quantity, or None for a given."""
        return self.problem.steps.get(key)

    def is_word(self, key: str) -> bool:
        """Return whether a key is that of a conclusion in words."""
        return key not in self.problem.units

    def route_to(self, keys: Collection[str]) -> list[str]:
        """Return the steps of the route that lead to some quantities, in order."""
        needed = {need for key in keys for need in (key, *self.problem.needs[key])}
        return [key for key in self.route if key in needed]

    @cached_property
    def shown_symbols(self) -> Mapping[str, str]:
        """The symbol to show for each name of the case."""
        shown = {name: name for name in self.problem.uses}
        return shown | {key: symbol.shown for key, symbol in self.symbols.items()}
