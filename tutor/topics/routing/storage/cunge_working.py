"""The working of the Muskingum-Cunge method."""

from solver.routing.storage.cunge import CungeReach
from solver.routing.storage.cunge_routing import CungeFlood
from solver.sections.section import Section
from solver.uniform.friction import Friction
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.common.normal_state import define_normal_state
from tutor.topics.common.shared_working import write_geometry
from tutor.topics.routing.celerity import celerity_ratio, describe_celerity
from tutor.topics.routing.hydrograph_inputs import write_balance
from tutor.topics.routing.hydrograph_teaching import state_peak, time_divisor
from tutor.topics.routing.storage.muskingum_teaching import COEFFICIENT_NAMES, ask_muskingum_rows
from tutor.topics.routing.storage.muskingum_working import (
    storage_clause,
    write_coefficients,
    write_routing,
)


def write_wave(
    sheet: Sheet, reach: CungeReach, section: Section, friction: Friction, gravity: float
) -> None:
    """Write the uniform flow at the reference discharge, and the celerity of a flood on it."""
    state = reach.state
    assert state
    sheet.heading("Flood wave")
    sheet.say("At the normal depth of Q:")
    sheet.let("y0", state.depth, "length")
    write_geometry(sheet, section, state.depth, "ABP", "0")
    sheet.let("V0", state.velocity, "velocity", "Q/A0")
    define_normal_state(
        sheet, section, reach.discharge, reach.slope, friction, gravity, "0", also="o n"
    )
    sheet.describe("B0", also="B T")
    sheet.say(
        "The celerity of a flood wave is dQ/dA, which is beta = (A/Q)·dQ/dA times the velocity:"
    )
    sheet.let(
        "beta",
        reach.celerity / state.velocity,
        "number",
        celerity_ratio(sheet, section, friction, "0"),
        what="the ratio of the flood wave's celerity to the velocity",
        why="Differentiate the discharge of uniform flow with respect to the flow area.",
        perhaps="m",
    )
    sheet.let("c", reach.celerity, "velocity", "beta*V0")
    describe_celerity(sheet, "c", "0", state.velocity, reach.celerity)


def write_parameters(sheet: Sheet, reach: CungeReach, count: int, step: float | None) -> None:
    """Write K and X for one subreach, and the routing coefficients if there is a time step."""
    part, width = reach.part(count), "B0" if reach.state else "B"
    sheet.heading("Parameters")
    sheet.give("N", count, "number", what="the number of subreaches")
    sheet.let(
        "dx",
        part.length,
        "length",
        "L/N" if count > 1 else "L",
        what="the length of a subreach",
        why="The reach is divided into equal subreaches.",
    )
    sheet.let(
        "K",
        part.storage_constant,
        "time",
        f"dx/c{time_divisor(sheet)}",
        what="the storage constant",
        why="K is the time that the flood wave takes to travel through a subreach.",
        perhaps="k",
    )
    sheet.let(
        "X",
        part.weight,
        "number",
        f"(1 - Q/({width}*S0*c*dx))/2",
        what="the weighting factor",
        why="X is chosen so that the scheme's numerical diffusion equals the flood's own.",
        perhaps="x theta",
        floor=0.003,
    )
    if reach.state:
        velocity = reach.state.velocity
        sheet.mistake(
            "K",
            lambda: part.length / velocity,
            "That is the travel time of the water. The flood wave travels at its celerity, dQ/dA.",
        )
    _define_other_routes(sheet, reach, count, width)
    if step:
        sheet.give("dt", step, "time", what="the time step")
        sheet.let("dt", step, "time")
        write_coefficients(sheet, part.coefficients(step), "K")
        courant = step / part.storage_constant
        sheet.define("Cn", courant, "number", "dt/K", what="the Courant number", perhaps="C Cr Co")


def _define_other_routes(sheet: Sheet, reach: CungeReach, count: int, width: str) -> None:
    sheet.describe("Q", perhaps="Q0 Qo Qr Qref Qp")
    sheet.describe("c", perhaps="ck c0 co Vw")
    if not sheet.display.per_width:
        sheet.define(
            "qr",
            reach.discharge / reach.top_width,
            "unit_discharge",
            f"Q/{width}",
            what="the discharge per unit of top width",
            also="q q0 qo",
        )
    sheet.define(
        "Dd",
        reach.diffusivity,
        "viscosity",
        f"Q/(2*{width}*S0)",
        what="the hydraulic diffusivity",
        perhaps="D Dh mu nu",
    )
    sheet.define(
        "Dn",
        1 - 2 * reach.part(count).weight,
        "number",
        f"Q/({width}*S0*c*dx)",
        what="the cell Reynolds number",
        also="D",
    )
    if count > 1:
        whole = reach.part(1)
        formula = f"L/c{time_divisor(sheet)}"
        what = "the travel time of the whole reach"
        sheet.define("Kall", whole.storage_constant, "time", formula, what=what, also="K")
        formula = f"(1 - Q/({width}*S0*c*L))/2"
        what = "the weighting factor of the whole reach"
        sheet.define("Xall", whole.weight, "number", formula, what=what, also="X", floor=0.003)
        sheet.describe("L", also="dx")


def ask_flood(
    sheet: Sheet, record: Hydrograph, reach: CungeReach, flood: CungeFlood, is_by_hand: bool
) -> None:
    """Ask for the routing table if it `is_by_hand`, in the student's own steps, or else K and X."""
    if not sheet.record:
        return
    part = reach.part(flood.subreaches)
    if is_by_hand:
        count = flood.subreaches
        ask_muskingum_rows(sheet, record, flood, part.storage_constant, part.weight, count)
        sheet.aim_for("K", "X", "Op")
        return
    if sheet.record.has("C0"):
        whole = reach.part(1).coefficients(record.time_step)
        for index, names in enumerate(COEFFICIENT_NAMES):
            what = "a routing coefficient of the whole reach, at the file's time step"
            sheet.define(f"Call{index}", whole[index], "number", what=what, also=names, floor=0.003)
    if flood.substeps > 1:
        sheet.give("dtfile", record.time_step, "time", what="the file's time step", also="dt")
    state_peak(sheet, record, flood, spread=0.05)
    sheet.aim_for("K", "X")


def write_flood(
    sheet: Sheet, reach: CungeReach, flood: CungeFlood, table: Table, variable: bool
) -> None:
    """Write the choice of subreaches and substeps, the parameters and the routing."""
    step = flood.time_step / flood.substeps
    sheet.heading("Subreaches")
    if not variable:
        sheet.say(
            "C0 is negative in a subreach longer than c·dt + Q/(B·S0·c) = {longest:length}.",
            longest=reach.longest_subreach(step),
        )
    sheet.say("The number of subreaches is N = {count}.", count=flood.subreaches)
    if flood.substeps > 1:
        sheet.say(
            "Each time step is divided into {count} substeps, for accuracy and a positive C2.",
            count=flood.substeps,
        )
    write_parameters(sheet, reach, flood.subreaches, None if variable else step)
    if not variable:
        write_routing(sheet, table, flood.subreaches)
        write_balance(sheet, flood, storage_clause(flood.subreaches))
        return
    sheet.heading("Routing")
    sheet.say(
        "Those values are for the reference discharge. They are recomputed in each subreach and "
        "time step, at the normal depth of X·I + (1 − X)·O that satisfies continuity."
    )
    sheet.table(table)
    write_balance(sheet, flood, "each subreach stores dx·A at that depth")
