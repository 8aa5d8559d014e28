"""The routing coefficients and the routing table of any Muskingum scheme."""

from collections.abc import Sequence
from itertools import islice

from solver.numerics.interpolation import interpolate_between
from solver.routing.routed_flood import RoutedFlood
from solver.routing.storage.muskingum import route_subreaches, routing_coefficients
from tutor.calculator.tables import Cell, Column, Table
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.hydrograph_inputs import flood_table
from tutor.topics.routing.storage.muskingum_teaching import describe_coefficients

_MAX_SUBREACH_COLUMNS = 5


def write_coefficients(sheet: Sheet, coefficients: Sequence[float], k: str, x: str = "X") -> None:
    """Write C0, C1 and C2. The sheet must know dt and the symbols given for K and X."""
    wedge, prism = f"2*{k}*{x}", f"2*{k}*(1 - {x})"
    for index, numerator in enumerate((f"dt - {wedge}", f"dt + {wedge}", f"{prism} - dt")):
        sheet.let(f"C{index}", coefficients[index], "number", f"({numerator})/({prism} + dt)")
    sheet.let("sum", sum(coefficients), "number", "C0 + C1 + C2")
    describe_coefficients(sheet, k, x)


def write_routing(sheet: Sheet, table: Table, subreaches: int) -> None:
    """Write the routing equation and the table."""
    sheet.heading("Routing")
    sheet.say("Each row is O2 = C0·I2 + C1·I1 + C2·O1, where 1 is the row above.")
    if subreaches > 1:
        sheet.say("The outflow of each subreach is the inflow of the next.")
    sheet.table(table)


def storage_clause(subreaches: int) -> str:
    """Return a clause that says what the method stores."""
    return f"{'each subreach' if subreaches > 1 else 'the reach'} stores K·(X·I + (1 − X)·O)"


def muskingum_table(
    record: Hydrograph, flood: RoutedFlood, constant: float, weight: float, subreaches: int
) -> Table:
    """Return the routing table, where `constant` is the storage constant of one subreach.

    It shows the three terms of the routing equation for a single reach, or the outflow of each
    subreach if there are only a few.
    """
    if subreaches == 1:
        return flood_table(record, flood, _terms(flood, constant, weight))
    if subreaches > _MAX_SUBREACH_COLUMNS:
        return flood_table(record, flood)
    columns = []
    flows: Sequence[float] = flood.inflow
    for number in range(1, subreaches):
        first = interpolate_between(flood.inflow[0], flood.outflow[0], number / subreaches)
        flows, _ = route_subreaches(flows, flood.time_step, constant, weight, 1, first)
        columns.append(Column(f"subreach_{number}", f"out of {number}", "discharge", flows))
    return flood_table(record, flood, columns)


def _terms(flood: RoutedFlood, constant: float, weight: float) -> list[Column]:
    def term(
        name: str, heading: str, coefficient: float, flows: Sequence[float], start: int
    ) -> Column:
        cells: list[Cell] = [None]
        cells += [coefficient * flow for flow in islice(flows, start, len(flows) - 1 + start)]
        return Column(name, heading, "discharge", cells)

    c0, c1, c2 = routing_coefficients(constant, weight, flood.time_step)
    return [
        term("c0_term", "C0·I2", c0, flood.inflow, 1),
        term("c1_term", "C1·I1", c1, flood.inflow, 0),
        term("c2_term", "C2·O1", c2, flood.outflow, 0),
    ]
