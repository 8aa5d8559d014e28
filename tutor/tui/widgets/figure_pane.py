"""A pane that holds some figures, shows one, and can move it through time."""

from collections.abc import Callable, Sequence

from textual.timer import Timer

from tutor.figures.capabilities import GlyphSet
from tutor.figures.model import Figure
from tutor.figures.page import Page
from tutor.tui.background import Background
from tutor.tui.widgets.pane import Pane, error_writer
from tutor.units.formatting import Display

_FRAMES = 48
_FRAME_TIME = 0.125


class FigurePane(Pane):
    """Builds and draws figures on another thread, so the UI never waits for plotext or SciPy."""

    def __init__(self, glyphs: GlyphSet, changed: Callable[[], None]) -> None:
        super().__init__(glyphs, "figure", slow=True)
        self._changed = changed
        self.making = Background(self)
        self.figures: Sequence[Figure] = ()
        self.units = Display()
        self.index = 0
        self.playing: Timer | None = None

    @property
    def moves(self) -> bool:
        """Whether the figure on show changes with time."""
        return bool(self.figures and self.figures[self.index].motion)

    def make(self, figures: Callable[[], Sequence[Figure]], units: Display) -> None:
        """Show the first of some figures, once they are made."""

        def take(made: Sequence[Figure] | Exception) -> None:
            self.set_figures(() if isinstance(made, Exception) else made, units)
            if isinstance(made, Exception):
                self.show(error_writer(made))

        self.making.run(figures, take, if_slow=self.clear)

    def set_figures(self, figures: Sequence[Figure], units: Display, index: int = 0) -> None:
        """Replace the figures, and show the one at `index`, paused."""
        self.pause()
        self._put(figures, units, index)
        self._changed()

    def _put(self, figures: Sequence[Figure], units: Display, index: int) -> None:
        self.making.cancel()
        self.figures, self.units, self.index = figures, units, index
        colour = not self.app.no_color

        def draw(page: Page) -> None:
            if figures:
                page.colour = colour
                page.figure(figures[index], units, min(self.size.height, page.width * 2 // 3))

        self.show(draw)

    def turn(self) -> None:
        """Show the next figure."""
        self.set_figures(self.figures, self.units, (self.index + 1) % len(self.figures))

    def step_time(self, steps: int) -> None:
        """Move the figure on show forward or back."""
        self.set_figures(self._moved(steps), self.units, self.index)

    def play(self) -> None:
        """Run the figure through time, from the start if it is in its last quarter; or pause it."""
        motion = self.figures[self.index].motion
        if self.playing or not motion:
            self.pause()
        else:
            if motion.time > 0.75 * motion.duration:
                self._put(self._moved(-_FRAMES, _FRAMES), self.units, self.index)
            self.playing = self.set_interval(_FRAME_TIME, self._advance)
        self._changed()

    def pause(self) -> None:
        """Stop, and so send nothing more to the terminal."""
        if self.playing:
            self.playing.stop()
            self.playing = None

    def _advance(self) -> None:
        motion = self.figures[self.index].motion
        if not motion or motion.time >= motion.duration:
            self.pause()
            self._changed()
        elif not self.background.busy:  # a slow machine plays slowly, and drops no frame
            self._put(self._moved(1, _FRAMES), self.units, self.index)

    def _moved(self, steps: int, count: int = 0) -> list[Figure]:
        """The figures, with the one on show moved by some of its steps, or of `count` steps."""
        figures = list(self.figures)
        if (motion := figures[self.index].motion) and motion.duration:
            count = count or motion.steps
            fraction = (round(motion.time / motion.duration * count) + steps) / count
            figures[self.index] = figures[self.index].at(fraction * motion.duration)
        return figures
