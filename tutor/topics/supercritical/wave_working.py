"""The working for an oblique jump and for a fan of small waves, between two zones."""

import math
from collections.abc import Callable, Sequence

from solver.supercritical.fans import CRITICAL_TURNING, WallFan, turning_function, wall_fan
from solver.supercritical.oblique_jump import (
    ObliqueJump,
    detachment_angle,
    is_strong,
    oblique_jump,
    wavelet_angle,
)
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.topics.supercritical.zones import APPROACH, CHART_SPREAD, ChuteZone

_TURNING_FLOOR = math.radians(1.2)
"""How closely the turning function can be read from a textbook's chart."""

NORMAL_MOMENTUM = (
    "Normal to the wave front the flow is an ordinary hydraulic jump, so Bélanger's equation holds "
    "for the normal component of the Froude number."
)
TANGENTIAL_VELOCITY = "No force acts along the wave front, so the velocity along it is unchanged."
CONSTANT_ENERGY = "Small waves lose no energy, so y·(1 + Fr²/2) is the same on both sides of them."
TURNING = "The turning function changes by the angle through which the wall turns the flow."


def write_oblique_jump(
    sheet: Sheet,
    jump: ObliqueJump,
    upstream: ChuteZone,
    zone: ChuteZone,
    front: int,
    turn: str = "theta",
) -> None:
    """Write the jump that `turn` causes. Its wave angle takes the number `front`."""
    froude, beta, ratio = f"Fr{upstream.at}", f"beta{front}", f"r{zone.at}"
    sheet.say(
        f"At the wave angle {beta}, momentum and continuity give the same depth ratio, {ratio}:"
    )
    sheet.let(
        beta,
        jump.wave_angle,
        "angle",
        what=f"the angle of wave front {front} to the flow that approaches it",
        perhaps=f"beta beta{zone.at}",
    )
    balance_wave_angle(sheet, jump, froude, beta, turn)
    write_depth_ratio(sheet, jump, froude, beta, ratio)
    sheet.let(ratio, jump.depth_ratio, "number", f"tan({beta})/tan({beta} - {turn})")
    sheet.describe(
        ratio,
        what=f"the depth ratio across wave front {front}, y{zone.at}/y{upstream.at}",
        perhaps=f"r r{front}",
        spread=CHART_SPREAD,
    )
    formula = f"{froude}*cos({beta})/(cos({beta} - {turn})*sqrt({ratio}))"
    sheet.let(f"Fr{zone.at}", jump.downstream_froude, "number", formula, why=TANGENTIAL_VELOCITY)
    define_normal_froude(sheet, jump, upstream, beta, f"Frnormal{front}")


def balance_wave_angle(sheet: Sheet, jump: ObliqueJump, froude: str, beta: str, turn: str) -> None:
    """Declare the equation that fixes a wave angle, and the angles that are taken for it."""
    sheet.balance(
        beta,
        f"tan({beta})/tan({beta} - {turn}) = (sqrt(1 + 8*({froude}*sin({beta}))^2) - 1)/2",
        "Continuity across the wave front, and momentum normal to it, must give the same depth "
        "ratio.",
    )
    sheet.describe(beta, spread=CHART_SPREAD)
    upstream = jump.upstream_froude
    sheet.mistake(
        beta,
        lambda: wavelet_angle(upstream),
        "That is the angle of a very small wave. A jump travels faster, so it stands at a larger "
        "angle.",
    )
    if not is_strong(jump):
        sheet.mistake(
            beta,
            lambda: (
                oblique_jump(upstream, min(jump.angle, detachment_angle(upstream)), True).wave_angle
            ),
            "That is the larger root, the strong jump. A wall alone causes the weak one.",
        )


def write_depth_ratio(sheet: Sheet, jump: ObliqueJump, froude: str, beta: str, ratio: str) -> None:
    """Write Bélanger's equation for the component of the flow normal to the wave front."""
    formula = f"(sqrt(1 + 8*({froude}*sin({beta}))^2) - 1)/2"
    sheet.let(ratio, jump.depth_ratio, "number", formula, why=NORMAL_MOMENTUM)
    sheet.mistake(
        ratio,
        lambda: (math.sqrt(1 + 8 * jump.upstream_froude**2) - 1) / 2,
        "That is a jump square to the flow. Only the component normal to the wave front jumps.",
    )


def define_normal_froude(
    sheet: Sheet, jump: ObliqueJump, upstream: ChuteZone, beta: str, symbol: str
) -> None:
    """Define the component of the upstream Froude number that is normal to a wave front."""
    at = upstream.at
    sheet.define(
        symbol,
        jump.upstream_froude * math.sin(jump.wave_angle),
        "number",
        f"Fr{at}*sin({beta})",
        what="the Froude number normal to the wave front",
        perhaps=f"Fn Frn Fn{at} Frn{at} F{at}n Fr{at}n",
    )


