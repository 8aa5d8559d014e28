"""Work a problem as several kinds of student would, and report where it fails them."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from tutor.course.marking.explanations import step_hints
from tutor.course.marking.figures import figures_at
from tutor.course.marking.judging import judge
from tutor.course.marking.lesson import mark_all
from tutor.course.marking.rendering import write_solution, write_statement
from tutor.course.marking.tolerance import agrees
from tutor.course.marking.verdicts import EarlierAnswers
from tutor.course.problems.budget import TimeLimitExceeded, time_budget
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import failed_formula
from tutor.course.problems.problem import Problem, Step, Value
from tutor.course.problems.prose import formula
from tutor.course.problems.variants import NoVariant, solved, variant_case
from tutor.course.solutions.problems.quantities import problem_quantities
from tutor.course.teaching.equation_checks import check_equation_steps
from tutor.course.teaching.findings import Finding, finding_from
from tutor.course.teaching.leniency import LeniencyCheck
from tutor.course.teaching.rounded_work import as_typed, rounded_work
from tutor.errors import InputError, NoAnswer
from tutor.figures.model import Axis, Mark
from tutor.figures.page import Page
from tutor.units.formatting import format_quantity

_MistakeKey = tuple[object, int]
_LENGTHS = {"si": re.compile(r"m(?![a-z])|cumec"), "us": re.compile(r"ft|feet|foot|cfs")}


def check_problem(problem: Problem, variants: int, drawn: float = math.inf) -> Iterator[str]:
    """Yield each error in variants 0 to `variants`, and in the figures of those up to `drawn`."""
    return map(str, Linter(problem, drawn, warns=False).findings(range(variants + 1)))


class Linter:
    """Checks one problem. `tried` counts its variants so far, and `numbers` has their givens."""

    def __init__(self, problem: Problem, drawn: float = math.inf, warns: bool = True) -> None:
        self.problem = problem
        self._warns = warns
        self._drawn = drawn
        self.tried = 0
        self.numbers: set[tuple[float, ...]] = set()
        self._diagnosed: set[_MistakeKey] = set()
        self._leniency = LeniencyCheck()
        self._any_solved = False
        self._halted = False

    def findings(self, variants: Iterable[int]) -> Iterator[Finding]:
        """Check some variants, stopping at an error that the others would only repeat."""
        yield from _check_gravity(self.problem)
        for variant in variants:
            self.tried += 1
            try:
                with time_budget():
                    case = variant_case(self.problem, variant)
                    findings = self._check_variant(case, variant)
            except (TimeLimitExceeded, NoVariant) as error:
                yield replace(finding_from(self.problem, error), variant=variant)
                return
            yield from (replace(finding, variant=variant) for finding in findings)
            if variant == 0 and self._halted:
                return
            if self._warns and not findings:
                # It has a budget of its own, since a warning must never turn into an error.
                with suppress(TimeLimitExceeded), time_budget():
                    self._leniency.add(case)
        if self._any_solved:
            yield from self._mistakes_never_wrong()

    def warnings(self) -> Iterator[Finding]:
        """Yield what the variants checked so far show to be doubtful, though it is no error."""
        return self._leniency.warnings()

    def _mistakes_never_wrong(self) -> Iterator[Finding]:
        for step in self.problem.steps.values():
            for index, mistake in enumerate(step.mistakes):
                if _mistake_key(step, index) not in self._diagnosed and not step.options:
                    description = f"the mistake {mistake.value.text} is never wrong"
                    fix = "make its value, in SI, differ from the answer, or take it out"
                    yield Finding(f"step {step.name}", description, fix)

    def _check_variant(self, case: Case, variant: int) -> list[Finding]:
        self.numbers.add(tuple(case.givens.values()))
        findings: list[Finding] = []
        try:
            findings += _check_evaluation(case)
            if not findings:
                findings += _check_conditions(case)
                solved(case)
                findings += (
                    *_check_marking(case),
                    *_check_equations(case),
                    *_check_mistakes(case, self._diagnosed),
                    *check_equation_steps(case),
                )
                self._any_solved = True
                if variant <= self._drawn:
                    findings += list(_check_axes(case)) or _check_presentation(
                        case, every_stage=variant < 3
                    )
        except TimeLimitExceeded:
            raise
        except (InputError, NoAnswer, *NoValue) as error:
            # A condition's `otherwise` message would repeat the finding that it does not hold.
            is_repeat = findings and isinstance(error, NoAnswer) and not error.__cause__
            if not is_repeat:
                findings.append(finding_from(self.problem, error))
                self._halted = not self._any_solved
        return findings


def _mistake_key(step: Step, index: int) -> _MistakeKey:
    """A column's mistake is one mistake, which need not show in every row."""
    if not step.table:
        return step.name, index
    column = next(row.index(step.name) for row in step.table.cells if step.name in row)
    return (step.table.cells, column), index


def _check_gravity(problem: Problem) -> Iterator[Finding]:
    """With no `answer` to disagree with, an equation in feet would take g as 9.81 unnoticed."""
    other = "us" if problem.system == "si" else "si"
    for step in problem.steps.values():
        if step.equation and "g" in step.equation.names and not step.answer:
            names = sorted({step.name, *step.equation.names})
            foreign = [n for n in names if _LENGTHS[other].match(problem.units[n].symbol)]
            if foreign:
                g, unit = problem.units["g"].symbol, problem.units[foreign[0]].symbol
                description = f"it takes g in {g}, but {foreign[0]} in {unit}"
                fix = f'put units = "{other}" at the top of the file, or give the step an answer'
                yield Finding(f"step {step.name}, equation", description, fix)


