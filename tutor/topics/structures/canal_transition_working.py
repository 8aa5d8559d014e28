"""The working for the length, the losses and the drops of a subcritical transition."""

from solver.structures.canal_transition import CanalTransition
from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs
from tutor.topics.common.states import define_state

_LEVEL_FLOOR = 0.003
"""A drop is a small difference of depths and heads, which are worked to the millimetre."""


def write_losses_and_drops(sheet: Sheet, values: Values, design: CanalTransition) -> None:
    """Write the flow at each end, the length, the losses, and the drops in surface and bed."""
    friction = shared_inputs.friction_of(values) if shared_inputs.has_friction(values) else None
    for at, end, station in (
        ("1", "upstream", design.stations[0]),
        ("2", "downstream", design.stations[-1]),
    ):
        state, where = station.flow, f"in the {end} channel"
        sheet.heading(end.capitalize())
        sheet.let(f"A{at}", state.area, "area", f"(b{at} + z{at}*y{at})*y{at}")
        sheet.let(f"B{at}", state.top_width, "length", f"b{at} + 2*z{at}*y{at}")
        sheet.let(f"hv{at}", state.energy - state.depth, "length", f"(Q/A{at})^2/(2*g)")
        depth = values["depth" if at == "1" else "downstream_depth"]
        define_state(
            sheet,
            station.section,
            values["discharge"],
            depth,
            values["gravity"],
            at,
            where,
            friction=friction,
        )
        if friction:
            slope = friction.friction_slope(
                station.section, depth, values["discharge"], values["gravity"]
            )
            sheet.let(f"Sf{at}", slope, "slope")
    sheet.heading("The length and the losses")
    _write_length(sheet, design, "length" in values.given)
    _write_losses(sheet, design)
    sheet.heading("The drops in the surface and in the bed")
    _write_drops(sheet, design)


def _write_length(sheet: Sheet, design: CanalTransition, has_length: bool) -> None:
    first, last = design.stations[0].flow, design.stations[-1].flow
    offset = "(B1 - B2)" if first.top_width > last.top_width else "(B2 - B1)"
    if has_length:
        why = "Each edge of the water takes up half of the change in the top width."
        what = "the angle of the water's edge to the axis"
        sheet.let("theta", design.angle, "angle", f"atan({offset}/(2*L))", what=what, why=why)
    else:
        why = "By Hinds's rule, each edge of the water turns no more than 12.5° from the axis."
        what = "the length of the transition"
        sheet.let("L", design.length, "length", f"{offset}/(2*tan(12.5))", what=what, why=why)


def _write_losses(sheet: Sheet, design: CanalTransition) -> None:
    first, last = design.stations[0].flow, design.stations[-1].flow
    decelerates = last.velocity < first.velocity
    change = "decelerates" if decelerates else "accelerates"
    sheet.say("The flow {change}, and the loss coefficient is", change=change)
    why = "It is tabulated for each form of transition, and is greater where the flow decelerates."
    sheet.let("CL", design.coefficient, "number", what="the loss coefficient", why=why)
    sheet.describe("CL", perhaps="C K k Ci Co Ce Cc Ct")
    difference = "hv1 - hv2" if decelerates else "hv2 - hv1"
    size = abs(last.energy - last.depth - first.energy + first.depth)
    sheet.define(
        "dhv", size, "length", difference, what="the change in velocity head", perhaps="dh"
    )
    sheet.define("dhvsigned", -size, "length", "-dhv", what="the change in velocity head, reversed")
    sheet.describe("dhvsigned", perhaps="dhv")
    sheet.let(
        "hL",
        design.form_loss,
        "length",
        f"CL*({difference})",
        what="the form loss",
        why="The eddies of a transition take a fraction of the change in velocity head.",
        perhaps="dH dE he hc hform",
    )
    if design.friction_loss:
        why = "Friction acts along the length at the mean of the friction slopes at the two ends."
        formula, what = "L*(Sf1 + Sf2)/2", "the friction loss"
        sheet.let("hf", design.friction_loss, "length", formula, what=what, why=why)
        total = design.form_loss + design.friction_loss
        sheet.define(
            "htotal", total, "length", "hL + hf", what="the whole loss", perhaps="dH dE hL HL"
        )


def _write_drops(sheet: Sheet, design: CanalTransition) -> None:
    sheet.let(
        "dh",
        design.surface_drop,
        "length",
        "hv2 - hv1 + hL + hf" if design.friction_loss else "hv2 - hv1 + hL",
        what="the drop in the water surface",
        why="By the energy equation, the surface falls by the gain in velocity head and the loss.",
        perhaps="dy dWS dws",
        floor=_LEVEL_FLOOR,
    )
    sheet.let(
        "dz",
        design.bed_drop,
        "length",
        "dh + y2 - y1",
        what="the drop in the bed",
        why="The bed lies one depth below the surface at each end.",
        floor=_LEVEL_FLOOR,
    )
    for symbol, drop, noun, names in (
        ("dh", design.surface_drop, "water surface", "dh dy"),
        ("dz", design.bed_drop, "bed", "dz z2"),
    ):
        what = f"the rise in the {noun}"
        sheet.define(
            f"{symbol}rise",
            -drop,
            "length",
            f"-{symbol}",
            what=what,
            perhaps=names,
            floor=_LEVEL_FLOOR,
        )
    sheet.describe("dzrise", also="dz")
    loss = design.form_loss + design.friction_loss
    says = "That is the change in specific energy alone, and leaves out the losses."
    sheet.mistake("dz", lambda: design.bed_drop - loss, says)
