"""Reword a problem's texts for open working, in which any earlier step may have been skipped."""

import math
import re
from collections.abc import Sequence
from string import ascii_lowercase

from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import Formula
from tutor.course.problems.problem import Step
from tutor.course.problems.prose import fill, formulas_in
from tutor.course.solutions.recorded_steps import literal
from tutor.course.solutions.symbols import noun_phrase
from tutor.units.notation import typeset
from tutor.units.text import listed

_WITHHELD = "\0"
_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[^a-z])")
_ASKS_FOR_NOUN = re.compile(r"What (?:is|was) (?:\w+, )?(the [^?]+?)\?")
_ADVICE = re.compile(r"(?i)\?|\b(?:(?:left|right|each|both) sides?|start|try|guess\w*)\b")
_REFERS_BACK = re.compile(r"\b(?:it|its|that|those|there|then|now|here|this)\b")


def without_answers(case: Case, text: str) -> str:
    """Fill in a text, with a step's symbol for its value. Any sentence that needs more is cut."""
    sentences = _SENTENCE_END.split(_masked(case, text))
    return " ".join(each for each in sentences if _WITHHELD not in each)


def open_statement(case: Case) -> str:
    """Return the statement, with whatever else the steps would have told the student."""
    problem = case.problem
    paragraphs = [case.say(problem.statement), case.say(problem.extra_data)]
    for name, wording in problem.goals.items():
        if not wording and _question_of(case, problem.steps[name]) != asked(case, name):
            paragraphs.append(f"For {name}: {asked(case, name)}")
    told = told_names(case)
    needed = {need for goal in problem.goals for need in problem.needs[goal]}
    untold = [
        f"{noun_phrase(given.label)} is {name} = {case.shown(name)}"
        for name, given in problem.givens.items()
        if name in needed and name not in told
    ]
    if untold:
        paragraphs.append(f"Also, {listed(untold, 'and')}.")
    return literal(" ".join(filter(None, paragraphs)))


def told_names(case: Case) -> set[str]:
    """Return the names whose values are in the open statement."""
    text = _statement_text(case)
    return {name for formula in formulas_in(text) for name in formula.names}


def stated_symbols(case: Case) -> dict[str, str | None]:
    """Return each name that the statement introduces, as in `y1 = {y1}`, with its field's unit."""
    fields = re.findall(r"(\w+)\s*=\s*\{\s*(\w+)\s*(\|[^{}]*)?\}", _statement_text(case))
    return {name: unit[1:] if unit else None for symbol, name, unit in fields if symbol == name}


def stated_constants(case: Case) -> dict[str, float]:
    """Return the plain numbers that the statement names and writes out, as in "ke = 0.5,"."""
    pattern = r"(?<![\w/·])([A-Za-z]\w*) = (\d+(?:\.\d+)?)(?=,| and |\.(?:\s|$))"
    found = re.findall(pattern, " ".join(_statement_text(case).split()))
    return {name: float(number) for name, number in found if name not in case.problem.units}


def asked(case: Case, name: str) -> str:
    """Return the whole of a step's question."""
    step = case.problem.steps[name]
    return without_answers(case, step.on_paper or step.ask)


def description(case: Case, step: Step) -> str:
    """Return a noun phrase for a step. That of a choice has its name and its options."""
    wording = literal(case.say(case.problem.goals.get(step.name, "")))
    question = _question_of(case, step)
    if step.options:
        options = ", ".join(
            f"({letter}) {text}"
            for letter, text in zip(ascii_lowercase, options_of(case, step).values(), strict=False)
        )
        quotation = f' to "{wording or question}"' if wording or question else ""
        return f"{step.name}, the letter of the answer{quotation}: {options}"
    if wording or question in ("", f"What is {step.name}?"):
        return wording
    noun = _ASKS_FOR_NOUN.fullmatch(question)
    if noun and not _REFERS_BACK.search(noun[1]):
        return noun[1]
    return f'the answer to "{question}"'


def principle_in(hints: Sequence[str]) -> str:
    """Return the statements of a step's first hint, without questions or advice on trials."""
    sentences = _SENTENCE_END.split(hints[0]) if hints else []
    return " ".join(each for each in sentences if not _ADVICE.search(each))


def goal_question(case: Case, step: Step) -> str:
    """Return a sentence that asks for a goal."""
    wording = case.say(case.problem.goals[step.name])
    if not wording:
        return _question_of(case, step)
    return wording if step.options else f"Find {wording}."


def options_of(case: Case, step: Step) -> dict[str, str]:
    """Return the text of each option of a choice."""
    return {key: _masked(case, text).replace(_WITHHELD, "?") for key, text in step.options.items()}


def _statement_text(case: Case) -> str:
    problem = case.problem
    return " ".join((problem.statement, problem.extra_data, *problem.goals.values()))


def _question_of(case: Case, step: Step) -> str:
    sentences = _SENTENCE_END.split(asked(case, step.name))
    return next((each for each in sentences if each.endswith("?")), sentences[-1])


def _masked(case: Case, text: str) -> str:
    problem = case.problem

    def show(formula: Formula, unit: str | None) -> str:
        needed = {need for name in formula.names for need in (name, *problem.needs[name])}
        if not needed.isdisjoint(problem.steps):
            is_plain = formula.names <= problem.units.keys() and not formula.calls
            is_arithmetic = not re.search("['\"<>]", formula.text)
            return typeset(formula.text) if is_plain and is_arithmetic else _WITHHELD
        try:
            value = case.evaluate(formula)
            if formula.text not in problem.givens:
                if isinstance(value, str):  # as in {'rises' if Fr > 1 else 'falls'}
                    return _WITHHELD
                if twin := _step_with_value(case, value):
                    return twin
            contents = formula.text if unit is None else f"{formula.text}|{unit}"
            return literal(case.say("{" + contents + "}"))
        except NoValue:
            return _WITHHELD

    return fill(text, show)


def _step_with_value(case: Case, value: object) -> str:
    """A definition can reach an answer without going through its step."""
    if isinstance(value, float):
        for name, step in case.problem.steps.items():
            if not step.options and math.isclose(case.value(name), value, rel_tol=1e-4):
                return name
    return ""
