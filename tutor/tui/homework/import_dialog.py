"""Choose a text file of working."""

from collections.abc import Callable

from tutor.figures.page import Page
from tutor.files import browsing
from tutor.files.source import open_source
from tutor.tui.widgets.file_dialogs import OpenDialog

_MAX_BYTES = 1_000_000
_MAX_LINES = 60


class ImportDialog(OpenDialog):
    """Shows the file under the cursor as lines of text, and not as a table."""

    def __init__(self, then: Callable[[str], object]) -> None:
        super().__init__("Import a text file of working", then)

    def _show_preview(self) -> None:
        path = self.highlighted.path if self.highlighted else self.path

        def write(page: Page) -> None:
            for line in open_source(path, limit=_MAX_BYTES).text().splitlines()[:_MAX_LINES]:
                page.say(line[: 2 * page.width] or " ")

        if browsing.is_file(path):
            self._preview.show(write)
        else:
            super()._show_preview()
