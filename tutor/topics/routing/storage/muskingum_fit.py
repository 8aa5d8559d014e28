"""Muskingum's K and X from a gauged flood."""

from dataclasses import replace
from itertools import pairwise

from solver.routing.storage.calibration import MuskingumFit, fit_muskingum
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import File, Quantity
from tutor.calculator.tables import Cell, Column, Table
from tutor.calculator.working import Sheet
from tutor.files.series.gauged_pair import read_gauged_pair
from tutor.files.series.hydrograph import Hydrograph
from tutor.files.source import Source
from tutor.topics.common.series_inputs import (
    DATE_ORDER,
    FILL,
    TIME_STEP,
    column_input,
    series_options,
)
from tutor.topics.routing.hydrograph_drawings import fit_figure, loop_figure
from tutor.topics.routing.hydrograph_inputs import BALANCE, PEAKS, routing_outcome, time_column
from tutor.topics.routing.hydrograph_teaching import write_time_step
from tutor.topics.routing.sketches import muskingum_labels, reach_sketch
from tutor.topics.routing.storage.fit_teaching import ask_storage_loop


def run(values: Values) -> Outcome:
    inflow, outflow = _read(values)
    fit = fit_muskingum(inflow.flows, outflow.flows, inflow.time_step, values.get("weight", float))
    results = {
        "storage_constant": fit.storage_constant,
        "weight": fit.weight,
        "loop_storage_constant": fit.line.storage_constant,
        "loop_weight": fit.line.weight,
        "error": fit.error,
        "efficiency": fit.efficiency,
        "gauged_peak": max(outflow.flows),
    }
    outcome = routing_outcome(
        values,
        inflow,
        fit.flood,
        lambda sheet: _working(sheet, inflow, fit),
        results,
        lambda: _table(inflow, fit),
    )
    return replace(
        outcome,
        answer=("storage_constant", "weight"),
        hidden=[result.name for result in BALANCE],
        warnings=fit.warnings,
        sketch=lambda: reach_sketch(
            fit.flood, muskingum_labels(fit.storage_constant, fit.weight), unknowns="K X"
        ),
        figures=lambda: [loop_figure(fit.loop, fit.line.weight), fit_figure(fit, inflow.start)],
    )


def _read(values: Values) -> tuple[Hydrograph, Hydrograph]:
    inflow, outflow = read_gauged_pair(
        values.need("file", Source),
        values.display.system,
        series_options(values),
        values.get("outflow_column", str),
    )
    values.understood.append(inflow.description)
    values.warnings.extend(inflow.warnings)
    return inflow, outflow


def _table(record: Hydrograph, fit: MuskingumFit) -> Table:
    loop = fit.loop
    gains: list[Cell] = [None, *(after - before for before, after in pairwise(loop.storages))]
    columns = [
        time_column(record),
        Column("inflow", "I", "discharge", loop.inflow, trim=True),
        Column("outflow", "O", "discharge", loop.outflow, trim=True),
        Column("gain", "dS", "volume", gains),
        Column("storage", "S", "volume", loop.storages),
        Column("weighted_flow", "W", "discharge", loop.weighted(fit.line.weight)),
        Column("routed", "routed", "discharge", fit.flood.outflow),
    ]
    return Table("fit", "Fit", columns)


def _working(sheet: Sheet, record: Hydrograph, fit: MuskingumFit) -> None:
    sheet.heading("Storage")
    write_time_step(sheet, record.time_step)
    sheet.say(
        "The change in storage in each step is dS = dt·(I1 + I2 − O1 − O2)/2. The weighted "
        "discharge W is X·I + (1 − X)·O, for X = {x:number}.",
        x=fit.line.weight,
    )
    sheet.table(_table(record, fit))
    sheet.heading("Storage loop")
    sheet.say(
        "For each trial X, plot S against W and draw the best straight line. Its slope is K, and "
        "the loop's width is the root-mean-square distance of S from it."
    )
    lines = map(fit.loop.line, sorted({*(tenth / 10 for tenth in range(6)), fit.line.weight}))
    headings = [("weight", "X", "number"), ("slope", "K", "time"), ("width", "width", "volume")]
    rows = [(line.weight, line.storage_constant, line.width) for line in lines]
    sheet.table(Table.from_rows("trials", "", headings, rows))
    sheet.heading("Least squares")
    sheet.say("From there, K and X are adjusted until the routed outflow best fits the gauged one:")
    sheet.let("K", fit.storage_constant, "time")
    sheet.let("X", fit.weight, "number")
    sheet.say("The root-mean-square error is {error:discharge}.", error=fit.error)
    ask_storage_loop(sheet, record, fit)


CALCULATION = Calculation(
    name="muskingum-fit",
    summary="Find Muskingum's K and X from a gauged flood",
    description="Finds the storage constant K and the weighting factor X whose routed outflow "
    "best fits the gauged one, by least squares, and those that make the storage loop narrowest. "
    "Warns of lateral inflow or loss between the gauges.",
    keywords="Muskingum calibration storage loop least squares gauged inflow outflow",
    inputs=(
        File(
            "file",
            "Gauged file",
            "a table of times, inflows and outflows",
            required=True,
            example="gauged.csv",
        ),
        Quantity(
            "weight",
            "Weighting factor X",
            "a fixed weighting factor, so that only K is fitted",
            "-X",
            "X",
            kind="number",
            sign="non-negative",
        ),
        TIME_STEP,
        column_input("inflows", label="Inflow column"),
        FILL,
        DATE_ORDER,
        column_input("outflows", "outflow_column", "Outflow column"),
    ),
    results=(
        Result("storage_constant", "Storage constant K", "time"),
        Result("weight", "Weighting factor X", "number"),
        Result("loop_storage_constant", "K by the loop", "time"),
        Result("loop_weight", "X by the loop", "number"),
        Result("error", "RMS error", "discharge"),
        Result("efficiency", "Nash-Sutcliffe efficiency", "number"),
        Result("gauged_peak", "Gauged peak", "discharge"),
        replace(PEAKS[0], label="Routed peak"),
        *PEAKS[1:],
        *BALANCE,
    ),
    example={"file": "example"},
    run=run,
)
