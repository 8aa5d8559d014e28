"""The statement and the closing of a lesson that is made from a calculation."""

from collections.abc import Iterator, Mapping, Sequence

from solver.notices import Notice
from solver.sections.section import Section
from tutor.calculator.inputs import Choice, File, Input, Quantity, QuantityList, Switch
from tutor.course.solutions.from_calculation import WorkedCalculation
from tutor.course.solutions.lesson_plan import LessonPlan
from tutor.course.solutions.recorded_steps import literal
from tutor.course.solutions.solution import Symbol
from tutor.course.solutions.symbols import input_phrase, noun_phrase
from tutor.files.source import EXAMPLE
from tutor.units.formatting import format_quantity
from tutor.units.notation import is_symbol
from tutor.units.text import listed, sentence, uncapitalised

_CONSTANTS = ("g", "gamma", "rho", "nu")
_CLAUSES_IN_A_SENTENCE = 3


def statement(worked: WorkedCalculation, plan: LessonPlan, names: Mapping[str, str]) -> str:
    """Return the statement. `names` has the lesson's name for each key that it uses."""
    report = worked.report
    sentences = [*_shape(worked), *_inputs(worked, names)]
    if report.understood:
        sentences.append(f"This is how the input was read: {'; '.join(report.understood)}.")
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


def telling(symbol: Symbol, name: str, formula: str) -> str:
    """Return a sentence that gives a quantity's value, with a field for it."""
    equals = f"{name} = {formula} = " if is_symbol(formula) else f"{name} = "
    if not symbol.what:
        return f"Take {equals}{{{name}}}."
    return sentence(f"{literal(symbol.what)} is {equals}{{{name}}}")


def closing(worked: WorkedCalculation) -> str:
    """Return the answers, the calculation's other results, and its notes and warnings."""
    report, solution = worked.report, worked.solution
    answers = [
        sentence(f"{_what(solution.symbols[key])} is {_value(worked, key)}")
        for key in solution.goals
        if not solution.symbols[key].what.endswith("?")
    ]
    results = [
        f"{uncapitalised(result.label.strip())} {report.format_result(result)}"
        for result in report.shown()
        if worked.recording.results.get(result.name) not in solution.goals
        or result.label.startswith(" ")
    ]
    paragraphs = [" ".join(answers)]
    if results:
        paragraphs.append(f"The calculator also gives: {'; '.join(results)}.")
    notes = (note for note in report.outcome.notes if isinstance(note, Notice | str))
    paragraphs += map(report.display.say, notes)
    paragraphs += (f"Warning: {warning}" for warning in report.warnings)
    return literal("\n\n".join(filter(None, paragraphs)))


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
        for key in _CONSTANTS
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
        return f"{_what(symbol)} is {name} = {shown}"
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
        sentences.append("Work out what can be found by hand.")
    if computed:
        sentences.append(f"Thalweg will then give {described(computed)}.")
    return " ".join(sentences)
