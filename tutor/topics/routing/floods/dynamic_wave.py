"""Dynamic-wave routing of a hydrograph file."""

import math

from solver.profiles.reach import Reach
from solver.routing.floods.dynamic import route_dynamic
from solver.routing.floods.wave import FloodWave, peak_wave
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.topics.routing.floods import reach_routing
from tutor.topics.routing.floods.drawings import loop_figure, wave_figure
from tutor.topics.routing.hydrograph_inputs import BALANCE, flood_table, inflow_of, write_balance
from tutor.topics.routing.hydrograph_teaching import state_peak, time_divisor


def run(values: Values) -> Outcome:
    record, reach, gravity = inflow_of(values), reach_routing.reach_of(values), values["gravity"]
    cell = values.get("cell_length", float)
    flood = route_dynamic(record.flows, record.time_step, reach, cell, gravity, values.progress)
    peak, deepest = peak_wave(reach, flood.inflow, gravity), max(flood.depths)

    def normal(depth: float) -> float:
        if depth < 1e-9:
            return 0.0
        return reach.friction.uniform_discharge(reach.section, depth, reach.slope, gravity)

    def table() -> Table:
        columns = [
            Column("outlet_depth", "y out", "length", flood.ordinate_depths),
            Column("normal_discharge", "Qn", "discharge", list(map(normal, flood.ordinate_depths))),
        ]
        return flood_table(record, flood, columns)

    def working(sheet: Sheet) -> None:
        sheet.heading("The downstream boundary condition")
        reach_routing.write_wave(sheet, reach.section, reach.friction, values, peak)
        sheet.say(
            "At this peak discharge, the effect of a boundary decays upstream by a factor of e in "
            "each backwater length"
        )
        sheet.let(
            "Lb",
            peak.diffusivity / peak.celerity,
            "length",
            "Q/(2*B*S0*ck)",
            what="the backwater length",
            why="It is the hydraulic diffusivity divided by the celerity of the flood wave.",
        )
        sheet.say(
            "The channel is therefore extended {extension:length} beyond the outlet, and normal "
            "depth is imposed only there.",
            extension=flood.extension,
        )
        sheet.heading("Routing")
        sheet.say(
            "The Saint-Venant equations are solved in cells of {cell:length}, in {steps} steps. "
            "Cells twice as long change no outflow by more than {change:discharge}. Qn is the "
            "uniform flow at the outlet's depth: O is above it on the rising limb, and below it "
            "on the falling limb.",
            cell=flood.cell_length,
            steps=flood.steps,
            change=flood.grid_change,
        )
        sheet.table(table())
        write_balance(sheet, flood, "the storage is summed over the cells")
        state_peak(sheet, record, flood, spread=0.05)
        _write_checks(sheet, reach, peak, flood.cell_length, gravity)

    def figures() -> list[Figure]:
        loop = [(flow, y) for (_, flow), y in zip(flood.curve, flood.depths, strict=True)]
        return [
            wave_figure(flood, record.start),
            loop_figure(loop, normal, "Rating curve at the outlet"),
        ]

    results = {
        "peak_depth": deepest,
        "peak_depth_time": record.start + flood.curve[flood.depths.index(deepest)][0],
        "cell_length": flood.cell_length,
        "extension": flood.extension,
        "grid_change": flood.grid_change,
    }
    return reach_routing.wave_outcome(values, record, flood, results, working, table, figures)


def _write_checks(sheet: Sheet, reach: Reach, peak: FloodWave, cell: float, gravity: float) -> None:
    """Write what can be found by hand: the travel time, and the longest stable time step."""
    section, state = reach.section, peak.state
    sheet.heading("Checks by hand, at the peak discharge")
    reach_routing.write_travel_time(sheet, reach.length, peak)
    sheet.give("dx", cell, "length", what="the length of a cell")
    speed = state.velocity + math.sqrt(gravity * section.hydraulic_depth(state.depth))
    sheet.let(
        "dtmax",
        cell / speed,
        "time",
        f"dx/(V + sqrt(g*A/B)){time_divisor(sheet)}",
        what="the longest stable time step",
        why="By the Courant condition, no small wave may cross more than one cell in a step.",
        also="dt",
    )
    sheet.aim_for("T", "dtmax")


CALCULATION = Calculation(
    name="dynamic-wave",
    summary="Route a flood by the full Saint-Venant equations",
    description="Routes the hydrograph in a file with every term of the momentum equation, "
    "through a channel that continues beyond the outlet. The result is checked on a coarser grid. "
    "For a lake, a tide or a gate at the outlet, use simulate.",
    keywords="dynamic wave Saint-Venant hydraulic flood routing unsteady loop explicit scheme",
    inputs=reach_routing.routing_inputs(reach_routing.CELL_LENGTH),
    results=(
        *reach_routing.WAVE_PEAKS,
        Result("peak_depth", "Peak depth", "length"),
        Result("peak_depth_time", "  at time", "time"),
        Result("cell_length", kind="length"),
        Result("extension", kind="length"),
        Result("grid_change", kind="discharge"),
        *BALANCE,
    ),
    example=reach_routing.EXAMPLE,
    run=run,
)
