"""Split a line of working into its statements, and each statement into its links."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from tutor.course.workbook.reading.prose import NEUTRAL, SUPPOSING, is_prose
from tutor.units.numerals import NUMERAL, normalise
from tutor.units.shorthand import spell_out
from tutor.units.table import Unit, find_unit

_RELATION = re.compile(r"(<=|>=|~=|==|[=≈≃≅~<>≤≥])")
_RELATIONS = {"==": "=", "~=": "≈", "≃": "≈", "≅": "≈", "~": "≈", "<=": "<", "≤": "<"}
_RELATIONS |= {">=": ">", "≥": ">"}
_SEPARATOR = re.compile(r";|,(?= )|(?<!\d):|:(?!\d)|[-=]+>|[→⇒⟹∴]|\.(?= +[A-Za-z])")
_JOINING_WORD = re.compile(
    r"\b(?:gives|giving|so|and|at|then|therefore|hence|thus|with|where|when|since|because|for|"
    r"from|or|ie|i\.e\.?)(?= )"
)
_GRADIENT = re.compile(r"(?<== )1 in ([1-9]\d{0,8}(?:\.\d+)?)\b")
_NUMBERING = re.compile(r"^(?:\(?(?:[a-h]|[ivx]+)\)|\(\d+\)|\d+[.)]|step \d+[.:]?|[-*•]) +", re.I)

_GREEK = ("alpha", "beta", "gamma", "delta", "theta", "kappa", "lambda", "omega", "sigma")


@dataclass(frozen=True)
class Link:
    """One side of a relation: its text, its unit, and any words that followed it."""

    text: str
    unit: Unit | None = None
    remark: str = ""


@dataclass(frozen=True)
class Statement:
    """Some links with a relation (=, ≈, < or >) between each pair, or else a remark in words.

    `label` holds the words before the first link, which is empty if they are all that names the
    quantity. `is_supposed` is set by a word such as "try". `is_qualified` is set by words that
    may change the meaning of a symbol, such as "at the gate".
    """

    text: str
    links: tuple[Link, ...] = ()
    relations: tuple[str, ...] = ()
    label: str = ""
    is_supposed: bool = False
    is_qualified: bool = False


def tidied(line: str, is_name: Callable[[str], bool]) -> str:
    """Normalise a line's signs and symbols, and remove its numbering and its ticks."""
    line = _NUMBERING.sub("", line.strip())
    line = re.sub(r"([A-Za-z]\d?)['’′](?![a-z])", r"\1p", re.sub(r"[✓✔✗✘]", "", line))
    line = re.sub(r"(?<!\w)[d∂]([A-Za-z])/[d∂]([tx])\b", partial(_derivative, is_name), line)
    line = _GRADIENT.sub(lambda match: f"{1 / float(match[1]):.4g}", line)
    line = re.sub(r"\b[dD]elta[_ ]?(?=[A-Za-z]\d?\b)", "d", line).replace("ȳ", "ybar")
    line = re.sub(r"(?<=[A-Za-z])\*(?= *=)", "star", line)
    line = re.sub(r"[αβγθρτν][A-Za-z]\w*", lambda word: _greek(word[0], is_name), line)
    line = normalise(spell_out(re.sub(r"(?<=[A-Za-z0-9])_(?=[A-Za-z0-9])", "", line)))
    return line.rstrip(" .!")


def _derivative(is_name: Callable[[str], bool], match: re.Match[str]) -> str:
    """Write dy/dt as one name, dydt, if the part has a quantity of that name."""
    name = f"d{match[1]}d{match[2]}"
    return name if is_name(name) else match[0]


def _greek(word: str, is_name: Callable[[str], bool]) -> str:
    spelt = spell_out(word)
    return spelt.replace(" ", "") if is_name(spelt.replace(" ", "")) else spelt


