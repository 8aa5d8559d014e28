"""The results that the two calculations which size a channel have in common."""

from dataclasses import dataclass

from solver.uniform.design import ChannelDesign
from solver.uniform.friction import Friction
from solver.uniform.uniform_flow import UniformFlow, uniform_flow
from tutor.calculator.declaration import Result, Values
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.section_drawings import section_figure
from tutor.topics.common.states import define_state

RESULTS = (
    Result("depth", "Depth", "length"),
    Result("width", "Bed width", "length"),
    Result("diameter", "Diameter", "length"),
    Result("side_slope", "Side slope", "side_slope"),
    Result("top_width", "Top width", "length"),
    Result("area", "Area", "area"),
    Result("wetted_perimeter", "Perimeter", "length"),
    Result("velocity", "Velocity", "velocity"),
    Result("froude", "Froude number", "number"),
    Result("shear_stress", "Bed shear", "stress"),
)

FREEBOARD = "This is the depth of the water: add freeboard."


@dataclass(frozen=True)
class DesignedChannel:
    """A design, with the flow in it."""

    design: ChannelDesign
    flow: UniformFlow

    @classmethod
    def of(cls, design: ChannelDesign, friction: Friction, values: Values) -> "DesignedChannel":
        """Return the design with its flow at the discharge and slope that were given."""
        discharge, slope = values[shared_inputs.DISCHARGE.name], values[shared_inputs.SLOPE.name]
        return cls(
            design, uniform_flow(design.section, discharge, slope, friction, values["gravity"])
        )

    def results(self) -> dict[str, object]:
        """Return the values of `RESULTS`."""
        section, state = self.design.section, self.flow.state
        dimensions = section.named_dimensions
        return {
            "depth": state.depth,
            "width": dimensions.get("width") or None,
            "side_slope": dimensions.get("side_slope"),
            "diameter": dimensions.get("diameter"),
            "top_width": state.top_width,
            "area": state.area,
            "wetted_perimeter": section.wetted_perimeter(state.depth),
            "velocity": state.velocity,
            "froude": state.froude,
            "shear_stress": self.flow.shear_stress,
        }

    def define_flow(self, sheet: Sheet, friction: Friction, values: Values) -> None:
        """Tell the tutor about the uniform flow in the section, and its critical flow."""
        section, depth = self.design.section, self.design.depth
        discharge, gravity = values["discharge"], values["gravity"]
        define_state(sheet, section, discharge, depth, gravity, friction=friction, also="n")
        shear = self.flow.shear_stress
        why = "The shear on the boundary balances the water's weight down the slope."
        sheet.define("tau", shear, "stress", "gamma*R*S0", why=why, also="shear_stress")
        shared_working.define_critical_state(sheet, section, discharge, gravity)

    def figure(self) -> Figure:
        """Return a drawing of the section with its water."""
        return section_figure(self.design.section, self.design.depth, self.flow.critical_depth)
