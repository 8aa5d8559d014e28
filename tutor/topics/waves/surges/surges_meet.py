"""Two surges that run into each other."""

from dataclasses import replace

from solver.errors import require_positive
from solver.waves.surges.interactions import surges_meeting
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.topics.common import shared_inputs
from tutor.topics.waves.surges import inputs
from tutor.topics.waves.surges.interaction_working import write_meeting
from tutor.topics.waves.surges.presentation import presentation_of, zones_table
from tutor.topics.waves.surges.sketches import meeting_sketch
from tutor.topics.waves.surges.zones import zone_layout


def run(values: Values) -> Outcome:
    section, gap = shared_inputs.section_of(values), values.get("gap", float)
    water, depths = inputs.water_of(values, section), ("upstream_depth", "downstream_depth")
    flow = surges_meeting(section, water, values[depths[0]], values[depths[1]], values["gravity"])
    (first, second), waves = flow.incident, flow.pattern.waves
    require_positive(gap=gap or 1.0)
    start = gap / (first.speed - second.speed) if gap else 10.0
    layout = zone_layout(flow, start)
    presentation, zones = presentation_of(values, layout, 1.7 * start), zones_table(layout)
    speeds = {wave.side: wave.speed for wave in waves}

    return Outcome(
        results={
            "middle_depth": flow.water.depth,
            "middle_velocity": flow.water.velocity,
            "upstream_surge_speed": speeds.get(-1),
            "downstream_surge_speed": speeds.get(1),
            "first_speed": first.speed,
            "second_speed": second.speed,
            "meeting_time": gap and start,
            "meeting_distance": gap and first.speed * start,
            "valid_until": presentation.limit,
        },
        working=lambda sheet: write_meeting(sheet, flow, values.given, start),
        sketch=lambda: meeting_sketch(flow, presentation),
        figures=presentation.figures,
        tables=lambda: [zones],
        warnings=flow.warnings,
        answer=["middle_depth", "middle_velocity"],
        notes=[zones],
    )


CALCULATION = Calculation(
    name="surges-meet",
    summary="The waves that form when two surges meet",
    description="One surge comes from upstream and one from downstream, into water that is still "
    "unless a flow is given. This finds the two new surges and the middle state between them, for "
    "surges of any height. x and the channel's lengths are measured from the meeting point, and "
    "the meeting distance from where the upstream surge starts. Without a gap, time zero is 10 s "
    "before the surges meet.",
    keywords="surges meeting collide collision cross bores power canal",
    inputs=(
        *shared_inputs.SECTION,
        replace(inputs.DEPTH, required=True),
        inputs.VELOCITY,
        inputs.DISCHARGE,
        Quantity(
            "upstream_depth",
            "Upstream y",
            "the depth behind the surge from upstream",
            symbol="y1",
            required=True,
        ),
        Quantity(
            "downstream_depth",
            "Downstream y",
            "the depth behind the surge from downstream",
            symbol="y2",
            required=True,
        ),
        Quantity("gap", "Gap", "the initial distance between the surges", symbol="L"),
        inputs.TIME,
        *inputs.LENGTHS,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("middle_depth", "Middle depth", "length"),
        Result("middle_velocity", "Middle velocity", "velocity"),
        Result("upstream_surge_speed", kind="velocity"),
        Result("downstream_surge_speed", kind="velocity"),
        Result("first_speed", "Surge from upstream", "velocity"),
        Result("second_speed", "Surge from downstream", "velocity"),
        Result("meeting_time", "Meeting time", "time"),
        Result("meeting_distance", "Meeting distance", "length"),
        inputs.VALID_UNTIL,
    ),
    example={
        "width": "6",
        "depth": "1.5",
        "upstream_depth": "2.8",
        "downstream_depth": "2.5",
        "gap": "400",
    },
    run=run,
)
