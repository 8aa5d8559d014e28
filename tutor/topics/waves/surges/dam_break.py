"""The flood from the sudden removal of a dam or a lock gate."""

from dataclasses import replace
from functools import partial

from solver.errors import require_finite
from solver.sections.wide import Wide
from solver.waves.states import Water
from solver.waves.surges.dam_break import DamBreak, dam_break
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.tables import Table
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Series
from tutor.topics.common import shared_inputs
from tutor.topics.waves.axes import time_axis
from tutor.topics.waves.surges import inputs
from tutor.topics.waves.surges.dam_working import write_dam_break
from tutor.topics.waves.surges.presentation import WavePresentation, presentation_of, zones_table
from tutor.topics.waves.surges.sketches import dam_break_sketch
from tutor.topics.waves.surges.surface_drawings import states_at_station
from tutor.topics.waves.surges.zones import zone_layout


def run(values: Values) -> Outcome:
    has_section = any(item.name in values.given for item in shared_inputs.SECTION)
    section = shared_inputs.section_of(values) if has_section else Wide()
    depths = values["upstream_depth"], values["downstream_depth"]
    flood = dam_break(section, *depths, values["gravity"])
    layout, middle, x = zone_layout(flood), flood.middle, _station_of(values)
    arrival = flood.arrival(x) if x else None
    presentation = replace(
        presentation_of(values, layout, 3 * arrival if arrival else 10.0), station=x
    )
    water = None
    if "time" in values.given and x is not None:
        water = flood.pattern.at(x, presentation.time)
    if arrival and presentation.limit and arrival > presentation.limit:
        arrival = None  # a reflection may get there first
    zones = zones_table(layout)
    hydrograph = partial(_hydrograph, flood, presentation)
    if water:
        answer = ["depth", "velocity"]
    elif arrival:
        answer = ["arrival_time"]
    else:
        answer = ["front_speed"]
    return Outcome(
        results={
            "depth": water and water.depth,
            "velocity": water and water.velocity,
            "discharge": water and layout.medium.discharge(water),
            "arrival_time": arrival,
            "front_speed": flood.front_speed,
            "surge_height": flood.surge and flood.surge.height,
            "middle_depth": middle and middle.depth,
            "middle_velocity": middle and middle.velocity,
            "middle_growth": middle and flood.front_speed - flood.negative.tail_speed,
            "back_speed": flood.negative.speed,
            "tail_speed": flood.negative.tail_speed,
            "dam_depth": flood.dam.depth,
            "dam_velocity": flood.dam.velocity,
            "dam_discharge": flood.discharge,
            "dam_flow": "critical" if flood.critical else "subcritical",
            "limiting_depth": flood.limiting_depth,
            "valid_until": presentation.limit,
        },
        working=partial(write_dam_break, flood, x, presentation.time if water else None),
        sketch=lambda: dam_break_sketch(flood, presentation),
        figures=lambda: [*presentation.figures(), _hydrograph_figure(hydrograph(), presentation)],
        tables=lambda: [zones, hydrograph()] if x is None else [hydrograph(), zones],
        warnings=flood.warnings,
        answer=answer,
        notes=[zones],
        display=None if has_section else replace(values.display, per_width=True),
    )


def _station_of(values: Values) -> float | None:
    x = values.get("distance", float)
    if x is not None:
        require_finite(distance=x)
        boundary = "upstream" if x < 0 else "downstream"
        if abs(x) > values.numbers().get(f"{boundary}_length", abs(x)):
            raise InputError(f"--distance lies beyond the boundary that --{boundary}-length gives")
    return x


def _hydrograph(flood: DamBreak, presentation: WavePresentation) -> Table:
    def at(x: float, time: float) -> Water:
        return flood.pattern.at(x, time) if x else flood.dam

    rows = [
        (time, water.depth, water.velocity, presentation.layout.medium.discharge(water))
        for time, water in states_at_station(
            presentation.layout, presentation.station or 0.0, presentation.duration, at
        )
    ]
    headings = [
        ("time", "t", "time"),
        ("depth", "y", "length"),
        ("velocity", "V", "velocity"),
        ("discharge", "Q", "discharge"),
    ]
    return Table.from_rows("hydrograph", "Hydrograph", headings, rows)


def _hydrograph_figure(table: Table, presentation: WavePresentation) -> Figure:
    times, *_, flows = ([float(c or 0) for c in column.cells] for column in table.columns)
    title = "Hydrograph at x" if presentation.station else "Hydrograph at the dam"
    y = Axis("Q", "discharge", 0, 1.15 * max(flows) or 1.0)
    line = Series("water", list(zip(times, flows, strict=True)))
    return Figure(title, time_axis(presentation.duration), y, [line])


CALCULATION = Calculation(
    name="dam-break",
    summary="The flood from a sudden dam break or lock opening",
    description="Finds the waves when a dam or a lock gate in still water is suddenly removed, on "
    "a dry or a wet bed, and the flow and the hydrograph at any station. The channel is horizontal "
    "and frictionless, and wide unless a section is given. x and speeds are positive downstream of "
    "the dam.",
    keywords="dam break failure breach lock gates Ritter Stoker "
    "Riemann problem rarefaction dry wet bed hydrograph",
    inputs=(
        Quantity("upstream_depth", "Upstream y", "the depth behind the dam", "", "y0", True),
        Quantity(
            "downstream_depth",
            "Downstream y",
            "the tailwater depth; 0 for a dry bed",
            symbol="yt",
            sign="non-negative",
            default=0.0,
        ),
        Quantity(
            "distance",
            "Distance",
            "a station, measured from the dam; negative if upstream",
            symbol="x",
            sign="any",
        ),
        replace(inputs.TIME, help="a time after the break"),
        *shared_inputs.SECTION,
        *inputs.LENGTHS,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("depth", "Depth at x", "length"),
        Result("velocity", "Velocity at x", "velocity"),
        Result("discharge", "Discharge at x", "discharge"),
        Result("arrival_time", "Arrival time at x", "time"),
        Result("front_speed", "Speed of front", "velocity"),
        Result("surge_height", "Surge height", "length"),
        Result("middle_depth", kind="length"),
        Result("middle_velocity", kind="velocity"),
        Result("middle_growth", kind="velocity"),
        Result("back_speed", kind="velocity"),
        Result("tail_speed", kind="velocity"),
        Result("dam_depth", "Depth at dam", "length"),
        Result("dam_velocity", kind="velocity"),
        Result("dam_discharge", "Discharge at dam", "discharge"),
        Result("dam_flow", "Flow at dam"),
        Result("limiting_depth", kind="length"),
        inputs.VALID_UNTIL,
    ),
    example={"upstream_depth": "12", "downstream_depth": "0.8", "distance": "300", "time": "90"},
    run=run,
)
