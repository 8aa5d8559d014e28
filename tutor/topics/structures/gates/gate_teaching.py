"""What else a student may find at a gate: each section's flow, and other coefficients."""

import math

from solver.basics.flow_state import energy_at
from solver.constants import DENSITY
from solver.energy.alternate import discharge_from_alternates
from solver.sections.section import Section
from solver.structures.gates.swamee import SwameeGate
from solver.structures.gates.underflow import UnderflowGate
from solver.structures.rating import Rating
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working

_FORCE_NAMES = "F Fg FG Fgate Pg Rx"


def define_states(
    sheet: Sheet, gate: UnderflowGate | SwameeGate, rating: Rating, gravity: float
) -> None:
    """Define each section. Most books number the jet 2, and some start from 0 upstream."""
    section, discharge = gate.section, rating.discharge
    states = (
        (rating.head, "1", "upstream of the gate", "u", "0"),
        (gate.jet_depth, "j", "at the vena contracta", "2", "1 c"),
        (rating.tailwater, "3", "in the tailwater", "t tw", "2 4 d"),
    )
    for depth, at, where, also, perhaps in states:
        define_state(
            sheet, section, discharge, depth, gravity, at, where, also=also, perhaps=perhaps
        )
    shared_working.define_critical_state(sheet, section, discharge, gravity)
    sheet.describe("y1", perhaps="H h")
    if section.per_unit_width:
        sheet.describe("Q", also="q")


def define_free_jump(
    sheet: Sheet, section: Section, discharge: float, jet: float, conjugate: float, gravity: float
) -> None:
    """Define the flow after a jump at the vena contracta, whose depth y2 has been written."""
    where = "after a jump at the vena contracta"
    define_state(sheet, section, discharge, conjugate, gravity, "2", where, perhaps="3 4 s seq")
    sheet.describe("y2", what="the conjugate depth of the jet")
    if sheet.record and sheet.record.has("F2"):
        sheet.balance("y2", "Fj = F2", energy_working.MOMENTUM)
        before, after = (energy_at(section, discharge, y, gravity) for y in (jet, conjugate))
        sheet.define(
            "dE", before - after, "length", "Ej - E2", what="the loss of energy in that jump"
        )


def define_coefficients(
    sheet: Sheet, gate: UnderflowGate | SwameeGate, rating: Rating, gravity: float
) -> None:
    """Define the discharge coefficient on each of the heads that books use."""
    sheet.describe("a", what="the opening of the gate", also="w", perhaps="yg yG G b d h")
    section = gate.section
    if not section.rectangular:
        return
    heads = [
        ("Cd", "y1", rating.head),
        ("Cjet", "(y1 - yj)", rating.head - gate.jet_depth),
        ("Clip", "(y1 - a)", rating.head - gate.opening),
        ("Ccentre", "(y1 - a/2)", rating.head - gate.opening / 2),
    ]
    if rating.submerged:
        heads.append(("Ctail", "(y1 - y3)", rating.head - rating.tailwater))
    if rating.submerged and isinstance(gate, UnderflowGate):
        heads.append(
            ("Cover", "(y1 - ys)", rating.head - gate.drowned_jump(rating, gravity).submerged_depth)
        )
    area = "a" if section.per_unit_width else "b*a"
    for symbol, head, size in heads:
        if size > 0:
            sheet.define(
                symbol,
                rating.discharge / (section.area(gate.opening) * math.sqrt(2 * gravity * size)),
                "number",
                f"Q/({area}*sqrt(2*g*{head}))",
                what=f"the discharge coefficient on the head {head.strip('()')}",
                perhaps="Cd Cds Cdf",
            )


def allow_other_contractions(sheet: Sheet) -> None:
    """Books take Cc from 0.60 to 0.62, so allow that range if it is neither given nor computed."""
    assert sheet.record
    contraction = sheet.record.latest("Cc")
    if contraction.role == "given" or contraction.formula:
        return
    finds_opening = sheet.record.latest("a").role != "given"
    for symbol in ("Cc", "Cd", "a") if finds_opening else ("Cc", "Cd", "yj", "Q"):
        sheet.describe(symbol, spread=0.02)


def define_free_flow(
    sheet: Sheet, gate: UnderflowGate, rating: Rating, conjugate: float | None, gravity: float
) -> None:
    """Define the free flow that a student tries first, at a gate that proves to be submerged."""
    section, free = gate.section, rating.free_discharge
    formula = ""
    if section.rectangular:
        coefficient = free / (section.area(gate.opening) * math.sqrt(2 * gravity * rating.head))
        what = "the discharge coefficient of free flow"
        sheet.define(
            "Cfree", coefficient, "number", "Cc/sqrt(1 + Cc*a/y1)", what=what, perhaps="Cd"
        )
        formula = f"Cfree*{'a' if section.per_unit_width else 'b*a'}*sqrt(2*g*y1)"
    names = "Q Qfree q qf" if section.per_unit_width else "Q Qfree"
    what = "the discharge that free flow would have"
    sheet.define("Qf", free, "discharge", formula, what=what, perhaps=names)
    where = "at the vena contracta, if the flow were free"
    define_state(
        sheet, section, free, gate.jet_depth, gravity, "f", where, perhaps="j 2 1", flow="Qf"
    )
    if conjugate:
        where = "after a jump, if the flow were free"
        define_state(
            sheet, section, free, conjugate, gravity, "fs", where, perhaps="2 3 s seq", flow="Qf"
        )
        sheet.balance("yfs", "Ff = Ffs", energy_working.MOMENTUM)


def declare_discharge_mistakes(
    sheet: Sheet, gate: UnderflowGate, rating: Rating, gravity: float
) -> None:
    """Declare the free discharges that come of leaving out the contraction or a velocity head."""
    section, jet = gate.section, gate.jet_depth
    sheet.mistake(
        "Q",
        lambda: discharge_from_alternates(section, rating.head, gate.opening, gravity),
        "That takes the jet to be as deep as the opening, but it contracts.",
    )
    sheet.mistake(
        "Q",
        lambda: section.area(jet) * math.sqrt(2 * gravity * rating.head),
        "That turns the whole upstream depth into velocity head, but the jet has a depth too.",
    )


def describe_force(
    sheet: Sheet, section: Section, force: float, depths: tuple[float, float], gravity: float
) -> None:
    """Give the force P its other names, and declare the mistake of taking it as hydrostatic."""
    sheet.describe("P", perhaps=_FORCE_NAMES)
    upstream, downstream = depths
    sheet.mistake(
        "P",
        lambda: (
            DENSITY * gravity * (section.first_moment(upstream) - section.first_moment(downstream))
        ),
        "That balances the pressures alone, and leaves out the change in momentum.",
    )
    if section.rectangular and not section.per_unit_width:
        what = "the force on each unit of the gate's width"
        per_width = force / section.flat_bed_width
        sheet.define(
            "Punit", per_width, "unit_force", "P/b", what=what, perhaps=f"P f {_FORCE_NAMES}"
        )
