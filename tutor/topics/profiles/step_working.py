"""The working and tables of the standard step and Ezra methods, for a canal or a river."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from solver.basics.flow_state import flow_state
from solver.profiles.energy_balance import EnergyBalance
from solver.profiles.ezra import ezra_function
from solver.profiles.river import RiverProfile, RiverSection, RiverStage
from solver.sections.section import Section
from solver.uniform.friction import Chezy, Friction, Manning
from tutor.calculator.tables import Cell, Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Figure
from tutor.topics.common import shared_working
from tutor.topics.profiles.drawings import ezra_chart
from tutor.topics.profiles.step_teaching import StepTeaching


def write_section(
    sheet: Sheet,
    section: Section,
    discharge: float,
    friction: Friction,
    depth: float,
    gravity: float,
    at: str,
) -> None:
    """The specific energy and friction slope at a depth."""
    state = flow_state(section, discharge, depth, gravity)
    slope = friction.friction_slope(section, depth, discharge, gravity)
    if section.breaks:
        sheet.let(f"y{at}", depth, "length")
        sheet.say("Each subsection carries its part of Q at one friction slope:")
        shared_working.write_subsections(sheet, section, depth, friction, slope, gravity)
        sheet.know(f"A{at}", state.area, "area")
        sheet.let(f"alpha{at}", state.energy_coefficient, "number")
    else:
        shared_working.write_geometry(sheet, section, depth, "AP", at)
        sheet.let(f"R{at}", section.hydraulic_radius(depth), "length", f"A{at}/P{at}")
    sheet.let(f"V{at}", state.velocity, "velocity", f"Q/A{at}")
    alpha = f"alpha{at}*" if section.breaks else ""
    sheet.let(f"E{at}", state.energy, "length", f"y{at} + {alpha}V{at}^2/(2*g)")
    formula = ""
    if isinstance(friction, Manning) and not section.breaks:
        unit = "/1.486" if sheet.display.system == "us" else ""
        formula = f"(n*V{at}{unit})^2/R{at}^(4/3)"
    elif isinstance(friction, Chezy) and not section.breaks:
        formula = f"V{at}^2/(C^2*R{at})"
    sheet.let(f"Sf{at}", slope, "slope", formula)


@dataclass(frozen=True)
class StepWorking:
    """The tables and working of a profile that was solved at some sections."""

    sections: Sequence[RiverSection]
    river: RiverProfile
    discharge: float
    gravity: float
    contraction: float = 0.0
    expansion: float = 0.0

    @property
    def solved(self) -> list[tuple[RiverSection, RiverStage]]:
        """Each section and its flow, from the control on."""
        pairs = list(zip(self.sections, self.river.stages, strict=True))
        return pairs[::-1] if self.river.regime == "subcritical" else pairs

    def teaching(self, sheet: Sheet, level: str = "length") -> StepTeaching:
        """What the tutor is to know of these steps. `level` is the kind of an elevation."""
        form = (self.contraction, self.expansion)
        return StepTeaching(sheet, self.solved, self.discharge, self.gravity, *form, level)

    def table(self, stages: Sequence[RiverStage]) -> Table:
        """The standard step table. Levels keep six figures, since a datum may be far below."""
        columns = [
            Column("distance", "x", "length", [at.distance for at in stages], trim=True),
            Column("stage", "stage", "length", [at.stage for at in stages], trim=True),
            Column("depth", "y", "length", [at.state.depth for at in stages]),
            Column("area", "A", "area", [at.state.area for at in stages]),
            Column("velocity", "V", "velocity", [at.state.velocity for at in stages]),
            Column("alpha", "α", "number", [at.state.energy_coefficient for at in stages]),
            Column("froude", "Fr", "number", [at.state.froude for at in stages]),
            Column("friction_slope", "Sf", "slope", [at.friction_slope for at in stages]),
            Column("friction_loss", "hf", "length", [at.friction_loss for at in stages]),
            Column("form_loss", "he", "length", [at.form_loss for at in stages]),
            Column("head", "H", "length", [at.head for at in stages], trim=True),
        ]
        return Table("standard_step", "Standard step", columns)

    def write_standard_step(self, sheet: Sheet) -> None:
        """The first step in full, then the table."""
        self.write_first_step(sheet)
        sheet.heading("Every step, from the control")
        self.write_table(sheet, [at for _, at in self.solved])

    def write_first_step(self, sheet: Sheet) -> None:
        """The step from the control to the next section."""
        (here, known), (there, found) = self.solved[:2]
        terms = (self.discharge, self.contraction, self.expansion, self.gravity)
        step = EnergyBalance(here, known, there, *terms)
        self._write_end(sheet, "The control, section 1", here, known, "1")
        sheet.heading("The first step, to section 2")
        sheet.let("dx1", abs(there.distance - here.distance), "length")
        sheet.say(
            "Try depths until the section's head, z + E, equals H1 {sign} the losses:",
            sign="plus" if step.upstream else "less",
        )
        columns = [
            ("z + E", "length", step.head),
            ("losses", "length", lambda y: sum(step.losses(y))),
            ("excess", "length", lambda y: round(step.excess(y), 9)),
        ]
        sheet.trials("y2", found.state.depth, columns, (0, there.section.max_depth))
        self._write_end(sheet, "The check at section 2", there, found, "2")
        sheet.let("hf1", found.friction_loss, "length", "(Sf1 + Sf2)/2*dx1")
        sign = "+" if step.upstream else "-"
        formula = f"H1 {sign} hf1"
        if found.form_loss:
            sheet.let("he1", found.form_loss, "length")
            formula += f" {sign} he1"
        sheet.let("H2", found.head, "length", formula)

    def write_table(self, sheet: Sheet, stages: Sequence[RiverStage]) -> None:
        """The standard step table, without α or the form loss if they play no part."""
        table = self.table(stages)
        omitted = {"froude"}
        if all(at.state.energy_coefficient == 1 for at in stages):
            omitted.add("alpha")
        if all(at.form_loss == 0 for at in stages):
            omitted.add("form_loss")
        kept = [column for column in table.columns if column.name not in omitted]
        sheet.table(Table(table.name, table.title, kept))

    def _write_end(
        self, sheet: Sheet, title: str, river_section: RiverSection, flow: RiverStage, at: str
    ) -> None:
        sheet.heading(title)
        depth = flow.state.depth
        write_section(
            sheet,
            river_section.section,
            self.discharge,
            river_section.friction,
            depth,
            self.gravity,
            at,
        )
        sheet.know(f"zb{at}", river_section.bed, "length")
        sheet.let(f"H{at}", flow.head, "length", f"zb{at} + E{at}")

    def ezra_table(self) -> Table:
        """Each section's F for the reach downstream of it and for the reach upstream."""
        rows: list[tuple[Cell, ...]] = []
        runs = [b.distance - a.distance for a, b in pairwise(self.sections)]
        for river_section, at, downstream_run, upstream_run in zip(
            self.sections, self.river.stages, [*runs, 0], [0, *runs], strict=True
        ):
            values = [
                self._ezra(river_section, at.stage, run) if run else None
                for run in (downstream_run, -upstream_run)
            ]
            sums = [None if value is None else at.stage + value for value in values]
            rows.append((at.distance, at.stage, *values, *sums))
        headings = [("distance", "x"), ("stage", "h"), ("fu", "Fu"), ("fd", "Fd")]
        headings += [("stage_plus_fu", "h + Fu"), ("stage_plus_fd", "h + Fd")]
        columns = [
            Column(name, heading, "length", cells, trim=heading[0] != "F")
            for (name, heading), cells in zip(headings, zip(*rows, strict=True), strict=True)
        ]
        return Table("ezra", "Ezra's method", columns)

    def write_ezra(self, sheet: Sheet) -> None:
        """The first reach in full, then the table."""
        self.write_first_ezra_step(sheet)
        sheet.heading("Every section, going downstream")
        sheet.table(self.ezra_table())
        sheet.page.gap()
        sheet.say("For r times Q², the same curves serve with lines of h + r·F.")

    def write_first_ezra_step(self, sheet: Sheet) -> None:
        """The reach from the control to the next section, by Ezra's functions."""
        (here, known), (there, found) = self.solved[:2]
        run = there.distance - here.distance
        known_symbol, next_symbol = ("Fu1", "Fd") if run > 0 else ("Fd1", "Fu")
        sheet.heading("Ezra's functions")
        sheet.say(
            "At a reach's upstream end Fu = α·V²/(2·g) − Sf·dx/2, and at its downstream end "
            "Fd = α·V²/(2·g) + Sf·dx/2. With h the stage, h + F is the same at both."
        )
        sheet.heading("The control, section 1")
        depth = known.state.depth
        write_section(sheet, here.section, self.discharge, here.friction, depth, self.gravity, "1")
        sheet.let("dx1", abs(run), "length")
        value = self._ezra(here, known.stage, run)
        alpha = "alpha1*" if here.section.breaks else ""
        sheet.let("hv1", known.state.energy - depth, "length", f"{alpha}V1^2/(2*g)")
        sheet.let(known_symbol, value, "length", f"hv1 {'-' if run > 0 else '+'} Sf1*dx1/2")
        sheet.know("h1", known.stage, "length")
        sheet.let(f"h1 + {known_symbol}", known.stage + value, "length", f"h1 + {known_symbol}")
        sheet.heading("The curve of section 2")
        sheet.say(
            "A line of slope −1 on the chart meets it where h + {f} has that value:", f=next_symbol
        )

        def function(y: float) -> float:
            return self._ezra(there, there.bed + y, -run)

        columns = [
            ("h", "length", lambda y: there.bed + y),
            (next_symbol, "length", function),
            (f"h + {next_symbol}", "length", lambda y: there.bed + y + function(y)),
        ]
        sheet.trials("y2", found.state.depth, columns, (0, there.section.max_depth))

    def chart(self) -> Figure:
        """Ezra's chart."""
        sections, flows = zip(*self.solved, strict=True)
        return ezra_chart(sections, [at.stage for at in flows], self.discharge, self.gravity)

    def _ezra(self, river_section: RiverSection, stage: float, run: float) -> float:
        stage = min(stage, river_section.bed + river_section.section.max_depth * (1 - 1e-9))
        return ezra_function(river_section, self.discharge, stage, run, self.gravity)
