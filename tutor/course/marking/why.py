"""Answer a student who types "why?" or "I don't know" in place of an answer."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from tutor.course.marking import rendering
from tutor.course.marking.explanations import equation_text
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.problem import Step
from tutor.figures.page import Page

NOT_IN_A_QUIZ = "A quiz gives no hints. The reasons come with its marks."

_WHY = re.compile(
    r"(?:but |please )?(?:why(?: not| so| is (?:that|it|this)(?: wrong| right)?)?|how come|"
    r"explain(?: why| that| this| it)?)(?: please)?"
)
_STUCK = re.compile(
    r"(?:please )?(?:help(?: me)?|hint|idk|dunno|no idea|(?:im |i am )?(?:stuck|lost|not sure)|"
    r"(?:i )?(?:dont|do not) (?:know|understand|get it)|how|what|huh)(?: please)?"
)


def asks_for_help(text: str) -> bool:
    """Return whether a text asks for a reason or for help, and so is no answer."""
    words = _words(text)
    only_marks = "?" in text and not text.strip("? ")
    return only_marks or bool(_WHY.fullmatch(words) or _STUCK.fullmatch(words))


def _words(text: str) -> str:
    return " ".join(re.sub("['’?!.,]", "", text[:80].lower()).split())


@dataclass(frozen=True)
class Reply:
    """What to write in reply. If `hint` is set, that hint was taken and is to be written first."""

    write: Callable[[Page], None]
    hint: int | None = None


class Explainer:
    """Replies to requests for help. `to_notes` is a sentence on how to open the topic's notes.

    "Why?" is first taken to be about what has just happened, which is explained at no cost. Asked
    again, it is about the open step, whose principle is its first hint.
    """

    def __init__(self, to_notes: str) -> None:
        self._to_notes = to_notes
        self._explained: tuple[Lesson, int] | None = None

    def reply(self, lesson: Lesson, text: str) -> Reply:
        """Reply to a text for which `asks_for_help` is true."""
        moment = (lesson, len(lesson.events))
        looks_back = bool(_WHY.fullmatch(_words(text))) and self._explained != moment
        self._explained = moment
        step = lesson.step
        if lesson.events and (looks_back or not step):
            last = lesson.events[-1]
            earlier = lesson.problem.steps[last.step]
            if earlier is not step:
                return Reply(lambda page: _write_finished(page, lesson, earlier))
            if last.judgement and last.judgement.verdict in ("wrong", "mistake"):
                reason = last.judgement.mistake or _why_wrong(earlier, last.action)
                return Reply(lambda page: _write_verdict(page, reason))
        return self._principle(lesson, step, only_first=bool(_WHY.fullmatch(_words(text))))

    def _principle(self, lesson: Lesson, step: Step | None, only_first: bool) -> Reply:
        def write_pointer(page: Page) -> None:
            page.say(self._to_notes, "faint", lead=("  ", ""), hang=2)

        if not step or not lesson.hints(step):
            return Reply(write_pointer)
        if lesson.awaits_equation:
            lesson.hint()
            return Reply(lambda page: _say(page, f"The equation is {equation_text(step)}."))
        taken = lesson.records[step.name].hints
        if lesson.hints_left and not (taken and only_first):
            lesson.hint()
            return Reply(write_pointer, taken)

        def write_again(page: Page) -> None:
            _say(page, lesson.hints(step)[0])
            write_pointer(page)

        return Reply(write_again)


def _why_wrong(step: Step, action: str) -> str:
    if step.governing or action == "equation":
        return "With the true values put in, the two sides of that equation differ."
    if step.options:
        return "That option does not hold here."
    if step.type == "trial":
        return "The answer is the value that makes the two sides equal, on the right branch."
    return "No mistake that I know gives that number. Check the formula, the values and the units."


def _write_verdict(page: Page, reason: str) -> None:
    _say(page, reason)
    again = "Ask why again for the principle, which counts as a hint."
    page.say(again, "faint", lead=("  ", ""), hang=2)


def _write_finished(page: Page, lesson: Lesson, step: Step) -> None:
    """The working quotes true values, so it is withheld while the student uses wrong ones."""
    case, work = lesson.case, lesson.work
    _say(page, lesson.hints(step)[0] if step.hints else case.say(step.ask))
    if not (lesson.step and (work.incorrect or lesson.records[step.name].ending == "wrong")):
        rendering.write_working(page, case, step)
    elif step.equation:
        page.say(equation_text(step), lead=("   ", ""), hang=3)


def _say(page: Page, reason: str) -> None:
    page.say(reason, lead=("Why: ", "hint"), hang=2)
