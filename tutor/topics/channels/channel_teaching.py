"""Tell the tutor about a whole channel: its reaches, its controls and its curves.

With several reaches, each symbol ends in the number of its reach, as yn2 does.
"""

import math

from solver.channels.channel import at_downstream_end
from solver.channels.reaches import features_of
from solver.channels.results import ChannelFlow, ChannelProfile, ProfileSegment
from solver.profiles.boundaries import DepthBoundary, LakeBoundary
from solver.uniform.friction import Chezy, Manning
from tutor.calculator.working import Sheet
from tutor.topics.channels.jump_teaching import teach_jump
from tutor.topics.channels.junction_teaching import teach_junction
from tutor.topics.channels.taught_channel import TaughtChannel
from tutor.topics.profiles.flow_teaching import among, conclude_curve, conclude_slope, has

_MAX_REACHES = 8
_MAX_JUMPS = 2
_MAX_CURVES = 8
_CONTROLS = ("critical control", "normal control", "artificial control")
_SECTION_NAMES = r"(?:[A-Za-z]|Fr|Sf|hv|Fs|Es|Rh|Dh)[1-9]|Lh?|[xy][aeipru]\d?|yd\d?"
"""A student may number the sections of a channel in any way, and y1 may be in any of them."""


def teach_channel(sheet: Sheet, flow: ChannelFlow) -> None:
    """Declare the first profile, in the order in which it is reasoned out by hand."""
    profile = flow.solutions[0]
    channel = TaughtChannel(sheet, flow, profile, min(len(flow.reaches), _MAX_REACHES))
    sheet.leave_open(_SECTION_NAMES)
    for index in range(channel.count):
        _give_reach(channel, index)
    finds_discharge = _declare_discharge(channel)
    for index in range(channel.count):
        _teach_reach(channel, index)
    _conclude_controls(channel)
    for junction in profile.junctions[: channel.count]:
        teach_junction(channel, junction)
    _define_ends(channel)
    goals = _conclude_curves(channel)
    jumps = [jump for jump in profile.jumps if jump.reach < channel.count]
    for number, jump in enumerate(jumps[:_MAX_JUMPS]):
        goals += teach_jump(channel, jump, number)
    if finds_discharge:
        goals.insert(0, "Q")
    sheet.aim_for(*goals)


def profile_symbols(flow: ChannelFlow) -> list[str]:
    """Return the symbols that a drawing of the first profile would give away."""
    profile = flow.solutions[0]
    count = min(len(_taught_curves(profile)), _MAX_CURVES)
    symbols = ["Q", *(f"curve{number + 1}" if count > 1 else "curve" for number in range(count))]
    jumps = [jump for jump in profile.jumps if jump.reach < _MAX_REACHES]
    return symbols + [
        tag for tag, jump in zip(("xj", "xjb"), jumps, strict=False) if jump.kind == "free"
    ]


def _taught_curves(profile: ChannelProfile) -> list[ProfileSegment]:
    segments = [each for each in profile.segments if each.reach < _MAX_REACHES]
    return [each for each in segments if each.curve.name != "uniform"] or segments[:1]


def _give_reach(channel: TaughtChannel, index: int) -> None:
    """Declare what the file says of a reach. The inputs of `lake` have declared it already."""
    sheet, reach = channel.sheet, channel.flow.reaches[index]
    at, place = channel.suffix(index), channel.place(index, "of")
    sheet.give(
        f"L{at}", reach.reach.length, "length", what=f"the length{place or ' of the channel'}"
    )
    names = f"S{at} So{at} S0 S"
    sheet.give(f"S0{at}", reach.reach.slope, "slope", what=f"the bed slope{place}", perhaps=names)
    friction = reach.reach.friction
    if isinstance(friction, Manning):
        sheet.give(f"n{at}", friction.n, "number", what=f"Manning's n{place}")
    elif isinstance(friction, Chezy):
        sheet.give(f"C{at}", friction.coefficient, "chezy", what=f"the Chezy coefficient{place}")
    for symbol in reach.reach.section.geometry_formulas(reach.critical_depth or 1e-6).symbols:
        if at and symbol.name in ("b", "D") and not symbol.formula:
            what = f"the {'bed width' if symbol.name == 'b' else 'diameter'}{place}"
            sheet.give(symbol.name + at, symbol.value, "length", what=what)


