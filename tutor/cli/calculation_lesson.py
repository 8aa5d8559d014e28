"""Work a calculation as a lesson, on the full screen or as a dialogue."""

from collections.abc import Collection
from contextlib import closing

from tutor.calculator.inputs import File, flag_of
from tutor.calculator.request import Request
from tutor.cli.terminal import Terminal
from tutor.course.progress.attempts import Progress
from tutor.course.solutions.lessons.building import lesson_case
from tutor.errors import InputError
from tutor.units.text import listed


def run_lesson(terminal: Terminal, request: Request, others: Collection[str], plain: bool) -> None:
    """Open a lesson on a request. `others` names the options for output that were also given."""
    if refused := sorted([*others, *filter(request.text, ("sweep", "show"))]):
        flags = listed(map(flag_of, refused))
        raise InputError(f"--learn works one case step by step, so it does not go with {flags}")
    for item in request.calculation.inputs:
        if isinstance(item, File) and request.text(item.name) == "-":
            message = "--learn reads your answers from standard input, so name a file"
            raise InputError(message, item.name)
    case = lesson_case(request)
    with closing(Progress()) as progress:
        lesson = progress.resume(case, None)
        if plain or not terminal.interactive:
            from tutor.cli.menu import run_dialogue

            run_dialogue(terminal, progress, lesson)
        else:
            from tutor.tui.app import run_tutor

            run_tutor(terminal.glyphs, terminal.system, progress, lesson)
