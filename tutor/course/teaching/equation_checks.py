"""Lint's checks of the steps that ask for a governing equation."""

from collections.abc import Iterator

from tutor.course.marking.governing_equations import judge_equation
from tutor.course.marking.verdicts import EarlierAnswers
from tutor.course.problems.case import Case
from tutor.course.problems.steps import written_equation
from tutor.course.solutions.problems.wording import without_answers
from tutor.course.teaching.findings import Finding


def check_equation_steps(case: Case) -> Iterator[Finding]:
    """Each right equation must be marked correct, and each wrong one must get its own feedback."""
    for step in case.problem.steps.values():
        if not step.governing:
            continue
        key, unknown = f"step {step.name}", step.governing.unknown
        text = written_equation(step.governing.equation)
        judgement = judge_equation(case, step, text, EarlierAnswers())
        if judgement.verdict != "correct":
            description = f"its equation, {text}, is marked {judgement.verdict}"
            yield Finding(key, description, f"give one that holds, and that fixes {unknown}")
        for equation, says in step.governing.wrong:
            text = written_equation(equation)
            judgement = judge_equation(case, step, text, EarlierAnswers())
            if judgement.credited and any(case.number(name) == 1 for name in case.problem.givens):
                continue  # a factor of 1 may rightly be left out
            if judgement.credited:
                description = f"the wrong equation {text} is right"
                yield Finding(key, description, "correct it, or take it out")
            elif judgement.mistake != without_answers(case, says):
                description = f"the wrong equation {text} is not diagnosed"
                fix = f"it needs a root for {unknown} that no other wrong equation has"
                yield Finding(key, description, fix)
