"""The working for the sudden movement of a sluice gate.

The subscripts 1 and 2 are the initial states, u and d are the new states above and below the gate,
m is the middle state between two waves, and g is the flow at a gate that is clear of the water.
"""

import math
from dataclasses import replace

from solver.waves.states import Water
from solver.waves.surges.gate_surge import GateSurge
from tutor.calculator.working import Sheet
from tutor.topics.waves.states import define_zone, subscripted
from tutor.topics.waves.surges import working
from tutor.topics.waves.surges.wave_equations import WaveEquations
from tutor.topics.waves.surges.wave_teaching import describe_wave

_ZONES = "2 3 4 5 6"
"""Books number the zones in many ways, so each of these may be any of the new states."""

_GATE = "A gate loses no energy, so the depths on its two sides are alternate depths."


def write_gate(flow: GateSurge, sheet: Sheet) -> None:
    """Write the initial flow, the new flow at the gate, and every wave."""
    _write_initial_flow(sheet, flow)
    if flow.movement == "none":
        return
    if flow.movement == "complete opening":
        waves = _write_opening(sheet, flow)
    elif flow.movement == "complete closure":
        waves = _write_closure(sheet, flow)
    else:
        waves = _write_partial_movement(sheet, flow)
    for equations in waves:
        describe_wave(sheet, equations, "1 2 3 u d")


def _write_initial_flow(sheet: Sheet, flow: GateSurge) -> None:
    relations, headwater, jet = flow.upstream.medium, flow.initial_upstream, flow.initial_downstream
    sheet.heading("Before the gate moves")
    sheet.say(_GATE)
    sheet.let("q0", flow.initial_unit_discharge, "unit_discharge", "y1*y2*sqrt(2*g/(y1 + y2))")
    sheet.let("V1", headwater.velocity, "velocity", "q0/y1")
    if jet.depth:
        sheet.let("V2", jet.velocity, "velocity", "q0/y2")
    before = "the gate before it moves"
    define_zone(sheet, relations, headwater, "1", f"upstream of {before}", "u", "0 o", "q0")
    define_zone(sheet, relations, jet, "2", f"downstream of {before}", "d 3 4 5 6 7", "0 1", "q0")
    sheet.describe(
        "q0", what="the discharge per unit width before the gate moves", why=_GATE, also="q"
    )
    if jet.depth:
        sheet.balance("q0", "E1 = E2")
        sheet.mistake(
            "q0",
            lambda: jet.depth * math.sqrt(2 * relations.gravity * (headwater.depth - jet.depth)),
            "That neglects the velocity head upstream of the gate.",
        )
    sheet.define(
        "ylim",
        flow.opening_limit,
        "length",
        "((V1 + 2*sqrt(g*y1))/3)^2/g",
        what="the depth of the deepest jet that the gate can control",
        why="A negative wave can draw the water at the gate down to critical flow, and no further.",
        also="opening_limit",
        perhaps="yc ymax",
    )


def _write_partial_movement(sheet: Sheet, flow: GateSurge) -> list[WaveEquations]:
    relations, headwater, jet = flow.upstream.medium, flow.initial_upstream, flow.below.depth

    def through_gate(depth: float) -> float:
        return depth * jet * math.sqrt(2 * relations.gravity / (depth + jet))

    def from_wave(depth: float) -> float:
        return depth * relations.velocity_behind(headwater, depth, -1)

    sheet.heading("At the gate")
    sheet.say(
        "With the new jet yd = {jet:length}, find by trial the depth yu at which the gate "
        "passes just what the upstream wave delivers.",
        jet=jet,
    )
    columns = [("q gate", "unit_discharge", through_gate), ("q wave", "unit_discharge", from_wave)]
    sheet.trials("yu", flow.above.depth, columns, (jet, math.inf))
    sheet.let("q", flow.unit_discharge, "unit_discharge", "yu*yd*sqrt(2*g/(yu + yd))")
    sheet.let("Vu", flow.above.velocity, "velocity", "q/yu")
    sheet.let("Vd", flow.below.velocity, "velocity", "q/yd")
    waves = [
        WaveEquations(relations, wave, "1", "u", "u", "upstream") for wave in flow.upstream.waves
    ]
    for equations in waves:
        working.write_wave(sheet, equations, finds_velocity=False)
        sheet.balance(
            "yu",
            f"q/yu = {equations.velocity_behind()}",
            f"The gate must pass just what the wave delivers to it, and {equations.principle()}.",
        )
    _define_gate_states(sheet, flow, "q")
    sheet.describe("q", what="the new discharge per unit width", why=_GATE, perhaps="qnew qn qf qp")
    sheet.balance("q", "Eu = Ed")
    sheet.mistake(
        "q",
        lambda: through_gate(headwater.depth),
        "That keeps the old depth upstream of the gate, but the wave changes it.",
    )
    waves += _write_riemann_problem(sheet, flow, "d")
    sheet.aim_for("yu", "q", *(["ym"] if flow.middle else []))
    return waves


