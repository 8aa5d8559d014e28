"""The submerged jump below a gate."""

from dataclasses import replace

from solver.energy.submerged_jump import SubmergedJump, submerged_discharge, submerged_jump
from solver.errors import NoSolution
from solver.notices import Notice
from solver.sections.section import Section
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.states import define_geometry, define_state
from tutor.topics.energy import energy_working
from tutor.topics.energy.sketches import submerged_sketch
from tutor.topics.energy.transition_drawings import submerged_figure

_FREE_JUMP = "after a free jump"
_SUBMERGED_FORCE = (
    "Momentum is conserved from the gate to the tailwater. At the gate the pressure is that of the "
    "whole depth, but only the jet moves."
)
_SUBMERGED_ENERGY = (
    "No energy is lost on the way to the jet, where the pressure head is the whole depth of water."
)


def run(values: Values) -> Outcome:
    section, gravity, opening = (
        shared_inputs.section_of(values),
        values["gravity"],
        values["opening"],
    )
    if values["contraction"] > 1:
        raise InputError("a jet is no deeper than its opening: give at most 1", "contraction")
    known = shared_inputs.one_of(values, "discharge", "upstream_depth")
    solve = submerged_jump if known == "discharge" else submerged_discharge
    jet = values["contraction"] * opening
    jump = solve(section, values[known], jet, values["tailwater"], gravity)
    if jump.upstream.depth <= opening:
        raise NoSolution(
            "a gate open {opening:length} is clear of water {depth:length} deep, and makes no jet",
            opening=opening,
            depth=jump.upstream.depth,
        )

    warnings: list[Notice | str] = list(jump.warnings)
    if jump.submerged_depth < opening:
        warnings.append(
            "the water downstream does not cover the gate's lip, so the contraction is uncertain"
        )

    def working(sheet: Sheet) -> None:
        sheet.heading("The jet")
        why = "The jet goes on contracting after it has passed the lip."
        sheet.let("yj", jet, "length", "Cc*a", why=why)
        _define_states(sheet, section, jump, gravity)
        if known != "discharge":
            sheet.say("Try discharges until the two balances below give the upstream depth:")
            sheet.let("Q", jump.discharge, "discharge")
        write_submerged(sheet, section, jump, gravity)
        _describe_results(sheet, section, jump, known != "discharge")

    return Outcome(
        results={
            "discharge": jump.discharge,
            "submerged_depth": jump.submerged_depth,
            "upstream_depth": jump.upstream.depth,
            "jet_depth": jet,
            "jet_froude": jump.jet.froude,
            "conjugate_depth": jump.conjugate_depth,
            "submergence": jump.submergence,
            "energy_loss": jump.energy_loss,
        },
        working=working,
        figures=lambda: [submerged_figure(jump, opening)],
        sketch=lambda: submerged_sketch(jump, opening),
        warnings=warnings,
        answer=["submerged_depth", "upstream_depth" if known == "discharge" else "discharge"],
        hidden=["discharge" if known == "discharge" else "upstream_depth"],
    )


def _define_states(sheet: Sheet, section: Section, jump: SubmergedJump, gravity: float) -> None:
    """Some books number the sections from upstream of the gate, and others from the jet."""
    states = (
        (jump.upstream.depth, "1", "upstream of the gate", "0 u"),
        (jump.jet.depth, "j", "in the jet", "1 2"),
        (jump.tailwater.depth, "3", "in the tailwater", "t 4 2 tw d"),
    )
    for depth, at, where, perhaps in states:
        define_state(sheet, section, jump.discharge, depth, gravity, at, where, perhaps=perhaps)
    sheet.describe("yj", also="y1 y2")
    sheet.describe("a", perhaps="w yg G b d")
    shared_working.define_critical_state(sheet, section, jump.discharge, gravity)


def _describe_results(
    sheet: Sheet, section: Section, jump: SubmergedJump, finds_discharge: bool
) -> None:
    if jump.submergence is not None:
        sheet.define(
            "submergence",
            jump.submergence,
            "number",
            "(y3 - y2)/y2",
            what="the submergence factor",
            why="It is the fraction by which the tailwater exceeds the conjugate depth of the jet.",
            perhaps="S",
            floor=0.005,
        )
    if finds_discharge:
        alpha = "alpha1*" if section.breaks else ""
        sheet.balance(
            "Q",
            f"y1 + {alpha}V1^2/(2*g) = E1",
            "The discharge must satisfy both balances: momentum from the jet to the tailwater, "
            "and energy from upstream to the jet.",
        )


