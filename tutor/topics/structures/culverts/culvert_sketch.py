"""The sketch of a culvert."""

from solver.structures.culverts.barrel import Culvert
from solver.structures.culverts.culvert import CulvertFlow
from tutor.figures.sketch import parts
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.figures.sketch.structure_scenes import INLET, OUTLET, culvert_flow

_DEEPEST = 4.0
"""The greatest depth that is drawn, as a multiple of the barrel's height."""


def culvert_sketch(culvert: Culvert, flow: CulvertFlow, tailwater: float) -> Sketch:
    """Return a long section. The water in the barrel is typical until the control is known."""
    rise = culvert.height

    def scene(headwater: float, depths: list[tuple[float, float]]) -> Parts:
        shrink = (
            (_DEEPEST - 1) * rise / max(max(headwater, tailwater) - rise, (_DEEPEST - 1) * rise)
        )
        upstream, downstream = (min(y, rise + shrink * (y - rise)) for y in (headwater, tailwater))
        # A fall that would dwarf the barrel is drawn smaller, but the headwater stays the higher.
        needed = downstream - upstream + 0.4 * rise
        fall = max(min(culvert.fall, max(0.7 * rise, needed)), -0.7 * rise * shrink)
        return [
            culvert_flow(fall, rise, upstream, downstream, depths),
            parts.depth("H", -4.8, upstream, flow.headwater),
            parts.depth("TW", 4.8, downstream, tailwater) if tailwater else None,
            parts.height("D", OUTLET - 0.2, 0, rise),
            parts.flow("Q", -1, flow.discharge),
            parts.length("L", INLET, OUTLET, min(fall, 0), culvert.length),
        ]

    surface = [(x / culvert.length, depth) for x, depth in flow.surface]

    def undecided(headwater: float) -> Parts:
        inlet = min(0.75 * rise, 0.8 * headwater)
        return scene(headwater, [(0, inlet), (0.2, inlet), (1, max(inlet, tailwater))])

    typical = max(1.4 * rise, tailwater - culvert.fall + 0.5 * rise)
    found = parts.once_known("control", scene(flow.headwater, surface), undecided(flow.headwater))
    return sketch(
        "Box culvert" if culvert.width else "Pipe culvert",
        parts.once_known("H", found, before=undecided(typical)),
    )
