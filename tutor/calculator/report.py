"""Run a calculation on what was typed, and present its outcome to the CLI and the TUI."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeVar

from solver.errors import HydraulicsError, InvalidInput
from solver.notices import Notice
from tutor.calculator.declaration import Calculation, Outcome, Progress, Result, Values
from tutor.calculator.inputs import Input, Quantity, QuantityList, Switch
from tutor.errors import InputError, NoAnswer
from tutor.figures.page import Page
from tutor.units.formatting import Display
from tutor.units.kinds import System
from tutor.units.text import sentence, uncapitalised

if TYPE_CHECKING:
    from tutor.calculator.record import WorkingRecord
    from tutor.calculator.tables import Cell, Table
    from tutor.calculator.working import Sheet

T = TypeVar("T")


def display_for(calculation: Calculation, texts: Mapping[str, str], system: System) -> Display:
    """Return the units in which the inputs are read, which are per unit width in a wide channel."""
    widths = (item for item in calculation.inputs if isinstance(item, Switch) and item.per_width)
    return Display(system, per_width=any(_read(item, texts, Display(system)) for item in widths))


def read_inputs(
    calculation: Calculation,
    texts: Mapping[str, str],
    system: System,
    streams: bool = False,
    preloaded: Mapping[str, object] | None = None,
) -> Values:
    """Read every input, except those whose values are already in `preloaded`.

    An `InputError` has the name of the input that caused it as its `source`.
    """
    display = display_for(calculation, texts, system)
    given = {}
    for item in calculation.inputs:
        if preloaded and item.name in preloaded:
            value = preloaded[item.name]
        else:
            value = _read(item, texts, display, streams)
        if value is not None:
            given[item.name] = value
    return Values(given, display)


def _read(item: Input, texts: Mapping[str, str], display: Display, streams: bool = False) -> object:
    text = texts.get(item.name, "").strip()
    try:
        if not text and item.required:
            raise InputError(f"give {item.help}")
        return item.read(text, display, streams) if text else item.default_value()
    except InputError as error:
        raise InputError(str(error), item.name) from None


def calculate(
    calculation: Calculation, values: Values, progress: Progress | None = None
) -> "Report":
    """Run a calculation on inputs that have been read.

    Raises `InputError`, or `NoAnswer` with the physical reason in the user's units.
    """
    if progress:
        values = replace(values, progress=progress)
    try:
        outcome = calculation.run(values)
    except HydraulicsError as error:
        raise translate_error(error, values.display) from None
    return Report(calculation, values, _with_errors_translated(outcome, values.display))


def _with_errors_translated(outcome: Outcome, display: Display) -> Outcome:
    """Wrap the working, the figures and the tables, so that their errors are in the user's units.

    They are made later and call the solver too, which may fail at the limit of its range.
    """

    def deferred(make: Callable[[], T], what: str) -> T:
        try:
            return make()
        except HydraulicsError as error:
            raise NoAnswer(f"the {what} cannot be made: {display.say(error.notice)}") from None

    def working(sheet: "Sheet") -> None:
        try:
            outcome.working(sheet)
        except HydraulicsError as error:
            sheet.say("The working stops here: {reason}.", reason=display.say(error.notice))

    sketch = outcome.sketch
    return replace(
        outcome,
        sketch=(lambda: deferred(sketch, "sketch")) if sketch else None,
        working=working,
        figures=lambda: deferred(outcome.figures, "figure"),
        tables=lambda: deferred(outcome.tables, "table"),
    )


def translate_error(error: HydraulicsError, display: Display) -> InputError | NoAnswer:
    """Translate an error from the solver into one for the user, with its numbers in their units."""
    kind = InputError if isinstance(error, InvalidInput) else NoAnswer
    return kind(display.say(error.notice))


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """A calculation that has been run, with its inputs and its outcome."""

    calculation: Calculation
    values: Values
    outcome: Outcome

    @property
    def display(self) -> Display:
        """The units of the results."""
        return self.outcome.display or self.values.display

    @property
    def warnings(self) -> list[str]:
        """The warnings as sentences, without duplicates."""
        given, inputs = self.values.given, self.calculation.inputs
        unusual = (item.warning(given.get(item.name), self.display) for item in inputs)
        notices = (*filter(None, unusual), *self.values.warnings, *self.outcome.warnings)
        return list(dict.fromkeys(sentence(self.display.say(notice)) for notice in notices))

    @property
    def understood(self) -> list[str]:
        """Clauses that say what was read from files."""
        clauses = (*self.values.understood, *self.outcome.understood)
        return list(dict.fromkeys(map(self.display.say, clauses)))

    def shown(self) -> list[Result]:
        """Return the results that a page shows, with the answer first."""
        shown = [r for r in self.calculation.results if r.label and self._value(r) is not None]
        shown = [result for result in shown if result.name not in self.outcome.hidden]
        return sorted(shown, key=lambda result: result.name not in self.outcome.answer)

    def scalar(self, result: Result) -> "Cell":
        """Return a result as a cell of a table, or None if it is absent or is a list."""
        value = self._value(result)
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, int | float):
            return float(value)
        return value if isinstance(value, str) else None

    def write_answer(self, page: Page, warnings: bool = True) -> None:
        """Write the answer, and then the other results, the notes and the warnings."""
        shown = self.shown()
        answer = self.outcome.answer or [result.name for result in shown[:1]]
        page.pairs(
            [(r.label, self.format_result(r), "strong" if r.name in answer else "") for r in shown]
        )
        for note in self.outcome.notes:
            if not isinstance(note, Notice | str):
                page.gap()
                page.say(f"{note.title}:")
                note.write(page, self.display)
                continue
            text = self.display.say(note)
            if text.startswith("- "):
                page.say(text, hang=2)
            else:
                page.gap()
                page.say(text)
        if warnings:
            for warning in self.warnings:
                page.gap()
                page.say(warning, lead=("Warning: ", "fair"), hang=2)

    def write_inputs(self, page: Page) -> None:
        """Write the inputs, as they were understood."""
        parts = []
        for item, value in self.inputs():
            label = uncapitalised(item.label)
            if value is True:
                parts.append(label)
            else:
                parts.append(f"{item.symbol or label} = {item.show(value, self.display)}")
        files = "".join(f"; {clause}" for clause in self.understood)
        page.gap()
        page.say(", ".join(parts) + files, "faint", lead=("Given: ", "faint"), hang=2)

    def write_working(self, page: Page, record: "WorkingRecord | None" = None) -> "Sheet":
        """Write the working, with any table of steps, and return the sheet that holds it.

        Its quantities are also added to `record`, if one is given.
        """
        from tutor.calculator.working import Sheet

        sheet = Sheet(page, self.display, record)
        for item, value in self.inputs():
            if isinstance(item, Quantity) and isinstance(value, float) and item.symbol:
                sheet.know(item.symbol, value, item.kind)
        self.outcome.working(sheet)
        return sheet

    def main_table(self) -> "Table":
        """Return the calculation's first table or, if it has none, its results as one row."""
        from tutor.calculator.tables import Column, Table

        cells = ((result, self.scalar(result)) for result in self.calculation.results)
        row = [Column(r.name, r.label, r.kind, [v]) for r, v in cells if v is not None]
        return next(iter(self.outcome.tables()), Table("results", "Results", row))

    def document(self) -> dict[str, object]:
        """Return the JSON document, with numbers at full precision in the system's base units."""
        inputs = {item.name: item.export(value, self.display) for item, value in self.inputs()}
        kinds = [
            (i.name, i.kind) for i, _ in self.inputs() if isinstance(i, Quantity | QuantityList)
        ]
        kinds += _kinds(self.calculation.results)
        return {
            "calculation": self.calculation.name,
            "inputs": inputs,
            "results": self._export(self.calculation.results, self.outcome.results),
            "units": {name: self.display.base_unit(kind).symbol for name, kind in kinds},
            "tables": {table.name: table.export(self.display) for table in self.outcome.tables()},
            "warnings": self.warnings,
        }

    def inputs(self) -> list[tuple[Input, object]]:
        """Return the inputs that were given or have defaults, with their values."""
        given = self.values.given
        return [(item, given[item.name]) for item in self.calculation.inputs if item.name in given]

    def _value(self, result: Result) -> object:
        return self.outcome.results.get(result.name)

    def format_result(self, result: Result) -> str:
        """Return a result with its unit, as a page shows it."""

        def format_value(value: object) -> str:
            if isinstance(value, bool):
                return "yes" if value else "no"
            if isinstance(value, float | int) and result.kind:
                return self.display.show(value, result.kind)
            return str(value)

        value = self._value(result)
        return ", ".join(map(format_value, value if isinstance(value, list | tuple) else [value]))

    def _export(self, results: Sequence[Result], record: Mapping[str, object]) -> dict[str, object]:
        def export_value(result: Result, value: object) -> object:
            if isinstance(value, list | tuple):
                return [export_value(result, each) for each in value]
            if isinstance(value, Mapping):
                return self._export(result.fields, value)
            if isinstance(value, float | int) and result.kind:
                return self.display.export(float(value), result.kind)
            return value

        return {result.name: export_value(result, record.get(result.name)) for result in results}


def _kinds(results: Sequence[Result]) -> Iterator[tuple[str, str]]:
    for result in results:
        if result.kind:
            yield result.name, result.kind
        yield from _kinds(result.fields)
