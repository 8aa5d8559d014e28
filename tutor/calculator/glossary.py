"""The standard symbols of the subject, and the other symbols that textbooks use for them."""

import re
from typing import NamedTuple


class Term(NamedTuple):
    """A quantity that has a standard symbol, which may be followed by a subscript.

    Attributes:
        symbol: The symbol that Thalweg's working uses.
        kinds: The kinds of quantity that it can be, the usual one first.
        noun: Its name.
        also: Other symbols that always mean it, separated by spaces.
        perhaps: Symbols that some books use for it, and others for something else.
        why: The definition or the principle from which it is found.
    """

    symbol: str
    kinds: tuple[str, ...]
    noun: str
    also: str = ""
    perhaps: str = ""
    why: str = ""


_LENGTH = ("length",)
_NUMBER = ("number",)
_SLOPE = ("slope",)
_GEOMETRY = "It follows from the shape of the section and the depth."
_HYDRAULIC_DEPTH = "The hydraulic depth is the flow area divided by the top width."

TERMS = (
    Term("y", _LENGTH, "depth", perhaps="d h D depth"),
    Term("A", ("area",), "flow area", "area", why=_GEOMETRY),
    Term("B", _LENGTH, "top width", "T", "W Bs Tw", _GEOMETRY),
    Term(
        "P",
        _LENGTH,
        "wetted perimeter",
        "Pw WP",
        why="It is the length of the bed and the sides that the water touches.",
    ),
    Term(
        "R",
        _LENGTH,
        "hydraulic radius",
        "Rh",
        why="The hydraulic radius is the flow area divided by the wetted perimeter.",
    ),
    Term("D", _LENGTH, "hydraulic depth", "", "Dh ym yh dm hm", _HYDRAULIC_DEPTH),
    Term("Dh", _LENGTH, "hydraulic depth", "", "ym yh dm hm", _HYDRAULIC_DEPTH),
    Term("b", _LENGTH, "bed width", perhaps="B W w Bo B0 bo b0"),
    Term("z", ("side_slope",), "side slope", perhaps="m s t Z ss"),
    Term("Q", ("discharge",), "discharge", why="By continuity, the discharge is V·A."),
    Term(
        "q",
        ("unit_discharge",),
        "discharge per unit width",
        why="In a rectangle, each unit of width carries an equal part of the discharge.",
    ),
    Term(
        "V",
        ("velocity",),
        "mean velocity",
        "v U u",
        why="By continuity, the discharge is the mean velocity times the flow area.",
    ),
    Term(
        "c",
        ("velocity",),
        "celerity",
        why="A small wave travels over the water at √(g·D), where D is the hydraulic depth.",
    ),
    Term(
        "Fr",
        _NUMBER,
        "Froude number",
        "F Fn NF",
        why="The Froude number compares the mean velocity with the celerity of a small wave.",
    ),
    Term(
        "hv",
        _LENGTH,
        "velocity head",
        "Hv",
        why="The velocity head is the kinetic energy of a unit weight of water.",
    ),
    Term(
        "E",
        _LENGTH,
        "specific energy",
        "Es",
        "H",
        "Specific energy is the depth plus the velocity head.",
    ),
    Term(
        "M",
        ("specific_force",),
        "first moment of the area about the surface",
        "Aybar Azbar",
        why="It is the flow area times the depth of its centroid below the surface.",
    ),
    Term(
        "F",
        ("specific_force",),
        "specific force",
        "M Fs",
        "P S",
        "Specific force is the hydrostatic force plus the flux of momentum, per unit weight.",
    ),
    Term("ybar", _LENGTH, "depth of the centroid", "zbar hbar", "z h hc zc", _GEOMETRY),
    Term(
        "K",
        ("discharge",),
        "conveyance",
        why="The conveyance is the discharge that the section would carry on a slope of 1.",
    ),
    Term(
        "Sf",
        _SLOPE,
        "friction slope",
        "Se",
        "S",
        "The friction slope is the slope on which this flow would be uniform.",
    ),
    Term("S0", _SLOPE, "bed slope", "S So Sb", "i s"),
    Term(
        "Sc",
        _SLOPE,
        "critical slope",
        "Scr S0c Soc",
        why="On the critical slope, the normal depth equals the critical depth.",
    ),
    Term(
        "tau",
        ("stress",),
        "mean shear stress on the boundary",
        "tau0 tauo",
        why="In uniform flow, the boundary shear balances the water's weight down the slope.",
    ),
    Term("alpha", _NUMBER, "energy coefficient"),
    Term("beta", _NUMBER, "momentum coefficient"),
    Term("dE", _LENGTH, "loss of energy", "EL hL HL hl Eloss dH", "dh hf hj Ej"),
    Term("dz", ("length", "level"), "change of bed level", "dZ", "z h hump"),
    Term("n", _NUMBER, "Manning's n"),
    Term("C", ("chezy",), "Chezy coefficient"),
    Term("Cd", _NUMBER, "discharge coefficient", "CD", "C"),
    Term("Cc", _NUMBER, "contraction coefficient"),
    Term("gamma", ("unit_weight",), "unit weight of water", perhaps="w"),
    Term("g", ("acceleration",), "acceleration of gravity"),
)
"""Where two terms share a symbol, their kinds tell them apart."""

RESULT_SYMBOLS = {
    "depth": "y",
    "discharge": "Q",
    "unit_discharge": "q",
    "velocity": "V",
    "froude": "Fr",
    "area": "A",
    "top_width": "B",
    "hydraulic_radius": "R",
    "energy": "E",
    "energy_loss": "dE",
    "critical_depth": "yc",
    "normal_depth": "yn",
    "critical_slope": "Sc",
    "slope": "S0",
    "manning": "n",
    "chezy": "C",
    "friction_factor": "f",
    "width": "b",
    "diameter": "D",
    "length": "L",
    "shear_stress": "tau",
}
"""The usual symbol of each result whose name many calculations share."""

SUBSCRIPTS = {"c": ("c", "cr", "crit"), "n": ("n", "0", "o", "N")}
"""The ways of writing the subscripts of critical flow and of uniform flow."""

_SUBSCRIPT = re.compile(r"(?:[a-z]{0,2}|min|max|down|crit|end|[LR])\d*")


def term_of(symbol: str, kind: str) -> tuple[Term, str] | None:
    """Split a symbol into a standard term and a subscript, if it is one.

    >>> term, subscript = term_of("Fr2", "number")
    >>> term.noun, subscript
    ('Froude number', '2')
    """
    matches = [
        (term, symbol.removeprefix(term.symbol))
        for term in TERMS
        if kind in term.kinds
        and symbol.startswith(term.symbol)
        and _SUBSCRIPT.fullmatch(symbol.removeprefix(term.symbol))
    ]
    return min(matches, key=lambda match: len(match[1]), default=None)
