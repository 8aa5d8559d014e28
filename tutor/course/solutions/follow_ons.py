"""Add to a record the quantities that a problem may ask for next."""

import math
import re

from tutor.calculator.record import WorkingRecord
from tutor.errors import InputError
from tutor.topics.common.follow_ons import FOLLOW_ONS, FollowOn
from tutor.units import arithmetic
from tutor.units.formatting import Display
from tutor.units.notation import names_in


def add_follow_ons(record: WorkingRecord, calculation: str, display: Display) -> None:
    """Define each follow-on that has a value. A student may use its names for something else."""
    for row in FOLLOW_ONS.get(calculation, ()):
        item = FollowOn(*row)
        value = _value_of(item, record, display)
        if value is None or record.has(item.symbol):
            continue
        others = (each for each in record.entries.values() if each.role != "given")
        if any(each.equals(value, item.kind) and not each.state for each in others):
            continue
        entry = record.add(item.symbol, value, item.kind, "defined", item.formula)
        entry.annotate({"what": item.what, "perhaps": item.perhaps})
        record.open_names.append(re.escape(item.symbol))


def _value_of(item: FollowOn, record: WorkingRecord, display: Display) -> float | None:
    """Return the value in SI, unless a symbol is missing or the value is not positive."""
    numbers = {}
    for name in names_in(item.formula):
        entry = record.latest(name) if record.has(name) else None
        if entry is None or isinstance(entry.value, str):
            return None
        numbers[name] = entry.value / display.unit(entry.kind).factor
    try:
        number = arithmetic.evaluate(item.formula, numbers)
    except (InputError, ArithmeticError, ValueError):
        return None
    if not math.isfinite(number) or number < 1e-9:
        return None
    return number * display.unit(item.kind).factor
