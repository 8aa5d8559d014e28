"""Tell the tutor about the rows of level-pool routing, in each form of the storage indication."""

from solver.routing.storage.reservoir import ReservoirFlood
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.hydrograph_teaching import (
    RoutingRows,
    as_volume,
    in_seconds,
)
from tutor.topics.routing.storage.indication_curve import IndicationCurve, indication_formula
from tutor.topics.routing.storage.pool_relations import PoolRelations
from tutor.topics.routing.storage.reservoir_inputs import Pool

_MAX_ROWS = 20
_READ_FROM_A_CURVE = 0.02
"""The spread of an outflow that is interpolated by hand on the storage indication curve."""

_INTERPOLATION = "Interpolate between the two rows of the pool's table whose N lie on either side."
_CONTINUITY = (
    "By continuity over the time step, the storage indication S/dt + O/2 grows by the mean inflow "
    "less the previous outflow."
)


def ask_pool_rows(sheet: Sheet, record: Hydrograph, flood: ReservoirFlood, pool: Pool) -> None:
    """Ask for the rows of the storage indication table, as far as the peak."""
    if not sheet.record:
        return
    table = _IndicationTable(sheet, RoutingRows(sheet, record, _MAX_ROWS), flood, pool)
    table.start()
    for row in range(1, table.rows.count):
        table.advance(row)
    table.finish()


