"""Turn a problem file into a `Problem`, checking every name in it."""

import graphlib
import keyword
import math
from collections.abc import Collection, Iterable, Iterator, Mapping

from tutor.course.problems.formulas import Formula, FormulaError
from tutor.course.problems.functions import vocabulary
from tutor.course.problems.goals import checked_goals
from tutor.course.problems.hand_tables import expand_table
from tutor.course.problems.problem import Condition, FigureDefinition, Given, Layer, Problem, Step
from tutor.course.problems.prose import formulas_in
from tutor.course.problems.schema import (
    FORMAT,
    AxisEntry,
    FigureEntry,
    GivenEntry,
    LayerEntry,
    ProblemFile,
    SketchEntry,
    StepEntry,
)
from tutor.course.problems.steps import (
    build_equation_step,
    build_step,
    equation_names,
    kind_for,
    unit_of,
)
from tutor.errors import InputError, located
from tutor.files.source import Source
from tutor.files.toml import read_toml
from tutor.units.arithmetic import FUNCTIONS
from tutor.units.notation import is_symbol
from tutor.units.table import Unit, unit_named
from tutor.units.text import quoted, suggestion

MAX_OPTIONS = 10_000
MAX_GIVENS = 100
MAX_STEPS = 200
MAX_NAMES = 2_000
MAX_CHAIN = 100
"""The longest chain of names that each need the next. A longer one could overflow the stack."""

_RESERVED = {"g", "pi", "t", "guess", *FUNCTIONS, *keyword.kwlist} - {"min", "max", "sinh", "cosh"}
"""Problem files are free to use those four as names, which then take the functions' place."""
_SHAPE_FIXES = {
    ": expected text, got": ": put it in quotes",
    ": expected float, got": ": give a plain number, and its unit in unit",
    ": missing key": ": add it, as in the file that thalweg new writes",
}
_REMEDIES = {
    "defined": " Add it to [givens] or [define], or put it in quotes if it is text.",
    "a function": " thalweg lint --functions lists them.",
    "a given or a step": " An equation cannot see [define]: name the part in where.",
    "a step": " Give the name of one.",
}


def load_problem(source: Source, problem_id: str, topic: str) -> Problem:
    """Load a problem, or raise an `InputError` that names the file, the key and the fix."""
    try:
        file = read_toml(source, ProblemFile, FORMAT)
    except InputError as error:
        fix = next((fix for words, fix in _SHAPE_FIXES.items() if words in str(error)), "")
        raise InputError(f"{error}{fix}") from None
    with located(source.name):
        return _Loader(file).problem(problem_id, topic)


