"""Muskingum-Cunge: K and X from the channel, and a flood routed with them."""

from collections.abc import Callable
from dataclasses import replace

from solver.notices import Notice
from solver.routing.storage.cunge import CungeReach, backwater_warnings, cunge_reach
from solver.routing.storage.cunge_routing import CungeFlood, route_cunge
from solver.routing.storage.cunge_variable import route_cunge_variable
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity, flag_of
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.topics.common.series_inputs import reject_series_options
from tutor.topics.common.shared_inputs import (
    DISCHARGE,
    FRICTION,
    GRAVITY,
    SECTION,
    SLOPE,
    friction_of,
    section_of,
)
from tutor.topics.routing.hydrograph_drawings import weight_figure
from tutor.topics.routing.hydrograph_inputs import (
    BALANCE,
    OPTIONAL_INFLOW,
    PEAKS,
    SERIES_INPUTS,
    flood_table,
    inflow_of,
    routing_outcome,
    subreaches_of,
)
from tutor.topics.routing.hydrograph_teaching import write_reference_discharge
from tutor.topics.routing.sketches import cunge_sketch, reach_length, reach_sketch
from tutor.topics.routing.storage.cunge_working import (
    ask_flood,
    write_flood,
    write_parameters,
    write_wave,
)
from tutor.topics.routing.storage.muskingum_working import muskingum_table

_Writer = Callable[[Sheet], None]
_WAVE = ("top_width", "celerity")


def run(values: Values) -> Outcome:
    return _route(values) if "file" in values.given else _parameters(values)


def _parameters(values: Values) -> Outcome:
    reject_series_options(values, "a FILE of inflows", "parameters", allowed="time_step")
    if "discharge" not in values.given:
        raise InputError("give a reference --discharge, or a FILE of inflows")
    reach, wave = _reach(values, values["discharge"])
    count, step = subreaches_of(values) or 1, values.get("time_step", float)
    part = reach.part(count)

    def working(sheet: Sheet) -> None:
        wave(sheet)
        write_parameters(sheet, reach, count, step)
        sheet.aim_for("K", "X")

    warnings = [*reach.warnings, *backwater_warnings(reach)]
    if step:
        warnings.extend(reach.range_warnings(step, count))
    hidden = ["reference_discharge"]
    if count == 1:
        hidden += ["subreaches", "subreach_length"]
    notes = []
    if part.weight < 0:
        note = Notice(
            "X is negative because the {part} is shorter than Q/(B·S0·c) = {least:length}. This "
            "method keeps the negative value, so that the flood has its true diffusivity.",
            part="subreach" if count > 1 else "reach",
            least=reach.characteristic_length,
        )
        notes.append(note)
    return Outcome(
        results=_results(reach, count, step),
        working=working,
        sketch=lambda: cunge_sketch(reach, count),
        figures=lambda: [weight_figure(part)],
        warnings=warnings,
        answer=("storage_constant", "weight"),
        hidden=hidden,
        notes=notes,
    )


def _route(values: Values) -> Outcome:
    if values.display.per_width:
        raise InputError("a FILE holds total discharges: give the channel's --width, not --wide")
    record, count = inflow_of(values), subreaches_of(values)
    flows, step = record.flows, record.time_step
    if not max(flows):
        raise InputError("the inflow is zero throughout, so there is no flood to route")
    variable = values.get("parameters", str) == "variable"
    for name in ("discharge", *_WAVE):
        if variable and name in values.given:
            flag = flag_of(name)
            raise InputError(f"variable parameters come from the channel: leave out {flag}")
    reach, wave = _reach(values, values.get("discharge", float) or (min(flows) + max(flows)) / 2)
    if variable:
        section = section_of(values)
        channel = section, reach.slope, friction_of(values, section), reach.length
        flood = route_cunge_variable(
            flows, step, *channel, count, values["gravity"], values.progress
        )
    else:
        flood = route_cunge(flows, step, reach, count, values.progress)
    part = reach.part(flood.subreaches)

    def table() -> Table:
        if variable or flood.substeps > 1:
            return flood_table(record, flood)
        return muskingum_table(record, flood, part.storage_constant, part.weight, flood.subreaches)

    def working(sheet: Sheet) -> None:
        if "discharge" not in values.given:
            write_reference_discharge(sheet, flows)
        wave(sheet)
        write_flood(sheet, reach, flood, table(), variable)
        is_by_hand = not variable and flood.substeps == 1 and (count or 1) == flood.subreaches
        ask_flood(sheet, record, reach, flood, is_by_hand)

    outcome = routing_outcome(
        values, record, flood, working, _flood_results(reach, flood, variable)
    )
    hidden = ["depth", "velocity", "diffusivity"]
    if flood.substeps == 1:
        hidden.append("substeps")
    return replace(
        outcome,
        sketch=lambda: reach_sketch(flood, reach_length(reach.length, flood.subreaches)),
        answer=("peak_outflow", "peak_outflow_time", "peak_outflow_date"),
        hidden=hidden,
    )


