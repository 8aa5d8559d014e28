"""The sketch of a simple wave."""

import math

from solver.waves.gradual.reach import WaveReach
from tutor.figures.sketch import parts, scenes, unsteady
from tutor.figures.sketch.model import Parts, Sketch
from tutor.topics.waves.gradual.characteristic_drawings import wave_surface


def simple_wave_sketch(
    reach: WaveReach,
    duration: float,
    time: float,
    distance: float | None,
    rate: float | None,
    unknowns: str,
) -> Sketch:
    """Return a channel whose changing boundary is at x = 0. It plays once `unknowns` are found."""
    near, side, initial = reach.near, reach.near.law.side, reach.near.law.initial
    y0, extent = initial.depth, reach.length
    if math.isinf(extent):
        travel = near.front_speed * (duration - min(near.start, duration / 2))
        extent = 1.15 * max(travel, distance or 0.0)

    def channel(length: float, point: float | None) -> Parts:
        left, right = sorted((0.0, side * length))
        angle = math.pi if initial.velocity < 0 else 0.0
        drawn: list[Parts] = [
            parts.bed([(left, 0), (right, 0)]),
            parts.depth("y0", (0.8 if reach.far else 0.97) * side * length, y0),
        ]
        if rate:
            rise = math.copysign(math.pi / 2, rate)
            drawn.append(parts.arrow("r", 0.02 * side * length, 1.5 * y0, rise, rate, "rate"))
        else:
            drawn.append(unsteady.gauge("boundary", 0.01 * side * length, 1.5 * y0))
        if initial.velocity:
            x = 0.5 * side * length
            drawn.append(parts.arrow("V0", x, 0.15 * y0, angle, initial.velocity, "velocity"))
        if point:
            drawn.append(parts.length("s", 0, side * point, value=distance))
        elif math.isfinite(reach.length):
            drawn.append(parts.length("L", left, right, value=reach.length))
        return drawn

    def front(x: float) -> Parts:
        angle = math.pi if side < 0 else 0.0
        return parts.arrow("w0", side * x, 1.2 * y0, angle, near.front_speed, "velocity")

    def moving(now: float) -> Parts:
        now = min(now, reach.until)
        points = wave_surface(near, now, 0.0 if reach.far else extent)
        if reach.far:
            points += wave_surface(reach.far, now, 0.0, side * reach.length)[::-1]
        return [parts.water(sorted(points)), front(near.front(now))]

    first = y0 * (1 + math.copysign(0.3, rate)) if rate else y0
    before = [
        channel(10, 7 if distance else None),
        parts.water(scenes.curve(sorted([(0, first), (4 * side, y0), (10 * side, y0)]))),
        None if rate else unsteady.unknown_water(0, 4 * side, y0),
        unsteady.unknown_water(8.5 * side, 10 * side, y0) if reach.far else None,
        front(4),
    ]
    return unsteady.playing(
        "The simple wave",
        parts.once_known(unknowns, channel(extent, distance), before),
        moving=lambda now: parts.once_known(unknowns, moving(now)),
        duration=duration,
        time=time if time < duration else None,
    )
