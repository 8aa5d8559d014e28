"""Tell the tutor what else a student may find in a simple wave, and what the goals are."""

import math
from collections.abc import Sequence

from solver.waves.gradual.characteristics import Characteristic
from solver.waves.gradual.reach import WaveReach
from solver.waves.gradual.simple_wave import SimpleWave
from solver.waves.states import Water
from tutor.calculator.declaration import Values
from tutor.topics.waves.gradual.wave_writer import WaveWriter
from tutor.topics.waves.states import define_zone

FoundDepth = tuple[SimpleWave, Characteristic, float]
"""A wave, its characteristic that carries a given depth, and the distance from the near end."""


def describe_reach(
    values: Values,
    reach: WaveReach,
    writers: Sequence[WaveWriter],
    time: float,
    found: Sequence[FoundDepth],
) -> None:
    """Define the fronts, the boundaries and the final state, once the working is written."""
    sheet = writers[0].sheet
    assert sheet.record
    _define_final_state(values, writers[0])
    sheet.describe("t", perhaps="T")
    sheet.describe("s", perhaps="x")
    if "time" in values.given:
        for writer in writers:
            _ask_front(writer, reach, time)
            _define_boundary(writer, time)
    for (wave, _, distance), at in zip(found, "fgh", strict=False):
        if wave is not reach.near:
            what = "the distance of that depth from the first boundary"
            sheet.define(f"x{at}", distance, "length", f"L - s{at}", what=what, perhaps="s x")
    preferences = (("yp", "Vp"), ("sf",), ("ss", "ts"), ("ss2", "ts2"), ("sfront",), ("sm", "tm"))
    goals = next((each for each in preferences if all(map(sheet.record.has, each))), ("w0",))
    sheet.aim_for(*goals)


def _ask_front(writer: WaveWriter, reach: WaveReach, time: float) -> None:
    sheet, wave, tag = writer.sheet, writer.wave, writer.tag
    if time <= wave.start:
        return
    elapsed = "t"
    if wave.start:
        elapsed = f"(t - t{tag or 1})"
        sheet.give(f"t{tag or 1}", wave.start, "time")
    sheet.ask(
        f"sfront{tag}",
        wave.front(time),
        "length",
        f"{writer.front_speed}*{elapsed}",
        what=f"the distance that the front has travelled from {writer.boundary}",
        why="The front is a small disturbance of the undisturbed water, so its speed is constant.",
        perhaps="s x x0 x1 x2 xf xu xd L Length",
    )
    if tag:
        sheet.define(
            "xfront2",
            reach.length - wave.front(time),
            "length",
            "L - sfront2",
            what="the distance of the second front from the first boundary",
            perhaps="s x x2 xf xu xd",
        )


def _define_boundary(writer: WaveWriter, time: float) -> None:
    """Define the state at the boundary at the time t."""
    wave, at = writer.wave, f"b{writer.tag}"
    line = wave.through(0.0, time)
    if line is None or not line.depth:
        return
    writer.sheet.define(f"y{at}", line.depth, "length", writer.boundary_depth(line))
    _define_state(writer, line.depth, at, f"at {writer.boundary} at that time")


def _define_final_state(values: Values, writer: WaveWriter) -> None:
    """Define the state that the boundary is asked for, even if critical flow prevents it."""
    wave, where = writer.wave, "that the boundary condition ends with"
    if "new_depth" in values.given and values["new_depth"] <= writer.relations.section.max_depth:
        _define_state(writer, values["new_depth"], "1", where)
    elif writer.ramp and writer.ramp.has_end and wave.critical_time is None:
        formula = writer.boundary_depth(wave.settled._replace(departure=math.inf))
        writer.sheet.define("y1", wave.settled.depth, "length", formula)
        _define_state(writer, wave.settled.depth, "1", where)


def _define_state(writer: WaveWriter, depth: float, at: str, where: str) -> None:
    sheet, water = writer.sheet, writer.wave.law.water(depth)
    if abs(water.velocity) < 1e-9:
        water = Water(depth, 0.0)
    stage = f"2*sqrt(g*y{at})"
    if not writer.is_rectangular:
        stage = f"omega{at}"
        sheet.define(stage, writer.relations.stage(depth), "velocity")
    sheet.define(
        f"V{at}", water.velocity, "velocity", f"{writer.invariant} {writer.own_sign} {stage}"
    )
    define_zone(sheet, writer.relations, water, at, where, perhaps="1 2")
