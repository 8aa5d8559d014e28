"""Decide which symbols have one meaning, for a student who has only a problem's statement.

A wrong value under a sure name is called wrong, so a name is sure only if the statement introduces
it, or if the subject's conventions leave it one meaning.
"""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from tutor.course.problems.case import Case
from tutor.course.solutions.problems.flows import ProblemState, names_of_kind
from tutor.course.solutions.problems.record import CONSTANTS
from tutor.course.solutions.solution import Symbol

_PROVISIONAL = re.compile(r"(?i)\b(?:suppose|guess|predict|estimate|first|would|ideal|free)\b")
_UNMISTAKABLE = ("V", "E", "Fr", "Sf", "hv")
_UNMISTAKABLE_WITH_WALLS = ("A", "R")
"""In a wide channel a student may take these over the whole width, or over a unit of it."""


def with_sure_names(
    case: Case,
    symbols: Mapping[str, Symbol],
    states: Sequence[ProblemState],
    stated: Collection[str],
) -> dict[str, Symbol]:
    """Return the symbols with every name only possible, except those that are sure."""
    problem = case.problem
    sure = {name: name for name in (*stated, *problem.goals, "g") if name in problem.units}
    sure |= {name: name for name in _conventional_steps(case, states)}
    for key, symbol in symbols.items():
        if symbol.shown in CONSTANTS and symbol.shown not in problem.units:
            sure.setdefault(symbol.shown, key)
    for state in _sure_states(case, states, sure):
        stems = [*_UNMISTAKABLE]
        if not state.section.per_unit_width:
            stems += _UNMISTAKABLE_WITH_WALLS
        for key, symbol in symbols.items():
            for name in (stem + state.subscript for stem in stems if stem in symbol.stems):
                is_free = name == key or name not in problem.units
                if symbol.state == state.depth and is_free:
                    sure.setdefault(name, key)
    result = {}
    for key, symbol in symbols.items():
        names = tuple(name for name, meant in sure.items() if meant == key)
        possible = tuple(name for name in (*symbol.names, *symbol.possible) if name not in names)
        possible += _goals_estimated_by(case, key)
        result[key] = replace(symbol, names=names, possible=possible)
    return result


def _goals_estimated_by(case: Case, key: str) -> tuple[str, ...]:
    """A student who tries a case first, such as free flow, writes it with the goal's own symbol."""
    problem, order = case.problem, list(case.problem.steps)
    step = problem.steps.get(key)
    if not step or step.options or key in ("yc", "yn") or not _PROVISIONAL.search(step.ask):
        return ()
    return tuple(
        goal
        for goal in problem.goals
        if goal[0] == key[0] and problem.units.get(goal) == step.unit
        if order.index(goal) > order.index(key)
    )


def _has_one_flow(case: Case, states: Sequence[ProblemState]) -> bool:
    """Whether the problem has one discharge, which is given, in one section."""
    givens = case.problem.givens
    flows = {(state.section, state.discharge) for state in states}
    discharges = [*names_of_kind(case, "discharge"), *names_of_kind(case, "unit_discharge")]
    widths = [name for name in names_of_kind(case, "length") if name[0] in "bB"]
    return (
        len(flows) == 1
        and states[0].discharge in givens
        and set(discharges) <= {states[0].discharge, "q"}
        and len(widths) <= 1
    )


def _conventional_steps(case: Case, states: Sequence[ProblemState]) -> list[str]:
    if not _has_one_flow(case, states):
        return []
    certain = {state.depth for state in states if state.is_certain}
    return [name for name in ("yc", "yn") if name in case.problem.steps and name in certain]


def _sure_states(
    case: Case, states: Sequence[ProblemState], sure: Collection[str]
) -> list[ProblemState]:
    """Return the states whose depths have sure names, and can go with only one flow."""
    flows_at = Counter(depth for depth, *_ in {(s.depth, s.section, s.discharge) for s in states})
    named = [depth for depth in flows_at if depth in case.problem.units]
    one_flow = _has_one_flow(case, states)
    return [
        state
        for state in states
        if state.depth in sure and state.depth.startswith("y") and flows_at[state.depth] == 1
        if state.subscript or len(named) == 1
        if state.is_certain or (one_flow and state.depth in case.problem.givens)
        if one_flow or state.velocity in sure or state.discharge[1:] == state.subscript != ""
    ]
