"""The chosen problem's statement and sketch."""

from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Vertical

from tutor.course.problems.catalogue import find_problem
from tutor.course.progress.attempts import Progress, stored_case
from tutor.course.progress.resume_points import open_problems_under_way, stored_open_attempts
from tutor.figures.page import Page
from tutor.tui.background import Background
from tutor.tui.session import session_of
from tutor.tui.widgets.page_view import PageView, Writer, error_writer
from tutor.units.formatting import Display

if TYPE_CHECKING:
    from tutor.figures.model import Figure

_MIN_SKETCH_HEIGHT = 5


class Preview(Vertical):
    """A problem is loaded off the UI thread, since the first brings SciPy with it."""

    DEFAULT_CSS = """
    Preview > #statement { max-height: 55%; }
    Preview.-words > #statement { max-height: 100%; }
    Preview > #sketch { margin-top: 1; }
    """

    def __init__(self) -> None:
        super().__init__()
        self.loader = Background(self)
        self.statement = PageView(id="statement", fitted=True)
        self._sketch = PageView(id="sketch", slow=True)

    def compose(self) -> ComposeResult:
        yield self.statement
        yield self._sketch

    def show_words(self, writer: Writer) -> None:
        """Show text alone."""
        self.loader.cancel()
        self._show(writer, None, Display())

    def show_problem(self, name: str, heading: Writer) -> None:
        """Show a problem under a heading, with the numbers that opening it would bring."""

        def take(loaded: "tuple[str, Figure | None, Display] | Exception") -> None:
            def write(page: Page) -> None:
                heading(page)
                if isinstance(loaded, Exception):
                    error_writer(loaded)(page)
                else:
                    page.say(loaded[0])

            if isinstance(loaded, Exception):
                self._show(write, None, Display())
            else:
                self._show(write, *loaded[1:])

        def wait(page: Page) -> None:
            heading(page)
            page.say("Reading the problem...", "faint")

        load = partial(_opening, name, session_of(self).progress)
        self.loader.run(load, take, lambda: self._show(wait, None, Display()))

    def _show(self, words: Writer, figure: "Figure | None", units: Display) -> None:
        def draw(page: Page) -> None:
            height = min(self._sketch.size.height, page.width * 2 // 5)
            if figure and height >= _MIN_SKETCH_HEIGHT:
                page.figure(figure, units, height)

        self.set_class(figure is None, "-words")
        self.statement.show(words)
        self._sketch.show(draw)


def _opening(name: str, progress: Progress) -> "tuple[str, Figure | None, Display]":
    from tutor.course.marking.figures import lesson_figures
    from tutor.course.marking.lesson import Lesson
    from tutor.course.problems.variants import solved, variant_case

    problem = find_problem(name)
    if name in open_problems_under_way(progress):
        begun = stored_case(problem, stored_open_attempts(progress, name)[0].givens)
    else:
        begun = progress.latest_case(problem)
    case = begun or solved(variant_case(problem, 0))
    figure = next(iter(lesson_figures(Lesson(case))), None)
    return case.say(problem.statement), figure, Display(problem.system)
