"""A problem, checked and ready to use. It holds formulas, never answers."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from tutor.course.problems.formulas import Formula
from tutor.course.problems.schema import AxisEntry
from tutor.units.kinds import System
from tutor.units.reading import Sign
from tutor.units.table import Unit

if TYPE_CHECKING:
    from tutor.figures.model import Figure

Value = float | str
"""A number in SI, or the key of a choice's option."""


@dataclass(frozen=True)
class Given:
    """A given quantity. `options` are the values, in `unit`, that variants choose from."""

    name: str
    label: str
    value: float
    unit: Unit
    kind: str
    sign: Sign
    options: tuple[float, ...]


@dataclass(frozen=True)
class Condition:
    """A condition that every variant meets.

    If it has an `otherwise` message, a student's own numbers must meet it too.
    """

    holds: Formula
    otherwise: str


@dataclass(frozen=True)
class Mistake:
    """A known mistake: the value that a student would get, and the feedback for it."""

    value: Formula
    says: str


@dataclass(frozen=True)
class StepEquation:
    """A step's equation as a student would type it, in the units that are shown.

    `where` holds its named parts, and `names` are the names that it takes from the problem.
    `measured` holds the parts that have no formula, such as the area of a surveyed section. Each
    is a function of the step's own value, in the units that are shown.
    """

    left: str
    right: str
    where: tuple[tuple[str, str], ...]
    names: frozenset[str]
    measured: tuple[tuple[str, Callable[[float], float]], ...] = ()

    @property
    def method(self) -> str:
        """The text of the right side and of its named parts."""
        return " ".join((self.right, *(part for _, part in self.where)))


@dataclass(frozen=True)
class GoverningEquation:
    """What an equation step asks for: the equation that fixes a later step, which is `unknown`.

    `wrong` holds equations that students write in its place, each with its feedback.
    """

    unknown: str
    equation: StepEquation
    wrong: tuple[tuple[StepEquation, str], ...]


@dataclass(frozen=True)
class HandTable:
    """A table to fill in by hand. `cells` holds the cells' names by row, with "" for a blank."""

    title: str
    headings: tuple[str, ...]
    units: tuple[Unit, ...]
    cells: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Step:
    """One question, or one asked cell of a table. `answer` and `also` give SI values."""

    name: str
    type: Literal["quantity", "choice", "trial", "equation"]
    ask: str
    unit: Unit
    kind: str
    answer: Formula | None
    equation: StepEquation | None
    also: tuple[Formula, ...]
    relative_tolerance: float
    absolute_tolerance: float
    options: Mapping[str, str]
    hints: tuple[str, ...]
    mistakes: tuple[Mistake, ...]
    working: str
    table: HandTable | None = None
    on_paper: str = ""
    """A worksheet's wording, where `ask` would give an earlier answer away."""
    sign: Sign | None = None
    """The values that are physically possible. If it is None, the step's symbol decides."""
    governing: GoverningEquation | None = None
    """Set for an equation step, whose one option is the text of the right equation."""

    @property
    def texts(self) -> list[str]:
        """Every text that can be read while the step is open, except the feedback on mistakes."""
        title = [self.table.title] if self.table else []
        reworded = [self.on_paper] if self.on_paper else []
        options = self.options.values() if self.type == "choice" else ()
        return [*title, self.ask, *reworded, *options, *self.hints]

    @property
    def explicit(self) -> bool:
        """Whether the equation gives the answer directly."""
        return (
            self.equation is not None and self.equation.left == self.name and self.type != "trial"
        )


@dataclass(frozen=True)
class Layer:
    """A part of a figure, drawn while the number of finished steps is in `shown`.

    If `guess` is true, it is drawn only while the student has a wrong answer. `steps` are the
    steps whose true values it uses.
    """

    draw: Formula
    shown: range
    guess: bool
    steps: frozenset[str] = frozenset()


@dataclass(frozen=True)
class FigureDefinition:
    """A figure, available once `opens` steps are finished.

    It is a sketch if it has a `view`, and otherwise a graph. A sketch draws an unfinished step with
    its value in `placeholders`.
    """

    title: str
    x: AxisEntry
    y: AxisEntry
    layers: tuple[Layer, ...]
    opens: int
    duration: Formula | None
    view: Literal["long", "section", "plan"] | None = None
    placeholders: Mapping[str, Formula] = field(default_factory=dict)


@dataclass(frozen=True)
class Origin:
    """What a problem that is made from a calculation has in place of a problem file.

    Attributes:
        topic: The id of the nearest topic of the course.
        inputs: The givens that a student can change.
        solve_again: Takes what was typed for some of them, and returns the new `Case`.
        figures: Returns the figures that reveal nothing beyond some names.
        solution: The calculation's `Solution`, which has more quantities than the lesson.
        keys: The key in that solution of each of the problem's names.
    """

    topic: str
    inputs: Mapping[str, Given]
    solve_again: Callable[[Mapping[str, str]], Any]
    figures: Callable[[Collection[str]], Sequence["Figure"]]
    solution: Any
    keys: Mapping[str, str]


@dataclass(frozen=True)
class Problem:
    """A loaded problem.

    `units` has the unit of every name that a student can see. `uses` has the names on which each
    name depends directly, and `needs` has those on which it depends directly or indirectly.
    `precision` has the significant figures to show of any name that does not take the usual number.
    """

    id: str
    topic: str
    title: str
    difficulty: Literal[1, 2, 3]
    keywords: str
    system: System
    statement: str
    closing: str
    givens: Mapping[str, Given]
    definitions: Mapping[str, Formula]
    conditions: tuple[Condition, ...]
    steps: Mapping[str, Step]
    sketches: tuple[FigureDefinition, ...]
    units: Mapping[str, Unit]
    uses: Mapping[str, frozenset[str]]
    needs: Mapping[str, frozenset[str]]
    precision: Mapping[str, int] = field(default_factory=dict)
    origin: Origin | None = None
    goals: Mapping[str, str] = field(default_factory=dict)
    """The steps to find when it is worked open, each with its wording if the author gave any."""
    extra_data: str = ""
    """What the steps tell the student, and so must follow the statement when it is worked open."""

    @property
    def nearest_topic(self) -> str:
        """The id of the topic whose notes go with it."""
        return self.origin.topic if self.origin else self.topic

    @property
    def inputs(self) -> Mapping[str, Given]:
        """The givens that a student can change."""
        return self.origin.inputs if self.origin else self.givens

    def steps_used_by(self, name: str) -> list[str]:
        """Return the earlier steps that a name's formulas use directly, in order."""
        found, pending = set(), set(self.uses[name])
        while pending:
            used = pending.pop()
            found.add(used)
            if used in self.definitions:
                pending |= self.uses[used] - found
        return [step for step in self.steps if step in found]
