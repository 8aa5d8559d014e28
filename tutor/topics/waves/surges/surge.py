"""One surge or negative wave, from whichever quantities are known."""

from dataclasses import replace
from functools import partial

from solver.notices import Notice
from solver.sections.section import Section
from solver.waves.surges.surge import Surge, largest_flow_reduction, surges
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity, flag_of
from tutor.errors import InputError
from tutor.topics.common import shared_inputs
from tutor.topics.waves.surges import inputs
from tutor.topics.waves.surges.presentation import presentation_of, zones_table
from tutor.topics.waves.surges.sketches import surge_sketch
from tutor.topics.waves.surges.surge_working import write_surge
from tutor.topics.waves.surges.zones import zone_layout

_KNOWNS = ("depth", "velocity", "discharge", "new_depth", "new_velocity", "new_discharge", "speed")
_TYPES = {
    "A": "a surge that travels downstream through the water",
    "B": "a negative wave that faces upstream but is swept downstream",
    "C": "a negative wave that travels upstream",
    "C and B": "a negative wave whose front travels upstream while its tail is swept downstream",
    "D": "a negative wave that travels downstream through the water",
    "E": "a surge that faces upstream but is swept downstream",
    "F": "a surge that travels upstream",
}


def run(values: Values) -> Outcome:
    section = shared_inputs.section_of(values)
    known = {name: values[name] for name in _KNOWNS if name in values.given}
    wall_height = values.get("wall_height", float)
    finds_reduction = wall_height is not None and len(known) == 2
    found, *others = (
        [_largest_reduction(values, section)] if finds_reduction else _solve(values, section, known)
    )
    wave, old, new = found.wave, found.discharge, found.new_discharge
    layout = zone_layout(found)
    presentation = presentation_of(values, layout)
    is_surge, highest = wave.kind == "surge", max(wave.ahead.depth, wave.behind.depth)
    warnings = [*found.warnings, *map(_other_solution_warning, others)]
    if wall_height and highest > wall_height * (1 + 1e-9):
        warnings.append(
            Notice("the water overtops the walls by {by:length}", by=highest - wall_height)
        )
    sought = [name for name in ("new_depth", "depth", "speed", "new_velocity") if name not in known]
    hidden = list(known)
    if "velocity" in known:
        hidden.append("discharge")
    return Outcome(
        results={
            "cut": 1 - new / old if finds_reduction else None,
            "depth": wave.ahead.depth,
            "velocity": wave.ahead.velocity,
            "discharge": old,
            "new_depth": wave.behind.depth,
            "new_velocity": wave.behind.velocity,
            "new_discharge": new,
            "speed": wave.speed,
            "tail_speed": None if is_surge else wave.tail_speed,
            "height": wave.height,
            "froude": found.froude if is_surge else None,
            "energy_loss": found.energy_loss if is_surge else None,
            "freeboard": wall_height - highest if wall_height and not finds_reduction else None,
            "kind": wave.kind,
            "type": wave.type,
            "valid_until": presentation.limit,
        },
        working=partial(write_surge, found, known, finds_reduction),
        sketch=lambda: surge_sketch(found, known, presentation),
        figures=presentation.figures,
        tables=lambda: [zones_table(layout)],
        warnings=warnings,
        answer=["cut", "new_discharge"] if finds_reduction else sought[:2],
        hidden=hidden,
        notes=[f"Type {wave.type}: {_TYPES[wave.type]}."],
    )


def _solve(values: Values, section: Section, known: dict[str, float]) -> tuple[Surge, ...]:
    for names in (("velocity", "discharge"), ("new_velocity", "new_discharge")):
        if set(names) <= set(known):
            shared_inputs.one_of(values, *names)
    if len(known) != 3:
        raise InputError(
            "give three of --depth, --velocity (or -Q), --new-depth, --new-velocity (or "
            f"--new-discharge) and --speed, not {len(known)}"
        )
    return surges(section, inputs.side_of(values), gravity=values["gravity"], **known)


def _largest_reduction(values: Values, section: Section) -> Surge:
    flows = {"velocity", "discharge"} & set(values.given)
    if "depth" not in values.given or not flows or inputs.side_of(values) > 0:
        raise InputError(
            f"for the largest reduction in flow that {flag_of('wall_height')} allows, give "
            "--depth, --velocity (or -Q) and --moving upstream"
        )
    water = inputs.water_of(values, section)
    discharge = water.velocity * section.area(water.depth)
    return largest_flow_reduction(
        section, water.depth, discharge, values["wall_height"], values["gravity"]
    )


def _other_solution_warning(found: Surge) -> Notice:
    return Notice(
        "a wave of type {type} fits too, from {old:length} to {new:length} deep, at "
        "{speed:velocity}",
        type=found.wave.type,
        old=found.wave.ahead.depth,
        new=found.wave.behind.depth,
        speed=found.wave.speed,
    )


CALCULATION = Calculation(
    name="surge",
    summary="A surge, bore or negative wave, from any three knowns",
    description="Give three of the depth and flow ahead of the wave, the depth and flow behind "
    "it, and its speed; this finds the rest and Jain's type, A to F. A rise in depth is a positive "
    "surge (a bore). A fall is a negative wave (a rarefaction), whose speed is that of its front. "
    "Given only the flow ahead and the height of the walls, it finds the largest sudden reduction "
    "in flow that does not overtop them. Velocities and speeds are positive downstream.",
    keywords="surge tidal bore moving jump negative wave rarefaction "
    "celerity type overtop freeboard cut",
    inputs=(
        *shared_inputs.SECTION,
        replace(inputs.MOVING, required=True),
        inputs.DEPTH,
        inputs.VELOCITY,
        inputs.DISCHARGE,
        Quantity("new_depth", "New depth", "the depth behind the wave", symbol="yb"),
        replace(
            inputs.VELOCITY,
            name="new_velocity",
            label="New velocity",
            help="the velocity behind it",
            symbol="Vb",
        ),
        Quantity(
            "new_discharge",
            "New discharge",
            "or the discharge behind it",
            symbol="Qb",
            kind="discharge",
            sign="any",
        ),
        Quantity(
            "speed",
            "Wave speed",
            "its speed over the ground; negative if it travels upstream",
            symbol="Vw",
            kind="velocity",
            sign="any",
        ),
        Quantity("wall_height", "Wall height", "the height of the walls above the bed", symbol="H"),
        inputs.TIME,
        *inputs.LENGTHS,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("cut", "Fraction of flow cut", "number"),
        Result("depth", "Depth ahead", "length"),
        Result("velocity", "Velocity ahead", "velocity"),
        Result("discharge", "Discharge ahead", "discharge"),
        Result("new_depth", "New depth", "length"),
        Result("speed", "Speed of front", "velocity"),
        Result("tail_speed", "Speed of tail", "velocity"),
        Result("new_velocity", "New velocity", "velocity"),
        Result("new_discharge", "New discharge", "discharge"),
        Result("height", "Rise in depth", "length"),
        Result("froude", "Surge Froude", "number"),
        Result("energy_loss", "Energy loss", "length"),
        Result("freeboard", "Freeboard", "length"),
        Result("kind"),
        Result("type"),
        inputs.VALID_UNTIL,
    ),
    example={
        "width": "5",
        "moving": "upstream",
        "depth": "2",
        "discharge": "24",
        "new_discharge": "6",
    },
    run=run,
)
