from threading import Event

import pytest

from tests.sampling import full_run_only, sample
from tests.tui.student import (
    DOWN,
    ESCAPE,
    FIGURE,
    GO_ON,
    HINT,
    NEW,
    OWN,
    PAGE_DOWN,
    PAGE_UP,
    UP,
    student,
)
from tests.tui.terminal import GIVE_UP_AFTER
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.tui import keys

TO_THE_CHOICE = "3\r0.972\r2.295\r"
TO_THE_TRIAL = TO_THE_CHOICE + "energy\r"
TO_THE_END = TO_THE_TRIAL + "0.507\r0.831\r"


async def test_each_verdict_is_a_word_with_a_reason():
    async with student("sluice-gate") as user:
        await user.type("3 kg/\r")
        assert "Unreadable:" in user.pane("steps")
        assert "^G Go on" not in user.screen
        await user.type("48\r")
        assert "Mistake: 48 m²/s. You multiplied by the width." in user.pane("steps")
        assert "Unreadable" not in user.screen
        await user.type("5\r")
        assert "Wrong: 5 m²/s. Too high." in user.pane("steps")
        assert "^G Go on" in user.screen
        await user.type(GO_ON + "(25/g)^(1/3)\r")
        assert "1. wrong q = 5 m²/s 2. carried yc = 1.366 m" in user.pane("steps")
        await user.type("229.5 cm\r")
        assert "3. correct E1 = 2.295 m" in user.pane("steps")


@full_run_only
async def test_hints_climb_to_show_me():
    async with student("sluice-gate") as user:
        await user.type(HINT)
        assert "Hint 1/3: In a rectangle" in user.pane("steps")
        await user.type(HINT * 2)
        assert "Hint 2/3: q = Q/b Hint 3/3: q = 12/4" in user.pane("steps")
        assert "^T Show" in user.screen
        await user.type("half typed" + HINT)
        assert "1. shown q = 3.000 m²/s q = Q/b" in user.pane("steps")
        assert "half typed" not in user.screen


@full_run_only
async def test_an_expression_is_shown_as_read_and_can_be_brought_back():
    async with student("sluice-gate") as user:
        await user.type("Q/b + 1")
        assert user.pane("reading") == "= 4.000 m²/s"
        await user.type("\r")
        assert user.pane("reading") == ""
        await user.type(UP + "\x7f0\r")
        assert "1. correct" in user.pane("steps")


@full_run_only
@pytest.mark.parametrize("height", [24, pytest.param(14, marks=full_run_only)])
async def test_arrows_pick_an_option(height):
    async with student("sluice-gate", size=(80, height)) as user:
        await user.type(TO_THE_CHOICE + DOWN + DOWN)
        assert "Choice: b" in user.screen
        await user.type(DOWN + DOWN + UP)
        assert "Choice: c" in user.screen


@full_run_only
async def test_many_guesses_never_push_the_question_out_of_sight():
    async with student("sluice-gate") as user:
        await user.type(TO_THE_TRIAL + HINT * 2 + "".join(f"0.{n}\r" for n in range(30, 41)))
        assert "How deep is the jet?" in user.pane("steps")
        assert "Trial: 0.4 m. Left side 3.267, right side 2.295." in user.pane("steps")
        assert "yours" in user.pane("side")
        await user.type(PAGE_UP)
        assert "1. correct q = 3 m²/s" in user.pane("steps")


@full_run_only
async def test_the_figure_gives_way_to_a_question_that_needs_the_room():
    async with student("sluice-gate", size=(80, 14)) as user:
        assert "Sketch" in user.screen
        await user.type(TO_THE_TRIAL + HINT * 2 + "0.4\r")
        assert "How deep is the jet?" in user.screen
        assert "Trial: 0.4 m." in user.screen
        assert "Sketch" not in user.screen
        await user.type(FIGURE)
        assert "Specific energy" in user.screen


@full_run_only
async def test_a_statement_that_does_not_fit_can_be_paged():
    async with student("sluice-gate", size=(40, 16)) as user:
        assert "raised?" not in user.screen
        await user.type(PAGE_DOWN * 3)
        assert user.pane("statement").endswith("raised?")


@full_run_only
async def test_a_whole_problem_typed_ahead_stops_at_its_closing_words():
    ids = problem_ids()
    following = find_problem(ids[(ids.index("sluice-gate") + 1) % len(ids)])
    async with student() as user:
        await user.type("sluice-gate\r\r4\x7f" + TO_THE_END + "\r\r")
        assert "Finished: 6 correct." in user.pane("steps")
        await user.click("[ Solution ]")
        assert "q = Q/b" in user.screen
        await user.type(ESCAPE)
        await user.click("[Again]")
        assert "step 1 of 6" in user.rows[0]
        await user.type(TO_THE_END)
        await user.press(keys.NEXT_PROBLEM)
        assert following.title[:40] in user.rows[0]
        await user.type(ESCAPE)
        assert f"1 of {len(ids)} " in user.rows[0]


