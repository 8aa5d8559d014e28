"""Rewrite what was typed in a field, so that it means the same in the other system of units."""

from dataclasses import replace

from tutor.calculator.inputs import Input, Quantity, QuantityList
from tutor.errors import InputError
from tutor.units.formatting import Display, format_number
from tutor.units.kinds import System

_FIGURES = 6


def converted(item: Input, text: str, display: Display, system: System) -> str:
    """Return a text that has the same value in `system` as `text` has in the units of `display`.

    A text that names its unit, or that cannot be read, is returned as it is.
    """
    if not isinstance(item, Quantity | QuantityList) or not text.strip():
        return text
    other = replace(display, system=system)
    try:
        value = item.read(text.strip(), display, False)
        if isinstance(value, str) or value == item.read(text.strip(), other, False):
            return text
    except InputError:
        return text
    factor = other.base_unit(item.kind).factor
    values = value if isinstance(value, tuple) else (value,)
    figures = _FIGURES + 2 if item.kind == "level" else _FIGURES
    return " ".join(format_number(each / factor, figures, trim=True) for each in values)
