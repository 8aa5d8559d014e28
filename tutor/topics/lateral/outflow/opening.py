"""What `side-weir` and `bottom-rack` share: their inputs, their results and how they run."""

from dataclasses import replace

from solver.basics.flow_state import flow_state
from solver.errors import NoSolution
from solver.lateral.outflow.boundaries import LongChannel, OpeningInlet, OpeningOutlet
from solver.lateral.outflow.equation import Opening
from solver.lateral.outflow.laws import OutflowLaw
from solver.lateral.outflow.length import opening_length
from solver.lateral.outflow.model import Diversion
from solver.lateral.outflow.spill import opening_spill
from solver.notices import Notice
from solver.profiles.boundaries import DepthBoundary, LakeBoundary, OverfallBoundary
from solver.sections.section import Section
from solver.uniform.friction import Friction, Manning
from tutor.calculator.declaration import Outcome, Result, Values
from tutor.calculator.inputs import Input, Quantity, Switch
from tutor.errors import InputError
from tutor.topics.common import shared_inputs
from tutor.topics.lateral.outflow import working
from tutor.topics.lateral.outflow.description import describe_case, describe_method
from tutor.topics.lateral.outflow.drawings import discharge_figure, outflow_figure
from tutor.topics.lateral.outflow.sketches import outflow_sketch

DISCHARGE = replace(shared_inputs.DISCHARGE, help="the discharge that arrives")

INPUTS: tuple[Input, ...] = (
    Quantity("length", "Length", "the opening's length, to find the spill", "-L", "L"),
    Quantity(
        "spill", "Spill", "the discharge to take, to find the length", "", "Qs", kind="discharge"
    ),
    replace(
        shared_inputs.DEPTH,
        label="Upstream depth",
        help="the depth at the upstream end; or critical, or uniform",
        symbol="y1",
        words=("critical", "uniform"),
    ),
    Quantity(
        "downstream_depth",
        "Tailwater",
        "the depth at the downstream end; or uniform, or free",
        symbol="yt",
        words=("uniform", "free"),
    ),
    replace(shared_inputs.SLOPE, required=False),
    *shared_inputs.FRICTION_OR_NONE,
    Quantity(
        "downstream_slope",
        "Downstream slope",
        "the slope of the downstream channel, if it differs",
        symbol="S2",
        kind="slope",
    ),
    Quantity(
        "downstream_manning",
        "Downstream n",
        "Manning's n of the downstream channel, if it differs",
        symbol="n2",
        kind="number",
    ),
    Switch(
        "constant_energy", "Constant energy", "neglect slope and friction along the opening itself"
    ),
    shared_inputs.GRAVITY,
)

RESULTS = (
    Result("spill", "Spill", "discharge"),
    Result("length", "Length", "length"),
    Result("wetted_length", "Wetted length", "length"),
    Result("downstream_discharge", "Discharge left", "discharge"),
    Result("upstream_depth", "Upstream depth", "length"),
    Result("downstream_depth", "Downstream depth", "length"),
    Result("jump_x", "Jump at x", "length"),
    Result("jump_upstream_depth", "Depth before jump", "length"),
    Result("jump_downstream_depth", "Depth after jump", "length"),
    Result("upstream_froude", kind="number"),
    Result("downstream_froude", kind="number"),
    Result("upstream_energy", kind="length"),
    Result("downstream_energy", kind="length"),
    *map(Result, ("case", "jump_place", "upstream_curve", "downstream_curve", "method")),
    Result("others", fields=(Result("spill", kind="discharge"), Result("length", kind="length"))),
)

USAGE = (
    "Give --length for the spill, or --spill for the length. The profile follows from the depths "
    "given at the ends; with neither, the channel is taken to be long and uniform on both sides, "
    "which needs its slope and roughness. With no slope or roughness, the specific energy is "
    "constant."
)


