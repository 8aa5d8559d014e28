"""The surge in a sloping power canal whose turbines shut down."""

from dataclasses import replace
from functools import partial

from solver.uniform.normal_depth import normal_depth
from solver.waves.surges.load_rejection import load_rejection
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.errors import InputError
from tutor.topics.common import shared_inputs
from tutor.topics.waves.surges import inputs
from tutor.topics.waves.surges.canal_drawings import canal_figures
from tutor.topics.waves.surges.canal_working import fronts_table, write_canal
from tutor.topics.waves.surges.sketches import load_rejection_sketch


def run(values: Values) -> Outcome:
    section, gravity = shared_inputs.section_of(values), values["gravity"]
    discharge, slope, depth = values["discharge"], values["slope"], values.get("depth", float)
    if depth and shared_inputs.has_friction(values):
        raise InputError("give the normal --depth or a roughness from which to find it, not both")
    if not (depth or shared_inputs.has_friction(values, section)):
        raise InputError("give the normal --depth, or a roughness such as --manning")
    friction = None
    if not depth:
        friction = shared_inputs.friction_of(values, section)
        depth = normal_depth(section, discharge, slope, friction, gravity)
    canal = load_rejection(section, discharge, depth, slope, values["length"], gravity)
    first, last, time = canal.fronts[0], canal.fronts[-1], values.get("time", float)
    now = None if time is None else canal.front(time)
    return Outcome(
        results={
            "head_height": last.height,
            "head_depth": depth + last.height,
            "travel_time": last.time,
            "initial_height": first.height,
            "initial_speed": first.speed,
            "end_depth": last.end_depth,
            "normal_depth": depth,
            "front_distance": now and now.distance,
            "front_height": now and now.height,
        },
        working=partial(write_canal, canal, friction),
        sketch=lambda: load_rejection_sketch(canal, time),
        figures=lambda: canal_figures(canal, 0.6 * last.time if time is None else time),
        tables=lambda: [fronts_table(canal)],
        warnings=canal.warnings,
        hidden=["normal_depth"] if "depth" in values.given else [],
        notes=[
            "The water at the turbines goes on rising until the reflected wave returns from "
            "the upstream end."
        ],
    )


CALCULATION = Calculation(
    name="load-rejection",
    summary="The surge up a sloping power canal on shutdown",
    description="The turbines at the downstream end of a canal in uniform flow suddenly stop. This "
    "follows the surge to the upstream end, taking the water behind it to be level, as Jain does. "
    "The depth at the turbines is given for the time when the surge arrives upstream. Give the "
    "normal depth, or a roughness from which to find it. For a partial reduction of the flow in a "
    "horizontal canal, use surge.",
    keywords="load rejection power canal headrace turbine shutdown hydropower surge slope",
    inputs=(
        shared_inputs.DISCHARGE,
        *shared_inputs.SECTION,
        replace(shared_inputs.SLOPE, sign="positive"),
        *shared_inputs.FRICTION,
        replace(shared_inputs.DEPTH, help="the normal depth, in place of a roughness", symbol="y0"),
        Quantity("length", "Length", "the length of the canal", symbol="L", required=True),
        replace(inputs.TIME, help="a time after the shutdown"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("head_height", "Height upstream", "length"),
        Result("head_depth", kind="length"),
        Result("travel_time", "Travel time", "time"),
        Result("end_depth", "Depth at turbines", "length"),
        Result("initial_height", "Initial height", "length"),
        Result("initial_speed", "Initial speed", "velocity"),
        Result("normal_depth", "Normal depth", "length"),
        Result("front_distance", "Distance at t", "length"),
        Result("front_height", "Height at t", "length"),
    ),
    example={
        "discharge": "45",
        "width": "8",
        "slope": "0.0006",
        "manning": "0.014",
        "length": "1500",
    },
    run=run,
)
