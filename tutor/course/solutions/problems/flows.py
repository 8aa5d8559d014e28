"""Find the states of a problem: which depth goes with which section, discharge and friction law.

A problem file does not list them. They are seen in the arguments that its formulas pass to the
solver, and failing that in its use of the standard symbols b, z, n, Q, q, y1 and V1.
"""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from solver.sections.section import Section
from solver.sections.trapezoid import Rectangle, Trapezoid
from solver.sections.wide import Wide
from solver.uniform.friction import Chezy, Friction, Manning
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.functions import vocabulary
from tutor.course.problems.functions.calling import formula_parameters
from tutor.units.kinds import KINDS

MAX_STATES = 10

_DEPTH_ARGUMENTS = ("depth", "other_depth", "upstream_depth", "downstream_depth", "to_depth")


@dataclass(frozen=True)
class ProblemState:
    """The flow at one section. `depth`, `discharge`, `velocity` and `slope` are names of a problem.

    A state has a `velocity` only if the problem names no discharge for it, and it has no `depth` if
    only its critical and normal depths are of interest. It `is_certain` unless it was inferred.
    """

    section: Section
    depth: str = ""
    discharge: str = ""
    velocity: str = ""
    friction: Friction | None = None
    slope: str = ""
    is_certain: bool = False

    @property
    def subscript(self) -> str:
        """The subscript of its symbols, which is 1 for the depth y1."""
        return self.depth.removeprefix("y")


def names_of_kind(case: Case, kind: str) -> list[str]:
    """Return the visible names that have the dimension of a kind of quantity, the givens first."""
    dimension = KINDS[kind].unit("si").dimension
    return [name for name, unit in case.problem.units.items() if unit.dimension == dimension]


def name_of(case: Case, value: object, kind: str, initials: str = "") -> str:
    """Return the visible name that has a value, preferring one with some initials, or else ""."""
    if not isinstance(value, float | int):
        return ""
    names = [name for name in names_of_kind(case, kind) if math.isclose(case.value(name), value)]
    return min(names, key=lambda name: name[0] not in initials, default="")


def find_states(case: Case) -> list[ProblemState]:
    """Return the states of a problem, beginning with those that its formulas show."""
    calls = _solver_calls(case)
    arguments = [value for call in calls for value in call.values()]
    sections = list(dict.fromkeys(each for each in arguments if isinstance(each, Section)))
    laws = list(dict.fromkeys(each for each in arguments if isinstance(each, Friction)))
    laws = laws or list(_named_laws(case))
    states = [state for call in calls for state in _states_in(case, call)]
    seen = {state.depth for state in states}
    for depth in names_of_kind(case, "length"):
        if depth not in seen and re.fullmatch(r"y\w{0,3}", depth) and case.value(depth) > 0:
            states += _inferred_states(case, depth, sections)
    slopes = [name for name in ("S0", "S") if name in case.problem.givens]
    merged: dict[tuple[object, ...], ProblemState] = {}
    for state in sorted(states, key=lambda state: state.friction is None):
        if len(laws) == 1:
            state = replace(state, friction=state.friction or laws[0])
        state = replace(state, slope=state.slope or "".join(slopes[:1]))
        state = _over_whole_width(case, state)
        merged.setdefault((state.depth, state.discharge, state.section), state)
    order = ["", *case.problem.units]
    return sorted(merged.values(), key=lambda state: order.index(state.depth))[:MAX_STATES]


class _WatchedFunctions(dict[str, Callable[..., object]]):
    """The vocabulary, which notes the arguments of each call by name, and its result."""

    def __init__(self, gravity: float) -> None:
        super().__init__(vocabulary.MATHEMATICS)
        self._functions = vocabulary.functions(gravity)
        self.calls: list[dict[str, object]] = []

    def __missing__(self, name: str) -> Callable[..., object]:
        def watched(*positional: object, **keywords: object) -> object:
            result = self._functions[name](*positional, **keywords)
            call = dict(zip(_parameters_of(name), positional, strict=False)) | keywords
            if re.search("^depth_for|_depth$", name):
                call["other_depth"] = result
            elif "discharge" in name and isinstance(result, float):
                call.setdefault("discharge", result)
            self.calls.append(call | {"result": result})
            return result

        return watched


def _parameters_of(name: str) -> list[str]:
    function = vocabulary.find(name)
    is_mathematical = name in vocabulary.MATHEMATICS
    return [] if is_mathematical or not function else [p.name for p in formula_parameters(function)]


