"""Lines of working that many calculations share."""

import math
import re

from solver.basics.flow_state import flow_state
from solver.constants import VISCOSITY
from solver.energy.critical import critical_depth
from solver.errors import HydraulicsError
from solver.sections.section import Section
from solver.uniform.friction import Chezy, Friction, Manning, ManningBySubsection, RoughnessHeight
from tutor.calculator.tables import Cell, Table
from tutor.calculator.working import Sheet
from tutor.topics.common.states import define_state, symbols_in_use

_NAME = re.compile(r"[A-Za-z]\w*")


def write_geometry(sheet: Sheet, section: Section, depth: float, wanted: str, at: str = "") -> None:
    """Write those of A, B, P and M (the first moment, A·ȳ) that are named in `wanted`.

    `at` is the suffix of the depth's symbol, such as "1" for y1. The results take it too.
    """
    sheet.know(f"y{at}", depth, "length", figures=5)
    formulas = section.geometry_formulas(depth)
    varying = {"y", "A", *(symbol.name for symbol in formulas.symbols if symbol.formula)}

    def with_suffix(formula: str) -> str:
        return _NAME.sub(lambda name: name[0] + at if name[0] in varying else name[0], formula)

    for symbol in symbols_in_use(formulas):
        if not symbol.formula:
            sheet.know(symbol.name, symbol.value, symbol.kind)
        elif "A" in wanted:  # the area is always the first thing written at a depth
            sheet.let(symbol.name + at, symbol.value, symbol.kind, with_suffix(symbol.formula))
    properties = (
        ("A", "area", section.area, formulas.area),
        ("B", "length", section.top_width, formulas.top_width),
        ("P", "length", section.wetted_perimeter, formulas.wetted_perimeter),
        ("M", "specific_force", section.first_moment, formulas.first_moment),
    )
    for name, kind, measure, formula in properties:
        if name not in wanted:
            continue
        if section.per_unit_width and not formula:
            sheet.know(name + at, 1.0, "number")
        else:
            sheet.let(name + at, measure(depth), kind, with_suffix(formula))


def write_state(
    sheet: Sheet, section: Section, discharge: float, depth: float, gravity: float, at: str = ""
) -> None:
    """Write the area, velocity, Froude number and specific energy at a depth."""
    state = flow_state(section, discharge, depth, gravity)
    define_state(sheet, section, discharge, depth, gravity, at)
    write_geometry(sheet, section, depth, "A" if section.rectangular else "AB", at)
    mean_depth = f"y{at}" if section.rectangular else f"A{at}/B{at}"
    sheet.let(f"V{at}", state.velocity, "velocity", f"Q/A{at}")
    if section.breaks:
        sheet.let(f"alpha{at}", state.energy_coefficient, "number")
        sheet.let(f"E{at}", state.energy, "length", f"y{at} + alpha{at}*V{at}^2/(2*g)")
        sheet.say("With α varying, Fr² is 1 − dE/dy:")
        sheet.let(f"Fr{at}", state.froude, "number")
    else:
        sheet.let(f"Fr{at}", state.froude, "number", f"V{at}/sqrt(g*{mean_depth})")
        sheet.let(f"E{at}", state.energy, "length", f"y{at} + V{at}^2/(2*g)")


def write_force(
    sheet: Sheet, section: Section, discharge: float, depth: float, gravity: float, at: str = ""
) -> None:
    """Write the specific force at a depth whose area is already known."""
    state = flow_state(section, discharge, depth, gravity)
    write_geometry(sheet, section, depth, "M", at)
    flux = f"Q^2/(g*A{at})"
    if section.breaks:
        sheet.let(f"beta{at}", state.momentum_coefficient, "number")
        flux = f"beta{at}*{flux}"
    sheet.let(f"F{at}", state.specific_force, "specific_force", f"M{at} + {flux}")


def write_subsections(
    sheet: Sheet, section: Section, depth: float, friction: Friction, slope: float, gravity: float
) -> None:
    """Write the table of a compound section's wet subsections, from left to right."""
    rows: list[tuple[Cell, ...]] = []
    for number, part in enumerate(section.subsections(depth), 1):
        area, perimeter, n = part
        velocity = friction.for_subsection(part).velocity(area / perimeter, slope, gravity)
        rows.append((str(number), area, perimeter, area / perimeter, n, velocity, area * velocity))
    total = friction.uniform_discharge(section, depth, slope, gravity)
    rows.append(
        ("all", section.area(depth), section.wetted_perimeter(depth), None, None, None, total)
    )
    kinds = (None, "area", "length", "length", "number", "velocity", "discharge")
    columns = [(name, name, kind) for name, kind in zip(("part", *"APRnVQ"), kinds, strict=True)]
    sheet.table(Table.from_rows("subsections", "", columns, rows))
    sheet.page.gap()


