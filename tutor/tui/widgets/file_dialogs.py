"""Choose a file to open or to save, by typing part of its path or by browsing."""

from collections.abc import Callable, Iterator

from textual.containers import Horizontal
from textual.suggester import Suggester
from textual.widget import Widget
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from tutor.figures.page import Page
from tutor.files import browsing
from tutor.files.browsing import FolderEntry
from tutor.files.saving import is_taken
from tutor.files.source import EXAMPLE, open_source
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.dialogs import ConfirmDialog, Dialog
from tutor.tui.screen import BaseScreen
from tutor.tui.widgets.controls import ActionButton, ButtonRow, plain
from tutor.tui.widgets.page_view import PageView, error_writer
from tutor.tui.widgets.search_field import SearchField
from tutor.units.text import quoted

_MAX_LISTED = 500
_MAX_FOLDERS_SEARCHED = 30
_ACCEPT = keys.Action("accept", "Use this file", "Use the file that is chosen.")


class PathSuggester(Suggester):
    """Suggests the rest of a path, which Right accepts."""

    def __init__(self) -> None:
        super().__init__(use_cache=False, case_sensitive=True)

    async def get_suggestion(self, value: str) -> str | None:
        return browsing.completion_of(value)


def _entries_below(text: str) -> list[FolderEntry]:
    """Return what matches the end of a typed path in the subfolders of its folder."""
    if browsing.is_file(text):
        return []
    folder, name = browsing.split_typed(text)
    subfolders = [each for each in browsing.entries_for(folder) if each.is_folder]
    return [
        entry._replace(name=entry.path.removeprefix(folder))
        for subfolder in subfolders[:_MAX_FOLDERS_SEARCHED]
        for entry in browsing.entries_for(subfolder.path + name)
    ]


class _PathField(SearchField):
    """A path, above the entries of its folder. Esc closes the dialog, and does not clear it."""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "clear"


class _FileDialog(Dialog):
    """A path, and the entries of its folder that match it. Choosing a folder opens it."""

    DEFAULT_CSS = """
    _FileDialog > .dialog { width: 116; height: 30; padding: 0 1; }
    _FileDialog #browser { height: 1fr; margin-top: 1; }
    _FileDialog OptionList { height: 1fr; width: 1fr; background: $background;
        text-wrap: nowrap; text-overflow: ellipsis; }
    """
    ACTIONS = (_ACCEPT,)
    AUTO_FOCUS = "Field"

    def __init__(self, title: str, text: str) -> None:
        super().__init__(title)
        self.listing = OptionList()
        self.listing.can_focus = False
        self.field = _PathField(self.listing, "Type part of a name, or choose one below")
        self.field.suggester = PathSuggester()
        self.entries: list[FolderEntry] = []
        self._first_text = text

    @property
    def path(self) -> str:
        """What is typed."""
        return self.field.value.strip()

    @property
    def highlighted(self) -> FolderEntry | None:
        """The entry under the cursor."""
        index = self.listing.highlighted
        return None if index is None else self.entries[index]

    def on_mount(self) -> None:
        self.field.fill(self._first_text)
        self.list_entries()

    def on_input_changed(self, event: Input.Changed) -> None:
        self.list_entries()

    def list_entries(self) -> None:
        """List the entries that suit what is typed."""

    def show_entries(self, entries: list[FolderEntry], cursor: int | None) -> None:
        """Replace the list, and put the cursor on one of its entries."""
        self.entries = entries[:_MAX_LISTED]
        names = (each.name + "/" if each.is_folder else each.name for each in self.entries)
        self.listing.set_options(Option(plain(self, name)) for name in names)
        self.listing.highlighted = cursor if self.entries else None

    def folder_entries(self) -> list[FolderEntry]:
        """Return the folder above that of the path, and then all that is in the latter."""
        folder = browsing.split_typed(self.path)[0]
        above = FolderEntry(browsing.PARENT, browsing.parent_of(folder), True)
        return [above, *browsing.entries_for(folder)]


