"""The terms of the momentum equation in a flood, and the routing methods that they justify."""

from collections.abc import Iterator

from solver.errors import InvalidInput
from solver.notices import Notice
from solver.profiles.reach import Reach
from solver.routing.floods.terms import (
    NEGLIGIBLE,
    FloodTerms,
    WaveMethod,
    flood_terms,
    rising_limb,
)
from solver.sections.section import Section
from solver.uniform.friction import Friction
from tutor.calculator.declaration import Result, Values
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.files.series.hydrograph import Hydrograph
from tutor.topics.routing.floods.reach_routing import write_wave
from tutor.topics.routing.hydrograph_teaching import in_seconds

JUSTIFIED: dict[WaveMethod, tuple[str, ...]] = {
    "kinematic": ("kinematic", "diffusion", "cunge", "dynamic"),
    "diffusion": ("diffusion", "cunge", "dynamic"),
    "dynamic": ("dynamic",),
}

_ESTIMATE = 0.2
"""The spread of an estimate that other books base on another celerity."""

_LIMIT = f"{NEGLIGIBLE:.0%}"
_RECOMMENDATIONS: dict[WaveMethod, str] = {
    "kinematic": "The depth gradient is {pressure:number}% of the bed slope, and the larger "
    f"acceleration term is {{inertia:number}}%. Both are under {_LIMIT}, so the kinematic wave is "
    "adequate, as is any more complete method.",
    "diffusion": "The depth gradient is {pressure:number}% of the bed slope, too much for the "
    f"kinematic wave. The larger acceleration term, {{inertia:number}}%, is under {_LIMIT}, so "
    "the diffusion wave or Muskingum-Cunge is adequate.",
    "dynamic": "The depth gradient is {pressure:number}% of the bed slope, and the larger "
    f"acceleration term is {{inertia:number}}%. That is over {_LIMIT}, so only the dynamic wave "
    "is adequate.",
}

RATIOS = (
    Result("pressure_ratio", "∂y/∂x, over S0", "number"),
    Result("convective_ratio", "(V/g)·∂V/∂x, over S0", "number"),
    Result("local_ratio", "(1/g)·∂V/∂t, over S0", "number"),
)


def ratios(terms: FloodTerms) -> dict[str, float]:
    """Return the values of `RATIOS`."""
    sizes = (terms.pressure, terms.convective, terms.local)
    return {result.name: size / terms.slope for result, size in zip(RATIOS, sizes, strict=True)}


def recommendation(terms: FloodTerms) -> Notice:
    """Return a note that says which methods are adequate, and why."""
    return Notice(_RECOMMENDATIONS[terms.method], **_percentages(terms))


def terms_of(record: Hydrograph, reach: Reach, gravity: float) -> FloodTerms | None:
    """Return the terms for the largest flood in a record, or None if the inflow never rises."""
    try:
        limb = rising_limb(record.flows, record.time_step)
        return flood_terms(reach.section, *limb, reach.slope, reach.friction, gravity)
    except InvalidInput:
        return None


def neglect_warnings(
    record: Hydrograph, reach: Reach, gravity: float, method: WaveMethod
) -> Iterator[Notice]:
    """Warn if a method neglects a term that is not small."""
    terms = terms_of(record, reach, gravity)
    if terms and method not in JUSTIFIED[terms.method]:
        term = (
            "the larger acceleration term is about {inertia:number}%"
            if terms.method == "dynamic"
            else "the depth gradient is about {pressure:number}%"
        )
        advice = f" of the bed slope, and this method neglects it: use {terms.method}-wave"
        yield Notice(term + advice, **_percentages(terms))


