"""Tell the tutor the closed forms for a side weir or a rack at constant specific energy."""

import math
from dataclasses import dataclass

from solver.basics.flow_state import energy_at
from solver.energy.alternate import alternate_depth
from solver.lateral.outflow.equation import Station
from solver.lateral.outflow.laws import SideWeir, de_marchi_function, rack_function
from solver.lateral.outflow.model import Diversion
from tutor.calculator.working import Sheet

CONTINUITY = "By continuity, what does not leave through the opening goes on down the channel."

_CONSTANT = (
    "The water that leaves takes its own energy with it, so the specific energy is constant."
)
_DE_MARCHI = "At constant energy, De Marchi's function grows in proportion to the distance."


def de_marchi_formula(at: str) -> str:
    """Return the formula for De Marchi's function at a section. Its arcsine is in degrees."""
    first = f"(2*E - 3*W)/(E - W)*sqrt((E - y{at})/(y{at} - W))"
    return f"{first} - 3*asin(sqrt((E - y{at})/(E - W)))*pi/180"


def has_closed_form(flow: Diversion) -> bool:
    """Return whether the flow is in one regime, with a formula for its length."""
    opening, law = flow.opening, flow.opening.law
    if not opening.constant_energy or len(flow.legs) > 1 or opening.section.breaks:
        return False
    if isinstance(law, SideWeir):
        lowest = min(flow.upstream.depth, flow.downstream.depth)
        is_flowing = flow.downstream.discharge > 0
        return opening.section.rectangular and lowest > 1.0001 * law.height and is_flowing
    return True


