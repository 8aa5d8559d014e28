"""Make a solution from any calculation, through its declaration and its working."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from tutor.calculator.declaration import Calculation, Outcome
from tutor.calculator.names import quantity_named, result_named
from tutor.calculator.record import RecordedQuantity, WorkingRecord
from tutor.calculator.report import Report, calculate
from tutor.calculator.request import Request
from tutor.course.problems.case import Case
from tutor.course.problems.problem import Given, Problem, Value
from tutor.course.solutions.figures import GrowingFigures
from tutor.course.solutions.recorded_steps import StepBuilder, literal
from tutor.course.solutions.recording import Recording, record_report
from tutor.course.solutions.solution import Solution
from tutor.course.solutions.symbols import symbols_of
from tutor.errors import InputError, NoAnswer
from tutor.figures.page import Page
from tutor.units.formatting import format_number
from tutor.units.kinds import System


@dataclass(frozen=True)
class WorkedCalculation:
    """A solution, and what it was made from.

    With --solve, `unknown` is the name of the input, and `target` is the key of the result.
    """

    request: Request
    report: Report
    recording: Recording
    solution: Solution
    unknown: str
    target: str


def calculation_solution(request: Request) -> Solution:
    """Run a calculation, and return its solution. Raises `InputError` or `NoAnswer`."""
    return work_calculation(request).solution


def work_calculation(request: Request) -> WorkedCalculation:
    """Run a calculation, and record its working. Raises `InputError` or `NoAnswer`."""
    if request.text("sweep"):
        raise InputError("a sweep has many answers, so it cannot be worked: give one value")
    fractions: list[float] = []
    report = request.answer(fractions.append)
    unknown = target = ""
    if request.text("solve"):
        unknown = quantity_named(request.calculation, request.text("solve").partition("=")[0]).name
        target = result_named(request.calculation, request.text("for").partition("=")[0]).name
    recording = record_report(report, unknown)
    record = recording.record
    told = set()
    if unknown and target in recording.results:
        required = record.entries[recording.results[target]]
        _pose_target(report, record.entries[recording.inputs[unknown]], required)
        told.add(required.key)

    builder = StepBuilder(record, report.display)
    symbols = symbols_of(record)
    results = set(recording.results.values())
    givens = {
        key: _given(entry, symbols[key].what, builder)
        for key, entry in record.entries.items()
        if key in symbols and _is_given(entry, results)
    }
    in_order = dict.fromkeys((*record.route, *symbols))
    problem = Problem(
        id=request.command(),
        topic="",
        title=request.calculation.summary,
        difficulty=1,
        keywords=request.calculation.keywords,
        system=request.system,
        statement=_statement(report, request, unknown),
        closing="",
        givens=givens,
        definitions={key: builder.formula(key) for key in record.entries if key not in symbols},
        conditions=(),
        steps={key: builder.step(key, symbols[key]) for key in in_order if key not in givens},
        sketches=(),
        units=builder.units,
        uses=builder.uses,
        needs=builder.needs,
    )
    goals = _goals(report, recording, givens, bool(unknown))
    growing = GrowingFigures(report, record, {*givens, *told}, goals)

    def vary(factors: Mapping[str, float]) -> dict[str, Value] | None:
        if fractions and not unknown:  # it reports its progress, so it is too slow to repeat
            return None
        return _varied(request, report, recording, factors, unknown)

    solution = Solution(
        case=Case(problem, _values(record)),
        symbols=symbols,
        given=frozenset({*givens, *told}),
        route=tuple(key for key in record.route if key in problem.steps),
        goals=goals,
        answers=frozenset(results),
        inputs=recording.inputs,
        display=report.display,
        vary=vary,
        figures=growing.figures,
        tables=tuple(record.tables),
        sketches=growing.sketches,
    )
    return WorkedCalculation(request, report, recording, solution, unknown, next(iter(told), ""))


def empty_solution(system: System) -> Solution:
    """Return the solution of a calculation with no inputs, which has only the constants."""
    nothing = Outcome({}, lambda sheet: None, tuple)
    calculation = Calculation("", "", "", "", (), (), {}, lambda values: nothing)
    return calculation_solution(Request(calculation, {}, system))


def _values(record: WorkingRecord) -> dict[str, Value]:
    return {key: entry.value for key, entry in record.entries.items()}


def _is_given(entry: RecordedQuantity, results: Collection[str]) -> bool:
    """A value that the working uses and never derives is a constant, or was read from a file."""
    return entry.role == "given" or (entry.role == "known" and entry.key not in results)


def _given(entry: RecordedQuantity, label: str, builder: StepBuilder) -> Given:
    unit = builder.units[entry.key]
    value = float(entry.value) / unit.factor
    return Given(entry.key, label, value, unit, entry.kind, "any", (value,))


def _pose_target(report: Report, unknown: RecordedQuantity, target: RecordedQuantity) -> None:
    """The input that was solved for is the one that gives a result its target value."""
    number = float(target.value) / report.display.unit(target.kind).factor
    unknown.balance = f"{target.key} = {format_number(number, 7, trim=True)}"
    unknown.why = "Try values of it until the result that is required comes out."


def _goals(
    report: Report, recording: Recording, givens: Collection[str], is_solved: bool
) -> tuple[str, ...]:
    """Return the keys of the answers, or else of the last step of the working."""
    record = recording.record
    if record.goals and not is_solved:
        return tuple(record.original(record.entries[key]).key for key in record.goals)
    shown = [result.name for result in report.shown()]
    for names in (report.outcome.answer, *([name] for name in shown)):
        keys = [recording.results.get(name) or recording.results.get(f"{name}_1") for name in names]
        if goals := [key for key in keys if key and key not in givens]:
            return tuple(dict.fromkeys(goals))
    return tuple(record.route[-1:])


def _statement(report: Report, request: Request, unknown: str) -> str:
    given = {name: value for name, value in report.values.given.items() if name != unknown}
    page = Page(width=10_000)
    replace(report, values=replace(report.values, given=given)).write_inputs(page)
    required = f" The result that is required is {request.text('for')}." if unknown else ""
    return literal(f"{page.text().strip()}.{required}")


def _varied(
    request: Request,
    report: Report,
    recording: Recording,
    factors: Mapping[str, float],
    unknown: str,
) -> dict[str, Value] | None:
    given = dict(report.values.given)
    for name, key in recording.inputs.items():
        given[name] = report.values[name] * factors.get(key, 1.0)
    values = replace(report.values, given=given, understood=[], warnings=[])
    try:
        return _values(record_report(calculate(request.calculation, values), unknown).record)
    except (InputError, NoAnswer):
        return None
