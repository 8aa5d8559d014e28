"""The working for a gate, by energy and momentum or by Swamee's fit."""

from solver.constants import DENSITY
from solver.structures.gates.radial import RadialGate
from solver.structures.gates.swamee import SwameeGate
from solver.structures.gates.underflow import UnderflowGate
from solver.structures.rating import Rating
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.energy import energy_working
from tutor.topics.energy.submerged_jump import write_submerged
from tutor.topics.structures.gates import gate_teaching
from tutor.topics.structures.rating import conclude_submergence

_ENERGY = (
    "The flow accelerates smoothly under the gate, so it loses no energy on the way to the jet."
)
_BOTH_BALANCES = (
    "Both balances must hold: momentum from the jet to the tailwater, and energy from upstream to "
    "the jet."
)
_CONTRACTION = "The jet goes on contracting after it has passed the lip."
_FIT = "Swamee fitted this to Henry's measurements of a vertical gate."
_ORIFICE = "The coefficient compares the discharge with that of the opening at the speed √(2·g·y1)."


def write_gate(
    sheet: Sheet,
    gate: UnderflowGate,
    rating: Rating,
    sought: str,
    has_lip_angle: bool,
    conjugate: float | None,
    gravity: float,
) -> None:
    """Write the depth at the vena contracta, the balances across the gate, and the force."""
    gate_teaching.define_states(sheet, gate, rating, gravity)
    if sought == "opening" and not (rating.submerged or isinstance(gate, RadialGate)):
        _write_opening(sheet, gate, rating, has_lip_angle, gravity)
    else:
        _write_jet(sheet, gate, sought, has_lip_angle)
        if rating.submerged:
            _write_submerged(sheet, gate, rating, sought, gravity)
        else:
            _write_free(sheet, gate, rating, sought, gravity)
    if conjugate and not rating.submerged:
        _write_conjugate(sheet, gate, rating, conjugate, gravity)
    _write_force(sheet, gate, rating, gravity)
    if sheet.record:
        gate_teaching.define_coefficients(sheet, gate, rating, gravity)
        gate_teaching.allow_other_contractions(sheet)
        if rating.submerged:
            gate_teaching.define_free_flow(sheet, gate, rating, conjugate, gravity)
        if rating.tailwater > 0 and sheet.record.has("y2"):
            why = "The jump is drowned if the tailwater is above the conjugate depth of the jet."
            conclude_submergence(sheet, rating, "y2 y3", why)


def write_swamee_gate(
    sheet: Sheet, gate: SwameeGate, rating: Rating, sought: str, gravity: float
) -> None:
    """Write any unknown found by trial, then Swamee's equations, and then the force."""
    section, discharge = gate.section, rating.discharge
    gate_teaching.define_states(sheet, gate, rating, gravity)
    sheet.heading("Swamee's fit to Henry's measurements")
    if sought == "opening":
        sheet.say("Try openings until the formulas below give the discharge:")
        sheet.let("a", gate.opening, "length")
    elif sought == "upstream_depth":
        sheet.say("Try upstream depths until the formulas below give the discharge:")
        sheet.let("y1", rating.head, "length")
    formula = write_swamee_discharge(sheet, gate, rating, "Cd", "Q")
    if sought != "discharge":
        sheet.balance("a" if sought == "opening" else "y1", f"Q = {formula}", _ORIFICE)
    if rating.tailwater > 0:
        why = "The flow is free only if the upstream depth can sweep the jump away from the gate."
        conclude_submergence(sheet, rating, "ym y1", why)
    sheet.heading("The flow on each side")
    if rating.submerged:
        energy_working.write_flow(sheet, section, discharge, rating.tailwater, gravity, "3")
    else:
        sheet.say("The fit gives no depth for the jet, so take the usual contraction.")
        sheet.let(
            "yj", gate.jet_depth, "length", f"{gate.jet_depth / gate.opening:g}*a", why=_CONTRACTION
        )
        energy_working.write_flow(sheet, section, discharge, gate.jet_depth, gravity, "j")
        energy_working.write_flow(sheet, section, discharge, rating.head, gravity, "1")
    _write_force(sheet, gate, rating, gravity)
    gate_teaching.define_coefficients(sheet, gate, rating, gravity)


