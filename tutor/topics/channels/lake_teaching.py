"""Tell the tutor how the discharge from a lake is found, by first supposing a steep channel."""

from contextlib import suppress

from solver.channels.lake import Entrance, LakeOutflow
from solver.energy.critical import critical_depth
from solver.energy.lake_entrance import entrance_discharge
from solver.errors import HydraulicsError
from solver.numerics.roots import find_root
from solver.sections.section import Section
from solver.uniform.friction import Friction
from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.common.normal_state import uniform_balance
from tutor.topics.profiles.flow_teaching import TaughtFlow, has

_ENTRANCE = "The lake's head becomes the depth, the velocity head and the loss at the entrance."


def entrance_formula(section: Section, at: str) -> str:
    """Return the formula for the discharge that the lake delivers at a depth."""
    alpha = f"alpha{at}" if section.breaks else "1"
    return f"A{at}*sqrt(2*g*(H - y{at})/({alpha} + ke))"


def teach_long_channel(
    sheet: Sheet, values: Values, section: Section, friction: Friction, outflow: LakeOutflow
) -> None:
    """Declare the flow for each supposition, and the test that decides between them."""
    first, gravity = outflow.entrances[0], values["gravity"]
    is_steep = first.control == "critical"
    describe_lake(sheet)

    def taught(discharge: float, symbol: str) -> TaughtFlow:
        return TaughtFlow(sheet, section, discharge, friction, gravity, symbol)

    if spill := first if is_steep else outflow.spill:
        _ask_critical_entrance(taught(spill.discharge, "Qc"), spill, values["head"], is_steep)
    sheet.conclude(
        "slope_class",
        "steep" if is_steep else "mild",
        ("mild", "steep"),
        "Sc S0" if spill else "",
        what="the class of the slope",
        why="The slope is steep if it is at least the critical slope for the greatest discharge "
        "that the lake can deliver.",
        perhaps="slope",
    )
    if is_steep:
        sheet.describe("Qc", what="the discharge", also="discharge Q")
        sheet.describe("yc", also="depth")
        with suppress(HydraulicsError):
            _define_supposed_uniform(sheet, values, section, friction)
        taught(first.discharge, "Qc").ask_normal_depth(values["slope"], perhaps="2")
        sheet.conclude(
            "curve",
            "S2",
            ("S1", "S2", "S3", "M1", "M2", "M3"),
            "slope_class",
            what="the type of the profile below the entrance",
            why="The flow starts from critical depth, and tends to normal depth.",
            perhaps="profile",
        )
    else:
        _ask_uniform_entrance(taught(first.discharge, "Qn"), first, values)
    sheet.aim_for("Qc" if is_steep else "Qn")


def describe_lake(sheet: Sheet) -> None:
    """Give the inputs the symbols that textbooks use for them."""
    sheet.describe("y2", perhaps="yd yL yt H2")
    sheet.describe("H", perhaps="E E0 Eo E1 H0 Ho H1 h yR")
    sheet.describe("ke", perhaps="k K Ke Ce")


def _ask_critical_entrance(flow: TaughtFlow, spill: Entrance, head: float, is_steep: bool) -> None:
    sheet, section, depth = flow.sheet, flow.section, spill.state.depth
    supposed = "" if is_steep else ", if the channel were steep"
    formula = "2*H/(3 + ke)" if section.rectangular else ""
    sheet.ask("yc", depth, "length", formula)
    flow.define(depth, "c", f"at the entrance{supposed}", perhaps="1 e max")
    why = "A steep channel has critical flow at its entrance. " + _ENTRANCE
    balance = "H = yc + (1 + ke)*Ac/(2*Bc)"
    if section.rectangular:
        balance = "H = yc + (1 + ke)*yc/2"
    elif section.breaks or not has(sheet, "Bc"):
        balance = "Frc = 1" if has(sheet, "Frc") else ""
    if balance:
        sheet.balance("yc", balance, why)
    sheet.describe("yc", what=f"the critical depth at the entrance{supposed}")
    if not section.rectangular:
        says = "Critical depth is two thirds of the head only in a rectangle."
        sheet.mistake("yc", lambda: 2 * head / 3, says)
    sheet.ask(
        "Qc",
        spill.discharge,
        "discharge",
        entrance_formula(section, "c"),
        what=f"the discharge{supposed}",
        why=_ENTRANCE,
        also="Q Qmax",
    )
    assert flow.friction
    assert sheet.record
    sheet.ask(
        "Sc",
        flow.friction.friction_slope(section, depth, spill.discharge, flow.gravity),
        "slope",
        sheet.record.latest("Sfc").formula or "Sfc",
        what="the critical slope for that discharge",
        why="It is the friction slope of the critical flow.",
    )


def _ask_uniform_entrance(flow: TaughtFlow, entrance: Entrance, values: Values) -> None:
    sheet, section, depth = flow.sheet, flow.section, entrance.state.depth
    assert flow.friction
    sheet.ask("yn", depth, "length", also="depth")
    flow.define(depth, "n", "at the entrance, where the flow is uniform", perhaps="1 e 2")
    formula = entrance_formula(section, "n")
    sheet.ask("Qn", entrance.discharge, "discharge", formula, what="the discharge", why=_ENTRANCE)
    sheet.describe("Qn", also="discharge Q")
    sheet.describe("yn", what="the normal depth, which is the depth at the entrance")
    why = (
        "A long mild channel is uniform from its entrance, so one depth must satisfy both the "
        "energy equation there and the friction law."
    )
    sheet.balance("yn", uniform_balance(sheet, section, flow.friction, "n", "Qn"), why)
    friction, head = flow.friction, values["head"]
    sheet.mistake(
        "Qn",
        lambda: friction.uniform_discharge(section, head, values["slope"], flow.gravity),
        "That takes the depth to be the lake's head, but the surface drops at the entrance.",
    )
    with suppress(HydraulicsError):
        critical = critical_depth(section, entrance.discharge, flow.gravity)
        flow.define(critical, "cq", "in critical flow at the actual discharge", perhaps="c")
        sheet.describe("ycq", also="critical_depth")
        slope = friction.friction_slope(section, critical, entrance.discharge, flow.gravity)
        what = "the critical slope for the actual discharge"
        sheet.define("Scq", slope, "slope", "Sfcq", what=what, perhaps="Sc")


def _define_supposed_uniform(
    sheet: Sheet, values: Values, section: Section, friction: Friction
) -> None:
    """Define the flow that a student finds who first supposes that a steep channel is mild."""
    head, gravity = values["head"], values["gravity"]

    def delivered(depth: float) -> float:
        return entrance_discharge(section, head, values["entrance_loss"], gravity, depth)

    def excess(depth: float) -> float:
        return delivered(depth) - friction.uniform_discharge(
            section, depth, values["slope"], gravity
        )

    low, high = 1e-4 * head, min(head, section.max_depth)
    if excess(low) > 0 > excess(high):
        depth = find_root(excess, low, high)
        flow = TaughtFlow(sheet, section, delivered(depth), friction, gravity, "Qm")
        flow.define(depth, "m", "at the entrance, if the channel were mild", perhaps="n 1")
        formula, what = entrance_formula(section, "m"), "the discharge, if the channel were mild"
        sheet.define("Qm", flow.discharge, "discharge", formula, what=what, also="Q", perhaps="Qn")
        with suppress(HydraulicsError):
            critical = critical_depth(section, flow.discharge, gravity)
            what = "the critical depth for that discharge"
            sheet.define("ycm", critical, "length", what=what, perhaps="yc")
