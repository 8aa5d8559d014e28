"""Figures that show what is given, and grow as a calculation's quantities are found.

The calculation's sketch comes first. Nothing is drawn to scale unless it is given or has been
found. The limits of the axes are round numbers that are far apart, so they reveal only an order of
magnitude.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from solver.errors import HydraulicsError
from tutor.calculator.inputs import QuantityList
from tutor.calculator.record import RecordedTable, WorkingRecord
from tutor.calculator.report import Report
from tutor.course.solutions.findings import Findings
from tutor.course.solutions.section_figures import state_figures
from tutor.course.solutions.situation import GIVEN_CURVES, shows_only_the_bed, situation_figure
from tutor.errors import NoAnswer
from tutor.figures.model import Axis, Figure, Item, Mark, Series
from tutor.figures.sketch.model import Dimension, Level, Sketch, Stroke

_ABSCISSAS = ("t", "time", "x", "station", "distance")
_ORDINATES = ("O", "Q", "outflow", "y", "depth")
_SYMBOLS_OF_LABELS = {
    "critical": "yc",
    "critical depth": "yc",
    "normal": "yn",
    "normal depth": "yn",
}


class GrowingFigures:
    """The figures of one calculation. `given` and `goals` are keys of its record."""

    def __init__(
        self, report: Report, record: WorkingRecord, given: Collection[str], goals: Sequence[str]
    ) -> None:
        self._report, self._record = report, record
        self._given, self._goals = given, goals

    def figures(self, found: Collection[str]) -> Sequence[Figure]:
        """Return the sketches, or the calculation's own figures once the goals are found.

        `found` has the keys of all that the student knows, including the givens.
        """
        if not (self._own and {*self._given, *self._goals} <= set(found)):
            return self.sketches(found)
        findings = self._findings(found)
        graphs = (_without_unknowns(figure, findings) for figure in self._own)
        return [*self._opening_sketch(findings), *graphs]

    def sketches(self, found: Collection[str]) -> Sequence[Figure]:
        """Return figures of what is in `found`: the sketch, and then the most telling graph."""
        findings = self._findings(found)
        has_givens = set(self._given) <= set(found)
        graphs = [*self._hydrographs(findings), *self._given_lists()] if has_givens else []
        if not graphs:
            tables = (_table_figure(table, findings) for table in self._record.tables)
            graphs += filter(None, tables)
        try:
            sections = list(state_figures(findings))
        except HydraulicsError:  # a curve may pass the limit of the solver's range
            sections = []
        if opening := self._opening_sketch(findings):
            return [*opening, *graphs, *(figure for figure in sections if figure.x.scaled)]
        situations = (situation_figure(figure, findings) for figure in self._own if has_givens)
        stand_in = list(islice(filter(None, situations), 1))
        if stand_in and shows_only_the_bed(stand_in[0]):
            return [*graphs, *(sections or stand_in)]
        return [*graphs, *stand_in, *sections]

    def _findings(self, found: Collection[str]) -> Findings:
        return Findings(self._record, self._report.display, set(found), self._goals)

    def _opening_sketch(self, findings: Findings) -> list[Figure]:
        """Return the calculation's sketch, unless it would draw a withheld given to scale."""
        if self._sketch is None:
            return []
        withheld = {
            entry.symbol
            for key, entry in self._record.entries.items()
            if findings.entry(key).key in self._given and not findings.has(key)
        }
        for part in self._sketch.elements():
            has_size = isinstance(part, Dimension | Level | Stroke)
            symbol = part.caption.symbol
            if has_size and symbol in withheld and symbol not in part.after | part.until:
                return []
        if not withheld and all(map(findings.has, (*self._record.route, *self._goals))):
            return [self._sketch]
        # The working may use a symbol for a trial, and the sketch use it for the final value.
        captions = (part.caption for part in self._sketch.elements())
        early = {c.symbol for c in captions if c.value and findings.gives_away(c.value, c.kind)}
        return [self._sketch.knowing(findings.symbols() - early)]

    @cached_property
    def _sketch(self) -> Sketch | None:
        draw = self._report.outcome.sketch
        try:
            return draw() if draw else None
        except NoAnswer:
            return None

    @cached_property
    def _own(self) -> Sequence[Figure]:
        try:
            return self._report.outcome.figures()
        except NoAnswer:
            return ()

    def _hydrographs(self, findings: Findings) -> Iterator[Figure]:
        """Yield the given hydrograph, with the outflows that have been routed so far."""
        for figure in self._own:
            items: list[Item] = [
                item
                for item in figure.items
                if isinstance(item, Series) and item.label in GIVEN_CURVES
            ]
            if not items:
                continue
            for table in self._record.tables:
                _, times = _column(table, _ABSCISSAS, findings, figure.x.kind)
                _, flows = _column(table, _ORDINATES, findings, figure.y.kind)
                items += _known_points(times, flows, findings, "outflow")
            y = Axis(figure.y.label, figure.y.kind, low=0, unit=figure.y.unit)
            x = Axis(figure.x.label, figure.x.kind, unit=figure.x.unit)
            yield Figure("Hydrographs", x, y, items)
            return

    def _given_lists(self) -> Iterator[Figure]:
        """Yield one given list plotted against another, such as velocity against height."""
        lists = [
            (item, value)
            for item, value in self._report.inputs()
            if isinstance(item, QuantityList) and isinstance(value, tuple) and not item.count
        ]
        if len(lists) == 2 and len(lists[0][1]) == len(lists[1][1]):
            x, y = (Axis(item.label.lower(), item.kind, low=0) for item, _ in lists)
            points = zip(lists[0][1], lists[1][1], strict=True)
            yield Figure("What is given", x, y, [Mark("point", *point) for point in points])


def _without_unknowns(figure: Figure, findings: Findings) -> Figure:
    """Leave out each point or line whose label names a quantity that has not been found."""

    def is_known(item: Item) -> bool:
        name = item.label.partition("=")[0].strip()
        key = findings.key_of(_SYMBOLS_OF_LABELS.get(name, name))
        return key is None or findings.has(key)

    return replace(figure, items=list(filter(is_known, figure.items)))


def _table_figure(table: RecordedTable, findings: Findings) -> Figure | None:
    """Plot the depth or the discharge of a hand table's rows, once two of them are known."""
    x_label, xs = _column(table, _ABSCISSAS, findings)
    y_label, ys = _column(table, _ORDINATES, findings)
    items = _known_points(xs, ys, findings)
    marks = [item for item in items if isinstance(item, Mark)]
    if len(marks) < 2:
        return None
    x = Axis(x_label, findings.kind(next(filter(None, xs))))
    y = Axis(y_label, findings.kind(next(filter(None, ys))))
    return Figure("The rows so far", x, y, items)


def _column(
    table: RecordedTable, headings: Sequence[str], findings: Findings, kind: str = ""
) -> tuple[str, list[str]]:
    """Return the heading and keys of the first column with one of some headings, and of a kind."""
    for heading in headings:
        if heading in table.headings:
            keys = [row[table.headings.index(heading)] for row in table.cells]
            kinds = {findings.display.resolve(findings.kind(key)) for key in keys if key}
            if not kind or kinds == {findings.display.resolve(kind)}:
                return heading, keys
    return "", []


def _known_points(
    xs: Sequence[str], ys: Sequence[str], findings: Findings, label: str = ""
) -> list[Item]:
    points = [
        (findings.value(x), findings.value(y))
        for x, y in zip(xs, ys, strict=False)
        if x and y and findings.follows(x) and findings.follows(y)
    ]
    if not points:
        return []
    return [Series("water", points, label), *(Mark("point", *point) for point in points)]
