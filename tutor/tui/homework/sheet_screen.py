"""A sheet of a student's own working, marked as each line is entered."""

from collections.abc import Sequence
from typing import ClassVar

from tutor.course.workbook import overview
from tutor.course.workbook.pinning import opening_of
from tutor.course.workbook.reading.openings import PartOpening
from tutor.course.workbook.session import SheetSession
from tutor.course.workbook.workbook import MarkedLine
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.homework.editing_screen import SUBMIT, LineEditingScreen
from tutor.tui.homework.lines_pane import Cursor
from tutor.tui.session import Session
from tutor.tui.widgets.page_view import Writer

_HINT = keys.HINT.worded(help="Ask for the next step, or for the next hint on it.")
_NEW_PART = keys.CHECK_WORKING.worded(
    label="New part", title="New part", help="Choose a calculation, and fill in its givens."
)
_NAMES = keys.NOTES.worded(
    label="Names", title="Names that I may use", help="List the names, with their meanings."
)
_GIVENS = keys.OWN_NUMBERS.worded(
    label="Givens", title="Change the givens", help="Open this part's givens in the form."
)
_EXPORT = keys.SAVE.worded(
    label="Export", title="Export this sheet", help="Save a write-up, or the lines as text."
)


class SheetScreen(LineEditingScreen):
    """Until it has a part, plain words in the input line lead to a calculation's form."""

    HELP_TOPICS = ("homework", "verdicts", "typing")
    ACTIONS: ClassVar[tuple[keys.Action, ...]] = (_HINT, _NEW_PART, _NAMES, _GIVENS, _EXPORT)

    def __init__(
        self, session: Session, sheet: SheetSession, buttons: Sequence[keys.Action] = ()
    ) -> None:
        super().__init__(session, sheet, (*buttons, _HINT, _NEW_PART, _NAMES))
        self._opening: tuple[int, PartOpening] | None = None

    def can(self, action: str) -> bool:
        conditions = {
            _HINT.name: bool(self.part) and self.is_at_end,
            _NEW_PART.name: self.is_at_end,
            _NAMES.name: bool(self.part),
            _GIVENS.name: self._opening is not None,
            _EXPORT.name: len(self.sheet.lines) > self.sheet.fixed and self.is_at_end,
        }
        return conditions[action] if action in conditions else super().can(action)

    def button_labels(self) -> dict[str, str]:
        if self.part is None:
            return {_NEW_PART.name: "Choose from a list"}
        others = (_HINT, _NEW_PART, _NAMES)
        return {SUBMIT.name: "Check"} | {action.name: action.label for action in others}

    def placeholder(self) -> str:
        if self.part is None:
            return "what it is about, such as: hydraulic jump"
        return super().placeholder()

    def preface(self) -> Writer:
        return super().preface() if self.sheet.lines else _write_question

    def advice(self) -> Writer:
        working = [line for line in self.sheet.lines if line.verdict and line.kind != "opening"]
        if working:
            return super().advice()
        return _write_first_steps if self.part else _write_ways_to_start

    def remark_on(self, lines: Sequence[MarkedLine]) -> str:
        if self.sheet.workbook.part is None and any(line.verdict for line in lines):
            return f"To give your problem's givens in a form, press {_NEW_PART.key}."
        return ""

    def submit_new_line(self, text: str) -> None:
        if text.lower() == "help":
            self.entry.clear()
            self.app.call_later(self.app.run_action, "perform('help')")
        elif self.part is None and _is_subject(text):
            self._choose_part(text)
        else:
            super().submit_new_line(text)

    def redraw(self, in_view: int | None = None) -> None:
        self._opening = self.sheet.calculation_at(self.position)
        super().redraw(in_view)

    def write_names(self, page: Page) -> None:
        """Write the names that may be used, with their meanings."""
        if self.part:
            overview.write_names(page, self.part)

    def action_hint(self) -> None:
        self.change(lambda: self.sheet.add(["?"]))

    def action_notes(self) -> None:
        from tutor.tui.lesson.reading_screen import ReadingScreen

        title, heading = self.titles()[0], "Names that you may use"
        self.app.push_screen(ReadingScreen(self.session, title, heading, self.write_names))

    def action_check_working(self) -> None:
        text = self.entry.value.strip()
        self._choose_part(text if self.part is None and _is_subject(text) else "")

    def action_own_numbers(self) -> None:
        from tutor.tui.calculate.part_form import PartFormScreen

        assert self._opening
        index, opening = self._opening

        def replace(line: str) -> None:
            self.move_cursor(Cursor())
            self.change(lambda: self.sheet.replace(index, [line]))

        self.app.push_screen(PartFormScreen(self.session, self.sheet, opening, index, replace))

    def action_save(self) -> None:
        from tutor.tui.homework.export import export_dialog

        self.app.push_screen(export_dialog(self.sheet))

    def _choose_part(self, subject: str) -> None:
        from tutor.tui.calculate.part_form import ChoosePartScreen

        def add(line: str) -> None:
            if subject:
                self.entry.clear()
            self.change(lambda: self.sheet.add([line]))

        self.app.push_screen(ChoosePartScreen(self.session, self.sheet, add, subject))


def _is_subject(text: str) -> bool:
    """Whether a line is plain words, and not working, a comment or an opening with its givens."""
    if "=" in text or " -" in text or text.startswith(("#", "//")):
        return False
    opening = opening_of(text)
    return not (opening and (opening.is_problem or opening.texts))


def _write_question(page: Page) -> None:
    page.say("What is your problem about?", "strong")
    page.say("Type a word or two, and press Enter. A form then asks for its givens.")
    page.gap()


def _write_ways_to_start(page: Page) -> None:
    page.rows.append([])
    page.say("Or press Enter on the empty line, to choose from a list.", "faint")
    page.gap()
    page.say("If you know the command line, you can type or paste a whole sheet:", "faint")
    page.gap()
    overview.write_example(page)


def _write_first_steps(page: Page) -> None:
    page.rows.append([])
    page.say(
        "Write your working as you would on paper, a line at a time and in any order:\n"
        "NAME = formula = number",
        "faint",
    )
    page.gap()
    page.say("Enter checks a line. To change one, click it or press Up.", "faint")
