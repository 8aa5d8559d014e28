"""What the tutor knows of uniform flow, beyond its printed working."""

import math

from solver.constants import VISCOSITY
from solver.errors import HydraulicsError
from solver.sections.circle import Circle
from solver.uniform import sizing
from solver.uniform.capacity import PipeCapacity
from solver.uniform.friction import Friction, Manning, RoughnessHeight
from solver.uniform.uniform_flow import UniformFlow
from tutor.calculator.working import Sheet
from tutor.topics.common import normal_state, shared_working
from tutor.topics.common.states import define_state
from tutor.topics.common.subsection_states import define_subsections
from tutor.topics.uniform.unknown import SolvedChannel

FRICTION_LAW = (
    "In uniform flow the friction slope equals the bed slope, so the friction law gives the "
    "velocity from the hydraulic radius and the bed slope."
)

_SYMBOLS = {
    "depth": "y",
    "discharge": "Q",
    "slope": "S0",
    "manning": "n",
    "width": "b",
    "diameter": "D",
}
_REGIMES = ("subcritical", "critical", "supercritical")
_SLOPE_CLASSES = ("mild", "critical", "steep")


def define_flow(sheet: Sheet, channel: SolvedChannel, depth: float) -> None:
    """Define the state of uniform flow, whose symbols have no subscript."""
    if not sheet.record:
        return
    section, friction = channel.section, channel.friction
    if sheet.record.has("depth_ratio") and "diameter" in section.named_dimensions:
        sheet.record.add("D", section.max_depth, "length", "known")
        what = "the depth as a fraction of the diameter"
        sheet.describe("depth_ratio", what=what, perhaps="y/D y/d d/D")
        why = "The depth is given as a fraction of the diameter."
        sheet.ask("y", depth, "length", "depth_ratio*D", why=why)
    # The subscripts 0 and o are also those of a full pipe and of an overbank.
    define_state(
        sheet, section, channel.discharge, depth, channel.gravity, friction=friction, perhaps="n"
    )
    sheet.describe("y", what="the normal depth", also="depth yn")
    sheet.describe("V", also="Vn")
    sheet.describe("b", what="the bed width", also="B" if channel.sought == "width" else "")
    is_explicit = channel.sought in ("discharge", "slope", "manning")
    define_subsections(sheet, section, channel.discharge, depth, "", friction, is_explicit)


def describe_unknown(sheet: Sheet, channel: SolvedChannel, law: str) -> None:
    """Declare the equation that fixes whatever was left out, and make that the goal."""
    if not sheet.record:
        return
    section, friction, symbol = channel.section, channel.friction, _SYMBOLS[channel.sought]
    balance = normal_state.uniform_balance(sheet, section, friction)
    if isinstance(friction, RoughnessHeight) and not section.breaks:
        balance = f"V = {law}" if symbol == "S0" else f"Q = A*({law})"
    elif isinstance(friction, RoughnessHeight) and symbol in ("Q", "S0"):
        balance = ""
    if symbol == "Q" and not section.breaks:
        sheet.describe("Q", why="By continuity, the discharge is the mean velocity times the area.")
    else:
        sheet.describe(symbol, why=normal_state.UNIFORM_FLOW)
    if balance:
        sheet.balance(symbol, balance)
    sheet.describe(symbol, also=channel.sought)
    sheet.aim_for(symbol)
    if symbol == "Q" and section.per_unit_width:
        sheet.describe("Q", also="q")
    if symbol == "y":
        normal_state.declare_wide_mistake(
            sheet, section, channel.discharge, channel.slope, friction, channel.gravity, "y"
        )


def ask_by_conveyance(sheet: Sheet, channel: SolvedChannel) -> None:
    """Ask for the discharge or the slope of a compound section, from its conveyance."""
    if not sheet.record or not sheet.record.has("K"):
        return
    if channel.sought == "discharge":
        sheet.ask("Q", channel.discharge, "discharge", "K*sqrt(S0)")
    elif channel.sought == "slope":
        sheet.ask("S0", channel.slope, "slope", "(Q/K)^2")


