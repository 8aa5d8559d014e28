"""The steps by which a collector's critical sections and depths are found by hand."""

from contextlib import suppress
from dataclasses import dataclass

from solver.errors import HydraulicsError
from solver.lateral.inflow.collector import Collector
from solver.lateral.inflow.finite_steps import inflow_step
from solver.lateral.inflow.singular import SingularPoint
from solver.lateral.inflow.surface import CollectorControl
from solver.uniform.friction import Chezy, Manning
from tutor.calculator.working import Sheet
from tutor.topics.profiles.flow_teaching import TaughtFlow, among, has

_INFLOW = "By continuity, the channel carries all that has entered it upstream of this section."
_CRITICAL = "Flow is critical where the Froude number is 1."
_STEP = (
    "The inflow loses energy as it mixes, so the balance is one of momentum: the depth changes by "
    "the fall of the bed, less the loss to friction and the drop that accelerates the water."
)
_TRACED = "Many short steps of the momentum equation give the depth more closely."
_HAND_STEPS = 2
HAND_SPREAD = 0.04
"""A few finite steps give a depth to about this fraction."""


@dataclass(frozen=True)
class CollectorTeaching:
    """Declares the steps on a sheet that has a record."""

    sheet: Sheet
    collector: Collector

    @property
    def has_gains(self) -> bool:
        """Whether the inflow's own velocity, or a widening of the channel, drives the flow."""
        collector = self.collector
        return bool(collector.inflow_velocity or collector.supply_level or collector.widening)

    @property
    def _beta(self) -> str:
        return "beta*" if self.collector.momentum_coefficient != 1 else ""

    @property
    def _inflow(self) -> str:
        return "i" if self.collector.section.per_unit_width else "q"

    def define_state(
        self, x: float, depth: float, at: str, where: str, perhaps: str, flow: str
    ) -> None:
        """Define the flow at a station, where the discharge has the symbol `flow`."""
        collector = self.collector
        friction = collector.friction
        TaughtFlow(
            self.sheet,
            collector.section_at(x),
            collector.discharge_at(x),
            friction if isinstance(friction, Manning | Chezy) else None,
            collector.gravity,
            flow,
        ).define(depth, at, where, perhaps=perhaps)
        if friction and not has(self.sheet, f"Sf{at}") and depth:
            slope = collector.balance(x, depth)[0]
            self.sheet.define(f"Sf{at}", slope, "slope", what=f"the friction slope {where}")

    def ask_outlet(self) -> None:
        """Ask whether the bed is steep enough to carry critical flow away from the outlet."""
        sheet, collector = self.sheet, self.collector
        self._declare_discharge("QL", collector.length, "L", "at the outlet")
        sheet.describe("QL", also="end_discharge", perhaps="Q Qmax Qe Qout Qt Q2 Qd")
        self._ask_critical(collector.length, "c", "at the outlet", "QL", "cL L e 2")
        needed = self._declare_needed_slope(collector.length, "c", "at the outlet")
        sheet.conclude(
            "slope_class",
            "steep" if collector.slope > needed else "mild",
            ("mild", "steep"),
            "Snc S0",
            what="the class of the slope at the outlet",
            why="It is steep if the bed slope is more than critical flow needs there. The control "
            "is then further upstream.",
            perhaps="slope",
        )

    def ask_singular_point(self, point: SingularPoint) -> None:
        """Find by trial the section at which the flow passes through critical depth."""
        sheet, collector, where = self.sheet, self.collector, "at the singular point"
        why = (
            "The surface can cross critical depth only where dy/dx is 0/0, so where the bed slope "
            "is just what critical flow needs."
        )
        names = "x xc x0 xcr"
        what = "the station of the singular point"
        if collector.widening:
            sheet.tell("xs", point.x, "length", "Snc", what=what, why=why, perhaps=names)
        if collector.section.rectangular or collector.widening:
            sheet.ask("xs", point.x, "length", what=what, perhaps=names)
            self._declare_discharge("Qs", point.x, "xs", where)
            self._ask_critical(point.x, "s", where, "Qs", "c")
            unknown = "xs"
        else:  # a trial depth gives the discharge and the station directly
            sheet.ask("ys", point.depth, "length")
            self.define_state(point.x, point.depth, "s", where, "c", "Qs")
            formula = f"sqrt(g*As^3/({self._beta}Bs))"
            sheet.ask("Qs", point.discharge, "discharge", formula, why=_CRITICAL)
            entered = "(Qs - Q0)" if collector.head_discharge else "Qs"
            sheet.ask(
                "xs", point.x, "length", f"{entered}/q", what=what, why=_INFLOW, perhaps=names
            )
            unknown = "ys"
        sheet.describe("Qs", what=f"the discharge {where}", perhaps="Q Qc")
        for symbol in ("xs", "Qs"):  # the two slopes cross at a small angle
            sheet.describe(symbol, spread=0.06)
        sheet.describe("ys", spread=0.02)
        self._declare_needed_slope(point.x, "s", where)
        if self._can_step:
            sheet.balance(unknown, "Sns = S0", why)
        for number, slope in enumerate(point.slopes, 1):
            what = f"a slope dy/dx of the surface {where}"
            sheet.define(f"Z{number}", slope, "slope", what=what, perhaps="dydx", spread=0.05)

    def define_end(self, depth: float) -> None:
        """Define the flow at the downstream end."""
        self.define_state(self.collector.length, depth, "L", "at the outlet", "e 2 d", "QL")
        self.sheet.describe("yL", also="end_depth", spread=HAND_SPREAD)

    def ask_closed_form(self, depth: float) -> None:
        """Find the upstream depth from the specific force at the outlet."""
        sheet, collector = self.sheet, self.collector
        section, formula = collector.section, ""
        force = section.first_moment(depth)
        what = "the specific force all along the channel"
        why = "On a horizontal bed with no friction, no momentum is gained or lost."
        sheet.ask("F", force, "specific_force", f"ML + {self._beta}QL^2/(g*AL)", what=what, why=why)
        if section.rectangular:
            formula = "sqrt(2*F)" if section.per_unit_width else "sqrt(2*F/b)"
        sheet.ask("y0", depth, "length", formula)
        self._define_upstream(depth)
        why = "The water is still at the upstream end, so its specific force is all pressure."
        sheet.balance("y0", "M0 = F", why)
        assert sheet.record
        energy = float(sheet.record.latest("EL").value)
        sheet.mistake(
            "y0", lambda: energy, "That conserves energy, which the mixing inflow does not."
        )

    def ask_steps(self, control: CollectorControl, start: str) -> str:
        """Ask for finite steps from a control to the upstream end, and return the last depth."""
        sheet, collector = self.sheet, self.collector
        if not self._can_step:
            return ""
        x, depth = control.x, control.depth
        station, flow = ("xs", "Qs") if start == "s" else ("L", "QL")
        table = [[station, f"y{start}", f"A{start}", flow, f"V{start}"]]
        for number in range(1, _HAND_STEPS + 1):
            fraction = 1 - number / _HAND_STEPS
            try:
                step = inflow_step(collector, x, depth, fraction * control.x)
            except HydraulicsError:
                return ""
            at, where = str(number), f"after step {number}"
            what, why = (
                f"the station {where}",
                "Equal steps lead from the control to the upstream end.",
            )
            if fraction:
                sheet.ask(
                    f"x{at}", step.x, "length", f"{fraction}*{table[0][0]}", what=what, why=why
                )
                self._declare_discharge(f"Q{at}", step.x, f"x{at}", where)
            else:
                sheet.give(f"x{at}", 0.0, "length", what=what)
                sheet.give(f"Q{at}", step.discharge, "discharge", what=f"the discharge {where}")
            sheet.ask(f"y{at}", step.depth, "length")
            self.define_state(step.x, step.depth, at, where, "", f"Q{at}")
            sheet.balance(
                f"y{at}",
                self._step_balance((at, f"x{at}", f"Q{at}"), (start, station, flow)),
                _STEP,
            )
            table.append([f"x{at}", f"y{at}", f"A{at}", f"Q{at}", f"V{at}"])
            x, depth, start, station, flow = step.x, step.depth, at, f"x{at}", f"Q{at}"
        sheet.hand_table("Finite steps", ("x", "y", "A", "Q", "V"), table)
        sheet.describe(f"y{start}", also="y0")
        return f"y{start}"

    def ask_step_to_outlet(self, control: CollectorControl, depth: float) -> None:
        """Estimate a supercritical outlet's depth in one step from the singular point."""
        sheet, collector = self.sheet, self.collector
        if self._can_step:
            with suppress(HydraulicsError):
                step = inflow_step(collector, control.x, control.depth, collector.length)
                sheet.ask("y3", step.depth, "length", also="yL")
                self.define_state(step.x, step.depth, "3", "at the outlet, by one step", "", "QL")
                sheet.balance("y3", self._step_balance(("s", "xs", "Qs"), ("3", "L", "QL")), _STEP)
        sheet.tell("yL", depth, "length", among(sheet, "y3"), why=_TRACED, spread=HAND_SPREAD)

    @property
    def _can_step(self) -> bool:
        return not self.has_gains and isinstance(self.collector.friction, Manning | Chezy | None)

    def _step_balance(self, upper: tuple[str, str, str], lower: tuple[str, str, str]) -> str:
        """Return the balance between two sections, each a subscript, a station and a discharge."""
        (one, x1, q1), (two, x2, q2) = upper, lower
        slopes = among(self.sheet, f"Sf{one} Sf{two}").split() if self.collector.friction else []
        slope = f"(S0 - ({' + '.join(slopes)})/2)" if slopes else "S0"
        momentum = f"{self._beta}({q2}*V{two} - {q1}*V{one})"
        drop = f"(V{one} + V{two})*{momentum}/(g*({q1} + {q2}))"
        return f"y{two} + {drop} = y{one} + {slope}*({x2} - {x1})"

    def tell_upstream_depth(self, depth: float, estimate: str) -> None:
        """Declare the traced depth at the upstream end, which the hand steps estimate."""
        if depth:
            self.sheet.tell("y0", depth, "length", estimate, why=_TRACED, spread=HAND_SPREAD)
            self._define_upstream(depth)

    def _define_upstream(self, depth: float) -> None:
        self.sheet.give("Q0", self.collector.head_discharge, "discharge")
        self.define_state(0.0, depth, "0", "at the upstream end", "o u up 1", "Q0")

    def _declare_discharge(self, symbol: str, x: float, station: str, where: str) -> None:
        entered = "Q0 + " if self.collector.head_discharge else ""
        formula, what = f"{entered}{self._inflow}*{station}", f"the discharge {where}"
        discharge = self.collector.discharge_at(x)
        self.sheet.ask(symbol, discharge, "discharge", formula, what=what, why=_INFLOW)

    def _ask_critical(self, x: float, at: str, where: str, flow: str, perhaps: str) -> None:
        sheet, section = self.sheet, self.collector.section_at(x)
        depth, formula = self.collector.critical_depth_at(x), ""
        self.define_state(x, depth, at, f"in critical flow {where}", perhaps, flow)
        if section.rectangular:
            divisor = "g" if section.per_unit_width else "(g*b^2)"
            formula = f"({self._beta}{flow}^2/{divisor})^(1/3)"
        sheet.ask(f"y{at}", depth, "length", formula, what=f"the critical depth {where}")
        width = "" if section.per_unit_width else f"*B{at}"
        if section.per_unit_width or has(sheet, f"B{at}"):
            sheet.balance(f"y{at}", f"{self._beta}{flow}^2{width}/(g*A{at}^3) = 1", _CRITICAL)

    def _declare_needed_slope(self, x: float, at: str, where: str) -> float:
        """Declare and return the bed slope on which critical flow would be a singular point."""
        sheet, collector = self.sheet, self.collector
        friction, inflow, gain, _ = collector.balance(x, collector.critical_depth_at(x))
        sheet.define(
            f"Si{at}",
            inflow,
            "slope",
            f"2*{self._beta}V{at}*{self._inflow}/(g*A{at})",
            what=f"the slope that accelerates the inflow {where}",
            why="The inflow must be brought up to the speed of the stream.",
            perhaps="Si",
        )
        formula = f"Sf{at} + Si{at}" if collector.friction else f"Si{at}"
        if gain:
            what = f"the slope that the inflow's velocity or the widening supplies {where}"
            sheet.define(f"G{at}", gain, "slope", what=what, perhaps="G")
            formula += f" - G{at}"
        sheet.ask(
            f"Sn{at}",
            friction + inflow - gain,
            "slope",
            formula,
            what=f"the bed slope that critical flow needs {where}",
            why="The bed must overcome friction, and accelerate the inflow as well.",
            perhaps="Sn Sc",
        )
        return friction + inflow - gain
