"""The working of a transition."""

from solver.energy.jump import conjugate_depth
from solver.energy.transition import Transition, TransitionFlow
from tutor.calculator.record import TeachingNotes
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.energy import energy_working
from tutor.topics.energy import transition_teaching as teaching
from tutor.topics.energy.transition_teaching import TransitionInputs

_HOLDING_RISE: TeachingNotes = {
    "what": "the least rise at which a choke holds a jump upstream",
    "why": "A jump loses energy, so the flow after it is choked by a smaller rise.",
    "perhaps": "dzmin dzc dzmax",
}


def write_transition(sheet: Sheet, inputs: TransitionInputs, found: Transition) -> None:
    """The approach, the limits of choking, and each possible flow."""
    sheet.know("dz", inputs.rise, "length")
    teaching.describe_givens(sheet)
    teaching.define_place(sheet, inputs, found.approach.depth, "1")
    if inputs.gauged:
        _discharge(sheet, inputs, found)
    sheet.heading("The approach")
    section, discharge, gravity = inputs.section, inputs.discharge, inputs.gravity
    energy_working.write_flow(sheet, section, discharge, found.approach.depth, gravity, "1")
    teaching.conclude_regime(sheet, found.approach, "1")
    _limits(sheet, inputs, found)
    teaching.describe_limits(sheet, inputs, found)
    if found.holding_rise is not None:
        sheet.heading("Could a jump stand upstream?")
        sheet.say("Downstream of a jump the flow has the conjugate depth yj, and less energy.")
        depth = conjugate_depth(section, discharge, found.approach.depth, gravity)
        teaching.define_place(sheet, inputs, depth, "j")
        sheet.let(
            "yj", depth, "length", "y1/2*(sqrt(1 + 8*Fr1^2) - 1)" if section.rectangular else ""
        )
        sheet.balance("yj", "F1 = Fj", energy_working.MOMENTUM)
        energy_working.write_flow(sheet, section, discharge, depth, gravity, "j")
        sheet.say("So a choke, once formed, holds at any rise above")
        sheet.let("dzhold", found.holding_rise, "length", "Ej - Ec", **_HOLDING_RISE)
    for flow in found.outcomes:
        if flow.choked and not inputs.gauged:
            _choked(sheet, inputs, flow)
        elif flow.choked:
            _downstream(sheet, inputs, flow)
        elif not inputs.measured_depth:
            sheet.heading("Not choked: the flow keeps its regime")
            _unchoked(sheet, inputs, flow)
        if flow is found.outcomes[0]:
            teaching.define_changes(sheet, inputs, flow)
            teaching.aim_for_answers(sheet, inputs, found)


def _unchoked(sheet: Sheet, inputs: TransitionInputs, flow: TransitionFlow) -> None:
    depth = flow.throat.depth
    teaching.define_place(sheet, inputs, depth, "2")
    sheet.let("E2", flow.throat.energy, "length", "E1 - dz", why=teaching.THROAT_ENERGY)
    energy_working.write_root(
        sheet, inputs.throat, inputs.discharge, depth, inputs.gravity, "y2", "E2"
    )
    sheet.describe("y2", also="throat_depth")
    if inputs.rise:
        level = flow.upstream.depth - inputs.rise
        says = "That keeps the surface level, but it moves as the velocity head changes."
        sheet.mistake("y2", lambda: level, says)


def _discharge(sheet: Sheet, inputs: TransitionInputs, found: Transition) -> None:
    sheet.heading("The discharge")
    depth = inputs.measured_depth or found.critical.depth
    teaching.define_place(sheet, inputs, depth, "2")
    if not inputs.measured_depth:
        sheet.say("Try discharges until the throat's least energy is E1 − dz. It is then critical:")
        sheet.let("y2", depth, "length")
    terms = []
    for at, section, y in (
        ("1", inputs.section, found.approach.depth),
        ("2", inputs.throat, depth),
    ):
        shared_working.write_geometry(sheet, section, y, "A", at)
        if section.breaks:
            sheet.let(f"alpha{at}", section.energy_coefficient(y), "number")
        terms.append(f"alpha{at}/A{at}^2" if section.breaks else f"1/A{at}^2")
    sheet.say("The fall of the surface is the gain in velocity head.")
    sheet.let("h", found.approach.depth - depth - inputs.rise, "length", "y1 - y2 - dz")
    sheet.let("Q", inputs.discharge, "discharge", f"sqrt(2*g*h/({terms[1]} - {terms[0]}))")
    teaching.describe_gauging(sheet, inputs)


def _limits(sheet: Sheet, inputs: TransitionInputs, found: Transition) -> None:
    throat, critical = inputs.throat, found.critical
    sheet.heading("The least energy that passes the throat")
    if throat != inputs.section:
        sheet.say("Here the dimensions are the throat's.")
    energy_working.write_critical(sheet, throat, inputs.discharge, critical.depth, inputs.gravity)
    if throat.rectangular:
        sheet.let("Ec", critical.energy, "length", "3/2*yc")
    else:
        energy_working.write_flow(
            sheet, throat, inputs.discharge, critical.depth, inputs.gravity, "c"
        )
    sheet.heading("The limits of choking")
    sheet.let("dzmax", found.max_rise, "length", "E1 - Ec")
    if found.min_width == 0:
        sheet.say("These side slopes would pass the flow with no bed between them.")
    elif found.min_width and throat.rectangular:
        sheet.let("bmin", found.min_width, "length", "Q/sqrt(g*(2/3*(E1 - dz))^3)")
    elif found.min_width:
        sheet.say("By trial, the bed width whose least energy is E1 − dz is")
        available = found.approach.energy - inputs.rise
        formula = teaching.define_width_limit(sheet, inputs, found.min_width, available)
        sheet.ask("bmin", found.min_width, "length", formula)
        sheet.let("bmin", found.min_width, "length")


def _choked(sheet: Sheet, inputs: TransitionInputs, flow: TransitionFlow) -> None:
    sheet.heading("Choked: the throat is critical and the water backs up")
    why = "A choked throat is a control, so the flow in it is critical."
    sheet.let("y2", flow.throat.depth, "length", "yc", why=why, also="throat_depth")
    teaching.define_place(sheet, inputs, flow.throat.depth, "2")
    depth = flow.upstream.depth
    teaching.define_place(sheet, inputs, depth, "up")
    why = "The water backs up until it has just enough energy to pass the throat."
    sheet.let("Eup", flow.upstream.energy, "length", "Ec + dz", why=why)
    energy_working.write_root(
        sheet, inputs.section, inputs.discharge, depth, inputs.gravity, "yup", "Eup"
    )
    sheet.describe("yup", also="upstream_depth")
    teaching.conclude_regime(sheet, flow.upstream, "up")
    _downstream(sheet, inputs, flow)


def _downstream(sheet: Sheet, inputs: TransitionInputs, flow: TransitionFlow) -> None:
    sheet.heading("Downstream of the throat")
    depth = flow.downstream.depth
    teaching.define_place(sheet, inputs, depth, "3")
    energy = "E1" if inputs.gauged else "Eup"
    energy_working.write_root(
        sheet, inputs.section, inputs.discharge, depth, inputs.gravity, "y3", energy
    )
    teaching.conclude_regime(sheet, flow.downstream, "3")
