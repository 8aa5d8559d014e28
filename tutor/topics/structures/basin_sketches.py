"""The sketches of a stilling basin, and of a jump that is held by baffles."""

from solver.structures.stilling_basin import Spillway, StillingBasin
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch


def basin_sketch(basin: StillingBasin, spillway: Spillway, sought: str) -> Sketch:
    """Return a spillway and its basin. A fall that would dwarf the jump is drawn smaller."""
    y1, y2 = basin.jump.upstream.depth, basin.jump.downstream.depth
    tailwater = max(spillway.tailwater_level - basin.floor_level, y1)

    def scene(jet: float, tail: float, fall: float) -> Parts:
        pool = min(max(fall, 1.2 * tail), 2.2 * tail)
        return [
            parts.bed([(-6, 0), (9, 0), (10, 0.25 * tail), (13, 0.25 * tail)]),
            parts.lake(-6, -3, pool),
            parts.ogee_weir(-3, 0.8 * pool, 0.5, 0, 0.2 * pool, jet),
            scenes.jump(0.5, 2, 7, 13, jet, tail),
            parts.note("zp", -5, 1.1 * pool, spillway.pool_level, "level"),
            parts.note("zt", 12, 1.2 * tail, spillway.tailwater_level, "level"),
            parts.dot("zf", 4, -0.1 * tail, basin.floor_level, "level"),
            parts.arrow("Q", 4, 1.1 * pool, value=spillway.discharge),
            parts.note("b", 7, 0.4 * tail, basin.width) if sought == "width" else None,
        ]

    solved = scene(y1, tailwater, spillway.pool_level - basin.floor_level)
    return sketch(
        "Stilling basin",
        parts.once_known("zf y1 y2", solved, scene(0.2, 1, 2)),
        parts.once_known("zf y1 y2", parts.depth("y2", 8, y2)) if sought != "width" else None,
    )


def baffles_sketch(discharge: float, y1: float, y2: float, force: float) -> Sketch:
    """Return a jump over a row of baffles. Its shape is typical until both depths are known."""

    def scene(before: float, after: float) -> Parts:
        return [
            scenes.jump(0, 2.5, 8, 12, before, after),
            parts.block(5, 5.8, 0.35 * after),
            parts.depth("y1", 0.5, before, y1),
            parts.depth("y2", 11.5, after, y2),
            parts.arrow("Q", 0.5, 1.05 * after, value=discharge),
            parts.arrow("P", 6.6, 0.15 * after, 0, force, "force"),
        ]

    return sketch(
        "Jump held by baffles",
        parts.bed([(0, 0), (12, 0)]),
        parts.once_known("y1 y2", scene(y1, y2), before=scene(1, 4)),
    )
