"""The celerity of a flood wave, dQ/dA, as lines of working."""

from solver.sections.section import Section
from solver.uniform.friction import Chezy, Friction, Manning
from tutor.calculator.working import Sheet


def celerity_ratio(sheet: Sheet, section: Section, friction: Friction, at: str = "") -> str:
    """Return the formula for dQ/dA over V, if there is one. The sheet must know y, A, B and P."""
    has_closed_form = section.per_unit_width or section.trapezoid_slopes is not None
    if not (has_closed_form and isinstance(friction, Manning | Chezy)):
        return ""
    # Q is proportional to the area and to the wetted perimeter, each raised to a power.
    area_power, perimeter_power = (
        ("5/3", "2/3") if isinstance(friction, Manning) else ("3/2", "1/2")
    )
    if section.per_unit_width:
        return area_power
    sheet.know("b", section.flat_bed_width, "length")
    return f"{area_power} - {perimeter_power}*A{at}/(B{at}*P{at})*(P{at} - b)/y{at}"


def write_celerity(
    sheet: Sheet,
    section: Section,
    friction: Friction,
    velocity: float,
    celerity: float,
    at: str = "",
    where: str = "",
) -> None:
    """Write ck = dQ/dA, in closed form if there is one. The sheet must know V, y, A, B and P."""
    ratio = celerity_ratio(sheet, section, friction, at)
    if not ratio:
        sheet.say("From the slope of the rating curve for uniform flow, ck = (dQ/dy)/B:")
    sheet.let(f"ck{at}", celerity, "velocity", ratio and f"V{at}*({ratio})")
    describe_celerity(sheet, f"ck{at}", at, velocity, celerity, where)
    if ratio and not section.breaks:
        what = "the ratio of the flood wave's celerity to the velocity"
        sheet.define(f"beta{at}", celerity / velocity, "number", ratio, what=what, perhaps="beta m")


def describe_celerity(
    sheet: Sheet, symbol: str, at: str, velocity: float, celerity: float, where: str = ""
) -> None:
    """Describe the celerity of a flood wave, whose state has the subscript `at`."""
    wide_error = abs(5 / 3 * velocity / celerity - 1)
    sheet.describe(
        symbol,
        what=f"the celerity of the flood wave {where}".strip(),
        why="By continuity, a flood wave travels at dQ/dA along the rating curve of uniform flow.",
        also=f"c{at} ck{at}",
        perhaps="c ck Vw cw U",
        # Books take 5V/3 in any channel that is nearly wide.
        spread=1.1 * wide_error if 1e-6 < wide_error < 0.1 else 0.0,
    )
