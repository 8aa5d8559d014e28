"""Mark a line of the form NAME = expression = number, link by link."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from tutor.course.marking.judging import is_correct, judge_answer, judge_credit
from tutor.course.marking.reading.answers import Answer
from tutor.course.marking.verdicts import Judgement
from tutor.course.workbook.checking.balances import Balance, Standing, balances_of, best_balance
from tutor.course.workbook.checking.chains import Chain, Evaluated, evaluations, follows
from tutor.course.workbook.checking.dimensions import is_same_dimension
from tutor.course.workbook.checking.equations import (
    APPROXIMATION,
    HAS_NO_VALUE,
    explain,
    from_errors,
    inherited_error,
    principle_of,
)
from tutor.course.workbook.checking.false_equations import repair_of, wrong_principle
from tutor.course.workbook.checking.interpretations import NO_VALUE, base_factor
from tutor.course.workbook.names import Meaning
from tutor.course.workbook.part import LineMark, Part
from tutor.units.formatting import format_number
from tutor.units.kinds import KINDS, kind_of
from tutor.units.table import Unit, unit_named
from tutor.units.text import capitalised, quoted

_WORTH_JUDGING = 0.35
"""An answer further than this fraction from every expected value cannot be right."""

_KEYING_SLIP = 0.03
"""The fraction by which a result may differ from its own arithmetic."""

_LIKELIEST = 12
"""The number of readings from which a line's dimension is judged."""

_UNSTATED_UNITS = ("s", "min", "h", "kN", "kN/m", "kPa", "kW", "MW", "kW/m", "kN/m³", "rad", "hp")
"""The units in which students commonly give a value without saying so."""


@dataclass(frozen=True)
class Attempt:
    """The result of marking a chain as one quantity. `value` is the student's, in SI."""

    mark: LineMark
    value: float | None = None
    errors: frozenset[str] = frozenset()
    unit: Unit | None = None


def _is_keying_slip(part: Part, previous: Sequence[Evaluated], link: Evaluated) -> bool:
    """Whether a number is well away from what the student's own numbers give.

    Rounded operands excuse such a number only if it is the true value.
    """
    allowed = max(_KEYING_SLIP * abs(link.own), link.precision)
    return link.is_number and all(
        each.reading.keys <= part.found and abs(abs(each.own) - abs(link.own)) > allowed
        for each in previous
    )


