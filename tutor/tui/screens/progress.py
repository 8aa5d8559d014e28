"""Mastery by topic and the student's mistakes, from which a topic can be practised."""

from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

from textual.binding import BindingType
from textual.widget import Widget

from tutor.course.problems.catalogue import Topic
from tutor.course.progress import reporting
from tutor.course.progress.mastery import masteries, recorded_mistakes
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui.screens.base import TextScreen, TutorScreen, key
from tutor.tui.screens.saving import ConfirmScreen, SaveScreen
from tutor.tui.session import Session
from tutor.tui.widgets.pane import Divider, Pane, error_writer


class ProgressScreen(TutorScreen):
    """Shows progress. `practise` or `quiz` is called with the chosen topic after it closes."""

    HELP_TOPIC = "progress"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("up", "move(-1)", "Up/Down", "choose"),
        key("down", "move(1)"),
        key("enter,ctrl+p", "practise", "Enter", "practise it"),
        key("ctrl+t", "quiz", "^T", "quiz on it"),
        key("tab,shift+tab", "switch", "Tab", "all mistakes"),
        key("ctrl+w,ctrl+s", "export", "^W", "export"),
        key("ctrl+x", "reset", "^X", "reset"),
    ]

    def __init__(
        self,
        session: Session,
        practise: Callable[[Topic], None],
        quiz: Callable[[Topic], None],
        after_close: Callable[[], None],
    ) -> None:
        super().__init__(session)
        self._practise, self._quiz, self._after_close = practise, quiz, after_close
        self._list = Pane(session.glyphs, "list")
        self._mistakes_pane = Pane(session.glyphs, "mistakes", "fitted")
        self._masteries, self._mistakes = (
            masteries(session.progress),
            recorded_mistakes(session.progress),
        )
        self._cursor = 0
        self._on_mistakes = False

    def body(self) -> Iterator[Widget]:
        yield self._list
        yield Divider(self.session.glyphs)
        yield self._mistakes_pane

    def scrolled(self) -> Sequence[Pane]:
        return self._list, self._mistakes_pane

    def can(self, action: str) -> bool:
        return not (self._on_mistakes and action in ("practise", "quiz"))

    def label(self, action: str) -> str:
        if self._on_mistakes:
            return {"switch": "topics", "move": "scroll"}.get(action, "")
        return ""

    def on_mount(self) -> None:
        self._redraw()

    def store_changed(self) -> None:
        progress = self.session.progress
        self._masteries, self._mistakes = masteries(progress), recorded_mistakes(progress)
        self._redraw()

    def action_move(self, rows: int) -> None:
        if self._on_mistakes:
            self._list.scroll_rows(rows)
        else:
            self._cursor = (self._cursor + rows) % len(self._masteries)
            self._list.show(self._write_topics, "cursor")

    def action_switch(self) -> None:
        self._on_mistakes = not self._on_mistakes
        self._redraw()

    def action_practise(self) -> None:
        self.action_back()
        self._practise(self._masteries[self._cursor].topic)

    def action_quiz(self) -> None:
        self.action_back()
        self._quiz(self._masteries[self._cursor].topic)

    def action_export(self) -> None:
        def save(name: str) -> None:
            self.session.progress.require_readable()
            reporting.export(self.session.progress, name, self._on_mistakes)

        what = "mistakes" if self._on_mistakes else "progress"
        words = "As CSV; or, if the name ends in .json, both topics and mistakes as JSON."
        self.app.push_screen(SaveScreen(self.session, f"Export {what}", words, f"{what}.csv", save))

    def action_reset(self) -> None:
        def reset() -> None:
            try:
                self.session.progress.database.erase()
            except InputError as error:
                self.app.push_screen(
                    TextScreen(self.session, "Reset progress", error_writer(error))
                )
            else:
                self.session.drafts.clear()
                self.store_changed()

        screen = ConfirmScreen(
            self.session, "Reset progress", reporting.RESET_WARNING, "reset", reset
        )
        self.app.push_screen(screen)

    def action_back(self) -> None:
        super().action_back()
        self._after_close()

    def _redraw(self) -> None:
        self.set_title("Progress")
        if self._on_mistakes:
            self._list.show(lambda page: reporting.write_mistakes(page, self._mistakes, every=True))
            self._mistakes_pane.clear()
        else:
            self._list.show(self._write_topics, "cursor")
            self._mistakes_pane.show(self._write_key_and_mistakes)
        self.refresh_keys()

    def _write_key_and_mistakes(self, page: Page) -> None:
        reporting.write_key(page)
        reporting.write_mistakes(page, self._mistakes)

    def _write_topics(self, page: Page) -> None:
        reporting.write_masteries(page, self._masteries, self._cursor)
