"""Turn a form's declaration and the choices in its selectors into the rows that apply."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from tutor.calculator.declaration import Calculation
from tutor.calculator.forms.vocabulary import (
    FieldSpec,
    GroupSpec,
    Node,
    OptionSpec,
    SelectorSpec,
    option,
    rare,
)
from tutor.calculator.inputs import Choice, Input, Switch


@dataclass(frozen=True)
class FieldRow:
    """A field that applies. `item` reads its text, and `rare` says that it is folded away."""

    item: Input
    label: str
    needed: bool = False
    group: str = ""
    rare: bool = False
    unit_dependent: bool = False

    @property
    def key(self) -> str:
        """The name under which its text is kept."""
        return self.item.name

    @property
    def help(self) -> str:
        """What it is for. An alternative's help begins with "or" only on the command line."""
        return self.item.help.removeprefix("or ").removeprefix("instead, ")


@dataclass(frozen=True)
class SelectorRow:
    """A selector that applies, with the options that it offers and the one that is chosen."""

    key: str
    label: str
    help: str
    options: tuple[OptionSpec, ...]
    chosen: OptionSpec
    group: str = ""
    rare: bool = False


FormRow = FieldRow | SelectorRow


def label_of(item: Input) -> str:
    """Return an input's label, without the "or" that marks an alternative."""
    return item.label.removeprefix("or ")


def selector_for(item: Choice | Switch) -> SelectorSpec:
    """Return the list for an input that takes one of a few words."""
    if isinstance(item, Switch):
        options = [option("No"), option("Yes", sets={item.name: "yes"})]
    else:
        words = sorted(item.options, key=lambda word: word != item.default)
        options = [option(w.replace("-", " ").capitalize(), sets={item.name: w}) for w in words]
        if item.default is None and not item.required:
            options.insert(0, option("Not given"))
    return SelectorSpec(item.name, label_of(item), item.help, tuple(options))


def inputs_named(nodes: Iterable[Node]) -> Iterator[str]:
    """Yield the name of every input that some nodes can show or set."""
    for node in nodes:
        if isinstance(node, str):
            yield node
        elif isinstance(node, FieldSpec):
            yield node.name
        elif isinstance(node, GroupSpec):
            yield from inputs_named(node.nodes)
        else:
            for each in node.options:
                yield from each.sets
                yield from inputs_named(each.nodes)


class FormDeclaration:
    """A calculation and the nodes of its form, completed with any inputs that they leave out."""

    def __init__(self, calculation: Calculation, nodes: Iterable[Node] = ()) -> None:
        self.calculation = calculation
        self.inputs = {item.name: item for item in calculation.inputs}
        declared = tuple(nodes)
        named = set(inputs_named(declared))
        others = [item for item in calculation.inputs if item.name not in named]
        self.nodes: tuple[Node, ...] = (
            *declared,
            *(item.name for item in others if item.required),
            rare(*(item.name for item in others if not item.required)),
        )

    def rows(self, choices: Mapping[str, str]) -> list[FormRow]:
        """Return the rows that apply. A selector whose choice is not on offer takes its first."""
        walk = _LayoutWalk(self.inputs, choices)
        walk.visit(self.nodes, "", False)
        return list(walk.rows.values())


@dataclass
class _LayoutWalk:
    """One pass over a declaration, which gathers the effects of each choice as it meets it."""

    inputs: Mapping[str, Input]
    choices: Mapping[str, str]
    rows: dict[str, FormRow] = field(default_factory=dict)
    chosen: dict[str, str] = field(default_factory=dict)
    omitted: set[str] = field(default_factory=set)
    limits: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def visit(self, nodes: Iterable[Node], title: str, is_rare: bool) -> None:
        for node in nodes:
            if isinstance(node, GroupSpec):
                if node.applies is None or node.applies.holds(self.chosen):
                    self.visit(node.nodes, node.title or title, is_rare or node.rare)
            elif isinstance(node, SelectorSpec):
                self._add_selector(node, title, is_rare)
            else:
                self._add_field(FieldSpec(node) if isinstance(node, str) else node, title, is_rare)

    def _add_field(self, spec: FieldSpec, title: str, is_rare: bool) -> None:
        item = self.inputs[spec.name]
        if spec.name in self.omitted or spec.name in self.rows:
            return
        if isinstance(item, Choice | Switch):
            self._add_selector(selector_for(item), title, is_rare)
            return
        needed = item.required or (not spec.optional and item.default_value() is None)
        label = spec.label or label_of(item)
        self.rows[spec.name] = FieldRow(item, label, needed, title, is_rare, spec.unit_dependent)

    def _add_selector(self, spec: SelectorSpec, title: str, is_rare: bool) -> None:
        if spec.key in self.omitted:
            return
        offered = tuple(each for each in spec.options if self._is_offered(spec, each))
        wanted = self.choices.get(spec.key)
        taken = next((each for each in offered if each.label == wanted), offered[0])
        self.rows[spec.key] = SelectorRow(
            spec.key, spec.label, spec.help, offered, taken, title, is_rare
        )
        self.chosen[spec.key] = taken.label
        self.omitted.update(taken.omits, taken.sets)
        self.limits.update(taken.only)
        self.visit(taken.nodes, title, is_rare)

    def _is_offered(self, spec: SelectorSpec, each: OptionSpec) -> bool:
        if spec.key in self.limits and each.label not in self.limits[spec.key]:
            return False
        return each.applies is None or each.applies.holds(self.chosen)
