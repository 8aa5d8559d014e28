"""A subcritical transition between two channels."""

from dataclasses import replace

from solver.sections.trapezoid import Trapezoid
from solver.structures.canal_transition import LOSS_COEFFICIENTS, CanalTransition, canal_transition
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_inputs
from tutor.topics.structures.canal_transition_drawings import transition_figures
from tutor.topics.structures.canal_transition_working import write_losses_and_drops
from tutor.topics.structures.plan_sketches import transition_sketch


def _table(design: CanalTransition) -> Table:
    headings = [
        ("x", "x", "length"),
        ("head", "head", "length"),
        ("surface", "surface", "length"),
        ("velocity", "V", "velocity"),
        ("area", "A", "area"),
        ("width", "b", "length"),
        ("side_slope", "z", "number"),
        ("depth", "y", "length"),
        ("bed", "bed", "level"),
    ]
    rows = [
        (
            row.x,
            row.head,
            row.surface,
            row.flow.velocity,
            row.flow.area,
            row.section.width,
            row.section.side_slope,
            row.flow.depth,
            round(row.bed, 9),
        )
        for row in design.stations
    ]
    return Table.from_rows("design", "Design table", headings, rows)


def _write(sheet: Sheet, values: Values, design: CanalTransition) -> None:
    write_losses_and_drops(sheet, values, design)
    sheet.heading("The design table")
    sheet.say(
        "Levels are above the upstream bed. The total head falls linearly, while the surface, b "
        "and z follow two reverse parabolas. The velocity head, which is the total head less the "
        "surface, gives V, and from that come A, y and the bed."
    )
    sheet.table(_table(design))


def _form(values: Values) -> str | float:
    if "coefficient" not in values.given:
        return values.get("form", str) or "warped"
    return values[shared_inputs.one_of(values, "form", "coefficient")]


def run(values: Values) -> Outcome:
    form = _form(values)
    design = canal_transition(
        Trapezoid(values["width"], values["side_slope"]),
        Trapezoid(values["downstream_width"], values["downstream_side_slope"]),
        values["discharge"],
        (values["depth"], values["downstream_depth"]),
        form,
        friction=shared_inputs.friction_of(values) if shared_inputs.has_friction(values) else None,
        length=values.get("length", float),
        gravity=values["gravity"],
    )
    named = f"{form}, " if isinstance(form, str) else ""
    return Outcome(
        results={
            "bed_drop": design.bed_drop,
            "surface_drop": design.surface_drop,
            "length": design.length,
            "angle": design.angle,
            "coefficient": design.coefficient,
            "form_loss": design.form_loss,
            "friction_loss": design.friction_loss,
            "formula": f"Jain 10-1: {named}C = {design.coefficient:g}",
        },
        working=lambda sheet: _write(sheet, values, design),
        sketch=lambda: transition_sketch(design, values["discharge"]),
        figures=lambda: transition_figures(design),
        tables=lambda: [_table(design)],
        warnings=design.warnings,
        hidden=[] if design.friction_loss else ["friction_loss"],
    )


def _channel_inputs(
    prefix: str, at: str, short_flags: tuple[str, str, str]
) -> tuple[Quantity, ...]:
    """Declare the bed width, the side slope and the depth of one of the two channels."""
    end = "downstream" if prefix else "upstream"
    width, slope, depth = short_flags
    return (
        Quantity(
            f"{prefix}width",
            f"Bed width {at}",
            f"the width of the bed {end}",
            width,
            f"b{at}",
            required=True,
            sign="non-negative",
        ),
        Quantity(
            f"{prefix}side_slope",
            f"Side slope {at}",
            f"the side slope (H:1V) {end}",
            slope,
            f"z{at}",
            kind="side_slope",
            sign="non-negative",
            default=0.0,
        ),
        Quantity(f"{prefix}depth", f"Depth {at}", f"the depth {end}", depth, f"y{at}", True),
    )


CALCULATION = Calculation(
    name="canal-transition",
    summary="Design a subcritical inlet or outlet transition",
    description="Finds the length, the losses and the step in the bed that let two channels keep "
    "their depths, and tabulates the transition between them. A negative drop is a rise. Without "
    "a roughness, friction is neglected.",
    keywords="subcritical transition design warped wedge cylinder quadrant Hinds canal flume "
    "inlet outlet contraction expansion form loss",
    inputs=(
        replace(shared_inputs.DISCHARGE, help="the discharge"),
        *_channel_inputs("", "1", ("-b", "-z", "-y")),
        *_channel_inputs("downstream_", "2", ("", "", "")),
        Choice(
            "form",
            "Form",
            "the form of the transition, if not warped",
            options=tuple(LOSS_COEFFICIENTS),
        ),
        Quantity(
            "coefficient",
            "Coefficient",
            "the form loss, as a fraction of the change in velocity head",
            symbol="CL",
            kind="number",
            sign="non-negative",
        ),
        Quantity("length", "Length", "the length, if not set by the 12.5° rule", symbol="L"),
        *shared_inputs.FRICTION,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("bed_drop", "Drop in bed", "length"),
        Result("surface_drop", "Drop in surface", "length"),
        Result("length", "Length", "length"),
        Result("angle", kind="angle"),
        Result("coefficient", kind="number"),
        Result("form_loss", "Form loss", "length"),
        Result("friction_loss", "Friction loss", "length"),
        Result("formula", "Formula"),
    ),
    example={
        "discharge": "12",
        "width": "5",
        "side_slope": "1.5",
        "depth": "1.6",
        "downstream_width": "4",
        "downstream_depth": "1.5",
    },
    run=run,
)