def define_resistance(
    sheet: Sheet, radius: float, velocity: float, slope: float, friction: Friction, gravity: float
) -> None:
    """Define the other measures of resistance, from the symbols R, V and S0."""
    shear_velocity = math.sqrt(gravity * radius * slope)
    sheet.define(
        "C",
        velocity / math.sqrt(radius * slope),
        "chezy",
        "V/sqrt(R*S0)",
        why="Chezy's equation makes the velocity proportional to √(R·S0).",
        also="chezy",
    )
    sheet.define(
        "f",
        8 * (shear_velocity / velocity) ** 2,
        "number",
        "8*g*R*S0/V^2",
        what="the Darcy-Weisbach friction factor",
        why="The equation for a pipe holds in a channel, with 4·R in place of the diameter.",
        also="friction_factor",
        spread=0.03 if isinstance(friction, RoughnessHeight) else 0.0,
    )
    if not isinstance(friction, Manning):
        unit = "1.486*" if sheet.display.system == "us" else ""
        manning = math.pow(radius, 2 / 3) * math.sqrt(slope) / velocity
        what = "the Manning n that gives the same velocity"
        sheet.define("n", manning, "number", f"{unit}R^(2/3)*sqrt(S0)/V", what=what, also="manning")
    sheet.define("ustar", shear_velocity, "velocity", "sqrt(g*R*S0)", what="the shear velocity")
    sheet.describe("ustar", also="Vstar vstar Ustar", perhaps="us Vs uf")
    for symbol, factor, formula, length in (
        ("ReR", 1, "V*R/nu", "the hydraulic radius"),
        ("Re4R", 4, "4*V*R/nu", "four times the hydraulic radius"),
    ):
        reynolds, what = factor * velocity * radius / VISCOSITY, f"the Reynolds number on {length}"
        sheet.define(symbol, reynolds, "number", formula, what=what, perhaps="Re R", spread=0.03)
    if isinstance(friction, RoughnessHeight):
        reynolds = shear_velocity * friction.height / VISCOSITY
        what = "the roughness Reynolds number"
        sheet.define("Rek", reynolds, "number", "ustar*k/nu", what=what, perhaps="Re Restar Rstar")


def define_full_flow(sheet: Sheet, channel: SolvedChannel, capacity: PipeCapacity) -> None:
    """Define the state of a closed section that flows just full, and its greatest discharge."""
    section, where = channel.section, "when the section is just full"
    define_state(
        sheet,
        section,
        capacity.full_discharge,
        section.max_depth,
        channel.gravity,
        "f",
        where,
        also="full",
        perhaps="0 o",
        flow="Qf",
    )
    sheet.describe("Vf", why=FRICTION_LAW)
    why = "By continuity, the discharge is the mean velocity times the area."
    sheet.describe("Qf", what=f"the discharge {where}", why=why, perhaps="Q0 Qo Qcap")
    what = "the greatest discharge with a free surface"
    sheet.define("Qpeak", capacity.max_discharge, "discharge", what=what, perhaps="Qmax")
    sheet.describe("Qpeak", also="max_discharge")
    what = f"the depth at {what}"
    sheet.define("ypeak", capacity.max_discharge_depth, "length", what=what, perhaps="ymax")


def describe_slope(sheet: Sheet, channel: SolvedChannel, flow: UniformFlow) -> None:
    """Define the critical slope, and the conclusions on the regime and the class of the slope."""
    if not sheet.record:
        return
    section, discharge, gravity = channel.section, channel.discharge, channel.gravity
    if not flow.full:
        why = "Flow is subcritical if its Froude number is below 1, and supercritical if above."
        sheet.conclude("regime", flow.state.regime, _REGIMES, "Fr", what="the regime", why=why)
    if flow.critical_depth is None or not flow.critical_slope:
        return
    depth, where = flow.critical_depth, "in critical flow"
    define_state(sheet, section, discharge, depth, gravity, "c", where, friction=channel.friction)
    shared_working.describe_critical_depth(sheet, section)
    why = (
        "On the critical slope uniform flow is critical, so it is the friction slope at that depth."
    )
    sheet.define("Sc", flow.critical_slope, "slope", "Sfc", what="the critical slope", why=why)
    sheet.describe("Sc", also="critical_slope")
    if not flow.full and not section.breaks and not isinstance(channel.friction, RoughnessHeight):
        what = "the slope on which uniform flow at this depth would be critical"
        slope = channel.slope / flow.state.froude**2
        sheet.define("Scn", slope, "slope", "S0/Fr^2", what=what, perhaps="Sc")
    if flow.slope_class in _SLOPE_CLASSES:
        sheet.conclude(
            "slope_class",
            flow.slope_class,
            _SLOPE_CLASSES,
            "y yc",
            what="the class of the slope",
            why="A slope is mild if the normal depth is above the critical, and steep if below.",
        )


def define_equivalent_pipe(sheet: Sheet, channel: SolvedChannel, depth: float) -> None:
    """If no shape was named, the student may be sizing a pipe and not a rectangle."""
    if not sheet.record or channel.sought != "width" or not channel.section.rectangular:
        return
    discharge, friction, gravity = channel.discharge, channel.friction, channel.gravity
    try:
        diameter = sizing.uniform_diameter(discharge, depth, channel.slope, friction, gravity)
    except HydraulicsError:
        return
    what = "the diameter of the pipe that carries the discharge at this depth"
    sheet.define("D", diameter, "length", what=what, also="diameter", perhaps="d d0")
    pipe = Circle(diameter)
    define_state(sheet, pipe, discharge, depth, gravity, "pipe", "in the pipe", friction=friction)
    balance = normal_state.uniform_balance(sheet, pipe, friction, "pipe")
    sheet.balance("D", balance, normal_state.UNIFORM_FLOW)
