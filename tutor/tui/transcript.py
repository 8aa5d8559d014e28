"""A lesson's steps, cut down so that what matters now fits in a small pane."""

from tutor.course.marking import rendering
from tutor.course.marking.lesson import Event, Lesson
from tutor.course.problems.problem import Step
from tutor.figures.page import Page


def write_transcript(page: Page, lesson: Lesson, chosen: str, height: int) -> bool:
    """Write the finished steps briefly and the open one in full, and return whether they fit."""
    finished = list(lesson.problem.steps.values())[: lesson.finished_count]
    step = lesson.step
    events = [event for event in lesson.events if step and event.step == step.name]
    last_finished_row = 0
    for earlier in finished:
        last_finished_row = len(page.rows)
        rendering.write_finished_step(page, lesson, earlier)
    just_finished = bool(finished and not events)
    if just_finished:
        _write_explanation(page, lesson, finished[-1])
    page.gap()
    start = len(page.rows)
    needed_from = last_finished_row if just_finished else start

    def fits() -> bool:
        # A row is kept for the sign that there is more above.
        return len(page.rows) - max(needed_from - 1, 0) <= height

    if not step:
        rendering.write_closing(page, lesson)
        return fits()
    for kept in (6, 4, 3, 2, 1):  # old guesses go before the question does
        del page.rows[start:]
        rendering.write_question(page, lesson, step, chosen)
        _write_exchange(page, lesson, step, events, kept)
        if fits():
            return kept > 1 or len(events) < 2
    return False


def _write_explanation(page: Page, lesson: Lesson, step: Step) -> None:
    """Write what there is to learn from the step just finished."""
    record = lesson.records[step.name]
    if record.ending == "shown":
        rendering.write_working(page, lesson.case, step)
    elif record.ending == "carried":
        page.say(record.answers[-1].feedback, lead=("   ", ""), hang=3)
    elif record.ending == "correct" and step.options:
        rendering.write_reason(page, lesson, step)


def _write_exchange(page: Page, lesson: Lesson, step: Step, events: list[Event], kept: int) -> None:
    """The last few hints and verdicts. An unreadable answer matters only until the next event."""
    hints = [event for event in events if event.action == "hint"]
    worth = [
        event
        for event in events
        if event is events[-1] or not (event.judgement and event.judgement.value is None)
        if event.judgement or event.action == "hint"
    ]
    shown = worth[-kept:]
    if hints and kept > 1 and not any(event is hints[-1] for event in shown):
        shown[0] = hints[-1]
    for event in shown:
        if event.judgement:
            rendering.write_judgement(page, event.judgement, trial=step.type == "trial")
        elif event.action == "hint":
            number = next(index for index, hint in enumerate(hints) if hint is event)
            rendering.write_hint(page, lesson, step, number)
    last = events[-1].judgement if events else None
    if lesson.offers_hint:
        rendering.write_hint_offer(page, lesson, "Press Ctrl+T")
    elif last and last.verdict == "wrong" and step.type != "trial" and not hints:
        page.say("Try again, or Ctrl+T for a hint.", "faint", lead=("  ", ""), hang=2)
