"""Lines of working that this topic's calculations share."""

import math
from functools import partial

from solver.basics.flow_state import energy_at, froude_squared
from solver.energy.alternate import alternate_depth
from solver.energy.critical import critical_depths
from solver.energy.jump import conjugate_depth
from solver.numerics.roots import Function
from solver.sections.section import Section
from tutor.calculator.tables import Cell, Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.common.states import define_state
from tutor.topics.common.subsection_states import define_subsections

MOMENTUM = "Momentum is conserved across a jump, so the specific force is the same on both sides."

_REGIMES = ("subcritical", "supercritical")


def write_flow(
    sheet: Sheet, section: Section, discharge: float, depth: float, gravity: float, at: str = ""
) -> None:
    """The state at a depth, after the table from which a compound section's α and β come."""
    subsections = section.subsections(depth)
    if len(subsections) > 1:
        sheet.say(
            "At {depth:length} each subsection carries a fraction f of the flow, in proportion to "
            "its conveyance A·R^(2/3)/n. Then α is Σ(f·V²) over the mean velocity squared, and β "
            "is Σ(f·V) over the mean velocity.",
            depth=depth,
        )
        conveyances = [a * math.pow(a / p, 2 / 3) / (n or 1.0) for a, p, n in subsections]
        rows: list[tuple[Cell, ...]] = []
        for number, subsection in enumerate(subsections, 1):
            fraction = conveyances[number - 1] / sum(conveyances)
            rows.append(
                (str(number), *subsection, fraction, fraction * discharge / subsection.area)
            )
        headings = [
            ("part", "subsection", None),
            ("A", "A", "area"),
            ("P", "P", "length"),
            ("n", "n", "number"),
            ("share", "f", "number"),
            ("V", "V", "velocity"),
        ]
        sheet.table(Table.from_rows("parts", "", headings, rows))
        sheet.page.gap()
    shared_working.write_state(sheet, section, discharge, depth, gravity, at)
    define_subsections(sheet, section, discharge, depth, at)


def write_critical(
    sheet: Sheet, section: Section, discharge: float, depth: float, gravity: float
) -> None:
    """One critical depth, with trials that stay clear of any other."""
    if not section.breaks:
        shared_working.write_critical_depth(sheet, section, discharge, depth, gravity)
        return

    def squared(y: float) -> float:
        return froude_squared(section, discharge, y, gravity)

    define_state(sheet, section, discharge, depth, gravity, "c", "in critical flow")
    if abs(squared(depth) - 1) > 1e-3:
        sheet.say("The ground changes here, and Fr jumps past 1: the curve turns at a corner.")
        sheet.let("yc", depth, "length", what="the critical depth")
        return
    sheet.say("Flow is critical where Fr² = 1 − dE/dy, with α varying, is 1. By trial:")
    columns = [
        ("A", "area", section.area),
        ("alpha", "number", section.energy_coefficient),
        ("E", "length", lambda y: energy_at(section, discharge, y, gravity)),
        ("Fr²", "number", squared),
    ]
    sheet.trials("yc", depth, columns, _branch_limits(section, discharge, depth, gravity))
    shared_working.describe_critical_depth(sheet, section)


def write_root(
    sheet: Sheet,
    section: Section,
    discharge: float,
    depth: float,
    gravity: float,
    symbol: str,
    energy: str = "",
) -> None:
    """Trials that close in on the depth with some specific energy, along its own branch.

    `symbol` is y with a subscript. `energy` is the symbol of the specific energy, if that is not
    the last one that the working found with this value.
    """
    energy = energy or _symbol_of_energy(sheet, energy_at(section, discharge, depth, gravity))
    define_state(sheet, section, discharge, depth, gravity, symbol.removeprefix("y"))
    sheet.say(
        "Find the {regime} depth with y + {alpha}Q²/(2·g·A²) = {energy:length}. By trial:",
        regime="supercritical"
        if froude_squared(section, discharge, depth, gravity) > 1
        else "subcritical",
        alpha="α·" if section.breaks else "",
        energy=energy_at(section, discharge, depth, gravity),
    )
    columns: list[tuple[str, str, Function]] = [("A", "area", section.area)]
    if section.breaks:
        columns.append(("alpha", "number", section.energy_coefficient))
    columns.append(("E", "length", lambda y: energy_at(section, discharge, y, gravity)))
    sheet.trials(symbol, depth, columns, _branch_limits(section, discharge, depth, gravity))
    if energy:
        balance_energy(sheet, section, discharge, depth, gravity, symbol, energy)


def balance_energy(
    sheet: Sheet,
    section: Section,
    discharge: float,
    depth: float,
    gravity: float,
    symbol: str,
    energy: str,
) -> None:
    """Tell the tutor that a state's depth has the specific energy `energy`, and the wrong roots."""
    if not sheet.record or sheet.record.original(sheet.record.latest(symbol)).role == "given":
        return
    at = symbol.removeprefix("y")
    is_supercritical = froude_squared(section, discharge, depth, gravity) > 1
    regime, other_regime = _REGIMES[::-1] if is_supercritical else _REGIMES
    alpha = f"alpha{at}*" if section.breaks else ""
    sheet.balance(
        symbol,
        f"{symbol} + {alpha}Q^2/(2*g*A{at}^2) = {energy}",
        "The depth and the velocity head must add up to the specific energy. Two depths do that, "
        f"and the flow here is {regime}.",
    )

    def other_root() -> float:
        return alternate_depth(section, discharge, depth, gravity)

    sheet.mistake(
        symbol,
        other_root,
        f"That is the {other_regime} root of the energy equation, but the flow here is {regime}.",
    )
    head = energy_at(section, discharge, depth, gravity)
    for state in sheet.record.states.values():
        known = float(sheet.record.entries[state.depth].value)
        if state.section != section or state.discharge != discharge or math.isclose(known, depth):
            continue
        if math.isclose(energy_at(section, discharge, known, gravity), head):
            sheet.mistake(
                symbol,
                partial(conjugate_depth, section, discharge, known, gravity),
                "That conserves momentum, as across a jump, but here it is energy that is "
                "conserved.",
            )
            break
    if not is_supercritical:
        sheet.mistake(symbol, lambda: head, "That leaves out the velocity head.")


def _symbol_of_energy(sheet: Sheet, energy: float) -> str:
    """Return the symbol of the latest specific energy that is given or found and has a value."""
    if not sheet.record:
        return ""
    record = sheet.record
    candidates = [
        entry
        for entry in record.entries.values()
        if entry.symbol.startswith(("E", "H"))
        and entry.equals(energy, "length")
        and record.latest(entry.symbol) is entry
        and record.original(entry).role != "defined"
    ]
    order = {key: index for index, key in enumerate(record.route)}
    return max(candidates, key=lambda entry: order.get(entry.key, -1)).symbol if candidates else ""


def _branch_limits(
    section: Section, discharge: float, depth: float, gravity: float
) -> tuple[float, float]:
    """The critical depths, or the ends of the section, on either side of a depth."""
    criticals = critical_depths(section, discharge, gravity)
    return (
        max((y for y in criticals if y < depth), default=0.0),
        min((y for y in criticals if y > depth), default=section.max_depth),
    )
