"""The working for `simple-wave`.

s is the distance from the boundary, and w is a characteristic's speed away from it.
"""

from collections.abc import Sequence
from itertools import pairwise

from solver.waves.gradual.characteristics import Characteristic
from solver.waves.gradual.reach import WaveReach
from solver.waves.gradual.simple_wave import SimpleWave
from tutor.calculator.declaration import Values
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.topics.common.shared_working import write_geometry
from tutor.topics.waves.gradual.ramps import ramp_of
from tutor.topics.waves.gradual.teaching import FoundDepth, describe_reach
from tutor.topics.waves.gradual.wave_writer import WaveWriter


def profile_table(reach: WaveReach, time: float, discharges: bool) -> Table:
    """Return the position of each characteristic, going away from the boundary that changes."""
    rows = []
    for wave in (wave for wave in (reach.near, reach.far) if wave):
        relations = wave.law.medium
        lines = wave.profile(time, 8)
        if wave is reach.near:
            lines.reverse()
        for line in lines:
            water, travelled = wave.law.water(line.depth), line.distance(time)
            distance = travelled if wave is reach.near else reach.length - travelled
            row = [distance, water.depth, water.velocity, line.departure, line.speed]
            if discharges:
                row.append(relations.discharge(water))
            rows.append(row)
    headings = [
        ("distance", "s", "length"),
        ("depth", "y", "length"),
        ("velocity", "V", "velocity"),
        ("departure", "left at", "time"),
        ("speed", "w", "velocity"),
    ]
    if discharges:
        headings.append(("discharge", "Q", "discharge"))
    return Table.from_rows("profile", "Profile", headings, rows)


def write_reach(
    sheet: Sheet, values: Values, reach: WaveReach, time: float, found: Sequence[FoundDepth]
) -> None:
    """Write each wave, their meeting, and the flow at the given distance and the given depth."""
    law = reach.near.law
    if "discharge" in values.given:
        write_geometry(sheet, law.medium.section, law.initial.depth, "A", "0")
        sheet.let("V0", law.initial.velocity, "velocity", "Q0/A0")
    elif "new_discharge" in values.given:
        write_geometry(sheet, law.medium.section, law.initial.depth, "A", "0")
        sheet.let("Q0", law.medium.discharge(law.initial), "discharge", "A0*V0")
    if reach.far:
        sheet.give("t2", reach.far.start, "time", what="the time at which the second wave starts")
    writers = {
        id(wave): WaveWriter(sheet, wave, ramp_of(values, reach, wave), tag)
        for wave, tag in ((reach.near, ""), (reach.far, "2"))
        if wave
    }
    for writer in writers.values():
        writer.write_front(reach.until)
    _write_meeting(sheet, reach)
    if (distance := values.get("distance", float)) is not None:
        wave, along = reach.wave_at(distance, time)
        _write_point(writers[id(wave)], wave.through(along, time), time)
    for (wave, line, _), at in zip(found, "fgh", strict=False):
        sheet.heading("At the given depth")
        sheet.know(f"y{at}", line.depth, "length")
        writers[id(wave)].write_characteristic(line, at, "at the given depth")
        writers[id(wave)].write_departure(line, at)
        writers[id(wave)].write_distance(line, at, time)
    if sheet.record:
        describe_reach(values, reach, list(writers.values()), time, found)


def _write_point(writer: WaveWriter, line: Characteristic | None, time: float) -> None:
    sheet, initial = writer.sheet, writer.wave.law.initial
    sheet.heading("At the given distance")
    if line:
        writer.write_point(line, time, "L - s" if writer.tag else "s")
        return
    why = "The front has not arrived, so the water is undisturbed."
    sheet.say(why)
    sheet.let("yp", initial.depth, "length", "y0", what="the depth there", why=why)
    sheet.let("Vp", initial.velocity, "velocity", "V0", what="the velocity there", why=why)


def _write_meeting(sheet: Sheet, reach: WaveReach) -> None:
    """Write when and where the last undisturbed water is reached."""
    if not reach.meeting:
        return
    time, distance = reach.meeting
    sheet.give("t1", reach.near.start, "time", what="the time at which the first wave starts")
    if not 0 < distance < reach.length:
        sheet.heading("The front reaches the opposite boundary")
        sheet.let(
            "tm",
            time,
            "time",
            "t1 + L/w0" if distance else "t2 + L/w2",
            what="the time at which the front reaches the opposite boundary",
            why="The front travels at a constant speed.",
            perhaps="t T",
        )
        return
    why = "The fronts leave at t1 and t2, and between them they cover the length."
    sheet.heading("The fronts meet")
    sheet.say(why)
    formula = "(L + w0*t1 + w2*t2)/(w0 + w2)"
    what = "the time at which the fronts meet"
    sheet.let("tm", time, "time", formula, what=what, why=why, perhaps="t T tA")
    sheet.let(
        "sm",
        distance,
        "length",
        "w0*(tm - t1)",
        what="the distance at which the fronts meet",
        why="The front travels at a constant speed.",
        also="xm",
        perhaps="s x xA",
    )


def describe(wave: SimpleWave) -> str:
    """Return the kind of wave and its direction."""
    rises = {b.depth > a.depth for a, b in pairwise(wave.lines) if a.depth != b.depth}
    if not rises:
        return "none"
    if len(rises) > 1:
        kind = "rising and falling"
    elif True in rises:
        kind = "positive"
    else:
        kind = "negative"
    return f"{kind}, running {'upstream' if wave.law.side < 0 else 'downstream'}"
