"""The `channel` calculation: the steady flow through a whole channel that a file describes."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from functools import partial

from solver.channels.channel import at_downstream_end
from solver.channels.reaches import features_of
from solver.channels.results import ChannelFlow, ChannelProfile
from solver.channels.solve import solve_channel
from solver.errors import HydraulicsError
from solver.notices import Notice
from solver.profiles.boundaries import ClosedBoundary, LakeBoundary
from solver.profiles.reach import ReachFlow
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import File
from tutor.calculator.report import translate_error
from tutor.errors import InputError
from tutor.figures.model import Figure
from tutor.files.channel.reader import read_channel
from tutor.files.source import Source
from tutor.topics.channels.channel_sketch import channel_sketch
from tutor.topics.channels.description import describe, outline
from tutor.topics.channels.drawings import profile_figure
from tutor.topics.channels.working import profile_table, write_channel
from tutor.topics.common import shared_inputs


def run(values: Values) -> Outcome:
    source = values.need("file", Source)
    file = read_channel(source, values.display.system)
    display = replace(values.display, per_width=file.wide)
    if given_discharge := values.get("discharge", float):
        if file.wide:
            raise InputError(
                "a wide channel's discharge is per unit width: put it in the file", "discharge"
            )
        file = replace(file, discharge=given_discharge)
    inlet = file.channel.upstream
    closed = isinstance(inlet, ClosedBoundary)
    finds_discharge = file.discharge is None and not closed
    has_lake_head = isinstance(inlet, LakeBoundary) and inlet.head is not None
    if finds_discharge != has_lake_head:
        cause = "the lake's head fixes the discharge" if has_lake_head else "missing key discharge"
        raise InputError(f"{source.name}: {cause}; give either it or the head of a lake upstream")
    try:
        flow = solve_channel(file.channel, file.discharge, values["gravity"])
    except HydraulicsError as error:
        raise translate_error(error, display) from None

    hidden = ["lake_head" if finds_discharge else "discharge"]
    if not flow.solutions[0].spatially_varied:
        hidden.append("outflow")
    spills = [_spill(each) for each in flow.reaches if features_of(each.reach).has_outflow]
    discharge_from_file = not (finds_discharge or closed or given_discharge)
    return Outcome(
        results={
            "outline": outline(flow),
            "discharge": flow.discharge,
            "outflow": flow.outflow,
            "spill": sum(spills) if spills else None,
            "reaches": [_reach_record(reach) for reach in flow.reaches],
            "solutions": [_profile_record(flow, profile) for profile in flow.solutions],
            "upstream_depth": _common_value(flow, "upstream_depth"),
            "downstream_depth": _common_value(flow, "downstream_depth"),
            "lake_head": _common_value(flow, "lake_head"),
        },
        working=partial(write_channel, flow),
        sketch=lambda: channel_sketch(flow),
        figures=lambda: list(channel_figures(flow)),
        tables=lambda: [profile_table(flow)],
        warnings=flow.warnings,
        answer=["discharge", "outline"] if finds_discharge else ["outline"],
        hidden=hidden,
        notes=list(describe(flow)),
        understood=[_file_summary(flow, discharge_from_file)],
        display=display,
    )


def _file_summary(flow: ChannelFlow, with_discharge: bool) -> Notice:
    """Return a line that shows the user what was read from the file."""
    count = len(flow.reaches)
    template = "{count} {reaches}, {length:length} in all"
    if with_discharge and flow.solutions[0].spatially_varied:
        template += ", with {flow:discharge} entering upstream"
    elif with_discharge:
        template += ", carrying {flow:discharge}"
    return Notice(
        template,
        count=count,
        reaches="reach" if count == 1 else "reaches",
        length=flow.reaches[-1].end,
        flow=flow.discharge,
    )


def _spill(reach: ReachFlow) -> float:
    """Return the discharge that leaves a reach over a side weir or through a rack."""
    return max(reach.discharge - at_downstream_end(reach).discharge, 0.0)


def _common_value(flow: ChannelFlow, name: str) -> float | None:
    """Return a field of the profiles if it is the same in all of them, and otherwise None."""
    values = [getattr(profile, name) for profile in flow.solutions]
    if values[0] is None or not math.isclose(min(values), max(values), rel_tol=1e-6):
        return None
    return float(values[0])


def _reach_record(reach: ReachFlow) -> dict[str, object]:
    outflow = at_downstream_end(reach).discharge
    return vars(reach) | {"end": reach.end, "outflow": outflow, "spill": _spill(reach)}


def _profile_record(flow: ChannelFlow, profile: ChannelProfile) -> dict[str, object]:
    return {
        "controls": [asdict(control) for control in profile.controls],
        "inactive_controls": [asdict(each) for each in profile.candidates if not each.active],
        "jumps": [asdict(jump) for jump in profile.jumps],
        "junctions": [
            {
                "x": reach.start,
                "upstream_depth": junction.arriving,
                "inside_depth": junction.inside,
                "downstream_depth": junction.leaving,
            }
            for reach, junction in zip(flow.reaches[1:], profile.junctions[1:], strict=True)
        ],
        "curves": profile.curves,
        "lake_head": profile.lake_head,
        "upstream_depth": profile.upstream_depth,
        "downstream_depth": profile.downstream_depth,
    }


def channel_figures(flow: ChannelFlow) -> Iterator[Figure]:
    """Yield two figures of each profile: one of elevations, and one of depths."""
    for number, profile in enumerate(flow.solutions, 1):
        suffix = f" {number}" if len(flow.solutions) > 1 else ""
        yield profile_figure(flow, profile, True, f"Long profile{suffix}")
        yield profile_figure(flow, profile, False, f"Depths{suffix}")


_CONTROL_FIELDS = (
    Result("kind"),
    Result("x", kind="length"),
    Result("depth", kind="length"),
    Result("reason"),
)
_DEPTH_FIELDS = (Result("upstream_depth", kind="length"), Result("downstream_depth", kind="length"))

CALCULATION = Calculation(
    name="channel",
    summary="Controls, curves and jumps along a whole channel",
    description="Reads a chain of reaches from a TOML file, with changes of slope, roughness and "
    "section, steps, gates, weirs, lateral inflow, side weirs, racks, lakes and overfalls. Finds "
    "the active controls and the lateral outflows, names the curves, locates the jumps, and says "
    "why each control is or is not active. Given the head of a lake upstream, it finds the "
    "discharge.",
    keywords="control location of hydraulic jump profile backwater drawdown gradually varied M1 "
    "M2 M3 S1 S2 S3 gate drop step choke overfall",
    inputs=(
        File(
            "file",
            "Channel file",
            "a channel file",
            required=True,
            example="channel.toml",
            editable=True,
        ),
        replace(shared_inputs.DISCHARGE, help="a discharge in place of the file's", required=False),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("outline", "Profile"),
        Result("spill", "Spill", "discharge"),
        Result("outflow", "Outflow", "discharge"),
        Result("lake_head", "Lake head", "length"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("downstream_depth", "Downstream depth", "length"),
        Result(
            "reaches",
            fields=(
                Result("start", kind="length"),
                Result("end", kind="length"),
                Result("normal_depth", kind="length"),
                Result("critical_depth", kind="length"),
                Result("slope_class"),
                *(Result(name, kind="discharge") for name in ("discharge", "outflow", "spill")),
            ),
        ),
        Result(
            "solutions",
            fields=(
                Result("controls", fields=_CONTROL_FIELDS),
                Result("inactive_controls", fields=_CONTROL_FIELDS),
                Result(
                    "jumps",
                    fields=(
                        Result("x", kind="length"),
                        *_DEPTH_FIELDS,
                        Result("energy_loss", kind="length"),
                        Result("kind"),
                        Result("cover", kind="length"),
                        Result("share", kind="number"),
                    ),
                ),
                Result(
                    "junctions",
                    fields=(
                        Result("x", kind="length"),
                        *_DEPTH_FIELDS,
                        Result("inside_depth", kind="length"),
                    ),
                ),
                Result("lake_head", kind="length"),
                Result("curves"),
                *_DEPTH_FIELDS,
            ),
        ),
    ),
    example={"file": "example"},
    run=run,
)
