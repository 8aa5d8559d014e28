"""What else a student may find at a weir: other coefficients, and the flow on each side."""

import math

from solver.energy.alternate import alternate_depth
from solver.energy.jump import conjugate_depth
from solver.errors import HydraulicsError
from solver.sections.section import Section
from solver.sections.trapezoid import Rectangle
from solver.sections.wide import Wide
from solver.structures.rating import Rating
from solver.structures.weirs.broad_crested import BroadWeir, FiniteCrestWeir
from solver.structures.weirs.crested_weir import CrestedWeir
from solver.structures.weirs.notches import TrapezoidalWeir, VNotch
from solver.structures.weirs.sharp_crested import SharpWeir
from solver.structures.weirs.weir import Weir
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy import energy_working
from tutor.topics.structures.approach_velocity import define_rounds
from tutor.topics.structures.rating import conclude_submergence
from tutor.topics.structures.weirs.weir_coefficients import symbol_of

_COEFFICIENT_NAMES = "Cd C Cw Ce K k m mu C0"
_FORMS = (
    ("weir", "2/3*sqrt(2*g)", 2 / 3 * math.sqrt(2), "(2/3)·C·√(2·g)·b"),
    ("orifice", "sqrt(2*g)", math.sqrt(2), "C·√(2·g)·b"),
    ("critical", "(2/3)^1.5*sqrt(g)", math.pow(2 / 3, 1.5), "C·(2/3)^1.5·√g·b"),
    ("plain", "sqrt(g)", 1.0, "C·√g·b"),
)
"""The dimensionless ways of writing the formula: a name, the factor, that over √g, and its text."""

_SPREAD, _CONTRACTED_SPREAD = 0.03, 0.06
"""How far published coefficients differ, and Francis's rule from Kindsvater and Carter's."""


def define_weir(sheet: Sheet, weir: Weir, rating: Rating, energy: float, gravity: float) -> None:
    """Tell the tutor about the weir, after its working. `energy` is its energy head."""
    _describe_symbols(sheet, weir, rating)
    spread = _spread_of(weir)
    for symbol in ("Cd", "Q", "Qf"):
        sheet.describe(symbol, spread=spread)
    for symbol in ("H", "E"):
        sheet.describe(symbol, spread=spread * 2 / 3)
    sheet.describe("W", floor=spread * 2 / 3 * rating.head)
    if isinstance(weir, VNotch):
        _define_notch_coefficients(sheet, weir, rating.coefficient or 0.0, gravity, spread)
        return
    assert isinstance(weir, SharpWeir | TrapezoidalWeir | CrestedWeir)
    _define_coefficients(sheet, weir, rating, energy, gravity, spread)
    if not sheet.display.per_width:
        what = "the discharge per unit width of the crest"
        sheet.define(
            "q", rating.discharge / weir.width, "unit_discharge", "Q/b", what=what, spread=spread
        )
    if energy != rating.head:
        _define_first_trial(
            sheet, rating, energy, weir.width * (rating.head + weir.height), gravity
        )
    if isinstance(weir, SharpWeir) and weir.follows_kindsvater_carter:
        _define_francis(sheet, weir, rating.head)
    if not isinstance(weir, TrapezoidalWeir):
        _define_states(sheet, weir, rating, energy, gravity)


def _spread_of(weir: Weir) -> float:
    if weir.coefficient or (isinstance(weir, BroadWeir) and not weir.crest_length):
        return 0.0
    is_contracted = isinstance(weir, SharpWeir) and weir.follows_kindsvater_carter
    return _CONTRACTED_SPREAD if is_contracted else _SPREAD


def _describe_symbols(sheet: Sheet, weir: Weir, rating: Rating) -> None:
    sheet.describe("H", also="h", perhaps="H1 h1 Hw y")
    sheet.describe("E", also="He Ht", perhaps="H H0 Ho H1 E0 E1 Hd")
    sheet.describe("W", also="P", perhaps="p w Pw z dz Z h")
    sheet.describe("b", perhaps="L Lw")
    sheet.describe("be", perhaps="Le Be b B L beff Leff")
    sheet.describe("L", perhaps="Bw Lw Lb")
    sheet.describe("V", perhaps="V0 Va V1")
    sheet.describe("H2", perhaps="h2 Hd ht")
    sheet.describe("Qf", perhaps="Q Q1 Q0 Qfree")
    sheet.describe(symbol_of(weir), perhaps=_COEFFICIENT_NAMES)
    if sheet.display.per_width:
        sheet.describe("Q", also="q")
        sheet.describe("Qf", perhaps="q q1 qf")
    if rating.submerged:
        sheet.describe("Q", also="Qs")
        says = "That is the discharge of free flow, but the tailwater submerges this weir."
        sheet.mistake("Q", lambda: rating.free_discharge, says)
    if rating.tailwater > 0:
        why = "A sharp crest is submerged by any tailwater above it."
        if isinstance(weir, CrestedWeir):
            why = "The crest is submerged once the tailwater is above the critical depth on it."
        conclude_submergence(sheet, rating, "H H2", why)