def _declare_discharge(channel: TaughtChannel) -> bool:
    """Declare the discharge that enters, and return whether it has to be found."""
    sheet, flow, lake = channel.sheet, channel.flow, channel.flow.channel.upstream
    section, gravity = flow.reaches[0].reach.section, flow.reaches[0].gravity
    names = "discharge q" if section.per_unit_width else "discharge"
    if isinstance(flow.channel.downstream, DepthBoundary):
        what = "the depth that is given at the downstream end"
        sheet.give("yt", flow.channel.downstream.depth, "length", what=what)
    if isinstance(lake, DepthBoundary):
        sheet.give("yi", lake.depth, "length", what="the depth that is given at the upstream end")
    if isinstance(lake, LakeBoundary):
        sheet.give("ke", lake.entrance_loss, "number", what="the entrance loss coefficient")
    if not (isinstance(lake, LakeBoundary) and lake.head):
        sheet.give("Q", flow.discharge, "discharge", what="the discharge", also=names)
        return False
    sheet.give("H", lake.head, "length", what="the lake's surface above the bed at the inlet")
    greatest = math.nan
    if section.rectangular:
        critical, width = 2 * lake.head / (3 + lake.entrance_loss), section.top_width(1e-6)
        what = "the depth at the entrance if the flow is critical there"
        why = "In critical flow in a rectangle, the velocity head is half of the depth."
        sheet.ask("ycr0", critical, "length", "2*H/(3 + ke)", what=what, why=why, perhaps="yc")
        greatest, formula = width * math.sqrt(gravity * critical**3), "sqrt(g*ycr0^3)"
        if not section.per_unit_width:
            sheet.give("b" + channel.suffix(0), width, "length")
            formula = f"b{channel.suffix(0)}*{formula}"
        what = "the greatest discharge that the lake can deliver"
        why = "For a given head, the discharge is greatest when the flow is critical."
        if math.isclose(greatest, flow.discharge, rel_tol=1e-4):
            sheet.ask("Q", flow.discharge, "discharge", formula, why=why)
        else:
            sheet.ask("Qmax", greatest, "discharge", formula, what=what, why=why, also="Q")
    if not has(sheet, "Q"):
        why = (
            "Try a discharge, follow its profile up to the entrance, and compare the head that it "
            "needs there with the lake's."
        )
        sheet.tell("Q", flow.discharge, "discharge", among(sheet, "Qmax"), why=why, spread=0.03)
    sheet.describe("Q", what="the discharge", also=names)
    return True


def _teach_reach(channel: TaughtChannel, index: int) -> None:
    sheet, reach = channel.sheet, channel.flow.reaches[index]
    at, place = channel.suffix(index), channel.place(index)
    if reach.discharge:
        flow, critical = channel.taught(index), channel.critical_subscript(index)
        if has(sheet, f"y{critical}"):
            sheet.describe(f"y{critical}", also=f"yc{at}")
            sheet.describe(f"E{critical}", also=f"Ec{at}")
        else:
            own_place = place if critical != "c" else ""
            flow.ask_critical_depth(reach.critical_depth, critical, own_place, f"c{at}", "c")
    if features_of(reach.reach).lateral:
        outflow, name = at_downstream_end(reach).discharge, f"Qout{at}"
        sheet.define(name, outflow, "discharge", what=f"the discharge that leaves{place[3:]}")
        sheet.describe(name, perhaps=f"Q Q2 Q{index + 2} QL", spread=0.02)
    elif reach.discharge:
        names = f"n 0{at} o{at} {at}n {at} 1 2" if at else ""
        normal = flow.ask_normal_depth(reach.reach.slope, f"S0{at}", f"n{at}", place, names)
        if normal and (channel.profile.jumps or len(channel.flow.solutions) > 1):
            noun = f"the normal depth{place}"
            flow.define_conjugate(normal, f"n{at}", f"sq{at}", noun, f"y1 y2 y3 ys{at}")
        deciding = f"yn{at} y{critical}" if normal else f"S0{at}"
        conclude_slope(sheet, f"slope_class{at}", reach.slope_class, deciding, place)


