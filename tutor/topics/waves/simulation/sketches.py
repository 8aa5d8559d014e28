"""The sketch of a simulation."""

from collections.abc import Iterator

from solver.profiles.boundaries import ClosedBoundary
from solver.waves.simulation.model import Simulation, Snapshot
from tutor.figures.sketch import parts, unsteady
from tutor.figures.sketch.model import Parts, Sketch


def simulation_sketch(
    run: Simulation, depth: float | None, dam: float | None, gauge: float | None
) -> Sketch:
    """Return the channel in its initial condition. It plays once the final volume is found."""
    reach, duration = run.reach, run.frames[-1].time
    length = reach.length

    def channel(frame: Snapshot, deepest: float) -> Iterator[Parts]:
        # Every frame is drawn with the same fall, however its depths change.
        fall = max(min(reach.slope * length, deepest), -deepest)
        top = max(fall, 0.0) + 1.25 * deepest
        levels = (
            fall * (1 - x / length) + y for x, y in zip(run.places, frame.depths, strict=True)
        )
        yield parts.bed([(-0.03 * length, fall), (0, fall), (length, 0), (1.03 * length, 0)])
        yield parts.water(list(zip(run.places, levels, strict=True)))
        yield parts.length("L", 0, length, min(fall, 0.0))
        for boundary, index, outward in ((reach.upstream, 0, -1), (reach.downstream, -1, 1)):
            x, floor = run.places[index], fall if outward < 0 else 0.0
            start, end = sorted((x, x + 0.03 * outward * length))
            if isinstance(boundary, ClosedBoundary):
                yield parts.block(start, end, floor + 1.15 * deepest)
                continue
            yield parts.lake(start, end, floor + frame.depths[index])
            if discharge := frame.discharges[index]:
                yield parts.flow("", x - 0.1 * outward * length, sign=discharge)
        if gauge is not None:
            yield unsteady.gauge("gauge", gauge, top)
        if dam and frame.time > 0:
            yield unsteady.gauge("dam", dam, top)
        elif dam:
            yield parts.gate(dam, min(fall, 0.0), fall * (1 - dam / length) + 1.1 * deepest)
            yield parts.note("dam", dam, top)

    def moving(time: float) -> Parts:
        frame = run.frames[round(min(time / duration, 1) * (len(run.frames) - 1))]
        return parts.once_known("Vend", channel(frame, max(run.greatest_depths) or 1.0))

    first = run.frames[0]
    before: list[Parts] = [*channel(first, max(first.depths) or 1.0)]
    if depth:
        before.append(parts.depth("y0", 0.95 * (dam or length), depth))
    return unsteady.playing(
        "The channel",
        parts.once_known("Vend", None, before),
        moving=moving,
        duration=duration,
    )
