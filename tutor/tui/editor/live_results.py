"""The results of a channel that is being edited, or else what it still needs."""

import tomllib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from tutor.calculator.report import Report
from tutor.calculator.request import Request
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.files.channel.outline import NAME, ChannelOutline, FieldError
from tutor.files.source import Source
from tutor.topics.catalogue import load_calculation
from tutor.tui.widgets.page_view import error_writer

_MAX_LISTED = 8


@dataclass(frozen=True)
class Incomplete:
    """Why a channel has no results: a message, and the errors that belong beside fields."""

    write: Callable[[Page], object]
    errors: Sequence[FieldError] = ()


def work_out(text: str) -> Report | Incomplete:
    """Solve a channel file. This is slow, so call it off the UI thread."""
    top = tomllib.loads(text)
    outline = ChannelOutline(top, top["reach"])
    source = Source(NAME, text.encode(errors="replace"))
    calculation = load_calculation("channel")
    try:
        return Request(
            calculation, {"file": NAME}, outline.display.system, {"file": source}
        ).answer()
    except InputError as error:
        errors = [each for position in outline.positions for each in outline.unreadable(position)]
        lines = [f"{outline.name(e.position)}: {e.field.label} cannot be read." for e in errors]
        if lines := [*lines, *outline.still_needed()]:
            return Incomplete(partial(_write_needs, lines), errors)
        words, placed = outline.explain(error)
        return Incomplete(error_writer(InputError(words)), [placed] if placed else [])


def _write_needs(lines: Sequence[str], page: Page) -> None:
    page.say("The channel is not complete yet.\n", "hint")
    for line in lines[:_MAX_LISTED]:
        page.say(line, hang=2)
    if len(lines) > _MAX_LISTED:
        page.say(f"There are {len(lines) - _MAX_LISTED} more.")
    page.say("\nChoose a row of the table to edit it. The profile appears here.", "faint")
