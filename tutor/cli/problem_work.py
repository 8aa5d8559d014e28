"""Open a problem for a student. This is apart from `learn`, so that it can run without click."""

from collections.abc import Mapping
from contextlib import closing
from typing import TYPE_CHECKING

from tutor.cli.terminal import Terminal, print_error
from tutor.course.problems import folders

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Lesson
    from tutor.course.workbook.open_problems import OpenProblem


def report_skipped_files(terminal: Terminal) -> None:
    """Report each problem file that was left out of the course and has not yet been reported."""
    for warning in folders.current_search_path().take_warnings():
        print_error(terminal, warning, "thalweg: left out")


def work_problem(
    terminal: Terminal,
    problem_id: str,
    variant: int | None,
    own: Mapping[str, str],
    on_my_own: bool = False,
    plain: bool = False,
) -> None:
    """Work one problem, on the full screen or in the plain dialogue."""
    from tutor.course.problems.catalogue import problem_named
    from tutor.course.progress.attempts import Progress

    problem = problem_named(problem_id)
    report_skipped_files(terminal)
    with closing(Progress()) as progress:
        is_plain = plain or not terminal.interactive
        work: Lesson | OpenProblem
        if on_my_own:
            from tutor.course.workbook.open_problems import open_problem

            work = open_problem(progress, problem, variant, own)
        else:
            work = progress.open(problem, variant, own)
            if is_plain and not work.step:
                work = progress.restart(work.case, work.variant)
        if is_plain:
            from tutor.cli.menu import run_dialogue

            run_dialogue(terminal, progress, work)
        else:
            from tutor.tui.app import run_tutor

            run_tutor(terminal.glyphs, terminal.system, progress, work)
