"""The functions that a problem's formulas may call. They all take and return SI values.

There are three kinds: mathematical functions, the solver's public functions and classes, and those
that a topic adds in its `problem_functions` module. Each is imported when it is first wanted.
"""

import inspect
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache, lru_cache
from importlib import import_module

import solver
from solver.aliases import ALIASES
from tutor.course.problems.functions.calling import Function, adapted
from tutor.course.problems.functions.function_names import FUNCTION_ALIASES, TOPIC_OF

MATHEMATICS: Mapping[str, Function] = {
    "abs": abs,
    "min": min,
    "max": max,
    "ln": math.log,
    "log": math.log10,
    **{name: getattr(math, name) for name in ("sqrt", "cbrt", "exp", "tanh")},
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    "floor": lambda x: float(math.floor(x)),
    "ceil": lambda x: float(math.ceil(x)),
}

_WITHHELD = {
    "Notice",  # Its template is a format string, which can read any attribute.
    "normal_depth_array",  # Broadcasting makes a huge array from two short lists.
    "delivery_curve",  # These two solve once for each point, and cannot be stopped on the way.
    "performance_curve",
    "frictionless_profile",  # It takes Python functions, which a formula cannot write.
}
"""Public names of the solver that are not offered. Nor are its exceptions, which hold a Notice."""

_CACHED = {
    "chute_expansion",
    "crossing_fronts",
    "culvert_discharge",
    "culvert_headwater",
    "monoclinal_wave",
}
"""Slow functions of the solver, which marking calls many times with the same arguments."""

_WORD_START = re.compile(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")


@cache
def _solver_names() -> dict[str, str]:
    """The solver's public name for each name that a formula may use.

    A class is called by its name in snake_case, or by its own name, which it needs if a function
    has the other.
    """
    public = [name for name in dir(solver) if ALIASES.get(name, name) not in _WITHHELD]
    snake_case = {_WORD_START.sub("_", name).lower(): name for name in public}
    return snake_case | {name: name for name in public}


@lru_cache(maxsize=4096)
def find(name: str) -> Function | None:
    """Return the function that has a name or a former name, or None if there is none."""
    if name in FUNCTION_ALIASES:
        return find(FUNCTION_ALIASES[name])
    if name in MATHEMATICS:
        return MATHEMATICS[name]
    if name in TOPIC_OF:
        return topic_functions(TOPIC_OF[name])[name]
    if name in _solver_names():
        return _from_solver(_solver_names()[name])
    return None


def topic_functions(topic: str) -> Mapping[str, Function]:
    """Import the functions that a package in `tutor.topics` adds."""
    module = import_module(f"tutor.topics.{topic}.problem_functions")
    return dict(module.FUNCTIONS)


def _from_solver(public_name: str) -> Function | None:
    value = getattr(solver, public_name)
    if inspect.isclass(value):
        return None if issubclass(value, BaseException) else value
    if not inspect.isfunction(inspect.unwrap(value)):
        return None  # a constant or a type alias
    function: Function = value
    if public_name in _CACHED or ALIASES.get(public_name) in _CACHED:
        return lru_cache(maxsize=64)(function)
    return function


def current_names() -> list[str]:
    """Return one name for each function, leaving out former names. This imports them all."""
    names = [*MATHEMATICS, *TOPIC_OF]
    listed: set[str] = set()
    for name, public_name in _solver_names().items():
        is_taken = name in MATHEMATICS or name in TOPIC_OF or name in FUNCTION_ALIASES
        if not (is_taken or public_name in listed or public_name in ALIASES) and find(name):
            names.append(name)
            listed.add(public_name)
    return names


def former_names() -> list[str]:
    """Return the names that have been replaced, and that problem files can still use."""
    from_solver = [
        name
        for name, public_name in _solver_names().items()
        if public_name in ALIASES and name.islower() and name not in TOPIC_OF
    ]
    return [name for name in dict.fromkeys([*FUNCTION_ALIASES, *from_solver]) if find(name)]


class _Names(Collection[str]):
    """Testing for a name imports at most one function. Only a suggestion needs them all."""

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and (name in TOPIC_OF or find(name) is not None)

    def __iter__(self) -> Iterator[str]:
        return iter(current_names())

    def __len__(self) -> int:
        return len(current_names())


NAMES: Collection[str] = _Names()


class _FunctionTable(dict[str, Function]):
    def __init__(self, gravity: float) -> None:
        super().__init__(MATHEMATICS)
        self._gravity = gravity

    def __missing__(self, name: str) -> Function:
        function = find(name)
        if function is None:
            raise KeyError(name)
        self[name] = adapted(function, self._gravity)
        return self[name]


@lru_cache(maxsize=8)
def functions(gravity: float) -> Mapping[str, Callable[..., object]]:
    """Return the functions, to be looked up by name, with g supplied to those that take it."""
    return _FunctionTable(gravity)
