"""The outline of a supercritical expansion."""

from solver.supercritical.expansion import ChuteExpansion, chute_expansion
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure, Mark
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings, wave_working, zones
from tutor.topics.supercritical.wall_sketches import expansion_sketch
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

_ROWS = 12
_END = ChuteZone("2", "at the end of the expansion")
_CHART_SPREAD = 0.25
"""Rouse, Bhoota and Hsu's chart of reverse curves is the usual source for these lengths."""


def run(values: Values) -> Outcome:
    flow = approach.approach_of(values, "discharge")
    design = chute_expansion(flow.froude, values["width"], values["end_width"])
    return Outcome(
        results={
            "length": design.length,
            "reversal": design.reversal.x,
            "reversal_width": design.reversal.width,
            "angle": design.reversal.angle,
            **flow.downstream_results(design.depth_ratio, design.downstream_froude),
            "method": "Rouse's curve (Jain 10-25), then characteristics",
        },
        working=lambda sheet: _working(sheet, flow, design, values["width"]),
        sketch=lambda: expansion_sketch(flow, design),
        figures=lambda: [_figure(design)],
        tables=lambda: [_table(flow, design)],
        notes=["Friction is neglected, so this design is preliminary. --csv writes the outline."],
    )


def _table(flow: approach.Approach, design: ChuteExpansion, stride: int = 1) -> Table:
    kept = {*design.stations[::stride], design.reversal, design.stations[-1]}
    stations = [station for station in design.stations if station in kept]
    ratios = [station.depth_ratio for station in stations]
    columns = [
        Column("x", "x", "length", [station.x for station in stations]),
        Column("width", "width", "length", [station.width for station in stations]),
        Column("angle", "wall angle", "angle", [station.angle for station in stations]),
        Column("depth_ratio", "y/y1", "number", ratios),
    ]
    if flow.depth:
        columns.append(Column("depth", "y at wall", "length", list(map(flow.depth_at, ratios))))
    return Table("outline", "The outline", columns)


def _working(sheet: Sheet, flow: approach.Approach, design: ChuteExpansion, width: float) -> None:
    zones.write_approach(sheet, flow)
    zones.define_width(sheet, flow, width)
    sheet.heading("The flow at the end")
    sheet.say("It has the same energy and discharge. By trial, so that b2 comes out right:")
    sheet.let("Fr2", design.downstream_froude, "number")
    wave_working.write_energy_ratio(sheet, _END, design.depth_ratio)
    sheet.let("b2", design.stations[-1].width, "length", "b1*Fr1/(Fr2*r2^1.5)")
    sheet.balance(
        "Fr2",
        "b1*Fr1 = b2*Fr2*r2^1.5",
        "The discharge and the specific energy are the same at both ends, and the flow stays "
        "supercritical.",
    )
    zones.write_zone(
        sheet, flow, _END, design.depth_ratio, design.downstream_froude, APPROACH, spread=0.0
    )
    sheet.aim_for("y2" if flow.depth else "r2")
    sheet.heading("The convex wall")
    sheet.say(
        "A net of characteristics shows that its negative waves have spread the flow enough by"
    )
    what = "the distance at which the wall's curve reverses"
    sheet.let("xr", design.reversal.x, "length", what=what, spread=_CHART_SPREAD)
    sheet.let(
        "br",
        design.reversal.width,
        "length",
        "b1*(1 + (xr/(b1*Fr1))^1.5/4)",
        what="the width where the curve reverses",
        why="Rouse's curve widens no faster than the flow can follow it.",
    )
    sheet.let(
        "theta",
        design.reversal.angle,
        "angle",
        "atan(3/16*sqrt(xr/(b1*Fr1))/Fr1)",
        what="the wall's angle where the curve reverses",
        why="Each wall takes half of the rate at which Rouse's curve widens.",
    )
    what = "the length of the expansion"
    sheet.define("length", design.length, "length", what=what, perhaps="L", spread=_CHART_SPREAD)
    sheet.heading("The outline")
    sheet.say("Beyond xr the wall follows the flow behind each wave, so that none reflects.")
    sheet.table(_table(flow, design, len(design.stations) // _ROWS))


def _figure(design: ChuteExpansion) -> Figure:
    reversal = Mark("point", design.reversal.x, design.reversal.width / 2, "reverses")
    walls, waves = plan_drawings.expansion_walls(design), plan_drawings.expansion_waves(design)
    return plan_drawings.plan_figure([*walls, *waves, reversal])


CALCULATION = Calculation(
    name="expansion",
    summary="Design a supercritical expansion",
    description="Gives the outline of walls that curve out and then back, so that supercritical "
    "flow follows them and leaves uniform, at up to six times its width. The design suits one "
    "Froude number.",
    keywords="expansion chute widening flare Rouse reverse curve outline transition supercritical",
    inputs=(
        *approach.CHUTE_INPUTS,
        Quantity("end_width", "End width", "the width downstream", symbol="b2", required=True),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("length", "Length", "length"),
        Result("reversal", "Curve reverses at", "length"),
        Result("reversal_width", "Width at reversal", "length"),
        Result("angle", "Angle at reversal", "angle"),
        *approach.DOWNSTREAM,
        approach.METHOD,
    ),
    example={"depth": "0.8", "velocity": "8", "width": "3", "end_width": "6"},
    run=run,
)
