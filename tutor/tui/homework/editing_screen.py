"""Enter, change, insert and delete the lines of a sheet."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.events import Key, Paste
from textual.keys import key_to_character

from tutor.course.workbook.session import SheetSession, split_lines
from tutor.course.workbook.workbook import MarkedLine
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.homework.lines_pane import KEYS_ON_AN_EMPTY_LINE, Cursor, LineField, LinesView
from tutor.tui.homework.sheet_view import SheetView
from tutor.tui.session import Session
from tutor.units.text import listed

SUBMIT = keys.Action("submit", "Check this line", "Mark what is in the input line.")
_EDIT = keys.EDIT.worded(label="", title="Edit an earlier line", help="Go up to the line before.")
_INSERT = keys.ADD.worded(label="Insert", title="Insert a line above", help="Add a line above.")
_DELETE = keys.DELETE.worded(title="Delete this line", help="Delete the line that is being edited.")
_CANCEL = keys.BACK.worded(label="Cancel")

_EDITING_KEYS = ("space", "backspace", "delete", "left", "right", "home", "end")
_MAX_LINES_NAMED = 6


class LineEditingScreen(SheetView):
    """Lines are marked off the UI thread. Meanwhile typing goes on, and every other key waits.

    `buttons` are the actions that may have a button, besides those for editing.
    """

    ACTIONS: ClassVar[tuple[keys.Action, ...]] = (SUBMIT, _EDIT, _INSERT, _DELETE, keys.UNDO)
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "app.perform('submit')", show=False),
        Binding("up", "choose(-1)", show=False),
        Binding("down", "choose(1)", show=False),
    ]

    def __init__(
        self, session: Session, sheet: SheetSession, buttons: Sequence[keys.Action]
    ) -> None:
        super().__init__(session, sheet, (SUBMIT, *buttons, _INSERT, _DELETE, _CANCEL))
        self.marking = Background(self)
        self._edits: dict[Cursor, str] = {}
        self._loaded = ""

    @property
    def draft(self) -> dict[str, str]:
        """Holds the new last line until it is entered, even if the screen is closed."""
        return self.session.drafts.setdefault(f"sheet {self.sheet.title}", {})

    @property
    def is_at_end(self) -> bool:
        """Whether the input line is a new last line."""
        return self.cursor.index is None

    def button_labels(self) -> dict[str, str]:
        """Return the label of each action that has a button while a new last line is written."""
        return {SUBMIT.name: "Check"}

    def placeholder(self) -> str:
        """Return the words in an empty input line."""
        return "a value, a formula or an equation"

    def submit_new_line(self, text: str) -> None:
        """Respond to Enter on a new last line, which may be empty."""
        if text:
            self.enter([text])

    def remark_on(self, lines: Sequence[MarkedLine]) -> str:
        """Return a sentence to show after some lines have been marked, if there is one."""
        return ""

    def actions(self) -> list[keys.Action]:
        offered = super().actions()
        return offered if self.is_at_end else [_CANCEL, *offered]

    def can(self, action: str) -> bool:
        if action in (_INSERT.name, _DELETE.name):
            return not (self.is_at_end or self.cursor.is_inserting)
        if action == _EDIT.name:
            return self.position > self.sheet.fixed
        return self.sheet.can_undo if action == keys.UNDO.name else super().can(action)

    def ready_for(self, key: str) -> bool:
        character = key_to_character(key) if key else None
        is_text = bool(
            character and character.isprintable() and character not in KEYS_ON_AN_EMPTY_LINE
        )
        is_typing = is_text or key in _EDITING_KEYS
        return super().ready_for(key) and (is_typing or not self.marking.busy)

    def unsaved_work(self) -> str:
        return "A change to an earlier line has not been entered." if self._edits else ""

    def on_mount(self) -> None:
        self.sheet.activate()
        self.move_cursor(Cursor())
        self.redraw()

    def on_key(self, event: Key) -> None:
        """Whatever has the focus, text goes into the input line."""
        if event.is_printable and event.character and not self.entry.has_focus:
            self.set_focus(self.entry, scroll_visible=False)
            self.entry.write(event.character)

    def on_paste(self, event: Paste) -> None:
        self.set_focus(self.entry, scroll_visible=False)
        self.entry.paste(event.text)

    def on_input_changed(self) -> None:
        text = self.entry.value
        if self.is_at_end:
            self.draft["line"] = text
        elif text == self._loaded:
            self._edits.pop(self.cursor, None)
        else:
            self._edits[self.cursor] = text
        self.lines.reveal_entry()

    def on_input_submitted(self) -> None:
        self.action_submit()

    def on_line_field_lines_pasted(self, event: LineField.LinesPasted) -> None:
        self.enter(split_lines(event.text))

    def on_lines_view_clicked(self, event: LinesView.Clicked) -> None:
        self._choose(Cursor(event.index))

    def on_lines_pane_end_clicked(self) -> None:
        self._choose(Cursor())

    def action_submit(self) -> None:
        text = self.entry.value.strip()
        if self.is_at_end:
            self.submit_new_line(text)
        elif text == self._loaded.strip():
            self.action_back()
        else:
            self.enter([text] if text else [])

    def action_choose(self, rows: int) -> None:
        index = max(self.position + rows, self.sheet.fixed)
        if self.cursor.is_inserting and rows > 0:
            index = self.position
        self._choose(Cursor(index if index < len(self.sheet.lines) else None))

    def action_edit(self) -> None:
        self.action_choose(-1)

    def action_add(self) -> None:
        self._choose(Cursor(self.cursor.index, is_inserting=True))

    def action_delete(self) -> None:
        self.enter([])

    def action_undo(self) -> None:
        before = self.sheet.stored.lines

        def undo() -> list[MarkedLine]:
            self.sheet.undo()
            pairs = zip(self.sheet.lines, [*before, None], strict=False)
            return [line for line, text in pairs if line.text != text][:1]

        self._choose(Cursor())
        self.change(undo, "Undone.")

    def action_back(self) -> None:
        if self.is_at_end:
            super().action_back()
        else:
            self._edits.pop(self.cursor, None)
            self._choose(Cursor())

    def closed(self) -> None:
        self.session.progress.leave()

    def show_lines(self, in_view: int | None = None) -> None:
        super().show_lines(in_view)
        title, labels = "Your working", self.button_labels()
        if self.cursor.is_inserting:
            title = f"A new line above line {self.position + 1}"
            labels = {SUBMIT.name: "Check", _CANCEL.name: "Cancel"}
        elif not self.is_at_end:
            title = f"Editing line {self.position + 1}"
            others = (_INSERT, _DELETE, _CANCEL)
            labels = {SUBMIT.name: "Check"} | {action.name: action.label for action in others}
        self.lines.frame.set_title(title)
        self.lines.show_buttons(labels)
        self.lines.ask(self.placeholder())

    def move_cursor(self, cursor: Cursor) -> None:
        """Put the input line somewhere else. What was typed for each place is kept."""
        self.cursor = cursor
        self.set_focus(self.entry, scroll_visible=False)
        if cursor.index is None:
            self.entry.fill(self.draft.get("line", ""))
            return
        self.entry.fill("" if cursor.is_inserting else self.sheet.lines[cursor.index].text)
        self._loaded = self.entry.value
        self.entry.fill(self._edits.get(cursor, self._loaded))

    def enter(self, texts: Sequence[str]) -> None:
        """Put lines on the sheet at the cursor. With none, the line there is deleted."""
        sheet, index, typed = self.sheet, self.position, self.entry.value
        splice = sheet.insert if self.is_at_end or self.cursor.is_inserting else sheet.replace
        if self.is_at_end:
            self.draft.clear()
            self.entry.clear()
        else:
            self._edits.pop(self.cursor, None)
            self._choose(Cursor())
        done = "" if texts else f"Line {index + 1} is deleted."
        self.change(lambda: splice(index, texts), done, typed, index)

    def change(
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
                self.tell_error(lines)
                self.show_lines()
                return
            self._keep_edits(before)
            self._report(before, lines, done, is_deletion=index is not None and not lines)
            last = lines[-1].number - 1 if lines else index
            self.redraw(last if last is not None and last < len(self.sheet.lines) - 1 else None)

        self.marking.run(change, show, if_slow=lambda: self.lines.frame.set_title("Checking..."))

    def _choose(self, cursor: Cursor) -> None:
        self.move_cursor(cursor)
        self.redraw()

    def _keep_edits(self, before: Sequence[MarkedLine]) -> None:
        """Changes that were typed and not entered follow their lines, for as long as those stay."""
        lines, kept = self.sheet.lines, {}
        for cursor, text in self._edits.items():
            assert cursor.index is not None
            for index in (cursor.index, cursor.index + len(lines) - len(before)):
                if 0 <= index < len(lines) and lines[index].text == before[cursor.index].text:
                    kept[Cursor(index, cursor.is_inserting)] = text
                    break
        self._edits = kept

    def _report(
        self, before: list[MarkedLine], lines: Sequence[MarkedLine], done: str, is_deletion: bool
    ) -> None:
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
            messages.append(f"Would you like a hint? Press {keys.HINT.key}.")
        if words := " ".join(filter(None, [*messages, self.remark_on(lines)])):
            self.tell(words, undo=self.action_undo if is_deletion else None)
        else:
            self.notice.withdraw()


def _numbers(lines: Sequence[MarkedLine]) -> str:
    numbers = [str(line.number) for line in lines[:_MAX_LINES_NAMED]]
    if len(lines) > _MAX_LINES_NAMED:
        numbers.append(f"{len(lines) - _MAX_LINES_NAMED} more")
    return f"{'line' if len(lines) == 1 else 'lines'} {listed(numbers, 'and')}"
