"""Kinds of quantity, and the unit that each takes in each system."""

from typing import Literal, NamedTuple

from tutor.units.table import Dimension, Unit, unit_named

System = Literal["si", "us"]
SYSTEMS: tuple[System, ...] = ("si", "us")


class Kind(NamedTuple):
    """A kind of quantity: its name in messages, and its unit in the SI and US systems.

    `per_width` names the kind that it becomes in a wide channel, if that is different.
    """

    noun: str
    si: str
    us: str
    per_width: str = ""

    def unit(self, system: System) -> Unit:
        """Return the unit of bare numbers and of results in a system."""
        return unit_named(self.si if system == "si" else self.us)


KINDS = {
    "number": Kind("a plain number", "", ""),
    "slope": Kind("a slope", "", ""),
    "side_slope": Kind("a side slope", "", ""),
    "length": Kind("a length", "m", "ft"),
    "level": Kind("a level", "m", "ft"),
    "area": Kind("an area", "m²", "ft²", per_width="unit_area"),
    "volume": Kind("a volume", "m³", "ft³", per_width="area"),
    "time": Kind("a time", "s", "s"),
    "velocity": Kind("a velocity", "m/s", "ft/s"),
    "rate": Kind("a rate of rise", "m/s", "ft/s"),
    "acceleration": Kind("an acceleration", "m/s²", "ft/s²"),
    "discharge": Kind("a discharge", "m³/s", "ft³/s", per_width="unit_discharge"),
    "unit_discharge": Kind("a discharge per unit width", "m²/s", "ft²/s"),
    "viscosity": Kind("a kinematic viscosity", "m²/s", "ft²/s"),
    "unit_area": Kind("an area per unit width", "m²/m", "ft²/ft"),
    "specific_force": Kind("a specific force", "m³", "ft³", per_width="area"),
    "chezy": Kind("a Chezy coefficient", "m^0.5/s", "ft^0.5/s"),
    "angle": Kind("an angle", "°", "°"),
    "stress": Kind("a stress", "Pa", "lb/ft²"),
    "pressure": Kind("a pressure", "Pa", "lb/ft²"),
    "force": Kind("a force", "N", "lb", per_width="unit_force"),
    "unit_force": Kind("a force per unit width", "N/m", "lb/ft"),
    "density": Kind("a density", "kg/m³", "slug/ft³"),
    "unit_weight": Kind("a unit weight", "N/m³", "lb/ft³"),
    "power": Kind("a power", "W", "ft·lb/s", per_width="unit_power"),
    "unit_power": Kind("a power per unit width", "W/m", "ft·lb/s/ft"),
}


def kind_of(dimension: Dimension) -> str | None:
    """Return the first, and so the most general, kind that has a dimension."""
    return next((n for n, kind in KINDS.items() if kind.unit("si").dimension == dimension), None)
