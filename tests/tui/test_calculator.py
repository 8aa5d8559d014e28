"""A calculator's form and its results, by keys and by mouse."""

import json
import threading
from dataclasses import replace

import pytest

from tests import sampling
from tests.sampling import full_run_only
from tests.tui.calculator_user import CRITICAL, choose, click_in, fill, go_to, show
from tests.tui.student import DOWN, student
from tutor.calculator.inputs import Quantity
from tutor.calculator.request import Request
from tutor.calculator.tables import Column, Table
from tutor.course.progress.database import default_path
from tutor.figures.page import Page
from tutor.topics import catalogue
from tutor.tui import keys

SIZES = sampling.sample([(80, 24), (140, 40)], 1)

# Half full, a 900 mm pipe has A = π·0.9²/8 and R = 0.225 m. Manning's equation with n = 0.013 and
# a slope of 0.001 then gives 0.28624 m³/s.
HALF_FULL = "0.28624"


@pytest.mark.parametrize("size", SIZES)
async def test_the_normal_depth_in_a_pipe_by_keys(size):
    async with student(size=size) as user:
        await user.press(keys.SHOW_CALCULATE)
        await user.type("normal depth\r")
        assert "Side slope" in user.pane("form")
        await choose(user, "Shape", "circ")
        assert "Side slope" not in user.pane("form")
        assert "Still to fill in: Diameter." in user.pane("message")
        await user.type(f"{DOWN}900 mm\r\r")
        await fill(user, "Manning n", "concrete steel forms\r")
        assert "0.013 (0.012 to 0.014)" in user.screen
        await user.type("\r")
        await fill(user, "Discharge", HALF_FULL)
        assert "Normal depth 0.4500 m" in user.pane("output")
        assert f"-Q {HALF_FULL}" in user.pane("command")
        assert "-z" not in user.pane("command")
        await user.press(keys.BACK)
        await user.press("escape")
        assert "Uniform flow: depth" in user.rows[user.find("Recent")[1] + 1]


@full_run_only
@pytest.mark.parametrize("size", SIZES)
async def test_a_culverts_inlet_is_changed_by_mouse(size):
    async with student(size=size) as user:
        await user.click("Calculate")
        await user.click("Type to search")
        await user.type("culvert")
        await user.click("[ Open ]")
        before = user.pane("output")
        await click_in(user, "Inlet")
        assert "wingwalls" not in user.screen
        await user.click("Corrugated metal, projecting")
        assert "--inlet metal-projecting" in user.pane("command")
        assert user.pane("output") != before
        assert "for the six USGS flow types." in user.pane("about")
        await click_in(user, "Barrel")
        await user.click("Box  ")
        assert "Still to fill in: Box width and Box height." in user.pane("message")


@full_run_only
@pytest.mark.parametrize("topic", catalogue.TOPICS, ids=lambda topic: topic[1])
async def test_every_example_shows_its_answer(topic):
    async with student() as user:
        for name in topic[2]:
            calculation = catalogue.load_calculation(name)
            Request(calculation, calculation.example, "si").answer().write_answer(page := Page(200))
            await show(user, calculation)
            assert f"thalweg {name}" in user.rows[0]
            assert user.pane("output").startswith(" ".join(page.text().split()[:3])), name
            assert "Internal error" not in user.screen
            await user.press(keys.BACK)


@full_run_only
async def test_tabs_errors_units_and_nudging():
    async with student() as user:
        await show(user, CRITICAL, {"discharge": "12", "width": "4"})
        assert "Critical depth 0.9717 m" in user.pane("output")  # (3²/g)^(1/3)
        await user.click("Working")
        assert "(q²/g)^(1/3)" in user.pane("working")
        await user.click("Table")
        assert "0.9717" in user.pane("table")
        await user.click("Results")
        await click_in(user, "Bed width")
        await user.type("\x15[/4")
        below = user.rows[user.find("Bed width  ")[1] + 1]
        assert below[2:].lstrip().startswith("! ")
        assert "Bed width cannot be read." in user.pane("message")
        await user.type("\x154}}{")
        assert "Bed width = 4.1 m." in user.pane("about")
        assert "!" not in user.pane("form")
        await choose(user, "Units", "convert")
        assert "Bed width 13.4514 ft" in user.pane("form")
        assert "Critical depth 3.136 ft" in user.pane("output")  # 0.9558 m


@full_run_only
async def test_a_form_solves_and_sweeps():
    async with student(size=(140, 40)) as user:
        await show(user, CRITICAL, {"wide": "yes", "discharge": "3"})
        await choose(user, "Find", "Another")
        await choose(user, "Such that", "critical depth")
        await fill(user, "Target value", "1")
        assert user.pane("output").startswith("Discharge 3.132 m²/s")  # √g
        await choose(user, "Find", "critical")
        await user.click("More")
        await choose(user, "Sweep", "dis")
        await user.type(f"{DOWN}1\r3\r1")
        assert user.pane("output").startswith("Against discharge:")
        assert "--sweep discharge=1:3:1" in user.pane("command")


