"""The sketch of a lake that feeds a long channel."""

from solver.channels.lake import Entrance
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.model import Parts, Sketch, sketch


def lake_sketch(head: float, entrance: Entrance) -> Sketch:
    """Return a long section. Its slope and depth are typical ones until the depth is known."""
    is_steep, depth = entrance.control == "critical", entrance.state.depth
    depth_symbol, discharge_symbol = ("yc", "Qc") if is_steep else ("yn", "Qn")

    def scene(fall: float, first: float, last: float) -> Parts:
        surface = [(-4, head), (-1, head), (0, first), (0.6, first - 0.06 * fall)]
        if last < first:
            surface[-1:] = [(1, 0.4 * first + 0.6 * last - 0.1 * fall), (3, last - 0.3 * fall)]
        return [
            parts.bed([*scenes.curve([(-4, -0.4 * head), (-1, 0)]), (0, 0), (10, -fall)]),
            parts.water([*surface, (10, last - fall)]),
        ]

    solved = [
        scene(0.8 * head, depth, 0.7 * depth) if is_steep else scene(0.2 * head, depth, depth),
        parts.depth(depth_symbol, 0.3, depth),
        parts.flow(discharge_symbol, 7, entrance.discharge),
    ]
    typical = [scene(0.35 * head, 0.8 * head, 0.8 * head), parts.flow("Q", 7, entrance.discharge)]
    return sketch(
        "From a lake into a long channel",
        parts.height("H", -3.6, 0, head),
        parts.note("lake", -2.5, 1.2 * head),
        parts.once_known(f"slope_class {depth_symbol}", solved, before=typical),
    )
