"""What the flood-wave calculations share: a channel, a routed wave's outcome, lines of working."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from solver.profiles.reach import Reach
from solver.routing.floods.wave import FloodWave, RoutedWave
from solver.routing.routed_flood import RoutedFlood
from solver.sections.section import Section
from solver.uniform.friction import Friction
from tutor.calculator.declaration import Outcome, Values
from tutor.calculator.inputs import Input, Quantity
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.normal_state import define_normal_state
from tutor.topics.routing.celerity import write_celerity
from tutor.topics.routing.hydrograph_inputs import (
    INFLOW_FILE,
    PEAKS,
    SERIES_INPUTS,
    continuity_error,
    flood_results,
)
from tutor.topics.routing.hydrograph_teaching import time_divisor
from tutor.topics.routing.sketches import reach_length, reach_sketch

CHANNEL: tuple[Input, ...] = (*shared_inputs.SECTION, shared_inputs.SLOPE, *shared_inputs.FRICTION)
LENGTH = Quantity("length", "Length", "the length of the reach", "-L", "L", True)
CELL_LENGTH = Quantity(
    "cell_length",
    "Cell length",
    "the length of the dynamic wave's cells; chosen automatically by default",
    symbol="dx",
)
REFERENCE = Quantity(
    "reference_discharge",
    "Reference Q",
    "the discharge that sets c and D; by default midway from the least to the peak",
    symbol="Q0",
    kind="discharge",
)

EXAMPLE = {
    "file": "example",
    "length": "20km",
    "width": "30",
    "side_slope": "2",
    "slope": "0.0005",
    "manning": "0.035",
}

WAVE_PEAKS = tuple(
    replace(result, label="  near") if result.name == "peak_outflow_date" else result
    for result in PEAKS
)


def routing_inputs(*own: Input) -> tuple[Input, ...]:
    """Return the inputs for a hydrograph and a reach, with a method's own inputs."""
    return (INFLOW_FILE, LENGTH, *CHANNEL, *own, *SERIES_INPUTS, shared_inputs.GRAVITY)


def reach_of(values: Values) -> Reach:
    """Return the reach that `LENGTH` and `CHANNEL` describe."""
    section = shared_inputs.section_of(values)
    return Reach(
        values["length"], values["slope"], section, shared_inputs.friction_of(values, section)
    )


def wave_outcome(
    values: Values,
    record: Hydrograph,
    flood: RoutedWave,
    results: Mapping[str, object],
    working: Callable[[Sheet], None],
    table: Callable[[], Table],
    figures: Callable[[], Sequence[Figure]],
) -> Outcome:
    """Return the outcome of wave routing, whose peak may lie between two ordinates."""
    at_ordinates = RoutedFlood(
        flood.time_step, flood.inflow, flood.outflow, flood.storage_change, ()
    )
    nearest = round(flood.peak_outflow_time / flood.time_step)
    between = {
        "peak_outflow": flood.peak_outflow,
        "peak_outflow_time": record.start + flood.peak_outflow_time,
        "peak_outflow_date": record.dates[nearest] if record.dates else None,
        "attenuation": flood.attenuation,
        "lag": flood.lag,
        "outflow_volume": flood.outflow_volume,
        "volume_error": continuity_error(flood),
    }
    return Outcome(
        results={**flood_results(record, at_ordinates), **between, **results},
        working=working,
        sketch=lambda: reach_sketch(flood, reach_length(values["length"])),
        figures=figures,
        tables=lambda: [table()],
        warnings=flood.warnings,
        display=values.display.with_units(time=record.time_unit),
    )


def write_wave(
    sheet: Sheet,
    section: Section,
    friction: Friction,
    values: Values,
    wave: FloodWave,
    at: str = "",
    where: str = "",
) -> None:
    """Write the uniform flow at a discharge, and the celerity of a flood wave on it."""
    flow = f"Q{at}"
    sheet.give(flow, wave.discharge, "discharge", perhaps="Q Q0 Qo")
    sheet.let(flow, wave.discharge, "discharge")
    sheet.say("The normal depth for this discharge is")
    sheet.let(f"y{at}", wave.state.depth, "length")
    shared_working.write_geometry(sheet, section, wave.state.depth, "ABP", at)
    sheet.let(f"V{at}", wave.state.velocity, "velocity", f"{flow}/A{at}")
    define_normal_state(
        sheet,
        section,
        wave.discharge,
        values["slope"],
        friction,
        values["gravity"],
        at,
        f"in uniform flow {where}".strip(),
        perhaps="0 o n",
        flow=flow,
    )
    write_celerity(sheet, section, friction, wave.state.velocity, wave.celerity, at, where)


def write_travel_time(sheet: Sheet, length: float, wave: FloodWave) -> None:
    """Write T, the time that a flood wave takes to travel through the reach."""
    sheet.let(
        "T",
        length / wave.celerity,
        "time",
        f"L/ck{time_divisor(sheet)}",
        what="the travel time of the flood wave",
        why="A flood wave travels at its celerity dQ/dA, and not with the water.",
        perhaps="t K tt",
    )
    sheet.mistake(
        "T",
        lambda: length / wave.state.velocity,
        "That is the travel time of the water. The flood wave travels at its celerity, dQ/dA.",
    )
