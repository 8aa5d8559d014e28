"""What lint tells a problem's author of each error: the key, what is wrong, and the fix."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from solver.errors import HydraulicsError
from tutor.course.problems.budget import TimeLimitExceeded
from tutor.course.problems.formulas import Formula, failed_formula
from tutor.course.problems.problem import Problem
from tutor.course.problems.prose import formulas_in
from tutor.course.problems.variants import NoVariant
from tutor.units.formatting import Display
from tutor.units.text import listed, quoted

_NAMED_VARIANTS = 4


@dataclass(frozen=True)
class Finding:
    """An error in a problem. `variant` is None if it belongs to the problem as a whole."""

    key: str
    description: str
    fix: str
    variant: int | None = None

    def __str__(self) -> str:
        prefix = "" if self.variant is None else f"variant {self.variant}: "
        return f"{prefix}{self.key}: {self.description}"


def finding_from(problem: Problem, error: BaseException) -> Finding:
    """Return the finding for an error that stopped a variant from being solved."""
    if isinstance(error, NoVariant):
        return Finding(f"condition {error.condition}", error.description, error.fix)
    if isinstance(error, TimeLimitExceeded):
        return Finding(_key_of(problem, error.formula) or "givens", error.description, error.fix)
    cause = error.__cause__ or error
    formula = failed_formula(cause)
    description = str(cause)
    if isinstance(cause, HydraulicsError):
        description = f"{quoted(formula, 60)} has no value: {Display('si').say(cause.notice)}"
    key = _key_of(problem, formula) or _key_quoted_in(problem, description)
    fix = "correct the formula, or add a condition that keeps such numbers out"
    return Finding(key, description, fix)


def grouped(findings: Iterable[Finding], tried: int) -> Iterator[str]:
    """Yield one message for each error, however many of the variants that were tried have it."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.key, finding.fix), []).append(finding)
    for group in groups.values():
        first = group[0]
        variants = sorted({each.variant for each in group if each.variant is not None})
        where = f" ({_describe_variants(variants, tried)})" if variants else ""
        yield f"{first.key}: {first.description.rstrip('.')}{where}. Fix: {first.fix}."


def _describe_variants(variants: list[int], tried: int) -> str:
    if len(variants) == 1:
        return f"variant {variants[0]}"
    if len(variants) == tried:
        return "variant 0 and every other"
    names = [str(variant) for variant in variants]
    if len(names) > _NAMED_VARIANTS:
        names = names[: _NAMED_VARIANTS - 1]
        names.append(f"{len(variants) - len(names)} more")
    return f"variants {listed(names, 'and')}"


def _key_of(problem: Problem, text: str) -> str:
    return next((key for key, formula in _formulas_by_key(problem) if formula.text == text), "")


def _key_quoted_in(problem: Problem, message: str) -> str:
    """Return the key of the longest formula that a message quotes."""
    text = message.removeprefix("the field ")
    found = [
        (len(formula.text), key)
        for key, formula in _formulas_by_key(problem)
        if text.startswith(f"{formula.text} gives")
    ]
    if found:
        return max(found, key=lambda pair: pair[0])[1]
    name = message.partition(" ")[0]
    return f"cell {name}" if name in problem.definitions else "figures"


def _formulas_by_key(problem: Problem) -> Iterator[tuple[str, Formula]]:
    """Yield every formula, with its key in the file."""

    def fields(key: str, *texts: str) -> Iterator[tuple[str, Formula]]:
        return ((key, formula) for text in texts for formula in formulas_in(text))

    for name, formula in problem.definitions.items():
        yield f"{'cell' if name in problem.units else 'define'} {name}", formula
    for step in problem.steps.values():
        key = f"step {step.name}"
        if step.answer:
            yield f"{key}, answer", step.answer
        yield from ((f"{key}, also", formula) for formula in step.also)
        yield from fields(f"{key}, hints", *step.hints)
        yield from fields(f"{key}, working", step.working)
        yield from fields(f"{key}, options", *step.options.values())
        yield from fields(f"{key}, ask", *step.texts)
        yield from ((f"{key}, mistakes", mistake.value) for mistake in step.mistakes)
        yield from fields(f"{key}, mistakes", *(mistake.says for mistake in step.mistakes))
    for number, condition in enumerate(problem.conditions, 1):
        yield f"condition {number}", condition.holds
        yield from fields(f"condition {number}, otherwise", condition.otherwise)
    yield from fields("statement", problem.statement)
    yield from fields("extra_data", problem.extra_data)
    yield from fields("goal", *problem.goals.values())
    yield from fields("closing", problem.closing)
    for number, sketch in enumerate(problem.sketches, 1):
        name = "sketch" if sketch.view else f"figure {number}"
        yield from ((f"{name}, placeholders", each) for each in sketch.placeholders.values())
        yield from ((f"{name}, layers", layer.draw) for layer in sketch.layers)
        limits = (sketch.x.low, sketch.x.high, sketch.y.low, sketch.y.high)
        yield from ((f"figure {number}, axes", Formula(limit)) for limit in limits if limit)
        if sketch.duration:
            yield f"{name}, duration", sketch.duration
