"""A set of problems, answered without feedback and marked at the end.

An answer is final once it is given, because the wording of a later question may hint at it.
"""

import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from tutor.course.marking.answers import Answer, lettered_options, read_answer
from tutor.course.marking.lesson import Event, Lesson
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.catalogue import Topic, find_problem
from tutor.course.problems.formulas import Formula, FormulaError
from tutor.course.problems.problem import Step, Value
from tutor.course.problems.prose import fill
from tutor.course.progress.attempts import (
    IN_QUIZ,
    Progress,
    store_attempt,
    store_event,
    store_setting,
    stored_case,
)
from tutor.course.progress.pending import Statement
from tutor.course.progress.practice import problem_set
from tutor.errors import InputError
from tutor.units.reading import MAX_LENGTH

DEFAULT_COUNT = 3
MAX_COUNT = 20


class AnsweredCase(Case):
    """A case that holds only the student's answers, so it cannot reveal a step's true value."""

    def __init__(self, case: Case, answers: Mapping[str, Value]) -> None:
        super().__init__(case.problem, {**case.givens, **answers})
        self._answered = frozenset(answers)

    def value(self, name: str) -> Any:
        if name in self.problem.steps and name not in self._answered:
            raise FormulaError(f"{name} has not been answered")
        return super().value(name)

    def say(self, text: str) -> str:
        """Fill in a text, with a question mark for each value that the answers do not give."""

        def show(formula: Formula, unit: str | None) -> str:
            contents = formula.text if unit is None else f"{formula.text}|{unit}"
            with suppress(*NoValue):
                return Case.say(self, "{" + contents + "}")
            return "?"

        return fill(text, show)

    def names(self) -> dict[str, float]:
        """Return the variables that an answer may use, in the units shown."""
        known = {}
        for name in self.problem.units:
            with suppress(*NoValue):
                known[name] = self.number(name)
        return known


@dataclass
class QuizItem:
    """One problem of a quiz. `texts` and `read` are keyed by step; a skipped step has ""."""

    attempt: str
    case: Case
    variant: int
    texts: dict[str, str] = field(default_factory=dict)
    read: dict[str, Answer] = field(default_factory=dict)

    @property
    def step(self) -> Step | None:
        """The open step."""
        return next((s for s in self.case.problem.steps.values() if s.name not in self.texts), None)

    @property
    def own(self) -> AnsweredCase:
        """The case as the student has answered it, which is all that may be shown."""
        return AnsweredCase(self.case, {name: answer.value for name, answer in self.read.items()})

    def understand(self, text: str) -> Answer:
        """Read an answer to the open step. Raises `InputError` if it cannot be read."""
        assert self.step
        own = self.own
        return read_answer(own, self.step, text, {} if self.step.options else own.names())

    def take(self, text: str) -> str:
        """Finish the open step, and return the text to store, which for a choice is its letter."""
        step = self.step
        assert step
        if text:
            self.read[step.name] = answer = self.understand(text)
            letters = {key: letter for letter, key, _ in lettered_options(self.own, step)}
            text = letters.get(str(answer.value), text)
        self.texts[step.name] = text
        return text

    def marked(self) -> Lesson:
        """Mark the answers, with one try at each step and errors carried forward."""
        lesson = Lesson(self.case, self.variant)
        for name in self.case.problem.steps:
            if self.texts[name]:
                lesson.answer(self.texts[name], one_try=True)
            if not lesson.records[name].ending:
                lesson.keep()
        return lesson


