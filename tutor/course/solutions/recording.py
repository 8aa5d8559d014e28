"""Record a calculation's inputs, working and results as one set of named quantities."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from solver.constants import DENSITY, GRAVITY, VISCOSITY
from tutor.calculator.declaration import Result
from tutor.calculator.glossary import RESULT_SYMBOLS
from tutor.calculator.inputs import Quantity
from tutor.calculator.record import RecordedQuantity, Role, WorkingRecord
from tutor.calculator.report import Report
from tutor.course.solutions.follow_ons import add_follow_ons
from tutor.course.solutions.symbols import description_of, input_phrase, noun_phrase
from tutor.figures.page import Page
from tutor.units.notation import is_symbol

_WORD_FAMILIES = (
    ("subcritical", "critical", "supercritical"),
    ("mild", "critical", "steep", "horizontal", "adverse"),
    ("M1", "M2", "M3", "S1", "S2", "S3", "C1", "C3", "H2", "H3", "A2", "A3"),
    ("undular", "weak", "oscillating", "steady", "strong"),
    ("inlet", "outlet"),
    ("smooth", "transitional", "rough"),
    ("yes", "no"),
)
"""The other words that a result might have been."""

_RESULT_PHRASES = {
    "approach_froude": "the Froude number of the approaching flow",
    "attenuation": "the attenuation of the peak",
    "case": "the type of the profile along the opening",
    "energy_coefficient": "the energy coefficient",
    "exact_difference": "the mean difference from the exact depth",
    "extension": "the length by which the reach is extended",
    "fall": "the fall of the water surface",
    "greatest_depth_x": "the station of the greatest depth",
    "grid_change": "the change in the result on a finer grid",
    "head_depth": "the depth at the upstream end",
    "hydrostatic_ratio": "the ratio of the pressure head to the depth",
    "inflow_volume": "the volume of the inflow",
    "loop_storage_constant": "the storage constant, from the loop",
    "middle_growth": "the rate at which the uniform middle zone grows",
    "momentum_coefficient": "the momentum coefficient",
    "outflow_volume": "the volume of the outflow",
    "peak_depth_time": "the time of the peak depth",
    "peak_discharge_time": "the time of the peak discharge",
    "strong_depth_ratio": "the depth ratio of the strong oblique jump",
    "strong_froude": "the Froude number behind the strong oblique jump",
    "strong_wave_angle": "the wave angle of the strong oblique jump",
    "submerged": "Is the flow submerged?",
    "surges": "the station of a surge or a jump",
    "upstream_froude": "the Froude number upstream",
    "valid_until": "the time until which the solution holds",
}
"""Descriptions of the results whose labels make sense only in a table."""


@dataclass(frozen=True)
class Recording:
    """A record, with the key of each numerical input and of each result, by name."""

    record: WorkingRecord
    inputs: Mapping[str, str]
    results: Mapping[str, str]


def record_report(report: Report, unknown: str = "") -> Recording:
    """Record a calculation that has been run. `unknown` is the input that was solved for."""
    record, inputs = WorkingRecord(), {}
    for item, value in report.inputs():
        if isinstance(item, Quantity) and isinstance(value, float):
            symbol = item.symbol if is_symbol(item.symbol) else item.name
            role: Role = "step" if item.name == unknown else "given"
            entry = record.add(symbol, value, item.kind, role, printed=True)
            entry.what = input_phrase(item)
            entry.also += [item.name, item.label]
            if item.kind == "discharge" and report.display.per_width:
                entry.also.append("q" + symbol[1:])
            inputs[item.name] = entry.key
    gravity = report.values.get("gravity", float) or GRAVITY
    _add_constant(record, "g", gravity, "acceleration", "the acceleration of gravity")
    _add_constant(record, "gamma", DENSITY * gravity, "unit_weight", "the unit weight of water")
    _add_constant(record, "rho", DENSITY, "density", "the density of water")
    _add_constant(record, "nu", VISCOSITY, "viscosity", "the kinematic viscosity of water")
    report.write_working(Page(), record)
    results = {
        name: _link_result(record, result, name, value).key
        for result in report.calculation.results
        for name, value in _values_of(result, report.outcome.results.get(result.name))
    }
    add_follow_ons(record, report.calculation.name, report.display)
    return Recording(record, inputs, results)


def _add_constant(record: WorkingRecord, symbol: str, value: float, kind: str, what: str) -> None:
    record.add(symbol, value, kind, "given", printed=True).what = what


def _values_of(result: Result, value: object) -> Iterator[tuple[str, float | str]]:
    """Yield a result's value, or the values of a short list under numbered names."""
    if isinstance(value, bool):
        yield result.name, "yes" if value else "no"
    elif isinstance(value, str) and _family_of(value):
        yield result.name, value
    elif isinstance(value, float | int) and result.kind:
        yield result.name, float(value)
    elif isinstance(value, list | tuple) and result.kind and len(value) <= 10:
        for number, each in enumerate(value, 1):
            if isinstance(each, float | int):
                yield f"{result.name}_{number}", float(each)


def _family_of(word: str) -> tuple[str, ...]:
    return next((family for family in _WORD_FAMILIES if word in family), ())


def _link_result(
    record: WorkingRecord, result: Result, name: str, value: float | str
) -> RecordedQuantity:
    """Give a result's names to the quantity of the working that it is, or else add it."""
    kind = result.kind or "number"
    usual = RESULT_SYMBOLS.get(name, "")
    equal = [entry for entry in record.entries.values() if entry.equals(value, kind)]
    named = [entry for entry in equal if name in (entry.symbol, *entry.also)]
    if isinstance(value, str) or value in (0, 1):  # these are often equal by chance
        equal = [entry for entry in equal if entry.symbol == usual]

    def preference(entry: RecordedQuantity) -> tuple[bool, bool, bool, int]:
        position = record.route.index(entry.key) if entry.key in record.route else -1
        is_given = record.original(entry).role == "given"
        return (is_given and position < 0, entry.symbol == usual, position >= 0, position)

    if named or equal:
        entry = record.original(max(named or equal, key=preference))
    else:
        entry = record.add(usual if usual and not record.has(usual) else name, value, kind, "known")
        entry.role, entry.same_as = "defined", ""
        entry.options = _family_of(value) if isinstance(value, str) else ()
    entry.also += filter(None, (name, result.label if name == result.name else ""))
    entry.perhaps += filter(None, (usual, result.name))
    if not description_of(entry):
        is_continuation = result.label.startswith(" ")  # such as "  at time", under a peak
        label = "" if is_continuation else result.label
        entry.what = _RESULT_PHRASES.get(result.name, noun_phrase(label or name.replace("_", " ")))
    return entry