def _reach(values: Values, discharge: float) -> tuple[CungeReach, _Writer]:
    """Return the reach, and a function that writes how its celerity was found."""
    slope, length, gravity = values["slope"], values["length"], values["gravity"]
    if not values.given.keys() & _WAVE:
        section = section_of(values)
        friction = friction_of(values, section)
        reach = cunge_reach(section, discharge, slope, friction, length, gravity)
        return reach, lambda sheet: write_wave(sheet, reach, section, friction, gravity)
    others = [item.flag for item in (*SECTION, *FRICTION) if item.name in values.given]
    if others or not values.given.keys() >= set(_WAVE):
        raise InputError(
            "give both --top-width and --celerity, or else a section and its roughness"
        )
    reach = CungeReach(discharge, values["top_width"], values["celerity"], slope, length)
    return reach, lambda sheet: None


def _results(reach: CungeReach, count: int, step: float | None) -> dict[str, object]:
    part = reach.part(count)
    return {
        "storage_constant": part.storage_constant,
        "weight": part.weight,
        "celerity": reach.celerity,
        "diffusivity": reach.diffusivity,
        "depth": reach.state.depth if reach.state else None,
        "velocity": reach.state.velocity if reach.state else None,
        "reference_discharge": reach.discharge,
        "subreaches": count,
        "subreach_length": part.length,
        "coefficients": part.coefficients(step) if step else None,
    }


def _flood_results(reach: CungeReach, flood: CungeFlood, variable: bool) -> dict[str, object]:
    results = _results(reach, flood.subreaches, flood.time_step / flood.substeps)
    if variable:
        results = {name: results[name] for name in ("subreaches", "subreach_length")}
    return {**results, "substeps": flood.substeps}


CALCULATION = Calculation(
    name="cunge",
    summary="Muskingum-Cunge: K and X from the channel, and routing",
    description="Finds the storage constant K and the weighting factor X from the channel at a "
    "reference discharge. With FILE, routes its hydrograph, choosing subreaches and substeps that "
    "keep the outflow from dipping or oscillating. FILE is a table of times and flows, - for "
    "standard input, or example.",
    keywords="Muskingum-Cunge flood routing celerity diffusion ungauged subreaches variable",
    inputs=(
        OPTIONAL_INFLOW,
        replace(
            DISCHARGE,
            help="the reference discharge; for a file, midway to its peak unless given",
            required=False,
        ),
        Quantity("length", "Length", "the length of the reach", "-L", "L", True),
        replace(SLOPE, sign="positive"),
        *SECTION,
        *FRICTION,
        Quantity("top_width", "Top width", "the top width, instead of a section", symbol="B"),
        Quantity(
            "celerity",
            "Celerity",
            "with the top width, the celerity β·V",
            symbol="c",
            kind="velocity",
        ),
        Choice(
            "parameters",
            "Parameters",
            "K and X held constant, as by default, or varying with the discharge",
            options=("constant", "variable"),
        ),
        Quantity(
            "subreaches",
            "Subreaches",
            "their number; automatic by default",
            "-N",
            "N",
            kind="number",
        ),
        replace(SERIES_INPUTS[0], help="the step of the coefficients, or of a file"),
        *SERIES_INPUTS[1:],
        GRAVITY,
    ),
    results=(
        *PEAKS,
        Result("subreaches", "Subreaches"),
        Result("subreach_length", "  each", "length"),
        Result("substeps", "Substeps"),
        Result("reference_discharge", "Reference Q", "discharge"),
        Result("storage_constant", "Storage constant K", "time"),
        Result("weight", "Weighting factor X", "number"),
        Result("celerity", "Celerity", "velocity"),
        Result("diffusivity", "Hydraulic diffusivity", "viscosity"),
        Result("depth", "Normal depth", "length"),
        Result("velocity", "Velocity", "velocity"),
        Result("coefficients", "Coefficients C0, C1, C2", "number"),
        *BALANCE,
    ),
    example={
        "file": "example",
        "length": "40km",
        "slope": "0.0004",
        "width": "30",
        "side_slope": "2",
        "manning": "0.035",
    },
    run=run,
)