@full_run_only
async def test_clearing_can_be_undone_and_leaving_keeps_what_was_typed():
    async with student() as user:
        await show(user, CRITICAL)
        await fill(user, "Discharge", "77")
        await user.click("[ Clear ]")
        assert "77" not in user.pane("form")
        await user.press(keys.UNDO)
        assert "Discharge 77" in user.pane("form")
        await choose(user, "Shape", "circ")
        await user.press(keys.BACK)
        await show(user, CRITICAL)
        assert "Circular pipe" in user.pane("form")
        await choose(user, "Shape", "trap")
        assert "Side slope 1.5" in user.pane("form")


@full_run_only
async def test_inputs_are_remembered_from_one_run_to_the_next():
    released = {"discharge": "66", "wide": "y", "units": "us"}
    default_path().parent.mkdir(parents=True, exist_ok=True)
    stored = {"format": 1, "calculations": {"critical": [released]}}
    default_path().with_name("calculators.json").write_text(json.dumps(stored))
    async with student() as user:
        await show(user, CRITICAL)
        assert "Discharge 66 ft²/s" in user.pane("form")
        await fill(user, "Discharge", "88")
        await user.press(keys.BACK)
    async with student() as user:
        await show(user, CRITICAL)
        assert "Discharge 88" in user.pane("form")
        await user.click("[ Recent ]")
        assert "The example: -Q 30" in user.screen
        await user.click("-Q 66")
        assert "Discharge 66" in user.pane("form")


@full_run_only
async def test_the_buttons_lead_to_a_sheet_a_lesson_and_a_report(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with student() as user:
        await show(user, "jump")
        calculator = user.app.screen
        await user.click("Save report")
        await user.type("\r")
        assert "thalweg jump" in (tmp_path / "jump.md").read_text()
        assert "Saved as" in user.screen
        (tmp_path / "jump.md").write_text("mine")
        await user.press(keys.SAVE, "enter", "enter", keys.BACK)
        assert (tmp_path / "jump.md").read_text() == "mine"
        for button, expected in (("Check my working", "jump -Q 18"), ("Learn step", "Step 1")):
            await user.click(button)
            assert user.app.screen is not calculator
            assert expected in user.screen
            await user.press(keys.BACK)


@full_run_only
async def test_a_figure_asked_for_ahead_of_the_results_is_waited_for():
    async with student() as user:
        await user.press(keys.SHOW_CALCULATE)
        await user.type("gate-surge\r\x06")
        assert "Figure 1 of" in user.rows[0]
        await user.press(keys.BACK)
        first = user.pane("sketch")
        await user.press(keys.EARLIER, keys.EARLIER)
        assert user.pane("sketch") != first


@full_run_only
async def test_a_long_calculation_shows_progress_holds_up_no_key_and_can_be_stopped():
    ended = threading.Event()

    def run(values):
        try:
            while values["discharge"] == 7:
                values.progress(0.25)
                ended.wait(0.002)
        except Exception:
            ended.set()
            raise
        return CRITICAL.run(values)

    async with student() as user:
        await show(user, replace(CRITICAL, run=run))
        await go_to(user, "Discharge")
        user.send("7")
        await user.until(lambda: "Working... 25%" in user.screen and "[ Stop ]" in user.screen)
        assert "Critical depth 1.477" not in user.screen
        await user.click("[ Stop ]")
        assert ended.is_set()
        assert "Stopped." in user.pane("message")
        await fill(user, "Discharge", "70")
        assert "-Q 70" in user.pane("command")
        assert "Critical depth" in user.pane("output")


@full_run_only
async def test_a_bug_in_a_calculation_is_shown_and_survived():
    async with student() as user:
        await show(user, replace(CRITICAL, run=lambda values: 1 / 0))
        assert "Internal error: ZeroDivisionError" in user.pane("message")


@full_run_only
async def test_a_warning_is_seen_without_scrolling():
    async with student() as user:
        await show(user, "uniform")
        await fill(user, "Manning n", "0.9")
        assert "is outside the usual" in user.pane("output")


@full_run_only
async def test_a_form_too_long_for_the_window_follows_the_cursor():
    extra = [Quantity(f"x{n}", f"Input {n}", "more") for n in range(20)]
    async with student() as user:
        await show(user, replace(CRITICAL, inputs=(*CRITICAL.inputs, *extra)), {"x0": "1"})
        assert "Input 19" not in user.screen
        await fill(user, "Input 19", "7")
        assert "Input 19 7" in user.pane("form")


@full_run_only
async def test_a_table_of_a_million_rows_scrolls_to_its_end():
    table = Table("long", "Long", [Column("x", "x", "length", range(1_000_000), trim=True)])

    def run(values):
        return replace(CRITICAL.run(values), tables=lambda: [table])

    async with student() as user:
        await show(user, replace(CRITICAL, run=run))
        await user.click("Table")
        assert "Rows 1 to 200 of 1,000,000" in user.pane("table")
        await user.click("[ Later ]")
        assert "Rows 201 to 400" in user.pane("table")
        await user.click("203")
        await user.press("end")
        assert "999999" in user.pane("table")
