"""The supercritical flow that approaches a wall: its inputs and its results."""

import math
from dataclasses import dataclass, replace

from solver.errors import require_positive
from tutor.calculator.declaration import Result, Values
from tutor.calculator.inputs import Quantity
from tutor.errors import InputError
from tutor.topics.common import shared_inputs

DEPTH = replace(shared_inputs.DEPTH, help="the depth of the approaching flow", symbol="y1")
WIDTH = Quantity("width", "Width", "the width between the walls", "-b", "b1", required=True)
_VELOCITY_INPUTS = (
    Quantity(
        "velocity", "Velocity", "the velocity of the approaching flow", symbol="V1", kind="velocity"
    ),
    Quantity("froude", "or Froude", "or the Froude number", symbol="Fr1", kind="number"),
)
WALL_INPUTS = (
    DEPTH,
    *_VELOCITY_INPUTS,
    Quantity(
        "unit_discharge",
        "or Unit discharge",
        "or the discharge per unit width",
        "",
        "q",
        kind="unit_discharge",
    ),
)
CHUTE_INPUTS = (
    DEPTH,
    *_VELOCITY_INPUTS,
    replace(shared_inputs.DISCHARGE, label="or Discharge", help="or the discharge", required=False),
    WIDTH,
)
FLOW_NAMES = ("velocity", "froude", "unit_discharge", "discharge")

DOWNSTREAM = (
    Result("downstream_depth", "Downstream depth", "length"),
    Result("depth_ratio", "Depth ratio", "number"),
    Result("downstream_velocity", "Downstream velocity", "velocity"),
    Result("upstream_froude", "Upstream Froude", "number"),
    Result("downstream_froude", "Downstream Froude", "number"),
)
METHOD = Result("method", "Method")


@dataclass(frozen=True)
class Approach:
    """The approach flow. Without a depth, only ratios are known.

    `given` is the name of the input from which the Froude number comes.
    """

    froude: float
    depth: float | None
    gravity: float
    given: str = "froude"

    def depth_at(self, ratio: float) -> float | None:
        """Return the depth at a depth ratio, or None if the approach depth is unknown."""
        return None if self.depth is None else self.depth * ratio

    def velocity_at(self, ratio: float, froude: float) -> float | None:
        """Return the velocity at a depth ratio and a Froude number, or None without a depth."""
        return None if self.depth is None else froude * math.sqrt(self.gravity * self.depth * ratio)

    def downstream_results(self, ratio: float, froude: float) -> dict[str, float | None]:
        """Return the values of the `DOWNSTREAM` results."""
        return {
            "downstream_depth": self.depth_at(ratio),
            "depth_ratio": ratio,
            "downstream_velocity": self.velocity_at(ratio, froude),
            "upstream_froude": self.froude,
            "downstream_froude": froude,
        }


def approach_of(values: Values, flow: str = "unit_discharge") -> Approach:
    """Read the approach flow from `WALL_INPUTS`, or `CHUTE_INPUTS` if `flow` is "discharge"."""
    given = shared_inputs.one_of(values, "velocity", "froude", flow)
    depth, gravity = values.get("depth", float), values["gravity"]
    require_positive(gravity=gravity, depth=depth or 1.0)
    if given == "froude":
        return Approach(values[given], depth, gravity)
    if depth is None:
        raise InputError("give --depth as well, or --froude alone")
    celerity = math.sqrt(gravity * depth)
    if given == "velocity":
        return Approach(values[given] / celerity, depth, gravity, given)
    if given == "unit_discharge":
        return Approach(values[given] / (depth * celerity), depth, gravity, given)
    require_positive(width=values["width"])
    froude = values[given] / (values["width"] * depth * celerity)
    return Approach(froude, depth, gravity, given)


def depth_ratio_of(values: Values) -> float:
    """Return `--downstream-depth` divided by `--depth`."""
    if "depth" not in values.given:
        raise InputError("give --depth as well as --downstream-depth")
    require_positive(depth=values["depth"])
    return values["downstream_depth"] / values["depth"]


def angle_input(name: str, label: str, about: str, symbol: str, required: bool = False) -> Quantity:
    """Declare an angle, which is typed in degrees."""
    return Quantity(name, label, f"{about}, in degrees", "", symbol, required, "angle")
