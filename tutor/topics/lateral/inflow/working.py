"""The working of a side channel."""

from collections.abc import Callable
from functools import cache

from solver.channels.side_channel import SideChannelFlow
from solver.lateral.inflow.collector import Collector
from solver.lateral.inflow.singular import SingularPoint, partial_derivatives
from solver.lateral.inflow.wall_friction import WallChoice, WallFriction
from solver.uniform.friction import Chezy, Manning
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.lateral.inflow import tables
from tutor.topics.lateral.inflow.teaching import teach_side_channel

_FACTORS = {
    "rough": "1/(1.14 - 0.86*ln(k/(4*R)))^2",
    "transitional": "1/(1.14 - 0.86*ln(k/(4*R) + 6.1*(4/Re)^0.9))^2",
    "smooth": "1/(0.78*ln(Re) - 1.5146)^2",
}


def write_working(sheet: Sheet, flow: SideChannelFlow, wall: WallChoice | None) -> None:
    """Write the working, from the equation to the table of the profile."""
    if sheet.record:
        # Each heading of the page uses x, y and Q afresh, so the tutor has symbols of its own.
        teach_side_channel(sheet, flow)
        return
    collector = flow.collector
    sheet.know("q", collector.inflow, "rate" if sheet.display.per_width else "unit_discharge")
    _write_equation(sheet, collector)
    if wall:
        sheet.say(
            "Where the flow would be critical, at x = {x:length}, V*·k/ν is {number:number}. The "
            "wall is smooth below 4 and rough above 100, so it is {regime}.",
            x=wall.x,
            number=wall.roughness_reynolds,
            regime=wall.friction.regime,
        )
    _write_outlet(sheet, flow)
    for point in flow.surface.singular_points:
        if point.inside:
            _write_singular_point(sheet, collector, point)
    _write_closed_form(sheet, flow)
    _write_steps(sheet, flow)
    for jump in flow.jumps:
        sheet.heading("The jump")
        sheet.say("It stands where the flows from each side have the same specific force.")
        sheet.let("x", jump.x, "length")
        for number, depth in enumerate((jump.upstream_depth, jump.downstream_depth), 1):
            sheet.let(f"y{number}", depth, "length")
            force = collector.force_at(min(jump.x, collector.length), depth)
            sheet.let(f"F{number}", force, "specific_force")
    sheet.heading("The profile")
    sheet.say(
        "Levels are above the bed at the collector's outlet, and yn is the pseudo-normal depth."
    )
    sheet.table(tables.profile_table(flow, sheet.display, 8))


def _beta(collector: Collector, text: str) -> str:
    """Return some text that mentions the momentum coefficient, or nothing if that is 1."""
    return text if collector.momentum_coefficient != 1 else ""


def _gains(collector: Collector) -> str:
    """Return the formula for the terms that drive the flow besides the bed slope, if any do."""
    terms = []
    if collector.inflow_velocity or collector.supply_level:
        terms.append("U·q/(g·A)")
    if collector.widening:
        terms.append(_beta(collector, "β·") + "V²/(g·A)·∂A/∂x")
    return " + ".join(terms)


def _write_equation(sheet: Sheet, collector: Collector) -> None:
    sheet.heading("The equation")
    beta, gains = _beta(collector, "β·"), _gains(collector)
    sheet.say("The inflow mixes and loses energy, so the balance is one of momentum:")
    numerator = "S0 − Sf − Si + G" if gains else "S0 − Sf − Si"
    sheet.say(f"dy/dx = ({numerator})/(1 − Fr²)")
    if beta:
        sheet.say(
            "Fr = V/√(g·D/β) includes the momentum coefficient, so it is 1 at critical depth."
        )
    sheet.say(f"Si = 2·{beta}V·q/(g·A) is the slope that it takes to accelerate the inflow.")
    if gains:
        sheet.say(f"G = {gains} is what the flow gains.")
    if collector.supply_level:
        sheet.say("Falling from the supply, the inflow has U = S0·√(2·g·(H + S0·x − y)).")


