"""Tell the tutor the routes to the afflux at bridge piers."""

from contextlib import suppress

from solver.basics.flow_state import energy_at
from solver.energy.alternate import depth_for_energy
from solver.energy.critical import critical_depth
from solver.errors import HydraulicsError
from solver.profiles.piers import PierFlow
from solver.sections.section import Section
from solver.sections.trapezoid import Trapezoid
from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.profiles.flow_teaching import TaughtFlow

_RISE_NAMES = "dh dH h hL H3 hstar afflux"
_RISE = "The afflux is the depth upstream of the piers less the depth downstream."
_NO_LOSS = "The flow contracts at the noses of the piers with almost no loss of energy."


def gap_force(section: Section, at: str) -> str:
    """Return the specific force between the piers, with the pressure on their tails."""
    sides = "" if section.rectangular else f" + z*y{at}^3/3"
    return f"b*y{at}^2/2{sides} + Q*V{at}/g"


def teach_piers(
    sheet: Sheet, section: Trapezoid, values: Values, factor: float, flow: PierFlow
) -> None:
    """Declare the test for choking, and then the afflux by each method."""
    discharge, depth, gravity = values["discharge"], values["depth"], values["gravity"]
    total = values["count"] * values["pier_width"]
    channel = TaughtFlow(sheet, section, discharge, None, gravity)
    gap = TaughtFlow(
        sheet, Trapezoid(section.width - total, section.side_slope), discharge, None, gravity
    )
    sheet.describe("b", perhaps="b1 b3 B1 B3 b4")
    sheet.give("K", factor, "number", what="Yarnell's coefficient for the shape", perhaps="k Kp")
    channel.define(depth, "3", "downstream of the piers", "d down", "2 4 t n 0")
    channel.define(critical_depth(section, discharge, gravity), "c", "in critical flow")
    _ask_widths(sheet, section, total, flow)
    _ask_choking(sheet, section, gap, depth, flow)
    if flow.yarnell_rise is not None:
        _ask_yarnell(sheet, channel, depth, flow.yarnell_rise)
    _declare_momentum(sheet, channel, gap, depth, flow)
    if flow.drag_rise is not None:
        _define_drag(sheet, channel, depth, flow.drag_rise)
    sheet.aim_for("dy")


def _ask_widths(sheet: Sheet, section: Trapezoid, total: float, flow: PierFlow) -> None:
    why = "Every pier takes its own width from the channel."
    sheet.ask("w", total, "length", "N*t", what="the total width of the piers", why=why)
    what, why = "the width between the piers", "The flow must pass through what the piers leave."
    sheet.ask("b2", section.width - total, "length", "b - w", what=what, why=why, perhaps="B2 bc")
    sheet.define(
        "a",
        flow.blocked,
        "number",
        "w/b" if section.rectangular else "w*y3/A3",
        what="the fraction of the flow area that the piers block",
        why="It compares the piers' area below the surface with the whole flow area.",
        also="blocked",
        perhaps="alpha",
    )
    what = "the fraction of the flow area that is open"
    sheet.define("sigma", 1 - flow.blocked, "number", "1 - a", what=what, perhaps="r m")
    sheet.leave_open("sigma|w|a")
    limits = (("m", flow.choking_width, "momentum"), ("e", flow.choking_width_by_energy, "energy"))
    for at, width, method in limits:
        what = f"the total width of the piers that chokes the flow, by {method}"
        sheet.define(f"w{at}", width, "length", what=what, perhaps="wmax tmax")
        what = f"the width between the piers at which the flow chokes, by {method}"
        least = section.width - width
        sheet.define(f"b{at}", least, "length", f"b - w{at}", what=what, perhaps="bmin bc b2c")
        what, names = f"the open fraction at which the flow chokes, by {method}", "sigma sigmac r"
        ratio = least / section.width
        sheet.define(f"sigma{at}", ratio, "number", f"b{at}/b", what=what, perhaps=names)


def _ask_choking(
    sheet: Sheet, section: Trapezoid, gap: TaughtFlow, depth: float, flow: PierFlow
) -> None:
    critical = critical_depth(gap.section, gap.discharge, gap.gravity)
    gap.ask_critical_depth(critical, "c2", " between the piers", "2c", "c 2 min")
    flux = gap.discharge**2 / (gap.gravity * gap.section.area(critical))
    sheet.define("b", section.width, "length")
    sheet.ask(
        "Fmin",
        section.first_moment(critical) + flux,
        "specific_force",
        gap_force(section, "c2"),
        what="the specific force of critical flow between the piers",
        why="The water presses on the piers' tails too, so its pressure acts on the whole width.",
    )
    sheet.conclude(
        "choked",
        "yes" if flow.choked else "no",
        ("yes", "no"),
        "Fmin F3",
        what="Do the piers choke the flow?",
        why="They do if critical flow between them has more specific force than the tailwater.",
    )
    energy = energy_at(section, gap.discharge, depth, gap.gravity)
    if not flow.choked and energy_at(gap.section, gap.discharge, critical, gap.gravity) > energy:
        sheet.conclude(
            "choked_by_energy",
            "yes",
            ("yes", "no"),
            "Ec2 E3",
            what="Would they choke it if no energy were lost past them?",
            why="They would if critical flow between them needs more energy than there is.",
            also="choked",
        )
    with suppress(HydraulicsError):
        lossless = depth_for_energy(gap.section, gap.discharge, energy, "subcritical", gap.gravity)
        gap.define(lossless, "ge", "between the piers if no energy were lost", perhaps="2")
        sheet.balance("yge", "Ege = E3", "With no loss, the specific energy is that downstream.")


