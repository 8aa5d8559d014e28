"""The saved sheets of homework."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, ClassVar

from textual.binding import BindingType
from textual.widget import Widget

from tutor.course.progress.sheet_listing import sheet_details
from tutor.course.progress.sheets import MAX_NAME_LENGTH, sheet_name
from tutor.errors import InputError
from tutor.tui.screens.base import TutorScreen, key
from tutor.tui.screens.saving import NameScreen
from tutor.tui.session import Session
from tutor.tui.widgets.menu import Menu
from tutor.tui.widgets.pane import Divider, Pane, error_writer
from tutor.units.text import quoted

if TYPE_CHECKING:
    from tutor.course.workbook.session import SheetSession

_ABOUT = (
    "Bring a problem from your own problem set. Name the situation and its givens, write your "
    "working a line at a time, and each line is checked. No answer is shown unless you ask."
)
_NEW, _IMPORT = range(2)
_COMMANDS = (("New sheet", "start on an empty one"), ("Import a file", "a text file of working"))


class SheetsScreen(TutorScreen):
    """Starts, opens, renames and deletes sheets. The marker is imported once one is opened."""

    HELP_TOPIC = "homework"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("up", "move(-1)", "Up/Down", "choose"),
        key("down", "move(1)"),
        key("enter", "open", "Enter", "open"),
        key("ctrl+e,f2", "rename", "^E", "rename"),
        key("ctrl+d,delete", "delete", "^D", "delete"),
        key("ctrl+z", "restore", "^Z", "bring back"),
        key("ctrl+w,ctrl+s", "save", "^W", "write up"),
    ]

    def __init__(self, session: Session, after_close: Callable[[], None]) -> None:
        super().__init__(session)
        self._sheets, self._after_close = session.progress.sheets, after_close
        self._about = Pane(session.glyphs, "words", "fitted")
        self._about.show(lambda page: page.say(_ABOUT))
        self._menu = Menu(session.glyphs)
        self._status = Pane(session.glyphs, "status", "fitted")
        self._names: list[str] = []
        self._last_deleted = ""

    @property
    def _chosen(self) -> str:
        """The name of the chosen sheet, which is empty if a command is chosen."""
        index = (self._menu.highlighted or 0) - len(_COMMANDS)
        return self._names[index] if index >= 0 else ""

    def body(self) -> Iterator[Widget]:
        yield self._about
        yield Divider(self.session.glyphs)
        yield self._menu
        yield self._status

    def can(self, action: str) -> bool:
        if action in ("rename", "delete", "save"):
            return bool(self._chosen)
        return action != "restore" or bool(self._last_deleted)

    def on_mount(self) -> None:
        self.set_title("Homework: check your own working")
        self._list()

    def store_changed(self) -> None:
        super().store_changed()
        self._list(self._chosen)

    def action_back(self) -> None:
        super().action_back()
        self._after_close()

    def action_move(self, rows: int) -> None:
        self._menu.move(rows)
        self.refresh_keys()

    def action_page(self, direction: int) -> None:
        self._menu.turn_page(direction)
        self.refresh_keys()

    def action_open(self) -> None:
        if self._menu.highlighted == _IMPORT:
            words = "A text file of working, as thalweg check reads. The file is left as it is."
            self._ask("Import a file", words, "File: ", "", self._import)
        else:
            self._load(self._chosen or self._sheets.free_name(), self._show_sheet)

    def action_rename(self) -> None:
        name = self._chosen

        def rename(new_name: str) -> str:
            self._sheets.rename(name, new_name)
            return sheet_name(new_name)

        self._ask(f"Rename {name}", "Type the sheet's new name.", "Name: ", name, rename)

    def action_delete(self) -> None:
        name, row = self._chosen, self._menu.highlighted or 0
        try:
            self._sheets.delete(name)
        except InputError as error:  # another window has deleted it
            self._status.show(error_writer(error))
        else:
            self._tell(f"{quoted(name, MAX_NAME_LENGTH)} is deleted. Ctrl+Z brings it back.")
        self._list(row=row)

    def action_restore(self) -> None:
        try:
            name = self._sheets.restore(self._last_deleted)
        except InputError as error:
            self._status.show(error_writer(error))
            self._list()
        else:
            self._tell(f"{quoted(name, MAX_NAME_LENGTH)} is back.")
            self._list(name)

    def action_save(self) -> None:
        from tutor.tui.screens.sheet import sheet_export_screen

        self._load(
            self._chosen,
            lambda sheet: self.app.push_screen(sheet_export_screen(self.session, sheet)),
        )

    def _import(self, file: str) -> str:
        from tutor.course.workbook.importing import SheetExists, import_sheet

        try:
            return import_sheet(self.session.progress, file, self.session.system).title
        except SheetExists as error:
            raise InputError(f"{error}; rename that one first") from None

    def _ask(
        self, title: str, words: str, prompt: str, text: str, do: Callable[[str], str]
    ) -> None:
        self._status.clear()
        self.app.push_screen(NameScreen(self.session, title, words, prompt, text, do, self._list))

    def _load(self, name: str, then: Callable[["SheetSession"], object]) -> None:
        def load() -> "SheetSession":
            from tutor.course.workbook.session import SheetSession

            return SheetSession(self.session.progress, self._sheets.open(name), self.session.system)

        def take(sheet: "SheetSession | Exception") -> None:
            if isinstance(sheet, Exception):
                self._status.show(error_writer(sheet))
            else:
                self._status.clear()
                then(sheet)

        self.opening.run(load, take, if_slow=lambda: self._tell("Opening...", "faint"))

    def _show_sheet(self, sheet: "SheetSession") -> None:
        from tutor.tui.screens.sheet import SheetScreen

        self.app.push_screen(SheetScreen(self.session, sheet, lambda: self._list(sheet.title)))

    def _list(self, chosen: str = "", row: int = _NEW) -> None:
        """List the sheets, with the cursor on one of them or else on a row."""
        summaries = self._sheets.summaries()
        self._names = [each.name for each in summaries]
        self._last_deleted = next((each.name for each in self._sheets.summaries(deleted=True)), "")
        if chosen in self._names:
            row = len(_COMMANDS) + self._names.index(chosen)
        rows = [(each.name, sheet_details(each)) for each in summaries]
        self._menu.set_rows([*((f"+ {name}", words) for name, words in _COMMANDS), *rows], row)
        self.refresh_keys()

    def _tell(self, words: str, role: str = "hint") -> None:
        self._status.show(lambda page: page.say(words, role))