def _write_outlet(sheet: Sheet, flow: SideChannelFlow) -> None:
    collector = flow.collector
    sheet.heading("Critical flow at the downstream end")
    sheet.know("x", collector.length, "length")
    needed = _write_critical_flow(sheet, collector, collector.length)
    if collector.slope > needed:
        verdict = "more: this end is steep, and the flow can leave it supercritical"
    else:
        verdict = "less: this end is mild, and subcritical flow takes its depth from here"
    sheet.say(
        "The bed's slope, {slope:slope}, is {verdict}.", slope=collector.slope, verdict=verdict
    )
    if flow.chute:
        reach = flow.chute.reaches[0]
        if reach.normal_depth:
            sheet.say(
                "The chute is {kind}, with a normal depth of {normal:length}.",
                kind=reach.slope_class,
                normal=reach.normal_depth,
            )
        else:
            sheet.say("The chute is {kind}.", kind=reach.slope_class)


def _write_critical_flow(sheet: Sheet, collector: Collector, x: float) -> float:
    """Write and return Sn, the bed slope on which critical flow would be a singular point."""
    section, depth = collector.section_at(x), collector.critical_depth_at(x)
    discharge, beta = collector.discharge_at(x), _beta(collector, "beta*")
    sheet.let("Q", discharge, "discharge", "Q0 + q*x" if collector.head_discharge else "q*x")
    if section.rectangular:
        sheet.know("b", section.top_width(depth), "length")
        divisor = "g" if section.per_unit_width else "(g*b^2)"
        sheet.let("y", depth, "length", f"({beta}Q^2/{divisor})^(1/3)")
    else:
        sheet.say(f"By trial, {_beta(collector, 'β·')}Q²·B = g·A³ at")
        sheet.let("y", depth, "length")
    _write_geometry(sheet, collector, x, depth)
    velocity = discharge / section.area(depth)
    sheet.let("V", velocity, "velocity", "Q/A")
    friction_slope, inflow_slope, gain, _ = collector.balance(x, depth)
    formula = _friction_formula(sheet, collector, section.hydraulic_radius(depth), velocity)
    sheet.let("Sf", friction_slope, "slope", formula)
    sheet.let("Si", inflow_slope, "slope", f"2*{beta}V*q/(g*A)")
    if _gains(collector):
        sheet.let("G", gain, "slope")
    sheet.say("So the bed slope that critical flow needs here is")
    needed = friction_slope + inflow_slope - gain
    formula = "Sf + Si - G" if _gains(collector) else "Sf + Si"
    if gain >= 10 * abs(needed):  # Rounded terms that nearly cancel would not add up to the result.
        formula = ""
    sheet.let("Sn", needed, "slope", formula)
    return needed


def _write_geometry(sheet: Sheet, collector: Collector, x: float, depth: float) -> None:
    section = collector.section_at(x)
    shared_working.write_geometry(sheet, section, depth, "AP" if collector.friction else "A")
    if collector.friction:
        formula = "y" if section.per_unit_width else "A/P"
        sheet.let("R", section.hydraulic_radius(depth), "length", formula)


def _friction_formula(sheet: Sheet, collector: Collector, radius: float, velocity: float) -> str:
    law = collector.friction
    if isinstance(law, Manning):
        return "(n*V/1.486)^2/R^(4/3)" if sheet.display.system == "us" else "(n*V)^2/R^(4/3)"
    if isinstance(law, Chezy):
        return "V^2/(C^2*R)"
    if not isinstance(law, WallFriction):
        return ""
    sheet.know("nu", law.viscosity, "viscosity")
    sheet.let("Re", law.reynolds(radius, velocity), "number", "4*V*R/nu")
    formula = "" if law.range_warnings(radius, velocity) else _FACTORS[law.regime]
    sheet.let("fD", law.factor(radius, velocity), "number", formula)
    return "fD*V^2/(8*g*R)"


