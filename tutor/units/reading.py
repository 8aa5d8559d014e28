"""The one reader of quantities, for answers, flags, forms and files."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from tutor.errors import InputError
from tutor.units.arithmetic import FUNCTIONS, NAME, Functions, evaluate, is_plain_number
from tutor.units.kinds import KINDS, kind_of
from tutor.units.numerals import NUMERAL, normalise
from tutor.units.table import Unit, find_unit, unit_named
from tutor.units.text import quoted

MAX_LENGTH = 300

Sign = Literal["positive", "non-negative", "any"]

_ORDINARY_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")

# These are left uncompiled, so that a command whose inputs are plain numbers never compiles them.
_SIGNED = rf"-? ?{NUMERAL}"
_RATIO = rf"({_SIGNED}) ?([HhVv]?) ?(?::| in | on | to ) ?({NUMERAL}) ?([HhVv]?)"
_FEET_AND_INCHES = rf"""({NUMERAL}) ?(?:'|ft|feet)[ -]?({NUMERAL}) ?(?:"|in|inches)"""
# Manning's n is the same number in both systems, because the US formula has the factor 1.486.
_THIRD = r"(?:1/3|0?\.33+)"
_WITH_UNIT_OF_MANNING_N = (
    rf"(.+?) ?s(?:ec)?(?: ?/ ?(?:m|ft)\^?[({{]?{_THIRD}|[ *.]?(?:m|ft)\^?[({{]?-{_THIRD})[)}}]?"
)
_UNIT_SPELLINGS = (
    (r"/ ?\(?s[ *.](m|ft)\)?$", r"/s/\1"),
    (r"(?<![A-Za-z])ms(\^?-[12])$", r"m s\1"),
    (r"√(m|ft)/s$", r"\1^0.5/s"),
)
_UNIT_START = r"""(?:(?<=[\d.)\]])|(?<=\w ))(?= ?[A-Za-z%‰°'"])"""


class Reading(NamedTuple):
    """A quantity that has been read: its value in SI, and the unit that it was written in.

    `bare` means that the text named no unit, and `plain` that it was a number and not an
    expression.
    """

    value: float
    unit: Unit
    bare: bool = True
    plain: bool = True


def read_quantity(
    text: str,
    kind: str,
    unit: Unit,
    names: Mapping[str, float] | None = None,
    functions: Functions = FUNCTIONS,
) -> Reading:
    """Read a number or an expression, in `unit` unless it names another.

    >>> metres = unit_named("m")
    >>> read_quantity("1,5", "length", metres).value, read_quantity("50 cm", "length", metres).value
    (1.5, 0.5)
    >>> read_quantity("1 in 200", "slope", unit_named("")).value
    0.005
    """
    if len(text) > MAX_LENGTH:
        raise InputError(f"{quoted(text, 20)} is too long: the limit is {MAX_LENGTH} characters")
    if _ORDINARY_NUMBER.fullmatch(text):
        return Reading(_finite(float(text) * unit.factor, text), unit)
    text = normalise(text).removeprefix("=").strip()
    if not text:
        raise InputError("no value was given")
    if kind in ("slope", "side_slope") and (ratio := re.fullmatch(_RATIO, text)):
        return Reading(_read_ratio(ratio, kind), unit_named(""), bare=False, plain=False)
    if kind == "length" and (both := re.fullmatch(_FEET_AND_INCHES, text)):
        text = f"({both[1]} + {both[2]}/12) ft"
    try:
        return _read_with_unit(text, kind, unit, names or {}, functions)
    except InputError:
        if reading := _read_unusual(text, kind, unit, names or {}, functions):
            return reading
        raise


def _read_with_unit(
    text: str, kind: str, unit: Unit, names: Mapping[str, float], functions: Functions
) -> Reading:
    number, named = next(_splits(text, unit, names), (text, None))
    value = evaluate(number, names, functions)
    if named and named.dimension != unit.dimension:
        other = kind_of(named.dimension)
        measures = f"measures {KINDS[other].noun}" if other else "is the wrong kind of unit"
        example = f", in {unit.symbol} for example" if unit.symbol else ""
        raise InputError(
            f"{quoted(named.symbol)} {measures}, but this is {KINDS[kind].noun}{example}"
        )
    used = named or unit
    return Reading(_finite(value * used.factor, text), used, not named, is_plain_number(number))


def _read_unusual(
    text: str, kind: str, unit: Unit, names: Mapping[str, float], functions: Functions
) -> Reading | None:
    """Read the forms that are not an expression followed by a unit from the table."""
    from tutor.units.compound import read_compound

    if compound := read_compound(text, kind):
        return Reading(_finite(compound.value, text), unit, bare=False, plain=False)
    if kind == "number" and (roughness := re.fullmatch(_WITH_UNIT_OF_MANNING_N, text)):
        number = roughness[1]
        return Reading(evaluate(number, names), unit, bare=False, plain=is_plain_number(number))
    unmarked = re.sub(r"(?<=\d)°(?= ?(?:[-+*/)]|$))", "", text)
    if kind == "angle" and unmarked != text and functions is FUNCTIONS:  # as in 90° - beta
        value = evaluate(unmarked, names) * unit_named("°").factor
        return Reading(value, unit_named("°"), bare=False, plain=False)
    if re.search(r"(?:sin|cos|tan) ?[\d.]+°$", text):  # the sign belongs to the argument
        return Reading(
            _finite(evaluate(text, names, functions) * unit.factor, text), unit, plain=False
        )
    respelt = text
    for pattern, replacement in _UNIT_SPELLINGS:
        respelt = re.sub(pattern, replacement, respelt)
    return _read_with_unit(respelt, kind, unit, names, functions) if respelt != text else None


def require_sign(value: float, sign: Sign, text: str) -> None:
    """Raise an error if a value, which was read from `text`, has the wrong sign."""
    if sign == "positive" and value <= 0:
        raise InputError(f"must be greater than zero, not {quoted(text)}")
    if sign == "non-negative" and value < 0:
        raise InputError(f"must be zero or more, not {quoted(text)}")


def _splits(text: str, wanted: Unit, names: Mapping[str, float]) -> Iterator[tuple[str, Unit]]:
    """Yield each way to split a text into an expression and a unit, the longest unit first."""
    for start in re.finditer(_UNIT_START, text):
        number, unit = text[: start.start()].strip(), find_unit(text[start.start() :])
        if unit is None or number.endswith(" x"):
            continue
        # In "2 L" the L may be a length that the problem names, not litres.
        words = re.findall(NAME, unit.symbol)
        if unit.dimension == wanted.dimension or not words or not set(words) <= set(names):
            yield number, unit


def _read_ratio(ratio: re.Match[str], kind: str) -> float:
    """Read a ratio such as 1:200 or 2H:1V, as a bed slope (V/H) or as a side slope (H/V)."""
    first, second = evaluate(ratio[1]), evaluate(ratio[3])
    marks = (ratio[2] + ratio[4]).upper()
    if marks not in ("", "HV", "VH"):
        raise InputError(f"{quoted(ratio[0])} needs one H and one V, as in 2H:1V")
    if marks:
        rise_first = marks == "VH"
    elif ":" not in ratio[0] and " to " not in ratio[0]:
        rise_first = True
    elif kind == "slope":
        rise_first = abs(first) <= second
    elif second == 1:
        rise_first = False
    else:  # 1:2 is a flat bank in Britain and a steep one in America
        raise InputError(
            f"{quoted(ratio[0])} could be {ratio[1]}H:{ratio[3]}V or {ratio[1]}V:{ratio[3]}H: "
            "type the one that you mean"
        )
    rise, run = (first, second) if rise_first else (second, first)
    numerator, denominator = (rise, run) if kind == "slope" else (run, rise)
    if not denominator:
        raise InputError(f"{quoted(ratio[0])} divides by zero")
    return _finite(numerator / denominator, ratio[0])


def _finite(value: float, text: str) -> float:
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is too large a number")
    return value
