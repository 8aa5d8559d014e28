"""The forms of the calculations of flood routing."""

from tutor.calculator.forms.vocabulary import (
    FIND,
    FieldSpec,
    choice,
    chosen,
    find,
    group,
    one_of,
    option,
    optional,
    rare,
    selector,
    when,
)
from tutor.topics.common.shared_forms import (
    CHANNEL,
    FRICTION_LAW,
    WIDE,
    Forms,
    friction,
    series,
    shape,
)

_INFLOW = group("Flood", "file", series())
_ROUTED = (
    find("Outflow hydrograph"),
    _INFLOW,
    group("Reach", shape(), "length", "slope", friction()),
)

_CREST = (when(chosen("Storage", "Table of levels"), "crest"), optional("crest"))
_WEIR = (*_CREST, rare("weir_coefficient"))
_OUTLETS = (
    option("In the table", applies=chosen("Storage", "Table of levels")),
    option(
        "O = k·H^m", FieldSpec("coefficient", unit_dependent=True), optional("exponent"), *_CREST
    ),
    option("Sharp-crested weir", "width", *_WEIR, rare("contractions"), sets={"kind": "sharp"}),
    option("Contracted weir", "width", *_WEIR, rare("contractions"), sets={"kind": "contracted"}),
    option("V-notch", "angle", *_WEIR, sets={"kind": "v-notch"}),
    option(
        "Trapezoidal notch", "width", optional("side_slope"), *_WEIR, sets={"kind": "trapezoidal"}
    ),
    option("Finite crest", "width", "crest_length", *_WEIR, sets={"kind": "finite"}),
    option("Broad-crested weir", "width", optional("crest_length"), *_WEIR, sets={"kind": "broad"}),
    option("Ogee spillway", "width", optional("design_head"), *_WEIR, sets={"kind": "ogee"}),
    option(
        "Sluice gate",
        "width",
        "opening",
        *_CREST,
        rare("contraction", "angle"),
        sets={"kind": "gate"},
    ),
    option(
        "Radial gate", "width", "opening", "radius", "pivot_height", *_CREST, sets={"kind": "gate"}
    ),
    option("Steady release only", "release"),
)
_RESERVOIR_METHODS = {
    "automatic": option("Automatic", implied=True),
    "storage-indication": option("Storage indication"),
    "substeps": option("Substeps"),
}
_RESERVOIR = (
    find(
        option(
            "Outflow hydrograph",
            group(
                "Flood",
                "file",
                optional("initial_level"),
                series(),
                rare(
                    choice(
                        "method",
                        "Method",
                        "automatic takes substeps only if the time step is too long for the pool",
                        _RESERVOIR_METHODS,
                    )
                ),
            ),
        ),
        option(
            "Time to draw down",
            group("Drawdown", "initial_level", "final_level", optional("inflow")),
        ),
    ),
    group(
        "Reservoir",
        one_of(
            "Storage",
            "how the storage varies with the level",
            table="Table of levels",
            area="Vertical sides",
        ),
        selector(
            "Outlet", "what sets the outflow; it is added to any outflow in the table", *_OUTLETS
        ),
        rare("release"),
    ),
)

_CUNGE_PARAMETERS = {
    "constant": option("Constant", rare("discharge"), implied=True),
    "variable": option("Variable", only={"Reach given by": ("Its section",)}),
}
_CUNGE_SHAPE = shape(
    option(WIDE, sets={"wide": "yes"}, applies=chosen(FIND, "K and X alone")), wide=False
)
_CUNGE = (
    find(
        option(
            "Outflow hydrograph",
            group(
                "Flood",
                "file",
                series(),
                choice(
                    "parameters",
                    "Parameters",
                    "whether K and X are held constant, or vary with the discharge",
                    _CUNGE_PARAMETERS,
                ),
            ),
        ),
        option("K and X alone", group("Flood", "discharge", optional("time_step"))),
    ),
    group(
        "Reach",
        "length",
        "slope",
        selector(
            "Reach given by",
            "what the celerity and the top width come from",
            option("Its section", _CUNGE_SHAPE, friction()),
            option("Width and celerity", "top_width", "celerity"),
        ),
    ),
)

FORMS: Forms = {
    "reservoir": _RESERVOIR,
    "muskingum": (
        find("Outflow hydrograph"),
        _INFLOW,
        group(
            "Reach", FieldSpec("storage_constant", "Storage K"), FieldSpec("weight", "Weighting X")
        ),
    ),
    "muskingum-fit": (
        find(option("K and X", omits=("weight",)), "K, for a given X"),
        group("Flood", "file", FieldSpec("weight", "Weighting X"), series("outflow_column")),
    ),
    "cunge": _CUNGE,
    "flood-terms": (
        find("Size of each term"),
        group("Flood", "base_discharge", "peak_discharge", "rise_time"),
        CHANNEL,
    ),
    "kinematic-wave": _ROUTED,
    "diffusion-wave": _ROUTED,
    "dynamic-wave": _ROUTED,
    "compare-routing": _ROUTED,
    "loop-rating": (
        find("Discharge"),
        group(
            "Stage",
            selector(
                "Stage from",
                "whether there is a record of stages, or one reading",
                option("A file", "stages", rare("bed_level"), series()),
                option("One depth", "depth", "rate"),
            ),
        ),
        CHANNEL,
    ),
    "overland": (
        find("Runoff"),
        group(
            "Plane",
            "length",
            selector(
                FRICTION_LAW,
                "the law that relates the discharge to the depth",
                option("Manning", "manning", "slope"),
                option("Chezy", "chezy", "slope"),
                option("Laminar", "slope", sets={"laminar": "yes"}),
                option("q = α·y^m", FieldSpec("coefficient", unit_dependent=True), "exponent"),
            ),
        ),
        group(
            "Rain",
            selector(
                "Rain",
                "whether the rain is steady, or varies as in a file",
                option("Steady", "intensity", "duration"),
                option("Hyetograph file", "hyetograph", series("rain_depths")),
            ),
        ),
    ),
}
