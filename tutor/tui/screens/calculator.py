"""The screen for any calculation, with a form built from its declaration."""

import re
from typing import ClassVar

from textual.binding import BindingType
from textual.events import Key, Paste

from tutor.calculator.declaration import Calculation
from tutor.calculator.inputs import Choice, File, Input, Quantity
from tutor.calculator.recent import Recent
from tutor.calculator.report import display_for
from tutor.calculator.request import MODES, Request
from tutor.course.progress.database import default_path
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.files.source import Source
from tutor.tui.screens.base import key
from tutor.tui.screens.results import ResultsScreen
from tutor.tui.session import Session
from tutor.tui.widgets.pane import error_writer
from tutor.units.formatting import Display
from tutor.units.kinds import SYSTEMS, System
from tutor.units.text import sentence, uncapitalised

_UNITS = Choice("units", "Units", "si or us, for bare numbers and results", options=SYSTEMS)
_PASTED, _EDITED = "(pasted)", "(edited)"
"""What a file's field holds when its contents are in the draft, not on disk."""


class CalculatorScreen(ResultsScreen):
    """A calculation's form. It starts with `draft`, or else its last inputs, or its example."""

    HELP_TOPIC = "calculator"
    HIDDEN_FIELDS: ClassVar[tuple[str, ...]] = ()
    BINDINGS: ClassVar[list[BindingType]] = [
        key("ctrl+k", "check", "^K", "check my working"),
        key("ctrl+l", "learn", "^L", "learn it"),
        key("ctrl+e", "edit", "^E", "edit"),
        key("ctrl+n", "clear", "^N", "clear"),
        key("ctrl+r", "recall", "^R", "recent"),
        key("left_curly_bracket,shift+down", "nudge(-1)", "{ }", "nudge"),
        key("right_curly_bracket,shift+up", "nudge(1)"),
        key("enter", "submit"),
    ]

    def __init__(
        self, session: Session, calculation: Calculation, draft: dict[str, str] | None = None
    ) -> None:
        self._inputs: dict[str, Input] = {
            item.name: item
            for item in (*calculation.inputs, *MODES, _UNITS)
            if item.name not in self.HIDDEN_FIELDS
        }
        self._recent = Recent(default_path().with_name("calculators.json"))
        self._earlier = [
            *self._recent.inputs(calculation.name),
            {**calculation.example, "units": session.system},
        ]
        first = dict(self._earlier[0])
        self._draft = draft or session.drafts.setdefault(f"calculator {calculation.name}", first)
        labels = {name: item.label for name, item in self._inputs.items()}
        super().__init__(session, calculation, labels, self._draft)
        files = (item for item in calculation.inputs if isinstance(item, File))
        self._editable = next((item for item in files if item.editable), None)

    def can(self, action: str) -> bool:
        numeric = isinstance(self._inputs[self.form.current], Quantity)
        ours = {"edit": bool(self._editable), "nudge": numeric, "recall": len(self._earlier) > 1}
        return ours.get(action, super().can(action))

    def titles(self) -> tuple[str, str]:
        """Return the two ends of the title bar."""
        return self.calculation.summary, f"thalweg {self.calculation.name}"

    def on_mount(self) -> None:
        self.set_title(*self.titles())
        self.typed()

    async def receive(self, event: Key | Paste) -> None:
        """Treat rows of numbers that are pasted into a file's field as the file's contents."""
        name = self.form.current
        if isinstance(event, Paste) and isinstance(self._inputs[name], File):
            text = event.text.strip()
            if re.search(r"[\r\n\t]", text) or re.fullmatch(r"[-+\d.,;eE ]+", text):
                self._store_contents(name, _PASTED, text)
                return
        await super().receive(event)

    def typed(self) -> None:
        self._draft.update(self.form.texts)
        display, plain = self._display(), Page(glyphs=self.session.glyphs).plain
        for name, field in self.form.fields.items():
            field.placeholder = plain(self._inputs[name].blank(display))
        self.update_results()

    def update_results(self) -> None:
        """Respond to the form as it stands."""
        texts, in_memory = self.form.texts, self.stored_contents()
        self.compute(lambda: self._request(texts, in_memory))

    def describe_field(self) -> None:
        item = self._inputs[self.form.current]
        reading = item.preview(self.form.texts[item.name].strip(), self._display())
        lead = f"{item.label} = {reading}. " if reading else ""
        words = sentence(item.help)
        if isinstance(item, File):
            words += " Type its path, or " + (
                "Ctrl+E to edit it." if item.editable else "paste its rows."
            )
        self.about.show(lambda page: page.say(words, "faint", (lead, "hint")))
        self.refresh_keys()

    def write_footer(self, page: Page) -> None:
        if not self.stored_contents():
            page.gap()
            page.say(self._request(self.form.texts, {}).command(), "hint", hang=2)

    def reworded(self, error: InputError) -> InputError:
        # Messages name inputs by their flags, which a form does not show.
        labels = {item.flag: uncapitalised(item.label) for item in self._inputs.values()}
        words = re.sub(r"--[a-z-]+", lambda flag: labels.get(flag[0], flag[0]), str(error))
        source = self._inputs.get(error.source or "")
        return InputError(f"{source.label}: {words}" if source else words)

    def on_unmount(self) -> None:
        self._remember()

    def action_learn(self) -> None:
        """Open a lesson on the inputs as they stand."""
        from tutor.course.marking.lesson import Lesson
        from tutor.course.solutions.lessons import lesson_case

        texts, in_memory = self.form.texts, self.stored_contents()

        def start() -> Lesson:
            return self.session.progress.resume(lesson_case(self._request(texts, in_memory)), None)

        def show(lesson: Lesson | Exception) -> None:
            if isinstance(lesson, Lesson):
                self.session.show_work(lesson, None)
            else:
                error = self.reworded(lesson) if isinstance(lesson, InputError) else lesson
                self.about.show(error_writer(error))

        self._remember()
        self.opening.run(start, show)

    def action_check(self) -> None:
        """Go on to a sheet. It names its data files, so contents that are in memory are saved."""
        from tutor.files.saving import save_file
        from tutor.tui.screens.saving import SaveScreen

        unsaved = self.stored_contents()
        if not unsaved:
            self.check_working()
            return
        name, source = next(iter(unsaved.items()))

        def save(path: str) -> None:
            save_file(path, source.data)
            self.call_later(use, path)

        def use(path: str) -> None:
            self.form.fields[name].fill(path)
            self.typed()

        words = "A sheet reads its data from a file. Save it, go back, and press Ctrl+K again."
        default = f"{name}.toml" if source.name == _EDITED else f"{name}.csv"
        self.app.push_screen(SaveScreen(self.session, "Save the data", words, default, save))

    def check_working(self) -> None:
        """Open a sheet on which the student works these inputs out for themselves."""
        from tutor.course.workbook.session import SheetSession, sheet_for_opening

        texts = self.form.texts

        def start() -> SheetSession:
            line = self.opening_line(texts)
            return sheet_for_opening(self.session.progress, line, self.calculation.name)

        def show(sheet: SheetSession | Exception) -> None:
            if isinstance(sheet, SheetSession):
                self.session.show_work(sheet, None)
            else:
                error = self.reworded(sheet) if isinstance(sheet, InputError) else sheet
                self.about.show(error_writer(error))

        self._remember()
        self.opening.run(start, show)

    def opening_line(self, texts: dict[str, str], with_system: bool = False) -> str:
        """Return the line that opens a part of a sheet with some inputs."""
        return self._request(texts, {}).command(with_system).removeprefix("thalweg ")

    def action_nudge(self, steps: int) -> None:
        item, field = self._inputs[self.form.current], self.form.fields[self.form.current]
        if isinstance(item, Quantity):
            field.fill(item.incremented(field.value.strip(), steps, self._display()))
            field.select_all()

    def action_recall(self) -> None:
        """Go back through the inputs that were used before, and at last to the example."""
        self._remember()
        now = self._filled()
        if now not in self._earlier:
            self._earlier.insert(0, now)
        texts = self._earlier[(self._earlier.index(now) + 1) % len(self._earlier)]
        for name, field in self.form.fields.items():
            field.fill(texts.get(name, ""))
        self.form.go_to(self.form.current)
        self.typed()

    def _filled(self) -> dict[str, str]:
        return {name: text for name, text in self.form.texts.items() if text.strip()}

    def _remember(self) -> None:
        if self.answered and not self.stored_contents() and self._filled() not in self._earlier:
            self._recent.add(self.calculation.name, self._filled())
            self._earlier.insert(0, self._filled())

    def action_submit(self) -> None:
        self._remember()
        self.form.move(1, along_rows=True)
        self.typed()  # a file may have been saved again

    def action_clear(self) -> None:
        for name, field in self.form.fields.items():
            if name != _UNITS.name:
                field.clear()
        self.form.go_to(next(iter(self._inputs)))
        self.typed()

    def action_edit(self) -> None:
        from tutor.files.draft import Draft
        from tutor.tui.screens.editor import EditorScreen

        item, texts = self._editable, self.form.texts
        assert item
        assert item.editable
        in_memory, path = self.stored_contents(), texts[item.name].strip()
        try:
            system = self._system(texts)
            source = in_memory.get(item.name) or (
                item.read(path, Display(), False) if path else Source("", b"")
            )
            draft = Draft(item.keys, source)
        except InputError as error:
            self.about.show(error_writer(error))
            return

        def leave(saved_as: str) -> None:
            if saved_as:
                self.form.fields[item.name].fill(saved_as)
                self.typed()
            else:
                self._store_contents(item.name, _EDITED, draft.text())

        def request(edited: Source) -> Request:
            return self._request(texts, in_memory | {item.name: edited})

        on_disk = "" if item.name in in_memory or source.name != path or path == "example" else path
        self.app.push_screen(
            EditorScreen(self.session, self.calculation, draft, on_disk, system, request, leave)
        )

    def _store_contents(self, name: str, word: str, contents: str) -> None:
        self._draft[f"{name} {word}"] = contents
        self.form.fields[name].fill(word)
        self.form.fields[name].select_all()
        self.typed()

    def stored_contents(self) -> dict[str, Source]:
        """Return the files that were pasted or edited, and are not on disk, by input."""
        return {
            name: Source(word, self._draft[f"{name} {word}"].encode(errors="replace"))
            for name, word in self.form.texts.items()
            if f"{name} {word}" in self._draft
        }

    def _request(self, texts: dict[str, str], in_memory: dict[str, Source]) -> Request:
        return Request(self.calculation, texts, self._system(texts), in_memory)

    def _system(self, texts: dict[str, str]) -> System:
        try:
            name = _UNITS.read(texts[_UNITS.name].strip() or self.session.system, Display(), False)
        except InputError as error:
            raise InputError(str(error), _UNITS.name) from None
        return "us" if name == "us" else "si"

    def _display(self) -> Display:
        texts = self.form.texts
        try:
            return display_for(self.calculation, texts, self._system(texts))
        except InputError:
            return Display(self.session.system)
