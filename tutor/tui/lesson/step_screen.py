"""What a lesson and a quiz share: a statement, the steps with their answer box, and a side pane."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from string import ascii_lowercase
from typing import TYPE_CHECKING, ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.events import Key, Paste
from textual.widget import Widget

from tutor.course.marking import rendering
from tutor.course.problems.problem import Step
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.lesson.hand_table import FilledTable
from tutor.tui.lesson.steps_pane import OptionsView, StepsPane
from tutor.tui.lesson.transcript import Transcript
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import Frame
from tutor.tui.widgets.page_view import PageView
from tutor.units.arithmetic import is_plain_number
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.course.marking.reading.answers import Answer
    from tutor.figures.model import Figure
    from tutor.tui.lesson.side_pane import SidePane

NEXT_TAB = keys.Action(
    "next_tab", "Next tab of the side pane", "Turn to the sketch, a graph, the table or the notes."
)

_LARGE_WIDTH, _LARGE_HEIGHT = 120, 32
"""A window of this size shows every panel of the side pane at once."""
_WIDTH_FOR_SIDE = 64
_WIDEST_STEPS = 76
_FIGURE_KEYS = {
    key for action in (keys.FIGURE, keys.PLAY, keys.EARLIER, keys.LATER) for key in action.keys
}


class StepScreen(BaseScreen):
    """A subclass says which step is open, reads answers to it, and fills the panes.

    The buttons and the side pane are mounted after the first frame, so that the question is quick.
    """

    DEFAULT_CSS = """
    StepScreen {
        #work { layout: horizontal; height: 1fr; }
        #problem, #problem:focus-within { dock: top; height: auto; border: none; }
        #statement { max-height: 30vh; scrollbar-gutter: auto; }
        StepsPane { width: 1fr; height: 1fr; }
        #annex { height: 1fr; }
        #side { padding: 0; }
        &.-large {
            #work { layout: vertical; }
            StepsPane { height: 2fr; }
            #problem { dock: none; padding: 0 1; border: round $border-blurred; }
            #problem:focus-within { dock: none; border: heavy $border; }
            #side, #side:focus-within { dock: right; border: none; }
        }
    }
    """
    AUTO_FOCUS = "#answer"
    ACTIONS: ClassVar[tuple[keys.Action, ...]] = (keys.FIGURE, NEXT_TAB)
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "app.perform('submit')", show=False),
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
    ]

    def __init__(self, session: Session, buttons: Sequence[keys.Action]) -> None:
        super().__init__(session)
        self.statement = PageView(id="statement", fitted=True)
        self.steps = StepsPane(buttons)
        self.answer = self.steps.answer
        self.side: SidePane | None = None
        self.drawing, self.reading = Background(self), Background(self)
        self._side_frame = Frame("", id="side")
        self.set_class(self._is_large, "-large")
        self._annex = Frame("Notes", id="annex")
        self._annex.display = False
        self._transcript = Transcript()
        self._table: FilledTable | None = None
        self._side_due = False
        self._steps_height = 0

    @property
    def step(self) -> Step | None:
        """The open step."""
        raise NotImplementedError

    @property
    def drafts(self) -> dict[str, str]:
        """What was typed and not yet entered, by step, with these numbers."""
        raise NotImplementedError

    def understand(self, text: str) -> "Answer":
        """Read an answer to the open step. Raises `InputError` if it cannot be read."""
        raise NotImplementedError

    def action_submit(self) -> None:
        """Take what is in the answer box."""
        raise NotImplementedError

    def fill_side(self, side: "SidePane") -> None:
        """Bring the side pane up to date, but for its table."""
        raise NotImplementedError

    def prompt_for(self, step: Step) -> tuple[str, str]:
        """Return the text before the answer box, and the placeholder in it."""
        if step.governing:
            return "> ", "an equation, in any form"
        if step.type == "choice":
            return rendering.prompt(step), "pick one, then Enter"
        return rendering.prompt(step), "a number or an expression"

    def body(self) -> Iterator[Widget]:
        problem = Frame("Problem", self.statement, id="problem")
        yield Container(problem, self.steps, self._annex, self._side_frame, id="work")

    def scrolled(self) -> Widget:
        return self.steps.scroller if self.steps.scroller.max_scroll_y else self.statement

    def can(self, action: str) -> bool:
        if action == keys.FIGURE.name:
            return self.side is None or self._side_due or bool(self.side.figures)
        if action == NEXT_TAB.name:
            return bool(self.side) and self._side_frame.display and not self._is_large
        return super().can(action)

    def ready_for(self, key: str) -> bool:
        if not self.side or (key in _FIGURE_KEYS and (self._side_due or self.drawing.busy)):
            return False
        return super().ready_for(key)

    def on_resize(self) -> None:
        self._lay_out()

    def on_steps_pane_resized(self) -> None:
        if self.steps.size.height != self._steps_height:
            self._lay_out()

    def on_key(self, event: Key) -> None:
        """Whatever has the focus, text goes into the answer box."""
        if event.is_printable and event.character and self.step and not self.answer.has_focus:
            self.set_focus(self.answer)
            self.answer.write(event.character)

    def on_paste(self, event: Paste) -> None:
        if self.step:
            self.set_focus(self.answer)
            self.answer.paste(event.text)

    def on_input_changed(self) -> None:
        """Show how an expression or a unit is being read, or which option is meant."""
        step, text = self.step, self.answer.value
        self.drafts.clear()
        if step:
            self.drafts[step.name] = text
        if text:
            self.steps.scroller.anchor()
        if self.side:
            self.side.echo(text)
            if len(text) == 1 and self._table and self._table.open_cell:
                self.side.turn_to("table")
        if step and step.type == "choice":
            self.steps.choose(self._chosen())
        if step and not step.options and text.strip() and not is_plain_number(text):
            self.reading.run(lambda: self.understand(text), self._show_reading)
        else:
            self.reading.cancel()
            self.steps.show_reading("")

    def on_input_submitted(self) -> None:
        self.action_submit()

    def on_options_view_picked(self, event: OptionsView.Picked) -> None:
        """One click picks an option, and a second gives it as the answer."""
        self.set_focus(self.answer)
        if event.letter == self._chosen():
            self.action_submit()
        else:
            self.answer.fill(event.letter)

    def action_move(self, rows: int) -> None:
        """Pick an option, or else scroll."""
        if self.step and self.step.type == "choice":
            letters = ascii_lowercase[: len(self.step.options)]
            now = letters.index(self._chosen()) if self._chosen() else min(-rows, 0)
            self.answer.fill(letters[(now + rows) % len(letters)])
        else:
            self.steps.scroller.scroll_relative(y=rows, animate=False)

    def action_next_tab(self) -> None:
        if self.side:
            self.side.turn_on()

    def action_figure(self) -> None:
        from tutor.tui.lesson.figure_screen import FullFigureScreen

        if not (side := self.side) or not side.figures:
            return
        units = side.sketch.units

        def turn_to(figures: "list[Figure]", index: int) -> None:
            changed = index != side.figure_index or side.panel in ("sketch", "graph")
            side.show_figures(figures, units, index if changed else None)

        self.app.push_screen(
            FullFigureScreen(self.session, side.figures, units, side.figure_index, turn_to)
        )

    def restore_draft(self) -> None:
        """Put back in the answer box whatever was left there at this step."""
        self.answer.fill(self.drafts.get(self.step.name, "") if self.step else "")

    def show_steps(self, transcript: Transcript, table: FilledTable | None) -> None:
        """Bring every pane up to date. The side pane comes after the text has been drawn."""
        step = self.step
        self._transcript, self._table = transcript.remembering(), table
        self.steps.ask(*(self.prompt_for(step) if step else ("", "")))
        self.set_focus(self.answer if step else None, scroll_visible=False)
        self._lay_out()
        self._side_due = True
        self.call_after_refresh(self._update_side)

    def draw_figures(
        self,
        make: "Callable[[], Sequence[Figure]]",
        units: Display,
        turn_to: "Callable[[Sequence[Figure]], int | None]" = lambda figures: None,
    ) -> None:
        """Make figures off the UI thread. `turn_to` gives the index of any to bring into view."""

        def take(figures: "Sequence[Figure] | Exception") -> None:
            assert self.side
            if isinstance(figures, Exception):
                self.side.show_figures((), units, None)
                self.tell_error(figures)
            else:
                self.side.show_figures(figures, units, turn_to(figures))
            self.refresh_actions()

        self.drawing.run(make, take)

    def action_back(self) -> None:
        self.load(self.session.progress.leave, lambda _: self.leave())

    def closed(self) -> None:
        """The screen may also be closed from the palette, on the way to another."""
        if self.session.progress.resume_point:
            self.session.progress.leave()

    @property
    def _is_large(self) -> bool:
        return self.app.size.width >= _LARGE_WIDTH and self.app.size.height >= _LARGE_HEIGHT

    def _lay_out(self) -> None:
        """Divide the width. The side pane gives way to a question that needs the room."""
        width, transcript, table = self.app.size.width, self._transcript, self._table
        self._steps_height = self.steps.size.height
        self.set_class(self._is_large, "-large")
        share = min(width * 2 // 5 if self._is_large else width // 2 + 2, _WIDEST_STEPS)
        both = self._is_large or (width >= _WIDTH_FOR_SIDE and self.steps.fits(transcript, share))
        self._side_frame.display = both
        self._side_frame.styles.width = width - share
        if table and table.open_cell and not both:
            transcript = _with_table(transcript, table)
        self.steps.show(transcript, self._chosen(), share if both else width)
        if self.side and self.side.tabbed == self._is_large:
            self.side.set_tabbed(not self._is_large)

    async def _update_side(self) -> None:
        if not self.side:
            from tutor.tui.lesson.side_pane import SidePane

            await self.steps.mount_buttons()
            side = SidePane(self._annex)
            await self._side_frame.mount(side)
            side.set_tabbed(not self._is_large)
            self.side = side
            self.reading.run(_load_marker, lambda _: None)
        self._side_due = False
        self.side.show_table(self._table)
        self.side.echo(self.answer.value)
        self.fill_side(self.side)
        self.refresh_actions()

    def _show_reading(self, answer: "Answer | Exception") -> None:
        """An answer that cannot be read may be half typed, and Enter will give the reason."""
        self.steps.show_reading("" if isinstance(answer, Exception) else answer.understood)

    def _chosen(self) -> str:
        """The letter of the option that the answer box picks out, if it does."""
        if self.step and self.step.type == "choice" and self.answer.value:
            with suppress(InputError):
                picked = str(self.understand(self.answer.value).value)
                return ascii_lowercase[list(self.step.options).index(picked)]
        return ""


def _load_marker() -> None:
    """Import the marker while the student is reading the first question."""
    for name in ("judging", "name_readings"):
        import_module(f"tutor.course.marking.{name}")


def _with_table(transcript: Transcript, table: FilledTable) -> Transcript:
    def question(page: Page) -> None:
        table.write(page)
        transcript.question(page)

    return replace(transcript, question=question)
