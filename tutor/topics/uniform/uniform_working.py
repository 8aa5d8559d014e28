"""The working of uniform flow."""

from solver.basics.flow_state import FlowState
from solver.constants import DENSITY
from solver.sections.circle import Circle
from solver.sections.section import Section
from solver.uniform.capacity import pipe_capacity
from solver.uniform.friction import Chezy, Friction, Manning
from solver.uniform.normal_depth import uniform_discharge
from solver.uniform.uniform_flow import UniformFlow
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.uniform import uniform_teaching as teaching
from tutor.topics.uniform.unknown import SolvedChannel
from tutor.units.notation import typeset

_HEADINGS = {"manning": "Roughness", "depth": "Normal depth"}


def write_working(channel: SolvedChannel, flow: UniformFlow, sheet: Sheet) -> None:
    """Write the friction law solved for the unknown, the shear, and the class of the slope."""
    section, friction, state = channel.section, channel.friction, flow.state
    discharge, slope, gravity = channel.discharge, channel.slope, channel.gravity
    law, radius = (
        shared_working.velocity_formula(sheet, friction),
        section.hydraulic_radius(state.depth),
    )
    sheet.know("S0", slope, "slope")
    sheet.know("Q", discharge, "discharge")

    sheet.heading(_HEADINGS.get(channel.sought, channel.sought.title()))
    sheet.say(
        "The channel carries A·V{each}, with V = {law}.",
        law=typeset(law),
        each=" in each subsection" if section.breaks else "",
    )
    _write_trials(channel, state, sheet)
    teaching.define_flow(sheet, channel, state.depth)
    if section.breaks:
        teaching.ask_by_conveyance(sheet, channel)
        shared_working.write_subsections(sheet, section, state.depth, friction, slope, gravity)
        sheet.know("A", state.area, "area")
    elif flow.full:
        sheet.say("It flows just full, so the whole perimeter is wetted.")
        _write_full_geometry(sheet, section, "")
    elif section.per_unit_width:
        shared_working.write_geometry(sheet, section, state.depth, "A")
        sheet.let("R", radius, "length", "y", why="In a wide channel only the bed is wetted.")
    else:
        shared_working.write_geometry(sheet, section, state.depth, "ABP")
        sheet.let("R", radius, "length", "A/P")
    _write_friction_law(channel, state, law, sheet)
    teaching.describe_unknown(sheet, channel, law)
    if not section.breaks:
        teaching.define_resistance(sheet, radius, state.velocity, slope, friction, gravity)
    _write_froude(section, flow, sheet)
    _write_shear(channel, flow, sheet)
    if section.closed:
        _write_capacity(channel, flow, law, sheet)
    sheet.heading("Critical depth")
    if flow.critical_depth is None:
        sheet.say("It is above the top of the section.")
    else:
        shared_working.write_critical_depth(sheet, section, discharge, flow.critical_depth, gravity)
    if flow.full:
        sheet.say(
            "For this discharge flowing part full, the slope is {kind}.", kind=flow.slope_class
        )
    else:
        text = "The flow is {regime}, so the slope is {kind}."
        sheet.say(text, regime=state.regime, kind=flow.slope_class)
    teaching.describe_slope(sheet, channel, flow)
    teaching.define_equivalent_pipe(sheet, channel, state.depth)


def _write_full_geometry(sheet: Sheet, section: Section, at: str) -> None:
    """Write A, P and R of a closed section that is full, with `at` after each symbol."""
    shared_working.write_geometry(sheet, section, section.max_depth, "AP", at)
    sheet.let(f"R{at}", section.hydraulic_radius(section.max_depth), "length", f"A{at}/P{at}")


def _write_capacity(channel: SolvedChannel, flow: UniformFlow, law: str, sheet: Sheet) -> None:
    section = channel.section
    capacity = pipe_capacity(section, channel.slope, channel.friction, channel.gravity)
    sheet.heading("Full capacity")
    if flow.full:
        sheet.say("The flow is 100% full, so Q and V are the full capacity and the full velocity.")
    else:
        _write_full_geometry(sheet, section, "f")
        sheet.let("Vf", capacity.full_velocity, "velocity", law.replace("R", "Rf"))
        sheet.let("Qf", capacity.full_discharge, "discharge", "Af*Vf")
        if capacity.full_discharge:
            sheet.let("Q/Qf", channel.discharge / capacity.full_discharge, "number", "Q/Qf")
        sheet.say("The per cent full is measured by depth:")
        formula = "100*y/yf"
        if section.named_dimensions.get("diameter") == section.max_depth:
            sheet.know("D", section.max_depth, "length")
            formula = "100*y/D"
        sheet.let(formula, 100 * flow.state.depth / section.max_depth, "number", formula)
    teaching.define_full_flow(sheet, channel, capacity)
    sheet.say(
        "The greatest discharge with a free surface is {discharge:discharge}, at a depth of "
        "{depth:length}.",
        discharge=capacity.max_discharge,
        depth=capacity.max_discharge_depth,
    )


