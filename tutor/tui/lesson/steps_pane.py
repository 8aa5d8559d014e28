"""The steps of a problem in one flow, with the answer box directly under the open question."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import Container, Horizontal, Vertical, VerticalScroll
from textual.events import Click
from textual.message import Message
from textual.widgets import Static

from tutor.figures.page import Page
from tutor.tui.keys import Action
from tutor.tui.lesson.transcript import Transcript
from tutor.tui.session import session_of
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame, plain
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.page_view import PageView, Writer

_BORDER_ROWS = 2
_BORDER_COLUMNS = 4
"""The frame, its padding and the scroll bar."""


class OptionsView(PageView):
    """The options of a choice, wrapped under their letters. The answer box keeps the focus."""

    ALLOW_SELECT = False

    @dataclass
    class Picked(Message):
        """An option has been clicked."""

        letter: str

    def __init__(self) -> None:
        super().__init__(id="options", fitted=True)
        self._letter_of_row: list[str] = []

    def list_options(self, options: Sequence[tuple[str, str]], chosen: str) -> None:
        """Show the options, and pick out the one whose letter is `chosen`."""

        def write(page: Page) -> None:
            self._letter_of_row = write_options(page, options, chosen)

        self.display = bool(options)
        self.show(write)

    def on_click(self, event: Click) -> None:
        if 0 <= event.y < len(self._letter_of_row):
            self.post_message(self.Picked(self._letter_of_row[event.y]))


def write_options(page: Page, options: Sequence[tuple[str, str]], chosen: str) -> list[str]:
    """Write options as radio buttons, and return the letter that each row belongs to."""
    letters: list[str] = []
    off, on = ("o", "*") if page.glyphs == "ascii" else ("○", "●")
    for letter, text in options:
        mark, role = (on, "cursor") if letter == chosen else (off, "")
        page.say(text, role, (f" {mark} {letter}) ", "hint"), hang=6)
        letters += [letter] * (len(page.rows) - len(letters))
    return letters


class StepsScroller(VerticalScroll, can_focus=False, inherit_bindings=False):
    """Leaves the keys to the screen, where Up and Down pick an option before they scroll."""


class StepsPane(Container):
    """A frame of steps. It has a button on its bottom border for each of some `actions`."""

    DEFAULT_CSS = """
    StepsPane {
        layers: frame buttons;
        & > Frame { layer: frame; }
        & > ButtonRow { layer: buttons; dock: bottom; width: auto; offset-x: 2; }
        #steps { scrollbar-gutter: stable; }
        #flow { height: auto; min-height: 100%; }
        PageView { scrollbar-gutter: auto; overflow: hidden hidden; }
        #options { pointer: pointer; }
        #entry { height: 1; }
        #prompt { width: auto; max-width: 60%; color: $primary; text-style: bold; }
        #entry Field { max-width: 64; }
    }
    """

    class Resized(Message):
        """The pane has more room, or less."""

    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__()
        self.answer = Field(id="answer")
        self.transcript = Transcript()
        self._above = PageView(id="question", fitted=True)
        self._options = OptionsView()
        self._prompt = Static(id="prompt")
        self._entry = Horizontal(self._prompt, self.answer, id="entry")
        self._reading = PageView(id="reading", fitted=True)
        self._feedback = PageView(id="feedback", fitted=True)
        parts = (self._above, self._options, self._entry, self._reading, self._feedback)
        self.scroller = StepsScroller(Vertical(*parts, id="flow"), id="steps")
        self.frame = Frame("", self.scroller)
        self._actions = actions
        self._buttons: list[ActionButton] = []
        self._buttons_shown: Sequence[str] = ()
        self._title = self._prompt_text = self._understood = ""
        self._reading.display = self._options.display = False

    def compose(self) -> ComposeResult:
        yield self.frame

    async def mount_buttons(self) -> None:
        """Add the buttons, which take a while to style and so are left out of the first frame."""
        self._buttons = [ActionButton(action) for action in self._actions]
        for button in self._buttons:
            button.can_focus = False  # so that a click leaves the cursor in the answer box
            button.styles.line_pad, button.styles.width = 0, len(str(button.label))
        self.show_buttons(self._buttons_shown)
        await self.mount(ButtonRow(*self._buttons))

    def on_resize(self) -> None:
        self.post_message(self.Resized())

    def show(self, transcript: Transcript, chosen: str, width: int) -> None:
        """Show a transcript, with as much of its feedback as fits in a pane of this width."""
        self.transcript = transcript

        def above(page: Page) -> None:
            transcript.earlier(page)
            transcript.latest(page)
            page.gap()
            transcript.question(page)

        self._above.show(above)
        self.choose(chosen)
        self._feedback.show(self._fitting_feedback(transcript, width) or transcript.feedback[-1])
        if self.size.height:  # before its first layout, the end would be above the top
            self.scroller.anchor()

    def fits(self, transcript: Transcript, width: int) -> bool:
        """Return whether all that matters at present would be in view at this width."""
        return self._fitting_feedback(transcript, width) is not None

    def set_title(self, title: str) -> None:
        """Set the words on the frame, which is drawn again only if they have changed."""
        if title != self._title:
            self._title = title
            self.frame.set_title(title)

    def choose(self, letter: str) -> None:
        """Pick out an option."""
        self._options.list_options(self.transcript.options, letter)

    def ask(self, prompt: str, placeholder: str) -> None:
        """Set the words before the answer box and in it. With no prompt, there is no box."""
        self._entry.display = bool(prompt)
        self.answer.placeholder = plain(self, placeholder).plain
        if prompt != self._prompt_text:
            self._prompt_text = prompt
            self._prompt.update(plain(self, prompt))

    def show_reading(self, understood: str) -> None:
        """Show, under the answer box, the value of what is typed in it."""
        if understood != self._understood:
            self._understood = understood
            lead = ("= ".rjust(len(plain(self, self._prompt_text))), "faint")
            self._reading.display = bool(understood)
            self._reading.show(lambda page: page.say(understood, "faint", lead))

    def show_buttons(self, names: Sequence[str]) -> None:
        """Show the buttons of some actions. The first is the primary one."""
        self._buttons_shown = names
        for button in self._buttons:
            button.display = button.id in names
            button.set_class(bool(names) and button.id == names[0], "primary")

    def _fitting_feedback(self, transcript: Transcript, width: int) -> Writer | None:
        """Old guesses go out of view before the question does."""
        if not self.size.height:
            return transcript.feedback[0]

        def new_page() -> Page:
            return Page(max(width - _BORDER_COLUMNS, 12), session_of(self).glyphs)

        page = new_page()
        transcript.latest(page)
        page.gap()
        transcript.question(page)
        write_options(page, transcript.options, "")
        room = self.size.height - _BORDER_ROWS - len(page.rows) - int(self._entry.display)
        for writer in transcript.feedback:
            writer(page := new_page())
            if len(page.rows) <= room:
                return writer
        return None
