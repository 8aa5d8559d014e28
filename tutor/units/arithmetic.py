"""Arithmetic as people type it into any field: numbers, known names and a calculator's functions.

The text is translated into a Python syntax tree, which `tutor.units.evaluator` evaluates. A plain
number needs neither, so they are imported only when there is an expression.
"""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

from tutor.errors import InputError
from tutor.units.numerals import NUMERAL, normalise, read_numeral
from tutor.units.text import quoted, suggestion

if TYPE_CHECKING:
    import ast

    from tutor.units.evaluator import CompiledExpression

Functions = Mapping[str, Callable[..., float]]

FUNCTIONS: Functions = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "abs": abs,
    "exp": math.exp,
    "ln": math.log,
    "log": math.log10,
    "log10": math.log10,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "min": min,
    "max": max,
    # Angles are shown in degrees, so these work in degrees.
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}
"""The functions that an expression may call, with angles in degrees."""

RADIAN_FUNCTIONS: Functions = {
    **FUNCTIONS,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
}
"""The same functions, with angles in radians."""

NAME = r"[A-Za-z][A-Za-z0-9_]*"
_TOKEN = re.compile(rf" ?(?:(?P<number>{NUMERAL})|(?P<name>{NAME})|(?P<sign>\S))", re.ASCII)
_PLAIN = re.compile(rf"([-+]?) ?({NUMERAL})", re.ASCII)
_BRACKETS = str.maketrans("[]{}", "()()")
_NAME_PREFIX = "v_"
"""Put before each name while Python parses the text, since a name may be one of its keywords."""


def evaluate(
    text: str, names: Mapping[str, float] | None = None, functions: Functions = FUNCTIONS
) -> float:
    """Return the value of an expression, which has `^` for powers.

    >>> round(evaluate("(q^2/g)^(1/3)", {"q": 2.5, "g": 9.81}), 4), evaluate("2√(9)")
    (0.8605, 6.0)
    """
    text = normalise(text)
    if plain := _PLAIN.fullmatch(text):
        value = read_numeral(plain[2]) * (-1 if plain[1] == "-" else 1)
    else:
        value = _calculate(text, {"pi": math.pi, **(names or {})}, functions)
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is too large a number")
    return value + 0.0  # no negative zero


def is_plain_number(text: str) -> bool:
    """Return whether a text is a single number, with nothing to evaluate."""
    return bool(_PLAIN.fullmatch(normalise(text)))


def syntax_tree(text: str, names: frozenset[str]) -> "ast.expr":
    """Return the syntax tree of a normalised expression that may use the given names."""
    import ast

    source = " ".join(_translate(text, names))
    if source.count("(") != source.count(")"):
        raise InputError(f"the brackets in {quoted(text)} do not pair up")
    try:
        tree = ast.parse(source, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        raise InputError(f"{quoted(text)} is not a complete number or expression") from None
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = node.id.removeprefix(_NAME_PREFIX)
    return tree


def _calculate(text: str, names: Mapping[str, float], functions: Functions) -> float:
    expression = _compile(text, frozenset(names))
    try:
        return float(expression.evaluate(lambda name: float(names[name]), functions))
    except ZeroDivisionError:
        raise InputError(f"{quoted(text)} divides by zero") from None
    except OverflowError:
        raise InputError(f"{quoted(text)} is too large a number") from None
    except ValueError:
        raise InputError(f"{quoted(text)} has no real value: look for a negative root") from None
    except (KeyError, TypeError, RecursionError):
        raise _not_an_expression(text) from None


@lru_cache(maxsize=1024)
def _compile(text: str, names: frozenset[str]) -> "CompiledExpression":
    from tutor.units.evaluator import ARITHMETIC, ForbiddenSyntax, NestedTooDeeply, compile_tree

    try:
        return compile_tree(syntax_tree(text, names), ARITHMETIC)
    except NestedTooDeeply:
        raise InputError(f"{quoted(text)} is nested too deeply: split it into parts") from None
    except ForbiddenSyntax:
        raise _not_an_expression(text) from None


def _not_an_expression(text: str) -> InputError:
    return InputError(f"{quoted(text)} is not an expression that can be evaluated")


def _translate(text: str, names: frozenset[str]) -> Iterator[str]:
    """Yield Python's tokens for an expression. Only what is listed here can reach the evaluator."""
    from tutor.units.shorthand import expand, spell_out

    # A root is bracketed before a product is split, so that √gy is the root of both factors.
    text = re.sub(rf"√ ?({NUMERAL}|{NAME})", r"sqrt(\1)", spell_out(text, names))
    text = text.replace("√", " sqrt").replace("∛", " cbrt")
    takes_several = bool(re.search(r"\b(?:min|max) ?\(", text))
    previous = ""  # "value", "function", or a sign
    last_sign = [""]  # the last operator at each depth of brackets
    for match in _TOKEN.finditer(expand(text.translate(_BRACKETS), names)):
        token = match[match.lastgroup or 0]
        if token in ("x", "X") and token not in names and previous == "value":
            token = "*"
        if previous == "function" and token != "(":
            raise InputError(f"a function needs brackets round its value, in {quoted(text)}")
        if token == "," and takes_several:
            previous = last_sign[-1] = token
            yield token
            continue
        if previous == "value" and token not in "+-*/^)":
            _check_implied_product(text, token, match.lastgroup == "number", last_sign[-1], names)
            yield "*"
        if match.lastgroup == "number":
            number = read_numeral(token)
            if not math.isfinite(number):
                raise InputError(f"{quoted(token)} is too large a number")
            previous = "value"
            yield repr(number)
        elif token in names:
            previous = "value"
            yield _NAME_PREFIX + token
        elif token in FUNCTIONS:
            previous = "function"
            yield token
        elif token in "+-*/^()":
            if token == "(":
                last_sign.append("")
            elif token == ")":
                last_sign = last_sign[:-1] or [""]
            elif token != "^" and (previous == "value" or token in "*/"):
                last_sign[-1] = token
            previous = "value" if token == ")" else token
            yield "**" if token == "^" else token
        else:
            raise _unknown(text, token, names)


def _check_implied_product(
    text: str, token: str, number: bool, last_sign: str, names: frozenset[str]
) -> None:
    if number:
        raise InputError(f"a sign is missing before {quoted(token)} in {quoted(text)}")
    if token != "(" and token not in names and token not in FUNCTIONS:
        raise _unknown(text, token, names)
    if last_sign == "/":
        raise InputError(
            f"in {quoted(text)}, is {quoted(token)} above or below the line? "
            "Put brackets round the divisor, as in V^2/(2*g)"
        )


def _unknown(text: str, token: str, names: frozenset[str]) -> InputError:
    if not re.fullmatch(NAME, token):
        return InputError(f"{quoted(token)} has no meaning in {quoted(text)}")
    if names == {"pi"}:
        what = "a number" if token == text.lstrip("+-") else "a unit or a function that I know"
        return InputError(f"{quoted(token)} is not {what}")
    same_letters = [name for name in names if name.lower() == token.lower()]
    hint = f" Did you mean {same_letters[0]}?" if same_letters else suggestion(token, names)
    return InputError(f"{quoted(token)} is not a number, a unit or a name known so far.{hint}")
