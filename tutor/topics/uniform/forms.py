"""The forms of the calculations of uniform flow."""

from tutor.calculator.forms.vocabulary import (
    FIND,
    choice,
    chosen,
    find,
    group,
    not_chosen,
    option,
    optional,
    selector,
    when,
)
from tutor.topics.common.shared_forms import (
    CHANNEL,
    CIRCLE,
    FRICTION_LAW,
    RECTANGLE,
    SHAPE,
    SURVEYED,
    TRAPEZOID,
    TRIANGLE,
    WIDE,
    Forms,
    friction,
)

_DEPTH_GIVEN = "Depth given as"
_OPEN_SHAPES = (RECTANGLE, TRAPEZOID, TRIANGLE, "Parabola", WIDE, SURVEYED)
_PIPE_DEPTH = selector(
    _DEPTH_GIVEN,
    "how the depth in the pipe is given",
    option("Depth", "depth"),
    option("Fraction full", "depth_ratio"),
    option("Flowing full", applies=chosen(FIND, "Discharge")),
)

FORMS: Forms = {
    "uniform": (
        find(
            option("Normal depth", omits=("depth", _DEPTH_GIVEN)),
            option("Discharge", omits=("discharge",)),
            option("Bed slope", omits=("slope",)),
            option("Manning's n", omits=(FRICTION_LAW,)),
            option("Bed width", omits=("width",), only={SHAPE: (RECTANGLE, TRAPEZOID)}),
            option(
                "Pipe diameter",
                omits=("diameter",),
                only={SHAPE: (CIRCLE,), _DEPTH_GIVEN: ("Fraction full",)},
            ),
        ),
        CHANNEL,
        group(
            "Flow",
            "discharge",
            when(chosen(SHAPE, *_OPEN_SHAPES), "depth"),
            when(not_chosen(SHAPE, *_OPEN_SHAPES), _PIPE_DEPTH),
        ),
    ),
    "manning": (optional("search"),),
    "roughness": (group("Parts of the perimeter", "perimeters", "manning", optional("areas")),),
    "best-section": (
        find("Best section"),
        group(
            "Channel",
            choice(
                "shape",
                SHAPE,
                "the shape whose best proportions are wanted",
                {
                    "trapezoid": option(TRAPEZOID, optional("side_slope")),
                    "rectangle": option(RECTANGLE),
                    "triangle": option(TRIANGLE),
                    "semicircle": option("Semicircle"),
                },
            ),
            "slope",
            friction(),
        ),
        group("Flow", "discharge"),
    ),
    "design": (
        find("Width and depth"),
        group("Channel", "side_slope", "slope", friction()),
        group("Flow", "discharge", "velocity"),
    ),
}
