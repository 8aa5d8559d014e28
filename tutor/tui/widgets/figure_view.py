"""A widget that holds some figures, shows one, and can move it through time."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.timer import Timer

from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.screen import screen_of
from tutor.tui.widgets.controls import ActionButton, ButtonRow
from tutor.tui.widgets.page_view import PageView
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.figures.model import Figure

NEXT_GRAPH = keys.Action("next_graph", "Next figure", "Show another of the figures.")

_FRAMES = 48
_FRAME_TIME = 0.125


class FigureView(ActionProvider, Vertical):
    """Draws on another thread, so the UI never waits for plotext. Paused, it has no timer."""

    DEFAULT_CSS = """
    FigureView > PageView { scrollbar-gutter: auto; overflow: hidden hidden; }
    FigureView > ButtonRow { align-horizontal: center; }
    """
    ACTIONS = (keys.PLAY, keys.EARLIER.worded(label=""), keys.LATER.worded(label=""), NEXT_GRAPH)

    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.figures: list[Figure] = []
        self.units = Display()
        self.index = 0
        self._timer: Timer | None = None
        self._last_moved: Figure | None = None
        self._picture = PageView(slow=True)
        self._play = ActionButton(keys.PLAY, primary=True)
        self._transport = (
            ActionButton(keys.EARLIER, "<"),
            self._play,
            ActionButton(keys.LATER, ">"),
        )
        self._play.styles.width = len(" [ Pause ] ")
        self._next = ActionButton(NEXT_GRAPH, "Next")
        self._controls = ButtonRow(*self._transport, self._next)
        self._controls.display = False

    def compose(self) -> ComposeResult:
        yield self._picture
        yield self._controls

    @property
    def figure(self) -> "Figure | None":
        """The figure on show."""
        return self.figures[self.index] if self.figures else None

    @property
    def playing(self) -> bool:
        """Whether the figure is running through time."""
        return self._timer is not None

    def actions(self) -> list[keys.Action]:
        pause = keys.PLAY.worded(label="Pause")
        return [pause if self.playing and each is keys.PLAY else each for each in super().actions()]

    def can(self, action: str) -> bool:
        if action == NEXT_GRAPH.name:
            return len(self.figures) > 1
        return bool(self.figure and self.figure.motion)

    def show(self, figures: Sequence["Figure"], units: Display, index: int = 0) -> None:
        """Replace the figures, and show the one at `index`, paused."""
        self.pause()
        self.figures, self.units, self.index = list(figures), units, index
        moves, several = self.can(keys.PLAY.name), self.can(NEXT_GRAPH.name)
        for button in self._transport:
            button.display = moves
        self._next.display = several
        self._next.set_label("Next" if moves else f"Next figure ({index + 1} of {len(figures)})")
        self._next.refresh(layout=True)
        self._controls.display = moves or several
        self._draw()

    def pause(self) -> None:
        """Stop, and so send nothing more to the terminal."""
        if self._timer:
            self._timer.stop()
            self._set_timer(None)

    def on_hide(self) -> None:
        self.pause()

    def action_next_graph(self) -> None:
        self.show(self.figures, self.units, (self.index + 1) % len(self.figures))

    def action_earlier(self) -> None:
        self.pause()
        self._move(-1)

    def action_later(self) -> None:
        self.pause()
        self._move(1)

    def action_play(self) -> None:
        """Run through time, from the start unless it was paused part of the way; or pause."""
        motion = self.figure.motion if self.figure else None
        if self.playing or not motion:
            self.pause()
            return
        if motion.time >= motion.duration or self.figure is not self._last_moved:
            self._move(-_FRAMES, _FRAMES)
        self._set_timer(self.set_interval(_FRAME_TIME, self._advance))

    def _set_timer(self, timer: Timer | None) -> None:
        self._timer = timer
        self._play.set_label("Pause" if timer else "Play")
        screen_of(self).refresh_actions()

    def _advance(self) -> None:
        motion = self.figure.motion if self.figure else None
        if not motion or motion.time >= motion.duration or not self.screen.is_active:
            self.pause()
        elif not self._picture.background.busy:  # a slow machine plays slowly, and drops no frame
            self._move(1, _FRAMES)

    def _move(self, steps: int, count: int = 0) -> None:
        """Move the figure by some of its own steps, or of `count` steps."""
        if (figure := self.figure) and (motion := figure.motion) and motion.duration:
            count = count or motion.steps
            fraction = (round(motion.time / motion.duration * count) + steps) / count
            self.figures[self.index] = self._last_moved = figure.at(fraction * motion.duration)
            self._draw()

    def _draw(self) -> None:
        figure, units = self.figure, self.units

        def draw(page: Page) -> None:
            if figure:
                height = self._picture.size.height
                page.figure(figure, units, min(height, page.width * 2 // 3))
                page.rows[:0] = [[] for _ in range((height - len(page.rows)) // 2)]

        self._picture.show(draw)
