"""The forms of the calculations of supercritical flow."""

from tutor.calculator.forms.vocabulary import (
    GroupSpec,
    choice,
    find,
    group,
    option,
    optional,
    rare,
    selector,
)
from tutor.topics.common.shared_forms import Forms, friction, shape

_FLOW_GIVEN = "Flow given as"


def _approach(discharge: str, label: str) -> GroupSpec:
    """Return the approaching flow. With a Froude number alone, the results are ratios."""
    flow = selector(
        _FLOW_GIVEN,
        "how the approaching flow is given",
        option("Velocity", "velocity", "depth"),
        option("Froude number", "froude", optional("depth")),
        option(label, discharge, "depth"),
    )
    return group("Approaching flow", flow)


_ALONG_WALL = _approach("unit_discharge", "Unit discharge")
_IN_CHUTE = _approach("discharge", "Discharge")

FORMS: Forms = {
    "oblique-jump": (
        find(
            option("Wave angle and y2", omits=("wave_angle", "downstream_depth")),
            option("Wall angle, from wave", omits=("angle", "downstream_depth")),
            option("Wall angle, from y2", omits=("angle", "wave_angle")),
        ),
        _ALONG_WALL,
        group("Wall", "angle", "wave_angle", "downstream_depth"),
    ),
    "corner": (
        find(
            option("Downstream depth", omits=("downstream_depth",)),
            option("Wall angle", omits=("angle",)),
            option("Upstream velocity", omits=(_FLOW_GIVEN,)),
        ),
        _ALONG_WALL,
        group("Approaching flow", "depth"),
        group("Corner", "angle", "downstream_depth"),
    ),
    "curved-wall": (
        find("Depth at the wall"),
        _ALONG_WALL,
        group(
            "Wall",
            choice(
                "turn",
                "Turns",
                "which way the wall curves",
                {"into": option("Into the flow"), "away": option("Away from the flow")},
            ),
            "angle",
            "radius",
        ),
    ),
    "reflected-fronts": (
        find("Wave fronts"),
        _IN_CHUTE,
        group("Chute", "width", "angle", optional("length")),
    ),
    "crossing-fronts": (
        find("Intersection"),
        _IN_CHUTE,
        group("Chute", "width", "right_angle", "left_angle"),
    ),
    "contraction": (
        find(angle="Wall angle", throat_width="Throat width"),
        _IN_CHUTE,
        group("Chute", "width", "throat_width", "angle"),
    ),
    "expansion": (find("Wall outline"), _IN_CHUTE, group("Chute", "width", "end_width")),
    "bend": (
        find("Superelevation"),
        group("Channel", shape(wide=False), "radius"),
        group("Flow", "discharge", "depth", "vortex"),
    ),
    "chute-bend": (
        find(max_depth="Depths at walls", radius="Least radius"),
        _IN_CHUTE,
        group(
            "Bend",
            choice(
                "design",
                "Design",
                "the kind of bend",
                {
                    "plain": option("Circular curve"),
                    "easement": option("Easement curves"),
                    "banked": option("Banked floor"),
                },
            ),
            "width",
            "radius",
            "max_depth",
            optional("angle"),
        ),
    ),
    "roll-waves": (
        find("Stability"),
        group("Chute", shape(), "slope", optional("length")),
        group(
            "Flow",
            selector(
                "Known",
                "what is known of the uniform flow",
                option("Q and roughness", "discharge", friction()),
                option("y and roughness", "depth", friction()),
                option("y and Q", "depth", "discharge", rare("law")),
                option("y and V", "depth", "velocity", rare("law")),
            ),
        ),
    ),
}