def write_critical_depth(
    sheet: Sheet, section: Section, discharge: float, critical: float, gravity: float
) -> None:
    """Write the critical depth: in closed form for a rectangle, and otherwise by trial."""
    define_state(sheet, section, discharge, critical, gravity, "c", "in critical flow")
    if section.per_unit_width:
        sheet.let("yc", critical, "length", "(Q^2/g)^(1/3)")
    elif section.rectangular:
        sheet.know("b", section.top_width(critical), "length")
        flow = discharge / section.top_width(critical)
        # The tutor's q may be that of another section, which has another width.
        first = sheet.record.latest("q") if sheet.record and sheet.record.has("q") else None
        symbol = "qc" if first and not first.equals(flow, "unit_discharge") else "q"
        sheet.let(symbol, flow, "unit_discharge", "Q/b")
        sheet.let("yc", critical, "length", f"({symbol}^2/g)^(1/3)")
    else:
        rule = "1 − dE/dy, with α varying," if section.breaks else "Q²·B/(g·A³)"
        sheet.say("Flow is critical where Fr² = {rule} is 1. By trial:", rule=rule)

        def froude_squared(depth: float) -> float:
            return flow_state(section, discharge, depth, gravity).froude ** 2

        columns = [
            ("A", "area", section.area),
            ("B", "length", section.top_width),
            ("Fr²", "number", froude_squared),
        ]
        sheet.trials("yc", critical, columns, (0, section.max_depth))
    describe_critical_depth(sheet, section)
    _declare_critical_mistakes(sheet, section, discharge, gravity)


def define_critical_state(
    sheet: Sheet,
    section: Section,
    discharge: float,
    gravity: float,
    at: str = "c",
    place: str = "",
    perhaps: str = "",
) -> None:
    """Define the critical state, if there is one, where the working does not write it.

    `place` tells one section from another, as "in the approach" does.
    """
    if not sheet.record:
        return
    try:
        depth = critical_depth(section, discharge, gravity)
    except HydraulicsError:
        return
    where = f"in critical flow {place}".strip()
    define_state(sheet, section, discharge, depth, gravity, at, where, perhaps=perhaps)
    if section.rectangular and sheet.record.has(f"Fr{at}"):
        flow = "Q" if section.per_unit_width else f"q{at}"
        sheet.define(f"y{at}", depth, "length", f"({flow}^2/g)^(1/3)")
    describe_critical_depth(sheet, section, at, place)


def describe_critical_depth(sheet: Sheet, section: Section, at: str = "c", place: str = "") -> None:
    """Tell the tutor what fixes the critical depth, whose state has the subscript `at`."""
    if not sheet.record or not sheet.record.has(f"Fr{at}"):
        return
    sheet.describe(f"y{at}", what=f"the critical depth {place}".strip())
    sheet.describe(f"E{at}", what=f"the least specific energy {place}".strip(), perhaps="Emin Em")
    sheet.describe(f"F{at}", perhaps="Fmin Mmin")
    why = "Flow is critical where the Froude number is 1, and the specific energy is least."
    if section.rectangular or section.breaks:
        if math.isclose(float(sheet.record.latest(f"Fr{at}").value), 1, rel_tol=1e-3):
            sheet.balance(f"y{at}", f"Fr{at} = 1", why)
    else:
        sheet.balance(f"y{at}", f"Q^2*B{at}/(g*A{at}^3) = 1", why)


def _declare_critical_mistakes(
    sheet: Sheet, section: Section, discharge: float, gravity: float
) -> None:
    if section.rectangular or not section.trapezoid_slopes or not section.flat_bed_width:
        return
    sheet.mistake(
        "yc",
        lambda: math.cbrt((discharge / section.flat_bed_width) ** 2 / gravity),
        "That is the formula for a rectangle, but this section has sloping sides.",
    )


def velocity_formula(sheet: Sheet, friction: Friction) -> str:
    """Return the friction law's formula for V in R and S0, and give the sheet its other symbols."""
    if isinstance(friction, Manning):
        sheet.know("n", friction.n, "number")
    if isinstance(friction, Manning | ManningBySubsection):
        return ("1.486*" if sheet.display.system == "us" else "") + "R^(2/3)*sqrt(S0)/n"
    if isinstance(friction, Chezy):
        sheet.know("C", friction.coefficient, "chezy")
        return "C*sqrt(R*S0)"
    assert isinstance(friction, RoughnessHeight)
    sheet.know("k", friction.height, "length")
    sheet.describe("k", perhaps="ks e eps epsilon")
    sheet.know("nu", VISCOSITY, "unit_discharge")
    return "-2*sqrt(8*g*R*S0)*log(k/(12*R) + 0.625*nu/(R*sqrt(8*g*R*S0)))"
