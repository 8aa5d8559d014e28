"""The parts of a form that go with the shared inputs: the shape, the friction law and a series."""

from solver.sections import registry
from tutor.calculator.forms.vocabulary import (
    GroupSpec,
    Node,
    OptionSpec,
    SelectorSpec,
    choice,
    chosen,
    group,
    one_of,
    option,
    optional,
    rare,
    selector,
)

Forms = dict[str, tuple[Node, ...]]
"""The nodes of the form of each calculation in a topic, by name."""

SHAPE, FRICTION_LAW = "Shape", "Friction law"
RECTANGLE, TRAPEZOID, TRIANGLE, CIRCLE = "Rectangle", "Trapezoid", "Triangle", "Circular pipe"
WIDE, SURVEYED = "Wide channel", "Surveyed"


def _options_of(definition: registry.ShapeDefinition) -> list[OptionSpec]:
    if definition.name == "trapezoid":
        return [
            option(RECTANGLE, "width"),
            option(TRAPEZOID, "width", "side_slope", rare("right_side_slope")),
            option(TRIANGLE, "side_slope", rare("right_side_slope")),
        ]
    names = [dimension.name for dimension in definition.dimensions]
    label = CIRCLE if definition.name == "circle" else definition.name.capitalize()
    needed = (name for name in names if name not in definition.defaults)
    return [option(label, *needed, optional(*(n for n in names if n in definition.defaults)))]


def shape(*others: OptionSpec, wide: bool = True, surveyed: bool = True) -> SelectorSpec:
    """Return the list of the registered shapes, each with its dimensions, and any others."""
    options = [each for definition in registry.SHAPES for each in _options_of(definition)]
    if wide:
        options.append(option(WIDE, sets={"wide": "yes"}))
    if surveyed:
        options.append(option(SURVEYED, "section", rare("banks")))
    return selector(SHAPE, "the shape of the cross section", *options, *others)


def friction(*others: OptionSpec) -> SelectorSpec:
    """Return the list of friction laws, each with its coefficient, and then of any others."""
    return selector(
        FRICTION_LAW,
        "the law that relates the friction slope to the flow",
        option("Manning", "manning"),
        option("Chezy", "chezy"),
        option("Darcy-Weisbach", "roughness_height"),
        option("The survey's own n", applies=chosen(SHAPE, SURVEYED)),
        *others,
    )


def velocity_or_discharge(*others: OptionSpec) -> SelectorSpec:
    """Return the list that says how the flow before a wave is given."""
    words = "how the flow is given, before any wave arrives"
    either = one_of("Flow given as", words, velocity="Velocity", discharge="Discharge")
    return selector(either.label, words, *either.options, *others)


def series(*names: str) -> GroupSpec:
    """Return the rare inputs that say how to read a time series, after some others."""
    fill = choice(
        "fill",
        "Fill gaps",
        "how to fill the missing values of a file",
        {
            "": option("Do not fill"),
            "interpolate": option("Interpolate"),
            "previous": option("Previous value"),
        },
    )
    date_order = choice(
        "date_order",
        "Date order",
        "whether the day or the month is first, if the dates are ambiguous",
        {"": option("Automatic"), "dmy": option("Day first"), "mdy": option("Month first")},
    )
    return rare("column", *names, "time_step", fill, date_order)


SECTION = group("Channel", shape())
"""A section alone."""

CHANNEL = group("Channel", shape(), "slope", friction())
"""A section with its slope and roughness."""
