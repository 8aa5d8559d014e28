"""A search field that keeps the cursor while the arrow keys move through what it finds."""

from typing import ClassVar

from textual.actions import SkipAction
from textual.binding import Binding, BindingType
from textual.widget import Widget

from tutor.tui.widgets.field import Field


class SearchField(Field):
    """Up and Down act on `results`: an option list, a tree or a table. Esc clears the field.

    PgUp and PgDn act on `pages`, or else on `results`.
    """

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "results('cursor_up')", show=False),
        Binding("down", "results('cursor_down')", show=False),
        Binding("pageup", "pages('page_up')", show=False),
        Binding("pagedown", "pages('page_down')", show=False),
        Binding("escape", "clear", show=False),
    ]

    def __init__(self, results: Widget, placeholder: str, pages: Widget | None = None) -> None:
        super().__init__(placeholder=placeholder, id="search")
        self._results, self._pages = results, pages or results
        results.add_class("searched")

    async def action_results(self, action: str) -> None:
        await self._results.run_action(action)

    async def action_pages(self, action: str) -> None:
        await self._pages.run_action(action)

    def action_clear(self) -> None:
        if not self.value:
            raise SkipAction
        self.clear()