def _check_evaluation(case: Case) -> Iterator[Finding]:
    """Report the first equation that cannot be evaluated. Later ones would fail because of it."""
    for step in case.problem.steps.values():
        if not step.explicit:
            case.value(step.name)
        try:
            if step.equation:
                case.sides(step, None if step.explicit else case.value(step.name))
        except NoValue as error:
            if failed_formula(error):
                raise
            fix = "correct it, or add a condition that keeps such numbers out"
            yield Finding(f"step {step.name}, equation", str(error), fix)
            return
        case.value(step.name)


def _check_conditions(case: Case) -> Iterator[Finding]:
    for number, condition in enumerate(case.problem.conditions, 1):
        if not case.evaluate(condition.holds):
            description = f"the condition {condition.holds.text} does not hold"
            yield Finding(
                f"condition {number}", description, "change the givens' values, or loosen it"
            )


def _check_marking(case: Case) -> Iterator[Finding]:
    students = {
        "the answer as shown": [case.shown(name) for name in case.problem.steps],
        "three-figure working": rounded_work(case, -1),
        "three-figure working by the first method": rounded_work(case, 0),
    }
    marked: list[list[str]] = []
    for student, answers in students.items():
        if answers in marked:
            continue
        marked.append(answers)
        for (step, judgement), text in zip(mark_all(case, answers), answers, strict=True):
            if judgement.verdict != "correct" and not step.governing:
                description = f"{student}, {text}, is marked {judgement.verdict}"
                if step.options and judgement.verdict == "unreadable":
                    fix = "give each option words of its own"
                else:
                    fix = "widen its tolerance or floor, or add a condition that avoids a near tie"
                yield Finding(f"step {step.name}", description, fix)


def _check_equations(case: Case) -> Iterator[Finding]:
    """The equation in the hints must lead to the answer that the solver gives."""
    for step in case.problem.steps.values():
        truth, key = case.value(step.name), f"step {step.name}"
        units = "answer works in SI, and equation in the units shown"
        for method in step.also:  # another method may be approximate, but not by over a quarter
            other = case.answer(step, method)
            if not (agrees(step, other, truth) or _near(other, truth)):
                description = f"the method {method.text} is far from the answer"
                yield Finding(key, description, "correct it in also, or make it a mistake")
        if step.explicit and not agrees(step, case.by_equation(step), truth, 0.25):
            both = (case.by_equation(step), float(truth))
            shown = " against ".join(format_quantity(value, step.unit) for value in both)
            description = f"its equation and its answer disagree, {shown}"
            yield Finding(key, description, f"correct one of them; {units}")
        elif step.equation and not step.explicit:
            left, right, _ = case.sides(step, truth)
            if not math.isclose(left, right, rel_tol=1e-3, abs_tol=1e-9):
                description = (
                    f"its answer does not satisfy its equation, {left:.4g} against {right:.4g}"
                )
                yield Finding(key, description, f"correct one of them; {units}")


def _near(value: Value, truth: Value) -> bool:
    numbers = isinstance(value, float) and isinstance(truth, float)
    return numbers and math.isclose(float(value), float(truth), rel_tol=0.25)


def _check_mistakes(case: Case, diagnosed: set[_MistakeKey]) -> Iterator[Finding]:
    for step in case.problem.steps.values():
        for index, mistake in enumerate(step.mistakes):
            try:
                value = case.answer(step, mistake.value)
            except NoValue:
                continue  # a student who went that way would get no number either
            judgement = judge(case, step, as_typed(case, step, value), EarlierAnswers(), {})
            if judgement.verdict == "correct":
                continue
            diagnosed.add(_mistake_key(step, index))
            if any(agrees(step, value, right) for right in case.right_answers(step)):
                continue  # so near the answer, it is enough that it does not pass
            if case.say(mistake.says) not in judgement.feedback or judgement.verdict != "mistake":
                description = f"the mistake {mistake.value.text} is not diagnosed"
                fix = "another mistake has its value; merge them, or separate them by a condition"
                yield Finding(f"step {step.name}", description, fix)


def _check_axes(case: Case) -> Iterator[Finding]:
    for number, sketch in enumerate(case.problem.sketches, 1):
        limits = filter(None, (sketch.x.low, sketch.x.high, sketch.y.low, sketch.y.high))
        for each in (*map(formula, limits), *filter(None, [sketch.duration])):
            value = case.evaluate(each)
            if not (isinstance(value, float | int) and math.isfinite(value)):
                description = f"{each.text} is not a finite number"
                yield Finding(
                    f"figure {number}", description, "low, high and duration must give numbers"
                )


def _check_presentation(case: Case, every_stage: bool) -> Iterator[Finding]:
    """Make every page and figure that a student might see. A formula that fails raises."""
    steps = list(case.problem.steps.values())
    if every_stage:
        write_statement(Page(), case)
        write_solution(Page(), case)
        problem_quantities(case)
        for finished, step in enumerate(steps):
            step_hints(case, step)
            guess = None if step.options else case.value(step.name) * 0.97
            for figure in figures_at(case, finished, guess, strict=True):
                figure.drawn()
    for figure in figures_at(case, len(steps), strict=True):
        if not all(isinstance(item.label, str) for item in figure.drawn()):
            yield Finding(f"figure {figure.title}", "a label is not text", "put it in quotes")
        for mark in figure.items:
            if isinstance(mark, Mark) and not (
                _shows(figure.x, mark.x) and _shows(figure.y, mark.y)
            ):
                description = f"the mark {mark.label} is outside the axes"
                yield Finding(
                    f"figure {figure.title}", description, "widen low and high, or take them out"
                )


def _shows(axis: Axis, value: float) -> bool:
    low = -math.inf if axis.low is None else axis.low
    high = math.inf if axis.high is None else axis.high
    return min(low, high) - 1e-9 <= value <= max(low, high) + 1e-9
