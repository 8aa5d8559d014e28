"""The forms of the calculations of energy and momentum."""

from tutor.calculator.forms.vocabulary import (
    chosen,
    find,
    group,
    not_chosen,
    option,
    optional,
    rare,
    selector,
)
from tutor.topics.common.shared_forms import (
    RECTANGLE,
    SECTION,
    SHAPE,
    TRAPEZOID,
    TRIANGLE,
    WIDE,
    Forms,
)

_THROAT = selector(
    "Throat",
    "how the section changes in the throat",
    option("Same section"),
    option(
        "New bed width", "throat_width", rare("throat_side_slope"), applies=not_chosen(SHAPE, WIDE)
    ),
    option(
        "New side slope", "throat_side_slope", applies=chosen(SHAPE, RECTANGLE, TRAPEZOID, TRIANGLE)
    ),
    option("Circular", "throat_diameter", applies=not_chosen(SHAPE, WIDE)),
)
_BED = selector(
    "Bed",
    "how the level of the bed changes in the throat",
    option("Rises", "rise"),
    option("Drops", "drop"),
    option("Stays level", applies=not_chosen("Throat", "Same section")),
)

FORMS: Forms = {
    "critical": (
        find(energy="Critical depth", discharge="Greatest discharge"),
        SECTION,
        group("Flow", "discharge", "energy"),
    ),
    "alternate": (
        find(energy="Alternate depth", depth="Both depths"),
        SECTION,
        group("Flow", "discharge", "depth", "energy"),
    ),
    "jump": (find("Conjugate depth"), SECTION, group("Flow", "discharge", "depth")),
    "submerged-jump": (
        find(upstream_depth="Depths at the gate", discharge="Discharge"),
        SECTION,
        group("Gate", "opening"),
        group("Flow", "discharge", "upstream_depth", "tailwater"),
    ),
    "transition": (
        find(
            option("Throat depth", omits=("throat_depth",)),
            option("Discharge", omits=("discharge",)),
        ),
        SECTION,
        group("Transition", _THROAT, _BED),
        group("Flow", "discharge", "depth", optional("throat_depth")),
    ),
    "control-section": (
        find("Control section"),
        group(
            "Transition",
            selector(
                "Geometry",
                "how the walls and the bed are described",
                option("Straight walls", "length", "width", optional("end_width", "hump", "rise")),
                option("File of stations", "stations"),
            ),
        ),
        group("Flow", "discharge"),
    ),
}
