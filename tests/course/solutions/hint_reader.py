"""Work a step from the words of its last hint alone, as a student with a calculator would."""

import math
import re

FUNCTIONS = {
    name: getattr(math, name)
    for name in ("sqrt", "exp", "sinh", "cosh", "tanh", "log10", "erf", "erfc", "pi")
} | {"ln": math.log, "log": math.log10, "abs": abs, "min": min, "max": max, "cbrt": math.cbrt}
IN_DEGREES = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
}
PYTHON = {"×": "*", "·": "*", "²": "**2", "³": "**3", "^": "**", "√": "sqrt", "π": "pi"}


def evaluate(text, names):
    source = "".join(PYTHON.get(character, character) for character in text)
    source = re.sub(r"(?<![\w.])[A-Za-z]\w*(?![\w(])", lambda word: f"_{word[0]}", source)
    variables = {f"_{name}": value for name, value in (names | {"pi": math.pi}).items()}
    return eval(source, {"__builtins__": {}, **FUNCTIONS, **IN_DEGREES, **variables})


def equations_in(hint):
    """The main equation and then its named parts, each as a pair of sides."""
    main, _, parts = hint.partition(", where ")
    pieces = [main, *filter(None, re.split(r", (?=\w+ = )", parts))]
    return [piece.split(" = ") for piece in pieces]


def explicit_answer(hint):
    ((_, formula),) = equations_in(hint)
    return evaluate(formula, {})


def root_of(hint, unknown, near, measured):
    """Bisect for the root nearest to a rough value. `measured` has parts with no formula."""
    (left, right), *parts = equations_in(hint)

    def residual(trial):
        names = {unknown: trial} | {name: measure(trial) for name, measure in measured}
        for name, formula in parts:
            names[name] = evaluate(formula, names)
        return evaluate(left, names) - evaluate(right, names)

    low, high = bracket(residual, near)
    for _ in range(40):
        middle = (low + high) / 2
        if (residual(middle) > 0) == (residual(low) > 0):
            low = middle
        else:
            high = middle
    return (low + high) / 2


def bracket(residual, near):
    for fraction in (1e-4, 1e-3, 0.003, 0.01, 0.03, 0.1):
        low, high = (near + way * fraction * (abs(near) or 1) for way in (-1, 1))
        if residual(low) * residual(high) <= 0:
            return low, high
    raise AssertionError(f"the hint's equation has no root near {near}")
