"""Sketches of weirs and of the free overfall."""

import math

from solver.structures.rating import Rating
from solver.structures.weirs.brink import Brink
from solver.structures.weirs.broad_crested import BroadWeir, FiniteCrestWeir
from solver.structures.weirs.notches import TrapezoidalWeir, VNotch
from solver.structures.weirs.ogee import OgeeWeir
from solver.structures.weirs.weir import Weir
from tutor.figures.sketch import parts
from tutor.figures.sketch import structure_scenes as scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch

_TALLEST = 2.0
"""The greatest height that a weir is drawn with, as a multiple of its head."""


def weir_sketch(weir: Weir, rating: Rating, energy: float) -> Sketch:
    """Return a notch from downstream, or any other weir from the side."""
    if isinstance(weir, VNotch):
        angle = parts.note("theta", 0, -0.2, weir.angle, "angle")
        return sketch("V-notch", _notch(0, math.tan(weir.angle / 2), rating), angle, view="section")
    if isinstance(weir, TrapezoidalWeir):

        def cut(width: float) -> Parts:
            crest = parts.length("b", -width / 2, width / 2, -0.4, weir.width)
            return [_notch(width, weir.side_slope, rating), crest]

        drawn = parts.once_known("H b", cut(min(weir.width / rating.head, 6)), before=cut(3))
        return sketch("Trapezoidal weir", drawn, view="section")

    head, has_height = rating.head, weir.height < math.inf
    crest = min(weir.height / head, _TALLEST)
    true = _side_view(weir, rating, crest, rating.tailwater / head, 2 / 3 * energy / head)
    typical_tailwater = math.copysign(0.5, rating.tailwater) if rating.tailwater else 0.0
    typical = _side_view(weir, rating, 1.5, typical_tailwater, 2 / 3)
    title = "Sharp-crested weir"
    if isinstance(weir, BroadWeir | FiniteCrestWeir):
        title = "Flat-crested weir"
    elif isinstance(weir, OgeeWeir):
        title = "Ogee spillway"
    return sketch(title, parts.once_known("H W" if has_height else "H", true, before=typical))


def _side_view(weir: Weir, rating: Rating, crest: float, tailwater: float, depth: float) -> Parts:
    """Draw a weir under a head of 1. `tailwater` is above the crest, and `depth` is along it."""
    stream = max(crest + tailwater, 0) if tailwater else 0.0
    drawn: list[Parts] = [
        parts.height("H", -4.8, crest, crest + 1, rating.head),
        parts.arrow("Q", 1.5, crest + 1.25, value=rating.discharge),
    ]
    face = -0.5
    if isinstance(weir, BroadWeir | FiniteCrestWeir):
        face = scenes.CREST_START - 0.4
        drawn.append(scenes.broad_weir_flow(crest, 1, min(max(depth, tailwater), 1), stream))
        if weir.crest_length:
            ends = scenes.CREST_START, scenes.CREST_END
            drawn.append(parts.length("L", *ends, value=weir.crest_length))
    elif isinstance(weir, OgeeWeir):
        face = -1.4
        drawn.append(scenes.ogee_flow(crest, 1, stream))
    else:
        drawn.append(scenes.sharp_weir_flow(crest, 1, stream))
    if 0 < weir.height < math.inf:
        drawn.append(parts.height("W", face, 0, crest, weir.height))
    if tailwater > 0:
        drawn.append(parts.height("H2", 4.8, crest, stream, rating.tailwater))
    return drawn


def _notch(width: float, side_slope: float, rating: Rating) -> Parts:
    """Draw a notch under a head of 1."""
    drawn: list[Parts] = [
        scenes.notch(width, side_slope, 1, 1.3),
        parts.height("H", 0, 0, 1, rating.head),
        parts.note("Q", 0, 1.45, rating.discharge, "discharge"),
    ]
    if rating.tailwater > 0:
        tailwater = parts.level_line(
            "guide", rating.tailwater / rating.head, "H2", rating.tailwater
        )
        drawn.append(parts.once_known("H H2", tailwater))
    return drawn


def brink_sketch(brink: Brink, measured: bool) -> Sketch:
    """Return a long section of an overfall. `measured` is whether the brink depth was given."""
    approach, edge = brink.approach.depth, brink.depth or brink.least_depth
    upstream = "y" if brink.approach.regime == "supercritical" else "y1" if measured else "yc"
    at_edge = "yb" if brink.depth else "y2"

    def scene(ratio: float) -> Parts:
        return [
            scenes.overfall(1, ratio, 0.9),
            parts.height(upstream, -4.8, 0, 1, approach),
            parts.height(at_edge, 0.8, 0, ratio, edge),
            parts.arrow("Q", -1.5, 1.2, value=brink.discharge),
        ]

    known = f"{upstream} {at_edge}"
    return sketch("Free overfall", parts.once_known(known, scene(edge / approach), scene(0.75)))
