"""The `thalweg` group of commands. It imports only the subcommand that is asked for."""

import os
import sys
from importlib import import_module

import click

from tutor import __version__
from tutor.cli import study, teaching, tools
from tutor.cli.options import terminal_options
from tutor.cli.terminal import Terminal
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.topics import catalogue
from tutor.units.text import listed, quoted, suggestion

_COURSE = ("learn", "problems", "solution", "mark")
_TAKE_MANY_FILES = ("lint",)
"""Windows' shells leave wildcards to the program. In any other command, 2*6 is a product."""

# Each other command is the `command` of the module that bears its name.
_PACKAGES = {
    name: package.__name__ for package in (study, teaching, tools) for name in package.NAMES
}


def _expand_wildcards(words: list[str]) -> list[str]:
    from glob import glob

    expanded = []
    for word in words:
        matches = glob(os.path.expanduser(word), recursive=True)  # noqa: PTH111, PTH207
        expanded += sorted(matches) or [word]
    return expanded


def _related_commands(word: str) -> str:
    """Return a "Did you mean" with the search's best commands, or an empty string."""
    from tutor.course.search.searching import COMMANDS, search

    hits = search(word, COMMANDS, limit=3)
    close = [hit.id for hit in hits if hit.score >= 0.7 * hits[0].score]
    return f" Did you mean {listed(close)}?" if close else ""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_COURSE, *_PACKAGES, *catalogue.NAMES]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in catalogue.NAMES:
            from tutor.cli.calculation_command import calculation_command

            command = calculation_command(catalogue.load_calculation(cmd_name))
        elif cmd_name in _COURSE:
            command = getattr(import_module("tutor.cli.course"), cmd_name)
        elif cmd_name in _PACKAGES:
            command = import_module(f"{_PACKAGES[cmd_name]}.{cmd_name.replace('-', '_')}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        names = self.list_commands(ctx)
        if args[0] not in names and not ctx.resilient_parsing:
            hint = (
                suggestion(args[0], names, 0.8)
                or _related_commands(args[0])
                or suggestion(args[0], names)
            )
            raise click.UsageError(
                f"no such command {quoted(args[0])}.{hint or ' thalweg --help lists them.'}"
            )
        if sys.platform == "win32" and args[0] in _TAKE_MANY_FILES:
            args = _expand_wildcards(args)
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List only the names, by topic, which is short and needs no command to be imported."""
        commands = (
            ("Learning", (*_COURSE, *study.NAMES)),
            ("Teaching", teaching.NAMES),
            ("Finding", tools.NAMES),
        )
        calculations = [(title, names) for title, _, names in catalogue.TOPICS]
        for heading, groups in (("Commands", commands), ("Calculations", calculations)):
            page = Page(formatter.width + 2)
            page.pairs([(f"  {title}", ", ".join(names), "") for title, names in groups if names])
            formatter.write(f"\n{heading}:\n{page.text()}\n")


@click.group(
    "thalweg",
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="thalweg COMMAND --help gives its flags and an example, and thalweg find WORD searches.",
)
@click.version_option(__version__, message="thalweg %(version)s")
@terminal_options
@click.pass_context
def thalweg(context: click.Context) -> None:
    """A tutor and calculator for open-channel flow. With no command, it opens the tutor."""
    if context.invoked_subcommand is None:
        from tutor.cli.study.launch import open_tutor

        open_tutor(context.ensure_object(Terminal))


def run_command(terminal: Terminal, arguments: list[str]) -> int:
    """Parse a command line and run it. Bad usage raises `InputError`."""
    try:
        status = thalweg.main(
            arguments, "thalweg", standalone_mode=False, windows_expand_args=False, obj=terminal
        )
    except click.ClickException as error:
        raise InputError(error.format_message()) from None
    except click.Abort:
        raise KeyboardInterrupt from None
    return status if isinstance(status, int) else 0
