"""The working for the surge of a load rejection."""

from solver.errors import HydraulicsError
from solver.uniform.friction import Friction
from solver.waves.surges.load_rejection import LoadRejection, load_rejection
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.normal_state import define_normal_state
from tutor.topics.common.states import define_state
from tutor.topics.waves.states import define_zone
from tutor.topics.waves.surges import working
from tutor.topics.waves.surges.wave_equations import WaveEquations
from tutor.topics.waves.surges.wave_teaching import describe_wave

_HEIGHT = "dy dy2 h2 z2 dh2"


def fronts_table(canal: LoadRejection) -> Table:
    """Return the surge at ten stations on its way upstream."""
    headings = [
        ("distance", "L", "length"),
        ("time", "t", "time"),
        ("height", "dy", "length"),
        ("speed", "Vw", "velocity"),
        ("end_depth", "y at turbines", "length"),
    ]
    rows = canal.fronts[:: (len(canal.fronts) - 1) // 10]
    return Table.from_rows("surge", "The surge, going upstream", headings, rows)


def write_canal(canal: LoadRejection, friction: Friction | None, sheet: Sheet) -> None:
    """Write the first surge and its passage upstream. `friction` is None if the depth is given."""
    relations, water, last = canal.medium, canal.water, canal.fronts[-1]
    section = relations.section
    sheet.heading("The uniform flow")
    sheet.let("y0", water.depth, "length")
    shared_working.write_geometry(sheet, section, water.depth, "A", "0")
    sheet.let("V0", water.velocity, "velocity", "Q/A0")
    define_zone(sheet, relations, water, "0", "in the uniform flow", "o n 1", "2", "Q")
    sheet.describe("Q", what="the discharge before the shutdown", perhaps="Q0 Qo")
    discharge = relations.discharge(water)
    define_normal_state(sheet, section, discharge, canal.slope, friction, relations.gravity, "0")
    sheet.heading("At the turbines")
    first = WaveEquations(relations, canal.surge, "0", "b", "", "first")
    working.write_stopping_wave(sheet, first)
    define_zone(sheet, relations, canal.surge.behind, "b", "behind the first surge", "1 2")
    describe_wave(sheet, first, "0 1")
    sheet.heading("Up the canal")
    sheet.say(
        "The water behind the surge is level, and holds all that has flowed in. At each distance "
        "L, find the height dy for which the time to fill that volume is the time that the surge "
        "takes to get there. Some of the {steps} steps:",
        steps=len(canal.fronts) - 1,
    )
    sheet.table(fronts_table(canal))
    sheet.heading("At the upstream end")
    sheet.let("dyu", last.height, "length", what="the height of the surge at the upstream end")
    sheet.describe("dyu", perhaps=_HEIGHT, spread=0.03)
    sheet.let(
        "yt",
        last.end_depth,
        "length",
        "y0 + dyu + S0*L",
        what="the depth at the turbines when the surge reaches the upstream end",
        why="The water behind the surge is level, so it deepens by the fall of the bed.",
        perhaps="y ymax",
    )
    sheet.let(
        "tu",
        last.time,
        "time",
        "L*(dyu + S0*L/2)/(V0*y0)" if section.rectangular else "",
        what="the time that the surge takes to reach the upstream end",
        why="All that flows in during this time is stored behind the surge.",
        perhaps="t T",
        spread=0.02,
    )
    if sheet.record:
        _ask_single_step(sheet, canal)


def _ask_single_step(sheet: Sheet, canal: LoadRejection) -> None:
    """By hand, the surge is followed in one step, at the mean of its first and last speeds."""
    relations, water, length = canal.medium, canal.water, canal.fronts[-1].distance
    section, discharge = relations.section, relations.discharge(water)
    try:
        front = load_rejection(
            section, discharge, water.depth, canal.slope, length, relations.gravity, steps=1
        ).fronts[-1]
    except HydraulicsError:
        return
    sheet.ask(
        "dye",
        front.height,
        "length",
        what="the height of the surge at the upstream end, estimated in one step",
        also=f"{_HEIGHT} head_height",
        perhaps="h z dh height",
        spread=0.02 + abs(canal.fronts[-1].height / front.height - 1),
    )
    depth = water.depth + front.height
    sheet.define("ye", depth, "length", "y0 + dye", what="the depth behind the surge there")
    sheet.describe("ye", also="y2", perhaps="y yu y3")
    if section.rectangular:
        stored = "L*(dye + S0*L/2)*A0/y0"
    else:
        sheet.define("yf", front.end_depth, "length", "ye + S0*L", what="the depth at the turbines")
        for at, each in (("e", depth), ("f", front.end_depth)):
            define_state(sheet, section, 0.0, each, relations.gravity, at, flow="Qb")
        stored = "(Mf - Me)/S0 - A0*L"
    last = WaveEquations(relations, canal.surge, "0", "e")
    sheet.ask(
        "Vwe",
        front.speed,
        "velocity",
        last.front_speed(),
        what="the speed of the surge at the upstream end",
        why="Momentum and continuity give its celerity, and it advances against the flow.",
        also="Vw Vw1 Vw2",
    )
    sheet.ask(
        "te",
        front.time,
        "time",
        "2*L/abs(Vw + Vwe)",
        what="the time of travel, at the mean of the first and the last speeds",
        why="The speed changes little, so its mean is close to the mean of its two ends.",
        perhaps="t T",
    )
    sheet.balance(
        "dye",
        f"Q*te = {stored}",
        "All that flows in while the surge travels is stored behind it, under a level surface.",
    )
    sheet.aim_for("dye")
