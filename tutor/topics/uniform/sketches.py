"""The sketches of uniform flow, of a channel's design and of its roughness."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from solver.sections.section import Section
from solver.sections.trapezoid import Trapezoid
from solver.uniform.friction import Chezy, Friction, Manning
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.topics.common.section_sketch import Label, section_sketch

_MAX_LABELLED_PARTS = 5


def uniform_sketch(
    section: Section, depth: float, discharge: float, slope: float, friction: Friction
) -> Sketch:
    """Return the cross section of a uniform flow."""
    labels = [("Q", discharge, "discharge"), ("S0", slope, "slope")]
    if not section.breaks:  # its subsections may each have their own
        labels += _roughness(friction)
    return section_sketch("Uniform flow", section, ("y", depth, "length"), labels, _scale(section))


def design_sketch(
    title: str, section: Section, depth: float, labels: Sequence[Label], finds_slope: bool = False
) -> Sketch:
    """Return a section that is being sized. Its proportions are typical until they are found."""
    typical = Trapezoid(1.0, 1.0) if finds_slope else None
    return section_sketch(title, section, ("y", depth, "length"), labels, _scale(section), typical)


def roughness_sketch(
    perimeters: Sequence[float], manning: Sequence[float], answer: Label
) -> Sketch:
    """Return a typical channel, whose wetted perimeter is shared out among the parts."""
    ends = [10 * end / sum(perimeters) for end in accumulate(perimeters, initial=0.0)]

    def ground(x: float) -> float:
        return max(0.0, abs(x - 5) - 2) / 3

    drawn: list[Parts] = []
    for number, ((start, end), n) in enumerate(zip(pairwise(ends), manning, strict=True), 1):
        if len(manning) <= _MAX_LABELLED_PARTS:
            middle = (start + end) / 2
            drawn.append(parts.note(f"n {n:g}", middle, ground(middle) - 0.45))
        if number % 2:
            stations = sorted({start, end, *(x for x in (3, 7) if start < x < end)})
            drawn.append(parts.plate([(x, ground(x)) for x in stations]))
    return sketch(
        "Perimeter of mixed roughness",
        parts.bed([(-1.5, 1.3), (-0.9, 1.3), (3, 0), (7, 0), (10.9, 1.3), (11.5, 1.3)]),
        parts.lake(-1, 11, 1),
        drawn,
        parts.note(answer[0], 5, 0.55, answer[1], answer[2]),
    )


def surface_sketch(manning: float | None) -> Sketch:
    """Return water flowing over a rough bed, with its n if a single surface was found."""
    return sketch(
        "Flow over a rough bed",
        parts.bed(scenes.curve([(x, 0.12 * (x % 2) - 0.015 * x) for x in range(21)])),
        parts.water([(0, 1), (20, 0.7)]),
        parts.flow("", 4),
        parts.note("n" if manning else "roughness n", 12, 0.1, manning, "number"),
    )


def _scale(section: Section) -> str:
    dimensions = section.named_dimensions
    if "diameter" in dimensions:
        return "y D"
    return "y b" if dimensions.get("width") else "y"


def _roughness(friction: Friction) -> list[Label]:
    if isinstance(friction, Manning):
        return [("n", friction.n, "number")]
    if isinstance(friction, Chezy):
        return [("C", friction.coefficient, "chezy")]
    return []
