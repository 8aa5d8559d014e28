"""Record what a sheet shows of each course problem on it, as an open attempt."""

from dataclasses import dataclass, field, replace

from tutor.course.problems.case import Case
from tutor.course.problems.catalogue import problem_named
from tutor.course.progress.attempts import Progress
from tutor.course.progress.open_attempts import OpenAttempt, OpenOutcome, WrongLine
from tutor.course.workbook.part import Part
from tutor.course.workbook.pinning import opening_of
from tutor.course.workbook.reading.openings import PartOpening
from tutor.course.workbook.workbook import MarkedLine


@dataclass
class ProblemPart:
    """A part that is one of the course's problems, and what has happened in it up to its goal."""

    attempt: OpenAttempt
    part: Part
    outcome: OpenOutcome = field(default_factory=OpenOutcome)
    lines: list[str] = field(default_factory=list)


def has_reached_goal(part: Part) -> bool:
    """Return whether the solution's own goals are found, whatever a `find` line has asked for."""
    goals = part.solution.goals
    return bool(goals) and all(key in part.accepted for key in goals)


class OpenRecord:
    """Follows a sheet's lines as they are marked, and adds what is new to the open attempts."""

    def __init__(self, progress: Progress) -> None:
        self.parts: list[ProblemPart] = []
        self._progress = progress
        self._attempts: dict[tuple[str, tuple[float, ...]], OpenAttempt] = {}
        self._saved: set[tuple[OpenAttempt, OpenOutcome]] = set()
        self._incorrect: dict[str, object] = {}
        self._borrowers: set[Part] = set()

    def attempt_at(self, case: Case, variant: int | None) -> OpenAttempt:
        """Return the open attempt at a case, which is the same object each time."""
        numbers = (case.problem.id, tuple(case.givens.values()))
        if numbers not in self._attempts:
            self._attempts[numbers] = OpenAttempt(self._progress, case, variant)
        return self._attempts[numbers]

    def of(self, part: Part | None) -> ProblemPart | None:
        """Return the record of a part, if that is a course problem."""
        return next((each for each in self.parts if each.part is part), None)

    def restart(self) -> None:
        """Prepare for the sheet to be marked again from its first line."""
        self.parts, self._borrowers = [], set()

    def follow(self, line: MarkedLine) -> None:
        """Take account of the line that has just been marked."""
        if line.part is None:
            return
        if line.kind == "opening":
            self._open(line.part, opening_of(line.text))
        current = self.of(line.part)
        if current and not current.outcome.reached:
            current.outcome = self._extended(current.outcome, line, line.part)
            current.lines.append(line.text)
        self._incorrect = dict(line.part.incorrect)
        if line.kind == "reveal" and line.part in self._borrowers:
            for each in self.parts:
                if not each.outcome.reached:
                    each.outcome = replace(each.outcome, revealed=True)

    def save(self, keep_lines: bool) -> None:
        """Store the outcomes. With `keep_lines`, a solved problem's lines go to its own sheet."""
        for each in self.parts:
            if (each.attempt, each.outcome) not in self._saved:
                self._saved.add((each.attempt, each.outcome))
                each.attempt.record(each.outcome)
                if keep_lines and each.outcome.reached and len(each.attempt.sheet.lines) <= 1:
                    each.attempt.sheet.save(each.lines)

    def _open(self, part: Part, opening: PartOpening | None) -> None:
        # A given may be an earlier part's value that was never found, which `show` would reveal.
        if part.hidden:
            self._borrowers.add(part)
        if opening and opening.is_problem:
            problem, solved = problem_named(opening.name), part.solution.case
            case = Case(problem, {name: solved.value(name) for name in problem.givens})
            variant = None if opening.texts else opening.variant
            self.parts.append(ProblemPart(self.attempt_at(case, variant), part))

    def _extended(self, outcome: OpenOutcome, line: MarkedLine, part: Part) -> OpenOutcome:
        is_repeated = any(each.text == line.text.strip() for each in outcome.wrong_lines)
        if line.verdict in ("wrong", "mistake") and not is_repeated:
            changed = (k for k, value in part.incorrect.items() if self._incorrect.get(k) != value)
            key = next(changed, "")
            step = part.solution.step(key)
            is_guess = bool(step and step.type == "trial")
            wrong = WrongLine(line.text.strip(), key, line.mistake, is_guess)
            outcome = replace(outcome, wrong_lines=(*outcome.wrong_lines, wrong))
        if line.kind == "hint":
            outcome = replace(outcome, hints=(*outcome.hints, ("", line.feedback)))
        is_revealed = outcome.revealed or bool(part.revealed)
        return replace(outcome, revealed=is_revealed, reached=has_reached_goal(part))
