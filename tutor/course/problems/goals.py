"""The goals of a problem: the steps that answer its statement, when it is worked open."""

from collections.abc import Mapping

from tutor.course.problems.problem import Step
from tutor.errors import InputError
from tutor.units.text import quoted, suggestion


def checked_goals(
    named: list[str] | dict[str, str],
    steps: Mapping[str, Step],
    needs: Mapping[str, frozenset[str]],
) -> dict[str, str]:
    """Return the wording of each goal, in the order of the steps. It is empty where none is given.

    By default the goal is the last step. A choice can be guessed, so if every goal is a choice,
    the last number on which they rest is a goal too.
    """
    goals = named if isinstance(named, dict) else dict.fromkeys(named, "")
    possible = [name for name, step in steps.items() if step.type != "equation"]
    for name in goals:
        if name not in possible:
            hint = suggestion(name, possible) or " Give the name of one."
            raise InputError(f"{quoted(name)} is not a step that has a value.{hint}")
    goals = goals or {possible[-1]: ""}
    numbers = [name for name in possible if steps[name].type != "choice"]
    if numbers and goals.keys().isdisjoint(numbers):
        behind = [name for name in numbers if any(name in needs[goal] for goal in goals)]
        goals = goals | {(behind or numbers)[-1]: ""}
    return {name: goals[name] for name in possible if name in goals}
