"""The sketches of surges, dam breaks, gate movements and monoclinal waves.

Each plays the solved waves once its unknowns are found. Until then it stands still, and shows the
situation with a typical shape.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from solver.waves.states import Water, Wave
from solver.waves.surges.dam_break import DamBreak
from solver.waves.surges.gate_surge import GateSurge
from solver.waves.surges.interactions import SurgeInteraction
from solver.waves.surges.load_rejection import LoadRejection
from solver.waves.surges.monoclinal import MonoclinalWave
from solver.waves.surges.surge import Surge
from tutor.figures.sketch import parts, scenes, unsteady
from tutor.figures.sketch.model import Parts, Sketch
from tutor.topics.waves.surges.canal_drawings import canal_water, monoclinal_limits
from tutor.topics.waves.surges.presentation import WavePresentation
from tutor.topics.waves.surges.surface_drawings import surface
from tutor.topics.waves.surges.zones import PlotLimits

_NARROWEST_ZONE = 0.06
"""The length of the shortest zone that is dimensioned, as a fraction of the sketch's width."""


@dataclass(frozen=True)
class _SpreadingWaves:
    """The waves from a sudden change, with the symbols of their depths and of some speeds."""

    presentation: WavePresentation
    depths: Mapping[str, Water]
    speeds: Mapping[Wave, str]

    @property
    def limits(self) -> PlotLimits:
        shown = self.presentation
        return shown.layout.plot_limits(shown.duration, shown.station or 0.0)

    def sketch(self, title: str, unknowns: str, before: Parts, solved: Parts = None) -> Sketch:
        """Return a sketch of `before`, from x = 0 to 10, that plays once `unknowns` are found."""
        left, right, *_ = self.limits
        still = [parts.bed([(0, 0), (10, 0)]), before]
        return unsteady.playing(
            title,
            parts.once_known(unknowns, [parts.bed([(left, 0), (right, 0)]), solved], still),
            moving=lambda time: parts.once_known(unknowns, self._parts_at(time)),
            duration=self.presentation.duration,
            time=self.presentation.time,
        )

    def _parts_at(self, time: float) -> Iterator[Parts]:
        layout, limits = self.presentation.layout, self.limits
        width = limits.right - limits.left
        yield unsteady.waves(surface(layout, limits, time), 0.04 * width)
        for zone in layout.zones_at(time):
            start, end = (
                min(max(layout.station(speed, time), limits.left), limits.right)
                for speed in zone.edges
            )
            wave, water = zone.wave, zone.rays[0][1]
            if wave and time != layout.start:
                x = start if wave.side < 0 else end
                y = max(wave.ahead.depth, wave.behind.depth) + 0.15 * limits.top
                angle = math.pi if wave.speed < 0 else 0.0
                yield parts.arrow(self.speeds.get(wave, ""), x, y, angle, wave.speed, "velocity")
            elif not wave and water.depth and end - start > _NARROWEST_ZONE * width:
                x = (start + end) / 2
                if start == limits.left:
                    x = start + 0.02 * width
                elif end == limits.right:
                    x = end - 0.02 * width
                yield parts.height(self._symbol(water), x, 0, water.depth)
                has_room = water.depth > limits.top / 3 and end - start > width / 5
                if water.velocity and has_room:
                    angle = math.pi if water.velocity < 0 else 0.0
                    yield parts.arrow("", (3 * start + 2 * end) / 5, 0.1 * water.depth, angle)

    def _symbol(self, water: Water) -> str:
        def difference(symbol: str) -> float:
            named = self.depths[symbol]
            return abs(named.depth - water.depth) + abs(named.velocity - water.velocity)

        return min(self.depths, key=difference)


def surge_sketch(found: Surge, known: Collection[str], presentation: WavePresentation) -> Sketch:
    """Return a sketch of one wave. `known` has the names of the inputs that were given."""
    wave, ahead = found.wave, "y" if "depth" in known else "ya"
    behind = 1.5 if wave.kind == "surge" else 0.6
    left, right = (1.0, behind) if wave.side < 0 else (behind, 1.0)
    before: list[Parts] = [
        parts.depth(ahead, 5 + 4.7 * wave.side, 1, wave.ahead.depth),
        parts.depth("yb", 5 - 4.7 * wave.side, behind, wave.behind.depth),
        parts.arrow("Vw", 5, 1.25 * max(behind, 1), _facing(wave), wave.speed, "velocity"),
    ]
    if wave.kind == "surge":
        before.append(scenes.surge(0, 10, 5, left, right))
    else:
        before.append(parts.water(scenes.curve([(0, left), (3, left), (7, right), (10, right)])))
    x, y, velocity = 5 + 2 * wave.side, 0.15, wave.ahead.velocity
    angle = math.pi if velocity < 0 else 0.0
    if velocity and "velocity" in known:
        before.append(parts.arrow("V", x, y, angle, velocity, "velocity"))
    elif velocity and "discharge" in known:
        before.append(parts.arrow("Q", x, y, angle, found.discharge))
    waves = _SpreadingWaves(presentation, {ahead: wave.ahead, "yb": wave.behind}, {wave: "Vw"})
    return waves.sketch("The wave", f"{ahead} yb Vw", before)


