"""A sheet of working as a line-by-line dialogue, for screen readers, dumb terminals and pipes."""

from collections.abc import Callable, Sequence

from tutor.cli.prompting import Prompter
from tutor.course.marking.lesson import Lesson
from tutor.course.notes import find_topic, notes_on, write_notes
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.variants import own_case
from tutor.course.progress.practice import Practice, id_after
from tutor.course.workbook import overview, rendering
from tutor.course.workbook.open_problems import OpenProblem, open_problem, practice_work
from tutor.course.workbook.part import Part
from tutor.course.workbook.session import SheetSession
from tutor.course.workbook.workbook import NO_PART, MarkedLine
from tutor.course.workbook.write_up import export_sheet, sheet_file_name
from tutor.errors import InputError, NoAnswer
from tutor.figures.page import Page
from tutor.units.text import quoted, sentence

_LINES = "Type a line of working; ? for the next step; or show NAME, for an answer. "
_WORDS = (
    "Or type list; edit, insert or delete, with a line's number; undo; known, for the values so "
    "far; names, for those that you may use; figure; export, with a file's name if you like; "
)
_HELP = f"{_LINES}{_WORDS}rename and a name; menu; or quit."
_HELP_ON_MY_OWN = (
    f"{_LINES}{_WORDS}notes; guided, for the steps; own or new, for other numbers; next, for "
    "another problem; menu; or quit."
)
_AT_THE_END = "Type next, for another problem; new, for other numbers; export; menu; or quit."
_FIGURE_HEIGHT = 16


