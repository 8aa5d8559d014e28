"""Screens that ask for one line: the name of a file or a sheet, or a word to confirm."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, ClassVar

from textual.binding import BindingType
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Static

from tutor.files.saving import is_taken
from tutor.tui.screens.base import TutorScreen, key
from tutor.tui.session import Session
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.pane import Pane, error_writer
from tutor.units.text import quoted

if TYPE_CHECKING:
    from tutor.course.marking.lesson import Lesson


class _AskingScreen(TutorScreen):
    BINDINGS: ClassVar[list[BindingType]] = [key("enter", "accept", "Enter", "do it")]

    def __init__(self, session: Session, title: str, words: str, prompt: str, text: str) -> None:
        super().__init__(session)
        self._heading, self._prompt = title, prompt
        self._words = Pane(session.glyphs, "words", "fitted")
        self._words.show(lambda page: page.say(f"{words}\n"))
        self.field = Field(text)
        self.message = Pane(session.glyphs, "message")

    def body(self) -> Iterator[Widget]:
        yield self._words
        yield Horizontal(Static(self._prompt, id="prompt"), self.field, classes="line")
        yield self.message

    def scrolled(self) -> Sequence[Pane]:
        return [self.message]

    def on_mount(self) -> None:
        self.set_title(self._heading)
        self.set_focus(self.field)
        self.field.select_all()

    def tell(self, words: str, role: str = "hint") -> None:
        self.message.show(lambda page: page.say(words, role))


class ConfirmScreen(_AskingScreen):
    """A whole word must be typed, so that no stray key can do what cannot be undone."""

    def __init__(
        self, session: Session, title: str, words: str, word: str, then: Callable[[], None]
    ) -> None:
        super().__init__(session, title, words, f"Type {word} to go ahead: ", "")
        self._word, self._then = word, then

    def action_accept(self) -> None:
        if self.field.value.strip().lower() == self._word:
            self.action_back()
            self._then()
        else:
            self.tell(f"Nothing has been done. Type {self._word}, or press Esc.")


class NameScreen(_AskingScreen):
    """Asks for a name, and stays open if `do` raises. `then` is given what `do` returns."""

    def __init__(
        self,
        session: Session,
        title: str,
        words: str,
        prompt: str,
        text: str,
        do: Callable[[str], str],
        then: Callable[[str], None],
    ) -> None:
        super().__init__(session, title, words, prompt, text)
        self._do, self._then = do, then

    def action_accept(self) -> None:
        if name := self.field.value.strip():
            self.opening.run(lambda: self._do(name), self._report)
        else:
            self.tell("Type a name, then Enter.")

    def _report(self, result: str | Exception) -> None:
        if isinstance(result, Exception):
            self.message.show(error_writer(result))
        else:
            self.action_back()
            self._then(result)


class SaveScreen(_AskingScreen):
    """A file that is there already is replaced only when Enter is pressed a second time."""

    def __init__(
        self, session: Session, title: str, words: str, name: str, save: Callable[[str], None]
    ) -> None:
        super().__init__(session, title, words, "File: ", name)
        self._save = save
        self._warned_of = self._saved = ""

    def label(self, action: str) -> str:
        done = self._saved and self._saved == self.field.value.strip()
        return ("back" if done else "save") if action == "accept" else ""

    def typed(self) -> None:
        self.refresh_keys()

    def action_accept(self) -> None:
        name = self.field.value.strip()
        if not name:
            self.tell("Type a name for the file, then Enter.")
        elif name == self._saved:
            self.action_back()
        elif name != self._warned_of and is_taken(name):
            self._warned_of = name
            self.tell(f"{quoted(name, 70)} is there already. Press Enter again to replace it.")
        else:
            self.opening.run(lambda: self._save(name), lambda error: self._report(name, error))

    def _report(self, name: str, error: Exception | None) -> None:
        if error:
            self.message.show(error_writer(error))
        else:
            self._saved = name
            self.tell(f"Saved as {quoted(name, 70)}.", "good")
            self.refresh_keys()


def write_up_screen(session: Session, lesson: "Lesson") -> SaveScreen:
    """Return the screen that saves a finished lesson as a write-up."""
    from tutor.course.progress.write_up import file_name, save_write_up

    return SaveScreen(
        session,
        f"Write up: {lesson.problem.title}",
        "The problem, your answers, the working and the figures, as Markdown.",
        file_name(lesson),
        lambda name: save_write_up(lesson, name),
    )
