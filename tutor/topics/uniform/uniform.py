"""Uniform flow, solved for whatever is left out.

This is the commonest command, so its working, figures and table are imported only when wanted.
"""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from solver.errors import NoSolution
from solver.notices import Notice
from solver.sections.section import Section
from solver.uniform import sizing
from solver.uniform.capacity import pipe_capacity
from solver.uniform.uniform_flow import UniformFlow, uniform_flow
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.topics.common import shared_inputs
from tutor.topics.uniform.unknown import SolvedChannel, solve_for_unknown

if TYPE_CHECKING:
    from tutor.calculator.tables import Table
    from tutor.calculator.working import Sheet
    from tutor.figures.model import Figure
    from tutor.figures.sketch.model import Sketch


def run(values: Values) -> Outcome:
    channel = solve_for_unknown(values)
    section, friction = channel.section, channel.friction
    slope, gravity = channel.slope, channel.gravity
    flow = uniform_flow(section, channel.discharge, slope, friction, gravity, channel.depth)
    state, radius = flow.state, section.hydraulic_radius(flow.state.depth)
    results: dict[str, object] = {
        "depth": state.depth,
        "depths": flow.depths,
        "discharge": channel.discharge,
        "slope": slope,
        "manning": sizing.uniform_roughness(section, channel.discharge, state.depth, slope),
        "chezy": state.velocity / (radius * slope) ** 0.5,
        "friction_factor": 8 * gravity * radius * slope / state.velocity**2,
        "velocity": state.velocity,
        "froude": state.froude,
        "regime": state.regime,
        "critical_depth": flow.critical_depth,
        "critical_slope": flow.critical_slope,
        "slope_class": flow.slope_class,
        "shear_stress": flow.shear_stress,
        "max_shear_stress": flow.main.shear_stress,
        "area": state.area,
        "top_width": state.top_width,
        "hydraulic_radius": radius,
        "energy": state.energy,
        "energy_coefficient": state.energy_coefficient,
        "momentum_coefficient": state.momentum_coefficient,
        "width": section.named_dimensions.get("width"),
        "diameter": section.named_dimensions.get("diameter"),
        "wall": friction.wall(flow.main.hydraulic_radius, slope, gravity),
    }
    if flow.full:  # without a free surface these have no meaning
        results |= {"froude": None, "top_width": None, "regime": "full"}
    if section.closed:
        results |= _capacity_results(channel, section, state.depth)
    answer = [channel.sought]
    notes: list[Notice | str] = []
    if channel.sought == "width" and not {"side_slope", "right_side_slope"} & set(values.given):
        pipe_results = _equivalent_pipe_results(channel, state.depth)
        if pipe_results:  # no shape was named, so a pipe would serve as well as a rectangle
            results |= pipe_results
            answer.append("diameter")
            notes.append(
                "The per cent full and the full-flow results are for the pipe. The other results "
                "are for the rectangle, not the pipe."
            )
    hidden = {"discharge", "slope", "manning", "width", "diameter"} - set(answer)
    if len(flow.parts) > 1:  # a mean over channel and floodplains describes neither
        hidden.add("shear_stress")
    else:
        hidden |= {"energy_coefficient", "momentum_coefficient", "max_shear_stress"}
    tables = [_subsection_table(flow)] if len(flow.parts) > 1 else []
    warnings: list[Notice | str] = [*flow.warnings]
    if channel.assumed_full:  # a warning, unlike a note, stays with a batch's row and the JSON
        warnings.insert(
            0,
            "no depth or discharge was given, so the section is assumed to flow just full; for "
            "part-full flow, give --depth, --depth-ratio or --discharge",
        )
    return Outcome(
        results=results,
        working=partial(_working, channel, flow),
        figures=lambda: [_figure(section, flow)],
        sketch=partial(_sketch, channel, state.depth),
        warnings=warnings,
        answer=answer,
        hidden=hidden,
        notes=[*notes, *tables],
        tables=lambda: tables,
    )


def _working(channel: SolvedChannel, flow: UniformFlow, sheet: "Sheet") -> None:
    from tutor.topics.uniform.uniform_working import write_working

    write_working(channel, flow, sheet)


def _sketch(channel: SolvedChannel, depth: float) -> "Sketch":
    from tutor.topics.uniform.sketches import uniform_sketch

    return uniform_sketch(
        channel.section, depth, channel.discharge, channel.slope, channel.friction
    )