def _write_singular_point(sheet: Sheet, collector: Collector, point: SingularPoint) -> None:
    sheet.heading(f"A singular point: a {point.kind}")
    sheet.say(
        "The surface can cross critical depth only where dy/dx is 0/0, so where Sn equals the "
        "bed's slope, {slope:slope}. By trial:",
        slope=collector.slope,
    )
    sheet.trials("x", point.x, _trial_columns(collector), (0, collector.length))
    _write_critical_flow(sheet, collector, point.x)
    sheet.say("With dy/dx = N/D, l'Hôpital's rule gives Dy·Z² + (Dx − Ny)·Z − Nx = 0 for its")
    sheet.say("value Z. The partial derivatives, each times the depth, are")
    derivatives = partial_derivatives(collector, point.x, point.depth)
    for symbol, value in zip(("Nx", "Ny", "Dx", "Dy"), derivatives, strict=True):
        sheet.let(symbol, value * point.depth, "number")
    for number, (sign, slope) in enumerate(zip("-+", point.slopes, strict=False), 1):
        formula = f"(Ny - Dx {sign} sqrt((Ny - Dx)^2 + 4*Dy*Nx))/(2*Dy)"
        sheet.let(f"Z{number}", slope, "slope", formula)
    sheet.say(
        {
            "saddle": "Z1 leads from subcritical to supercritical flow.",
            "node": "The bed turns from steep to mild here, so this is no control.",
            "spiral": "The roots are not real, so no surface passes through this point.",
        }[point.kind]
    )


def _trial_columns(collector: Collector) -> list[tuple[str, str, Callable[[float], float]]]:
    critical = cache(collector.critical_depth_at)

    def term(index: int) -> Callable[[float], float]:
        return lambda x: collector.balance(x, critical(x))[index]

    columns: list[tuple[str, str, Callable[[float], float]]] = [
        ("Q", "discharge", collector.discharge_at),
        ("yc", "length", critical),
        ("A", "area", lambda x: collector.section_at(x).area(critical(x))),
        ("R", "length", lambda x: collector.section_at(x).hydraulic_radius(critical(x))),
        ("Sf", "slope", term(0)),
        ("Si", "slope", term(1)),
    ]
    if _gains(collector):
        columns.append(("G", "slope", term(2)))
    columns.append(("Sn", "slope", lambda x: collector.slope - collector.terms(x, critical(x))[0]))
    return columns


def _write_closed_form(sheet: Sheet, flow: SideChannelFlow) -> None:
    collector, section = flow.collector, flow.collector.section
    if collector.slope or collector.friction or collector.head_discharge or _gains(collector):
        return
    downstream_depth, upstream_depth = (
        flow.surface.depth_at(collector.length),
        flow.surface.depth_at(0.0),
    )
    sheet.heading("The closed form")
    sheet.say("On a horizontal bed without friction the specific force is the same everywhere.")
    sheet.know("Q", collector.discharge_at(collector.length), "discharge")
    sheet.let("yL", downstream_depth, "length")
    shared_working.write_geometry(sheet, section, downstream_depth, "AM", "L")
    force = collector.force_at(collector.length, downstream_depth)
    sheet.let("F", force, "specific_force", f"ML + {_beta(collector, 'beta*')}Q^2/(g*AL)")
    sheet.say("At the upstream end the water is still, so its first moment of area is F:")
    formula = ""
    if section.rectangular:
        formula = "sqrt(2*F)" if section.per_unit_width else "sqrt(2*F/b)"
    sheet.let("y0", upstream_depth, "length", formula)


def _write_steps(sheet: Sheet, flow: SideChannelFlow) -> None:
    collector, found = flow.collector, list(tables.finite_step_tables(flow, sheet.display))
    if not found:
        return
    momentum_change = "Q2·V2 − Q1·V1"
    momentum_change = _beta(collector, f"β·({momentum_change})") or momentum_change
    if collector.inflow_velocity or collector.supply_level:
        momentum_change += " − U·ΔQ"
    sheet.heading("The surface in finite steps")
    sheet.say("With 1 upstream of 2, each new depth is tried until y2 − y1 = fall − drop:")
    sheet.say("fall = (S0 − mean Sf)·Δx")
    sheet.say(f"drop = (V1 + V2)·({momentum_change})/(g·(Q1 + Q2))")
    sheet.say("The last column is the depth that the equation gives when it is traced finely.")
    for table in found:
        sheet.page.gap()
        sheet.say("{title}:", title=table.title)
        sheet.table(table)
