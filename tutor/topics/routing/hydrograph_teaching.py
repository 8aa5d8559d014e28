"""Tell the tutor about the rows and the peaks of a routing table.

Rows are numbered from 0, so that O0 is the initial outflow. Students also number them from 1, or by
their times, so every cell answers to those subscripts too.
"""

from collections.abc import Sequence

from solver.routing.routed_flood import RoutedFlood
from tutor.calculator.record import TeachingNotes
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph

MAX_ROWS = 30
"""The most rows of a routing table that are checked."""

_ASKED_ROWS = 3

_WORKED_ROWS = 4
"""In the first few steps, students may write 1 and 2 for the start and the end of each step."""


def write_time_step(sheet: Sheet, step: float) -> None:
    """Write the time step, which is given by the hydrograph."""
    sheet.give("dt", step, "time", what="the time step", also="Dt", perhaps="t T")
    sheet.let("dt", step, "time")


def write_reference_discharge(sheet: Sheet, flows: Sequence[float]) -> None:
    """Write Q, the discharge at which a linear method takes its parameters."""
    sheet.heading("Reference discharge")
    sheet.give("Imin", min(flows), "discharge", what="the least inflow", perhaps="Qb Qmin")
    sheet.give("Imax", max(flows), "discharge", what="the peak inflow")
    sheet.let(
        "Q",
        (min(flows) + max(flows)) / 2,
        "discharge",
        "(Imin + Imax)/2",
        what="the reference discharge",
        why="The parameters are taken midway between the least inflow and the peak.",
        perhaps="Q0 Qo Qr Qref",
    )


def in_seconds(sheet: Sheet, time: str) -> str:
    """Return a formula for a time in seconds, from its symbol in the unit that is shown."""
    seconds = sheet.display.unit("time").factor
    return f"({seconds:g}*{time})" if seconds != 1 else time


def time_divisor(sheet: Sheet) -> str:
    """Return the text that converts a formula in seconds to the unit of time that is shown."""
    seconds = sheet.display.unit("time").factor
    return f"/{seconds:g}" if seconds != 1 else ""


def as_volume(sheet: Sheet, formula: str) -> str:
    """Convert a product in cubic metres or cubic feet to the unit of volume that is shown."""
    size = _volume_size(sheet)
    return f"{formula}/{size}" if size != "1" else formula


def in_base_volume(sheet: Sheet, volume: str) -> str:
    """Return a formula for a volume in cubic metres or cubic feet, from its symbol."""
    size = _volume_size(sheet)
    return f"{size}*{volume}" if size != "1" else volume


def _volume_size(sheet: Sheet) -> str:
    return f"{sheet.display.unit('volume').factor / sheet.display.base_unit('volume').factor:.9g}"