def write_terms(
    sheet: Sheet, section: Section, friction: Friction, values: Values, terms: FloodTerms
) -> None:
    """Write the order-of-magnitude estimate of the terms."""
    sheet.heading("Before the flood")
    if terms.base:
        write_wave(sheet, section, friction, values, terms.base, "1", "before the flood")
    else:
        sheet.say("The bed is dry.")
        for symbol, kind in (("y1", "length"), ("V1", "velocity"), ("ck1", "velocity")):
            sheet.give(symbol, 0.0, kind)
    sheet.heading("At the peak")
    write_wave(sheet, section, friction, values, terms.peak, "2", "at the peak")
    sheet.heading("The terms of the momentum equation")
    sheet.give("T", terms.rise_time, "time", what="the time of rise")
    sheet.let("T", terms.rise_time, "time")
    sheet.let(
        "c",
        terms.celerity,
        "velocity",
        "(ck1 + ck2)/2",
        what="the mean celerity of the rising limb",
        why="The limb travels at about the mean of the celerities at its two ends.",
        perhaps="ck Vw",
        spread=_ESTIMATE,
    )
    sheet.say("The rising limb extends along the channel over a length of")
    sheet.let(
        "Lr",
        terms.celerity * terms.rise_time,
        "length",
        f"c*{in_seconds(sheet, 'T')}",
        what="the length of the rising limb",
        why="It is the distance that the wave travels during the time of rise.",
        perhaps="L dx",
        spread=_ESTIMATE,
    )
    _write_sizes(sheet, terms)
    sheet.table(terms_table(terms))
    sheet.conclude(
        "method",
        terms.method,
        tuple(JUSTIFIED),
        "rpres rconv rloc",
        what="the simplest wave model that is adequate",
        why=f"A term may be neglected if it is under {_LIMIT} of the bed slope. The kinematic wave "
        "neglects all three, and the diffusion wave neglects the two accelerations.",
    )
    sheet.aim_for("rpres", "method")


def _write_sizes(sheet: Sheet, terms: FloodTerms) -> None:
    change = "(V2 - V1)"
    if terms.base and terms.base.state.velocity > terms.peak.state.velocity:
        change = "(V1 - V2)"
    sizes = (
        ("pres", terms.pressure, "(y2 - y1)/Lr", "the depth gradient ∂y/∂x"),
        (
            "conv",
            terms.convective,
            f"(V1 + V2)/(2*g)*{change}/Lr",
            "the convective acceleration (V/g)·∂V/∂x",
        ),
        (
            "loc",
            terms.local,
            f"{change}/(g*{in_seconds(sheet, 'T')})",
            "the local acceleration (1/g)·∂V/∂t",
        ),
    )
    why = "A derivative is about the change over the rising limb, divided by its length or time."
    for tag, size, formula, what in sizes:
        sheet.say("For {term}:", term=what)
        sheet.let(f"S{tag}", size, "number", formula, what=what, why=why, spread=_ESTIMATE)
        sheet.ask(
            f"r{tag}",
            size / terms.slope,
            "number",
            f"S{tag}/S0",
            what=f"{what}, as a fraction of the bed slope",
            why="Each term of the momentum equation is compared with the bed slope.",
            spread=_ESTIMATE,
        )


def terms_table(terms: FloodTerms) -> Table:
    """Return a table of each term's magnitude, and the simplest method that includes it."""
    rows = [
        ("S0", terms.slope, "kinematic"),
        ("∂y/∂x", terms.pressure, "diffusion"),
        ("(V/g)·∂V/∂x", terms.convective, "dynamic"),
        ("(1/g)·∂V/∂t", terms.local, "dynamic"),
    ]
    headings = [
        ("term", "term", None),
        ("size", "size", "number"),
        ("ratio", "over S0", "number"),
        ("method", "simplest method", None),
    ]
    cells = [(name, size, size / terms.slope, method) for name, size, method in rows]
    return Table.from_rows("terms", "Terms", headings, cells)


def _percentages(terms: FloodTerms) -> dict[str, float]:
    sizes = {"pressure": terms.pressure, "inertia": max(terms.convective, terms.local)}
    return {name: float(f"{100 * size / terms.slope:.3g}") for name, size in sizes.items()}
