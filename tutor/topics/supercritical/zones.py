"""The zones of uniform flow between standing waves, and the symbols that books give them."""

from typing import NamedTuple

from tutor.calculator.working import Sheet
from tutor.topics.supercritical.approach import Approach

CHART_SPREAD = 0.04
"""How far a value that comes from a textbook's chart may lie from the computed one."""

_NOMINAL_DEPTH = 1.0
"""The approach depth that lets a ratio such as y2/y1 be checked when no depth is given."""


class ChuteZone(NamedTuple):
    """A zone of uniform flow.

    Attributes:
        at: Its subscript.
        where: The end of each quantity's description, such as "downstream of the wave front".
        perhaps: Other subscripts that may mean it, separated by spaces.
    """

    at: str
    where: str
    perhaps: str = ""

    def spellings(self, stems: str) -> str:
        """Return each of some symbols with each subscript that the zone may have."""
        subscripts = (self.at, *self.perhaps.split())
        return " ".join(stem + each for stem in stems.split() for each in subscripts)


APPROACH = ChuteZone("1", "of the approaching flow", "0 o")


def write_approach(sheet: Sheet, flow: Approach) -> None:
    """Write the Froude number, which fixes the whole pattern of waves."""
    sheet.heading("The approaching flow")
    velocity = flow.velocity_at(1, flow.froude)
    if velocity and flow.given in ("unit_discharge", "discharge"):
        why = "By continuity, the discharge is the mean velocity times the flow area."
        formula = "Q/(b1*y1)" if flow.given == "discharge" else "q/y1"
        sheet.let("V1", velocity, "velocity", formula, why=why)
    if flow.given == "froude":
        sheet.let("Fr1", flow.froude, "number")
    else:
        why = "The Froude number compares the mean velocity with the celerity of a small wave."
        sheet.let("Fr1", flow.froude, "number", "V1/sqrt(g*y1)", why=why)
    if flow.depth is None:
        what = "the approach depth, as a scale for the other depths"
        sheet.define("yscale1", _NOMINAL_DEPTH, "length", what=what)
    define_zone(sheet, flow, APPROACH, 1.0, flow.froude)


def define_width(sheet: Sheet, flow: Approach, width: float) -> None:
    """Define the area and the discharge of a chute whose width is b1."""
    sheet.describe("b1", perhaps="b B W")
    if flow.depth and (velocity := flow.velocity_at(1, flow.froude)):
        area = width * flow.depth
        sheet.define("A1", area, "area", "b1*y1", what=f"the flow area {APPROACH.where}")
        sheet.define("Q", velocity * area, "discharge", "V1*A1")


def write_zone(
    sheet: Sheet,
    flow: Approach,
    zone: ChuteZone,
    ratio: float,
    froude: float,
    upstream: ChuteZone,
    spread: float = CHART_SPREAD,
) -> None:
    """Write a zone's depth from its ratio r to that upstream, and define its other properties.

    `ratio` is the depth as a multiple of the approach depth. `spread` is zero where no chart could
    have been used.
    """
    at = zone.at
    if flow.depth is None:
        sheet.define(
            f"yscale{at}",
            ratio * _NOMINAL_DEPTH,
            "length",
            f"r{at}*yscale{upstream.at}",
            what=f"the relative depth {zone.where}",
        )
    else:
        why = "The depth is the depth ratio times the depth upstream."
        sheet.let(
            f"y{at}", flow.depth * ratio, "length", f"r{at}*y{upstream.at}", why=why, spread=spread
        )
    define_zone(sheet, flow, zone, ratio, froude)


def write_velocity(
    sheet: Sheet, flow: Approach, zone: ChuteZone, ratio: float, froude: float
) -> None:
    """Write a zone's velocity, if the approach depth is known."""
    if velocity := flow.velocity_at(ratio, froude):
        sheet.let(f"V{zone.at}", velocity, "velocity", f"Fr{zone.at}*sqrt(g*y{zone.at})")


def define_zone(sheet: Sheet, flow: Approach, zone: ChuteZone, ratio: float, froude: float) -> None:
    """Define the properties of a zone whose Froude number and depth are in the working.

    Without an approach depth they have the nominal scale, and their usual symbols are not sure.
    """
    at, where = zone.at, zone.where
    sheet.describe(f"Fr{at}", what=f"the Froude number {where}", perhaps=zone.spellings("Fr"))
    scale = "" if flow.depth else "scale"
    y, v = f"y{scale}{at}", f"V{scale}{at}"
    depth = ratio * (flow.depth or _NOMINAL_DEPTH)
    celerity = (flow.gravity * depth) ** 0.5
    velocity, head = froude * celerity, froude**2 * depth / 2
    sheet.describe(y, perhaps=zone.spellings("y"))
    if flow.depth:
        sheet.describe(y, what=f"the depth {where}")
    properties = (
        ("V", velocity, "velocity", f"Fr{at}*sqrt(g*{y})", "mean velocity"),
        ("c", celerity, "velocity", f"sqrt(g*{y})", "celerity"),
        ("hv", head, "length", f"{v}^2/(2*g)", "velocity head"),
        ("E", depth + head, "length", f"{y} + {v}^2/(2*g)", "specific energy"),
        ("q", velocity * depth, "unit_discharge", f"{v}*{y}", "discharge per unit width"),
    )
    for stem, value, kind, formula, noun in properties:
        what = f"the {noun} {where}" if flow.depth else f"the relative {noun} {where}"
        perhaps = f"{zone.spellings(stem)} {stem}"
        sheet.define(stem + scale + at, value, kind, formula, what=what, perhaps=perhaps)
    if zone != APPROACH or flow.given == "froude":
        sheet.describe(v, why="The velocity is the Froude number times the celerity, √(g·y).")
