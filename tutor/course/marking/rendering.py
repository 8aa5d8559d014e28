"""Render a lesson or a worked solution on a page, for every interface."""

from collections import Counter
from collections.abc import Callable

from tutor.course.marking.credit import FREE_GUESSES
from tutor.course.marking.explanations import equation_text, lettered_options, working
from tutor.course.marking.lesson import Lesson
from tutor.course.marking.verdicts import Judgement
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import HandTable, Step
from tutor.figures.capabilities import Span
from tutor.figures.page import Page
from tutor.units.text import listed

_TRIAL_RULE = f"Each guess shows both sides, so interpolate: {FREE_GUESSES} misses are free."
_INVITATION = "Write the equation that fixes {name}. Or, at no cost, take a hint or guess a value."
_REPEATED = "You have worked these numbers before, and a step earns credit only once."
_NOT_DONE = "To count as done, it needs every answer found by you: try new numbers."

_ROLES = {
    "correct": "good",
    "carried": "fair",
    "shown": "hint",
    "unreadable": "fair",
    "noted": "hint",
}


def numbers_label(variant: int | None) -> str:
    """Return a label for a lesson's numbers, which is empty for the stated ones."""
    if variant is None:
        return "own numbers"
    return f"variant {variant}" if variant else ""


def prompt(step: Step, awaits_equation: bool = False) -> str:
    """Return the prompt that precedes the answer box."""
    if awaits_equation:
        unit = f" ({step.unit.symbol})" if step.unit.symbol else ""
        return f"Equation, or {step.name}{unit}: "
    if step.governing:
        return "Equation: "
    if step.options:
        return "Choice: "
    return f"{step.name} ({step.unit.symbol}) = " if step.unit.symbol else f"{step.name} = "


def write_title(page: Page, case: Case, variant: int | None) -> None:
    """Write the problem's title and its variant."""
    page.heading(", ".join(filter(None, (case.problem.title, numbers_label(variant)))))


def write_statement(page: Page, case: Case) -> None:
    """Write the problem's statement."""
    page.say(case.say(case.problem.statement))


def write_question(
    page: Page, lesson: Lesson, step: Step, chosen: str = "", *, text_only: bool = False
) -> None:
    """Write the open step with its table, options or equation, highlighting option `chosen`.

    `text_only` leaves out the table's cells and the options, for a screen that has its own.
    """
    student_case = _student_case(lesson, step)
    if lesson.repeated and not lesson.events:
        page.say(_REPEATED, "faint")
    if step.table:
        page.say(student_case.say(step.table.title))
        if not text_only:
            write_table(page, lesson, step)
    page.say(student_case.say(step.ask), "strong", (f"{_number(lesson.case, step)}. ", "strong"), 3)
    if not text_only:
        write_options(page, lesson.case, step, chosen)
    if lesson.awaits_equation:
        page.say(_INVITATION.format(name=step.name), "faint", ("   ", ""), 3)
    elif step.type == "trial":
        write_trial_equation(page, step)


def write_trial_equation(page: Page, step: Step) -> None:
    """Write a trial step's equation, and how to solve it."""
    page.say(equation_text(step), lead=("   ", ""), hang=3)
    page.say(_TRIAL_RULE, "faint", ("   ", ""), 3)


def write_options(page: Page, case: Case, step: Step, chosen: str) -> None:
    """Write the options of a multiple-choice step, each with its letter."""
    for letter, _, text in lettered_options(case, step):
        page.say(text, "cursor" if letter == chosen else "", (f"   {letter}) ", "hint"), hang=6)


def write_table(page: Page, lesson: Lesson, step: Step) -> None:
    """Write a step's table, with the cells that are known so far."""
    assert step.table
    student_case = lesson.work.applied_to(lesson.case)

    def cell(name: str) -> Span:
        if lesson.step and name == lesson.step.name:
            return "?", "cursor"
        try:
            return (student_case.digits(name) if name and lesson.is_known(name) else ""), ""
        except NoValue:
            return "", ""

    write_cells(page, step.table, cell)


def write_cells(page: Page, table: HandTable, cell: Callable[[str], Span]) -> None:
    """Write a table, calling `cell` for the contents of each named cell."""
    header = [table.headings, [unit.symbol for unit in table.units]]
    page.table(header, [list(map(cell, row)) for row in table.cells])


