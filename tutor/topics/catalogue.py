"""Every calculation, by topic. Each is imported only when it is wanted.

A topic is a package, titled by its docstring. Its `CALCULATIONS` maps the name of each calculation
to the module, within the package, whose `CALCULATION` declares it.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tutor.calculator.declaration import Calculation

_ORDER = (
    "basics",
    "uniform",
    "energy",
    "profiles",
    "structures",
    "lateral",
    "channels",
    "waves",
    "routing",
    "supercritical",
)
_PACKAGES = {topic: import_module(f"tutor.topics.{topic}") for topic in _ORDER}

TOPICS: tuple[tuple[str, str, tuple[str, ...]], ...] = tuple(
    (str(package.__doc__).rstrip("."), topic, tuple(package.CALCULATIONS))
    for topic, package in _PACKAGES.items()
)
"""Each topic's title, its name, and the names of its calculations."""

_MODULES = {
    name: f"{package.__name__}.{module}"
    for package in _PACKAGES.values()
    for name, module in package.CALCULATIONS.items()
}
NAMES = tuple(_MODULES)


def load_calculation(name: str) -> "Calculation":
    """Import and return the calculation that has one of `NAMES`."""
    calculation: Calculation = import_module(_MODULES[name]).CALCULATION
    return calculation


def assumptions_of(name: str) -> str:
    """Return the `ASSUMPTIONS` of the nearest package that states any for a calculation."""
    package = import_module(_MODULES[name].rpartition(".")[0])
    while not hasattr(package, "ASSUMPTIONS"):
        package = sys.modules[package.__name__.rpartition(".")[0]]
    return str(package.ASSUMPTIONS)
