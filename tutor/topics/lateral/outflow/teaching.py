"""Tell the tutor about the flow along a side weir or a rack, and its spill or length."""

import math
from contextlib import suppress
from dataclasses import replace

from solver.basics.flow_state import energy_at
from solver.energy.critical import critical_depth
from solver.errors import HydraulicsError
from solver.lateral.outflow.boundaries import LongChannel, OpeningInlet, OpeningOutlet
from solver.lateral.outflow.laws import SideWeir
from solver.lateral.outflow.model import Diversion
from solver.profiles.boundaries import DepthBoundary
from tutor.calculator.working import Sheet
from tutor.topics.lateral.outflow.constant_energy import CONTINUITY, ConstantEnergy, has_closed_form
from tutor.topics.profiles.flow_teaching import (
    JUMP_MOMENTUM,
    TaughtFlow,
    among,
    conclude_slope,
    define_unknown,
    has,
)

_HAND_SPREAD = 0.05
"""A few steps by hand, or a neglect of friction, change a spill or a length by about this."""


def teach_opening(
    sheet: Sheet, flow: Diversion, upstream: OpeningInlet, downstream: OpeningOutlet, gravity: float
) -> None:
    """Declare the control, the states at both ends, and the steps from one end to the other."""
    opening, finds_length = flow.opening, not has(sheet, "L")
    entering = TaughtFlow(
        sheet, opening.section, flow.upstream.discharge, opening.friction, gravity
    )
    leaving = replace(entering, discharge=flow.downstream.discharge, flow="Q2")
    _describe_inputs(sheet, flow)
    is_upstream_known = _teach_approach(entering, flow, upstream)
    if finds_length:
        sheet.ask("Q2", leaving.discharge, "discharge", "Q - Qs", why=CONTINUITY)
    else:
        define_unknown(sheet, "Qs", flow.spill, "discharge")
        sheet.define("Q2", leaving.discharge, "discharge", "Q - Qs", why=CONTINUITY)
    sheet.describe("Q2", what="the discharge that goes on downstream", also="downstream_discharge")
    sheet.describe("Q2", perhaps="Qd QL Qout")
    is_given = isinstance(downstream, DepthBoundary) and math.isclose(
        downstream.depth, flow.downstream.depth
    )
    is_told = has_closed_form(flow) and not (is_upstream_known or finds_length or is_given)
    if is_told:
        _tell_control_depth(sheet, flow)
    is_downstream_known = _teach_tailwater(leaving, flow, downstream, finds_length)
    _conclude_case(sheet, flow)
    if has_closed_form(flow):
        route = ConstantEnergy(sheet, flow, gravity)
        if not (is_upstream_known or is_downstream_known):
            if not is_told:
                _tell_control_depth(sheet, flow)
            is_upstream_known = not flow.downstream.discharge
        if finds_length:
            route.teach_length("1" if is_upstream_known else "2")
        elif is_upstream_known:
            route.teach_spill_from_upstream()
        else:
            route.teach_spill_from_downstream()
    else:
        at = "2" if is_downstream_known and not is_upstream_known else "1"
        _teach_estimate(sheet, flow, gravity, at, finds_length)
    _define_jump(entering, flow)
    sheet.describe(
        "Qs", what=f"the discharge that leaves over the {opening.law.noun}", also="spill"
    )
    sheet.describe("Qs", also="Qw Qdiv", perhaps="Q2 Qr Qd Qout Qo dQ Qb")
    sheet.describe("L", what=f"the length of the {opening.law.noun}", also="length")
    sheet.describe("L", perhaps="x dx Lw Lr x2")
    sheet.aim_for("L" if finds_length else "Qs")