class _Loader:
    def __init__(self, file: ProblemFile) -> None:
        self._file = file
        self._givens: dict[str, Given] = {}
        self._definitions: dict[str, Formula] = {}
        self._steps: dict[str, Step] = {}
        self._units: dict[str, Unit] = {"g": unit_named("m/s²" if file.units == "si" else "ft/s²")}
        self._uses: dict[str, frozenset[str]] = {"g": frozenset(), "pi": frozenset()}
        self._needs: dict[str, frozenset[str]] = {}

    def problem(self, problem_id: str, topic: str) -> Problem:
        file = self._file
        if len(file.givens) > MAX_GIVENS:
            raise InputError(f"givens: there may be at most {MAX_GIVENS}: split the problem")
        for name, given in file.givens.items():
            with located(f"given {name}"):
                self._add_given(name, given)
        for name, text in file.define.items():
            with located(f"define {name}"):
                self._define(name, Formula(text))
        for number, entry in enumerate(file.steps, 1):
            with located(f"step {entry.name}"):
                self._add_step(entry, file.steps[number:])
        if not self._steps or not (file.sketch or file.figures):
            raise InputError(
                "a problem needs at least one step and one figure: thalweg new has both"
            )
        self._link()
        with located("statement"):
            self._check(formulas_in(file.statement), before=0)
        with located("extra_data"):
            self._check(formulas_in(file.extra_data), before=0)
        with located("goal"):
            goals = checked_goals(file.goal, self._steps, self._needs)
            self._check([each for text in goals.values() for each in formulas_in(text)], before=0)
        with located("closing"):
            self._check(formulas_in(file.closing))
        conditions = []
        for number, condition in enumerate(file.conditions, 1):
            with located(f"condition {number}"):
                conditions.append(Condition(Formula(condition.holds), condition.otherwise))
                self._check([conditions[-1].holds, *formulas_in(condition.otherwise)])
        for index, step in enumerate(self._steps.values()):
            with located(f"step {step.name}"):
                self._check_step(index, step)
        return Problem(
            id=problem_id,
            topic=topic,
            title=file.title,
            difficulty=file.difficulty,
            keywords=file.keywords,
            system=file.units,
            statement=file.statement,
            closing=file.closing,
            givens=self._givens,
            definitions=self._definitions,
            conditions=tuple(conditions),
            steps=self._steps,
            sketches=tuple(self._sketches()),
            units=self._units,
            uses=self._uses,
            needs=self._needs,
            goals=goals,
            extra_data=file.extra_data,
        )

    def _declare(self, name: str, formulas: Iterable[Formula], others: Iterable[str] = ()) -> None:
        if name in self._uses or name in _RESERVED or not is_symbol(name):
            raise InputError(f"{quoted(name)} is taken, or is not a name: choose another")
        if len(self._uses) >= MAX_NAMES or len(self._steps) >= MAX_STEPS:
            raise InputError(
                f"a problem may have at most {MAX_STEPS} steps and {MAX_NAMES:,} names: split it"
            )
        uses = set(others)
        for formula in formulas:
            uses |= formula.names
            if formula.calls:
                uses.add("g")  # any function may be given it
        self._uses[name] = frozenset(uses)

    def _add_given(self, name: str, entry: GivenEntry) -> None:
        self._declare(name, ())
        unit = self._units[name] = unit_of(entry.unit)
        options = tuple(entry.choices or [entry.value])
        if not all(map(math.isfinite, (entry.value, *entry.choices, *(entry.range or ())))):
            raise InputError("its numbers must be finite")
        if entry.range and entry.choices:
            raise InputError("give range or choices, not both")
        if entry.range:
            low, high, step = entry.range
            if not (step > 0 and low <= high):
                raise InputError("range must be [lowest, highest, step], with a step above zero")
            if (high - low) / step > MAX_OPTIONS:
                raise InputError(f"range has over {MAX_OPTIONS:,} values: take a larger step")
            count = int((high - low) / step + 1e-9) + 1
            options = tuple(round(low + i * step, 12) for i in range(count))
        least = min(entry.value, *options)
        if (least <= 0 and entry.sign == "positive") or (least < 0 and entry.sign != "any"):
            sign = "any" if least < 0 else "non-negative"
            raise InputError(f'it can be {least:g}, so give sign = "{sign}"')
        kind = kind_for(unit, entry.kind)
        self._givens[name] = Given(name, entry.label, entry.value, unit, kind, entry.sign, options)

    def _define(self, name: str, formula: Formula) -> None:
        self._declare(name, [formula])
        self._definitions[name] = formula

    def _add_step(self, entry: StepEntry, later: list[StepEntry]) -> None:
        if entry.type == "table":
            units = [unit_of(column.unit) for column in entry.columns]
            expanded = expand_table(entry, units, set(self._units))
            for cell in expanded.filled:
                self._define(cell.name, Formula(cell.answer))
                self._units[cell.name] = unit_of(cell.unit)
            steps = [build_step(cell, expanded.table) for cell in expanded.asked]
        elif entry.type == "equation":
            steps = [build_equation_step(entry, later)]
        else:
            steps = [build_step(entry)]
        for step in steps:
            self._declare(step.name, filter(None, (step.answer, *step.also)), equation_names(step))
            self._steps[step.name] = step
            if not step.options:
                self._units[step.name] = step.unit

    def _link(self) -> None:
        """Find all that each name depends on."""
        for name, uses in self._uses.items():
            with located(f"{'step' if name in self._steps else 'define'} {name}"):
                self._require_known(uses, self._uses, "defined")
        try:
            order = list(graphlib.TopologicalSorter(self._uses).static_order())
        except graphlib.CycleError as cycle:
            raise InputError(
                f"{' needs '.join(cycle.args[1][::-1])}: remove the circular reference"
            ) from None
        chain: dict[str, int] = {}
        for name in order:
            uses = self._uses[name]
            chain[name] = 1 + max((chain[used] for used in uses), default=0)
            if chain[name] > MAX_CHAIN:
                raise InputError(
                    f"{name}: it ends a chain of over {MAX_CHAIN} names that each need the next: "
                    "merge some, or shorten the table"
                )
            self._needs[name] = uses.union(*(self._needs[used] for used in uses))
        for name, formula in self._definitions.items():
            with located(f"define {name}"):
                self._check([formula])

    def _check_step(self, index: int, step: Step) -> None:
        """Nothing that is seen while a step is open may depend on it, or on a later one."""
        seen = [*step.texts, *(mistake.says for mistake in step.mistakes)]
        if step.governing:
            seen += [says for _, says in step.governing.wrong]
        formulas = [formula for text in seen for formula in formulas_in(text)]
        self._check([*formulas, *filter(None, (step.answer, *step.also))], before=index)
        self._check(
            [*formulas_in(step.working), *(m.value for m in step.mistakes)], before=index + 1
        )
        self._require_known(equation_names(step), self._units, "a given or a step")
        if self._finished_for(equation_names(step)) > index:
            raise InputError("its equation uses a later step: put that step first")

    def _check(
        self, formulas: Iterable[Formula], before: int | None = None, extra: Iterable[str] = ()
    ) -> None:
        for formula in formulas:
            self._require_known(formula.names.difference(extra), self._uses, "defined")
            self._require_known(formula.calls, vocabulary.NAMES, "a function")
            if before is not None and self._finished_for(formula.names) > before:
                raise InputError(
                    f"{quoted(formula.text)} uses a step that is still open there: "
                    "use only givens and earlier steps"
                )

    @staticmethod
    def _require_known(names: Iterable[str], known: Collection[str], what: str) -> None:
        for name in sorted(name for name in names if name not in known):
            hint = suggestion(name, known) or _REMEDIES[what]
            raise InputError(f"{quoted(name)} is not {what}.{hint}")

    def _finished_for(self, names: Iterable[str]) -> int:
        """Return how many steps must be finished before some names are all known."""
        needed = {need for name in names for need in (name, *self._needs.get(name, ()))}
        return max((i for i, step in enumerate(self._steps, 1) if step in needed), default=0)

    def _position(self, step: str | None, default: int) -> int:
        positions: Mapping[str, int] = {name: i for i, name in enumerate(self._steps, 1)}
        self._require_known(filter(None, [step]), positions, "a step")
        return positions[step] if step else default

    def _sketches(self) -> Iterator[FigureDefinition]:
        for number, entry in enumerate(self._file.figures, 1):
            with located(f"figure {number}"):
                yield self._graph(entry)
        if self._file.sketch:
            with located("sketch"):
                yield self._sketch(self._file.sketch)

    def _graph(self, entry: FigureEntry) -> FigureDefinition:
        limits = (entry.x.low, entry.x.high, entry.y.low, entry.y.high, entry.duration)
        for limit in map(Formula, filter(None, limits)):
            self._check([limit])
            _check_constant_limit(limit)
        for axis in (entry.x, entry.y):
            unit_of(axis.unit)
        duration = Formula(entry.duration) if entry.duration else None
        layers = tuple(self._layer(layer, bool(duration)) for layer in entry.layers)
        opens = self._position(entry.after, 0)
        return FigureDefinition(entry.title, entry.x, entry.y, layers, opens, duration)

    def _sketch(self, entry: SketchEntry) -> FigureDefinition:
        from tutor.course.problems.functions.sketch_functions import SKETCH_FUNCTIONS

        with located("placeholders"):
            self._require_known(entry.placeholders, self._steps, "a step")
            placeholders = {name: Formula(text) for name, text in entry.placeholders.items()}
            self._check(placeholders.values(), before=0)
        duration = Formula(entry.duration) if entry.duration else None
        if duration:
            self._check([duration])
            _check_constant_limit(duration)
        layers = tuple(
            self._layer(layer, bool(duration), placeholders, SKETCH_FUNCTIONS)
            for layer in entry.layers
        )
        axis = AxisEntry("", "")
        return FigureDefinition(
            entry.title, axis, axis, layers, 0, duration, entry.view, placeholders
        )

    def _layer(
        self,
        entry: LayerEntry,
        moves: bool,
        placeholders: Collection[str] = (),
        functions: Collection[str] = (),
    ) -> Layer:
        draw = Formula(entry.draw)
        extra_names = []
        if entry.wrong:
            extra_names.append("guess")
        if moves:
            extra_names.append("t")
        self._require_known(draw.names.difference(extra_names), self._uses, "defined")
        for name in sorted(draw.calls.difference(functions)):
            if name not in vocabulary.NAMES:
                self._require_known([name], [*functions, *vocabulary.NAMES], "a function")
        # A layer waits for every step that it depends on, so it cannot give one away.
        steps = self._steps_behind(draw.names, placeholders)
        start = max(self._finished_for(steps), self._position(entry.after, 0))
        stop = self._position(entry.until, len(self._steps) + 1)
        if entry.wrong:
            stop = self._position(entry.wrong, 0)
            start = max(start, stop - 1)
        if start >= stop:
            raise InputError(f"{quoted(entry.draw)} would never be drawn: it needs a later step")
        return Layer(draw, range(start, stop), bool(entry.wrong), steps)

    def _steps_behind(self, names: Iterable[str], replaced: Collection[str]) -> frozenset[str]:
        """Return the steps that some names depend on, except through those that are replaced."""
        found: set[str] = set()
        pending = list(names)
        while pending:
            name = pending.pop()
            if name not in found and name not in replaced:
                found.add(name)
                pending += self._uses.get(name, ())
        return frozenset(found & self._steps.keys())


def _check_constant_limit(limit: Formula) -> None:
    """An axis limit that uses a name or a function has no value until there is a variant."""
    if not (limit.names or limit.calls):
        try:
            limit.as_number(limit.evaluate(lambda _: None, {}))
        except FormulaError as error:
            raise InputError(f"{error}: low, high and duration must give numbers") from None
