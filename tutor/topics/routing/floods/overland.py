"""Overland flow from rain on a sloping plane."""

from dataclasses import replace
from datetime import datetime

from solver.routing.floods.overland import OverlandPlane, Runoff, plane_runoff, runoff_warnings
from solver.uniform.friction import Chezy, Manning
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, File, Quantity, Switch
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.files.series.options import RAIN_DEPTHS
from tutor.topics.common import shared_inputs
from tutor.topics.common.series_inputs import (
    DATE_ORDER,
    FILL,
    TIME_STEP,
    column_input,
    reject_series_options,
    series_options,
)
from tutor.topics.routing.floods import overland_working
from tutor.topics.routing.floods.drawings import runoff_figures
from tutor.topics.routing.sketches import overland_sketch

_TAIL = 0.05
"""The table and the figure end when the outflow has fallen to this fraction of its peak."""


def run(values: Values) -> Outcome:
    plane = _plane(values)
    runoff, start = _runoff(values, plane)
    steady = "intensity" in values.given
    time, peak = runoff.peak(values.progress)
    depth, rain_ends = runoff.depth(time), runoff.times[-1]
    end = runoff.recession_time(min(_TAIL * peak, runoff.discharge(rain_ends)))
    width, at = values.get("width", float), values.get("time", float)
    slope = values.get("slope", float)
    if rain_ends < 60:
        values.warnings.append("the rain is very brief; a bare number is seconds, so write 20min")
    si = values.display.system == "si"
    notes = []
    if steady and rain_ends < runoff.concentration_time:
        notes.append("The rain stops before the time of concentration, so the peak is below i·L.")

    def working(sheet: Sheet) -> None:
        overland_working.write_plane(sheet, values, plane)
        if steady:
            overland_working.write_steady_rain(sheet, runoff, at)
        else:
            overland_working.write_storm(sheet, runoff)
        sheet.heading("The hydrograph")
        sheet.table(overland_working.runoff_table(runoff, end, width))

    return Outcome(
        results={
            "peak_unit_discharge": peak,
            "peak_discharge": width * peak if width else None,
            "peak_time": time,
            "peak_end_time": max(runoff.arrival_time, rain_ends) if steady else None,
            "peak_depth": depth,
            "peak_velocity": peak / depth,
            "concentration_time": runoff.concentration_time if steady else None,
            "arrival_time": None if steady else runoff.arrival_time,
            "unit_discharge": None if at is None else runoff.discharge(at),
            "rain_volume": plane.length * runoff.rainfall(rain_ends),
            "storage": runoff.storage(rain_ends),
            "outflow_volume": plane.length * runoff.rainfall(rain_ends) - runoff.storage(rain_ends),
        },
        working=working,
        sketch=lambda: overland_sketch(runoff, (time, peak), end, steady),
        figures=lambda: runoff_figures(runoff, (time, peak), end, "mm" if si else "in"),
        tables=lambda: [overland_working.runoff_table(runoff, end, width, start)],
        warnings=list(runoff_warnings(plane, depth, slope, values["gravity"])) if slope else (),
        answer=["peak_unit_discharge", "peak_discharge", "unit_discharge"],
        notes=notes,
        display=values.display.with_units(time="min", rate="mm/h" if si else "in/h"),
    )


def _plane(values: Values) -> OverlandPlane:
    law = shared_inputs.one_of(values, "manning", "chezy", "laminar", "coefficient")
    length = values["length"]
    if (law == "coefficient") != ("exponent" in values.given):
        raise InputError("--coefficient and --exponent go together, as α and m in q = α·y^m")
    if law == "coefficient":
        given = OverlandPlane(length, values["coefficient"], values["exponent"])
        unit = values.display.base_unit("length").factor
        return replace(given, coefficient=given.coefficient * unit ** (2 - given.exponent))
    if "slope" not in values.given:
        raise InputError("give the --slope of the plane")
    if law == "laminar":
        return OverlandPlane.laminar(length, values["slope"], values["gravity"])
    friction = Manning(values[law]) if law == "manning" else Chezy(values[law])
    return OverlandPlane.turbulent(length, values["slope"], friction)


