"""The hydraulic jump."""

import math
from dataclasses import replace

from solver.basics.flow_state import FlowState, flow_state
from solver.energy.alternate import alternate_depth
from solver.energy.critical import critical_depth
from solver.energy.jump import HydraulicJump, hydraulic_jump
from solver.energy.jump_shape import JumpShape, jump_shape, jump_type
from solver.numerics.roots import Function
from solver.sections.section import Section
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working
from tutor.topics.energy.curve_drawings import energy_figure, force_figure
from tutor.topics.energy.jump_drawings import jump_figure
from tutor.topics.energy.jump_sketch import jump_sketch

_TYPES = ("undular", "weak", "oscillating", "steady", "strong")


def _define_states(
    sheet: Sheet,
    section: Section,
    discharge: float,
    jump: HydraulicJump,
    forward: bool,
    gravity: float,
) -> None:
    """A student who is given the depth downstream may number the sections from there."""
    states = (
        (jump.upstream.depth, "1", "upstream of the jump", "u up", "2"),
        (jump.downstream.depth, "2", "downstream of the jump", "d down", "1"),
    )
    for depth, at, where, also, swapped in states:
        perhaps = "" if forward else swapped
        define_state(
            sheet, section, discharge, depth, gravity, at, where, also=also, perhaps=perhaps
        )
    sheet.describe("y2", perhaps="yt ytw TW")
    sheet.describe("y2" if forward else "y1", perhaps="yseq yconj ys yj y1p y2p")
    shared_working.define_critical_state(sheet, section, discharge, gravity)


def _declare_mistakes(
    sheet: Sheet, section: Section, discharge: float, known: FlowState, symbol: str, gravity: float
) -> None:
    sheet.mistake(
        symbol,
        lambda: alternate_depth(section, discharge, known.depth, gravity),
        "That conserves energy, which a jump does not.",
    )
    if not section.rectangular:
        sheet.mistake(
            symbol,
            lambda: known.depth / 2 * (math.sqrt(1 + 8 * known.froude**2) - 1),
            "That is Bélanger's equation, which holds only in a rectangle.",
        )


def _define_losses(sheet: Sheet, jump: HydraulicJump) -> None:
    sheet.define(
        "power",
        jump.power,
        "power",
        "gamma*Q*dE",
        what="the power that the jump dissipates",
        why="Power is the weight of water that passes each second, times the head that it loses.",
        perhaps="P W Pj PL Pd",
    )
    height = jump.downstream.depth - jump.upstream.depth
    sheet.define("hj", height, "length", "y2 - y1", what="the height of the jump", also="Hj")
    sheet.describe("hj", why="It is the rise of the surface across the jump.", perhaps="h dy H")
    sheet.mistake("dE", lambda: height, "That is the change of depth, not of specific energy.")
    sheet.define(
        "efficiency",
        jump.downstream.energy / jump.upstream.energy,
        "number",
        "E2/E1",
        what="the efficiency of the jump",
        why="It is the fraction of the specific energy that is left after the jump.",
        perhaps="eta",
    )
    sheet.define(
        "percent_loss",
        100 * jump.energy_loss / jump.upstream.energy,
        "number",
        "100*dE/E1",
        what="the loss as a percentage of the specific energy upstream",
        perhaps="loss",
    )


def _surface(shape: JumpShape) -> list[tuple[float, float]]:
    stations = (shape.roller_length * i / 5 for i in range(8))
    return [(x, shape.depth_at(x)) for x in stations]


def _write_shape(sheet: Sheet, shape: JumpShape) -> None:
    sheet.heading("Its length, its roller and its surface, by Hager's formulas")
    sheet.let("L", shape.length, "length", "220*y1*tanh((Fr1 - 1)/22)")
    sheet.let("Lr", shape.roller_length, "length", "y1*(160*tanh(Fr1/20) - 12)")
    measured = "No theory gives it, so it comes from Hager's fit to measurements."
    sheet.describe("L", what="the length of the jump", why=measured, also="Lj", spread=0.25)
    sheet.describe("Lr", what="the length of the roller", why=measured, spread=0.25)
    sheet.say("At x from the toe, y = y1 + (y2 − y1)·tanh(1.5·x/Lr):")
    headings = [("x", "x", "length"), ("depth", "y", "length")]
    sheet.table(Table.from_rows("surface", "", headings, _surface(shape)))


