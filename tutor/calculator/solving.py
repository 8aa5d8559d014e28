"""Find every value of an input that gives a target result.

Nothing is known about the calculation, so its range is sampled first. Each boundary between the
values that have an answer and those that have none is then located by bisection. Finally, each
change of sign and each near miss is refined to a root.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from solver.errors import HydraulicsError
from solver.notices import Notice
from solver.numerics.roots import find_all_roots, find_peak
from tutor.calculator.declaration import Progress, Result
from tutor.calculator.inputs import Quantity
from tutor.calculator.report import Report
from tutor.calculator.tables import Column, Table
from tutor.errors import InputError, NoAnswer, attributed_to
from tutor.units.text import listed

Run = Callable[[float, Progress], Report]
"""Runs the calculation with a value of the unknown."""

_EXPONENTS = sorted({*(i / 16 for i in range(-16, 17)), *(i / 5 for i in range(-20, 21))})
"""The samples are the scale times ten to these powers, and are densest near the scale."""

_BISECTION_STEPS = 36
_MAX_BOUNDARIES = 8


@dataclass(frozen=True)
class SolveSpec:
    """An input to solve for, and the result that must equal `target`, which is as it was typed.

    `scale` is the likely magnitude of the unknown. `guess` is the value that the user gave for it,
    and `bounds` is the range that the user asked to search; either may be absent.
    """

    unknown: Quantity
    result: Result
    target: str
    scale: float
    guess: float | None
    bounds: tuple[float, float] | None

    def samples(self) -> list[float]:
        """Return the values of the unknown to try first, in increasing order."""
        if self.bounds:
            low, high = self.bounds
            points = {low + (high - low) * i / 40 for i in range(41)}
            if low > 0:
                points |= {low * (high / low) ** (i / 40) for i in range(40)}
            return sorted(points)
        positive = [self.scale * 10**exponent for exponent in _EXPONENTS]
        if self.unknown.sign == "positive":
            return positive
        if self.unknown.sign == "non-negative":
            return [0.0, *positive]
        return [*(-x for x in reversed(positive)), 0.0, *positive]


class _NoValue(Exception):
    """The calculation has no answer at a point between two points where it has one."""


class _SampledFunction:
    """The result as a function of the unknown, with a cache of every point that was tried."""

    def __init__(self, spec: SolveSpec, run: Run, progress: Progress) -> None:
        self._goal, self._run, self._progress = spec, run, progress
        self._expected = 1.6 * len(spec.samples())
        self.values: dict[float, float | None] = {}
        self.errors: dict[float, InputError | NoAnswer] = {}
        self.example: Report | None = None

    def report(self, x: float) -> Report:
        """Run the calculation with a value of the unknown."""
        fraction = min(len(self.values) / self._expected, 0.99)
        self._progress(fraction)
        return self._run(x, lambda _: self._progress(fraction))

    def at(self, x: float) -> float | None:
        """Return the result at a value of the unknown, or None if there is no answer there."""
        if x not in self.values:
            try:
                self.example = self.report(x)
                value = self.example.outcome.results.get(self._goal.result.name)
            except (InputError, NoAnswer) as error:
                self.errors[x], value = error, None
            self.values[x] = float(value) if isinstance(value, float | int) else None
        return self.values[x]

    def __call__(self, x: float) -> float:
        if (value := self.at(x)) is None:
            raise _NoValue
        return value

    def intervals(self) -> list[list[float]]:
        """Group the points that were tried into consecutive runs that all have answers."""
        runs = groupby(sorted(self.values), key=lambda x: self.values[x] is not None)
        return [list(run) for answered, run in runs if answered]

    def is_at_boundary(self, x: float) -> bool:
        """Return whether there is no answer immediately beside a point."""
        return any(
            math.isclose(x, other, rel_tol=1e-9) for other, y in self.values.items() if y is None
        )

    def bisect_boundaries(self) -> None:
        """Add points that converge on each boundary of the region that has answers."""
        brackets = [
            (a, b)
            for a, b in pairwise(sorted(self.values))
            if (self.at(a) is None) != (self.at(b) is None)
        ]
        for a, b in brackets[:_MAX_BOUNDARIES]:
            inside, outside = (b, a) if self.at(a) is None else (a, b)
            for _ in range(_BISECTION_STEPS):
                middle = (inside + outside) / 2
                if self.at(middle) is None:
                    outside = middle
                else:
                    inside = middle


def solve(spec: SolveSpec, run: Run, progress: Progress) -> Report:
    """Return the report at the lowest solution, or at the one nearest to the user's guess.

    Any other solutions are named in a warning and listed in a table.
    """
    function = _SampledFunction(spec, run, progress)
    samples = spec.samples()
    for x in samples:
        function.at(x)
    if not function.example:
        raise function.errors[min(samples, key=lambda x: abs(x - spec.scale))]
    display, kind = function.example.display, spec.result.kind or "number"
    if not function.intervals():
        raise NoAnswer(f"{spec.result.name} is not a single number with these inputs")
    with attributed_to("for"):
        target = float(
            Quantity("", "", "", kind=kind, sign="any").read(spec.target, display, False)
        )
    function.bisect_boundaries()
    found = [value for value in function.values.values() if value is not None]
    if math.isclose(min(found), max(found), rel_tol=1e-9):
        notice = Notice(
            f"{{result}} is {{value:{kind}}} whatever {{unknown}} is",
            result=spec.result.name,
            value=found[0],
            unknown=spec.unknown.name,
        )
        raise NoAnswer(display.say(notice))
    roots = _distinct(list(_roots(function, target)))
    if not roots:
        raise NoAnswer(display.say(_no_solution_notice(spec, function, target)))
    return _solution_report(
        spec, [function.report(x) for x in roots], roots, _exact_matches(function, target)
    )


def _roots(function: _SampledFunction, target: float) -> Iterator[float]:
    for interval in function.intervals():
        for start in range(len(interval)):
            piece = interval[max(start - 1, 0) : start + 2]
            values = [function(x) for x in piece]
            size = abs(target) or max(map(abs, values))
            try:
                crossings = find_all_roots(lambda x: function(x) - target, piece)
            except (_NoValue, HydraulicsError):
                continue
            # A result that jumps discontinuously past the target has no root there.
            yield from (x for x in crossings if abs(function(x) - target) <= 1e-6 * size)
        # Bisection only approaches a boundary, so a target that is met there is never crossed.
        for end in (interval[0], interval[-1]):
            is_met = math.isclose(function(end), target, rel_tol=1e-6)
            if is_met and function.is_at_boundary(end) and not _exact_matches(function, target):
                yield end
    yield from _exact_matches(function, target)[:1]


def _exact_matches(function: _SampledFunction, target: float) -> list[float]:
    """Return the points that give the target exactly, as many do where the result is constant."""
    exact = (
        x
        for x, y in function.values.items()
        if y is not None and math.isclose(y, target, rel_tol=1e-13)
    )
    return sorted(exact)


def _distinct(roots: Sequence[float]) -> list[float]:
    kept: list[float] = []
    for root in sorted(roots):
        if not kept or not math.isclose(root, kept[-1], rel_tol=1e-5):
            kept.append(root)
    return kept


def _no_solution_notice(spec: SolveSpec, function: _SampledFunction, target: float) -> Notice:
    """Describe the range that the result can reach, after refining its maxima and minima."""
    for interval in function.intervals():
        for objective in (function, lambda x: -function(x)):
            index = interval.index(max(interval, key=objective))
            if 0 < index < len(interval) - 1:
                with suppress(_NoValue):
                    find_peak(objective, interval[index - 1], interval[index + 1])
    points = {x: y for x, y in function.values.items() if y is not None}
    least, most = min(points.values()), max(points.values())
    x_kind, y_kind = spec.unknown.kind, spec.result.kind
    template = (
        f"no {{unknown}} gives {{result}} = {{target:{y_kind}}}: from {{low:{x_kind}}} to "
        f"{{high:{x_kind}}} it ranges from {{least:{y_kind}}} to {{most:{y_kind}}}"
    )
    if least < target < most:
        template += ", but skips that value"
    return Notice(
        template,
        unknown=spec.unknown.name,
        result=spec.result.name,
        target=target,
        low=min(points),
        high=max(points),
        least=least,
        most=most,
    )


def _solution_report(
    spec: SolveSpec, reports: list[Report], roots: list[float], exact_matches: list[float]
) -> Report:
    item = spec.unknown
    chosen = 0
    if spec.guess is not None:
        distances = [abs(root - spec.guess) for root in roots]
        chosen = distances.index(min(distances))
    report = reports[chosen]
    warnings: list[Notice | str] = []
    shown = [report.display.show(root, item.kind) for root in roots]
    if len(_distinct(exact_matches)) > 2:
        low = report.display.show(exact_matches[0], item.kind)
        high = report.display.show(exact_matches[-1], item.kind)
        warnings.append(
            f"the solution is not unique: values tried from {low} to {high} give that result"
        )
    elif len(roots) > 1:
        warnings.append(
            f"there are {len(roots)} solutions, {listed(shown, 'and')}; "
            f"the other results are for {shown[chosen]}"
        )
    columns = [Column(item.name, item.label, item.kind, roots)]
    columns += [
        Column(result.name, result.label, result.kind, [each.scalar(result) for each in reports])
        for result in report.calculation.results
        if result.name != item.name and report.scalar(result) is not None
    ]
    others = [result for result in report.calculation.results if result.name != item.name]
    outcome = report.outcome
    return Report(
        replace(report.calculation, results=(Result(item.name, item.label, item.kind), *others)),
        report.values,
        replace(
            outcome,
            results={**outcome.results, item.name: roots[chosen]},
            answer=[item.name],
            hidden=set(outcome.hidden) - {item.name, spec.result.name},
            warnings=[*warnings, *outcome.warnings],
            tables=lambda: [Table("solutions", "Solutions", columns), *outcome.tables()],
        ),
    )
