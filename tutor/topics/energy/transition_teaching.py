"""What the tutor knows of a transition, beyond its printed working."""

import math
from dataclasses import dataclass

from solver.basics.flow_state import FlowState
from solver.energy.critical import greatest_discharge
from solver.energy.transition import Transition, TransitionFlow
from solver.errors import HydraulicsError
from solver.sections.section import Section
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.states import define_state

THROAT_ENERGY = "No energy is lost, so the specific energy falls by as much as the bed rises."

_REGIMES = ("subcritical", "critical", "supercritical")
_PLACES = {
    "1": ("in the approach", "", "0 u"),
    "2": ("in the throat", "throat", "t h 2p"),
    "j": ("after a jump upstream of the throat", "", "1p seq conj 2"),
    "up": ("just upstream of the throat", "new 1new", "1 1p 0 1a 1n u a"),
    "3": ("downstream of the throat", "down", "d 4"),
}
"""For the subscript of each state: where it is, and its other sure and possible subscripts."""


@dataclass(frozen=True)
class TransitionInputs:
    """What a transition was solved with.

    `gauged` is true if the discharge was found from the depths, and `measured_depth` is the depth
    in the throat, if that was one of them.
    """

    section: Section
    throat: Section
    discharge: float
    rise: float
    gravity: float
    gauged: bool
    measured_depth: float | None


def surface_change(flow: TransitionFlow, rise: float) -> float:
    """Return the rise of the surface into the throat, which is 0 if it is only rounding."""
    change = rise + flow.throat.depth - flow.upstream.depth
    return 0.0 if abs(change) < 1e-10 * flow.upstream.depth else change


def define_place(sheet: Sheet, inputs: TransitionInputs, depth: float, at: str) -> None:
    """Define the state that has one of the subscripts of `_PLACES`."""
    where, also, perhaps = _PLACES[at]
    section = inputs.throat if at == "2" else inputs.section
    discharge, gravity = inputs.discharge, inputs.gravity
    define_state(sheet, section, discharge, depth, gravity, at, where, also=also, perhaps=perhaps)
    if section.trapezoid_slopes is not None and at in ("1", "2"):
        sheet.describe("b", perhaps=f"b{at}")


def conclude_regime(sheet: Sheet, state: FlowState, at: str) -> None:
    """Declare the regime of a state whose Froude number is defined."""
    if sheet.record and sheet.record.has(f"Fr{at}"):
        what = f"the regime {_PLACES[at][0]}"
        why = "Flow is subcritical if its Froude number is below 1, and supercritical if above."
        sheet.conclude(f"regime{at}", state.regime, _REGIMES, f"Fr{at}", what=what, why=why)


def describe_givens(sheet: Sheet) -> None:
    """Give the rise and the throat their textbook symbols."""
    sheet.describe("dz", what="the rise of the bed", perhaps="z2 dh P s")
    sheet.describe("drop", perhaps="dz z h")
    sheet.describe("b2", perhaps="bt Bt")


def describe_gauging(sheet: Sheet, inputs: TransitionInputs) -> None:
    """Describe the steps that find the discharge from the depths."""
    why = "The surface falls by the loss of depth, less the rise of the bed."
    sheet.describe("h", what="the fall of the surface into the throat", why=why, perhaps="dh dy")
    sheet.describe("Q", what="the discharge", perhaps="Qmax qmax")
    if not sheet.record:
        return
    why = "Energy is conserved, and by continuity both velocities follow from the discharge."
    sheet.balance("Q", "E1 = E2 + dz", why)
    if inputs.measured_depth:
        return
    sheet.describe("y2", also="yc")
    if not (inputs.section.breaks or inputs.throat.breaks):
        sheet.balance(
            "y2",
            "y1 + A2^2*Dh2/(2*A1^2) = dz + y2 + Dh2/2",
            "The throat is critical, so Q²/g is A²·D there. Put that in both velocity heads of the "
            "energy equation.",
        )


def describe_limits(sheet: Sheet, inputs: TransitionInputs, found: Transition) -> None:
    """Describe the limits of choking, and the decision whether the flow chokes."""
    if not sheet.record:
        return
    sheet.describe("yc", what="the critical depth in the throat", perhaps="yc2 y2c")
    sheet.describe(
        "Ec",
        what="the least specific energy that passes the throat",
        why="Specific energy is least in critical flow.",
        perhaps="Ec2 E2c Emin E2min Emin2",
    )
    sheet.describe("qc", what="the discharge per unit width in the throat")
    sheet.describe(
        "dzmax",
        what="the greatest rise that does not choke the flow",
        why="The bed can rise until only the least specific energy is left in the throat.",
        also="dzc dzm dzcr max_rise",
        perhaps="zc hc zm dzmin",
        floor=0.002 * found.approach.energy,
    )
    sheet.balance("dzmax", "E1 = Ec + dzmax")
    change = found.approach.depth - found.critical.depth
    sheet.mistake("dzmax", lambda: change, "That compares the depths, not the specific energies.")
    available = found.approach.energy - inputs.rise
    what = "the specific energy that the approach flow would have in the throat"
    sheet.define("Eavail", available, "length", "E1 - dz", what=what, why=THROAT_ENERGY)
    sheet.describe("Eavail", perhaps="E2 Ea Ec Emin")
    _define_greatest_flow(sheet, inputs, available)
    if found.min_width:
        _describe_least_width(sheet, inputs, found.min_width)
    if inputs.throat != inputs.section:
        shared_working.define_critical_state(
            sheet, inputs.section, inputs.discharge, inputs.gravity, "c1", "in the approach", "c 1c"
        )
    sheet.conclude(
        "choked",
        "yes" if found.outcomes[0].choked else "no",
        ("yes", "no"),
        "dz dzmax",
        what="Does the transition choke the flow?",
        why="The flow chokes if it reaches the throat with less than the least specific energy.",
    )