def write_swamee_discharge(
    sheet: Sheet, gate: SwameeGate, rating: Rating, coefficient: str, discharge: str
) -> str:
    """Write Swamee's equations for known depths, and return the formula for the discharge.

    The last two arguments are symbols.
    """
    sheet.know("a", gate.opening, "length")
    sheet.know("y1", rating.head, "length")
    if not gate.section.per_unit_width:
        sheet.know("b", gate.section.top_width(gate.opening), "length")
    if rating.tailwater > 0:
        sheet.say("The flow is free if the upstream depth y1 is at least")
        least, what = (
            gate.least_free_head(rating.tailwater),
            "the least upstream depth for free flow",
        )
        sheet.let("ym", least, "length", "0.81*y3*(y3/a)^0.72", what=what, why=_FIT)
        sheet.say("So the gate is submerged." if rating.submerged else "So the flow is free.")
    formula = "0.611*((y1 - a)/(y1 + 15*a))^0.072"
    if rating.submerged:
        free, what = gate.free_coefficient(rating.head), "the discharge coefficient of free flow"
        sheet.let("Cf", free, "number", formula, what=what, why=_FIT, perhaps="Cd")
        sheet.let(
            "dy",
            rating.head - rating.tailwater,
            "length",
            "y1 - y3",
            what="the fall in the surface through the gate",
            why="Submerged flow is driven by the difference between the two levels.",
            perhaps="h dh H dH",
        )
        formula = "Cf*dy^0.7/(0.32*(ym - y1)^0.7 + dy^0.7)"
    sheet.let(coefficient, rating.coefficient or 0.0, "number", formula, why=_FIT)
    area = "a" if gate.section.per_unit_width else "b*a"
    formula = f"{coefficient}*{area}*sqrt(2*g*y1)"
    sheet.let(discharge, rating.discharge, "discharge", formula, why=_ORIFICE)
    return formula


def _write_jet(sheet: Sheet, gate: UnderflowGate, sought: str, has_lip_angle: bool) -> None:
    sheet.heading("The vena contracta")
    if sought == "opening":
        sheet.say("Try openings until the balances below give the upstream depth:")
        sheet.let("a", gate.opening, "length")
    _write_contraction(sheet, gate, has_lip_angle)
    sheet.let("yj", gate.jet_depth, "length", "Cc*a", why=_CONTRACTION)


def _write_contraction(sheet: Sheet, gate: UnderflowGate, has_lip_angle: bool) -> None:
    if isinstance(gate, RadialGate):
        sheet.let(
            "theta",
            gate.angle,
            "angle",
            "acos((h - a)/r)",
            what="the angle of the lip to the floor",
            why="The lip is square to the radius that joins it to the pivot.",
        )
    contraction = gate.jet_depth / gate.opening
    if has_lip_angle or isinstance(gate, RadialGate):
        why = "Toch measured how the jet contracts less as the lip lies closer to the flow."
        sheet.let("Cc", contraction, "number", "1 - 0.75*theta/90 + 0.36*(theta/90)^2", why=why)
    else:
        why = "Under a sharp vertical gate it hardly varies, and the usual value is taken."
        sheet.let("Cc", contraction, "number", why=why)


def _write_opening(
    sheet: Sheet, gate: UnderflowGate, rating: Rating, has_lip_angle: bool, gravity: float
) -> None:
    """Write the jet's depth from the energy upstream, and then the opening that makes that jet."""
    section, discharge = gate.section, rating.discharge
    sheet.heading("Energy, from upstream to the vena contracta")
    energy_working.write_flow(sheet, section, discharge, rating.head, gravity, "1")
    energy_working.write_root(sheet, section, discharge, gate.jet_depth, gravity, "yj", "E1")
    energy_working.write_flow(sheet, section, discharge, gate.jet_depth, gravity, "j")
    sheet.heading("The opening")
    _write_contraction(sheet, gate, has_lip_angle)
    sheet.let("a", gate.opening, "length", "yj/Cc", why=_CONTRACTION)
    says = "That is the depth of the jet, which has contracted since it passed the lip."
    sheet.mistake("a", lambda: gate.jet_depth, says)