def _ask_yarnell(sheet: Sheet, channel: TaughtFlow, depth: float, rise: float) -> None:
    velocity_head = energy_at(channel.section, channel.discharge, depth, channel.gravity) - depth
    what = "the ratio of the velocity head to the depth downstream"
    sheet.define("omega", velocity_head / depth, "number", "hv3/y3", what=what, perhaps="w")
    sheet.ask(
        "dy",
        rise,
        "length",
        "y3*K*Fr3^2*(K + 5*Fr3^2 - 0.6)*(a + 15*a^4)",
        what="the afflux, by Yarnell's formula",
        why="While the flow is not choked, Yarnell's fit to his experiments gives the afflux.",
        also="yarnell_rise rise",
        perhaps=_RISE_NAMES,
        spread=0.02,
    )
    sheet.define("y1", depth + rise, "length", "y3 + dy", why=_RISE, also="upstream_depth")
    channel.define(depth + rise, "1", "upstream of the piers", "u up")


def _declare_momentum(
    sheet: Sheet, channel: TaughtFlow, gap: TaughtFlow, depth: float, flow: PierFlow
) -> None:
    upstream = depth + flow.momentum_rise
    if flow.choked:
        why = "Choked flow passes through critical depth between the piers."
        sheet.ask("y2", flow.gap_depth, "length", "yc2", why=why)
    gap.define(flow.gap_depth, "2", "between the piers")
    if flow.choked:
        channel.define(upstream, "1", "upstream of the piers", "u up")
        at, rise, what = "1", "dy", "the afflux"
    else:
        velocity = gap.discharge / gap.section.area(flow.gap_depth)
        force = (
            channel.section.first_moment(flow.gap_depth) + gap.discharge * velocity / gap.gravity
        )
        channel.define(upstream, "um", "upstream of the piers, by momentum", perhaps="1 u")
        what = "the specific force between the piers, with the pressure on their tails"
        formula = gap_force(channel.section, "2")
        sheet.define("Fg", force, "specific_force", formula, what=what, perhaps="F2 M2")
        why = "The flow loses energy as it expands past the piers, but its momentum is conserved."
        sheet.balance("y2", "Fg = F3", why)
        at, rise, what = "um", "dym", "the afflux, by momentum"
    sheet.balance(f"y{at}", f"E{at} = E2", _NO_LOSS)
    energy = energy_at(gap.section, gap.discharge, flow.gap_depth, gap.gravity)
    sheet.mistake(
        f"y{at}",
        lambda: depth_for_energy(
            channel.section, gap.discharge, energy, "supercritical", gap.gravity
        ),
        "That is the supercritical root, but the flow upstream of the piers is subcritical.",
    )
    declare = sheet.ask if flow.choked else sheet.define
    declare(rise, flow.momentum_rise, "length", f"y{at} - y3", what=what, why=_RISE)
    sheet.describe(rise, also="momentum_rise dy", perhaps=_RISE_NAMES, floor=0.002 * depth)


def _define_drag(sheet: Sheet, channel: TaughtFlow, depth: float, rise: float) -> None:
    channel.define(depth + rise, "ud", "upstream of the piers, by their drag", perhaps="1 u")
    why = "The specific force falls past the piers by their drag, per unit weight of water."
    sheet.balance("yud", "Fud - F3 = Cd*w*yud*Vud^2/(2*g)", why)
    what = "the afflux, by the drag on the piers"
    sheet.define("dyd", rise, "length", "yud - y3", what=what, why=_RISE, also="drag_rise dy")
    sheet.describe("dyd", perhaps=_RISE_NAMES, floor=0.002 * depth)
    assert sheet.record
    upstream, downstream, weight = (
        float(sheet.record.latest(symbol).value) for symbol in ("Fud", "F3", "gamma")
    )
    drag, formula = weight * (upstream - downstream), "gamma*Cd*w*yud*Vud^2/(2*g)"
    sheet.define("FD", drag, "force", formula, what="the drag on the piers", perhaps="Fd F D Pf")
