"""Mark conclusions in words, such as "slope = mild" and "the flow is supercritical"."""

import re
from collections.abc import Sequence

from tutor.course.marking.judging import judge_answer
from tutor.course.marking.reading.answers import Answer, read_answer
from tutor.course.problems.problem import Step
from tutor.course.workbook.checking.equations import from_errors
from tutor.course.workbook.part import LineMark, Part
from tutor.course.workbook.reading.statements import Statement
from tutor.errors import InputError
from tutor.units.text import sentence

_NEGATION = re.compile(
    r"\b(?:not|no|never|isn't|doesn't|won't|cannot|can't|without|too short)\b", re.I
)
_HEDGE = re.compile(r"\b(?:would|might|may|whether|either|or|unless|until|than|from|to)\b", re.I)
_CURVE_WORDS = dict.fromkeys(("M1", "S1", "C1"), ("backwater curve",))
_CURVE_WORDS |= dict.fromkeys(("M2", "S2", "H2", "A2"), ("drawdown curve",))
_MAX_PLAIN_WORDS = 6
_UNSPECIFIC = ("yes", "no", "critical", "inlet", "outlet", "steady", "none")
"""Options that ordinary sentences use in passing."""


def mark_choice(part: Part, steps: Sequence[Step], text: str) -> LineMark:
    """Mark the words that a student gives as the value of one of some conclusions."""
    marks, error = [], ""
    for step in steps:
        try:
            answer = read_answer(part.solution.case, step, text, {})
        except InputError:
            options = ", ".join(part.show(step.name, key) for key in step.options)
            error = sentence(f"that does not pick out one of these: {options}")
            continue
        marks.append((_judged(part, step, answer), step, answer))
    if not marks:
        return LineMark("unreadable", error)
    mark, step, answer = next((m for m in marks if m[0].verdict == "correct"), marks[0])
    _record(part, step, answer, mark)
    return mark


def mark_remark(part: Part, statement: Statement) -> LineMark | None:
    """Mark a sentence if it plainly states a conclusion of the part, or else return None."""
    text = statement.text
    if statement.is_supposed:
        return None
    claims = []
    for step in part.solution.problem.steps.values():
        if step.options and (key := _claimed(part, step, text)):
            answer = Answer(key, key)
            mark = _judged(part, step, answer)
            if part.solution.symbols[step.name].names or _is_claim(part, step, key, text, mark):
                claims.append((mark, step, answer))
    right = [claim for claim in claims if claim[0].verdict in ("correct", "carried")]
    for mark, step, answer in right:
        _record(part, step, answer, mark)
    if right:
        return right[0][0]
    words = text.split()
    is_plain = len(words) <= _MAX_PLAIN_WORDS and not _HEDGE.search(text)
    if claims and is_plain and not _is_placed(text) and claims[0][2].value not in _UNSPECIFIC[2:]:
        _record(part, claims[0][1], claims[0][2], claims[0][0])
        return claims[0][0]
    return None


def _is_claim(part: Part, step: Step, key: str, text: str, mark: LineMark) -> bool:
    """An author's option may be any phrase, which a sentence can use without asserting it.

    A goal is credited only in words that would also have been marked wrong, or it could be guessed.
    """
    if step.name not in part.solution.goals:
        return mark.verdict == "correct"
    return len(text.split()) <= len(part.show(step.name, key).split()) + 1 and not _is_placed(text)


def _is_placed(text: str) -> bool:
    return bool(re.search(r"\b(?:upstream|downstream|reach|above|below|at|in|over|on)\b", text))


def _claimed(part: Part, step: Step, text: str) -> str:
    """Return the key of the one option that a sentence asserts, or an empty string."""
    if set(step.options) == {"yes", "no"}:
        names = part.solution.symbols[step.name].names
        stems = [
            name.replace("_", " ").lower().removesuffix("d") for name in names if len(name) > 4
        ]
        if any(re.search(rf"\b{re.escape(stem)}", text.lower()) for stem in stems):
            return "no" if _NEGATION.search(text) else "yes"
        return ""
    if _NEGATION.search(text):
        return ""
    mentioned = []
    for key in step.options:
        words = part.show(step.name, key)
        flags = 0 if re.fullmatch(r"[A-Z]+\d", words) else re.IGNORECASE
        if len(words) > 1 and re.search(rf"(?<![\w-]){re.escape(words)}\b", text, flags):
            mentioned.append(key)
    truth = str(part.solution.case.value(step.name))
    if not mentioned and any(word in text.lower() for word in _CURVE_WORDS.get(truth, ())):
        return truth
    specific = [key for key in mentioned if key not in _UNSPECIFIC] or mentioned
    return specific[0] if len(specific) == 1 else ""


def _judged(part: Part, step: Step, answer: Answer) -> LineMark:
    earlier = part.earlier(without=step.name)
    judgement = judge_answer(part.solution.case, step, answer, earlier)
    if judgement.verdict == "carried":
        return from_errors(part, part.solution.problem.needs[step.name] & set(earlier.incorrect))
    if judgement.verdict == "correct":
        return LineMark("correct", sentence(part.show(step.name, answer.value)))
    if judgement.verdict == "wrong":
        symbol = part.solution.symbols[step.name]
        is_noun = symbol.what and "?" not in symbol.what
        said = f"That is not {symbol.what}." if is_noun else "It is not."
        return LineMark("wrong", f"{said} {symbol.why}".strip())
    return LineMark(judgement.verdict, judgement.feedback, judgement.mistake)


def _record(part: Part, step: Step, answer: Answer, mark: LineMark) -> None:
    if answer.value == part.solution.case.value(step.name):
        part.accept(step.name, answer.value)
    else:
        part.carry(step.name, answer.value, credit=mark.verdict == "carried")
