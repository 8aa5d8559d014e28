"""The sketches of floods in rivers and reservoirs, and of runoff from a plane."""

import math
from collections.abc import Sequence

from solver.numerics.interpolation import interpolate_between
from solver.routing.floods.overland import Runoff
from solver.routing.floods.terms import FloodTerms
from solver.routing.routed_flood import RoutedFlood
from solver.routing.storage.cunge import CungeReach
from solver.routing.storage.drawdown import Drawdown
from solver.routing.storage.reservoir import ReservoirFlood
from tutor.figures.sketch import parts, unsteady
from tutor.figures.sketch.model import Parts, Sketch, sketch

_STATIONS = 20
_DEPTH_EXPONENT = 0.6
"""By Manning's equation, the depth of a wide river varies as this power of its discharge."""


def reach_sketch(flood: RoutedFlood, *labels: Parts, unknowns: str = "Op") -> Sketch:
    """Return a river from x = 0 to 10, down which a flood plays once `unknowns` are found.

    The depth at each end follows the hydrograph there. In between, the two hydrographs are shifted
    by the lag and interpolated, which serves for a picture and for nothing else.
    """
    step, lag = flood.time_step, max(flood.lag, 0.0)
    greatest = max(flood.peak_inflow, flood.peak_outflow) or 1.0
    gains = [a - b for a, b in zip(flood.inflow, flood.outflow, strict=True)]

    def depth(fraction: float, time: float) -> float:
        entering = _ordinate(flood.inflow, (time - fraction * lag) / step)
        leaving = _ordinate(flood.outflow, (time + (1 - fraction) * lag) / step)
        discharge = max(interpolate_between(entering, leaving, fraction), 0.0)
        return 2.2 * math.pow(discharge / greatest, _DEPTH_EXPONENT)

    def moving(time: float) -> Parts:
        depths = [depth(index / _STATIONS, time) for index in range(_STATIONS + 1)]
        return parts.once_known(unknowns, unsteady.river(depths))

    outflow: Parts = parts.arrow("Op", 9.5, 2.7, value=flood.peak_outflow)
    if "Op" not in unknowns.split():
        outflow = parts.arrow("outflow", 9.5, 2.7)
    return unsteady.playing(
        "The reach",
        parts.once_known(unknowns, None, before=unsteady.flood_crest(2)),
        _peak_inflow(flood, 0.5, 3.4),
        outflow,
        labels,
        moving=moving,
        duration=step * (len(flood.inflow) - 1),
        time=step * gains.index(max(gains)),
    )


def reach_length(length: float, subreaches: int = 1) -> Parts:
    """Dimension the river of `reach_sketch`, and divide it into its subreaches."""
    divisions = parts.once_known("N", unsteady.subreaches(subreaches, 1.8))
    return [parts.length("L", 0, 10, value=length), divisions]


def muskingum_labels(storage_constant: float, weight: float, subreaches: int = 1) -> Parts:
    """Write K and X on the bed of the river of `reach_sketch`."""
    return [
        parts.note("K", 2, 0, storage_constant, "time"),
        parts.note("X", 6, 0, weight, "number"),
        unsteady.subreaches(subreaches, 1.8),
    ]


def flood_wave_sketch(length: float, peak_inflow: float) -> Sketch:
    """Return a sketch of a flood that enters a reach, for any method of routing it."""
    return sketch(
        "The reach",
        unsteady.flood_crest(2),
        reach_length(length),
        _given_flow("Q2", "inflow", 0.5, 3.4, peak_inflow),
        parts.arrow("outflow", 9.5, 1.7),
    )


def cunge_sketch(reach: CungeReach, subreaches: int) -> Sketch:
    """Return a sketch of a reach whose Muskingum-Cunge parameters are sought."""
    part = reach.part(subreaches)
    return sketch(
        "The reach",
        unsteady.flood_crest(3),
        reach_length(reach.length, subreaches),
        parts.flow("Q", 3, reach.discharge),
        parts.arrow("c", 3, 3.3, 0, reach.celerity, "velocity"),
        parts.note("K", 9, 3.3, part.storage_constant, "time"),
        parts.note("X", 9, 2.4, part.weight, "number"),
    )


def rising_flood_sketch(terms: FloodTerms) -> Sketch:
    """Return a sketch of the rising limb of a flood."""
    base = terms.base
    low = 2.2 * base.state.depth / terms.peak.state.depth if base else 0.0
    return sketch(
        "The rising flood",
        parts.once_known(
            "y1 y2" if base else "y2",
            unsteady.flood_rise(1.5, 8, 2.2, low),
            before=unsteady.flood_rise(1.5, 8, 2.2, 0.9 if base else 0.0),
        ),
        parts.flow("Q2", 0.6, terms.peak.discharge),
        parts.flow("Q1", 9.4, base.discharge if base else 0.0),
        parts.arrow("c", 5.5, 3, 0, terms.celerity, "velocity"),
        parts.note("S0", 2, 0, terms.slope, "slope"),
    )


