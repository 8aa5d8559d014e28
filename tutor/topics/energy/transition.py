"""A rise, a drop or a change of section."""

from dataclasses import replace
from functools import partial

from solver.energy.gauging import choked_discharge, discharge_from_depths
from solver.energy.transition import Transition, TransitionFlow, transition
from solver.notices import Notice
from solver.sections.circle import Circle
from solver.sections.section import Section
from solver.sections.trapezoid import Trapezoid
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.errors import InputError
from tutor.figures.model import Figure
from tutor.topics.common import shared_inputs
from tutor.topics.energy.curve_drawings import transition_energy_figure
from tutor.topics.energy.sketches import transition_sketch
from tutor.topics.energy.transition_drawings import transition_flow_figure
from tutor.topics.energy.transition_teaching import TransitionInputs, surface_change
from tutor.topics.energy.transition_working import write_transition

_THROAT = ("throat_width", "throat_side_slope", "throat_diameter")


def run(values: Values) -> Outcome:
    section, gravity = shared_inputs.section_of(values), values["gravity"]
    throat, rise = _throat(values, section), _rise(values)
    discharge = _discharge(values, section, rise, throat)
    found = transition(section, discharge, values["depth"], rise, throat, gravity)
    measured, gauged = values.get("throat_depth", float), "discharge" not in values.given
    inputs = TransitionInputs(section, throat, discharge, rise, gravity, gauged, measured)
    first = found.outcomes[0]

    def figures() -> list[Figure]:
        drawn = []
        for flow in found.outcomes:
            title = "Choked" if flow.choked else "Not choked"
            drawn.append(transition_flow_figure(flow, rise, found.critical.depth, title))
            drawn.append(transition_energy_figure(section, throat, discharge, flow, gravity))
        return drawn

    hidden = [] if gauged else ["discharge"]
    if first.choked:
        hidden += ["throat_froude", "critical_depth"]
        depths = ["upstream_depth", "throat_depth"]
    else:
        hidden += ["upstream_depth", "downstream_depth"]
        depths = ["throat_depth"]
    return Outcome(
        results={
            "discharge": discharge,
            **_record(first),
            "outcomes": [_record(flow) for flow in found.outcomes],
            "surface_change": surface_change(first, rise),
            "approach_froude": found.approach.froude,
            "throat_froude": first.throat.froude,
            "critical_depth": found.critical.depth,
            "max_rise": found.max_rise,
            "min_width": found.min_width,
            "holding_rise": found.holding_rise,
        },
        working=partial(write_transition, inputs=inputs, found=found),
        figures=figures,
        sketch=lambda: transition_sketch(inputs, first, found.approach.depth),
        warnings=found.warnings,
        answer=["discharge"] if gauged else ["choked", *depths],
        hidden=hidden,
        notes=_notes(found, inputs),
    )


def _rise(values: Values) -> float:
    if "rise" in values.given or "drop" in values.given:
        return (
            values["rise"]
            if shared_inputs.one_of(values, "rise", "drop") == "rise"
            else -values["drop"]
        )
    if not any(name in values.given for name in _THROAT):
        raise InputError("give --rise, --drop or --throat-width; --rise 0 finds the limits alone")
    return 0.0


def _throat(values: Values, section: Section) -> Section:
    """The throat's section.

    If the approach has straight sides, the throat keeps whatever is not given, including a roof.
    Otherwise it has vertical walls unless a side slope is given.
    """
    width, slope, diameter = (values.get(name, float) for name in _THROAT)
    if (width, slope, diameter) == (None, None, None):
        return section
    if section.per_unit_width:
        raise InputError("a wide channel has no width to change: give --width in place of --wide")
    if diameter:
        if (width, slope) != (None, None):
            raise InputError("--throat-diameter describes the whole throat: give it alone")
        return Circle(diameter)
    side_slopes = section.trapezoid_slopes
    if side_slopes is None:
        if width is None:
            raise InputError("--throat-side-slope needs --throat-width in this section")
        if slope is None:
            values.understood.append("the throat is a rectangle")
        return Trapezoid(width, slope or 0.0)
    if width is None:
        width = section.flat_bed_width
    throat_slopes = side_slopes if slope is None else (slope, slope)
    if throat_slopes == side_slopes:
        return section if width == section.flat_bed_width else section.with_width(width)
    if section.closed:
        raise InputError(
            "the walls of a closed section cannot change their slope", "throat_side_slope"
        )
    return Trapezoid(width, *throat_slopes)