def _figure(section: Section, flow: UniformFlow) -> "Figure":
    from tutor.topics.common.section_drawings import section_figure

    figure = section_figure(section, flow.state.depth, flow.critical_depth)
    return replace(figure, title="Cross section, flowing just full") if flow.full else figure


def _equivalent_pipe_results(channel: SolvedChannel, depth: float) -> dict[str, object]:
    """Return the results for the pipe that carries the discharge at a depth, if there is one."""
    from solver.sections.circle import Circle

    try:
        diameter = sizing.uniform_diameter(
            channel.discharge, depth, channel.slope, channel.friction, channel.gravity
        )
    except NoSolution:
        return {}
    return {"diameter": diameter, **_capacity_results(channel, Circle(diameter), depth)}


def _capacity_results(channel: SolvedChannel, pipe: Section, depth: float) -> dict[str, object]:
    capacity = pipe_capacity(pipe, channel.slope, channel.friction, channel.gravity)
    full = capacity.full_discharge  # zero if the roughness height is several diameters
    return {
        "percent_full": 100 * (depth / pipe.max_depth),
        "full_discharge": full,
        "full_velocity": capacity.full_velocity,
        "discharge_ratio": channel.discharge / full if full else None,
        "max_discharge": capacity.max_discharge,
    }


def _subsection_table(flow: UniformFlow) -> "Table":
    from tutor.calculator.tables import Table

    columns = [
        ("part", "part", None),
        ("area", "A", "area"),
        ("hydraulic_radius", "R", "length"),
        ("velocity", "V", "velocity"),
        ("discharge", "Q", "discharge"),
        ("shear_stress", "shear", "stress"),
    ]
    rows = [
        (str(number), *(getattr(part, name) for name, _, _ in columns[1:]))
        for number, part in enumerate(flow.parts, 1)
    ]
    return Table.from_rows("subsections", "Wet subsections, from the left", columns, rows)


CALCULATION = Calculation(
    name="uniform",
    summary="Uniform flow: depth, discharge, slope, n or size",
    description="Finds whichever is left out: the normal depth, the discharge, the slope, the "
    "roughness, or the width or diameter. Says whether the slope is mild or steep. A pipe may "
    "flow just full, and its full capacity and per cent full are given. Near its capacity it has "
    "two normal depths; both are given.",
    keywords="normal depth Manning equation Chezy Darcy Weisbach mild steep critical slope shear "
    "pipe size sewer full capacity hydraulic radius wetted perimeter depth of flow in a "
    "trapezoidal channel",
    inputs=(
        replace(shared_inputs.DISCHARGE, required=False),
        replace(shared_inputs.DEPTH, help="the normal depth"),
        *shared_inputs.SECTION,
        replace(shared_inputs.SLOPE, required=False),
        *shared_inputs.FRICTION,
        Quantity(
            "depth_ratio", "Pipe y/D", "how full a pipe flows: 0.8, or 1 for full", kind="number"
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("depth", "Normal depth", "length"),
        Result("depths", kind="length"),
        Result("discharge", "Discharge", "discharge"),
        Result("slope", "Bed slope", "slope"),
        Result("manning", "Manning n", "number"),
        Result("chezy", kind="chezy"),
        Result("friction_factor", kind="number"),
        Result("width", "Bed width", "length"),
        Result("diameter", "Diameter", "length"),
        Result("velocity", "Velocity", "velocity"),
        Result("froude", "Froude number", "number"),
        Result("regime"),
        Result("critical_depth", "Critical depth", "length"),
        Result("critical_slope", "Critical slope", "slope"),
        Result("slope_class", "Slope"),
        Result("shear_stress", "Bed shear", "stress"),
        Result("max_shear_stress", "Channel shear", "stress"),
        Result("wall", "Wall"),
        Result("energy_coefficient", "Alpha", "number"),
        Result("momentum_coefficient", "Beta", "number"),
        Result("area", kind="area"),
        Result("top_width", kind="length"),
        Result("hydraulic_radius", kind="length"),
        Result("energy", kind="length"),
        Result("percent_full", "Per cent full", "number"),
        Result("full_discharge", "Full capacity", "discharge"),
        Result("full_velocity", "Full velocity", "velocity"),
        Result("discharge_ratio", "Q/Q full", "number"),
        Result("max_discharge", kind="discharge"),
    ),
    example={
        "discharge": "30",
        "width": "4",
        "side_slope": "1.5",
        "slope": "1:1000",
        "manning": "0.015",
    },
    run=run,
)
