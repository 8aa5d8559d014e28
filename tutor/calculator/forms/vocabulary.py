"""The words in which a calculation's form is declared.

A form is a sequence of nodes. A string is the field of the input with that name, and must be filled
in unless the input has a default. A choice in a selector affects only the nodes that follow it.
An input that a form does not mention is shown if it is required, and is otherwise folded away.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

FIND = "Find"
"""The key of the selector that says what is sought."""


@dataclass(frozen=True)
class FieldSpec:
    """The field of one input. `label` replaces the input's own.

    `unit_dependent` marks a plain number whose value depends on the system of units, as that of a
    dimensional coefficient does.
    """

    name: str
    label: str = ""
    optional: bool = False
    unit_dependent: bool = False


@dataclass(frozen=True)
class ChoiceCondition:
    """Holds if a selector has one of some options chosen or, if `negated`, if it has not."""

    selector: str
    options: tuple[str, ...]
    negated: bool = False

    def holds(self, chosen: Mapping[str, str]) -> bool:
        """Return whether the condition holds, given the option that each selector has."""
        return (chosen.get(self.selector) in self.options) != self.negated


@dataclass(frozen=True)
class OptionSpec:
    """One entry in a selector's list.

    Attributes:
        label: Its text, which also identifies it.
        nodes: What it adds to the form.
        sets: The text that it gives to inputs that have no field, by name.
        omits: The later fields and selectors that it removes.
        only: For later selectors, the options to which it limits them.
        applies: The condition on which it is offered.
        implied: Whether the calculation assumes what it sets, so that nothing need be sent.
        name: The input or result that it stands for, in a list of those.
    """

    label: str
    nodes: tuple["Node", ...] = ()
    sets: Mapping[str, str] = field(default_factory=dict)
    omits: tuple[str, ...] = ()
    only: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    applies: ChoiceCondition | None = None
    implied: bool = False
    name: str = ""


@dataclass(frozen=True)
class SelectorSpec:
    """A list of options, of which one is chosen."""

    key: str
    label: str
    help: str
    options: tuple[OptionSpec, ...]


@dataclass(frozen=True)
class GroupSpec:
    """Nodes that have a heading, are folded away, or apply only on a condition."""

    nodes: tuple["Node", ...]
    title: str = ""
    rare: bool = False
    applies: ChoiceCondition | None = None


Node = str | FieldSpec | SelectorSpec | GroupSpec


def group(title: str, *nodes: Node) -> GroupSpec:
    """Put nodes under a heading."""
    return GroupSpec(nodes, title)


def optional(*names: str) -> GroupSpec:
    """Show fields that may be left blank."""
    return GroupSpec(tuple(FieldSpec(name, optional=True) for name in names))


def rare(*nodes: Node) -> GroupSpec:
    """Fold nodes away. A field that is named here may be left blank."""
    folded = (FieldSpec(node, optional=True) if isinstance(node, str) else node for node in nodes)
    return GroupSpec(tuple(folded), rare=True)


def chosen(selector: str, *options: str) -> ChoiceCondition:
    """Return the condition that a selector has one of some options."""
    return ChoiceCondition(selector, options)


def not_chosen(selector: str, *options: str) -> ChoiceCondition:
    """Return the condition that a selector has none of some options."""
    return ChoiceCondition(selector, options, negated=True)


def when(condition: ChoiceCondition, *nodes: Node) -> GroupSpec:
    """Apply nodes only while a condition holds."""
    return GroupSpec(nodes, applies=condition)


def option(
    label: str,
    *nodes: Node,
    sets: Mapping[str, str] | None = None,
    omits: tuple[str, ...] = (),
    only: Mapping[str, tuple[str, ...]] | None = None,
    applies: ChoiceCondition | None = None,
    implied: bool = False,
) -> OptionSpec:
    """Declare an entry in a selector's list. `OptionSpec` describes the arguments."""
    return OptionSpec(label, nodes, sets or {}, omits, only or {}, applies, implied)


def selector(label: str, help: str, *options: OptionSpec) -> SelectorSpec:
    """Declare a list of options. Its label is also the key by which other nodes refer to it."""
    return SelectorSpec(label, label, help, options)


def one_of(label: str, help: str, **labels: str) -> SelectorSpec:
    """Declare alternative inputs, of which one is given. Each has the label of its option."""
    return selector(label, help, *(option(text, name) for name, text in labels.items()))


def choice(name: str, label: str, help: str, options: Mapping[str, OptionSpec]) -> SelectorSpec:
    """Declare the list for a `Choice` input, with an option for each of its words.

    The empty word leaves the input out.
    """
    setting = (replace(each, sets={name: word, **each.sets}) for word, each in options.items())
    return selector(label, help, *setting)


def find(*options: OptionSpec | str, **left_out: str) -> SelectorSpec:
    """Declare what can be sought.

    Each keyword is an input that is found when it is left out, with the label of its option.
    """
    return selector(
        FIND,
        "what to calculate",
        *(option(label, omits=(name,)) for name, label in left_out.items()),
        *(option(each) if isinstance(each, str) else each for each in options),
    )
