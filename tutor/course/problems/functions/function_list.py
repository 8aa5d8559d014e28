"""The list of the functions that formulas can call, as `thalweg lint --functions` shows it."""

import inspect
import re
from dataclasses import dataclass

from tutor.course.problems.functions import vocabulary
from tutor.course.problems.functions.calling import Function, formula_parameters
from tutor.course.problems.functions.function_names import TOPIC_OF
from tutor.course.problems.functions.sketch_functions import SKETCH_FUNCTIONS

_GROUP_NAMES = {"common": "drawing"}


@dataclass(frozen=True)
class FunctionEntry:
    """One function. `call` shows its parameters, with the optional ones in square brackets."""

    group: str
    call: str
    summary: str
    other_names: tuple[str, ...]

    def mentions(self, word: str) -> bool:
        """Return whether a word appears anywhere in the entry."""
        text = " ".join((self.group, self.call, self.summary, *self.other_names))
        return word.lower() in text.lower()


def function_entries() -> list[FunctionEntry]:
    """Return an entry for each function, by group and then by name. This imports them all."""
    found = {name: each for name in vocabulary.current_names() if (each := vocabulary.find(name))}
    other_names: dict[Function | None, list[str]] = {}
    for name in vocabulary.former_names():
        other_names.setdefault(vocabulary.find(name), []).append(name)
    inputs = _input_classes(list(found.values()))
    entries = [
        FunctionEntry(
            _group(name, function),
            _call(name, function),
            _summary(name, function),
            tuple(other_names.get(function, ())),
        )
        for name, function in found.items()
        if not inspect.isclass(function) or function in inputs or function in other_names
    ]
    entries += [
        FunctionEntry("sketch", _call(name, function), _summary(name, function), ())
        for name, function in SKETCH_FUNCTIONS.items()
    ]
    return sorted(entries, key=lambda each: (each.group != "mathematics", each.group, each.call))


def _input_classes(functions: list[Function]) -> set[type]:
    """The classes that some function takes. The others only hold results, and are not listed."""
    remaining = {each for each in functions if inspect.isclass(each)}
    pending = [each for each in functions if not (inspect.isclass(each) or inspect.isbuiltin(each))]
    inputs: set[type] = set()
    while pending:
        annotations = " ".join(str(p.annotation) for p in formula_parameters(pending.pop()))
        mentioned = set(re.findall(r"\w+", annotations))
        taken = {c for c in remaining if any(base.__name__ in mentioned for base in c.__mro__[:-1])}
        remaining -= taken
        concrete = [each for each in taken if not inspect.isabstract(each)]
        inputs.update(concrete)
        pending += concrete
    return inputs


def _group(name: str, function: Function) -> str:
    if name in vocabulary.MATHEMATICS:
        return "mathematics"
    if name in TOPIC_OF:
        topic = TOPIC_OF[name].partition(".")[0]
        return _GROUP_NAMES.get(topic, topic)
    return function.__module__.split(".")[1]


def _call(name: str, function: Function) -> str:
    if name in vocabulary.MATHEMATICS:
        return f"{name}(x, ...)" if name in ("min", "max") else f"{name}(x)"
    parameters = [
        each.name if each.default is each.empty else f"[{each.name}]"
        for each in formula_parameters(function)
    ]
    return f"{name}({', '.join(parameters)})"


def _summary(name: str, function: Function) -> str:
    if name in vocabulary.MATHEMATICS:
        return ""
    first_paragraph = (inspect.getdoc(function) or "").partition("\n\n")[0]
    return " ".join(first_paragraph.replace("`", "").split())
