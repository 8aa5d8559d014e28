"""Mathematics as it is written by hand, rewritten into what the evaluator reads."""

import re
from collections.abc import Container

from tutor.units.numerals import NUMERAL

_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "eps", "ζ": "zeta", "η": "eta",
    "θ": "theta", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi",
    "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "phi", "ψ": "psi", "ω": "omega",
}  # fmt: skip
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼ", "0123456789aeoxhklmnpstiruvj")
_GREEK_NAME = re.compile(rf"([{''.join(_GREEK)}])([A-Za-z0-9_]*)")
_SUBSCRIPTED = re.compile(r"\b([A-Za-z][A-Za-z0-9]*)_(?:\{([A-Za-z0-9]+)\}|([A-Za-z0-9]+)\b)")

_TRIGONOMETRIC = re.compile(r"(?<![A-Za-z])(?:a|arc)?(?:sin|cos|tan)(?![A-Za-z])")
_INVERSE = re.compile(
    r"(?<![A-Za-z])(?:arc ?(sin|cos|tan)\b|(sin|cos|tan) ?\^ ?(?:-1|\(-1\))(?![\d.]))"
)
_POWER_OF_FUNCTION = re.compile(r"(?<![A-Za-z])((?:sin|cos|tan)h?) ?\^ ?(\d) ?\(")
# Only where the argument plainly ends: in "sin θ/2" it might be θ or θ/2.
_BARE_ARGUMENT = re.compile(
    rf"(?<![A-Za-z])((?:sin|cos|tan)(?:\^\d)?)(?: |(?<=[ns])(?=\d)|(?<=\d)(?=[A-Za-z]))"
    rf"((?:{NUMERAL})°?|[A-Za-z]\w*)"
    r"(?= ?(?:$|[-+)]))"
)
_ANGLE = re.compile(rf"(?<![\w.])({NUMERAL}) ?(°|deg(?:rees?)?\b|rad(?:ians?)?\b)")


def spell_out(text: str, names: Container[str] = ()) -> str:
    """Spell Greek letters and subscripts as they are spelt in names.

    Letters after a Greek letter are a separate factor, unless together they make one of `names`.
    An underscore stays only in one of `names`.

    >>> spell_out("Δx*θ₁ + y_2"), spell_out("ρg"), spell_out("θc", {"thetac"})
    ('dx*theta1 + y2', 'rho g', 'thetac')
    """

    def greek(match: re.Match[str]) -> str:
        letter, rest = _GREEK[match[1]], match[2]
        before = match.string[: match.start()][-1:]
        gap = " " if before.isalpha() else ""
        if rest[:1].isalpha() and letter + rest not in names:
            return f"{gap}{letter} {rest}"
        return gap + letter + rest

    def subscripted(match: re.Match[str]) -> str:
        return match[0] if match[0] in names else match[1] + (match[2] or match[3])

    text = re.sub("[Δ∆] ?", "d", text.translate(_SUBSCRIPTS))
    return _SUBSCRIPTED.sub(subscripted, _GREEK_NAME.sub(greek, text))


def has_trigonometry(text: str) -> bool:
    """Return whether a text calls a function whose value depends on the unit of angles."""
    return bool(_TRIGONOMETRIC.search(text))


def expand(text: str, names: Container[str]) -> str:
    """Rewrite a normalised expression with plain names, and functions that are called plainly.

    >>> expand("cos^-1(x) + sin^2(θ) + sqrt(gy)", {"x", "theta", "g", "y"})
    'acos(x) + (sin(theta)^2) + sqrt(g y)'
    """

    def product(match: re.Match[str]) -> str:
        is_product = match[0] not in names and match[1] in names and match[2] in names
        return f"{match[1]} {match[2]}" if is_product else match[0]

    # Only after a constant, since yc is a name of its own even where y and c are known.
    text = re.sub(r"(?<![A-Za-z_])(g|pi)([A-Za-z]\w*)", product, spell_out(text, names))
    if re.search(r"\b(?:min|max) ?\(", text):
        text = re.sub(r"([A-Za-z]\w*|[)(]),", r"\1, ", text).replace(";", ", ").replace("  ", " ")
    if has_trigonometry(text):
        text = _INVERSE.sub(lambda match: f"a{match[1] or match[2]}", text)
        text = _BARE_ARGUMENT.sub(lambda m: m[0] if m[0] in names else f"{m[1]}({m[2]})", text)
        text = _ANGLE.sub(_in_unit_of_functions, text)
    while power := _POWER_OF_FUNCTION.search(text):
        end = _closing_bracket(text, power.end())
        call = f"{power[1]}({text[power.end() : end]}"
        text = f"{text[: power.start()]}({call}^{power[2]}){text[end:]}"
    return text


def _in_unit_of_functions(angle: re.Match[str]) -> str:
    """Write an angle as a multiple of acos(0), which is a right angle in degrees or in radians."""
    right_angle = "1.5707963267948966" if angle[2].startswith("rad") else "90"
    return f"({angle[1]}*acos(0)/{right_angle})"


def _closing_bracket(text: str, start: int) -> int:
    """Return the position just after the bracket that closes the one before `start`."""
    depth = 1
    for position in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[position], 0)
        if not depth:
            return position + 1
    return len(text)
