"""Sketches of bends and of roll waves."""

import math

from solver.sections.section import Section
from solver.supercritical.bends import BendSurface
from solver.supercritical.chute_bends import EasedBend, PlainBend
from solver.supercritical.roll_waves import ChuteStability
from tutor.figures.sketch import chute_scenes, parts
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.topics.supercritical.approach import Approach

_LEAST_TILT = 0.3
"""The least superelevation that is drawn, as a fraction of the depth."""
_LONGEST_BEND = 6.0
"""The greatest radius that a bend is drawn with, as a multiple of its width."""


def bend_sketch(section: Section, bend: BendSurface, radius: float) -> Sketch:
    """Return a section across a bend, with the outer bank on the right and its tilt enlarged."""
    depth = bend.flow.depth
    inner, outer = depth - bend.inner_fall, depth + bend.outer_rise

    def scene(tilt: float) -> Parts:
        drawn = chute_scenes.tilted_water(section, depth, tilt)
        outline = section.outline(depth + tilt)
        left, right, top = min(outline)[0], max(outline)[0], max(y for _, y in outline)
        middle, quarter = (left + right) / 2, bend.flow.top_width / 4
        return [
            drawn,
            parts.height("y", middle, 0, depth),
            parts.note("yi", middle - 2 * quarter, top, inner),
            parts.note("yo", middle + 2 * quarter, top, outer),
            parts.note("dy", middle, 1.15 * top + 0.08 * (right - left), bend.superelevation),
            parts.note("R", left, -0.1 * depth, radius),
            parts.note("outer bank", right, -0.1 * depth),
        ]

    least = _LEAST_TILT * depth
    drawn = parts.once_known("dy", scene(min(max(bend.superelevation, least), depth)), scene(least))
    return sketch("Across the bend, tilt enlarged", drawn, view="section")


def chute_bend_sketch(
    flow: Approach, bend: PlainBend | EasedBend, width: float, radius: float, angle: float | None
) -> Sketch:
    """Return the plan of a bend, or of its first part if it turns far."""
    turn = min(angle or math.inf, 0.6)

    def scene(drawn: float) -> Parts:
        straight = 0.25 * drawn
        middle = chute_scenes.round_bend(drawn, 0, turn)
        centre = chute_scenes.round_bend(drawn, -0.3 * drawn, 0.2 * turn)
        outer = chute_scenes.round_bend(drawn, 1.3 * width, turn)
        crests = None
        if isinstance(bend, PlainBend):
            crest = bend.crest_angle * radius / drawn  # at its true distance
            crests = chute_scenes.cross_wave_crests(drawn, width, crest, turn)
        elif bend.bank_angle:
            crests = [parts.note("phi", *middle, bend.bank_angle, "angle")]
        return [
            chute_scenes.chute_bend(drawn, width, turn, straight),
            parts.once_known("theta0", crests) if isinstance(bend, PlainBend) else crests,
            parts.height("b1", -0.95 * straight, -width / 2, width / 2),
            parts.arrow(
                "V1", 0.2 * straight, 0, value=flow.velocity_at(1, flow.froude), kind="velocity"
            ),
            parts.note("R", *centre, radius),
            parts.note("yo", *outer, bend.outer_depth),
        ]

    longest = _LONGEST_BEND * width
    title = "Bend, from above" if radius <= longest else "Bend from above, drawn tighter"
    drawn = parts.once_known("R", scene(min(radius, longest)), before=scene(longest))
    return sketch(title, drawn, view="plan")


def roll_wave_sketch(chute: ChuteStability, slope: float, length: float | None) -> Sketch:
    """Return a long section of a chute, with roll waves once they are known to form."""
    start = 1.0
    if chute.min_length is not None and chute.roll_waves is not False:
        start = min(chute.min_length / length, 0.8) if length else 0.5
    shortest = None
    if start < 1:
        shortest = parts.length("Lmin", 0, 10 * start, 1, chute.min_length)
    waves = [chute_scenes.roll_wave_chute(1, start), shortest]
    return sketch(
        "A steep chute",
        parts.once_known(
            "roll_waves" if length else "Lmin", waves, chute_scenes.roll_wave_chute(1)
        ),
        parts.depth("y", 0.2, 1, chute.flow.depth),
        parts.arrow("V", 7, 3.9, -0.5, chute.flow.velocity, "velocity"),
        parts.note("S0", 2, 1.6, slope, "slope"),
        parts.length("L", 0, 10, -0.5, length) if length else None,
    )
