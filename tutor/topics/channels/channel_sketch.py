"""The sketch of a whole channel, with its steps, gates, weirs, lakes, lateral flows and jumps."""

import math
from collections.abc import Iterator
from itertools import groupby

from solver.channels.channel import Channel, WeirBoundary
from solver.channels.inline_structures import Gate, InlineWeir
from solver.channels.reaches import LateralInflow, features_of
from solver.channels.results import ChannelFlow, ChannelProfile
from solver.lateral.outflow.laws import SideWeir
from solver.profiles.boundaries import ClosedBoundary, DepthBoundary, LakeBoundary, OverfallBoundary
from tutor.figures.model import Point
from tutor.figures.sketch import parts, waterways
from tutor.figures.sketch.long_section import DrawnReach, LongSection
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.topics.channels.channel_teaching import profile_symbols

_MAX_LABELLED = 8
"""A channel with more reaches than this is drawn without labels on them."""
_BEYOND = 0.16
"""The width of a lake, or of the ground below an overfall."""
_TYPICAL_OPENING, _TYPICAL_CREST, _TYPICAL_STEP = 0.45, 0.8, 0.4
"""Sizes beside a depth of 1, for a channel whose water surface is not known."""


def channel_sketch(flow: ChannelFlow, goals: str = "") -> Sketch:
    """Return the first profile. Its depths are typical ones until the symbols `goals` are known.

    By default they are those that the working seeks: the discharge, the curves and the jump.
    """
    channel, profile = flow.channel, flow.solutions[0]
    solved = _solved_section(flow, profile)
    drawn: list[Parts] = [
        _profile_scene(flow, profile, solved),
        _givens(channel, solved, flow.discharge),
    ]
    if len(flow.solutions) > 1:
        top = max(level for _, level in solved.bed()) + solved.deepest
        drawn.append(parts.note(f"profile 1 of {len(flow.solutions)}", 0.85, top))
    return sketch(
        "The channel",
        parts.once_known(
            goals or " ".join(profile_symbols(flow)),
            drawn,
            before=layout_sketch(channel, flow.discharge).parts,
        ),
    )


def layout_sketch(channel: Channel, discharge: float | None = None) -> Sketch:
    """Return a channel that has not been solved, with water of a typical depth."""
    section = _typical_section(channel)
    return sketch(
        "The channel",
        _scene(channel, section, 1.2, to_scale=False),
        _givens(channel, section, discharge),
    )


