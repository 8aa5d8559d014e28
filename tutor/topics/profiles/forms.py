"""The forms of the calculations of gradually varied flow."""

from tutor.calculator.forms.vocabulary import (
    FieldSpec,
    choice,
    find,
    group,
    option,
    optional,
    rare,
    selector,
)
from tutor.topics.common.shared_forms import CHANNEL, Forms, friction

_STEPS = selector(
    "Steps",
    "how the reach is divided into steps",
    option("Equal", optional("intervals")),
    option("At given points", "at"),
)
_PIER_NOSES = {
    "round": option("Semicircular"),
    "lens": option("Lens-shaped"),
    "joined-cylinders": option("Joined cylinders"),
    "twin-cylinders": option("Twin cylinders"),
    "triangular": option("Triangular"),
    "square": option("Square"),
    "": option("Other: give K", "coefficient"),
}

FORMS: Forms = {
    "profile": (
        find(
            option("Distance to depth", omits=("length",)),
            option("Depth at distance", omits=("to_depth",)),
            option("The whole curve", omits=("length", "to_depth")),
        ),
        CHANNEL,
        group(
            "Flow",
            "discharge",
            FieldSpec("depth", "Control depth"),
            "to_depth",
            FieldSpec("length", "Distance"),
            choice(
                "method",
                "Method",
                "exact, or a hand method with its table",
                {
                    "exact": option("Exact"),
                    "direct-step": option("Direct step", _STEPS),
                    "standard-step": option("Standard step", _STEPS),
                    "direct-integration": option("Direct integration", _STEPS),
                    "ezra": option("Ezra's method", _STEPS),
                },
            ),
        ),
    ),
    "river": (
        find("Stages"),
        group("River", "file", friction(option("The file's own n"))),
        group(
            "Flow",
            "discharge",
            selector(
                "Downstream",
                "the boundary condition at the downstream section",
                option("Known stage", "downstream_stage", rare("upstream_stage")),
                option(
                    "Critical depth", rare("upstream_stage"), sets={"downstream_stage": "critical"}
                ),
                option("Normal depth", "downstream_slope", rare("upstream_stage")),
                option("None: supercritical", "upstream_stage"),
            ),
        ),
    ),
    "piers": (
        find("Afflux"),
        group("Channel", "width", optional("side_slope")),
        group(
            "Piers",
            "pier_width",
            "count",
            choice(
                "shape",
                "Nose and tail",
                "the shape of the ends of the piers, which sets Yarnell's K",
                _PIER_NOSES,
            ),
        ),
        group("Flow", "discharge", "depth"),
    ),
    "island": (
        find("Division of flow"),
        group(
            "Branches",
            "left_length",
            "left_width",
            "right_length",
            "right_width",
            "fall",
            friction(),
        ),
        group("Flow", "discharge", "depth"),
    ),
}
