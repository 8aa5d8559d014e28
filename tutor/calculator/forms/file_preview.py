"""Show how a file is read: its columns, their units, its first rows and any warnings."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice

from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.files.source import Source
from tutor.files.tables.columns import FileColumn, FileTable
from tutor.files.tables.table import read_table
from tutor.units.text import sentence

_ROWS = 12
_COLUMNS = 12
_CELL_WIDTH = 20
_MAX_BYTES = 200_000
"""Only this much of a text file is read for a preview."""

_DELIMITED = (".csv", ".tsv", ".txt", ".dat", ".rdb")


def write_preview(page: Page, source: Source) -> None:
    """Write a file as the table reader sees it or, if it is not a table, its first lines."""
    is_cut = len(source.data) > _MAX_BYTES and _can_be_cut(source)
    if is_cut:
        source = replace(source, data=source.data[:_MAX_BYTES].rpartition(b"\n")[0])
    if source.name.lower().endswith(".toml") or b"[[reach" in source.data[:_MAX_BYTES]:
        _write_lines(page, source)
        return
    try:
        table = read_table(source)
    except InputError as error:
        page.say(sentence(str(error)), lead=("Not a plain table: ", "fair"), hang=2)
        page.gap()
        with suppress(InputError):
            _write_lines(page, source)
    else:
        _write_table(page, table, is_cut)


def _can_be_cut(source: Source) -> bool:
    return source.name.lower().endswith(_DELIMITED) and b"\0" not in source.data[:400]


def _write_lines(page: Page, source: Source) -> None:
    for line in source.text()[:_MAX_BYTES].splitlines()[: 4 * _ROWS]:
        page.say(line[: 2 * page.width] or " ")


def _write_table(page: Page, table: FileTable, is_cut: bool) -> None:
    columns = table.columns[:_COLUMNS]
    rows = f"More than {len(table):,} rows" if is_cut else _counted(len(table), "row")
    page.say(f"{rows} of {_counted(len(table.columns), 'column')}.", "strong")
    page.pairs([(_name(each), _reading(each), "") for each in columns])
    for warning in table.warnings:
        page.say(sentence(warning), lead=("Warning: ", "fair"), hang=2)
    page.gap()
    first = [
        [cell[:_CELL_WIDTH] for cell in cells[:_COLUMNS]]
        for _, cells in islice(table.rows(), _ROWS)
    ]
    page.table([[_name(each) for each in columns]], first)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def _name(column: FileColumn) -> str:
    return (column.heading.name or f"column {column.number}")[:_CELL_WIDTH]


def _reading(column: FileColumn) -> str:
    heading = column.heading
    if heading.unknown_unit:
        return f"in {heading.unknown_unit}, which is not a known unit"
    if heading.unit and heading.unit.symbol:
        return f"in {heading.unit.symbol}"
    return "numbers, with no unit named" if column.content == "number" else str(column.content)