def _runoff(values: Values, plane: OverlandPlane) -> tuple[Runoff, datetime | None]:
    """Return the runoff, with the date at which the rain starts if a file gives one."""
    if shared_inputs.one_of(values, "intensity", "hyetograph") == "intensity":
        if "duration" not in values.given:
            raise InputError("give the --duration of the rain, such as 20min")
        reject_series_options(values, "a --hyetograph", "rain_depths")
        return plane_runoff(plane, [values["intensity"]], [values["duration"]]), None
    if "duration" in values.given:
        raise InputError("--duration goes with --intensity; a --hyetograph has its own times")

    from tutor.files.series.hyetograph import read_hyetograph
    from tutor.files.source import Source

    source, depths = values.need("hyetograph", Source), values.get("rain_depths", str)
    storm = read_hyetograph(source, series_options(values), depths)
    values.understood.append(storm.description)
    values.warnings.extend(storm.warnings)
    return plane_runoff(plane, storm.intensities, storm.times), storm.start


CALCULATION = Calculation(
    name="overland",
    summary="Runoff from rain on a plane, as a kinematic wave",
    description="Gives the time of concentration and the exact hydrograph at the outlet of a "
    "plane that starts dry, for steady rain of any duration or for a hyetograph. The rain is the "
    "rainfall excess, so subtract the losses first. Manning's n for sheet flow is much higher "
    "than for a channel.",
    keywords="overland sheet flow runoff rain hyetograph time of concentration kinematic plane",
    inputs=(
        Quantity("length", "Length", "the length of the plane, down its slope", "-L", "L", True),
        replace(shared_inputs.SLOPE, label="Slope", required=False, sign="positive"),
        Quantity(
            "manning", "Manning n", "Manning's n", "-n", "n", kind="number", usual=(0.005, 1.0)
        ),
        shared_inputs.FRICTION[1],
        Quantity("intensity", "Intensity", "steady rain, such as 50mm/h", "-i", "i", kind="rate"),
        Quantity("duration", "Duration", "how long it lasts, as 20min", symbol="tr", kind="time"),
        File(
            "hyetograph",
            "Hyetograph",
            "or a table of times and intensities or depths",
            example="storm.csv",
        ),
        Quantity("width", "Width", "the width of the plane, for the total discharge", "-b", "b"),
        Quantity(
            "time",
            "At time",
            "a time at which to give the outflow",
            symbol="t",
            kind="time",
            sign="non-negative",
        ),
        Switch("laminar", "Laminar", "laminar sheet flow, in place of a roughness"),
        Quantity(
            "coefficient",
            "Coefficient",
            "or α in q = α·y^m, for metres or feet and seconds",
            symbol="alpha",
            kind="number",
        ),
        Quantity("exponent", "Exponent", "m in that law", symbol="m", kind="number"),
        column_input("rain"),
        Choice(
            "rain_depths",
            "Rain depths",
            "whether the file's depths are for each interval or cumulative",
            options=RAIN_DEPTHS,
        ),
        TIME_STEP,
        FILL,
        DATE_ORDER,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("unit_discharge", "Runoff at t", "unit_discharge"),
        Result("peak_discharge", "Peak discharge", "discharge"),
        Result("peak_unit_discharge", "Peak runoff", "unit_discharge"),
        Result("peak_time", "  at time", "time"),
        Result("peak_end_time", "  until", "time"),
        Result("concentration_time", "Time of concentration", "time"),
        Result("arrival_time", "Whole plane contributes", "time"),
        Result("peak_depth", "Depth at the outlet", "length"),
        Result("peak_velocity", "Velocity there", "velocity"),
        Result("rain_volume", "Rain, per unit width", "area"),
        Result("outflow_volume", "  run off when it stops", "area"),
        Result("storage", "  stored on the plane", "area"),
    ),
    example={
        "length": "60",
        "slope": "0.02",
        "manning": "0.15",
        "intensity": "50mm/h",
        "duration": "30min",
    },
    run=run,
)
