"""Name the mistake that gives a wrong answer.

A mistake that the author listed comes first. Otherwise the answer is compared with every slip that
`slips` generates. Some slip lies near almost any number, so a match is weighed as evidence: a
plausible slip may match to 0.3%, but a rare one must match to the last of four figures.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from weakref import WeakKeyDictionary

from tutor.course.marking.common_mistakes import common_mistakes, unit_mistakes
from tutor.course.marking.reading.answers import Answer
from tutor.course.marking.slips.equations import Interval, equation_slips
from tutor.course.marking.slips.other_quantities import other_quantities
from tutor.course.marking.slips.slip import Slip, neighbours_of
from tutor.course.marking.slips.solver_steps import (
    argument_slips,
    formula_slips,
    principle_slips,
    section_depths,
)
from tutor.course.marking.slips.symbols import Symbols
from tutor.course.marking.tolerance import agrees
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Step
from tutor.units.formatting import FIGURES, format_quantity

_ALLOWANCES = ((0.0001, 0.5), (0.0006, 0.3), (0.003, 0.2))
"""How far a student's own rounding moves a result, as a fraction of it, and how often it does."""

_ROUNDED_WORKING = 0.4
"""How often a student keeps three figures of every intermediate value, against keeping them all."""

_MAX_ROUNDING = 0.005
"""A number typed to fewer than three figures is matched no more loosely than one with three."""

_LEAST_EVIDENCE = 44.0
"""The least product of plausibility and likelihood at which a slip is named. It is set so that
fewer than 3 in 100 random numbers get a diagnosis."""

_OTHER_NUMBERS = 2.5
"""How much more evidence is needed if the student would not have used the numbers they typed."""

_MARGIN = 1.5
"""How much more evidence one cause needs than any other that fits."""

_MAX_ALIKE = 3
"""How many slips that come to the same formula may be needed to make up the evidence."""

_slip_values: WeakKeyDictionary[Case, dict[tuple[str, float], list[tuple[float, str]]]]
_slip_values = WeakKeyDictionary()


def diagnose(step: Step, answer: Answer, bases: Sequence[Case]) -> str | None:
    """Describe the mistake that gives an answer from any of the `bases`, if just one does.

    The last of the bases is the one that holds the student's own numbers.
    """
    listed = _listed_mistakes(step, answer, bases)
    if len(listed) > 1:
        return None
    if listed:
        with suppress(*NoValue):
            return bases[0].say(listed.pop())
    if isinstance(answer.value, str) or not 1e-30 < abs(answer.value) < 1e30:
        return None
    typed = _Typed(step, answer)
    causes = (_sole_cause(base, step, typed, is_own=base is bases[-1]) for base in bases)
    found = list(filter(None, causes))
    if not found:
        return None
    _, slip = max(found, key=lambda cause: cause[0])
    return slip.describe(typed.text)


def diagnose_guess(step: Step, answer: Answer, bases: Sequence[Case]) -> str | None:
    """Describe the mistake in a round trial value, which may lie near any slip by chance.

    So only a mistake that the author listed is named, and only if it is that very number, or is
    another root of the equation, on which the trials would close in.
    """
    for base in bases:
        for value, message in base.mistaken_answers(step):
            with suppress(*NoValue):
                if agrees(step, answer.value, value, 1e-6) or (
                    agrees(step, answer.value, value) and _is_root(base, step, float(value))
                ):
                    return bases[0].say(message)
    return None


def _is_root(case: Case, step: Step, value: float) -> bool:
    left, right, _ = case.sides(step, value)
    return math.isclose(left, right, rel_tol=1e-3)


def slip_values(case: Case, step: Step, least: float = 0.0) -> list[tuple[float, str]]:
    """Return the value, in SI, that each generated slip gives for a step, with its sentence.

    The most plausible come first. `least` leaves out those that are less plausible than it, on the
    scale of `slips.symbols`. A sentence holds no number of the case, so it is the same in every
    variant. A variation that leaves the answer as it was is no slip.
    """
    cached = _slip_values.setdefault(case, {})
    if (step.name, least) not in cached:
        slips = sorted(_slips(case, step, None, least), key=lambda slip: -slip.plausibility)
        cached[step.name, least] = [(slip.value, slip.describe("That")) for slip in slips]
    return cached[step.name, least]


class _Typed:
    """A student's number, and how closely another must match it."""

    def __init__(self, step: Step, answer: Answer) -> None:
        self._step = step
        self.value, self.bare = float(answer.value), answer.bare
        size = abs(self.value)
        self._rounding = min(_precision(step, answer) / 2, _MAX_ROUNDING * size) + 1e-9 * size
        self.reach = self._half_width(_ALLOWANCES[-1][0])
        figures = FIGURES
        if answer.precision:
            figures = min(len(str(round(size / answer.precision))), 7)
        self.text = format_quantity(self.value, step.unit, figures)

    def _half_width(self, allowance: float) -> float:
        # A level is far more exact than a fraction of its height above the datum suggests.
        step, size = self._step, abs(self.value)
        tolerance = max(step.relative_tolerance * size, step.absolute_tolerance)
        return self._rounding + min(allowance * size, tolerance)

    def likelihood(self, value: float) -> float:
        """The density, per unit of its logarithm, of this number among those typed for a value."""
        density = 0.0
        for allowance, share in _ALLOWANCES:
            half_width = self._half_width(allowance)
            if abs(value - self.value) <= half_width:
                density += share * abs(self.value) / (2 * half_width)
        return density

    def evidence(self, slip: Slip) -> float:
        """A slip's plausibility times its likelihood, with the working rounded or not."""
        likelihood = self.likelihood(slip.value)
        if abs(slip.value - self.value) <= 3 * self.reach and (rounded := slip.rounded()):
            likelihood = max(likelihood, _ROUNDED_WORKING * self.likelihood(rounded))
        return slip.plausibility * likelihood