@dataclass(frozen=True)
class ConstantEnergy:
    """The route between the ends of an opening, whose states have the subscripts 1 and 2."""

    sheet: Sheet
    flow: Diversion
    gravity: float

    @property
    def energy(self) -> float:
        """The specific energy along the opening."""
        entry = self.flow.upstream
        return energy_at(self.flow.opening.section, entry.discharge, entry.depth, self.gravity)

    def teach_length(self, known: str) -> None:
        """Find the length for a given spill, from the end whose depth is `known`."""
        self._ask_energy(known)
        if self.flow.downstream.discharge:
            self._ask_depth_by_energy("2" if known == "1" else "1")
        if isinstance(self.flow.opening.law, SideWeir):
            self._ask_function("1")
            self._ask_function("2")
            formula, why = "3*b*(phi2 - phi1)/(2*Cd)", _DE_MARCHI
        else:
            self._ask_rack_outflow()
            formula, why = "Qs/qs", "Every unit length of the rack takes the same discharge."
        self.sheet.ask("L", self.flow.length, "length", formula, why=why)

    def teach_spill_from_upstream(self) -> None:
        """Find the spill when the depth at the upstream end is known."""
        sheet, flow = self.sheet, self.flow
        self._ask_energy("1")
        if isinstance(flow.opening.law, SideWeir):
            self._ask_function("1")
            self._ask_function("2")
            sheet.ask("y2", flow.downstream.depth, "length")
            sheet.balance("y2", "phi2 = phi1 + 2*Cd*L/(3*b)", _DE_MARCHI)
            self._ask_spill_by_energy()
            return
        self._ask_rack_outflow()
        if not flow.downstream.discharge:
            what = "the length of the rack that takes the whole discharge"
            why = "Every unit length of the rack takes the same, until none is left."
            sheet.ask("Lw", flow.downstream.x, "length", "Q/qs", what=what, why=why)
            sheet.describe("Lw", also="wetted_length", perhaps="L x Lmin Lo L0 Lr")
            why = "The rack is longer than the flow needs, so it takes everything."
            sheet.ask("Qs", flow.spill, "discharge", "qs*Lw", why=why)
            return
        why = "Every unit length of the rack takes the same discharge."
        sheet.ask("Qs", flow.spill, "discharge", "qs*L", why=why)
        sheet.mistake(
            "Qs",
            lambda: flow.spill * math.sqrt(flow.upstream.depth / self.energy),
            "That takes the depth as the head on the rack, but the head is the specific energy.",
        )
        sheet.ask("Q2", flow.downstream.discharge, "discharge", "Q - Qs", why=CONTINUITY)
        self._ask_depth_by_energy("2")

    def teach_spill_from_downstream(self) -> None:
        """Find the spill when the depth at the downstream end is known, by trials of y1."""
        sheet, flow = self.sheet, self.flow
        sheet.ask("y1", flow.upstream.depth, "length")
        self._ask_energy("1")
        is_weir = isinstance(flow.opening.law, SideWeir)
        if is_weir:
            self._ask_function("1")
            self._ask_function("2")
        else:
            self._ask_rack_outflow()
        self._ask_spill_by_energy()
        balance = "L = 3*b*(phi2 - phi1)/(2*Cd)" if is_weir else "Q - Q2 = qs*L"
        why = (
            "The depth at the upstream end fixes the constant specific energy, and must be the one "
            "for which the opening has the given length."
        )
        sheet.balance("y1", balance, why)

    def _ask_energy(self, at: str) -> None:
        what = "the specific energy along the opening"
        formula = f"y{at} + V{at}^2/(2*g)"
        self.sheet.ask("E", self.energy, "length", formula, what=what, why=_CONSTANT)

    def _station(self, at: str) -> Station:
        return self.flow.upstream if at == "1" else self.flow.downstream

    def _ask_depth_by_energy(self, at: str) -> None:
        station, section = self._station(at), self.flow.opening.section
        self.sheet.ask(f"y{at}", station.depth, "length")
        self.sheet.balance(f"y{at}", f"E{at} = E", _CONSTANT)
        self.sheet.mistake(
            f"y{at}",
            lambda: alternate_depth(section, station.discharge, station.depth, self.gravity),
            "That is the root in the other regime, but the regime does not change here.",
        )

    def _ask_spill_by_energy(self) -> None:
        why = "The specific energy less the depth is the velocity head."
        left = self.flow.downstream.discharge
        self.sheet.ask("Q2", left, "discharge", "A2*sqrt(2*g*(E - y2))", why=why)
        self.sheet.ask("Qs", self.flow.spill, "discharge", "Q - Q2", why=CONTINUITY)

    def _ask_function(self, at: str) -> None:
        law, depth = self.flow.opening.law, min(self._station(at).depth, self.energy)
        assert isinstance(law, SideWeir)
        self.sheet.ask(
            f"phi{at}",
            de_marchi_function(depth, self.energy, law.height),
            "number",
            de_marchi_formula(at),
            what=f"De Marchi's function at the {'upstream' if at == '1' else 'downstream'} end",
            why="It is the integral of the profile's equation at constant specific energy.",
            perhaps=f"phi Phi{at} F{at} f{at}",
            floor=0.01,
        )

    def _ask_rack_outflow(self) -> None:
        sheet, section, law = self.sheet, self.flow.opening.section, self.flow.opening.law
        assert not isinstance(law, SideWeir)
        sheet.ask(
            "qs",
            law.outflow(self.flow.upstream.depth, self.energy, self.gravity),
            "velocity" if section.per_unit_width else "unit_discharge",
            "eps*Cd*sqrt(2*g*E)" if section.per_unit_width else "eps*Cd*br*sqrt(2*g*E)",
            what="the outflow through a unit length of the rack",
            why="The openings are an orifice under a head equal to the specific energy.",
            perhaps="q qw qr qstar qout",
        )
        assert sheet.record
        outflow, what = sheet.record.latest("qs"), "the rate at which the discharge changes"
        sheet.define("dQdx", -float(outflow.value), outflow.kind, "-qs", what=what)
        if section.rectangular:
            for at in "12":
                psi = rack_function(min(self._station(at).depth, self.energy), self.energy)
                if psi:
                    what = f"the rack's varied-flow function at section {at}"
                    sheet.define(f"psi{at}", psi, "length", f"y{at}*sqrt(1 - y{at}/E)", what=what)
