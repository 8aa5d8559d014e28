"""One student's attempt at one problem, rebuilt from its events and independent of any terminal.

The marker is imported at the first answer, so that the first question does not wait for it.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, get_args

from tutor.course.marking.credit import step_credit
from tutor.course.marking.explanations import step_hints
from tutor.course.marking.verdicts import EarlierAnswers, Judgement
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.problem import Problem, Step, Value
from tutor.errors import InputError
from tutor.units.arithmetic import is_plain_number
from tutor.units.reading import MAX_LENGTH

if TYPE_CHECKING:
    from tutor.course.marking.reading.answers import Answer

Action = Literal["answer", "guess", "hint", "show", "keep", "seal", "equation"]
"""`guess` is an answer to a trial step. `equation` is one that is offered at a trial step, or with
no judgement a request to see the tutor's; neither affects credit. `seal` is an answer given in a
quiz, which has no effect until it is marked."""
Ending = Literal["correct", "carried", "shown", "wrong"]

_MAX_ABANDONED = 3
_MISSES_BEFORE_OFFER = 2


@dataclass(frozen=True)
class Event:
    """Something that the student did at a step."""

    step: str
    action: Action
    text: str = ""
    judgement: Judgement | None = None


@dataclass
class StepRecord:
    """The history of one step. Once it has an `ending`, later steps use its `value`.

    A trial step `has_equation` once the student has written it, or has gone on without doing so.
    """

    answers: list[Judgement] = field(default_factory=list)
    hints: int = 0
    ending: Ending | None = None
    value: Value | None = None
    has_equation: bool = False

    @property
    def wrong_answers(self) -> list[Judgement]:
        """The answers that were read, and were not credited."""
        return [each for each in self.answers if each.verdict in ("wrong", "mistake")]


class Lesson:
    """An attempt at a problem.

    `variant` is None if the student supplied the numbers. `save` is called with each new event as
    soon as it happens. `repeated` is true if the student has worked these numbers before.
    """

    def __init__(
        self,
        case: Case,
        variant: int | None = 0,
        events: Iterable[Event] = (),
        save: Callable[["Lesson", Event], None] = lambda lesson, event: None,
    ) -> None:
        self.case = case
        self.variant = variant
        self.records = {name: StepRecord() for name in case.problem.steps}
        self.events: list[Event] = []
        self.repeated = False
        self._save = save
        for event in filter(self._fits, events):
            self._apply(event)

    @property
    def problem(self) -> Problem:
        """The problem being worked."""
        return self.case.problem

    @property
    def finished_count(self) -> int:
        """The number of steps that the student has finished."""
        endings = [record.ending for record in self.records.values()]
        return endings.index(None) if None in endings else len(endings)

    @property
    def credit(self) -> float:
        """The sum of the steps' credits, taking no account of any other attempt."""
        total = 0.0
        for name, record in self.records.items():
            step, wrong = self.problem.steps[name], len(record.wrong_answers)
            if record.ending in ("correct", "carried"):
                misses, guesses = (0, wrong) if step.type == "trial" else (wrong, 0)
                total += step_credit(misses, guesses, record.hints > 0, step.type == "choice")
        return total

    @property
    def step(self) -> Step | None:
        """The open step; None when the problem is finished."""
        return next(
            (s for s in self.problem.steps.values() if not self.records[s.name].ending), None
        )

    @property
    def work(self) -> EarlierAnswers:
        """The student's values so far."""
        accepted: dict[str, Value] = {}
        incorrect: dict[str, Value] = {}
        abandoned: dict[str, list[float]] = {}
        for name, record in self.records.items():
            if record.value is not None:
                if record.ending in ("correct", "shown"):
                    accepted[name] = record.value
                else:
                    incorrect[name] = record.value
                numbers = [
                    miss.value for miss in record.wrong_answers if isinstance(miss.value, float)
                ]
                if self.problem.steps[name].type != "trial":
                    abandoned[name] = numbers[-_MAX_ABANDONED:]
        return EarlierAnswers(accepted, incorrect, abandoned)

    def is_known(self, name: str) -> bool:
        """Return whether a name's value can be shown without revealing an unfinished step."""
        needed = (name, *self.problem.needs[name])
        return all(self.records[need].ending for need in needed if need in self.records)

    def names(self) -> dict[str, float]:
        """Return the student's values that an answer may use by name, in the units shown."""
        student_case, known = self.work.applied_to(self.case), {}
        for name in filter(self.is_known, self.problem.units):
            try:
                known[name] = student_case.number(name)
            except NoValue:
                continue
        return known

    def hints(self, step: Step) -> list[str]:
        """Return all of a step's hints, using the student's own numbers where possible."""
        try:
            return step_hints(self.work.applied_to(self.case), step)
        except NoValue:
            return step_hints(self.case, step)

    @property
    def awaits_equation(self) -> bool:
        """Whether the open step is a trial whose equation the student is invited to write."""
        step = self.step
        if not step or step.type != "trial" or self.records[step.name].has_equation:
            return False
        asked = (each.governing for each in self.problem.steps.values() if each.governing)
        return all(each.unknown != step.name for each in asked)

    @property
    def hints_left(self) -> bool:
        """Whether `hint` has another to give."""
        step = self.step
        has_more = step and self.records[step.name].hints < len(self.hints(step))
        return bool(has_more) or self.awaits_equation

    @property
    def offers_hint(self) -> bool:
        """Whether to offer a hint: the open step has had two misses since its last one."""
        step, misses = self.step, 0
        for event in self.events:
            if step and event.step == step.name:
                if not event.judgement:
                    misses = 0
                elif event.judgement and event.judgement.verdict in ("wrong", "mistake"):
                    misses += 1
        return misses >= _MISSES_BEFORE_OFFER and self.hints_left

    @property
    def can_keep(self) -> bool:
        """Whether there is a wrong answer to go on with."""
        return bool(self.step and self.records[self.step.name].wrong_answers)

    def answer(self, text: str, *, one_try: bool = False) -> Judgement:
        """Mark an answer to the open step. With `one_try`, nobody can be asked for more figures."""
        step = self.step
        assert step
        action: Action = "guess" if step.type == "trial" else "answer"
        if step.governing or (not one_try and self._offers_equation(step, text)):
            # The equation checker is imported only when there is an equation to check.
            from tutor.course.marking.governing_equations import judge_equation

            judgement = judge_equation(self.case, step, text, self.work)
            if not step.governing:
                action = "equation"
            elif one_try and judgement.verdict == "noted":
                judgement = replace(judgement, verdict="wrong")
        else:
            judgement = self._judge(step, text, one_try)
        self._record(Event(step.name, action, text[:MAX_LENGTH], judgement))
        return judgement

    def understand(self, text: str) -> "Answer":
        """Read an answer to the open step without marking it. Raises `InputError` if it cannot."""
        from tutor.course.marking.reading.answers import read_answer

        step = self.step
        assert step
        if self._offers_equation(step, text):
            raise InputError("an equation has no value")
        return read_answer(self.case, step, text, self._readings(step, text)[0])

    def hint(self) -> None:
        """Give a trial's equation or the next hint, or show the answer if there is neither."""
        if self.awaits_equation and self.step:
            self._record(Event(self.step.name, "equation"))
        elif self.hints_left and self.step:
            self._record(Event(self.step.name, "hint"))
        else:
            self.show()

    def show(self) -> None:
        """Give the answer, and go on."""
        if self.step:
            self._record(Event(self.step.name, "show"))

    def keep(self) -> None:
        """Go on with the last wrong answer, or with none, as on paper."""
        if self.step:
            self._record(Event(self.step.name, "keep"))

    def _offers_equation(self, step: Step, text: str) -> bool:
        if step.type != "trial" or "=" not in text:
            return False
        from tutor.course.marking.governing_equations import is_equation

        return is_equation(self.case, step, text, self.names())

    def _readings(self, step: Step, text: str) -> list[dict[str, float]]:
        from tutor.course.marking.reading.names import name_readings

        if step.options or is_plain_number(text[: MAX_LENGTH + 1]):
            return [{}]
        work = self.work
        return name_readings(
            self.case, step, text, self.names(), {**work.accepted, **work.incorrect}
        )

    def _judge(self, step: Step, text: str, one_try: bool) -> Judgement:
        """A symbol such as V may fit several sections, and is taken to be at the right one."""
        from tutor.course.marking.judging import judge
        from tutor.course.marking.reading.names import gives_answer

        readings, work = self._readings(step, text), self.work
        if len(readings) > 1:
            own = work.applied_to(self.case)
            readings.sort(key=lambda names: not gives_answer(own, step, text, names))
        return judge(self.case, step, text, work, readings[0], one_try=one_try)

    def _fits(self, event: Event) -> bool:
        """Whether a stored event suits its step, which a later release may have rewritten."""
        step, judgement = self.problem.steps.get(event.step), event.judgement
        if step is None or judgement is None or judgement.verdict == "unreadable":
            return step is not None and event.action in set(get_args(Action)) - {"seal"}
        if event.action == "equation":
            return step.type == "trial"
        value = judgement.value
        if step.governing:
            return isinstance(value, str)
        return value in step.options if step.options else isinstance(value, float)

    def _record(self, event: Event) -> None:
        self._apply(event)
        self._save(self, event)

    def _apply(self, event: Event) -> None:
        record = self.records[event.step]
        if record.ending:  # as when two windows work on one problem
            return
        self.events.append(event)
        if event.action == "equation":
            record.has_equation |= not event.judgement or event.judgement.credited
        elif event.judgement:
            record.answers.append(event.judgement)
            record.has_equation |= event.judgement.value is not None
            if event.judgement.verdict in ("correct", "carried"):
                record.ending, record.value = event.judgement.verdict, event.judgement.value
        elif event.action == "hint":
            record.hints += 1
            record.has_equation = True
        elif event.action == "show":
            record.ending, record.value = "shown", self.case.as_shown(event.step)
        elif event.action == "keep":
            record.ending = "wrong"
            read = record.wrong_answers or [each for each in record.answers if each.needs_figures]
            is_equation = self.problem.steps[event.step].governing
            record.value = read[-1].value if read and not is_equation else None


def mark_all(case: Case, answers: Iterable[str]) -> list[tuple[Step, Judgement]]:
    """Mark answers in step order, one try each, carrying any errors forward."""
    lesson, marks = Lesson(case), []
    for step, text in zip(case.problem.steps.values(), answers, strict=False):
        marks.append((step, lesson.answer(text, one_try=True)))
        if lesson.step is step:
            lesson.keep()
    return marks
