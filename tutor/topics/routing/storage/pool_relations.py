"""Tell the tutor how a pool's storage and outflow follow from its level."""

from collections.abc import Callable

from tutor.calculator.record import TeachingNotes
from tutor.calculator.working import Sheet
from tutor.topics.routing.storage.reservoir_inputs import Pool


class PoolRelations:
    """The symbols and the formulas of a pool.

    A pool with vertical sides is worked in its head H, and any other in its level z.
    """

    def __init__(self, sheet: Sheet, pool: Pool) -> None:
        assert sheet.record
        self._sheet, self._record, self._pool = sheet, sheet.record, pool
        self.has_vertical_sides = pool.basin.endless
        self.datum = pool.basin.levels[0] if self.has_vertical_sides else 0.0
        self.stem = "H" if self.has_vertical_sides else "z"
        self.release = " + release" if self._record.has("release") else ""
        sheet.describe("A", what="the surface area of the pool", also="As")
        sheet.describe("crest", perhaps="zc z0")
        if pool.law:
            sheet.give("m", pool.law.exponent, "number", what="the exponent of the spillway")

    def law_applies(self, level: float) -> bool:
        """Return whether the outflow at a level has a formula."""
        return bool(self._pool.law and level >= self._pool.law.crest)

    def define_storage(self, at: str, level: float, notes: TeachingNotes) -> None:
        """Define S at a level, whose symbol must be known."""
        formula = f"A*H{at}" if self.has_vertical_sides else ""
        self._define(f"S{at}", at, level, self._pool.basin.storage, "volume", formula)
        self._sheet.describe(f"S{at}", why="The level fixes the storage of a level pool.")
        self._sheet.describe(f"S{at}", **notes)

    def define_outflow(self, at: str, level: float, notes: TeachingNotes) -> None:
        """Define O at a level, whose symbol must be known."""
        head = f"H{at}" if self.has_vertical_sides else f"(z{at} - crest)"
        formula = f"k*max({head}, 0)^m" if self._pool.law else ""
        if self.law_applies(level):
            formula = f"k*{head}^m"
        formula += self.release if formula else ""
        self._define(f"O{at}", at, level, self._pool.outlet, "discharge", formula)
        self._sheet.describe(f"O{at}", why="The level fixes the outflow, by the outlet's rating.")
        self._sheet.describe(f"O{at}", **notes)

    def _define(
        self,
        symbol: str,
        at: str,
        level: float,
        relation: Callable[[float], float],
        kind: str,
        formula: str,
    ) -> None:
        # A quantity with no formula would be merged with any that has the same value.
        height = self._record.latest(self.stem + at).key
        entry = self._record.add(symbol, relation(level), kind, "defined", formula or height)
        if not formula:
            entry.formula = ""
            entry.measure = (height, lambda value: relation(self.datum + value))
