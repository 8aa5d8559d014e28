"""A jump held by baffle piers or a sill."""

import math
from dataclasses import replace

from solver.constants import DENSITY
from solver.energy.jump_shape import BaffledJump, baffle_force, baffled_tailwater
from solver.sections.section import Section
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working
from tutor.topics.energy.curve_drawings import force_figure
from tutor.topics.structures.basin_sketches import baffles_sketch

_MOMENTUM = "The force of the baffles on the water makes up the fall in specific force."
_FORCE_NAMES = "F Fb FB Fd FD Pb Pf"


def _write(
    sheet: Sheet,
    section: Section,
    discharge: float,
    jump: BaffledJump,
    has_force: bool,
    gravity: float,
) -> None:
    def write_side(depth: float, at: str, where: str, perhaps: str) -> None:
        define_state(sheet, section, discharge, depth, gravity, at, where, perhaps=perhaps)
        shared_working.write_state(sheet, section, discharge, depth, gravity, at)
        shared_working.write_force(sheet, section, discharge, depth, gravity, at)

    sheet.heading("The supercritical flow")
    write_side(jump.upstream.depth, "1", "upstream of the jump", "u")
    sheet.heading("The tailwater")
    if has_force:
        sheet.say("By trial, the depth whose specific force is F1 - P/γ is")
        sheet.let("y2", jump.downstream.depth, "length")
    write_side(jump.downstream.depth, "2", "downstream of the baffles", "b t 3 d 2b")
    sheet.heading("The baffles make up the difference")
    sheet.let("gamma", DENSITY * gravity, "unit_weight")
    sheet.let("P", jump.force, "force", "gamma*(F1 - F2)", why=_MOMENTUM)
    sheet.describe("P", what="the force on the baffles", also=_FORCE_NAMES)
    if has_force:
        sheet.balance("y2", "F1 - F2 = P/gamma", _MOMENTUM)
        says = "That is the conjugate depth of a free jump, which leaves out the baffles."
        sheet.mistake("y2", lambda: jump.conjugate_depth or math.nan, says)
    else:
        moment = section.first_moment(jump.downstream.depth) - section.first_moment(
            jump.upstream.depth
        )
        thrust = DENSITY * gravity * moment
        says = "That balances the pressures alone, and leaves out the change in momentum."
        sheet.mistake("P", lambda: thrust, says)
    why = "On a level bed, the head that is lost is the fall in specific energy."
    sheet.let("dE", jump.energy_loss, "length", "E1 - E2", why=why)
    _define_other_routes(sheet, section, discharge, jump, gravity)


def _define_other_routes(
    sheet: Sheet, section: Section, discharge: float, jump: BaffledJump, gravity: float
) -> None:
    if section.rectangular and not section.per_unit_width:
        force, what = jump.force / section.flat_bed_width, "the force per unit width"
        sheet.define("Punit", force, "unit_force", "P/b", what=what, also=f"P f {_FORCE_NAMES}")
    if conjugate := jump.conjugate_depth:
        where = "after a jump without baffles"
        define_state(
            sheet, section, discharge, conjugate, gravity, "j", where, perhaps="2 s seq 2s"
        )
        if section.rectangular:
            sheet.define("yj", conjugate, "length", "y1/2*(sqrt(1 + 8*Fr1^2) - 1)")
        sheet.balance("yj", "F1 = Fj", energy_working.MOMENTUM)
    shared_working.define_critical_state(sheet, section, discharge, gravity)


def run(values: Values) -> Outcome:
    section, discharge, gravity = (
        shared_inputs.section_of(values),
        values["discharge"],
        values["gravity"],
    )
    given = shared_inputs.one_of(values, "tailwater", "force")
    solve = baffle_force if given == "tailwater" else baffled_tailwater
    jump = solve(section, discharge, values["depth"], values[given], gravity)
    upstream, downstream = jump.upstream, jump.downstream

    def working(sheet: Sheet) -> None:
        _write(sheet, section, discharge, jump, given == "force", gravity)

    marks = {"y1": upstream.depth, "y2": downstream.depth}
    return Outcome(
        results={
            "force": jump.force,
            "tailwater": downstream.depth,
            "conjugate_depth": jump.conjugate_depth,
            "upstream_froude": upstream.froude,
            "energy_loss": jump.energy_loss,
            "formula": "Jain 10-39: momentum",
        },
        working=working,
        figures=lambda: [force_figure(section, discharge, marks, gravity)],
        sketch=lambda: baffles_sketch(discharge, upstream.depth, downstream.depth, jump.force),
        warnings=jump.warnings,
        answer=["force" if given == "tailwater" else "tailwater"],
        hidden=[given],
    )


CALCULATION = Calculation(
    name="baffles",
    summary="The force on baffles that hold a jump",
    description="Finds the force that baffle piers or a sill must take to hold a jump against a "
    "tailwater below the conjugate depth, or the tailwater that a given force leaves.",
    keywords="baffle piers blocks sill forced hydraulic jump drag force stilling basin",
    inputs=(
        shared_inputs.DISCHARGE,
        *(item for item in shared_inputs.SECTION if item.name not in ("section", "banks")),
        replace(
            shared_inputs.DEPTH, help="the supercritical depth upstream", symbol="y1", required=True
        ),
        Quantity("tailwater", "Tailwater", "the depth downstream of the baffles", symbol="y2"),
        Quantity(
            "force",
            "Force",
            "the force on all the baffles",
            symbol="P",
            kind="force",
            sign="non-negative",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("force", "Force on baffles", "force"),
        Result("tailwater", "Tailwater", "length"),
        Result("conjugate_depth", "Conjugate depth", "length"),
        Result("upstream_froude", "Upstream Froude", "number"),
        Result("energy_loss", "Energy loss", "length"),
        Result("formula", "Formula"),
    ),
    example={"discharge": "48", "width": "8", "depth": "0.5", "tailwater": "3"},
    run=run,
)
