"""The one evaluator of expressions, for what people type and for the formulas of problem files.

A syntax tree from `ast` is compiled once into nested functions, because marking evaluates the same
expression many times. Only the nodes that `_Compiler` matches can be evaluated. They include no
loop, no import and no method call, so an expression cannot run code of its own.
"""

import ast
import math
import operator
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

MAX_JOINED = 10_000
"""The length of the longest list or text that `+` may produce."""

MAX_ITEMS = 100_000
"""The most items that a list may hold, counting those of the lists inside it."""

Lookup = Callable[[str], Any]
"""Gives the value of a name."""

Functions = Mapping[str, Callable[..., Any]]
Evaluate = Callable[[Lookup, Functions], Any]

# Every number is a float, so a tower such as 9^9^9 overflows at once instead of running on.
_BINARY: Mapping[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_UNARY: Mapping[type, Callable[[Any], Any]] = {ast.USub: operator.neg, ast.UAdd: operator.pos}
_COMPARISONS: Mapping[type, Callable[[Any, Any], Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


@dataclass(frozen=True)
class SyntaxPolicy:
    """What one use of the evaluator allows, besides arithmetic on numbers, names and functions.

    Attributes:
        max_depth: How deeply the syntax tree may be nested.
        logic: Whether comparisons, `and`, `or`, `not` and `a if test else b` are allowed.
        data: Whether text, None, lists, indexing and keyword arguments are allowed.
        read_field: How `value.name` is read, or None if it is not allowed.
    """

    max_depth: int
    logic: bool = False
    data: bool = False
    read_field: Callable[[object, str], object] | None = None


ARITHMETIC = SyntaxPolicy(max_depth=500)
"""The policy for what people type. Each term of a long sum adds one level to its tree."""


class ForbiddenSyntax(ValueError):
    """The expression uses syntax that the policy does not allow."""


class NestedTooDeeply(ValueError):
    """The expression is nested more deeply than the policy allows."""


class WrongArguments(TypeError):
    """A function was called with arguments that it cannot take."""

    def __init__(self, function: str) -> None:
        super().__init__(f"{function} cannot take those arguments")
        self.function = function


@dataclass(frozen=True)
class CompiledExpression:
    """An expression that is ready to evaluate.

    Attributes:
        evaluate: Gives the value, from a lookup of names and a mapping of functions. Errors of
            arithmetic, and those of the functions, are left for the caller to explain.
        names: The names whose values it uses.
        calls: The names of the functions that it calls.
    """

    evaluate: Evaluate
    names: frozenset[str]
    calls: frozenset[str]


def compile_tree(tree: ast.expr, policy: SyntaxPolicy) -> CompiledExpression:
    """Compile a syntax tree. This raises `ForbiddenSyntax` or `NestedTooDeeply`.

    >>> tree = ast.parse("sqrt(g*y)", mode="eval").body
    >>> compile_tree(tree, ARITHMETIC).evaluate({"g": 10.0, "y": 0.4}.get, {"sqrt": math.sqrt})
    2.0
    """
    compiler = _Compiler(policy)
    try:
        evaluate = compiler.compile(tree, 0)
    except RecursionError:
        raise NestedTooDeeply from None
    return CompiledExpression(evaluate, frozenset(compiler.names), frozenset(compiler.calls))


class _Compiler:
    def __init__(self, policy: SyntaxPolicy) -> None:
        self._policy = policy
        self.names: set[str] = set()
        self.calls: set[str] = set()

    def compile(self, node: ast.expr, depth: int) -> Evaluate:
        policy = self._policy
        if depth > policy.max_depth:
            raise NestedTooDeeply

        def children(*nodes: ast.expr) -> list[Evaluate]:
            return [self.compile(child, depth + 1) for child in nodes]

        match node:
            case ast.Name(name):
                self.names.add(name)
                return lambda lookup, functions: lookup(name)
            case ast.Constant(int() | float() as number):
                return _constant(float(min(number, sys.float_info.max)))
            case ast.BinOp(left, ast.Add(), right) if policy.data:
                return _apply(_add_or_join, children(left, right))
            case ast.BinOp(left, sign, right) if type(sign) in _BINARY:
                # Without `children`, each level of a long sum takes one frame of Python's stack.
                first, second = self.compile(left, depth + 1), self.compile(right, depth + 1)
                return _binary(_BINARY[type(sign)], first, second)
            case ast.UnaryOp(unary, operand) if type(unary) in _UNARY:
                return _unary(_UNARY[type(unary)], self.compile(operand, depth + 1))
            case ast.Call(ast.Name(name), arguments, keywords) if policy.data or not keywords:
                self.calls.add(name)
                named = {}
                for keyword in keywords:
                    if keyword.arg is None:
                        raise ForbiddenSyntax
                    named[keyword.arg] = self.compile(keyword.value, depth + 1)
                return _call(name, children(*arguments), named)

            case ast.UnaryOp(ast.Not(), operand) if policy.logic:
                return _unary(operator.not_, *children(operand))
            case ast.BoolOp(connective, values) if policy.logic:
                return _short_circuit(isinstance(connective, ast.Or), children(*values))
            case ast.Compare(left, signs, others) if policy.logic:
                if any(type(sign) not in _COMPARISONS for sign in signs):
                    raise ForbiddenSyntax
                tests = [_COMPARISONS[type(sign)] for sign in signs]
                return _comparison(tests, *children(left, *others))
            case ast.IfExp(test, body, otherwise) if policy.logic:
                return _conditional(*children(test, body, otherwise))

            case ast.Constant(str() | None as constant) if policy.data:
                return _constant(constant)
            case ast.List(items) | ast.Tuple(items) if policy.data:
                return _apply(lambda *values: _require_small(values), children(*items))
            case ast.Subscript(sequence, index) if policy.data:
                return _apply(lambda values, at: values[int(at)], children(sequence, index))
            case ast.Attribute(owner, field) if policy.read_field:
                read_field = policy.read_field
                return _unary(lambda value: read_field(value, field), *children(owner))
        raise ForbiddenSyntax


class CachingCompiler(_Compiler):
    """Compiles arithmetic trees that share subtrees, such as the variations of one formula."""

    def __init__(self) -> None:
        super().__init__(ARITHMETIC)
        self._compiled: dict[ast.expr, Evaluate] = {}

    def compile(self, node: ast.expr, depth: int = 0) -> Evaluate:
        if node not in self._compiled:
            self._compiled[node] = super().compile(node, depth)
        return self._compiled[node]


def _constant(value: object) -> Evaluate:
    return lambda lookup, functions: value


def _unary(function: Callable[[Any], Any], operand: Evaluate) -> Evaluate:
    return lambda lookup, functions: function(operand(lookup, functions))


def _binary(function: Callable[[Any, Any], Any], left: Evaluate, right: Evaluate) -> Evaluate:
    # Multiplying by 1.0 raises TypeError for a list or a text, which an integer would repeat.
    return lambda lookup, functions: function(
        left(lookup, functions) * 1.0, right(lookup, functions) * 1.0
    )


def _apply(function: Callable[..., Any], operands: list[Evaluate]) -> Evaluate:
    return lambda lookup, functions: function(*[each(lookup, functions) for each in operands])


def _call(name: str, arguments: list[Evaluate], keywords: dict[str, Evaluate]) -> Evaluate:
    def evaluate(lookup: Lookup, functions: Functions) -> Any:
        positional = [argument(lookup, functions) for argument in arguments]
        named = {key: argument(lookup, functions) for key, argument in keywords.items()}
        try:
            return functions[name](*positional, **named)
        except (TypeError, AttributeError) as error:
            raise WrongArguments(name) from error

    return evaluate


def _conditional(test: Evaluate, body: Evaluate, otherwise: Evaluate) -> Evaluate:
    def evaluate(lookup: Lookup, functions: Functions) -> Any:
        if test(lookup, functions):
            return body(lookup, functions)
        return otherwise(lookup, functions)

    return evaluate


def _short_circuit(stop_at: bool, operands: list[Evaluate]) -> Evaluate:
    """`or` stops at the first true operand, and `and` at the first false one."""

    def evaluate(lookup: Lookup, functions: Functions) -> Any:
        for operand in operands:
            value = operand(lookup, functions)
            if bool(value) is stop_at:
                break
        return value

    return evaluate


def _comparison(
    tests: list[Callable[[Any, Any], Any]], first: Evaluate, *others: Evaluate
) -> Evaluate:
    def evaluate(lookup: Lookup, functions: Functions) -> bool:
        left = first(lookup, functions)
        for test, other in zip(tests, others, strict=True):
            right = other(lookup, functions)
            if not test(left, right):
                return False
            left = right
        return True

    return evaluate


def _add_or_join(left: Any, right: Any) -> object:
    if not isinstance(left, str | tuple | list):
        return left + right
    if len(left) + len(right) > MAX_JOINED:
        raise ValueError("it is too long")
    return _require_small(left + right)


def _require_small(value: object) -> object:
    """Lists of lists can double in size at each definition, and so take for ever to compare."""
    pending, count = [value], 0
    while pending:
        item = pending.pop()
        if isinstance(item, str | tuple | list):
            count += len(item)
            if count > MAX_ITEMS:
                raise ValueError("it is too long")
            if not isinstance(item, str):
                pending += item
    return value
