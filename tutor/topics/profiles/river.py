"""Stages along a surveyed river."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from solver.energy.critical import critical_depth, critical_depths, multiple_critical_depths_warning
from solver.errors import NoSolution
from solver.notices import Notice
from solver.profiles.mixed_regime import mixed_river_profile
from solver.profiles.river import (
    RiverJump,
    RiverProfile,
    RiverSection,
    RiverStage,
    error_at_section,
)
from solver.uniform.friction import ManningBySubsection
from solver.uniform.uniform_flow import uniform_flow
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, File, Quantity
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Figure
from tutor.topics.common import shared_inputs
from tutor.topics.profiles.drawings import river_figure
from tutor.topics.profiles.river_teaching import goal_symbol, teach_river
from tutor.topics.profiles.river_working import is_single_pass, single_step, write_mixed_regime
from tutor.topics.profiles.sketches import river_sketch
from tutor.topics.profiles.step_working import StepWorking

if TYPE_CHECKING:
    from tutor.files.geometry.surveys.river import Surveys

_SUMMARY = ("distance", "stage", "depth", "velocity", "froude")


def run(values: Values) -> Outcome:
    discharge, gravity = values["discharge"], values["gravity"]
    surveys = _surveys(values)
    sections = _river_sections(values, surveys)
    downstream, upstream = _boundary_stages(values, sections)
    form = {name: values.get(name, float) or 0.0 for name in ("contraction", "expansion")}
    ezra = values.need("method", str) == "ezra"
    if ezra and any([*form.values(), *(river_section.loss for river_section in sections)]):
        raise InputError("Ezra's chart takes no form losses: use standard-step", "method")
    river = mixed_river_profile(sections, discharge, downstream, upstream, gravity=gravity, **form)
    steps = StepWorking(sections, river, discharge, gravity, **form)
    table, geometry = steps.table(river.stages), _subdivision_table(surveys)

    def working(sheet: Sheet) -> None:
        if sheet.record:
            teach_river(sheet, steps, values, ezra)
        if not is_single_pass(steps):
            write_mixed_regime(sheet, steps, ezra)
        elif ezra:
            steps.write_ezra(sheet)
        else:
            steps.write_standard_step(sheet)

    def figures() -> list[Figure]:
        charted = steps if is_single_pass(steps) else single_step(steps)
        if ezra and charted:
            return [charted.chart(), river_figure(sections, river)]
        return [river_figure(sections, river)]

    summary = [column for column in table.columns if column.name in _SUMMARY]
    if surveys.river_stations:
        summary.insert(0, geometry.columns[-1])
    if any(section.divisions for section in surveys.sections):
        summary += [column for column in geometry.columns if column.name.endswith("_bank")]
    return Outcome(
        results=_results(river),
        working=working,
        sketch=lambda: river_sketch(sections, river, discharge, goal_symbol(steps)),
        figures=figures,
        tables=lambda: [steps.ezra_table(), table, geometry] if ezra else [table, geometry],
        warnings=river.warnings,
        answer=["downstream_stage" if river.regime == "supercritical" else "upstream_stage"],
        hidden=() if river.jumps else ("jump_loss",),
        notes=[Table("", "Sections", summary)],
    )


def _results(river: RiverProfile) -> dict[str, object]:
    first, last = river.stages[0], river.stages[-1]
    reaches: list[RiverStage | RiverJump] = [*river.stages, *river.jumps]
    return {
        "upstream_stage": first.stage,
        "downstream_stage": last.stage,
        "fall": first.stage - last.stage,
        "friction_loss": sum(reach.friction_loss for reach in reaches),
        "form_loss": sum(reach.form_loss for reach in reaches),
        "jump_loss": sum((jump.energy_loss for jump in river.jumps), 0.0),
        "regime": river.regime,
        "stages": [at.stage for at in river.stages],
        "controls": list(river.controls),
        "jumps": [
            {
                "distance": jump.distance,
                "upstream_depth": jump.upstream.state.depth,
                "downstream_depth": jump.downstream.state.depth,
                "energy_loss": jump.energy_loss,
            }
            for jump in river.jumps
        ],
    }


def _surveys(values: Values) -> "Surveys":
    from tutor.files.geometry.surveys.river import read_river
    from tutor.files.source import Source

    source = values.need("file", Source)
    surveys = read_river(source, values.display.system, values.get("banks", tuple))
    values.warnings.extend(surveys.warnings)
    if any(section.manning for section in surveys.sections) and shared_inputs.has_friction(values):
        values.warnings.append(f"the roughness given replaces the Manning n in {source.name}")
        sections = tuple(replace(section, manning=None) for section in surveys.sections)
        surveys = replace(surveys, sections=sections)
    if surveys.losses[0]:
        values.warnings.append("the first section has no reach upstream, so its loss is not used")
    values.understood.append(f"{len(surveys.sections)} sections")
    values.understood.extend(surveys.understood)
    if found := sum(s.banks is None and bool(s.divisions) for s in surveys.sections):
        values.understood.append(f"the banks of {found} found from the ground's shape")
    if any(section.composite_roughness for section in surveys.sections):
        values.understood.append("Horton's composite n where the roughness is mixed")
    return surveys


def _river_sections(values: Values, surveys: "Surveys") -> list[RiverSection]:
    own_roughness = all(section.manning for section in surveys.sections)
    friction = ManningBySubsection() if own_roughness else shared_inputs.friction_of(values)
    return [
        RiverSection(distance, section.lowest, section, friction, loss)
        for distance, section, loss in zip(
            surveys.distances, surveys.sections, surveys.losses, strict=True
        )
    ]


def _subdivision_table(surveys: "Surveys") -> Table:
    """The bank stations of each section, and how many subsections it has."""
    left, right = zip(*(section.main_channel for section in surveys.sections), strict=True)
    counts = [float(len(section.divisions) + 1) for section in surveys.sections]
    columns = [
        Column("distance", "x", "length", surveys.distances, trim=True),
        Column("left_bank", "left bank", "length", left, trim=True),
        Column("right_bank", "right bank", "length", right, trim=True),
        Column("subsections", "subsections", "number", counts, trim=True),
    ]
    if surveys.river_stations:
        columns.append(
            Column("river_station", "river station", "level", surveys.river_stations, trim=True)
        )
    return Table("subdivision", "Bank stations", columns)


def _boundary_stages(
    values: Values, sections: Sequence[RiverSection]
) -> tuple[float | None, float | None]:
    """The stages at the downstream and the upstream section, each if it was given."""
    downstream = upstream = None
    names = ("downstream_stage", "downstream_slope")
    if any(name in values.given for name in names):
        downstream = _control_stage(values, shared_inputs.one_of(values, *names), sections[-1])
    elif "upstream_stage" not in values.given:
        raise InputError("give --downstream-stage, --downstream-slope or --upstream-stage")
    if "upstream_stage" in values.given:
        upstream = _control_stage(values, "upstream_stage", sections[0])
    return downstream, upstream


def _control_stage(values: Values, given: str, river_section: RiverSection) -> float:
    if (stage := values.get(given, float)) is not None and given != "downstream_slope":
        return stage
    section, discharge, gravity = river_section.section, values["discharge"], values["gravity"]
    try:
        if given == "downstream_slope":
            flow = uniform_flow(section, discharge, values[given], river_section.friction, gravity)
            values.warnings.extend(flow.warnings)
            return river_section.bed + flow.state.depth
        if len(criticals := critical_depths(section, discharge, gravity)) > 1:
            values.warnings.append(multiple_critical_depths_warning(criticals))
            values.understood.append(Notice("the critical depth of least energy is the control"))
        return river_section.bed + critical_depth(section, discharge, gravity)
    except NoSolution as error:
        raise error_at_section(error, river_section) from None


def _stage(name: str, label: str, text: str) -> Quantity:
    return Quantity(name, label, text, sign="any", words=("critical",))


def _loss_coefficient(name: str, text: str) -> Quantity:
    return Quantity(name, name.capitalize(), text, kind="number", sign="non-negative")


CALCULATION = Calculation(
    name="river",
    summary="Stages along a river, from its surveyed sections",
    description="Computes a water surface profile by the standard step method, upstream from a "
    "downstream boundary condition. Where the flow passes through critical depth, it follows the "
    "supercritical flow downstream and locates the hydraulic jump. A supercritical inflow needs "
    "the upstream stage. The file has the columns distance (which runs downstream), station, "
    "elevation and, if wanted, manning, left_bank, right_bank and loss. There are no form losses "
    "unless given.",
    keywords="standard step natural channel survey cross sections flood level stage HEC-2 "
    "backwater compound form eddy loss contraction expansion Ezra mixed regime riffle banks",
    inputs=(
        File(
            "file", "River file", "the river's file, or example", required=True, example="river.csv"
        ),
        shared_inputs.DISCHARGE,
        _stage(
            "downstream_stage", "Outlet stage", "the stage at the downstream section, or critical"
        ),
        Quantity(
            "downstream_slope", "Outlet slope", "or a slope for uniform flow there", kind="slope"
        ),
        _stage(
            "upstream_stage",
            "Inlet stage",
            "the stage upstream, if the inflow is supercritical",
        ),
        _loss_coefficient(
            "contraction", "the fraction lost of a gain in velocity head, such as 0.1"
        ),
        _loss_coefficient("expansion", "the fraction lost of a fall in velocity head, such as 0.3"),
        *shared_inputs.FRICTION,
        replace(
            shared_inputs.BANKS, help="the bank stations of sections that give none of their own"
        ),
        Choice(
            "method",
            "Method",
            "how to show the working",
            options=("standard-step", "ezra"),
            default="standard-step",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("upstream_stage", "Upstream stage", "level"),
        Result("downstream_stage", "Downstream stage", "level"),
        Result("fall", "Fall", "length"),
        Result("friction_loss", "Friction loss", "length"),
        Result("form_loss", "Form loss", "length"),
        Result("regime"),
        Result("stages", kind="level"),
        Result("jump_loss", "Loss in jumps", "length"),
        Result("controls", kind="length"),
        Result(
            "jumps",
            fields=(
                Result("distance", kind="length"),
                Result("upstream_depth", kind="length"),
                Result("downstream_depth", kind="length"),
                Result("energy_loss", kind="length"),
            ),
        ),
    ),
    example={"file": "example", "discharge": "120", "downstream_stage": "15.4"},
    run=run,
)