def define_width_limit(sheet: Sheet, inputs: TransitionInputs, width: float, energy: float) -> str:
    """Ask for the critical depth in the narrowest trapezoid, and return its width's formula."""
    slopes = inputs.throat.trapezoid_slopes
    if not sheet.record or slopes is None:
        return ""
    narrowest = inputs.throat.with_width(width)
    depth = greatest_discharge(narrowest, energy, inputs.gravity).depth
    slope = "z" if slopes[0] == slopes[1] else "(z + z2)/2"
    where = "in the narrowest throat"
    sheet.ask("ylim", depth, "length", what=f"the critical depth {where}", perhaps="yc y2 yc2")
    area, top_width = narrowest.area(depth), narrowest.top_width(depth)
    formula = "Q/sqrt(2*g*(E1 - dz - ylim))"
    why = "The specific energy above the depth is velocity head, which fixes the area."
    sheet.ask(
        "Alim", area, "area", formula, what=f"the flow area {where}", why=why, perhaps="Ac A2"
    )
    formula = f"Alim/ylim + {slope}*ylim"
    sheet.define("Blim", top_width, "length", formula, what=f"the top width {where}")
    sheet.describe("Blim", perhaps="Bc B2")
    why = "The flow there is critical, so its velocity head is half the hydraulic depth."
    sheet.balance("ylim", "ylim + Alim/(2*Blim) = E1 - dz", why)
    return f"Alim/ylim - {slope}*ylim"


def define_changes(sheet: Sheet, inputs: TransitionInputs, flow: TransitionFlow) -> None:
    """Define the changes of depth and of level that problems ask for."""
    if not sheet.record:
        return
    approach = float(sheet.record.latest("y1").value)
    floor = 0.002 * approach
    has_backed_up = flow.choked and not inputs.gauged
    before = "yup" if has_backed_up else "y1"
    sheet.define(
        "dlevel",
        surface_change(flow, inputs.rise),
        "length",
        f"dz + y2 - {before}",
        what="the rise of the surface into the throat",
        why="The surface is the bed plus the depth.",
        also="surface_change",
        perhaps="dh dy dH dWS dws drop fall rise",
        floor=floor,
    )
    change = flow.throat.depth - flow.upstream.depth
    what = "the change in depth into the throat"
    sheet.define("ddepth", change, "length", f"y2 - {before}", what=what, perhaps="dy", floor=floor)
    level, what = inputs.rise + flow.throat.depth, "the surface in the throat, above the first bed"
    sheet.define("level2", level, "length", "dz + y2", what=what, perhaps="h2 WS2 WS")
    if has_backed_up:
        what = "the rise of the surface upstream"
        rise = flow.upstream.depth - approach
        sheet.define("afflux", rise, "length", "yup - y1", what=what, floor=floor)
        sheet.describe("afflux", also="backwater", perhaps="dy dy1 dh")


def aim_for_answers(sheet: Sheet, inputs: TransitionInputs, found: Transition) -> None:
    """Declare the goals, which are the limits of choking if nothing changes in the throat."""
    if inputs.gauged:
        sheet.aim_for("Q")
    elif not inputs.rise and inputs.throat == inputs.section:
        sheet.aim_for(*(("dzmax", "bmin") if found.min_width else ("dzmax",)))
    elif found.outcomes[0].choked:
        sheet.aim_for("y2", "yup", "choked")
    else:
        sheet.aim_for("y2", "choked")


def _define_greatest_flow(sheet: Sheet, inputs: TransitionInputs, energy: float) -> None:
    """Many books test for choking by the most that the energy available can pass."""
    throat = inputs.throat
    try:
        peak = greatest_discharge(throat, energy, inputs.gravity)
    except HydraulicsError:
        return
    what = "the greatest discharge that the energy available passes through the throat"
    if not throat.rectangular or not math.isclose(peak.depth, 2 * energy / 3):
        return
    sheet.define(
        "ylim",
        peak.depth,
        "length",
        "2/3*Eavail",
        what="the critical depth for the energy available in the throat",
        why="In a rectangle, the critical depth is two thirds of the specific energy.",
        perhaps="yc y2 yc2 y2c ymin",
    )
    velocity = math.sqrt(inputs.gravity * peak.depth)
    noun = "the critical velocity for the energy available in the throat"
    sheet.define("Vlim", velocity, "velocity", "sqrt(g*ylim)", what=noun, perhaps="Vc V2")
    per_width = what.replace("discharge", "discharge per unit width")
    sheet.define("qlim", velocity * peak.depth, "unit_discharge", "sqrt(g*ylim^3)", what=per_width)
    sheet.describe("qlim", perhaps="qmax qm qc q2 q2max")
    if not throat.per_unit_width:
        sheet.define("Qlim", peak.discharge, "discharge", "b*qlim", what=what, perhaps="Qmax Qm")


def _describe_least_width(sheet: Sheet, inputs: TransitionInputs, width: float) -> None:
    sheet.describe(
        "bmin",
        what="the least width that does not choke the flow",
        why="In the narrowest throat the flow is just critical, with the energy that is available.",
        also="min_width b2min",
        perhaps="bc b2 bm b2c",
    )
    if inputs.section.trapezoid_slopes is not None:
        first = inputs.section.flat_bed_width
        sheet.define("b1", first, "length")
        sheet.define(
            "dbmax",
            first - width,
            "length",
            "b1 - bmin",
            what="the greatest contraction of the width",
            also="max_contraction maximum_contraction",
            perhaps="db dB contraction",
            floor=0.003 * first,
        )
