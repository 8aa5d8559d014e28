"""The command palette."""

from collections.abc import Iterator

from textual.widget import Widget
from textual.widgets import Input, OptionList

from tutor.tui.actions import Offer
from tutor.tui.dialogs import Dialog
from tutor.tui.widgets.search_field import SearchField


class Palette(Dialog):
    """Finds an action by its title."""

    AUTO_FOCUS = "SearchField"

    def __init__(self, offers: list[Offer]) -> None:
        super().__init__("Commands")
        self._offers = self._found = [offer for offer in offers if offer.enabled]
        self._list = OptionList(*(o.action.title for o in self._found), markup=False)

    def body(self) -> Iterator[Widget]:
        yield SearchField(self._list, "Type a few letters")
        yield self._list

    def on_input_changed(self, event: Input.Changed) -> None:
        self._found = [o for o in self._offers if event.value.lower() in o.action.title.lower()]
        self._list.set_options(offer.action.title for offer in self._found)
        self._list.action_first()

    def on_input_submitted(self) -> None:
        self._list.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_back()
        name = self._found[event.option_index].action.name
        self.app.call_later(self.app.run_action, f"perform('{name}')")
