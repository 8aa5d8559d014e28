"""The editor's fields and lists for a reach, and for each end of a channel."""

from collections.abc import Mapping
from typing import Any

from solver.sections.registry import SHAPES, ShapeDefinition, all_dimensions
from tutor.files.draft import text_at
from tutor.files.fields import KeyField, KeyList, KeyOption, Rows
from tutor.files.geometry.weirs import WEIR_DIMENSIONS, WEIR_KINDS

_DIMENSIONS = {
    each.name: KeyField(each.name, each.label, each.kind, each.description)
    for each in all_dimensions()
}


def _shape_options(shape: ShapeDefinition) -> list[KeyOption]:
    fields = [_DIMENSIONS[each.name] for each in shape.dimensions]
    if shape.name == "trapezoid":
        width, left, right = fields
        return [
            KeyOption("Rectangle", (width,)),
            KeyOption("Trapezoid", (width, left, right.optional("the same"))),
            KeyOption("Triangle", (left, right.optional("the same"))),
        ]
    rows = tuple(each.optional() if each.path in shape.defaults else each for each in fields)
    return [KeyOption("Pipe" if shape.name == "circle" else shape.name.capitalize(), rows)]


_WEIR_NAMES = {
    "sharp": "Sharp-crested",
    "broad": "Broad-crested",
    "finite": "Finite crest",
    "v-notch": "V-notch",
}
_WEIR_WORDS = {
    "weir_height": ("Crest height", "the height of the crest above the bed", ""),
    "width": ("Crest width", "across the flow; if blank, it spans a rectangle", "full width"),
    "contractions": ("Contractions", "the number of end contractions: 0, 1 or 2", "optional"),
    "angle": ("Notch angle", "the angle between the sides of the notch", ""),
    "side_slope": ("Notch slope", "the side slope of the notch, horizontal to vertical", "0.25"),
    "crest_length": ("Crest length", "the length of the crest along the flow", "optional"),
    "design_head": ("Design head", "the head for which the crest is shaped", "optional"),
    "coefficient": ("Weir Cd", "a discharge coefficient in place of the formula's", "optional"),
    "channel_width": ("Approach width", "the width of the channel at the crest", "optional"),
}


def _weir_option(table: str, *more: KeyField) -> KeyOption:
    def field(name: str) -> KeyField:
        label, words, blank = _WEIR_WORDS[name]
        return KeyField(f"{table}.{name}", label, WEIR_KINDS[name], words, blank)

    options = []
    for kind, (needed, optional) in WEIR_DIMENSIONS.items():
        may_span = kind not in ("contracted", "trapezoidal")
        rows = [
            field(name) if name == "width" and may_span else field(name)._replace(blank="")
            for name in needed
            if name != "weir_height"
        ]
        rows += map(field, (*optional, "coefficient"))
        options.append(KeyOption(_WEIR_NAMES.get(kind, kind.capitalize()), tuple(rows), kind))
    kinds = KeyList("Weir type", "the form of the crest", tuple(options), f"{table}.kind")
    return KeyOption("Weir", (field("weir_height"), kinds, *more), "weir")


AS_UPSTREAM = KeyOption("Same as upstream")
SURVEYED = KeyOption("Surveyed", hidden=("points", "banks"))
WIDE = KeyOption("Wide", hidden=("wide",))
SHAPE = KeyList(
    "Shape",
    "the shape of the cross section",
    (AS_UPSTREAM, *(each for shape in SHAPES for each in _shape_options(shape)), WIDE, SURVEYED),
)
_MANNING = KeyField("manning", "Manning's n", "number", "about 0.013 for concrete, 0.025 for earth")
_CHEZY = KeyField("chezy", "Chezy C", "chezy", "Chezy's coefficient")
_HEIGHT = KeyField("roughness_height", "Roughness k", "length", "the equivalent sand roughness")
ROUGHNESS = KeyList(
    "Roughness",
    "the friction law",
    (
        AS_UPSTREAM,
        KeyOption("Manning", (_MANNING,)),
        KeyOption("Chezy", (_CHEZY,)),
        KeyOption("Roughness height", (_HEIGHT,)),
    ),
)

