"""A flood through a level pool, or the time that the pool takes to fall."""

import math
from dataclasses import replace

from solver.routing.storage.drawdown import drawdown
from solver.routing.storage.reservoir import ReservoirFlood, route_reservoir
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.errors import InputError
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.common.series_inputs import reject_series_options
from tutor.topics.routing.hydrograph_drawings import drawdown_figure, level_figure, routing_figure
from tutor.topics.routing.hydrograph_inputs import (
    BALANCE,
    OPTIONAL_INFLOW,
    PEAKS,
    SERIES_INPUTS,
    inflow_of,
    routing_outcome,
)
from tutor.topics.routing.sketches import drawdown_sketch, reservoir_sketch
from tutor.topics.routing.storage.outlet_inputs import STRUCTURE
from tutor.topics.routing.storage.reservoir_inputs import POOL, Pool, pool_of
from tutor.topics.routing.storage.reservoir_working import (
    drawdown_table,
    indication_table,
    level_text,
    routing_table,
    write_drawdown,
    write_routing,
)

_SUBSTEPS = {"automatic": None, "storage-indication": False, "substeps": True}


def run(values: Values) -> Outcome:
    if ("file" in values.given) == ("final_level" in values.given):
        raise InputError(
            "give either a FILE of inflows to route, or a --final-level to draw down to"
        )
    pool = pool_of(values)
    if "file" in values.given:
        return _route(values, pool)
    return _draw_down(values, pool)


def _route(values: Values, pool: Pool) -> Outcome:
    if "inflow" in values.given:
        raise InputError("--inflow is the steady inflow of a drawdown, and does not go with a FILE")
    record, first = inflow_of(values), values.get("initial_level", float)
    substeps = _SUBSTEPS[values.get("method", str) or "automatic"]
    flood = route_reservoir(
        record.flows, record.time_step, pool.basin, pool.outlet, first, values.progress, substeps
    )
    peak_level = flood.substep_peak.level if flood.substep_peak else flood.peak_level
    values.warnings.extend(pool.warnings(min(flood.levels), peak_level))
    results = {
        "peak_level": peak_level,
        "peak_level_text": level_text(pool.display, peak_level),
        "initial_level": flood.levels[0],
        "rise": peak_level - flood.levels[0],
        "peak_storage": pool.basin.storage(peak_level),
        **_substep_results(record, flood),
    }
    if first is None:
        values.understood.append(f"steady at first, at {level_text(pool.display, flood.levels[0])}")
    outcome = routing_outcome(
        values, record, flood, lambda sheet: write_routing(sheet, record, flood, pool), results
    )
    return replace(
        outcome,
        answer=("peak_outflow", "peak_outflow_time", "peak_outflow_date", "peak_level_text"),
        tables=lambda: [routing_table(record, flood, pool), indication_table(flood, pool)],
        sketch=lambda: reservoir_sketch(
            flood, pool.has_spillway, (peak_level, pool.outlet(peak_level))
        ),
        figures=lambda: [routing_figure(flood, record.start), level_figure(flood, record.start)],
        display=pool.display.with_units(time=record.time_unit),
    )


def _substep_results(record: Hydrograph, flood: ReservoirFlood) -> dict[str, object]:
    """Return the results that replace those of the ordinates if substeps found the peak."""
    peak = flood.substep_peak
    if peak is None:
        return {}
    row = int(peak.time / flood.time_step + 1e-9)
    return {
        "peak_outflow": peak.outflow,
        "peak_outflow_time": record.start + peak.time,
        "peak_outflow_date": record.dates[row] if record.dates else None,
        "attenuation": _attenuation(flood.peak_inflow, peak.outflow),
        "lag": peak.time - flood.peak_inflow_time,
    }


def _attenuation(peak_inflow: float, peak_outflow: float) -> float:
    """Return the attenuation, or zero if it is far smaller than the substeps' tolerance."""
    if math.isclose(peak_inflow, peak_outflow, rel_tol=1e-6):
        return 0.0
    return peak_inflow - peak_outflow


def _draw_down(values: Values, pool: Pool) -> Outcome:
    reject_series_options(values, "a FILE of inflows")
    if "method" in values.given:
        raise InputError("--method goes with a FILE of inflows")
    if "initial_level" not in values.given:
        raise InputError("give the --initial-level from which the pool falls")
    first, last = values["initial_level"], values["final_level"]
    inflow = values.get("inflow", float) or 0.0
    values.warnings.extend(pool.warnings(last, first))
    fall = drawdown(pool.basin, pool.outlet, first, last, inflow)
    return Outcome(
        results={
            "drawdown_time": fall.time,
            "initial_level": first,
            "initial_outflow": pool.outlet(first),
            "final_outflow": pool.outlet(last),
            "volume_drawn": pool.basin.storage(first) - pool.basin.storage(last),
        },
        working=lambda sheet: write_drawdown(sheet, fall, pool, inflow),
        sketch=lambda: drawdown_sketch(fall, pool.has_spillway, inflow, pool.outlet(first)),
        figures=lambda: [drawdown_figure(fall)],
        tables=lambda: [drawdown_table(fall, pool, inflow)],
        display=pool.display.with_units(time=pool.display.preferred_unit(fall.time, "time").symbol),
    )


CALCULATION = Calculation(
    name="reservoir",
    summary="Route a flood through a reservoir, or draw it down",
    description="Routes the hydrograph in FILE through a level pool by storage indication, "
    "or in substeps if the time step is too long for that. The "
    "pool is a --table, or an --area with a spillway: O = k·H^m, or the --kind of a weir or a "
    "gate. Without FILE, finds the time to fall from --initial-level to --final-level. FILE is a "
    "table of times and flows, - for standard input, or the word example.",
    keywords="level pool Puls storage indication detention pond lake spillway drawdown emptying",
    inputs=(
        OPTIONAL_INFLOW,
        *POOL,
        Quantity(
            "initial_level",
            "Initial level",
            "the level at the start, if not that of steady flow",
            sign="any",
        ),
        Quantity(
            "final_level", "Final level", "with no file, the level to draw down to", sign="any"
        ),
        Quantity(
            "inflow",
            "Steady inflow",
            "the inflow during a drawdown",
            symbol="I",
            kind="discharge",
            sign="non-negative",
        ),
        *STRUCTURE,
        Choice(
            "method",
            "Method",
            "automatic takes substeps only if the time step is too long for the pool",
            options=tuple(_SUBSTEPS),
        ),
        *SERIES_INPUTS,
    ),
    results=(
        Result("drawdown_time", "Drawdown time", "time"),
        Result("initial_outflow", "Initial outflow", "discharge"),
        Result("final_outflow", "Final outflow", "discharge"),
        Result("volume_drawn", "Volume drawn down", "volume"),
        *PEAKS,
        Result("peak_level", kind="length"),
        Result("peak_level_text", "Peak level"),
        Result("initial_level", kind="length"),
        Result("rise", "Rise in level", "length"),
        Result("peak_storage", "Peak storage", "volume"),
        *BALANCE,
    ),
    example={"file": "example", "table": "example"},
    run=run,
)
