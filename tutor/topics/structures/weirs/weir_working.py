"""The working for each kind of weir."""

import math

from solver.structures.rating import Rating
from solver.structures.weirs.broad_crested import BroadWeir, FiniteCrestWeir
from solver.structures.weirs.crested_weir import CrestedWeir, submergence_factor
from solver.structures.weirs.notches import TrapezoidalWeir, VNotch
from solver.structures.weirs.ogee import OgeeWeir
from solver.structures.weirs.sharp_crested import SharpCrestedWeir, SharpWeir
from solver.structures.weirs.weir import Weir
from tutor.calculator.working import Sheet
from tutor.topics.structures.weirs import weir_coefficients

_SHARP = (
    "Each strip of the nappe moves at √(2·g·h), where h is its depth below the upstream surface. "
    "Their sum, corrected by the coefficient, is the discharge."
)
_CRITICAL = "The flow on the crest is critical, so its depth is two thirds of the energy head."
_CREST = "The discharge of each unit of the crest's width varies as the head to the power 1.5."
_VILLEMONTE = "The tailwater reduces the free discharge, by Villemonte's fit to measurements."
_DROWNED_CREST = "The tailwater sets the depth on the crest, and the energy equation its velocity."


def write_weir(sheet: Sheet, weir: Weir, rating: Rating, sought: str, gravity: float) -> None:
    """Write any unknown that is found by trial, and then the weir's formula."""
    sheet.know("H", rating.head, "length", figures=5)
    if rating.tailwater > 0:
        sheet.know("H2", rating.tailwater, "length")
    if weir.height < math.inf:
        sheet.know("W", weir.height, "length", figures=5)
    is_explicit = sought == "head" and not rating.submerged and _is_power_law(weir)
    if sought == "head":
        sheet.heading("The head")
        if not is_explicit:
            _write_trials(sheet, weir, rating, gravity)
    elif sought == "weir_height":
        sheet.heading("The crest")
        sheet.say("Try heads, each with W = y − H, until the formula below gives the discharge:")
        sheet.let("H", rating.head, "length")
        why = "The weir and the head on it make up the upstream depth."
        sheet.let("W", weir.height, "length", "y - H", what="the height of the weir", why=why)
    if not is_explicit:
        sheet.heading("The discharge" if sought == "discharge" else "Check")
    if isinstance(weir, SharpCrestedWeir):
        formula, why = _write_sharp_crested(sheet, weir, rating), _SHARP
    else:
        assert isinstance(weir, CrestedWeir)
        formula = _write_crest(sheet, weir, rating, sought, gravity)
        why = _CRITICAL if isinstance(weir, BroadWeir) else _CREST
    if sheet.display.per_width:
        formula = formula.replace("*b*", "*")
    if is_explicit:
        factor, _, exponent = formula.rpartition("*H^")
        power = "(2/3)" if exponent == "1.5" else "0.4"
        sheet.let("H", rating.head, "length", f"(Q/({factor}))^{power}")
    elif rating.submerged:
        formula = _write_submerged(sheet, weir, rating, formula, why, gravity)
    else:
        sheet.let("Q", rating.discharge, "discharge", formula)
    if sought != "discharge":
        sheet.balance("H", f"Q = {formula}", why)
    else:
        sheet.balance("Q", f"Q = {formula}", "" if rating.submerged else why)
    sheet.describe("H", what="the head on the weir")


def _is_power_law(weir: Weir) -> bool:
    """Return whether the free discharge is a constant times a power of the head."""
    is_high = weir.height == math.inf
    if isinstance(weir, SharpWeir):
        is_suppressed = not (weir.contractions or weir.follows_kindsvater_carter)
        return is_suppressed and (is_high or bool(weir.coefficient))
    if isinstance(weir, TrapezoidalWeir):
        return not weir.coefficient
    if isinstance(weir, BroadWeir):
        return is_high and (bool(weir.coefficient) or not weir.crest_length)
    if isinstance(weir, OgeeWeir):
        return is_high and not weir.design_head
    return bool(weir.coefficient)


def _write_trials(sheet: Sheet, weir: Weir, rating: Rating, gravity: float) -> None:
    sheet.say("Find the head that passes {discharge:discharge}:", discharge=rating.discharge)
    column = ("Q", "discharge", lambda head: weir.discharge(head, rating.tailwater, gravity))
    sheet.trials("H", rating.head, [column], (max(rating.tailwater, 1e-12), weir.max_head))


def _know_width(sheet: Sheet, width: float) -> None:
    if not sheet.display.per_width:
        sheet.know("b", width, "length")