def solve(values: Values, section: Section, law: OutflowLaw) -> Outcome:
    """Run either calculation, once it has its law of outflow."""
    discharge, gravity = values["discharge"], values["gravity"]
    given = shared_inputs.one_of(values, "length", "spill")
    slope, friction = _slope_and_friction(values, section)
    upstream = _upstream_boundary(values, slope, friction)
    downstream = _downstream_boundary(values, slope, friction)
    if "constant_energy" in values.given:
        opening = Opening(section, law)
    else:
        opening = Opening(section, law, slope, friction)
    find = opening_spill if given == "length" else opening_length
    flow = find(opening, discharge, values[given], upstream, downstream, gravity)
    if flow.spill < 1e-9 * discharge:
        raise NoSolution("the spill is less than a billionth of the flow, and is lost in rounding")
    warnings: list[Notice | str] = list(flow.warnings)
    if values.get("depth", str) == "critical" and flow.legs[0].trace.regime == "subcritical":
        warnings.append(
            "the depth at the upstream end is not critical: the control lies further downstream"
        )
    return Outcome(
        results=_results(flow, gravity),
        working=lambda sheet: working.write_working(sheet, flow, upstream, downstream, gravity),
        sketch=lambda: outflow_sketch(flow),
        figures=lambda: [outflow_figure(flow, gravity), discharge_figure(flow)],
        tables=lambda: [working.profile_table(flow, gravity, 20)],
        warnings=warnings,
        answer=["spill" if given == "length" else "length"],
        hidden=["length"] if given == "length" else ["spill", "wetted_length"],
        notes=[describe_case(flow, upstream, downstream, gravity), describe_method(flow)],
    )


def _slope_and_friction(values: Values, section: Section) -> tuple[float, Friction | None]:
    slope = values.get("slope", float)
    if not slope and not shared_inputs.has_friction(values, None if slope is None else section):
        return 0.0, None
    friction = shared_inputs.friction_or_none(values, section)
    if slope is None and friction:
        raise InputError("give --slope with the roughness; it is 0 for a level bed")
    return slope or 0.0, friction


def _upstream_boundary(values: Values, slope: float, friction: Friction | None) -> OpeningInlet:
    depth = values.given.get("depth")
    if isinstance(depth, float):
        return DepthBoundary(depth)
    if depth != "critical" and slope > 0 and friction:
        return LongChannel(slope, friction)
    if depth == "uniform":
        raise InputError("--depth uniform needs a downhill --slope and a roughness")
    return LakeBoundary()


def _downstream_boundary(values: Values, slope: float, friction: Friction | None) -> OpeningOutlet:
    depth = values.given.get("downstream_depth")
    channel_differs = "downstream_slope" in values.given or "downstream_manning" in values.given
    if channel_differs and depth not in (None, "uniform"):
        raise InputError("give --downstream-depth, or the slope and n of the downstream channel")
    if isinstance(depth, float):
        return DepthBoundary(depth)
    uniform_asked = depth == "uniform" or channel_differs
    upstream_depth_given = values.given.get("depth") not in (None, "uniform")
    if depth == "free" or (upstream_depth_given and not uniform_asked):
        return OverfallBoundary()
    slope = values.get("downstream_slope", float) or slope
    if manning := values.get("downstream_manning", float):
        friction = Manning(manning)
    if slope > 0 and friction:
        return LongChannel(slope, friction)
    if uniform_asked:
        raise InputError("uniform flow downstream needs a downhill slope and a roughness")
    raise InputError(
        "give --depth or --downstream-depth; or a downhill --slope and a roughness, for a "
        "long channel in uniform flow"
    )


def _results(flow: Diversion, gravity: float) -> dict[str, object]:
    upstream, downstream = flow.upstream, flow.downstream
    results: dict[str, object] = {
        "spill": flow.spill,
        "length": flow.length,
        "wetted_length": None if downstream.discharge else downstream.x,
        "downstream_discharge": downstream.discharge,
        "upstream_depth": upstream.depth,
        "downstream_depth": downstream.depth,
        "case": flow.case,
        "jump_place": flow.jump_place,
        "upstream_curve": flow.upstream_curve,
        "downstream_curve": flow.downstream_curve,
        "method": "constant energy" if flow.opening.constant_energy else "slope and friction",
        "others": [{"spill": other.spill, "length": other.length} for other in flow.others],
    }
    for name, end in (("upstream", upstream), ("downstream", downstream)):
        if end.discharge:
            state = flow_state(flow.opening.section, end.discharge, end.depth, gravity)
            results |= {f"{name}_froude": state.froude, f"{name}_energy": state.energy}
    if flow.jumps:
        before, after = flow.jumps[0]
        results |= {"jump_upstream_depth": before.depth, "jump_downstream_depth": after.depth}
        results["jump_x"] = before.x
    return results
