"""Build or change a channel, see its profile as it is typed, and save it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from textual.containers import Horizontal, Vertical
from textual.widget import Widget
from textual.widgets import Label

from tutor.calculator.report import Report
from tutor.figures.page import Page
from tutor.files.channel import fields
from tutor.files.channel.editing import ChannelDraft
from tutor.files.channel.outline import FieldError
from tutor.files.fields import KeyList
from tutor.files.source import EXAMPLE
from tutor.tui import keys
from tutor.tui.background import Background
from tutor.tui.calculate.results_pane import ResultsPane
from tutor.tui.editor import commands
from tutor.tui.editor.channel_form import ChannelForm
from tutor.tui.editor.edited_file import EXAMPLE_FILE, EditedFile
from tutor.tui.editor.live_results import Incomplete, work_out
from tutor.tui.editor.reach_table import ReachTable
from tutor.tui.screen import BaseScreen
from tutor.tui.session import Session
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame
from tutor.tui.widgets.file_dialogs import OpenDialog, SaveDialog
from tutor.tui.widgets.page_view import PageView, error_writer, shortened
from tutor.units.text import quoted


class EditorScreen(BaseScreen):
    """A table of the reaches, a form for the chosen one, and the results.

    If there is a `hand_back`, going back gives the channel to it, and so discards nothing.
    """

    DEFAULT_CSS = """
    EditorScreen {
        #editing { width: 43; }
        #channel { height: auto; }
        #reaches { height: auto; max-height: 6; }
        #about { height: 1; padding-left: 1; scrollbar-size-vertical: 0; }
        #additions { padding-left: 1; }
        #additions > Label { margin-right: 1; text-style: bold; }
        ResultsPane #output { margin-bottom: 1; }
        &.-short ResultsPane #output { height: 4; }
        &.-narrow #editing { width: 1fr; }
        &.-tall #reaches { max-height: 12; }
        &.-wide.-tall {
            #panes { layout: vertical; }
            #editing { layout: horizontal; width: 1fr; height: 15; }
            #channel, #reaches { height: 1fr; max-height: 100%; }
            #part { width: 50; }
            ResultsPane #answer { layout: horizontal; margin-top: 1; }
            ResultsPane #output { width: 50; height: 1fr; max-height: 100%; margin: 0 1 0 0; }
            ResultsPane #sketch { width: 1fr; margin-right: 1; }
        }
    }
    """
    ACTIONS = (
        *(*commands.ADDITIONS.values(), commands.DELETE, commands.DUPLICATE),
        *(commands.MOVE_UP, commands.MOVE_DOWN, keys.UNDO, commands.SAVE, commands.SAVE_AS),
        *(commands.OPEN, commands.NEW, commands.EXAMPLE),
    )
    HELP_TOPICS = ("editor", "typing")
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (76, "-usual"), (120, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-short"), (32, "-tall")]  # noqa: RUF012
    AUTO_FOCUS = None

    def __init__(
        self,
        session: Session,
        document: EditedFile,
        hand_back: Callable[[EditedFile], None] | None = None,
    ) -> None:
        super().__init__(session)
        self.document, self._hand_back = document, hand_back
        self.calculating = Background(self)
        self.table, self.form = ReachTable(), ChannelForm(document.draft)
        self.results = ResultsPane()
        self._form_frame = Frame("", self.form, id="part")
        self._about = PageView(id="about")
        self._about.can_focus = False
        self._errors: Sequence[FieldError] = ()

    @property
    def draft(self) -> ChannelDraft:
        """The channel being edited."""
        return self.document.draft

    def body(self) -> Iterator[Widget]:
        buttons = [ActionButton(action, label) for label, action in commands.ADDITIONS.items()]
        for button in buttons:
            button.styles.line_pad, button.styles.width = 0, len(str(button.label))
        # At the top, a notice or a longer footer cannot move the buttons between two clicks.
        yield ButtonRow(Label("Add"), *buttons, id="additions")
        with Horizontal(id="panes"):
            with Vertical(id="editing"):
                yield Frame("Channel", self.table, id="channel")
                yield self._form_frame
            yield Frame("Answer", self.results, id="answer-frame")
        yield self._about

    def scrolled(self) -> Widget | None:
        return self.results.scrolled()

    def on_mount(self) -> None:
        self.call_after_refresh(self._start)

    def on_unmount(self) -> None:
        self.calculating.cancel()

    def can(self, action: str) -> bool:
        position, count = self.draft.position, len(self.draft)
        possible = {
            commands.DELETE.name: 1 <= position <= count and count > 1,
            commands.DUPLICATE.name: 1 <= position <= count,
            commands.MOVE_UP.name: 1 < position <= count,
            commands.MOVE_DOWN.name: 1 <= position < count,
            keys.UNDO.name: self.draft.can_undo,
        }
        return possible.get(action, True)

    def unsaved_work(self) -> str:
        return "The channel has changes that are not saved." if self.document.is_changed else ""

    def action_back(self) -> None:
        if self._hand_back:
            self.leave()
        else:
            super().action_back()

    def closed(self) -> None:
        if self._hand_back:
            self._hand_back(self.document)

    def on_data_table_row_highlighted(self, event: ReachTable.RowHighlighted) -> None:
        if event.data_table is self.table and self.table.cursor_row != self.draft.position:
            self.draft.position = self.table.cursor_row
            self._show_part()

    def on_data_table_row_selected(self, event: ReachTable.RowSelected) -> None:
        if event.data_table is self.table:
            self.form.focus_row()

    def on_channel_form_draft_edited(self, event: ChannelForm.DraftEdited) -> None:
        if event.by_list:
            self._show_channel()
            self.form.focus_after_list()
        else:
            self.table.show_row(self.draft.outline, self.draft.position)
            self.form.sync()
            self._calculate()

    def on_channel_form_left(self, event: ChannelForm.Left) -> None:
        """Above the form is the table. After it comes the next incomplete part, or the buttons."""
        outline = self.draft.outline
        later = (p for p in outline.positions[self.draft.position + 1 :] if outline.missing(p))
        if event.steps < 0:
            self.set_focus(self.table)
        elif position := next(later, 0):
            self.draft.position = position
            self.table.move_cursor(row=position)
            self._show_part()
            self.form.focus_row()
        else:
            self.set_focus(self.query_one("#add"))

    def on_descendant_focus(self) -> None:
        self._about.show(self._write_help)

    def action_add(self) -> None:
        self.draft.add_reach()
        self._show_channel(focus="")
        self.tell(f"Reach {self.draft.position} is added, as a copy of the one upstream.")

    def action_add_gate(self) -> None:
        self._add(fields.STRUCTURE, "Sluice gate", "gate")

    def action_add_weir(self) -> None:
        is_at_outlet = self.draft.position == self.draft.outline.positions[-1]
        if is_at_outlet:
            self.draft.choose(fields.DOWNSTREAM, "Weir")
            self._show_channel(focus="downstream.weir_height")
            self.tell("The channel ends at a weir.")
        else:
            self._add(fields.STRUCTURE, "Weir", "weir")

    def action_add_step(self) -> None:
        self._add(fields.STEP, "Step or drop", "step")

    def action_add_inflow(self) -> None:
        self._add(fields.LATERAL, "Lateral inflow", "inflow")

    def action_add_side_weir(self) -> None:
        self._add(fields.LATERAL, "Side weir", "side weir")

    def action_add_rack(self) -> None:
        self._add(fields.LATERAL, "Bottom rack", "rack")

    def action_duplicate(self) -> None:
        self.draft.duplicate()
        self._show_channel(focus="")

    def action_delete(self) -> None:
        number = self.draft.position
        self.draft.delete()
        self.set_focus(self.table)
        self._show_channel()
        self.tell(f"Reach {number} is deleted. {keys.UNDO.key} puts it back.")

    def action_move_up(self) -> None:
        self.draft.move(-1)
        self._show_channel()

    def action_move_down(self) -> None:
        self.draft.move(1)
        self._show_channel()

    def action_undo(self) -> None:
        self.draft.undo()
        self._show_channel()

    def action_save(self) -> None:
        def saved(result: None) -> None:
            self._show_title()
            self.tell(f"Saved as {quoted(self.document.path, 70)}.", "good")

        if self.document.is_on_disk:
            self.load(partial(self.document.save, self.document.path), saved)
        else:
            self.action_save_as()

    def action_save_as(self) -> None:
        words = "The channel as a TOML file, which thalweg channel FILE reads."
        name = self.document.path if self.document.is_on_disk else "channel.toml"
        save, then = self.document.save, lambda path: self._show_title()
        self.app.push_screen(SaveDialog("Save the channel", words, name, save, then))

    def action_new_channel(self) -> None:
        self._open("")

    def action_example_channel(self) -> None:
        self._open(EXAMPLE)

    def action_open_channel(self) -> None:
        self.app.push_screen(OpenDialog("Open a channel", self._open, example=EXAMPLE_FILE))

    def _open(self, path: str) -> None:
        """Read another channel, and ask before it takes the place of one that has changes."""

        def show(document: EditedFile) -> None:
            self.document, self.form.draft = document, document.draft
            self._start()

        def ask(document: EditedFile) -> None:
            if unsaved := self.unsaved_work():
                self.confirm("Discard this channel?", unsaved, "Discard", partial(show, document))
            else:
                show(document)

        self.load(partial(self.document.another, path), ask)

    def _start(self) -> None:
        self.results.offer_file_tab(False)
        if self.draft.position:
            self.set_focus(self.table)
            self._show_channel()
        else:
            self._show_channel(focus="")

    def _add(self, choices: KeyList, label: str, noun: str) -> None:
        count = len(self.draft)
        self.draft.add_feature(choices, label)
        number = self.draft.position
        self._show_channel(focus=choices.chosen(self.draft.outline.table(number)).rows[0].path)
        where = f"between reaches {number - 1} and {number}" if number > 1 else "at the inlet"
        words = f"The {noun} is {f'along reach {number}' if choices == fields.LATERAL else where}."
        self.tell(f"{words} Reach {number} is new." if number > count else words)

    def _show_channel(self, focus: str | None = None) -> None:
        """Show a change to the whole channel, and perhaps put the focus on a row of the form."""
        self._errors = ()
        self.table.show(self.draft.outline, self.draft.position)
        self._show_part()
        self._calculate()
        if focus is not None:
            self.form.focus_row(focus)

    def _show_part(self) -> None:
        self.form.sync()
        self._form_frame.set_title(self.draft.outline.name(self.draft.position))
        self.form.call_after_refresh(lambda: self.form.show_errors(self._errors))

    def _show_title(self) -> None:
        document, count = self.document, len(self.draft)
        state = "not saved" if document.is_changed else "saved" if document.is_on_disk else ""
        self.set_title(f"Channel editor: {shortened(document.name, 40)}", state)
        self.query_one("#channel", Frame).set_title(f"{count} reaches" if count > 1 else "1 reach")

    def _calculate(self) -> None:
        def wait() -> None:
            self.results.show_message(lambda page: page.say("Working...", "faint"))

        self._show_title()
        self.calculating.run(partial(work_out, self.draft.text()), self._show_outcome, wait)

    def _show_outcome(self, outcome: Report | Incomplete | Exception) -> None:
        self._errors = outcome.errors if isinstance(outcome, Incomplete) else ()
        self.form.show_errors(self._errors)
        if isinstance(outcome, Report):
            self.results.show_report(outcome)
        elif isinstance(outcome, Incomplete):
            self.results.show_message(outcome.write)
        else:
            self.results.show_message(error_writer(outcome))
        self.refresh_actions()

    def _write_help(self, page: Page) -> None:
        buttons = {action.name: action for action in commands.ADDITIONS.values()}
        if row := self.form.focused_row:
            advice = " Enter opens it." if isinstance(row, KeyList) else ""
            page.say(f"{row.help}.{advice}", "faint", (f"{row.label}: ", "hint"))
        elif self.focused and self.focused.id in buttons:
            page.say(buttons[self.focused.id].help, "faint")
        else:
            page.say("The water flows down the table. Choose a row, and Enter edits it.", "faint")
