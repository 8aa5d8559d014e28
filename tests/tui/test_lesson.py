from tests.sampling import full_run_only
from tests.tui.student import (
    AGAIN,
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
from tutor.course.problems.catalogue import find_problem, problem_ids

TO_THE_CHOICE = "3\r0.972\r2.295\r"
TO_THE_TRIAL = TO_THE_CHOICE + "energy\r"
TO_THE_END = TO_THE_TRIAL + "0.507\r0.831\r"


async def test_each_verdict_is_a_word_with_a_reason():
    async with student("sluice-gate") as user:
        await user.type("3 kg/\r")
        assert "Unreadable:" in user.pane("steps")
        assert "go on anyway" not in user.screen
        await user.type("48\r")
        assert "Mistake: 48 m²/s. You multiplied by the width." in user.pane("steps")
        assert "Unreadable" not in user.screen
        await user.type("5\r")
        assert "Wrong: 5 m²/s. Too high." in user.pane("steps")
        assert "^G go on anyway" in user.screen
        await user.type(GO_ON + "(25/g)^(1/3)\r")
        assert "1. wrong q = 5 m²/s 2. carried yc = 1.366 m" in user.pane("steps")
        await user.type("229.5 cm\r")
        assert "3. correct E1 = 2.295 m" in user.pane("steps")


async def test_hints_climb_to_show_me():
    async with student("sluice-gate") as user:
        await user.type(HINT)
        assert "Hint 1/3: In a rectangle" in user.pane("steps")
        await user.type(HINT * 2)
        assert "Hint 2/3: q = Q/b Hint 3/3: q = 12/4" in user.pane("steps")
        assert "^T show me" in user.screen
        await user.type("half typed" + HINT)
        assert "1. shown q = 3.000 m²/s q = Q/b" in user.pane("steps")
        assert "half typed" not in user.screen


async def test_an_expression_is_shown_as_read_and_can_be_brought_back():
    async with student("sluice-gate") as user:
        await user.type("Q/b + 1")
        assert user.pane("reading") == "= 4.000 m²/s"
        await user.type("\r")
        assert user.pane("reading") == ""
        await user.type(UP + "\x7f0\r")
        assert "1. correct" in user.pane("steps")


async def test_arrows_pick_an_option():
    async with student("sluice-gate") as user:
        await user.type(TO_THE_CHOICE + DOWN + DOWN)
        assert "Choice: b" in user.screen
        await user.type(DOWN + DOWN + UP)
        assert "Choice: c" in user.screen


async def test_many_guesses_never_push_the_question_out_of_sight():
    async with student("sluice-gate") as user:
        await user.type(TO_THE_TRIAL + HINT * 2 + "".join(f"0.{n}\r" for n in range(30, 41)))
        assert "How deep is the jet?" in user.pane("steps")
        assert "Trial: 0.4 m. Left side 3.267, right side 2.295." in user.pane("steps")
        assert "yours" in user.pane("figure")
        await user.type(PAGE_UP)
        assert "1. correct q = 3 m²/s" in user.pane("steps")


async def test_the_figure_gives_way_to_a_question_that_needs_the_room():
    async with student("sluice-gate", size=(80, 17)) as user:
        assert "The gate" in user.screen
        await user.type(TO_THE_TRIAL + HINT * 2 + "0.4\r")
        assert "How deep is the jet?" in user.screen
        assert "Trial: 0.4 m." in user.screen
        assert "The gate" not in user.screen
        await user.type(FIGURE)
        assert "The gate" in user.screen


async def test_a_statement_that_does_not_fit_can_be_paged():
    async with student("sluice-gate", size=(40, 16)) as user:
        assert "(more below: PgDn)" in user.pane("statement")
        await user.type(PAGE_DOWN * 3)
        assert user.pane("statement").endswith("raised?")


async def test_a_whole_problem_typed_ahead_stops_at_its_closing_words():
    ids = problem_ids()
    following = find_problem(ids[(ids.index("sluice-gate") + 1) % len(ids)])
    async with student() as user:
        await user.type("sluice-gate\r\r4\x7f" + TO_THE_END + "\r\r")
        assert "Finished: 6 correct." in user.pane("steps")
        await user.type(HINT)
        assert "Solution" in user.rows[0]
        assert "q = Q/b" in user.screen
        await user.type(ESCAPE + AGAIN)
        assert "step 1 of 6" in user.rows[0]
        await user.type(TO_THE_END + "\t")
        assert following.title[:40] in user.rows[0]
        await user.type(ESCAPE)
        assert f"1 of {len(ids)} problems done" in user.rows[0]


async def test_escape_keeps_a_half_typed_answer_for_its_own_numbers_only():
    async with student() as user:
        await user.type("sluice-gate\r3\r(q^2/" + ESCAPE)
        assert "step 2 of 6" in user.pane("list")
        await user.type("\r")
        assert "yc (m) = (q^2/" in user.screen
        await user.type(NEW)
        assert "variant 1, step 1 of 6" in user.rows[0]
        assert "(q^2/" not in user.screen


@full_run_only
async def test_own_numbers():
    async with student("sluice-gate") as user:
        await user.type(OWN + "10\t5 kg\t\r")
        assert "Not yet:" in user.pane("message")
        await user.type("5\t0.3\r")
        assert "No answer: A depth of 0.3 m is below critical depth" in user.pane("message")
        await user.type(ESCAPE + OWN + DOWN + DOWN + "200 cm")
        assert "Q = 10 m³/s" in user.pane("message")
        await user.type("\r\r2\r")
        assert "own numbers, step 2 of 6" in user.rows[0]
        assert "b = 5 m wide" in user.pane("statement")
        assert "1. correct q = 2 m²/s" in user.pane("steps")


async def test_every_figure_can_be_seen_at_full_size():
    async with student("sluice-gate") as user:
        await user.type(TO_THE_CHOICE + FIGURE)
        assert "Figure 1 of 2" in user.rows[0]
        assert "The gate" in user.screen
        await user.type("\t")
        assert "E (m)" in user.screen
        await user.type(FIGURE)
        assert "E (m)" in user.pane("figure")


async def test_help_starts_with_the_screen_it_was_asked_from():
    async with student("sluice-gate") as user:
        await user.type("1.??")
        assert user.rows[1] == "Working a problem"
        assert "Up/Down scroll" in user.rows[-1]
        await user.type(PAGE_DOWN * 9)
        assert "thalweg --ascii" in user.screen
        await user.type(ESCAPE + "5")
        assert "q (m²/s) = 1.5" in user.screen
