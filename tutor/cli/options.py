"""The options that every command takes: units, glyphs and folders of problems."""

from collections.abc import Callable
from typing import TypeVar

import click

from tutor.cli.problem_work import report_skipped_files
from tutor.cli.terminal import Terminal
from tutor.course.problems import folders

F = TypeVar("F", bound=Callable[..., object] | click.Command)


def _store_option(context: click.Context, option: click.Parameter, value: object) -> None:
    if value and option.name:
        setattr(context.ensure_object(Terminal), option.name, value)


def _use_folders(context: click.Context, option: click.Parameter, named: tuple[str, ...]) -> None:
    if context.parent is None:
        folders.reset_search_path()
        context.call_on_close(folders.reset_search_path)
        context.call_on_close(lambda: report_skipped_files(context.ensure_object(Terminal)))
    folders.current_search_path().named += tuple(filter(None, named))


def glyph_options(command: F) -> F:
    """Add --ascii, --blocks and --problems."""
    click.option(
        "--problems",
        multiple=True,
        metavar="DIR",
        type=click.Path(readable=False),
        expose_value=False,
        callback=_use_folders,
        # A calculation has no use for the flag, but accepts it in case a shell alias adds it.
        hidden=isinstance(command, click.Command),
        help=f"Add a folder of your own problems. [default: {folders.VARIABLE}]",
    )(command)
    for flag, words in (
        ("--blocks", "Draw with blocks, for a font without braille."),
        ("--ascii", "Use ASCII characters only."),
    ):
        click.option(
            flag,
            is_flag=True,
            expose_value=False,
            is_eager=True,
            callback=_store_option,
            help=words,
        )(command)
    return command


def terminal_options(command: F) -> F:
    """Add --units, and the options of `glyph_options`."""
    return click.option(
        "--units",
        type=click.Choice(["si", "us"], case_sensitive=False),
        expose_value=False,
        callback=_store_option,
        help="Units of bare numbers and of results. [default: THALWEG_UNITS, or si]",
    )(glyph_options(command))
