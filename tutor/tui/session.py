"""What every screen shares."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tutor.course.progress.attempts import Progress
from tutor.figures.capabilities import GlyphSet
from tutor.units.kinds import System

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Lesson


@dataclass
class Session:
    """`drafts` keeps what was typed on a screen, by name, so that leaving it discards nothing.

    `saving_again` is set for a few seconds after a warning about the progress store has ended.
    `show_lesson` opens a lesson over the present screen.
    """

    glyphs: GlyphSet
    system: System
    progress: Progress
    drafts: dict[str, dict[str, str]] = field(default_factory=dict)
    saving_again: bool = False
    show_lesson: Callable[["Lesson"], None] = lambda lesson: None
