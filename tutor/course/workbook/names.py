"""What each name that a student writes may mean."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from tutor.course.solutions.solution import Solution
from tutor.units.table import Dimension, Unit

MAX_OWN_NAMES = 500
_LENGTH = (1, 0, 0, 0)
_DEPTH_STEMS = ("y", "d", "h")
_MAX_TEMPLATES = 3
"""The most sections of a part at which a depth of the student's own may lie."""


@dataclass(frozen=True, eq=False)
class OwnName:
    """A name of the student's own.

    Attributes:
        name: The name.
        number: Its value in `unit`, from the student's own numbers.
        unit: The unit that they gave it, if any.
        dimension: Its dimension, if that is known.
        definition: Gives its number from any values of the solution, if it has a formula.
        keys: The quantities of the solution that it depends on.
        errors: The names of the student's wrong or trial values that it carries.
        is_written: Whether the student has the number, so that it may be shown.
        depth: The length of the chain of definitions that it ends.
        alternatives: The same name under the other readings of its formula.
    """

    name: str
    number: float
    unit: Unit | None = None
    dimension: Dimension | None = None
    definition: Callable[["SolutionValues"], float] | None = None
    keys: frozenset[str] = frozenset()
    errors: frozenset[str] = frozenset()
    is_written: bool = True
    depth: int = 0
    alternatives: tuple["OwnName", ...] = ()


@dataclass(frozen=True)
class Meaning:
    """One thing that a name may mean: a quantity of the solution, or one of the student's own.

    Attributes:
        key: The quantity.
        own: The student's own quantity, in place of a key.
        is_sure: Whether a student would use the name for nothing else.
        is_general: Whether the name has no subscript, and so fits any section.
        sign: -1 if the name is for the size of a negative quantity.
        subscript: The subscript that was written, if this is a property of a section. All the
            names of one equation that have the same subscript mean the same section.
        state: The key of that section's depth.
        depth: The student's own depth, at which the property is to be taken instead.
    """

    key: str = ""
    own: OwnName | None = None
    is_sure: bool = True
    is_general: bool = False
    sign: float = 1.0
    subscript: str | None = None
    state: str = ""
    depth: OwnName | None = None


class SolutionValues:
    """A set of values for the quantities of a solution, in SI.

    `is_students` is set if they are the student's own, rounded and perhaps wrong.
    """

    def __init__(self, value: Callable[[str], float], is_students: bool = False) -> None:
        self.value, self.is_students = value, is_students

    def at_depth(self, meaning: Meaning, depth: float) -> float:
        """Return a property of a section at another depth."""
        raise LookupError(meaning.key)


