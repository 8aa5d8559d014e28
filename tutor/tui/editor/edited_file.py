"""The channel in the editor: where it came from, and whether it has changed since."""

from pathlib import PurePath

from tutor.files import browsing
from tutor.files.channel.editing import ChannelDraft
from tutor.files.saving import save_file
from tutor.files.source import EXAMPLE, Source, open_source
from tutor.units.kinds import System

EXAMPLE_FILE = "channel.toml"


class EditedFile:
    """The channel at `path`, which may be `example`, or a new one if that is empty.

    `unsaved` gives it contents that are in no file. Raises `InputError` if it cannot be read.
    """

    def __init__(self, path: str, system: System, unsaved: Source | None = None) -> None:
        source = unsaved or (open_source(path, example=EXAMPLE_FILE) if path else Source("", b""))
        self.path, self._system = path, system
        self.draft = ChannelDraft(source, system)
        self.is_on_disk = path != EXAMPLE and browsing.is_file(path)
        self._saved_text = None if unsaved else self.draft.text()

    @property
    def name(self) -> str:
        """What the title calls it."""
        return (
            "the example" if self.path == EXAMPLE else PurePath(self.path).name or "a new channel"
        )

    @property
    def is_changed(self) -> bool:
        """Whether closing it would lose anything."""
        return self.draft.text() != self._saved_text

    def another(self, path: str) -> "EditedFile":
        """Open another channel, with the same default units."""
        return EditedFile(path, self._system)

    def save(self, path: str) -> None:
        """Write it to a file, which becomes its own."""
        text = self.draft.text()
        save_file(path, text.encode(errors="replace"))
        self.path, self.is_on_disk, self._saved_text = path, True, text
