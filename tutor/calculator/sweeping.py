"""Tabulate a calculation's results against one of its inputs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from tutor.calculator.declaration import Outcome, Progress, Result
from tutor.calculator.inputs import Quantity
from tutor.calculator.report import Report
from tutor.calculator.tables import Cell, Column, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError, NoAnswer
from tutor.figures.model import Axis, Figure, Mark, Series
from tutor.units.reading import require_sign
from tutor.units.text import sentence, uncapitalised

MAX_POINTS = 10_000

_DEFAULT_COLUMNS = 4
_MAX_WARNINGS = 4
_MAX_MARKED_POINTS = 20


def sweep(
    item: Quantity,
    points: Sequence[float],
    shown: Sequence[Result],
    run: Callable[[float, Progress], Report],
    progress: Progress,
) -> Report:
    """Run a calculation at each point, and return a report in which each result is a list.

    A point that has no answer keeps its row, and the row's remark gives the reason. `shown` names
    the results to tabulate and plot, if the user chose any.
    """
    first: Report | None = None
    first_error: InputError | NoAnswer | None = None
    rows: list[dict[str, Cell]] = []
    remarks: list[str] = []

    def report_progress(fraction: float) -> None:
        progress((len(rows) + fraction) / len(points))

    for x in points:
        report_progress(0.0)
        try:
            require_sign(x, item.sign, f"{x:g}")
            report = run(x, report_progress)
        except (InputError, NoAnswer) as error:
            first_error = first_error or error
            rows.append({})
            remarks.append(f"No answer: {sentence(str(error))}")
        else:
            first = first or report
            rows.append({each.name: report.scalar(each) for each in report.calculation.results})
            remarks.append(" ".join(report.warnings))
    if not first:
        raise first_error or NoAnswer("the sweep has no points")
    results = [
        result
        for result in first.calculation.results
        if result.name != item.name and any(row.get(result.name) is not None for row in rows)
    ]
    swept = Column(item.name, item.symbol or item.label, item.kind, points, trim=True)
    columns = {
        each.name: Column(
            each.name, each.label or each.name, each.kind, [row.get(each.name) for row in rows]
        )
        for each in results
    }
    numeric = [each for each in first.shown() if each.kind and each.name in columns]
    for each in shown:
        if each.name not in columns:
            raise InputError(f"{each.name} is not a single number with these inputs", "show")
    chosen = [columns[each.name] for each in shown or numeric[:_DEFAULT_COLUMNS]]
    plotted = chosen if shown else chosen[:1]
    all_columns = [
        swept,
        *(chosen if shown else columns.values()),
        Column("remark", "remark", None, remarks),
    ]

    def working(sheet: Sheet) -> None:
        value = item.show(first.values.given[item.name], first.display)
        sheet.heading(f"Each row is worked as this one, with {uncapitalised(item.label)} {value}")
        first.write_working(sheet.page)

    declared = [Result(item.name, kind=item.kind), *(replace(each, label="") for each in results)]
    given = {name: value for name, value in first.values.given.items() if name != item.name}
    return Report(
        replace(first.calculation, results=tuple(declared)),
        replace(first.values, given=given, warnings=[]),
        Outcome(
            results={column.name: list(column.cells) for column in (swept, *columns.values())},
            working=working,
            figures=lambda: [_sweep_figure(swept, column) for column in plotted],
            tables=lambda: [Table("sweep", "Sweep", all_columns)],
            warnings=_warnings(first, item, points, remarks),
            notes=[Table("sweep", f"Against {uncapitalised(item.label)}", [swept, *chosen])],
            understood=first.outcome.understood,
            display=first.outcome.display,
        ),
    )


def _sweep_figure(swept: Column, result: Column) -> Figure:
    points = [
        (x, y if isinstance(y, float) else math.nan)
        for x, y in zip(swept.cells, result.cells, strict=True)
        if isinstance(x, float)
    ]
    dots = []
    if len(points) <= _MAX_MARKED_POINTS:
        dots = [Mark("point", x, y) for x, y in points if not math.isnan(y)]
    x, y = (Axis(column.heading, column.kind or "number") for column in (swept, result))
    return Figure("Rating", x, y, [Series("water", points), *dots])


def _warnings(
    report: Report, item: Quantity, points: Sequence[float], remarks: Sequence[str]
) -> list[str]:
    """Return one warning for each group of remarks that differ only in their numbers."""
    rows_by_wording: dict[str, list[int]] = {}
    for row, remark in enumerate(remarks):
        if remark:
            wording = "".join(filter(str.isalpha, remark))
            rows_by_wording.setdefault(wording, []).append(row)
    warnings = []
    for row, *others in list(rows_by_wording.values())[:_MAX_WARNINGS]:
        where = f"{item.symbol or item.name} = {item.show(points[row], report.display)}"
        if others:
            where += f" and {len(others)} more"
        warnings.append(f"at {where}: {remarks[row]}")
    if len(rows_by_wording) > _MAX_WARNINGS:
        warnings.append("other rows have remarks too, which --csv gives")
    return warnings
