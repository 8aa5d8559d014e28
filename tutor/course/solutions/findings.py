"""What a student knows of a calculation's quantities, which is all that a figure may show."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from tutor.calculator.record import RecordedQuantity, WorkingRecord
from tutor.units.formatting import Display
from tutor.units.notation import names_in, typeset


@dataclass(frozen=True)
class Findings:
    """A record, with the keys that are given or have been found, and the keys of the goals."""

    record: WorkingRecord
    display: Display
    known: Collection[str]
    goals: Sequence[str]

    def entry(self, key: str) -> RecordedQuantity:
        """Return the quantity that a key stands for."""
        return self.record.original(self.record.entries[key])

    def has(self, key: str) -> bool:
        """Return whether a quantity is given or has been found."""
        return self.entry(key).key in self.known

    def symbols(self) -> set[str]:
        """Return every symbol of the quantities that are known.

        A symbol that the working uses for several quantities counts as the first of them.
        """
        entries = self.record.entries
        known = [entry for key, entry in entries.items() if self.has(key)]
        others = {name for entry in known for name in (entry.symbol, *entry.also)}
        return {entry.key for entry in known} | (others - entries.keys())

    def gives_away(self, value: float, kind: str) -> bool:
        """Return whether a value is that of a step, and of no quantity that is known."""
        equal = [entry for entry in self.record.entries.values() if entry.equals(value, kind)]
        is_step = any(entry.role == "step" for entry in equal)
        return is_step and not any(self.has(entry.key) for entry in equal)

    def follows(self, key: str) -> bool:
        """Return whether a quantity is known, or is no step and follows from those that are.

        An example is the time of a table's row, which is a multiple of the time step.
        """
        entry = self.entry(key)
        if self.has(key):
            return True
        is_label = entry.role == "defined" and entry.kind == "time" and entry.key not in self.goals
        return is_label and bool(entry.formula) and all(map(self.follows, names_in(entry.formula)))

    def is_sought(self, key: str) -> bool:
        """Return whether a quantity is a goal that has not been found."""
        return self.entry(key).key in self.goals and not self.has(key)

    def value(self, key: str) -> float:
        """Return a quantity's value in SI."""
        return float(self.entry(key).value)

    def kind(self, key: str) -> str:
        """Return a quantity's kind."""
        return self.entry(key).kind

    def key_of(self, symbol: str) -> str | None:
        """Return the key of the number that a figure's label names, if it names one."""
        if not self.record.has(symbol):
            return None
        entry = self.record.latest(symbol)
        return None if isinstance(entry.value, str) else entry.key

    def label(self, key: str) -> str:
        """Return a quantity's symbol with its value, or with a question mark if it is unknown."""
        value = "?"
        if self.has(key):
            value = self.display.show(self.value(key), self.kind(key), 3, trim=True)
        return f"{typeset(self.record.entries[key].symbol)} = {value}"

    def round_up(self, value: float, kind: str = "length") -> float:
        """Return the next of 1, 2, 3, 5, 10 and so on above a value, in the unit that is shown."""
        factor = self.display.unit(kind).factor
        decade = 10.0 ** math.floor(math.log10(value / factor)) * factor
        return next((step * decade for step in (2, 3, 5) if step * decade > value), 10 * decade)
