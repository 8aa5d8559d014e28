"""A student's progress, on a page, as JSON and as CSV."""

import csv
import io
import json
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from tutor.course.progress.attempts import Progress
from tutor.course.progress.mastery import (
    GUIDED_LIMIT,
    UNAIDED_PROBLEMS,
    WINDOW,
    Mastery,
    RecordedMistake,
    masteries,
    recorded_mistakes,
)
from tutor.figures.page import Page
from tutor.files.saving import save_file
from tutor.units.spreadsheet import escape_formula
from tutor.units.text import to_ascii

RESET_WARNING = (
    "This erases every answer, attempt and quiz, and cannot be undone. "
    "Your homework sheets are kept."
)

_KEY = (
    f"Your last {WINDOW} steps in a topic earn up to {GUIDED_LIMIT:.0%}. Each miss halves a "
    "step's credit, as does taking hints, and a shown answer earns nothing. The rest needs "
    f"{UNAIDED_PROBLEMS} problems solved unaided: on your own, without the guided steps or hints."
)
_BAR = 10
_BESIDE_TITLE = 48
"""The width of a row without its title."""
_TITLE_ROOM = 26
"""A title is shortened to this width before any column is left off."""
_MAX_RECURRING = 5


def write_masteries(page: Page, topics: Sequence[Mastery], chosen: int | None = None) -> None:
    """Write a row for each topic, leaving off the right-hand columns if they do not fit."""
    titles = [page.plain(each.topic.title) for each in topics]
    room = min(max(map(len, titles), default=0), max(page.width - _BESIDE_TITLE, _TITLE_ROOM))
    room = min(room, 38, max(page.width - 10, 8))
    rows = [("Topic", "Mastery", "", "Done", "Unaided", "Last worked")]
    for title, each in zip(titles, topics, strict=True):
        begun, filled = each.worked is not None, round(each.fraction * _BAR)
        bar = ("#" * filled).ljust(_BAR, ".") if begun else ""
        done = f"{each.done}/{len(each.topic.problems)}"
        unaided = f"{min(each.unaided, each.unaided_needed)}/{each.unaided_needed}"
        fraction = f"{each.fraction:.0%}" if begun else "-"
        rows.append((title, fraction, bar, done, unaided, each.last_worked))
    for index, (title, fraction, bar, done, unaided, when) in enumerate(rows, -1):
        role = "strong" if index < 0 else ""
        mark = ""
        if chosen is not None:
            mark = "> " if index == chosen else "  "
        row = [(mark + _fitted(title, room), "cursor" if index == chosen else role)]
        row += [(f" {fraction:>7}", role), (f" {bar:<{_BAR}}", "water")]
        row += [(f" {done:>5}", role), (f" {unaided:>7}", role), (f"  {when}", role)]
        while len(row) > 2 and sum(len(text) for text, _ in row) > page.width:
            row.pop()
        page.rows.append(row)


def write_key(page: Page) -> None:
    """Write how mastery is earned."""
    page.say(_KEY, "faint")


def write_mistakes(page: Page, made: Sequence[RecordedMistake], every: bool = False) -> None:
    """Write the commonest recurring mistakes, or all mistakes if `every` is true."""
    shown = made if every else [each for each in made if each.times > 1][:_MAX_RECURRING]
    page.heading("Your mistakes" if every else "Recurring mistakes")
    for mistake in shown:
        times = {1: "once", 2: "twice"}.get(mistake.times, f"{mistake.times} times")
        text = f"{mistake.message} ({mistake.problem}, {mistake.step})"
        page.say(text, lead=(f"{times:>9}  ", "fair"), hang=11)
    if not shown:
        page.say("None so far.")


def write_progress(page: Page, progress: Progress) -> None:
    """Write the mastery of each topic, and then the recurring mistakes."""
    write_masteries(page, masteries(progress))
    page.gap()
    write_key(page)
    write_mistakes(page, recorded_mistakes(progress))


def document(progress: Progress) -> dict[str, list[dict[str, object]]]:
    """Return the topics and the mistakes as a JSON document."""
    return {
        name: [dict(zip(columns, row, strict=True)) for row in rows]
        for name, (columns, *rows) in (
            ("topics", _topics(progress)),
            ("mistakes", _mistakes(progress)),
        )
    }


def as_csv(progress: Progress, mistakes: bool = False) -> str:
    """Return the topics or the mistakes as ASCII CSV, with no cell that could run as a formula."""
    stream = io.StringIO()
    rows = _mistakes(progress) if mistakes else _topics(progress)
    csv.writer(stream, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return stream.getvalue()


def export(progress: Progress, name: str, mistakes: bool = False) -> None:
    """Save as JSON if the name ends in .json, and otherwise as CSV."""
    as_json = name.lower().endswith(".json")
    text = json.dumps(document(progress)) + "\n" if as_json else as_csv(progress, mistakes)
    save_file(name, text.encode())


def _fitted(title: str, width: int) -> str:
    return title.ljust(width) if len(title) <= width else title[: width - 3] + "..."


def _topics(progress: Progress) -> list[Sequence[Any]]:
    rows: list[Sequence[Any]] = [
        ("topic", "title", "mastery", "problems", "done", "steps", "last_worked", "unaided")
    ]
    for each in masteries(progress):
        counts = (len(each.topic.problems), each.done, each.steps)
        names = (each.topic.id, each.topic.title)
        rows.append((*names, round(each.fraction, 4), *counts, _stamp(each.worked), each.unaided))
    return rows


def _mistakes(progress: Progress) -> list[Sequence[Any]]:
    rows = (
        (h.message, h.times, h.topic.id, h.problem, h.step) for h in recorded_mistakes(progress)
    )
    return [("mistake", "times", "topic", "problem", "step"), *rows]


def _cell(value: object) -> object:
    if not isinstance(value, str):
        return value
    return escape_formula(to_ascii(value))


def _stamp(moment: float | None) -> str | None:
    return None if moment is None else f"{datetime.fromtimestamp(moment, UTC):%Y-%m-%dT%H:%M:%SZ}"