def write_judgement(page: Page, judgement: Judgement, trial: bool = False, indent: int = 0) -> None:
    """Write the verdict, the answer as it was read, and the feedback."""
    is_guess = trial and judgement.value is not None
    word = "trial" if is_guess and judgement.verdict == "wrong" else judgement.verdict
    said = judgement.understood.rstrip(".") + "." if judgement.understood else ""
    if said and judgement.feedback.startswith(f"{said[:-1]} "):  # a diagnosis may quote it
        said = ""
    role = "hint" if word == "trial" else _ROLES.get(word, "bad")
    label = "More figures" if judgement.needs_figures else word.capitalize()
    lead = (f"{' ' * indent}{label}: ", role)
    page.say(f"{said} {judgement.feedback}".strip(), lead=lead, hang=indent + 2)


def write_hint(page: Page, lesson: Lesson, step: Step, index: int) -> None:
    """Write one of a step's hints."""
    hints = lesson.hints(step)
    index = min(index, len(hints) - 1)
    page.say(hints[index], lead=(f"Hint {index + 1}/{len(hints)}: ", "hint"), hang=2)


def write_hint_offer(page: Page, lesson: Lesson, how: str) -> None:
    """Offer a hint if one is due. `how` says how to take it, as in "Type hint"."""
    if lesson.offers_hint:
        page.say(f"Would you like a hint? {how}.", "hint", lead=("  ", ""), hang=2)


def write_working(page: Page, case: Case, step: Step) -> None:
    """Write the working that leads to a step's answer."""
    from tutor.calculator.working import write_equation  # which the first question does not need

    for line in working(case, step):
        if isinstance(line, str):
            page.say(line, lead=("   ", ""), hang=3)
        else:
            write_equation(page, line, indent=3)


def write_reason(page: Page, lesson: Lesson, step: Step) -> None:
    """Write why a choice was right.

    The explanation quotes true values, so it is withheld while the student is working from wrong
    ones.
    """
    if not (lesson.step and lesson.work.incorrect):
        page.say(lesson.case.say(step.working), "faint", lead=("   ", ""), hang=3)


def write_finished_step(page: Page, lesson: Lesson, step: Step) -> None:
    """Write a one-line summary of a finished step, with its outcome and its value."""
    record = lesson.records[step.name]
    ending = record.ending or ""
    if ending == "shown":
        value = lesson.case.shown(step.name)
    else:
        read = [answer.understood for answer in record.answers if answer.understood]
        value = read[-1] if read else "no answer"
    text = value if step.options else f"{step.name} = {value}"
    if not lesson.step and ending in ("wrong", "carried"):
        text += f" (true: {lesson.case.shown(step.name)})"
    lead = f"{_number(lesson.case, step)}. {ending} ".ljust(11)
    page.say(text, lead=(lead, _ROLES.get(ending, "bad")), hang=11)


def tally(lesson: Lesson) -> str:
    """Describe how many steps ended in each way."""
    counts = Counter(record.ending for record in lesson.records.values())
    return listed((f"{count} {ending}" for ending, count in counts.items()), "and")


def write_closing(page: Page, lesson: Lesson) -> None:
    """Write the tally of the steps, and what the result means."""
    page.say(f"{tally(lesson)}.", lead=("Finished: ", "good"), hang=2)
    page.say(lesson.case.say(lesson.problem.closing))
    gave_up = any(record.ending in ("shown", "wrong") for record in lesson.records.values())
    if gave_up and lesson.problem.topic:
        page.say(_NOT_DONE, "faint")


def write_solution(page: Page, case: Case) -> None:
    """Write every step's question and working."""
    finished = Lesson(case)
    steps = list(case.problem.steps.values())
    for _ in steps:
        finished.show()
    for step, following in zip(steps, [*steps[1:], None], strict=True):
        page.gap()
        page.say(case.say(step.ask), "strong", (f"{_number(case, step)}. ", "strong"), hang=3)
        write_working(page, case, step)
        if step.table and (not following or following.table is not step.table):
            page.gap()
            write_table(page, finished, step)
    page.gap()
    page.say(case.say(case.problem.closing))


def _number(case: Case, step: Step) -> int:
    return list(case.problem.steps).index(step.name) + 1


def _student_case(lesson: Lesson, step: Step) -> Case:
    """Return the case with the student's values, unless the question cannot be asked with them."""
    student_case = lesson.work.applied_to(lesson.case)
    try:
        student_case.say(step.ask + (step.table.title if step.table else ""))
    except NoValue:
        return lesson.case
    return student_case
