"""Read the --solve and --sweep options, and run the calculation as often as they need."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from tutor.calculator.declaration import Calculation, Progress, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.names import quantity_named, result_named
from tutor.calculator.report import Report, calculate
from tutor.calculator.solving import SolveSpec, solve
from tutor.calculator.sweeping import MAX_POINTS, sweep
from tutor.errors import InputError, attributed_to
from tutor.units.formatting import Display
from tutor.units.text import quoted

MAX_SOLVED_POINTS = 200


def solve_or_sweep(
    calculation: Calculation,
    texts: Mapping[str, str],
    display: Display,
    read_values: Callable[[Mapping[str, float]], Values],
    progress: Progress,
) -> Report:
    """Return the report of a solution, of a sweep, or of a sweep that solves at each point.

    `texts` holds what was typed for each input and option. `read_values` reads the inputs, and is
    given placeholders for those that will be varied.
    """
    texts = {name: text.strip() for name, text in texts.items()}
    if texts.get("solve") and not any(texts.get(name) for name in ("for", "sweep", "show")):
        return _find_left_out(calculation, texts, read_values, progress)
    spec = _read_solve(calculation, texts, display)
    swept, points = _read_sweep(
        calculation, texts, display, MAX_SOLVED_POINTS if spec else MAX_POINTS
    )
    placeholders = {}
    if swept:
        placeholders[swept.name] = 1.0
    if spec:
        if swept == spec.unknown:
            raise InputError("an input cannot be both swept and solved for")
        placeholders[spec.unknown.name] = 1.0
    values = read_values(placeholders)

    def run(changes: Mapping[str, float], progress: Progress) -> Report:
        fresh = replace(values, given={**values.given, **changes}, understood=[], warnings=[])
        return calculate(calculation, fresh, progress)

    def run_or_solve(changes: Mapping[str, float], progress: Progress) -> Report:
        if not spec:
            return run(changes, progress)
        name = spec.unknown.name
        return solve(spec, lambda x, inner: run({**changes, name: x}, inner), progress)

    if not swept:
        return run_or_solve({}, progress)
    shown = _read_show(calculation, texts, spec)
    return sweep(
        swept, points, shown, lambda x, inner: run_or_solve({swept.name: x}, inner), progress
    )


def _find_left_out(
    calculation: Calculation,
    texts: Mapping[str, str],
    read_values: Callable[[Mapping[str, float]], Values],
    progress: Progress,
) -> Report:
    """Answer --solve with no target, which only an input that is found when left out can do."""
    with attributed_to("solve"):
        item = quantity_named(calculation, texts["solve"].partition("=")[0])
    needs_target = f"to solve for {item.flag}, give --for and a result, such as velocity=1.2"
    if texts.get(item.name) or item.required or "=" in texts["solve"]:
        raise InputError(needs_target)
    try:
        report = calculate(calculation, read_values({}), progress)
    except InputError as error:
        raise error if error.source else InputError(f"{error}; or, {needs_target}") from None
    if item.name not in report.outcome.answer:
        raise InputError(needs_target)
    return report


def _read_show(
    calculation: Calculation, texts: Mapping[str, str], spec: SolveSpec | None
) -> list[Result]:
    """Return the results that --show names, among which may be the input that is solved for."""
    if spec:
        unknown = Result(spec.unknown.name, spec.unknown.label, spec.unknown.kind)
        calculation = replace(calculation, results=(unknown, *calculation.results))
    with attributed_to("show"):
        return [
            result_named(calculation, word) for word in texts.get("show", "").split(",") if word
        ]


def _read_solve(
    calculation: Calculation, texts: Mapping[str, str], display: Display
) -> SolveSpec | None:
    """Read --solve and --for, if they were given."""
    unknown, condition = texts.get("solve", ""), texts.get("for", "")
    if not unknown and not condition:
        return None
    if not unknown or "=" not in condition:
        raise InputError("--solve names an input, and --for gives a result, such as velocity=1.2")
    with attributed_to("for"):
        name, _, target = condition.partition("=")
        result = result_named(calculation, name)
    with attributed_to("solve"):
        name, _, span = unknown.partition("=")
        item = quantity_named(calculation, name)
        bounds = None
        if span:
            low, high = sorted(_read_range(item, span, 2, "LOW:HIGH", display))
            bounds = (low, high)
    with attributed_to(item.name):
        text = texts.get(item.name)
        given = item.read(text, display, False) if text else None
    guess = given if isinstance(given, float) else None
    return SolveSpec(item, result, target, _scale(calculation, item, guess), guess, bounds)


def _scale(calculation: Calculation, item: Quantity, guess: float | None) -> float:
    """Return the magnitude to search around: that of the guess, the example or the default."""
    if guess:
        return abs(guess)
    example = calculation.example.get(item.name)
    typical = item.read(example, Display(), False) if example else item.default
    return abs(typical) if isinstance(typical, float) and typical else 1.0


def _read_sweep(
    calculation: Calculation, texts: Mapping[str, str], display: Display, limit: int
) -> tuple[Quantity | None, list[float]]:
    """Read --sweep, if it was given: the input to vary, and its values."""
    text = texts.get("sweep")
    if not text:
        if texts.get("show"):
            raise InputError("--show chooses the results of a --sweep")
        return None, []
    with attributed_to("sweep"):
        name, _, span = text.partition("=")
        item = quantity_named(calculation, name)
        first, last, step = _read_range(replace(item, sign="any"), span, 3, "FROM:TO:STEP", display)
        count = abs((last - first) / step) + 1e-9 if step else limit
        if count >= limit:
            raise InputError(f"a sweep may have at most {limit:,} points: give a longer step")
        step = abs(step) if last >= first else -abs(step)
        points = [first + index * step for index in range(int(count) + 1)]
    # Remove the rounding error of the steps, so that 0.1 + 0.2 is tabulated as 0.3.
    return item, [0.0 if abs(x) < 1e-9 * abs(step) else float(f"{x:.14g}") for x in points]


def _read_range(item: Quantity, text: str, count: int, form: str, display: Display) -> list[float]:
    parts = text.split(":")
    if len(parts) != count:
        raise InputError(f"write {item.name}={form}, not {quoted(text)}")
    return list(item.read_several(parts, display))
