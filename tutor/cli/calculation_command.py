"""Build a click command from a calculation's declaration."""

from functools import partial

import click

from tutor.calculator.declaration import Calculation
from tutor.calculator.inputs import File, Input, QuantityList, flag_of
from tutor.calculator.request import MODES, Request
from tutor.cli.calculation import FILES, LESSON, OUTPUTS, run_calculation
from tutor.cli.options import terminal_options
from tutor.cli.terminal import Terminal
from tutor.figures.page import Page
from tutor.units.text import sentence


class _Command(click.Command):
    def __init__(self, calculation: Calculation) -> None:
        outputs = [
            click.Option([f"--{name}"], is_flag=True, help=words)
            for name, words in (OUTPUTS | LESSON).items()
        ]
        outputs += [
            click.Option([flag_of(name)], metavar="FILE", help=words)
            for name, words in FILES.items()
        ]
        super().__init__(
            calculation.name,
            callback=click.pass_obj(partial(run_calculation, calculation)),
            params=[*map(_parameter, (*calculation.inputs, *MODES)), *outputs],
            help=calculation.description,
            short_help=calculation.summary,
        )
        self._calculation = calculation

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        own = {item.name for item in self._calculation.inputs}
        for title, wanted in (("Inputs", True), ("For every calculation", False)):
            params = (each for each in self.get_params(ctx) if (each.name in own) == wanted)
            with formatter.section(title):
                formatter.write_dl(
                    list(filter(None, (each.get_help_record(ctx) for each in params)))
                )

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        formatter.write_text(
            "A value may carry its unit, as in 50cm or '120 cfs', or be an expression."
        )
        for item in self._calculation.inputs:
            if isinstance(item, File) and item.required and item.example:
                from tutor.files.source import example_source

                formatter.write_paragraph()
                formatter.write_text(
                    f"FILE is {item.help}, - for standard input, or the word example, which is:"
                )
                lines = [line for line in example_source(item.example).text().split("\n") if line]
                formatter.write("".join(f"    {line}\n" for line in lines))
        example = Request(self._calculation, self._calculation.example, "si")
        formatter.write(f"\nExample:\n  {example.command()}\n")

    def get_help(self, ctx: click.Context) -> str:
        return Page(glyphs=ctx.ensure_object(Terminal).glyphs).plain(super().get_help(ctx))


def calculation_command(calculation: Calculation) -> click.Command:
    """Return the subcommand for a calculation."""
    return terminal_options(_Command(calculation))


def _parameter(item: Input) -> click.Parameter:
    if item.flag == "FILE":
        return click.Argument([item.name], required=False, metavar="FILE")
    words = sentence(item.help)
    if item.required:
        words += " [required]"
    flags = [item.short, item.preferred_flag, flag_of(item.name)]
    names = [*filter(None, flags), item.name]
    if not item.metavar:
        return click.Option(names, is_flag=True, help=words)
    count = item.count if isinstance(item, QuantityList) else None
    return click.Option(names, metavar=item.metavar, help=words, nargs=count or 1)
