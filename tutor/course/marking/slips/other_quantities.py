"""The quantities that students find in place of the one that is asked for. All are in SI."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations, permutations

from tutor.course.marking.slips.slip import Slip, stated
from tutor.course.marking.slips.symbols import (
    LENGTH,
    LIKELY,
    RARE,
    UNIT_DISCHARGE,
    UNUSUAL,
    VELOCITY,
    Symbols,
)
from tutor.course.problems.problem import Step

_MAX_OF_A_KIND = 3


def other_quantities(
    step: Step, right: float, values: Mapping[str, float], symbols: Symbols
) -> Iterator[Slip]:
    """Yield the values of related quantities. `values` holds g and the neighbours."""
    alike = symbols.alike(step.unit.dimension)
    for name in alike:
        plausibility = 2 * UNUSUAL if name[0] == step.name[0] else UNUSUAL / 2
        yield stated(values[name], plausibility, f"{{}} is {name}, not {step.name}.")
    for first, second in combinations(alike, 2):
        if first[0] == second[0]:
            one, other = values[first], values[second]
            yield stated(
                (one + other) / 2, UNUSUAL, f"{{}} is just the mean of {first} and {second}."
            )
            yield stated(one + other, RARE, f"{{}} is just the sum of {first} and {second}.")
            difference = f"{{}} is just the difference between {first} and {second}."
            yield stated(abs(one - other), RARE, difference)
    if step.unit.dimension == LENGTH:
        yield from _depths(step, values, symbols)
        yield from _heads(right, values, symbols)
        if step.name[0] == "y":
            yield from _estimated_depths(values, symbols)
    if step.unit.dimension == VELOCITY:
        yield from _velocities(right, values, symbols)


def _depths(step: Step, values: Mapping[str, float], symbols: Symbols) -> Iterator[Slip]:
    """Yield the depths that the formulas for a rectangular channel give."""
    gravity = values["g"]
    if step.name[0] != "y":
        return
    for label, q in _unit_discharges(values, symbols):
        section = f"in a rectangular channel that carries {label}"
        yield stated((q**2 / gravity) ** (1 / 3), LIKELY, f"{{}} is critical depth {section}.")
        for name in _depth_names(values, symbols):
            depth = values[name]
            squared_froude = q**2 / (gravity * depth**3)
            conjugate = depth / 2 * (math.sqrt(1 + 8 * squared_froude) - 1)
            alternate = depth * squared_froude / 4 * (1 + math.sqrt(1 + 8 / squared_froude))
            for kind, value in (("conjugate", conjugate), ("alternate", alternate)):
                yield stated(value, 2 * UNUSUAL, f"{{}} is the {kind} depth of {name} {section}.")


def _heads(right: float, values: Mapping[str, float], symbols: Symbols) -> Iterator[Slip]:
    """Yield a length that is out by a velocity head, or by the fall of the bed."""
    speeds = [name for name in symbols.alike(VELOCITY) if name[0] == "V"][:2]
    heads = {f"the velocity head {V}²/(2·g)": values[V] ** 2 / (2 * values["g"]) for V in speeds}
    if "S0" in values and "L" in values:
        heads["the fall of the bed, S0·L"] = values["S0"] * values["L"]
    for words, head in heads.items():
        for sign in (1, -1):
            yield stated(right + sign * head, UNUSUAL, f"{{}} is out by exactly {words}.")


def _estimated_depths(values: Mapping[str, float], symbols: Symbols) -> Iterator[Slip]:
    """Yield the depths that follow from a rule for some other flow."""
    for energy in [name for name in symbols.alike(LENGTH) if name[0] in "EH"][:2]:
        sentence = f"{{}} is 2/3 of {energy}, which holds only for critical flow in a rectangle."
        yield stated(2 / 3 * values[energy], 2 * UNUSUAL, sentence)
    discharges = sorted(name for name in symbols.neighbours if name[0] in "qQ")[:2]
    widths = [values[name] for name in symbols.widths()]
    for depth in sorted(_depth_names(values, symbols))[:1]:
        flows = [values[name] for name in discharges]
        if len(flows) == 2 and discharges[0][0] == discharges[1][0] and min(flows) > 0:
            sentence = f"{{}} is {depth} scaled with the discharge as if the flow were uniform."
            yield stated(values[depth] * (flows[1] / flows[0]) ** (3 / 5), LIKELY, sentence)
            change = flows[1] - flows[0]
        elif len(flows) == 1:
            change = flows[0]
        else:
            return
        if discharges[0][0] == "Q":
            if not any(widths):
                return
            change /= next(filter(None, widths))
        height = change / math.sqrt(values["g"] * values[depth])
        for sign in (1, -1):
            sentence = f"{{}} is the estimate for a small wave, of height Δq/√(g·{depth})."
            yield stated(values[depth] + sign * height, 1.5 * LIKELY, sentence)


def _velocities(right: float, values: Mapping[str, float], symbols: Symbols) -> Iterator[Slip]:
    depths = _depth_names(values, symbols)
    speeds = [name for name in symbols.alike(VELOCITY) if name[0] == "V"][:_MAX_OF_A_KIND]
    for depth in depths:
        celerity, root = math.sqrt(values["g"] * values[depth]), f"√(g·{depth})"
        yield stated(celerity, UNUSUAL, f"{{}} is {root}, the celerity of a small wave.")
        for speed in speeds:
            for sign, symbol in ((1, "+"), (-1, "-")):
                plausibility = UNUSUAL if speed[1:] == depth[1:] else RARE
                sentence = f"{{}} is {speed} {symbol} {root}, the speed of a small wave."
                yield stated(values[speed] + sign * celerity, plausibility, sentence)
    for speed in speeds:
        for here, there in permutations(depths, 2):
            if speed[1:] == here[1:]:
                sentence = f"{{}} is {speed}·{here}/{there}, which holds only in steady flow."
                yield stated(values[speed] * values[here] / values[there], LIKELY, sentence)


def _depth_names(values: Mapping[str, float], symbols: Symbols) -> list[str]:
    return [name for name in symbols.depths() if name[0] == "y" and values[name] > 0][
        :_MAX_OF_A_KIND
    ]


def _unit_discharges(values: Mapping[str, float], symbols: Symbols) -> list[tuple[str, float]]:
    """Return the two nearest discharges per unit width, with their formulas."""
    found = [(name, values[name]) for name in symbols.alike(UNIT_DISCHARGE) if name[0] == "q"]
    found += [
        (f"{discharge}/{width}", values[discharge] / values[width])
        for discharge in symbols.neighbours
        for width in symbols.widths()
        if discharge[0] == "Q" and values[width]
    ]
    return [(label, value) for label, value in found[:2] if value]