def write_submerged(sheet: Sheet, section: Section, jump: SubmergedJump, gravity: float) -> None:
    """Momentum from the jet to the tailwater, then energy back upstream. Q must be known."""
    discharge, submerged_depth = jump.discharge, jump.submerged_depth
    energy_working.write_flow(sheet, section, discharge, jump.jet.depth, gravity, "j")
    if jump.conjugate_depth:
        sheet.say("A free jump would need the conjugate depth, and the tailwater is deeper.")
        formula = "yj/2*(sqrt(1 + 8*Frj^2) - 1)" if section.rectangular else ""
        sheet.let("y2", jump.conjugate_depth, "length", formula)
        define_state(sheet, section, discharge, jump.conjugate_depth, gravity, "2", _FREE_JUMP)
        sheet.describe("y2", what="the conjugate depth of the jet", perhaps="y2p yseq yconj y3p")
        sheet.balance("y2", "Fj = F2", energy_working.MOMENTUM)
    sheet.heading("Momentum, from the jet to the tailwater")
    energy_working.write_flow(sheet, section, discharge, jump.tailwater.depth, gravity, "3")
    sheet.say("The pressure at the gate is that of the whole depth ys, but only the jet moves.")
    define_geometry(sheet, section, submerged_depth, "s", "over the jet")
    flux = "betaj*Q^2/(g*Aj)" if section.breaks else "Q^2/(g*Aj)"
    if section.rectangular:
        sheet.let("ys", submerged_depth, "length", "y3*sqrt(1 + 2*Fr3^2*(1 - y3/yj))")
    else:
        shared_working.write_force(sheet, section, discharge, jump.tailwater.depth, gravity, "3")
        if section.breaks:
            sheet.let("betaj", jump.jet.momentum_coefficient, "number")
        moment = section.first_moment(submerged_depth)
        what = "the first moment that the water at the gate must have"
        sheet.let("Mg", moment, "specific_force", f"F3 - {flux}", what=what, why=_SUBMERGED_FORCE)
        sheet.say("Find the depth whose area has that moment about the surface. By trial:")
        columns = [("M", "specific_force", section.first_moment)]
        sheet.trials("ys", submerged_depth, columns, (0, section.max_depth))
    sheet.describe("ys", what="the depth of water over the jet", perhaps="y y2 y3 yg h")
    sheet.balance("ys", f"Ms + {flux} = F3", _SUBMERGED_FORCE)
    sheet.heading("Energy, from upstream to the jet")
    head = "alphaj*Vj^2/(2*g)" if section.breaks else "Vj^2/(2*g)"
    sheet.let("E1", jump.upstream.energy, "length", f"ys + {head}", why=_SUBMERGED_ENERGY)
    says = "That takes the pressure head to be the depth of the jet, but the jet is submerged."
    sheet.mistake("E1", lambda: jump.jet.energy, says)
    energy_working.write_root(sheet, section, discharge, jump.upstream.depth, gravity, "y1", "E1")
    why = "On a level bed, the head that is lost is the fall in specific energy."
    sheet.let("dE", jump.energy_loss, "length", "E1 - E3", what="the loss of energy", why=why)


CALCULATION = Calculation(
    name="submerged-jump",
    summary="A jump drowned against a gate",
    description="Finds the depth of water over the jet when the tailwater drowns a gate, and the "
    "depth upstream of it. Give the upstream depth instead to find the discharge.",
    keywords="submerged drowned jump sluice gate outflow tailwater submergence",
    inputs=(
        replace(shared_inputs.DISCHARGE, required=False),
        *shared_inputs.SECTION,
        Quantity("opening", "Opening", "the height of the gate's lip", symbol="a", required=True),
        Quantity(
            "tailwater", "Tailwater", "the depth downstream of the jump", symbol="y3", required=True
        ),
        Quantity(
            "upstream_depth",
            "Upstream y",
            "the depth upstream of the gate, in place of a discharge",
            symbol="y1",
        ),
        Quantity(
            "contraction",
            "Contraction",
            "the contraction coefficient, if not 0.61",
            symbol="Cc",
            kind="number",
            default=0.61,
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("submerged_depth", "Submerged depth", "length"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("jet_depth", "Jet depth", "length"),
        Result("jet_froude", "Jet Froude", "number"),
        Result("conjugate_depth", "Conjugate depth", "length"),
        Result("submergence", "Submergence", "number"),
        Result("energy_loss", "Energy loss", "length"),
    ),
    example={"discharge": "6", "width": "3", "opening": "0.5", "tailwater": "2"},
    run=run,
)
