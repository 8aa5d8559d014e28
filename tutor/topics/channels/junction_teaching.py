"""Tell the tutor how the depth is carried across a transition, a gate or a weir."""

import math

from solver.channels.inline_structures import Gate, InlineWeir, StructureState
from solver.channels.junction import Junction
from solver.channels.reach_flows import energy_of
from solver.channels.reaches import features_of
from solver.channels.results import JunctionFlow
from solver.energy.alternate import alternate_depth
from tutor.topics.channels.taught_channel import TaughtChannel
from tutor.topics.profiles.flow_teaching import has


def teach_junction(channel: TaughtChannel, junction: JunctionFlow) -> None:
    """Declare the structure and the transition at the upstream end of a reach, if it has them."""
    reach, state = channel.flow.reaches[junction.reach], junction.structure_state
    structure = features_of(reach.reach).structure
    if state and reach.discharge and isinstance(structure, Gate):
        _teach_gate(channel, junction, structure, state)
    elif state and reach.discharge and isinstance(structure, InlineWeir):
        _teach_weir(channel, junction, structure, state)
    if junction.reach and reach.discharge:
        transition = Junction(channel.flow.reaches[junction.reach - 1], reach)
        if not transition.is_slope_break:
            _teach_transition(channel, junction, transition)


def _teach_transition(channel: TaughtChannel, junction: JunctionFlow, transition: Junction) -> None:
    sheet, index = channel.sheet, junction.reach
    upper, lower = f"d{index}", f"{'t' if junction.structure_state else 'u'}{index + 1}"
    rise = f"dz{index + 1}"
    what = f"the rise of the bed into reach {index + 1}"
    sheet.give(rise, transition.rise, "length", what=what, perhaps="dz z")
    is_known = {
        upper: bool(channel.known_depth(junction.arriving)),
        lower: bool(channel.known_depth(junction.inside)),
    }
    where = f"of the transition into reach {index + 1}"
    discharge = transition.upstream.discharge
    channel.define_state(
        index - 1, junction.arriving, upper, f"upstream {where}", discharge=discharge
    )
    channel.define_state(index, junction.inside, lower, f"downstream {where}")
    head = energy_of(transition.downstream, junction.inside) + transition.rise
    if not math.isclose(energy_of(transition.upstream, junction.arriving), head, rel_tol=1e-4):
        return  # a jump stands in the transition
    is_subcritical = junction.arriving > 1.001 * transition.upstream.critical_depth
    sought, reach = (
        (upper, transition.upstream) if is_subcritical else (lower, transition.downstream)
    )
    depth = junction.arriving if is_subcritical else junction.inside
    if is_known[sought] or not (has(sheet, f"E{upper}") and has(sheet, f"E{lower}")):
        return
    sheet.ask(f"y{sought}", depth, "length")
    why = "A short, smooth transition loses no head, and the flow stays in its regime."
    sheet.balance(f"y{sought}", f"E{upper} = E{lower} + {rise}", why)
    sheet.mistake(
        f"y{sought}",
        lambda: alternate_depth(reach.reach.section, reach.discharge, depth, reach.gravity),
        "That is the root in the other regime.",
    )


def _teach_gate(
    channel: TaughtChannel, junction: JunctionFlow, gate: Gate, state: StructureState
) -> None:
    sheet, index = channel.sheet, junction.reach
    at, flow = channel.suffix(index), channel.taught(index)
    jet, pool = f"v{at}", f"g{at}"
    sheet.give(f"a{at}", gate.opening, "length", what="the opening of the gate", perhaps="a w yg")
    what = "the contraction coefficient"
    sheet.give(f"Cc{at}", state.jet / gate.opening, "number", what=what, perhaps="Cc")
    why = "The jet contracts to a fraction of the opening."
    sheet.ask(f"y{jet}", state.jet, "length", f"Cc{at}*a{at}", why=why)
    channel.define_state(index, state.jet, jet, "at the vena contracta")
    flow.define_conjugate(state.jet, jet, f"sv{at}", "the depth at the vena contracta", "y2 y3")
    channel.define_state(index, junction.inside, pool, "just upstream of the gate")
    balance = f"E{pool} = E{jet}"
    if state.cover:
        cover, tail = f"s{at}", f"w{at}"
        channel.define_state(index, junction.leaving, tail, "downstream of the submerged jet")
        channel.define_state(index, state.cover, cover, "over the submerged jet")
        sheet.ask(f"y{cover}", state.cover, "length")
        why = (
            "Momentum is conserved from the jet to the tailwater, but the pressure at the jet is "
            "that of the whole depth over it."
        )
        sheet.balance(f"y{cover}", f"M{cover} + F{jet} - M{jet} = F{tail}", why)
        balance = f"E{pool} = y{cover} + hv{jet}"
    if has(sheet, f"E{pool}"):
        sheet.ask(f"y{pool}", junction.inside, "length")
        sheet.balance(f"y{pool}", balance, "No energy is lost as the flow passes under a gate.")


def _teach_weir(
    channel: TaughtChannel, junction: JunctionFlow, weir: InlineWeir, state: StructureState
) -> None:
    assert state.rating
    sheet, index = channel.sheet, junction.reach
    at = channel.suffix(index)
    sheet.give(f"W{at}", weir.weir.height, "length", what="the height of the weir", perhaps="W P")
    what, why = "the head on the weir", "It is the head at which the weir passes the discharge."
    sheet.tell(
        f"Hw{at}", state.rating.head, "length", what=what, why=why, perhaps="H h", spread=0.04
    )
    why = "The depth upstream of a weir is its height plus the head on it."
    sheet.ask(f"yg{at}", state.pool, "length", f"W{at} + Hw{at}", why=why, spread=0.02)
    channel.define_state(index, state.pool, f"g{at}", "just upstream of the weir")
    if not state.cover:
        channel.define_state(index, state.jet, f"v{at}", "at the toe of the weir")
        sheet.ask(f"yv{at}", state.jet, "length")
        why = "The flow falls to the toe with no loss of energy, and is supercritical there."
        sheet.balance(f"yv{at}", f"Ev{at} = Eg{at}", why)
