"""Whether a chute's flow breaks into roll waves."""

from dataclasses import replace

from solver.notices import Notice
from solver.sections.section import Section
from solver.supercritical.roll_waves import (
    CHEZY_EXPONENT,
    MANNING_EXPONENT,
    ChuteStability,
    chute_stability,
    radius_exponent,
)
from solver.uniform.friction import Friction
from solver.uniform.normal_depth import normal_depth, uniform_discharge
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Mark, Rule
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical.chute_drawings import montuori_curve
from tutor.topics.supercritical.chute_sketches import roll_wave_sketch
from tutor.topics.supercritical.roll_wave_working import write_roll_waves


def run(values: Values) -> Outcome:
    section, slope, gravity = shared_inputs.section_of(values), values["slope"], values["gravity"]
    discharge, depth, exponent, law = _uniform_flow(values, section)
    length = values.get("length", float)
    chute = chute_stability(section, discharge, depth, slope, length, exponent, gravity)
    scale = gravity * slope / chute.flow.velocity**2
    montuori = None if length is None else scale * length
    notes = []
    if chute.roll_waves:
        text = "Their crests may reach {crest:length}, twice the normal depth."
        notes.append(Notice(text, crest=2 * depth))
    return Outcome(
        results={
            "roll_waves": chute.roll_waves,
            "min_length": chute.min_length,
            "vedernikov": chute.vedernikov,
            "montuori": montuori,
            "shape_factor": chute.shape_factor,
            "froude": chute.flow.froude,
            "depth": depth,
            "velocity": chute.flow.velocity,
            "method": "Vedernikov and Montuori (Jain 10-54, 10-56)",
        },
        working=lambda sheet: write_roll_waves(sheet, values, section, chute, exponent, law),
        sketch=lambda: roll_wave_sketch(chute, slope, length),
        figures=lambda: [_figure(chute, montuori)],
        warnings=chute.warnings,
        hidden=set(values.given),
        notes=notes,
    )


def _uniform_flow(values: Values, section: Section) -> tuple[float, float, float, Friction | None]:
    """Return the discharge, the normal depth, the friction law's exponent, and any law."""
    slope, gravity = values["slope"], values["gravity"]
    given = [name for name in ("discharge", "velocity", "depth") if name in values.given]
    if shared_inputs.has_friction(values) or (
        len(given) == 1 and shared_inputs.has_friction(values, section)
    ):
        if given not in (["discharge"], ["depth"]) or "law" in values.given:
            raise InputError("with a roughness, give --discharge or --depth alone, and no --law")
        friction = shared_inputs.friction_of(values, section)
        depth = values.get("depth", float) or normal_depth(
            section, values["discharge"], slope, friction, gravity
        )
        section.require_depth(depth)
        discharge = uniform_discharge(section, depth, slope, friction, gravity)
        radius = section.hydraulic_radius(depth)
        law = friction.for_subsection(section.subsections(depth)[0])
        values.warnings.extend(law.range_warnings(radius, discharge / section.area(depth)))
        return discharge, depth, radius_exponent(law, radius, slope, gravity), law
    if "depth" not in given:
        raise InputError("give --depth, or a roughness from which to find it")
    section.require_depth(depth := values["depth"])
    flow = shared_inputs.one_of(values, "discharge", "velocity")
    discharge = values[flow] * (section.area(depth) if flow == "velocity" else 1)
    exponent = CHEZY_EXPONENT if values.get("law", str) == "chezy" else MANNING_EXPONENT
    return discharge, depth, exponent, None


def _figure(chute: ChuteStability, montuori: float | None) -> Figure:
    """Draw Montuori's chart, for the chute's own ratio of Fr to Ve."""
    here = chute.vedernikov
    top, ratio = max(1.5 * here, 4), chute.flow.froude / here if here > 0 else 1.0
    curve = montuori_curve(ratio, top)
    right = max(1.3 * (montuori or 0), 4 * curve.points[-1][0])
    items: list[Item] = [
        Rule("critical", "y", 1),
        curve,
        Mark("text", 0.75 * right, 0.85 * top, "roll waves"),
        Rule("guide", "y", here, "chute")
        if montuori is None
        else Mark("point", montuori, here, "chute"),
    ]
    axes = Axis("g·S0·L/V²", "number", 0, right), Axis("Ve", "number", min(here, 0), top)
    return Figure("Montuori's chart", *axes, items)


CALCULATION = Calculation(
    name="roll-waves",
    summary="Whether a chute's flow breaks into roll waves",
    description="Finds Vedernikov's number for uniform flow in any section, and the length of "
    "chute that roll waves need. Give the depth with the velocity or discharge; or a roughness "
    "with the discharge or depth.",
    keywords="roll waves slug flow instability Vedernikov Montuori chute steep pulsating",
    inputs=(
        replace(shared_inputs.DISCHARGE, required=False),
        *shared_inputs.SECTION,
        replace(shared_inputs.DEPTH, help="the normal depth"),
        Quantity("velocity", "Velocity", "the mean velocity", symbol="V", kind="velocity"),
        replace(shared_inputs.SLOPE, sign="positive"),
        Quantity("length", "Length", "the length of the chute", symbol="L"),
        *shared_inputs.FRICTION,
        Choice(
            "law",
            "Friction law",
            "the law to assume when no roughness is given, if not Manning's",
            options=("manning", "chezy"),
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("roll_waves", "Roll waves"),
        Result("min_length", "Minimum length", "length"),
        Result("vedernikov", "Vedernikov number", "number"),
        Result("montuori", "g·S0·L/V²", "number"),
        Result("shape_factor", "Shape factor", "number"),
        Result("froude", "Froude number", "number"),
        Result("depth", "Normal depth", "length"),
        Result("velocity", "Velocity", "velocity"),
        Result("method", "Method"),
    ),
    example={"discharge": "4", "width": "4", "slope": "0.12", "length": "300", "manning": "0.014"},
    run=run,
)
