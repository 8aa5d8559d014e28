"""Sketches of flumes and of canal transitions, seen from above."""

from solver.structures.canal_transition import CanalTransition
from solver.structures.rating import Rating
from tutor.figures.sketch import parts
from tutor.figures.sketch.chute_scenes import symmetric_chute
from tutor.figures.sketch.model import Parts, Sketch, sketch
from tutor.figures.sketch.scenes import curve


def parshall_sketch(throat_width: float, rating: Rating, head_symbol: str) -> Sketch:
    """Return the plan of a typical Parshall flume, with its two gauging points."""
    widths = [(-2.5, 4), (0, 4), (0.5, 3.4), (4.5, 1.5), (6, 1.5), (8.5, 2.5), (8.6, 4), (10, 4)]
    return sketch(
        "Parshall flume, from above",
        symmetric_chute(widths),
        parts.arrow("Q", -1.8, -0.9, value=rating.discharge),
        parts.dot(head_symbol, 1.8, 0.8, rating.head),
        parts.height("W", 4.9, -0.75, 0.75, throat_width),
        parts.dot("Hb", 5.9, -0.5, rating.tailwater) if rating.tailwater else None,
        view="plan",
    )


def venturi_sketch(width: float, throat_width: float, rise: float, rating: Rating) -> Sketch:
    """Return the plan of a venturi flume. `width` is that of the approach's water surface."""
    drawn = max(width, throat_width)
    throat = max(throat_width / drawn, 0.15)
    outer = width / drawn
    widths = [(0, outer), (0.8, outer), (1.4, throat), (1.9, throat), (2.7, outer), (3, outer)]
    return sketch(
        "Venturi flume, from above",
        symmetric_chute(curve(widths)),
        parts.arrow("Q", 0.15, -0.25, value=rating.discharge),
        parts.dot("H", 0.15, 0.25, rating.head),
        parts.height("b2", 1.6, -throat / 2, throat / 2, throat_width),
        parts.note("dz", 1.65, -0.5, rise) if rise else None,
        parts.dot("H2", 2.9, 0.25, rating.tailwater) if rating.tailwater else None,
        view="plan",
    )


def transition_sketch(design: CanalTransition, discharge: float) -> Sketch:
    """Return the plan of a transition, with paler water over its sloping sides."""
    first, last = design.stations[0], design.stations[-1]
    widest = max(first.flow.top_width, last.flow.top_width)

    def scene(length: float) -> Parts:
        lead = max(0.4 * length, (2.8 * widest - length) / 2)
        rows = [(length * row.x / design.length, row) for row in design.stations]
        rows = [(-lead, first), *rows, (length + lead, last)]
        edge = [(x, row.flow.top_width / 2) for x, row in rows]
        bank = [*edge, *((x, row.section.width / 2) for x, row in reversed(rows))]
        b1, b2 = first.section.width, last.section.width
        return [
            symmetric_chute([(x, 2 * half) for x, half in edge]),
            [parts.disturbed_water([(x, side * y) for x, y in bank]) for side in (1, -1)],
            parts.height("b1", -0.9 * lead, -b1 / 2, b1 / 2),
            parts.height("b2", length + 0.9 * lead, -b2 / 2, b2 / 2),
            parts.length("L", 0, length, -widest / 2, design.length),
            parts.arrow("Q", 0, 0.15 * widest, value=discharge),
            parts.note("dz", length, widest / 2, design.bed_drop),
        ]

    drawn = parts.once_known("L", scene(design.length), before=scene(1.3 * widest))
    return sketch("Canal transition, from above", drawn, view="plan")
