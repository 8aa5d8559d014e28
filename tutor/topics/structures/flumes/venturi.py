"""The plain venturi flume."""

from dataclasses import replace

from solver.basics.flow_state import flow_state
from solver.energy.critical import critical_depth
from solver.energy.transition import TransitionFlow
from solver.sections.trapezoid import Trapezoid
from solver.structures.flumes.venturi import VenturiFlume
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.topics.common import shared_inputs
from tutor.topics.energy.transition_drawings import transition_flow_figure
from tutor.topics.structures.flumes.venturi_working import write_venturi
from tutor.topics.structures.plan_sketches import venturi_sketch
from tutor.topics.structures.rating import (
    DISCHARGE,
    FORMULA,
    SUBMERGENCE,
    hidden_results,
    rating_figure,
    rating_of,
    results_of,
)


def run(values: Values) -> Outcome:
    section, gravity = shared_inputs.section_of(values), values["gravity"]
    rise = values.get("rise", float) or 0.0
    throat = Trapezoid(values["throat_width"], values.get("throat_side_slope", float) or 0.0)
    flume = VenturiFlume(section, throat, rise)
    rating = rating_of(flume, values, values.get("tailwater", float) or 0.0)
    discharge, critical = rating.discharge, critical_depth(throat, rating.discharge, gravity)
    approach = flow_state(section, discharge, rating.head + rise, gravity)
    throat_flow = flow_state(throat, discharge, max(critical, rating.tailwater), gravity)

    def working(sheet: Sheet) -> None:
        write_venturi(sheet, flume, rating, throat_flow.depth, "head" in values.given, gravity)

    def figures() -> list[Figure]:
        downstream = replace(throat_flow, depth=rise + throat_flow.depth)
        transition = TransitionFlow(not rating.submerged, approach, throat_flow, downstream)
        return [
            transition_flow_figure(transition, rise, critical, "The flume"),
            rating_figure(flume, rating, "H", gravity),
        ]

    return Outcome(
        results={
            **results_of(rating),
            "head": rating.head,
            "upstream_depth": approach.depth,
            "throat_depth": throat_flow.depth,
            "upstream_froude": approach.froude,
        },
        working=working,
        sketch=lambda: venturi_sketch(approach.top_width, throat.width, rise, rating),
        figures=figures,
        warnings=rating.warnings,
        answer=["discharge" if "head" in values.given else "head"],
        hidden=hidden_results(rating, values),
    )


CALCULATION = Calculation(
    name="venturi",
    summary="A venturi flume's discharge or head",
    description="Finds the discharge from the head, or the head from the discharge, where a smooth "
    "throat makes the flow critical. Heads are measured from the throat's floor. For an unchoked "
    "throat with two depths, see thalweg transition.",
    keywords="venturi flume critical flow throat measurement gauge rating long-throated modular",
    inputs=(
        Quantity("head", "Head", "the headwater above the throat's floor", symbol="H"),
        replace(DISCHARGE, help="the discharge"),
        Quantity(
            "throat_width",
            "Throat width",
            "the width of the throat's floor",
            symbol="b2",
            required=True,
            sign="non-negative",
        ),
        Quantity(
            "throat_side_slope",
            "Throat slope",
            "the throat's side slope, if its walls are not vertical",
            symbol="zt",
            kind="side_slope",
            sign="non-negative",
        ),
        Quantity(
            "rise", "Rise", "the throat's floor above the bed", symbol="dz", sign="non-negative"
        ),
        Quantity(
            "tailwater",
            "Tailwater",
            "the tailwater above the throat's floor",
            symbol="H2",
            sign="any",
        ),
        *(item for item in shared_inputs.SECTION if item.name != "wide"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("head", "Head", "length"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("throat_depth", "Throat depth", "length"),
        Result("upstream_froude", "Upstream Froude", "number"),
        *SUBMERGENCE,
        FORMULA,
    ),
    example={"head": "0.6", "throat_width": "0.8", "rise": "0.1", "width": "2"},
    run=run,
)
