"""The monoclinal flood wave."""

import re
from dataclasses import replace

from solver.errors import require_positive
from solver.notices import Notice
from solver.uniform.friction import Friction
from solver.uniform.normal_depth import normal_depth
from solver.waves.states import Water
from solver.waves.surges.monoclinal import MonoclinalWave, monoclinal_wave
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.normal_state import UNIFORM_FLOW, define_normal_state
from tutor.topics.waves.states import define_zone
from tutor.topics.waves.surges import inputs
from tutor.topics.waves.surges.canal_drawings import monoclinal_figures, monoclinal_limits
from tutor.topics.waves.surges.sketches import monoclinal_sketch


def run(values: Values) -> Outcome:
    section, slope, gravity = shared_inputs.section_of(values), values["slope"], values["gravity"]
    friction, time = shared_inputs.friction_of(values, section), values.get("time", float)

    def depth(side: str) -> float:
        name = shared_inputs.one_of(values, f"{side}_depth", f"{side}_discharge")
        if name.endswith("depth"):
            return values[name]
        return normal_depth(section, values[name], slope, friction, gravity)

    require_positive(time=time or 1.0)
    wave = monoclinal_wave(
        section, depth("upstream"), depth("downstream"), slope, friction, gravity
    )
    relations, high, low = wave.medium, wave.upstream, wave.downstream

    def working(sheet: Sheet) -> None:
        for water, at, side in ((high, "1", "upstream"), (low, "2", "downstream")):
            sheet.heading(f"The uniform flow {side}")
            _write_uniform_flow(sheet, values, wave, friction, water, at, side)
        _write_speed(sheet, wave)
        sheet.heading("Its profile")
        sheet.say("With Q = Vw·A - Qr, integrate dy/dx = (S0 - Sf)/(1 - B·Qr²/(g·A³)):")
        sheet.table(_profile(wave, 10))

    surge = Notice(
        "The wave outruns small disturbances in the low flow, so a surge leads it, from "
        "{low:length} to {high:length} deep.",
        low=low.depth,
        high=wave.surge_depth or 0.0,
    )
    return Outcome(
        results={
            "speed": wave.speed,
            "thickness": wave.thickness,
            "overrun": wave.overrun,
            "upstream_depth": high.depth,
            "downstream_depth": low.depth,
            "upstream_discharge": relations.discharge(high),
            "downstream_discharge": relations.discharge(low),
            "upstream_velocity": high.velocity,
            "downstream_velocity": low.velocity,
            "surge_depth": wave.surge_depth,
        },
        working=working,
        sketch=lambda: monoclinal_sketch(wave, time),
        figures=lambda: monoclinal_figures(wave, monoclinal_limits(wave, time)),
        tables=lambda: [_profile(wave, 1)],
        warnings=wave.warnings,
        hidden=values.given,
        notes=[surge] if wave.surge_depth else [],
    )


def _write_uniform_flow(
    sheet: Sheet,
    values: Values,
    wave: MonoclinalWave,
    friction: Friction,
    water: Water,
    at: str,
    side: str,
) -> None:
    relations, where = wave.medium, f"in uniform flow {side} of the wave"
    section, discharge = relations.section, relations.discharge(water)
    is_depth_given = f"{side}_depth" in values.given
    sheet.let(f"y{at}", water.depth, "length")
    shared_working.write_geometry(sheet, section, water.depth, "AP", at)
    if is_depth_given:
        law = ""
        if not section.breaks:
            sheet.let(f"R{at}", section.hydraulic_radius(water.depth), "length", f"A{at}/P{at}")
            law = re.sub(r"\bR\b", f"R{at}", shared_working.velocity_formula(sheet, friction))
        sheet.let(f"V{at}", water.velocity, "velocity", law, why=UNIFORM_FLOW)
        sheet.let(f"Q{at}", discharge, "discharge", f"A{at}*V{at}")
    else:
        sheet.let(f"V{at}", water.velocity, "velocity", f"Q{at}/A{at}")
        slope, gravity = values["slope"], relations.gravity
        define_normal_state(sheet, section, discharge, slope, friction, gravity, at, flow=f"Q{at}")
    define_zone(sheet, relations, water, at, where, f"1 2 {side[0]}", "0 o")


def _write_speed(sheet: Sheet, wave: MonoclinalWave) -> None:
    why = "Relative to the wave the flow is steady, so the overrun discharge Qr is constant."
    sheet.heading("The wave")
    sheet.say(why)
    sheet.let(
        "Vw",
        wave.speed,
        "velocity",
        "(Q1 - Q2)/(A1 - A2)",
        what="the speed of the wave",
        perhaps="c cm ck w U",
    )
    sheet.balance("Vw", "(Vw - V1)*A1 = (Vw - V2)*A2", why)
    sheet.let(
        "Qr",
        wave.overrun,
        "discharge",
        "(Vw - V2)*A2",
        what="the overrun discharge",
        why="It is the discharge that passes an observer who moves with the wave.",
        perhaps="qr Qo Q0 q0",
    )


def _profile(wave: MonoclinalWave, stride: int) -> Table:
    last_points = wave.profile[-2:] if wave.surge_depth else wave.profile[-1:]
    points = dict.fromkeys((*wave.profile[::stride], *last_points))
    waters = ((x, wave.water(depth)) for x, depth in points)
    rows = [(x, each.depth, each.velocity, wave.medium.discharge(each)) for x, each in waters]
    headings = [
        ("x", "x", "length"),
        ("depth", "y", "length"),
        ("velocity", "V", "velocity"),
        ("discharge", "Q", "discharge"),
    ]
    return Table.from_rows("profile", "Profile", headings, rows)


CALCULATION = Calculation(
    name="monoclinal",
    summary="The speed and profile of a monoclinal flood wave",
    description="A rise from one uniform flow to another that travels without changing shape. "
    "Give the depth or the discharge on each side. Its length is that of the rise from 5% to "
    "95%, and x is 0 at half of the rise.",
    keywords="monoclinal rising flood wave uniformly progressive overrun Kleitz Seddon celerity",
    inputs=(
        *shared_inputs.SECTION,
        replace(shared_inputs.SLOPE, sign="positive"),
        *shared_inputs.FRICTION,
        Quantity("upstream_depth", "Upstream y", "the depth of the high flow", symbol="y1"),
        Quantity(
            "upstream_discharge", "Upstream Q", "or its discharge", symbol="Q1", kind="discharge"
        ),
        Quantity("downstream_depth", "Downstream y", "the depth of the low flow", symbol="y2"),
        Quantity(
            "downstream_discharge",
            "Downstream Q",
            "or its discharge",
            symbol="Q2",
            kind="discharge",
        ),
        replace(inputs.TIME, sign="positive"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("speed", "Wave speed", "velocity"),
        Result("thickness", "Length of the rise", "length"),
        Result("overrun", "Overrun discharge", "discharge"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("downstream_depth", "Downstream depth", "length"),
        Result("upstream_discharge", "Upstream discharge", "discharge"),
        Result("downstream_discharge", "Downstream discharge", "discharge"),
        Result("upstream_velocity", "Upstream velocity", "velocity"),
        Result("downstream_velocity", "Downstream velocity", "velocity"),
        Result("surge_depth", kind="length"),
    ),
    example={
        "width": "40",
        "side_slope": "2",
        "slope": "0.0005",
        "manning": "0.03",
        "upstream_depth": "4",
        "downstream_depth": "1.5",
    },
    run=run,
)
