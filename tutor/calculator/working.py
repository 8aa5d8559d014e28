"""The working as a student would write it: the formula, the substitution and the result."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Unpack

from solver.notices import Notice
from tutor.calculator.record import TeachingNotes, WorkingRecord
from tutor.calculator.tables import Column, Table
from tutor.figures.page import Page
from tutor.units.formatting import Display, figures_for, format_number, with_unit
from tutor.units.notation import is_symbol, names_in, typeset


@dataclass(frozen=True)
class Equation:
    """One line of working.

    `numbers` is the formula with rounded values substituted, for display. `value` is the solver's
    own result in the unit shown, and is not computed from `numbers`.
    """

    symbol: str
    formula: str
    numbers: str
    result: str
    value: float


class Sheet:
    """Writes working on a page. The values come from the solver: nothing is computed here.

    If it has a `record`, the working is being read by the tutor. The methods from `define` onwards
    write nothing on the page, and tell the tutor what else a student may do.
    """

    def __init__(self, page: Page, display: Display, record: WorkingRecord | None = None) -> None:
        self.record = record
        self.page = page
        self.display = display
        self.equations: list[Equation] = []
        self._numbers: dict[str, str] = {}

    def heading(self, text: str) -> None:
        """Start a new part of the working."""
        self.page.heading(text)

    def say(self, template: str, /, **values: float | str) -> None:
        """Write a sentence, from a template with fields like those of a `Notice`."""
        text = self.display.say(Notice(template, **values))
        self.page.say(text, lead=("  ", ""), hang=2)

    def know(self, symbol: str, value: float, kind: str, figures: int = 6) -> None:
        """Give a symbol a value without writing a line."""
        if self.record:
            self.record.add(symbol, value, kind, "known", printed=True)
        self._remember(symbol, value, kind, figures)

    def give(self, symbol: str, value: float, kind: str, **notes: Unpack[TeachingNotes]) -> None:
        """Like `know`, for a given that is no input, such as a boundary value or a file's cell.

        It is never taken for another quantity that happens to have the same value.
        """
        if self.record:
            self.record.add(symbol, value, kind, "given", printed=True).annotate(notes)
        self._remember(symbol, value, kind, 6)

    def knows(self, symbol: str) -> bool:
        """Return whether a symbol has a value that a printed formula may use."""
        return symbol in self._numbers

    def _remember(self, symbol: str, value: float, kind: str, figures: int) -> None:
        number = value / self.display.unit(kind).factor
        self._numbers[symbol] = format_number(number, figures_for(number, kind, figures), trim=True)

    def let(
        self,
        symbol: str,
        value: float,
        kind: str,
        formula: str = "",
        **notes: Unpack[TeachingNotes],
    ) -> None:
        """Write a symbol's formula, the substitution and the value, which later lines may use."""
        unit = self.display.unit(kind)
        number = value / unit.factor
        result = with_unit(format_number(number, figures_for(number, kind)), unit)
        parts = [typeset(symbol)]
        if formula:
            numbers = typeset(formula, {name: self._numbers[name] for name in names_in(formula)})
            self.equations.append(Equation(symbol, formula, numbers, result, number))
            if formula != symbol:
                parts.append(typeset(formula))
            if not is_symbol(formula):
                parts.append(numbers)
        write_equation(self.page, [*parts, result])
        if is_symbol(symbol):
            self._remember(symbol, value, kind, figures=5)
        if self.record:
            self.record.add(symbol, value, kind, "step", formula, printed=True).annotate(notes)

    def table(self, table: Table) -> None:
        """Write a table of steps, as it would be set out by hand."""
        self.page.gap()
        table.write(self.page, self.display)

    def trials(
        self,
        symbol: str,
        root: float,
        columns: Sequence[tuple[str, str, Callable[[float], float]]],
        limits: tuple[float, float] = (0.0, math.inf),
    ) -> None:
        """Write a trial-and-error table, whose round trial depths converge on the depth `root`.

        Each of `columns` is a heading, a kind of quantity, and a function of the depth. The trial
        depths lie strictly within `limits`.
        """
        factor = self.display.unit("length").factor
        decade = 10.0 ** math.floor(math.log10(root / factor)) * factor
        guesses = []
        for step in (decade / 2, decade / 10):
            for depth in (math.floor(root / step) * step, math.ceil(root / step) * step):
                guess = float(f"{depth:.9g}")
                if limits[0] < depth < limits[1] and guess not in guesses:
                    guesses.append(guess)
        depths = [*(y for y in guesses if not math.isclose(y, root, rel_tol=1e-4)), root]
        table = [Column(symbol, symbol, "length", depths)]
        table += [Column(name, name, kind, list(map(f, depths))) for name, kind, f in columns]
        self.table(Table("trials", "", table))
        self.page.gap()
        self.let(symbol, root, "length")

    def define(
        self,
        symbol: str,
        value: float,
        kind: str,
        formula: str = "",
        **notes: Unpack[TeachingNotes],
    ) -> None:
        """Declare a quantity that our route does not use, but a student's may."""
        if self.record:
            self.record.add(symbol, value, kind, "defined", formula).annotate(notes)

    def ask(
        self,
        symbol: str,
        value: float,
        kind: str,
        formula: str = "",
        **notes: Unpack[TeachingNotes],
    ) -> None:
        """Declare a step of the route that has no line of its own, such as a cell of a table."""
        if self.record:
            self.record.add(symbol, value, kind, "step", formula).annotate(notes)

    def tell(
        self,
        symbol: str,
        value: float,
        kind: str,
        depends_on: str = "",
        **notes: Unpack[TeachingNotes],
    ) -> None:
        """Declare a step that is computed numerically, after the steps that estimate it by hand."""
        if self.record:
            needed = tuple(self.record.in_keys(depends_on).split())
            entry = self.record.add(symbol, value, kind, "step")
            entry.depends_on = needed
            entry.annotate(notes)

    def leave_open(self, pattern: str) -> None:
        """Declare that names which match a regular expression may be a student's own.

        In a profile, for example, our y2 need not be the second depth that a student chooses.
        """
        if self.record:
            self.record.open_names.append(pattern)

    def describe(self, symbol: str, **notes: Unpack[TeachingNotes]) -> None:
        """Add notes on a symbol, if the working has it."""
        if self.record and self.record.has(symbol):
            self.record.latest(symbol).annotate(notes)

    def balance(self, symbol: str, equation: str, why: str = "") -> None:
        """Declare the governing equation that fixes a quantity, such as "F1 = F2" for y2.

        The quantity need not appear in it, if those that do are found from it. The equation is
        solved by trial unless the quantity also has a formula.
        """
        if self.record:
            entry = self.record.latest(symbol)
            entry.balance = self.record.in_keys(equation)
            entry.annotate({"why": why})

    def mistake(self, symbol: str, value: Callable[[], float], says: str) -> None:
        """Declare the value that a wrong principle gives. `says` must suit an equation too."""
        if self.record:
            self.record.latest(symbol).mistakes.append((value, says))

    def conclude(
        self,
        name: str,
        word: str,
        options: Sequence[str],
        depends_on: str = "",
        **notes: Unpack[TeachingNotes],
    ) -> None:
        """Declare a step whose answer is one of some words, and the symbols that decide it."""
        if self.record:
            entry = self.record.add(name, word, "number", "step")
            entry.options = tuple(options)
            entry.depends_on = tuple(self.record.in_keys(depends_on).split())
            entry.annotate(notes)

    def aim_for(self, *symbols: str) -> None:
        """Declare a student's goals, where the calculator's first result would be a poor one."""
        if self.record:
            self.record.goals = [self.record.latest(symbol).key for symbol in symbols]

    def hand_table(
        self, title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]
    ) -> None:
        """Lay out quantities as a table for a lesson. Each cell is a symbol, or "" for a blank."""
        if self.record:
            self.record.add_table(title, headings, rows)


def write_equation(page: Page, parts: Sequence[str], indent: int = 2) -> None:
    """Write a chain of equalities on one row if it fits, and otherwise align its equals signs."""
    if len(page.plain(" = ".join(parts))) + indent <= page.width or len(parts) < 3:
        page.say(" = ".join(parts), lead=(" " * indent, ""), hang=indent + 2)
        return
    margin = indent + min(len(page.plain(parts[0])), 4) + 1
    page.say(" = ".join(parts[:2]), lead=(" " * indent, ""), hang=margin + 2)
    rest = parts[2:]
    if len(page.plain(" = ".join(rest))) + margin + 2 <= page.width:
        rest = [" = ".join(rest)]
    for part in rest:
        page.say(part, lead=(" " * margin + "= ", ""), hang=margin + 2)
