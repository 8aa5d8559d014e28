"""One flood, routed by every method."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from solver.errors import HydraulicsError
from solver.notices import Notice
from solver.profiles.reach import Reach
from solver.routing.floods.diffusion import route_diffusion
from solver.routing.floods.dynamic import route_dynamic
from solver.routing.floods.kinematic import KinematicFlood, route_kinematic
from solver.routing.floods.wave import RoutedWave
from solver.routing.routed_flood import RoutedFlood
from solver.routing.storage.cunge_routing import interpolate_substeps
from solver.routing.storage.cunge_variable import route_cunge_variable
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.floods import momentum_terms, reach_routing
from tutor.topics.routing.floods.drawings import methods_figure
from tutor.topics.routing.hydrograph_drawings import hydrograph
from tutor.topics.routing.hydrograph_inputs import continuity_error, inflow_of, time_column
from tutor.topics.routing.sketches import flood_wave_sketch

_CUNGE_ROWS = 200
"""A shorter record is given finer steps for Muskingum-Cunge, so that its peak is not missed."""

_FIELDS = (
    Result("method", "method"),
    Result("peak_outflow", "peak", "discharge"),
    Result("attenuation", "attenuation", "discharge"),
    Result("lag", "lag", "time"),
    Result("volume_error", "continuity error", "volume"),
)


def run(values: Values) -> Outcome:
    record, reach = inflow_of(values), reach_routing.reach_of(values)
    floods, warnings = _route(values, record, reach)
    terms = momentum_terms.terms_of(record, reach, values["gravity"])
    justified = list(momentum_terms.JUSTIFIED[terms.method]) if terms else []
    notes: list[Notice | str] = [momentum_terms.recommendation(terms)] if terms else []
    kinematic = floods["kinematic"]
    if "kinematic" in justified and isinstance(kinematic, KinematicFlood) and kinematic.shocks:
        justified.remove("kinematic")
        notes.append(
            "In this reach, however, it forms a kinematic shock, where the depth gradient is not "
            "small."
        )
    rows = [
        (name, flood.peak_outflow, flood.attenuation, flood.lag, continuity_error(flood))
        for name, flood in floods.items()
    ]
    headings = [(field.name, field.label, field.kind) for field in _FIELDS]
    summary = Table.from_rows("methods", "The outflow by each method", headings, rows)

    def working(sheet: Sheet) -> None:
        if terms:
            momentum_terms.write_terms(sheet, reach.section, reach.friction, values, terms)
        sheet.heading("Outflows")
        sheet.say("Each method's own command shows its working.")
        sheet.table(_outflows(record, floods))

    def figures() -> list[Figure]:
        inflow = hydrograph("guide", record.flows, record.time_step, "inflow", record.start)
        return [methods_figure(inflow, {n: f.curve for n, f in floods.items()}, record.start)]

    return Outcome(
        results={
            "justified": justified or None,
            "peak_inflow": kinematic.peak_inflow,
            **(momentum_terms.ratios(terms) if terms else {}),
            "methods": [dict(zip((f.name for f in _FIELDS), row, strict=True)) for row in rows],
        },
        working=working,
        sketch=lambda: flood_wave_sketch(reach.length, kinematic.peak_inflow),
        figures=figures,
        tables=lambda: [_outflows(record, floods), summary],
        warnings=warnings,
        notes=[summary, *notes],
        display=values.display.with_units(time=record.time_unit),
    )


def _route(
    values: Values, record: Hydrograph, reach: Reach
) -> tuple[dict[str, RoutedWave], list[Notice]]:
    """Return each method's flood, and all the warnings. A costly method that fails is omitted."""
    flows, step, gravity = record.flows, record.time_step, values["gravity"]
    reference, cell = values.get("reference_discharge", float), values.get("cell_length", float)
    floods: dict[str, RoutedWave] = {
        "kinematic": route_kinematic(flows, step, reach, gravity),
        "diffusion": route_diffusion(flows, step, reach, reference, gravity),
    }
    costly: dict[str, Callable[[], RoutedWave]] = {
        "cunge": lambda: _cunge(record, reach, gravity),
        "dynamic": lambda: route_dynamic(flows, step, reach, cell, gravity, values.progress),
    }
    omissions = []
    for name, route in costly.items():
        try:
            floods[name] = route()
        except HydraulicsError as error:
            omissions.append(_prefixed(f"the {name} method is left out: ", error.notice))
    return floods, [*omissions, *_warnings(floods)]


def _cunge(record: Hydrograph, reach: Reach, gravity: float) -> RoutedWave:
    substeps = max(_CUNGE_ROWS // (len(record.flows) - 1), 1)
    step = record.time_step / substeps
    flows, channel = (
        interpolate_substeps(record.flows, substeps, 1),
        (reach.section, reach.slope, reach.friction),
    )
    flood = route_cunge_variable(flows, step, *channel, reach.length, gravity=gravity)
    curve = tuple((row * step, flow) for row, flow in enumerate(flood.outflow))
    return RoutedWave(
        record.time_step,
        tuple(record.flows),
        flood.outflow[::substeps],
        flood.storage_change,
        flood.warnings,
        curve,
    )


def _warnings(floods: Mapping[str, RoutedFlood]) -> Sequence[Notice]:
    """Return each warning once, prefixed with the methods that gave it."""
    methods: dict[Notice, list[str]] = {}
    for name, flood in floods.items():
        for notice in flood.warnings:
            methods.setdefault(notice, []).append(name)
    return [_prefixed(f"{', '.join(names)}: ", notice) for notice, names in methods.items()]


def _prefixed(prefix: str, notice: Notice) -> Notice:
    return Notice(prefix + notice.template, **notice.values)


def _outflows(record: Hydrograph, floods: Mapping[str, RoutedFlood]) -> Table:
    columns = [
        time_column(record),
        Column("inflow", "I", "discharge", record.flows, trim=True),
        *(Column(name, name, "discharge", flood.outflow) for name, flood in floods.items()),
    ]
    return Table("routing", "Routing", columns)


CALCULATION = Calculation(
    name="compare-routing",
    summary="One flood by four methods, and which are justified",
    description="Routes the hydrograph in a file as a kinematic wave, as a diffusion wave, by "
    "Muskingum-Cunge with variable parameters and as a dynamic wave, and says which of them the "
    "sizes of the momentum equation's terms justify.",
    keywords="compare flood routing methods kinematic diffusion Muskingum-Cunge dynamic",
    inputs=reach_routing.routing_inputs(reach_routing.REFERENCE, reach_routing.CELL_LENGTH),
    results=(
        Result("justified", "Justified"),
        Result("peak_inflow", "Peak inflow", "discharge"),
        *(replace(result, label="") for result in momentum_terms.RATIOS),
        Result("methods", fields=_FIELDS),
    ),
    example=reach_routing.EXAMPLE,
    run=run,
)
