"""Tell the tutor how K and X are found by hand, from the storage loop."""

from solver.routing.storage.calibration import MuskingumFit
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.hydrograph_teaching import RoutingRows, in_seconds, time_divisor

_LINE_BY_EYE = 0.12
"""The spread of the slope of a line that is drawn through the loop by eye."""

_TRIAL_WEIGHTS = 0.06
"""The error of an X that is chosen from trials a tenth apart."""


def ask_storage_loop(sheet: Sheet, record: Hydrograph, fit: MuskingumFit) -> None:
    """Ask for the storages, and for the slope of the loop between its two ends."""
    if not sheet.record:
        return
    rows, loop, weight = RoutingRows(sheet, record), fit.loop, fit.line.weight
    is_weight_given = sheet.record.latest("X").role == "given"
    sheet.describe("K", what="the storage constant, by least squares", spread=_LINE_BY_EYE)
    sheet.describe("X", what="the weighting factor", perhaps="x")
    _ask_storages(sheet, rows, fit)
    symbol = "X"
    if not is_weight_given:
        symbol = "Xloop"
        sheet.describe("X", floor=_TRIAL_WEIGHTS)
        sheet.ask(
            symbol,
            weight,
            "number",
            what="the weighting factor that makes the storage loop narrowest",
            why="Plot S against X·I + (1 − X)·O for several X, and keep the straightest plot.",
            also="X x loop_weight",
            floor=_TRIAL_WEIGHTS,
        )
    weighted = loop.weighted(weight)[: rows.count]
    ends = weighted.index(min(weighted)), weighted.index(max(weighted))
    if ends[0] == ends[1]:
        return
    for row, name in zip(ends, ("Wlow", "Whigh"), strict=True):
        sheet.ask(
            name,
            weighted[row],
            "discharge",
            f"{symbol}*I{row} + (1 - {symbol})*O{row}",
            what=rows.notes("", "the weighted discharge", row)["what"],
            why="The Muskingum method takes the storage to be proportional to X·I + (1 − X)·O.",
            perhaps="W",
        )
    low, high = ends
    sheet.ask(
        "Kloop",
        (loop.storages[high] - loop.storages[low]) / (weighted[high] - weighted[low]),
        "time",
        f"(S{high} - S{low})/(Whigh - Wlow){time_divisor(sheet)}",
        what="the storage constant, from the two ends of the loop",
        why="K is the slope of the storage against the weighted discharge.",
        also="K storage_constant",
        perhaps="k",
        spread=_LINE_BY_EYE,
    )
    sheet.aim_for(*([] if is_weight_given else [symbol]), "Kloop")


def _ask_storages(sheet: Sheet, rows: RoutingRows, fit: MuskingumFit) -> None:
    loop, seconds = fit.loop, sheet.display.unit("time").factor
    floor = 0.003 * max(map(abs, loop.storages))
    for row in range(rows.count):
        sheet.give(
            f"O{row}", loop.outflow[row], "discharge", **rows.notes("O Q", "the outflow", row)
        )
        notes = rows.notes("", "the storage", row, "S V")
        if not row:
            sheet.give("S0", loop.storages[0], "volume", **notes)
            continue
        declare = sheet.ask if row < 3 else sheet.define
        gain = f"(I{row - 1} + I{row} - O{row - 1} - O{row})/2"
        declare(
            f"S{row}",
            loop.storages[row],
            "volume",
            f"S{row - 1} + {in_seconds(sheet, 'dt')}*{gain}",
            why="By continuity, the storage grows by the mean inflow less the mean outflow.",
            floor=floor,
        )
        sheet.describe(f"S{row}", **notes)
        sheet.describe(f"S{row}", also=f"S{row + 1}")
        if seconds != 1:  # Hand tables often keep the storage in units such as m³/s·h.
            number = loop.storages[row] / sheet.display.unit("volume").factor / seconds
            formula = f"S{row}{time_divisor(sheet)}"
            sheet.define(f"Sflow{row}", number, "number", formula, **notes)
            sheet.describe(f"Sflow{row}", also=f"S{row} S{row + 1}")
    cells = [[f"{stem}{row}" for stem in "tIOS"] for row in range(rows.count)]
    sheet.hand_table("Storage", ("t", "I", "O", "S"), cells)
