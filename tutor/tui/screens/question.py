"""What a lesson and a quiz share: a statement, the steps, a figure and the answer box."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from string import ascii_lowercase
from typing import ClassVar

from textual.binding import BindingType
from textual.containers import Horizontal
from textual.events import Key, Paste
from textual.widget import Widget

from tutor.course.marking import rendering
from tutor.course.marking.answers import Answer
from tutor.course.marking.why import asks_for_help
from tutor.course.problems.problem import Step
from tutor.errors import InputError
from tutor.figures.model import Figure
from tutor.figures.page import Page
from tutor.tui.screens.base import key
from tutor.tui.screens.figure import IllustratedScreen
from tutor.tui.session import Session
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.pane import Divider, Pane
from tutor.tui.widgets.split_pane import SplitPane
from tutor.units.arithmetic import is_plain_number
from tutor.units.formatting import Display

_CHOOSE = "a letter, or Up and Down; then Enter"
_EQUATE = "an equation in any form, then Enter"
_CALCULATE = "a number or an expression, then Enter"


class QuestionScreen(IllustratedScreen):
    """A subclass says which step is open, reads an answer to it, and writes the steps."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "submit"),
        key("up", "move(-1)"),
        key("down", "move(1)"),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.statement = Pane(session.glyphs, "statement", "fitted")
        self.divider = Divider(session.glyphs)
        self.steps = Pane(session.glyphs, "steps")
        self.answer = Field()
        self._prompt = Pane(session.glyphs, "prompt", "fitted")
        self._reading = Pane(session.glyphs, "reading", "fitted")
        self._entry = Horizontal(self._prompt, self.answer, self._reading, classes="line")
        self._split_pane = SplitPane(self.steps, self.figure, self._steps_fit, self.refresh_keys)
        self._figure_due = False
        self._note = ""

    @property
    def step(self) -> Step | None:
        """The open step."""
        raise NotImplementedError

    @property
    def drafts(self) -> dict[str, str]:
        """What was typed and not yet entered, by step, with these numbers."""
        raise NotImplementedError

    @property
    def awaits_equation(self) -> bool:
        """Whether the open step invites its governing equation."""
        return False

    def prompt_for(self, step: Step) -> tuple[str, str]:
        """Return the text before the answer box, and the placeholder in it."""
        prompt = rendering.prompt(step, self.awaits_equation)
        if step.governing:
            return prompt, _EQUATE
        if self.awaits_equation:
            return prompt, "an equation or a guess, then Enter"
        return prompt, _CHOOSE if step.type == "choice" else _CALCULATE

    def understand(self, text: str) -> Answer:
        """Read an answer to the open step. Raises `InputError` if it cannot be read."""
        raise NotImplementedError

    def write_steps(self, page: Page, chosen: str, height: int) -> bool:
        """Write the steps, with an option picked out by its letter, and say whether they fit."""
        raise NotImplementedError

    @property
    def figure_pending(self) -> bool:
        return self._figure_due or super().figure_pending

    def body(self) -> Iterator[Widget]:
        yield self.statement
        yield self.divider
        yield self._split_pane
        yield self._entry

    def scrolled(self) -> Sequence[Pane]:
        return self.steps, self.statement

    async def receive(self, event: Key | Paste) -> None:
        """A question mark opens the help, unless it ends a question such as "why?"."""
        is_question_mark = isinstance(event, Key) and event.character == "?"
        if is_question_mark and self.step and asks_for_help(self.answer.value):
            self.answer.write("?")
            self.typed()
        else:
            await super().receive(event)

    def typed(self) -> None:
        """Show how an expression or a unit is being read, or which option is meant."""
        step, text = self.step, self.answer.value
        self.drafts.clear()
        if step:
            self.drafts[step.name] = text
        understood = ""
        if step and not step.options and text.strip() and not is_plain_number(text):
            with suppress(InputError):  # it may be half typed; Enter gives the reason
                understood = self.understand(text).understood
        note = f" = {understood}" if understood else ""
        if note != self._note:
            self._note = note
            self._reading.show(lambda page: page.rows.append([(page.plain(note), "faint")]))
        if step and step.type == "choice":
            self.steps.show(self._write_steps, "end")

    def action_move(self, rows: int) -> None:
        """Pick an option."""
        if self.step and self.step.type == "choice":
            letters = ascii_lowercase[: len(self.step.options)]
            now = letters.index(self._chosen()) if self._chosen() else min(-rows, 0)
            self.answer.fill(letters[(now + rows) % len(letters)])

    def show_steps(self) -> None:
        """Bring the steps and the answer box up to date."""
        step = self.step
        self.steps.show(self._write_steps, "end")
        self._entry.display = bool(step)
        self.set_focus(self.answer if step else None)
        if step:
            prompt, self.answer.placeholder = self.prompt_for(step)
            self._prompt.show(lambda page: page.rows.append([(page.plain(prompt), "hint")]))
        self._split_pane.divide_width()

    def show_figures(self, figures: Callable[[], Sequence[Figure]], units: Display) -> None:
        """Build the figures after the text is drawn, since a second thread would delay the text."""

        def make() -> None:
            self._figure_due = False
            self.figure.make(figures, units)

        self._figure_due = True
        self.call_after_refresh(make)

    def _chosen(self) -> str:
        """The letter of the option that the answer box picks out, if it does."""
        if self.step and self.step.type == "choice":
            with suppress(InputError):
                picked = str(self.understand(self.answer.value).value)
                return ascii_lowercase[list(self.step.options).index(picked)]
        return ""

    def _write_steps(self, page: Page) -> None:
        self.write_steps(page, self._chosen(), self.steps.size.height)

    def _steps_fit(self, width: int, height: int) -> bool:
        return self.write_steps(Page(width, self.session.glyphs), "", height)