def _conclude_controls(channel: TaughtChannel) -> None:
    controls = [each for each in channel.profile.controls if each.reach < channel.count]
    classes = " ".join(f"slope_class{channel.suffix(index)}" for index in range(channel.count))
    if not controls:
        return
    first = controls[0]
    channel.sheet.conclude(
        "control_type",
        f"{first.kind} control",
        _CONTROLS,
        among(channel.sheet, classes),
        what="the kind of control that governs the profile, or the first of several",
        why="The flow is critical where it passes from subcritical to supercritical, and a "
        "structure or a given depth is an artificial control. With neither, normal depth governs.",
    )
    what = "the station of that control, from the upstream end"
    channel.sheet.define("xcontrol", first.x, "length", what=what, perhaps="xc x")


def _define_ends(channel: TaughtChannel) -> None:
    """Define the depth at both ends of every reach, and the state at the channel's entrance."""
    sheet, profile, flow = channel.sheet, channel.profile, channel.flow
    leaving = [junction.leaving for junction in profile.junctions]
    arriving = [*(each.arriving for each in profile.junctions[1:]), profile.downstream_depth]
    for index in range(channel.count):
        at, place = channel.suffix(index), channel.place(index, "of")
        for end, noun, depth in (("u", "upstream", leaving), ("d", "downstream", arriving)):
            if not has(sheet, f"y{end}{at}"):
                channel.define_depth(f"{end}{at}", depth[index], f"at the {noun} end{place}")
    lake = flow.channel.upstream
    if isinstance(lake, LakeBoundary) and profile.lake_head and flow.discharge:
        channel.define_state(0, profile.junctions[0].inside, "e", "at the entrance", "1 u")
        if not lake.head and has(sheet, "Ve"):
            sheet.define(
                "H",
                profile.lake_head,
                "length",
                "Ee + ke*Ve^2/(2*g)",
                what="the lake's surface above the bed at the inlet",
                why="The lake supplies the specific energy and the loss at the entrance.",
                also="lake_head",
                spread=0.01,
            )


def _conclude_curves(channel: TaughtChannel) -> list[str]:
    """Ask for the type of each curve, and define its length. Returns the conclusions' names."""
    sheet, names = channel.sheet, []
    curves = _taught_curves(channel.profile)
    for number, segment in enumerate(curves[:_MAX_CURVES], 1):
        curve, at = segment.curve, channel.suffix(segment.reach)
        alike = [each for each in curves if each.reach == segment.reach]
        place = channel.place(segment.reach)
        if len(alike) > 1:
            place += f" (number {alike.index(segment) + 1} of {len(alike)}, going downstream)"
        names.append(f"curve{number}" if len(curves) > 1 else "curve")
        conclude_curve(sheet, names[-1], curve.name, f"slope_class{at} control_type", place)
        what = f"the length of the profile{place}"
        sheet.define(f"Lcurve{number}", curve.end - curve.start, "length", what=what, spread=0.1)
        sheet.describe(f"Lcurve{number}", perhaps=f"L L{curve.name}")
    _conclude_other_curves(sheet, channel.profile, channel.flow)
    return names


def _conclude_other_curves(sheet: Sheet, first: ChannelProfile, flow: ChannelFlow) -> None:
    others = {name: None for each in flow.solutions[1:] for name in each.curves}
    for number, name in enumerate([each for each in others if each not in first.curves], 1):
        conclude_curve(sheet, f"other_curve{number}", name, "", " in another stable solution")
