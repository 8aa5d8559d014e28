"""The statement and the closing of a lesson that is made from a calculation."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, product
from string import digits

from solver.notices import Notice
from solver.sections.section import Section
from tutor.calculator.inputs import Choice, File, Input, Quantity, QuantityList, Switch
from tutor.calculator.record import RecordedQuantity
from tutor.course.solutions.from_calculation import WorkedCalculation
from tutor.course.solutions.lessons.plan import CONSTANTS, LessonPlan
from tutor.course.solutions.recorded_steps import literal
from tutor.course.solutions.solution import Symbol
from tutor.course.solutions.symbols import input_phrase, noun_phrase
from tutor.files.source import EXAMPLE
from tutor.units.formatting import format_quantity
from tutor.units.notation import is_symbol
from tutor.units.text import listed, sentence, uncapitalised

_CLAUSES_IN_A_SENTENCE = 3


def statement(worked: WorkedCalculation, plan: LessonPlan, names: Mapping[str, str]) -> str:
    """Return the statement. `names` has the lesson's name for each key that it uses."""
    report = worked.report
    sentences = [*_shape(worked), *_inputs(worked, names)]
    if read := [clause for clause in report.understood if not _gives_away(clause, worked, plan)]:
        sentences.append(f"This is how the input was read: {'; '.join(read)}.")
    if constants := _constants(worked, plan):
        sentences.append(f"Take {listed(constants, 'and')}.")
    if worked.target:
        symbol = worked.solution.symbols[worked.target]
        value = worked.solution.case.number(worked.target)
        unit = worked.solution.problem.units[worked.target].symbol
        name = names.get(worked.target, symbol.shown)
        sentences.append(sentence(f"{_what(symbol)} must be {name} = {value:.7g} {unit}".strip()))
    warnings = [
        f"Warning: {sentence(warning)}"
        for item, value in report.inputs()
        if item.name != worked.unknown and (warning := item.warning(value, report.display))
    ]
    paragraphs = (" ".join(sentences), _task(worked, plan, names), *warnings)
    return literal("\n\n".join(filter(None, paragraphs)))


def tellings(told: Sequence[RecordedQuantity]) -> Iterator[str]:
    """Yield sentences with fields for some values. A series, as h1, h2 and h3, shares one."""
    series: dict[str, list[RecordedQuantity]] = {}
    for entry in told:
        series.setdefault(entry.key.rstrip(digits), []).append(entry)
    groups: list[list[RecordedQuantity]] = []
    for group in series.values():
        groups += [group] if len(group) > 2 else [[entry] for entry in group]
    for first, *rest in groups:
        equals = f" = {first.formula}" if is_symbol(first.formula) else ""
        text = f"{first.key}{equals} = {{{first.key}}}"
        text = f"{_subject(literal(first.what))} is {text}" if first.what else f"take {text}"
        if rest:
            others = listed((f"{each.key} = {{{each.key}}}" for each in rest), "and")
            text += f", and likewise {others}"
        yield sentence(text)


def closing(worked: WorkedCalculation) -> str:
    """Return the answers, the calculation's other results, and its notes and warnings."""
    report, solution = worked.report, worked.solution
    answers = [
        sentence(f"{_subject(_what(solution.symbols[key]))} is {_value(worked, key)}")
        for key in solution.goals
        if not solution.symbols[key].what.endswith("?")
    ]
    results = _other_results(worked)
    paragraphs = [" ".join(answers)]
    if results:
        paragraphs.append(f"The calculator also gives: {'; '.join(results)}.")
    notes = (note for note in report.outcome.notes if isinstance(note, Notice | str))
    paragraphs += map(report.display.say, notes)
    paragraphs += (f"Warning: {warning}" for warning in report.warnings)
    return literal("\n\n".join(filter(None, paragraphs)))


def _other_results(worked: WorkedCalculation) -> list[str]:
    """A result whose label is indented, as the time of a peak is, goes with the one before it."""
    report = worked.report
    results: list[str] = []
    is_wanted: list[bool] = []
    for result in report.shown():
        text = f"{uncapitalised(result.label.strip())} {report.format_result(result)}"
        if result.label.startswith(" ") and results:
            results[-1] += f" {text}"
            is_wanted[-1] = True
        else:
            results.append(text)
            is_wanted.append(worked.recording.results.get(result.name) not in worked.solution.goals)
    return list(compress(results, is_wanted))


def _gives_away(clause: str, worked: WorkedCalculation, plan: LessonPlan) -> bool:
    """Return whether a clause holds an answer, as "steady at first, at 101.778 m" may."""
    solution = worked.solution
    answers = [solution.case.number(key) for key in plan.asked if not solution.is_word(key)]
    numbers = map(float, re.findall(r"\d+\.\d+", clause))
    return any(math.isclose(a, b, rel_tol=1e-3) for a, b in product(numbers, answers))


def _subject(what: str) -> str:
    """Close the apposition of a phrase such as "the depth ratio, y2/y1" with a comma."""
    return f"{what}," if ", " in what else what