class _IndicationTable:
    """Declares the cells of the table, one row at a time."""

    def __init__(self, sheet: Sheet, rows: RoutingRows, flood: ReservoirFlood, pool: Pool) -> None:
        self.sheet, self.rows, self.flood, self.pool = sheet, rows, flood, pool
        self.relations = PoolRelations(sheet, pool)
        self.curve = IndicationCurve(sheet, flood, pool)
        self.asked = rows.worked_rows(flood.outflow)
        self.level_error = _READ_FROM_A_CURVE * (max(flood.levels) - min(flood.levels)) / 2

    def start(self) -> None:
        """Declare the first row, whose level is given or else is that of steady flow."""
        sheet, flood, relations = self.sheet, self.flood, self.relations
        assert sheet.record
        formula, is_given = "", sheet.record.has("initial_level")
        why = "Before the flood the pool is steady, so its outflow equals the inflow."
        if is_given:
            has_crest = relations.has_vertical_sides and sheet.record.has("crest")
            formula = "initial_level - crest" if has_crest else "initial_level"
            why = "The routing starts from the level that is given."
        self._declare_level(0, formula, why)
        if not is_given and flood.outflow[0]:
            sheet.balance(f"{relations.stem}0", "O0 = I0")
        self._ask_again(0, "O", "S")
        sheet.ask(
            "N0",
            self._indication(0),
            "discharge",
            indication_formula(sheet, "0"),
            why="The storage indication is S/dt + O/2, with the time step in seconds.",
        )
        self._describe_indication(0)

    def advance(self, row: int) -> None:
        """Declare a row, from the one above it."""
        sheet, flood = self.sheet, self.flood
        sheet.define(
            f"Imean{row}",
            (flood.inflow[row - 1] + flood.inflow[row]) / 2,
            "discharge",
            f"(I{row - 1} + I{row})/2",
            **self.rows.notes("", "the mean inflow in the step that ends", row, "Ibar Iavg Im"),
        )
        declare = sheet.ask if row in self.asked else sheet.define
        formula = f"N{row - 1} + (I{row - 1} + I{row})/2 - O{row - 1}"
        declare(f"N{row}", self._indication(row), "discharge", formula, why=_CONTINUITY)
        sheet.mistake(
            f"N{row}",
            lambda: self._indication(row) + flood.outflow[row - 1],
            "That adds the inflow, but does not take away the previous outflow.",
        )
        why = "Only one level has this storage indication, since S and O both grow with the level."
        self._declare_level(row, self.curve.interpolation("z", row), why)
        sheet.balance(
            f"{self.relations.stem}{row}", f"N{row} = {indication_formula(sheet, str(row))}"
        )
        if outflow := self.curve.interpolation("O", row):
            assert sheet.record
            sheet.record.latest(f"O{row}").formula = sheet.record.in_keys(outflow)
            sheet.describe(f"O{row}", why=_INTERPOLATION)
            sheet.describe(f"z{row}", why=_INTERPOLATION)
        self._ask_again(row, "O")
        self._describe_indication(row)

    def finish(self) -> None:
        """Lay out the table, and ask for the peak outflow and the highest level."""
        sheet, flood, stem = self.sheet, self.flood, self.relations.stem
        assert sheet.record
        stems = ["t", "I", "Imean", "N", stem, "O"]
        cells = [
            [f"{each}{row}" if row or each != "Imean" else "" for each in stems]
            for row in range(self.rows.count)
        ]
        sheet.hand_table("Routing", ("t", "I", "(I1+I2)/2", "N", stem, "O"), cells)
        self.rows.ask_peak(flood, _READ_FROM_A_CURVE)
        row = flood.levels.index(flood.peak_level)
        formula = f"{stem}{row}" if row < self.rows.count else ""
        why = "The outflow grows with the level, so the pool is highest at the peak outflow."
        if self.relations.has_vertical_sides:
            head = flood.peak_level - self.relations.datum
            sheet.ask("Hmax", head, "length", formula, what="the greatest head", why=why)
            sheet.describe("Hmax", also="hmax Hp", perhaps="H h", floor=self.level_error)
            formula = "crest + Hmax" if sheet.record.has("crest") else "Hmax"
            why = "The head is measured from the crest."
        sheet.ask(
            "zmax",
            flood.peak_level,
            "level",
            formula,
            what="the highest level of the pool",
            why=why,
            also="peak_level max_level max_elevation",
            perhaps="z Z Zmax Hmax hmax Emax elevation level stage",
            floor=self.level_error,
        )
        sheet.aim_for("Op", "zmax")

    def _declare_level(self, row: int, formula: str, why: str) -> None:
        sheet, rows, relations = self.sheet, self.rows, self.relations
        assert sheet.record
        level, symbol = self.flood.levels[row], f"{relations.stem}{row}"
        kind = "length" if relations.has_vertical_sides else "level"
        entry = sheet.record.add(symbol, level - relations.datum, kind, "step", formula)
        if row not in self.asked:
            sheet.record.route.remove(entry.key)
            entry.role = "defined"
        sheet.describe(symbol, why=why, floor=self.level_error)
        level_notes = rows.notes("z", "the level", row, "Z El elevation level stage h H")
        if relations.has_vertical_sides:
            sheet.describe(symbol, **rows.notes("H", "the head on the spillway", row, "h"))
            if sheet.record.has("crest"):
                sheet.define(f"z{row}", level, "level", f"crest + H{row}", floor=self.level_error)
        sheet.describe(f"z{row}", **level_notes)
        relations.define_storage(str(row), level, rows.notes("", "the storage", row, "S V"))
        relations.define_outflow(str(row), level, rows.notes("O Q", "the outflow", row))
        sheet.describe(f"S{row}", also=f"S{row + 1}")
        error = _READ_FROM_A_CURVE * self.flood.peak_outflow / 4
        sheet.describe(f"O{row}", floor=max(error, _READ_FROM_A_CURVE * self.flood.outflow[row]))

    def _ask_again(self, row: int, *stems: str) -> None:
        """Put cells that have been defined on the route, if their row is asked."""
        assert self.sheet.record
        for stem in stems if row in self.asked else ():
            entry = self.sheet.record.latest(f"{stem}{row}")
            self.sheet.ask(entry.symbol, float(entry.value), entry.kind)

    def _indication(self, row: int) -> float:
        flood = self.flood
        return self.pool.basin.storage(flood.levels[row]) / flood.time_step + flood.outflow[row] / 2

    def _describe_indication(self, row: int) -> None:
        """Other books route with 2S/dt + O, or with the volume S + O·dt/2."""
        sheet, rows, indication = self.sheet, self.rows, self._indication(row)
        sheet.describe(f"N{row}", **rows.notes("N", "the storage indication S/dt + O/2", row, "G"))
        notes = rows.notes("", "the storage indication 2S/dt + O", row, "N G SI")
        sheet.define(f"Ndouble{row}", 2 * indication, "discharge", f"2*N{row}", **notes)
        if row in self.asked:
            formula = as_volume(sheet, f"N{row}*{in_seconds(sheet, 'dt')}")
            notes = rows.notes("", "the volume S + O·dt/2", row, "N G")
            volume = indication * self.flood.time_step
            sheet.define(f"Nvolume{row}", volume, "volume", formula, **notes)