class Names:
    """The names of one part of a sheet: the solution's, and those that the student has added."""

    def __init__(self, solution: Solution, earlier: Mapping[str, OwnName]) -> None:
        self._solution = solution
        self.earlier = dict(earlier)
        self.own: dict[str, OwnName] = {}
        self.used: dict[str, Meaning] = {}
        """The meaning that each name had when the student last gave it a value."""
        self._index: dict[str, list[Meaning]] = {}
        self._by_lower_case: dict[str, list[str]] = {}
        self._properties: dict[str, list[Meaning]] = {}
        self._build_index()

    def meanings(self, name: str) -> list[Meaning]:
        """Return what a name may mean, the likeliest first."""
        found = list(self._at_own_depths(name))
        if name in self.own:
            own = self.own[name]
            found[:0] = [Meaning(own=each) for each in (own, *own.alternatives)]
        if name in self.used:
            found.insert(0, self.used[name])
        found += self._index.get(name) or self._in_another_case(name, bool(found))
        found += self._in_another_numbering(name, found)
        if name in self.earlier:
            found.append(Meaning(own=self.earlier[name], is_sure=False))
        return list(dict.fromkeys(found))

    def sure_meaning(self, name: str, key: str) -> Meaning:
        """Return the meaning of a name that the tutor has introduced for a quantity."""
        meant = (each for each in self.meanings(name) if each.key == key and not each.depth)
        return replace(next(meant, Meaning(key)), is_sure=True)

    def is_name(self, name: str) -> bool:
        """Return whether a word has any meaning."""
        return bool(self.meanings(name))

    def is_factor(self, name: str) -> bool:
        """Return whether a symbol is sure enough to be picked out of a product such as gy1."""
        if name not in self._index and name not in self.own and name not in self.earlier:
            return False
        return any(each.is_sure or each.is_general or each.own for each in self.meanings(name))

    def described_by(self, words: str) -> list[Meaning]:
        """Return the quantities that a phrase such as "height of the jump" may name."""
        if exact := self.meanings(_folded(words)) or self.meanings(_folded(words).capitalize()):
            return exact
        wanted = set(words.lower().split()) - {"the", "of", "at", "in", "a", "so"}
        return [
            Meaning(key, is_sure=False)
            for key, symbol in self._solution.symbols.items()
            if wanted and wanted <= set(" ".join((symbol.what, *symbol.names)).lower().split())
        ]

    def properties_at(self, depth: OwnName, stem: str, subscript: str = "") -> list[Meaning]:
        """Return what a symbol such as A may mean at a depth that the student chose."""
        found = self._properties.get(stem, []) if depth.number > 0 else []
        distinct = {self._inputs_of(each.key, each.state): each.state for each in reversed(found)}
        in_order = dict.fromkeys(each.state for each in found if each.state in distinct.values())
        states = list(in_order)[:_MAX_TEMPLATES]
        return [
            replace(each, is_sure=False, subscript=subscript, depth=depth)
            for each in found
            if each.state in states
        ]

    def suggestions(self) -> list[str]:
        """Return the names from which to suggest one for a misspelt word."""
        sure = (name for name, found in self._index.items() if found[0].is_sure)
        shown = (symbol.shown for symbol in self._solution.symbols.values())
        return list(dict.fromkeys((*self.own, *shown, *self.earlier, *sure)))

    def _inputs_of(self, key: str, state: str) -> frozenset[str]:
        """Return what a property of a section depends on besides the depth, such as b and Q."""
        solution = self._solution
        symbol, step = solution.symbols.get(key), solution.step(key)
        if key == state:
            return frozenset()
        if symbol and (symbol.state != state or not (step and step.equation)):
            return frozenset([key])
        uses = solution.problem.uses[key]
        return frozenset().union(*(self._inputs_of(used, state) for used in uses))

    def _build_index(self) -> None:
        solution = self._solution
        goals_first = dict.fromkeys((*solution.goals, *solution.route))
        order = {key: index for index, key in enumerate(goals_first)}
        symbols = sorted(solution.symbols.values(), key=lambda s: order.get(s.key, len(order)))
        has_many_states = len({symbol.state for symbol in symbols} - {""}) > 1
        for symbol in symbols:
            base = Meaning(symbol.key, state=symbol.state)
            is_subscripted = has_many_states and symbol.shown not in symbol.stems
            for name in symbol.names:
                is_general = is_subscripted and name in symbol.stems
                self._add(name, replace(base, is_sure=not is_general, is_general=is_general))
            for stem in symbol.stems:
                self._add(stem, replace(base, is_sure=False, is_general=True))
                self._properties.setdefault(stem, []).append(base)
            for name in symbol.possible:
                self._add(name, replace(base, is_sure=False))
        for name, found in self._index.items():
            found.sort(key=lambda each: (not each.is_sure, each.sign < 0, not each.is_general))
            self._by_lower_case.setdefault(name.lower(), []).append(name)

    def _add(self, name: str, meaning: Meaning) -> None:
        name = _folded(name)
        found = self._index.setdefault(name, [])
        if any(each.key == meaning.key for each in found):
            return
        symbol = self._solution.symbols[meaning.key]
        stems = [stem for stem in symbol.stems if name.startswith(stem)]
        if stems and len(name) - len(stem := max(stems, key=len)) <= 4:
            meaning = replace(meaning, subscript=name.removeprefix(stem))
        found.append(meaning)
        value = self._solution.case.value(meaning.key)
        if not symbol.state and isinstance(value, float) and value < 0:
            found.append(replace(meaning, sign=-1.0))

    def _in_another_case(self, name: str, has_meaning: bool) -> list[Meaning]:
        """Q is not q, so a name is read in another case only if it has no meaning as it stands."""
        if has_meaning or name in self.earlier or (len(name) == 1 and name != "Y"):
            return []
        return [
            replace(each, is_sure=each.is_sure and len(name) > 5, is_general=False)
            for other in self._by_lower_case.get(name.lower(), ())
            if other[1:] == name[1:] or len(name) > 2
            for each in self._index[other]
        ]

    def _in_another_numbering(self, name: str, found: Sequence[Meaning]) -> list[Meaning]:
        """Books agree on sections 1 and 2 at most, so our y3 may be any section to a student."""
        stem, subscript = name[:-1], name[-1:]
        if subscript not in tuple("3456") or not any(each.is_sure and each.state for each in found):
            return []
        symbols, taken = self._solution.symbols, {each.key for each in found}
        return [
            replace(each, is_sure=False, subscript=subscript)
            for each in self._properties.get(stem, ())
            if each.key not in taken and each.state in self._solution.route
            if symbols[each.state].shown not in ("yc", "yn")
        ]

    def _at_own_depths(self, name: str) -> Iterator[Meaning]:
        """Yield the meanings of a name such as A3, if y3 is a depth that the student chose."""
        for length in range(1, min(len(name), 4) + 1):
            stem, subscript = name[:length], name[length:]
            if stem not in self._properties or stem in _DEPTH_STEMS:
                continue
            for depth in (self.own.get(each + subscript) for each in _DEPTH_STEMS):
                if depth and depth.dimension in (None, _LENGTH):
                    yield from self.properties_at(depth, stem, subscript)
                    break


def _folded(name: str) -> str:
    return name.replace("_", "").replace(" ", "")