class Quiz:
    """A quiz. Until it is marked, only the typed text is stored, so progress reveals no verdict."""

    def __init__(self, progress: Progress, name: str, items: Sequence[QuizItem]) -> None:
        self.items = items
        self._progress, self._name = progress, name

    @property
    def current_item(self) -> QuizItem | None:
        """The problem that has the open step; None once all are answered."""
        return next((item for item in self.items if item.step), None)

    @property
    def position(self) -> str:
        """Where the open step is, in words."""
        item = self.current_item
        assert item
        return (
            f"problem {self.items.index(item) + 1} of {len(self.items)}, "
            f"step {len(item.texts) + 1} of {len(item.case.problem.steps)}"
        )

    def answer(self, text: str) -> None:
        """Save an answer to the open step, or skip the step if the text is empty.

        Raises `InputError` if the answer cannot be read.
        """
        item = self.current_item
        assert item
        assert item.step
        name = item.step.name
        event = Event(name, "seal", item.take(text.strip())[:MAX_LENGTH])
        self._progress.database.write(
            store_event(item.attempt, event), store_setting("place", IN_QUIZ)
        )

    def drop(self) -> None:
        """Abandon the quiz without marking it."""
        self._progress.database.write(store_setting("quiz", ""))

    def marks(self) -> list[Lesson]:
        """Return every problem, marked. The first call adds the marks to the student's progress."""
        progress = self._progress
        stored = [progress.replay(each.attempt, each.case, each.variant) for each in self.items]
        if not any(lesson.step for lesson in stored):
            return stored
        lessons = [item.marked() for item in self.items]
        statements: list[Statement] = []
        for item, lesson in zip(self.items, lessons, strict=True):
            statements += [
                ("DELETE FROM events WHERE attempt = ? AND action != 'seal'", [item.attempt]),
                *(store_event(item.attempt, event) for event in lesson.events),
                store_attempt(item.attempt, lesson, self._name),
            ]
        progress.database.write(*statements)
        return lessons


def start_quiz(progress: Progress, count: int = DEFAULT_COUNT, only: Sequence[Topic] = ()) -> Quiz:
    """Start a new quiz, which replaces any that is under way."""
    name = uuid.uuid4().hex
    items = [QuizItem(uuid.uuid4().hex, *each) for each in problem_set(progress, count, only)]
    if not items:
        raise InputError("there is no problem to set there")
    rows = (store_attempt(each.attempt, Lesson(each.case, each.variant), name) for each in items)
    progress.database.write(*rows, store_setting("quiz", name), store_setting("place", IN_QUIZ))
    return Quiz(progress, name, items)


def current_quiz(progress: Progress, count: int | None = None, only: Sequence[Topic] = ()) -> Quiz:
    """Return the quiz that is under way, or else start a new one."""
    if not (progress.quiz_under_way and (quiz := latest_quiz(progress))):
        return start_quiz(progress, count or DEFAULT_COUNT, only)
    if count or only:
        raise InputError("another quiz is under way: finish it or drop it first")
    return quiz


def latest_quiz(progress: Progress) -> Quiz | None:
    """Return the latest quiz. Raises `InputError` if one of its problems has changed or gone."""
    name = progress.setting("quiz")
    items = list(_stored_items(progress, name))
    return Quiz(progress, name, items) if items else None


def _stored_items(progress: Progress, quiz: str) -> Iterator[QuizItem]:
    attempts = "SELECT id, problem, variant, givens FROM attempts WHERE quiz = ? ORDER BY rowid"
    # Latest first, so that the first answer stands if two windows each gave one.
    sealed = "SELECT step, text FROM events WHERE attempt = ? AND action = 'seal' ORDER BY id DESC"
    for attempt, problem, variant, givens in progress.database.read(attempts, quiz):
        try:
            case = stored_case(find_problem(problem), givens)
        except InputError:
            case = None
        if not case:
            raise InputError(
                f"the quiz has the problem {problem}, which has gone or changed; "
                "thalweg quiz --new starts another"
            )
        item = QuizItem(attempt, case, variant)
        texts = dict(progress.database.read(sealed, attempt))
        while item.step and item.step.name in texts:
            try:
                item.take(texts[item.step.name])
            except InputError:  # it used a name that only another window had answered
                item.take("")
        yield item
