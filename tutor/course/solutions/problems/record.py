"""Record every property of a problem's states, as a calculation's working would."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from solver.constants import DENSITY
from solver.energy.critical import critical_depths
from solver.errors import HydraulicsError
from solver.uniform.normal_depth import normal_depths
from tutor.calculator.record import RecordedQuantity, WorkingRecord
from tutor.calculator.working import Sheet
from tutor.course.problems.case import Case
from tutor.course.solutions.problems.flows import ProblemState, name_of
from tutor.figures.page import Page
from tutor.topics.common.normal_state import UNIFORM_FLOW, uniform_balance
from tutor.topics.common.states import define_state
from tutor.units.formatting import Display
from tutor.units.kinds import KINDS, kind_of

CONSTANTS = ("g", "gamma", "rho", "kManning")

_MAX_FLOWS = 3
_CRITICAL_FLOW = "At the critical depth the Froude number is 1."
_INITIALS = {"b": "bBwW", "z": "zm", "n": "n", "D": "Dd", "C": "C"}
"""The likely initials of a problem's own names for the dimensions and coefficients of a channel."""


@dataclass
class ProblemRecord:
    """A problem's visible names, with the quantities that its states add to them.

    Attributes:
        record: Has each of the problem's names as a given, under its own name.
        states: The states that were recorded, each with the key of its depth.
        fixed: The keys of quantities that cannot follow a change in the givens.
    """

    record: WorkingRecord
    states: list[ProblemState] = field(default_factory=list)
    fixed: set[str] = field(default_factory=set)


def record_problem(case: Case, states: Sequence[ProblemState]) -> ProblemRecord:
    """Record some states of a problem, and the critical and normal states of their flows."""
    return _ProblemRecorder(case).record(states)


