"""The sketch of a flow in its cross section."""

import math
from collections.abc import Sequence

from solver.sections.section import Section
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch

Label = tuple[str, float, str]
"""A symbol, its value and its kind."""

_FLATTEST = 12
"""A section that is wider than this many times its height is drawn with its heights stretched."""


def section_sketch(
    title: str,
    section: Section,
    depth: Label,
    above: Sequence[Label],
    scale: str,
    typical: Section | None = None,
) -> Sketch:
    """Return a cross section with water in it, or a long section if the channel is a wide one.

    Args:
        title: The sketch's title.
        section: The cross section.
        depth: The depth of the water.
        above: Up to three quantities to write over the water, or beside a conduit.
        scale: The symbols that fix the proportions, which are typical until all are known.
        typical: The shape that is drawn until then, if the section's own is an answer.
    """
    if section.per_unit_width:
        return _wide_sketch(title, depth, above)
    typical = typical or section
    size = _size(section)

    def scene(shape: Section, drawn_depth: float) -> Parts:
        outline = shape.outline(1.3 * drawn_depth)
        return [
            scenes.cross_section(shape, drawn_depth),
            _dimensions(shape, drawn_depth, depth, size),
            _side_slope(section, outline[-1][0], drawn_depth),
            _notes(shape, drawn_depth, above),
        ]

    outline = section.outline(1.3 * depth[1])
    is_flat = max(outline)[0] - min(outline)[0] > _FLATTEST * max(y for _, y in outline)
    return sketch(
        f"{title}, not to scale" if is_flat else title,
        parts.once_known(scale, scene(section, depth[1]), scene(typical, _typical_depth(typical))),
        view="long" if is_flat else "section",
    )


def _wide_sketch(title: str, depth: Label, above: Sequence[Label]) -> Sketch:
    return sketch(
        f"{title}, wide channel",
        scenes.reach(10, 0.03, [1]),
        parts.depth(depth[0], 8, 1, depth[1]),
        parts.flow("", 2),
        [parts.note(s, 1 + 4 * i, 1.7, value, kind) for i, (s, value, kind) in enumerate(above)],
    )


def _typical_depth(section: Section) -> float:
    if math.isfinite(section.max_depth):
        return 0.6 * section.max_depth
    return 0.4 * section.flat_bed_width or 1.0


def _size(section: Section) -> Label | None:
    dimensions = section.named_dimensions
    for name, symbol in (("diameter", "D"), ("width", "b")):
        if dimensions.get(name):
            return symbol, dimensions[name], "length"
    return None


def _dimensions(shape: Section, drawn_depth: float, depth: Label, size: Label | None) -> Parts:
    outline = shape.outline(1.3 * drawn_depth)
    lowest = min(y for _, y in outline)
    invert = [x for x, y in outline if y == lowest]
    middle, left = (min(invert) + max(invert)) / 2, min(outline)[0]
    drawn: list[Parts] = []
    if size and size[0] == "D":
        drawn.append(parts.height("D", left - 0.25 * shape.max_depth, 0, shape.max_depth, size[1]))
    elif size:
        half = shape.named_dimensions.get("width", size[1]) / 2
        drawn.append(parts.length("b", middle - half, middle + half, 0, size[1]))
    x = 0.85 * min(invert) + 0.15 * max(invert)  # off centre, which leaves room for its caption
    return [*drawn, parts.height(depth[0], x, 0, drawn_depth, depth[1])]


def _side_slope(section: Section, x: float, drawn_depth: float) -> Parts:
    slopes = section.trapezoid_slopes
    if not slopes or not slopes[0] or slopes[0] != slopes[1]:
        return None
    return parts.note("z", x, 0.2 * drawn_depth, slopes[0], "number")


def _notes(shape: Section, drawn_depth: float, labels: Sequence[Label]) -> Parts:
    outline = shape.outline(1.3 * drawn_depth)
    left, right, top = min(outline)[0], max(outline)[0], max(y for _, y in outline)
    if shape.closed:
        places = [(right + 0.7 * top, fraction * top) for fraction in (0.85, 0.5, 0.15)]
    else:
        places = [((left + right) / 2, 1.15 * top), (left, 1.5 * top), (right, 1.5 * top)]
    return [
        parts.note(symbol, x, y, value, kind)
        for (symbol, value, kind), (x, y) in zip(labels, places, strict=False)
    ]
