import tomllib

import pytest

from tests.sampling import full_run_only
from tests.tui.student import DOWN, student
from tutor.tui import keys
from tutor.tui.editor.edited_file import EditedFile
from tutor.tui.editor.screen import EditorScreen

SIZES = [(80, 24), (140, 40)]
RACE = """# The mill race
discharge = 6  # in flood

[[reach]]
length = 100
slope = 0.001
width = 3
manning = 0.014

# The chute
[[reach]]
length = 40
slope = 0.02
"""


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    (folder := tmp_path / "work").mkdir()
    monkeypatch.chdir(folder)
    return folder


async def open_calculator(user):
    user.app.session.navigator.open_calculator("channel")
    await user.settle()


async def open_race(user, folder):
    (folder / "race.toml").write_text(RACE)
    await user.command("new channel")
    await user.command("open a channel")
    await user.type("race\r")


def check_gated_channel(folder, thalweg):
    """In a mild channel, a gate has an M1 curve upstream of it and an M3 curve downstream."""
    like = {"length": 200, "slope": 0.001}
    assert tomllib.loads((folder / "channel.toml").read_text()) == {
        "discharge": 12,
        "reach": [like | {"width": 4, "manning": 0.014}, like | {"gate": {"opening": 0.6}}, like],
    }
    (solution,) = thalweg("channel channel.toml --json").results["solutions"]
    assert {"M1", "M3"} <= set(solution["curves"])


async def test_a_gate_is_added_to_a_file_and_saved(in_an_empty_folder):
    (path := in_an_empty_folder / "race.toml").write_text(RACE)
    async with student() as user:
        await user.open(EditorScreen(user.app.session, EditedFile("race.toml", "si")))
        await user.click("[ Gate ]")
        assert "Reach 2: fill in Gate opening." in user.pane("message")
        await user.paste("0.5")
        assert "M1, gate" in user.pane("output")
        await user.press(keys.SAVE)
    assert path.read_text() == RACE + "gate = {opening = 0.5}\n"


@full_run_only
@pytest.mark.parametrize("size", SIZES)
async def test_three_reaches_and_a_gate_by_keys(size, in_an_empty_folder, thalweg):
    async with student(size=size) as user:
        await user.command("new channel")
        assert "Upstream end: fill in Discharge." in user.pane("message")
        await user.type(f"12\r200\r0.001\r{DOWN}4\r{DOWN}0.014")
        await user.command("add a gate")
        assert "Reach 2: fill in Gate opening." in user.pane("message")
        await user.type("0.6")
        await user.press(keys.ADD)
        assert "Gate 0.6 m Reach 3 200 m 0.001" in user.pane("reaches")
        assert "M3" in user.pane("output")
        assert user.rows[0].endswith("not saved")
        await user.press(keys.SAVE, "enter")
        assert "not saved" not in user.rows[0]
        await user.press(keys.BACK)
        assert "Learn" in user.rows[0]
    check_gated_channel(in_an_empty_folder, thalweg)


@full_run_only
@pytest.mark.parametrize("size", SIZES)
async def test_three_reaches_and_a_gate_by_mouse(size, in_an_empty_folder, thalweg):
    async def fill(label, text):
        x, y = user.find(f" {label}  ")
        await user.type(f"\x1b[<0;{x + 21};{y + 1}M\x1b[<0;{x + 21};{y + 1}m{text}")

    async with student(size=size) as user:
        await user.click("Calculate")
        await user.click("New channel")
        await user.type("12")
        await user.click("Reach 1 ")
        await user.type("200")
        for label, text in (("Bed slope", "0.001"), ("Bed width", "4"), ("Manning's n", "0.014")):
            await fill(label, text)
        await user.click("[ Reach ]")
        await user.click("[ Gate ]")
        await user.type("0.6")
        await user.click("[ Reach ]")
        assert "M3" in user.pane("output")
        await user.click("^S Save")
        await user.click("[ Save ]")
    check_gated_channel(in_an_empty_folder, thalweg)


@full_run_only
async def test_only_the_fields_that_apply_are_shown_and_errors_are_beside_them(in_an_empty_folder):
    async with student() as user:
        await open_race(user, in_an_empty_folder)
        await user.type("\r[b]x")
        assert "is not a unit" in user.pane("form").partition("Bed slope")[0]
        assert "Reach 1: Length cannot be read." in user.pane("message")
        await user.type("\x15-5")
        assert "the length must be greater than zero" in user.pane("form")
        await user.press(keys.UNDO)
        assert "must be" not in user.pane("form")
        await user.click("Rectangle")
        await user.click("Pipe")
        await user.type("2.5")
        assert "Diameter 2.5 m" in user.pane("form")
        assert "Bed width" not in user.pane("form")
        await user.press(keys.UNDO, keys.UNDO, "7")
        assert "Length 7 m" in user.pane("form")
        await user.click("Downstream  ")
        await user.click("[ Weir ]")
        assert "Boundary Weir" in user.pane("form")
        assert "Downstream end: fill in Crest height." in user.pane("message")


@full_run_only
async def test_a_file_keeps_its_comments_through_moves_and_undos(in_an_empty_folder):
    path = in_an_empty_folder / "race.toml"
    async with student() as user:
        await open_race(user, in_an_empty_folder)
        await user.click("[Duplicate]")
        await user.click("[Move down]")
        assert "Reach 2 40 m 0.02 Reach 3 100 m" in user.pane("reaches")
        await user.press(keys.SAVE)
        assert path.read_text().startswith(RACE)
        await user.press(keys.DELETE, keys.UNDO, keys.UNDO, keys.UNDO, keys.SAVE)
    assert path.read_text() == RACE


@full_run_only
async def test_a_changed_channel_is_never_dropped_without_asking():
    async with student() as user:
        await user.command("new channel")
        await user.type("77")
        for key in (keys.BACK, keys.QUIT, keys.SHOW_LEARN):
            await user.press(key)
            assert "changes that are not saved" in user.screen
            await user.press("enter")
        await user.command("start from the example")
        await user.click("Cancel")
        assert "Q 77" in user.pane("reaches")
        await user.command("start from the example")
        await user.click("[ Discard ]")
        assert "Q 24" in user.pane("reaches")


@full_run_only
async def test_going_back_gives_the_channel_to_the_calculator():
    async with student() as user:
        await open_calculator(user)
        before = user.pane("output")
        await user.press(keys.EDIT, "down", keys.DELETE, keys.UNDO, keys.BACK)
        assert user.pane("output") == before
        await user.press(keys.EDIT, "up", "enter", "down", "down")
        await user.type("nonsense")
        await user.press(keys.BACK)
        assert "(edited)" in user.pane("form")
        await user.command("new channel")
        assert "not in a file" in user.screen
        await user.press(keys.BACK, keys.EDIT)
        assert "Q nonsense" in user.pane("reaches")


@full_run_only
async def test_another_file_is_replaced_only_after_asking(in_an_empty_folder):
    (path := in_an_empty_folder / "channel.toml").write_text("precious")
    async with student() as user:
        await user.command("new channel")
        await user.command("start from the example")
        await user.press(keys.SAVE, "enter")
        assert "there already" in user.screen
        assert path.read_text() == "precious"
        await user.click("[ Replace ]")
    assert len(tomllib.loads(path.read_text())["reach"]) == 3
