"""Kinematic-wave routing of a hydrograph file."""

from functools import cache

from solver.profiles.reach import Reach
from solver.routing.floods.kinematic import KinematicFlood, route_kinematic
from solver.routing.floods.wave import FloodWave, flood_wave, peak_wave
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure, Mark
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.floods import reach_routing
from tutor.topics.routing.floods.drawings import wave_figure
from tutor.topics.routing.floods.kinematic_teaching import ask_arrivals
from tutor.topics.routing.floods.momentum_terms import neglect_warnings
from tutor.topics.routing.hydrograph_inputs import BALANCE, flood_table, inflow_of, write_balance

_MAX_SHOCKS_SHOWN = 5


def run(values: Values) -> Outcome:
    record, reach, gravity = inflow_of(values), reach_routing.reach_of(values), values["gravity"]
    flood = route_kinematic(record.flows, record.time_step, reach, gravity, values.progress)
    peak = peak_wave(reach, flood.inflow, gravity)
    values.warnings.extend(neglect_warnings(record, reach, gravity, "kinematic"))

    def table() -> Table:
        return _hand_table(record, flood, reach, gravity)

    def working(sheet: Sheet) -> None:
        sheet.heading("The peak discharge")
        reach_routing.write_wave(sheet, reach.section, reach.friction, values, peak)
        reach_routing.write_travel_time(sheet, reach.length, peak)
        sheet.heading("Routing")
        sheet.say(
            "Each inflow I travels unchanged at its own celerity c, and reaches the outlet L/c "
            "later. O is the outflow at the time of the row, interpolated between those arrivals."
        )
        sheet.table(table())
        _write_shocks(sheet, flood, record.start)
        write_balance(sheet, flood, "each discharge in the reach is at its normal depth")
        ask_arrivals(sheet, record, flood, reach, peak, gravity)

    def figures() -> list[Figure]:
        marks = [
            Mark("jump", record.start + shock.time, (shock.before + shock.after) / 2, "shock")
            for shock in flood.shocks[:_MAX_SHOCKS_SHOWN]
        ]
        return [wave_figure(flood, record.start, marks)]

    shocks = [
        {"time": record.start + s.time, "before": s.before, "after": s.after, "speed": s.speed}
        for s in flood.shocks
    ]
    results = {"celerity": peak.celerity, "shock_distance": flood.shock_distance, "shocks": shocks}
    return reach_routing.wave_outcome(values, record, flood, results, working, table, figures)


def _hand_table(record: Hydrograph, flood: KinematicFlood, reach: Reach, gravity: float) -> Table:
    @cache
    def wave(flow: float) -> FloodWave | None:
        if flow < 1e-9:
            return None
        return flood_wave(reach.section, flow, reach.slope, reach.friction, gravity)

    waves = [wave(flow) for flow in flood.inflow]
    arrivals = [
        record.start + row * record.time_step + reach.length / each.celerity if each else None
        for row, each in enumerate(waves)
    ]
    columns = [
        Column("depth", "y", "length", [each.state.depth if each else None for each in waves]),
        Column("celerity", "c", "velocity", [each.celerity if each else None for each in waves]),
        Column("arrival", "t + L/c", "time", arrivals),
    ]
    return flood_table(record, flood, columns)


def _write_shocks(sheet: Sheet, flood: KinematicFlood, start: float) -> None:
    if flood.shocks:
        sheet.heading("Kinematic shocks")
        sheet.say(
            "Where a later discharge would arrive before an earlier one, the two merge into a "
            "kinematic shock. It travels at ΔQ/ΔA, which conserves volume, and the discharges "
            "that it absorbs never reach the outlet."
        )
    for shock in flood.shocks[:_MAX_SHOCKS_SHOWN]:
        sheet.say(
            "At {time:time}, {before:discharge} changes to {after:discharge}, at {speed:velocity}.",
            time=start + shock.time,
            before=shock.before,
            after=shock.after,
            speed=shock.speed,
        )
    if (more := len(flood.shocks) - _MAX_SHOCKS_SHOWN) > 0:
        sheet.say("--json lists {more} more.", more=more)


CALCULATION = Calculation(
    name="kinematic-wave",
    summary="Route a flood down a steep channel as a kinematic wave",
    description="Routes the hydrograph in a file with the friction slope equal to the bed slope. "
    "Each discharge travels at its own celerity, dQ/dA, so the rising limb steepens and may "
    "become a kinematic shock; nothing else attenuates the peak. Warns if the neglected terms are "
    "not small.",
    keywords="kinematic wave flood routing shock celerity Kleitz Seddon characteristics",
    inputs=reach_routing.routing_inputs(),
    results=(
        *reach_routing.WAVE_PEAKS,
        Result("celerity", "Celerity at the peak", "velocity"),
        Result("shock_distance", "Shock forms at", "length"),
        Result(
            "shocks",
            fields=(
                Result("time", kind="time"),
                Result("before", kind="discharge"),
                Result("after", kind="discharge"),
                Result("speed", kind="velocity"),
            ),
        ),
        *BALANCE,
    ),
    example={**reach_routing.EXAMPLE, "slope": "0.002"},
    run=run,
)
