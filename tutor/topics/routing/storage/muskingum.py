"""Muskingum routing of a hydrograph file."""

from dataclasses import replace

from solver.routing.storage.muskingum import muskingum_coefficients, route_muskingum
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.topics.routing.hydrograph_inputs import (
    BALANCE,
    INFLOW_FILE,
    PEAKS,
    SERIES_INPUTS,
    inflow_of,
    routing_outcome,
    subreaches_of,
    write_balance,
)
from tutor.topics.routing.hydrograph_teaching import write_time_step
from tutor.topics.routing.sketches import muskingum_labels, reach_sketch
from tutor.topics.routing.storage.muskingum_teaching import ask_muskingum_rows
from tutor.topics.routing.storage.muskingum_working import (
    muskingum_table,
    storage_clause,
    write_coefficients,
    write_routing,
)


def run(values: Values) -> Outcome:
    count = subreaches_of(values) or 1
    record = inflow_of(values)
    constant, weight, step = values["storage_constant"], values["weight"], record.time_step
    initial_outflow = values.get("initial_outflow", float)
    flood = route_muskingum(
        record.flows, step, constant, weight, initial_outflow, count, values.progress
    )
    coefficients = muskingum_coefficients(constant / count, weight, step)
    if constant < step / 100:
        values.warnings.append(
            "K is tiny compared with the time step; a bare number is seconds, so write 2h for hours"
        )

    def working(sheet: Sheet) -> None:
        sheet.heading("Routing coefficients")
        write_time_step(sheet, step)
        sheet.describe("K", perhaps="k")
        sheet.describe("X", also="x", perhaps="theta e epsilon")
        if count > 1:
            sheet.let(
                "Kn",
                constant / count,
                "time",
                "K/N",
                what="the storage constant of one subreach",
                why="The travel time is shared equally among the subreaches.",
                perhaps="K k Ks",
            )
        write_coefficients(sheet, coefficients, "Kn" if count > 1 else "K")
        write_routing(sheet, muskingum_table(record, flood, constant / count, weight, count), count)
        write_balance(sheet, flood, storage_clause(count))
        ask_muskingum_rows(sheet, record, flood, constant / count, weight, count)

    return replace(
        routing_outcome(values, record, flood, working, {"coefficients": coefficients}),
        sketch=lambda: reach_sketch(flood, muskingum_labels(constant, weight, count)),
    )


CALCULATION = Calculation(
    name="muskingum",
    summary="Route a flood down a river reach by the Muskingum method",
    description="Routes the hydrograph in a file through a reach that stores K·(X·I + (1 − X)·O). "
    "Warns if the time step makes a routing coefficient negative.",
    keywords="Muskingum flood routing hydrograph attenuation lag storage subreaches",
    inputs=(
        INFLOW_FILE,
        Quantity(
            "storage_constant",
            "Storage constant K",
            "the storage constant, or travel time, such as 4h",
            "-K",
            "K",
            True,
            "time",
        ),
        Quantity(
            "weight",
            "Weighting factor X",
            "the weighting factor, from 0 to 0.5",
            "-X",
            "X",
            True,
            "number",
            "non-negative",
        ),
        Quantity(
            "initial_outflow",
            "Initial outflow",
            "the outflow at the start, if not the first inflow",
            symbol="O0",
            kind="discharge",
            sign="non-negative",
        ),
        Quantity(
            "subreaches",
            "Subreaches",
            "the number of equal subreaches that divide K; 1 by default",
            "-N",
            "N",
            kind="number",
        ),
        *SERIES_INPUTS,
    ),
    results=(*PEAKS, Result("coefficients", "Coefficients C0, C1, C2", "number"), *BALANCE),
    example={"file": "example", "storage_constant": "4h", "weight": "0.2"},
    run=run,
)