def _describe_inputs(sheet: Sheet, flow: Diversion) -> None:
    law, section = flow.opening.law, flow.opening.section
    sheet.describe("Q", also="Q1", perhaps="Q0 Qo Qu Qin")
    sheet.describe("Cd", perhaps="C CM Cm c Cr Cw")
    sheet.leave_open(r"psi\d|[yAVE]3|y[ab]")
    if isinstance(law, SideWeir):
        sheet.describe("W", perhaps="w P p s c zw hw Hw")
        what = "the coefficient of the weir without its factor of 2/3"
        sheet.define("Cs", law.coefficient / 1.5, "number", "2/3*Cd", what=what, perhaps="C Cw")
    else:
        sheet.describe("eps", perhaps="e epsilon")
        if not section.per_unit_width:
            sheet.give("br", law.width, "length", what="the width of the rack")


def _teach_approach(entering: TaughtFlow, flow: Diversion, upstream: OpeningInlet) -> bool:
    """Declare the flow that arrives, and return whether that fixes the upstream depth."""
    sheet, depth = entering.sheet, flow.upstream.depth
    critical = critical_depth(entering.section, entering.discharge, entering.gravity)
    entering.ask_critical_depth(critical, also="c1")
    candidates = {
        "yc": (critical, "The flow passes through critical depth at the opening's start.")
    }
    if isinstance(upstream, LongChannel):
        channel = replace(entering, friction=upstream.friction)
        if normal := channel.ask_normal_depth(upstream.slope, perhaps="n1 01"):
            conclude_slope(sheet, "slope_class", "mild" if normal > critical else "steep", "yn yc")
            candidates["yn"] = (normal, "The flow arrives at its normal depth.")
    is_known = isinstance(upstream, DepthBoundary) and math.isclose(upstream.depth, depth)
    for symbol, (value, why) in candidates.items():
        if not is_known and math.isclose(value, depth, rel_tol=1e-4):
            sheet.ask("y1", depth, "length", symbol, why=why)
            is_known = True
    entering.define(depth, "1", "at the upstream end of the opening", "u up", "0 o")
    sheet.describe("y1", also="upstream_depth")
    return is_known


def _teach_tailwater(
    leaving: TaughtFlow, flow: Diversion, downstream: OpeningOutlet, is_discharge_known: bool
) -> bool:
    """Declare the flow that leaves, and return whether its depth is known from the start."""
    sheet, depth, place = leaving.sheet, flow.downstream.depth, " downstream of the opening"
    if not leaving.discharge:
        return False
    candidates = {}
    with suppress(HydraulicsError):
        critical = critical_depth(leaving.section, leaving.discharge, leaving.gravity)
        if math.isclose(critical, depth, rel_tol=1e-4) and is_discharge_known:
            leaving.ask_critical_depth(critical, "c2", place, perhaps="c")
            candidates["yc2"] = critical
        else:
            leaving.define(critical, "c2", f"in critical flow{place}", perhaps="c")
    if isinstance(downstream, DepthBoundary):
        leaving.define(downstream.depth, "t", "of the tailwater", perhaps="2 3")
        candidates["yt"] = downstream.depth
    elif isinstance(downstream, LongChannel) and has(sheet, "y2"):
        # The depth was told, and is the normal depth of the discharge that follows from it.
        channel = replace(leaving, friction=downstream.friction)
        channel.define(depth, "2", "at the downstream end of the opening", perhaps="n n2 t")
    elif isinstance(downstream, LongChannel):
        channel = replace(leaving, friction=downstream.friction)
        slope = "S2" if has(sheet, "S2") else "S0"
        normal = channel.ask_normal_depth(downstream.slope, slope, "n2", place, "n 02 t 3")
        if normal and is_discharge_known:
            candidates["yn2"] = normal
    known = [name for name, y in candidates.items() if math.isclose(y, depth, rel_tol=1e-4)]
    if known:
        why = "Subcritical flow takes its depth from the downstream end."
        sheet.ask("y2", depth, "length", known[0], why=why)
    leaving.define(depth, "2", "at the downstream end of the opening", "d down", "L e")
    sheet.describe("y2", also="downstream_depth")
    if flow.legs[-1].trace.regime == "supercritical":
        leaving.define_conjugate(depth, "2", "sq", "the depth at the downstream end", "y3")
    return bool(known)


