"""Tell the tutor how a side channel's control is found, and how its surface follows from it."""

import math

from solver.channels.side_channel import SideChannelFlow
from tutor.calculator.working import Sheet
from tutor.topics.lateral.inflow.collector_teaching import HAND_SPREAD, CollectorTeaching
from tutor.topics.profiles.flow_teaching import JUMP_MOMENTUM, NUMBERED, among


def teach_side_channel(sheet: Sheet, flow: SideChannelFlow) -> None:
    """Declare the test at the outlet, any singular point, and the route to the greatest depth."""
    collector, surface = flow.collector, flow.surface
    teaching = CollectorTeaching(sheet, collector)
    sheet.leave_open(f"{NUMBERED}|Sc|Fc")
    sheet.describe("q", perhaps="qstar qL ql qi qx qs")
    teaching.ask_outlet()
    control, at = surface.controls[0], "L"
    saddles = [each for each in surface.singular_points if each.inside and each.kind == "saddle"]
    if saddles:
        teaching.ask_singular_point(saddles[0])
    if control.kind == "saddle" and saddles and saddles[0].x == control.x:
        at = "s"
        if len(surface.controls) == 1:
            teaching.ask_step_to_outlet(control, surface.depth_at(collector.length))
    teaching.define_end(surface.depth_at(collector.length))
    upstream = surface.depth_at(0.0)
    is_lossless = not (collector.slope or collector.friction or teaching.has_gains)
    if is_lossless and not collector.head_discharge:
        teaching.ask_closed_form(upstream)
    else:
        estimate = ""
        if control.x > 0 and (at == "s" or control.x == collector.length):
            estimate = teaching.ask_steps(control, at)
        teaching.tell_upstream_depth(upstream, estimate)
    _declare_deepest(sheet, flow)
    _define_jump(teaching, flow)
    assert sheet.record
    is_given = sheet.record.original(sheet.record.latest("ymax")).role == "given"
    depth = "y0" if is_given and upstream else "ymax"
    sheet.aim_for(*(("xs", depth) if at == "s" else (depth,)))


def _declare_deepest(sheet: Sheet, flow: SideChannelFlow) -> None:
    assert sheet.record
    x, depth = flow.surface.deepest
    ends = (sheet.record.latest(symbol) for symbol in among(sheet, "y0 yL").split())
    if same := [each.symbol for each in ends if math.isclose(float(each.value), depth)]:
        sheet.define("ymax", depth, "length")
        sheet.describe(same[0], also="max_depth ymax")
        return
    why = "The water is deepest where the bed's fall just balances friction and the inflow."
    sheet.tell("ymax", depth, "length", among(sheet, "y0"), what="the greatest depth", why=why)
    sheet.describe("ymax", also="max_depth", spread=HAND_SPREAD)
    what, floor = "the station of the greatest depth", 0.1 * flow.collector.length
    sheet.define("xmax", x, "length", what=what, also="max_depth_x", floor=floor)


def _define_jump(teaching: CollectorTeaching, flow: SideChannelFlow) -> None:
    sheet, collector = teaching.sheet, flow.collector
    if not flow.jumps:
        return
    jump = flow.jumps[0]
    what = "the station of the jump"
    sheet.define("xj", jump.x, "length", what=what, also="jump_x", floor=0.05 * collector.length)
    x = min(jump.x, collector.length)
    sheet.define("Qj", collector.discharge_at(x), "discharge", what="the discharge at the jump")
    teaching.define_state(x, jump.upstream_depth, "a", "upstream of the jump", "1 j1", "Qj")
    teaching.define_state(x, jump.downstream_depth, "b", "downstream of the jump", "2 j2", "Qj")
    if collector.momentum_coefficient == 1:
        sheet.balance("yb", "Fa = Fb", JUMP_MOMENTUM)