class RoutingRows:
    """The first rows of a routing table. Making it gives the tutor their times and inflows."""

    def __init__(self, sheet: Sheet, record: Hydrograph, limit: int = MAX_ROWS) -> None:
        self._sheet, self._record = sheet, record
        self.count = min(len(record.flows), limit)
        sheet.give("dt", record.time_step, "time", what="the time step")
        sheet.give("t0", record.start, "time", what="the time of the first row")
        for row, inflow in enumerate(record.flows[: self.count]):
            if row:
                formula = f"t0 + {row}*dt" if record.start else f"{row}*dt"
                sheet.define(f"t{row}", self.time(row), "time", formula)
                sheet.describe(f"t{row}", what="the time of a row", also=f"t{row + 1}")
            sheet.give(f"I{row}", inflow, "discharge", **self.notes("I", "the inflow", row))
        sheet.describe("t0", also="t1")

    def time(self, row: int) -> float:
        """Return the time of a row, in seconds."""
        return self._record.start + row * self._record.time_step

    def notes(self, stems: str, noun: str, row: int, perhaps: str = "") -> TeachingNotes:
        """Return the description and the names of a cell, whose column has any of some stems."""
        sure = [str(row), str(row + 1)]
        possible = ["2"] if 0 < row <= _WORKED_ROWS else []
        time = self.time(row) / self._sheet.display.unit("time").factor
        if abs(time - round(time)) < 1e-9:
            possible.append(str(round(time)))
        if row < 2:
            possible.append("")
        names = [stem + each for stem in stems.split() for each in possible]
        names += [stem + each for stem in perhaps.split() for each in (*sure, *possible)]
        return {
            "what": f"{noun} at {self._sheet.display.show(self.time(row), 'time', trim=True)}",
            "also": " ".join(stem + each for stem in stems.split() for each in sure),
            "perhaps": " ".join(names),
        }

    def worked_rows(self, outflow: Sequence[float]) -> set[int]:
        """Return the rows that a lesson asks for: the first few, and that of the peak."""
        rows = {*range(_ASKED_ROWS), outflow.index(max(outflow))}
        return {row for row in rows if row < self.count}

    def ask_peak(self, flood: RoutedFlood, spread: float = 0.0) -> None:
        """Make the peak of the column O the goal. It is told if the rows do not reach it."""
        row = flood.outflow.index(flood.peak_outflow)
        if row >= self.count:
            state_peak(self._sheet, self._record, flood, spread=spread)
            return
        around = range(max(row - 1, 0), min(row + 2, self.count))
        formula = f"max({', '.join(f'O{each}' for each in around)})"
        state_peak(self._sheet, self._record, flood, formula, f"t{row}", spread)


def state_peak(
    sheet: Sheet,
    record: Hydrograph,
    flood: RoutedFlood,
    formula: str = "",
    time: str = "",
    spread: float = 0.0,
) -> None:
    """Make the peak outflow the goal, and define what follows from it.

    Without a `formula`, it is a computed result that a lesson tells.
    """
    start = record.start
    sheet.ask(
        "Op",
        flood.peak_outflow,
        "discharge",
        formula,
        what="the peak outflow",
        why="The peak is the greatest outflow, after which the outflow begins to fall.",
        also="peak_outflow Omax Opeak",
        perhaps="Qp Qmax Qpeak peak O Q",
        spread=spread,
    )
    sheet.aim_for("Op")
    sheet.give("Ip", flood.peak_inflow, "discharge", what="the peak inflow")
    sheet.describe("Ip", also="peak_inflow Imax Ipeak", perhaps="Qp Qmax peak")
    sheet.give("tpi", start + flood.peak_inflow_time, "time", also="peak_inflow_time")
    sheet.describe("tpi", what="the time of the peak inflow", perhaps="tp tpeak")
    if not time and sheet.record:
        sheet.record.add("tp", start + flood.peak_outflow_time, "time", "step")
    sheet.define(
        "tp",
        start + flood.peak_outflow_time,
        "time",
        time,
        what="the time of the peak outflow",
        also="peak_outflow_time",
        perhaps="t tpeak tmax",
        floor=0.0 if time else flood.time_step / 2,
    )
    sheet.define(
        "dOp",
        flood.attenuation,
        "discharge",
        "Ip - Op",
        what="the attenuation of the peak",
        why="The attenuation is the peak inflow less the peak outflow.",
        also="attenuation",
        perhaps="dQ reduction",
        floor=max(spread, 0.003) * flood.peak_outflow,
    )
    if flood.peak_inflow:
        sheet.define(
            "relative_attenuation",
            flood.attenuation / flood.peak_inflow,
            "number",
            "dOp/Ip",
            what="the attenuation as a fraction of the peak inflow",
            also="attenuation",
            floor=max(spread, 0.003),
        )
    sheet.define(
        "tlag",
        flood.lag,
        "time",
        "tp - tpi",
        what="the lag of the peak",
        why="The lag is the time from the peak inflow to the peak outflow.",
        also="lag",
        floor=0.0 if time else flood.time_step / 2,
    )