def _conclude_case(sheet: Sheet, flow: Diversion) -> None:
    if len(flow.legs) == 1:
        sheet.conclude(
            "regime",
            flow.legs[0].trace.regime,
            ("subcritical", "supercritical"),
            "yc",
            what="the regime of the flow along the opening",
            why="The flow is subcritical if the tailwater holds it above critical depth. Otherwise "
            "it is controlled from upstream, and is supercritical.",
        )


def _tell_control_depth(sheet: Sheet, flow: Diversion) -> None:
    why = (
        "It depends on the discharge that is left, so it is found by trial together with the spill."
    )
    at, station = ("2", flow.downstream) if flow.downstream.discharge else ("1", flow.upstream)
    sheet.tell(f"y{at}", station.depth, "length", why=why)


def _teach_estimate(
    sheet: Sheet, flow: Diversion, gravity: float, at: str, finds_length: bool
) -> None:
    """Estimate the answer from the outflow at one end, before the traced answer is told."""
    law, section = flow.opening.law, flow.opening.section
    rates = {}
    for end, noun, station in (("1", "up", flow.upstream), ("2", "down", flow.downstream)):
        if not has(sheet, f"E{end}"):
            continue
        energy = energy_at(section, station.discharge, station.depth, gravity)
        if rate := law.outflow(station.depth, energy, gravity):
            if isinstance(law, SideWeir):
                formula = f"2/3*Cd*sqrt(2*g)*(y{end} - W)^1.5"
                why = "Each unit of length is a weir, under the head of the water above its crest."
            else:
                formula = f"eps*Cd*{'' if section.per_unit_width else 'br*'}sqrt(2*g*E{end})"
                why = "The openings are an orifice under a head equal to the specific energy."
            kind = "velocity" if section.per_unit_width else "unit_discharge"
            what = f"the outflow for a unit length at the {noun}stream end"
            sheet.define(f"qs{end}", rate, kind, formula, what=what, why=why, perhaps="qs qw q")
            rates[end] = rate
    why = "For a first estimate, suppose that the outflow is the same all along the opening."
    if at in rates and finds_length:
        what = "a first estimate of the length"
        sheet.ask("Lh", flow.spill / rates[at], "length", f"Qs/qs{at}", what=what, why=why)
    elif at in rates:
        what = "a first estimate of the spill"
        sheet.ask("Qh", rates[at] * flow.length, "discharge", f"qs{at}*L", what=what, why=why)
    why = "The outflow changes with the depth, so it is summed in short steps along the opening."
    needs = among(sheet, "Lh Qh")
    if finds_length:
        sheet.tell("L", flow.length, "length", needs, why=why, spread=_HAND_SPREAD)
    else:
        sheet.tell("Qs", flow.spill, "discharge", needs, why=why, spread=_HAND_SPREAD)
    for symbol in ("y1", "y2"):
        sheet.describe(symbol, floor=0.02 * flow.upstream.depth)


def _define_jump(entering: TaughtFlow, flow: Diversion) -> None:
    if not flow.jumps:
        return
    sheet, (before, after) = entering.sheet, flow.jumps[0]
    what = "the discharge at the jump"
    sheet.define("Qj", before.discharge, "discharge", what=what, spread=_HAND_SPREAD)
    at_jump = replace(entering, discharge=before.discharge, flow="Qj")
    at_jump.define(before.depth, "a", "upstream of the jump", perhaps="1 2 3 j j1")
    at_jump.define(after.depth, "b", "downstream of the jump", perhaps="2 3 4 j2")
    sheet.describe("ya", also="jump_upstream_depth", spread=0.03)
    sheet.describe("yb", also="jump_downstream_depth", spread=0.03)
    sheet.balance("yb", "Fa = Fb", JUMP_MOMENTUM)
    what = "the distance to the jump from the upstream end"
    sheet.define("xj", before.x, "length", what=what, perhaps="x Lj", floor=0.05 * flow.length)
