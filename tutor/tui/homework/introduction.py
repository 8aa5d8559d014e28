"""What the Homework part shows until there is a sheet."""

from textual.app import ComposeResult

from tutor.figures.page import Page
from tutor.tui.keys import Action
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame
from tutor.tui.widgets.page_view import PageView

_STEPS = (
    "Say what your problem is about, and fill in its givens.",
    "Write your working a line at a time, as you would on paper.",
    "Each line is checked, and a wrong one is told why.",
)
EXAMPLE_SHEET = (
    "jump -Q 20 -b 5 -y 0.6",
    "q = Q/b = 4",
    "Fr1 = q/sqrt(g*y1) = 1.65",
    "Fr1 = 2.75",
)
_KINDS_OF_LINE = (
    ("y2 = 2.05 m", "a value, in any unit"),
    ("V1 = Q/A1 = 6.67", "a formula and its result"),
    ("V1*y1 = V2*y2", "an equation, in any form"),
    ("Fr1 > 1", "an inequality"),
    ("try y2 = 1.9", "a trial, which costs nothing"),
    ("y2 = ?", "a request for a hint"),
    ("show y2", "a request for the answer"),
)


class Introduction(Frame):
    """Says how homework is checked, above a button that starts a sheet."""

    DEFAULT_CSS = """
    Introduction #start-row { margin: 1 0; }
    """

    def __init__(self, start: Action, import_file: Action) -> None:
        super().__init__("Your own homework", id="introduction")
        self.start = ActionButton(start, "Check my homework", primary=True)
        self._import = ActionButton(import_file)
        self._kinds = PageView(self._write_kinds_of_line)

    def compose(self) -> ComposeResult:
        yield PageView(_write_steps, fitted=True)
        yield ButtonRow(self.start, id="start-row")
        yield self._kinds
        yield ButtonRow(self._import)

    def _write_kinds_of_line(self, page: Page) -> None:
        """They are left out of a small window."""
        page.heading("What a line may be")
        page.gap()
        width = max(len(line) for line, _ in _KINDS_OF_LINE) + 3
        for line, kind in _KINDS_OF_LINE:
            page.say(kind, "faint", (line.ljust(width), "hint"), hang=width)
        if len(page.rows) > self._kinds.size.height:
            page.rows.clear()


def _write_steps(page: Page) -> None:
    page.say("Bring a problem from your own problem set.", "strong")
    page.gap()
    for number, step in enumerate(_STEPS, 1):
        page.say(step, lead=(f"{number}. ", "hint"), hang=3)
    page.gap()
    page.say("No answer is shown unless you ask. A form writes the first line for you.", "faint")
