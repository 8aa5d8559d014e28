"""The sketch of a collector with lateral inflow, and of its chute."""

from collections.abc import Iterator

from solver.channels.side_channel import SideChannelFlow
from tutor.figures.sketch import parts, waterways
from tutor.figures.sketch.long_section import DrawnReach, LongSection
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.topics.lateral.inflow.drawings import collector_water


def collector_sketch(flow: SideChannelFlow, tailwater: float | None) -> Sketch:
    """Return a long section. Its depths are typical ones until the greatest depth is known."""
    collector = flow.collector
    length, points = collector.length, collector_water(flow).points
    reaches = [DrawnReach(collector.slope, [point for point in points if point[0] <= length])]
    if flow.chute:
        chute = [point for point in points if point[0] >= length]
        reaches.append(DrawnReach(flow.chute.reaches[0].reach.slope, chute))
    symbol, kind = ("i", "rate") if collector.section.per_unit_width else ("q", "unit_discharge")

    def scene(section: LongSection, level: float | None) -> Iterator[Parts]:
        size, outlet = section.deepest, section.edges[1]
        first, last = section.reaches[0].depths[0][1], section.reaches[-1].depths[-1][1]
        bed, top = section.along(0, 0)[1], max(y for _, y in section.surface(0))
        yield [parts.bed(section.bed()), section.water()]
        yield parts.rain(0, outlet, top + 0.7 * size, symbol, collector.inflow, kind)
        yield parts.length("L", 0, outlet, section.lowest, length)
        yield parts.depth("y0", 0.02, first, flow.surface.depth_at(0.0))
        yield parts.flow("QL", 0.85 * outlet, collector.discharge_at(length))
        if collector.head_discharge:
            yield parts.flow("Q0", 0.2 * outlet, collector.head_discharge)
        else:
            yield parts.bed([(-0.04, bed), (0, bed)])
            yield parts.block(-0.04, 0, bed + first + 0.3 * size)
        if tailwater or not flow.chute:
            yield waterways.outfall(1, last, 0.18, 0.35 * size, level)
        if tailwater and level:
            yield parts.height("yt", 1.14, 0, level, tailwater)

    section = LongSection(reaches)
    solved: list[Parts] = [scene(section, tailwater)]
    for jump in flow.jumps:
        index = len(reaches) - 1 if jump.x > length else 0
        high = jump.downstream_depth
        solved.append(section.jump(index, jump.x, jump.upstream_depth, high))
        solved.append(parts.note("jump", *section.point(index, jump.x, 1.3 * high)))
    for control in flow.surface.controls:
        if 0 < control.x < length:
            solved.append(parts.dot("xs", *section.point(0, control.x, control.depth), control.x))
    typical = LongSection(
        [
            DrawnReach(0.7 * (each.slope > 0) / each.length, [(0, 1), (each.length, 1)])
            for each in reaches
        ]
    )
    needed = "y0 ymax" if flow.surface.depth_at(0.0) else "ymax"
    return sketch(
        "Lateral inflow along a channel",
        parts.once_known(needed, solved, before=scene(typical, 1.0 if tailwater else None)),
    )
