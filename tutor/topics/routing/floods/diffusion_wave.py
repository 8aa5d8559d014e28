"""Diffusion-wave routing of a hydrograph file."""

from solver.routing.floods.diffusion import route_diffusion
from solver.routing.hayami import HayamiResponse
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.tables import Cell, Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Axis, Figure, Rule
from tutor.topics.routing.floods import reach_routing
from tutor.topics.routing.floods.drawings import sampled, wave_figure
from tutor.topics.routing.floods.momentum_terms import neglect_warnings
from tutor.topics.routing.hydrograph_inputs import BALANCE, flood_table, inflow_of, write_balance
from tutor.topics.routing.hydrograph_teaching import (
    state_peak,
    time_divisor,
    write_reference_discharge,
)


def run(values: Values) -> Outcome:
    record, reach, gravity = inflow_of(values), reach_routing.reach_of(values), values["gravity"]
    reference = values.get("reference_discharge", float)
    flood = route_diffusion(record.flows, record.time_step, reach, reference, gravity)
    wave, response = flood.wave, flood.response
    values.warnings.extend(neglect_warnings(record, reach, gravity, "diffusion"))

    def table() -> Table:
        rows = len(flood.inflow)
        weights: list[Cell] = [round(w, 5) for w in response.weights(record.time_step, rows)]
        weights += [0.0] * (rows - len(weights))
        rises = [flow - flood.inflow[0] for flow in flood.inflow]
        columns = [
            Column("rise", "I − I0", "discharge", rises, trim=True),
            Column("weight", "w", "number", weights, trim=True),
        ]
        return flood_table(record, flood, columns)

    def working(sheet: Sheet) -> None:
        if reference is None:
            write_reference_discharge(sheet, record.flows)
        sheet.heading("The wave at the reference discharge")
        reach_routing.write_wave(sheet, reach.section, reach.friction, values, wave)
        sheet.let(
            "D",
            wave.diffusivity,
            "viscosity",
            "Q/(2*B*S0)",
            what="the hydraulic diffusivity",
            why="With the depth gradient kept in the friction slope, continuity becomes a "
            "convection-diffusion equation, and this is its coefficient.",
            perhaps="Dh Dd mu nu K",
        )
        sheet.heading("Hayami's response function")
        sheet.say(
            "A unit volume that enters at an instant leaves at the rate "
            "L/√(4πDt³)·exp(−(L − ct)²/(4Dt)). The mean and the standard deviation of its travel "
            "time are"
        )
        reach_routing.write_travel_time(sheet, reach.length, wave)
        sheet.let(
            "sigma",
            response.spread,
            "time",
            f"sqrt(2*D*L/ck^3){time_divisor(sheet)}",
            what="the standard deviation of the travel time",
            why="Diffusion spreads the wave over a length √(2·D·T), which passes at the celerity.",
        )
        sheet.heading("Routing")
        sheet.say(
            "That response gives the convolution weights w. Each O is I0, plus the first w times "
            "this row's I − I0, plus the second w times that of the row above, and so on."
        )
        sheet.table(table())
        write_balance(sheet, flood, "the storage is what has entered and not yet left")
        state_peak(sheet, record, flood, spread=0.05)
        sheet.aim_for("D", "T")

    def figures() -> list[Figure]:
        return [wave_figure(flood, record.start), _response_figure(response)]

    results = {
        "reference_discharge": wave.discharge,
        "celerity": wave.celerity,
        "diffusivity": wave.diffusivity,
        "travel_time": response.travel_time,
    }
    return reach_routing.wave_outcome(values, record, flood, results, working, table, figures)


def _response_figure(response: HayamiResponse) -> Figure:
    end = response.travel_time + 3 * response.spread
    items = (
        sampled("water", response.step_response, 0.0, end),
        Rule("guide", "x", response.travel_time, "L/c"),
    )
    fraction = Axis("fraction arrived", "number", 0.0, 1.0)
    return Figure("Step response at the outlet", Axis("t", "time", 0.0, end), fraction, items)


CALCULATION = Calculation(
    name="diffusion-wave",
    summary="Route a flood as a diffusion wave, by Hayami's solution",
    description="Routes the hydrograph in a file with the depth gradient included and the "
    "accelerations neglected, so that the flood attenuates. The celerity and the hydraulic "
    "diffusivity are those of one reference discharge, and the channel continues beyond the "
    "outlet.",
    keywords="diffusion diffusive wave Hayami flood routing convolution diffusivity subsidence",
    inputs=reach_routing.routing_inputs(reach_routing.REFERENCE),
    results=(
        *reach_routing.WAVE_PEAKS,
        Result("reference_discharge", "Reference flow", "discharge"),
        Result("celerity", "Celerity", "velocity"),
        Result("diffusivity", "Hydraulic diffusivity", "viscosity"),
        Result("travel_time", kind="time"),
        *BALANCE,
    ),
    example=reach_routing.EXAMPLE,
    run=run,
)
