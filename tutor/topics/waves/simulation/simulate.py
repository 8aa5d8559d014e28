"""Unsteady flow with slope and friction, by finite volumes."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from solver.constants import GRAVITY
from solver.errors import HydraulicsError, NoSolution
from solver.notices import Notice
from solver.profiles.boundaries import (
    DepthHydrographBoundary,
    DischargeHydrographBoundary,
    NormalDepthBoundary,
    OverfallBoundary,
)
from solver.waves.relations import WaveRelations
from solver.waves.simulation.characteristics import dry_threshold, find_surges
from solver.waves.simulation.exact import ExactSolution, exact_solution
from solver.waves.simulation.model import Simulation, UnsteadyBoundary
from solver.waves.simulation.run import simulate
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Figure
from tutor.topics.waves.simulation.drawings import (
    characteristics_figure,
    gauge_figure,
    surface_figure,
)
from tutor.topics.waves.simulation.grid_working import write_grid
from tutor.topics.waves.simulation.inputs import INPUTS, SimulationSetup, setup_of
from tutor.topics.waves.simulation.sketches import simulation_sketch

_FRAMES = 61
_GRID_TOLERANCE = 0.03
"""A peak that moves by more than this fraction when the cells are halved draws a warning."""


def run(values: Values) -> Outcome:
    if not values["cells"].is_integer():
        raise InputError("must be a whole number", "cells")
    setup, distance = setup_of(values), values.get("distance", float)
    reach = setup.reach
    exact = _exact(values, setup) if values.get("exact", bool) else None
    gauges = [0.0, reach.length, *([] if distance is None else [distance])]

    def solve(cells: int, done: float, weight: float) -> Simulation:
        return simulate(
            reach,
            values["time"],
            setup.start,
            cells=cells,
            frames=_FRAMES,
            gauges=gauges,
            samples=601,
            gravity=values["gravity"],
            progress=lambda fraction: values.progress(done + weight * fraction),
        )

    cells = int(values["cells"])
    flow = solve(cells, 0.0, 0.7)
    grid_warnings = _grid_warnings(flow, lambda: solve(cells // 2, 0.7, 0.3))
    relations, metric = (
        WaveRelations(reach.section, values["gravity"]),
        values.display.system == "si",
    )

    def figures() -> list[Figure]:
        drawn = [
            surface_figure(flow, exact, metric),
            characteristics_figure(flow, relations, metric),
        ]
        if any(any(gauge.discharges) for gauge in flow.gauges):
            drawn.append(gauge_figure(flow))
        return drawn

    def tables() -> list[Table]:
        profile, hydrographs = _profile(flow, exact), _hydrographs(flow)
        return [profile, hydrographs] if distance is None else [hydrographs, profile]

    results = _results(flow, relations) | _gauge_results(flow) | _comparison_results(flow, exact)
    return Outcome(
        results=results,
        working=partial(_working, setup, flow, relations),
        sketch=lambda: simulation_sketch(
            flow, values.get("depth", float), values.get("dam", float), distance
        ),
        figures=figures,
        tables=tables,
        warnings=[*flow.warnings, *grid_warnings, *_warnings(flow, exact)],
        answer=("greatest_depth",) if distance is None else ("depth", "discharge"),
        understood=[
            f"starting from {setup.description}, with "
            f"{_describe_boundary(reach.upstream)} upstream and "
            f"{_describe_boundary(reach.downstream)} downstream"
        ],
    )


def _describe_boundary(boundary: UnsteadyBoundary) -> str:
    names: dict[type, str] = {
        DischargeHydrographBoundary: "a discharge",
        DepthHydrographBoundary: "a depth",
        NormalDepthBoundary: "normal depth",
        OverfallBoundary: "an overfall",
    }
    return names.get(type(boundary), "a wall")


def _exact(values: Values, setup: SimulationSetup) -> ExactSolution:
    dam, length = values.get("dam", float), setup.reach.length
    above, below = setup.start(dam or 0.0), setup.start(length)
    if not dam and not math.isclose(above.depth, below.depth, rel_tol=1e-6):
        raise NoSolution("there is an exact solution only for a uniform initial depth, or a dam")
    return exact_solution(
        setup.reach, above, below if dam else above, dam or 0.0, values["gravity"]
    )


def _results(flow: Simulation, relations: WaveRelations) -> dict[str, object]:
    last, volume, threshold = flow.frames[-1], flow.volume, dry_threshold(flow)
    greatest = max(flow.greatest_depths)
    marks = zip(flow.places, flow.greatest_depths, strict=True)
    wetted = [x for x, depth in zip(flow.places, last.depths, strict=True) if depth > threshold]
    return {
        "greatest_depth": greatest,
        "greatest_depth_x": next(x for x, depth in marks if depth >= greatest * (1 - 1e-9)),
        "upstream_depth": last.depths[0],
        "downstream_depth": last.depths[-1],
        "surges": list(find_surges(flow, relations, last)) or None,
        "wet_front": wetted[-1] if wetted and last.depths[-2] <= threshold else None,
        "initial_volume": volume.initial,
        "final_volume": volume.final,
        "inflow_volume": volume.inflow,
        "outflow_volume": volume.outflow,
        "volume_error": round(volume.error, 12) + 0.0,  # below which it is only rounding
        "steps": flow.steps,
    }


def _gauge_results(flow: Simulation) -> dict[str, object]:
    """Return the peak outflow, and the results at the gauge if one was given."""
    _, downstream, *asked = flow.gauges
    results: dict[str, object] = {}
    for name, gauge in zip(("outflow", "discharge"), (downstream, *asked), strict=False):
        if peak := max(gauge.discharges, key=abs):
            first = next(i for i, q in enumerate(gauge.discharges) if q / peak > 1 - 1e-9)
            results |= {f"peak_{name}": peak, f"peak_{name}_time": gauge.times[first]}
    for gauge in asked:
        results |= {"depth": gauge.depths[-1], "discharge": gauge.discharges[-1]}
        results["peak_depth"] = max(gauge.depths)
    return results


def _exact_depths(flow: Simulation, exact: ExactSolution | None) -> list[float]:
    time = flow.frames[-1].time
    return [exact.at(x, time).depth for x in flow.places] if exact and time <= exact.until else []


def _comparison_results(flow: Simulation, exact: ExactSolution | None) -> dict[str, object]:
    pairs = list(zip(_exact_depths(flow, exact), flow.frames[-1].depths, strict=False))[1:-1]
    return {"exact_difference": sum(abs(a - b) for a, b in pairs) / len(pairs)} if pairs else {}


def _grid_warnings(flow: Simulation, coarser: Callable[[], Simulation]) -> list[Notice]:
    """Warn if the peaks depend on the grid, as a run with half the cells shows."""
    try:
        other = coarser()
    except HydraulicsError:
        return [Notice("the grid could not be checked against a coarser one; try more --cells")]

    def peaks(run: Simulation) -> list[list[float]]:
        depths = [max(run.greatest_depths), *(max(gauge.depths) for gauge in run.gauges)]
        return [depths, [max(map(abs, gauge.discharges)) for gauge in run.gauges]]

    greatest = max(flow.greatest_depths)
    floors = greatest / 10, 1e-3 * flow.reach.section.area(greatest) * math.sqrt(GRAVITY * greatest)
    change = max(
        abs(fine - coarse) / max(fine, floor)
        for ours, theirs, floor in zip(peaks(flow), peaks(other), floors, strict=True)
        for fine, coarse in zip(ours, theirs, strict=True)
    )
    template = (
        "with half the cells a peak depth or discharge changes by {percent}%: use more --cells"
    )
    return [Notice(template, percent=round(100 * change))] if change > _GRID_TOLERANCE else []


def _warnings(flow: Simulation, exact: ExactSolution | None) -> Iterator[Notice]:
    duration = flow.frames[-1].time
    if exact and exact.until < duration:
        yield Notice(
            "the exact solution ends at {limit:time}, when its waves meet, reach a boundary or "
            "break, and is drawn only until then",
            limit=exact.until,
        )
    for boundary in (flow.reach.upstream, flow.reach.downstream):
        if isinstance(boundary, DepthHydrographBoundary | DischargeHydrographBoundary):
            times = (
                boundary.depth
                if isinstance(boundary, DepthHydrographBoundary)
                else boundary.discharge
            ).times
            if len(times) > 2 and times[-1] < duration:
                yield Notice(
                    "a table ends at {limit:time}; its last value is held", limit=times[-1]
                )


def _profile(flow: Simulation, exact: ExactSolution | None, stride: int = 1) -> Table:
    last, depths = flow.frames[-1], _exact_depths(flow, exact)
    columns = [
        ("x", "x", "length", flow.places),
        ("depth", "y", "length", last.depths),
        ("velocity", "V", "velocity", last.velocities),
        ("discharge", "Q", "discharge", last.discharges),
        ("greatest_depth", "greatest y", "length", flow.greatest_depths),
    ]
    if depths:
        columns.append(("exact_depth", "exact y", "length", tuple(depths)))
    thinned = [Column(*each[:3], [*each[3][:-1:stride], each[3][-1]]) for each in columns]
    return Table("profile", "Final profile", thinned)


def _hydrographs(flow: Simulation) -> Table:
    columns = [Column("time", "t", "time", flow.gauges[0].times, trim=True)]
    keys_and_labels = (("head", "inlet"), ("foot", "outlet"), ("gauge", "gauge"))
    for (key, label), gauge in zip(keys_and_labels, flow.gauges, strict=False):
        columns.append(Column(f"{key}_depth", f"{label} y", "length", gauge.depths))
        columns.append(Column(f"{key}_discharge", f"{label} Q", "discharge", gauge.discharges))
    return Table("hydrographs", "Hydrographs", columns)


def _working(
    setup: SimulationSetup, flow: Simulation, relations: WaveRelations, sheet: Sheet
) -> None:
    cells, volume = len(flow.places) - 2, flow.volume
    sheet.heading("The equations")
    sheet.say(
        "Each cell gains the water that crosses its faces, and the momentum, together with "
        "g·A·(S0 − Sf) from its weight and from friction. The run starts from {start}.",
        start=setup.description,
    )
    write_grid(sheet, flow, relations)
    sheet.heading("The final profile")
    sheet.table(_profile(flow, None, max(1, cells // 10)))
    sheet.heading("Volume balance")
    sheet.let("Vstart", volume.initial, "volume", what="the initial volume in the channel")
    sheet.let("Vin", volume.inflow, "volume", what="the volume that enters")
    sheet.let("Vout", volume.outflow, "volume", what="the volume that leaves")
    sheet.let("Vend", volume.final, "volume", "Vstart + Vin - Vout", what="the final volume")
    sheet.describe("Vend", why="By continuity, the channel keeps what enters and does not leave.")


CALCULATION = Calculation(
    name="simulate",
    summary="Unsteady flow with slope and friction, numerically",
    description="Solves the full Saint-Venant equations in a prismatic channel, with surges, jumps "
    "and dry beds. The initial condition is steady flow, a uniform depth, or a dam. A boundary "
    "that is not given keeps its initial discharge, or is at normal depth at the downstream end of "
    "a slope. It warns if halving the cells moves a peak. The limit is 2e8 cells × steps.",
    keywords="Saint-Venant shallow water unsteady finite volume dam break friction simulation",
    inputs=INPUTS,
    results=(
        Result("depth", "Depth at gauge", "length"),
        Result("discharge", "Flow at gauge", "discharge"),
        Result("peak_depth", "Gauge peak depth", "length"),
        Result("peak_discharge", "Gauge peak flow", "discharge"),
        Result("peak_discharge_time", "  at time", "time"),
        Result("greatest_depth", "Greatest depth", "length"),
        Result("greatest_depth_x", "  at x", "length"),
        Result("upstream_depth", "Final inlet depth", "length"),
        Result("downstream_depth", "Final outlet depth", "length"),
        Result("surges", "Surge or jump at", "length"),
        Result("wet_front", "Wetting front at", "length"),
        Result("peak_outflow", "Peak outflow", "discharge"),
        Result("peak_outflow_time", "  at time", "time"),
        Result("exact_difference", "Mean |y - exact|", "length"),
        Result("initial_volume", kind="volume"),
        Result("final_volume", "Final volume", "volume"),
        Result("inflow_volume", "Volume in", "volume"),
        Result("outflow_volume", "Volume out", "volume"),
        Result("volume_error", "Volume error", "number"),
        Result("steps"),
    ),
    example={
        "length": "2000",
        "time": "60",
        "manning": "0.03",
        "depth": "10",
        "dam": "1000",
        "downstream_depth": "1",
        "exact": "yes",
        "width": "50",
    },
    run=run,
)
