"""The working and the tables of level-pool routing, and of a drawdown."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from solver.errors import NoSolution
from solver.routing.storage.drawdown import Drawdown
from solver.routing.storage.level_pool import PoolPeak
from solver.routing.storage.reservoir import ReservoirFlood, route_reservoir
from tutor.calculator.tables import Cell, Column, Table
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.hydrograph_inputs import flood_table, time_column, write_balance
from tutor.topics.routing.hydrograph_teaching import write_time_step
from tutor.topics.routing.storage.drawdown_teaching import ask_drawdown
from tutor.topics.routing.storage.reservoir_inputs import Pool
from tutor.topics.routing.storage.reservoir_teaching import ask_pool_rows
from tutor.units.formatting import Display


def level_text(display: Display, level: float) -> str:
    """Return a level as text, to about a millimetre however far it is above its datum."""
    size = abs(level) / display.unit("length").factor
    return display.show(level, "length", min(4 + int(math.log10(max(size, 1))), 6))


def indication_table(flood: ReservoirFlood, pool: Pool) -> Table:
    """Return the storage indication curve, over the levels that the flood reaches."""
    levels = _levels_reached(flood, pool)
    storages, outflows = list(map(pool.basin.storage, levels)), list(map(pool.outlet, levels))
    columns = [
        Column("level", "level", "length", levels, trim=True),
        Column("storage", "S", "volume", storages),
        Column("outflow", "O", "discharge", outflows),
        Column("indication", "N", "discharge", _indications(flood, storages, outflows), trim=True),
    ]
    return Table("indication", "Storage indication", columns)


def routing_table(record: Hydrograph, flood: ReservoirFlood, pool: Pool) -> Table:
    """Return the routing table, with a row for each ordinate."""
    means: list[Cell] = [None, *((a + b) / 2 for a, b in pairwise(flood.inflow))]
    indications = _indications(flood, list(map(pool.basin.storage, flood.levels)), flood.outflow)
    between = [
        Column("mean_inflow", "(I1+I2)/2", "discharge", means, trim=True),
        Column("indication", "N", "discharge", indications, trim=True),
        Column("level", "level", "length", flood.levels, trim=True),
    ]
    return flood_table(record, flood, between)


def write_routing(sheet: Sheet, record: Hydrograph, flood: ReservoirFlood, pool: Pool) -> None:
    """Write the storage indication table and, if substeps were taken, compare the two."""
    peak = flood.substep_peak
    if peak is None:
        _write_indication(sheet, record, flood, pool)
        write_balance(sheet, flood, "the storage follows from the level")
        return
    try:
        by_hand = route_reservoir(
            flood.inflow, flood.time_step, pool.basin, pool.outlet, flood.levels[0], substeps=False
        )
    except NoSolution:
        sheet.heading("Routing in substeps")
        sheet.say(
            "Storage indication at the file's time step carries the pool off its table, so there "
            "is no hand table. The result is from substeps, which solve dS/dt = I − O itself."
        )
        level = Column("level", "level", "length", flood.levels, trim=True)
        sheet.table(flood_table(record, flood, [level]))
    else:
        _write_indication(sheet, record, by_hand, pool)
        _write_comparison(sheet, record, flood, by_hand, peak)
    write_balance(sheet, flood, "Vout is summed over the substeps, and not over the rows")
    sheet.define(
        "Osub",
        peak.outflow,
        "discharge",
        what="the peak outflow, found in substeps",
        also="peak_outflow",
        spread=0.03,
    )


def _write_comparison(
    sheet: Sheet, record: Hydrograph, flood: ReservoirFlood, by_hand: ReservoirFlood, peak: PoolPeak
) -> None:
    sheet.heading("Routing in substeps")
    sheet.say(
        "The table above is storage indication at the file's time step, as it is done by hand. "
        "The result is not from that table, but from shorter substeps. They solve dS/dt = I − O "
        "to within 0.1% of the greatest flow, with the inflow linear between rows."
    )
    differences = [hand - flow for hand, flow in zip(by_hand.outflow, flood.outflow, strict=True)]
    worst = max(range(len(differences)), key=lambda row: abs(differences[row]))
    sheet.say(
        "The peak outflow is {hand:discharge} by hand and {peak:discharge} in substeps. The two "
        "differ most {time:time} after the start, by {difference:discharge}.",
        hand=by_hand.peak_outflow,
        peak=peak.outflow,
        time=worst * flood.time_step,
        difference=abs(differences[worst]),
    )
    columns = [
        time_column(record),
        Column("hand_level", "level by hand", "length", by_hand.levels, trim=True),
        Column("level", "level", "length", flood.levels, trim=True),
        Column("hand_outflow", "O by hand", "discharge", by_hand.outflow),
        Column("outflow", "O", "discharge", flood.outflow),
    ]
    sheet.table(Table("comparison", "By hand and in substeps", columns))


def _write_indication(sheet: Sheet, record: Hydrograph, flood: ReservoirFlood, pool: Pool) -> None:
    """Write the storage indication curve, the first step in full, and the rest as a table."""
    sheet.heading("Storage indication")
    write_time_step(sheet, flood.time_step)
    sheet.say("At each level the storage indication is N = S/dt + O/2, with dt in seconds.")
    sheet.table(indication_table(flood, pool))
    sheet.heading("Routing")
    sheet.say("Continuity gives each N from the row above, and N fixes the level and the outflow.")
    ask_pool_rows(sheet, record, flood, pool)
    storages = list(map(pool.basin.storage, flood.levels[:2]))
    first, second = _indications(flood, storages, flood.outflow[:2])
    known = {"N0": first, "I0": flood.inflow[0], "I1": flood.inflow[1], "O0": flood.outflow[0]}
    for symbol, value in known.items():
        sheet.know(symbol, value, "discharge")
    sheet.let("N1", second, "discharge", "N0 + (I0 + I1)/2 - O0")
    sheet.table(routing_table(record, flood, pool))


def drawdown_table(fall: Drawdown, pool: Pool, inflow: float) -> Table:
    """Return a table with a row for each level that the water surface passes."""
    storages, outflows = map(pool.basin.storage, fall.levels), list(map(pool.outlet, fall.levels))
    columns = [
        Column("level", "level", "length", fall.levels, trim=True),
        Column("outflow", "O", "discharge", outflows),
        Column("net_outflow", "O − I", "discharge", [flow - inflow for flow in outflows]),
        Column("volume", "dS", "volume", [None, *(a - b for a, b in pairwise(storages))]),
        Column("duration", "dt", "time", [None, *(b - a for a, b in pairwise(fall.times))]),
        Column("time", "t", "time", fall.times),
    ]
    return Table("drawdown", "Drawdown", columns)


def write_drawdown(sheet: Sheet, fall: Drawdown, pool: Pool, inflow: float) -> None:
    """Write the drawdown, one increment of level at a time."""
    sheet.heading("Drawdown")
    sheet.say(
        "By continuity dt = dS/(O − I). This is integrated over each increment of level, so dS "
        "divided by the increment's mean O − I is close to its dt."
    )
    sheet.table(drawdown_table(fall, pool, inflow))
    ask_drawdown(sheet, fall, pool, inflow)


def _indications(
    flood: ReservoirFlood, storages: Sequence[float], outflows: Sequence[float]
) -> list[float]:
    return [s / flood.time_step + o / 2 for s, o in zip(storages, outflows, strict=True)]


def _levels_reached(flood: ReservoirFlood, pool: Pool) -> Sequence[float]:
    """Return the levels of the stage-storage table that the flood reaches, or round ones."""
    low, high, rows = min(flood.levels), flood.peak_level, pool.basin.levels
    if not pool.basin.endless:
        return rows[max(bisect_right(rows, low) - 1, 0) : bisect_left(rows, high) + 1]
    unit = pool.display.unit("length").factor
    span = max((high - low) / unit, 1e-6)
    decade = 10.0 ** math.floor(math.log10(span / 10))
    step = unit * next(decade * size for size in (1, 2, 5, 10) if span <= 12 * decade * size)
    return [n * step for n in range(math.floor(low / step + 1e-9), math.ceil(high / step) + 1)]
