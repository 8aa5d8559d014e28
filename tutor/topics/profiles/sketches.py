"""The sketches of one profile, a surveyed river, bridge piers and an island."""

from collections.abc import Iterator, Sequence

from solver.profiles.island import IslandFlow
from solver.profiles.piers import PierFlow
from solver.profiles.reach import Reach
from solver.profiles.river import RiverProfile, RiverSection
from tutor.figures.sketch import parts, waterways
from tutor.figures.sketch.long_section import DrawnReach, LongSection
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.topics.profiles.hand_methods import ProfileProblem

_MAX_MARKED = 8
"""The most cross sections of a river that are marked."""


def profile_sketch(problem: ProfileProblem, length: float, end_depth: float, sought: str) -> Sketch:
    """Return a profile from its control, captioned with a length and an end depth.

    Which end is the control stays hidden until the curve has been named. `sought` is L or ye.
    """
    exact = problem.exact
    goes_upstream = exact.regime == "subcritical"
    depths = sorted((-x if goes_upstream else x, depth) for x, depth in exact.points())
    section = LongSection([DrawnReach(problem.slope, depths)])
    control, end = (0.97, 0.03) if goes_upstream else (0.03, 0.97)
    highest = 1.6 * section.deepest

    def scene(section: LongSection) -> Parts:
        return [
            parts.bed(section.bed()),
            section.water(),
            parts.length("L", 0, 1, section.lowest, length),
        ]

    critical = min(exact.critical_depths, key=lambda y: abs(y - exact.depth))
    normal = min(exact.normal_depths, default=highest)
    middle = min(section.surface(0), key=lambda point: abs(point[0] - 0.5))
    solved = [
        scene(section),
        parts.depth("y", control, exact.depth),
        parts.depth("ye", end, exact.end_depth, end_depth),
        parts.flow("Q", 0.5, problem.discharge),
        parts.note(exact.curve, middle[0], middle[1] + 0.25 * section.deepest),
        parts.depth_line("critical", critical, "yc") if critical < highest else None,
        parts.depth_line("normal", normal, "yn") if normal < highest else None,
    ]
    slope = 0.4 * ((problem.slope > 0) - (problem.slope < 0))
    level = LongSection([DrawnReach(slope, [(0, 1), (1, 1)])])
    typical = [
        scene(level),
        parts.depth("y", 0.5, 1, exact.depth),
        parts.flow("Q", 0.1, problem.discharge),
        parts.note("ye", *level.along(0, 0.85, 1.3), end_depth),
    ]
    needed = "curve" if sought == "L" else "curve ye"  # The length is never drawn to scale.
    return sketch("The water surface profile", parts.once_known(needed, solved, before=typical))


def river_sketch(
    sections: Sequence[RiverSection], river: RiverProfile, discharge: float, goal: str
) -> Sketch:
    """Return a river's thalweg and water. `goal` is the symbol of the stage that is sought."""
    first, last = river.stages[0], river.stages[-1]
    start, length = first.distance, last.distance - first.distance
    given, sought = (first, last) if river.regime == "supercritical" else (last, first)
    stations = [at.distance for at in river.stages]

    def scene(beds: Sequence[float], stages: Sequence[float]) -> Iterator[Parts]:
        size = max(stages) - min(beds)
        yield parts.bed(list(zip(stations, beds, strict=True)))
        yield parts.water(list(zip(stations, stages, strict=True)))
        yield parts.flow("Q", start + 0.37 * length, discharge)
        for symbol, at in (("h1", given), (goal, sought)):
            level = stages[0 if at is first else -1]
            yield parts.note(symbol, at.distance, level + 0.15 * size, at.stage, "level")
        if len(stations) <= _MAX_MARKED:
            for x, bed, stage in zip(stations, beds, stages, strict=True):
                yield parts.guide("guide", [(x, bed), (x, stage)])

    # A fall of the water that would dwarf its depths is drawn smaller.
    depths = [at.state.depth for at in river.stages]
    stages = _flattened([at.stage for at in river.stages], 1.2 * max(depths))
    solved: list[Parts] = [
        scene([stage - y for stage, y in zip(stages, depths, strict=True)], stages)
    ]
    for jump in river.jumps:
        after = next((i for i, x in enumerate(stations) if x >= jump.distance), -1)
        solved.append(parts.note("jump", jump.distance, stages[after] + 0.3 * max(depths)))
    beds = _flattened([each.bed for each in sections], 0.7)
    typical = scene(beds, [max(beds) + 0.9 - 0.4 * (x - start) / length for x in stations])
    return sketch("Along the river", parts.once_known(goal, solved, before=typical))


def _flattened(levels: Sequence[float], limit: float) -> list[float]:
    """Return heights above the lowest of some levels, scaled down to a limit if they exceed it."""
    lowest = min(levels)
    scale = limit / max(max(levels) - lowest, limit)
    return [scale * (level - lowest) for level in levels]


def piers_sketch(
    flow: PierFlow, discharge: float, width: float, depth: float, count: float, thickness: float
) -> Sketch:
    """Return the piers in plan. Below piers that choke the flow there is a jump."""
    jump = [(0.5 * width, 0), (0.8 * width, 0), (0.8 * width, width), (0.5 * width, width)]
    choked = [parts.disturbed_water(jump), parts.note("jump", 0.65 * width, 0.15 * width)]
    return sketch(
        "Bridge piers, in plan",
        waterways.piers_plan(width, count, thickness),
        parts.arrow("Q", -1.5 * width, 0.7 * width, value=discharge),
        parts.note("dy", -1.1 * width, 0.2 * width, flow.rise),
        parts.note("y3", 1.1 * width, 0.8 * width, depth),
        parts.height("b", 1.7 * width, 0, width),
        parts.once_known("choked", choked if flow.choked else None),
        view="plan",
    )


def island_sketch(left: Reach, right: Reach, depth: float, flow: IslandFlow) -> Sketch:
    """Return the two branches in plan."""
    widths = (branch.section.top_width(depth) for branch in (left, right))
    return sketch(
        "Round an island, in plan",
        waterways.island_plan(*widths),
        parts.note("island", 6, 0),
        parts.arrow("Q", 0.6, 0, value=sum(flow.discharges)),
        parts.arrow("QL", 4.6, 1.3, value=flow.discharges[0]),
        parts.arrow("QR", 4.6, -1.3, value=flow.discharges[1]),
        parts.note("y", 10.8, 0, depth),
        view="plan",
    )