NOTHING = KeyOption("None")
_RISE = KeyField("rise", "Step height", "length", "positive for a step up, negative for a drop")
STEP = KeyList(
    "Step",
    "a step in the bed at the upstream end of this reach",
    (NOTHING, KeyOption("Step or drop", (_RISE,))),
)
_OPENING = KeyField("gate.opening", "Gate opening", "length", "the height of its lip above the bed")
_CONTRACTION = KeyField("gate.contraction", "Gate Cc", "number", "its contraction coefficient")
_RADIUS = KeyField("gate.radius", "Gate radius", "length", "from the trunnion to the skin plate")
_PIVOT = KeyField("gate.pivot_height", "Pivot height", "length", "of the trunnion above the bed")
_LIP = KeyField("gate.angle", "Lip angle", "angle", "the angle of its lip to the horizontal")
STRUCTURE = KeyList(
    "Structure",
    "a gate or a weir at the upstream end of this reach",
    (
        NOTHING,
        KeyOption("Sluice gate", (_OPENING, _CONTRACTION.optional("0.61"))),
        KeyOption("Radial gate", (_OPENING, _RADIUS, _PIVOT)),
        KeyOption("Gate by lip angle", (_OPENING, _LIP)),
        _weir_option("weir"),
    ),
)
_INFLOW = (
    KeyField("lateral_inflow", "Inflow", "unit_discharge", "the lateral inflow per unit length"),
    KeyField("inflow_velocity", "Inflow velocity", "velocity", "along the channel", "0"),
)
_SIDE_WEIR = (
    KeyField("side_weir.weir_height", "Side weir height", "length", "of its crest above the bed"),
    KeyField("side_weir.coefficient", "Side weir Cd", "number", "De Marchi's coefficient"),
)
_RACK = (
    KeyField("rack.open_fraction", "Open fraction", "number", "the fraction that is open"),
    KeyField("rack.coefficient", "Rack Cd", "number", "the rack's discharge coefficient"),
    KeyField("rack.width", "Rack width", "length", "its width across the bed", "full width"),
)
LATERAL = KeyList(
    "Lateral flow",
    "water that enters or leaves along the whole of this reach",
    (
        NOTHING,
        KeyOption("Lateral inflow", _INFLOW),
        KeyOption("Side weir", _SIDE_WEIR),
        KeyOption("Bottom rack", _RACK),
    ),
)
LENGTH = KeyField("length", "Length", "length", "the length of the reach")
SLOPE = KeyField("slope", "Bed slope", "slope", "0.005, 0.5% or 1:200; negative if it runs uphill")

DISCHARGE = KeyField("discharge", "Discharge", "discharge", "what enters at the upstream end")
UNITS = KeyList(
    "Units",
    "the units of every plain number in the channel, which is not converted",
    (KeyOption("SI", word="si"), KeyOption("US customary", word="us")),
    "units",
)
_UNIFORM = KeyOption("Normal depth", word="uniform")
_INFLOW_DEPTH = KeyField("upstream.depth", "Depth", "length", "at which supercritical flow enters")
_HEAD = KeyField("upstream.head", "Lake head", "length", "the lake's level above the inlet's bed")
_LOSS = KeyField("upstream.entrance_loss", "Entrance loss", "number", "times the velocity head")
_TAILWATER = KeyField("downstream.depth", "Tailwater depth", "length", "measured from the bed")
_LAKE = KeyField("downstream.head", "Lake head", "length", "its level above the outlet's bed")
DOWNSTREAM = KeyList(
    "Boundary",
    "the downstream boundary condition",
    (
        _UNIFORM,
        KeyOption("Given depth", (_TAILWATER,), "depth"),
        KeyOption("Lake", (_LAKE,), "lake"),
        KeyOption("Free overfall", word="overfall"),
        _weir_option("downstream", _TAILWATER.optional("none")),
    ),
    "downstream.type",
)


def upstream_list(top: Mapping[str, Any]) -> KeyList:
    """Return the upstream boundary conditions. A lake takes either a head or a discharge."""
    discharge = DISCHARGE.optional("to be found") if text_at(top, _HEAD.path) else DISCHARGE
    options = (
        _UNIFORM._replace(rows=(DISCHARGE,)),
        KeyOption("Given depth", (DISCHARGE, _INFLOW_DEPTH), "depth"),
        KeyOption("Lake", (discharge, _HEAD.optional("to be found"), _LOSS.optional("0")), "lake"),
        KeyOption("Closed", word="closed"),
    )
    return KeyList("Boundary", "the upstream boundary condition", options, "upstream.type")


def reach_rows(reach: Mapping[str, Any], is_first: bool) -> Rows:
    """Return the rows of a reach. A survey is offered only to the reach that has one."""
    is_surveyed = SHAPE.chosen(reach) == SURVEYED
    shapes, laws = list(SHAPE.options), list(ROUGHNESS.options)
    if not is_surveyed:
        shapes.remove(SURVEYED)
    if is_first:
        shapes.remove(AS_UPSTREAM)
    if is_surveyed and has_roughness_in_points(reach):
        laws[0] = KeyOption("From the survey")
    elif is_first:
        laws.remove(AS_UPSTREAM)
    section = (SHAPE._replace(options=tuple(shapes)), ROUGHNESS._replace(options=tuple(laws)))
    if is_first and STEP.chosen(reach) == NOTHING:
        return (LENGTH, SLOPE, *section, STRUCTURE, LATERAL)
    return (LENGTH, SLOPE, *section, STRUCTURE, STEP, LATERAL)


def has_roughness_in_points(reach: Mapping[str, Any]) -> bool:
    """Return whether a reach has surveyed points that carry Manning's n."""
    points = reach.get("points")
    return isinstance(points, list) and any(isinstance(p, list) and len(p) > 2 for p in points)
