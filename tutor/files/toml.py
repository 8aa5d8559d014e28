"""Read a TOML file into a checked structure, with errors that name the key and the fix."""

import re
import tomllib
from collections.abc import Iterator
from typing import TypeVar

import msgspec

from tutor.errors import InputError
from tutor.files.source import Source
from tutor.units.text import listed, printable, suggestion

MAX_BYTES = 1_000_000

Shape = TypeVar("Shape", bound=msgspec.Struct)

_PLAIN_WORDS = {
    "Object missing required field": "missing key",
    "Object contains unknown field": "unknown key",
    "Invalid enum value": "unknown value",
    "Expected": "expected",
    " | null": "",
    "float | str": "a number",
    "`object`": "a table",
    "`array`": "a list",
    "`str`": "text",
    "`bool`": "true or false",
    "`": "",
}


def read_toml(source: Source, shape: type[Shape], newest_format: int) -> Shape:
    """Parse and check a file whose optional `format` key is at most `newest_format`."""
    if len(source.data) > MAX_BYTES:
        raise InputError(f"{source.name} is larger than the limit of {MAX_BYTES / 1e6:g} MB")
    text = source.text()
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source.name} is not valid TOML: {_syntax_fault(error, text)}") from None
    version = document.get("format", 1)
    if isinstance(version, int) and version > newest_format:
        raise InputError(f"{source.name} has format {version}, which needs a newer Thalweg")
    try:
        return msgspec.convert(document, shape)
    except msgspec.ValidationError as error:
        raise InputError(f"{source.name}{_shape_fault(str(error), shape)}") from None


def _syntax_fault(error: Exception, text: str) -> str:
    message = printable(str(error))[:200]
    location = re.search(r"line (\d+)", message)
    line = text.split("\n")[int(location[1]) - 1] if location else text.rstrip().rpartition("\n")[2]
    if re.search(r"=\s*[^\s\"'\[{]", line):
        message += '. Put anything but a plain number in quotes, as in width = "1,5 m"'
    return message


def _shape_fault(message: str, shape: type[msgspec.Struct]) -> str:
    reason, _, path = message.partition(" - at `$.")
    unknown = re.search(r"unknown field `(.*)`", reason)
    for theirs, ours in _PLAIN_WORDS.items():
        reason = reason.replace(theirs, ours)
    location = re.sub(r"\[(\d+)\]", lambda index: f" {int(index[1]) + 1}", path.rstrip("`"))
    where = f", {location.replace('.', ', ')}" if location else ""
    hint = _key_hint(unknown[1], shape) if unknown else ""
    text = f"{where}: {reason[:120]}"
    return printable(f"{text}.{hint}" if hint else text)


def _key_hint(key: str, shape: type[msgspec.Struct]) -> str:
    """Say where a misplaced key belongs, or else suggest the key that was meant."""
    keys = list(_keys(msgspec.inspect.type_info(shape)))
    tables = dict.fromkeys(table for table, name in keys if name == key)
    if not tables:
        return suggestion(key, (name for _, name in keys))
    places = [f"in the {table} table" if table else "before the first table" for table in tables]
    return f" It belongs {listed(places, 'or')}."


def _keys(kind: object, table: str = "") -> Iterator[tuple[str, str]]:
    """Every key that a structure has, at any depth, after the dotted name of its table."""
    for member in getattr(kind, "fields", ()):
        yield table, member.encode_name
        yield from _keys(member.type, f"{table}.{member.encode_name}".lstrip("."))
    inner = (getattr(kind, name, None) for name in ("item_type", "value_type"))
    for each in (*getattr(kind, "types", ()), *filter(None, inner)):
        yield from _keys(each, table)
