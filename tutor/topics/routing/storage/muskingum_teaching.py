"""Tell the tutor about the coefficients and the rows of any Muskingum scheme."""

from collections.abc import Sequence
from itertools import pairwise

from solver.numerics.interpolation import interpolate_between
from solver.routing.routed_flood import RoutedFlood
from solver.routing.storage.muskingum import route_subreaches, routing_coefficients
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.hydrograph_teaching import MAX_ROWS, RoutingRows, in_seconds, state_peak

COEFFICIENT_NAMES = ("C0 C1 C2", "C1 C2", "C2 C3")
"""The names that books give to the coefficients of I2, I1 and O1, counting from 0 or from 1."""

_MULTIPLIED = ("the new inflow", "the previous inflow", "the previous outflow")
_INNER_OUTLETS = ("Oa", "Ob", "Oc", "Od")
_ROUTING = (
    "Continuity over the time step, with the storage K·(X·I + (1 − X)·O), makes the new outflow a "
    "weighted sum of the new inflow, the previous inflow and the previous outflow."
)


def describe_coefficients(sheet: Sheet, constant: str, weight: str) -> None:
    """Describe C0, C1 and C2, which have been written from the symbols given for K and X."""
    if not sheet.record:
        return
    k, x, step = (float(sheet.record.latest(each).value) for each in (constant, weight, "dt"))
    for symbol, factor in (("Dfull", 2.0), ("Dhalf", 1.0)):
        sheet.define(
            symbol,
            factor * (k * (1 - x) + step / 2),
            "time",
            f"{factor:g}*({constant}*(1 - {weight}) + dt/2)",
            what="the denominator of the routing coefficients",
            perhaps="D d den denom denominator",
        )
    for index, (names, multiplied) in enumerate(zip(COEFFICIENT_NAMES, _MULTIPLIED, strict=True)):
        sheet.describe(
            f"C{index}",
            what=f"the routing coefficient of {multiplied}",
            why="Put the storage K·(X·I + (1 − X)·O) into continuity over one time step, and "
            "solve for the new outflow.",
            also=names,
            perhaps=f"{names.lower()} {'C0' if index == 1 else ''}",
            floor=0.0006,
        )
    sheet.describe(
        "sum",
        what="the sum of the routing coefficients",
        why="A steady flow must pass unchanged, which fixes the sum of the coefficients.",
    )


