"""A surge that reaches a closed end or a reservoir."""

import math
from dataclasses import replace

from solver.errors import require_positive
from solver.waves.surges.interactions import ReflectingBoundary, surge_reflection
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.errors import NoAnswer
from tutor.topics.common import shared_inputs
from tutor.topics.waves.surges import inputs
from tutor.topics.waves.surges.interaction_working import write_reflection
from tutor.topics.waves.surges.presentation import presentation_of, zones_table
from tutor.topics.waves.surges.sketches import reflection_sketch
from tutor.topics.waves.surges.zones import zone_layout


def run(values: Values) -> Outcome:
    section, side = shared_inputs.section_of(values), inputs.side_of(values)
    end: ReflectingBoundary = "closed" if values.need("end", str) == "closed" else "reservoir"
    water, length = inputs.water_of(values, section), values.get("length", float)
    flow = surge_reflection(section, water, values["new_depth"], side, end, values["gravity"])
    (incident,), relations = flow.incident, flow.pattern.medium
    require_positive(length=length or 1.0)
    if side * incident.speed <= 0:
        raise NoAnswer("the surge is swept back by the flow, so it never reaches the boundary")
    start = length / abs(incident.speed) if length else 10.0
    layout = zone_layout(flow, start)
    presentation = presentation_of(
        values, layout, 1.7 * start, (length or math.inf, length or math.inf)
    )
    zones, reflected = zones_table(layout), next(iter(flow.pattern.waves), None)

    return Outcome(
        results={
            "end_depth": flow.water.depth,
            "end_velocity": flow.water.velocity,
            "end_discharge": relations.discharge(flow.water),
            "reflected": reflected.kind if reflected else "none",
            "reflected_height": reflected and reflected.height,
            "reflected_speed": reflected and reflected.speed,
            "incident_speed": incident.speed,
            "incident_velocity": incident.behind.velocity,
            "arrival_time": length and start,
            "valid_until": presentation.limit,
        },
        working=lambda sheet: write_reflection(sheet, flow, values.given, start),
        sketch=lambda: reflection_sketch(flow, presentation),
        figures=presentation.figures,
        tables=lambda: [zones],
        warnings=flow.warnings,
        answer=["end_depth" if end == "closed" else "end_velocity"],
        hidden=["end_velocity", "end_discharge"] if end == "closed" else [],
        notes=[zones],
    )


CALCULATION = Calculation(
    name="reflection",
    summary="A surge reflected at a closed end or a reservoir",
    description="A closed end stops the water and reflects a surge. A reservoir keeps the original "
    "depth, with its entrance loss and velocity head neglected, and reflects a negative wave. x is "
    "measured from the boundary, and speeds are positive downstream. Without a length, time zero "
    "is 10 s before the surge arrives.",
    keywords="surge reflection reflected dead end wall closed reservoir lake forebay",
    inputs=(
        *shared_inputs.SECTION,
        Choice(
            "end",
            "Boundary",
            "the boundary condition that the surge meets: closed or reservoir",
            required=True,
            options=("closed", "reservoir"),
            preferred_flag="--boundary",
        ),
        replace(inputs.MOVING, default="downstream"),
        replace(inputs.DEPTH, required=True),
        inputs.VELOCITY,
        inputs.DISCHARGE,
        Quantity(
            "new_depth", "New depth", "the depth behind the surge", symbol="y1", required=True
        ),
        Quantity(
            "length", "Length", "the length of the channel, which the surge travels", symbol="L"
        ),
        inputs.TIME,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("end_depth", "Boundary depth", "length"),
        Result("end_velocity", "Boundary velocity", "velocity"),
        Result("end_discharge", "Boundary discharge", "discharge"),
        Result("reflected"),
        Result("reflected_height", "Reflected height", "length"),
        Result("reflected_speed", "Reflected speed", "velocity"),
        Result("incident_speed", "Incident speed", "velocity"),
        Result("incident_velocity", kind="velocity"),
        Result("arrival_time", "Arrival time", "time"),
        inputs.VALID_UNTIL,
    ),
    example={"width": "6", "end": "closed", "depth": "1.5", "new_depth": "2.4", "length": "400"},
    run=run,
)
