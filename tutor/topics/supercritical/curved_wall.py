"""Supercritical flow along a wall that curves."""

from solver.errors import require_positive
from solver.notices import Notice
from solver.supercritical.fans import WallFan, wall_fan, wavelet_focus
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure, Item, Mark
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings, wave_working, zones
from tutor.topics.supercritical.wall_sketches import fan_sketch
from tutor.topics.supercritical.zones import APPROACH, ChuteZone

_CHORDS = 5
_END = ChuteZone("2", "at the end of the curve")


def run(values: Values) -> Outcome:
    flow, radius = approach.approach_of(values), values["radius"]
    require_positive(radius=radius, angle=values["angle"])
    concave = values.need("turn", str) == "into"
    fan = wall_fan(flow.froude, values["angle"] if concave else -values["angle"])
    focus = wavelet_focus(flow.froude, radius) if concave else None
    table = _table(flow, fan, radius)
    convergence = Notice(
        "The waves converge, and merge into an oblique jump {focus:length} along the first wave.",
        focus=focus or 0.0,
    )
    return Outcome(
        results={
            **flow.downstream_results(fan.depth_ratio, fan.downstream_froude),
            "first_wave_angle": fan.first_wave_angle,
            "last_wave_angle": fan.last_wave_angle,
            "focus": focus,
            "method": "constant energy (Jain 10-21, 10-22)",
        },
        working=lambda sheet: _working(sheet, flow, fan, radius, focus),
        sketch=lambda: fan_sketch(flow, fan, radius),
        figures=lambda: [_figure(fan, radius, focus)],
        tables=lambda: [table],
        notes=[convergence] if focus else [],
    )


def _working(
    sheet: Sheet, flow: approach.Approach, fan: WallFan, radius: float, focus: float | None
) -> None:
    zones.write_approach(sheet, flow)
    sheet.describe("R", perhaps="r rc Rc")
    sheet.heading("At the end of the curve")
    sheet.say("The turning function T changes by the angle that the wall has turned.")
    wave_working.write_turning(sheet, APPROACH, flow.froude)
    wave_working.write_fan(sheet, fan, _END)
    zones.write_zone(sheet, flow, _END, fan.depth_ratio, fan.downstream_froude, APPROACH)
    if fan.angle < 0:
        wave_working.define_outward_turn(sheet, fan.angle)
    sheet.heading("Along the wall")
    wave_working.write_wavelet_angle(sheet, "beta1", APPROACH, fan.first_wave_angle)
    wave_working.write_wavelet_angle(sheet, "beta2", _END, fan.last_wave_angle)
    if focus:
        sheet.let(
            "sj",
            focus,
            "length",
            "2/3*R*sin(beta1)*cos(beta1)^2",
            what="the distance along the first wave at which a jump starts",
            why="Each wave from a concave wall is steeper than the one before, so they converge.",
        )
    what = "the length of the curved wall"
    sheet.define(
        "Lw", radius * abs(fan.angle), "length", "R*theta*pi/180", what=what, perhaps="L s"
    )
    sheet.table(_table(flow, fan, radius))


def _table(flow: approach.Approach, fan: WallFan, radius: float) -> Table:
    fans = [wall_fan(flow.froude, fan.angle * i / _CHORDS) for i in range(_CHORDS + 1)]
    columns = [
        Column("distance", "along wall", "length", [radius * abs(f.angle) for f in fans]),
        Column("angle", "deflection", "angle", [abs(f.angle) for f in fans]),
        Column("froude", "Fr", "number", [f.downstream_froude for f in fans]),
        Column("wave_angle", "beta", "angle", [f.last_wave_angle for f in fans]),
        Column("depth_ratio", "y/y1", "number", [f.depth_ratio for f in fans]),
    ]
    if flow.depth:
        columns.append(Column("depth", "y", "length", [flow.depth_at(f.depth_ratio) for f in fans]))
    return Table("wall", "Along the wall", columns)


def _figure(fan: WallFan, radius: float, focus: float | None) -> Figure:
    length = focus or radius * abs(fan.angle)
    rays = plan_drawings.fan_rays(fan, length, radius)
    items: list[Item] = [plan_drawings.curved_wall(fan.angle, radius, length), *rays]
    if focus:
        items.append(Mark("jump", *rays[0].points[-1], "jump starts"))
    return plan_drawings.plan_figure(items)


CALCULATION = Calculation(
    name="curved-wall",
    summary="Supercritical flow along a curved wall",
    description="Follows supercritical flow along a vertical wall that curves into it (concave) or "
    "away from it (convex), until waves from any other wall arrive. For two walls, use chute-bend.",
    keywords="curved concave convex wall gradual deflection wavelets characteristics supercritical",
    inputs=(
        *approach.WALL_INPUTS,
        approach.angle_input("angle", "Wall angle", "the wall's total deflection", "theta", True),
        Quantity("radius", "Radius", "the radius of the wall", symbol="R", required=True),
        Choice(
            "turn",
            "Turns",
            "into the flow or away from it",
            options=("into", "away"),
            default="into",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        *approach.DOWNSTREAM,
        Result("first_wave_angle", "First wave angle", "angle"),
        Result("last_wave_angle", "Last wave angle", "angle"),
        Result("focus", kind="length"),
        approach.METHOD,
    ),
    example={"depth": "0.5", "velocity": "7", "angle": "10", "radius": "30"},
    run=run,
)
