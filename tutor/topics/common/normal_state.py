"""Tell the tutor about uniform flow, in any calculation that has a slope and a roughness."""

from solver.errors import HydraulicsError
from solver.sections.section import Section
from solver.sections.wide import Wide
from solver.uniform.friction import Chezy, Friction, Manning, RoughnessHeight
from solver.uniform.normal_depth import normal_depths
from tutor.calculator.working import Sheet
from tutor.topics.common.states import define_state
from tutor.topics.common.subsection_states import define_subsections

UNIFORM_FLOW = (
    "In uniform flow the friction slope equals the bed slope, so the friction law on the bed slope "
    "must give the discharge."
)


def define_normal_state(
    sheet: Sheet,
    section: Section,
    discharge: float,
    slope: float,
    friction: Friction | None,
    gravity: float,
    at: str = "n",
    where: str = "in uniform flow",
    *,
    also: str = "",
    perhaps: str = "",
    flow: str = "Q",
    slope_symbol: str = "S0",
) -> float | None:
    """Define the state at the normal depth, with the balance that fixes it, and return that depth.

    Nothing is written on the page. Returns None if the tutor is not reading the working, or if
    there is no normal depth. `slope_symbol` is the symbol of the bed slope, and the other arguments
    are those of `define_state`.
    """
    if not sheet.record or friction is None or slope <= 0 or discharge <= 0:
        return None
    try:
        depth = normal_depths(section, discharge, slope, friction, gravity)[0]
    except HydraulicsError:
        return None
    sheet.record.add(slope_symbol, slope, "slope", "known")
    define_state(
        sheet,
        section,
        discharge,
        depth,
        gravity,
        at,
        where,
        friction=friction,
        also=also,
        perhaps=perhaps,
        flow=flow,
    )
    if flow == "Q":
        define_subsections(sheet, section, discharge, depth, at, friction)
    place = "" if where == "in uniform flow" else where.removeprefix("in uniform flow")
    sheet.describe(f"y{at}", what=f"the normal depth {place.strip()}".strip())
    balance = uniform_balance(sheet, section, friction, at, flow, slope_symbol)
    sheet.balance(f"y{at}", balance, UNIFORM_FLOW)
    declare_wide_mistake(sheet, section, discharge, slope, friction, gravity, f"y{at}")
    return depth


def declare_wide_mistake(
    sheet: Sheet,
    section: Section,
    discharge: float,
    slope: float,
    friction: Friction,
    gravity: float,
    symbol: str,
) -> None:
    """Declare the normal depth that comes of treating a rectangle as a wide channel."""
    if section.rectangular and not section.per_unit_width:
        flow = discharge / section.flat_bed_width
        sheet.mistake(
            symbol,
            lambda: normal_depths(Wide(), flow, slope, friction, gravity)[0],
            "That takes the hydraulic radius to be the depth, as if the channel had no walls.",
        )


def uniform_balance(
    sheet: Sheet,
    section: Section,
    friction: Friction,
    at: str = "",
    flow: str = "Q",
    slope_symbol: str = "S0",
) -> str:
    """Return the equation of uniform flow, in the symbols of a state that has friction."""
    if isinstance(friction, Manning) and not section.breaks:
        unit = "1.486*" if sheet.display.system == "us" else ""
        return f"{flow} = {unit}A{at}*R{at}^(2/3)*sqrt({slope_symbol})/n"
    if isinstance(friction, Chezy) and not section.breaks:
        return f"{flow} = C*A{at}*sqrt(R{at}*{slope_symbol})"
    if isinstance(friction, RoughnessHeight):
        return f"Sf{at} = {slope_symbol}"
    return f"{flow} = K{at}*sqrt({slope_symbol})"
