"""A set of problems, marked at the end."""

from contextlib import closing

import click

from tutor.cli.options import glyph_options
from tutor.cli.prompting import Prompter
from tutor.cli.quiz_dialogue import run_quiz
from tutor.cli.study.launch import plain_option
from tutor.cli.terminal import Terminal
from tutor.course.notes import find_topic
from tutor.course.progress.attempts import Progress
from tutor.course.progress.quiz import (
    DEFAULT_COUNT,
    MAX_COUNT,
    current_quiz,
    latest_quiz,
    start_quiz,
)
from tutor.errors import InputError

_UNDER_WAY = "a quiz is under way: thalweg quiz goes on with it, and --new drops it"


@click.command("quiz", epilog="Example: thalweg quiz jumps weirs --count 2")
@click.argument("topics", nargs=-1, metavar="[TOPIC]...")
@click.option(
    "--count",
    type=click.IntRange(1, MAX_COUNT),
    metavar="N",
    help=f"The most problems to set; {DEFAULT_COUNT} unless given.",
)
@click.option(
    "--open", "is_open", is_flag=True, help="Give only each statement and goal, for your own lines."
)
@click.option("--new", is_flag=True, help="Drop any quiz that is under way, and start another.")
@click.option("--marks", is_flag=True, help="Print the last quiz's marks again.")
@plain_option
@glyph_options
@click.pass_obj
def command(
    terminal: Terminal,
    topics: tuple[str, ...],
    count: int | None,
    is_open: bool,
    new: bool,
    marks: bool,
    plain: bool,
) -> None:
    """Take a quiz, or go on with one. Nothing is marked until the end.

    With no TOPIC, it is on the topics that you have begun, weakest first.
    """
    only = [find_topic(each) for each in topics]
    if marks and (only or count or new or is_open):
        raise InputError("--marks cannot be combined with a topic, --count, --open or --new")
    with closing(Progress()) as progress:
        if marks:
            quiz = latest_quiz(progress)
            if not quiz or quiz.current_item:
                progress.require_readable()
                raise InputError("there are no marks until a quiz is finished; try thalweg quiz")
        elif new or not progress.quiz_under_way:
            quiz = start_quiz(progress, count or DEFAULT_COUNT, only, is_open)
        elif only or count:
            raise InputError(_UNDER_WAY)
        else:
            quiz = current_quiz(progress)
            if is_open and not quiz.is_open:
                raise InputError(_UNDER_WAY)
        if terminal.interactive and not (plain or marks):
            from tutor.tui.app import run_tutor

            run_tutor(terminal.glyphs, terminal.system, progress, quiz)
        else:
            with Prompter(terminal, progress) as prompter:
                run_quiz(prompter, quiz)
