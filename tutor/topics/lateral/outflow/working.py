"""The working for a side weir or a rack."""

from solver.basics.flow_state import energy_at, flow_state, force_at
from solver.energy.critical import critical_depth
from solver.lateral.outflow.boundaries import LongChannel, OpeningInlet, OpeningOutlet
from solver.lateral.outflow.equation import Opening, Station
from solver.lateral.outflow.laws import SideWeir, de_marchi_function, rack_function
from solver.lateral.outflow.model import Diversion, OutflowSegment
from solver.profiles.boundaries import DepthBoundary
from solver.uniform.normal_depth import normal_depth
from tutor.calculator.tables import Cell, Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.lateral.outflow.constant_energy import de_marchi_formula
from tutor.topics.lateral.outflow.teaching import teach_opening


def write_working(
    sheet: Sheet, flow: Diversion, upstream: OpeningInlet, downstream: OpeningOutlet, gravity: float
) -> None:
    """Write the controls, the flow at the ends of each stretch, and the table of the profile."""
    if sheet.record:
        # The page states the depths at both ends first, which is not the order of finding them.
        teach_opening(sheet, flow, upstream, downstream, gravity)
        return
    opening, noun = flow.opening, flow.opening.law.noun
    _write_controls(sheet, flow, upstream, downstream, gravity)
    inner_suffixes = iter("abcdefghijklmnop")
    for index, leg in enumerate(flow.legs):
        first = next(inner_suffixes) if index else "1"
        last = "2" if leg is flow.legs[-1] else next(inner_suffixes)
        sheet.heading(f"The {leg.trace.regime} flow along the {noun}")
        if index and leg.trace.regime == "subcritical":
            sheet.say(
                "The jump stands where the flows on its two sides have the same specific force, "
                "{force:specific_force}. Its position is found by trial.",
                force=force_at(opening.section, leg.first.discharge, leg.first.depth, gravity),
            )
        for at, station in ((first, leg.first), (last, leg.last)):
            _write_station(sheet, opening, station, at, gravity)
        if opening.constant_energy:
            _write_length(sheet, opening, leg, (first, last), gravity)
    sheet.heading("The spill")
    if not opening.constant_energy:
        sheet.say("Each step keeps dE/dx = S0 − Sf, and loses the outflow qs from Q.")
    sheet.table(profile_table(flow, gravity, 8))
    sheet.page.gap()
    sheet.let("Qs", flow.spill, "discharge", "Q1 - Q2")


def profile_table(flow: Diversion, gravity: float, count: int) -> Table:
    """Return the table of the flow at even steps along the opening."""
    opening, section = flow.opening, flow.opening.section
    rows: list[tuple[Cell, ...]] = []
    for x, depth, discharge in _even_steps(flow, count):
        if not discharge:
            rows.append((x, depth, 0.0, None, None, None, None))
            continue
        state = flow_state(section, discharge, depth, gravity)
        friction_slope = 0.0
        if opening.friction:
            friction_slope = opening.friction.friction_slope(section, depth, discharge, gravity)
        outflow = opening.law.outflow(depth, state.energy, gravity)
        rows.append((x, depth, discharge, state.energy, state.froude, outflow, friction_slope))
    columns = [
        ("x", "x", "length"),
        ("depth", "y", "length"),
        ("discharge", "Q", "discharge"),
        ("energy", "E", "length"),
        ("froude", "Fr", "number"),
        ("outflow", "qs", _outflow_kind(opening)),
    ]
    if opening.friction:
        columns.append(("friction_slope", "Sf", "slope"))
    return Table.from_rows("profile", f"Along the {opening.law.noun}", columns, rows)


def _even_steps(flow: Diversion, count: int) -> list[Station]:
    """Return about `count` evenly spaced stations, with both sides of every jump."""
    found: list[Station] = []
    for leg in flow.legs:
        length = leg.last.x - leg.first.x
        steps = max(1, round(count * length / flow.downstream.x))
        found += [*(leg.at(leg.first.x + length * i / steps) for i in range(steps)), leg.last]
    return found


def _outflow_kind(opening: Opening) -> str:
    return "velocity" if opening.section.per_unit_width else "unit_discharge"


