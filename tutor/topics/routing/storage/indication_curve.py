"""Tell the tutor about the storage indication curve of a pool that is given as a table."""

import math
from bisect import bisect_left, bisect_right

from solver.numerics.interpolation import fraction_between
from solver.routing.storage.reservoir import ReservoirFlood
from tutor.calculator.working import Sheet
from tutor.topics.routing.hydrograph_teaching import in_base_volume, in_seconds
from tutor.topics.routing.storage.reservoir_inputs import Pool

_MAX_LEVELS = 15


def indication_formula(sheet: Sheet, at: str) -> str:
    """Return the formula for the storage indication, from the S and O that have a subscript."""
    return f"{in_base_volume(sheet, f'S{at}')}/{in_seconds(sheet, 'dt')} + O{at}/2"


class IndicationCurve:
    """The rows of the pool's table that a flood reaches, with the subscripts T1, T2 and so on."""

    def __init__(self, sheet: Sheet, flood: ReservoirFlood, pool: Pool) -> None:
        self._flood, self._pool = flood, pool
        table = pool.basin.levels
        first = max(bisect_right(table, min(flood.levels)) - 1, 0)
        self._levels = table[first : bisect_left(table, flood.peak_level) + 1]
        if pool.basin.endless or not 2 <= len(self._levels) <= _MAX_LEVELS:
            self._levels = ()
            return
        for number, level in enumerate(self._levels, 1):
            self._declare(sheet, f"T{number}", level)
        numbers = range(1, len(self._levels) + 1)
        cells = [[f"{stem}T{number}" for stem in "zSON"] for number in numbers]
        sheet.hand_table("Storage indication", ("level", "S", "O", "N"), cells)

    def _declare(self, sheet: Sheet, at: str, level: float) -> None:
        where = f"at a level of {sheet.display.show(level, 'length', 6, trim=True)}"
        storage, outflow = self._pool.basin.storage(level), self._pool.outlet(level)
        sheet.give(f"z{at}", level, "level", what="a level of the table", perhaps="z H h El")
        sheet.give(f"S{at}", storage, "volume", what=f"the storage {where}")
        sheet.give(f"O{at}", outflow, "discharge", what=f"the outflow {where}")
        sheet.define(
            f"N{at}",
            self._indication(level),
            "discharge",
            indication_formula(sheet, at),
            what=f"the storage indication {where}",
            why="The storage indication is S/dt + O/2, with the time step in seconds.",
        )

    def interpolation(self, stem: str, row: int) -> str:
        """Return the formula for a row's z or O, or nothing if the curve is not straight there."""
        level, levels = self._flood.levels[row], self._levels
        if not levels:
            return ""
        upper = min(max(bisect_left(levels, level), 1), len(levels) - 1)
        low, high = levels[upper - 1], levels[upper]
        by_level = fraction_between(low, high, level)
        by_indication = fraction_between(*map(self._indication, (low, high, level)))
        outflows = [self._pool.outlet(each) for each in (low, high, level)]
        on_line = outflows[0] + by_indication * (outflows[1] - outflows[0])
        if abs(by_level - by_indication) > 1e-6 or not math.isclose(on_line, outflows[2]):
            return ""
        a, b = f"T{upper}", f"T{upper + 1}"
        return f"{stem}{a} + ({stem}{b} - {stem}{a})*(N{row} - N{a})/(N{b} - N{a})"

    def _indication(self, level: float) -> float:
        return (
            self._pool.basin.storage(level) / self._flood.time_step + self._pool.outlet(level) / 2
        )