def _precision(step: Step, answer: Answer) -> float:
    """The zeros at the end of a whole number, after its third figure, are not significant."""
    precision, size = answer.precision, abs(float(answer.value))
    if precision >= step.unit.factor:
        while size >= 1000 * precision and round(size / precision) % 10 == 0:
            precision *= 10
    return precision


def _listed_mistakes(step: Step, answer: Answer, bases: Sequence[Case]) -> set[str]:
    """Return the feedback of the author's mistakes that match an answer most closely."""
    matches = [
        (value, message)
        for base in bases
        for value, message in base.mistaken_answers(step)
        if agrees(step, answer.value, value)
    ]
    if not isinstance(answer.value, str) and answer.value:
        reach = 0.003 * abs(answer.value) + _precision(step, answer) / 2
        matches = [each for each in matches if abs(float(each[0]) - answer.value) <= reach]
    # Two mistakes may lie near one answer, but only one match it closely.
    for fraction in (1.0, 0.1, 1e-6):
        said = {text for value, text in matches if agrees(step, answer.value, value, fraction)}
        if len(said) == 1:
            return said
    return {text for _, text in matches}


def _sole_cause(case: Case, step: Step, typed: _Typed, is_own: bool) -> tuple[float, Slip] | None:
    """Return the slip that explains a number, with the evidence for it, if one stands out."""
    try:
        right = case.value(step.name)
    except NoValue:
        return None
    if abs(right - typed.value) <= typed.reach:
        return None
    needed = _LEAST_EVIDENCE * _frequency(typed.value, right)
    if not is_own:
        needed *= _OTHER_NUMBERS
    least = needed / _MAX_ALIKE / typed.likelihood(typed.value)
    near = (typed.value - typed.reach, typed.value + typed.reach)
    matches = [
        (weight, slip)
        for slip in _slips(case, step, near, least, typed.bare, may_solve=is_own)
        if (weight := typed.evidence(slip))
    ]
    if not matches:
        return None
    _, best = max(matches, key=lambda match: match[0])
    evidence, rival = 0.0, 0.0
    for weight, slip in matches:
        if slip is best or _is_same(best, slip):
            evidence += weight  # several slips may come to the same formula
        else:
            rival = max(rival, weight)
    if evidence < max(needed, _MARGIN * rival):
        return None
    return evidence, best


def _frequency(value: float, right: float) -> float:
    """How common unexplained answers are against slips this far out, where 1 is for near ones.

    Most slips are within a factor of 1.6. Beyond a factor of 3, other answers thin out faster.
    """
    if value * right <= 0:
        return 0.1
    distance = abs(math.log(value / right))
    if distance < 1.1:
        return max(1.0, 0.5 + distance)
    return max(1.6 * (1.1 / distance) ** 3, 0.1)


def _is_same(first: Slip, second: Slip) -> bool:
    """Whether two slips are algebraically the same, and do not just agree for these numbers."""
    if not math.isclose(first.value, second.value, rel_tol=1e-8):
        return False
    one, other = first.signature(), second.signature()
    return one is None or other is None or math.isclose(one, other, rel_tol=1e-8)


def _slips(
    case: Case,
    step: Step,
    near: Interval | None,
    least: float,
    is_bare: bool = False,
    may_solve: bool = True,
) -> Iterator[Slip]:
    if step.options:
        return
    problem, right = case.problem, case.value(step.name)
    values = {"g": case.value("g")}
    for name in neighbours_of(problem, step):
        with suppress(*NoValue):
            values[name] = case.value(name)
    neighbours = list(values)[1:]
    dimensions = {name: unit.dimension for name, unit in problem.units.items()}
    symbols = Symbols(dimensions, neighbours, problem.system)
    sources = [common_mistakes(step, right, values, symbols)]
    if is_bare:
        sources.append(unit_mistakes(step, right, problem.system))
    if step.equation:
        sources.append(equation_slips(case, step, neighbours, near, least))
    else:
        sources.append(formula_slips(case, step, symbols, least))
        if may_solve:
            sources.append(argument_slips(case, step, symbols, least))
    sources.append(principle_slips(case, step))
    sources.append(section_depths(case, step, symbols))
    sources.append(other_quantities(step, right, values, symbols))
    for source in sources:
        with suppress(*NoValue, ArithmeticError):
            for slip in source:
                is_wrong = math.isfinite(slip.value) and not math.isclose(
                    slip.value, right, rel_tol=1e-6
                )
                if is_wrong and slip.plausibility >= least:
                    yield slip
