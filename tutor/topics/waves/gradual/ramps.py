"""A boundary value that changes at a steady rate, as a formula in the symbols of the inputs."""

from dataclasses import dataclass

from solver.waves.gradual.reach import WaveReach
from solver.waves.gradual.simple_wave import SimpleWave
from tutor.calculator.declaration import Values

_VARIABLES = {"new_depth": "y", "new_velocity": "V", "new_discharge": "Q"}


@dataclass(frozen=True)
class Ramp:
    """The change at one boundary.

    Attributes:
        variable: The symbol of what changes: y, V or Q.
        rate: The formula for its rate of change, which is empty if the change is sudden.
        start: The symbol of the time at which it starts, which is empty if that is zero.
        has_end: Whether its final value is given, with the subscript 1.
    """

    variable: str
    rate: str
    start: str = ""
    has_end: bool = False

    def time_of(self, value: str) -> str:
        """Return the formula for the time at which the variable has a value."""
        if not self.rate:
            return "0"
        elapsed = f"({value} - {self.variable}0)/{self.rate}"
        return f"{self.start} + {elapsed}" if self.start else elapsed

    def change_by(self, time: str) -> str:
        """Return the formula for the change in the variable up to a time."""
        return f"{self.rate}*({time} - {self.start})" if self.start else f"{self.rate}*{time}"


def ramp_of(values: Values, reach: WaveReach, wave: SimpleWave) -> Ramp | None:
    """Return the change that makes one of a reach's waves, unless it comes from a table."""
    given = values.given
    if wave is not reach.near:
        return Ramp("y", "r2", "t2" if wave.start else "") if "far_rate" in given else None
    if "table" in given or wave.start:
        return None
    if "rate" in given:
        return Ramp("y", "r", has_end="new_depth" in given)
    variable = next(symbol for name, symbol in _VARIABLES.items() if name in given)
    rate = f"(({variable}1 - {variable}0)/T)" if values["over"] else ""
    return Ramp(variable, rate, has_end=True)
