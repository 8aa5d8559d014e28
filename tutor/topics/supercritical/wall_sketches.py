"""Sketches of standing waves at walls, seen from above. The water behind a front is paler."""

import math

from solver.supercritical.contraction import StraightContraction
from solver.supercritical.crossing_fronts import CrossingFronts, ReflectedFronts
from solver.supercritical.expansion import ChuteExpansion
from solver.supercritical.fans import WallFan
from solver.supercritical.oblique_jump import ObliqueJump
from tutor.figures.model import Point
from tutor.figures.sketch import chute_scenes as scenes
from tutor.figures.sketch import parts
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.figures.sketch.scenes import curve
from tutor.topics.supercritical.approach import Approach
from tutor.topics.supercritical.plan_drawings import crossing_ends

_CURVE = 5.0
"""The length with which a curved wall is drawn."""


def oblique_jump_sketch(flow: Approach, jump: ObliqueJump) -> Sketch:
    """Return a wall that turns into the flow, and its wave front."""

    def scene(theta: float, beta: float) -> Parts:
        middle = (theta + beta) / 2
        return [
            scenes.turning_wall(theta),
            scenes.wedge(0, 0, beta, 0),
            parts.note(
                "beta", 4 * math.cos(beta) - 1, 4 * math.sin(beta) + 1.4, jump.wave_angle, "angle"
            ),
            parts.note("theta", 4, -0.4, jump.angle, "angle"),
            _zone(flow, "2", jump.depth_ratio, jump.downstream_froude, _polar(9, middle)),
        ]

    theta, beta = jump.angle, jump.wave_angle
    turned = parts.once_known("beta", scene(theta, beta), scene(theta, min(theta + 0.4, 1.5)))
    return sketch(
        "Oblique jump, from above",
        parts.once_known("theta", turned, before=scene(0.2, 0.6)),
        _approach(flow, (-5, 5), (-3.5, 1)),
        view="plan",
    )


def fan_sketch(flow: Approach, fan: WallFan, radius: float | None = None) -> Sketch:
    """Return a wall that turns at a corner, or on a curve of some radius, and its fan of waves."""
    run = _CURVE if radius else 0.0

    def scene(angle: float, first: float, last: float) -> Parts:
        end = scenes.wall_point(angle, run, 1)
        beyond = (11, end[1] + (11 - end[0]) * math.tan(max(angle, -0.3)) + 0.3)
        return [
            scenes.turning_wall(angle, run),
            scenes.wave_fan(angle, run, first, last),
            parts.note("theta", 1 if angle < 0 else 8, min(end[1], 0) - 1, abs(fan.angle), "angle"),
            parts.note("R", -2, -0.6, radius) if radius else None,
            _zone(flow, "2", fan.depth_ratio, fan.downstream_froude, beyond),
        ]

    def typical(angle: float) -> Parts:
        return scene(angle, 0.5, 0.4 + angle)

    true = scene(fan.angle, fan.first_wave_angle, fan.angle + fan.last_wave_angle)
    turned = parts.once_known("beta1 beta2", true, before=typical(fan.angle))
    return sketch(
        "Curved wall, from above" if radius else "Corner, from above",
        parts.once_known("theta", turned, before=typical(math.copysign(0.2, fan.angle))),
        _approach(flow, (-5, 2.9), (-3.5, 0.9)),
        view="plan",
    )


def reflection_sketch(flow: Approach, pattern: ReflectedFronts, width: float) -> Sketch:
    """Return a chute with one angled wall, and the fronts that cross it."""
    fronts, angle = pattern.fronts, pattern.fronts[0].jump.angle
    last = fronts[-1]

    def scene(length: float, path: list[Point]) -> Parts:
        lead = 0.25 * length
        right = [(-lead, 0), (0, 0), (length, length * math.tan(angle))]
        zone = str(len(fronts) + 1)
        return [
            scenes.chute(right, [(-lead, width), (length, width)]),
            parts.disturbed_water([*path, (path[-1][0], 0)]),
            parts.height("b1", -0.95 * lead, 0, width),
            parts.note("theta", 0.2 * length, -0.1 * width, angle, "angle"),
            _approach(flow, (0, 0.6 * width), (0, 1.2 * width)),
            _zone(flow, zone, last.depth_ratio, last.jump.downstream_froude, (length, 1.2 * width)),
        ]

    ends = " ".join(f"x{number + 1}" for number in range(min(len(fronts), 3)))
    true = scene(pattern.length, [(0, 0), *(front.end for front in fronts)])
    length = min(4 * width, 0.6 * width / math.tan(angle))
    typical = scene(length, [(0, 0), (0.55 * length, width), (1.1 * length, 0.5 * width)])
    return sketch(
        "Reflected fronts, from above", parts.once_known(ends, true, typical), view="plan"
    )


