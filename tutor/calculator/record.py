"""What a calculation's working says about each quantity, kept so that it can be taught from."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypedDict

from solver.sections.section import Section
from tutor.units.kinds import KINDS
from tutor.units.notation import is_symbol, renamed

Role = Literal["given", "known", "defined", "step"]
"""`given` is an input. `known` has a value and no line of working. `defined` is a quantity that
our route does not use, but a student's may. `step` is on the route."""


class TeachingNotes(TypedDict, total=False):
    """What a tutor needs to know about a quantity. None of it may hold a number of the solution.

    Attributes:
        what: A noun phrase that names it, such as "the depth downstream of the jump".
        why: A sentence that gives the principle from which it is found.
        also: Other symbols that can only mean this quantity here, separated by spaces.
        perhaps: Symbols that may mean it. A value that does not fit is the student's own name.
        spread: The fraction by which other published methods or hand methods differ from ours.
        ranges: The multiples of its value between which fair methods lie. Nothing else within
            `spread` is then accepted.
        floor: The error that is always allowed, in SI, for a value that may be near zero.
    """

    what: str
    why: str
    also: str
    perhaps: str
    spread: float
    ranges: tuple[tuple[float, float], ...]
    floor: float


@dataclass
class RecordedQuantity:
    """One quantity of the working, with its value in SI, or one conclusion in words.

    `key` is unique, whereas a `symbol` may be used again for another value. `formula` and `balance`
    are written in keys. `measure` gives a property of a section that has no formula, from the key
    of its depth. `same_as` is the key of the quantity for which this is just another symbol.
    `state` is the key of the depth, if this is a property of the flow at one section, and
    `stems` are then its symbols without their subscript.
    """

    key: str
    symbol: str
    value: float | str
    kind: str
    role: Role
    formula: str = ""
    balance: str = ""
    measure: tuple[str, Callable[[float], float]] | None = None
    same_as: str = ""
    state: str = ""
    stems: list[str] = field(default_factory=list)
    what: str = ""
    why: str = ""
    also: list[str] = field(default_factory=list)
    perhaps: list[str] = field(default_factory=list)
    spread: float = 0.0
    ranges: tuple[tuple[float, float], ...] = ()
    floor: float = 0.0
    options: tuple[str, ...] = ()
    depends_on: tuple[str, ...] = ()
    mistakes: list[tuple[Callable[[], float], str]] = field(default_factory=list)

    def annotate(self, notes: TeachingNotes) -> None:
        """Add notes. A later description replaces an earlier one, and symbols accumulate."""
        self.what = notes.get("what") or self.what
        self.why = notes.get("why") or self.why
        self.also += notes.get("also", "").split()
        self.perhaps += notes.get("perhaps", "").split()
        self.spread = notes.get("spread", self.spread)
        self.ranges = notes.get("ranges", self.ranges)
        self.floor = notes.get("floor", self.floor)

    def equals(self, value: float | str, kind: str) -> bool:
        """Return whether this has the same value and the same dimension as another quantity."""
        if isinstance(value, str) or isinstance(self.value, str):
            return value == self.value
        same_dimension = KINDS[kind].si == KINDS[self.kind].si
        return same_dimension and math.isclose(value, self.value, rel_tol=1e-7, abs_tol=1e-13)


@dataclass(frozen=True)
class RecordedTable:
    """A hand table, whose cells are keys, with "" for a blank."""

    title: str
    headings: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class RecordedState:
    """The flow at one section, for a figure. `at` is its subscript.

    `depth` and `flow` are the keys of its depth and its discharge, and `dimensions` are those of
    its section's dimensions. `properties` has the key of each property, by its symbol's stem.
    """

    section: Section
    discharge: float
    gravity: float
    at: str
    depth: str
    flow: str
    dimensions: tuple[str, ...]
    properties: Mapping[str, str]


