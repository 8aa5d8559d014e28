"""The sketches of continuity, force, pressure and the velocity profile."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from solver.basics.continuity import ReachBalance
from tutor.figures.model import Point
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch

_MAX_LABELLED_PARTS = 4


def continuity_sketch(reach: ReachBalance, given: Mapping[str, float]) -> Sketch:
    """Return a reach with its inflows and outflow. An arrow shows the trend once it is known."""
    gains = [
        parts.rain(start, start + 2, 1.9, symbol, given[name], kind)
        for name, symbol, kind, start in (
            ("lateral_inflow", "q", "unit_discharge", 0.5),
            ("rainfall", "i", "rate", 7.5),
        )
        if given.get(name)
    ]
    trend = parts.arrow("r", 5, 1.35, math.copysign(math.pi / 2, reach.rate), reach.rate, "rate")
    unknown = parts.note("r", 5, 1.35, reach.rate, "rate")
    return sketch(
        "Storage in a reach",
        scenes.reach(10, 0.015, [1]),
        parts.flow("I", 0.6, reach.inflow, sign=reach.inflow),
        parts.flow("O", 9.4, reach.outflow, sign=reach.outflow),
        parts.length("L", 0, 10, value=given["length"]),
        parts.once_known("r", trend if reach.rate else unknown, unknown),
        gains,
    )


def force_sketch(discharge: float, y1: float, y2: float, force: float) -> Sketch:
    """Return a gate between two depths, or a sill if the water is deeper downstream."""

    def scene(before: float, after: float) -> Parts:
        top = max(before, after)
        if before > after:
            flow = scenes.gate_flow(-5, 5, before, min(after / 0.61, (before + after) / 2), after)
        else:
            flow = [parts.bed([(-5, 0), (5, 0)]), parts.block(-0.3, 0.3, 0.4 * after)]
            flow += scenes.jump(-5, -3, 2, 5, before, after)
        return [
            flow,
            parts.depth("y1", -4.5, before, y1),
            parts.depth("y2", 4.5, after, y2),
            parts.arrow("Q", -4.5, 1.2 * top, value=discharge),
            parts.arrow(
                "P", 0.8, 0.75 * before if before > after else 0.2 * top, 0, force, "force"
            ),
        ]

    typical = scene(1, 0.25) if y1 > y2 else scene(0.3, 1)
    return sketch("Force on a structure", parts.once_known("y1 y2", scene(y1, y2), typical))


def pressure_sketch(
    depth: float, angle: float, velocity: float, radius: float | None, pressure: float
) -> Sketch:
    """Return the flow down a chute, or round a curve whose radius is negative on a crest."""
    # The bed is 8 depths long, and is never drawn so steep or so curved that it overhangs.
    tilt = max(min(angle, 0.9), -0.9) * (0.4 if radius else 1.0)
    curvature = math.copysign(0.14, radius) if radius else 0.0

    def point(along: float, height: float) -> Point:
        turn = curvature * along - tilt
        x, y = along * math.cos(tilt), -along * math.sin(tilt)
        if curvature:
            x = (math.sin(turn) + math.sin(tilt)) / curvature
            y = (math.cos(tilt) - math.cos(turn)) / curvature
        return x - height * math.sin(turn), y + height * math.cos(turn)

    stations = [index / 2 for index in range(-10, 11)]
    labels: list[Parts] = []
    if radius:
        labels.append(parts.note("R", *point(3, -0.7), abs(radius)))
    if angle:
        labels.append(parts.note("theta", *point(-3, -0.8), angle, "angle"))
    speed = ("V", velocity) if radius else ("", None)
    return sketch(
        "Pressure on the bed",
        parts.bed([point(along, 0) for along in stations]),
        parts.water([point(1.3 * along, 1.3) for along in stations]),
        parts.arrow(speed[0], *point(-3, 0.65), -3 * curvature - tilt, speed[1], "velocity"),
        parts.note("y", *point(3, 0.65), depth),
        parts.dot("p", *point(0, -0.1), pressure, "pressure"),
        labels,
        parts.bounds(point(-5, 0)[0], point(5, 0)[0], *_heights(point(s, 0) for s in stations)),
    )


def _heights(bed: Iterable[Point]) -> tuple[float, float]:
    levels = [y for _, y in bed]
    return min(levels) - 0.3, max(levels) + 1.5


def vertical_sketch(profile: Sequence[Point], depth: float, alpha: float, beta: float) -> Sketch:
    """Return water with its velocity profile, whose points are (height, velocity), upwards."""
    fastest = max(abs(velocity) for _, velocity in profile) or 1.0
    line = [(2 + 6 * velocity / fastest, height / depth) for height, velocity in profile]
    arrows = [
        parts.arrow("", (2 + x) / 2, y, 0 if x >= 2 else math.pi)
        for x, y in line[:: max(len(line) // 4, 1)]
        if 0.05 < y < 0.95
    ]
    return sketch(
        "Velocity over the depth",
        parts.bed([(min(0, min(line)[0]), 0), (10, 0)]),
        parts.lake(-5, 10, 1),
        parts.disturbed_water([(2, 0), *line, (line[-1][0], 1), (2, 1)]),
        arrows,
        _coefficients(alpha, beta, 1.25),
    )


def parts_sketch(
    areas: Sequence[float], velocities: Sequence[float], alpha: float, beta: float
) -> Sketch:
    """Return a section of equally wide parts, whose depths are in proportion to their areas."""
    edges = [10 * index / len(areas) for index in range(len(areas) + 1)]
    bed: list[Point] = [(-0.7, 1.1), (0, 1.1)]
    labels: list[Parts] = []
    for index, (start, end) in enumerate(pairwise(edges)):
        level = 0.8 * (1 - areas[index] / max(areas))
        bed += [(start, level), (end, level)]
        if len(areas) <= _MAX_LABELLED_PARTS:
            middle = (start + end) / 2, (1 + level) / 2
            labels.append(parts.note(f"u{index + 1}", *middle, velocities[index], "velocity"))
    return sketch(
        "Velocity in each part",
        parts.bed([*bed, (10, 1.1), (10.7, 1.1)]),
        parts.lake(0, 10, 1),
        labels,
        _coefficients(alpha, beta, 1.35),
    )


def _coefficients(alpha: float, beta: float, y: float) -> Parts:
    return [
        parts.note("alpha", 2.5, y, alpha, "number"),
        parts.note("beta", 7.5, y, beta, "number"),
    ]
