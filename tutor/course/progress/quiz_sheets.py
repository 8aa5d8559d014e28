"""One problem of an open quiz: a sheet of the student's own lines, which is marked at the end."""

import re
import shlex
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.course.marking.reading.answers import Answer
from tutor.course.marking.why import NOT_IN_A_QUIZ
from tutor.course.problems.problem import Step
from tutor.course.progress.attempts import Progress
from tutor.course.progress.quiz_items import QuizItem
from tutor.course.solutions.problems.quantities import problem_quantities
from tutor.course.workbook.open_record import OpenRecord, has_reached_goal
from tutor.course.workbook.part import Part
from tutor.course.workbook.workbook import MarkedLine, Workbook
from tutor.errors import InputError
from tutor.units.reading import MAX_LENGTH

MAX_LINES = 100

_REQUEST = re.compile(r"(?i)(?:hint|help|show|find|why|explain|next|what)\b[^=]*$|[^#]*\?")


@dataclass(frozen=True)
class MarkedQuizSheet:
    """A problem of an open quiz, with a mark on each of the student's lines."""

    part: Part
    variant: int
    lines: list[MarkedLine]

    @property
    def credited(self) -> list[str]:
        """The goals that are right, or that follow rightly from an earlier wrong value."""
        part = self.part
        return [goal for goal in part.goals if goal in part.accepted or goal in part.carried]


class OpenQuizItem(QuizItem):
    """`texts` holds the lines by their numbers. An empty one, which is the last, hands it in."""

    @property
    def lines(self) -> list[str]:
        """The student's lines."""
        return list(filter(None, self.texts.values()))

    @property
    def step(self) -> Step | None:
        """A step that stands for the whole problem, until that is handed in."""
        if "" in self.texts.values():
            return None
        goals = (self.case.problem.steps[name] for name in self.case.problem.goals)
        return replace(next(goals), type="quantity", options={})

    @property
    def entry_name(self) -> str:
        return str(len(self.texts) + 1)

    @property
    def position(self) -> str:
        return f"line {self.entry_name}"

    @cached_property
    def blank_part(self) -> Part:
        """The problem as it is set."""
        return Part(problem_quantities(self.case), self.case.problem.title)

    def understand(self, text: str) -> Answer:
        raise InputError("a line of working has no one value")

    def take(self, text: str) -> str:
        """Add a line, or hand the problem in. Raises `InputError` if the line cannot be marked."""
        if text:
            self._require_working(text)
        self.restore(text)
        return text

    def restore(self, text: str) -> None:
        self.texts[self.entry_name] = text

    def marked_sheet(self, progress: Progress | None = None) -> MarkedQuizSheet:
        """Mark the lines, and if there is a `progress`, record them as an open attempt."""
        workbook, record = Workbook(), OpenRecord(progress) if progress else None
        texts = [self._opening, *self.lines]
        for text in texts:
            line = workbook.add(text)
            if record:
                record.follow(line)
        part = workbook.parts[0]
        if record:
            # The marks show any answer that was not found, so the attempt ends here either way.
            done = record.parts[0]
            done.attempt.record(
                replace(done.outcome, reached=True, revealed=not has_reached_goal(part))
            )
            done.attempt.sheet.save(texts)
        lines = [replace(line, number=line.number - 1) for line in workbook.lines[1:]]
        return MarkedQuizSheet(part, self.variant, lines)

    @property
    def _opening(self) -> str:
        return shlex.join(["problem", self.case.problem.id, "--variant", str(self.variant)])

    def _require_working(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(f"a line may have at most {MAX_LENGTH} characters: split it")
        if len(self.texts) >= MAX_LINES:
            raise InputError(f"a problem may have at most {MAX_LINES} lines: hand it in")
        line = Workbook([self._opening, *self.lines]).add(text)
        if line.kind == "opening":
            raise InputError("a quiz runs no calculation: write your own working")
        if line.kind or _REQUEST.match(text):
            raise InputError(NOT_IN_A_QUIZ)
        if line.verdict == "unreadable":
            raise InputError(line.feedback)
