"""The working for a whole channel."""

from dataclasses import replace

from solver.basics.flow_state import flow_state
from solver.channels.channel import WeirBoundary, at_downstream_end
from solver.channels.inline_structures import Gate, InlineWeir, StructureState
from solver.channels.junction import Junction
from solver.channels.reach_flows import energy_of
from solver.channels.reaches import LateralInflow, features_of
from solver.channels.results import ChannelFlow, ChannelProfile, JunctionFlow
from solver.errors import SMALLEST
from solver.lateral.outflow.laws import BottomRack, SideWeir
from solver.notices import Notice
from solver.profiles.boundaries import LakeBoundary
from solver.profiles.jump_location import LocatedJump
from solver.profiles.reach import ReachFlow
from solver.structures.weirs.weir import Weir
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.topics.channels.channel_teaching import teach_channel
from tutor.topics.channels.description import parts_in_order
from tutor.topics.common import shared_working
from tutor.topics.structures.weirs.weir_working import write_weir

_SECTIONS_WORKED = 3
"""After this many sections, critical depths are only tabulated."""

_WEIR_SYMBOLS = {
    "width": ("b", "length"),
    "angle": ("theta", "angle"),
    "crest_length": ("L", "length"),
    "design_head": ("Hd", "length"),
    "coefficient": ("Cd", "number"),
}

_LATERAL_EQUATIONS: dict[type, str] = {
    LateralInflow: "With inflow q moving along the channel at U, the numerator loses "
    "(2V − U)·q/(gA).",
    SideWeir: "Along a side weir dE/dx = S0 − Sf, and Q falls by (2/3)·Cd·√(2g)·(y − W)^1.5 per "
    "unit length.",
    BottomRack: "Along a rack dE/dx = S0 − Sf, and Q falls by eps·Cd·b·√(2gE) per unit length.",
}


def profile_table(flow: ChannelFlow) -> Table:
    """Return the water surface at eleven stations along each curve of each profile."""
    discharge_varies = bool(flow.solutions[0].spatially_varied)
    rows = []
    for number, profile in enumerate(flow.solutions, 1):
        for segment in profile.segments:
            reach, curve = flow.reaches[segment.reach], segment.curve
            for i in range(11):
                x = curve.start + (curve.end - curve.start) * i / 10
                depth, discharge = curve.depth_at(x), flow.discharge_at(profile, segment.reach, x)
                # There is no flow at a closed end, or where a rack has taken all of it.
                velocity, froude = 0.0, 0.0
                if min(depth, discharge) >= SMALLEST:
                    state = flow_state(reach.reach.section, discharge, depth, reach.gravity)
                    velocity, froude = state.velocity, state.froude
                # Rounding puts the downstream end at exactly zero, and adding 0.0 avoids -0.0.
                bed = round(reach.bed_at(x), 11) + 0.0
                row: list[float | str] = [x, bed, depth, bed + depth]
                if discharge_varies:
                    row.append(discharge)
                rows.append((*row, velocity, froude, curve.name, str(number)))
    headings: list[tuple[str, str, str | None]] = [
        ("x", "x", "length"),
        ("bed", "bed", "length"),
        ("depth", "depth", "length"),
        ("level", "level", "length"),
    ]
    if discharge_varies:
        headings.append(("discharge", "Q", "discharge"))
    headings += [
        ("velocity", "V", "velocity"),
        ("froude", "Fr", "number"),
        ("curve", "curve", None),
        ("solution", "profile", None),
    ]
    return Table.from_rows("profile", "Water surface", headings, rows)


def write_channel(flow: ChannelFlow, sheet: Sheet) -> None:
    """Write each reach's depths, and the balance at each lake, transition, structure and jump."""
    if sheet.record:
        # Each heading of the page uses y1 and y2 afresh, so the tutor has symbols of its own.
        teach_channel(sheet, flow)
        return
    sheet.know("Q", flow.discharge, "discharge")
    if isinstance(flow.channel.upstream, LakeBoundary) and flow.channel.upstream.head:
        sheet.heading("The discharge")
        sheet.say(
            "Assume a discharge, trace its backwater up to the lake, and compare the head that it "
            "needs with the lake's. The trials converge to"
        )
        sheet.let("Q", flow.discharge, "discharge")
    _write_discharges(flow, sheet)
    _write_critical_depths(flow, sheet)
    _write_normal_depths(flow, sheet)
    for number, profile in enumerate(flow.solutions, 1):
        suffix = f", in profile {number}" if len(flow.solutions) > 1 else ""
        _write_lake(flow, profile, sheet, suffix)
        for part in parts_in_order(profile):
            if isinstance(part, JunctionFlow):
                _write_transition(flow, part, sheet, suffix)
                _write_structure(flow.reaches[part.reach], part, sheet, suffix)
            elif isinstance(part, LocatedJump) and part.kind != "submerged":
                discharge = flow.discharge_at(profile, part.reach, part.x)
                reach = replace(flow.reaches[part.reach], discharge=discharge)
                _write_jump(reach, part, sheet, suffix)
    if isinstance(outlet := flow.channel.downstream, WeirBoundary):
        _heading(sheet, "weir", flow.reaches[-1].end, "")
        _write_weir(sheet, outlet.weir, outlet.state(flow.reaches[-1]), flow.reaches[-1].gravity)
    sheet.heading("The surface")
    sheet.say(
        "dy/dx = (S0 − Sf)/(1 − Fr²) is integrated from each control: upstream in subcritical "
        "flow, downstream in supercritical."
    )
    for kind in dict.fromkeys(type(features_of(each.reach).lateral) for each in flow.reaches):
        if kind in _LATERAL_EQUATIONS:
            sheet.say(_LATERAL_EQUATIONS[kind])
    sheet.table(profile_table(flow))