def _define_coefficients(
    sheet: Sheet, weir: Weir, rating: Rating, energy: float, gravity: float, spread: float
) -> None:
    """Define the coefficient of each usual form of the formula, on the head and the energy head."""
    _, our_factor, our_size, _ = _FORMS[2] if isinstance(weir, BroadWeir) else _FORMS[0]
    heads = [("E" if energy != rating.head else "H", "", 1.0)]
    if energy != rating.head:
        ratio = math.pow(energy / rating.head, 1.5)
        heads.append(("H", "*(E/H)^1.5", ratio))
        what = "the coefficient of approach velocity"
        sheet.define("Cv", ratio, "number", "(E/H)^1.5", what=what)
    for head, correction, ratio in heads:
        size = (rating.coefficient or 0.0) * our_size * ratio
        ours = f"{symbol_of(weir)}*{our_factor}{correction}"
        forms = [
            (name, size / divisor, "number", f"{ours}/({factor})", text)
            for name, factor, divisor, text in _FORMS
            if correction or factor != our_factor
        ]
        forms.append(("dimensional", size * math.sqrt(gravity), "chezy", ours, "C·b"))
        for name, value, kind, formula, text in forms:
            what = f"the coefficient in Q = {text}·{head}^1.5"
            symbol = f"C{name}{head}"
            sheet.define(symbol, value, kind, formula, what=what, spread=spread)
            sheet.describe(symbol, perhaps=_COEFFICIENT_NAMES)


def _define_notch_coefficients(
    sheet: Sheet, weir: VNotch, coefficient: float, gravity: float, spread: float
) -> None:
    size, tangent = 8 / 15 * coefficient * math.sqrt(2 * gravity), math.tan(weir.angle / 2)
    for symbol, value, formula, text in (
        ("Cnotch", size, "8/15*Cd*sqrt(2*g)", "C·tan(θ/2)"),
        ("Cangle", size * tangent, "8/15*Cd*sqrt(2*g)*tan(theta/2)", "C"),
    ):
        what = f"the coefficient in Q = {text}·H^2.5"
        sheet.define(symbol, value, "chezy", formula, what=what, spread=spread)
        sheet.describe(symbol, perhaps=_COEFFICIENT_NAMES)
    what = "half of the angle of the notch"
    sheet.define("halfangle", weir.angle / 2, "angle", "theta/2", what=what, perhaps="theta alpha")


def _define_first_trial(
    sheet: Sheet, rating: Rating, energy: float, area: float, gravity: float
) -> None:
    """A hand solution starts by neglecting the approach velocity."""
    if rating.submerged:
        return
    first = rating.discharge * math.pow(rating.head / energy, 1.5)
    what = "the discharge if the approach velocity is neglected"
    sheet.define("Qfirst", first, "discharge", "Q*(H/E)^1.5", what=what, perhaps="Q Q0 Q1")
    if sheet.display.per_width:
        sheet.describe("Qfirst", perhaps="q q0 q1")
    formula = "H + W" if sheet.display.per_width else "b*(H + W)"
    define_rounds(sheet, first, rating.head, area, formula, gravity)
    sheet.mistake("Q", lambda: first, "That neglects the velocity head of the approach.")
    says = "That is the energy head. The surface is lower by the velocity head of the approach."
    sheet.mistake("H", lambda: energy, says)


def _define_francis(sheet: Sheet, weir: SharpWeir, head: float) -> None:
    """Define the effective width and the coefficient that most textbooks give a contracted weir."""
    sheet.define(
        "bFrancis",
        weir.width - 0.1 * weir.contractions * head,
        "length",
        f"b - {0.1 * weir.contractions:g}*H",
        what="the effective width by Francis's rule",
        perhaps="be Le Be b B L beff Leff",
    )
    sheet.define(
        "CRehbock",
        0.611 + 0.075 * head / weir.height,
        "number",
        "0.611 + 0.075*H/W" if weir.height < math.inf else "",
        what="Rehbock's coefficient",
        perhaps="Cd",
        spread=_SPREAD,
    )


def _define_states(
    sheet: Sheet, weir: SharpWeir | CrestedWeir, rating: Rating, energy: float, gravity: float
) -> None:
    discharge = rating.discharge
    crest = Wide() if sheet.display.per_width else Rectangle(weir.width)
    shared_working.define_critical_state(sheet, crest, discharge, gravity, perhaps="2")
    if isinstance(weir, BroadWeir | FiniteCrestWeir):
        formula = "2/3*H" if energy == rating.head else "2/3*E"
        what = "the depth on the crest, if no energy is lost"
        sheet.define("ycrest", 2 / 3 * energy, "length", formula, what=what, perhaps="yc y2")
    if weir.height == math.inf:
        return
    channel = crest
    if isinstance(weir, SharpWeir) and (weir.contractions or weir.channel_width < math.inf):
        if weir.channel_width == math.inf:
            return
        channel = Rectangle(weir.channel_width)
    depth, where = rating.head + weir.height, "upstream of the weir"
    sheet.define("y1", depth, "length", "H + W", perhaps="y")
    define_state(sheet, channel, discharge, depth, gravity, "1", where, perhaps="0 a")
    if not rating.submerged:
        _define_toe(sheet, channel, discharge, depth, gravity)


def _define_toe(
    sheet: Sheet, channel: Section, discharge: float, depth: float, gravity: float
) -> None:
    """Define the flow at the toe, if it loses no energy, and after a jump from there."""
    try:
        toe = alternate_depth(channel, discharge, depth, gravity)
        conjugate = conjugate_depth(channel, discharge, toe, gravity)
    except HydraulicsError:
        return
    define_state(sheet, channel, discharge, toe, gravity, "toe", "at the toe", perhaps="1 2 3 t")
    sheet.balance("ytoe", "Etoe = E1", "The flow is taken to lose no energy over the weir.")
    where = "after a jump at the toe"
    define_state(sheet, channel, discharge, conjugate, gravity, "seq", where, perhaps="2 3 4")
    sheet.balance("yseq", "Fseq = Ftoe", energy_working.MOMENTUM)
