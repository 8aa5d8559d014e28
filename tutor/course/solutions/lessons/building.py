"""Make a lesson from any calculation, with the student's own numbers."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from tutor.calculator.inputs import File
from tutor.calculator.record import RecordedQuantity
from tutor.calculator.request import Request
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Given, Origin, Step
from tutor.course.solutions.from_calculation import WorkedCalculation, work_calculation
from tutor.course.solutions.lessons import text as lesson_text
from tutor.course.solutions.lessons.nearest_topic import nearest_topic
from tutor.course.solutions.lessons.plan import plan_lesson
from tutor.course.solutions.lessons.precision import precision_of
from tutor.course.solutions.lessons.record import lesson_record
from tutor.course.solutions.recorded_steps import StepBuilder
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure
from tutor.units.arithmetic import is_plain_number
from tutor.units.notation import typeset
from tutor.units.text import capitalised, listed

_PLAIN_CONSTANTS = ("0.5", "1.5", "2.5", "1.486", "60", "90", "100", "180", "360", "1000", "3600")
_LONG_FORMULA = 50


def lesson_case(request: Request) -> Case:
    """Return the case of a lesson on a calculation.

    Raises `NoAnswer` with the physical reason, or `InputError`, as when nothing can be worked out.
    """
    return _LessonBuilder(work_calculation(request)).case()


def _is_empirical(formula: str, spread: float) -> bool:
    """A student cannot derive a fitted constant, or guess which of several methods is meant."""
    constants = re.findall(r"(?<![\w.])\d+(?:\.\d+)?", formula)
    is_fitted = any(
        each not in _PLAIN_CONSTANTS and ("." in each or int(each) > 32) for each in constants
    )
    return is_fitted or (bool(spread) and len(formula) > _LONG_FORMULA)


def _has_same_size(one: RecordedQuantity, other: RecordedQuantity) -> bool:
    if isinstance(one.value, str) or isinstance(other.value, str) or not one.value:
        return False
    return math.isclose(abs(one.value), abs(other.value), rel_tol=1e-3)


class _LessonBuilder:
    """`key` is a quantity's key in the calculation's record, and `name` is the lesson's name."""

    def __init__(self, worked: WorkedCalculation) -> None:
        self._worked, self._solution = worked, worked.solution
        record = worked.recording.record
        shown = (result.name for result in worked.report.shown())
        results = [key for name in shown if (key := worked.recording.results.get(name))]
        self._plan = plan_lesson(self._solution, record, results)
        if not self._plan.asked:
            raise InputError(
                f"{worked.request.calculation.name} has nothing to work out by hand with these "
                "inputs, so it makes no lesson"
            )
        self._tables = self._plan.tables
        self._inputs = {
            key: name
            for name, key in worked.recording.inputs.items()
            if name != worked.unknown and (worked.request.text(name) or self._is_used(key))
        }
        keys = ["g", *self._inputs, *self._plan.asked, *self._tables.keys]
        if worked.target:
            keys.append(worked.target)
        self._record, self._names = lesson_record(record, self._solution.symbols, keys)
        self._keys = {
            name: key for key, name in self._names.items() if key in self._solution.symbols
        }
        self._builder = StepBuilder(self._record, worked.report.display)

    def case(self) -> Case:
        solution, builder = self._solution, self._builder
        givens = {
            name: replace(solution.problem.givens[key], name=name, label=self._label(key))
            for name, key in self._keys.items()
            if key in solution.problem.givens
        }
        steps = {self._names[key]: self._step(key) for key in self._plan.asked}
        others = [name for name in self._record.entries if name not in (*givens, *steps)]
        inputs = {self._names[key]: givens[self._names[key]] for key in self._inputs}
        problem = replace(
            solution.problem,
            statement=lesson_text.statement(self._worked, self._plan, self._names),
            closing=lesson_text.closing(self._worked),
            givens=givens,
            definitions={name: builder.formula(name) for name in others},
            steps=steps,
            units=builder.units,
            uses=builder.uses,
            needs=self._needs(),
            origin=Origin(
                topic=nearest_topic(self._worked.request.calculation.name),
                inputs=inputs | self._target(),
                solve_again=self._solve_again,
                figures=self._figures,
                solution=solution,
                keys=self._keys,
            ),
        )
        values = {name: entry.value for name, entry in self._record.entries.items()}
        kinds = {name: entry.kind for name, entry in self._record.entries.items()}
        precision = precision_of(Case(problem, values), kinds, exact=inputs.keys() - {"g"})
        return Case(replace(problem, precision=precision), values)

    def _is_used(self, key: str) -> bool:
        return any(key in self._solution.problem.needs[step] for step in self._plan.asked)

    def _label(self, key: str) -> str:
        return capitalised(self._solution.symbols[key].what.removeprefix("the ") or key)

    def _target(self) -> dict[str, Given]:
        """The result that --for requires can be changed like an input."""
        key = self._worked.target
        if not key:
            return {}
        name, entry = self._names[key], self._worked.recording.record.entries[key]
        unit = self._builder.units[name]
        value = float(entry.value) / unit.factor
        return {name: Given(name, self._label(key), value, unit, entry.kind, "any", (value,))}

    def _step(self, key: str) -> Step:
        name = self._names[key]
        symbol, entry = replace(self._solution.symbols[key], shown=name), self._record.entries[name]
        step = self._builder.step(name, symbol)
        told = [each for each in self._plan.told[key] if each != self._worked.target]
        sentences = [*lesson_text.tellings(list(map(self._told, told))), step.ask]
        if _is_empirical(entry.formula, symbol.spread):
            sentences.append(f"Use {name} = {typeset(entry.formula)}.")
        if step.equation and step.equation.measured:
            parts = listed((part for part, _ in step.equation.measured), "and")
            sentences.append(f"Each guess also shows {parts}, which Thalweg works out for you.")
        hints = step.hints
        if deciding := [each for each in entry.depends_on if each in self._builder.units]:
            numbers = listed((f"{each} = {{{each}}}" for each in deciding), "and")
            hints = (*hints, f"It is decided by {numbers}.")
        table = self._tables.table_for(key, self._names, self._builder.units)
        return replace(step, ask=" ".join(sentences), hints=hints, table=table)

    def _told(self, key: str) -> RecordedQuantity:
        return replace(
            self._record.entries[self._names[key]], what=self._solution.symbols[key].what
        )

    def _needs(self) -> dict[str, frozenset[str]]:
        """A quantity that is told is not known until the step before its telling is finished.

        Nor is a table's cell known while it would show the answer to a step that does not use it.
        """
        needs, entries = dict(self._builder.needs), self._record.entries
        asked = [self._names[key] for key in self._plan.asked]
        cells = {self._names[key] for key in self._tables.keys}.difference(asked)
        for name in asked:
            cells -= self._builder.uses[name]
            for cell in cells:
                if _has_same_size(entries[cell], entries[name]):
                    needs[cell] |= {name}
        for before, key in zip(self._plan.asked, self._plan.asked[1:], strict=False):
            for told in self._plan.told[key]:
                needs[self._names[told]] |= {self._names[before]}
        givens = (name for name, key in self._keys.items() if key in self._solution.problem.givens)
        return needs | dict.fromkeys(givens, frozenset[str]())

    def _figures(self, names: Collection[str]) -> Sequence[Figure]:
        solution, asked = self._solution, self._plan.asked
        found = {*solution.given, *(self._keys[name] for name in names)}
        if found.issuperset(asked):
            figures = solution.figures(solution.symbols)
        elif any(solution.is_word(key) and key not in found for key in asked):
            figures = solution.sketches(found)  # the calculation's own figures name its decisions
        elif found.issuperset(solution.goals) and set(solution.goals) & set(asked):
            figures = solution.figures(found)
        else:
            figures = solution.sketches(found)
        return [
            replace(figure, x=self._in_own_unit(figure.x), y=self._in_own_unit(figure.y))
            for figure in figures
        ]

    def _in_own_unit(self, axis: Axis) -> Axis:
        """A lesson's screen knows only the system of units, and not hours or a unit width."""
        return replace(axis, unit=axis.unit_in(self._solution.display).symbol)

    def _solve_again(self, changes: Mapping[str, str]) -> Case:
        worked = self._worked
        texts = dict(worked.request.texts)
        for name, text in changes.items():
            key, unit = self._keys[name], self._builder.units[name]
            base = worked.report.display.base_unit(self._record.entries[name].kind)
            if is_plain_number(text) and unit.factor != base.factor:
                text = f"{text} {unit.symbol}"
            if key == worked.target:
                texts["for"] = f"{texts['for'].partition('=')[0]}={text}"
            else:
                texts[self._inputs[key]] = text
        # A pipe cannot be read twice, and a file may have changed.
        inputs = worked.report.inputs()
        files = {item.name: value for item, value in inputs if isinstance(item, File)}
        return lesson_case(replace(worked.request, texts=texts, preloaded=files))
