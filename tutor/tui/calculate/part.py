"""The Calculate part of the home screen."""

from textual.app import ComposeResult
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from tutor.tui.home.part import Part
from tutor.tui.listing import calculator_entries
from tutor.tui.widgets.controls import Frame, plain
from tutor.tui.widgets.search_field import SearchField


class CalculatePart(Part):
    """Lists the calculations."""

    def compose(self) -> ComposeResult:
        found = OptionList()
        yield Frame("Calculations", SearchField(found, "Search"), found)

    def on_mount(self) -> None:
        self._list("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._list(event.value)

    def on_input_submitted(self) -> None:
        self.query_one(OptionList).action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.reveal(event.option_id or "")

    def reveal(self, name: str) -> None:
        self.session.navigator.open_calculator(name)

    def _list(self, search: str) -> None:
        entries = [entry for entry in calculator_entries() if entry.matches(search)]
        entries.sort(key=lambda entry: entry.name != search)
        found = self.query_one(OptionList)
        found.set_options(Option(plain(self, entry.title), entry.name) for entry in entries)
        found.action_first()
