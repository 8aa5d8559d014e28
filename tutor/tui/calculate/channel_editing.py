"""Open the editor on the file that a form names."""

from collections.abc import Callable

from tutor.calculator.forms.state import FormState
from tutor.calculator.inputs import File
from tutor.calculator.request import Request
from tutor.files.source import Source
from tutor.tui.screen import BaseScreen
from tutor.units.formatting import Display

EDITED = "(edited)"
"""What a file's field shows when its contents have been edited and not saved."""


def open_editor(
    screen: BaseScreen, state: FormState, key: str, from_nothing: bool, done: Callable[[], None]
) -> None:
    """Edit the file of the input `key`, or a new one. Raises `InputError` if it cannot be read."""
    from tutor.files.draft import Draft
    from tutor.tui.screens.editor import EditorScreen

    item = state.declaration.inputs[key]
    assert isinstance(item, File)
    assert item.keys
    held, path, texts = state.held(), state.text(key).strip(), state.sent()
    if from_nothing or not path:
        source = Source("", b"")
    else:
        source = held.get(key) or item.read(path, Display(), False)
    draft = Draft(item.keys, source)

    def leave(saved_as: str) -> None:
        if saved_as:
            state.texts[key] = saved_as
        else:
            state.hold(key, Source(EDITED, draft.text().encode(errors="replace")))
        done()

    def request(edited: Source) -> Request:
        return Request(state.calculation, texts, state.system, held | {key: edited})

    on_disk = "" if key in held or source.name != path or path == "example" else path
    screen.app.push_screen(
        EditorScreen(
            screen.session, state.calculation, draft, on_disk, state.system, request, leave
        )
    )
