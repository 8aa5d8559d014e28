"""The table of simple units, and the parser of their products and quotients."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from tutor.units.text import lower_superscripts

Dimension = tuple[float, ...]
"""Powers of length, time, mass and angle."""


class Unit(NamedTuple):
    """A unit, whose size in SI is `factor`."""

    symbol: str
    factor: float
    dimension: Dimension


_FOOT = 0.3048
_GALLON = 3.785411784e-3
_ACRE = 43560 * _FOOT**2
_POUND = 0.45359237 * 9.80665  # of force
_DAY = 86400.0

# By dimension, then by spellings. Case is ignored, except as `_CASE_SENSITIVE` says.
_SIMPLE: dict[Dimension, dict[str, float]] = {
    (0, 0, 0, 0): {"% percent": 0.01, "‰": 0.001},
    (1, 0, 0, 0): {
        "m metre meter": 1,
        "cm centimetre centimeter": 0.01,
        "mm millimetre millimeter": 0.001,
        "decimetre decimeter": 0.1,
        "decametre decameter": 10,
        "hectometre hectometer": 100,
        "km kilometre kilometer": 1000,
        "ft foot feet '": _FOOT,
        'in inch inches "': _FOOT / 12,
        "yd yard": 3 * _FOOT,
        "mi mile": 5280 * _FOOT,
    },
    (2, 0, 0, 0): {"ha hectare": 1e4, "acre ac": _ACRE},
    (3, 0, 0, 0): {
        "millilitre milliliter": 1e-6,
        "l litre liter": 1e-3,
        "kl kilolitre kiloliter": 1,
        "megalitre megaliter": 1e3,
        "gigalitre gigaliter mcm": 1e6,
        "gal gallon": _GALLON,
        "mgal": 1e6 * _GALLON,
        "af acft acreft acrefeet": _ACRE * _FOOT,
        "kaf taf": 1000 * _ACRE * _FOOT,
    },
    (0, 1, 0, 0): {"s sec second": 1, "min minute": 60, "h hr hour": 3600, "d day": _DAY},
    (1, -1, 0, 0): {"fps": _FOOT, "mph": 5280 * _FOOT / 3600},
    (3, -1, 0, 0): {
        "cumec cms": 1,
        "cfs cusec": _FOOT**3,
        "kcfs": 1000 * _FOOT**3,
        "cfm": _FOOT**3 / 60,
        "lps": 1e-3,
        "lpm": 1e-3 / 60,
        "mld": 1e3 / _DAY,
        "gpm": _GALLON / 60,
        "gph": _GALLON / 3600,
        "gpd": _GALLON / _DAY,
        "mgd": 1e6 * _GALLON / _DAY,
    },
    (0, 0, 1, 0): {"kg kilogram": 1, "slug": _POUND / _FOOT},
    (1, -2, 1, 0): {"n newton": 1, "kn": 1000, "lb lbf pound": _POUND, "kip": 1000 * _POUND},
    (-1, -2, 1, 0): {
        "pa": 1,
        "kpa": 1000,
        "psf": _POUND / _FOOT**2,
        "psi": 144 * _POUND / _FOOT**2,
    },
    (2, -3, 1, 0): {"w watt": 1, "kw": 1000, "mw": 1e6, "hp": 550 * _FOOT * _POUND},
    (0, 0, 0, 1): {"° deg degree": math.pi / 180, "rad radian": 1},
}
_CASE_SENSITIVE = {
    # There is no "ml": it is a millilitre in a laboratory, and a megalitre in a lower-case export.
    "mL": Unit("mL", 1e-6, (3, 0, 0, 0)),
    "ML": Unit("ML", 1e3, (3, 0, 0, 0)),
    "Ml": Unit("Ml", 1e3, (3, 0, 0, 0)),
    "GL": Unit("GL", 1e6, (3, 0, 0, 0)),
    "Gl": Unit("Gl", 1e6, (3, 0, 0, 0)),
    "MG": Unit("MG", 1e6 * _GALLON, (3, 0, 0, 0)),
    "MN": Unit("MN", 1e6, (1, -2, 1, 0)),
    "Mm": None,  # Mm³ is a million cubic metres to an engineer, and never cubic millimetres
}
_BY_NAME = {
    name: Unit(name, factor, dimension)
    for dimension, units in _SIMPLE.items()
    for names, factor in units.items()
    for name in names.split()
}

_REWRITES = (
    (r"\b(?:Mm|[hH]m|HM)\^?3", "hectometre^3"),
    (r"(?i)\bdam\^?3", "decametre^3"),
    (r"(?i)\bdm\^?3", "decimetre^3"),
    (r"(?i)^sec(?:ond)?[- ](?:ft|feet|foot)$", "cfs"),
    (r"(?i)\b(?:cubic|cu\b\.?)[\s-]*([a-z]+)", r"\1^3"),
    (r"(?i)\b(?:square|sq\.?)[\s-]*([a-z]+)", r"\1^2"),
    (r"(?i)\s+per\s+", "/"),
    (r"\^\(?1/2\)?", "^0.5"),
    (r"(?<=[a-zA-Z])-(?=[a-zA-Z])", " "),
)
_MAY_NEED_REWRITING = re.compile(r"(?i)[mhda]m|sec|cu|sq|per|1/2|-")
"""A quick test that spares most commands from compiling the patterns in `_REWRITES`."""

_TERM = re.compile(r"""\s*([/*·.]?)\s*([a-zA-Z]+|[%‰°'"])(?:\^\(?(-?\d(?:\.\d+)?)\)?|(-?\d))?""")


@lru_cache(maxsize=512)
def find_unit(text: str) -> Unit | None:
    """Return the unit that a text names, or None if it names none.

    >>> find_unit("m³/s")[1:] == find_unit("m3 s-1")[1:] == find_unit("cumecs")[1:]
    True
    """
    symbol = text.strip()
    text = lower_superscripts(symbol).replace("½", "^0.5").replace("**", "^").replace("º", "°")
    text = unicodedata.normalize("NFKC", text.replace("−", "-")).rstrip(".")
    if _MAY_NEED_REWRITING.search(text):
        for pattern, replacement in _REWRITES:
            text = re.sub(pattern, replacement, text)
    factor, position = 1.0, 0
    dimension: Dimension = (0.0,) * 4
    while position < len(text):
        term = _TERM.match(text, position)
        simple = _simple(term[2]) if term else None
        if not term or not simple or (term[1] and not position) or len(text) > 40:
            return None
        power = float(term[3] or term[4] or 1) * (-1 if term[1] == "/" else 1)
        factor *= simple.factor**power
        dimension = tuple(a + b * power for a, b in zip(dimension, simple.dimension, strict=True))
        position = term.end()
    return Unit(symbol, factor, dimension)


def unit_named(symbol: str) -> Unit:
    """Return a unit whose symbol is written in the program, and so must be known."""
    unit = find_unit(symbol)
    if unit is None:
        raise LookupError(f"unknown unit {symbol!r}")
    return unit


def _simple(name: str) -> Unit | None:
    if name in _CASE_SENSITIVE:
        return _CASE_SENSITIVE[name]
    name = name.lower()
    plural = len(name) > 2 and name.endswith("s")
    return _BY_NAME.get(name) or (_BY_NAME.get(name[:-1]) if plural else None)
