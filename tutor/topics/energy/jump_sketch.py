"""The sketch of a hydraulic jump."""

from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch


def jump_sketch(discharge: float, y1: float, y2: float) -> Sketch:
    """Return a long section of a jump. Its shape is a typical one until both depths are known."""

    def scene(before: float, after: float) -> Parts:
        return [
            scenes.jump(0, 4, 7, 11, before, after),
            parts.depth("y1", 0.5, before, y1),
            parts.depth("y2", 10.5, after, y2),
            parts.arrow("Q", 0.5, 1.05 * after, value=discharge),
        ]

    return sketch(
        "Hydraulic jump",
        parts.bed([(0, 0), (11, 0)]),
        parts.once_known("y1 y2", scene(y1, y2), before=scene(1, 3)),
    )