def _value(worked: WorkedCalculation, key: str) -> str:
    entry = worked.recording.record.entries[key]
    if isinstance(entry.value, str):
        return entry.value
    return worked.report.display.show(entry.value, entry.kind)


def _what(symbol: Symbol) -> str:
    return symbol.what or symbol.shown


def _constants(worked: WorkedCalculation, plan: LessonPlan) -> list[str]:
    """Return the physical constants that the steps use, except any that was typed."""
    solution, record = worked.solution, worked.recording.record
    units = solution.problem.units
    typed = {key for name, key in worked.recording.inputs.items() if worked.request.text(name)}
    used = {
        record.original(record.entries[name]).key
        for key in plan.asked
        for name in solution.problem.uses[key]
    }
    return [
        f"{key} = {format_quantity(solution.case.value(key), units[key], trim=True)}"
        for key in CONSTANTS
        if key in used - typed and (key == "g" or key not in worked.recording.inputs.values())
    ]


def _shape(worked: WorkedCalculation) -> Iterator[str]:
    """Name the shape of the section, if all the states have the same one."""
    shapes = {_shape_of(state.section) for state in worked.recording.record.states.values()}
    if len(shapes) == 1 and (shape := shapes.pop()):
        yield f"The cross section is {shape}."


def _shape_of(section: Section) -> str:
    """Return an adjective, or an empty string if the inputs say what the shape is."""
    if section.per_unit_width:
        return "so wide that the flow is worked per unit width"
    if section.rectangular:
        return "rectangular"
    if section.trapezoid_slopes:
        return "trapezoidal" if section.flat_bed_width else "triangular"
    return "circular" if "diameter" in section.named_dimensions else ""


def _inputs(worked: WorkedCalculation, names: Mapping[str, str]) -> Iterator[str]:
    """Yield sentences that give what was typed, and the defaults that the lesson uses."""
    clauses, defaults, switches = [], [], []
    for item, value in worked.report.inputs():
        key = worked.recording.inputs.get(item.name)
        is_typed = bool(worked.request.text(item.name))
        if item.name == worked.unknown:
            continue
        if isinstance(item, Switch):
            if not (item.per_width and worked.recording.record.states):
                switches.append(f"{item.label}: {item.help.removeprefix('or ')}.")
        elif is_typed:
            clauses.append(_clause(worked, item, value, names))
        elif key in names and item.name != "gravity":
            defaults.append(_clause(worked, item, value, names))
    clauses += defaults
    for start in range(0, len(clauses), _CLAUSES_IN_A_SENTENCE):
        yield sentence(listed(clauses[start : start + _CLAUSES_IN_A_SENTENCE], "and"))
    yield from switches


def _clause(worked: WorkedCalculation, item: Input, value: object, names: Mapping[str, str]) -> str:
    shown = item.show(value, worked.report.display)
    key = worked.recording.inputs.get(item.name)
    if key and isinstance(item, Quantity):
        symbol = worked.solution.symbols[key]
        name = names.get(key, symbol.shown)
        if _what(symbol).endswith(f" {name}") or (name == item.name and key not in names):
            return f"{_what(symbol)} is {shown}"
        return f"{_subject(_what(symbol))} is {name} = {shown}"
    what = input_phrase(item) if isinstance(item, Choice) else noun_phrase(item.label)
    if isinstance(item, QuantityList):
        return f"{what} {'are' if what.endswith('s') else 'is'} {shown.replace(';', ',')}"
    if isinstance(item, File):
        return f"{what} is {'the example' if shown == EXAMPLE else shown}"
    return f"{what} is {shown}"


def _task(worked: WorkedCalculation, plan: LessonPlan, names: Mapping[str, str]) -> str:
    solution = worked.solution

    def described(keys: Sequence[str]) -> str:
        phrases = []
        for key in keys:
            what = _what(solution.symbols[key])
            name = names.get(key, "")
            is_named = key in plan.asked and not solution.is_word(key) and not what.endswith(name)
            phrases.append(f"{what} ({name})" if is_named else what)
        return listed(phrases, "and")

    questions = [key for key in solution.goals if solution.symbols[key].what.endswith("?")]
    goals = [key for key in solution.goals if key not in questions]
    found = [key for key in goals if key in plan.asked]
    computed = [key for key in goals if key not in plan.asked]
    further = [key for key in plan.further if not solution.symbols[key].what.endswith("?")]
    sentences = [solution.symbols[key].what for key in questions]
    if found:
        sentences.append(f"Find {described(found)}.")
    if further:
        sentences.append(f"{'Then find' if sentences else 'Find'} {described(further)}.")
    if not sentences:
        last = solution.symbols[plan.asked[-1]].what
        is_question = last.endswith("?")
        sentences.append(last if is_question else f"Find by hand {described(plan.asked[-1:])}.")
    if computed:
        sentences.append(f"Thalweg will then give {described(computed)}.")
    return " ".join(sentences)