def meeting_sketch(flow: SurgeInteraction, presentation: WavePresentation) -> Sketch:
    """Return a sketch of two surges that run into each other."""
    first, second = flow.incident
    y0, y1, y2 = first.ahead.depth, first.behind.depth, second.behind.depth
    top = 1.2 * max(y1, y2)
    before: list[Parts] = [
        scenes.surge(0, 5, 3, y1, y0),
        scenes.surge(5, 10, 7, y0, y2),
        parts.depth("y1", 0.2, y1),
        parts.depth("y", 4, y0),
        parts.depth("y2", 9.8, y2),
        parts.arrow("Vw1", 3, top, 0, first.speed, "velocity"),
        parts.arrow("Vw2", 7, top, math.pi, second.speed, "velocity"),
    ]
    depths = {"y": first.ahead, "y1": first.behind, "y2": second.behind, "ym": flow.water}
    speeds = {wave: "Vwu" if wave.side < 0 else "Vwd" for wave in flow.pattern.waves}
    waves = _SpreadingWaves(presentation, depths, {**speeds, first: "Vw1", second: "Vw2"})
    return waves.sketch("Two surges meet", "ym" if len(speeds) == 2 else "Vw1 Vw2", before)


def reflection_sketch(flow: SurgeInteraction, presentation: WavePresentation) -> Sketch:
    """Return a sketch of a surge that reaches a closed end or a reservoir."""
    (incident,), side = flow.incident, flow.incident[0].side
    y0, y1 = incident.ahead.depth, incident.behind.depth

    def boundary(x: float, length: float, top: float) -> Parts:
        far = x + side * length
        if flow.end == "closed":
            start, end = sorted((x, x + side * length / 3))
            return [parts.bed([(start, 0), (end, 0)]), parts.block(start, end, top)]
        floor = sorted([(x, 0.0), (x + side * length / 3, -0.3 * y0), (far, -0.3 * y0)])
        name = parts.note("reservoir", (x + far) / 2, 0.3 * y0)
        return [parts.bed(floor), parts.lake(min(x, far), max(x, far), y0), name]

    before: list[Parts] = [
        scenes.surge(0, 10, 5, incident.upstream.depth, incident.downstream.depth),
        parts.depth("y1", 5 - 4.8 * side, y1),
        parts.depth("y", 5 + 4.3 * side, y0),
        parts.arrow("Vwi", 5, 1.25 * y1, _facing(incident), incident.speed, "velocity"),
        boundary(5 + 5 * side, 3, 1.5 * y1),
    ]
    depths = {"y": incident.ahead, "y1": incident.behind, "yr": flow.water}
    speeds = {incident: "Vwi", **dict.fromkeys(flow.pattern.waves, "Vwr")}
    waves = _SpreadingWaves(presentation, depths, speeds)
    left, right, top, _ = waves.limits
    unknown = "yr" if flow.end == "closed" else "Vr"
    return waves.sketch("The reflection", unknown, before, boundary(0, 0.3 * (right - left), top))


def dam_break_sketch(flood: DamBreak, presentation: WavePresentation) -> Sketch:
    """Return a sketch of a dam, and of the waves that spread when it is removed."""
    y0, x = flood.negative.ahead.depth, presentation.station
    depths, speeds = {"y0": flood.negative.ahead}, {flood.negative: "Vwu"}
    before: list[Parts] = [parts.lake(0, 4, y0), parts.depth("y0", 0.3, y0)]
    before += [parts.dam(4, 1.1 * y0, 1.2), parts.arrow("Qd", 6, y0, value=flood.discharge)]
    solved: list[Parts] = [unsteady.gauge("dam", 0, 1.1 * y0)]
    if flood.surge:
        tailwater = flood.surge.ahead
        depths |= {"yt": tailwater, "ym": flood.surge.behind}
        speeds = {flood.surge: "Vw"}
        before += [parts.lake(4, 10, tailwater.depth), parts.depth("yt", 9.7, tailwater.depth)]
    if x:
        before.append(parts.length("x", 4, 4 + math.copysign(3, x), value=x))
        solved.append(parts.length("x", 0, x, value=x))
    waves = _SpreadingWaves(presentation, depths, speeds)
    return waves.sketch("The dam break", "yd ym" if flood.surge else "yd", before, solved)


