"""The forms of the calculations of spatially varied flow."""

from tutor.calculator.forms.vocabulary import (
    chosen,
    find,
    group,
    not_chosen,
    option,
    optional,
    rare,
    selector,
    when,
)
from tutor.topics.common.shared_forms import (
    RECTANGLE,
    SHAPE,
    TRAPEZOID,
    TRIANGLE,
    WIDE,
    Forms,
    friction,
    shape,
)

_ALONG_OPENING = selector(
    "Slope, friction",
    "whether the slope and the roughness of the channel are known",
    option("Neglected"),
    option("Given", "slope", friction(), rare("constant_energy")),
)
_SLOPING = chosen(_ALONG_OPENING.key, "Given")
_LEVEL = not_chosen(_ALONG_OPENING.key, "Given")
_UPSTREAM = selector(
    "Upstream",
    "the boundary condition at the upstream end of the opening",
    option("Not given", only={"Downstream": ("Known depth", "Free overfall")}, applies=_LEVEL),
    option("Not given", applies=_SLOPING),
    option("Known depth", "depth"),
    option("Critical depth", sets={"depth": "critical"}),
    option("Uniform flow", sets={"depth": "uniform"}, applies=_SLOPING),
)
_OTHER_CHANNEL = rare("downstream_slope", "downstream_manning")
_DOWNSTREAM = selector(
    "Downstream",
    "the boundary condition at the downstream end of the opening",
    option("Known depth", "downstream_depth"),
    option("Not given", when(_SLOPING, _OTHER_CHANNEL)),
    option("Free overfall", sets={"downstream_depth": "free"}),
    option("Uniform flow", _OTHER_CHANNEL, sets={"downstream_depth": "uniform"}, applies=_SLOPING),
)
_FIND = find(spill="Spill", length="Length")
_FLOW = group("Flow", "discharge", "spill", _UPSTREAM, _DOWNSTREAM)

FORMS: Forms = {
    "side-channel": (
        find("Surface profile"),
        group(
            "Channel",
            shape(option("V-bottomed", "width", "v_depth")),
            "length",
            "slope",
            friction(),
            when(chosen(SHAPE, RECTANGLE, TRAPEZOID, TRIANGLE, "V-bottomed"), rare("end_width")),
        ),
        group(
            "Flow",
            when(not_chosen(SHAPE, WIDE), "lateral_inflow"),
            when(chosen(SHAPE, WIDE), "rain"),
            selector(
                "Downstream",
                "what follows the length that takes inflow",
                option("Free overfall"),
                option("Tailwater", "downstream_depth"),
                option("Chute", "chute_slope", optional("chute_length"), rare("downstream_depth")),
            ),
        ),
    ),
    "side-weir": (
        _FIND,
        group("Channel", shape(wide=False), _ALONG_OPENING),
        group("Weir", "weir_height", "length", "coefficient"),
        _FLOW,
    ),
    "bottom-rack": (
        _FIND,
        group("Channel", shape(), _ALONG_OPENING),
        group(
            "Rack",
            "length",
            "open_fraction",
            "coefficient",
            when(not_chosen(SHAPE, RECTANGLE, TRAPEZOID, WIDE), "rack_width"),
            rare("rack_width"),
        ),
        _FLOW,
    ),
}
