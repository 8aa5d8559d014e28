"""What every screen shares."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tutor.course.progress.attempts import Progress
from tutor.figures.capabilities import GlyphSet
from tutor.units.kinds import System

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Lesson
    from tutor.course.progress.practice import Practice
    from tutor.course.workbook.session import SheetSession


@dataclass
class Session:
    """`drafts` keeps what was typed on a screen, by name, so that leaving it discards nothing.

    `saving_again` is set for a few seconds after a warning about the progress store has ended.
    `show_work` opens a lesson or a sheet over the present screen, perhaps as part of a practice.
    """

    glyphs: GlyphSet
    system: System
    progress: Progress
    drafts: dict[str, dict[str, str]] = field(default_factory=dict)
    saving_again: bool = False
    show_work: Callable[["Lesson | SheetSession", "Practice | None"], None] = lambda *_: None
