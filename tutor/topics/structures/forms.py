"""The forms of the calculations of weirs, gates, flumes, culverts and basins."""

from tutor.calculator.forms.vocabulary import (
    FIND,
    FieldSpec,
    choice,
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
from tutor.topics.common.shared_forms import CIRCLE, SECTION, Forms, friction, shape

_CREST = selector(
    "Crest",
    "whether the discharge is for the whole crest, or per unit width of it",
    option("Of a given width", "width"),
    option("Per unit width", sets={"wide": "yes"}),
)
_NOTCH = when(not_chosen("Crest", "Per unit width"), rare("contractions", "channel_width"))
_WEIR_HEIGHT = optional("weir_height")
_WEIR_KINDS = {
    "sharp": option("Sharp-crested", _CREST, _WEIR_HEIGHT, _NOTCH),
    "contracted": option(
        "Sharp, contracted", "width", _WEIR_HEIGHT, optional("channel_width"), rare("contractions")
    ),
    "v-notch": option("V-notch", "angle", _WEIR_HEIGHT, rare("channel_width")),
    "trapezoidal": option(
        "Trapezoidal notch", "width", optional("side_slope"), _WEIR_HEIGHT, rare("channel_width")
    ),
    "sill": option("Sill", _CREST, "weir_height"),
    "finite": option("Finite crest", _CREST, "crest_length", _WEIR_HEIGHT),
    "broad": option("Broad-crested", _CREST, optional("crest_length"), _WEIR_HEIGHT),
    "ogee": option("Ogee spillway", _CREST, optional("design_head"), _WEIR_HEIGHT),
}
_WEIR = (
    find(
        option("Discharge", omits=("discharge", "depth", "tailwater_depth")),
        option("Head", omits=("head", "depth")),
        option("Weir height", omits=("head", "weir_height", "tailwater")),
        option("Discharge, from y", omits=("discharge", "head")),
    ),
    group(
        "Weir",
        choice("kind", "Kind", "the kind of weir", _WEIR_KINDS),
    ),
    group("Flow", "discharge", "head", "depth", optional("tailwater"), rare("tailwater_depth")),
)

_PIPE_INLETS = {
    "concrete-square-edge": "Concrete, square edge in a headwall",
    "concrete-groove-headwall": "Concrete, groove end in a headwall",
    "concrete-groove-projecting": "Concrete, groove end projecting",
    "metal-headwall": "Corrugated metal, in a headwall",
    "metal-mitered": "Corrugated metal, mitered to the slope",
    "metal-projecting": "Corrugated metal, projecting",
    "beveled-ring": "Beveled ring",
}
_BOX_INLETS = {
    "box-flared-wingwalls": "Wingwalls flared at 30° to 75°",
    "box-square-edge": "Square edge, in a headwall",
    "box-parallel-wingwalls": "Parallel wingwalls",
    "box-beveled": "Beveled edges",
}
_INLETS = {
    **{
        word: option(label, applies=chosen("Barrel", CIRCLE))
        for word, label in _PIPE_INLETS.items()
    },
    **{word: option(label, applies=chosen("Barrel", "Box")) for word, label in _BOX_INLETS.items()},
    "": option("Other: USGS coefficient", "coefficient", rare("orifice_coefficient")),
}
_CULVERT = (
    find(headwater="Headwater", discharge="Discharge"),
    group(
        "Culvert",
        selector(
            "Barrel",
            "the shape of the barrel",
            option(CIRCLE, "diameter"),
            option("Box", "width", "height"),
        ),
        choice(
            "inlet",
            "Inlet",
            "the inlet, from FHWA's HDS-5; or a coefficient, for the six USGS flow types",
            _INLETS,
        ),
        "length",
        "slope",
        friction(),
    ),
    group("Flow", "discharge", "headwater", "tailwater"),
)

_GATE_TYPES = selector(
    "Type",
    "the type of gate, which sets the contraction of its jet",
    option(
        "Vertical sluice",
        rare(
            choice(
                "method",
                "Method",
                "the energy equation, or Swamee's fit to Henry's measurements",
                {
                    "energy": option("Energy equation", optional("contraction")),
                    "swamee": option("Swamee's fit"),
                },
            )
        ),
    ),
    option("Radial, by its pivot", "radius", "pivot_height"),
    option("Radial, by lip angle", "angle"),
)

FORMS: Forms = {
    "weir": _WEIR,
    "brink": (
        find(brink_depth="Brink depth", discharge="Discharge"),
        SECTION,
        group(
            "Flow",
            "discharge",
            "brink_depth",
            when(
                chosen(FIND, "Brink depth"),
                rare(FieldSpec("depth", "Approach depth", optional=True)),
            ),
        ),
    ),
    "gate": (
        find(discharge="Discharge", upstream_depth="Upstream depth", opening="Opening"),
        SECTION,
        group("Gate", _GATE_TYPES, "opening"),
        group("Flow", "discharge", "upstream_depth", optional("tailwater")),
    ),
    "parshall": (
        find(discharge="Discharge", head="Head", throat_width="Throat width"),
        group("Flume", "throat_width"),
        group("Flow", "discharge", "head", optional("tailwater")),
    ),
    "venturi": (
        find(discharge="Discharge", head="Head"),
        group("Approach channel", shape(wide=False)),
        group("Throat", "throat_width", optional("rise")),
        group("Flow", "discharge", "head", optional("tailwater")),
    ),
    "culvert": _CULVERT,
    "canal-transition": (
        find("Length and drop"),
        group("Upstream", "discharge", "width", "side_slope", "depth"),
        group("Downstream", "downstream_width", "downstream_side_slope", "downstream_depth"),
        group(
            "Transition",
            choice(
                "form",
                "Form",
                "the form of the transition",
                {
                    "warped": option("Warped", implied=True),
                    "cylinder-quadrant": option("Cylinder-quadrant"),
                    "wedge": option("Wedge"),
                },
            ),
            friction(option("Neglect friction")),
        ),
    ),
    "stilling-basin": (
        find(
            option("Floor level", omits=("floor_level",)),
            option("Width", omits=("width",)),
            option("Check of a basin", omits=("margin",)),
        ),
        group("Basin", "width", "floor_level", rare("loss", "margin")),
        group("Flow", "discharge", "pool_level", "tailwater_level"),
    ),
    "baffles": (
        find(force="Force", tailwater="Tailwater"),
        group("Channel", shape(surveyed=False)),
        group("Flow", "discharge", "depth", "tailwater", "force"),
    ),
}