def _write_discharges(flow: ChannelFlow, sheet: Sheet) -> None:
    if not flow.solutions[0].spatially_varied:
        return
    sheet.heading("The discharge in each reach")
    if flow.channel.has_lateral_outflow:
        sheet.say(
            "Assume the discharge that remains after each side weir or rack, trace the backwater "
            "up to it, and find the lateral outflow at that depth. The trials converge to"
        )
    headings = [
        ("reach", "reach", None),
        ("discharge", "Q in", "discharge"),
        ("gain", "gain", "discharge"),
        ("outflow", "Q out", "discharge"),
    ]
    rows = []
    for number, reach in enumerate(flow.reaches, 1):
        outflow = at_downstream_end(reach).discharge
        rows.append((str(number), reach.discharge, outflow - reach.discharge, outflow))
    sheet.table(Table.from_rows("discharges", "", headings, rows))


def _write_critical_depths(flow: ChannelFlow, sheet: Sheet) -> None:
    first_reaches: dict[object, int] = {}  # The keys are the distinct sections and discharges.
    for index, reach in enumerate(flow.reaches):
        if reach.discharge:
            first_reaches.setdefault((reach.reach.section, reach.discharge), index)
    for index in list(first_reaches.values())[:_SECTIONS_WORKED]:
        reach = flow.reaches[index]
        if len(first_reaches) > 1:
            sheet.heading(f"Critical depth in reach {index + 1}")
        else:
            sheet.heading("Critical depth")
        sheet.know("Q", reach.discharge, "discharge")
        shared_working.write_critical_depth(
            sheet, reach.reach.section, reach.discharge, reach.critical_depth, reach.gravity
        )


def _write_normal_depths(flow: ChannelFlow, sheet: Sheet) -> None:
    sheet.heading("Normal depths")
    sheet.say("A reach is mild if its normal depth is above critical, and steep if below.")
    if flow.solutions[0].spatially_varied:
        sheet.say(
            "Where the discharge varies there is no normal depth, and yc is that at the upstream "
            "end of the reach."
        )
    classes = [None if features_of(r.reach).lateral else r.slope_class for r in flow.reaches]
    columns = [
        Column("reach", "reach", None, [str(i + 1) for i in range(len(flow.reaches))]),
        Column("start", "from x", "length", [r.start for r in flow.reaches], trim=True),
        Column("slope", "S0", "slope", [r.reach.slope for r in flow.reaches], trim=True),
        Column("normal_depth", "yn", "length", [r.normal_depth for r in flow.reaches]),
        Column("critical_depth", "yc", "length", [r.critical_depth for r in flow.reaches]),
        Column("slope_class", "slope", None, classes),
    ]
    sheet.table(Table("reaches", "", columns))


def _heading(sheet: Sheet, name: str, x: float, suffix: str) -> None:
    sheet.heading(
        sheet.display.say(Notice("The {name} at x = {x:length}", name=name, x=x)) + suffix
    )


def _write_state(sheet: Sheet, reach: ReachFlow, depth: float, subscript: str) -> None:
    sheet.know("Q", reach.discharge, "discharge")
    sheet.let(f"y{subscript}", depth, "length")
    shared_working.write_state(
        sheet, reach.reach.section, reach.discharge, depth, reach.gravity, subscript
    )


def _write_lake(flow: ChannelFlow, profile: ChannelProfile, sheet: Sheet, suffix: str) -> None:
    lake = flow.channel.upstream
    if isinstance(lake, LakeBoundary) and profile.lake_head:
        sheet.heading("The entrance" + suffix)
        _write_state(sheet, flow.reaches[0], profile.junctions[0].inside, "1")
        sheet.know("ke", lake.entrance_loss, "number")
        formula = "E1 + ke*V1^2/(2*g)" if lake.entrance_loss else "E1"
        sheet.let("H", profile.lake_head, "length", formula)