class SheetDialogue:
    """A dialogue over one sheet. If it has a `Practice`, that chooses the next problem."""

    def __init__(
        self, prompter: Prompter, sheet: SheetSession, practice: Practice | None = None
    ) -> None:
        self._prompter, self._sheet, self._practice = prompter, sheet, practice
        self._following: Lesson | SheetSession | None = None
        self._help = _HELP_ON_MY_OWN if isinstance(sheet, OpenProblem) else _HELP

    def run(self) -> Lesson | SheetSession | None:
        """Take lines until the student leaves. Return their next work, or None for the menu."""
        self._sheet.activate()
        self._introduce()
        while self._following is None:
            text = self._prompter.ask(f"Line {len(self._sheet.lines) + 1}: ", echo=True)
            if text.lower() == "menu":
                self._sheet.progress.leave()
                return None
            try:
                if not (self._run_command(text) or self._run_problem_command(text)):
                    self._change(lambda: self._sheet.add([text]), is_typed=True)  # noqa: B023
            except (InputError, NoAnswer) as error:
                self._page.say(sentence(str(error)))
        return self._following

    @property
    def _page(self) -> Page:
        return self._prompter.page

    def _introduce(self) -> None:
        page, sheet = self._page, self._sheet
        if self._practice:
            page.heading(f"Practice. {self._practice.reason}")
        if isinstance(sheet, OpenProblem):
            page.heading(", ".join(filter(None, (sheet.title, sheet.numbers, "on your own"))))
        else:
            page.heading(f"Homework: {sheet.title}")
        self._list()
        if isinstance(sheet, OpenProblem) and sheet.is_finished:
            self._write_ending(sheet.record.parts[0].part)
            return
        if isinstance(sheet, OpenProblem) and (standing := overview.standing_of(sheet.attempt)):
            page.say(standing, "faint")
        page.say(self._help, "faint")

    def _list(self) -> None:
        if self._sheet.lines:
            rendering.write_sheet(self._page, self._sheet.workbook)
            return
        self._page.say("This sheet is empty. Write your own working, as in this example:")
        overview.write_example(self._page)

    def _run_command(self, text: str) -> bool:
        """Run a command that works on any sheet, and return whether the text was one."""
        page, sheet = self._page, self._sheet
        rest = "".join(text.split(maxsplit=1)[1:])
        match text.lower().split():
            case []:
                pass
            case ["help"]:
                page.say(self._help, "faint")
            case ["list" | "repeat"]:
                self._list()
            case ["undo"]:
                self._change(self._undo)
            case ["edit" | "insert" | "delete" as verb, number, *_] if _is_line_number(number):
                self._edit(verb, int(number) - 1, rest.removeprefix(number).strip())
            case ["edit" | "insert" | "delete" as verb]:
                page.say(f"Give a line's number, as in: {verb} 2. To see them, type list.")
            case ["known"]:
                overview.write_known(page, self._open_part())
            case ["names"]:
                overview.write_names(page, self._open_part())
            case ["figure"]:
                self._write_figures(self._open_part())
            case ["export" | "save", *_] if "=" not in rest:
                self._export(rest.strip("'\"") or sheet_file_name(sheet))
            case ["rename", _, *_] if not isinstance(sheet, OpenProblem):
                sheet.stored.rename(rest)
                sheet.activate()
                page.say(f"This sheet is called {quoted(sheet.title, 80)}.")
            case _:
                return False
        return True

    def _run_problem_command(self, text: str) -> bool:
        """Run a command that needs a problem worked open, and return whether the text was one."""
        sheet = self._sheet
        if not isinstance(sheet, OpenProblem):
            return False
        progress, problem = sheet.progress, sheet.case.problem
        match text.lower().split():
            case ["guided" | "guide" | "steps"]:
                self._following = sheet.guided()
            case ["notes"]:
                write_notes(self._page, notes_on(find_topic(problem.topic)), figures=False)
            case ["new"]:
                self._following = sheet.with_new_numbers()
            case ["next"] if self._practice:
                self._following = practice_work(progress, self._practice)
            case ["next"]:
                self._following = open_problem(progress, find_problem(id_after(problem)))
            case ["own", *_]:
                if texts := self._prompter.ask_givens(sheet.case, text[3:].strip()):
                    self._following = OpenProblem(progress, own_case(sheet.case, texts), None)
            case _:
                return False
        return True

    def _open_part(self) -> Part:
        if part := self._sheet.workbook.part:
            return part
        raise InputError(NO_PART)

    def _edit(self, verb: str, index: int, text: str) -> None:
        sheet = self._sheet
        sheet.require_changeable(index)
        old = sheet.lines[index].text
        if verb == "delete":
            self._page.say(f"Line {index + 1} is deleted; undo brings it back: {old}")
            self._change(lambda: sheet.replace(index, []))
            return
        if not text:
            self._page.say(f"Line {index + 1} is: {old}")
            where = "above it" if verb == "insert" else "in its place"
            text = self._prompter.ask(f"Line to put {where}, or only Enter for none: ", echo=True)
        change = sheet.insert if verb == "insert" else sheet.replace
        if text:
            self._change(lambda: change(index, [text]))

    def _undo(self) -> list[MarkedLine]:
        before = list(self._sheet.stored.lines)
        self._sheet.undo()
        self._page.say("The last change is undone.")
        return [line for line in self._sheet.lines if line.text not in before]

    def _change(self, change: Callable[[], Sequence[MarkedLine]], is_typed: bool = False) -> None:
        """Make a change, and write the marks of its lines and of any later ones that it affects."""
        page, sheet = self._page, self._sheet
        before, part = list(sheet.lines), sheet.workbook.part
        was_finished = bool(part and not part.still_to_find)
        lines = change()
        if is_typed:
            rendering.write_mark(page, lines[0])
        else:
            for line in (*lines, *sheet.changes_since(before)):
                rendering.write_line(page, line, len(str(len(sheet.lines))))
        if sheet.notice:
            page.say(sheet.notice, lead=("Warning: ", "fair"))
        part = sheet.workbook.part
        is_opened = any(line.kind == "opening" and line.part is part for line in lines)
        if is_opened and (statement := overview.statement_of(part)):
            page.say(statement)
        if part and not part.still_to_find and (is_opened or not was_finished):
            overview.write_goals(page, part)
            self._write_ending(part)
        elif is_typed and sheet.offers_hint and lines[0].verdict in ("wrong", "mistake"):
            page.say("Would you like a hint? Type a question mark.", "hint")

    def _write_ending(self, part: Part) -> None:
        problem = self._sheet.record.of(part)
        if problem and problem.outcome.reached:
            self._page.say(overview.closing_of(part))
            self._page.say(overview.standing_of(problem.attempt), "strong")
            if isinstance(self._sheet, OpenProblem):
                self._page.say(_AT_THE_END, "faint")

    def _write_figures(self, part: Part) -> None:
        figures = overview.figures_of(part)()
        for figure in figures:
            self._page.figure(figure, part.solution.display, _FIGURE_HEIGHT)
        if not figures:
            self._page.say("There is no figure yet.")

    def _export(self, name: str) -> None:
        if self._prompter.may_write(name):
            export_sheet(self._sheet, name)
            self._page.say(f"Saved as {quoted(name, 70)}.")


def _is_line_number(word: str) -> bool:
    return word.isdecimal() and len(word) < 10
