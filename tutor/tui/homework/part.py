"""The Homework part of the home screen."""

from textual.app import ComposeResult
from textual.widgets import OptionList

from tutor.tui.home.part import Part
from tutor.tui.screen import screen_of
from tutor.tui.widgets.controls import Frame, plain


class HomeworkPart(Part):
    """Lists the saved sheets, after a new one."""

    def compose(self) -> ComposeResult:
        yield Frame("Sheets", OptionList())

    def reload(self) -> None:
        self._names = [each.name for each in self.session.progress.sheets.summaries()]
        sheets = self.query_one(OptionList)
        sheets.set_options(plain(self, name) for name in ("New sheet", *self._names))
        sheets.action_first()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.reveal([self.session.progress.sheets.free_name(), *self._names][event.option_index])

    def reveal(self, name: str) -> None:
        from tutor.course.workbook.session import SheetSession

        progress, system = self.session.progress, self.session.system
        screen_of(self).load(
            lambda: SheetSession(progress, progress.sheets.open(name), system),
            self.session.navigator.show_work,
        )
