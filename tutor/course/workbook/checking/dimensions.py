"""Find the dimension of a student's expression, and whether its terms agree."""

import ast
from collections.abc import Mapping

from tutor.course.marking.slips.trees import number_in, power_of
from tutor.course.workbook.checking.interpretations import Interpretation
from tutor.units.table import Dimension

_NUMBER: Dimension = (0.0, 0.0, 0.0, 0.0)


class _UnlikeTerms(Exception):
    """Terms of different dimensions are added."""


def dimension_of(reading: Interpretation) -> Dimension | None:
    """Return an expression's dimension, or None if it cannot be told or is not consistent."""
    try:
        return _dimension(reading.expression.as_written(reading.form), dimensions_in(reading))
    except _UnlikeTerms:
        return None


def has_unlike_terms(left: Interpretation, right: Interpretation) -> bool:
    """Return whether two sides, or the terms within one, certainly differ in dimension."""
    trees = [side.expression.as_written(side.form) for side in (left, right)]
    try:
        _dimension(
            ast.BinOp(trees[0], ast.Sub(), trees[1]), dimensions_in(left) | dimensions_in(right)
        )
    except _UnlikeTerms:
        return True
    return False


def dimensions_in(reading: Interpretation) -> dict[str, Dimension]:
    """Return the dimension of each name whose dimension is certain.

    That of Manning's n is not, since the formula hides a constant that has dimensions. Nor
    is that of the coefficient of a power law, such as k in O = k·H^m.
    """
    solution, dimensions = reading.part.solution, {}
    for name in reading.expression.names:
        meaning = reading.meanings[name]
        if meaning.own and meaning.own.dimension:
            dimensions[name] = meaning.own.dimension
        elif meaning.key and not name.startswith("n") and meaning.key not in ("k", "alpha"):
            dimension = solution.problem.units[meaning.key].dimension
            # A section factor that is found from n may be given as a bare number.
            if any(dimension) or "n" not in solution.problem.uses[meaning.key]:
                dimensions[name] = dimension
    return dimensions


def is_same_dimension(first: Dimension, second: Dimension) -> bool:
    """Return whether two dimensions agree. An angle counts as a plain number."""
    return all(abs(a - b) < 0.02 for a, b in zip(first[:3], second[:3], strict=True))


def _dimension(node: ast.expr, names: Mapping[str, Dimension]) -> Dimension | None:
    if (number := number_in(node)) is not None:
        # Any other number may be a value that was substituted, with whatever dimension it had.
        is_structural = abs(number) in (1, 2, 0.5) or isinstance(node, ast.BinOp)
        return _NUMBER if is_structural else None
    if power := power_of(node):
        base = _dimension(power[0], names)
        return base and tuple(each * power[1] for each in base)
    match node:
        case ast.Name("pi"):
            return _NUMBER
        case ast.Name(name):
            return names.get(name)
        case ast.UnaryOp(_, operand) | ast.Call(ast.Name("abs"), [operand]):
            return _dimension(operand, names)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            first, second = _term(left, names), _term(right, names)
            if first and second and not is_same_dimension(first, second):
                raise _UnlikeTerms
            return first or second
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            first, second = _dimension(left, names), _dimension(right, names)
            sign = 1 if isinstance(operator, ast.Mult) else -1
            if first and second:
                return tuple(a + sign * b for a, b in zip(first, second, strict=True))
        case ast.Call(ast.Name(name)) if name not in ("min", "max"):
            return _NUMBER
    return None


def _term(node: ast.expr, names: Mapping[str, Dimension]) -> Dimension | None:
    return None if number_in(node) is not None else _dimension(node, names)
