"""The values that slips in a step's equation give, and in the formulas of what it uses."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property, partial
from itertools import pairwise
from zlib import crc32

from tutor.course.marking.slips.slip import Slip, stated
from tutor.course.marking.slips.symbols import COMMON, LIKELY
from tutor.course.marking.slips.variations import Trees, Variation
from tutor.course.marking.slips.varied_equation import varied_equation
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step
from tutor.course.problems.steps import equation_names

Numbers = Mapping[str, float]
Interval = tuple[float, float]

_MAX_RECOMPUTED = 3
_RECOMPUTED = 0.06
"""How plausible a slip is in a quantity that the step uses, against one in the step itself."""

_SEARCH = [1.25**power for power in range(-20, 21)]
"""The multiples of the right answer between which the roots of a varied equation are sought."""

_PERTURBATION = 1e-4


def equation_slips(
    case: Case, step: Step, neighbours: Sequence[str], near: Interval | None, least: float
) -> Iterator[Slip]:
    """Yield the slips of a step that has an equation, if they are at `least` so plausible.

    An implicit equation is solved only `near` some values, in SI, if they are given.
    """
    working = _Working(case, step, neighbours, near)
    equation = working.equation
    if not step.explicit:
        for root in working.answers(equation.trees, working.numbers):
            yield stated(
                root, 4 * COMMON, "{} satisfies the equation too, but it is the wrong root."
            )
    for variation in equation.variations:
        plausibility = variation.plausibility * equation.dilution
        if plausibility >= least:
            describe = partial(_describe, step, variation, equation.part_changed_by(variation))
            yield from working.slips(variation.trees, dict, plausibility, describe)
    if least <= _RECOMPUTED * 2 * COMMON:
        yield from _recomputed(case, step, working, max(least / _RECOMPUTED, 2 * LIKELY))


def numbers_of(case: Case, names: Sequence[str]) -> dict[str, float]:
    """Return those of some names that have values, in the units that are shown."""
    numbers = {"pi": math.pi}
    for name in names:
        with suppress(*NoValue):
            numbers[name] = case.number(name)
    return numbers


class _Working:
    """A step's equation with the numbers of one case."""

    def __init__(
        self, case: Case, step: Step, neighbours: Sequence[str], near: Interval | None
    ) -> None:
        assert step.equation
        self._case, self._step, self._factor = case, step, step.unit.factor
        self.equation = varied_equation(case.problem, step, neighbours)
        self.numbers = numbers_of(case, [*step.equation.names, *neighbours, "g"])
        self._measured = [(part, cache(measure)) for part, measure in step.equation.measured]
        if near:
            self._search = [end / self._factor for end in near]
        else:
            self._search = [case.number(step.name) * multiple for multiple in _SEARCH]

    def slips(
        self,
        trees: Trees,
        altered: Callable[[Numbers], Numbers],
        plausibility: float,
        describe: Callable[[str], str],
    ) -> Iterator[Slip]:
        """Yield what some trees give, with numbers that are `altered` by a slip in one of them."""
        for value in self.answers(trees, altered(self.numbers)):
            signature = partial(self._signature, trees, altered, value)
            rounded = partial(self._rounded, trees, altered)
            yield Slip(value, plausibility, describe, signature, rounded)

    def _rounded(self, trees: Trees, altered: Callable[[Numbers], Numbers]) -> float | None:
        if self._measured or not self._step.explicit:
            return None
        exact = {"pi", "g", *self._case.problem.givens}
        numbers = {
            name: number if name in exact else _three_figures(number)
            for name, number in altered(self.numbers).items()
        }
        return self.equation.evaluate(trees, numbers, _three_figures) * self._factor

    def answers(
        self, trees: Trees, numbers: Numbers, search: Sequence[float] | None = None
    ) -> list[float]:
        """Return the value of an explicit equation, or the roots of an implicit one, in SI."""
        if self._step.explicit:
            values = [self._residual(trees, numbers, 0.0)]
        else:
            values = list(_roots(partial(self._residual, trees, numbers), search or self._search))
        return [value * self._factor for value in values if math.isfinite(value)]

    def _residual(self, trees: Trees, numbers: Numbers, trial: float) -> float:
        if self._measured or not self._step.explicit:
            try:
                measured = {part: measure(trial) for part, measure in self._measured}
            except (*NoValue, ValueError):
                return math.nan
            numbers = {**numbers, **measured, self._step.name: trial}
        return self.equation.evaluate(trees, numbers)

    def _signature(
        self, trees: Trees, altered: Callable[[Numbers], Numbers], value: float
    ) -> float | None:
        around = [value / self._factor * multiple for multiple in (0.98, 1.02)]
        return next(iter(self.answers(trees, altered(self._perturbed), around)), None)

    @cached_property
    def _perturbed(self) -> Numbers:
        """Numbers with no chance relations, such as b = 2·y, but with those of the formulas."""
        problem = self._case.problem
        values = {
            name: self._case.value(name) * (1 + _PERTURBATION * crc32(name.encode()) / 2**32)
            for name in self.numbers
            if name != "pi"
        }
        for step in problem.steps.values():
            if step.name in values and step.explicit and equation_names(step) <= values.keys():
                with suppress(*NoValue):
                    values[step.name] = Case(problem, values, self._case).by_equation(step)
        shown = {name: value / problem.units[name].factor for name, value in values.items()}
        return {**self.numbers, **shown}


def _three_figures(number: float) -> float:
    return float(f"{number:.3g}")


def _roots(residual: Callable[[float], float], points: Sequence[float]) -> Iterator[float]:
    """Yield the root between each pair of points at which a function has opposite signs."""
    values = [(point, residual(point)) for point in points]
    for (low, at_low), (high, at_high) in pairwise(values):
        if at_low * at_high < 0 or (at_high == 0 and at_low):
            size = max(abs(at_low), abs(at_high))
            while abs(high - low) > 1e-11 * abs(high) > 0:
                middle = (low + high) / 2
                if residual(middle) * at_low > 0:
                    low = middle
                else:
                    high = middle
            if abs(residual(high)) < 1e-3 * size:  # or else it is a pole
                yield high


def _recomputed(case: Case, step: Step, working: _Working, least: float) -> Iterator[Slip]:
    """Yield the common slips in the formulas of the latest quantities that a step uses."""
    assert step.equation
    steps = case.problem.steps.values()
    used = [each for each in steps if each.name in step.equation.names and each.explicit]
    for earlier in used[-_MAX_RECOMPUTED:]:
        assert earlier.equation
        if earlier.equation.measured:
            continue
        own_names = sorted(earlier.equation.names)
        equation = varied_equation(case.problem, earlier, own_names)
        inputs = numbers_of(case, own_names)

        for variation in equation.variations:
            if variation.plausibility >= least:
                value = equation.evaluate(variation.trees, inputs)
                altered = partial(_with_value, earlier.name, value)
                part = equation.part_changed_by(variation) or earlier.name
                describe = partial(_describe, step, variation, part)
                plausibility = _RECOMPUTED * variation.plausibility
                yield from working.slips(working.equation.trees, altered, plausibility, describe)


def _with_value(name: str, value: float, numbers: Numbers) -> Numbers:
    return {**numbers, name: value}


def _describe(step: Step, variation: Variation, part: str | None, answer: str) -> str:
    method = "formula" if step.explicit else "equation"
    where = f", in finding {part}," if part else ""
    return f"{answer} is what the {method} gives if{where} {variation.clause}."
