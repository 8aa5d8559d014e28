"""What the screens with a calculation's form share: the form, its help, and its actions."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import ClassVar

from textual.containers import Horizontal
from textual.widget import Widget

from tutor.calculator.declaration import Calculation
from tutor.calculator.forms.layout import FieldRow, FormRow
from tutor.calculator.forms.state import FormState
from tutor.calculator.forms.vocabulary import FIND
from tutor.calculator.inputs import File, Quantity
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.files.saving import save_file
from tutor.topics.form_catalogue import load_form
from tutor.tui import keys
from tutor.tui.calculate.form_pane import PASTED, FormPane, takes_file, takes_material
from tutor.tui.calculate.recent_dialog import RecentDialog, recent_inputs
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame
from tutor.tui.widgets.file_dialogs import SaveDialog
from tutor.tui.widgets.page_view import PageView
from tutor.units.text import listed, sentence

_RECENT = keys.Action(
    "recent", "Recent inputs, or the example", "Go back to inputs that you used before."
)
_CLEAR = keys.Action("clear", "Clear the form", "Empty every field.")
_EDIT = keys.EDIT.worded(title="Edit the channel", help="Change the channel's reaches.")
_NEW_CHANNEL = keys.NEW_CHANNEL
_SAVE_DATA = keys.Action("save_data", "Save the data", "Save what was pasted or edited as a file.")


class CalculationFormScreen(BaseScreen):
    """A form beside whatever a subclass makes of it in `answer_pane` and `update_answer`.

    What is typed is kept for the session under `draft_name`, and is preferred to `texts`.
    """

    DEFAULT_CSS = """
    CalculationFormScreen {
        #inputs { width: 41; }
        #about { min-height: 2; padding: 0 1; scrollbar-gutter: auto; }
        &.-wide #inputs { width: 50; }
        &.-narrow #inputs { width: 1fr; }
        &.-tall #form GroupTitle, &.-tall #more { margin-top: 1; }
    }
    """
    ACTIONS: ClassVar[tuple[keys.Action, ...]] = (_EDIT, _NEW_CHANNEL, _SAVE_DATA, _RECENT, _CLEAR)
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (76, "-usual"), (120, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-short"), (32, "-tall")]  # noqa: RUF012
    AUTO_FOCUS = None
    MAY_SWEEP = True

    def __init__(
        self, session: Session, calculation: Calculation, draft_name: str, texts: Mapping[str, str]
    ) -> None:
        super().__init__(session)
        self.calculation, self._draft_name = calculation, draft_name
        self._declaration = load_form(calculation)
        draft = session.drafts.get(draft_name)
        self.form = FormPane(self._restored(draft) if draft else self._filled_from(texts))
        self._about = PageView(id="about", fitted=True)
        files = (item for item in calculation.inputs if isinstance(item, File))
        self._editable = next((item.name for item in files if item.editable), "")

    @property
    def state(self) -> FormState:
        """The form as it stands."""
        return self.form.state

    def answer_pane(self) -> Widget:
        """What goes beside the form."""
        raise NotImplementedError

    def below_panes(self) -> Iterator[Widget]:
        """What goes between the panes and the help."""
        yield from ()

    def buttons(self) -> Iterator[Widget]:
        """The buttons below both panes."""
        yield from ()

    def update_answer(self) -> None:
        """Respond to the form as it stands."""

    def body(self) -> Iterator[Widget]:
        with Horizontal():
            with Frame("Inputs", self.form, id="inputs"):
                yield ButtonRow(*self._form_buttons())
            yield self.answer_pane()
        yield from self.below_panes()
        yield self._about
        yield ButtonRow(*self.buttons(), id="buttons")

    def on_mount(self) -> None:
        self.call_after_refresh(self._start)

    def _form_buttons(self) -> Iterator[Widget]:
        if self._editable:
            yield ActionButton(_EDIT, "Edit", primary=True)
            yield ActionButton(_NEW_CHANNEL, "New")
        yield ActionButton(_RECENT, "Recent")
        if not self._editable:
            yield ActionButton(_CLEAR, "Clear")

    def _start(self) -> None:
        self.form.focus_row()
        self.update_answer()

    def on_form_pane_changed(self) -> None:
        self.session.drafts[self._draft_name] = self.state.draft()
        self._about.show(self._write_help)
        self.update_answer()

    def on_descendant_focus(self) -> None:
        self._about.show(self._write_help)

    def can(self, action: str) -> bool:
        if action in (_EDIT.name, _NEW_CHANNEL.name):
            return bool(self._editable)
        return action != _SAVE_DATA.name or bool(self.state.held())

    def unsaved_work(self) -> str:
        names = [
            "The rows that you pasted are" if source.name == PASTED else "The edited channel is"
            for source in self.state.held().values()
        ]
        return " ".join(f"{name} not in a file." for name in dict.fromkeys(names))

    def reason_to_wait(self) -> str:
        """Say which fields must still be filled in, if any."""
        labels = [row.label for row in self.state.missing()]
        return f"Still to fill in: {listed(labels, 'and')}." if labels else ""

    def place_error(self, error: Exception) -> Exception:
        """Show an error beside its field, if it has one, and return it in the form's own words."""
        if not isinstance(error, InputError):
            return error
        words, row = self.state.reworded(str(error)), self.state.field_of(error)
        self.form.show_errors({row.key: words} if row else {})
        return InputError(f"{row.label}: {words}" if row else words)

    def opening_line(self, with_system: bool = False) -> str:
        """Return the line that opens a part of a sheet with the inputs as they stand."""
        return self.state.request().command(with_system).removeprefix("thalweg ")

    def with_data_saved(self, then: Callable[[], None]) -> None:
        """Offer to save whatever stands for a file, and go on once all of it is on disk."""
        if not (held := self.state.held()):
            then()
            return
        key, source = next(iter(held.items()))

        def use(path: str) -> None:
            self.state.texts[key] = path
            self.form.changed()
            self.with_data_saved(then)

        words = "This is not yet in a file, from which a sheet or a command could read it."
        name = f"{self.calculation.name}-{key}.csv" if source.name == PASTED else "channel.toml"
        save = partial(save_file, data=source.data)
        self.app.push_screen(SaveDialog("Save the data", words, name, save, use))

    def action_save_data(self) -> None:
        self.with_data_saved(lambda: None)

    def action_edit(self) -> None:
        self._open_editor(from_nothing=False)

    def action_new_channel(self) -> None:
        self._open_editor(from_nothing=True)

    def action_clear(self) -> None:
        cleared = self._restored(self.state.draft())
        cleared.clear()
        self._replace(cleared, "The form is cleared.")

    def action_recent(self) -> None:
        def take(texts: Mapping[str, str]) -> None:
            self._replace(self._filled_from(texts), "The form has those inputs.")

        earlier = recent_inputs().inputs(self.calculation.name)
        self.app.push_screen(RecentDialog(self.calculation, earlier, take))

    def _filled_from(self, texts: Mapping[str, str]) -> FormState:
        return FormState(self._declaration, texts, self.session.system, self.MAY_SWEEP)

    def _restored(self, draft: Mapping[str, str]) -> FormState:
        state = self._filled_from(draft)
        state.restore(draft)
        return state

    def _replace(self, state: FormState, words: str) -> None:
        def show(state: FormState) -> None:
            self.form.show_state(state)
            self.form.changed()
            self.call_after_refresh(self.form.focus_row)

        self.tell(words, undo=partial(show, self.state))
        show(state)

    def _open_editor(self, from_nothing: bool) -> None:
        from tutor.tui.calculate.channel_editing import open_editor

        open_editor(self, self.state, self._editable, from_nothing, self.form.changed)

    def _write_help(self, page: Page) -> None:
        if row := self.form.focused_row:
            page.say(f"{sentence(row.help)}{_advice(row)}", "faint", (self._reading(row), "hint"))
        else:
            page.say(f"{self.calculation.summary}.", "faint")

    def _reading(self, row: FormRow) -> str:
        """Return a row's whole label, with its value as it is understood."""
        if not isinstance(row, FieldRow):
            return f"{row.label}: {row.chosen.label}. "
        value = row.item.preview(self.state.text(row.key).strip(), self.state.display())
        return f"{row.label} = {value}. " if value else f"{row.label}. "


def _advice(row: FormRow) -> str:
    """Return a sentence on how to fill in a row, after a space."""
    if not isinstance(row, FieldRow):
        return " Enter opens the list." if row.key == FIND else ""
    if takes_file(row):
        return " Type part of its name and press Enter to browse, or paste its rows."
    if takes_material(row):
        return " Or type a material, such as concrete, and press Enter."
    if isinstance(row.item, Quantity) and row.item.kind in ("time", "rate"):
        return " It may name its unit."
    return ""