@full_run_only
async def test_escape_keeps_a_half_typed_answer_for_its_own_numbers_only():
    async with student() as user:
        await user.type("sluice-gate\r3\r(q^2/" + ESCAPE)
        await user.type("\r")
        assert "yc (m) = (q^2/" in user.screen
        await user.type(NEW)
        assert "variant 1, step 1 of 6" in user.rows[0]
        assert "(q^2/" not in user.screen


@full_run_only
async def test_own_numbers():
    async with student("sluice-gate") as user:
        await user.type(OWN + "10\t5 kg\t\r")
        assert "Not yet:" in user.rows[user.find("5 kg")[1] + 1]
        await user.type("5\t0.3\r")
        assert "No answer: A depth of 0.3 m is below critical depth" in user.pane("message")
        await user.type(ESCAPE + OWN + DOWN + DOWN + "200 cm")
        assert "Q = 10 m³/s" in user.pane("message")
        await user.type("\r\r2\r")
        assert "own numbers, step 2 of 6" in user.rows[0]
        assert "b = 5 m wide" in user.pane("statement")
        assert "1. correct q = 2 m²/s" in user.pane("steps")


@full_run_only
async def test_a_question_mark_opens_the_help_unless_it_ends_a_question():
    async with student("sluice-gate") as user:
        await user.type("?")
        assert "Working a problem" in user.screen
        await user.type(ESCAPE + "why?")
        assert "q (m²/s) = why?" in user.screen


@full_run_only
async def test_new_numbers_ask_before_setting_own_numbers_aside_and_keep_a_way_back():
    async with student("sluice-gate") as user:
        await user.type(OWN + "10\r2.5\r" + NEW)
        assert "Change to new numbers?" in user.screen
        await user.type("\r")
        assert "own numbers, step 2" in user.rows[0]
        await user.type(NEW)
        await user.click("[ New numbers ]")
        assert "variant 1, step 1" in user.rows[0]
        await user.press(keys.UNDO)
        assert "own numbers, step 2" in user.rows[0]
        await user.type(NEW)
        await user.click("[ New numbers ]")
        await user.type("77\r")
        await user.command("Back to my earlier numbers")
        assert "Q = 10 m³/s" in user.pane("statement")
        assert "1. correct q = 2.5 m²/s" in user.pane("steps")


@full_run_only
async def test_the_screen_is_alive_while_an_answer_is_saved_and_later_keys_wait(monkeypatch):
    async with student("sluice-gate") as user:
        database, saving, saved = user.app.session.progress.database, Event(), Event()
        write = database.write

        def slow_write(*statements):
            saving.set()
            assert saved.wait(GIVE_UP_AFTER)
            write(*statements)

        monkeypatch.setattr(database, "write", slow_write)
        user.send("3\r0.972\r")
        await user.until(saving.is_set)
        assert "step 1 of 6" in user.rows[0]
        saved.set()
        await user.settle()
        assert "2. correct yc = 0.972 m" in user.pane("steps")


@full_run_only
async def test_a_finished_problem_is_written_up(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with student("sluice-gate") as user:
        await user.type(TO_THE_END)
        await user.click("Write up")
        await user.type("\r")
        assert "Saved as" in user.screen
        assert "**Correct:** 3 m²/s" in (tmp_path / "sluice-gate.md").read_text("utf-8")


@pytest.mark.parametrize("size", [(80, 24), *sample([(140, 40)], 0)])
@full_run_only
async def test_a_problem_is_worked_with_the_mouse(size):
    async with student("sluice-gate", size=size) as user:
        assert user.find("q (m²/s) =")[1] == user.find("width?")[1] + 1
        await user.click("[ Hint ]")
        assert user.find("Hint 1/3")[1] == user.find("q (m²/s) =")[1] + 1
        await user.type("3")
        await user.click("[ Check ]")
        await user.click("[ Why? ]")
        assert "q = Q/b = 12/4" in user.pane("steps")
        await user.click("[ Show ]")
        await user.type("9\r")
        await user.click("Go on")
        assert "2. shown yc = 0.9717 m 3. wrong E1 = 9 m" in user.pane("steps")
        await user.click(") Froude number")
        await user.click(") Specific energy")
        assert "● b) Specific energy" in user.pane("steps")
        assert "step 4 of 6" in user.rows[0]
        await user.click(") Specific energy")
        assert "4. correct Specific energy" in user.pane("steps")


@full_run_only
async def test_practice_gives_new_numbers_its_reason_and_another_problem():
    first, second = topics()[:2]
    async with student() as user:
        await user.click("[ Practice ]")
        assert f"Practice. {first.title}: a new topic." in user.pane("steps")
        assert "variant 1, step 1" in user.rows[0]
        await user.click("Another")
        assert f"Practice. {second.title}" in user.pane("steps")


@full_run_only
async def test_a_hint_is_offered_after_two_misses_and_a_long_answer_keeps_its_end_in_view():
    async with student("sluice-gate") as user:
        await user.type("77\r")
        assert "Would you like a hint?" not in user.pane("steps")
        await user.type("66\r")
        assert "Would you like a hint? Press Ctrl+T." in user.pane("steps")
        await user.type("1+" * 60 + "777")
        assert "1+777" in user.screen