def _write_controls(
    sheet: Sheet, flow: Diversion, upstream: OpeningInlet, downstream: OpeningOutlet, gravity: float
) -> None:
    section, entry, end = flow.opening.section, flow.upstream, flow.downstream
    sheet.heading("The controls")
    critical = critical_depth(section, entry.discharge, gravity)
    shared_working.write_critical_depth(sheet, section, entry.discharge, critical, gravity)
    least = energy_at(section, entry.discharge, critical, gravity)
    sheet.say(
        "The flow that arrives needs at least {least:length} of specific energy.", least=least
    )
    if isinstance(upstream, LongChannel):
        depth = normal_depth(section, entry.discharge, upstream.slope, upstream.friction, gravity)
        kind = "mild" if depth > critical else "steep"
        sheet.say("Its normal depth is {y:length}, so the approach is {kind}.", y=depth, kind=kind)
    if isinstance(downstream, DepthBoundary | LongChannel) and end.discharge:
        if isinstance(downstream, LongChannel):
            slope, friction = downstream.slope, downstream.friction
            tailwater = normal_depth(section, end.discharge, slope, friction, gravity)
        else:
            tailwater = downstream.depth
        sheet.say(
            "Downstream, the channel carries {left:discharge} at a depth of {depth:length}, with "
            "{energy:length} of specific energy and a specific force of {force:specific_force}.",
            left=end.discharge,
            depth=tailwater,
            energy=energy_at(section, end.discharge, tailwater, gravity),
            force=force_at(section, end.discharge, tailwater, gravity),
        )
    if flow.jump_place == "downstream":
        sheet.say(
            "The supercritical flow leaves with a greater specific force, "
            "{force:specific_force}, so it sweeps the jump downstream.",
            force=force_at(section, end.discharge, end.depth, gravity),
        )


def _write_station(
    sheet: Sheet, opening: Opening, station: Station, at: str, gravity: float
) -> None:
    section, (x, depth, discharge) = opening.section, station
    sheet.know(f"Q{at}", discharge, "discharge")
    punctuation = ":" if discharge else "."
    sheet.say(
        "At x = {x:length}, y{at} = {y:length} and Q{at} = {q:discharge}" + punctuation,
        x=x,
        at=at,
        y=depth,
        q=discharge,
    )
    if discharge:
        shared_working.write_geometry(sheet, section, depth, "A", at)
        sheet.know("alpha", section.energy_coefficient(depth), "number")
        velocity_head = f"(Q{at}/A{at})^2/(2*g)"
        if section.breaks:
            velocity_head = f"alpha*{velocity_head}"
        energy = energy_at(section, discharge, depth, gravity)
        sheet.let(f"E{at}", energy, "length", f"y{at} + {velocity_head}")
    sheet.know(f"y{at}", depth, "length")


def _write_length(
    sheet: Sheet, opening: Opening, leg: OutflowSegment, names: tuple[str, str], gravity: float
) -> None:
    """Write the closed form for a stretch at constant energy, where there is one."""
    section, law, (first, last) = opening.section, opening.law, names
    energy = energy_at(section, leg.first.discharge, leg.first.depth, gravity)
    depths = {first: min(leg.first.depth, energy), last: min(leg.last.depth, energy)}
    length = leg.last.x - leg.first.x
    sheet.know("E", energy, "length")
    if not isinstance(law, SideWeir):
        sheet.say("With E constant, every unit length of the rack takes the same:")
        sheet.know("br", law.width, "number" if section.per_unit_width else "length")
        outflow = law.outflow(leg.first.depth, energy, gravity)
        sheet.let("qs", outflow, _outflow_kind(opening), "eps*Cd*br*sqrt(2*g*E)")
        sheet.let("dx", length, "length", f"(Q{first} - Q{last})/qs")
        if section.rectangular and law.width == section.top_width(leg.first.depth):
            sheet.say("The profile's closed form gives the same length:")
            for at, depth in depths.items():
                psi = rack_function(depth, energy)
                sheet.let(f"psi{at}", psi, "length", f"y{at}*sqrt(1 - y{at}/E)")
            sheet.let("dx", length, "length", f"(psi{first} - psi{last})/(eps*Cd)")
    elif leg.first.depth <= law.height:
        sheet.say("This water is below the crest, so none spills and its depth is constant.")
    elif section.rectangular:
        sheet.know("b", section.top_width(leg.first.depth), "length")
        sheet.say("With E constant, De Marchi's function ties the two depths to the length:")
        for at, depth in depths.items():
            phi = de_marchi_function(depth, energy, law.height)
            sheet.let(f"phi{at}", phi, "number", de_marchi_formula(at))
        sheet.let("dx", length, "length", f"3*b*(phi{last} - phi{first})/(2*Cd)")
    else:
        sheet.say("Only a rectangle has a closed form: here the outflow is summed step by step.")
