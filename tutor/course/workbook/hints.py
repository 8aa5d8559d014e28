"""The hint ladder: which quantity, which principle, the equation, and the equation with numbers."""

from tutor.course.problems.case import NoValue
from tutor.course.problems.problem import Step
from tutor.course.problems.prose import formulas_in
from tutor.course.workbook.part import LineMark, Part
from tutor.units.formatting import format_number
from tutor.units.notation import names_in, renamed, typeset
from tutor.units.text import capitalised, listed


def next_step(part: Part) -> str | None:
    """Return the key of the first step that a goal still needs, or None if all are found."""
    solution, found = part.solution, part.found
    needed: set[str] = set()
    pending = part.still_to_find[:1]
    while pending:
        key = pending.pop()
        if key not in needed and key not in found:
            needed.add(key)
            pending += solution.problem.uses[key]
    steps = [key for key in solution.problem.steps if key in needed]
    ready = (key for key in steps if not solution.problem.needs[key] & set(steps))
    return next((key for key in ready if _can_be_worked(part, key)), next(iter(steps), None))


def _can_be_worked(part: Part, key: str) -> bool:
    step = part.solution.problem.steps[key]
    return bool(step.equation or step.hints)


def give_hint(part: Part, key: str, is_named: bool) -> LineMark:
    """Give the next rung for a quantity. A student who named it needs no telling which it is."""
    if key in part.found:
        value = part.accepted.get(key, part.solution.case.value(key))
        return LineMark("noted", f"You have that: {part.symbol(key)} = {part.show(key, value)}.")
    step = part.solution.step(key)
    if step is None:
        return LineMark("noted", f"{part.symbol(key)} comes from an earlier part.")
    rungs = ladder(part, step)
    if part.symbol(key) not in part.names.own:  # a hint tells the student what the symbol means
        part.names.used.setdefault(part.symbol(key), part.names.sure_meaning(part.symbol(key), key))
    if is_named and not part.hints[key]:
        part.asked_by_name.add(key)
    if key in part.asked_by_name:
        rungs = rungs[1:] or rungs
    index = part.hints[key]
    part.hints[key] += 1
    if index >= len(rungs):
        advice = f"There are no more hints. For the answer, type: show {_name(part, key)}"
        return LineMark("noted", advice)
    return LineMark("noted", f"Hint {index + 1} of {len(rungs)}: {rungs[index]}")


def reveal(part: Part, key: str) -> LineMark:
    """Give a quantity's value, which the student has asked for."""
    value = part.solution.case.value(key)
    if key not in part.found:
        part.revealed.add(key)
        part.hidden.discard(key)
        part.accept(key, value)
    return LineMark("noted", f"{_name(part, key)} = {part.show(key, value)}")


def ladder(part: Part, step: Step) -> list[str]:
    """Return a step's hints. They hold no value but those that the student already has."""
    solution, symbol = part.solution, part.solution.symbols[step.name]
    described = part.describe(step.name)
    rungs = [described if described.endswith("?") else f"Find {described}."]
    rungs += [text for text in (_safe_text(part, hint) for hint in step.hints) if text]
    if symbol.balance and step.explicit:
        rungs.append(f"The balance is {_written(part, symbol.balance)}.")
    if step.equation:
        equation = step.equation
        text = f"{equation.left} = {equation.right}"
        parts = [f"{name} = {formula}" for name, formula in equation.where]
        rungs.append(_with_parts(part, text, parts, {}))
        known = {**part.incorrect, **part.accepted}
        missing = [key for key in sorted(equation.names) if not _has(part, key)]
        if missing:
            symbols = listed([solution.shown_symbols[key] for key in missing], "and")
            rungs.append(f"To put numbers into it, first find {symbols}.")
        else:
            case = solution.case.with_values({k: v for k, v in known.items() if k != step.name})
            numbers = {key: format_number(case.number(key), 5, trim=True) for key in equation.names}
            rungs.append(_with_parts(part, text, parts, numbers))
    return list(dict.fromkeys(capitalised(rung) for rung in rungs))


def _name(part: Part, key: str) -> str:
    return part.symbol(key).replace(" ", "_")


def _has(part: Part, key: str) -> bool:
    """Whether the student has a value, under this name or one for which it is another symbol."""
    solution = part.solution
    if key in solution.symbols:
        return key in part.found or (key in part.incorrect and key not in part.trials)
    return all(_has(part, used) for used in solution.problem.uses[key])


def _safe_text(part: Part, text: str) -> str:
    """An author's hint may quote an earlier step, which the student may not have found."""
    names = [name for formula in formulas_in(text) for name in formula.names]
    try:
        return part.solution.case.say(text) if all(_has(part, name) for name in names) else ""
    except NoValue:
        return ""


def _written(part: Part, text: str, numbers: dict[str, str] | None = None) -> str:
    if numbers:
        shown = {name: name if name in numbers else _symbol(part, name) for name in names_in(text)}
        return typeset(renamed(text, shown), numbers)
    return typeset(renamed(text, {name: _symbol(part, name) for name in names_in(text)}))


def _symbol(part: Part, key: str) -> str:
    return part.solution.shown_symbols.get(key, key)


def _with_parts(part: Part, text: str, parts: list[str], numbers: dict[str, str]) -> str:
    written = [_written(part, each, numbers) for each in parts]
    return _written(part, text, numbers) + (f", where {', '.join(written)}" if written else "")