class OpenDialog(_FileDialog):
    """Shows how the file under the cursor is read, and calls `then` with the path that is chosen.

    `example` names a sample file, which is offered too.
    """

    DEFAULT_CSS = """
    OpenDialog #preview { width: 2fr; margin-left: 2; }
    """

    def __init__(
        self, title: str, then: Callable[[str], object], text: str = "", example: str = ""
    ) -> None:
        super().__init__(title, "" if text == EXAMPLE else text)
        self._then, self._example = then, example
        self._clicked: FolderEntry | None = None
        self._preview = PageView(id="preview", slow=True)

    def body(self) -> Iterator[Widget]:
        yield self.field
        yield Horizontal(self.listing, self._preview, id="browser")
        yield ButtonRow(ActionButton(_ACCEPT, "Open", primary=True), ActionButton("back", "Cancel"))

    def list_entries(self) -> None:
        if browsing.split_typed(self.path)[1]:
            self.show_entries(browsing.entries_for(self.path) or _entries_below(self.path), 0)
        else:
            entries = self.folder_entries()
            if self._example and not self.path:
                entries.append(FolderEntry("The built-in example", EXAMPLE, False))
            self.show_entries(entries, min(1, len(entries) - 1))
        self._show_preview()

    def on_option_list_option_highlighted(self) -> None:
        self._show_preview()

    def on_option_list_option_selected(self) -> None:
        """A click opens a folder. The first click on a file shows it, and the second opens it."""
        entry = self.highlighted
        if entry and (entry.is_folder or entry == self._clicked):
            self.action_accept()
        self._clicked = entry

    def on_input_submitted(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        entry = self.highlighted
        if entry and entry.is_folder:
            self.field.fill(entry.path)
        elif entry or browsing.is_file(self.path):
            self.action_back()
            self._then(entry.path if entry else self.path)

    def _show_preview(self) -> None:
        entry, typed, example = self.highlighted, self.path, self._example

        def write(page: Page) -> None:
            from tutor.calculator.forms.file_preview import write_preview

            if entry and entry.is_folder:
                page.say("A folder. Enter opens it.", "faint")
            elif entry or browsing.is_file(typed):
                write_preview(page, open_source(entry.path if entry else typed, example=example))
            else:
                page.say("No name here contains that. Delete it to browse.", "faint")

        self._preview.show(write)


class SaveDialog(_FileDialog):
    """Calls `save` with a path, off the UI thread, and stays open if that raises an error.

    It asks before it replaces a file. `then` is called with the path once it has closed.
    """

    DEFAULT_CSS = """
    SaveDialog > .dialog { width: 72; height: 20; }
    """

    def __init__(
        self,
        title: str,
        words: str,
        name: str,
        save: Callable[[str], object],
        then: Callable[[str], object] = lambda path: None,
    ) -> None:
        super().__init__(title, name)
        self._words, self._save, self._then = words, save, then
        self._message = PageView(id="message", fitted=True)
        self.field.placeholder = "A name for the file"
        self.saving = Background(self)

    def body(self) -> Iterator[Widget]:
        yield PageView(lambda page: page.say(f"{self._words}\n"), fitted=True)
        yield self.field
        yield self._message
        yield Horizontal(self.listing, id="browser")
        yield ButtonRow(ActionButton(_ACCEPT, "Save", primary=True), ActionButton("back", "Cancel"))

    def on_mount(self) -> None:
        self.call_after_refresh(self.field.select_all)

    def ready_for(self, key: str) -> bool:
        return super().ready_for(key) and not self.saving.busy

    def list_entries(self) -> None:
        self.show_entries(self.folder_entries(), None)

    def on_option_list_option_selected(self) -> None:
        """A folder keeps the name that is typed, and a file gives its own."""
        if entry := self.highlighted:
            name = browsing.split_typed(self.path)[1] if entry.is_folder else ""
            self.field.fill(entry.path + name)
            self.listing.highlighted = None

    def on_input_submitted(self) -> None:
        if self.highlighted:
            self.on_option_list_option_selected()
        else:
            self.action_accept()

    def action_accept(self) -> None:
        path = self.path
        if not browsing.split_typed(path)[1]:
            self._message.show(lambda page: page.say("Type a name for the file.", "hint"))
        elif is_taken(path):
            question = f"{quoted(path, 70)} is there already."
            self.app.push_screen(
                ConfirmDialog("Replace the file?", question, "Replace", self._write)
            )
        else:
            self._write()

    def _write(self) -> None:
        path = self.path

        def report(result: object) -> None:
            if isinstance(result, Exception):
                self._message.show(error_writer(result))
                return
            self.action_back()
            if isinstance(self.app.screen, BaseScreen):
                self.app.screen.tell(f"Saved as {quoted(path, 70)}.", "good")
            self._then(path)

        self.saving.run(lambda: self._save(path), report)
