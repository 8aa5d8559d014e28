"""The forms of the calculations of surges and waves."""

from tutor.calculator.forms.vocabulary import (
    FIND,
    FieldSpec,
    OptionSpec,
    chosen,
    find,
    group,
    not_chosen,
    one_of,
    option,
    optional,
    rare,
    selector,
    when,
)
from tutor.topics.common.shared_forms import (
    CHANNEL,
    SECTION,
    SHAPE,
    Forms,
    friction,
    series,
    shape,
    velocity_or_discharge,
)

_STILL_OR_FLOWING = velocity_or_discharge(option("Still water"))
_NEW_FLOW = one_of(
    "New flow as",
    "how the flow behind the wave is given",
    new_velocity="Velocity",
    new_discharge="Discharge",
)
_FLOW_GIVEN = _STILL_OR_FLOWING.key


def _surge_option(label: str, *omits: str) -> OptionSpec:
    """Return a choice of the two quantities of a surge that are found from the other three."""
    return option(label, omits=omits)


_SURGE = (
    find(
        _surge_option("New depth, speed", "new_depth", "speed"),
        _surge_option("New flow, speed", _NEW_FLOW.key, "speed"),
        _surge_option("New depth and flow", "new_depth", _NEW_FLOW.key),
        _surge_option("Depth ahead, speed", "depth", "speed"),
        _surge_option("Flow ahead, speed", _FLOW_GIVEN, "speed"),
        _surge_option("Depth, flow ahead", "depth", _FLOW_GIVEN),
        _surge_option("Both depths", "depth", "new_depth"),
        _surge_option("Both flows", _FLOW_GIVEN, _NEW_FLOW.key),
        _surge_option("Depth ahead, new flow", "depth", _NEW_FLOW.key),
        _surge_option("Flow ahead, new depth", _FLOW_GIVEN, "new_depth"),
        option(
            "Largest reduction",
            omits=("new_depth", _NEW_FLOW.key, "speed"),
            only={"moving": ("Upstream",)},
        ),
    ),
    group(
        "Channel",
        shape(),
        when(chosen(FIND, "Largest reduction"), "wall_height"),
        rare("wall_height"),
    ),
    group("Ahead of the wave", "depth", velocity_or_discharge()),
    group("The wave", "moving", "speed", "new_depth", _NEW_FLOW),
)

_SIMPLE_WAVE = (
    find("The wave"),
    group("Channel", shape(option("Any rectangle"))),
    group(
        "Before the change",
        "depth",
        selector(
            _FLOW_GIVEN,
            "how the flow is given",
            option("Velocity", "velocity"),
            option("Discharge", "discharge", applies=not_chosen(SHAPE, "Any rectangle")),
        ),
    ),
    group(
        "The change",
        "end",
        selector(
            "Change",
            "what changes at that boundary",
            option("Depth, at a rate", "rate", optional("new_depth")),
            option("Depth, in a time", "new_depth", "over"),
            option("Velocity", "new_velocity", "over"),
            option(
                "Discharge", "new_discharge", "over", applies=not_chosen(SHAPE, "Any rectangle")
            ),
            option("From a file", "table", series()),
        ),
    ),
    group("Where and when", optional("time", "distance")),
    rare(
        "find_depth",
        selector(
            "Opposite end",
            "what changes at the opposite boundary",
            option("No change", optional("length")),
            option("Depth, at a rate", "length", "far_rate", optional("far_start")),
            option(
                "From a file",
                "length",
                "far_table",
                optional("far_start"),
                series("opposite_column"),
            ),
        ),
    ),
)

_SIMULATE = (
    find("Unsteady flow"),
    group("Channel", shape(), "length", "slope", friction()),
    group(
        "Start",
        selector(
            "Initial state",
            "the flow in the channel at time zero",
            option("Steady flow", optional("discharge")),
            option("Given depth", "depth", optional("discharge")),
            option(
                "A dam that breaks", "dam", "depth", optional("downstream_depth"), rare("discharge")
            ),
        ),
        FieldSpec("time", "Duration"),
    ),
    group(
        "Boundaries",
        selector(
            "Upstream",
            "the boundary condition at the upstream end",
            option("As at the start"),
            option("Discharge", "inflow", rare("head_depth", "over")),
            option("Depth", "head_depth", rare("over")),
            option("Wall", sets={"inflow": "wall"}),
            option("Free overfall", sets={"inflow": "overfall"}),
            option("From a file", "head_table", rare("head_depth", "over"), series()),
        ),
        selector(
            "Downstream",
            "the boundary condition at the downstream end",
            option("As at the start"),
            option("Discharge", "outflow", rare("over")),
            option("Depth", "foot_depth", rare("over")),
            option("Wall", sets={"outflow": "wall"}),
            option("Normal depth", sets={"outflow": "normal"}),
            option("Free overfall", sets={"outflow": "overfall"}),
            option("From a file", "foot_table", series("downstream_column")),
        ),
    ),
)

FORMS: Forms = {
    "surge": _SURGE,
    "surges-meet": (
        find("The new surges"),
        SECTION,
        group("Between the surges", "depth", _STILL_OR_FLOWING, optional("gap")),
        group("Behind the surges", "upstream_depth", "downstream_depth"),
    ),
    "reflection": (
        find("The reflected wave"),
        group("Channel", shape(), "end", optional("length")),
        group("Ahead of the surge", "depth", _STILL_OR_FLOWING),
        group("The surge", "moving", "new_depth"),
    ),
    "load-rejection": (
        find("The surge"),
        group(
            "Canal",
            shape(),
            "length",
            "slope",
            friction(option("Give normal depth", FieldSpec("depth", "Normal depth"))),
        ),
        group("Flow", "discharge", optional("time")),
    ),
    "dam-break": (
        find("The flood"),
        group("Channel", shape(option("Not given"))),
        group("Dam", "upstream_depth", "downstream_depth"),
        group("Where and when", optional("distance", "time")),
    ),
    "gate-surge": (
        find("The waves"),
        group("Gate", "upstream_depth", "downstream_depth", "new_depth"),
    ),
    "monoclinal": (
        find("Speed and profile"),
        CHANNEL,
        group(
            "Flow",
            one_of(
                "High flow as",
                "how the flow behind the wave is given",
                upstream_depth="Depth",
                upstream_discharge="Discharge",
            ),
            one_of(
                "Low flow as",
                "how the flow ahead of the wave is given",
                downstream_depth="Depth",
                downstream_discharge="Discharge",
            ),
        ),
    ),
    "simple-wave": _SIMPLE_WAVE,
    "simulate": _SIMULATE,
}
