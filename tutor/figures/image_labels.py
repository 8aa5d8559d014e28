"""Place the labels of a saved image so that they do not collide."""

from collections.abc import Sequence
from typing import Any

from tutor.figures.model import Point

_OFFSETS = [(side, rise) for rise in (0, 14, -14, 28, -28, 42, -42) for side in (1, -1)]
_BACKING = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 1.5}


def write_labels(
    axes: Any, labels: Sequence[tuple[str, Point, float]], marks: Sequence[Point] = ()
) -> None:
    """Write each label beside its point, clear of the marks and of the other labels.

    A label is its text, its point, and how many printer's points to raise it by.
    """
    from matplotlib.transforms import Bbox

    axes.figure.draw_without_rendering()
    page = axes.figure.bbox
    taken = [Bbox([place, place]).padded(3) for place in map(axes.transData.transform, marks)]
    for text, point, lift in labels:
        label = axes.annotate(
            text, point, (0, 0), textcoords="offset points", va="center", bbox=_BACKING, zorder=6
        )
        label.set_in_layout(False)
        for side, rise in _OFFSETS:
            label.set(position=(8 * side, rise + lift), ha="left" if side > 0 else "right")
            extent = label.get_window_extent().padded(2)
            if page.x0 <= extent.x0 and extent.x1 <= page.x1 and not extent.count_overlaps(taken):
                break
        taken.append(extent)
