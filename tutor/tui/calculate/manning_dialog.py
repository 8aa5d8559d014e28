"""Choose Manning's n from the table, by the material of the channel."""

from collections.abc import Callable, Iterator

from textual.widget import Widget
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from tutor.topics.uniform.manning_table import Surface, find_surfaces
from tutor.tui.dialogs import Dialog
from tutor.tui.widgets.controls import ActionButton, ButtonRow, plain
from tutor.tui.widgets.page_view import styled
from tutor.tui.widgets.search_field import SearchField

_TITLE = "Manning's n: normal value (minimum to maximum)"


class ManningDialog(Dialog):
    """Lists the surfaces that match a search, and calls `then` with the normal n of one."""

    DEFAULT_CSS = """
    ManningDialog > .dialog { width: 84; height: 30; padding: 0 1; }
    ManningDialog OptionList { height: 1fr; max-height: 100%; margin-top: 1;
        background: $background; }
    """
    AUTO_FOCUS = "Field"

    def __init__(self, then: Callable[[str], object], search: str = "") -> None:
        super().__init__(_TITLE)
        self._then, self._first_search = then, search
        self._listing = OptionList()
        self._listing.can_focus = False
        self._search = SearchField(self._listing, "Type a material, such as concrete pipe")
        self._surfaces: list[Surface] = []

    def body(self) -> Iterator[Widget]:
        yield self._search
        yield self._listing
        yield ButtonRow(ActionButton("back", "Cancel"))

    def on_mount(self) -> None:
        self.frame.set_title(_TITLE, "Chow, Open-Channel Hydraulics (1959)")
        self._search.fill(self._first_search)
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self._surfaces = find_surfaces(self._search.value)
        options, group = [], ""
        for index, each in enumerate(self._surfaces):
            if each.group != group:
                group = each.group
                options.append(Option(styled([(group.capitalize(), "strong")]), disabled=True))
            words = f"  {each.normal:.3f}  ({each.minimum:.3f} to {each.maximum:.3f})  "
            options.append(Option(plain(self, words + each.description), str(index)))
        self._listing.set_options(options or [Option("No surface matches that.", disabled=True)])
        self._listing.action_first()

    def on_input_submitted(self) -> None:
        self._listing.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_back()
        self._then(f"{self._surfaces[int(event.option_id or 0)].normal:.3f}")
