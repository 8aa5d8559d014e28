"""Lines of working for one simple wave.

s is the distance from the wave's own boundary, and w is a characteristic's speed away from it.
"""

import math

from solver.waves.gradual.characteristics import Characteristic, EnvelopePoint
from solver.waves.gradual.simple_wave import SimpleWave
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.waves.gradual.ramps import Ramp
from tutor.topics.waves.states import define_zone

_INVARIANT = "The Riemann invariant has the value that it has in the undisturbed water."
_STRAIGHT = "Each depth leaves the boundary at some time tau, and then travels at its own speed."


class WaveWriter:
    """Writes one wave. `tag` is empty for the wave from the near boundary, and else is 2."""

    def __init__(self, sheet: Sheet, wave: SimpleWave, ramp: Ramp | None, tag: str = "") -> None:
        self.sheet, self.wave, self.ramp, self.tag = sheet, wave, ramp, tag
        self.relations = wave.law.medium
        self.is_rectangular = self.relations.section.rectangular
        self.travels_upstream = wave.law.side < 0
        self.own_sign, self.other_sign = "-+" if self.travels_upstream else "+-"
        self.boundary = f"the {'downstream' if self.travels_upstream else 'upstream'} boundary"
        self.invariant, self.front_speed = f"J{tag}", f"w{tag or 0}"

    def write_front(self, until: float) -> None:
        """Write the Riemann invariant, the speed of the front, and the events up to a time."""
        sheet, wave, law = self.sheet, self.wave, self.wave.law
        sheet.heading(f"The wave from {self.boundary}")
        sheet.say(
            "It travels {way} along straight C{own} characteristics, at w = c {own} V. Every "
            "C{other} characteristic comes from undisturbed water, so the Riemann invariant "
            "J = V {other} {stage} is the same everywhere.",
            way="upstream" if self.travels_upstream else "downstream",
            own=self.own_sign.replace("-", "−"),
            other=self.other_sign.replace("-", "−"),
            stage="2c" if self.is_rectangular else "ω, where ω = ∫g/c dy,",
        )
        stage = self._write_celerity(law.initial.depth, "0")
        sheet.let(
            self.invariant,
            law.invariant,
            "velocity",
            f"V0 {self.other_sign} {stage}",
            what=f"the Riemann invariant of the wave from {self.boundary}",
            why="It is carried into the wave from the undisturbed water, and so is constant.",
            also="J",
            perhaps="K const",
        )
        self._write_speed(
            self.front_speed, wave.front_speed, "0", f"the front from {self.boundary}"
        )
        define_zone(sheet, self.relations, law.initial, "0", "in the undisturbed water", "o", "1")
        if wave.critical_time is not None and wave.critical_time <= until:
            self._write_critical(wave.critical_time)
        if wave.surge and wave.surge.time <= until:
            self._write_surge(wave.surge)

    def _write_celerity(self, depth: float, at: str) -> str:
        """Write the celerity at a depth, and return the expression for ω."""
        sheet, relations = self.sheet, self.relations
        sheet.know(f"y{at}", depth, "length")
        if self.is_rectangular:
            sheet.let(f"c{at}", relations.celerity(depth), "velocity", f"sqrt(g*y{at})")
            return f"2*c{at}"
        shared_working.write_geometry(sheet, relations.section, depth, "AB", at)
        sheet.let(f"c{at}", relations.celerity(depth), "velocity", f"sqrt(g*A{at}/B{at})")
        sheet.let(f"omega{at}", relations.stage(depth), "velocity")
        return f"omega{at}"

    def _write_speed(self, symbol: str, speed: float, at: str, name: str) -> None:
        self.sheet.let(
            symbol,
            speed,
            "velocity",
            f"c{at} {self.own_sign} V{at}",
            what=f"the speed of {name}, away from that boundary",
            why="A small disturbance travels at the celerity, and is carried along by the water.",
            perhaps="w Vw dxdt",
        )
        if self.travels_upstream:
            what = f"the velocity dx/dt of {name}"
            self.sheet.define(f"u{symbol}", -speed, "velocity", f"V{at} - c{at}", what=what)
            self.sheet.describe(f"u{symbol}", also=symbol, perhaps="w Vw dxdt")

    def write_characteristic(self, line: Characteristic, at: str, where: str) -> None:
        """Write the celerity, the velocity and the speed that go with a depth already written."""
        sheet, water = self.sheet, self.wave.law.water(line.depth)
        stage = self._write_celerity(line.depth, at)
        formula = f"{self.invariant} {self.own_sign} {stage}"
        sheet.let(f"V{at}", water.velocity, "velocity", formula, why=_INVARIANT)
        self._write_speed(f"w{at}", line.speed, at, f"that depth from {self.boundary}")
        define_zone(sheet, self.relations, water, at, where, perhaps="1 2")
        sheet.describe(f"V{at}", floor=0.003 * self.relations.celerity(line.depth))

    def write_departure(self, line: Characteristic, at: str) -> None:
        """Write the time at which a characteristic whose state has been written left."""
        sheet, ramp, formula = self.sheet, self.ramp, ""
        if ramp and not ramp.rate and not line.departure:
            sheet.say("The change is sudden, so every depth in the wave leaves at once.")
            sheet.give(f"tau{at}", 0.0, "time", what="the time of the change", perhaps="tau")
            return
        if ramp and self.is_on_ramp(line):
            formula = ramp.time_of(f"{ramp.variable}{at}")
            if ramp.variable == "Q" and ramp.rate:
                self._write_discharge(line.depth, at)
        sheet.let(
            f"tau{at}",
            line.departure,
            "time",
            formula,
            what=f"the time at which that depth leaves {self.boundary}",
            why="It is the time at which the boundary condition passes through that value.",
            perhaps="tau t0 t1 tb t",
        )
        sheet.know(f"tau{at}", line.departure, "time", 8)

    def _write_discharge(self, depth: float, at: str) -> None:
        shared_working.write_geometry(self.sheet, self.relations.section, depth, "A", at)
        discharge = self.relations.discharge(self.wave.law.water(depth))
        self.sheet.let(f"Q{at}", discharge, "discharge", f"A{at}*V{at}")

    def is_on_ramp(self, line: Characteristic) -> bool:
        """Return whether a characteristic left while the boundary value was changing."""
        return self.wave.start <= line.departure <= self.wave.settled.departure

    def write_distance(self, line: Characteristic, at: str, time: float) -> None:
        """Write the distance that a characteristic has travelled by the time t."""
        self.sheet.know("t", time, "time", 8)
        self.sheet.let(
            f"s{at}",
            line.distance(time),
            "length",
            f"w{at}*(t - tau{at})",
            what=f"the distance of that depth from {self.boundary}",
            why=_STRAIGHT,
            perhaps="s x",
        )

    def write_point(self, line: Characteristic, time: float, distance: str) -> None:
        """Write the state p at the time t, at a distance from the boundary that has a formula."""
        sheet, ramp, where = self.sheet, self.ramp, "at the given distance and time"
        is_settled = line.departure > self.wave.settled.departure
        is_at_boundary = line.departure == time
        formula = self.boundary_depth(line) if is_settled or is_at_boundary else ""
        if formula:
            why = "That depth is the one that the boundary condition gives."
            sheet.say(why)
        else:
            why = f"{_STRAIGHT} Find the one that arrives at this time."
            sheet.say("Find by trial the depth whose characteristic arrives there at that time:")
        sheet.know("t", time, "time", 8)
        sheet.let("yp", line.depth, "length", formula, why=why)
        self.write_characteristic(line, "p", where)
        if formula:
            return
        self.write_departure(line, "p")
        self.write_distance(line, "p", time)
        if ramp and not is_settled:
            sheet.balance("yp", "taup = t" if is_at_boundary else f"{distance} = wp*(t - taup)")

    def boundary_depth(self, line: Characteristic) -> str:
        """Return any formula for a depth that leaves at the time t, or after the change ends."""
        ramp = self.ramp
        if not ramp:
            return ""
        if ramp.rate and self.is_on_ramp(line):
            return self._depth_after(ramp, ramp.change_by("t"))
        if self.wave.critical_time is not None:
            return f"yc{self.tag}" if self.sheet.knows(f"yc{self.tag}") else ""
        if not ramp.has_end:
            return ""
        return "y1" if ramp.variable == "y" else self._depth_after(ramp, "(V1 - V0)")

    def _depth_after(self, ramp: Ramp, change: str) -> str:
        if ramp.variable == "y":
            return f"y0 + {change}"
        if ramp.variable == "V" and self.is_rectangular:
            return f"(c0 {self.own_sign} {change}/2)^2/g"
        return ""

    def _write_critical(self, time: float) -> None:
        sheet, ramp, at = self.sheet, self.ramp, f"c{self.tag}"
        depth = min(line.depth for line in self.wave.lines)
        why = "When w falls to zero, no lower depth can travel into the channel."
        sheet.heading("The boundary reaches critical flow")
        sheet.say(why)
        formula = f"({self.invariant}/3)^2/g" if self.is_rectangular else ""
        sheet.let(f"y{at}", depth, "length", formula, why=why)
        water = self.wave.law.water(depth)
        sheet.define(f"V{at}", water.velocity, "velocity", f"{self.invariant}/3" if formula else "")
        define_zone(sheet, self.relations, water, at, "when the boundary is critical")
        sheet.let(
            f"t{at}",
            time,
            "time",
            ramp.time_of(f"y{at}") if ramp and ramp.variable == "y" else "",
            what="the time at which the boundary becomes critical",
            why="It is the time at which the boundary condition reaches that state.",
            perhaps="t tau",
        )

    def _write_surge(self, surge: EnvelopePoint) -> None:
        sheet, line, at = self.sheet, surge.characteristic, f"s{self.tag}"
        sheet.heading("The first surge")
        if not surge.distance:
            sheet.say("A sudden rise, or one that starts from critical flow, is a surge at once.")
            return
        sheet.say(
            "Deeper water travels faster. The first characteristic to be overtaken leaves at tau, "
            "when the depth at the boundary is rising at r and the speed w is growing at dwdt."
        )
        if math.isclose(line.depth, self.wave.law.initial.depth):
            state, speed = "0", self.front_speed
            sheet.give(f"tau{at}", line.departure, "time", what="the time at which the rise starts")
        else:
            state, speed = at, f"w{at}"
            sheet.let(f"y{at}", line.depth, "length")
            self.write_characteristic(line, at, "where the surge forms")
            self.write_departure(line, at)
        self._write_growth(line, line.speed / (surge.time - line.departure), at, state)
        sheet.let(
            f"s{at}",
            surge.distance,
            "length",
            f"{speed}^2/dwdt{self.tag}",
            what=f"the distance from {self.boundary} at which a surge forms",
            why="A surge forms where neighbouring characteristics first cross.",
            also="xs",
            perhaps="s x L",
        )
        sheet.let(
            f"t{at}",
            surge.time,
            "time",
            f"tau{at} + s{at}/{speed}",
            what="the time at which a surge forms",
            why="The characteristic that is overtaken travels there at a constant speed.",
            perhaps="t T",
        )

    def _write_growth(self, line: Characteristic, growth: float, at: str, state: str) -> None:
        ramp, formula = self.ramp, ""
        if ramp and ramp.variable == "y":
            formula = ramp.rate
        elif ramp and ramp.variable == "V":
            formula = f"abs({ramp.rate})*c{state}/g"
        self.sheet.let(
            f"r{at}",
            growth / self.wave.law.speed_gradient(line.depth),
            "rate",
            formula,
            what="the rate at which the depth at the boundary is rising",
            why="It follows from the boundary condition.",
            perhaps="r dydt",
        )
        self.sheet.let(
            f"dwdt{self.tag}",
            growth,
            "acceleration",
            f"3*g*r{at}/(2*c{state})" if self.is_rectangular else "",
            what="the rate at which the speed of the characteristics is growing",
            why="In a rectangle w changes by three times the change in c, and c² = g·y.",
            perhaps="a",
        )