class _ProblemRecorder:
    def __init__(self, case: Case) -> None:
        self._case, self._problem = case, case.problem
        self._gravity = case.value("g")
        self._record = WorkingRecord()
        self._sheet = Sheet(Page(), Display(case.problem.system), self._record)
        self._result = ProblemRecord(self._record)

    def record(self, states: Sequence[ProblemState]) -> ProblemRecord:
        problem, record = self._problem, self._record
        hidden = [name for name in problem.uses if name not in problem.units]
        for name in hidden:  # so that no new key can take the name
            record.add(name, "", "number", "given")
        for name in problem.units:
            record.add(name, float(self._case.value(name)), self._kind(name), "given")
        self._add_constant("gamma", DENSITY * self._gravity, "unit_weight", "unit weight")
        self._add_constant("rho", DENSITY, "density", "density")
        self._free_numbers = [each for each in "123" if f"y{each}" not in problem.units]
        for state in states:
            if state.depth:
                self._define(self._with_discharge(state), f"at the depth {state.depth}")
        flows = {(s.section, s.discharge): s for s in reversed(states) if s.discharge}
        for flow in list(flows.values())[::-1][:_MAX_FLOWS]:
            if self._case.value(flow.discharge) > 0:
                where = f" for {flow.discharge}" if len(flows) > 1 else ""
                self._define_critical_state(flow, where)
                self._define_normal_state(flow, where)
        for name in hidden:
            del record.entries[name]
        for entry in record.entries.values():
            if entry.key not in problem.units:
                self._link(entry)
        return self._result

    def _kind(self, name: str) -> str:
        problem = self._problem
        declared = problem.givens.get(name) or problem.steps.get(name)
        return declared.kind if declared else kind_of(problem.units[name].dimension) or "number"

    def _add_constant(self, symbol: str, value: float, kind: str, noun: str) -> None:
        self._record.add(symbol, value, kind, "known").what = f"the {noun} of water"

    def _with_discharge(self, state: ProblemState) -> ProblemState:
        """Name the discharge of a state that has only a velocity."""
        if not state.velocity:
            return state
        section, depth = state.section, self._case.value(state.depth)
        symbol, kind, area = f"q{state.subscript}", "unit_discharge", state.depth
        if not section.per_unit_width:
            symbol, kind = f"Q{state.subscript}", "discharge"
            area = f"A{state.subscript}"
        discharge = self._case.value(state.velocity) * section.area(depth)
        entry = self._record.add(symbol, discharge, kind, "defined")
        entry.same_as, entry.what = "", f"the discharge at the depth {state.depth}"
        self._define(replace(state, discharge=entry.key), "")
        self._result.states.pop()
        area = self._record.latest(area).key
        entry.formula = f"{state.velocity}*{area}"
        return replace(state, discharge=entry.key)

    def _define(self, state: ProblemState, where: str, perhaps: str = "") -> None:
        self._define_at(state, state.subscript, self._case.value(state.depth), where, perhaps)

    def _define_at(
        self, state: ProblemState, at: str, depth: float, where: str, perhaps: str = ""
    ) -> None:
        flow = self._record.entries[state.discharge]
        if not at.isdigit() and not perhaps:  # a student may number the sections
            perhaps = " ".join(self._free_numbers)
        define_state(
            self._sheet,
            state.section,
            float(flow.value),
            depth,
            self._gravity,
            at,
            where,
            friction=state.friction,
            perhaps=perhaps,
            flow=flow.symbol,
        )
        if 0 < depth <= state.section.max_depth:
            key = self._record.original(self._record.latest(f"y{at}")).key
            self._result.states.append(replace(state, depth=key))

    def _define_critical_state(self, flow: ProblemState, where: str) -> None:
        discharge = self._case.value(flow.discharge)
        with suppress(HydraulicsError):
            depths = critical_depths(flow.section, discharge, self._gravity)
            if len(depths) == 1 and self._define_special(flow, "c", depths[0], "critical", where):
                self._sheet.balance("yc", "Frc = 1", _CRITICAL_FLOW)

    def _define_normal_state(self, flow: ProblemState, where: str) -> None:
        case, friction = self._case, flow.friction
        if not (friction and flow.slope and case.value(flow.slope) > 0):
            return
        discharge, slope = case.value(flow.discharge), case.value(flow.slope)
        with suppress(HydraulicsError):
            depth = normal_depths(flow.section, discharge, slope, friction, self._gravity)[0]
            if self._define_special(flow, "n", depth, "normal", where):
                self._record.add(flow.slope, slope, "slope", "given")
                balance = uniform_balance(
                    self._sheet, flow.section, friction, "n", flow.discharge, flow.slope
                )
                self._sheet.balance("yn", balance, UNIFORM_FLOW)

    def _define_special(
        self, flow: ProblemState, at: str, depth: float, noun: str, where: str
    ) -> bool:
        """Define a critical or normal state, and return whether its depth is a new quantity."""
        if name := name_of(self._case, depth, "length", "y"):
            state = replace(flow, depth=name)
            self._define(state, f"at the depth {name}", at)
            return False
        self._define_at(flow, at, depth, f"at the {noun} depth{where}", at)
        entry = self._record.latest(f"y{at}")
        entry.what = f"the {noun} depth{where}"
        return True

    def _link(self, entry: RecordedQuantity) -> None:
        """Make a new quantity another symbol for the problem's own, if it is the same quantity."""
        if entry.role == "known" and entry.symbol not in CONSTANTS:
            initials = _INITIALS.get(entry.symbol[0], "")
            name = name_of(self._case, entry.value, entry.kind, initials) if entry.value else ""
            entry.same_as = name
            if entry.value and not name:
                self._result.fixed.add(entry.key)
        elif entry.formula and (step := self._same_step(entry)):
            entry.same_as, entry.formula, entry.measure = step, "", None
            self._record.entries[step].state = entry.state
        elif entry.measure:
            self._result.fixed.add(entry.key)

    def _same_step(self, entry: RecordedQuantity) -> str:
        """Equal energies at two sections are two quantities, so a step must be of this state."""
        problem, dimension = self._problem, KINDS[entry.kind].unit("si").dimension
        for name, unit in problem.units.items():
            other = self._record.entries[name]
            is_alike = unit.dimension == dimension and name[0] == entry.symbol[0]
            is_equal = entry.value not in (0, 1) and math.isclose(
                float(other.value), float(entry.value), rel_tol=1e-7
            )
            if is_alike and is_equal and not other.state and name not in problem.givens:
                is_of_state = entry.state in problem.needs[name] or entry.state not in problem.units
                if is_of_state:
                    return name
        return ""
