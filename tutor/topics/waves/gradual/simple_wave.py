"""The simple wave from a gradual change at a boundary of a channel."""

import math
from collections.abc import Iterator

from solver.errors import NoSolution
from solver.notices import Notice
from solver.waves.gradual.characteristics import Characteristic
from solver.waves.gradual.reach import WaveReach
from solver.waves.gradual.simple_wave import SimpleWave, require_valid_time
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.topics.waves.gradual import working
from tutor.topics.waves.gradual.characteristic_drawings import reach_figures
from tutor.topics.waves.gradual.inputs import INPUTS, has_section, reach_of
from tutor.topics.waves.gradual.sketches import simple_wave_sketch

_ANSWERS = (
    ("depth", "velocity"),
    ("found_distances",),
    ("surge_distance", "surge_time"),
    ("meeting_distance", "meeting_time"),
    ("wave",),
)
"""The results to show first, in order of preference."""

_UNKNOWNS = {
    "depth": "yp Vp",
    "found_distances": "sf",
    "surge_distance": "ss ts",
    "meeting_distance": "tm",
    "wave": "w0 end_depth",
}
"""For each first answer, the symbols that the moving sketch would give away."""


def run(values: Values) -> Outcome:
    reach = reach_of(values)
    if all(wave.start == math.inf for wave in _waves(reach)):
        raise InputError("nothing changes at the boundary, so there is no wave")
    asked, distance = values.get("time", float), values.get("distance", float)
    if asked is None and distance is not None:
        raise InputError("give the time at which the water at that distance is wanted", "time")
    duration = _duration(reach, asked)
    time = min(duration, reach.until) if asked is None else asked
    require_valid_time(time, reach.until, reach.reason)
    found = _found(reach, values.get("find_depth", float), time)
    point = None if distance is None else reach.at(distance, time)
    boundary, relations, has_discharge = (
        reach.near.at(0, time),
        reach.near.law.medium,
        has_section(values),
    )
    results = {
        "depth": point and point.depth,
        "velocity": point and point.velocity,
        "discharge": relations.discharge(point) if point and has_discharge else None,
        "found_distances": [station for _, _, station in found] or None,
        **_events(reach),
        "time": time,
        "front_distance": reach.near.front(time),
        "end_depth": boundary.depth,
        "end_velocity": boundary.velocity,
    }

    def write(sheet: Sheet) -> None:
        working.write_reach(sheet, values, reach, time, found)
        sheet.heading("The profile")
        sheet.say("At {time:time}, each depth has travelled w·(t − tau).", time=time)
        sheet.table(working.profile_table(reach, time, has_discharge))

    hidden = ["time"]
    if asked is None:
        hidden += ["front_distance", "end_depth", "end_velocity"]
    answer = next(names for names in _ANSWERS if results[names[0]] is not None)
    metric = values.display.system == "si"
    return Outcome(
        results=results,
        working=write,
        sketch=lambda: simple_wave_sketch(
            reach, duration, time, distance, values.get("rate", float), _UNKNOWNS[answer[0]]
        ),
        figures=lambda: reach_figures(reach, duration, time, distance, metric),
        tables=lambda: [working.profile_table(reach, time, has_discharge)],
        warnings=list(_warnings(reach, time)),
        answer=answer,
        hidden=hidden,
        notes=list(_notes(reach)),
    )


def _waves(reach: WaveReach) -> list[SimpleWave]:
    return [wave for wave in (reach.near, reach.far) if wave]


def _from_near_end(reach: WaveReach, wave: SimpleWave, distance: float) -> float:
    return distance if wave is reach.near else reach.length - distance


def _events(reach: WaveReach) -> dict[str, object]:
    """Return the results that describe what happens while the solution is valid."""
    near, meeting = reach.near, reach.meeting
    events: dict[str, object] = {
        "wave": working.describe(near),
        "front_speed": near.law.side * near.front_speed,
        "invariant": near.law.invariant,
        "meeting_time": meeting and meeting[0],
        "meeting_distance": meeting[1] if meeting and reach.far else None,
        "valid_until": reach.until if reach.reason else None,
        "surge_distance": None,
    }
    for wave in _waves(reach):
        if wave.surge and wave.surge.time <= reach.until:
            events["surge_distance"] = _from_near_end(reach, wave, wave.surge.distance)
            events["surge_time"] = wave.surge.time
            events["surge_depth"] = wave.surge.characteristic.depth
    if near.critical_time is not None and near.critical_time <= reach.until:
        events["critical_time"] = near.critical_time
        events["critical_depth"] = min(line.depth for line in near.lines)
    return events


