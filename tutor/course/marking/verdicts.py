"""What marking takes and gives. A lesson can be shown with these alone, before the marker loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from tutor.course.problems.case import Case
from tutor.course.problems.problem import Value

Verdict = Literal["unreadable", "correct", "carried", "mistake", "wrong", "noted"]
"""Only a line on a sheet of working can be `noted`."""


@dataclass(frozen=True)
class Judgement:
    """The verdict on one answer, with its feedback.

    `understood` shows how the answer was read. `mistake` is the diagnosis without the rest of the
    feedback. `needs_figures` is set when the answer is the right value with too few figures.
    """

    verdict: Verdict
    feedback: str
    value: Value | None = None
    understood: str = ""
    mistake: str = ""
    needs_figures: bool = False

    @classmethod
    def stored(
        cls, verdict: Verdict, feedback: str, value: Value | None, understood: str, mistake: str
    ) -> "Judgement":
        """Rebuild a judgement from the fields that `to_store` gave."""
        needs_figures = verdict == "unreadable" and value is not None
        return cls(verdict, feedback, value, understood, mistake, needs_figures)

    def to_store(self) -> tuple[Value | None, ...]:
        """Return the fields that the progress store keeps."""
        return self.verdict, self.feedback, self.value, self.understood, self.mistake

    @property
    def credited(self) -> bool:
        """Whether the step is done."""
        return self.verdict in ("correct", "carried")


@dataclass(frozen=True)
class EarlierAnswers:
    """The values that a student has given for earlier steps, by step name.

    `accepted` values were correct or were shown to the student. `incorrect` values are wrong, but
    the student went on with them. `abandoned` values were tried and then replaced.
    """

    accepted: Mapping[str, Value] = field(default_factory=dict)
    incorrect: Mapping[str, Value] = field(default_factory=dict)
    abandoned: Mapping[str, Sequence[float]] = field(default_factory=dict)

    def applied_to(self, case: Case) -> Case:
        """Return the case with the student's values in place of the true ones."""
        return case.with_values({**self.accepted, **self.incorrect})