def write_overall_ratio(
    sheet: Sheet, zone: ChuteZone, ratio: float, factors: Sequence[str]
) -> None:
    """Write a zone's depth as a multiple of the approach depth, after several jumps."""
    sheet.let(
        f"y{zone.at}/y1",
        ratio,
        "number",
        "*".join(factors),
        what=f"the depth {zone.where}, as a multiple of the approach depth",
        why="Each jump multiplies the depth by its own ratio.",
    )


def write_turning(sheet: Sheet, zone: ChuteZone, froude: float) -> None:
    """Write the turning function of a zone's Froude number."""
    sheet.let(
        f"T{zone.at}",
        turning_function(froude),
        "angle",
        _turning_formula(zone),
        why="Integrating the small waves at constant specific energy gives an angle that depends "
        "on the Froude number alone.",
        floor=_TURNING_FLOOR,
    )
    _describe_turning(sheet, zone, froude)


def write_fan(sheet: Sheet, fan: WallFan, zone: ChuteZone, turn: str = "theta") -> None:
    """Write the steps from the turning function T1 to a zone's Froude number and depth ratio."""
    at, end = zone.at, turning_function(fan.upstream_froude) + fan.angle
    sheet.let(f"T{at}", end, "angle", f"T1 {'+' if fan.angle > 0 else '-'} {turn}", why=TURNING)
    _describe_turning(sheet, zone, fan.downstream_froude)
    sheet.say("By trial, the Froude number with that turning function is")
    spread = CHART_SPREAD + 0.01  # the chart is read twice
    sheet.let(f"Fr{at}", fan.downstream_froude, "number", spread=spread)
    sheet.balance(
        f"Fr{at}",
        f"{_turning_formula(zone)} = T{at}",
        "Each value of the turning function belongs to one Froude number.",
    )
    sheet.mistake(
        f"Fr{at}",
        lambda: wall_fan(fan.upstream_froude, -fan.angle).downstream_froude,
        "That turns the wall the other way. The flow slows where a wall turns into it, and "
        "accelerates where a wall turns away.",
    )
    sheet.say("The specific energy has not changed, so the depth is multiplied by")
    write_energy_ratio(sheet, zone, fan.depth_ratio)


def write_energy_ratio(sheet: Sheet, zone: ChuteZone, ratio: float) -> None:
    """Write the depth ratio of a zone that has the specific energy of the approaching flow."""
    sheet.let(
        f"r{zone.at}",
        ratio,
        "number",
        f"(Fr1^2 + 2)/(Fr{zone.at}^2 + 2)",
        what=f"the depth ratio y{zone.at}/y1",
        why=CONSTANT_ENERGY,
        perhaps="r",
    )


def write_wavelet_angle(sheet: Sheet, symbol: str, zone: ChuteZone, angle: float) -> None:
    """Write the angle at which a small wave stands in a zone."""
    sheet.let(
        symbol,
        angle,
        "angle",
        f"asin(1/Fr{zone.at})",
        what=f"the wave angle {zone.where}",
        why="A small wave stands where the velocity normal to it equals its celerity.",
        perhaps=f"beta mu {zone.spellings('beta mu')}",
    )


def define_outward_turn(sheet: Sheet, angle: float) -> None:
    """Define the deflection with its sign, which is negative where a wall turns away."""
    what = "the deflection, counted as negative away from the flow"
    sheet.define("thetasigned", -abs(angle), "angle", "-theta", what=what, also="theta")


def _turning_formula(zone: ChuteZone) -> str:
    root = f"sqrt(Fr{zone.at}^2 - 1)"
    return f"sqrt(3)*atan(sqrt(3)/{root}) - atan(1/{root})"


def _describe_turning(sheet: Sheet, zone: ChuteZone, froude: float) -> None:
    """Books measure the turning function from either end of its range."""
    names = zone.spellings("theta nu omega f")
    if zone == APPROACH:
        names += " nu"
    sheet.describe(f"T{zone.at}", what=f"the turning function {zone.where}", perhaps=names)
    sheet.define(
        f"Tfromcritical{zone.at}",
        CRITICAL_TURNING - turning_function(froude),
        "angle",
        f"90*(sqrt(3) - 1) - T{zone.at}",
        what=f"the turning function {zone.where}, measured from critical flow",
        perhaps=names,
    )


def write_angle_trials(
    sheet: Sheet,
    symbol: str,
    root: float,
    columns: Sequence[tuple[str, str, Callable[[float], float]]],
    limits: tuple[float, float],
) -> None:
    """Write a table of round trial angles that close in on a root.

    Each of the `columns` is a heading, a kind of quantity, and a function of the angle.
    """
    angles = []
    for step in (math.radians(1), math.radians(0.1)):
        for round_to_step in (math.floor, math.ceil):
            guess = round_to_step(root / step) * step
            if not limits[0] < guess < limits[1]:
                continue
            guess = round(guess, 12)
            if guess not in angles and not math.isclose(guess, root, rel_tol=1e-4):
                angles.append(guess)
    angles.append(root)
    table = [Column(symbol, symbol, "angle", angles)]
    table += [Column(name, name, kind, list(map(f, angles))) for name, kind, f in columns]
    sheet.table(Table("trials", "", table))
    sheet.page.gap()
    sheet.let(symbol, root, "angle")
