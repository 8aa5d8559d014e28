"""Open the editor on the file that a form names."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from tutor.calculator.forms.state import FormState
from tutor.files.source import Source
from tutor.tui.screen import BaseScreen

if TYPE_CHECKING:
    from tutor.tui.editor.edited_file import EditedFile

EDITED = "(edited)"
"""What a file's field shows when its contents have been edited and not saved."""


def open_editor(
    screen: BaseScreen, state: FormState, key: str, from_nothing: bool, done: Callable[[], None]
) -> None:
    """Edit the file of the input `key`, or a new one. Going back gives the result to the form."""
    held = state.held().get(key)

    def read() -> "EditedFile":
        from tutor.tui.editor.edited_file import EditedFile

        if from_nothing or held:
            return EditedFile("", state.system, None if from_nothing else held)
        return EditedFile(state.text(key).strip(), state.system)

    def take_back(edited: "EditedFile") -> None:
        if edited.is_changed:
            state.hold(key, Source(EDITED, edited.draft.text().encode(errors="replace")))
        elif edited.path:
            state.texts[key] = edited.path
        done()

    def show(edited: "EditedFile") -> None:
        from tutor.tui.editor.screen import EditorScreen

        screen.app.push_screen(EditorScreen(screen.session, edited, take_back))

    start = partial(screen.load, read, show)
    if from_nothing and held:
        screen.confirm("Start a new channel?", "The edited one is not in a file.", "Discard", start)
    else:
        start()
