"""Search the calculations, the problems, the notes and the commands."""

from textwrap import shorten

import click

from tutor.cli.options import glyph_options
from tutor.cli.terminal import Terminal, print_json
from tutor.course.search.documents import KINDS, HitKind
from tutor.course.search.ranking import Hit
from tutor.course.search.searching import prepare, search
from tutor.errors import NoAnswer
from tutor.figures.page import Page
from tutor.units.text import quoted

_HEADINGS = {
    "calculation": "Calculations",
    "action": "Commands",
    "problem": "Problems",
    "notes": "Notes",
}
_SHOWN_OF_A_KIND = 4


@click.command("find", epilog="Example: thalweg find sequent depth")
@click.argument("words", nargs=-1)
@click.option(
    "--kind", "kinds", multiple=True, type=click.Choice(KINDS), help="Search only this kind."
)
@click.option("--all", "show_all", is_flag=True, help="Show every hit, not only the best few.")
@click.option("--json", "as_json", is_flag=True, help="Write every hit as JSON instead.")
@glyph_options
@click.pass_obj
def command(
    terminal: Terminal,
    words: tuple[str, ...],
    kinds: tuple[HitKind, ...],
    show_all: bool,
    as_json: bool,
) -> None:
    """Search the calculations, problems, notes and commands.

    With no words, list all the calculations.
    """
    text = " ".join(words).strip()
    if text:
        hits = search(text, kinds or KINDS)
    else:
        kinds = kinds or ("calculation",)
        hits = prepare(kinds).everything(kinds)
    if not hits:
        raise NoAnswer(f"nothing matches {quoted(text)}; thalweg find lists the calculations")
    if as_json:
        keys = ("kind", "id", "title", "context", "command", "score")
        print_json([{key: getattr(hit, key) for key in keys} for hit in hits])
        return
    page = terminal.page()
    if text:
        _write_by_kind(page, hits, None if show_all else _SHOWN_OF_A_KIND)
    else:
        page.pairs([(hit.id, hit.title, "") for hit in hits])
    terminal.print(page)


def _write_by_kind(page: Page, hits: list[Hit], limit: int | None) -> None:
    """Write the hits under a heading for each kind, starting with the kind of the best one."""
    for kind in dict.fromkeys(hit.kind for hit in hits):
        of_kind = [hit for hit in hits if hit.kind == kind]
        shown = of_kind[:limit]
        heading = _HEADINGS[kind]
        if len(shown) < len(of_kind):
            heading += f" ({len(shown)} of {len(of_kind)}; --all shows the rest)"
        page.heading(heading)
        column = max(len(hit.command) for hit in shown) + 2
        for hit in shown:
            page.say(hit.title, lead=(f"  {hit.command:<{column}}", "hint"), hang=column + 2)
            if kind == "notes":  # a section's title says little of what is in it
                context = shorten(hit.context, max(page.width - 4, 20), placeholder=" ...")
                page.say(context, "faint", ("    ", ""), hang=4)
