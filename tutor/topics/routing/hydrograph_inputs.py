"""What every calculation that routes a hydrograph shares: its file, results, table and figure."""

from collections.abc import Callable, Mapping, Sequence

from solver.routing.floods.wave import RoutedWave
from solver.routing.routed_flood import RoutedFlood
from solver.routing.storage.muskingum import MAX_SUBREACHES
from tutor.calculator.declaration import Outcome, Result, Values
from tutor.calculator.inputs import File, Input
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.files.series.hydrograph import Hydrograph, read_hydrograph
from tutor.files.source import Source
from tutor.topics.common.series_inputs import DATE_ORDER, FILL, TIME_STEP, column_input
from tutor.topics.routing.hydrograph_drawings import routing_figure

INFLOW_FILE = File(
    "file",
    "Inflow file",
    "the inflow hydrograph: a table of times and discharges",
    required=True,
    example="flood.csv",
)


class _PositionalFile(File):
    """A file that needs no flag, although it may be left out."""

    @property
    def flag(self) -> str:
        return "FILE"


OPTIONAL_INFLOW = _PositionalFile(
    "file", "Inflow file", INFLOW_FILE.help, example=INFLOW_FILE.example
)

SERIES_INPUTS: tuple[Input, ...] = (TIME_STEP, column_input("flows"), FILL, DATE_ORDER)
"""How to read the file. These go last among a calculation's inputs."""

PEAKS = (
    Result("peak_outflow", "Peak outflow", "discharge"),
    Result("peak_outflow_time", "  at time", "time"),
    Result("peak_outflow_date", "  on"),
    Result("peak_inflow", "Peak inflow", "discharge"),
    Result("peak_inflow_time", kind="time"),
    Result("attenuation", "Attenuation", "discharge"),
    Result("lag", "Lag", "time"),
)
BALANCE = (
    Result("time_step", kind="time"),
    Result("inflow_volume", "Inflow volume", "volume"),
    Result("outflow_volume", "Outflow volume", "volume"),
    Result("storage_change", "Change in storage", "volume"),
    Result("volume_error", "Continuity error", "volume"),
)
"""A method's own results go between `PEAKS` and these."""


def inflow_of(values: Values) -> Hydrograph:
    """Read the inflow hydrograph, and add its description and warnings to `values`."""
    record = read_hydrograph(
        values.need("file", Source),
        values.display.system,
        time_step=values.get("time_step", float),
        column=values.get("column", str),
        fill=values.get("fill", str),
        date_order=values.get("date_order", str),
    )
    values.understood.append(record.description)
    values.warnings.extend(record.warnings)
    return record


def subreaches_of(values: Values) -> int | None:
    """Return the number of subreaches, if one was given."""
    count = values.get("subreaches", float)
    if count is not None and not (count.is_integer() and count <= MAX_SUBREACHES):
        raise InputError(f"must be a whole number from 1 to {MAX_SUBREACHES}", "subreaches")
    return None if count is None else int(count)


def routing_outcome(
    values: Values,
    record: Hydrograph,
    flood: RoutedFlood,
    working: Callable[[Sheet], None],
    results: Mapping[str, object] | None = None,
    table: Callable[[], Table] | None = None,
) -> Outcome:
    """Return the outcome of routing a hydrograph, with the method's own results and table."""
    return Outcome(
        results={**flood_results(record, flood), **(results or {})},
        working=working,
        figures=lambda: [routing_figure(flood, record.start)],
        tables=lambda: [table() if table else flood_table(record, flood)],
        warnings=flood.warnings,
        display=values.display.with_units(time=record.time_unit),
    )


def flood_results(record: Hydrograph, flood: RoutedFlood) -> dict[str, object]:
    """Return the values of `PEAKS` and `BALANCE`."""
    peak_row = flood.outflow.index(flood.peak_outflow)
    return {
        "peak_outflow": flood.peak_outflow,
        "peak_outflow_time": record.start + peak_row * flood.time_step,
        "peak_outflow_date": record.dates[peak_row] if record.dates else None,
        "peak_inflow": flood.peak_inflow,
        "peak_inflow_time": record.start + flood.peak_inflow_time,
        "attenuation": flood.attenuation,
        "lag": flood.lag,
        "time_step": flood.time_step,
        "inflow_volume": flood.inflow_volume,
        "outflow_volume": flood.outflow_volume,
        "storage_change": flood.storage_change,
        "volume_error": continuity_error(flood),
    }


def time_column(record: Hydrograph) -> Column:
    """Return a column of the record's dates, or else of its elapsed times."""
    if record.dates:
        return Column("date", "date", None, record.dates)
    times = [record.start + row * record.time_step for row in range(len(record.flows))]
    return Column("time", "t", "time", times, trim=True)


def flood_table(record: Hydrograph, flood: RoutedFlood, between: Sequence[Column] = ()) -> Table:
    """Return a table of the time, the inflow, a method's own columns and the outflow."""
    columns = [
        time_column(record),
        Column("inflow", "I", "discharge", flood.inflow, trim=True),
        *between,
        Column("outflow", "O", "discharge", flood.outflow),
    ]
    return Table("routing", "Routing", columns)


def write_balance(sheet: Sheet, flood: RoutedFlood, storage: str) -> None:
    """Write the volume balance. `storage` is a clause that says what the method stores."""
    sheet.heading("Volume balance")
    if isinstance(flood, RoutedWave):
        sheet.say(
            "The outflow is integrated between the ordinates too; {storage}.", storage=storage
        )
    else:
        sheet.say("The volumes are found by the trapezoidal rule; {storage}.", storage=storage)
    sheet.let("Vin", flood.inflow_volume, "volume", what="the volume of the inflow")
    sheet.let("Vout", flood.outflow_volume, "volume", what="the volume of the outflow")
    sheet.let("Vstored", flood.storage_change, "volume", what="the change in storage")
    sheet.describe("Vstored", perhaps="dS")
    sheet.say(
        "The continuity error, Vin − Vout − Vstored, is {error:volume}.",
        error=continuity_error(flood),
    )


def continuity_error(flood: RoutedFlood) -> float:
    """Return the error in the volume balance, or zero if it is within the error of the sums."""
    if isinstance(flood, RoutedWave):
        negligible = 1e-6 * flood.inflow_volume  # its outflow is a sampled curve
    else:
        total = flood.inflow_volume + abs(flood.outflow_volume) + abs(flood.storage_change)
        negligible = 1e-10 * total
    return flood.volume_error if abs(flood.volume_error) > negligible else 0.0
