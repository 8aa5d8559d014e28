"""The sketches of critical flow, alternate depths, transitions and a submerged gate."""

from collections.abc import Sequence

from solver.energy.frictionless import FrictionlessProfile
from solver.energy.submerged_jump import SubmergedJump
from solver.energy.transition import TransitionFlow
from solver.sections.section import Section
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.topics.common.section_sketch import Label, section_sketch
from tutor.topics.energy.transition_teaching import TransitionInputs


def critical_sketch(section: Section, depth: float, discharge: float, energy: Label) -> Sketch:
    """Return the cross section of a critical flow."""
    labels = [("Q", discharge, "discharge"), energy]
    return section_sketch("Critical flow", section, ("yc", depth, "length"), labels, "yc")


def alternate_sketch(discharge: float, depths: Sequence[Label], energy: Label) -> Sketch:
    """Return the flow on each side of a gate, which loses no energy. The deeper comes first."""
    if len(depths) == 1:  # the other depth would be above the top of the section
        ((symbol, value, _),) = depths
        return sketch(
            "Depth for a specific energy",
            scenes.reach(10, 0, [1]),
            parts.depth(symbol, 8, 1, value),
            parts.flow("Q", 2, discharge),
            parts.level_line("energy", 2, energy[0], energy[1]),
        )
    (first, deep, _), (second, shallow, _) = depths

    def scene(before: float, after: float, head: float) -> Parts:
        return [
            scenes.gate_flow(-5, 5, before, min(after / 0.61, (before + after) / 2), after),
            parts.depth(first, -1, before, deep),
            parts.depth(second, 4.5, after, shallow),
            parts.flow("Q", -4.3, discharge),
            parts.guide("energy", [(0.3, head), (5, head)], energy[0], energy[1]),
        ]

    true = scene(deep, shallow, energy[1])
    return sketch(
        "Alternate depths, as at a gate",
        parts.once_known(f"{first} {second}", true, scene(1, 0.25, 1.1)),
    )


def transition_sketch(inputs: TransitionInputs, flow: TransitionFlow, depth: float) -> Sketch:
    """Return a long section through a transition, which the flow approaches at `depth`.

    Until the depths are known the surface is level, so that it shows neither a dip nor a choke.
    """
    rise, throat = inputs.rise, flow.throat.depth
    is_backed_up = flow.choked and not inputs.gauged

    def through(before: float, within: float, after: float) -> parts.Line:
        heights = (before, before, within, within, after, after)
        return scenes.curve(list(zip((0, 3, 5, 7, 9, 12), heights, strict=True)))

    def scene(before: Label, drawn: Sequence[float]) -> Parts:
        return [
            parts.water(through(drawn[0], rise + drawn[1], drawn[2])),
            parts.depth(before[0], 0.5, drawn[0], before[1]),
            parts.depth("y2", 6.6, drawn[1], throat),
            parts.arrow("Q", 0.5, 1.25 * max(drawn[0], rise + drawn[1]), value=inputs.discharge),
            _throat_note(inputs, 9, 1.25 * max(drawn[0], rise + drawn[1])),
        ]

    approach = ("y1", depth, "length")
    upstream = ("yup", flow.upstream.depth, "length") if is_backed_up else approach
    solved = scene(upstream, (flow.upstream.depth, throat, flow.downstream.depth))
    neutral = scene(approach, (depth, max(depth - rise, 0.5 * depth), depth))
    return sketch(
        "Transition",
        parts.bed(through(0, rise, 0)),
        parts.height("dz", 5.2, 0, rise, rise) if rise else None,
        parts.once_known("choked y1 y2" + (" yup" if is_backed_up else ""), solved, neutral),
        parts.once_known("y3", parts.depth("y3", 11.5, flow.downstream.depth))
        if flow.choked
        else None,
    )


def _throat_note(inputs: TransitionInputs, x: float, y: float) -> Parts:
    if inputs.throat == inputs.section:
        return None
    dimensions = inputs.throat.named_dimensions
    if "diameter" in dimensions:
        return parts.note("D2", x, y, dimensions["diameter"])
    if inputs.throat.flat_bed_width != inputs.section.flat_bed_width:
        return parts.note("b2", x, y, inputs.throat.flat_bed_width)
    return parts.note("throat", x, y)


def control_sketch(profile: FrictionlessProfile, discharge: float) -> Sketch:
    """Return a long section. Its surface is a typical one until the control has been found."""
    points, control = profile.points, profile.control
    start, end = points[0].x, points[-1].x
    floor, crest = min(p.bed for p in points), max(p.bed for p in points)
    depth = max(point.critical_depth for point in points)
    solved = [
        parts.water([(p.x, p.bed + p.flow.depth) for p in points]),
        parts.depth("yc", control.x, control.flow.depth),
        parts.length("x", start, control.x, floor, control.x),
    ]
    neutral = [
        parts.water([(start, crest + 1.4 * depth), (end, crest + 0.5 * depth)]),
        parts.note("x", 0.3 * start + 0.7 * end, crest + 1.6 * depth, control.x),
        parts.note("yc", 0.3 * start + 0.7 * end, crest + 1.2 * depth, control.flow.depth),
    ]
    return sketch(
        "Where the flow passes critical",
        parts.bed([(p.x, p.bed) for p in points]),
        parts.flow("Q", 0.92 * start + 0.08 * end, discharge),
        parts.once_known("x yc", solved, neutral),
    )


def submerged_sketch(jump: SubmergedJump, opening: float) -> Sketch:
    """Return a gate whose jet is drowned by the tailwater."""
    actual = (jump.upstream.depth, jump.submerged_depth, jump.tailwater.depth)

    def scene(upstream: float, at_gate: float, tailwater: float, lip: float) -> Parts:
        return [
            parts.lake(-4, 0, upstream),
            parts.lake(0, 2, at_gate),
            parts.roller(2, 5, at_gate, tailwater),
            parts.lake(5, 8, tailwater),
            parts.gate(0, lip, 1.15 * upstream),
            parts.depth("y1", -3.6, upstream, actual[0]),
            parts.depth("ys", 1.5, at_gate, actual[1]),
            parts.depth("y3", 7.6, tailwater, actual[2]),
            parts.depth("a", -0.4, lip, opening),
            parts.arrow("Q", 4, 1.15 * upstream, value=jump.discharge),
        ]

    return sketch(
        "Submerged jump",
        parts.bed([(-4, 0), (8, 0)]),
        parts.once_known("y1 ys y3 a", scene(*actual, opening), scene(1.4, 0.7, 1, 0.3)),
    )
