"""Tell the tutor how the time of a drawdown is found by hand."""

from solver.routing.storage.drawdown import Drawdown
from tutor.calculator.working import Sheet
from tutor.topics.routing.hydrograph_teaching import in_base_volume, time_divisor
from tutor.topics.routing.storage.pool_relations import PoolRelations
from tutor.topics.routing.storage.reservoir_inputs import Pool

_FEW_INCREMENTS = 0.03
"""The spread of a time that is summed over a few increments of level."""


def ask_drawdown(sheet: Sheet, fall: Drawdown, pool: Pool, inflow: float) -> None:
    """Ask for the two ends of a drawdown, and for its time, in closed form if there is one."""
    if not sheet.record:
        return
    relations = PoolRelations(sheet, pool)
    ends = (("1", fall.levels[0], "initial"), ("2", fall.levels[-1], "final"))
    for at, level, end in ends:
        symbol, formula = relations.stem + at, f"{end}_level"
        if relations.has_vertical_sides and sheet.record.has("crest"):
            formula += " - crest"
        others = "0 i" if at == "1" else "1 f"
        sheet.ask(
            symbol,
            level - relations.datum,
            "length",
            formula,
            what=f"the {end} {'head' if relations.has_vertical_sides else 'level'}",
            why="The outflow depends on the height of the water above the outlet.",
            perhaps=" ".join(stem + each for stem in "Hh" for each in (at, *others.split())),
        )
        relations.define_storage(at, level, {"what": f"the {end} storage"})
        names = " ".join(stem + each for stem in "OQ" for each in (at, *others.split()))
        relations.define_outflow(at, level, {"what": f"the {end} outflow", "perhaps": names})
    drawn = pool.basin.storage(fall.levels[0]) - pool.basin.storage(fall.levels[-1])
    sheet.define("Vdrawn", drawn, "volume", "S1 - S2", perhaps="V dS dV")
    formula = _closed_form(relations, pool, inflow)
    if not formula:
        _ask_estimate(sheet, fall, pool, inflow, drawn)
    sheet.ask(
        "T",
        fall.time,
        "time",
        formula and formula + time_divisor(sheet),
        what="the time of the drawdown",
        why="By continuity dt = dS/(O − I), which is integrated between the two levels.",
        also="t drawdown_time",
        spread=0.0 if formula else _FEW_INCREMENTS,
    )
    sheet.aim_for("T")


def _closed_form(relations: PoolRelations, pool: Pool, inflow: float) -> str:
    if not (pool.law and relations.has_vertical_sides) or inflow or relations.release:
        return ""
    if pool.law.exponent == 1:
        return "A/k*ln(H1/H2)"
    return "A*(H1^(1 - m) - H2^(1 - m))/(k*(1 - m))"


def _ask_estimate(sheet: Sheet, fall: Drawdown, pool: Pool, inflow: float, drawn: float) -> None:
    net = (pool.outlet(fall.levels[0]) + pool.outlet(fall.levels[-1])) / 2 - inflow
    outflow = "((O1 + O2)/2 - I)" if inflow else "((O1 + O2)/2)"
    sheet.ask(
        "Trough",
        drawn / net,
        "time",
        f"{in_base_volume(sheet, 'Vdrawn')}/{outflow}{time_divisor(sheet)}",
        what="a rough time for the drawdown, in a single increment",
        why="The time is the volume drawn down, divided by the mean of the net outflow.",
    )
