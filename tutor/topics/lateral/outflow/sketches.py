"""The sketch of a side weir in plan, and of a bottom rack in long section."""

import math
from collections.abc import Iterator

from solver.lateral.outflow.laws import SideWeir
from solver.lateral.outflow.model import Diversion
from tutor.figures.sketch import parts, waterways
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.topics.lateral.outflow.drawings import outflow_surface

_JUMP_STATIONS = {"upstream": 3.0, "downstream": 8.4}
"""Where a jump that is not beside the weir is drawn."""


def outflow_sketch(flow: Diversion) -> Sketch:
    """Return the sketch of either kind of opening."""
    return _side_weir(flow) if isinstance(flow.opening.law, SideWeir) else _rack(flow)


def _side_weir(flow: Diversion) -> Sketch:
    upstream, downstream = flow.upstream, flow.downstream
    jump: Parts = None
    if flow.jump_place:
        x = 3.7 + 4 * flow.jumps[0][0].x / flow.length if flow.jumps else 6.0
        x = _JUMP_STATIONS.get(flow.jump_place, x)
        band = parts.disturbed_water([(x, 0), (x + 0.6, 0), (x + 0.6, 2), (x, 2)])
        jump = [band, parts.note("jump", x + 0.3, 2.2)]
    return sketch(
        "A side weir, in plan",
        waterways.side_weir_plan(),
        parts.length("L", 4, 8, 0.9, flow.length),
        parts.note("Qs", 6, -1.6, flow.spill, "discharge"),
        parts.arrow("Q", 0.5, 1.6, value=upstream.discharge),
        parts.arrow("Q2", 11.5, 1.6, value=downstream.discharge),
        parts.note("y1", 2, 0.5, upstream.depth),
        parts.note("y2", 10, 0.5, downstream.depth),
        parts.once_known("Qs L", jump),
        view="plan",
    )


def _rack(flow: Diversion) -> Sketch:
    upstream, downstream = flow.upstream, flow.downstream

    def scene(surface: parts.Line) -> Iterator[Parts]:
        points = parts.points_of(surface)
        (_, first), (wetted, last) = points[0], points[-1]
        size = max(depth for _, depth in points)
        yield waterways.rack_bed(-0.7, 1.7, 1, size)
        yield parts.water([(-0.7, first), *points, *([(1.7, last)] if last else [])])
        yield parts.disturbed_water([(0, 0), (wetted, 0), (wetted, -0.7 * size), (0, -0.7 * size)])
        yield parts.arrow("Qs", wetted / 2, -0.5 * size, -math.pi / 2, flow.spill)
        yield parts.arrow("Q", -0.6, 1.25 * size, value=upstream.discharge)
        yield parts.height("y1", -0.1, 0, first, upstream.depth)
        yield parts.length("L", 0, 1, -size, flow.length)
        if last:
            yield parts.height("y2", 1.6, 0, last, downstream.depth)

    surface = [(x / flow.length, y) for x, y in parts.points_of(outflow_surface(flow))]
    if not downstream.discharge:
        surface[-1] = (surface[-1][0], 0.0)
    solved: list[Parts] = [scene(surface)]
    for before, after in flow.jumps:
        x = before.x / flow.length
        solved.append(parts.roller(x - 0.15, x, before.depth, after.depth))
    return sketch(
        "A bottom rack",
        parts.once_known(
            "Qs L y2" if downstream.discharge else "Qs L", solved, before=scene([(0, 1), (1, 0.7)])
        ),
    )