def _write_transition(flow: ChannelFlow, junction: JunctionFlow, sheet: Sheet, suffix: str) -> None:
    if junction.reach == 0:
        return
    downstream = flow.reaches[junction.reach]
    transition = Junction(flow.reaches[junction.reach - 1], downstream)
    if transition.is_slope_break:
        return
    _heading(sheet, "transition", downstream.start, suffix)
    _write_state(sheet, transition.upstream, junction.arriving, "1")
    _write_state(sheet, downstream, junction.inside, "2")
    sheet.say("The bed rises by dz, and only a jump would lose head:")
    sheet.know("dz", transition.rise, "length")
    head = energy_of(downstream, junction.inside) + transition.rise
    sheet.let("E2 + dz", head, "length", "E2 + dz")


def _write_structure(reach: ReachFlow, junction: JunctionFlow, sheet: Sheet, suffix: str) -> None:
    structure, state = features_of(reach.reach).structure, junction.structure_state
    if not (structure and state):
        return
    _heading(sheet, structure.name, reach.start, suffix)
    if isinstance(structure, Gate):
        _write_gate(sheet, reach, structure, junction, state)
    elif isinstance(structure, InlineWeir):
        _write_weir(sheet, structure.weir, state, reach.gravity)
        if not state.cover:
            sheet.say("The depth at the toe is the alternate depth of y1:")
            sheet.let("y2", state.jet, "length")


def _write_weir(sheet: Sheet, weir: Weir, state: StructureState, gravity: float) -> None:
    assert state.rating is not None
    sheet.say("The upstream depth is the crest height W plus the head that passes the discharge.")
    for name, (symbol, kind) in _WEIR_SYMBOLS.items():
        if (value := getattr(weir, name, None)) is not None:
            sheet.know(symbol, value, kind)
    write_weir(sheet, weir, state.rating, "head", gravity)
    sheet.know("W", weir.height, "length")
    sheet.know("H", state.rating.head, "length")
    sheet.let("y1", state.pool, "length", "W + H")


def _write_gate(
    sheet: Sheet, reach: ReachFlow, gate: Gate, junction: JunctionFlow, state: StructureState
) -> None:
    section = reach.reach.section
    sheet.know("Q", reach.discharge, "discharge")
    sheet.know("a", gate.opening, "length")
    if gate.radius:
        sheet.say("The slope of the lip gives Cc, by Toch's fit.")
    sheet.know("Cc", state.jet / gate.opening, "number")
    sheet.let("y2", state.jet, "length", "Cc*a")
    shared_working.write_state(sheet, section, reach.discharge, state.jet, reach.gravity, "2")
    if state.cover:
        shared_working.write_force(sheet, section, reach.discharge, state.jet, reach.gravity, "2")
        _write_force(sheet, reach, junction.leaving, "3")
        sheet.say(
            "The tailwater has more specific force than the jet, so the jet is submerged. The "
            "depth ys at the gate balances momentum:"
        )
        sheet.let("Ms", section.first_moment(state.cover), "specific_force", "M2 + F3 - F2")
        sheet.let("ys", state.cover, "length")
        sheet.let("E1", state.energy, "length", "E2 + ys - y2")
    sheet.say("The upstream depth is the subcritical depth with that specific energy:")
    sheet.let("y1", junction.inside, "length")


def _write_force(sheet: Sheet, reach: ReachFlow, depth: float, subscript: str) -> None:
    sheet.know("Q", reach.discharge, "discharge")
    sheet.let(f"y{subscript}", depth, "length")
    shared_working.write_geometry(sheet, reach.reach.section, depth, "A", subscript)
    shared_working.write_force(
        sheet, reach.reach.section, reach.discharge, depth, reach.gravity, subscript
    )


def _write_jump(reach: ReachFlow, jump: LocatedJump, sheet: Sheet, suffix: str) -> None:
    _heading(sheet, "jump", jump.x, suffix)
    if jump.share is not None:
        sheet.say(
            "The supercritical flow has the greater specific force at the upstream end of the "
            "transition, and the subcritical flow at the downstream end. They are equal "
            "{percent}% of the way along, where",
            percent=round(100 * jump.share),
        )
        sheet.let("y1", jump.upstream_depth, "length")
        sheet.let("y2", jump.downstream_depth, "length")
        return
    sheet.say("It stands where the supercritical and subcritical flows have equal specific force.")
    _write_force(sheet, reach, jump.upstream_depth, "1")
    _write_force(sheet, reach, jump.downstream_depth, "2")
