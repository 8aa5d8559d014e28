"""Find the choices with which a form shows the inputs of a command line."""

import heapq
from collections.abc import Mapping, Sequence
from contextlib import suppress

from tutor.calculator.forms.layout import FieldRow, FormDeclaration, FormRow, SelectorRow
from tutor.calculator.inputs import Choice, Input, Quantity, Switch
from tutor.errors import InputError
from tutor.units.formatting import Display

# The cost of each way in which a form can differ from a command line.
_WRONG_WORD = 1000
_INPUT_NOT_SHOWN = 100
_FIELD_LEFT_BLANK = 3
_KEYWORD_IN_FIELD = 1


def given_texts(inputs: Mapping[str, Input], texts: Mapping[str, str]) -> dict[str, str]:
    """Return the texts that give a value, with any word spelt as a selector spells it."""
    spelt = {name: _spelling(item, texts.get(name, "").strip()) for name, item in inputs.items()}
    return {name: text for name, text in spelt.items() if text}


def _spelling(item: Input, text: str) -> str:
    with suppress(InputError):
        if text and isinstance(item, Switch):
            return "yes" if item.read(text, Display(), False) else ""
        if text and isinstance(item, Choice):
            return item.read(text, Display(), False)
    if isinstance(item, Quantity) and text.lower() in item.words:
        return text.lower()
    return text


def inputs_covered(rows: Sequence[FormRow], given: Mapping[str, str]) -> set[str]:
    """Return the names of the inputs that some rows show, or set to the text that is given."""
    names = set()
    for row in rows:
        if isinstance(row, FieldRow):
            names.add(row.key)
        else:
            names |= {name for name, word in row.chosen.sets.items() if given.get(name) == word}
    return names


def best_choices(form: FormDeclaration, given: Mapping[str, str]) -> dict[str, str]:
    """Return the choices whose form is nearest to the texts that `given_texts` returned.

    This is a best-first search. A choice affects only later rows, so the cost of the rows before
    the first open selector is a lower bound. Among equals, the earlier options win.
    """
    queue: list[tuple[int, tuple[int, ...], bool, dict[str, str]]] = [(0, (), False, {})]
    while True:
        _, path, is_complete, choices = heapq.heappop(queue)
        if is_complete:
            return choices
        rows = form.rows(choices)
        selectors = (row for row in rows if isinstance(row, SelectorRow))
        next_open = next((row for row in selectors if row.key not in choices), None)
        if next_open is None:
            hidden = len(given.keys() - inputs_covered(rows, given))
            cost = _cost(form, rows, given) + _INPUT_NOT_SHOWN * hidden
            heapq.heappush(queue, (cost, path, True, choices))
            continue
        cost = _cost(form, rows[: rows.index(next_open)], given)
        for index, each in enumerate(next_open.options):
            extended = {**choices, next_open.key: each.label}
            heapq.heappush(queue, (cost, (*path, index), False, extended))


def _cost(form: FormDeclaration, rows: Sequence[FormRow], given: Mapping[str, str]) -> int:
    cost = 0
    for row in rows:
        if isinstance(row, SelectorRow):
            for name, word in row.chosen.sets.items():
                if name in given:
                    cost += 0 if given[name] == word else _WRONG_WORD
                elif word and not row.chosen.implied and word != form.inputs[name].default_value():
                    cost += _WRONG_WORD
        elif row.needed and row.key not in given:
            cost += _FIELD_LEFT_BLANK
        elif isinstance(row.item, Quantity) and given.get(row.key) in row.item.words:
            cost += _KEYWORD_IN_FIELD
    return cost
