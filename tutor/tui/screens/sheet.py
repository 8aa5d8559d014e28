"""A sheet of a student's own working, marked as each line is entered."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.binding import BindingType
from textual.events import Key, Paste
from textual.keys import key_to_character

from tutor.course.workbook import overview
from tutor.course.workbook.openings import PartOpening
from tutor.course.workbook.session import SheetSession, split_lines
from tutor.course.workbook.workbook import MarkedLine
from tutor.course.workbook.write_up import export_sheet, sheet_file_name
from tutor.figures.page import Page
from tutor.tui.background import Background
from tutor.tui.screens.base import TextScreen, key
from tutor.tui.screens.saving import SaveScreen
from tutor.tui.screens.sheet_view import SheetView
from tutor.tui.session import Session
from tutor.tui.widgets.pane import error_writer
from tutor.units.text import listed

_ALSO_KEYS = ("?", "<", ">")
"""On an empty line these are keys, as they are in a lesson. Anywhere else they are text."""
_EDITING_KEYS = ("space", "backspace", "delete", "left", "right", "home", "end")
_MAX_LINES_NAMED = 6


class SheetScreen(SheetView):
    """Lines are marked off the UI thread. Meanwhile typing goes on, and every other key waits."""

    HELP_TOPIC = "homework"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "submit"),
        key("ctrl+t", "hint", "^T", "hint"),
        key("ctrl+l", "names", "^L", "names"),
        key("up", "choose(-1)", "Up", "edit a line"),
        key("down", "choose(1)"),
        key("ctrl+a,insert", "insert", "^A", "add a line above"),
        key("ctrl+d", "delete", "^D", "delete it"),
        key("ctrl+z", "undo", "^Z", "undo"),
        key("ctrl+k", "new_part", "^K", "new part"),
        key("ctrl+o", "own", "^O", "change the givens"),
        key("ctrl+w,ctrl+s", "save", "^W", "write up"),
    ]

    def __init__(
        self, session: Session, sheet: SheetSession, after_close: Callable[[], None]
    ) -> None:
        super().__init__(session, sheet)
        self.marking = Background(self)
        self._after_close = after_close
        self._edits: dict[tuple[int, bool], str] = {}
        self._loaded = ""
        self._opening: tuple[int, PartOpening] | None = None

    @property
    def draft(self) -> dict[str, str]:
        """Holds the new last line until it is entered, even if the screen is closed."""
        return self.session.drafts.setdefault(f"sheet {self.sheet.title}", {})

    def ready_for(self, key: str) -> bool:
        character = key_to_character(key) if key else None
        is_text = bool(character and character.isprintable() and character not in _ALSO_KEYS)
        is_typing = is_text or key in _EDITING_KEYS
        return super().ready_for(key) and (is_typing or not self.marking.busy)

    def can(self, action: str) -> bool:
        is_chosen, has_lines = self.chosen is not None, len(self.sheet.lines) > self.sheet.fixed
        return {
            "hint": bool(self.part) and not is_chosen,
            "names": bool(self.part),
            "choose": has_lines,
            "insert": is_chosen and not self.is_inserting,
            "delete": is_chosen and not self.is_inserting,
            "undo": self.sheet.can_undo,
            "new_part": not is_chosen,
            "own": self._opening is not None,
            "save": has_lines and not is_chosen,
        }.get(action, super().can(action))

    def label(self, action: str) -> str:
        if self.chosen is not None and action in ("back", "choose"):
            return "cancel" if action == "back" else "another line"
        return super().label(action)

    def on_mount(self) -> None:
        self.sheet.activate()
        self.set_focus(self.entry)
        self._go_to(None)
        self.redraw()

    async def receive(self, event: Key | Paste) -> None:
        if isinstance(event, Paste) and len(event.text.strip().splitlines()) > 1:
            start, end = sorted(self.entry.selection)
            text = self.entry.value
            self._enter(split_lines(text[:start] + event.text + text[end:]))
        elif isinstance(event, Key) and event.character in _ALSO_KEYS and self.entry.value:
            self.entry.write(event.character or "")
            self.typed()
        else:
            await super().receive(event)

    def typed(self) -> None:
        if self.chosen is None:
            self.draft["line"] = self.entry.value
        else:
            self._edits[self.chosen, self.is_inserting] = self.entry.value

    def action_submit(self) -> None:
        text = self.entry.value.strip()
        if self.chosen is None and text.lower() == "help":
            self.entry.clear()
            self.typed()
            self.action_help()
        elif self.chosen is not None and text == self._loaded.strip():
            self.action_back()
        elif text or self.chosen is not None:
            self._enter([text] if text else [])

    def action_hint(self) -> None:
        self._change(lambda: self.sheet.add(["?"]))

    def action_choose(self, rows: int) -> None:
        index = max(self.position + rows, self.sheet.fixed)
        self._go_to(index if index < len(self.sheet.lines) else None)
        self.tell("")
        self.redraw()

    def action_insert(self) -> None:
        self._go_to(self.chosen, is_inserting=True)
        self.redraw()

    def action_delete(self) -> None:
        self._enter([])

    def action_undo(self) -> None:
        before = self.sheet.stored.lines

        def undo() -> list[MarkedLine]:
            self.sheet.undo()
            pairs = zip(self.sheet.lines, [*before, None], strict=False)
            return [line for line, text in pairs if line.text != text][:1]

        self._go_to(None)
        self._change(undo, "Undone.")

    def action_names(self) -> None:
        self.app.push_screen(TextScreen(self.session, "Names that you may use", self.write_names))

    def write_names(self, page: Page) -> None:
        """Write the names that may be used, with their meanings."""
        if self.part:
            overview.write_names(page, self.part)

    def action_new_part(self) -> None:
        from tutor.tui.screens.part_form import ChoosePartScreen

        def add(line: str) -> None:
            self._change(lambda: self.sheet.add([line]))

        self.app.push_screen(ChoosePartScreen(self.session, self.sheet, add))

    def action_own(self) -> None:
        from tutor.tui.screens.part_form import PartFormScreen

        assert self._opening
        index, opening = self._opening

        def replace(line: str) -> None:
            self._go_to(None)
            self._change(lambda: self.sheet.replace(index, [line]))

        self.app.push_screen(PartFormScreen(self.session, self.sheet, opening, index, replace))

    def action_save(self) -> None:
        self.app.push_screen(sheet_export_screen(self.session, self.sheet))

    def action_back(self) -> None:
        if self.chosen is not None:
            self._edits.pop((self.chosen, self.is_inserting), None)
            self._go_to(None)
            self.redraw()
            return
        self.session.progress.leave()
        super().action_back()
        self._after_close()

    def redraw(self, in_view: int | None = None) -> None:
        self._opening = self.sheet.calculation_at(self.position)
        super().redraw(in_view)

    def _go_to(self, index: int | None, is_inserting: bool = False) -> None:
        """Put the cursor on a line, or after the last. What was typed for each place is kept."""
        self.chosen, self.is_inserting = index, is_inserting
        if index is None:
            self.entry.fill(self.draft.get("line", ""))
            return
        self.entry.fill("" if is_inserting else self.sheet.lines[index].text)
        self._loaded = self.entry.value
        self.entry.fill(self._edits.get((index, is_inserting), self._loaded))

    def _enter(self, texts: Sequence[str]) -> None:
        sheet, index, typed = self.sheet, self.position, self.entry.value
        change = sheet.insert if self.chosen is None or self.is_inserting else sheet.replace
        done = "" if texts else f"Line {index + 1} is deleted. Ctrl+Z brings it back."
        if self.chosen is None:
            self.draft.clear()
        self._go_to(None)
        self.show_prompt()
        self._change(lambda: change(index, texts), done, typed, index)

    def _change(
        self,
        change: Callable[[], Sequence[MarkedLine]],
        done: str = "",
        typed: str = "",
        index: int | None = None,
    ) -> None:
        """Make a change at `index`, and then say `done`. If it fails, `typed` is put back."""
        before = list(self.sheet.lines)

        def show(lines: Sequence[MarkedLine] | Exception) -> None:
            if isinstance(lines, Exception):
                if not self.entry.value:
                    self.entry.fill(typed)
                self.show_message(error_writer(lines))
                return
            self._edits.clear()
            self._report(before, lines, done)
            last = lines[-1].number - 1 if lines else index
            self.redraw(last if last is not None and last < len(self.sheet.lines) - 1 else None)

        self.marking.run(change, show, if_slow=lambda: self.tell("Checking...", "faint"))

    def _report(self, before: list[MarkedLine], lines: Sequence[MarkedLine], done: str) -> None:
        sheet = self.sheet
        if sheet.notice:
            self.tell(f"Warning: {sheet.notice}", "fair")
            return
        messages = [done]
        faulty = [line for line in lines if line.verdict in ("wrong", "mistake", "unreadable")]
        if len(lines) > 1:
            messages.append(f"Look at {_numbers(faulty)}." if faulty else "No line is wrong.")
        if changed := sheet.changes_since(before):
            messages.append(f"The verdict has changed on {_numbers(changed)}.")
        elif faulty and sheet.offers_hint and faulty[-1] is sheet.lines[-1]:
            messages.append("Would you like a hint? Press Ctrl+T.")
        self.tell(" ".join(filter(None, messages)))


def sheet_export_screen(session: Session, sheet: SheetSession) -> SaveScreen:
    """Return the screen that exports a sheet."""
    return SaveScreen(
        session,
        f"Write up: {sheet.title}",
        "A name that ends in .md gives a Markdown write-up, with the verdicts, the givens and the "
        "figures. Any other, such as one that ends in .txt, gives the lines alone, which "
        "thalweg check reads.",
        sheet_file_name(sheet),
        lambda name: export_sheet(sheet, name),
    )


def _numbers(lines: Sequence[MarkedLine]) -> str:
    numbers = [str(line.number) for line in lines[:_MAX_LINES_NAMED]]
    if len(lines) > _MAX_LINES_NAMED:
        numbers.append(f"{len(lines) - _MAX_LINES_NAMED} more")
    return f"{'line' if len(lines) == 1 else 'lines'} {listed(numbers, 'and')}"
