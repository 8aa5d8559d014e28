"""Choose among the inputs that were used before in a form, and the calculation's example."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from textual.widget import Widget
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from tutor.calculator.declaration import Calculation
from tutor.calculator.recent import Recent
from tutor.calculator.request import Request
from tutor.course.progress.database import default_path
from tutor.tui.dialogs import Dialog
from tutor.tui.widgets.controls import ActionButton, ButtonRow, plain


def recent_inputs() -> Recent:
    """Return the store of recent inputs, which is beside that of progress."""
    return Recent(default_path().with_name("calculators.json"))


class RecentDialog(Dialog):
    """Lists sets of inputs as the flags of a command, and calls `then` with the chosen one."""

    DEFAULT_CSS = """
    RecentDialog > .dialog { width: 76; }
    RecentDialog OptionList { height: auto; max-height: 14; background: $background; }
    """
    AUTO_FOCUS = "OptionList"

    def __init__(
        self,
        calculation: Calculation,
        earlier: Sequence[Mapping[str, str]],
        then: Callable[[Mapping[str, str]], object],
    ) -> None:
        super().__init__("Recent inputs")
        self._calculation, self._then = calculation, then
        self._choices = [*earlier, {**calculation.example, "units": "si"}]

    def body(self) -> Iterator[Widget]:
        labels = [self._flags(texts) for texts in self._choices]
        labels[-1] = f"The example: {labels[-1]}"
        yield OptionList(*(Option(plain(self, label)) for label in labels))
        yield ButtonRow(ActionButton("back", "Cancel"))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_back()
        self._then(self._choices[event.option_index])

    def _flags(self, texts: Mapping[str, str]) -> str:
        is_us = texts.get("units", "").strip().lower().startswith("u")
        command = Request(self._calculation, texts, "us" if is_us else "si").command()
        return command.removeprefix(f"thalweg {self._calculation.name}").strip()
