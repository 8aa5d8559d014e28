"""What the pane of steps says: the finished steps briefly, and the open one in full."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.course.marking import rendering
from tutor.course.marking.explanations import lettered_options
from tutor.course.marking.lesson import Event, Lesson
from tutor.course.marking.why import Reply
from tutor.course.problems.problem import Step
from tutor.figures.capabilities import Row
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.widgets.page_view import Writer

_EVENTS_KEPT = (12, 8, 6, 4, 3, 2, 1)


def _nothing(page: Page) -> None:
    """Write nothing."""


@dataclass(frozen=True)
class Transcript:
    """The parts of the pane, from the top down. The answer box comes before the `feedback`.

    Attributes:
        earlier: What may scroll out of view.
        latest: The step that has just been finished, which should be in view.
        question: The open step, or the closing words.
        options: The letter and the words of each option of a choice.
        feedback: The verdicts and hints at several lengths, the fullest first.
    """

    earlier: Writer = _nothing
    latest: Writer = _nothing
    question: Writer = _nothing
    options: Sequence[tuple[str, str]] = ()
    feedback: Sequence[Writer] = (_nothing,)

    def remembering(self) -> "Transcript":
        """Return the same, with each part written only once for a width, though it is measured."""
        earlier, latest, question = map(_remembering, (self.earlier, self.latest, self.question))
        feedback = list(map(_remembering, self.feedback))
        return Transcript(earlier, latest, question, self.options, feedback)


def _remembering(writer: Writer) -> Writer:
    written: dict[int, list[Row]] = {}

    def write(page: Page) -> None:
        if page.width not in written:
            writer(blank := replace(page, rows=[]))
            written[page.width] = blank.rows
        page.rows += written[page.width]

    return write


def lesson_transcript(lesson: Lesson, reply: Reply | None, preface: str = "") -> Transcript:
    """Return a lesson's transcript, with any reply to "why?" at its end."""
    finished = list(lesson.problem.steps.values())[: lesson.finished_count]
    step = lesson.step
    events = [event for event in lesson.events if step and event.step == step.name]
    just_finished = finished.pop() if finished and not events else None

    def earlier(page: Page) -> None:
        if preface:
            page.say(preface, "faint")
        for each in finished:
            rendering.write_finished_step(page, lesson, each)

    def latest(page: Page) -> None:
        if just_finished:
            rendering.write_finished_step(page, lesson, just_finished)
            if not reply:
                _write_explanation(page, lesson, just_finished)

    def question(page: Page) -> None:
        if step:
            rendering.write_question(page, lesson, step, text_only=True)
        else:
            rendering.write_closing(page, lesson)

    def feedback(kept: int, page: Page) -> None:
        if step:
            _write_exchange(page, lesson, step, events, kept)
        if reply:
            reply.write(page)

    options = lettered_options(lesson.case, step) if step else []
    lengths = dict.fromkeys(min(kept, max(len(events), 1)) for kept in _EVENTS_KEPT)
    return Transcript(
        earlier,
        latest,
        question,
        [(letter, text) for letter, _, text in options],
        [partial(feedback, kept) for kept in lengths],
    )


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
        rendering.write_hint_offer(page, lesson, f"Press {keys.HINT.key}")
    elif last and last.verdict == "wrong" and step.type != "trial" and not hints:
        page.say(f"Try again, or {keys.HINT.key} for a hint.", "faint", lead=("  ", ""), hang=2)
