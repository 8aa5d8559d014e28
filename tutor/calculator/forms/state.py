"""What a user has chosen and typed in a calculation's form, and the request that it makes."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from tutor.calculator.forms.conversion import converted
from tutor.calculator.forms.layout import FieldRow, FormDeclaration, FormRow, SelectorRow, label_of
from tutor.calculator.forms.matching import best_choices, given_texts, inputs_covered
from tutor.calculator.forms.modes import ANY_INPUT, FIELD_OF_OPTION, SolveAndSweep
from tutor.calculator.forms.vocabulary import option
from tutor.calculator.inputs import File, Quantity, QuantityList
from tutor.calculator.request import MODES, Request
from tutor.errors import InputError
from tutor.files.source import Source
from tutor.units.formatting import Display
from tutor.units.kinds import System
from tutor.units.reading import read_quantity
from tutor.units.text import listed, uncapitalised

UNITS = "units"
"""The key of the selector of units, and of the system among the texts that are stored."""

_SYSTEM_NAMES: dict[System, str] = {"si": "SI", "us": "US customary"}
_CONVERT, _KEEP = "converting the values", "keeping the numbers"


class FormState:
    """A form as it stands. A field that does not apply keeps its text, but does not send it.

    `texts` are those of a command, and may name their system under the key `units`. Without any,
    the form is blank, with the choices that suit the calculation's example.
    """

    def __init__(
        self,
        declaration: FormDeclaration,
        texts: Mapping[str, str],
        system: System,
        may_sweep: bool = True,
    ) -> None:
        self.declaration = declaration
        self.calculation = declaration.calculation
        self.system = system
        if named := texts.get(UNITS, "").strip().lower():
            self.system = "us" if "us".startswith(named) else "si"
        self.texts = {name: text for name, text in texts.items() if text.strip() and name != UNITS}
        self._contents: dict[str, Source] = {}
        self._before_conversion: dict[str, tuple[str, str]] = {}
        self._modes = SolveAndSweep(self.calculation, may_sweep)
        self._modes.take(self.texts)
        varied = dict.fromkeys(filter(None, (self._modes.unknown, self._modes.swept)), "1")
        given = given_texts(declaration.inputs, self.texts) | varied
        example = given_texts(declaration.inputs, self.calculation.example)
        self._choices = best_choices(declaration, given or example)
        # A command may combine inputs as no choice does. The form then shows them all, and asks
        # for no more, until a choice is changed.
        rows = declaration.rows(self._choices)
        self._extra = [name for name in given if name not in inputs_covered(rows, given)]
        self._excused = {
            row.key
            for row in rows
            if given and isinstance(row, FieldRow) and row.needed and row.key not in given
        }
        read = {"show"} if self._modes.swept else set()
        self._unread_options = [mode for mode in MODES if mode.name in self.texts.keys() - read]

    def rows(self) -> list[FormRow]:
        """Return the selectors and fields that apply, in order."""
        rows = self.declaration.rows(self._choices)
        extra = [self.declaration.inputs[name] for name in self._extra]
        rows += [FieldRow(item, label_of(item), group="Other inputs") for item in extra]
        rows = self._modes.apply(rows)
        rows += [FieldRow(mode, mode.label, rare=True) for mode in self._unread_options]
        if any(isinstance(item, Quantity | QuantityList) for item in self.calculation.inputs):
            after_find = next((i for i, row in enumerate(rows) if row.group or row.rare), len(rows))
            rows.insert(after_find, self._units_row())
        return rows

    def fields(self) -> list[FieldRow]:
        """Return the fields that apply."""
        return [row for row in self.rows() if isinstance(row, FieldRow)]

    def text(self, key: str) -> str:
        """Return what a field holds."""
        return self.texts.get(key, "")

    def choose(self, key: str, label: str) -> str:
        """Choose an option of a selector. Return anything that the user should be told about it."""
        row = next(row for row in self.rows() if isinstance(row, SelectorRow) and row.key == key)
        taken = next(each for each in row.options if each.label == label)
        if taken == row.chosen:
            return ""
        if key == UNITS:
            return self._change_system(convert=label.endswith(_CONVERT))
        self._modes.choose(row, taken, self.texts)
        if not taken.name and label != ANY_INPUT:
            self._choices[key] = label
            self._extra, self._excused = [], set()
        return ""

    def clear(self) -> None:
        """Empty every field, and keep the choices."""
        self.texts, self._extra, self._excused, self._unread_options = {}, [], set(), []

    def hold(self, key: str, source: Source) -> None:
        """Give a file's field contents that are not on disk. The field shows their name."""
        self._contents[key] = source
        self.texts[key] = source.name

    def held(self) -> dict[str, Source]:
        """Return the contents that stand for a file in the fields that apply, by input."""
        keys = {row.key for row in self.fields()}
        return {k: s for k, s in self._contents.items() if k in keys and self.text(k) == s.name}

    def sent(self) -> dict[str, str]:
        """Return the texts of the command that the form stands for."""
        rows, inputs = self.rows(), self.declaration.inputs
        names = {*inputs, *(mode.name for mode in self._unread_options)}
        sent = {}
        for row in rows:
            if isinstance(row, FieldRow):
                if row.key in names:
                    sent[row.key] = self.text(row.key).strip()
            elif not row.chosen.implied:
                words = row.chosen.sets.items()
                sent |= {name: word for name, word in words if word != inputs[name].default_value()}
        sent |= self._modes.options(rows, self.texts)
        return {name: text for name, text in sent.items() if text}

    def stored(self) -> dict[str, str]:
        """Return the texts from which the same form can be filled again."""
        return {**self.sent(), UNITS: self.system}

    def draft(self) -> dict[str, str]:
        """Return all that the form holds, hidden fields included, for `restore`."""
        draft = self.stored() | {"excused": " ".join(self._excused)}
        draft |= {f"text:{key}": text for key, text in self.texts.items()}
        draft |= {f"choice:{key}": label for key, label in self._choices.items()}
        return draft | {f"held:{k}": s.data.decode("latin-1") for k, s in self.held().items()}

    def restore(self, draft: Mapping[str, str]) -> None:
        """Take back the rest of a draft, in a form that was filled from the draft's own texts."""
        entries = [(*name.split(":", 1), text) for name, text in draft.items() if ":" in name]
        self.texts = {key: text for kind, key, text in entries if kind == "text"}
        self._choices = {key: label for kind, key, label in entries if kind == "choice"}
        self._excused = set(draft["excused"].split())
        for kind, key, text in entries:
            if kind == "held":
                self.hold(key, Source(self.text(key), text.encode("latin-1")))

    def request(self) -> Request:
        """Return the request that the form makes. Later changes to the form do not affect it."""
        return Request(self.calculation, self.sent(), self.system, self.held())

    def display(self) -> Display:
        """Return the units in which the fields are read."""
        selectors = (row for row in self.rows() if isinstance(row, SelectorRow))
        given = (self.declaration.inputs[name] for row in selectors for name in row.chosen.sets)
        return Display(self.system, any(getattr(item, "per_width", False) for item in given))

    def missing(self) -> list[FieldRow]:
        """Return the fields that must still be filled in."""
        needed = (row for row in self.fields() if row.needed and row.key not in self._excused)
        return [row for row in needed if not self.text(row.key).strip()]

    def unreadable(self) -> dict[str, str]:
        """Return the error of each field whose text cannot be read. Files are not opened."""
        errors, display = {}, self.display()
        for row in self.fields():
            if (text := self.text(row.key).strip()) and not isinstance(row.item, File):
                try:
                    row.item.read(text, display, False)
                except InputError as error:
                    errors[row.key] = str(error)
        return errors

    def field_of(self, error: InputError) -> FieldRow | None:
        """Return the field that caused an error, if that is known and the field applies."""
        fields = {row.key: row for row in self.fields()}
        source = error.source or ""
        return fields.get(source) or fields.get(FIELD_OF_OPTION.get(source, ""))

    def reworded(self, message: str) -> str:
        """Return a message with the labels of fields in place of the flags that it names."""
        items = [*self.calculation.inputs, *MODES]
        labels = {item.flag: label_of(item) for item in items}
        labels |= {row.item.flag: row.label for row in self.fields()}
        labels = {flag: uncapitalised(label) for flag, label in labels.items()}
        return re.sub(r"--[a-z-]+", lambda flag: labels.get(flag[0], flag[0]), message)

    def _units_row(self) -> SelectorRow:
        present = option(_SYSTEM_NAMES[self.system])
        other = _SYSTEM_NAMES["us" if self.system == "si" else "si"]
        options = (present, option(f"{other}, {_CONVERT}"), option(f"{other}, {_KEEP}"))
        words = "the units of the results, and of any number that you type without a unit"
        return SelectorRow(UNITS, "Units", words, options, present)

    def _change_system(self, convert: bool) -> str:
        display = self.display()
        self.system = "us" if self.system == "si" else "si"
        name = _SYSTEM_NAMES[self.system]
        earlier, self._before_conversion = self._before_conversion, {}
        if not convert:
            return f"The numbers are the same, and are read in {name} units."
        fields = self.fields()
        for key, item in (self.declaration.inputs | {row.key: row.item for row in fields}).items():
            text = self.text(key)
            original, made = earlier.get(key, ("", None))
            # Converting back restores what was typed, and not its rounded conversion.
            new = original if text == made else converted(item, text, display, self.system)
            if new != text:
                self._before_conversion[key] = (text, new)
                self.texts[key] = new
        words = f"The values were converted to {name} units."
        filled = [row for row in fields if self.text(row.key).strip()]
        if unconverted := [row.label for row in filled if row.unit_dependent]:
            words += f" {listed(unconverted, 'and')} was not: give it in those units."
        if any(isinstance(row.item, File) for row in filled):
            words += " A file that names no units is read in them too."
        return words


def unit_of(row: FieldRow, text: str, display: Display) -> str:
    """Return the unit in which a bare number in a field is read, unless its text names one."""
    if not isinstance(row.item, Quantity | QuantityList) or text.strip().lower() in getattr(
        row.item, "words", ()
    ):
        return ""
    with suppress(InputError):
        kind, last = display.resolve(row.item.kind), QuantityList.split(text)[-1]
        whole = last if isinstance(row.item, QuantityList) else text
        if not read_quantity(whole, kind, display.base_unit(kind)).bare:
            return ""
    return "H:1V" if row.item.kind == "side_slope" else display.base_unit(row.item.kind).symbol


def placeholder_of(row: FieldRow, display: Display) -> str:
    """Return what an empty field shows: its default, or else that it may be left blank."""
    default = row.item.default_value()
    if isinstance(default, float) and isinstance(row.item, Quantity):
        factor = display.base_unit(row.item.kind).factor
        return replace(row.item, kind="number").show(float(f"{default / factor:.4g}"), display)
    return "" if row.needed else "optional"