def run(values: Values) -> Outcome:
    section, discharge, gravity = (
        shared_inputs.section_of(values),
        values["discharge"],
        values["gravity"],
    )
    jump = hydraulic_jump(section, discharge, values["depth"], gravity)
    before, after = jump.upstream, jump.downstream
    forward = before.depth == values["depth"]
    known, sought = (before, after) if forward else (after, before)
    known_at, sought_at = "12" if forward else "21"
    critical = critical_depth(section, discharge, gravity)
    kind = jump_type(before.froude) if section.rectangular else None
    shape = jump_shape(before.depth, before.froude) if kind not in (None, "undular") else None

    def working(sheet: Sheet) -> None:
        _define_states(sheet, section, discharge, jump, forward, gravity)
        sheet.heading(f"The flow {'before' if forward else 'after'} the jump")
        energy_working.write_flow(sheet, section, discharge, known.depth, gravity, known_at)
        sheet.heading("The conjugate depth")
        if section.rectangular:
            sheet.say("Momentum is conserved, which in a rectangle gives")
            formula = f"y{known_at}/2*(sqrt(1 + 8*Fr{known_at}^2) - 1)"
            sheet.let(f"y{sought_at}", sought.depth, "length", formula)
        else:
            sheet.say(
                "With M the first moment of the area about the surface, the specific force is"
            )
            shared_working.write_force(sheet, section, discharge, known.depth, gravity, known_at)
            sheet.say(
                "Find the depth in the other regime that has the same specific force. By trial:"
            )

            def force(depth: float) -> float:
                return flow_state(section, discharge, depth, gravity).specific_force

            columns: list[tuple[str, str, Function]] = [
                ("A", "area", section.area),
                ("M", "specific_force", section.first_moment),
            ]
            if section.breaks:
                columns.append(("beta", "number", section.momentum_coefficient))
            columns.append(("F", "specific_force", force))
            limits = (known.depth, section.max_depth) if forward else (0, known.depth)
            sheet.trials(f"y{sought_at}", sought.depth, columns, limits)
        sheet.balance(f"y{sought_at}", "F1 = F2", energy_working.MOMENTUM)
        _declare_mistakes(sheet, section, discharge, known, f"y{sought_at}", gravity)
        sheet.heading("The loss of energy")
        energy_working.write_flow(sheet, section, discharge, sought.depth, gravity, sought_at)
        sheet.let(
            "dE",
            jump.energy_loss,
            "length",
            "E1 - E2",
            what="the loss of energy in the jump",
            why="On a level bed, the head that is lost is the fall in specific energy.",
        )
        why = "It compares the loss with the specific energy that enters the jump."
        sheet.let("dE/E1", jump.energy_loss / before.energy, "number", "dE/E1", why=why)
        _define_losses(sheet, jump)
        if kind:
            why = "Jumps in a rectangle are classed by the Froude number upstream."
            sheet.conclude("jump_type", kind, _TYPES, "Fr1", what="the type of jump", why=why)
        if shape:
            _write_shape(sheet, shape)

    marks = {"y1": before.depth, "y2": after.depth}
    return Outcome(
        results={
            "upstream_depth": before.depth,
            "downstream_depth": after.depth,
            "upstream_froude": before.froude,
            "downstream_froude": after.froude,
            "upstream_velocity": before.velocity,
            "downstream_velocity": after.velocity,
            "energy_loss": jump.energy_loss,
            "relative_loss": jump.energy_loss / before.energy,
            "power": jump.power,
            "specific_force": before.specific_force,
            "critical_depth": critical,
            "jump_type": kind,
            "length": shape and shape.length,
            "roller_length": shape and shape.roller_length,
            "surface": shape and [{"x": x, "depth": y} for x, y in _surface(shape)],
        },
        working=working,
        figures=lambda: [
            force_figure(section, discharge, marks, gravity),
            energy_figure(section, discharge, marks, gravity),
            *([jump_figure(shape)] if shape else []),
        ],
        sketch=lambda: jump_sketch(discharge, before.depth, after.depth),
        warnings=(*jump.warnings, *(shape.warnings if shape else ())),
        answer=["downstream_depth" if forward else "upstream_depth"],
    )


CALCULATION = Calculation(
    name="jump",
    summary="A hydraulic jump, from the depth on either side",
    description="Finds the conjugate (sequent) depth and the energy lost, in any section, on a "
    "level bed. The depth given may be the one before the jump or the one after. In a "
    "rectangle it also gives the jump's type, and by Hager's formulas its length and surface.",
    keywords="hydraulic jump conjugate sequent depth momentum specific force relative loss "
    "length roller Belanger equation",
    inputs=(
        shared_inputs.DISCHARGE,
        *shared_inputs.SECTION,
        replace(shared_inputs.DEPTH, help="the depth on either side of the jump", required=True),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("upstream_depth", "Upstream depth", "length"),
        Result("downstream_depth", "Downstream depth", "length"),
        Result("upstream_froude", "Upstream Froude", "number"),
        Result("downstream_froude", "Downstream Froude", "number"),
        Result("upstream_velocity", kind="velocity"),
        Result("downstream_velocity", kind="velocity"),
        Result("energy_loss", "Energy loss", "length"),
        Result("relative_loss", kind="number"),
        Result("power", "Power lost", "power"),
        Result("specific_force", "Specific force", "specific_force"),
        Result("critical_depth", kind="length"),
        Result("jump_type", "Type"),
        Result("length", "Length (Hager)", "length"),
        Result("roller_length", kind="length"),
        Result("surface", fields=(Result("x", kind="length"), Result("depth", kind="length"))),
    ),
    example={"discharge": "18", "width": "3", "side_slope": "1", "depth": "0.6"},
    run=run,
)
