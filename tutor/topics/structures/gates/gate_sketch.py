"""The sketch of a gate and the flow under it."""

from solver.structures.gates.radial import RadialGate
from solver.structures.gates.swamee import SwameeGate
from solver.structures.gates.underflow import UnderflowGate
from solver.structures.rating import Rating
from tutor.figures.sketch import parts
from tutor.figures.sketch import structure_scenes as scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch


def gate_sketch(
    gate: UnderflowGate | SwameeGate, rating: Rating, submerged_depth: float | None
) -> Sketch:
    """Return a long section. `submerged_depth` is the depth of water over a submerged jet."""
    head, tailwater = rating.head, rating.tailwater

    def pool(y1: float, opening: float, to_scale: bool) -> Parts:
        if not isinstance(gate, RadialGate):
            return scenes.sluice_pool(y1, opening)
        if to_scale:
            return scenes.radial_pool(y1, opening, gate.radius, gate.pivot_height)
        return scenes.radial_pool(y1, opening, 1.3 * y1, 0.9 * y1)

    def scene(y1: float, opening: float, downstream: Parts, to_scale: bool = True) -> Parts:
        return [
            pool(y1, opening, to_scale),
            downstream,
            parts.depth("y1", -4.8, y1, head),
            parts.depth("a", -1.4, opening, gate.opening),
            parts.arrow("Q", -4.5, 1.2 * y1, value=rating.discharge),
            parts.depth("y3", 4.8, tailwater) if tailwater else None,
        ]

    def undecided(y1: float, opening: float, to_scale: bool) -> Parts:
        stream = scenes.gate_outflow(opening, 0.6 * opening, tailwater, undecided=True)
        return scene(y1, opening, stream, to_scale)

    outflow: list[Parts] = [
        scenes.gate_outflow(gate.opening, gate.jet_depth, tailwater, submerged_depth or 0.0)
    ]
    if not submerged_depth:
        outflow.append(parts.depth("yj", 0.6, gate.jet_depth))
    elif isinstance(gate, UnderflowGate):
        outflow.append(parts.depth("ys", -0.2, submerged_depth))

    found = parts.once_known(
        "yj submerged" if tailwater else "yj",
        scene(head, gate.opening, outflow),
        before=undecided(head, gate.opening, True),
    )
    typical = 1.6 * tailwater or 1.0
    return sketch(
        "Radial gate" if isinstance(gate, RadialGate) else "Sluice gate",
        parts.once_known("y1 a", found, before=undecided(typical, typical / 4, False)),
    )
