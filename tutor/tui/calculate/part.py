"""The Calculate part of the home screen."""

from textual.app import ComposeResult
from textual.widget import Widget

from tutor.tui import keys
from tutor.tui.calculate.calculation_list import CalculationList, summaries
from tutor.tui.calculate.recent_dialog import recent_inputs
from tutor.tui.home.part import HomePart
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow

_MAX_RECENT = 4


class CalculatePart(HomePart):
    """The calculations by topic, after those that were last used."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        builder = ButtonRow(ActionButton(keys.NEW_CHANNEL, "New channel, reach by reach"))
        self._list = CalculationList("Type to search, such as: normal depth", "Open", builder)

    @classmethod
    def prepare(cls) -> None:
        summaries()

    def compose(self) -> ComposeResult:
        yield self._list

    def take_focus(self) -> None:
        self.screen.set_focus(self._list.search)

    def scrolled(self) -> Widget:
        return self._list.description

    def reload(self) -> None:
        self._list.list_all(recent_inputs().names()[:_MAX_RECENT])

    def reveal(self, name: str) -> None:
        self.session.navigator.open_calculator(name)

    def on_calculation_list_opened(self, event: CalculationList.Opened) -> None:
        self.reveal(event.name)
