"""The Progress part: mastery by topic, and the mistakes that were made."""

from rich.text import Text
from textual.app import ComposeResult
from textual.widget import Widget
from textual.widgets import DataTable

from tutor.course.problems.catalogue import Topic
from tutor.course.progress import reporting
from tutor.course.progress.mastery import Mastery, masteries, recorded_mistakes
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.tui import keys
from tutor.tui.dialogs import PromptDialog
from tutor.tui.home.part import HomePart
from tutor.tui.keys import Action
from tutor.tui.screen import screen_of
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame, padded
from tutor.tui.widgets.page_view import PageView, progress_bar, styled
from tutor.units.text import quoted

_PRACTISE = Action("practise_topic", "Practise this topic", "Work fresh numbers in this topic.")
_QUIZ = Action("quiz_topic", "Quiz on this topic", "Take a quiz on the chosen topic alone.")
_EXPORT = keys.SAVE.worded(
    label="Export", title="Export progress", help="Export your progress as CSV or JSON."
)
_EXPORT_MISTAKES = Action("export_mistakes", "Export mistakes", "Export your mistakes as CSV.")
_RESET = Action("reset", "Reset progress", "Erase all progress, once you have confirmed it.")

_COLUMNS = {"Mastery": 15, "Solved": 6, "Unaided": 7, "Last worked": 12}
_MIN_TITLE_WIDTH = 14


class ProgressPart(HomePart):
    """Enter on a topic starts a practice on it."""

    SCOPED_CSS = False  # some rules depend on the width class of the screen
    DEFAULT_CSS = """
    ProgressPart {
        #mastery { height: 1fr; }
        #review { height: 35%; }
        DataTable { height: 1fr; scrollbar-gutter: stable; overflow-x: hidden; }
    }
    .-wide ProgressPart { layout: horizontal; }
    .-wide ProgressPart #mastery { width: 2fr; max-width: 100; }
    .-wide ProgressPart #review { width: 1fr; height: 1fr; }
    """
    ACTIONS = (_PRACTISE, _QUIZ, _EXPORT, _EXPORT_MISTAKES, _RESET)
    HELP_TOPICS = ("progress",)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._masteries: list[Mastery] = []
        self._table: DataTable[Text] = DataTable(
            id="list", cursor_type="row", cursor_foreground_priority="css"
        )
        self._mistakes = PageView(id="mistakes")

    def compose(self) -> ComposeResult:
        with Frame("Mastery by topic", id="mastery"):
            yield self._table
            yield ButtonRow(
                ActionButton(_PRACTISE, primary=True),
                ActionButton(_QUIZ, "Quiz on it"),
                ActionButton(_EXPORT),
                ActionButton(_RESET, "Reset"),
            )
        yield Frame("Review", self._mistakes, id="review")

    def scrolled(self) -> Widget:
        return self._mistakes

    def reload(self) -> None:
        self._masteries = list(masteries(self.session.progress))
        made = recorded_mistakes(self.session.progress)

        def write(page: Page) -> None:
            reporting.write_mistakes(page, made, every=True)
            page.heading("How mastery is earned")
            reporting.write_key(page)

        self._mistakes.show(write, "stay")
        self._fill_table()

    def on_resize(self) -> None:
        self._fill_table()

    def on_data_table_row_selected(self) -> None:
        self.action_practise_topic()

    def action_practise_topic(self) -> None:
        self.session.navigator.practise(self._topic)

    def action_quiz_topic(self) -> None:
        self.session.navigator.quiz(self._topic)

    def action_save(self) -> None:
        self._export("progress")

    def action_export_mistakes(self) -> None:
        self._export("mistakes")

    def action_reset(self) -> None:
        """A whole word must be typed, so that no stray key can do what cannot be undone."""

        def reset(word: str) -> None:
            if word.lower() != "reset":
                raise InputError("nothing has been erased: type reset, or press Esc")
            self.session.progress.database.erase()
            self.session.drafts.clear()

        question = f"{reporting.RESET_WARNING} Type reset to go ahead."
        self.app.push_screen(PromptDialog("Reset progress", question, "Erase", reset))

    @property
    def _topic(self) -> Topic:
        return self._masteries[self._table.cursor_row].topic

    def _export(self, what: str) -> None:
        from tutor.tui.widgets.file_dialogs import SaveDialog

        def save(name: str) -> None:
            self.session.progress.require_readable()
            reporting.export(self.session.progress, name, mistakes=what == "mistakes")

        def saved(name: str) -> None:
            screen_of(self).tell(f"Saved as {quoted(name, 70)}.", "good")

        words = "As CSV; or, if the name ends in .json, both topics and mistakes as JSON."
        self.app.push_screen(SaveDialog(f"Export {what}", words, f"{what}.csv", save, saved))

    def _fill_table(self) -> None:
        """The topic's column takes the width that the others leave."""
        table, row = self._table, self._table.cursor_row
        others = sum(width + 2 for width in _COLUMNS.values())
        room = max(table.scrollable_content_region.width - others - 2, _MIN_TITLE_WIDTH)
        table.clear(columns=True)
        for heading, width in {"Topic": room, **_COLUMNS}.items():
            table.add_column(heading, width=width)
        for each in self._masteries:
            percentage = "-" if each.worked is None else f"{each.fraction:.0%}"
            unaided = min(each.unaided, each.unaided_needed)
            table.add_row(
                padded(self, each.topic.title, room),
                styled([*progress_bar(each.fraction, 10), (f" {percentage:>4}", "")]),
                Text(f"{each.done}/{len(each.topic.problems)}", justify="right"),
                Text(f"{unaided}/{each.unaided_needed}", justify="right"),
                Text(each.last_worked),
            )
        table.move_cursor(row=row)
