"""Textual's own widgets, on a screen made as the real ones are."""

from textual.widgets import Collapsible, DataTable, Input, Select, TabbedContent, Tree

from tests.sampling import full_run_only
from tests.tui.student import DOWN, student
from tutor.tui import keys, themes
from tutor.tui.dialogs import PromptDialog
from tutor.tui.screen import BaseScreen
from tutor.tui.widgets.controls import ActionButton, ButtonRow, Frame
from tutor.tui.widgets.field import Field
from tutor.tui.widgets.page_view import PageView


class Sampler(BaseScreen):
    ACTIONS = (keys.EDIT, keys.DELETE)
    AUTO_FOCUS = "#first"

    def __init__(self, session):
        super().__init__(session)
        self.log_book, self.unsaved = [], ""

    def body(self):
        with Frame("Form [/"):
            yield Field(id="first")
            yield Select([("Pipe", "pipe"), ("Trapezoid", "trapezoid")], allow_blank=False)
            with Collapsible(title="More"):
                yield Field(id="second")
            yield ButtonRow(ActionButton(keys.EDIT, "Rename", primary=True))
        with Frame("Results"), TabbedContent("Text", "Table", "Tree"):
            yield PageView(lambda page: page.say("Normal depth\n" * 30), id="text")
            yield DataTable()
            yield Tree("Topics")

    def on_input_submitted(self, event: Input.Submitted):
        self.log_book.append(event.value)
        event.input.clear()

    def unsaved_work(self):
        return self.unsaved

    def action_edit(self):
        self.app.push_screen(PromptDialog("Rename", "Its name:", "Rename", self.log_book.append))

    def action_delete(self):
        gone = self.log_book.pop()
        self.tell(f"{gone} is deleted.", undo=lambda: self.log_book.append(gone))


async def test_keys_and_clicks_that_arrive_together_take_effect_in_order():
    async with student() as user:
        await user.open(screen := Sampler(user.app.session))
        x, y = user.find("[ Rename ]")
        click = f"\x1b[<0;{x + 2};{y + 1}M\x1b[<0;{x + 2};{y + 1}m"
        await user.type(f"12x\x7f\r\x05[/a\rb?\r\t\r{DOWN}\r\t\r\tc\r\t\x1b[Z\x1b[Z\r{click}d\r")
        assert screen.log_book == ["12", "[/a", "b?", "c", "d"]
        assert screen.query_one(Select).value == "trapezoid"
        assert "Form [/" in user.screen


@full_run_only
async def test_nothing_is_lost_without_a_question_or_an_undo():
    async with student() as user:
        await user.open(screen := Sampler(user.app.session))
        await user.type("weir\r")
        await user.click("Delete")
        assert "weir is deleted" in user.screen
        await user.press("x", keys.UNDO)
        assert screen.log_book == ["weir"]
        screen.unsaved = "The channel has changed."
        for key in (keys.BACK, keys.QUIT):
            await user.press(key)
            assert "The channel has changed." in user.screen
            await user.press("enter")
            assert user.app.screen is screen
        await user.press(keys.BACK)
        await user.click("Discard")
        assert screen not in user.app.screen_stack


@full_run_only
async def test_help_and_the_palette_follow_from_the_actions_and_the_theme_is_remembered():
    async with student() as user:
        await user.open(Sampler(user.app.session))
        await user.type("weir\r")
        await user.command("del")
        assert "weir is deleted" in user.screen
        await user.command("theme light")
        await user.type("?")
        assert f"Keys on this screen Ctrl+E {keys.EDIT.help}" in user.pane("text")
    async with student() as user:
        assert user.app.theme == "light"
        assert next(iter(user.strips[10])).style.bgcolor.name == themes.LIGHT.background


@full_run_only
async def test_dragging_copies_and_ctrl_c_then_does_not_quit():
    async with student() as user:
        await user.open(screen := Sampler(user.app.session))
        x, y = user.find("Normal depth")
        start, end = f"{x + 1};{y + 1}", f"{x + 6};{y + 2}"
        await user.type(f"\x1b[<0;{start}M\x1b[<32;{end}M\x1b[<0;{end}m")
        assert user.app.clipboard == "Normal depth\nNormal"
        await user.press(keys.QUIT)
        assert user.app.screen is screen
        assert "Copied" in user.screen


@full_run_only
async def test_without_colour_the_chosen_row_and_the_focused_pane_still_stand_out(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")

    def reversed_words():
        segments = [segment for strip in user.strips for segment in strip]
        assert not any(each.style and (each.style.color or each.style.bgcolor) for each in segments)
        return "".join(each.text for each in segments if each.style and each.style.reverse)

    async with student(glyphs="ascii") as user:
        await user.open(Sampler(user.app.session))
        assert "+= Form [/ =" in user.screen
        assert "+- Results -" in user.screen
        await user.type(f"\t\r{DOWN}")
        assert "Trapezoid" in reversed_words()
        await user.press("enter", keys.PALETTE, "down")
        assert "Delete" in reversed_words()
        assert "Edit" not in reversed_words()
