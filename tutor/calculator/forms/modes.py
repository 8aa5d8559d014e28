"""The rows of a form that solve for any input or sweep one, and the options that they send."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from tutor.calculator.declaration import Calculation, Result
from tutor.calculator.forms.layout import FieldRow, FormRow, SelectorRow
from tutor.calculator.forms.vocabulary import FIND, OptionSpec, option
from tutor.calculator.inputs import Quantity, Text
from tutor.calculator.names import matching

ANY_INPUT = "Another input"
"""The option of Find that solves for an input."""

SOLVE_FOR, SUCH_THAT, SWEEP = "Solve for", "Such that", "Sweep"
_NO_SWEEP = "None"

_SEARCH_RANGE = ("search_from", "search_to")
_SWEEP_RANGE = ("sweep_from", "sweep_to", "sweep_step")
FIELD_OF_OPTION = {"for": "target", "solve": "search_from", "sweep": "sweep_step"}
"""The field beside which an error in each of the command's options is shown."""

_SHOW = Text("show", "Show", "the results to tabulate, by name, such as depth,velocity")


@dataclass
class SolveAndSweep:
    """The input that is solved for, the result that has a target, and the input that is swept.

    Each is a name, or is empty. An input is solved for or swept only while its field applies.
    """

    calculation: Calculation = field(repr=False)
    may_sweep: bool = True
    solving: bool = False
    unknown: str = ""
    result: str = ""
    swept: str = ""

    def take(self, texts: dict[str, str]) -> None:
        """Read the options among a command's texts, and put their parts in their place.

        An option that cannot be read is left as it is.
        """
        quantities = [item for item in self.calculation.inputs if isinstance(item, Quantity)]
        name, _, span = texts.get("solve", "").partition("=")
        result_name, _, target = texts.get("for", "").partition("=")
        unknown = matching(quantities, name.strip())
        result = matching(self._results(), result_name.strip())
        bounds = span.split(":") if span else ["", ""]
        if unknown and not span and "for" not in texts and unknown.name not in texts:
            del texts["solve"]  # it is found by being left out
        if unknown and result and len(bounds) == len(_SEARCH_RANGE):
            self.solving, self.unknown, self.result = True, unknown.name, result.name
            del texts["solve"], texts["for"]
            texts.update(zip(_SEARCH_RANGE, bounds, strict=True))
            texts.update(target=target, first_guess=texts.get(unknown.name, ""))
        name, _, span = texts.get("sweep", "").partition("=")
        swept, parts = matching(quantities, name.strip()), span.split(":")
        if swept and len(parts) == len(_SWEEP_RANGE):
            self.swept = swept.name
            del texts["sweep"]
            texts.update(zip(_SWEEP_RANGE, parts, strict=True))

    def choose(self, row: SelectorRow, taken: OptionSpec, texts: dict[str, str]) -> None:
        """Record a choice, if it is in one of the selectors of solving and sweeping.

        A guess and a range to search are for one unknown, so another removes them from `texts`.
        """
        if row.key == FIND:
            self.solving = taken.label == ANY_INPUT
        elif row.key == SOLVE_FOR:
            self.unknown = taken.name
            for key in ("first_guess", *_SEARCH_RANGE):
                texts.pop(key, None)
        elif row.key == SUCH_THAT:
            self.result = taken.name
        elif row.key == SWEEP:
            self.swept = taken.name

    def apply(self, rows: Sequence[FormRow]) -> list[FormRow]:
        """Return a form's rows with those of solving and sweeping, less the fields that vary."""
        fields = (row for row in rows if isinstance(row, FieldRow))
        numeric = {row.key: row for row in fields if isinstance(row.item, Quantity)}
        result = list(rows)
        if numeric and self._results():
            result = self._with_solving(result, numeric)
            if self.may_sweep:
                result = self._with_sweeping(result, numeric)
        return result

    def options(self, rows: Sequence[FormRow], texts: Mapping[str, str]) -> dict[str, str]:
        """Return the command's options for the rows that `apply` returned."""
        names = {
            row.key: row.chosen.name
            for row in rows
            if isinstance(row, SelectorRow) and row.key in (SOLVE_FOR, SUCH_THAT, SWEEP)
        }

        def joined(keys: Sequence[str]) -> str:
            return ":".join(texts.get(key, "").strip() for key in keys)

        sent = {}
        if unknown := names.get(SOLVE_FOR):
            span = joined(_SEARCH_RANGE)
            sent["solve"] = unknown if span == ":" else f"{unknown}={span}"
            sent["for"] = f"{names[SUCH_THAT]}={joined(['target'])}"
            sent[unknown] = joined(["first_guess"])
        if swept := names.get(SWEEP):
            sent["sweep"] = f"{swept}={joined(_SWEEP_RANGE)}"
            sent["show"] = joined(["show"])
        return sent

    def _results(self) -> list[Result]:
        return [result for result in self.calculation.results if result.kind]

    def _with_solving(self, rows: list[FormRow], numeric: dict[str, FieldRow]) -> list[FormRow]:
        """Add the last option of Find, and its rows. Its unknown is removed from `numeric`."""
        any_input = option(ANY_INPUT)
        find = rows[0]
        if not (isinstance(find, SelectorRow) and find.key == FIND):
            usual = option("The results")
            find = SelectorRow(FIND, FIND, "what to calculate", (usual,), usual)
            rows = [find, *rows]
        find = replace(find, options=(*find.options, any_input))
        if not self.solving:
            return [find, *rows[1:]]
        labels = {name: row.label for name, row in numeric.items()}
        unknowns = _names_row(SOLVE_FOR, "the input to find", labels, self.unknown)
        unknown = numeric.pop(unknowns.chosen.name).item
        results = {
            each.name: each for each in self._results() if each.label or each.name == self.result
        }
        labels = {name: each.label or name for name, each in results.items()}
        targets = _names_row(SUCH_THAT, "the result that has a target", labels, self.result)
        kind = results[targets.chosen.name].kind or "number"
        target = Quantity(
            "target", "Target value", "the value that the result must have", kind=kind, sign="any"
        )
        assert isinstance(unknown, Quantity)
        search = (
            ("first_guess", "First guess", "a value near the solution that you want"),
            ("search_from", "Search from", "the least value to try"),
            ("search_to", "Search to", "the greatest value to try"),
        )
        return [
            replace(find, chosen=any_input),
            unknowns,
            targets,
            FieldRow(target, target.label, needed=True),
            *(row for row in rows[1:] if row.key != unknown.name),
            *(_row_like(unknown, *words, needed=False) for words in search),
        ]

    def _with_sweeping(self, rows: list[FormRow], numeric: dict[str, FieldRow]) -> list[FormRow]:
        labels = {"": _NO_SWEEP} | {name: row.label for name, row in numeric.items()}
        words = "an input to vary over a range, for a table and a graph of the results"
        sweep = replace(_names_row(SWEEP, words, labels, self.swept), rare=True)
        if not (name := sweep.chosen.name):
            return [*rows, sweep]
        swept = numeric[name].item
        assert isinstance(swept, Quantity)
        span = (
            ("sweep_from", "From", "the first value of the sweep"),
            ("sweep_to", "To", "the last value of the sweep"),
            ("sweep_step", "Step", "the interval between the values of the sweep"),
        )
        return [
            *(row for row in rows if row.key != name),
            sweep,
            *(_row_like(swept, *words, needed=True) for words in span),
            FieldRow(_SHOW, _SHOW.label, rare=True),
        ]


def _names_row(key: str, help: str, labels: Mapping[str, str], wanted: str) -> SelectorRow:
    """Return a selector among inputs or results. A label that two share gives way to the name."""
    shared = {label for label in labels.values() if list(labels.values()).count(label) > 1}
    options = {
        name: OptionSpec(name if label in shared else label, name=name)
        for name, label in labels.items()
    }
    taken = options.get(wanted) or next(iter(options.values()))
    return SelectorRow(key, key, help, tuple(options.values()), taken)


def _row_like(item: Quantity, name: str, label: str, help: str, needed: bool) -> FieldRow:
    like = Quantity(name, label, help, kind=item.kind, sign="any")
    return FieldRow(like, label, needed, rare=True)