def _discharge(values: Values, section: Section, rise: float, throat: Section) -> float:
    depth, gravity = values["depth"], values["gravity"]
    if "discharge" not in values.given and "throat_depth" not in values.given:
        return choked_discharge(section, depth, rise, throat, gravity)
    if shared_inputs.one_of(values, "discharge", "throat_depth") == "discharge":
        return values["discharge"]
    return discharge_from_depths(section, depth, values["throat_depth"], rise, throat, gravity)


def _record(flow: TransitionFlow) -> dict[str, object]:
    return {
        "choked": flow.choked,
        "upstream_depth": flow.upstream.depth,
        "throat_depth": flow.throat.depth,
        "downstream_depth": flow.downstream.depth,
    }


def _notes(found: Transition, inputs: TransitionInputs) -> list[Notice | str]:
    notes: list[Notice | str] = []
    if inputs.gauged and not inputs.measured_depth:
        notes.append(
            "With no discharge given, the throat is taken to be critical: this is the most that "
            "the depth can pass."
        )
    if found.outcomes[0].choked:
        notes.append(
            "The downstream depth is where the channel regains its first section and level, unless "
            "the tailwater forces a jump before that."
        )
    for flow in found.outcomes[1:]:
        text = "The other flow is {throat:length} deep in the throat."
        if flow.choked:
            text = (
                "If choked, it is {before:length} deep upstream, {throat:length} in the throat "
                "and {after:length} downstream."
            )
        depths = flow.upstream.depth, flow.throat.depth, flow.downstream.depth
        notes.append(Notice(text, before=depths[0], throat=depths[1], after=depths[2]))
    return notes


_FLOW_RESULTS = (
    Result("choked", "Choked"),
    Result("upstream_depth", "Upstream depth", "length"),
    Result("throat_depth", "Throat depth", "length"),
    Result("downstream_depth", "Downstream depth", "length"),
)

CALCULATION = Calculation(
    name="transition",
    summary="A hump, drop or change of width, and choking",
    description="Finds the depth in a short, smooth transition, whether it chokes, how far the "
    "water then backs up, and the greatest rise and least width that do not choke. Leave out the "
    "discharge to find it: from the depths before and in the throat or, if the throat is "
    "critical, from the first alone.",
    keywords="transition hump step sill rise drop contraction expansion constriction choke "
    "choking throat venturi flume channel narrows widens",
    inputs=(
        replace(shared_inputs.DISCHARGE, required=False),
        *shared_inputs.SECTION,
        replace(shared_inputs.DEPTH, help="the depth of the approaching flow", required=True),
        Quantity("rise", "Rise", "the rise of the whole section", symbol="dz", sign="any"),
        Quantity("drop", "Drop", "its fall, in place of a rise"),
        Quantity(
            "throat_width",
            "Throat width",
            "the throat's bed width",
            symbol="b2",
            sign="non-negative",
        ),
        Quantity(
            "throat_side_slope",
            "Throat slope",
            "the throat's side slope, if it differs",
            kind="side_slope",
            sign="non-negative",
        ),
        Quantity("throat_diameter", "Throat diam.", "the diameter of a round throat", symbol="D2"),
        Quantity(
            "throat_depth", "Throat depth", "the depth there, in place of a discharge", symbol="y2"
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        *_FLOW_RESULTS,
        Result("outcomes", fields=_FLOW_RESULTS),
        Result("surface_change", "Change of surface", "length"),
        Result("approach_froude", "Approach Froude", "number"),
        Result("throat_froude", "Throat Froude", "number"),
        Result("critical_depth", "Throat critical depth", "length"),
        Result("max_rise", "Greatest rise", "length"),
        Result("min_width", "Least width", "length"),
        Result("holding_rise", "Choke holds above", "length"),
    ),
    example={"discharge": "10", "width": "4", "depth": "1.8", "rise": "0.4", "throat_width": "3"},
    run=run,
)