class Assignment:
    """A chain of links, read as the working of one quantity."""

    def __init__(self, part: Part, chain: Chain, meaning: Meaning) -> None:
        self.part, self.chain, self.meaning = part, chain, meaning
        self.solution = solution = part.solution
        self.key, self.step = meaning.key, solution.step(meaning.key)
        self.unit = solution.problem.units[self.key]
        self.base = base_factor(self.unit.dimension, solution.problem.system)
        self.case, self.earlier = solution.case, part.earlier(without=self.key)
        if meaning.depth:
            depth = meaning.depth.number * (meaning.depth.unit or self._depth_unit()).factor
            self.case = solution.case.with_values({meaning.state: depth})
            self.earlier = replace(self.earlier, accepted={}, incorrect={})
        self.truth = float(self.case.value(self.key))
        self._fixed = {chain.target.expression.name: meaning}
        self._first: Evaluated | None = None
        self._balance: Balance | None = None

    @property
    def has_fitting_units(self) -> bool:
        """Whether every unit that was written measures this quantity."""
        return all(is_same_dimension(u.dimension, self.unit.dimension) for u in self.chain.units)

    def credited(self) -> Attempt | None:
        """Mark the chain if its first link is right, or follows from the student's own values."""
        if not self.has_fitting_units:
            return None
        mark, errors = self._first_link()
        if mark is None or self._first is None:
            return None
        previous = [self._first]
        for index in range(1, len(self.chain.sides)):
            current = self._evaluations(index)
            fitting = [each for each in current if any(follows(p, each) for p in previous)]
            if not errors and not self.earlier.incorrect:
                fitting = [e for e in fitting if not _is_keying_slip(self.part, previous, e)]
            fitting = fitting or [each for each in current if self._is_right(each)]
            if not fitting:
                return self._miskeyed(previous[0], current)
            previous = fitting
        last = min(previous, key=lambda each: abs(self._in_si(each.own) - self.truth))
        if not last.is_number:
            return Attempt(self._as_equation(mark), None, errors)
        return self._with_number(mark, errors, last)

    def failed(self) -> Attempt:
        """Say why a chain whose first link is not right is wrong."""
        if not self.has_fitting_units:
            unit = self.chain.units[-1]
            wanted, kind = KINDS[self._kind()].noun, kind_of(unit.dimension)
            measures = f"measures {KINDS[kind].noun}" if kind else "is the wrong kind of unit"
            said = f"{quoted(unit.symbol)} {measures}, but {self.chain.name} is {wanted}."
            return Attempt(LineMark("unreadable", said))
        first, last = self._evaluations(0), self._evaluations(-1)
        if not first:
            return Attempt(LineMark("wrong", HAS_NO_VALUE))
        written = last[0] if last and last[0].is_number else None
        value = self._in_si(written.own) if written else None
        if self.step is None or self.key in self.solution.given:
            given = self.part.show(self.key, self.truth)
            is_hidden = self.key in self.part.hidden
            said = "is not that." if is_hidden else f"is given as {given}."
            if not first[0].reading.expression.names:
                return Attempt(LineMark("mistake", f"{self.chain.name} {said}"))
        return Attempt(self._diagnosis(first[0]), value)

    @property
    def has_other_dimension(self) -> bool:
        """Whether the line is plainly about another kind of quantity."""
        found = [each.dimension for each in self._evaluations(0)[:_LIKELIEST] if not each.is_number]
        differs = [each and not is_same_dimension(each, self.unit.dimension) for each in found]
        return not self.has_fitting_units or (bool(differs) and all(differs))

    @property
    def distance(self) -> float:
        """How far the line's value is from this quantity's, as the logarithm of their ratio."""
        ratios = [abs(self._in_si(each.own) / (self.truth or 1)) for each in self._evaluations(-1)]
        return abs(math.log(ratios[0])) if ratios and ratios[0] else math.inf

    @property
    def is_exactly_right(self) -> bool:
        """Whether the line's value is this quantity's, to its last figure."""
        return any(
            abs(self._in_si(each.own) - self.truth)
            <= min(0.003 * abs(self.truth), 0.6 * each.precision * self.base) + 1e-9
            for each in self._evaluations(-1)
        )

    def _depth_unit(self) -> Unit:
        return self.solution.problem.units[self.meaning.state]

    def _kind(self) -> str:
        return self.step.kind if self.step else kind_of(self.unit.dimension) or "number"

    def _in_si(self, number: float) -> float:
        return self.meaning.sign * number * self.base

    def _evaluations(self, side_index: int) -> list[Evaluated]:
        side = self.chain.sides[side_index]
        units = [*self.chain.units, self.unit]
        if not side.expression.names and not self.chain.units:
            units += [
                unit
                for unit in map(unit_named, _UNSTATED_UNITS)
                if unit.dimension == self.unit.dimension
            ]
        # A name may have many meanings, and the links after it seldom depend on which.
        is_shared = not set(self._fixed) & set(side.expression.names)
        key = (side_index % len(self.chain.sides), self.unit, None if is_shared else self.meaning)
        if key not in self.chain.evaluated:
            fixed = {} if is_shared else self._fixed
            self.chain.evaluated[key] = evaluations(self.part, side, units, fixed)
        found = self.chain.evaluated[key]
        # A bare number is first read in the unit in which the quantity is shown.
        return sorted(found, key=lambda each: side.unit is None and each.unit != self.unit)

    def _balances(self) -> list[Balance]:
        units = [*self.chain.units, self.unit]
        first = self.chain.sides[0]
        return list(balances_of(self.part, self.chain.target, first, units, self._fixed))

    def _first_link(self) -> tuple[LineMark | None, frozenset[str]]:
        """Return the mark of the first link if it earns credit, and the errors that it carries."""
        first, nothing = self._evaluations(0), frozenset[str]()
        if self.chain.sides[0].expression.names and any(e.reading.is_symbolic for e in first):
            standing, balance = best_balance(
                self.part, iter(self._balances()), self.chain.is_approximate
            )
            if balance and standing >= Standing.APPROXIMATION:
                alike = [each for each in first if each.reading.is_same_as(balance.right)]
                self._first = min(
                    alike, key=lambda e: abs(self._in_si(e.true) - self.truth), default=None
                )
                self._balance = balance
                return self._mark_of(standing), self.part.errors_behind(balance.right.used)
            first = [each for each in first if not each.reading.is_symbolic]
        for each in first:
            if self._is_right(each):
                self._first = each
                return LineMark("correct"), each.errors
        for each in first:
            if not (self.step and self._may_follow(each)):
                continue
            answer = self._answer(each, self._in_si(each.own))
            if judgement := judge_credit(self.case, self.step, answer, self.earlier):
                self._first = each
                if judgement.needs_figures:
                    return LineMark("noted", judgement.feedback), nothing
                needs = self.solution.problem.needs[self.key]
                return LineMark("correct"), frozenset(needs & set(self.earlier.incorrect))
        return None, nothing

    def _as_equation(self, mark: LineMark) -> LineMark:
        """A right formula with no number may be a governing equation, such as F1 = F2."""
        if mark.verdict != "correct" or not self._balance:
            return mark
        self.part.equations.append(self._balance)
        return LineMark("correct", principle_of(self.part, self._balance))

    def _mark_of(self, standing: Standing) -> LineMark:
        if standing == Standing.APPROXIMATION:
            return LineMark("noted", APPROXIMATION)
        if standing == Standing.IDENTITY and len(self.chain.sides) == 1:
            return LineMark("noted", "Those are two names for the same thing.")
        return LineMark("correct")

    def _is_right(self, link: Evaluated) -> bool:
        """Whether a link has the true value, with its names and its copied numbers put right."""
        value = self._in_si(link.true)
        error = abs(value - self.truth)
        symbol = self.solution.symbols[self.key]
        if any(low <= value / self.truth <= high for low, high in symbol.ranges):
            return True
        spread = 0.0 if symbol.ranges else symbol.spread
        rounding = 0.0 if link.is_number else link.uncertainty * self.base
        if error <= max(0.002, spread) * abs(self.truth) and self._kind() != "level":
            return True
        if error <= min(rounding, 0.15 * abs(self.truth)):
            return True
        if self.step is None:
            return error <= 0.01 * abs(self.truth) + 1e-12
        if error > _WORTH_JUDGING * abs(self.truth) + self.step.absolute_tolerance + 1e-3:
            return False
        return is_correct(self.case, self.step, self._answer(link, value), self.earlier)

    def _may_follow(self, link: Evaluated) -> bool:
        expected = [self.truth]
        if self.step and self.earlier.incorrect:
            answers = self.earlier.applied_to(self.case).right_answers(self.step)
            expected += [float(each) for each in answers]
        value = self._in_si(link.own)
        return any(math.isclose(value, each, rel_tol=_WORTH_JUDGING) for each in expected)

    def _answer(self, link: Evaluated, value: float) -> Answer:
        is_bare = link.is_number and not self.chain.units
        understood = format_number(value / self.unit.factor)
        return Answer(value, understood, is_bare, link.precision * self.base)

    def _judgement(self, link: Evaluated) -> Judgement | None:
        if self.step is None:
            return None
        answer = self._answer(link, self._in_si(link.own))
        is_guess = self.step.type == "trial"
        return judge_answer(self.case, self.step, answer, self.earlier, is_guess=is_guess)

    def _with_number(self, mark: LineMark, errors: frozenset[str], last: Evaluated) -> Attempt:
        value = self._in_si(last.own)
        if mark.verdict == "noted" and mark.feedback != APPROXIMATION:
            return Attempt(mark, value)
        if errors and not self._is_right(last):
            return Attempt(from_errors(self.part, errors), value, errors, last.unit)
        if mark.verdict == "noted" and not self._is_right(last):
            return Attempt(mark, value, unit=last.unit)
        remarks = [f"That is {self._what()}."] if self._what() else []
        if last.unit and not self.chain.units and last.unit.factor != self.unit.factor:
            remarks.append(f"It is read as being in {last.unit.symbol}: write the unit.")
        if self.meaning.sign < 0:
            remarks.append("It is negative by Thalweg's convention, and you give its size.")
        error = abs(value - self.truth)
        if self.solution.symbols[self.key].spread and error > 0.01 * abs(self.truth):
            remarks.append("Methods differ here, and Thalweg's gives a slightly different value.")
        elif error > 0.01 * abs(self.truth) and last.precision * self.base > error:
            remarks.append("Keep more figures.")
        inherited = inherited_error(self.part, [self.key])
        return Attempt(inherited or LineMark("correct", " ".join(remarks)), value, unit=last.unit)

    def _what(self) -> str:
        """Say how a name was read, if it is not our own symbol for the quantity."""
        symbol = self.solution.symbols[self.key]
        if self.meaning.depth:
            return f"right for your depth {self.meaning.depth.name}"
        return "" if self.chain.name == symbol.shown else symbol.what

    def _miskeyed(self, previous: Evaluated, current: Sequence[Evaluated]) -> Attempt:
        """The working is right up to a link that is not what the one before it gives."""
        if not current:
            reason = "The formula is right, but the next part of the line has no value."
            return Attempt(LineMark("wrong", reason))
        link = current[0]
        text = quoted(link.reading.expression.text, 50)
        if link.is_number:
            said = f"The formula is right, but {link.reading.expression.text} is not what it gives."
        elif link.reading.expression.names:
            said = f"The first formula is right, but {text} is not equal to it."
        else:
            said = "The formula is right, but the numbers are not put into it rightly."
        judgement = self._judgement(link)
        reason = judgement.mistake if judgement else ""
        if not link.is_number:
            balance = Balance(previous.reading, link.reading, link.factor / previous.factor)
            reason = repair_of(self.part, [balance], keep_left=True) or reason
        last = self._evaluations(-1)
        value = self._in_si(last[0].own) if last and last[0].is_number else None
        return Attempt(LineMark("mistake", f"{said} {reason}".strip(), reason or said), value)

    def _diagnosis(self, first: Evaluated) -> LineMark:
        """The author's own mistakes come first, then the student's formula, then their number."""
        balances = [] if first.is_number else self._balances()
        if balances and (principle := wrong_principle(self.part, balances)):
            return LineMark("mistake", principle, principle)
        by_formula = None
        if balances and first.reading.expression.names:
            standing, balance = best_balance(self.part, iter(balances))
            assert balance
            by_formula = explain(self.part, balances, standing, balance, keep_left=True)
            if by_formula.verdict == "mistake":
                return by_formula
        judgement = None
        with suppress(*NO_VALUE):
            judgement = self._judgement(first)
        if judgement and judgement.verdict == "mistake" and self._may_quote(first):
            return LineMark("mistake", judgement.mistake, judgement.mistake)
        if balances and not by_formula and (repair := repair_of(self.part, balances, True)):
            return LineMark("mistake", repair, repair)
        if first.is_number and (other := self._other_quantity(first)):
            return LineMark("mistake", other, other)
        if judgement and judgement.verdict == "wrong":
            said = judgement.feedback
        else:
            said = "Too high." if self._in_si(first.true) > self.truth else "Too low."
        what = self.solution.symbols[self.key].what
        subject = f"{self.chain.name} is {what}. " if what and not self.meaning.depth else ""
        return LineMark("wrong", capitalised(subject) + said)

    def _other_quantity(self, link: Evaluated) -> str:
        """Say so if a number of three or more figures is that of another step or result."""
        solution, value = self.solution, self._in_si(link.own)
        what = solution.symbols[self.key].what
        if not what or self.meaning.depth or abs(link.own) < 100 * link.precision:
            return ""
        for key in (*solution.route, *sorted(solution.answers)):
            is_alike = solution.problem.units.get(key) == self.unit and key != self.key
            if is_alike and math.isclose(solution.case.value(key), value, rel_tol=0.002):
                other = solution.symbols[key].what
                return f"That is {other}, but {self.chain.name} is {what}." if other else ""
        return ""

    def _may_quote(self, link: Evaluated) -> bool:
        """A diagnosis quotes the line's value, which must not be made from values not yet found."""
        return link.reading.keys <= self.part.found | set(self.part.incorrect)