def ask_muskingum_rows(
    sheet: Sheet,
    record: Hydrograph,
    flood: RoutedFlood,
    constant: float,
    weight: float,
    subreaches: int,
) -> None:
    """Ask for the rows as far as the peak. `constant` is the storage constant of one subreach."""
    if not sheet.record:
        return
    if subreaches > len(_INNER_OUTLETS) + 1:
        state_peak(sheet, record, flood)
        return
    rows = RoutingRows(sheet, record, min(MAX_ROWS, 4 * MAX_ROWS // subreaches))
    columns = _columns(flood, constant, weight, subreaches)
    stems, asked = list(columns), rows.worked_rows(flood.outflow)
    coefficients = routing_coefficients(constant, weight, flood.time_step)
    _start_columns(sheet, rows, columns)
    for row in range(1, rows.count):
        declare = sheet.ask if row in asked else sheet.define
        for inflow, outflow in pairwise(stems):
            formula = f"C0*{inflow}{row} + C1*{inflow}{row - 1} + C2*{outflow}{row - 1}"
            symbol = f"{outflow}{row}"
            declare(symbol, columns[outflow][row], "discharge", formula, why=_ROUTING)
            _describe_outflow(sheet, rows, stems, outflow, row)
            sheet.describe(symbol, floor=0.001 * flood.peak_inflow)
        if subreaches == 1:
            _define_terms(sheet, flood, coefficients, row)
            _add_mistakes(sheet, flood, coefficients, row)
    if subreaches == 1 and not sheet.record.has("S0"):  # S0 may be the bed slope
        _define_storages(sheet, rows, flood, constant, weight)
    _lay_out(sheet, rows, stems)
    rows.ask_peak(flood)


def _columns(
    flood: RoutedFlood, constant: float, weight: float, subreaches: int
) -> dict[str, Sequence[float]]:
    """Return the hydrograph at the end of each subreach, going downstream, by its symbol."""
    flows: Sequence[float] = flood.inflow[:MAX_ROWS]
    columns = {"I": flows}
    for number, stem in enumerate(_INNER_OUTLETS[: subreaches - 1], 1):
        first = interpolate_between(flood.inflow[0], flood.outflow[0], number / subreaches)
        flows, _ = route_subreaches(flows, flood.time_step, constant, weight, 1, first)
        columns[stem] = flows
    return {**columns, "O": flood.outflow}


def _start_columns(sheet: Sheet, rows: RoutingRows, columns: dict[str, Sequence[float]]) -> None:
    for stem in list(columns)[1:]:
        sheet.give(f"{stem}0", columns[stem][0], "discharge")
        _describe_outflow(sheet, rows, list(columns), stem, 0)


def _describe_outflow(
    sheet: Sheet, rows: RoutingRows, stems: list[str], stem: str, row: int
) -> None:
    noun = "the outflow" if stem == "O" else f"the outflow of subreach {stems.index(stem)}"
    sheet.describe(f"{stem}{row}", **rows.notes("O Q", noun, row))


def _define_terms(
    sheet: Sheet, flood: RoutedFlood, coefficients: Sequence[float], row: int
) -> None:
    flows = (
        (f"I{row}", flood.inflow[row]),
        (f"I{row - 1}", flood.inflow[row - 1]),
        (f"O{row - 1}", flood.outflow[row - 1]),
    )
    for index, (symbol, flow) in enumerate(flows):
        sheet.define(
            f"term{'abc'[index]}{row}",
            coefficients[index] * flow,
            "discharge",
            f"C{index}*{symbol}",
            what=f"the term of {_MULTIPLIED[index]}",
            floor=0.001 * flood.peak_inflow,
        )


def _add_mistakes(
    sheet: Sheet, flood: RoutedFlood, coefficients: Sequence[float], row: int
) -> None:
    c0, c1, c2 = coefficients
    old, new, outflow = flood.inflow[row - 1], flood.inflow[row], flood.outflow[row - 1]
    sheet.mistake(
        f"O{row}",
        lambda: c0 * old + c1 * new + c2 * outflow,
        "That exchanges the two inflows. The coefficient with dt − 2·K·X goes with the new inflow.",
    )
    sheet.mistake(
        f"O{row}",
        lambda: c0 * new + (c1 + c2) * old,
        "That uses the previous inflow in the last term, which takes the previous outflow.",
    )


def _define_storages(
    sheet: Sheet, rows: RoutingRows, flood: RoutedFlood, constant: float, weight: float
) -> None:
    for row in range(min(rows.count, 3)):
        sheet.define(
            f"S{row}",
            constant * (weight * flood.inflow[row] + (1 - weight) * flood.outflow[row]),
            "volume",
            f"{in_seconds(sheet, 'K')}*(X*I{row} + (1 - X)*O{row})",
            why="The prism storage is K·O, and the wedge storage is K·X·(I − O).",
        )
        sheet.describe(f"S{row}", **rows.notes("", "the storage", row, perhaps="S V"))


def _lay_out(sheet: Sheet, rows: RoutingRows, stems: list[str]) -> None:
    if len(stems) > 2:
        cells = [[f"{stem}{row}" for stem in ("t", *stems)] for row in range(rows.count)]
        sheet.hand_table("Routing", ("t", *stems), cells)
        return
    cells = []
    for row in range(rows.count):
        terms = [f"term{each}{row}" if row else "" for each in "abc"]
        cells.append([f"t{row}", f"I{row}", *terms, f"O{row}"])
    sheet.hand_table("Routing", ("t", "I", "C0·I2", "C1·I1", "C2·O1", "O"), cells)