def _write_sharp_crested(sheet: Sheet, weir: SharpCrestedWeir, rating: Rating) -> str:
    """Write the coefficient and the effective width, and return the formula for free flow."""
    head, coefficient = rating.head, rating.coefficient or 0.0
    formula = "2/3*Cd*sqrt(2*g)*{}*H^1.5"
    if isinstance(weir, SharpWeir) and weir.follows_kindsvater_carter:
        weir_coefficients.write_contracted(sheet, weir, head, coefficient)
        return "2/3*Cd*sqrt(2*g)*be*He^1.5"
    if isinstance(weir, SharpWeir):
        _know_width(sheet, weir.width)
        if not weir.coefficient:
            weir_coefficients.write_sharp(sheet, weir, head, coefficient)
        if not weir.contractions:
            return formula.format("b")
        why = "By Francis's rule, each end contraction takes 0.1·H from the width."
        sheet.say(why)
        sheet.know("n", weir.contractions, "number")
        what = "the effective width of the crest"
        sheet.let("be", weir.nappe_width(head), "length", "b - 0.1*n*H", what=what, why=why)
        return formula.format("be")
    if isinstance(weir, TrapezoidalWeir):
        sheet.know("z", weir.side_slope, "number")
        if weir.coefficient:
            return formula.format("(b + 0.8*z*H)")
        why = "Cipolletti's sloping sides make up for the end contractions."
        sheet.say(why)
        sheet.let("Cd", coefficient, "number", why=why)
        return formula.format("b")
    assert isinstance(weir, VNotch)
    formula = "8/15*Cd*sqrt(2*g)*tan(theta/2)*"
    if weir.coefficient:
        return formula + "H^2.5"
    sheet.say("For this angle Shen gives a coefficient, and a small addition to the head:")
    sheet.let("Cd", coefficient, "number", why="Shen measured it for notches of each angle.")
    sheet.let(
        "k", weir.added_head(head), "length", what="Shen's addition to the head", perhaps="kh"
    )
    return formula + "(H + k)^2.5"


def _write_crest(
    sheet: Sheet, weir: CrestedWeir, rating: Rating, sought: str, gravity: float
) -> str:
    """Write the energy head and the coefficient, and return the formula for free flow."""
    energy = weir.energy_head(rating.head, rating.tailwater, gravity)
    at = "H" if energy == rating.head else "E"
    coefficient = rating.coefficient or 0.0
    _know_width(sheet, weir.width)
    if at == "E":
        _write_energy_head(sheet, weir, rating, sought, energy)
    if isinstance(weir, BroadWeir):
        weir_coefficients.write_boundary_layer(sheet, weir, energy, coefficient, at, gravity)
        sheet.say("Critical depth on the crest is two thirds of the head.")
        return f"Cd*(2/3)^1.5*sqrt(g)*b*{at}^1.5"
    if isinstance(weir, OgeeWeir):
        weir_coefficients.write_ogee(sheet, weir, coefficient, at)
    elif isinstance(weir, FiniteCrestWeir) and not weir.coefficient:
        weir_coefficients.write_finite(sheet, weir, rating.head, coefficient)
    return f"2/3*{weir_coefficients.symbol_of(weir)}*sqrt(2*g)*b*{at}^1.5"


def _write_energy_head(
    sheet: Sheet, weir: CrestedWeir, rating: Rating, sought: str, energy: float
) -> None:
    if sought == "discharge":
        sheet.say("Start from E = H, and correct for the approach velocity until Q settles:")
        sheet.let("Q", rating.discharge, "discharge")
    else:
        sheet.know("Q", rating.discharge, "discharge", figures=5)
    sheet.let(
        "V",
        rating.discharge / (weir.width * (rating.head + weir.height)),
        "velocity",
        "Q/(H + W)" if sheet.display.per_width else "Q/(b*(H + W))",
        what="the approach velocity",
        why="By continuity, the discharge is the mean velocity times the flow area.",
    )
    sheet.let(
        "E",
        energy,
        "length",
        "H + V^2/(2*g)",
        what="the energy head above the crest",
        why="The energy head is the measured head plus the velocity head of the approach.",
    )


def _write_submerged(
    sheet: Sheet, weir: Weir, rating: Rating, free_formula: str, why: str, gravity: float
) -> str:
    """Write the free discharge and its reduction, and return the formula for the discharge."""
    what = "the discharge that free flow would have"
    if isinstance(weir, SharpCrestedWeir):
        sheet.let("Qf", rating.free_discharge, "discharge", free_formula, what=what, why=why)
        sheet.say("The tailwater is above the crest. By Villemonte's equation,")
        formula, why = f"Qf*(1 - (H2/H)^{weir.exponent})^0.385", _VILLEMONTE
    else:
        assert isinstance(weir, CrestedWeir)
        energy = weir.energy_head(rating.head, rating.tailwater, gravity)
        submergence = rating.tailwater / energy
        free = rating.discharge / submergence_factor(submergence)
        sheet.let("Qf", free, "discharge", free_formula, what=what, why=why)
        sheet.say("The tailwater is above critical depth, and sets the depth on the crest.")
        sheet.let(
            "s",
            submergence,
            "number",
            "H2/H" if energy == rating.head else "H2/E",
            what="the submergence",
            why="The submergence is the tailwater above the crest, as a fraction of the head.",
        )
        formula, why = "Qf*1.5*s*sqrt(3*(1 - s))", _DROWNED_CREST
    sheet.let("Q", rating.discharge, "discharge", formula, why=why)
    return formula
