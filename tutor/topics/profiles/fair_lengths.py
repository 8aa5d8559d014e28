"""Find the lengths of a profile that the direct step method can fairly give by hand."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from solver.basics.flow_state import energy_at
from tutor.topics.profiles.hand_methods import ProfileProblem

_MARGIN = 0.03
"""This allows for rounding, and for steps other than those that are tried."""
_CLOSE = 0.012
"""This allows for rounding alone."""
_LIMIT = 0.25
"""A length that is further than this from ours needs more steps."""

MeanSlope = Callable[[float, float], float]
"""Gives the mean friction slope of a step from the depths at its ends."""


def fair_lengths(
    problem: ProfileProblem, length: float, hand_depths: Sequence[float]
) -> tuple[tuple[float, float], ...]:
    """Return the ranges in which a fair answer lies, as multiples of `length`.

    One runs from the exact length to those of several steps, since uneven steps fall between them.
    The others lie closely about the lengths of one to five equal steps, by each usual average.
    """
    start, end = problem.exact.depth, problem.exact.end_depth

    def slope_at(depth: float) -> float:
        section, discharge = problem.section, problem.discharge
        return problem.friction.friction_slope(section, depth, discharge, problem.gravity)

    def mean_of_ends(first: float, second: float) -> float:
        return (slope_at(first) + slope_at(second)) / 2

    def at_mean_depth(first: float, second: float) -> float:
        return slope_at((first + second) / 2)

    def equal_steps(count: int) -> list[float]:
        return [*(start + (end - start) * i / count for i in range(count)), end]

    uneven = [start + (end - start) * fraction for fraction in (0, 0.25, 0.55, 1)]
    several = [
        _length(problem, depths, mean_slope)
        for depths in (hand_depths, equal_steps(5), uneven)
        for mean_slope in (mean_of_ends, at_mean_depth)
    ]
    ratios = [1.0, problem.exact.length / length, *(each / length for each in several if each)]
    ranges = [(max(min(ratios) - _MARGIN, 1 - _LIMIT), min(max(ratios) + _MARGIN, 1 + _LIMIT))]
    for count in range(1, 6):
        for mean_slope in (mean_of_ends, at_mean_depth):
            ratio = _length(problem, equal_steps(count), mean_slope) / length
            if abs(ratio - 1) <= _LIMIT:
                ranges.append((ratio * (1 - _CLOSE), ratio * (1 + _CLOSE)))
    return tuple(ranges)


def _length(problem: ProfileProblem, depths: Sequence[float], mean_slope: MeanSlope) -> float:
    """Return the length of some direct steps, or zero if one of them has no length."""
    if min(depths) <= 0:
        return 0.0
    runs = []
    for first, second in pairwise(depths):
        before, after = (
            energy_at(problem.section, problem.discharge, depth, problem.gravity)
            for depth in (first, second)
        )
        excess = problem.slope - mean_slope(first, second)
        if not excess:
            return 0.0
        runs.append((after - before) / excess)
    return abs(math.fsum(runs))
