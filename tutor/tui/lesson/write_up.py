"""Save a finished lesson as a write-up."""

from collections.abc import Callable
from functools import partial

from tutor.course.marking.lesson import Lesson
from tutor.course.progress.write_up import file_name, save_write_up
from tutor.tui.widgets.file_dialogs import SaveDialog
from tutor.units.text import quoted


def write_up_dialog(lesson: Lesson, tell: Callable[[str, str], object]) -> SaveDialog:
    """Return the dialog that asks where to save it. `tell` shows a notice once it is saved."""
    return SaveDialog(
        "Save a write-up",
        "The problem, your answers, the working and the figures, as Markdown.",
        file_name(lesson),
        partial(save_write_up, lesson),
        lambda path: tell(f"Saved as {quoted(path, 70)}.", "good"),
    )
