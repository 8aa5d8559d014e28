"""The forms of the calculations of the basic principles."""

from tutor.calculator.forms.vocabulary import (
    find,
    group,
    not_chosen,
    one_of,
    option,
    optional,
    selector,
    when,
)
from tutor.topics.common.shared_forms import SECTION, Forms

_CURVED_FLOW = one_of(
    "Flow given as",
    "how the flow on the curve is given",
    velocity="Velocity",
    unit_discharge="Unit discharge",
)

FORMS: Forms = {
    "coefficients": (
        find("α and β"),
        group(
            "Velocities",
            selector(
                "Profile",
                "how the velocity varies over the section",
                option("Up a vertical", "heights", "velocities", optional("depth")),
                option("Parts of a section", "areas", "velocities"),
                option("File of readings", "readings", optional("depth")),
                option("Power law", "exponent"),
                option("Logarithmic", "roughness_height", "depth"),
                option("Laminar", sets={"laminar": "yes"}),
            ),
        ),
    ),
    "continuity": (
        find(rate="Rate of rise", inflow="Inflow", outflow="Outflow"),
        group("Reach", "length", "top_width"),
        group("Flow", "inflow", "outflow", "rate"),
    ),
    "pressure": (
        find("Bed pressure"),
        group(
            "Bed",
            selector(
                "Inclination",
                "how the slope of the bed is given",
                option("Level"),
                option("As an angle", "angle"),
                option("As a slope", "slope"),
            ),
            selector(
                "Curvature",
                "how the bed curves along the flow",
                option("Straight"),
                option("Concave (bucket)", "bucket_radius"),
                option("Convex (crest)", "crest_radius"),
            ),
        ),
        group("Flow", "depth", when(not_chosen("Curvature", "Straight"), _CURVED_FLOW)),
    ),
    "force": (
        find(
            option("Force and Q", omits=("discharge",)),
            "Force and loss",
            option("Force and y1", omits=("upstream_depth",)),
            option("Force and y2", omits=("downstream_depth",)),
        ),
        SECTION,
        group("Flow", "discharge", "upstream_depth", "downstream_depth"),
    ),
}
