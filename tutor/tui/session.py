"""What every screen shares."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol, cast

from tutor.course.progress.attempts import Progress
from tutor.figures.capabilities import GlyphSet
from tutor.units.kinds import System

if TYPE_CHECKING:
    from textual.dom import DOMNode

    from tutor.course.marking.lesson import Lesson
    from tutor.course.problems.catalogue import Topic
    from tutor.course.problems.problem import Problem
    from tutor.course.progress.practice import Practice
    from tutor.course.workbook.session import SheetSession


class Navigator(Protocol):
    """Opens other screens over the present one. `Navigation` describes each method."""

    def show_work(
        self, work: "Lesson | SheetSession", practice: "Practice | None" = None
    ) -> None: ...
    def open_problem(self, name: str) -> None: ...
    def open_on_my_own(self, name: str) -> None: ...
    def open_calculator(self, name: str, texts: dict[str, str] | None = None) -> None: ...
    def open_notes(self, topic: "Topic", problem: "Problem | None" = None) -> None: ...
    def practise(self, topic: "Topic | None" = None) -> None: ...
    def quiz(self, topic: "Topic | None" = None) -> None: ...
    def write_up(self, name: str) -> None: ...
    def show_part(self, part: str, item: str = "") -> None: ...
    def open_found(self, kind: str, name: str) -> None: ...


@dataclass
class Session:
    """`drafts` keeps what was typed on a screen, by name, so that leaving it discards nothing.

    `saving_again` is set for a few seconds after a warning about the progress store has ended.
    `last_problem` is the id of the problem that Learn points at on coming back.
    """

    glyphs: GlyphSet
    system: System
    progress: Progress
    drafts: dict[str, dict[str, str]] = field(default_factory=dict)
    saving_again: bool = False
    colour: bool = True
    last_problem: str = ""
    navigator: Navigator = field(init=False)


def session_of(node: "DOMNode") -> Session:
    """Return the session of the application that a widget is in."""
    return cast(Session, cast(Any, node.app).session)