def crossing_sketch(flow: Approach, pattern: CrossingFronts, width: float) -> Sketch:
    """Return a chute whose walls both turn in, and the fronts that cross between them."""
    right, left = math.tan(pattern.right.angle), math.tan(pattern.left.angle)

    def scene(cross: Point, on_right: Point, on_left: Point) -> Parts:
        end = max(cross[0], on_right[0], on_left[0])
        lead, after = 0.3 * end, (end, (on_right[1] + on_left[1]) / 2)
        return [
            scenes.chute(
                [(-lead, 0), (0, 0), (end, end * right)],
                [(-lead, width), (0, width), (end, width - end * left)],
            ),
            parts.disturbed_water([(0, 0), cross, on_right]),
            parts.disturbed_water([(0, width), cross, on_left]),
            parts.height("b1", -0.95 * lead, 0, width),
            parts.note("thetaR", 0.4 * end, -0.1 * width, pattern.right.angle, "angle"),
            parts.note("thetaL", 0.4 * end, 1.1 * width, pattern.left.angle, "angle"),
            _approach(flow, (0, 0.4 * width), (0, 0.7 * width)),
            _zone(flow, "4", pattern.depth_ratio, pattern.right_after.downstream_froude, after),
        ]

    end = min(3 * width, 0.6 * width / (right + left))
    typical = scene((0.6 * end, width / 2), (end, end * right), (end, width - end * left))
    true = scene(pattern.crossing(width), *crossing_ends(pattern, width))
    return sketch(
        "Crossing fronts, from above", parts.once_known("x beta3 beta4", true, typical), view="plan"
    )


def contraction_sketch(flow: Approach, design: StraightContraction) -> Sketch:
    """Return a straight contraction, and the fronts that end on its throat's corners."""
    width = design.width

    def scene(throat: float, length: float, crossing: float) -> Parts:
        return [
            scenes.contraction(width, throat, length, crossing),
            parts.height("b1", -0.28 * length, -width / 2, width / 2),
            parts.height("b3", 1.28 * length, -throat / 2, throat / 2, design.throat_width),
            parts.length("L", 0, length, -width / 2, design.length),
            parts.note("theta", 0.8 * length, 0.7 * width, design.angle, "angle"),
            _approach(flow, (0.05 * length, 0), (0, 0.7 * width)),
        ]

    throat, typical = design.throat_width, (2 * width, 1.2 * width)
    true = scene(throat, design.length, design.crossing)
    narrowed = parts.once_known("L", true, before=scene(throat, *typical))
    drawn = parts.once_known("b3", narrowed, before=scene(0.6 * width, *typical))
    return sketch("Contraction, from above", drawn, view="plan")


def expansion_sketch(flow: Approach, design: ChuteExpansion) -> Sketch:
    """Return an expansion. Its walls are typical ones until the reversal is found."""
    first, last = design.stations[0].width, design.stations[-1].width

    def scene(widths: list[Point]) -> Parts:
        length = widths[-1][0]
        lead = 0.2 * length
        return [
            scenes.symmetric_chute([(-lead, first), *widths, (length + lead, last)]),
            parts.height("b1", -0.9 * lead, -first / 2, first / 2),
            parts.height("b2", length + 0.9 * lead, -last / 2, last / 2),
            _approach(flow, (0.3 * length, 0), (0, 0.6 * last)),
            _zone(flow, "2", design.depth_ratio, design.downstream_froude, (length, 0.6 * last)),
        ]

    true = scene([(station.x, station.width) for station in design.stations])
    typical = scene(curve([(0, first), (2.2 * last, last)]))
    return sketch("Expansion, from above", parts.once_known("xr", true, typical), view="plan")


def _approach(flow: Approach, arrow: Point, depth: Point) -> Parts:
    """Label the approach flow with its velocity or Froude number, and with any depth."""
    drawn = parts.arrow("Fr1", *arrow, value=flow.froude, kind="number")
    if flow.depth and flow.given != "froude":
        drawn = parts.arrow("V1", *arrow, value=flow.velocity_at(1, flow.froude), kind="velocity")
    return [drawn, parts.note("y1", *depth, flow.depth) if flow.depth else None]


def _zone(flow: Approach, at: str, ratio: float, froude: float, place: Point) -> Parts:
    if flow.depth:
        return parts.note(f"y{at}", *place, flow.depth * ratio)
    return parts.note(f"Fr{at}", *place, froude, "number")


def _polar(reach: float, angle: float) -> Point:
    return reach * math.cos(angle), reach * math.sin(angle)
