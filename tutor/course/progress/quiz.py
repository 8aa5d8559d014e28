"""A set of problems, answered without feedback and marked at the end.

An answer is final once it is given, because the wording of a later question may hint at it. In an
open quiz the student writes their own lines, and they are sealed in the same way.
"""

import uuid
from collections.abc import Iterator, Sequence

from tutor.course.marking.lesson import Event, Lesson
from tutor.course.problems.catalogue import Topic, find_problem
from tutor.course.progress.attempts import (
    IN_QUIZ,
    Progress,
    storable,
    store_attempt,
    store_event,
    store_setting,
    stored_case,
)
from tutor.course.progress.pending import Statement
from tutor.course.progress.practice import problem_set
from tutor.course.progress.quiz_items import QuizItem
from tutor.course.progress.quiz_sheets import MarkedQuizSheet, OpenQuizItem
from tutor.errors import InputError
from tutor.units.reading import MAX_LENGTH

DEFAULT_COUNT = 3
MAX_COUNT = 20

_OPEN = "open-"
"""The start of the name of an open quiz."""
_MARKED_OPEN = "marked_open_quiz"
"""The setting that names an open quiz once it is marked, since its lessons never finish."""


class Quiz:
    """A quiz. Until it is marked, only the typed text is stored, so progress reveals no verdict."""

    def __init__(self, progress: Progress, name: str, items: Sequence[QuizItem]) -> None:
        self.items = items
        self._progress, self._name = progress, name

    @property
    def is_open(self) -> bool:
        """Whether the student has only each problem's statement and its goals."""
        return self._name.startswith(_OPEN)

    @property
    def current_item(self) -> QuizItem | None:
        """The problem that has the open step; None once all are answered."""
        return next((item for item in self.items if item.step), None)

    @property
    def position(self) -> str:
        """Where the open step is, in words."""
        item = self.current_item
        assert item
        return f"problem {self.items.index(item) + 1} of {len(self.items)}, {item.position}"

    def answer(self, text: str) -> None:
        """Save an answer to the open step, or skip the step if the text is empty.

        In an open quiz the text is a line of working, and an empty one hands the problem in.
        Raises `InputError` if the text cannot be read.
        """
        item = self.current_item
        assert item
        name = item.entry_name
        event = Event(name, "seal", item.take(storable(text.strip()))[:MAX_LENGTH])
        self._progress.database.write(
            store_event(item.attempt, event), store_setting("place", IN_QUIZ)
        )

    def drop(self) -> None:
        """Abandon the quiz without marking it."""
        self._progress.database.write(store_setting("quiz", ""))

    def marked_sheets(self) -> list[MarkedQuizSheet]:
        """Return an open quiz's problems, marked. The first call adds them to the progress."""
        progress = self._progress
        items = [item for item in self.items if isinstance(item, OpenQuizItem)]
        if progress.setting("quiz") != self._name:
            return [item.marked_sheet() for item in items]
        sheets = [item.marked_sheet(progress) for item in items]
        progress.database.write(store_setting("quiz", ""), store_setting(_MARKED_OPEN, self._name))
        return sheets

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


def start_quiz(
    progress: Progress,
    count: int = DEFAULT_COUNT,
    only: Sequence[Topic] = (),
    is_open: bool = False,
) -> Quiz:
    """Start a new quiz, which replaces any that is under way."""
    name = (_OPEN if is_open else "") + uuid.uuid4().hex
    items = [
        _item_class(name)(uuid.uuid4().hex, *each) for each in problem_set(progress, count, only)
    ]
    if not items:
        raise InputError("there is no problem to set there")
    rows = (store_attempt(each.attempt, Lesson(each.case, each.variant), name) for each in items)
    settings = {"quiz": name, _MARKED_OPEN: "", "place": IN_QUIZ}
    progress.database.write(*rows, *(store_setting(*each) for each in settings.items()))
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
    name = progress.setting("quiz") or progress.setting(_MARKED_OPEN)
    items = list(_stored_items(progress, name))
    return Quiz(progress, name, items) if items else None


def _item_class(quiz: str) -> type[QuizItem]:
    return OpenQuizItem if quiz.startswith(_OPEN) else QuizItem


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
        item = _item_class(quiz)(attempt, case, variant)
        texts = dict(progress.database.read(sealed, attempt))
        while item.step and item.entry_name in texts:
            item.restore(texts[item.entry_name])
        yield item