def statements_in(line: str, is_name: Callable[[str], bool]) -> list[Statement]:
    """Return the statements of a tidied line. What precedes a statement qualifies it."""
    statements = []
    is_supposed = is_qualified = False
    for fragment in _fragments(line):
        pieces = [piece.strip() for piece in _RELATION.split(fragment)]
        label, first = _split_label(pieces[0], is_name) if len(pieces) > 1 else (fragment, "")
        words = re.findall(r"[a-z]+", label.lower().replace("'", ""))
        is_supposed = is_supposed or bool(SUPPOSING & set(words)) or words[:1] == ["trial"]
        qualifies = not set(words) <= NEUTRAL
        if len(pieces) == 1:
            statements.append(Statement(fragment, label=fragment, is_supposed=is_supposed))
        else:
            links = (Link(first), *(_link(piece, is_name) for piece in pieces[2::2]))
            relations = tuple(_RELATIONS.get(sign, sign) for sign in pieces[1::2])
            if re.match(rf"[-+]? ?{NUMERAL} ", first):
                links = (_link(first, is_name), *links[1:])
            qualified = is_qualified or (qualifies and bool(first))
            statements.append(Statement(fragment, links, relations, label, is_supposed, qualified))
        is_qualified = is_qualified or qualifies
    return statements


def _fragments(line: str) -> Iterator[str]:
    """Split at punctuation, and at a joining word that follows a relation, outside brackets."""
    breaks = [(match, True) for match in _SEPARATOR.finditer(line)]
    breaks += [(match, False) for match in _JOINING_WORD.finditer(line)]
    start = 0
    for match, is_punctuation in sorted(breaks, key=lambda pair: pair[0].start()):
        before = line[start : match.start()]
        if match.start() < start or before.count("(") > before.count(")"):
            continue
        if is_punctuation or re.search(r"[=≈<>] *[^ =≈<>]", before):
            if before.strip():
                yield before.strip()
            start = match.end() if is_punctuation else match.start()
    if line[start:].strip():
        yield line[start:].strip()


def _split_label(text: str, is_name: Callable[[str], bool]) -> tuple[str, str]:
    """Split the text before the first relation into its words and its expression."""
    words = text.split()
    if len(words) == 1:
        return "", text
    if len(words) == 2 and words[1].startswith("(") and find_unit(words[1].strip("()")):
        return "", words[0]  # as in a heading: y2 (m)

    def is_word(index: int) -> bool:
        word = words[index]
        if word in _GREEK and is_name(word):
            return False
        is_in_sentence = len(words) > 1 and not re.search(r"[-+*/^]", " ".join(words[index:]))
        if is_in_sentence and re.fullmatch(r"[A-Za-z][a-z]{3,}", word) and index < len(words) - 1:
            return True
        if word in ("max", "min") and is_in_sentence and "".join(words[index + 1 :]).isalpha():
            return True
        ends_phrase = (
            index == len(words) - 1 and "the" in words and word.isalpha() and len(word) > 3
        )
        follows_prose = index > 0 and is_word(index - 1) and len(word) > 3 and word.islower()
        return is_prose(word, is_name) or (follows_prose and word.isalpha()) or ends_phrase

    last = max((index for index in range(min(len(words), 30)) if is_word(index)), default=-1)
    return " ".join(words[: last + 1]), " ".join(words[last + 1 :])


def _link(text: str, is_name: Callable[[str], bool]) -> Link:
    """Split a link into its expression, its unit, and the words after them."""
    words = re.sub(r" by (?=[A-Za-z]{4})", " via ", text.removeprefix("about ")).split()
    count = next((i for i, word in enumerate(words) if i and _starts_remark(word, is_name)), None)
    text, remark = " ".join(words[:count]), " ".join(words[count:]) if count else ""
    for end in re.finditer(r"(?<=[\d.)])(?= ?[A-Za-z%°])", text):
        value, rest = text[: end.start()], text[end.start() :].strip()
        unit = find_unit(rest)
        is_plain = re.fullmatch(rf"[-+]? ?{NUMERAL}", value)
        symbols = re.findall(r"[A-Za-z]\w*", rest)
        could_be_product = symbols and all(map(is_name, symbols))
        is_spaced = text[end.start()] == " "
        is_spaced = is_spaced or rest == "m"
        if unit and (not could_be_product or (is_plain and is_spaced and " " not in rest)):
            return Link(value, unit, remark)
    return Link(text, None, remark)


def _starts_remark(word: str, is_name: Callable[[str], bool]) -> bool:
    if find_unit(word) and word not in ("in", "per"):
        return False
    is_aside = re.fullmatch(r"\([A-Za-z][a-z]{3,}\)", word) and word[1:-1] not in ("theta", "beta")
    return is_prose(word, is_name) or bool(is_aside)
