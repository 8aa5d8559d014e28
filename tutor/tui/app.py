"""Start the full-screen tutor."""

import asyncio
import gc
import os
import sys
from contextlib import closing, suppress
from typing import TYPE_CHECKING

from tutor.course.progress.attempts import Progress
from tutor.figures.capabilities import GlyphSet
from tutor.figures.page import Page
from tutor.tui.finding import prepare_search_soon
from tutor.tui.session import Session
from tutor.units.kinds import System

if TYPE_CHECKING:
    from tutor.tui.navigation import Start

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""At Python's 700, importing Textual spends much of its time looking for garbage in vain."""
_FRAMES_A_SECOND = "250"
"""At most, and only after a change. At Textual's 60, a verdict may wait 17 ms for its frame."""


def run_tutor(
    glyphs: GlyphSet, system: System, progress: Progress | None = None, start: "Start | None" = None
) -> None:
    """Open a lesson, a practice or a quiz, or else the place where the student left off."""
    gc.disable()  # importing makes many objects, and next to no garbage
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    os.environ.setdefault("TEXTUAL_FPS", _FRAMES_A_SECOND)
    from tutor.tui.shell import TutorApp
    from tutor.tui.terminal import read_input_leniently

    gc.freeze()
    gc.enable()
    read_input_leniently()
    with closing(progress or Progress()) as store:
        app = TutorApp(Session(glyphs, system, store), start)
        if not start:
            prepare_search_soon()
        asyncio.run(app.run_until_signalled())
    if store.warning:
        with suppress(OSError):  # the terminal may have gone
            sys.stderr.write(Page(glyphs=glyphs).plain(f"warning: {store.warning}") + "\n")
    if app.return_code:
        raise SystemExit(app.return_code)
