"""What a problem may ask next, once a calculation's own results are known.

Each row is a formula in the symbols of the calculation's working, and in those of earlier rows. A
row is left out if the working lacks one of its symbols, so it need not suit every branch.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple


class FollowOn(NamedTuple):
    """A quantity that is one step beyond a working. `perhaps` has its usual symbols.

    It is recognised by its value under any name, so symbols with other uses, such as dy, are left
    out. Its own symbol is no single word, which would stop that word from being read as prose.
    """

    symbol: str
    kind: str
    formula: str
    what: str
    perhaps: str = ""


Row = tuple[str, str, str, str] | tuple[str, str, str, str, str]
"""The fields of a `FollowOn`."""


def _change(first: str, second: str, what: str) -> list[Row]:
    """The difference between two lengths, as a length, a ratio and a percentage."""
    difference = f"abs({second} - {first})"
    return [
        ("depth_change", "length", difference, f"the change in {what}"),
        ("ratio_of_depths", "number", f"{second}/{first}", f"the ratio {second}/{first}"),
        *_percent("change", difference, first, f"the percentage change in {what}"),
    ]


def _percent(tag: str, part: str, whole: str, what: str) -> list[Row]:
    """A number that is written with a per cent sign is read as a fraction, so both are needed."""
    fraction = re.sub(r"(?<=a )percentage|percentage(?= of| that)", "fraction", what)
    fraction = fraction.replace("percentage", "relative")
    return [
        (f"fraction_{tag}", "number", f"{part}/{whole}", fraction),
        (f"percent_{tag}", "number", f"100*{part}/{whole}", what),
    ]


def _opening(jet: str) -> Row:
    what = "the opening of a gate whose jet has the supercritical depth, if Cc is 0.61"
    return ("gate_opening", "length", f"{jet}/0.61", what, "w")


def _power(head: str, where: str) -> Row:
    return ("power_lost", "power", f"gamma*Q*{head}", f"the power dissipated {where}")


def _jump(before: str, after: str) -> list[Row]:
    loss = f"(E{before} - E{after})"
    return [
        ("jump_height", "length", f"y{after} - y{before}", "the height of the jump", "hj"),
        ("jump_ratio", "number", f"y{after}/y{before}", "the ratio of the conjugate depths"),
        ("jump_loss", "length", loss[1:-1], "the loss of energy in the jump", "EL hL"),
        *_percent("jump_loss", loss, f"E{before}", "the percentage of energy lost in the jump"),
        _power(loss, "in the jump"),
    ]


_PEAK: list[Row] = [
    *_percent("attenuation", "dOp", "Ip", "the percentage reduction or attenuation of the peak"),
    ("peak_ratio", "number", "Op/Ip", "the ratio of the peak outflow to the peak inflow"),
]
_TURN: list[Row] = [
    *_change("y1", "y2", "depth from the approaching flow to the turned flow"),
    ("change_V", "velocity", "abs(V2 - V1)", "the change in velocity"),
    ("width_ratio", "number", "V1*y1/(V2*y2)", "the ratio of the widths that continuity needs"),
]
_LATERAL_OUTFLOW: list[Row] = [
    *_change("y1", "y2", "depth along the opening"),
    *_percent("diverted", "Qs", "Q", "the percentage of the discharge that is diverted"),
    ("mean_outflow", "unit_discharge", "Qs/L", "the mean outflow per unit length"),
]

FOLLOW_ONS: Mapping[str, Sequence[Row]] = {
    "coefficients": [
        *_percent("alpha", "(alpha - 1)", "alpha", "the percentage error if α is taken as 1"),
        *_percent("beta", "(beta - 1)", "beta", "the percentage error if β is taken as 1"),
        ("true_hv", "length", "alpha*V^2/(2*g)", "the velocity head, with α", "hv"),
        ("plain_hv", "length", "V^2/(2*g)", "the velocity head of the mean velocity", "hv"),
        ("true_E", "length", "y + alpha*V^2/(2*g)", "the specific energy"),
    ],
    "pressure": [
        ("level_p", "pressure", "gamma*y", "the hydrostatic pressure on a level, straight bed"),
        ("vertical_p", "pressure", "gamma*yv", "the pressure that the vertical depth would give"),
        *_percent("depth", "abs(gamma*y - p)", "p", "the percentage error in taking p as γ·y"),
        *_percent("vertical", "(gamma*yv - p)", "p", "the percentage error of the vertical depth"),
        *_percent("excess", "abs(p - gamma*y)", "(gamma*y)", "the percentage change from γ·y"),
    ],
    "force": [
        *_change("y1", "y2", "depth across the structure"),
        _power("dE", "at the structure"),
        *_percent("loss", "dE", "E1", "the percentage of energy lost"),
    ],
    "uniform": [
        ("depth_over_yc", "number", "y/yc", "the ratio of the normal to the critical depth"),
        ("above_yc", "length", "abs(y - yc)", "the difference of the normal and critical depths"),
        ("aspect_ratio", "number", "b/y", "the ratio of the bed width to the depth"),
        ("stream_power", "unit_power", "gamma*Q*S0", "the power dissipated per unit length"),
        ("shear_force", "unit_force", "gamma*A*S0", "the shear force on a unit length of channel"),
        ("wide_shear", "stress", "gamma*y*S0", "the shear stress on the bed of a wide channel"),
    ],
    "best-section": [("aspect_ratio", "number", "b/y", "the ratio of the bed width to the depth")],
    "design": [("aspect_ratio", "number", "b/y", "the ratio of the bed width to the depth")],
    "critical": [
        ("brink_depth", "length", "0.715*yc", "the depth at the brink of a free overfall", "yb"),
        ("yc_over_E", "number", "yc/Ec", "the ratio of the critical depth to the specific energy"),
    ],
    "alternate": [
        *_change("y1", "y2", "depth between the alternate depths"),
        _opening("min(y1, y2)"),
        ("gate_force", "force", "gamma*abs(F1 - F2)", "the force on a gate between them"),
        ("choking_rise", "length", "E1 - Ec", "the greatest rise that does not choke", "dzc"),
        (
            "still_depth",
            "length",
            "y1*sqrt(F1/M1)",
            "the still depth of equal force, if rectangular",
        ),
    ],
    "jump": [
        *_jump("1", "2"),
        _opening("y1"),
        ("energy_ratio", "number", "E2/E1", "the ratio of the specific energies"),
        ("relative_height", "number", "(y2 - y1)/E1", "the relative height of the jump"),
        ("change_V", "velocity", "V1 - V2", "the change in velocity"),
    ],
    "submerged-jump": [
        ("head_across", "length", "y1 - y3", "the difference in level across the gate"),
        ("level_recovery", "length", "y3 - ys", "the rise from the gate to the tailwater"),
        _power("dE", "in the jump"),
        *_percent("loss", "dE", "E1", "the percentage of energy lost"),
    ],
    "transition": [
        *_change("y1", "y2", "depth into the throat"),
        *_percent("afflux", "afflux", "y1", "the percentage rise in depth upstream"),
        *_percent("contraction", "dbmax", "b", "the greatest percentage contraction of the width"),
        ("least_width_ratio", "number", "bmin/b", "the least ratio of the widths"),
        ("excess_rise", "length", "abs(dz - dzmax)", "the difference from the choking rise"),
        ("choking_level", "length", "dzmax + yc", "the surface over the choking rise"),
        ("choking_drop", "length", "y1 - dzmax - yc", "the drop of the surface at that rise"),
    ],
    "profile": [
        *_change("y1", "ye", "depth along the profile"),
        ("bed_fall", "length", "abs(S0*L)", "the fall of the bed along the profile"),
        ("control_afflux", "length", "abs(y1 - yn)", "the afflux or drawdown at the control"),
        ("end_afflux", "length", "abs(ye - yn)", "the afflux or drawdown at the end"),
        ("pool_length", "length", "abs((ye - y1)/S0)", "the length that a level pool would have"),
        ("stage_change", "length", "abs(hend - y1)", "the rise or fall in stage"),
        ("head_lost", "length", "abs(Hend - E1)", "the head lost along the profile", "hf hL"),
    ],
    "river": [
        ("stage_rise", "length", "abs(h2 - h1)", "the rise in stage in step 1"),
        ("depth_change", "length", "abs(y2 - y1)", "the change in depth in step 1", "dy"),
        ("surface_slope", "slope", "abs(h2 - h1)/dx1", "the slope of the surface in step 1", "Sw"),
    ],
    "piers": [
        *_percent("afflux", "dy", "y", "the afflux as a percentage of the depth"),
        ("pier_drag", "force", "gamma*(F1 - F3)", "the drag force on the piers", "FD"),
    ],
    "island": [
        ("split_ratio", "number", "QL/QR", "the ratio of the two discharges"),
        *_percent("left", "QL", "Q", "the percentage that goes left"),
        *_percent("right", "QR", "Q", "the percentage that goes right"),
    ],
    "weir": [
        ("relative_head", "number", "H/W", "the ratio of the head to the weir's height"),
        ("crest_drop", "length", "H - yc", "the drop of the surface to critical depth"),
        *_jump("toe", "seq"),
    ],
    "brink": [
        *_change("yc", "yb", "depth from the critical section to the brink"),
    ],
    "gate": [
        *_jump("j", "2"),
        ("relative_opening", "number", "a/y1", "the ratio of the opening to the upstream depth"),
        ("jet_drop", "length", "y1 - yj", "the drop of the surface to the jet"),
    ],
    "parshall": [
        *_percent("submergence", "Hb", "Ha", "the percentage of submergence"),
        ("head_drop", "length", "Ha - Hb", "the difference between the two heads"),
    ],
    "venturi": [
        ("throat_drop", "length", "H - yc", "the drop of the surface into the throat"),
        *_percent("approach", "(Q - Qfirst)", "Q", "the percentage error of neglecting V1"),
    ],
    "culvert": [
        ("over_crown", "length", "H - D", "the headwater above the crown of the inlet"),
        ("over_outlet", "length", "H + dz", "the headwater above the invert of the outlet"),
    ],
    "canal-transition": [
        *_change("y1", "y2", "depth through the transition"),
        _power("hL", "in the transition"),
    ],
    "stilling-basin": _jump("1", "2"),
    "baffles": [
        *_jump("1", "2"),
        *_change("yj", "y2", "the tailwater that the baffles allow"),
    ],
    "side-channel": [
        *_change("yL", "y0", "depth between the ends of the channel"),
        ("surface_drop", "length", "y0 + S0*L - yL", "the drop of the surface"),
        ("upstream_level", "length", "y0 + S0*L", "the upstream level above the outlet's bed"),
    ],
    "side-weir": [
        *_LATERAL_OUTFLOW,
        ("first_head", "length", "y1 - W", "the head on the weir at its upstream end"),
        ("last_head", "length", "y2 - W", "the head on the weir at its downstream end"),
    ],
    "bottom-rack": _LATERAL_OUTFLOW,
    "channel": _jump("1", "2"),
    "lake": [
        ("entrance_drop", "length", "H - max(yn, yc)", "the drop at the entrance"),
        *_percent("steep", "Qn", "Qc", "the discharge as a percentage of the greatest"),
    ],
    "surge": [
        *_change("y", "yb", "depth across the surge"),
        ("change_Q", "discharge", "abs(Qb - Q)", "the change in discharge"),
    ],
    "surges-meet": [
        ("other_distance", "length", "abs(L - xm)", "the distance to the other end"),
        ("total_rise", "length", "abs(ym - y)", "the total change in depth"),
    ],
    "reflection": [
        *_change("y", "yr", "depth from the first to the last"),
        ("return_time", "time", "L/abs(Vwr)", "the time that the reflection takes to return"),
        ("round_trip", "time", "ta + L/abs(Vwr)", "the time to go and to return"),
    ],
    "load-rejection": [
        ("total_rise", "length", "yt - y0", "the rise in level at the turbines"),
        ("bed_fall", "length", "S0*L", "the fall of the bed along the canal"),
    ],
    "dam-break": [
        ("station_drawdown", "length", "y0 - yx", "the drop of the surface at the station"),
        ("dam_drawdown", "length", "y0 - yd", "the drop of the surface at the dam"),
        ("wave_length", "length", "xf - xu", "the length of the whole disturbance"),
        ("released_volume", "area", "Qd*t", "the volume per unit width that has passed the dam"),
    ],
    "gate-surge": [
        ("change_q", "unit_discharge", "abs(q - q0)", "the change in discharge"),
        *_percent("q", "abs(q - q0)", "q0", "the percentage change in discharge"),
        _opening("yd"),
    ],
    "monoclinal": [
        *_change("y2", "y1", "depth across the wave, or its height"),
        ("speed_ratio", "number", "Vw/V2", "the ratio of the wave's speed to the first velocity"),
    ],
    "simple-wave": [
        ("rise_by_then", "length", "r*ts", "the rise at the boundary when a surge forms"),
        ("front_distance", "length", "w0*t", "the distance that the front has travelled"),
    ],
    "overland": [
        ("equilibrium_storage", "area", "m/(m + 1)*yp*L", "the storage at the peak"),
    ],
    "loop-rating": [
        ("loop_ratio", "number", "Q/Qn", "the ratio of the discharge to that of uniform flow"),
        *_percent("rating", "abs(Q - Qn)", "Qn", "the percentage difference from uniform flow"),
        *_percent("error", "abs(Q - Qn)", "Q", "the percentage error of the steady rating"),
    ],
    **dict.fromkeys(("reservoir", "muskingum", "cunge", "diffusion-wave", "dynamic-wave"), _PEAK),
    "oblique-jump": [
        *_TURN,
        ("front_to_wall", "angle", "beta - theta", "the angle between the front and the wall"),
        *_percent("loss", "dE", "E1", "the percentage of energy lost"),
    ],
    "corner": [
        *_TURN,
        ("fan_angle", "angle", "beta1 - betalast", "the angle of the fan"),
    ],
    "curved-wall": _TURN,
    "reflected-fronts": [
        *_TURN,
        ("end_width", "length", "b1 - L*tan(theta)", "the width at the end of the wall", "b2 B2"),
    ],
    "crossing-fronts": [
        ("crossing_width", "length", "b1 - x*(tan(thetaR) + tan(thetaL))", "the width at x", "B2"),
        ("total_rise", "length", "y4 - y1", "the rise in depth through both fronts"),
    ],
    "contraction": [
        *_change("y1", "y3", "depth through the contraction"),
        ("width_ratio", "number", "b3/b1", "the ratio of the throat's width to the first"),
        ("wall_offset", "length", "L*tan(theta)", "the offset of each wall"),
        ("wall_length", "length", "L/cos(theta)", "the length along each wall"),
        ("crossing_width", "length", "b1 - 2*L1*tan(theta)", "the width where the fronts cross"),
        ("head_lost", "length", "E1 - E3", "the loss of energy in the contraction", "hL"),
    ],
    "expansion": [
        *_change("y1", "y2", "depth through the expansion"),
        ("width_ratio", "number", "b2/b1", "the ratio of the widths"),
        ("wall_scale", "length", "b1*Fr1", "the length that scales the wall's curve"),
    ],
    "bend": [
        ("cross_slope", "slope", "V^2/(g*R)", "the transverse slope of the surface"),
        *_percent("rise", "dy", "y", "the superelevation as a percentage of the depth"),
    ],
    "chute-bend": [
        ("crest_rise", "length", "yo - y1", "the rise of the crest above the approach"),
        ("trough_drop", "length", "y1 - yi", "the drop of the trough below the approach"),
        ("bank_slope", "slope", "V1^2/(g*R)", "the cross slope of a banked bed"),
    ],
}
"""The rows of each calculation, by its name."""
