"""The ranked search, as the screens use it."""

import threading
import time
from contextlib import suppress
from typing import TYPE_CHECKING

from tutor.errors import InputError

if TYPE_CHECKING:
    from tutor.course.search.documents import HitKind
    from tutor.course.search.ranking import Hit

COMMAND_PARTS = {
    "homework": "homework",
    "problems": "learn",
    "find": "calculate",
    "notes": "notes",
    "progress": "progress",
}
"""The part of the home screen that does the work of a command."""
KIND_NAMES = {
    "problem": "problem",
    "calculation": "calculator",
    "notes": "notes",
    "action": "go to",
}

_COMMANDS = (*COMMAND_PARTS, "practice", "quiz")
_INDEX_LOCK = threading.Lock()
_INTERVAL, _IDLE_SHARE = 0.5, 0.03
"""The program is idle once it has used less than this share of a processor for so many seconds."""


def prepare_search_soon() -> None:
    """Build the index once the program is idle, which takes some seconds the first time ever."""

    def prepare() -> None:
        used = 0.0
        while time.process_time() - used > _IDLE_SHARE * _INTERVAL:
            used = time.process_time()
            time.sleep(_INTERVAL)
        with suppress(InputError):  # the home screen reports it
            find_hits("")

    threading.Thread(target=prepare, daemon=True).start()


def find_hits(text: str, prefer: "HitKind | None" = None) -> list["Hit"]:
    """Return the hits that a screen can open. The first call is slow, so make it on a thread."""
    from tutor.course.search.searching import search

    with _INDEX_LOCK:
        hits = search(text, prefer=prefer)
    return [hit for hit in hits if hit.kind != "action" or hit.id in _COMMANDS]