def gauging_sketch(depth: float, rate: float, discharge: float) -> Sketch:
    """Return a sketch of a gauge on a river whose stage changes at a rate."""
    tilt = math.copysign(0.5, rate) if rate else 0.0
    change: Parts = parts.note("r", 8.5, 3.2, rate, "rate")
    if rate:
        change = parts.arrow("r", 8.5, 3.2, math.copysign(math.pi / 2, rate), rate, "rate")
    return sketch(
        "The gauging station",
        unsteady.river([1.6 + tilt, 1.6 - tilt]),
        unsteady.gauge("gauge", 5, 3.2),
        parts.depth("y", 5.6, 1.6 - 0.12 * tilt, depth),
        parts.flow("Q", 1, discharge),
        change,
    )


def reservoir_sketch(
    flood: ReservoirFlood, has_spillway: bool, peak: tuple[float, float]
) -> Sketch:
    """Return a sketch of a flood in a reservoir. `peak` is its highest level and its outflow."""
    lowest, (highest, outflow) = min(flood.levels), peak
    top = 2.4 if has_spillway else 2.2

    def pool(fraction: float) -> Parts:
        if has_spillway:
            return unsteady.spillway_pool(1.6 + 0.8 * fraction, 1.5)
        return unsteady.outlet_pool(0.7 + 1.5 * fraction, 2.4)

    def moving(time: float) -> Parts:
        rise = _ordinate(flood.levels, time / flood.time_step) - lowest
        return parts.once_known("zmax", pool(rise / (highest - lowest) if rise > 0 else 0.0))

    return unsteady.playing(
        "The reservoir",
        parts.once_known("zmax", None, before=pool(0.3)),
        _peak_inflow(flood, 0.5, 3.4),
        parts.arrow("Op", 10.3, 2.9, value=outflow),
        parts.once_known("zmax", parts.guide("guide", [(1, top), (7, top)])),
        parts.note("zmax", 4.7, top + 0.3, highest, "level"),
        moving=moving,
        duration=flood.time_step * (len(flood.levels) - 1),
        time=flood.peak_inflow_time,
    )


def drawdown_sketch(fall: Drawdown, has_spillway: bool, inflow: float, outflow: float) -> Sketch:
    """Return a sketch of a pool that falls between two levels. `outflow` is the initial one."""
    first, last = fall.levels[0], fall.levels[-1]
    low = 1.6 if has_spillway else 0.8

    def pool(level: float) -> Parts:
        fraction = (level - last) / (first - last) if first != last else 1.0
        drawn = interpolate_between(low, 2.4, fraction)
        if has_spillway:
            return unsteady.spillway_pool(drawn, 1.5, bool(inflow))
        return unsteady.outlet_pool(drawn, 2.6, bool(inflow))

    def moving(time: float) -> Parts:
        rows = zip(fall.times, fall.levels, strict=True)
        return parts.once_known("T", pool(next((z for t, z in rows if t >= time), last)))

    return unsteady.playing(
        "The drawdown",
        parts.once_known("T", parts.guide("former", [(1, 2.4), (7, 2.4)]), before=pool(first)),
        parts.guide("guide", [(1, low), (7, low)], "final level"),
        parts.arrow("T", 5, 3.2, -math.pi / 2, fall.time, "time"),
        parts.arrow("I", 0.5, 3.2, value=inflow) if inflow else None,
        parts.arrow("O1", 10.3, 1.2, value=outflow),
        moving=moving,
        duration=fall.time,
    )


def overland_sketch(runoff: Runoff, peak: tuple[float, float], end: float, steady: bool) -> Sketch:
    """Return a sketch of rain on a plane. `peak` is the time and the size of the peak runoff."""
    length, deepest = runoff.plane.length, runoff.depth(peak[0])
    rain = parts.rain(0, 10, 4.3)
    unknowns = "qp tc" if steady else "qp"
    if steady:
        rain = parts.rain(0, 10, 4.3, "i", runoff.intensities[0], "rate")

    def moving(time: float) -> Parts:
        stations = (length * (index / _STATIONS) for index in range(_STATIONS + 1))
        sheet = unsteady.hillside([(x, runoff.depth(time, x)) for x in stations], deepest)
        spells = zip(runoff.times, runoff.times[1:], runoff.intensities, strict=False)
        is_raining = any(start <= time <= stop and rate for start, stop, rate in spells)
        return parts.once_known(unknowns, [sheet, rain if is_raining else None])

    return unsteady.playing(
        "Overland flow",
        parts.bounds(0, 12, -0.7, 4.3),
        parts.once_known(unknowns, None, before=[unsteady.hillside(), rain]),
        parts.length("L", 0, 10, value=length),
        parts.arrow("qp", 11.3, 1.8, 0, peak[1], "unit_discharge"),
        moving=moving,
        duration=end,
        time=peak[0],
    )


def _peak_inflow(flood: RoutedFlood, x: float, y: float) -> Parts:
    return _given_flow("Ip", "inflow", x, y, flood.peak_inflow)


def _given_flow(symbol: str, word: str, x: float, y: float, discharge: float) -> Parts:
    """Draw a flow that is read from the data, so that it is never shown as sought."""
    named = parts.arrow(symbol, x, y, value=discharge)
    return parts.once_known(symbol, named, before=parts.arrow(word, x, y))


def _ordinate(ordinates: Sequence[float], row: float) -> float:
    """Interpolate between evenly spaced ordinates. Beyond them, the nearest one holds."""
    row = min(max(row, 0), len(ordinates) - 1)
    below = math.floor(row)
    return interpolate_between(ordinates[below], ordinates[math.ceil(row)], row - below)