def _duration(reach: WaveReach, asked: float | None) -> float:
    """Return how long the figures run: while the solution is valid, or past the last change."""
    near = reach.near
    default_duration = 10 * near.law.initial.depth / near.front_speed
    if asked:
        return min(1.25 * asked, reach.until)
    if reach.until < math.inf:
        return reach.until or default_duration
    return 1.5 * near.settled.departure or default_duration


def _found(
    reach: WaveReach, depth: float | None, time: float
) -> list[tuple[SimpleWave, Characteristic, float]]:
    """Return each wave and characteristic that carries a depth, with its distance."""
    if depth is None:
        return []
    found = [
        (wave, line, _from_near_end(reach, wave, line.distance(time)))
        for wave in _waves(reach)
        for line in wave.carrying(depth, time)
    ]
    if not found:
        depths = [line.depth for wave in _waves(reach) for line in wave.sent(time)]
        raise NoSolution(
            "no water is {depth:length} deep at {time:time}: the depths then run from "
            "{low:length} to {high:length}",
            depth=depth,
            time=time,
            low=min(depths),
            high=max(depths),
        )
    return sorted(found, key=lambda each: each[2])


def _warnings(reach: WaveReach, time: float) -> Iterator[Notice]:
    for wave in _waves(reach):
        if wave.critical_time is not None and wave.critical_time <= time:
            yield Notice(
                "the flow at the {end} boundary becomes critical at {time:time}, and cannot follow "
                "the boundary condition below a depth of {depth:length}: the discharge there is "
                "then the most that the channel can deliver",
                end="downstream" if wave.law.side < 0 else "upstream",
                time=wave.critical_time,
                depth=min(line.depth for line in wave.lines),
            )


def _notes(reach: WaveReach) -> Iterator[Notice]:
    if reach.reason:
        template = f"The solution ends when {reach.reason.template}."
        if not reach.until:
            template += " A sudden rise is a case for thalweg surge."
        yield Notice(template, **reach.reason.values)


CALCULATION = Calculation(
    name="simple-wave",
    summary="The wave from a gradual change at a boundary",
    description="Follows a changing depth, velocity or discharge at one boundary of a horizontal, "
    "frictionless channel, or at both, by the method of characteristics. Finds the flow at any "
    "distance and time, where a surge first forms, and when the boundary reaches critical flow. "
    "The channel is a rectangle unless a section is given. Velocities are positive downstream.",
    keywords="simple wave characteristics tide estuary bore inception envelope "
    "Riemann invariant unsteady",
    inputs=INPUTS,
    results=(
        Result("depth", "Depth at s", "length"),
        Result("velocity", "Velocity at s", "velocity"),
        Result("discharge", "Discharge at s", "discharge"),
        Result("found_distances", "That depth is at", "length"),
        Result("surge_distance", "Surge forms at", "length"),
        Result("surge_time", "  after", "time"),
        Result("surge_depth", "  in a depth of", "length"),
        Result("meeting_distance", "Waves meet at", "length"),
        Result("meeting_time", "Meeting time", "time"),
        Result("wave", "Wave"),
        Result("front_speed", "Front speed", "velocity"),
        Result("front_distance", "Front distance", "length"),
        Result("end_depth", "Boundary depth", "length"),
        Result("end_velocity", "Boundary velocity", "velocity"),
        Result("critical_time", "Critical from", "time"),
        Result("critical_depth", "  at a depth of", "length"),
        Result("invariant", kind="velocity"),
        Result("time", "Time", "time"),
        Result("valid_until", kind="time"),
    ),
    example={"depth": "2", "velocity": "0.8", "end": "downstream", "rate": "0.9m/h"},
    run=run,
)
