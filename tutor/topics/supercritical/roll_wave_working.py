"""The working for the stability of a chute's uniform flow."""

from solver.sections.section import Section
from solver.supercritical.roll_waves import ChuteStability, montuori_number
from solver.uniform.friction import Friction
from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.states import define_state

_UNIFORM = "In uniform flow, friction balances the weight of the water down the slope."


def write_roll_waves(
    sheet: Sheet,
    values: Values,
    section: Section,
    chute: ChuteStability,
    exponent: float,
    friction: Friction | None,
) -> None:
    """Write the uniform flow, Vedernikov's number, and the length that roll waves need."""
    _write_uniform_flow(sheet, values, section, chute, friction)
    _write_vedernikov(sheet, section, chute, exponent)
    if chute.min_length is None:
        sheet.say("That is not above 1, so Montuori's length does not apply.")
    else:
        _write_length(sheet, chute, chute.min_length, "length" in values.given)
    if length := values.get("length", float):
        sheet.define(
            "montuori",
            values["gravity"] * values["slope"] * length / chute.flow.velocity**2,
            "number",
            "g*S0*L/V^2",
            what="Montuori's number for the chute",
            perhaps="M Mo M2 X",
        )
    if chute.roll_waves is not None:
        sheet.conclude(
            "roll_waves",
            "yes" if chute.roll_waves else "no",
            ("yes", "no"),
            "Ve" if chute.min_length is None else "Lmin L",
            what="Do roll waves form?",
            why="They form if Vedernikov's number is above 1, and the chute is long enough for a "
            "disturbance to grow.",
        )


def _write_uniform_flow(
    sheet: Sheet, values: Values, section: Section, chute: ChuteStability, friction: Friction | None
) -> None:
    flow, gravity = chute.flow, values["gravity"]
    discharge = flow.velocity * flow.area
    sheet.heading("The uniform flow")
    sheet.let("y", flow.depth, "length")
    where = "in uniform flow"
    define_state(
        sheet, section, discharge, flow.depth, gravity, "", where, friction=friction, also="n 0 o"
    )
    shared_working.write_geometry(sheet, section, flow.depth, "ABP")
    if friction and "discharge" not in values.given:
        radius = section.hydraulic_radius(flow.depth)
        sheet.let("R", radius, "length", "y" if section.per_unit_width else "A/P")
        formula = shared_working.velocity_formula(sheet, friction)
        sheet.let("V", flow.velocity, "velocity", formula, why=_UNIFORM)
    else:
        sheet.let("V", flow.velocity, "velocity", "Q/A" if "discharge" in values.given else "")
    if "discharge" not in values.given:
        sheet.define("Q", discharge, "discharge", "V*A", perhaps="q")
    elif friction:
        sheet.balance("y", f"Q/A = {shared_working.velocity_formula(sheet, friction)}", _UNIFORM)
    sheet.let("Fr", flow.froude, "number", "V/sqrt(g*A/B)")


def _write_vedernikov(
    sheet: Sheet, section: Section, chute: ChuteStability, exponent: float
) -> None:
    sheet.heading("Can a disturbance grow?")
    sheet.say("The shape factor is 1 - R·dP/dA, and V varies as R to the power kappa.")
    if section.trapezoid_slopes is not None and not section.per_unit_width:
        sheet.know("b", section.flat_bed_width, "length")
    sheet.let(
        "phi",
        chute.shape_factor,
        "number",
        _shape_formula(section),
        what="the shape factor of the section",
        why="The shape factor is 1 − R·dP/dA, which is 1 in a wide channel.",
        perhaps="gamma Gamma",
    )
    sheet.let(
        "kappa",
        exponent,
        "number",
        what="the exponent of R in the friction law",
        why="It is the power of the hydraulic radius to which the velocity is proportional.",
        perhaps="x k K m",
    )
    sheet.let(
        "Ve",
        chute.vedernikov,
        "number",
        "kappa*phi*Fr",
        what="Vedernikov's number",
        why="A disturbance grows if a kinematic wave outruns a small gravity wave. Vedernikov's "
        "number is the ratio of their speeds relative to the water.",
        perhaps="V Vn Ved Vv",
    )


def _write_length(sheet: Sheet, chute: ChuteStability, least: float, has_length: bool) -> None:
    sheet.heading("How long must the chute be?")
    sheet.say("Ve is above 1. A disturbance shows once it has grown ten thousand times:")
    sheet.let(
        "Mmin",
        montuori_number(chute.vedernikov, chute.flow.froude),
        "number",
        "ln(10000)*(1 + 1/Fr)/(Ve - 1)",
        what="the least value of Montuori's number, g·S0·L/V², at which roll waves form",
        why="A disturbance grows exponentially down the chute, and shows once it has grown ten "
        "thousand times.",
        perhaps="M Mo M2 X",
        spread=0.05,  # it is often read from Montuori's chart
    )
    sheet.let(
        "Lmin",
        least,
        "length",
        "Mmin*V^2/(g*S0)",
        what="the least length of chute in which roll waves form",
        why="Montuori's number is the length of the chute in units of V²/(g·S0).",
        perhaps="L",
        spread=0.05,
    )
    if not has_length:
        sheet.describe("Lmin", also="L")
    sheet.define(
        "crest", 2 * chute.flow.depth, "length", "2*y", what="the highest crest", perhaps="ymax"
    )


def _shape_formula(section: Section) -> str:
    if section.trapezoid_slopes is None or section.per_unit_width:
        return ""
    return "b/P" if section.rectangular else "1 - A*(P - b)/(P*B*y)"
