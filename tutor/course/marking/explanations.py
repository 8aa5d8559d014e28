"""Hints and working, partly written by a step's author and partly derived from its equation."""

from string import ascii_lowercase

from tutor.course.problems.case import Case
from tutor.course.problems.problem import Step
from tutor.course.problems.steps import equation_names, written_equation
from tutor.units.formatting import format_number
from tutor.units.notation import is_symbol, typeset


def lettered_options(case: Case, step: Step) -> list[tuple[str, str, str]]:
    """A choice's options: letter, key and text."""
    if step.type != "choice":
        return []
    options = zip(ascii_lowercase, step.options.items(), strict=False)
    return [(letter, key, case.say(text)) for letter, (key, text) in options]


def step_hints(case: Case, step: Step) -> list[str]:
    """Return the author's hints, then the equation, then the equation with numbers substituted."""
    hints = [case.say(hint) for hint in step.hints]
    if step.equation:
        if step.type != "trial":  # a trial step shows its equation before any hint
            hints.append(equation_text(step))
        hints.append(equation_text(step, _numbers(case, step)))
    return hints


def equation_text(step: Step, numbers: dict[str, str] | None = None) -> str:
    """Return a step's equation and its definitions, in symbols or with `numbers` substituted."""
    assert step.equation
    return written_equation(step.equation, numbers)


def working(case: Case, step: Step) -> list[str | list[str]]:
    """Return the sentences and equations that lead to a step's answer.

    An equation is a list of expressions that are equal to each other.
    """
    lines: list[str | list[str]] = [case.say(step.working)] if step.working else []
    if not step.equation:
        return [
            *lines,
            [case.shown(step.name)] if step.options else [step.name, case.shown(step.name)],
        ]
    numbers = _numbers(case, step)
    left, right, parts = case.sides(step, case.value(step.name))
    if not step.explicit:
        lines += [equation_text(step), f"By trial, {step.name} = {case.shown(step.name)}. Check:"]
        numbers[step.name] = case.digits(step.name)
    for name, part in step.equation.where:
        lines.append([name, *_chain(part, numbers, step.explicit), format_number(parts[name])])
        numbers[name] = format_number(parts[name])
    if step.explicit:
        return [*lines, [step.name, *_chain(step.equation.right, numbers), case.shown(step.name)]]
    sides = (("left", step.equation.left, left), ("right", step.equation.right, right))
    return lines + [
        [name, *_chain(side, numbers, symbols=False), format_number(value)]
        for name, side, value in sides
    ]


def _chain(formula: str, numbers: dict[str, str], symbols: bool = True) -> list[str]:
    if is_symbol(formula):
        return [formula]
    if symbols:
        return [typeset(formula), typeset(formula, numbers)]
    return [typeset(formula, numbers)]


def _numbers(case: Case, step: Step) -> dict[str, str]:
    return {name: case.digits(name) for name in equation_names(step)}