def gate_sketch(flow: GateSurge, presentation: WavePresentation) -> Sketch:
    """Return a sketch of a sluice gate, and of the waves that spread when it is moved."""
    y1, y2 = flow.initial_upstream.depth, flow.initial_downstream.depth
    is_clear = flow.movement == "complete opening"
    lip = 0.0 if flow.movement == "complete closure" else flow.below.depth
    before: list[Parts] = [
        parts.lake(0, 5, y1),
        parts.gate(5, y2, 1.3 * y1),
        parts.depth("y1", 0.2, y1),
        parts.arrow("q0", 2.5, 0.15 * y1, 0, flow.initial_unit_discharge, "unit_discharge"),
    ]
    if y2:
        before += [parts.lake(5, 10, y2), parts.depth("y2", 9.8, y2)]
    if flow.movement != "none":
        is_raised = is_clear or lip > y2
        word, angle = ("raised", math.pi / 2) if is_raised else ("lowered", -math.pi / 2)
        before.append(parts.arrow(word, 5.7, 1.15 * y1, angle))
    depths = {"y1": flow.initial_upstream, "y2": flow.initial_downstream}
    if flow.middle:
        depths["ym"] = flow.middle
    if not is_clear:
        depths |= {"yu": flow.above, "yd": flow.below}
    unknowns = {"none": "q0", "complete opening": "q", "complete closure": "yu"}.get(
        flow.movement, "yu ym" if flow.middle else "yu"
    )
    waves = _SpreadingWaves(presentation, depths, {})
    top = waves.limits.top
    gate = parts.gate(0, 1.05 * y1 if is_clear else lip, 1.1 * top)
    return waves.sketch("The gate", unknowns, before, gate)


def load_rejection_sketch(canal: LoadRejection, time: float | None) -> Sketch:
    """Return a sketch of the surge that runs up a power canal."""
    last, y0 = canal.fronts[-1], canal.water.depth
    length, fall = last.distance, canal.slope * last.distance
    discharge = canal.medium.discharge(canal.water)

    def canal_parts(fall: float, depth: float, top: float) -> Parts:
        return [
            parts.bed([(0, fall), (length, 0), (1.13 * length, 0)]),
            unsteady.building(1.065 * length, 0, 0.13 * length, top),
            parts.note("turbines", 0.85 * length, top),
            parts.length("L", 0, length),
            parts.depth("y0", 0.02 * length, depth, y0),
            parts.arrow("Q", 0.25 * length, 0.75 * fall + 0.15 * depth, value=discharge),
        ]

    def surge(now: float) -> Parts:
        front = canal.front(min(now, last.time))
        x = length - front.distance
        return [
            unsteady.waves(canal_water(canal, now), 0.04 * length),
            parts.arrow("", x, front.end_depth + 0.25 * y0, math.pi),
        ]

    before = [
        canal_parts(0.25, 1, 2.1),
        parts.water([(0, 1.25), (length, 1)]),
        unsteady.waves([(0.85 * length, 1), (0.85 * length, 1.4), (length, 1.4)], 0.04 * length),
        parts.arrow("Vw", 0.7 * length, 1.6, math.pi, -canal.fronts[0].speed, "velocity"),
    ]
    top = 1.45 * max(front.end_depth for front in canal.fronts)
    return unsteady.playing(
        "The power canal",
        parts.once_known("dye", canal_parts(fall, y0, top), before),
        moving=lambda now: parts.once_known("dye", surge(now)),
        duration=last.time,
        time=time,
    )


def monoclinal_sketch(wave: MonoclinalWave, time: float | None) -> Sketch:
    """Return a sketch of a monoclinal wave. The fall of the bed is not to scale."""
    y1, y2 = wave.upstream.depth, wave.downstream.depth
    left, right, _, duration = monoclinal_limits(wave, time)

    def labels(high: float, low: float) -> Parts:
        return [parts.depth("y1", 0.2, high, y1), parts.depth("y2", 9.8, low, y2)]

    def moving(now: float) -> Parts:
        def station(x: float) -> float:
            return 10 * (x + wave.speed * now - left) / (right - left)

        inside = [(station(x), 2 * y / y1) for x, y in wave.profile if 0 < station(x) < 10]
        profile = [(0.0, 2.0), *inside, (10.0, 2 * y2 / y1)]
        return [
            unsteady.river([y for _, y in profile], [x for x, _ in profile]),
            labels(2, 2 * y2 / y1),
            parts.arrow("Vw", station(0), 3, 0, wave.speed, "velocity"),
        ]

    speed = parts.arrow("Vw", 5, 3, 0, wave.speed, "velocity")
    before = [unsteady.flood_rise(2.5, 6.5, 2, 0.9), labels(2, 0.9), speed]
    return unsteady.playing(
        "The monoclinal wave",
        parts.once_known("y1 y2 Vw", None, before),
        moving=lambda now: parts.once_known("y1 y2 Vw", moving(now)),
        duration=duration,
    )


def _facing(wave: Wave) -> float:
    """Return the angle of an arrow that points into the water ahead of a wave."""
    return math.pi if wave.side < 0 else 0.0