def _define_gate_states(sheet: Sheet, flow: GateSurge, discharge: str = "") -> None:
    relations, after = flow.upstream.medium, "the gate after it moves"
    # A prime, as in y1', is read as the letter p.
    sides = ((flow.above, "u", "upstream", "1p"), (flow.below, "d", "downstream", "2p"))
    for water, at, side, primed in sides:
        where = f"just {side} of {after}"
        define_zone(
            sheet, relations, water, at, where, f"{_ZONES} {primed}", "1", discharge or f"q{at}"
        )


def _write_riemann_problem(sheet: Sheet, flow: GateSurge, left: str) -> list[WaveEquations]:
    """Write the waves between the state with the subscript `left` and the initial jet."""
    relations, found = flow.downstream.medium, flow.downstream.waves
    if not found:
        return []
    inner = WaveEquations(relations, found[0], left, "m", "m", "inner")
    if left == "1":
        inner = replace(inner, tag="u", title="upstream")
    if flow.middle:
        outer = WaveEquations(relations, found[1], "2", "m", "d", "leading")
        working.write_middle(sheet, inner, outer)
        define_zone(sheet, relations, flow.middle, "m", "between the two waves", _ZONES, "", "qm")
        return [inner, outer]
    if found[0].side > 0:
        inner = replace(inner, ahead="2")
    sheet.give("ym", found[0].behind.depth, "length")
    working.write_wave(sheet, inner)
    define_zone(sheet, relations, found[0].behind, "m", "beyond the wave", flow="qm")
    return [inner]


def _write_closure(sheet: Sheet, flow: GateSurge) -> list[WaveEquations]:
    relations, waves, goals = flow.upstream.medium, [], []
    for wave in flow.upstream.waves:
        waves.append(WaveEquations(relations, wave, "1", "u", "u", "upstream"))
        sheet.heading("Upstream of the gate")
        working.write_stopping_wave(sheet, waves[-1])
        goals += ["yu", "Vwu"]
    for wave in flow.downstream.waves:
        waves.append(WaveEquations(relations, wave, "2", "d", "d", "downstream"))
        why = (
            "V - 2c is constant across the negative wave, and the water against the gate is at "
            "rest. If the jet's velocity is more than twice its celerity, the bed runs dry."
        )
        sheet.heading("Downstream of the gate")
        sheet.say(why)
        sheet.let("yd", flow.below.depth, "length", "max(sqrt(g*y2) - V2/2, 0)^2/g", why=why)
        sheet.describe("yd", floor=0.002 * flow.initial_downstream.depth)
        if flow.below.depth:
            sheet.give("Vd", 0.0, "velocity")
        working.write_wave(sheet, waves[-1], finds_velocity=not flow.below.depth)
        goals.append("yd")
    if len(waves) == 2:
        _define_gate_states(sheet, flow)
    sheet.aim_for(*goals)
    return waves


def _write_opening(sheet: Sheet, flow: GateSurge) -> list[WaveEquations]:
    waves = _write_riemann_problem(sheet, flow, "1")
    water = flow.above
    sheet.heading("At the gate")
    if flow.middle and water == flow.middle:
        why = "All of the negative wave travels upstream, so the gate lies in the middle state."
        velocity, depth = "Vm", "ym"
    else:
        why = (
            "The negative wave spans the gate, where its characteristic stands still. The flow "
            "there is critical, and V + 2c has the value that it has upstream."
        )
        velocity, depth = "(V1 + 2*sqrt(g*y1))/3", "Vg^2/g"
    sheet.say(why)
    sheet.let("Vg", water.velocity, "velocity", velocity, why=why)
    sheet.let("yg", water.depth, "length", depth, why=why)
    sheet.let("q", flow.unit_discharge, "unit_discharge", "Vg*yg")
    _define_flow_at_gate(sheet, flow, water)
    sheet.aim_for("q", *(["ym", "Vwd"] if flow.middle else []))
    return waves


def _define_flow_at_gate(sheet: Sheet, flow: GateSurge, water: Water) -> None:
    where = "at the gate after it is raised"
    define_zone(sheet, flow.upstream.medium, water, "g", where, f"gate {_ZONES}", "c 0 o u d", "q")
    sheet.describe("q", perhaps=subscripted("q", "new n f max"))
