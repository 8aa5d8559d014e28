"""Read an expression as it is written by hand, which may have more than one reading.

By hand, `V^2/2g` divides by 2g while `1/2 g t^2` does not, and `R^2/3` may be a power of two
thirds. Each way of reading such a place gives one form of the expression.
"""

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from tutor.course.marking.slips.trees import as_tree, substituted, terms_of
from tutor.errors import InputError
from tutor.units.arithmetic import FUNCTIONS, NAME, syntax_tree
from tutor.units.evaluator import CachingCompiler, Evaluate, ForbiddenSyntax
from tutor.units.numerals import NUMERAL, last_digit, read_numeral
from tutor.units.shorthand import expand
from tutor.units.text import quoted

MAX_TOKENS = 250
_MAX_AMBIGUOUS_PLACES = 4
_TOKEN = re.compile(rf" ?({NUMERAL}|{NAME}|\S)", re.ASCII)
_FRACTIONAL_POWERS = {"1/2", "3/2", "5/2", "1/3", "2/3", "4/3", "5/3", "8/3", "10/3", "1/6"}
_EXACT_NUMBERS = {24, 27, 60, 90, 100, 180, 360, 1000, 3600, 86400}


class UnknownName(InputError):
    """An expression uses a name that has no meaning yet."""

    def __init__(self, name: str) -> None:
        super().__init__(f"{quoted(name)} is not a name that is known so far")
        self.name = name


@dataclass(frozen=True)
class Number:
    """A number in an expression.

    `precision` is one unit in its last digit. It `is_exact` if it is a small whole number or a
    simple fraction, which belongs to a formula and is not a measurement.
    """

    placeholder: str
    value: float
    precision: float
    is_exact: bool
    is_exponent: bool

    @property
    def uncertainty(self) -> float:
        """How far the value that it was rounded from may be."""
        if self.is_exact:
            return 0.0
        return min(max(0.6 * self.precision, 0.0015 * self.value), 0.012 * self.value)


@dataclass(frozen=True)
class ExpressionForm:
    """One reading of an expression's operators. Each number in `tree` is a placeholder."""

    tree: ast.expr
    evaluate: Evaluate
    terms: tuple[Evaluate, ...]


@dataclass(frozen=True)
class Expression:
    """An expression. `joined` lists the words, such as gy1, that were read as products."""

    text: str
    forms: tuple[ExpressionForm, ...]
    names: tuple[str, ...]
    numbers: tuple[Number, ...]
    joined: tuple[str, ...]
    has_angles: bool

    @property
    def name(self) -> str:
        """The name, if the expression is nothing else."""
        return self.names[0] if self.names and isinstance(self.forms[0].tree, ast.Name) else ""

    @property
    def number(self) -> Number | None:
        """The number, if the expression is nothing but that and perhaps its sign."""
        is_plain = re.fullmatch(rf"[-+]? ?{NUMERAL}", self.text)
        return self.numbers[0] if is_plain else None

    @property
    def has_data(self) -> bool:
        """Whether values have been substituted into it."""
        return any(not (each.is_exact or each.is_exponent) for each in self.numbers)

    def as_written(self, form: ExpressionForm) -> ast.expr:
        """Return a form's tree with the numbers in place of their placeholders."""
        numbers = {each.placeholder: as_tree(each.value) for each in self.numbers}
        return substituted(form.tree, numbers)


class _KnownNames:
    """Lets a test of names stand where a container of them is wanted."""

    def __init__(self, is_name: Callable[[str], bool]) -> None:
        self._is_name = is_name

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._is_name(name)


def read_expression(
    text: str, is_name: Callable[[str], bool], is_factor: Callable[[str], bool]
) -> Expression:
    """Read a normalised expression. Raises `InputError`, or `UnknownName` with the name.

    A word that fails `is_name` is split, if it can be, into symbols that pass `is_factor`.
    """
    tokens, joined = [], []
    for token in _tokens(text, is_name):
        if token in FUNCTIONS or token == "pi" or not re.fullmatch(NAME, token) or is_name(token):
            tokens.append(token)
        elif factors := _factors(token, is_factor):
            tokens += factors
            joined.append(token)
        else:
            raise UnknownName(token)
    if len(tokens) > MAX_TOKENS:
        raise InputError(f"an expression may have at most {MAX_TOKENS} symbols: name a part of it")
    try:
        forms, names, numbers = _compiled(tuple(tokens))
    except (InputError, ForbiddenSyntax):
        raise InputError(_why_unreadable(text, tokens)) from None
    has_angles = any(token.removeprefix("a") in ("sin", "cos", "tan") for token in tokens)
    return Expression(text, forms, names, numbers, tuple(joined), has_angles)


def _tokens(text: str, is_name: Callable[[str], bool]) -> list[str]:
    text = re.sub(r"(?<=[\w)]) x (?=[\w(.√])", "*", text)
    if not is_name("x"):
        text = re.sub(r"(?<=[\d)]) ?x ?(?=[\d(])", "*", text)
    text = re.sub(r"(?<=\d)(E\d)\b", lambda e: f" {e[1]}" if is_name(e[1]) else e[1], text)
    text = re.sub(
        r"\b(d[A-Za-z])/(d[A-Za-z])\b",
        lambda d: d[1] + d[2] if is_name(d[1] + d[2]) else d[0],
        text,
    )
    text = re.sub(r"\b([A-Za-z])[(\[](\d+)[)\]]", _subscripted(is_name), text)
    text = re.sub(rf"([√∛]) ?({NUMERAL}|{NAME})", r"\1(\2)", text)
    text = text.replace("√", " sqrt").replace("∛", " cbrt")
    text = re.sub(rf"\b(a?(?:sin|cos|tan)|sqrt|ln) ({NUMERAL}|{NAME})", r"\1(\2)", text)
    text = re.sub(r"\|([^|]+)\|", r" abs(\1)", text)
    text = expand(text.translate(str.maketrans("[]{}", "()()")), _KnownNames(is_name))
    return _TOKEN.findall(text.strip())