def _write_free(
    sheet: Sheet, gate: UnderflowGate, rating: Rating, sought: str, gravity: float
) -> None:
    section, discharge = gate.section, rating.discharge
    sheet.heading("Energy, from upstream to the vena contracta")
    if sought == "discharge" and section.rectangular:
        area = "a" if section.per_unit_width else "b*a"
        sheet.say("With no loss E1 = Ej, which with continuity gives")
        sheet.let("Cd", rating.coefficient or 0.0, "number", "Cc/sqrt(1 + Cc*a/y1)", why=_ENERGY)
        sheet.let("Q", discharge, "discharge", f"Cd*{area}*sqrt(2*g*y1)")
    elif sought == "discharge":
        sheet.say("With no loss E1 = Ej, as the lines below confirm. That gives")
        sheet.let("Q", discharge, "discharge")
    energy_working.write_flow(sheet, section, discharge, gate.jet_depth, gravity, "j")
    if sought == "upstream_depth":
        energy_working.write_root(sheet, section, discharge, rating.head, gravity, "y1", "Ej")
    energy_working.write_flow(sheet, section, discharge, rating.head, gravity, "1")
    if sought == "opening":
        sheet.balance("a", "E1 = Ej", _ENERGY)
    elif sought == "discharge":
        sheet.balance("Q", "E1 = Ej", _ENERGY)
        gate_teaching.declare_discharge_mistakes(sheet, gate, rating, gravity)


def _write_conjugate(
    sheet: Sheet, gate: UnderflowGate, rating: Rating, conjugate: float, gravity: float
) -> None:
    section = gate.section
    sheet.say("The flow is free for any tailwater up to its conjugate depth:")
    formula = "yj/2*(sqrt(1 + 8*Frj^2) - 1)" if section.rectangular else ""
    sheet.let("y2", conjugate, "length", formula)
    gate_teaching.define_free_jump(
        sheet, section, rating.discharge, gate.jet_depth, conjugate, gravity
    )


def _write_submerged(
    sheet: Sheet, gate: UnderflowGate, rating: Rating, sought: str, gravity: float
) -> None:
    if sought == "discharge":
        sheet.say("Try discharges until the two balances below give the upstream depth:")
        sheet.let("Q", rating.discharge, "discharge")
    write_submerged(sheet, gate.section, gate.drowned_jump(rating, gravity), gravity)
    if sought != "upstream_depth":
        sheet.balance("Q" if sought == "discharge" else "a", "y1 + hv1 = E1", _BOTH_BALANCES)
    if sought == "discharge":
        says = "That is the discharge of free flow, but the tailwater submerges this gate."
        sheet.mistake("Q", lambda: rating.free_discharge, says)


def _write_force(
    sheet: Sheet, gate: UnderflowGate | SwameeGate, rating: Rating, gravity: float
) -> None:
    section, discharge = gate.section, rating.discharge
    at, depth = ("3", rating.tailwater) if rating.submerged else ("j", gate.jet_depth)
    sheet.heading("The force on the gate")
    sheet.say("The force equals the drop in specific force. M is the first moment of area.")
    sheet.know("gamma", DENSITY * gravity, "unit_weight", figures=4)
    if rating.submerged:
        shared_working.write_geometry(sheet, section, rating.head, "A", "1")
    shared_working.write_force(sheet, section, discharge, rating.head, gravity, "1")
    shared_working.write_force(sheet, section, discharge, depth, gravity, at)
    force = gate.force(rating, gravity)
    why = "The force of the gate on the water makes up the fall in specific force."
    sheet.let("P", force, "force", f"gamma*(F1 - F{at})", what="the force on the gate", why=why)
    gate_teaching.describe_force(sheet, section, force, (rating.head, depth), gravity)
