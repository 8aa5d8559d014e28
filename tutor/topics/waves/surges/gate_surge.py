"""Surges from the sudden movement of a sluice gate."""

from functools import partial

from solver.waves.surges.gate_surge import CLEAR, gate_surge
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.topics.common import shared_inputs
from tutor.topics.waves.surges import inputs
from tutor.topics.waves.surges.gate_working import write_gate
from tutor.topics.waves.surges.presentation import presentation_of, zones_table
from tutor.topics.waves.surges.sketches import gate_sketch
from tutor.topics.waves.surges.zones import zone_layout

_WORDS = {"open": CLEAR, "closed": 0.0}


def run(values: Values) -> Outcome:
    word = values.get("new_depth", str)
    new_depth = _WORDS[word] if word else values["new_depth"]
    flow = gate_surge(
        values["upstream_depth"], values["downstream_depth"], new_depth, values["gravity"]
    )
    surges = [wave.upstream_speed for wave in flow.waves if wave.kind == "surge"]
    # The front of the disturbance on each side, if it is a negative wave.
    first, last = (flow.waves[0], flow.waves[-1]) if flow.waves else (None, None)
    upstream_wave = first and first.kind == "negative" and first.upstream_speed < 0
    downstream_wave = last and last.kind == "negative" and last.downstream_speed > 0
    middle, layout = flow.middle, zone_layout(flow)
    presentation, zones = presentation_of(values, layout), zones_table(layout)
    return Outcome(
        results={
            "unit_discharge": flow.unit_discharge,
            "initial_unit_discharge": flow.initial_unit_discharge,
            "movement": flow.movement,
            "upstream_depth": flow.above.depth,
            "upstream_velocity": flow.above.velocity,
            "downstream_depth": flow.below.depth,
            "downstream_velocity": flow.below.velocity,
            "middle_depth": middle and middle.depth,
            "middle_velocity": middle and middle.velocity,
            "upstream_surge_speed": next((speed for speed in surges if speed < 0), None),
            "upstream_wave_speed": first.upstream_speed if first and upstream_wave else None,
            "downstream_surge_speed": next((speed for speed in surges if speed >= 0), None),
            "downstream_wave_speed": last.downstream_speed if last and downstream_wave else None,
            "opening_limit": flow.opening_limit,
            "valid_until": presentation.limit,
        },
        working=partial(write_gate, flow),
        sketch=lambda: gate_sketch(flow, presentation),
        figures=presentation.figures,
        tables=lambda: [zones],
        warnings=flow.warnings,
        notes=[zones],
    )


CALCULATION = Calculation(
    name="gate-surge",
    summary="Waves from suddenly opening or closing a sluice gate",
    description="Finds every zone and wave upstream and downstream of a gate in a horizontal, "
    "frictionless, rectangular channel. The depths below the gate are those of its jet, not its "
    "opening. Speeds are positive downstream.",
    keywords="sluice gate surge bore negative wave sudden opening closure",
    inputs=(
        Quantity(
            "upstream_depth",
            "Upstream y",
            "the depth above the gate before it moves",
            symbol="y1",
            required=True,
        ),
        Quantity(
            "downstream_depth",
            "Downstream y",
            "the jet's depth before the gate moves; 0 if it is closed on a dry bed",
            symbol="y2",
            required=True,
            sign="non-negative",
        ),
        Quantity(
            "new_depth",
            "New jet y",
            "the jet's depth afterwards; or open, or closed",
            symbol="yd",
            required=True,
            sign="non-negative",
            words=tuple(_WORDS),
        ),
        inputs.TIME,
        *inputs.LENGTHS,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("unit_discharge", "New discharge", "unit_discharge"),
        Result("initial_unit_discharge", "Initial discharge", "unit_discharge"),
        Result("movement", "Movement"),
        Result("upstream_depth", "Depth above gate", "length"),
        Result("upstream_velocity", kind="velocity"),
        Result("downstream_depth", "Depth below gate", "length"),
        Result("downstream_velocity", kind="velocity"),
        Result("middle_depth", kind="length"),
        Result("middle_velocity", kind="velocity"),
        Result("upstream_surge_speed", kind="velocity"),
        Result("upstream_wave_speed", kind="velocity"),
        Result("downstream_surge_speed", kind="velocity"),
        Result("downstream_wave_speed", kind="velocity"),
        Result("opening_limit", kind="length"),
        inputs.VALID_UNTIL,
    ),
    example={"upstream_depth": "3", "downstream_depth": "0.9", "new_depth": "0.5"},
    run=run,
)
