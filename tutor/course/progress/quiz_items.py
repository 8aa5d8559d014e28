"""One problem of a quiz that is set step by step."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from tutor.course.marking.explanations import lettered_options
from tutor.course.marking.governing_equations import require_equation
from tutor.course.marking.lesson import Lesson
from tutor.course.marking.reading.answers import Answer, read_answer
from tutor.course.marking.reading.names import name_readings
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import Formula, FormulaError
from tutor.course.problems.problem import Step, Value
from tutor.course.problems.prose import fill
from tutor.errors import InputError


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
    def entry_name(self) -> str:
        """The name under which the next entry is stored."""
        assert self.step
        return self.step.name

    @property
    def position(self) -> str:
        """How far the student has got, in words."""
        return f"step {len(self.texts) + 1} of {len(self.case.problem.steps)}"

    @property
    def values(self) -> dict[str, Value]:
        """The student's numbers and choices, by step."""
        steps = self.case.problem.steps
        return {name: each.value for name, each in self.read.items() if not steps[name].governing}

    @property
    def own(self) -> AnsweredCase:
        """The case as the student has answered it, which is all that may be shown."""
        return AnsweredCase(self.case, self.values)

    def understand(self, text: str) -> Answer:
        """Read an answer to the open step. Raises `InputError` if it cannot be read."""
        step, own, names = self.step, self.own, {}
        assert step
        if step.governing:
            require_equation(self.case, step, text)
        elif not step.options:
            names = name_readings(self.case, step, text, own.names(), self.values)[0]
        return read_answer(own, step, text, names)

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

    def restore(self, text: str) -> None:
        """Take an entry that was stored."""
        try:
            self.take(text)
        except InputError:  # it used a name that only another window had answered
            self.take("")

    def marked(self) -> Lesson:
        """Mark the answers, with one try at each step and errors carried forward."""
        lesson = Lesson(self.case, self.variant)
        for name in self.case.problem.steps:
            if self.texts[name]:
                lesson.answer(self.texts[name], one_try=True)
            if not lesson.records[name].ending:
                lesson.keep()
        return lesson
