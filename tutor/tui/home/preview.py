"""The chosen problem's statement and sketch."""

from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Vertical

from tutor.course.problems.catalogue import find_problem
from tutor.figures.page import Page
from tutor.tui.background import Background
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
        """Show a problem as it opens, under a heading."""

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

        self.loader.run(lambda: _opening(name), take, lambda: self._show(wait, None, Display()))

    def _show(self, words: Writer, figure: "Figure | None", units: Display) -> None:
        def draw(page: Page) -> None:
            height = min(self._sketch.size.height, page.width * 2 // 5)
            if figure and height >= _MIN_SKETCH_HEIGHT:
                page.figure(figure, units, height)

        self.set_class(figure is None, "-words")
        self.statement.show(words)
        self._sketch.show(draw)


def _opening(name: str) -> "tuple[str, Figure | None, Display]":
    from tutor.course.marking.figures import lesson_figures
    from tutor.course.marking.lesson import Lesson
    from tutor.course.problems.variants import solved, variant_case

    problem = find_problem(name)
    case = solved(variant_case(problem, 0))
    figure = next(iter(lesson_figures(Lesson(case))), None)
    return case.say(problem.statement), figure, Display(problem.system)
