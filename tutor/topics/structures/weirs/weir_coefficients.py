"""The working for the discharge coefficient of each kind of weir."""

import math

from solver.constants import VISCOSITY
from solver.structures.weirs.broad_crested import BroadWeir, FiniteCrestWeir
from solver.structures.weirs.kindsvater_carter import LINEAR_HEAD_RATIO
from solver.structures.weirs.ogee import OGEE_COEFFICIENT, OgeeWeir
from solver.structures.weirs.sharp_crested import SharpWeir
from solver.structures.weirs.weir import Weir
from tutor.calculator.working import Sheet

_REHBOCK = "Rehbock's coefficient allows for the contraction and the approach velocity."
_KINDSVATER = "Kindsvater and Carter measured the coefficient for each ratio of b to B."
_CORRECTIONS = "Small corrections to the width and head allow for viscosity and surface tension."


def symbol_of(weir: Weir) -> str:
    """Return the symbol of the coefficient in the weir's formula.

    The Cd that is given for an ogee is that of its design head, so another head needs a new symbol.
    """
    return "Ch" if isinstance(weir, OgeeWeir) and weir.coefficient and weir.design_head else "Cd"


def write_contracted(sheet: Sheet, weir: SharpWeir, head: float, coefficient: float) -> None:
    """Write Kindsvater and Carter's coefficient, effective width and effective head."""
    intercept, slope, width_correction = weir.contraction_coefficients
    sheet.know("b", weir.width, "length")
    if weir.channel_width == math.inf:
        sheet.say("For a weir in a very wide channel, b/B = 0, Kindsvater and Carter give")
    else:
        sheet.know("B", weir.channel_width, "length")
        sheet.let("b/B", weir.width / weir.channel_width, "number", "b/B")
        sheet.say("For this ratio of widths, Kindsvater and Carter's table gives")
    if weir.height == math.inf:
        sheet.let("Cd", coefficient, "number", why=_KINDSVATER)
    else:
        sheet.let("C0", intercept, "number", what="the tabulated coefficient at a very low head")
        sheet.let("C1", slope, "number", what="the tabulated change of the coefficient with H/W")
        formula = "C0 + C1*H/W"
        if head >= LINEAR_HEAD_RATIO * weir.height:
            sheet.say("The crest is too low for their straight line, so H/W is taken at its end.")
            formula = f"C0 + C1*{LINEAR_HEAD_RATIO:g}"
        sheet.let("Cd", coefficient, "number", formula, why=_KINDSVATER)
    sheet.say(_CORRECTIONS)
    added = weir.added_head(head)
    sheet.let("kb", width_correction, "length", what="the tabulated correction to the width")
    sheet.let("kh", added, "length", what="the correction to the head")
    formula = "b + kb" if weir.contractions == 2 else "b + kb/2"
    what = "the effective width of the crest"
    sheet.let("be", weir.nappe_width(head), "length", formula, what=what, why=_CORRECTIONS)
    sheet.let("He", head + added, "length", "H + kh", what="the effective head", why=_CORRECTIONS)


def write_sharp(sheet: Sheet, weir: Weir, head: float, coefficient: float) -> None:
    """Write the coefficient of a sharp crest that spans its channel."""
    if weir.height == math.inf:
        sheet.say("Rehbock's coefficient, 0.611 + 0.075·H/W, for a very high weir:")
        sheet.let("Cd", coefficient, "number", why="It is Rehbock's, with H/W taken as zero.")
    elif head <= 3 * weir.height:
        sheet.say(_REHBOCK)
        sheet.let("Cd", coefficient, "number", "0.611 + 0.075*H/W", why=_REHBOCK)
    else:
        why = "Swamee's coefficient joins Rehbock's weir to a sill with critical flow above it."
        sheet.say(why)
        formula = "1.06*((14.14*W/(8.15*W + H))^10 + (H/(H + W))^15)^(-0.1)"
        sheet.let("Cd", coefficient, "number", formula, why=why)


def write_boundary_layer(
    sheet: Sheet, weir: BroadWeir, energy: float, coefficient: float, at: str, gravity: float
) -> None:
    """Write a broad crest's coefficient. `at` is the symbol of the energy head."""
    if weir.coefficient:
        return
    if not weir.crest_length:
        why = "With no crest length, the boundary layer is neglected."
        sheet.say(why)
        sheet.let("Cd", coefficient, "number", why=why)
        return
    reynolds, thickness = weir.boundary_layer(energy, gravity)
    sheet.know("nu", VISCOSITY, "viscosity")
    sheet.say("The boundary layer on the crest displaces the flow by δ.")
    sheet.let(
        "Re",
        reynolds,
        "number",
        f"sqrt(2*g*{at}/3)*L/nu",
        what="the Reynolds number of the crest",
        why="It is formed from the critical velocity and the length of the crest.",
        perhaps="R ReL",
        spread=0.15,  # the viscosity depends on the temperature that is assumed
    )
    sheet.let(
        "delta",
        thickness,
        "length",
        "1.73*L/sqrt(Re)" if reynolds < 3.68e5 else "0.037*L/Re^0.2",
        what="the displacement thickness of the boundary layer",
        why="The boundary layer grows along the crest as it does along a flat plate.",
        perhaps="deltastar dstar",
        spread=0.07,
    )
    formula = f"(1 - delta/{at})^1.5"
    if weir.walls:
        formula = "(1 - 2*delta/b)*" + formula
    why = "The displacement thickness is lost from the head, and from the width at each wall."
    sheet.let("Cd", coefficient, "number", formula if coefficient > 0 else "", why=why)


def write_ogee(sheet: Sheet, weir: OgeeWeir, coefficient: float, at: str) -> None:
    """Write an ogee's coefficient. `at` is the symbol of the energy head."""
    design = "C0" if weir.design_head else "Cd"
    if weir.coefficient:
        sheet.know(design, weir.coefficient, "number")
    else:
        why = "At its design head it is a sharp weir, whose nappe rises 0.11 of its head."
        sheet.say(why)
        sheet.know("Cs", 0.611, "number")
        sheet.describe("Cs", what="the coefficient of a high sharp-crested weir", perhaps="Cd")
        sheet.let(design, OGEE_COEFFICIENT, "number", "Cs/0.89^1.5", why=why)
    if weir.design_head:
        sheet.describe("C0", what="the discharge coefficient at the design head", perhaps="Cd Cd0")
        why = "Above the design head the crest pressure falls, so Cd rises; below it, Cd falls."
        sheet.say(why)
        what = "the discharge coefficient at this head"
        formula = f"C0*({at}/Hd)^0.12"
        sheet.let(symbol_of(weir), coefficient, "number", formula, what=what, why=why)


def write_finite(sheet: Sheet, weir: FiniteCrestWeir, head: float, coefficient: float) -> None:
    """Write the coefficient of a square-edged crest of finite length."""
    why = "The ratio of the head to the length of the crest sets the curvature of the flow."
    sheet.let("r", head / weir.crest_length, "number", "H/L", what="the ratio H/L", why=why)
    if weir.springs_clear(head):
        sheet.say("The nappe springs clear of so short a crest.")
        write_sharp(sheet, weir, head, coefficient)
    else:
        formula = "0.5 + 0.1*((r^5 + 1500*r^13)/(1 + 1000*r^3))^0.1"
        why = "Swamee fitted the coefficient to measurements on crests of every length."
        sheet.let("Cd", coefficient, "number", formula, why=why)
