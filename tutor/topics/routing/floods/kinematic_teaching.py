"""Tell the tutor when each inflow reaches the outlet as a kinematic wave."""

from collections.abc import Callable
from functools import cache

from solver.profiles.reach import Reach
from solver.routing.floods.kinematic import KinematicFlood
from solver.routing.floods.wave import FloodWave, flood_wave
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.hydrograph_teaching import RoutingRows, state_peak, time_divisor

_MAX_ROWS = 20
_WIDE_CHANNEL = 0.05
"""The spread of a celerity that is found by hand as if the channel were wide."""


def ask_arrivals(
    sheet: Sheet,
    record: Hydrograph,
    flood: KinematicFlood,
    reach: Reach,
    peak: FloodWave,
    gravity: float,
) -> None:
    """Ask when the peak arrives, and define the depth, celerity and arrival of each row."""
    if not sheet.record:
        return

    @cache
    def wave(flow: float) -> FloodWave:
        return flood_wave(reach.section, flow, reach.slope, reach.friction, gravity)

    columns: tuple[tuple[str, str, str, str, Callable[[float], float]], ...] = (
        ("y", "length", "the normal depth", "y", lambda flow: wave(flow).state.depth),
        ("ck", "velocity", "the celerity", "c ck", lambda flow: wave(flow).celerity),
    )
    rows, cells = RoutingRows(sheet, record, _MAX_ROWS), []
    for row, flow in enumerate(record.flows[: rows.count]):
        if flow < 1e-9:
            cells.append([f"t{row}", f"I{row}", "", "", ""])
            continue
        for stem, kind, noun, names, measure in columns:
            # A quantity with no formula would be merged with any that has the same value.
            entry = sheet.record.add(f"{stem}row{row}", measure(flow), kind, "defined", f"I{row}")
            entry.formula, entry.measure = "", (f"I{row}", measure)
            entry.annotate(rows.notes("", noun, row, names))
            entry.spread = _WIDE_CHANNEL
        sheet.define(
            f"ta{row}",
            rows.time(row) + reach.length / wave(flow).celerity,
            "time",
            f"t{row} + L/ckrow{row}{time_divisor(sheet)}",
            **rows.notes("", "the arrival of the inflow that enters", row, "ta tout"),
        )
        cells.append([f"t{row}", f"I{row}", f"yrow{row}", f"ckrow{row}", f"ta{row}"])
    sheet.hand_table("Arrivals", ("t", "I", "y", "c", "t + L/c"), cells)
    state_peak(sheet, record, flood, spread=0.02)
    sheet.ask(
        "ta",
        record.start + flood.peak_inflow_time + reach.length / peak.celerity,
        "time",
        "tpi + T",
        what="the time at which the peak inflow would reach the outlet",
        why="Each discharge travels unchanged at its own celerity, unless a shock absorbs it.",
        also="tp",
        perhaps="t",
    )
    sheet.aim_for("ta")
