"""The working for a venturi flume."""

import math

from solver.basics.flow_state import energy_at
from solver.structures.flumes.venturi import VenturiFlume
from solver.structures.rating import Rating
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working
from tutor.topics.structures.approach_velocity import define_rounds
from tutor.topics.structures.rating import conclude_submergence

_ENERGY = "No energy is lost as the flow converges, so the approach has the throat's total head."
_DATUM = "The head is measured from the throat's floor, and the depth from the bed upstream."


def write_venturi(
    sheet: Sheet,
    flume: VenturiFlume,
    rating: Rating,
    throat_depth: float,
    has_head: bool,
    gravity: float,
) -> None:
    """Write the flow in the throat, and the energy equation from the approach to it."""
    section, discharge, depth = flume.section, rating.discharge, rating.head + flume.rise
    sheet.know("dz", flume.rise, "length")
    if has_head:
        sheet.heading("The discharge")
        sheet.let("y1", depth, "length", "H + dz", why=_DATUM)
        sheet.say("Try discharges until the throat and the approach have the same head:")
        sheet.let("Q", discharge, "discharge")
    _write_throat(sheet, flume, rating, throat_depth, gravity)
    sheet.heading("The approach")
    define_state(sheet, section, discharge, depth, gravity, "1", "in the approach", perhaps="0 a")
    if has_head:
        energy_working.write_flow(sheet, section, discharge, depth, gravity, "1")
        sheet.let("E2 + dz", energy_at(section, discharge, depth, gravity), "length", "E2 + dz")
        sheet.balance("Q", "E1 = E2 + dz", _ENERGY)
    else:
        energy = energy_at(section, discharge, depth, gravity)
        sheet.let("E1", energy, "length", "E2 + dz", why=_ENERGY)
        energy_working.write_root(sheet, section, discharge, depth, gravity, "y1", "E1")
        what = "the head above the throat's floor"
        sheet.let("H", rating.head, "length", "y1 - dz", what=what, why=_DATUM)
    sheet.describe("H", perhaps="h h1 H1 y1")
    if flume.throat.rectangular and not rating.submerged:
        _define_weir_formula(sheet, flume, rating, has_head, gravity)


def _write_throat(
    sheet: Sheet, flume: VenturiFlume, rating: Rating, depth: float, gravity: float
) -> None:
    throat, discharge = flume.throat, rating.discharge
    sheet.heading("The throat, with its own width as b")
    if rating.submerged:
        sheet.say("The tailwater is above critical depth, and sets the depth in the throat.")
        shared_working.define_critical_state(sheet, throat, discharge, gravity)
    else:
        energy_working.write_critical(sheet, throat, discharge, depth, gravity)
    define_state(sheet, throat, discharge, depth, gravity, "2", "in the throat", also="t")
    energy_working.write_flow(sheet, throat, discharge, depth, gravity, "2")
    sheet.describe("E2", perhaps="E H H0 H1 E1")
    sheet.describe("b2", perhaps="b bt bc Bt")
    if rating.tailwater > 0:
        why = "The throat is submerged once the tailwater is above the critical depth in it."
        conclude_submergence(sheet, rating, "yc H2", why)


def _define_weir_formula(
    sheet: Sheet, flume: VenturiFlume, rating: Rating, has_head: bool, gravity: float
) -> None:
    """A rectangular throat follows the broad-crested weir's formula, with a coefficient."""
    first = math.sqrt(gravity) * flume.throat.flat_bed_width * math.pow(2 / 3 * rating.head, 1.5)
    what = "the discharge if the approach velocity is neglected"
    formula = "b2*sqrt(g)*(2/3*H)^1.5"
    sheet.define("Qfirst", first, "discharge", formula, what=what, perhaps="Q Q0 Q1")
    what = "the coefficient of approach velocity"
    ratio = rating.discharge / first
    sheet.define("Cv", ratio, "number", "(E2/H)^1.5", what=what, perhaps="C Cd")
    if has_head:
        area = flume.section.area(rating.head + flume.rise)
        define_rounds(sheet, first, rating.head, area, "A1", gravity)
        sheet.mistake("Q", lambda: first, "That neglects the velocity head of the approach.")