class WorkingRecord:
    """The quantities of one calculation, and in `route` the order in which the working finds them.

    A printed formula sees only the symbols that were printed or known, exactly as the page does.
    Any other formula sees the latest meaning of each symbol.
    """

    def __init__(self) -> None:
        self.entries: dict[str, RecordedQuantity] = {}
        self.route: list[str] = []
        self.goals: list[str] = []
        self.open_names: list[str] = []
        self.tables: list[RecordedTable] = []
        self.states: dict[str, RecordedState] = {}
        self._by_symbol: dict[str, list[RecordedQuantity]] = {}
        self._printed: dict[str, str] = {}
        self._latest: dict[str, str] = {}

    def latest(self, symbol: str) -> RecordedQuantity:
        """Return the quantity that a symbol last stood for."""
        return self.entries[self._latest[symbol]]

    def has(self, symbol: str) -> bool:
        """Return whether a symbol stands for anything yet."""
        return symbol in self._latest

    def in_keys(self, formula: str, printed: bool = False) -> str:
        """Rewrite a formula in keys, from the present meanings of its symbols."""
        return renamed(formula, self._printed if printed else self._latest)

    def add(
        self,
        symbol: str,
        value: float | str,
        kind: str,
        role: Role,
        formula: str = "",
        printed: bool = False,
    ) -> RecordedQuantity:
        """Record a quantity, or add to the record of one that has this symbol and this value."""
        formula = self.in_keys(formula, printed) if formula != symbol else ""
        if not is_symbol(symbol) and not formula:
            formula = self.in_keys(symbol, printed) if self._is_expression(symbol) else ""
        namesakes = self._by_symbol.setdefault(symbol, [])
        entry = next((each for each in namesakes if each.equals(value, kind)), None)
        if entry is None:
            entry = RecordedQuantity(self._free_key(symbol), symbol, value, kind, role)
            if role in ("known", "defined") and not formula:
                entry.same_as = self._original_of(entry)
            namesakes.append(entry)
            self.entries[entry.key] = entry
        self._promote(entry, role, formula)
        # A symbol that has been used before is better shown as the symbol that it repeats.
        key = entry.same_as if entry.same_as and entry.key != symbol else entry.key
        self._latest[symbol] = key
        if printed:
            self._printed[symbol] = key
        return entry

    def original(self, entry: RecordedQuantity) -> RecordedQuantity:
        """Return the quantity itself, if an entry is only another symbol for it."""
        while entry.same_as:
            entry = self.entries[entry.same_as]
        return entry

    def add_table(self, title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """Record a hand table whose cells are the symbols of quantities."""
        cells = tuple(tuple(symbol and self._latest[symbol] for symbol in row) for row in rows)
        self.tables.append(RecordedTable(title, tuple(headings), cells))

    def _promote(self, entry: RecordedQuantity, role: Role, formula: str) -> None:
        """A quantity's first line of working is its method. A later one is only a check."""
        if entry.role in ("given", "step"):
            if entry.role == "step" and entry.key not in self.route:
                self.route.append(entry.key)
                entry.formula = formula
            return
        if role == "step" and (formula or not entry.same_as):
            if entry.same_as and self.original(entry).role == "given" and not is_symbol(formula):
                return
            entry.role, entry.same_as = role, ""
            entry.formula = formula or entry.formula
            self.route.append(entry.key)
        elif role == "defined" and not entry.same_as:
            entry.formula = entry.formula or formula
            entry.role = role

    def _original_of(self, entry: RecordedQuantity) -> str:
        """Find an earlier quantity that a new symbol repeats, preferring a similar symbol."""
        equal = [
            other
            for other in self.entries.values()
            if not other.same_as and other.equals(entry.value, entry.kind)
        ]
        similar = [other for other in equal if other.symbol[0] == entry.symbol[0]]
        if entry.value in (0, 1) or entry.kind == "number":  # these are often equal by chance
            equal = []
        return next((other.key for other in (*similar, *equal)), "")

    def _is_expression(self, symbol: str) -> bool:
        words = re.findall(r"[A-Za-z]\w*", symbol)
        return bool(re.search(r"[-+*/^]", symbol)) and all(map(self.has, words))

    def _free_key(self, symbol: str) -> str:
        stem = symbol
        if not is_symbol(symbol):
            words = re.findall(r"[A-Za-z0-9]+", symbol.replace("/", " over "))
            stem = "_".join(words).lstrip("0123456789_") or "value"
        key, count = stem, 1
        while key in self.entries:
            count += 1
            key = f"{stem}_{count}"
        return key
