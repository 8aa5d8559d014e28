"""On my own: a course problem worked on a sheet, from its statement and its goal alone."""

import json
import shlex
from collections.abc import Mapping
from dataclasses import replace

from tutor.course.marking.lesson import Lesson
from tutor.course.marking.rendering import numbers_label
from tutor.course.problems.case import Case
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.problem import Problem
from tutor.course.problems.variants import own_case, solved, variant_case
from tutor.course.progress.attempts import Progress, stored_case
from tutor.course.progress.history import case_histories, find_history
from tutor.course.progress.practice import Practice
from tutor.course.progress.resume_points import (
    ON_A_SHEET,
    ON_MY_OWN,
    open_problems_under_way,
    stored_open_attempts,
)
from tutor.course.workbook.open_record import OpenRecord
from tutor.course.workbook.session import SheetSession
from tutor.units.kinds import System


class OpenProblem(SheetSession):
    """The sheet of an open attempt. `variant` is None for the student's own numbers."""

    fixed = 1

    def __init__(self, progress: Progress, case: Case, variant: int | None) -> None:
        changes = _changed_givens(case) if variant is None else {}
        if variant is None:
            # The line holds rounded numbers, and the attempt must have exactly the line's.
            case = own_case(variant_case(case.problem, 0), changes)
            variant = None if changes else 0
        record = OpenRecord(progress)
        self.case, self.variant = case, variant
        self.attempt = record.attempt_at(case, variant)
        words = ["problem", case.problem.id]
        if variant:
            words += ["--variant", str(variant)]
        for name, text in changes.items():
            words += ["--set", f"{name}={text}"]
        sheet = self.attempt.sheet
        sheet.lines = (shlex.join(words), *sheet.lines[1:])
        super().__init__(progress, sheet, case.problem.system, record)

    @property
    def title(self) -> str:
        return self.case.problem.title

    @property
    def numbers(self) -> str:
        """A label for the numbers, which is empty for the stated ones."""
        return numbers_label(self.variant)

    @property
    def resume_point(self) -> str:
        return "" if self.is_finished else ON_MY_OWN + self.case.problem.id

    @property
    def is_finished(self) -> bool:
        """Whether the lines on the sheet reach the goal."""
        return any(
            each.attempt is self.attempt and each.outcome.reached for each in self.record.parts
        )

    def guided(self) -> Lesson:
        """Record that the guided steps were asked for, and return the lesson on these numbers."""
        self.attempt.record(replace(self.attempt.outcome, guided=True))
        return self.progress.resume(self.case, self.variant)

    def with_new_numbers(self) -> "OpenProblem":
        """Return the same problem with numbers that the student has not seen."""
        return OpenProblem(self.progress, *self.progress.fresh_case(self.case.problem))

    def _mark(self) -> None:
        super()._mark()
        if self.is_finished and self.progress.resume_point == ON_MY_OWN + self.case.problem.id:
            self.progress.leave()


def open_problem(
    progress: Progress,
    problem: Problem,
    variant: int | None = None,
    own: Mapping[str, str] | None = None,
) -> OpenProblem:
    """Open a problem with some numbers, or else resume its latest open attempt.

    A first attempt has the stated numbers, unless the student has worked those in a lesson.
    """
    case = solved(variant_case(problem, variant or 0))
    if own:
        return OpenProblem(progress, own_case(case, own), None)
    if variant is not None:
        return OpenProblem(progress, case, variant)
    for each in stored_open_attempts(progress, problem.id):
        if earlier := stored_case(problem, each.givens):
            return OpenProblem(progress, earlier, each.variant)
    histories = case_histories(progress.database, problem.id)
    history = find_history(histories, json.dumps(case.givens), False)
    if history and (history.guided or history.finished_lesson):
        return OpenProblem(progress, *progress.fresh_case(problem))
    return OpenProblem(progress, case, 0)


def open_instead(progress: Progress, lesson: Lesson) -> OpenProblem:
    """Go from a lesson to its problem, open: with the same numbers, unless it is finished."""
    if lesson.step:
        return OpenProblem(progress, lesson.case, lesson.variant)
    return OpenProblem(progress, *progress.fresh_case(lesson.problem))


def latest_work(progress: Progress, problem: Problem) -> Lesson | OpenProblem:
    """Resume an open attempt that is under way, or else the problem's lesson."""
    if problem.id in open_problems_under_way(progress):
        return open_problem(progress, problem)
    return progress.open(problem)


def practice_work(progress: Progress, practice: Practice) -> Lesson | OpenProblem:
    """Start the next problem of a practice, open if that is what its topic's mastery lacks."""
    case, variant, is_open = practice.choose()
    return OpenProblem(progress, case, variant) if is_open else progress.restart(case, variant)


def resumed_sheet(progress: Progress, system: System) -> SheetSession:
    """Return the sheet that the resume point names. Raises `InputError` if it has gone."""
    place = progress.resume_point
    if place.startswith(ON_MY_OWN):
        return open_problem(progress, find_problem(place.removeprefix(ON_MY_OWN)))
    return SheetSession(progress, progress.sheets.load(place.removeprefix(ON_A_SHEET)), system)


def latest_to_write_up(progress: Progress, problem: Problem) -> Lesson | OpenProblem:
    """Return the latest finished attempt, guided or open. Raises `InputError` if there is none."""
    for each in stored_open_attempts(progress, problem.id):
        case = stored_case(problem, each.givens)
        if case and each.reached and each.is_latest_finished:
            return OpenProblem(progress, case, each.variant)
    return progress.finished(problem)


def _changed_givens(case: Case) -> dict[str, str]:
    """Return the givens that are not as stated, each as a number in its own unit."""
    stated = variant_case(case.problem, 0)
    texts = {name: f"{case.number(name):.12g}" for name in case.problem.givens}
    return {name: text for name, text in texts.items() if text != f"{stated.number(name):.12g}"}
