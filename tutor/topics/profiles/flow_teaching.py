"""Tell the tutor about a discharge in one channel: its states, its slope and its curves."""

from contextlib import suppress
from dataclasses import dataclass

from solver.energy.jump import hydraulic_jump
from solver.errors import HydraulicsError
from solver.sections.section import Section
from solver.uniform.friction import Friction, Manning
from tutor.calculator.working import Sheet
from tutor.topics.common.normal_state import define_normal_state
from tutor.topics.common.states import define_state

NUMBERED = r"[A-Za-z]+[1-9]\d*"
"""The names that end in the number of a section or of a step."""

JUMP_MOMENTUM = "A jump conserves momentum, so it has the same specific force on both sides."

_CRITICAL_FLOW = "Flow is critical where the Froude number is 1, and the specific energy is least."
_SLOPE_CLASSES = ("mild", "critical", "steep", "horizontal", "adverse")
_CURVES = ("M1", "M2", "M3", "S1", "S2", "S3", "C1", "C3", "H2", "H3", "A2", "A3")


@dataclass(frozen=True)
class TaughtFlow:
    """A discharge in a section, on a sheet that has a record. `flow` is the discharge's symbol."""

    sheet: Sheet
    section: Section
    discharge: float
    friction: Friction | None
    gravity: float
    flow: str = "Q"

    def define(self, depth: float, at: str, where: str, also: str = "", perhaps: str = "") -> None:
        """Define every property of the flow at a depth."""
        define_state(
            self.sheet,
            self.section,
            self.discharge,
            depth,
            self.gravity,
            at,
            where,
            friction=self.friction,
            also=also,
            perhaps=perhaps,
            flow=self.flow,
        )

    def ask_critical_depth(
        self, depth: float, at: str = "c", place: str = "", also: str = "", perhaps: str = ""
    ) -> None:
        """Make the critical depth a step. `place` ends its description, as " in reach 2" does."""
        sheet, section = self.sheet, self.section
        self.define(depth, at, f"in critical flow{place}", also, perhaps)
        if not has(sheet, f"Fr{at}"):
            return
        formula = ""
        if section.rectangular:
            formula = f"({self.flow if section.per_unit_width else f'q{at}'}^2/g)^(1/3)"
        sheet.ask(f"y{at}", depth, "length", formula, what=f"the critical depth{place}")
        balance = f"{self.flow}^2*B{at}/(g*A{at}^3) = 1"
        if section.rectangular or section.breaks:
            balance = f"Fr{at} = 1"
        sheet.balance(f"y{at}", balance, _CRITICAL_FLOW)
        if section.rectangular:
            sheet.describe(f"E{at}", perhaps="Emin")

    def ask_normal_depth(
        self, slope: float, symbol: str = "S0", at: str = "n", place: str = "", perhaps: str = ""
    ) -> float | None:
        """Make the normal depth on the slope `symbol` a step, and return it if there is one."""
        sheet = self.sheet
        depth = define_normal_state(
            sheet,
            self.section,
            self.discharge,
            slope,
            self.friction,
            self.gravity,
            at,
            f"in uniform flow{place}",
            perhaps=perhaps,
            flow=self.flow,
            slope_symbol=symbol,
        )
        if depth:
            formula = ""
            if self.section.per_unit_width and isinstance(self.friction, Manning):
                unit = "/1.486" if sheet.display.system == "us" else ""
                formula = f"(n*{self.flow}{unit}/sqrt({symbol}))^(3/5)"
            sheet.ask(f"y{at}", depth, "length", formula)
        return depth

    def define_conjugate(self, depth: float, of: str, at: str, noun: str, perhaps: str) -> None:
        """Define the depth conjugate to that of the state `of`, if the section holds one."""
        with suppress(HydraulicsError):
            jump = hydraulic_jump(self.section, self.discharge, depth, self.gravity)
            ends = (jump.upstream.depth, jump.downstream.depth)
            conjugate = max(ends, key=lambda each: abs(each - depth))
            if has(self.sheet, f"Fr{of}") and abs(conjugate / depth - 1) > 1e-3:
                formula = belanger(of) if self.section.rectangular else ""
                what = f"the depth conjugate to {noun}"
                names = f"yseq yconj ys yj {perhaps}"
                self.sheet.define(f"y{at}", conjugate, "length", formula, what=what, perhaps=names)
                self.sheet.describe(f"y{at}", why=JUMP_MOMENTUM)


def belanger(at: str) -> str:
    """Return the formula for the depth that is conjugate to a state in a rectangle."""
    return f"y{at}/2*(sqrt(1 + 8*Fr{at}^2) - 1)"


def has(sheet: Sheet, symbol: str) -> bool:
    """Return whether the tutor knows a symbol. A dry or a full section lacks some properties."""
    return bool(sheet.record and sheet.record.has(symbol))


def among(sheet: Sheet, symbols: str) -> str:
    """Return those of some symbols that the tutor knows."""
    return " ".join(symbol for symbol in symbols.split() if has(sheet, symbol))


def ask_defined(sheet: Sheet, *symbols: str) -> None:
    """Make steps of quantities that are defined already, such as the cells of a table."""
    assert sheet.record
    for entry in map(sheet.record.latest, filter(sheet.record.has, symbols)):
        sheet.ask(entry.symbol, float(entry.value), entry.kind)


def define_unknown(sheet: Sheet, symbol: str, value: float, kind: str) -> None:
    """Name a quantity ahead of its step, so that it is not taken for another of equal value."""
    assert sheet.record
    sheet.record.add(symbol, value, kind, "defined").same_as = ""


def conclude_slope(
    sheet: Sheet, name: str, slope_class: str, depends_on: str, place: str = ""
) -> None:
    """Ask whether a slope is mild or steep."""
    sheet.conclude(
        name,
        slope_class,
        _SLOPE_CLASSES,
        among(sheet, depends_on),
        what=f"the class of the slope{place}",
        why="A downhill slope is mild if its normal depth is above the critical depth, and steep "
        "if it is below.",
        perhaps="slope",
    )


def conclude_curve(sheet: Sheet, name: str, curve: str, depends_on: str, place: str = "") -> None:
    """Ask for the type of a profile."""
    sheet.conclude(
        name,
        curve,
        tuple(dict.fromkeys((*_CURVES, curve))),
        among(sheet, depends_on),
        what=f"the type of the profile{place}",
        why="The letter is that of the slope. The zone is 1 above both the normal and the critical "
        "depth, 2 between them, and 3 below both.",
        perhaps="profile curve type",
    )


def fair_spread(exact: float, estimates: list[float], least: float, most: float) -> float:
    """Return the fraction, within limits, that admits some hand estimates of an exact value."""
    errors = [1.15 * abs(estimate / exact - 1) for estimate in estimates if exact]
    return min(max([least, *errors]), most)
