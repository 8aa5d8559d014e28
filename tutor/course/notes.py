"""A topic's page of notes: a little Markdown, with a figure drawn by a calculation."""

import re
import shlex
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

from tutor.calculator.declaration import Calculation
from tutor.calculator.inputs import File
from tutor.calculator.report import calculate, read_inputs
from tutor.course.problems.catalogue import Topic, topics
from tutor.course.problems.problem import Problem
from tutor.errors import InputError, NoAnswer
from tutor.figures.page import Page
from tutor.files.source import EXAMPLE, open_source
from tutor.files.toml import MAX_BYTES
from tutor.topics import catalogue
from tutor.units.text import quoted, suggestion, to_ascii

_BLOCK = re.compile(
    r"^```(\w*)\n(.*?)\n```$|^(#+ [^\n]*)|^(- [^\n]*(?:\n  [^\n]*)*)"
    r"|((?:^(?!```|#+ |- )[^\n]+\n?)+)",
    re.M | re.S,
)
_FIGURE_HEIGHT = 15


@dataclass(frozen=True)
class Block:
    """One block of a page of notes."""

    kind: Literal["heading", "paragraph", "item", "equations", "figure"]
    text: str


@dataclass(frozen=True)
class Demonstration:
    """A calculation, what to type into it, and which of its figures to show."""

    calculation: Calculation
    texts: dict[str, str]
    figure: int


@dataclass(frozen=True)
class Notes:
    """A topic's notes. `symbols` holds the names and meaning of each item under "Symbols"."""

    topic: Topic
    blocks: tuple[Block, ...]
    symbols: tuple[tuple[str, str], ...]

    @property
    def demonstration(self) -> Demonstration | None:
        """The demonstration behind the first figure, if there is one."""
        return next((_demonstration(b.text) for b in self.blocks if b.kind == "figure"), None)


@cache
def notes_on(topic: Topic) -> Notes:
    """Return a topic's notes, which have no blocks if the topic has no file of notes."""
    path = topic.folder / "_notes.md"
    text = (
        open_source(str(path), limit=MAX_BYTES).text()
        if path.is_file() and not path.is_symlink()
        else ""
    )
    blocks = tuple(_blocks(text))
    symbols, listing = [], False
    for block in blocks:
        listing = block.text == "Symbols" if block.kind == "heading" else listing
        if listing and block.kind == "item":
            names, _, meaning = block.text.partition(": ")
            symbols.append((names, meaning))
    return Notes(topic, blocks, tuple(symbols))


def find_topic(word: str) -> Topic:
    """Find a topic by its id, by the id of one of its problems, or by words of its title."""
    folded = word.lower()
    for fits in (
        lambda topic: folded == topic.id or folded in topic.problems,
        lambda topic: folded in f"{topic.id} {topic.title}".lower(),
    ):
        if len(found := list(filter(fits, topics()))) == 1:
            return found[0]
    near = ", ".join(topic.id for topic in found)
    hint = f" It could be {near}." if near else suggestion(word, (topic.id for topic in topics()))
    raise InputError(f"there is no topic {quoted(word)}.{hint or ' thalweg notes lists them.'}")


def write_notes(page: Page, notes: Notes, figures: bool = True) -> None:
    """Write a topic's whole page of notes."""
    page.heading(notes.topic.title)
    if not notes.blocks:
        page.say("This topic has no notes.")
    previous = "heading"
    for block in notes.blocks:
        if block.kind == "heading":
            page.heading(block.text)
        elif block.kind != "figure" or figures:
            if previous != "heading" and not previous == block.kind == "item":
                page.gap()
            _write_block(page, block)
        previous = block.kind


def write_meanings(page: Page, symbol: str, problem: Problem | None = None) -> bool:
    """Write what a symbol or a word means, and return whether any meaning was found.

    Its meaning in `problem` comes first, followed by its meaning in each topic.
    """
    wanted = to_ascii(symbol.strip())
    given = problem.givens.get(symbol.strip()) if problem else None
    if given:
        page.say(given.label, lead=(f"{given.name}: ", "hint"), hang=2)
    own_topic = problem.nearest_topic if problem else ""
    ordered = sorted(topics(), key=lambda topic: topic.id != own_topic)
    known = [
        (names, meaning, topic) for topic in ordered for names, meaning in notes_on(topic).symbols
    ]
    tests: tuple[Callable[[str, str], bool], ...] = (
        lambda names, meaning: wanted in map(to_ascii, names.split(", ")),
        lambda names, meaning: wanted.rstrip("0123456789") in map(to_ascii, names.split(", ")),
        lambda names, meaning: wanted.lower() in to_ascii(names).lower().split(", "),
        lambda names, meaning: len(wanted) > 2 and wanted.lower() in to_ascii(meaning).lower(),
    )
    for fits in tests:
        found: dict[tuple[str, str], Topic] = {}
        for names, meaning, topic in known:
            if fits(names, meaning):
                found.setdefault((names, meaning), topic)
        for (names, meaning), topic in found.items():
            page.say(f"{meaning} ({topic.title})", lead=(f"{names}: ", "hint"), hang=2)
        if found:
            return True
    return bool(given)


def _blocks(text: str) -> Iterator[Block]:
    for language, code, heading, item, paragraph in _BLOCK.findall(text):
        if code:
            yield Block("figure" if language == "figure" else "equations", code)
        elif heading.startswith("##"):  # the one with a single # is the topic's own title
            yield Block("heading", heading.lstrip("# "))
        elif words := " ".join((item[2:] or paragraph).replace("`", "").split()):
            yield Block("item" if item else "paragraph", words)


def _write_block(page: Page, block: Block) -> None:
    if block.kind == "equations":
        for line in block.text.split("\n"):
            page.say(line, "hint", ("    ", ""), hang=8)
    elif block.kind == "item":
        page.say(block.text, lead=("- ", ""), hang=2)
    elif block.kind == "paragraph":
        page.say(block.text)
    else:
        try:
            shown = _demonstration(block.text)
            report = calculate(shown.calculation, read_inputs(shown.calculation, shown.texts, "si"))
            for figure in report.outcome.figures()[shown.figure - 1 : shown.figure]:
                page.figure(figure, report.display, _FIGURE_HEIGHT)
        except (InputError, NoAnswer) as error:
            page.say(f"The figure cannot be drawn: {error}", "fair")


def _demonstration(text: str) -> Demonstration:
    """Parse a calculation's name and NAME=VALUE inputs. Without inputs, its example is used."""
    try:
        name, *settings = shlex.split(text)
    except ValueError:
        raise InputError(f"{quoted(text)} is not a calculation and its inputs") from None
    if name not in catalogue.NAMES:
        raise InputError(f"{quoted(name)} is not a calculation.{suggestion(name, catalogue.NAMES)}")
    calculation = catalogue.load_calculation(name)
    texts = {key: value for key, _, value in (each.partition("=") for each in settings)}
    number = texts.pop("figure", "1")
    inputs = {item.name: item for item in calculation.inputs}
    for key, value in texts.items():
        if key not in inputs:
            raise InputError(f"{quoted(key)} is not an input of {name}.{suggestion(key, inputs)}")
        if isinstance(inputs[key], File) and value != EXAMPLE:
            raise InputError("a figure in notes may read no file but the example")
    return Demonstration(
        calculation, texts or dict(calculation.example), int(number) if number.isdecimal() else 1
    )