def _write_friction_law(channel: SolvedChannel, state: FlowState, law: str, sheet: Sheet) -> None:
    """Write the friction law, rearranged if that gives the unknown directly."""
    simple = not channel.section.breaks
    unit = "1.486*" if sheet.display.system == "us" else ""
    if simple and channel.sought not in ("slope", "manning"):
        sheet.let("V", state.velocity, "velocity", law, why=teaching.FRICTION_LAW)
        sheet.let("Q", channel.discharge, "discharge", "A*V")
    else:
        sheet.let("V", state.velocity, "velocity", "Q/A")
    if channel.sought == "slope":
        formula = _slope_formula(channel.friction, unit) if simple else ""
        sheet.let("S0", channel.slope, "slope", formula)
    elif channel.sought == "manning" and isinstance(channel.friction, Manning):
        formula = f"{unit}R^(2/3)*sqrt(S0)/V" if simple else ""
        sheet.let("n", channel.friction.n, "number", formula)


def _write_froude(section: Section, flow: UniformFlow, sheet: Sheet) -> None:
    if flow.full:
        sheet.say("There is no free surface, so there is no Froude number.")
    elif section.breaks:
        sheet.let("alpha", flow.state.energy_coefficient, "number")
        sheet.say("With α varying, Fr² is 1 − dE/dy:")
        sheet.let("Fr", flow.state.froude, "number")
    else:
        depth = "y" if section.per_unit_width else "A/B"
        sheet.let("Fr", flow.state.froude, "number", f"V/sqrt(g*{depth})")


def _slope_formula(friction: Friction, unit: str) -> str:
    if isinstance(friction, Manning):
        return f"(n*V/({unit}R^(2/3)))^2"
    return "V^2/(C^2*R)" if isinstance(friction, Chezy) else ""


def _write_shear(channel: SolvedChannel, flow: UniformFlow, sheet: Sheet) -> None:
    sheet.know("gamma", DENSITY * channel.gravity, "unit_weight", figures=4)
    if len(flow.parts) > 1:
        number = str(flow.parts.index(flow.main) + 1)
        sheet.say("The shear is greatest in subsection {number}:", number=number)
    radius = "Rm" if len(flow.parts) > 1 else "R"
    if channel.section.breaks:
        what = "the hydraulic radius of the main channel"
        sheet.let(radius, flow.main.hydraulic_radius, "length", what=what)
    why = "In uniform flow, the boundary shear balances the water's weight down the slope."
    sheet.let("tau", flow.main.shear_stress, "stress", f"gamma*{radius}*S0", why=why)


def _write_trials(channel: SolvedChannel, state: FlowState, sheet: Sheet) -> None:
    section = channel.section

    def discharge_at(depth: float, shape: Section = section) -> float:
        return uniform_discharge(shape, depth, channel.slope, channel.friction, channel.gravity)

    if (
        channel.sought == "depth"
        and section.per_unit_width
        and isinstance(channel.friction, Manning)
    ):
        divisor = "(1.486*sqrt(S0))" if sheet.display.system == "us" else "sqrt(S0)"
        sheet.say("In a wide channel both A and R are the depth, so")
        sheet.let("y", state.depth, "length", f"(n*Q/{divisor})^(3/5)")
        return
    if channel.sought in ("depth", "width", "diameter"):
        sheet.say("Find where that is {flow:discharge}. By trial:", flow=channel.discharge)
    if channel.sought == "depth":
        columns = [("A", "area", section.area), ("R", "length", section.hydraulic_radius)]
        if section.breaks:
            columns[1:] = [("sum of A·V", "discharge", discharge_at)]
        else:
            columns.append(("A·V", "discharge", discharge_at))
        sheet.trials("y", state.depth, columns, (0, section.max_depth))
    elif channel.sought == "width":
        sheet.trials(
            "b",
            section.flat_bed_width,
            [("A·V", "discharge", lambda b: discharge_at(state.depth, section.with_width(b)))],
        )
    elif channel.sought == "diameter":
        diameter = section.named_dimensions["diameter"]
        ratio = state.depth / diameter
        sheet.trials(
            "D", diameter, [("A·V", "discharge", lambda d: discharge_at(ratio * d, Circle(d)))]
        )