def _subscripted(is_name: Callable[[str], bool]) -> Callable[[re.Match[str]], str]:
    """O(3) is O3 if that is a name, and otherwise a product."""
    return lambda match: match[1] + match[2] if is_name(match[1] + match[2]) else match[0]


def _factors(word: str, is_factor: Callable[[str], bool]) -> list[str]:
    """Split a word into the fewest symbols, the last of which may be a function."""
    splits: dict[int, list[str]] = {0: []}
    for end in range(1, min(len(word), 16) + 1):
        options = [
            [*splits[start], word[start:end]]
            for start in splits
            if is_factor(word[start:end])
            or word[start:end] == "pi"
            or (end == len(word) and word[start:end] in FUNCTIONS.keys() - {"min", "max"})
        ]
        if options:
            splits[end] = min(options, key=len)
    factors = splits.get(len(word), [])
    return factors if len(set(factors)) == len(factors) <= 4 else []


@lru_cache(maxsize=1024)
def _compiled(
    tokens: tuple[str, ...],
) -> tuple[tuple[ExpressionForm, ...], tuple[str, ...], tuple[Number, ...]]:
    numbers: list[Number] = []
    words = []
    for index, token in enumerate(tokens):
        if _is_number(token):
            if index and _is_number(tokens[index - 1]):
                raise InputError("a sign is missing")
            numbers.append(_number(f"number_{len(numbers)}", tokens, index))
            words.append(numbers[-1].placeholder)
        else:
            words.append(token)
    names = [w for w in tokens if re.fullmatch(NAME, w) and w not in FUNCTIONS and w != "pi"]
    known = frozenset({*names, *(number.placeholder for number in numbers), "pi"})
    forms = []
    for source in _sources(tokens, words):
        tree = syntax_tree(source, known)
        compiler = CachingCompiler()
        terms = tuple(compiler.compile(term) for term, _ in terms_of(tree))
        forms.append(ExpressionForm(tree, compiler.compile(tree), terms))
    return tuple(forms), tuple(dict.fromkeys(names)), tuple(numbers)


def _is_number(token: str) -> bool:
    return bool(re.fullmatch(NUMERAL, token))


def _number(placeholder: str, tokens: Sequence[str], index: int) -> Number:
    value = read_numeral(tokens[index])
    if value > 1e100:
        raise InputError("it is too large")
    before = "".join(tokens[max(0, index - 5) : index])
    is_exponent = bool(re.search(r"\^(-?|\(-?(\d+/)?)$", before))
    is_simple = value <= 16 and (4 * value).is_integer() and len(tokens[index].lstrip("0")) <= 3
    is_exact = is_simple or value in _EXACT_NUMBERS
    return Number(placeholder, value, last_digit(tokens[index]), is_exact, is_exponent)


def _sources(tokens: Sequence[str], words: Sequence[str]) -> Iterator[str]:
    """Yield the expression with every product written out, once for each way of grouping it."""
    places = list(_ambiguous_places(tokens))[:_MAX_AMBIGUOUS_PLACES]
    choices = [(False, True) if tokens[start - 1] == "^" else (True, False) for start, _ in places]
    for grouped in product(*choices):
        pieces = []
        for index, word in enumerate(words):
            if index and _is_implied_product(tokens[index - 1], tokens[index]):
                pieces.append("*")
            chosen = [place for place, group in zip(places, grouped, strict=True) if group]
            pieces += ["(" for start, _ in chosen if start == index]
            pieces.append(word)
            pieces += [")" for _, end in chosen if end == index + 1]
        yield " ".join(pieces)


def _is_implied_product(before: str, after: str) -> bool:
    ends_value = before == ")" or (before not in FUNCTIONS and before[-1].isalnum())
    return ends_value and (after == "(" or after[0].isalnum() or after[0] == ".")


def _ambiguous_places(tokens: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Yield the span of each divisor that is an implied product, and each fractional power."""
    for index, token in enumerate(tokens):
        if token == "^" and "".join(tokens[index + 1 : index + 4]) in _FRACTIONAL_POWERS:
            yield index + 1, index + 4
        elif token == "/":
            depth, end, is_product = 0, index + 1, False
            while end < len(tokens):
                here, before = tokens[end], tokens[end - 1]
                if not depth and here in "+-*/)," and before not in "^/":
                    break
                is_product = is_product or (not depth and _is_implied_product(before, here))
                depth += {"(": 1, ")": -1}.get(here, 0)
                end += 1
            if is_product:
                yield index + 1, end


def _why_unreadable(text: str, tokens: Sequence[str]) -> str:
    if tokens.count("(") != tokens.count(")"):
        return f"the brackets in {quoted(text)} do not pair up"
    for before, token in zip(("", *tokens), tokens, strict=False):
        if _is_number(token):
            read_numeral(token)  # its own error is the clearest
            if _is_number(before):
                return f"a sign is missing before {quoted(token)} in {quoted(text)}"
        elif not re.fullmatch(NAME, token) and token not in "+-*/^()":
            return f"{quoted(token)} has no meaning in {quoted(text)}"
    return f"{quoted(text)} is not a complete number or expression"