def _solved_section(flow: ChannelFlow, profile: ChannelProfile) -> LongSection:
    """Return the positions at which a profile is drawn."""
    count = max(2, 80 // len(profile.segments))
    depths = {
        index: [point for segment in segments for point in segment.curve.points(count)]
        for index, segments in groupby(profile.segments, lambda segment: segment.reach)
    }
    reaches = []
    for index, reach in enumerate(flow.reaches):
        points = depths[index]
        if points[-1][0] < reach.end:  # A rack has taken all of the flow.
            points += [(points[-1][0], 0.0), (reach.end, 0.0)]
        reaches.append(DrawnReach(reach.reach.slope, points, features_of(reach.reach).rise))
    return LongSection(reaches)


def _profile_scene(
    flow: ChannelFlow, profile: ChannelProfile, section: LongSection
) -> Iterator[Parts]:
    """Draw a channel with one of its profiles, and name its curves and jumps."""
    approach = profile.lake_head or profile.junctions[0].arriving
    yield _scene(flow.channel, section, approach, to_scale=True)
    for jump in profile.jumps:
        high = jump.cover or jump.downstream_depth
        yield section.jump(jump.reach, jump.x, jump.upstream_depth, high)
        yield parts.note("jump", *section.point(jump.reach, jump.x, high + 0.3 * section.deepest))
    if len(flow.reaches) > _MAX_LABELLED:
        return
    for segment in profile.segments:
        curve, index = segment.curve, segment.reach
        if curve.name != "uniform" and not features_of(flow.reaches[index].reach).lateral:
            middle = sum(section.point(index, x)[0] for x in (curve.start, curve.end)) / 2
            x, level = min(section.surface(index), key=lambda point: abs(point[0] - middle))
            yield parts.note(curve.name, x, level + 0.3 * section.deepest)


def _typical_section(channel: Channel) -> LongSection:
    features = [features_of(reach) for reach in channel.reaches]
    held = [bool(each.structure) for each in features[1:]]
    held.append(isinstance(channel.downstream, WeirBoundary))
    reaches, depth = [], 0.9
    for reach, feature, is_held in zip(channel.reaches, features, held, strict=True):
        first = 0.6 if feature.structure else depth
        depth = 1.1 if is_held else first
        depths = [(0.0, first), (reach.length, depth)]
        rise = math.copysign(_TYPICAL_STEP, feature.rise) if feature.rise else 0.0
        # Only the sign and the order of the slopes are shown, since the depths have no scale.
        reaches.append(DrawnReach(10 * reach.slope, depths, rise))
    return LongSection(reaches)


def _scene(
    channel: Channel, section: LongSection, approach: float, to_scale: bool
) -> Iterator[Parts]:
    """Draw the bed, the water and the structures. `approach` is the depth ahead of the channel."""
    upstream, inlet = _inlet(channel, section, approach)
    downstream, outlet = _outlet(channel, section, to_scale)
    yield [parts.bed([*upstream, *section.bed(), *downstream]), section.water(), inlet, outlet]
    is_labelled = len(channel.reaches) <= _MAX_LABELLED
    for index, reach in enumerate(channel.reaches):
        _, structure, lateral = features_of(reach)
        x, bed = section.along(index, 0)
        pool = (
            section.surface(index - 1)[-1][1] if index else bed - section.reaches[0].rise + approach
        )
        top = max(pool, section.surface(index)[0][1]) + 0.2 * section.deepest
        if isinstance(structure, Gate):
            lip = bed + (structure.opening if to_scale else _TYPICAL_OPENING)
            top = max(top, lip + 0.3 * section.deepest)
            yield parts.gate(x, lip, top)
        elif isinstance(structure, InlineWeir):
            crest = bed + (structure.weir.height if to_scale else _TYPICAL_CREST)
            yield _weir(x, bed, crest, pool)
        if structure and is_labelled:
            yield parts.note(structure.name, x, top + 0.15 * section.deepest)
        if lateral:
            yield _lateral_flow(channel, section, index, to_scale, is_labelled)


def _weir(x: float, bed: float, crest: float, pool: float) -> Parts:
    nappe = parts.nappe(x, crest, pool, x + 0.05, bed) if pool > crest else None
    return [parts.sharp_weir(x, crest, bed), nappe]


def _inlet(channel: Channel, section: LongSection, pool: float) -> tuple[list[Point], Parts]:
    """Return the bed upstream of the channel, and what stands on it."""
    first = features_of(channel.reaches[0])
    _, bed = section.along(0, 0)
    depth = section.reaches[0].depths[0][1]
    if isinstance(channel.upstream, ClosedBoundary):
        return [(-0.03, bed)], parts.block(-0.03, 0, bed + 1.2 * max(depth, section.deepest / 2))
    sill = bed - section.reaches[0].rise
    level = sill + pool
    if not isinstance(channel.upstream, LakeBoundary):
        if first.structure or first.rise:
            return [(-_BEYOND, sill), (0, sill)], parts.lake(-_BEYOND, 0, level)
        return [], None
    floor, head = sill - 0.4 * section.deepest, channel.upstream.head
    edge = level if first.structure else bed + depth
    return [(-_BEYOND, floor), (-_BEYOND / 2, floor), (0, sill)], [
        parts.water([(-_BEYOND, level), (-0.03, level), (0, edge)]),
        parts.height("H", -0.8 * _BEYOND, sill, level, head) if head else None,
        parts.note("lake", -_BEYOND / 2, level + 0.25 * section.deepest),
    ]


def _outlet(channel: Channel, section: LongSection, to_scale: bool) -> tuple[list[Point], Parts]:
    """Return the bed downstream of the channel, and what stands on it."""
    outlet, far = channel.downstream, 1 + _BEYOND
    depth, floor = section.reaches[-1].depths[-1][1], -0.4 * section.deepest
    if isinstance(outlet, OverfallBoundary):
        return [], waterways.outfall(1, depth, _BEYOND, -floor)
    if isinstance(outlet, WeirBoundary):
        crest = outlet.weir.height if to_scale else _TYPICAL_CREST
        tailwater = max(outlet.tailwater if to_scale else 0.0, 0.2 * (depth - crest))
        return [(far, 0)], [
            _weir(1, 0, crest, depth),
            parts.lake(1, far, tailwater),
            parts.note("weir", 1, depth + 0.3 * section.deepest),
        ]
    if isinstance(outlet, DepthBoundary):
        level = outlet.depth if to_scale else depth
        return [(1 + _BEYOND / 2, floor), (far, floor)] if outlet.lake else [(far, 0)], [
            parts.water([(1, max(depth, level)), (1.03, level), (far, level)]),
            parts.height("yt", 1 + _BEYOND / 2, 0, level, outlet.depth),
        ]
    return [], None


def _lateral_flow(
    channel: Channel, section: LongSection, index: int, to_scale: bool, is_labelled: bool
) -> Iterator[Parts]:
    lateral = features_of(channel.reaches[index]).lateral
    left, right = section.edges[index : index + 2]
    above = max(y for _, y in section.surface(index)) + 0.3 * section.deepest
    if isinstance(lateral, LateralInflow):
        yield parts.rain(
            left, right, above + 0.3 * section.deepest, "inflow" if is_labelled else ""
        )
        return
    if isinstance(lateral, SideWeir):
        name, crest = "side weir", lateral.height if to_scale else _TYPICAL_CREST / 2
        line = [section.along(index, end, crest) for end in (0, 1)]
        yield parts.plate(line)
        yield parts.disturbed_water([*line, section.along(index, 1), section.along(index, 0)])
    else:
        name, crest = "rack", 0.0
        for bar in range(4):
            yield parts.plate([section.along(index, (bar + end) / 3.5) for end in (0, 0.5)])
    for fraction in (0.3, 0.7):
        height = crest / 2 if crest else -0.2 * section.deepest
        yield parts.arrow("", *section.along(index, fraction, height), -math.pi / 2)
    if is_labelled:
        yield parts.note(name, (left + right) / 2, above)


def _givens(channel: Channel, section: LongSection, discharge: float | None) -> Iterator[Parts]:
    """Draw the discharge that enters, and the length of each reach."""
    inlet, count = channel.upstream, len(channel.reaches)
    if isinstance(inlet, ClosedBoundary):
        yield parts.flow("", 0.9 * section.edges[1])
    else:
        yield parts.flow("Q", 0.35 * section.edges[1], discharge)
    if count > _MAX_LABELLED:
        total = sum(reach.length for reach in channel.reaches)
        yield parts.length("L", 0, 1, section.lowest, total)
        return
    for index, reach in enumerate(channel.reaches):
        left, right = section.edges[index : index + 2]
        label = f"L{index + 1}" if count > 1 else "L"
        yield parts.length(label, left, right, section.lowest, reach.length)
