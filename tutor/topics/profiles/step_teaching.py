"""Tell the tutor how the standard step and Ezra methods are worked by hand."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.energy.alternate import depth_for_energy
from solver.energy.critical import Branch
from solver.profiles.river import RiverSection, RiverStage
from tutor.calculator.working import Sheet
from tutor.topics.profiles.direct_teaching import (
    ASKED_ROWS,
    MAX_ROWS,
    MEAN_FRICTION_SLOPE,
    row_place,
    row_subscripts,
)
from tutor.topics.profiles.flow_teaching import TaughtFlow, ask_defined

LEVELS = r"(?:H|h|Z|z|zb|x)\d+"
"""The names of the quantities that depend on the choice of a datum."""

_HEAD_FLOOR = 0.015
"""By hand, a step's trials stop when the heads agree to about this, in m."""


@dataclass(frozen=True)
class StepTeaching:
    """Some sections and their flows, from the control on. `level` is the kind of an elevation."""

    sheet: Sheet
    solved: Sequence[tuple[RiverSection, RiverStage]]
    discharge: float
    gravity: float
    contraction: float = 0.0
    expansion: float = 0.0
    level: str = "length"

    @property
    def rows(self) -> int:
        """The number of sections that the tutor knows."""
        return len(self.solved) if len(self.solved) <= MAX_ROWS else ASKED_ROWS

    @property
    def goes_upstream(self) -> bool:
        """Whether the steps go upstream, as they do in subcritical flow."""
        return self.solved[1][0].distance < self.solved[0][0].distance

    def teach(self, ezra: bool = False) -> None:
        """Declare each row. The first depth, y1, may have been declared already."""
        stems = ("x", "y", "h", "A", "R", "V", "H", "Sf")
        table = []
        for row in range(1, self.rows + 1):
            self._define_row(row)
            cells = [f"{stem}{row}" for stem in stems]
            if row == 1:
                ask_defined(self.sheet, *cells[3:])
                table.append([*cells, "", ""])
            else:
                self._declare_step(row - 1, ezra)
                table.append([*cells, f"Sfm{row - 1}", f"hf{row - 1}"])
        self.sheet.hand_table("Standard steps", (*stems, "Sfm", "hf"), table)

    def give_bed(self, row: int) -> None:
        """Declare the level of the bed at a section."""
        what = f"the level of the bed {row_place(row, len(self.solved))}"
        bed = self.solved[row - 1][0].bed
        self.sheet.give(f"zb{row}", bed, self.level, what=what, perhaps=self._names("z Z", row))

    def _subscripts(self, row: int) -> str:
        distance = abs(self.solved[row - 1][0].distance) / self.sheet.display.unit("length").factor
        return f"{row_subscripts(row, len(self.solved))} {round(distance)}"

    def _names(self, stems: str, row: int) -> str:
        subscripts = ("", str(row), *self._subscripts(row).split())
        return " ".join(stem + each for stem in stems.split() for each in subscripts)

    def _define_row(self, row: int) -> None:
        sheet, (here, stage) = self.sheet, self.solved[row - 1]
        place = row_place(row, len(self.solved))
        what = f"the station of section {row}"
        sheet.give(f"x{row}", here.distance, "length", what=what, perhaps="x")
        self.give_bed(row)
        if row > 1:
            declare = sheet.ask if row <= ASKED_ROWS else sheet.define
            declare(f"y{row}", stage.state.depth, "length")
        flow = TaughtFlow(sheet, here.section, self.discharge, here.friction, self.gravity)
        flow.define(stage.state.depth, str(row), place, perhaps=self._subscripts(row))
        sheet.define(
            f"h{row}",
            stage.stage,
            self.level,
            f"zb{row} + y{row}",
            what=f"the stage {place}",
            why="The stage is the level of the bed plus the depth.",
            perhaps=self._names("h Z z WS WSE W stage", row),
            floor=_HEAD_FLOOR,
        )
        sheet.define(
            f"H{row}",
            stage.head,
            self.level,
            f"zb{row} + E{row}",
            what=f"the total head {place}",
            why="The total head is the level of the bed plus the specific energy.",
            perhaps=self._names("H EGL", row) + " level head",
            floor=_HEAD_FLOOR,
        )

    def _declare_step(self, number: int, ezra: bool) -> None:
        sheet, start, end = self.sheet, number, number + 1
        (here, known), (there, found) = self.solved[number - 1 : end]

        def names(stems: str) -> str:
            subscripts = ("", start, end, f"{start}{end}")
            return " ".join(f"{stem}{each}" for stem in stems.split() for each in subscripts)

        run, what = abs(there.distance - here.distance), f"the length of step {number}"
        sheet.give(f"dx{number}", run, "length", what=what, perhaps=names("dx L"))
        sheet.define(
            f"Sfm{number}",
            (known.friction_slope + found.friction_slope) / 2,
            "slope",
            f"(Sf{start} + Sf{end})/2",
            what=f"the mean friction slope of step {number}",
            why="Friction varies along a step, so take the mean of its slopes at the two ends.",
            perhaps=names(MEAN_FRICTION_SLOPE),
        )
        sheet.define(
            f"hf{number}",
            found.friction_loss,
            "length",
            f"Sfm{number}*dx{number}",
            what=f"the loss to friction in step {number}",
            why="The friction slope is the head that is lost in a unit length.",
            perhaps=names("hf hL"),
            floor=0.002,
        )
        sign = "+" if self.goes_upstream else "-"
        balance = f"H{end} = H{start} {sign} hf{number}"
        if found.form_loss:
            sheet.define(
                f"he{number}",
                found.form_loss,
                "length",
                self._form_loss(number),
                what=f"the form loss in step {number}",
                why="Eddies take a fraction of the velocity head, or of its change.",
                perhaps=names("he ho hc hm"),
                floor=0.002,
            )
            balance += f" {sign} he{number}"
        if ezra:
            balance = self._define_ezra(number, run)
        why = "The total head upstream equals the total head downstream plus the losses between."
        sheet.balance(f"y{end}", balance, why)
        if not found.form_loss:
            says = "That uses the friction slope of one end, and not the mean of the two."
            sheet.mistake(f"y{end}", lambda: self._with_one_slope(here, known, there), says)

    def _with_one_slope(self, here: RiverSection, known: RiverStage, there: RiverSection) -> float:
        loss = known.friction_slope * (here.distance - there.distance)
        regime: Branch = "subcritical" if self.goes_upstream else "supercritical"
        energy = known.head + loss - there.bed
        return depth_for_energy(there.section, self.discharge, energy, regime, self.gravity)

    def _form_loss(self, number: int) -> str:
        """Return the formula for a step's form loss, whose coefficients are declared here."""
        upper, lower = (number + 1, number) if self.goes_upstream else (number, number + 1)
        states = [self.solved[row - 1][1].state for row in (upper, lower)]
        gain = (states[1].energy - states[1].depth) - (states[0].energy - states[0].depth)
        terms = []
        if gain >= 0 and self.contraction:
            terms.append(f"contraction*(hv{lower} - hv{upper})")
        elif gain < 0 and self.expansion:
            terms.append(f"expansion*(hv{upper} - hv{lower})")
        if local := self.solved[lower - 1][0].loss:
            what = f"the coefficient of the local loss in step {number}"
            self.sheet.give(f"ke{number}", local, "number", what=what, perhaps="k ke K")
            terms.append(f"ke{number}*hv{lower}")
        return " + ".join(terms)

    def _define_ezra(self, number: int, run: float) -> str:
        """Define Ezra's function at each end of a step, and return the balance between them."""
        upper, lower = (number + 1, number) if self.goes_upstream else (number, number + 1)
        for symbol, row, sign, end in (
            ("Fu", upper, -1, "upstream"),
            ("Fd", lower, 1, "downstream"),
        ):
            stage = self.solved[row - 1][1]
            self.sheet.define(
                f"{symbol}{row}",
                stage.state.energy - stage.state.depth + sign * stage.friction_slope * run / 2,
                "length",
                f"hv{row} {'+' if sign > 0 else '-'} Sf{row}*dx{number}/2",
                what=f"Ezra's function at the {end} end of step {number}",
                why="Each end of a step takes its velocity head and half of the loss to friction.",
                perhaps=f"{symbol} F F{row}",
                floor=0.002,
            )
        return f"h{upper} + Fu{upper} = h{lower} + Fd{lower}"
