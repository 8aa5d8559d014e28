"""The force on a gate or a weir."""

from dataclasses import replace

from solver.basics.thrust import structure_force
from solver.constants import DENSITY
from solver.energy.alternate import alternate_depth, discharge_from_alternates
from solver.sections.section import Section
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure
from tutor.topics.basics.drawings import control_volume
from tutor.topics.basics.sketches import force_sketch
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.states import define_state
from tutor.topics.energy.curve_drawings import force_figure
from tutor.topics.energy.energy_working import write_root

_FLOW = ("discharge", "upstream_depth", "downstream_depth")
_FORCE_SYMBOLS = "F Pf Ff Fg Pg Fgate Fx Rx FR Fw Fweir Fb FD"


def _write_discharge(
    sheet: Sheet, section: Section, discharge: float, before: float, after: float
) -> None:
    sheet.heading("Energy")
    sheet.say("With no loss E1 = E2, so the fall of the surface is the gain in velocity head.")
    terms = []
    for at, depth in (("1", before), ("2", after)):
        shared_working.write_geometry(sheet, section, depth, "A", at)
        if section.breaks:
            sheet.let(f"alpha{at}", section.energy_coefficient(depth), "number")
        terms.append(f"alpha{at}/A{at}^2" if section.breaks else f"1/A{at}^2")
    sheet.let("Q", discharge, "discharge", f"sqrt(2*g*(y1 - y2)/({terms[1]} - {terms[0]}))")
    why = "Energy is conserved, and by continuity both velocities follow from the discharge."
    sheet.balance("Q", "E1 = E2", why)
    if section.per_unit_width:
        sheet.describe("Q", also="q")


def _describe_force(
    sheet: Sheet, section: Section, force: float, before: float, after: float, gravity: float
) -> None:
    """Students give the force on the structure or on the water, and whole or per unit width."""
    sheet.describe("P", what="the force on the structure", also=f"force {_FORCE_SYMBOLS}")
    sheet.describe("P", perhaps="R")
    sheet.balance(
        "P",
        "Fp1 - Fp2 - P = Fflux2 - Fflux1",
        "The net force on the water, from the two pressures and the structure, equals its gain in "
        "the flux of momentum.",
    )
    moments = section.first_moment(before) - section.first_moment(after)
    says = "That is the difference of the hydrostatic forces alone, without the change of momentum."
    sheet.mistake("P", lambda: DENSITY * gravity * moments, says)
    names = f"P {_FORCE_SYMBOLS}"
    what = "the force of the structure on the water, which is equal and opposite"
    sheet.define("reaction", -force, "force", "-P", what=what, also=names)
    if section.rectangular and not section.per_unit_width:
        what, per_width = "the force per unit width", force / section.flat_bed_width
        sheet.define("unit_force", per_width, "unit_force", "P/b", what=what, also=names)


def run(values: Values) -> Outcome:
    section, given, gravity = shared_inputs.section_of(values), values.numbers(), values["gravity"]
    missing = [name for name in _FLOW if name not in given]
    if len(missing) > 1:
        raise InputError("give at least two of --discharge, --upstream-depth, --downstream-depth")
    depths = [given[name] for name in _FLOW[1:] if name in given]
    if missing == ["discharge"]:
        given["discharge"] = discharge_from_alternates(section, depths[0], depths[1], gravity)
    elif missing:
        given[missing[0]] = alternate_depth(section, given["discharge"], depths[0], gravity)
    discharge, before, after = (given[name] for name in _FLOW)
    found = structure_force(section, discharge, before, after, gravity)

    def working(sheet: Sheet) -> None:
        sheet.know("Q", discharge, "discharge")
        sheet.know("gamma", DENSITY * gravity, "unit_weight", figures=4)
        sides = [("1", "upstream", before), ("2", "downstream", after)]
        for at, side, depth in sides:
            where = f"{side} of the structure"
            define_state(sheet, section, discharge, depth, gravity, at, where, also=side[0])
        if missing == ["discharge"]:
            _write_discharge(sheet, section, discharge, before, after)
        elif missing == ["upstream_depth"]:
            sides.reverse()
        for at, side, depth in sides:
            sheet.heading(side.capitalize())
            if missing == [f"{side}_depth"]:
                sheet.say("No energy is lost, so E1 = E2.")
                energy = f"E{sides[0][0]}"
                write_root(sheet, section, discharge, depth, gravity, f"y{at}", energy)
            shared_working.write_state(sheet, section, discharge, depth, gravity, at)
            if at == sides[0][0]:
                sheet.say(
                    "With M the first moment of the area about the surface, the specific force is"
                )
            shared_working.write_force(sheet, section, discharge, depth, gravity, at)
        sheet.heading("Momentum")
        sheet.say("The force on the structure balances the fall in specific force.")
        sheet.let("P", found.force, "force", "gamma*(F1 - F2)")
        _describe_force(sheet, section, found.force, before, after, gravity)
        if not missing:
            why = "On a level bed, the head that is lost is the fall in specific energy."
            sheet.let("dE", found.energy_loss, "length", "E1 - E2", why=why)

    def figures() -> list[Figure]:
        volume = Figure(
            "Control volume", Axis("x"), Axis("y", low=0), control_volume(before, after)
        )
        return [force_figure(section, discharge, {"y1": before, "y2": after}, gravity), volume]

    hidden = set(_FLOW) - set(missing)
    if missing:
        hidden.add("energy_loss")
    return Outcome(
        results={
            "force": found.force,
            **{name: given[name] for name in _FLOW},
            "energy_loss": found.energy_loss,
            "upstream_froude": found.upstream.froude,
            "downstream_froude": found.downstream.froude,
        },
        working=working,
        figures=figures,
        sketch=lambda: force_sketch(discharge, before, after, found.force),
        warnings=found.warnings,
        hidden=hidden,
        notes=[f"The {name.replace('_', ' ')} assumes that no energy is lost." for name in missing],
    )


CALCULATION = Calculation(
    name="force",
    summary="The force on a gate, weir or sill",
    description="Finds the force on whatever stands between two depths on a level bed, by "
    "momentum, and the energy lost. If the discharge or one depth is left out, it is found with "
    "no loss, as suits a free sluice gate.",
    keywords="force thrust drag load gate weir sill block momentum control volume",
    inputs=(
        replace(shared_inputs.DISCHARGE, required=False),
        Quantity("upstream_depth", "Upstream y", "the depth upstream", symbol="y1"),
        Quantity("downstream_depth", "Downstream y", "the depth downstream", symbol="y2"),
        *shared_inputs.SECTION,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("force", "Force", "force"),
        Result("discharge", "Discharge", "discharge"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("downstream_depth", "Downstream depth", "length"),
        Result("energy_loss", "Energy loss", "length"),
        Result("upstream_froude", "Upstream Froude", "number"),
        Result("downstream_froude", "Downstream Froude", "number"),
    ),
    example={"upstream_depth": "2.4", "downstream_depth": "0.45", "width": "3"},
    run=run,
)
