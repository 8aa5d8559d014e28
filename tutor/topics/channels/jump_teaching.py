"""Tell the tutor how a jump in a channel is located by hand."""

from solver.channels.reaches import features_of
from solver.energy.alternate import alternate_depth
from solver.errors import HydraulicsError
from solver.profiles.direct import direct_step
from solver.profiles.jump_location import LocatedJump
from solver.profiles.reach import Curve
from tutor.topics.channels.taught_channel import TaughtChannel
from tutor.topics.profiles.direct_teaching import DIRECT_STEP
from tutor.topics.profiles.flow_teaching import JUMP_MOMENTUM, among, belanger, fair_spread, has

_DISTANCE_NAMES = "L x dx Lj xjump Ljump"


def teach_jump(channel: TaughtChannel, jump: LocatedJump, number: int) -> list[str]:
    """Declare a jump's depths and its position, and return the symbols that are goals.

    The first jump has the subscripts 1 and 2, and the second has 3 and 4.
    """
    sheet, tag = channel.sheet, "b" if number else ""
    before, after = str(2 * number + 1), str(2 * number + 2)
    if jump.kind != "free" or has(sheet, f"y{before}") or has(sheet, f"y{after}"):
        for at, depth, side in (
            ("ju", jump.upstream_depth, "up"),
            ("jd", jump.downstream_depth, "down"),
        ):
            channel.define_depth(f"{at}{number + 1}", depth, f"{side}stream of the jump")
        what = "the station of the jump, from the upstream end"
        sheet.define(f"xj{tag}", jump.x, "length", what=what, perhaps=_DISTANCE_NAMES, spread=0.05)
        return []
    is_toe_sought = bool(channel.known_depth(jump.downstream_depth))
    _ask_depths(channel, jump, (before, after), is_toe_sought)
    what, why = "the loss of energy in the jump", "It is the fall in specific energy."
    sheet.define(
        f"dEj{tag}", jump.energy_loss, "length", f"E{before} - E{after}", what=what, why=why
    )
    return [
        _declare_position(channel, jump, before if is_toe_sought else after, is_toe_sought, tag)
    ]


def _ask_depths(
    channel: TaughtChannel, jump: LocatedJump, subscripts: tuple[str, str], is_toe_sought: bool
) -> None:
    sheet, reach = channel.sheet, channel.flow.reaches[jump.reach]
    section = reach.reach.section
    discharge = channel.flow.discharge_at(channel.profile, jump.reach, jump.x)
    sides = [
        (subscripts[0], jump.upstream_depth, "upstream of the jump"),
        (subscripts[1], jump.downstream_depth, "downstream of the jump"),
    ]
    known, sought = reversed(sides) if is_toe_sought else sides
    if not channel.known_depth(known[1]):
        why = "The jump stands where the profiles from its two sides have conjugate depths."
        sheet.tell(f"y{known[0]}", known[1], "length", why=why, spread=0.03)
    for at, depth, where in (known, sought):
        channel.define_state(jump.reach, depth, at, where, discharge=discharge)
    formula = belanger(known[0]) if section.rectangular else ""
    sheet.ask(f"y{sought[0]}", sought[1], "length", formula)
    sheet.balance(f"y{sought[0]}", f"F{subscripts[0]} = F{subscripts[1]}", JUMP_MOMENTUM)
    sheet.mistake(
        f"y{sought[0]}",
        lambda: alternate_depth(section, discharge, known[1], reach.gravity),
        "That conserves energy, which a jump does not.",
    )


def _declare_position(
    channel: TaughtChannel, jump: LocatedJump, at: str, is_toe_sought: bool, tag: str
) -> str:
    """Declare the distance to the jump along the curve that leads to the depth that was sought."""
    sheet, reach = channel.sheet, channel.flow.reaches[jump.reach]
    curves = [each.curve for each in channel.profile.segments if each.reach == jump.reach]
    curve = min(curves, key=lambda each: abs((each.end if is_toe_sought else each.start) - jump.x))
    origin = curve.start if is_toe_sought else curve.end
    distance = abs(jump.x - origin)
    estimate = _ask_estimate(channel, jump, curve, origin, at, tag)
    spread = fair_spread(distance, estimate, 0.06, 0.25)
    side = "upstream" if is_toe_sought else "downstream"
    sheet.tell(
        f"xj{tag}",
        distance,
        "length",
        among(sheet, f"y{at} Lh{tag}"),
        what=f"the distance to the jump from the {side} end of the profile that meets it",
        why="The jump stands where that profile reaches the conjugate depth.",
        perhaps=_DISTANCE_NAMES,
        spread=spread,
    )
    stations = (
        ("xa", jump.x, "the upstream end of the channel"),
        ("xr", jump.x - reach.start, "the upstream end of its reach"),
        ("xe", reach.end - jump.x, "the downstream end of its reach"),
    )
    for symbol, value, start in stations:
        if abs(value - distance) > 1e-6 * distance:
            what = f"the distance to the jump from {start}"
            sheet.define(symbol + tag, value, "length", what=what, floor=spread * distance)
            sheet.describe(symbol + tag, also=f"xj{tag}", perhaps=_DISTANCE_NAMES)
    return f"xj{tag}"


def _ask_estimate(
    channel: TaughtChannel, jump: LocatedJump, curve: Curve, origin: float, at: str, tag: str
) -> list[float]:
    """Ask for the distance by one direct step, and return it if such a step can be taken."""
    sheet, reach = channel.sheet, channel.flow.reaches[jump.reach].reach
    flow = channel.taught(jump.reach)
    if features_of(reach).lateral:
        return []
    depths = [curve.depth_at(origin), curve.depth_at(jump.x)]
    try:
        (step,) = direct_step(
            reach.section, flow.discharge, reach.slope, reach.friction, depths, flow.gravity
        )
    except HydraulicsError:
        return []
    start = f"p{tag}"
    channel.define_state(jump.reach, depths[0], start, "where the profile to the jump starts")
    sheet.ask(
        f"Lh{tag}",
        abs(step.run),
        "length",
        f"abs((E{at} - E{start})/(S0{channel.suffix(jump.reach)} - (Sf{start} + Sf{at})/2))",
        what="the distance along that profile to the jump, by one direct step",
        why=DIRECT_STEP,
        also=f"xj{tag}",
        perhaps=_DISTANCE_NAMES,
        spread=0.02,
    )
    return [abs(step.run)]
