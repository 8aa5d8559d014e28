"""The magnitudes of the momentum equation's terms in a flood."""

import math

from solver.routing.floods.terms import NEGLIGIBLE, FloodTerms, flood_terms
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.figures.model import Axis, Figure, Item, LineRole, Rule, Series
from tutor.topics.common import shared_inputs
from tutor.topics.routing.floods import momentum_terms
from tutor.topics.routing.floods.reach_routing import CHANNEL
from tutor.topics.routing.sketches import rising_flood_sketch


def run(values: Values) -> Outcome:
    section, slope, rise = shared_inputs.section_of(values), values["slope"], values["rise_time"]
    friction = shared_inputs.friction_of(values, section)
    base, peak = values["base_discharge"], values["peak_discharge"]
    terms = flood_terms(section, base, peak, rise, slope, friction, values["gravity"])
    if rise < 120:
        values.warnings.append("the rise is very quick; a bare number is seconds, so write 24h")
    return Outcome(
        results={
            "method": terms.method,
            **momentum_terms.ratios(terms),
            "pressure_term": terms.pressure,
            "convective_term": terms.convective,
            "local_term": terms.local,
            "celerity": terms.celerity,
        },
        working=lambda sheet: momentum_terms.write_terms(sheet, section, friction, values, terms),
        sketch=lambda: rising_flood_sketch(terms),
        figures=lambda: [_figure(terms)],
        tables=lambda: [momentum_terms.terms_table(terms)],
        warnings=terms.warnings,
        notes=[momentum_terms.recommendation(terms)],
        display=values.display.with_units(time="h" if rise >= 3600 else "min"),
    )


def _figure(terms: FloodTerms) -> Figure:
    """Draw the terms against the time of rise T. Each is proportional to 1/T."""
    sizes: tuple[tuple[LineRole, float, str], ...] = (
        ("water", terms.pressure, "∂y/∂x"),
        ("second", max(terms.convective, terms.local), "inertia"),
    )
    times = [terms.rise_time * math.pow(10, step / 40) for step in range(-40, 20)]
    items: list[Item] = [
        Series(role, [(t, size / terms.slope * terms.rise_time / t) for t in times], label)
        for role, size, label in sizes
    ]
    items += [
        Rule("critical", "y", NEGLIGIBLE, f"{NEGLIGIBLE:.0%}"),
        Rule("guide", "x", terms.rise_time, "this flood"),
    ]
    top = 2 * max(NEGLIGIBLE, *(size / terms.slope for _, size, _ in sizes))
    rise = Axis("rise", "time", 0.0, 3 * terms.rise_time)
    return Figure("Terms against time of rise", rise, Axis("over S0", "number", 0.0, top), items)


CALCULATION = Calculation(
    name="flood-terms",
    summary="Compare the momentum terms, to choose a routing method",
    description="Estimates the depth gradient and the convective and local accelerations on a "
    "flood's rising limb, and names the simplest routing method that neglects no term above 5% of "
    "the bed slope.",
    keywords="momentum equation terms order of magnitude kinematic diffusion dynamic choose",
    inputs=(
        Quantity(
            "base_discharge",
            "Base flow",
            "the discharge before the flood",
            symbol="Q1",
            required=True,
            kind="discharge",
            sign="non-negative",
        ),
        Quantity(
            "peak_discharge", "Peak flow", "the peak discharge", "-Q", "Q2", True, "discharge"
        ),
        Quantity(
            "rise_time", "Time of rise", "from base to peak, such as 24h", "-T", "T", True, "time"
        ),
        *CHANNEL,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("method", "Simplest method"),
        *momentum_terms.RATIOS,
        Result("pressure_term", kind="number"),
        Result("convective_term", kind="number"),
        Result("local_term", kind="number"),
        Result("celerity", "Mean celerity", "velocity"),
    ),
    example={
        "base_discharge": "40",
        "peak_discharge": "400",
        "rise_time": "18h",
        "width": "60",
        "slope": "0.0003",
        "manning": "0.03",
    },
    run=run,
)
