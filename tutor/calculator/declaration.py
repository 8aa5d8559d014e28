"""What a calculation declares, what it is given, and what it returns.

Every command imports this module, so it must load quickly. It imports no working, table or figure,
and its dataclasses omit the generated methods that nothing uses.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from solver.notices import Notice
from tutor.calculator.inputs import Input
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.calculator.tables import Table
    from tutor.calculator.working import Sheet
    from tutor.figures.model import Figure
    from tutor.figures.sketch.model import Sketch

T = TypeVar("T")

Progress = Callable[[float], None]
"""Is called with the fraction of a calculation that is done."""


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The declaration of one result of a calculation.

    A result is a number of some `kind`, a list of such numbers, a word, or a list of records that
    have `fields`. A result without a label appears only in JSON.
    """

    name: str
    label: str = ""
    kind: str | None = None
    fields: tuple["Result", ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Values:
    """The inputs that were given or have defaults, in SI, and the units in which they were given.

    Code that reads an input's file describes what it read in `understood`, and adds to `warnings`.
    A long calculation calls `progress` often with the fraction that is done. That call raises an
    exception if the user has cancelled the calculation.
    """

    given: Mapping[str, object]
    display: Display
    understood: list[Notice | str] = field(default_factory=list)
    warnings: list[Notice | str] = field(default_factory=list)
    progress: Progress = lambda fraction: None

    def get(self, name: str, kind: type[T]) -> T | None:
        """Return an input if it is present and of the given type, and otherwise None."""
        value = self.given.get(name)
        return value if isinstance(value, kind) else None

    def need(self, name: str, kind: type[T]) -> T:
        """Return an input that is always present, because it is required or has a default."""
        value = self.given[name]
        assert isinstance(value, kind), name
        return value

    def __getitem__(self, name: str) -> float:
        return self.need(name, float)

    def numbers(self) -> dict[str, float]:
        """Return all the inputs that are numbers, by name."""
        return {name: value for name, value in self.given.items() if isinstance(value, float)}


@dataclass(frozen=True, eq=False, repr=False)
class Outcome:
    """The answer of a calculation, in SI.

    The working, the sketch, the figures and the tables take time to make, so they are functions
    that are called only when they are wanted.

    `answer` names the results to show first; by default that is the first one declared. `hidden`
    names those that appear only in JSON. `notes` follow the results, and a note that starts with a
    dash is an item of a list. `understood` says what was read from files. `display`, if it is
    given, sets the units of the results in place of those of the inputs.
    """

    results: Mapping[str, object]
    working: Callable[["Sheet"], None]
    figures: Callable[[], Sequence["Figure"]]
    tables: Callable[[], Sequence["Table"]] = tuple
    warnings: Sequence[Notice | str] = ()
    answer: Sequence[str] = ()
    hidden: Collection[str] = ()
    notes: Sequence["Notice | str | Table"] = ()
    understood: Sequence[Notice | str] = ()
    display: Display | None = None
    sketch: Callable[[], "Sketch"] | None = None

    def pictures(self) -> list["Figure"]:
        """Return the sketch, if there is one, and then the graphs."""
        if self.sketch:
            return [self.sketch(), *self.figures()]
        return list(self.figures())


@dataclass(frozen=True, eq=False, repr=False)
class Calculation:
    """The one declaration from which a calculation's command, form and reference page are made.

    `example` holds what a user would type for each input, and is what the form shows at first.
    """

    name: str
    summary: str
    description: str
    keywords: str
    inputs: tuple[Input, ...]
    results: tuple[Result, ...]
    example: Mapping[str, str]
    run: Callable[[Values], Outcome]