def _solver_calls(case: Case) -> list[dict[str, object]]:
    problem, functions = case.problem, _WatchedFunctions(case.value("g"))
    answers = [step.answer for step in problem.steps.values() if step.answer]
    for formula in (*answers, *problem.definitions.values()):
        takes = {name for call in formula.calls for name in _parameters_of(call)}
        if takes & {"section", "friction"}:
            with suppress(*NoValue):
                formula.evaluate(case.value, functions)
    return [call for call in functions.calls if not any(_is_dummy(case, v) for v in call.values())]


def _is_dummy(case: Case, value: object) -> bool:
    """A formula may find a depth from a section factor, with a roughness of 1."""
    return isinstance(value, Manning) and not name_of(case, value.n, "number")


def _states_in(case: Case, call: Mapping[str, object]) -> Iterator[ProblemState]:
    section, friction = call.get("section"), call.get("friction")
    if not isinstance(section, Section):
        return
    discharge = name_of(case, call.get("discharge"), _discharge_kind(section), "Qq")
    if not discharge:
        return
    law = friction if isinstance(friction, Friction) else None
    slope = name_of(case, call.get("slope"), "slope", "S")
    flow = ProblemState(section, "", discharge, "", law, slope, is_certain=True)
    depths = [name_of(case, call.get(each), "length", "yh") for each in _DEPTH_ARGUMENTS]
    for depth in list(filter(None, depths)) or [""]:
        yield replace(flow, depth=depth)


def _inferred_states(case: Case, depth: str, sections: list[Section]) -> list[ProblemState]:
    """Pair a depth with the velocity or discharge that has its subscript, or with the only one."""
    subscript = depth.removeprefix("y")
    section = _named_section(case, subscript, sections)
    if section is None or case.value(depth) > section.max_depth:
        return []
    discharges = names_of_kind(case, _discharge_kind(section))
    discharges = [name for name in discharges if name[0] in "Qq"]
    velocity = f"V{subscript}"
    for name in discharges:
        if name[1:] == subscript:
            return [ProblemState(section, depth, name, is_certain=bool(subscript))]
    is_prismatic = section.per_unit_width or section.trapezoid_slopes is not None
    if velocity in names_of_kind(case, "velocity") and is_prismatic:
        flow = case.value(velocity) * section.area(case.value(depth))
        if name := name_of(case, flow, _discharge_kind(section), "Qq"):
            return [ProblemState(section, depth, name, is_certain=True)]
        return [ProblemState(section, depth, velocity=velocity, is_certain=True)]
    return [ProblemState(section, depth, name) for name in discharges if len(discharges) <= 2]


def _named_section(case: Case, subscript: str, sections: list[Section]) -> Section | None:
    lengths = names_of_kind(case, "length")
    widths = [name for name in lengths if re.fullmatch(r"[bB]\d?", name)]
    if subscript and f"b{subscript}" in widths:
        widths = [f"b{subscript}"]
    elif len(sections) == 1:
        return sections[0]
    if not widths:
        return None if sections else Wide()
    width = case.value(widths[0])
    for section in sections:
        if not section.per_unit_width and math.isclose(section.flat_bed_width, width):
            return section
    if width <= 0 or len(widths) > 1:
        return None
    if "z" in names_of_kind(case, "side_slope") and case.value("z") > 0:
        return Trapezoid(width, case.value("z"))
    return Rectangle(width)


def _named_laws(case: Case) -> Iterator[Friction]:
    for name, given in case.problem.givens.items():
        if name == "n" and "Manning" in given.label and case.value(name) > 0:
            yield Manning(case.value(name))
        elif given.kind == "chezy" and case.value(name) > 0:
            yield Chezy(case.value(name))


def _over_whole_width(case: Case, state: ProblemState) -> ProblemState:
    """Without friction, a rectangle is often worked as a strip of a wide channel."""
    if not state.section.per_unit_width or state.friction or not state.discharge:
        return state
    for width in (name for name in names_of_kind(case, "length") if name[0] in "bB"):
        flow = case.value(state.discharge) * case.value(width)
        if flow > 0 and (discharge := name_of(case, flow, "discharge", "Q")):
            return replace(state, section=Rectangle(case.value(width)), discharge=discharge)
    return state


def _discharge_kind(section: Section) -> str:
    return "unit_discharge" if section.per_unit_width else "discharge"
